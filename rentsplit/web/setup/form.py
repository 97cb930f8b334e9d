"""From the set-up form's text to a set-up."""

from functools import cached_property
from typing import Any

from django.utils.translation import gettext as _

from rentsplit.money.amounts import period_of
from rentsplit.problem.reading import write_setup
from rentsplit.problem.types import PERIODS, Setup
from rentsplit.splits.intake import read_edit, read_setup

from ..forms.options import LIMITS_OF_A_ROOM, OptionsForm
from ..forms.rows import IN_A_ROW, Row, keys_of
from . import personal, sizes

Body = dict[str, Any]
# The boxes of the first fold.
FEATURES = (
    "with_couples",
    "with_beds",
    "with_extras",
    "with_ruled",
    "with_kept",
    "with_rooms",
    "with_vacant",
    "with_notes",
    "with_incomes",
    "with_personal",
)
_FIELD_OF = {"id": "name", "vacant": "name", "features": "adjust"}
_MOST_PAIRS = 150  # of people and rooms, for which the hidden fields that pair them are drawn in advance


class SetupForm(OptionsForm):
    @property
    def has_rooms(self) -> bool:
        return self.text("kind") != "things"

    def rows(self, side: str) -> list[Row]:
        default = {"rooms": _("Room %(number)s"), "people": _("Person %(number)s")}.get(side, "")
        keys = enumerate(keys_of(self, side), 1)
        return [Row(self, side, key, default and default % {"number": number}) for number, key in keys]

    def filled(self, side: str) -> list[Row]:
        """Rows in which nothing was typed are skipped, and so are lists that are hidden."""
        if (side == "rooms" and not self.has_rooms) or (side == "extras" and self.has_rooms and not self.on("extras")):
            return []
        parts = ["name", "id", "note", *LIMITS_OF_A_ROOM, "size", "weight", *["vacant"] * self.on("vacant")]
        return [row for row in self.rows(side) if any(map(row.text, parts))]

    @cached_property
    def period(self) -> str:
        """A stored house's, or the one chosen. In a new house a rent such as ``£100 pw`` chooses the week."""
        if self.text("stored_period") in PERIODS:
            return self.text("stored_period")
        chosen = self.text("period") if self.text("period") in PERIODS else PERIODS[0]
        return "week" if chosen == PERIODS[0] and period_of(self.text("rent")) == "week" else chosen

    def people(self) -> list[Row]:
        return self.filled("people")

    def on(self, feature: str) -> bool:
        return bool(self.text(f"with_{feature}"))

    @property
    def shows_features(self) -> bool:
        return any(map(self.text, FEATURES))

    @property
    def shows_details(self) -> bool:
        return self.text("period") in ("week", "stay") or bool({"bid_by", "period"} & self.errors.keys())

    def rooms_to_pair(self) -> list[Row]:
        """The rooms that each person's row lists."""
        rooms, wanted = self.rows("rooms"), self.on("ruled") or self.on("kept") or self.on("rooms")
        return rooms if wanted or len(rooms) * len(keys_of(self, "people")) <= _MOST_PAIRS else []

    def amount_names(self) -> list[str]:
        limits = [f"rooms.{key}.{part}" for key in keys_of(self, "rooms") for part in LIMITS_OF_A_ROOM]
        rents = [f"people.{key}.rent" for key in keys_of(self, "people")]
        return super().amount_names() + limits * self.on("limits") + rents * self.on("kept")

    def nights(self, row: Row | None = None) -> str:
        return personal.count_nights(self, f"people.{row.key}." if row else "")

    def setup(self, stored: Setup | None = None) -> Setup | None:
        """The set-up, or None with `errors` filled in. What the form does not ask stays as it is `stored`."""
        if self.currency is None:
            self.complain("currency", _("Choose a currency."))
            return None
        with self.refusing():
            setup = read_edit(stored, self._body(stored)) if stored else read_setup(self._body(None))
        return None if self.errors else setup

    def field_for(self, path: str) -> str:
        if row := IN_A_ROW.fullmatch(path):
            return self.filled(row[1])[int(row[2])][_FIELD_OF.get(row[3], row[3])].name
        return "extras" if path == "rooms" and not self.has_rooms else path.replace("feature_percents.", "percent.")

    def _body(self, stored: Setup | None) -> Body:
        before = write_setup(stored) if stored else {}
        rooms, people, extras = map(self.filled, ("rooms", "people", "extras"))
        if not self.has_rooms and not extras:
            self.complain("extras", _("Add at least one thing to share out."))

        def as_stored(side: str) -> list[Body]:
            by_id = {row["id"]: row for row in before.get(side, ())}
            ids = [row.count("id") if stored else None for row in self.filled(side)]
            named = zip(ids, self.filled(side), strict=True)
            return [by_id.get(id_, {}) | {"id": id_, "name": row.text("name")} for id_, row in named]

        names = {row.key: row.text("name") for row in rooms}
        body = before | self.options(len(people), len(extras)) | sizes.of_the_home(self, before)
        body |= {
            "name": self.text("name"),
            "rent": self._total(),
            "rooms": self.with_floor([self._room(*pair) for pair in zip(rooms, as_stored("rooms"), strict=True)]),
            "people": [old | self.person(row, names) for row, old in zip(people, as_stored("people"), strict=True)],
            "extras": [
                old | {"chore": bool(row.text("chore"))} for row, old in zip(extras, as_stored("extras"), strict=True)
            ],
            "free_bids": bool(self.text("free_bids")),
            "bid_by": self.given("bid_by"),
        }
        body = personal.with_parts(self, body, stored)
        if stored:
            # The default depends on the rent and the rule, so only a change of rule brings it back.
            return body | {"avoid_negative": not self.text("allow_negative")} if stored.rule == self.rule else body
        return self._dated(body | {"prefer_whole": True}, people)

    def _room(self, row: Row, old: Body) -> Body:
        limits = {part: self.plain(row[part].name) if self.on("limits") else None for part in LIMITS_OF_A_ROOM}
        beds = row.count("beds") if self.on("beds") else None
        note = row.text("note") if self.on("notes") else ""
        return old | limits | sizes.of_a_room(self, row, old) | {"note": note, "beds": beds}

    def person(self, row: Row, rooms: dict[str, str]) -> Body:
        """`rooms` are names by key."""
        room = rooms.get(row.text("room")) if self.on("kept") or self.on("rooms") else None
        rent = self.plain(row["rent"].name) if self.on("kept") else None
        if room is None and (rent is not None or self.on("rooms")):
            self.complain(row["room"].name, _("Choose the room that %(name)s has.") % {"name": row.label})
        elif room is not None and rent is None and not self.on("rooms"):
            message = _("Type the rent at which %(name)s keeps this room, or choose no room.")
            self.complain(row["rent"].name, message % {"name": row.label})
        heads = row.count("heads") if self.on("couples") else None
        ruled_out = {key for key in rooms if self.on("ruled") and row.text(f"no.{key}")}
        if heads not in (None, 1) and room is None:
            ruled_out |= self._too_small_for_two
        return {
            "heads": heads,
            "cannot_take": [name for key, name in rooms.items() if key in ruled_out],
            "room": room,
            "rent": rent,
            "vacant": self.on("vacant") and bool(row.text("vacant")),
        }

    @cached_property
    def _too_small_for_two(self) -> set[str]:
        """The keys of the rooms with one bed that were not ticked, if any was."""
        rooms = self.filled("rooms")
        single = (row for row in rooms if not self.on("beds") or row.count("beds") in (None, 1))
        answered = any(row.text("fits_two") for row in rooms)
        return {row.key for row in single if answered and not row.text("fits_two")}

    def _dated(self, body: Body, people: list[Row]) -> Body:
        """A new house's period. A stored house has a page of its own for that."""
        if self.period != "stay":
            return body | {"period": self.period}
        if self.on("stays"):
            for person, row in zip(body["people"], people, strict=True):
                person |= personal.stay_of(self, f"people.{row.key}.")
        return body | personal.stay_of(self) | {"period": "stay"}

    def _total(self) -> str | None:
        """The rent, or without rooms the sum to pay (above zero) or to share out (below)."""
        if not self.has_rooms and self.text("direction") not in ("pay", "receive"):
            self.errors.pop("rent", None)  # its field is hidden
            return "0"
        if self.has_rooms or self.currency is None or self.rent is None:
            return self.plain("rent")
        if self.rent < 0:
            self.complain("rent", _("Type the sum without a minus sign, and choose above which way it goes."))
        return self.currency.plain(-self.rent if self.text("direction") == "receive" else self.rent)
