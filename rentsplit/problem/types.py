"""The nouns: a house's set-up, one person's bid, and one person's share. Amounts are minor units."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import date
from decimal import Decimal
from functools import cached_property
from typing import Any

from allocation_engine import (
    RULES,
    InvalidProblem,
    PersonalParts,
    can_be_held_whole,
    check_personal_parts,
    common_shares,
    personal_parts,
    sole_takers,
)
from rentsplit.money.currency import Currency

DEFAULT_RULE = "maximin"
PERIOD_DAYS = {"week": 7, "fortnight": 14, "four-weeks": 28}
PERIOD_MONTHS = {"month": 1, "quarter": 3}
PERIODS = ("month", "week", "fortnight", "four-weeks", "quarter", "stay")
SIZE_UNITS = ("", "m2", "sqft")
BILL_SHARING = ("head", "use", "rent")


@dataclass(frozen=True)
class Room:
    name: str
    note: str = ""
    beds: int = 1
    min_rent: int | None = None
    max_rent: int | None = None
    id: int | None = None  # set in a stored house, so that an edit can tell a new room from a new spelling
    size: Decimal | None = None
    adjust: Decimal = Decimal(0)  # percent, for its features
    features: tuple[str, ...] = ()  # the form's memory of what was ticked; only `adjust` counts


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
    cannot_take: tuple[int, ...] = ()  # indices into rooms
    room: int | None = None  # the one that they have
    rent: int | None = None  # with `room`: they keep it, and this is all that they pay
    first_day: date | None = None
    last_day: date | None = None
    vacant: bool = False  # a housemate who is not yet found
    weight: int | None = None  # in millionths of all weights, so that no income is kept
    personal: int | None = None  # agreed: how much more they pay than another would in their place
    personal_reason: str = ""
    guest: int | None = None  # of a vacant place on a holiday: the member who left it, and still pays for it

    @property
    def keeps(self) -> bool:
        return self.rent is not None

    @property
    def has_left(self) -> bool:
        """Whether this is the place of somebody who left, and not one for a housemate not yet found."""
        return self.vacant and self.id is None

    def lives_there(self, day: date) -> bool:
        return not self.vacant and (self.first_day or day) <= day <= (self.last_day or day)

    def is_gone(self, day: date) -> bool:
        """Whether their stay has ended before `day`."""
        return (self.last_day or day) < day


@dataclass(frozen=True)
class Bill:
    name: str
    amount: int
    by: str = "head"
    payer: str = ""  # the name of whoever pays it for all, if that is not the rent's payer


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
    prefer_whole: bool = False
    home_size: Decimal | None = None
    size_unit: str = ""
    feature_percents: tuple[tuple[str, Decimal], ...] = ()  # the form's memory, sorted by feature
    period: str = "month"
    periods_from: date | None = None  # any day on which a period begins; by default the first day
    first_day: date | None = None
    last_day: date | None = None
    bills: tuple[Bill, ...] = ()
    deposit: int | None = None
    pay_to: str = ""
    due_day: int | None = None
    bid_by: date | None = None
    by_weight: int = 100  # percent: how much the weights count
    prorated: bool = False  # of a stored split: its holiday's shares are for all nights, and go by days as a rent does

    @property
    def places(self) -> int:
        return sum(room.beds for room in self.rooms)

    @property
    def heads(self) -> int:
        return sum(person.heads for person in self.people)

    @property
    def looking(self) -> bool:
        """Whether there is nothing to divide yet, only a shortlist of flats."""
        return not self.rooms and not self.extras

    @property
    def has_sizes(self) -> bool:
        return bool(self.rooms) and all(room.size is not None for room in self.rooms)

    def index_of(self, person_id: int) -> int | None:
        return next((index for index, person in enumerate(self.people) if person.id == person_id), None)

    # The rule

    @property
    def balanced(self) -> bool:
        """Whether the rule makes the shares add up to the rent."""
        return RULES[self.rule].balanced

    def takes(self, option: str) -> bool:
        """Whether the rule allows an argument of `solve_house`, such as ``budgets``."""
        return option not in RULES[self.rule].refuses

    @property
    def has_limits(self) -> bool:
        return replace(self, round_to=None, prefer_whole=False) != self.without_limits()

    def without_limits(self) -> Setup:
        rooms = tuple(replace(room, min_rent=None, max_rent=None) for room in self.rooms)
        return replace(self, rooms=rooms, max_compensation=None, round_to=None, prefer_whole=False)

    def floor_of(self, room: Room) -> int | None:
        """The least that this room may cost, by its own limit and the house's."""
        floors = [room.min_rent, None if self.max_compensation is None else -self.max_compensation]
        return max((floor for floor in floors if floor is not None), default=None)

    # Who can take which room

    @cached_property
    def seekers(self) -> tuple[int, ...]:
        """Those whose rent is still to be found: all who keep no room."""
        return tuple(index for index, person in enumerate(self.people) if not person.keeps)

    @property
    def bidders(self) -> tuple[int, ...]:
        return () if self.needs_no_bids else tuple(index for index in self.seekers if not self.people[index].vacant)

    @cached_property
    def open_rooms(self) -> tuple[int, ...]:
        """The rooms that nobody keeps."""
        kept = {person.room for person in self.people if person.keeps}
        return tuple(room for room in range(len(self.rooms)) if room not in kept)

    @cached_property
    def open_places(self) -> int:
        return sum(self.rooms[room].beds for room in self.open_rooms)

    @property
    def has_spare_places(self) -> bool:
        return self.open_places > len(self.seekers)

    @property
    def stays_put(self) -> bool:
        """Whether everyone has a room already, and some rent is still to be found."""
        return bool(self.seekers) and all(person.room is not None for person in self.people)

    def free_to_move(self) -> Setup:
        """The same house, with only those who keep a room tied to it."""
        return replace(self, people=tuple(one if one.keeps else replace(one, room=None) for one in self.people))

    def rooms_for(self, person: int | None) -> tuple[int, ...]:
        """The rooms that this person bids on; none for a keeper. For None, all open rooms."""
        if person is None:
            return self.open_rooms
        ruled_out = set(self.people[person].cannot_take)
        return () if self.people[person].keeps else tuple(room for room in self.open_rooms if room not in ruled_out)

    def can_take(self, person: int, room: int) -> bool:
        one = self.people[person]
        return room == one.room if one.keeps else room in self.open_rooms and room not in one.cannot_take

    def may_hold_whole(self, person: int, room: int) -> bool:
        """Whether to ask this person what a room of several beds is worth to them alone."""
        return self.rooms[room].beds > 1 and self.takes("whole_room_bids") and self._held_whole[person][room]

    @cached_property
    def _held_whole(self) -> tuple[tuple[bool, ...], ...]:
        try:
            return can_be_held_whole(len(self.people), **self.housing)
        except InvalidProblem:  # a stored house in which a couple has to share
            return ((False,) * len(self.rooms),) * len(self.people)

    @cached_property
    def foregone(self) -> tuple[tuple[int, int], ...]:
        """Each room that only one person can end up in, with that person. Others' bids on it would cost nothing."""
        if not any(person.cannot_take for person in self.people):
            return ()
        takers = sole_takers(len(self.people), **self.housing)
        return tuple((room, person) for room, person in enumerate(takers) if person is not None)

    @property
    def housing(self) -> dict[str, Any]:
        """Who can live where, as the engine's keyword arguments."""
        people = self.people
        return {
            "rooms": len(self.rooms),
            "beds": [room.beds for room in self.rooms] or None,
            "heads": [one.heads for one in people],
            "cannot_take": [one.cannot_take for one in people] if any(one.cannot_take for one in people) else None,
            "kept": [(one.room, one.rent) if one.keeps else None for one in people] if self.has_keepers else None,
            "stay": [None if one.keeps else one.room for one in people] if self.stays_put else None,
        }

    @property
    def has_keepers(self) -> bool:
        return len(self.seekers) < len(self.people)

    @property
    def rents_were_typed(self) -> bool:
        """Whether all who live there keep a room. Their rents are then just what they pay, fixed against no bidder."""
        return all(one.keeps or one.vacant for one in self.people)

    # What follows the person and not the room

    @property
    def incomes_count(self) -> bool:
        return bool(self.by_weight) and any(one.weight for one in self.people)

    @property
    def earners(self) -> tuple[Person, ...]:
        """Those whose income could count."""
        typed = self.rents_were_typed
        return tuple(one for one in self.people if not one.has_left and (typed or not one.keeps))

    @property
    def can_go_by_income(self) -> bool:
        return len(self.earners) > 1 and bool(self.rooms) and self.balanced and self.period != "stay"

    @property
    def has_personal_parts(self) -> bool:
        """Whether any are asked for, though they may come to nothing."""
        return any(one.weight or one.personal for one in self.people)

    @property
    def needs_no_bids(self) -> bool:
        """Whether all share one room, as partners do, so that their personal parts say everything."""
        return (
            self.has_personal_parts and len(self.rooms) == 1 and self.balanced and not (self.extras or self.has_keepers)
        )

    @property
    def by_nights(self) -> bool:
        """Whether it is a holiday, on which a share is all that a guest pays."""
        return self.period == "stay" and bool(self.rooms and self.first_day and self.last_day) and not self.prorated

    def nights_of(self, guest: Person) -> int:
        first, last = guest.first_day or self.first_day, guest.last_day or self.last_day
        return max((last - first).days, 0) + 1 if first and last else 1

    @cached_property
    def personal(self) -> PersonalParts:
        """The parts that these terms ask for. Those of a split are in its shares, and stand until others are agreed."""
        return self.parts_for([self.nights_of(one) for one in self.people] if self.by_nights else None)

    def parts_for(self, nights: Sequence[int] | None) -> PersonalParts:
        people, whole = self.people, self.currency.whole
        if not self.has_personal_parts and nights is None:
            return PersonalParts((0,) * len(people), (0,) * len(people), self.round_to or 1)
        heads = [one.heads for one in people]
        terms: dict[str, Any] = {
            "weights": [None if one.keeps or nights else one.weight for one in people],
            "nights": nights,
            "by_weight": self.by_weight,
            "agreed": [None if one.keeps else one.personal for one in people],
            "common_rent": self.common_rent,
            "kept": self.housing["kept"],
            "unit": self.round_to or (whole if self.prefer_whole and self.rent % whole == 0 else 1),
        }
        parts = personal_parts(self.rent, heads, **terms)
        check_personal_parts(parts, self.rent, heads, **terms)
        return parts

    # What bids add up to

    @cached_property
    def common_parts(self) -> tuple[int, ...]:
        return common_shares(self.common_rent, [person.heads for person in self.people])

    @cached_property
    def open_rent(self) -> int:
        """What the open rooms must bring in: the rent less the kept rents and the others' common parts."""
        return self.rent - sum(
            part if person.rent is None else person.rent
            for person, part in zip(self.people, self.common_parts, strict=True)
        )

    @property
    def bid_total(self) -> int | None:
        """What somebody who can take every open room spreads over them and the extras. None: anything."""
        return self.total_over(self.open_places)

    def total_over(self, places: int) -> int | None:
        """An even share for each of so many places, or None where bids are taken as given."""
        if self.free_bids or not places or not self.seekers or not self.balanced:
            return None
        return self.open_rent * places // len(self.seekers)


@dataclass(frozen=True, repr=False)
class Bid:
    """One person's secret. It has no repr, so that it cannot reach a log or a traceback."""

    rooms: tuple[int | None, ...]  # per bed; None for a room that they cannot take
    extras: tuple[int, ...] = ()
    budget: int | None = None
    whole_rooms: tuple[int | None, ...] = ()  # per room, for having it alone; None or empty: as per bed
    strain: int | None = None  # how many times each unit over the budget hurts; None: the budget is hard

    def for_room(self, room: int, *, whole: bool = False) -> int | None:
        alone = self.whole_rooms[room] if whole and self.whole_rooms else None
        return self.rooms[room] if alone is None else alone

    def strain_at(self, rent: int) -> int:
        """What paying `rent` in all hurts beyond the money itself, under a soft budget."""
        return 0 if self.budget is None else ((self.strain or 1) - 1) * max(rent - self.budget, 0)

    def worth(self, share: Share) -> int:
        """What this bidder offered for the room and extras of `share`. A room that they cannot take counts nothing."""
        room = 0 if share.room is None else self.for_room(share.room, whole=share.whole)
        return (room or 0) + sum(self.extras[extra] for extra in share.extras)


@dataclass(frozen=True)
class Share:
    """What one person gets and pays. Rooms and extras are indices into the set-up."""

    room: int | None
    extras: tuple[int, ...]
    room_part: int  # for the room and extras together
    common_part: int = 0
    whole: bool = False  # alone in a room of several beds
    personal_part: int = 0  # for their weight, their nights, or as agreed
    stopped: int = 0  # how much lower a negative personal part would be, did it not stop at the least rent
    nights: int | None = None  # on a holiday: `rent` is then all that this guest pays, and is not spread over days

    @property
    def on_top(self) -> int:
        """What goes with the person to any room."""
        return self.common_part + self.personal_part

    @property
    def rent(self) -> int:
        return self.room_part + self.on_top
