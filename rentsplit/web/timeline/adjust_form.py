"""The form for proposing other rents or a swap."""

import re
from collections.abc import Mapping, Sequence
from typing import Any

from django.http import QueryDict

from rentsplit.problem.types import Room
from rentsplit.responses.locale import field_text, writer
from rentsplit.splits.adjusting import evened_out, read_shares
from rentsplit.splits.split import Split
from rentsplit.wording.labels import told_apart

from ..forms.fields import Field, Form, amount_reader

_OPTION_CELLS = 22  # of a list that is as wide as the narrowest phone


class AdjustForm(Form):
    """``shares.N.rent`` and ``shares.N.room`` for person N; ``extras.N`` holds the number of who gets extra N."""

    def __init__(self, base: Split, typed: Mapping[str, str] | QueryDict) -> None:
        super().__init__(typed)
        self.base = base

    @classmethod
    def showing(cls, base: Split) -> "AdjustForm":
        """A surplus or a shortfall starts out shared equally."""
        typed = {}
        for person, share in enumerate((evened_out(base) if base.surplus else base).shares):
            typed[f"shares.{person}.rent"] = field_text(share.rent, base.setup.currency)
            typed[f"shares.{person}.room"] = str(share.room)
            typed |= {f"extras.{extra}": str(person) for extra in share.extras}
        return cls(base, typed)

    def split(self) -> Split | None:
        setup = self.base.setup
        shares = [
            {
                "person": person.name,
                "room": _chosen(setup.rooms, self.text(f"shares.{index}.room")),
                "extras": [
                    extra.name for at, extra in enumerate(setup.extras) if self.text(f"extras.{at}") == str(index)
                ],
                "rent": self.given(f"shares.{index}.rent"),
            }
            for index, person in enumerate(setup.people)
        ]
        texts = [self.text(f"shares.{index}.rent") for index in range(len(shares))]
        read = amount_reader(texts, setup.currency, setup.rent or None)
        with self.refusing():
            return read_shares(self.base, shares, read, writer(setup.currency))
        return None

    def field_for(self, path: str) -> str:
        return path if re.fullmatch(r"shares\.\d+\.rent|first_day", path) else "shares"

    @property
    def people(self) -> list[dict[str, Any]]:
        return [
            {"name": person.name, "room": self.field(f"shares.{at}.room"), "rent": self.field(f"shares.{at}.rent")}
            for at, person in enumerate(self.base.setup.people)
        ]

    @property
    def extras(self) -> list[tuple[str, Field]]:
        return [(extra.name, self.field(f"extras.{at}")) for at, extra in enumerate(self.base.setup.extras)]

    @property
    def room_labels(self) -> list[str]:
        return told_apart([room.name for room in self.base.setup.rooms], _OPTION_CELLS)

    @property
    def person_labels(self) -> list[str]:
        return told_apart([person.name for person in self.base.setup.people], _OPTION_CELLS)

    def carried(self) -> list[Field]:
        shares = [row[key] for row in self.people for key in ("room", "rent")]
        return [*shares, *(field for _name, field in self.extras), self.field("first_day")]


def _chosen(rooms: Sequence[Room], number: str) -> str | None:
    return next((room.name for index, room in enumerate(rooms) if str(index) == number), None)
