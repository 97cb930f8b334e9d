"""Turns a file or pasted text into cells, whatever its format."""

import codecs
import re

import chardet
from django.utils.translation import gettext as _

from rentsplit.money.currency import Currency
from rentsplit.money.errors import quote
from rentsplit.problem import limits
from rentsplit.problem.errors import BadInput, TooLarge

from ..cells import FIELD, Sheet, not_a_table
from .text import read_text

ENCODINGS = {  # those that the calculator offers
    "utf-8": "UTF-8",
    **{f"cp{page}": f"Windows-{page}" for page in range(1250, 1258)},
    **{"cp932": "Shift-JIS", "cp949": "EUC-KR", "gb18030": "GBK", "big5hkscs": "Big5", "mac-roman": "Mac Roman"},
}
# Python also has codecs that are no character sets, such as punycode.
_CHARACTER_SET = re.compile(r"utf-(8|16|32).*|cp\d+|iso8859-\d+|mac-.+|koi8-.|gb.+|big5.*|shift_jis|euc_..|ascii")


def read_sheet(source: bytes | str, currency: Currency, encoding: str | None) -> Sheet:
    size = len(source.encode(errors="replace") if isinstance(source, str) else source)
    if size > limits.FILE_BYTES:
        raise TooLarge.at(FIELD, _("This is over 2 MB. Save the table of bids alone, as CSV."))
    if isinstance(source, str):
        return read_text(source, currency)
    if source.startswith((b"PK\x03\x04", b"PK\x05\x06", b"\xd0\xcf\x11\xe0")):
        from .workbooks import read_workbook  # its libraries take a while to import

        return read_workbook(source, currency)
    codec = _named(encoding) if encoding is not None else _detected(source)
    try:
        sheet = read_text(source.decode(codec), currency)
    except UnicodeError:
        message = _("The file is not in the encoding “%(name)s”. Name another, or save the file as CSV in UTF-8.")
        raise BadInput.at("encoding", message % {"name": quote(encoding or codec)}) from None
    sheet.encoding = codec if encoding or not (source.isascii() or codec.startswith("utf")) else None
    return sheet


def _detected(raw: bytes) -> str:
    era = chardet.EncodingEra.MODERN_WEB  # with every era, a German file in euros comes out as Hebrew
    found = chardet.detect(raw, encoding_era=era, max_bytes=limits.FILE_BYTES, prefer_superset=True, compat_names=False)
    if found["encoding"] is None:
        raise not_a_table()
    return found["encoding"]


def _named(encoding: str) -> str:
    try:
        codec = codecs.lookup(encoding).name if encoding.isascii() and len(encoding) < 30 else ""
    except (LookupError, ValueError):
        codec = ""
    if not _CHARACTER_SET.fullmatch(codec):
        message = _("“%(name)s” is no encoding. Use one such as utf-8, windows-1250, windows-1251, gbk or shift-jis.")
        raise BadInput.at("encoding", message % {"name": quote(encoding)})
    return codec
