"""From the text of the shortlist's forms to its groups, flats and answers."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from django.utils.translation import gettext as _

from rentsplit.money.currency import Currency
from rentsplit.money.errors import BadValue
from rentsplit.problem import limits
from rentsplit.problem.shortlist import Answer, Flat
from rentsplit.problem.types import Setup
from rentsplit.responses.locale import field_text
from rentsplit.splits.shortlist import bid_for

from ..forms.fields import Field, Form, amount_reader
from ..forms.rows import IN_A_ROW, Row, keys_of

_BETWEEN = re.compile(r"(?<![0-9]),|,(?![0-9])|[;，、،]")
_BEDS = re.compile(r"(.*\S)\s*[(\[]\s*(?:[x×]\s*)?([0-9]{1,2})\s*(?:beds?)?\s*[)\]]", re.IGNORECASE)
_SIZE = re.compile(
    r"(.*?\w.*?)[\s,;:(–-]+([0-9]{1,4}(?:[.,][0-9]{1,2})?) ?(m²|m2|qm|sq\.? ?m|sq\.? ?ft\.?|ft²)\)?", re.IGNORECASE
)
_FLAT_PARTS = ("name", "rent", "rooms", "link")


class ListForm(Form):
    """Rows of people and of flats."""

    first_fault_only = True

    def rows(self, side: str) -> list[Row]:
        return [Row(self, side, key) for key in keys_of(self, side)]

    def filled(self, side: str) -> list[Row]:
        return [row for row in self.rows(side) if any(map(row.text, _FLAT_PARTS))]

    def people(self) -> list[dict[str, Any]]:
        return [{"name": row.text("name"), "heads": row.count("heads")} for row in self.filled("people")]

    def flats(self, currency: Currency) -> list[dict[str, Any]]:
        rows = self.filled("flats")
        read = amount_reader([row.text("rent") for row in rows], currency, None)

        def flat(row: Row) -> dict[str, Any]:
            try:
                rent = currency.plain(read(row.text("rent"), currency))
            except BadValue as error:
                self.complain(row["rent"].name, str(error))
                rent = None
            link = row.text("link")
            link = f"https://{link}" if re.match(r"[\w-]+(\.[\w-]+)+(/|$)", link) else link
            return {"name": row.text("name"), "rent": rent, "rooms": self._rooms(row), "link": link}

        return list(map(flat, rows))

    def _rooms(self, row: Row) -> list[dict[str, Any]]:
        """A number of rooms, or a list such as ``Attic 14 m², Twin (2 beds)``."""
        text = row.text("rooms")
        if isinstance(count := row.count("rooms"), int):
            numbers = range(1, min(count, limits.FLAT_PLACES + 1) + 1)
            return [{"name": _("Room %(number)s") % {"number": number}} for number in numbers]
        if not text:
            self.complain(row["rooms"].name, _("Type how many bedrooms it has, or list them."))
        rooms, units = [], set()
        for item in filter(None, map(str.strip, _BETWEEN.split(text)[: limits.FLAT_PLACES + 1])):
            room: dict[str, Any] = {"name": item[: 4 * limits.NAME_LENGTH]}
            for _either_order in range(2):
                if found := _BEDS.fullmatch(room["name"]):
                    room |= {"name": found[1], "beds": int(found[2])}
                elif found := _SIZE.fullmatch(room["name"]):
                    room |= {"name": found[1], "size": found[2].replace(",", ".")}
                    units.add("f" in found[3].lower())
            rooms.append(room)
        if len(units) > 1:
            self.complain(row["rooms"].name, _("Give all of a flat’s sizes in one unit."))
        return rooms

    def field_for(self, path: str) -> str:
        row = IN_A_ROW.fullmatch(path)
        return self.filled(row[1])[int(row[2])][row[3]].name if row and row[1] in ("flats", "people") else path


@dataclass(frozen=True)
class Question:
    """What ``shortlist/answers.html`` draws for one flat."""

    flat: Flat
    even: int  # what an average place there costs
    value: Field
    no: Field
    rooms: list[Field]
    priced: bool


class AnswerForm(Form):
    """A flat is asked for by what one would pay for an average room there. Its `worth` is that less the even share."""

    def __init__(self, typed: Mapping[str, str], group: Setup, person: int, flats: Sequence[Flat]) -> None:
        super().__init__(typed)
        self.group, self.person, self.flats = group, person, flats

    def fill(self, answers: Mapping[int, Answer], budget: int | None) -> "AnswerForm":
        """With these wherever nothing was typed."""
        currency = self.group.currency
        self.typed.setdefault("budget", field_text(budget, currency))
        for flat in self.flats:
            if f"value.{flat.id}" not in self.typed:
                answer = answers.get(flat.id, Answer(0))
                amounts = [self._even(flat) + (answer.worth or 0), *self._prices(flat, answer)]
                self.typed |= {
                    name: field_text(one, currency) for name, one in zip(self._names(flat), amounts, strict=True)
                }
                self.typed[f"no.{flat.id}"] = "on" * (answer.worth is None)
        return self

    @property
    def questions(self) -> list[Question]:
        found = []
        for flat in self.flats:
            value, *rooms = map(self.field, self._names(flat))
            starts = [field_text(price, self.group.currency) for price in self._prices(flat, Answer(0))]
            priced = [field.value for field in rooms] != starts
            found.append(Question(flat, self._even(flat), value, self.field(f"no.{flat.id}"), rooms, priced))
        return found

    def answers(self) -> tuple[dict[int, Answer], int | None]:
        """For the flats that the form was drawn with, and the budget. They count only if there are no `errors`."""
        found = {}
        for flat in self.flats:
            if self.text(f"no.{flat.id}"):
                found[flat.id] = Answer(None)
            elif f"value.{flat.id}" in self.typed:
                value, *rooms = self._read(self._names(flat), flat.rent)
                found[flat.id] = Answer(
                    value - self._even(flat), tuple(rooms) * (rooms != self._prices(flat, Answer(0)))
                )
                if value < 0:
                    self.complain(f"value.{flat.id}", _("Type zero or more, or choose “Rule it out”."))
        scale = max((flat.rent for flat in self.flats), default=None)
        return found, self._read(["budget"], scale)[0] if self.text("budget") else None

    def _read(self, names: Sequence[str], scale: int | None) -> list[int]:
        currency, amounts = self.group.currency, []
        read = amount_reader(map(self.text, names), currency, scale)
        for name in names:
            try:
                amounts.append(read(self.text(name), currency))
            except BadValue as error:
                self.complain(name, str(error))
                amounts.append(0)
        return amounts

    def _names(self, flat: Flat) -> list[str]:
        return [f"value.{flat.id}", *(f"room.{flat.id}.{room}" for room in range(len(flat.rooms)))]

    def _even(self, flat: Flat) -> int:
        whole = self.group.currency.whole
        return round(flat.rent / len(self.group.people) / whole) * whole

    def _prices(self, flat: Flat, answer: Answer) -> list[int]:
        return [price or 0 for price in bid_for(flat.for_group(self.group), self.person, answer, None).rooms]
