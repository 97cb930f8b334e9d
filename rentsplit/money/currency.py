"""Currencies, and amounts as integers of their minor unit."""

from __future__ import annotations

import re
from collections.abc import Callable
from copy import copy
from dataclasses import dataclass
from decimal import Decimal
from functools import cache, lru_cache

from babel import Locale, numbers
from django.utils.translation import gettext as _

from .errors import BadValue, quote

MAX_AMOUNT = 10**12  # minor units
Write = Callable[[int], str]  # minor units to text, in the reader's notation
PLAIN_DECIMAL = re.compile(r"-?[0-9]{1,30}(\.[0-9]{1,30})?")


@cache
def known_codes() -> frozenset[str]:
    return frozenset(numbers.list_currencies())


@lru_cache(maxsize=512)
def _parts(locale: str) -> tuple[str, str | None, str | None, str | None]:
    """Parsing is slow. The Locale itself is not kept, because it would hold on to all of its data."""
    where = Locale.parse(locale)
    return where.language, where.territory, where.script, where.variant


@lru_cache(maxsize=512)
def _pattern(locale: str, digits: int) -> numbers.NumberPattern:
    """The locale's pattern for money, with our own count of decimals in place of CLDR's."""
    pattern = copy(Locale.parse(locale).currency_formats["standard"])
    pattern.frac_prec = (digits, digits)
    return pattern


@dataclass(frozen=True)
class Currency:
    """A code and its number of decimals. Stored houses keep both, so that new CLDR data cannot rescale them."""

    code: str
    digits: int

    @classmethod
    def of(cls, code: object) -> Currency:
        clean = code.strip().upper() if isinstance(code, str) else ""
        if clean not in known_codes():
            raise BadValue(_("Use a three-letter currency code, such as USD, EUR or JPY."))
        return cls(clean, numbers.get_currency_precision(clean))

    @property
    def whole(self) -> int:
        """Minor units in one whole unit."""
        return 10**self.digits

    def decimal(self, amount: int) -> Decimal:
        return Decimal(self.plain(amount))

    def plain(self, amount: int) -> str:
        """The form on the wire and in files: ``-1200.50``."""
        whole, minor = divmod(abs(amount), self.whole)
        return f"{'-' if amount < 0 else ''}{whole}" + (f".{minor:0{self.digits}d}" if self.digits else "")

    def format(self, amount: int, locale: Locale | str) -> str:
        """The form that people read: ``$1,200.50`` or ``1.200,50 €``, and ``$930`` for a whole amount."""
        where, pattern = Locale(*_parts(str(locale))), _pattern(str(locale), self.digits if amount % self.whole else 0)
        # Babel takes Swiss grouping marks for a pattern's quotes, and drops them in pairs.
        swiss = numbers.get_group_symbol(where) == "'"
        text = pattern.apply(self.decimal(amount), where, self.code, currency_digits=False, group_separator=not swiss)
        return re.sub(r"(?<=[0-9])(?<![.,][0-9])(?=([0-9]{3})+(?![0-9]))", "’", text) if swiss else text

    def minor_units(self, value: Decimal, shown: str) -> int:
        """`value` as an integer, never rounded. `shown` is how messages quote it."""
        if not value.is_finite():
            raise BadValue(_("“%(text)s” is not an amount. Type a number, such as 1200.") % {"text": shown})
        if value.is_zero():
            return 0
        if value.adjusted() > 20 or value.copy_abs() > self.decimal(MAX_AMOUNT):
            raise BadValue(
                _("“%(text)s” is too large. Amounts go up to %(most)s.")
                % {"text": shown, "most": self.plain(MAX_AMOUNT)}
            )
        if value.adjusted() >= -self.digits:
            numerator, denominator = value.as_integer_ratio()
            amount, rest = divmod(numerator * self.whole, denominator)
            if not rest:
                return amount
        raise BadValue(
            _("“%(text)s” has too many decimals: %(code)s has %(digits)d. Round it yourself.")
            % {"text": shown, "code": self.code, "digits": self.digits}
        )


def read_plain(value: object, currency: Currency) -> int:
    """The API's strict reader: a plain decimal string, or a JSON number parsed as int or Decimal."""
    if isinstance(value, str) and PLAIN_DECIMAL.fullmatch(value):
        return currency.minor_units(Decimal(value), quote(value))
    if isinstance(value, int | Decimal) and not isinstance(value, bool):
        number = Decimal(value)
        return currency.minor_units(number, quote(number))
    raise BadValue(_('Give a plain decimal, such as "1200.50": no grouping, spaces or currency sign.'))
