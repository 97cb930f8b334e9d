"""What a template needs to draw one field, and what every form shares."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass

from django.http import QueryDict

from rentsplit.houses.errors import WrongMoment
from rentsplit.houses.models import time_zones
from rentsplit.money.amounts import decimal_mark_of, read_amount
from rentsplit.money.currency import Currency
from rentsplit.money.periods import MONTH
from rentsplit.problem.errors import BadInput
from rentsplit.responses.locale import in_readers_dates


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

    first_fault_only = False  # of those that `refuse` would put beside one field

    def __init__(self, typed: Mapping[str, str] | QueryDict) -> None:
        self.typed = {name: str(typed[name]) for name in typed}
        self.errors: dict[str, list[str]] = {}
        self.focus = ""  # the name of the field at which the page should open

    def text(self, name: str) -> str:
        return self.typed.get(name, "").strip()

    def given(self, name: str) -> str | None:
        return self.text(name) or None

    def count(self, name: str) -> int | str | None:
        """Anything but a whole number is passed on as text, to be refused in the usual words."""
        text = self.text(name)
        return int(text) if text.isdecimal() and len(text) < 19 else text or None

    def number(self, name: str) -> int | None:
        return count if isinstance(count := self.count(name), int) else None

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

    def field_for(self, path: str) -> str:
        """The field behind a path into the body that was made of this form."""
        return path

    def refuse(self, error: BadInput, field_for: Callable[[str], str] | None = None) -> None:
        """Put each message beside its field. One that has a complaint in the form's own words gets no second."""
        own = set(self.errors)
        for path, messages in error.errors.items():
            if (name := (field_for or self.field_for)(path)) not in (self.errors if self.first_fault_only else own):
                self.errors.setdefault(name, []).extend(map(in_readers_dates, messages))

    @contextmanager
    def refusing(self, field_for: Callable[[str], str] | None = None, *, moment: str = "") -> Iterator[None]:
        """A `BadInput` ends the block, and goes to `refuse`. So does a `WrongMoment`, if `moment` names its field."""
        try:
            yield
        except BadInput as error:
            self.refuse(error, field_for)
        except WrongMoment as error:
            if not moment:
                raise
            self.complain(moment, error.message)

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
