"""The set-up form, for a new house and for an edit."""

import re
from collections.abc import Callable, Iterator, Mapping
from contextlib import suppress
from dataclasses import replace
from decimal import Decimal
from functools import cached_property
from typing import Any

from django.http import QueryDict
from django.utils.translation import gettext as _

from allocation_engine import RULES
from rentsplit.money.currency import Currency
from rentsplit.money.errors import BadValue
from rentsplit.problem.errors import BadInput
from rentsplit.problem.reading import DEFAULT_CURRENCY
from rentsplit.problem.types import DEFAULT_RULE, Setup
from rentsplit.responses.locale import field_text, writer
from rentsplit.splits.intake import read_setup

from .fields import Field, Form, amount_reader
from .rows import Row, flatten, is_blank, take_rows

LISTS = {
    "rooms": ("id", "name", "note", "beds", "min_rent", "max_rent"),
    "people": ("id", "name", "heads"),
    "extras": ("id", "name", "chore"),
}
_AMOUNTS = ("rent", "common_rent", "max_compensation", "round_to")
_OPTIONS = ("rule", "favourite", "max_compensation", "round_to")
_PERCENT = re.compile(r"([0-9]{1,3}(?:[.,][0-9]{1,2})?)\s*%")


class SetupForm(Form):
    """A feature's fields count only while its ``with_`` box is ticked, because they are hidden otherwise."""

    def __init__(self, typed: Mapping[str, str] | QueryDict, *, editing: bool = False) -> None:
        super().__init__(typed)
        self.editing = editing
        self.lists = {name: take_rows(self.typed, name, keys) for name, keys in LISTS.items()}
        self._renumber()

    @property
    def has_rooms(self) -> bool:
        return self.text("kind") != "things"

    def resize(self, order: str) -> bool:
        """Carry out a button such as ``add-rooms`` or ``remove-rooms-2``. False if `order` is neither."""
        verb, name, number, *_rest = [*order.split("-"), "", ""]
        if name not in self.lists or verb not in ("add", "remove"):
            return False
        if verb == "add":
            self.lists[name].append({})
        else:
            self.lists[name] = [row for index, row in enumerate(self.lists[name]) if str(index) != number]
        self._renumber()
        return True

    def setup(self) -> Setup | None:
        """The set-up, or None with `errors` filled in."""
        for rows in self.lists.values():
            rows.sort(key=is_blank)  # blank rows are skipped, so they go last and errors keep their row numbers
        self._renumber()
        try:
            setup = read_setup(self._body(), self._read)
        except BadInput as error:
            self.refuse(error)
            return None
        return None if self.errors else setup

    def refuse(self, error: BadInput) -> None:
        for path, messages in error.errors.items():
            name = "extras" if path == "rooms" and not self.has_rooms else re.sub(r"\.id$", ".name", path)
            for message in messages:
                self.complain(name, message)

    # For the template

    @property
    def rows(self) -> dict[str, list[dict[str, Any]]]:
        return {name: [self._row(name, index) for index in range(len(rows))] for name, rows in self.lists.items()}

    @property
    def new_rows(self) -> dict[str, dict[str, Any]]:
        """The rows that JavaScript copies, with ``NEW`` for their number."""
        return {name: self._row(name, "NEW") for name in LISTS}

    @property
    def counts(self) -> dict[str, Field]:
        return {end: self.field(f"extras_each.{end}") for end in ("min", "max")}

    @property
    def shows_features(self) -> bool:
        return any(self.text(f"with_{feature}") for feature in ("beds", "couples", "extras") if self.has_rooms)

    @property
    def shows_options(self) -> bool:
        chosen = any(self.text(name) for name in ("max_compensation", "round_to", "with_limits", "free_bids"))
        return chosen or self.text("rule") not in ("", DEFAULT_RULE) or any(name in self.errors for name in _OPTIONS)

    def understood(self, name: str) -> str:
        try:
            return self._read_back(name)
        except BadValue:
            return ""

    def read_back(self) -> Iterator[tuple[Field, str, bool]]:
        """Each amount field, how it reads or why it does not, and which of the two that is."""
        for name in self._amount_names():
            try:
                yield Field(name), self._read_back(name), True
            except BadValue as error:
                yield Field(name), str(error), False

    # From text to a solve/ body

    def _body(self) -> dict[str, Any]:
        rooms = self._filled("rooms") if self.has_rooms else []
        people = self._filled("people")
        extras = self._filled("extras") if self.text("with_extras") or not self.has_rooms else []
        return {
            "name": self.text("name"),
            "currency": self.text("currency"),
            "rent": self._total(),
            "rooms": [self._room(row) for row in rooms],
            "people": [self._person(row) for row in people],
            "extras": [{**self._named(row), "chore": bool(row.get("chore"))} for row in extras],
            "extras_each": self._extras_each(len(extras), len(people)),
            "common_rent": self._common_part() if self.text("with_couples") else None,
            "rule": self.text("rule") or None,
            "favourite": self._favourite(),
            "max_compensation": self.text("max_compensation") or None,
            "round_to": self.text("round_to") or None,
            # Ticked in a new house, it follows the default, which is off for a sum to share out.
            "avoid_negative": (self.editing or None) if self.text("avoid_negative") else False,
            "free_bids": bool(self.text("free_bids")),
        }

    def _filled(self, name: str) -> list[Row]:
        return [{key: text.strip() for key, text in row.items()} for row in self.lists[name] if not is_blank(row)]

    def _named(self, row: Row) -> dict[str, Any]:
        return {"name": row.get("name", ""), "id": _count(row.get("id", "")) if self.editing else None}

    def _room(self, row: Row) -> dict[str, Any]:
        room = {**self._named(row), "note": row.get("note", "")}
        if self.text("with_beds"):
            room["beds"] = _count(row.get("beds", ""))
        if self.text("with_limits"):
            room |= {key: row.get(key) or None for key in ("min_rent", "max_rent")}
        return room

    def _person(self, row: Row) -> dict[str, Any]:
        return {**self._named(row), "heads": _count(row.get("heads", "")) if self.text("with_couples") else None}

    def _favourite(self) -> str | None:
        rule = RULES.get(self.text("rule"))
        return self.text("favourite") or None if rule and rule.needs_favourite else None

    def _extras_each(self, extras: int, people: int) -> dict[str, Any] | None:
        if extras and people and self.text("counts") == "equal":
            return {"min": extras // people, "max": -(-extras // people)}
        if extras and self.text("counts") == "between":
            return {end: _count(self.text(f"extras_each.{end}")) for end in ("min", "max")}
        return None

    def _total(self) -> str | None:
        """The rent, or without rooms the sum to pay (above zero) or to share out (below)."""
        if self.has_rooms:
            return self.text("rent") or None
        if self.text("direction") not in ("pay", "receive"):
            return "0"
        if self._currency is None or self._rent is None:
            return self.text("rent") or None
        if self._rent < 0:
            self.complain("rent", _("Type the sum without a minus sign, and choose above which way it goes."))
        return field_text(-self._rent if self.text("direction") == "receive" else self._rent, self._currency)

    def _common_part(self) -> str | None:
        """As typed, but with a percentage worked out."""
        percent = _PERCENT.fullmatch(self.text("common_rent"))
        if percent is None:
            return self.text("common_rent") or None
        if self._currency is None or self._rent is None:
            return None
        return field_text(round(self._rent * Decimal(percent[1].replace(",", ".")) / 100), self._currency)

    # Amounts

    @cached_property
    def _currency(self) -> Currency | None:
        with suppress(BadValue):
            return Currency.of(self.text("currency"))
        return None

    @cached_property
    def _rent(self) -> int | None:
        if self._currency is not None:
            with suppress(BadValue):
                return amount_reader(self._amount_texts, self._currency, None)(self.text("rent"), self._currency)
        return None

    @cached_property
    def _amount_texts(self) -> list[str]:
        return [self.text(name) for name in self._amount_names()]

    @cached_property
    def _read(self) -> Callable[[str, Currency], int]:
        return amount_reader(self._amount_texts, self._currency or Currency.of(DEFAULT_CURRENCY), self._rent)

    def _amount_names(self) -> list[str]:
        limits = ("min_rent", "max_rent") if self.text("with_limits") else ()
        return [*_AMOUNTS, *(f"rooms.{index}.{key}" for index in range(len(self.lists["rooms"])) for key in limits)]

    def _read_back(self, name: str) -> str:
        text = self._common_part() if name == "common_rent" else self.text(name)
        if not text or self._currency is None or not (name in _AMOUNTS or name.endswith("_rent")):
            return ""
        amount, write = self._read(text, self._currency), writer(self._currency)
        heads = [_count(row.get("heads") or "1") for row in self._filled("people")] if name == "common_rent" else []
        if count := sum(head for head in heads if isinstance(head, int)):
            message = _("Read as %(amount)s: about %(each)s per head.")
            return message % {"amount": write(amount), "each": write(amount // count)}
        return _("Read as %(amount)s.") % {"amount": write(amount)}

    def _row(self, name: str, index: int | str) -> dict[str, Any]:
        fields = {key: self.field(f"{name}.{index}.{key}") for key in LISTS[name]}
        for count in {"beds", "heads"} & fields.keys():
            fields[count] = replace(fields[count], value=fields[count].value or "1")
        return {**fields, "index": index, "number": index + 1 if isinstance(index, int) else "#"}

    def _renumber(self) -> None:
        for name, keys in LISTS.items():
            take_rows(self.typed, name, keys)
            self.typed |= flatten(name, self.lists[name])


def _count(text: str) -> int | str | None:
    """A whole number; anything else is passed on as text, to be refused in the usual words."""
    return int(text) if text.isdecimal() and len(text) < 19 else text or None
