"""The form for "a split that you already have"."""

import hashlib
from collections.abc import Mapping
from dataclasses import dataclass

from django.utils.translation import gettext as _

from rentsplit.problem.errors import BadInput
from rentsplit.problem.names import name_key
from rentsplit.problem.reading import find_named
from rentsplit.problem.types import Setup
from rentsplit.splits.audit import read_split
from rentsplit.splits.split import Split

from ..forms.fields import Field, Form, amount_reader

MOST_PEOPLE = 50  # everyone has a list of all rooms
FIELD = "held"


@dataclass(frozen=True)
class HeldShare:
    person: str
    room: Field
    rent: Field

    @property
    def fields(self) -> tuple[Field, ...]:
        return self.room, self.rent


def _field_name(name: str, part: str) -> str:
    """By name and not by position, so that an edit of the table cannot hand one person's rent to another."""
    return f"{FIELD}.{hashlib.sha256(name_key(name).encode()).hexdigest()[:12]}.{part}"


class HeldForm(Form):
    def __init__(self, typed: Mapping[str, str], setup: Setup) -> None:
        super().__init__(typed)
        self.setup = setup

    def shares(self) -> list[HeldShare]:
        return [
            HeldShare(person.name, *(self.field(_field_name(person.name, part)) for part in ("room", "rent")))
            for person in self.setup.people
        ]

    def takers(self) -> list[tuple[str, Field]]:
        return [(extra.name, self.field(_field_name(extra.name, "taker"))) for extra in self.setup.extras]

    @property
    def started(self) -> bool:
        return any(share.rent.value.strip() or share.room.value for share in self.shares())

    def read(self) -> Split | None:
        """None if there are errors."""
        setup, shares = self.setup, self.shares()
        takers = [(extra, find_named(setup.people, field.value)) for extra, field in self.takers()]
        rows = [
            {
                "person": share.person,
                "room": share.room.value if setup.rooms else None,
                "extras": [extra for extra, taker in takers if taker == person],
                "rent": share.rent.value,
            }
            for person, share in enumerate(shares)
        ]
        texts = [share.rent.value for share in shares]
        try:
            return read_split(setup, rows, amount_reader(texts, setup.currency, setup.rent if setup.rooms else None))
        except BadInput as error:
            places = {
                f"shares.{at}.{part}": (field.name, share.person)
                for at, share in enumerate(shares)
                for part, field in (("room", share.room), ("rent", share.rent))
            }
            for path, messages in error.errors.items():
                name, person = places.get(path, (FIELD, ""))
                for message in [_("Choose a room.")] if path.endswith(".room") else messages:
                    self.complain(name, f"{person}: {message}" if person else message)
            return None
