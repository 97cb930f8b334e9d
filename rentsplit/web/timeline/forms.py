"""From typed text to the bodies that the API takes too."""

import re
import unicodedata
from collections.abc import Iterable, Mapping
from contextlib import suppress
from datetime import date
from decimal import Decimal
from functools import cached_property
from typing import Any

from django.http import HttpRequest, QueryDict

from rentsplit.houses.state import HouseState
from rentsplit.houses.timeline.stints import Span, span_until
from rentsplit.money.errors import BadValue
from rentsplit.problem import limits
from rentsplit.problem.errors import BadInput
from rentsplit.problem.fields import AmountReader, Input
from rentsplit.problem.reading import read_values, write_setup
from rentsplit.problem.types import Person, Setup
from rentsplit.responses.locale import field_text
from rentsplit.splits.intake import read_edit
from rentsplit.tenancy.changes import Change, Rent, Weights
from rentsplit.tenancy.periods import DAY
from rentsplit.tenancy.schema import DayInput

from ..forms.fields import Form, amount_reader
from ..forms.rows import Row
from ..setup.personal import stay_of
from ..visitors import Visitor
from . import incomes

_SPARE_ROWS = 2
_RISE = re.compile(r"([-+−])\s*(.+?)\s*(%?)")


class TenancyForm(Form):
    """Its lists always end in empty rows, so they need no buttons. Empty rows are passed over."""

    def __init__(self, setup: Setup, typed: Mapping[str, str] | QueryDict) -> None:
        super().__init__(typed)
        self.setup = setup
        self._kept: dict[str, list[str]] = {}

    def rows(self, side: str, most: int = limits.BILLS) -> list[Row]:
        count = max((int(key) + 1 for key in self._filled(side, most)), default=0)
        return [Row(self, side, str(key)) for key in range(min(count + _SPARE_ROWS, most))]

    def listed(self, side: str, parts: Iterable[str], most: int = limits.BILLS) -> list[dict[str, Any]]:
        self._kept[side] = self._filled(side, most)
        return [{part: self.given(f"{side}.{key}.{part}") for part in parts} for key in self._kept[side]]

    def has_errors_in(self, *sides: str) -> bool:
        return any(name.partition(".")[0] in sides for name in self.errors)

    def amount_names(self) -> list[str]:
        """The fields that settle each other's doubtful marks."""
        return list(self.typed)

    @cached_property
    def read(self) -> AmountReader:
        texts = [self.typed[name] for name in self.amount_names()]
        return amount_reader(texts, self.setup.currency, abs(self.setup.rent) or None, self.setup.period)

    def values(self, shape: type[Input], body: Mapping[str, Any]) -> dict[str, Any]:
        return read_values(shape, body, self.read, self.setup)

    def field_for(self, path: str) -> str:
        side, index, *rest = [*path.split("."), ""]
        return ".".join([side, self._kept[side][int(index)], *rest[:-1]]) if index and side in self._kept else path

    def _filled(self, side: str, most: int) -> list[str]:
        texts = ("name", "amount", "note")
        return [str(key) for key in range(most) if any(self.text(f"{side}.{key}.{part}") for part in texts)]


class ChangeForm(TenancyForm):
    def body(self, kind: type[Change], before: Setup) -> dict[str, Any]:
        """`before` is the house on the change's day."""
        body: dict[str, Any] = {name: self.given(name) for name in (*kind.needs, *kind.takes)}
        if "heads" in body:
            body["heads"] = self.count("heads")
        if kind is Rent and body["rent"]:
            body |= self._new_rent(before.rent)
        if kind is Weights:
            body |= {"weights": incomes.weights(self, before), "by_weight": self.count("by_weight")}
            if self.errors:
                raise BadInput({})
        return {"kind": kind.kind, **body}

    def _new_rent(self, before: int) -> dict[str, Any]:
        """``+150`` and ``-3%`` are differences. A sum that the house receives is typed, as shown, without its minus."""
        text, currency = unicodedata.normalize("NFKC", self.text("rent")), self.setup.currency
        sign, size, percent = found.groups() if (found := _RISE.fullmatch(text)) else ("", text, "")
        if text.endswith("%") and not sign:
            sign, size, percent = "+", text[:-1].strip(), "%"
        with suppress(BadValue, ArithmeticError, ValueError):
            amount = (
                round(abs(before) * Decimal(size.replace(",", ".")) / 100) if percent else self.read(size, currency)
            )
            total = abs(before) + (amount if sign == "+" else -amount) if sign else amount
            how = self.given("how") or ("percent" if percent and before > 0 else None)
            return {"rent": field_text(-total if before < 0 else total, currency), "how": how}
        return {}


class TermsForm(TenancyForm):
    """It carries what it first showed, so that it saves only what was changed in it."""

    @classmethod
    def showing(cls, state: HouseState) -> "TermsForm":
        shown = _terms_texts(state)
        carried = {f"was.{name}": text for name, text in shown.items()} | {"revision": str(state.house.revision)}
        return cls(state.setup, shown | carried)

    def catch_up(self, state: HouseState) -> None:
        """The house as it is now, with this form's changes on top."""
        own = {name: self.text(name) for name in _terms_texts(state) if self.text(name) != self.text(f"was.{name}")}
        self.typed = TermsForm.showing(state).typed | own

    def edited(self, state: HouseState) -> Setup:
        """The set-up with these terms. Raises `BadInput`."""
        currency, body = self.setup.currency, write_setup(self.setup)
        body |= {name: self.given(name) for name in ("period", "periods_from", "pay_to")} | self._days()
        body["due_day"] = self.count("due_day")
        for person in (one for one in body["people"] if one["id"] not in state.timeline.arrivals):
            person |= self._days(f"stay.{person['id']}.")
        if self.errors:
            raise BadInput({})
        try:
            body["deposit"] = (
                currency.plain(self.read(self.text("deposit"), currency)) if self.text("deposit") else None
            )
        except BadValue as error:
            raise BadInput.at("deposit", str(error)) from None
        return read_edit(self.setup, body)

    @property
    def asks_departure(self) -> bool:
        """In place of the last day. That goes by the period with which it was first shown."""
        return self.text("was.period") == "stay"

    def _days(self, prefix: str = "") -> dict[str, Any]:
        plain = {end: self.given(prefix + end) for end in ("first_day", "last_day")}
        return stay_of(self, prefix) if self.asks_departure else plain

    def field_for(self, path: str) -> str:
        return re.sub(r"^people\.(\d+)", lambda found: f"stay.{self.setup.people[int(found[1])].id}", path)


def iso(day: date | None) -> str:
    return day.isoformat() if day else ""


def _terms_texts(state: HouseState) -> dict[str, str]:
    setup = state.setup
    typed = {"period": setup.period, "pay_to": setup.pay_to, "due_day": str(setup.due_day or "")}
    typed["periods_from"], to_departure = iso(setup.periods_from), DAY * (setup.period == "stay")
    people = {f"stay.{one.id}.": one for one in setup.people if one.id not in state.timeline.arrivals}
    stays: dict[str, Setup | Person] = {"": setup, **people}
    for prefix, one in stays.items():
        typed |= {
            f"{prefix}first_day": iso(one.first_day),
            f"{prefix}last_day": iso(one.last_day and one.last_day + to_departure),
        }
    return typed | {"deposit": field_text(setup.deposit, setup.currency)}


def asked_span(request: HttpRequest, visitor: Visitor) -> Span:
    """The page of the tenancy that an "Older" link leads to. Any other address gives the latest."""
    with suppress(BadInput):
        last_day = read_values(DayInput, {"day": request.GET.get("day")}).get("day")
        if last_day and last_day >= (visitor.state.setup.first_day or date.max):
            return span_until(visitor.state, last_day, visitor.reader)
    return span_until(visitor.state, None, visitor.reader)
