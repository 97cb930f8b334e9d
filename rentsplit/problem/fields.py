"""Reads single fields of a request, and gathers every complaint so that one answer lists them all."""

from collections.abc import Callable, Collection, Mapping
from decimal import Decimal
from typing import Any, TypeVar

from django.utils.translation import gettext as _

from rentsplit.money.currency import Currency
from rentsplit.money.errors import BadValue, quote

from .errors import BadInput

AmountReader = Callable[[Any, Currency], int]
T = TypeVar("T")
MOST_COMPLAINTS = 200


def join(path: str, key: object) -> str:
    return f"{path}.{key}" if path else str(key)


class Fields:
    """Each method gives a usable stand-in for a bad value; `finish` raises if there was one."""

    def __init__(self, read: AmountReader, currency: Currency | None = None) -> None:
        self.read = read
        self.currency = currency
        self.errors: dict[str, list[str]] = {}

    def complain(self, path: str, message: str) -> None:
        self.errors.setdefault(path or "body", []).append(message)
        if len(self.errors) >= MOST_COMPLAINTS:
            self.finish()

    def finish(self) -> None:
        if self.errors:
            raise BadInput(self.errors)

    def attempt(self, path: str, read: Callable[[], T], instead: T) -> T:
        try:
            return read()
        except BadValue as error:
            self.complain(path, str(error))
            return instead

    def mapping(self, path: str, value: object, keys: Collection[str]) -> Mapping[str, Any] | None:
        """An object with no other keys than `keys`: a misspelt limit must not be dropped in silence."""
        listed = ", ".join(keys)
        if not isinstance(value, Mapping):
            self.complain(path, _("Give an object with the fields %(fields)s.") % {"fields": listed})
            return None
        for key in value:
            if key not in keys:
                message = _("There is no such field here. The fields are %(fields)s.") % {"fields": listed}
                self.complain(join(path, quote(key)), message)
        return value

    def items(self, path: str, value: object, most: int) -> list[Any]:
        if not isinstance(value, list | tuple):
            self.complain(path, _("Give a list."))
            return []
        if len(value) > most:
            self.complain(
                path, _("There are %(count)d here. Use at most %(most)d.") % {"count": len(value), "most": most}
            )
            return []
        return list(value)

    def amount(self, path: str, value: object) -> int:
        if value is None:
            self.complain(path, _("Type an amount."))
        return self.optional_amount(path, value) or 0

    def optional_amount(self, path: str, value: object) -> int | None:
        if value is None or self.currency is None:
            return None
        try:
            return self.read(value, self.currency)
        except BadValue as error:
            self.complain(path, str(error))
            return None

    def count(self, path: str, value: object, least: int, most: int, default: T) -> int | T:
        if value is None:
            return default
        if isinstance(value, int | Decimal) and not isinstance(value, bool):
            whole = least <= value <= most and value == int(value)
            if whole:
                return int(value)
        self.complain(path, _("Give a whole number from %(least)d to %(most)d.") % {"least": least, "most": most})
        return default

    def flag(self, path: str, value: object, default: bool) -> bool:
        if value is None:
            return default
        if not isinstance(value, bool):
            self.complain(path, _("Give true or false."))
            return default
        return value
