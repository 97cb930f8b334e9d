"""Amounts as people type them. Whatever could mean two things is refused with both, never guessed.

An amount is a run of digits and marks, with a sign, a currency sign or brackets around it. `_take_apart` checks the
shape; the one doubt that a shape can leave, a single mark before exactly three digits, is `_settle`'s to resolve.
A field may hold a sum of such amounts, and name the period that they are for.
"""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass
from decimal import Decimal
from functools import cache, lru_cache

from babel import Locale, UnknownLocaleError, core, languages, numbers
from django.utils.translation import gettext as _

from .currency import Currency, known_codes
from .errors import BadValue, OtherCurrency, quote
from .periods import MONTH, period_name, split_period
from .shorthand import DOUBTFUL, expand

LONGEST = 100
OUT_OF_SCALE = 10  # times the rent

_ARABIC_DECIMAL = "٫"
_DECIMAL_MARKS = ".," + _ARABIC_DECIMAL
# Not NFKC, which would turn 5² into 52.
_SAME_AS = str.maketrans(
    {
        **{chr(0xFF01 + offset): chr(0x21 + offset) for offset in range(94)},  # full-width ASCII
        **dict.fromkeys("‘’ʼ′´`٬", "'"),
        **dict.fromkeys("−‐‑‒﹣", "-"),
        **dict.fromkeys("—―", "–"),
        "،": ",",
        **dict.fromkeys(["\xa0", "\u1680", *map(chr, range(0x2000, 0x200B)), "\u202f", "\u205f", "\u3000"], " "),
        # Direction marks and zero-width characters, which come along when an amount is copied.
        **dict.fromkeys("\u061c\u200b\u200e\u200f\u202a\u202b\u202c\u2060\u2066\u2067\u2068\u2069\ufeff"),
    }
)
_AROUND = re.compile(r"([^0-9]*)([0-9](?:.*[0-9])?)([^0-9]*)", re.DOTALL)
_GROUPED = re.compile(
    r"[1-9][0-9]{0,2}(?P<mark>[., '])[0-9]{3}((?P=mark)[0-9]{3})*"
    r"|[1-9][0-9]?(?P<lakh>[., '])([0-9]{2}(?P=lakh))+[0-9]{3}"
)
_OTHER_DIGIT = re.compile(r"[^\D0-9]")
_EXPONENT = re.compile(r"[0-9.,]+[eE][-+]?[0-9]+")
_NO_CENTS = re.compile(r"([.,]) ?[-–=]{1,2}")  # 450,- and 1'200.–
_FLOURISH = re.compile(r" ?[/:][-–=]")  # 500/- in India, 500:- in Sweden
_PLAIN = re.compile(r"[0-9.,]+")
_PLUS = re.compile(r"(?<=[^\s(eE=+＋])\s*[+＋]\s*(?=\S)|(?<=\D[eE])\s*[+＋]\s*(?=\S)")
_ACCOUNTING_ZERO = re.compile(r"([^-–]+?) *[-–]|[-–] *([^-–]+)")  # how spreadsheets show 0 in their accounting format
_MULTIPLIERS = {"k", "m"}  # signs of a few currencies, but after a number they mean thousands and millions

# What people write and CLDR does not list.
_CUSTOMARY_SIGNS = {
    "AED": "dh dhs", "ARS": "ar$", "AUD": "au$", "BDT": "tk", "CAD": "c$ can$", "CHF": "fr sfr", "CNY": "元 块 rmb",
    "EGP": "£ e£ le", "GBP": "pound pounds", "HKD": "元", "ILS": "nis", "INR": "rs ₨", "JPY": "円 yen", "KRW": "원 won",
    "KWD": "kd", "BHD": "bd", "JOD": "jd", "OMR": "ro", "TND": "dt", "PKR": "₨", "PLN": "zl", "CZK": "kc",
    "RUB": "р руб", "SGD": "s$", "TRY": "tl", "TWD": "元", "UAH": "грн", "VND": "đ",
}  # fmt: skip


@dataclass(frozen=True)
class _Figure:
    """A well-formed amount. If it is `doubtful`, `mark` may as well be grouping, and `fraction` the last group."""

    negative: bool
    whole: str
    fraction: str = ""
    mark: str = ""  # the decimal mark that it uses or implies
    doubtful: bool = False

    @property
    def with_decimals(self) -> Decimal:
        return Decimal(f"{'-' * self.negative}{self.whole}.{self.fraction}")

    @property
    def with_grouping(self) -> Decimal:
        return Decimal(f"{'-' * self.negative}{self.whole}{self.fraction}")


def read_amount(
    text: str, currency: Currency, *, scale: int | None = None, decimal_mark: str | None = None, period: str = MONTH
) -> int:
    """`text` in minor units, or `BadValue` with the cure.

    `scale` is the rent in minor units, and `decimal_mark` what `decimal_mark_of` says of the whole table or form.
    They matter only to a single mark before exactly three digits. `text` may name `period`, and no other.
    """
    terms = _terms(text)
    shown = quote(text.strip())
    total = 0
    for term, named in terms:
        figure = _take_apart(term, currency)
        if figure.negative and len(terms) > 1:
            raise _not_an_amount(text)
        if named not in (None, period):
            message = _("“%(text)s” is %(named)s, but the rent is %(period)s. Convert it, and type the number alone.")
            raise BadValue(message % {"text": shown, "named": period_name(named or ""), "period": period_name(period)})
        mark = decimal_mark or (len(terms) > 1 and decimal_mark_of([text], currency)) or ""
        value = _settle(figure, quote(term), currency, scale, mark) if figure.doubtful else figure.with_decimals
        total += currency.minor_units(value, shown)
    return total if len(terms) == 1 else currency.minor_units(currency.decimal(total), shown)


def period_of(text: str) -> str | None:
    """The period that an amount names, such as ``week`` for ``£100 pw``."""
    return None if len(text) > LONGEST else next((named for _term, named in _terms(text) if named), None)


def _terms(text: str) -> list[tuple[str, str | None]]:
    """The parts of a sum such as ``550+50``, each with its period. Most amounts have one."""
    if not isinstance(text, str):
        raise BadValue(_("Type an amount."))
    if len(text.strip()) > LONGEST:
        raise _not_an_amount(text)
    if _PLAIN.fullmatch(text):
        return [(text, None)]
    terms = _PLUS.split(text.strip())
    if len(terms) > 1:
        terms[0] = terms[0].removeprefix("=")
        if not all(any(map(str.isdecimal, term)) and term[0] not in "+＋" for term in terms):
            raise _not_an_amount(text)
    return [split_period(term.replace("\xa0", " ")) for term in terms]


def decimal_mark_of(texts: Iterable[str], currency: Currency) -> str | None:
    """The decimal mark that `texts` use beyond doubt: ``.``, ``,``, None for neither, or ``.,`` for both."""
    marks: set[str] = set()
    for text in texts:
        try:
            figures = [_take_apart(term, currency) for term, _period in _terms(text)]
        except BadValue:
            continue
        marks.update(figure.mark for figure in figures if not figure.doubtful)
    return "".join(mark for mark in ".," if mark in marks) or None


def looks_like_amount(text: str, currency: Currency) -> bool:
    """Whether `text` is a figure and not a name: ``€5`` is one in any currency, ``Room 5`` is not."""
    if len(text) > LONGEST:
        return False
    if not any(map(str.isdecimal, text)):
        return _is_accounting_zero(_tidy(text), currency)
    letters = "".join(filter(str.isalpha, text))
    if not letters or letters in known_codes():
        return True
    try:
        for term, _period in _terms(text):
            _take_apart(term, currency)
    except BadValue as error:
        return isinstance(error, OtherCurrency)
    return True


def write_amount(amount: int, currency: Currency, locale: Locale | str, *, short: bool = False) -> str:
    """What a form field shows: the locale's marks, Latin digits and no currency sign.

    `read_amount` reads it back to `amount` whatever its scale, because the one doubtful shape is avoided where the
    currency has decimals: 350.500 dinars are ``350.5``, and 350.125 dinars ``350.1250``. `short` leaves
    out the decimals of a whole amount, which for the same reason gives ``1200`` but ``1,200,000``.
    """
    group, decimal, lakhs = _marks(str(locale))
    whole, _point, fraction = currency.plain(abs(amount)).partition(".")
    grouped = re.sub(r"\B(?=([0-9]{2})*[0-9]{3}$)" if lakhs else r"\B(?=([0-9]{3})+$)", group, whole)
    if short and fraction and not int(fraction):
        grouped, fraction = whole if DOUBTFUL.fullmatch(grouped) else grouped, ""
    text = grouped + (decimal + fraction if fraction else "")
    if fraction and DOUBTFUL.fullmatch(text):
        fraction = fraction.rstrip("0") if fraction.endswith("0") else fraction + "0"
        text = whole + (decimal + fraction if fraction else "")
    return "-" * (amount < 0) + text


@lru_cache(maxsize=256)
def _marks(locale: str) -> tuple[str, str, bool]:
    """A locale's grouping and decimal marks, and whether it groups by lakhs."""
    where = Locale.parse(locale.replace("-", "_"))
    group, decimal = numbers.get_group_symbol(where), numbers.get_decimal_symbol(where)
    if decimal not in (".", ",") or _tidy(f"0{group}0")[1:-1] not in {".", ",", " ", "'"} - {decimal}:
        group, decimal = ",", "."
    return group, decimal, tuple(where.decimal_formats[None].grouping) == (3, 2)


def _settle(figure: _Figure, shown: str, currency: Currency, scale: int | None, table_marks: str) -> Decimal:
    """Choose between the readings of ``1.200``. Evidence that points both ways is no evidence."""
    grouped, decimal = figure.with_grouping, figure.with_decimals
    out_of_scale = bool(scale) and abs(int(grouped)) * currency.whole > OUT_OF_SCALE * abs(scale or 0)
    fits_currency = len(figure.fraction.rstrip("0")) <= currency.digits
    if currency.digits >= 3:
        if table_marks == figure.mark or (out_of_scale and table_marks in ("", ".,")):
            return decimal
        if table_marks and figure.mark not in table_marks and not out_of_scale:
            return grouped
    elif figure.mark not in table_marks and not (out_of_scale and currency.digits):
        return grouped
    elif table_marks == figure.mark and out_of_scale and fits_currency:
        return decimal

    words = {"text": shown, "grouped": grouped, "code": currency.code, "digits": currency.digits}
    if fits_currency:
        short = f"{decimal:f}".rstrip("0").rstrip(".")
        message = _("“%(text)s” could mean %(grouped)s or %(decimal)s. Type %(grouped)s or %(safe)s.")
        raise BadValue(message % {**words, "decimal": short, "safe": short + "0" * (not figure.fraction.endswith("0"))})
    message = _(
        "“%(text)s” could mean %(grouped)s, or %(decimal)s with too many decimals: %(code)s has %(digits)d. "
        "Type %(grouped)s, or round it yourself."
    )
    raise BadValue(message % {**words, "decimal": decimal})


def _tidy(text: str) -> str:
    return (text if text.isascii() else text.translate(_SAME_AS)).strip()


def _not_an_amount(text: str) -> BadValue:
    return BadValue(_("“%(text)s” is not an amount. Type a number, such as 1200.") % {"text": quote(text.strip())})


def _take_apart(text: str, currency: Currency) -> _Figure:
    clean = _tidy(text.strip())
    if not clean:
        raise BadValue(_("Type an amount."))
    if _OTHER_DIGIT.search(clean):
        # An Arabic-Indic zero among Latin digits looks like a decimal point.
        if len({ord(char) - int(char) for char in clean if char.isdecimal()}) > 1:
            raise BadValue(_("“%(text)s” mixes digits of two scripts. Type it in one.") % {"text": quote(text.strip())})
        clean = "".join(str(int(char)) if char.isdecimal() else char for char in clean)
    parts = _AROUND.fullmatch(clean)
    if parts is None:
        if _is_accounting_zero(clean, currency):
            return _Figure(False, "0")
        raise _not_an_amount(text)
    before, digits, after = parts.groups()
    # Where K is the currency's own sign, as for the kyat, 5K could be five or five thousand.
    if (short := not _PLAIN.fullmatch(clean) and expand(clean)) and not (
        after.strip() in ("k", "K") and is_own_sign("k", currency)
    ):
        whole, _point, fraction = f"{short[1]:f}".partition(".")
        return _Figure(_is_negative(text, short[0], short[2], currency), whole, fraction)
    if _EXPONENT.fullmatch(digits):
        message = _("“%(text)s” is in scientific notation. Write the amount out in digits.")
        raise BadValue(message % {"text": quote(text.strip())})

    if before and before[-1] in _DECIMAL_MARKS and _opens_the_number(text, before, digits, currency):
        before, digits = before[:-1], f"0{before[-1]}{digits}"
    if no_cents := _NO_CENTS.match(after):
        mark, after = no_cents[1], after[no_cents.end() :]
        if mark in digits and _GROUPED.fullmatch(digits):  # 1.200.- can only be whole
            digits = digits.replace(mark, "")
        else:
            digits += mark
    elif flourish := _FLOURISH.match(after):
        after = after[flourish.end() :]
    elif after and after[0] in _DECIMAL_MARKS:
        digits, after = digits + after[0], after[1:]
    if not re.fullmatch(r"[0-9., '٫]+", digits):
        raise _not_an_amount(text)
    return _figure(text, digits, negative=_is_negative(text, before, after, currency))


def _is_accounting_zero(clean: str, currency: Currency) -> bool:
    found = _ACCOUNTING_ZERO.fullmatch(clean)
    return found is not None and is_own_sign(found[1] or found[2], currency)


def _opens_the_number(text: str, before: str, digits: str, currency: Currency) -> bool:
    """Whether the mark that ends `before` is a decimal mark (``$.50``) or closes an abbreviation (``Rs.50``)."""
    ahead, mark = before[:-1], before[-1]
    sign = _sign_key(ahead.lstrip("(+-– "))
    if (
        mark == "."
        and (ahead[-1:].isalpha() or ahead.endswith("/"))
        and len(sign) > 1
        and sign != currency.code.lower()
    ):
        return False
    # In Swiss and German price lists –.50 is fifty cents, and in India ₹.500 is five hundred rupees.
    stands_for_zero = ahead.endswith("–") or (ahead.endswith("-") and (mark == "," or currency.code == "CHF"))
    if stands_for_zero or (sign and (sign not in ("$", "£", "€") or len(digits) > 2)):
        message = _("The mark in front of the digits in “%(text)s” is unclear. Put a 0 before it, or leave it out.")
        raise BadValue(message % {"text": quote(text.strip())})
    return True


def _figure(text: str, digits: str, *, negative: bool) -> _Figure:
    if digits.isdigit():
        return _Figure(negative, digits)
    if DOUBTFUL.fullmatch(digits):
        return _Figure(negative, digits[:-4], digits[-3:], digits[-4], doubtful=True)
    if _GROUPED.fullmatch(digits):
        implied = "." if "," in digits else "," if "." in digits else ""
        return _Figure(negative, re.sub("[^0-9]", "", digits), mark=implied)
    last = max(map(digits.rfind, _DECIMAL_MARKS))
    whole, mark, fraction = digits[:last], digits[last], digits[last + 1 :]
    well_formed = last > 0 and mark not in whole and (whole.isdigit() or _GROUPED.fullmatch(whole))
    if well_formed and (fraction.isdigit() or not fraction):
        return _Figure(negative, re.sub("[^0-9]", "", whole), fraction, mark)
    message = _("The marks or spaces in “%(text)s” do not make one amount. Type it without grouping, such as 1200.")
    raise BadValue(message % {"text": quote(text.strip())})


def _is_negative(text: str, before: str, after: str, currency: Currency) -> bool:
    """Check all that stands around the digits: one minus, plus or pair of brackets, and this currency's sign."""
    if not before and not after:
        return False
    shown = quote(text.strip())
    if re.match(r" *[-–]", after) or after.endswith(("-", "–")):
        message = _("The dash after “%(text)s” is unclear. Put a minus in front, or leave it out.")
        raise BadValue(message % {"text": shown})
    opening, closing = re.sub(r"[^-–+()]", "", before), re.sub(r"[^-–+()]", "", after)
    if (opening, closing) not in (("", ""), ("+", ""), ("-", ""), ("–", ""), ("(", ")")) or "#" in before:
        raise _not_an_amount(text)
    for side in (before, after):
        typed = re.sub(r"[-–+()]", "", side).strip()
        if not typed or (is_own_sign(typed, currency) and not (side is after and _sign_key(typed) in _MULTIPLIERS)):
            continue
        if _is_currency_sign(typed):
            message = _("“%(text)s” is in %(sign)s, but the currency is %(code)s. Convert it, or change the currency.")
            raise OtherCurrency(message % {"text": shown, "sign": quote(typed), "code": currency.code})
        message = _("“%(text)s” holds “%(sign)s”, which is no sign for %(code)s. Type only the number, such as 1200.")
        raise BadValue(message % {"text": shown, "sign": quote(typed), "code": currency.code})
    return opening not in ("", "+")


def _is_currency_sign(sign: str) -> bool:
    """Whether `sign` is some currency's code, or a symbol with at most a country's letters: ``€``, ``CA$``."""
    has_symbol = any(unicodedata.category(char) == "Sc" for char in sign)
    return (has_symbol and len(sign) <= 4 and " " not in sign) or sign.upper() in known_codes()


def is_own_sign(sign: str, currency: Currency) -> bool:
    """Whether `sign` is a code, symbol or name of `currency`."""
    key, code = _sign_key(sign), currency.code
    # Loading a locale takes a while, so the countries that use the currency are asked last.
    return bool(key) and (key == code.lower() or key in _english_signs(code) or key in _home_signs(code))


@lru_cache(maxsize=1024)
def _sign_key(sign: str) -> str:
    return re.sub(r"[. ]", "", unicodedata.normalize("NFKC", _tidy(sign)).casefold())


def _signs_in(locale: Locale, code: str) -> set[str]:
    symbol = numbers.get_currency_symbol(code, locale)
    names = {numbers.get_currency_name(code, count, locale) for count in (1, 2)}
    bare = "".join(char for char in symbol if unicodedata.category(char) == "Sc")
    with_country = {code[:2] + bare, bare + code[:2], code + bare, bare + code} if bare else set()
    return {symbol, *names, *with_country}


@cache
def _english_signs(code: str) -> frozenset[str]:
    english = Locale("en")
    nouns = {numbers.get_currency_name(code, count, english).split()[-1] for count in (1, 2)}
    return frozenset(map(_sign_key, _signs_in(english, code) | nouns | set(_CUSTOMARY_SIGNS.get(code, "").split())))


@cache
def _home_signs(code: str) -> frozenset[str]:
    """How the countries that pay in this currency write it: ``$`` is the dollar in Canada and the peso in Mexico."""
    signs: set[str] = set()
    for territory, periods in core.get_global("territory_currencies").items():
        if any(period[0] == code and period[2] is None for period in periods):
            for language in languages.get_official_languages(territory, de_facto=True):
                try:
                    signs |= _signs_in(Locale.parse(f"{language}_{territory}"), code)
                except (UnknownLocaleError, ValueError):
                    continue
    return frozenset(map(_sign_key, signs))
