"""The set-up form, for a new house and for an edit."""

import re
from typing import Any

from django.utils.translation import gettext as _

from rentsplit.problem.errors import BadInput
from rentsplit.problem.types import Setup
from rentsplit.responses.locale import field_text
from rentsplit.splits.intake import read_setup

from .rows import Row, keys_of
from .terms import AMOUNTS, LIMITS_OF_A_ROOM, TermsForm, whole_number

_IN_A_ROW = re.compile(r"(rooms|people|extras)\.([0-9]+)\.([a-z_]+)")


class SetupForm(TermsForm):
    """A feature's fields count only while its ``with_`` box is ticked, because they are hidden otherwise."""

    @property
    def has_rooms(self) -> bool:
        return self.text("kind") != "things"

    def rows(self, side: str) -> list[Row]:
        return [Row(self, side, key) for key in keys_of(self, side)]

    def setup(self, *, editing: bool = False) -> Setup | None:
        """The set-up, or None with `errors` filled in."""
        rooms = self._filled("rooms") if self.has_rooms else []
        people = self._filled("people")
        extras = self._filled("extras") if self.text("with_extras") or not self.has_rooms else []

        def named(row: Row) -> dict[str, Any]:
            return {"name": row.text("name"), "id": whole_number(row.text("id")) if editing else None}

        body = self.terms(len(people), len(extras)) | {
            "name": self.text("name"),
            "rent": self._total(),
            "rooms": [named(row) | self._room(row) for row in rooms],
            "people": [named(row) | {"heads": self._heads(row)} for row in people],
            "extras": [named(row) | {"chore": bool(row.text("chore"))} for row in extras],
            "free_bids": bool(self.text("free_bids")),
        }
        if editing:  # a stored house keeps what it has; a new one takes the default for its rent
            body["avoid_negative"] = not self.text("allow_negative")
        try:
            setup = read_setup(body, self.read_amount)
        except BadInput as error:
            self.refuse(error)
            return None
        return None if self.errors else setup

    def refuse(self, error: BadInput) -> None:
        for path, messages in error.errors.items():
            name = "extras" if path == "rooms" and not self.has_rooms else path
            if row := _IN_A_ROW.fullmatch(path):
                name = self._filled(row[1])[int(row[2])]["name" if row[3] == "id" else row[3]].name
            self.errors.setdefault(name, []).extend(messages)

    def amount_names(self) -> list[str]:
        limits = LIMITS_OF_A_ROOM if self.text("with_limits") else ()
        return [*AMOUNTS, *(f"rooms.{key}.{part}" for key in keys_of(self, "rooms") for part in limits)]

    def heads(self) -> int:
        return sum(count for row in self._filled("people") if isinstance(count := self._heads(row) or 1, int))

    def _filled(self, side: str) -> list[Row]:
        """Rows in which nothing was typed are skipped."""
        return [row for row in self.rows(side) if any(map(row.text, ("name", "id", "note", *LIMITS_OF_A_ROOM)))]

    def _room(self, row: Row) -> dict[str, Any]:
        limits = {part: row.text(part) or None for part in LIMITS_OF_A_ROOM if self.text("with_limits")}
        beds = whole_number(row.text("beds")) if self.text("with_beds") else None
        return {"note": row.text("note"), "beds": beds, **limits}

    def _heads(self, row: Row) -> int | str | None:
        return whole_number(row.text("heads")) if self.text("with_couples") else None

    def _total(self) -> str | None:
        """The rent, or without rooms the sum to pay (above zero) or to share out (below)."""
        if self.has_rooms:
            return self.text("rent") or None
        if self.text("direction") not in ("pay", "receive"):
            return "0"
        if self.currency is None or self.rent is None:
            return self.text("rent") or None
        if self.rent < 0:
            self.complain("rent", _("Type the sum without a minus sign, and choose above which way it goes."))
        return field_text(-self.rent if self.text("direction") == "receive" else self.rent, self.currency)
