"""What one person is asked in a round."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from allocation_engine.pricing.personal import stopped_part

from .bidding import level, starting_bid
from .types import Bid, Setup, Share


@dataclass(frozen=True)
class Ballot:
    setup: Setup
    person: int
    paid: tuple[Share, ...] = ()  # in a check-up: everyone's present share

    @cached_property
    def rooms(self) -> tuple[int, ...]:
        """Those that they bid on."""
        return self.setup.rooms_for(self.person)

    @cached_property
    def whole_rooms(self) -> tuple[int, ...]:
        """Those of several beds that they may end up having alone."""
        return tuple(room for room in self.rooms if self.setup.may_hold_whole(self.person, room))

    @property
    def never_shares(self) -> bool:
        return self.setup.people[self.person].heads > 1

    @property
    def total(self) -> int | None:
        return self.setup.total_over(sum(self.setup.rooms[room].beds for room in self.rooms))

    @property
    def common_part(self) -> int:
        return self.setup.common_parts[self.person]

    @property
    def personal_part(self) -> int:
        return self.setup.personal.amounts[self.person]

    def would_pay(self, room_part: int) -> int:
        """All that they would pay for a place at this price."""
        rent, parts = room_part + self.common_part, self.setup.personal
        return rent + stopped_part(self.personal_part, rent, parts.least_rents[self.person], parts.unit)

    @cached_property
    def start(self) -> Bid:
        """The starting prices. They cover the rent to the cent even where bids are taken as given."""
        bid = starting_bid(self.setup, self.person, self.paid)
        return level(replace(self.setup, free_bids=False), bid)

    @property
    def is_one_question(self) -> bool:
        """Whether the whole bid follows from the difference between two rooms."""
        plain = all(self.setup.rooms[room].beds == 1 for room in self.rooms) and not self.setup.extras
        return len(self.rooms) == 2 and plain and self.total is not None

    def by_room(self, amounts: Sequence[int]) -> tuple[int | None, ...]:
        """An amount for each of `rooms`, in the order of the set-up, with None for the other rooms."""
        given = dict(zip(self.rooms, amounts, strict=True))
        return tuple(given.get(room) for room in range(len(self.setup.rooms)))

    def open_amounts(self, amounts: Sequence[int | None]) -> list[int]:
        """The reverse of `by_room`."""
        return [amounts[room] or 0 for room in self.rooms]
