"""Text from bytes. Where they are not Unicode, each old code page is tried, and the likeliest text wins.

A few names are too little for statistics. What tells is spelling: a wrong code page gives letters that no one language
has together, symbols inside words, and rare characters. The currency and the reader's locale settle what is left.
"""

import codecs
import re
import unicodedata
from dataclasses import dataclass

from django.utils.translation import gettext as _

from rentsplit.money.currency import Currency
from rentsplit.money.errors import quote
from rentsplit.problem.errors import BadInput

from .. import vocabulary
from ..cells import not_a_table


@dataclass(frozen=True)
class _CodePage:
    codec: str
    label: str
    home: str  # the currencies and languages that speak for it
    alphabets: str = ""  # for one byte a letter: each language's letters beyond ASCII
    common: tuple[tuple[int, int], ...] = ()  # for two: the ranges of everyday characters


_WESTERN = "àâæçéèêëîïôœùûüÿ äöüßé áéíñóúüç áàâãçéêíóôõú àèéìòù åäöéü æøåé áðéíóúýþæö àçéèíïóòúü äöõüšž"
_CENTRAL = "ąćęłńóśźż áčďéěíňóřšťúůýž áäčďéíľňóôšťúýž áéíóöőúüű ăâîşţ čćđšž"
_CODE_PAGES = (
    _CodePage("cp1252", "Windows-1252", "", _WESTERN),
    _CodePage("cp1250", "Windows-1250", "PLN CZK HUF RON BAM pl cs sk hu ro hr sl bs", _CENTRAL),
    _CodePage(
        "cp1251",
        "Windows-1251",
        "RUB UAH BYN BGN KZT KGS RSD MKD ru uk be bg sr mk",
        "абвгдеёжзийклмнопрстуфхцчшщъыьэюяіў абвгґдеєжзиіїйклмнопрстуфхцчшщьюя абвгдђежзијклљмнњопрстћуфхцчџш",
    ),
    _CodePage("cp932", "Shift-JIS", "JPY ja", common=((0x8140, 0x8396), (0x889F, 0x9872))),
    _CodePage("cp949", "EUC-KR", "KRW ko", common=((0xA1A1, 0xA3FE), (0xB0A1, 0xC8FE))),
    _CodePage("gbk", "GBK", "CNY zh", common=((0xA1A1, 0xA3FE), (0xB0A1, 0xD7F9))),
    _CodePage("cp950", "Big5", "TWD HKD MOP", common=((0xA140, 0xC67E),)),
    _CodePage("cp1254", "Windows-1254", "TRY tr", "çğıöşüâîi̇"),
    _CodePage("cp1257", "Windows-1257", "lt lv", "ąčęėįšųūž āčēģīķļņšūž"),
    _CodePage("cp1253", "Windows-1253", "el", "αάβγδεέζηήθιίϊκλμνξοόπρσςτυύϋφχψωώ"),
    _CodePage("cp1255", "Windows-1255", "ILS he", "".join(map(chr, range(0x5D0, 0x5EB)))),
    _CodePage("cp1256", "Windows-1256", "EGP SAR AED KWD JOD MAD ar", "".join(map(chr, range(0x621, 0x64B)))),
)
ENCODINGS = {"utf-8": "UTF-8", **{page.codec: page.label for page in _CODE_PAGES}, "mac-roman": "Mac Roman"}
_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
# Python also has codecs that are no character sets, such as punycode.
_CHARACTER_SET = re.compile(r"utf-(8|16|32).*|cp\d+|iso8859-\d+|mac-.+|koi8-.|gb.+|big5.*|shift_jis|euc_..|ascii")
_SAMPLE = 4000  # characters
_KNOWN = vocabulary.PEOPLE_KEYS | vocabulary.TOTAL_KEYS | vocabulary.RENT_WORDS | vocabulary.ROOMS_KEYS
_EVERYDAY_SIGNS = "€£¥²°–—‘’“”„«»…·№\xa0"


def decode(raw: bytes, currency: Currency, encoding: str | None, locale: str) -> tuple[str, str | None]:
    """The text, and its encoding if that was named or had to be guessed."""
    if raw.startswith(b"%PDF"):
        raise not_a_table()
    if encoding is not None:
        return _decode_as(raw, encoding)
    unicode = next((name for mark, name in _BYTE_ORDER_MARKS if raw.startswith(mark)), None)
    start = raw.rstrip(b"\x00")[:4096]
    if unicode is None and start.count(0) > len(start) // 8:
        unicode = "utf-16-be" if start[::2].count(0) > start[1::2].count(0) else "utf-16-le"
    try:
        return raw.decode(unicode or "utf-8"), None
    except UnicodeDecodeError:
        if unicode:
            raise not_a_table() from None
    hints = {currency.code, re.split("[-_]", locale)[0]}
    tried = []
    for page in _CODE_PAGES:
        try:
            text = raw.decode(page.codec)
        except UnicodeDecodeError:
            continue
        head_start = 1.5 if hints & set(page.home.split()) else 1 if page is _CODE_PAGES[0] else 0
        tried.append((_oddness(text[:_SAMPLE], page) - head_start, text, page.codec))
    if not tried:
        raise not_a_table()
    return min(tried, key=lambda attempt: attempt[0])[1:]


def _decode_as(raw: bytes, encoding: str) -> tuple[str, str]:
    try:
        codec = codecs.lookup(encoding).name if encoding.isascii() and len(encoding) < 30 else ""
    except (LookupError, ValueError):
        codec = ""
    if not _CHARACTER_SET.fullmatch(codec):
        message = _("“%(name)s” is no encoding. Use one such as utf-8, windows-1250, windows-1251, gbk or shift-jis.")
        raise BadInput.at("encoding", message % {"name": quote(encoding)})
    try:
        return raw.decode(codec), codec
    except UnicodeError:
        message = _("The file is not in the encoding “%(name)s”. Name another, or save the file as CSV in UTF-8.")
        raise BadInput.at("encoding", message % {"name": quote(encoding)}) from None


def _oddness(text: str, page: _CodePage) -> float:
    """A count of what is unlike anybody's spelling, less a bonus for a heading that is a known word."""
    words = {word for word in re.findall(r"[^\W\d_]+", text) if not word.isascii()}
    beyond_ascii = {char for char in text if not char.isascii()}
    odd = -3.0 * any(word.casefold() in _KNOWN for word in words)
    if page.common:
        codes = [int.from_bytes(char.encode(page.codec, "replace")) for char in beyond_ascii]
        # Names do hold a rare character now and then. A single byte is a half-width kana, which they do not.
        rare = [code for code in codes if not any(low <= code <= high for low, high in page.common)]
        odd += sum(1 if code > 0xFF else 2 for code in rare)
        return odd + 2 * sum(bool(re.search("[a-z]", word)) for word in words)
    letters = {char.lower()[0] for char in beyond_ascii if char.isalpha()}
    odd += min(len(letters - set(alphabet)) for alphabet in page.alphabets.split())
    odd += 2 * sum(not char.isalpha() and char not in _EVERYDAY_SIGNS for char in beyond_ascii)
    odd += 2 * len(set(re.findall(r"[£¥](?=[^\W\d])|(?<=[^\W\d])[£¥«„°]", text)))
    latin = "LATIN" in unicodedata.name(page.alphabets[0])
    for word in words:
        plain = sum(map(str.isascii, word))
        odd += (len(word) > 1 and not plain) if latin else 2 * bool(plain)
        odd += word not in (word.lower(), word.upper(), word.capitalize())
    # A script with capitals in which no name has one is another script.
    return odd + (not latin and all(map(str.islower, words)))
