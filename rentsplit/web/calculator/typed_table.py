"""Turns the grid into the rooms, extras and people of a solve/ body. No cell is ever taken for zero."""

from typing import Any

from django.utils.translation import gettext as _

from rentsplit.money.currency import Currency
from rentsplit.money.errors import BadValue, quote

from ..forms.fields import Field, Form, amount_reader
from .sheet import CHORE, FIELD, ROOM, Cell, Column, Row, Sheet, too_many


def whole_number(text: str) -> int | str | None:
    """Anything but digits is passed on as text, for the one validation to refuse."""
    text = text.strip()
    return int(text) if text.isdecimal() and len(text) < 7 else text or None


class TypedTable:
    """Rows and columns that were left wholly empty are no part of it. Complaints go to the form."""

    def __init__(self, form: Form, sheet: Sheet, currency: Currency, rent: int | None) -> None:
        self.form, self.currency = form, currency
        self.places: dict[str, tuple[str, str]] = {}  # a path into the body: its field, and what that is called
        self.sums: list[tuple[str, int]] = []

        rows = [row for row in sheet.rows() if _any_typed(row.name, row.budget, *(cell.field for cell in row.cells))]
        filled = {cell.column.key for row in rows for cell in row.cells if _any_typed(cell.field)}
        columns = [column for column in sheet.columns() if column.key in filled or _any_typed(column.name)]
        self.rooms = [column for column in columns if column.kind == ROOM]
        self.extras = [column for column in columns if column.kind != ROOM]
        texts = [cell.field.value for row in rows for cell in row.cells]
        # The total of an estate says nothing about the size of its bids.
        self.read = amount_reader(texts, currency, rent if self.rooms else None)

        if sheet.overfull:
            form.complain(FIELD, too_many())
        elif not rows or not columns:
            form.complain(FIELD, _("Type each person’s bid for each room, or load an example."))
        self.body: dict[str, Any] = {"rooms": [self._room(at, column) for at, column in enumerate(self.rooms)]}
        self.body["extras"] = [
            {"name": self._name(f"extras.{at}", column), "chore": column.kind == CHORE}
            for at, column in enumerate(self.extras)
        ]
        self.body["people"] = [self._person(at, row) for at, row in enumerate(rows)]

    def _room(self, at: int, column: Column) -> dict[str, Any]:
        path = f"rooms.{at}"
        room: dict[str, Any] = {"name": self._name(path, column)}
        if self.form.text("with_beds"):
            room["beds"] = self._count(f"{path}.beds", column.beds, _("%(name)s, beds") % {"name": column.label})
        if self.form.text("with_limits"):
            for key, field, place in (
                ("min_rent", column.min_rent, _("%(name)s, least rent")),
                ("max_rent", column.max_rent, _("%(name)s, greatest rent")),
            ):
                room[key] = self._optional(f"{path}.{key}", field, place % {"name": column.label})
        return room

    def _person(self, at: int, row: Row) -> dict[str, Any]:
        path, words = f"people.{at}", {"name": row.label}
        cells = {cell.column.key: cell for cell in row.cells}
        rooms, extras = ([self._bid(row, cells[column.key]) for column in side] for side in (self.rooms, self.extras))
        beds = [room["beds"] if isinstance(room.get("beds"), int) else 1 for room in self.body["rooms"]]
        self.sums.append((row.label, sum(count * bid for count, bid in zip(beds, rooms, strict=True)) + sum(extras)))
        person: dict[str, Any] = {
            "name": self._name(path, row),
            "bids": [self.currency.plain(amount) for amount in rooms],
            "extra_bids": [self.currency.plain(amount) for amount in extras],
        }
        if self.form.text("with_budgets"):
            person["budget"] = self._optional(f"{path}.budget", row.budget, _("%(name)s, budget") % words)
        if self.form.text("with_heads"):
            person["heads"] = self._count(f"{path}.heads", row.heads, _("%(name)s, heads") % words)
        return person

    def _name(self, path: str, line: Row | Column) -> str:
        self.places[f"{path}.name"] = line.name.name, line.default
        return line.name.value.strip() or line.default

    def _count(self, path: str, field: Field, place: str) -> int | str | None:
        self.places[path] = field.name, place
        return whole_number(field.value)

    def _optional(self, path: str, field: Field, place: str) -> str | None:
        self.places[path] = field.name, place
        amount = self._amount(field, place) if _any_typed(field) else None
        return None if amount is None else self.currency.plain(amount)

    def _bid(self, row: Row, cell: Cell) -> int:
        place, field = f"{row.label}, {cell.column.label}", cell.field
        if not _any_typed(field):
            self.form.complain(field.name, f"{place}: {_('this bid is empty. Type an amount, even if it is 0.')}")
            return 0
        amount = self._amount(field, place) or 0
        if cell.column.kind != CHORE:
            return amount
        if amount < 0:
            message = _("“%(text)s” is negative. For a chore, type what this person would want for doing it.")
            self.form.complain(field.name, f"{place}: {message % {'text': quote(field.value.strip())}}")
        return -amount

    def _amount(self, field: Field, place: str) -> int | None:
        try:
            return self.read(field.value, self.currency)
        except BadValue as error:
            self.form.complain(field.name, f"{place}: {error}")
            return None


def _any_typed(*fields: Field) -> bool:
    return any(field.value.strip() for field in fields)
