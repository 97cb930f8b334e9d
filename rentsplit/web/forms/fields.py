"""What a template needs to draw one field, and what every form shares."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass

from django.http import QueryDict

from rentsplit.houses.models import time_zones
from rentsplit.money.amounts import decimal_mark_of, read_amount
from rentsplit.money.currency import Currency
from rentsplit.money.periods import MONTH


@dataclass(frozen=True)
class Field:
    name: str
    value: str = ""
    errors: tuple[str, ...] = ()
    understood: str = ""  # an amount, written back as it was read

    @property
    def id(self) -> str:
        return "f-" + self.name.replace(".", "-")


class Form:
    """Typed text by field name. Names are the dotted paths that `BadInput` uses, so errors find their fields."""

    def __init__(self, typed: Mapping[str, str] | QueryDict) -> None:
        self.typed = {name: str(typed[name]) for name in typed}
        self.errors: dict[str, list[str]] = {}
        self.focus = ""  # the name of the field at which the page should open

    def text(self, name: str) -> str:
        return self.typed.get(name, "").strip()

    def number(self, name: str) -> int | None:
        """One that a page put into a hidden field."""
        text = self.text(name)
        return int(text) if text.isascii() and text.isdecimal() and len(text) < 19 else None

    @property
    def time_zone(self) -> str:
        """The browser's, which ``page.js`` adds to a form that makes or edits a house. Empty if it is not known."""
        return zone if (zone := self.text("time_zone")) in time_zones() else ""

    def field(self, name: str) -> Field:
        return Field(name, self.typed.get(name, ""), tuple(self.errors.get(name, ())), self.understood(name))

    def understood(self, name: str) -> str:
        return ""

    @property
    def f(self) -> "FieldsByName":
        """For templates: ``form.f.rent``."""
        return FieldsByName(self)

    def complain(self, name: str, message: str) -> None:
        self.errors.setdefault(name, []).append(message)

    @property
    def complaints(self) -> list[Field]:
        """The fields with errors, for the summary at the top of the page."""
        return [Field(name, errors=tuple(messages)) for name, messages in self.errors.items()]


@dataclass(frozen=True)
class FieldsByName:
    form: Form

    def __getitem__(self, name: str) -> Field:
        return self.form.field(name)


def amount_reader(
    texts: Iterable[str], currency: Currency, scale: int | None, period: str = MONTH
) -> Callable[[str, Currency], int]:
    """A reader for the amounts of one form, which settle each other's doubtful marks."""
    mark = decimal_mark_of(texts, currency)
    return lambda text, unit: read_amount(text, unit, scale=scale, decimal_mark=mark, period=period)
