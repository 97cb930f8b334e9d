"""The nouns: a house's set-up, one person's bid, and one person's share. Amounts are minor units."""

from __future__ import annotations

from dataclasses import dataclass, replace

from allocation_engine import RULES
from rentsplit.money.currency import Currency

DEFAULT_RULE = "maximin"


@dataclass(frozen=True)
class Room:
    name: str
    note: str = ""
    beds: int = 1
    min_rent: int | None = None
    max_rent: int | None = None
    id: int | None = None  # set in a stored house, so that an edit can tell a new room from a new spelling


@dataclass(frozen=True)
class Extra:
    name: str
    chore: bool = False  # pages ask what one would want for doing it; the bid is the negative of that
    id: int | None = None


@dataclass(frozen=True)
class Person:
    name: str
    heads: int = 1
    id: int | None = None


@dataclass(frozen=True)
class Setup:
    """Everything about a house that is not secret."""

    currency: Currency
    rent: int
    rooms: tuple[Room, ...]
    people: tuple[Person, ...]
    extras: tuple[Extra, ...] = ()
    extras_min: int = 0
    extras_max: int | None = None
    common_rent: int = 0
    rule: str = DEFAULT_RULE
    max_compensation: int | None = None
    avoid_negative: bool = True
    favourite: int | None = None  # index into people
    round_to: int | None = None
    free_bids: bool = False
    name: str = ""

    @property
    def places(self) -> int:
        return sum(room.beds for room in self.rooms)

    @property
    def heads(self) -> int:
        return sum(person.heads for person in self.people)

    @property
    def has_spare_places(self) -> bool:
        return self.places > len(self.people)

    @property
    def balanced(self) -> bool:
        """Whether the rule makes the shares add up to the rent."""
        return RULES[self.rule].balanced

    def takes(self, option: str) -> bool:
        """Whether the rule allows an argument of `solve_house`, such as ``budgets``."""
        return option not in RULES[self.rule].refuses

    @property
    def has_limits(self) -> bool:
        return replace(self, round_to=None) != self.without_limits()

    def without_limits(self) -> Setup:
        rooms = tuple(replace(room, min_rent=None, max_rent=None) for room in self.rooms)
        return replace(self, rooms=rooms, max_compensation=None, round_to=None)

    @property
    def bid_total(self) -> int | None:
        """What everyone spreads over all places and extras, or None where bids are taken as given."""
        if self.free_bids or not self.rooms or not self.balanced:
            return None
        return (self.rent - self.common_rent) * self.places // len(self.people)

    def index_of(self, person_id: int) -> int | None:
        return next((index for index, person in enumerate(self.people) if person.id == person_id), None)


@dataclass(frozen=True, repr=False)
class Bid:
    """One person's secret. It has no repr, so that it cannot reach a log or a traceback."""

    rooms: tuple[int, ...]  # per bed
    extras: tuple[int, ...] = ()
    budget: int | None = None

    def worth(self, share: Share) -> int:
        """What this bidder offered for the room and extras of `share`."""
        room = 0 if share.room is None else self.rooms[share.room]
        return room + sum(self.extras[extra] for extra in share.extras)


@dataclass(frozen=True)
class Share:
    """What one person gets and pays. Rooms and extras are indices into the set-up."""

    room: int | None
    extras: tuple[int, ...]
    room_part: int  # for the room and extras together
    common_part: int = 0

    @property
    def rent(self) -> int:
        return self.room_part + self.common_part
