"""The forms of an expense and of a payment: from typed text to the bodies that the API takes too, and back."""

import re
from collections.abc import Mapping
from datetime import date
from decimal import Decimal
from typing import Any, NamedTuple

from django.http import QueryDict

from rentsplit.houses.ledger.balances import balances
from rentsplit.houses.models import Divided, Entry
from rentsplit.houses.state import HouseState
from rentsplit.responses.locale import field_text, marks
from rentsplit.tenancy.entries import WAYS, ExpenseInput, PaymentInput
from rentsplit.tenancy.periods import DAY, nearest_day

from ..timeline.forms import TenancyForm

_LATE_BILLS = 400 * DAY  # for so long after their last day a leaver is offered in a form


class Somebody(NamedTuple):
    id: int
    name: str
    gone: bool
    coming: bool


def people_for(state: HouseState, entry: Entry | None = None) -> list[Somebody]:
    """Who lives there or soon will, then who has left lately, has a balance or is named in `entry`."""
    today, named = state.house.today, {*balances(state).amounts}
    if entry:
        named |= {entry.payer_id, *entry.people, *(member for member, _weight in entry.weights)}
    day = nearest_day(state.setup, today)
    here = {one.id for one in state.timeline.on(day).split.setup.people if one.lives_there(day)}
    found = [
        Somebody(one.pk, one.name, one.ended, one.pk not in here)
        for one in state.house.members.all()
        if one.pk in named or (not one.ended_at and today - (one.leaves_on or today) <= _LATE_BILLS)
    ]
    return sorted(found, key=lambda somebody: somebody.gone)


class EntryForm(TenancyForm):
    """A person's fields are `with.ID` and `part.ID`, and `listed.ID` says that the page offered them."""

    def __init__(self, state: HouseState, typed: Mapping[str, str] | QueryDict) -> None:
        super().__init__(state.setup, typed)
        self.names = state.names
        self._with_parts: list[int] = []

    def amount_names(self) -> list[str]:
        return [name for name in self.typed if name == "amount" or name.startswith("part.")]

    def expense(self) -> dict[str, Any]:
        names = ("name", "amount", "payer", "day", "by", "first_day", "last_day")
        body: dict[str, Any] = {name: self.given(name) for name in names}
        listed = [member for member in self.names if self.text(f"listed.{member}")]
        if (way := self.text("way")) in WAYS:
            self._with_parts = [member for member in listed if self.text(f"part.{member}")]
            body["parts"] = [{"person": self.names[one], way: self._part(one, way)} for one in self._with_parts]
        elif (ticked := [member for member in listed if self.text(f"with.{member}")]) != listed:
            body["people"] = [self.names[member] for member in ticked]
        values = self.values(ExpenseInput, body | {"revision": self.number("revision")})
        if self.text("refund") and values["amount"] > 0:
            for row in (values, *values.get("parts", ())):
                row |= {"amount": -row["amount"]} if "amount" in row else {}
        return values

    def payment(self) -> dict[str, Any]:
        body = {name: self.given(name) for name in ("from", "to", "amount", "day")}
        return self.values(PaymentInput, body | {"revision": self.number("revision")})

    def field_for(self, path: str) -> str:
        row = re.match(r"parts\.([0-9]+)", path)
        return f"part.{self._with_parts[int(row[1])]}" if row else path.partition(".")[0]

    def _part(self, member: int, way: str) -> str:
        text = self.text(f"part.{member}")
        return text if way == Divided.AMOUNT else re.sub(r"\d", lambda digit: str(int(digit[0])), _bare(text))


def typed_for(entry: Entry, state: HouseState, people: list[Somebody]) -> dict[str, str]:
    """What would be typed to enter it as it is."""
    sign, currency = -1 if entry.amount < 0 else 1, state.currency
    days: dict[str, date | None] = {"day": entry.day, "first_day": entry.first_day, "last_day": entry.last_day}
    typed = {name: day.isoformat() for name, day in days.items() if day}
    typed |= {"amount": field_text(abs(entry.amount), currency), "revision": str(entry.revision)}
    if entry.payee_id:
        return typed | {"from": state.names[entry.payer_id], "to": state.names[entry.payee_id]}
    typed |= {"name": entry.name, "payer": state.names[entry.payer_id], "by": entry.by, "way": entry.divided}
    typed |= {f"with.{one.id}": "on" for one in people if not entry.people or one.id in entry.people}
    for member, weight in entry.weights:
        exact = entry.divided == Divided.AMOUNT
        text = field_text(sign * int(weight), currency) if exact else f"{Decimal(weight):f}".replace(".", marks()[1])
        typed[f"part.{member}"] = text
    return typed | ({"refund": "on"} if sign < 0 else {})


def _bare(number: str) -> str:
    return number.strip("%٪ ").replace(",", ".").replace("٫", ".")
