"""From typed text to the bodies that the API takes too."""

import re
from collections.abc import Iterable, Mapping
from contextlib import suppress
from datetime import date
from decimal import Decimal
from typing import Any

from django.http import HttpRequest, QueryDict

from rentsplit.houses.timeline.stints import Span, span_until
from rentsplit.money.errors import BadValue
from rentsplit.problem import limits
from rentsplit.problem.errors import BadInput
from rentsplit.problem.fields import Input
from rentsplit.problem.reading import read_values, write_setup
from rentsplit.problem.types import Bill, Setup
from rentsplit.responses.locale import field_text, in_readers_dates
from rentsplit.splits.intake import read_edit
from rentsplit.tenancy.schema import CHANGE_FIELDS, DayInput

from ..forms.fields import Form, amount_reader
from ..forms.rows import Row, flatten
from ..visitors import Visitor

_SPARE_ROWS = 2
_RISE = re.compile(r"([-+−])\s*(.+?)\s*(%?)")


class TenancyForm(Form):
    """Its lists always end in empty rows, so they need no buttons. Empty rows are passed over."""

    def __init__(self, setup: Setup, typed: Mapping[str, str] | QueryDict) -> None:
        super().__init__(typed)
        self.setup = setup
        self.read = amount_reader(self.typed.values(), setup.currency, setup.rent or None, setup.period)
        self._kept: dict[str, list[str]] = {}

    def rows(self, side: str, most: int = limits.BILLS) -> list[Row]:
        count = max((int(key) + 1 for key in self._filled(side, most)), default=0)
        return [Row(self, side, str(key)) for key in range(min(count + _SPARE_ROWS, most))]

    def listed(self, side: str, parts: Iterable[str], most: int = limits.BILLS) -> list[dict[str, Any]]:
        self._kept[side] = self._filled(side, most)
        return [{part: self.given(f"{side}.{key}.{part}") for part in parts} for key in self._kept[side]]

    def has_errors_in(self, *sides: str) -> bool:
        return any(name.partition(".")[0] in sides for name in self.errors)

    def given(self, name: str) -> str | None:
        return self.text(name) or None

    def count(self, name: str) -> int | str | None:
        """Anything but a whole number is passed on as text, to be refused in the usual words."""
        text = self.text(name)
        return int(text) if text.isdecimal() and len(text) < 10 else text or None

    def values(self, shape: type[Input], body: Mapping[str, Any]) -> dict[str, Any]:
        return read_values(shape, body, self.read, self.setup)

    def refuse(self, error: BadInput) -> None:
        for path, messages in error.errors.items():
            side, index, *rest = [*path.split("."), ""]
            name = ".".join([side, self._kept[side][int(index)], *rest[:-1]]) if index and side in self._kept else path
            for message in messages:
                self.complain(name, in_readers_dates(message))

    def _filled(self, side: str, most: int) -> list[str]:
        texts = ("name", "amount", "note")
        return [str(key) for key in range(most) if any(self.text(f"{side}.{key}.{part}") for part in texts)]


class ChangeForm(TenancyForm):
    def body(self, kind: str, rent_before: int) -> dict[str, Any]:
        needed, optional = CHANGE_FIELDS[kind]
        body: dict[str, Any] = {name: self.given(name) for name in (*needed, *optional)}
        if "heads" in body:
            body["heads"] = self.count("heads")
        if kind == "bills":
            body["bills"] = self.listed("bills", ("name", "amount", "by"))
        if kind == "rent" and (rise := _RISE.fullmatch(self.text("rent"))):
            body["rent"] = self._risen(rent_before, *rise.groups()) or body["rent"]
        return {"kind": kind, **body}

    def _risen(self, rent: int, sign: str, size: str, percent: str) -> str | None:
        """``+150`` and ``-3%`` are differences, and no totals."""
        with suppress(BadValue, ArithmeticError, ValueError):
            rise = (
                round(rent * Decimal(size.replace(",", ".")) / 100) if percent else self.read(size, self.setup.currency)
            )
            return field_text(rent + (rise if sign == "+" else -rise), self.setup.currency)
        return None


class TermsForm(TenancyForm):
    @classmethod
    def showing(cls, setup: Setup) -> "TermsForm":
        typed = {
            "period": setup.period,
            "first_day": iso(setup.first_day),
            "last_day": iso(setup.last_day),
            "pay_to": setup.pay_to,
            "due_day": str(setup.due_day or ""),
            "deposit": field_text(setup.deposit, setup.currency),
        }
        for person in setup.people:
            typed |= {f"stay.{person.id}.{end}": iso(getattr(person, end)) for end in ("first_day", "last_day")}
        return cls(setup, typed | bill_texts(setup, setup.bills))

    def edited(self) -> Setup:
        """The set-up with these terms. Raises `BadInput`."""
        currency, body = self.setup.currency, write_setup(self.setup)
        body |= {name: self.given(name) for name in ("period", "first_day", "last_day", "pay_to")}
        body |= {"due_day": self.count("due_day"), "deposit": self.given("deposit")}
        body["bills"] = self.listed("bills", ("name", "amount", "by"))
        for person in body["people"]:
            person |= {end: self.given(f"stay.{person['id']}.{end}") for end in ("first_day", "last_day")}
        errors = {}
        typed = [
            ("deposit", body, "deposit"),
            *((f"bills.{n}.amount", one, "amount") for n, one in enumerate(body["bills"])),
        ]
        for path, holder, key in typed:
            try:
                holder[key] = holder[key] and currency.plain(self.read(holder[key], currency))
            except BadValue as error:
                errors[path] = [str(error)]
        if errors:
            raise BadInput(errors)
        return read_edit(self.setup, body)

    def refuse(self, error: BadInput) -> None:
        ids = [person.id for person in self.setup.people]

        def by_id(path: str) -> str:
            return re.sub(r"^people\.(\d+)", lambda found: f"stay.{ids[int(found[1])]}", path)

        super().refuse(BadInput({by_id(path): messages for path, messages in error.errors.items()}))


def iso(day: date | None) -> str:
    return day.isoformat() if day else ""


def bill_texts(setup: Setup, bills: Iterable[Bill]) -> dict[str, str]:
    rows = ({"name": bill.name, "amount": field_text(bill.amount, setup.currency), "by": bill.by} for bill in bills)
    return flatten("bills", rows)


def asked_span(request: HttpRequest, visitor: Visitor) -> Span:
    """The page of the tenancy that an "Older" link leads to. Any other address gives the latest."""
    with suppress(BadInput):
        last_day = read_values(DayInput, {"day": request.GET.get("day")}).get("day")
        if last_day and last_day >= (visitor.state.setup.first_day or date.max):
            return span_until(visitor.state, last_day, visitor.reader)
    return span_until(visitor.state, None, visitor.reader)
