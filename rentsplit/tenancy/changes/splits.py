"""Changes that give people other rooms and rents: a whole new split, or some shares by hand.

Each was made for the house as it was on its day. What is entered for an earlier day afterwards carries through it.
"""

from collections.abc import Sequence
from dataclasses import replace
from enum import StrEnum
from typing import Any, NamedTuple, Self

from django.utils.translation import gettext as _

from rentsplit.problem.types import Setup, Share
from rentsplit.splits.split import Split, with_whole_rooms

from .. import places
from ..household import Household
from ..periods import START
from .base import Change, Clash, Words
from .people import check_alone


class Origin(StrEnum):
    """How a split came about."""

    RESULT = "result"
    CLOSEST = "closest"
    ADJUSTED = "adjusted"
    NEW_RENT = "new-rent"
    SWAP = "swap"  # the ordinary split, for a house whose staying put left envy
    CHECK_UP = "check-up"  # fair rents near those that the house paid
    FAIR = "fair"  # a check-up found nothing to change
    BY_SIZE = "by-size"
    PICKED = "picked"  # the open rents, once the one who did not bid has picked another room than the cheapest
    CHANGED = "changed"  # by any other kind of change


class NewSplit(Change, kind="split"):
    split: Split
    origin: str
    round: int  # the number of the round whose bids explain it
    proposer: str = ""
    # The house that it replaced: each member with their heads, and the rent. Where `split` differs from that, its
    # round was opened by an edit, and the difference is part of this change.
    among: tuple[tuple[int, int], ...] = ()
    rent_before: int | None = None
    weights_before: tuple[int | None, ...] = ()  # as `_weights` gives them
    own_parts: bool = False  # its round was opened for other weights or agreed amounts

    stored = ("split", "origin", "round", "proposer", "among", "rent_before", "weights_before", "own_parts")
    rank = 10
    decision = gives_a_room = True

    def replacing(self, split: Split) -> Self:
        among = tuple((one.id, one.heads) for one in split.setup.people if one.id and not one.vacant)
        old, new = (
            (
                setup.by_weight,
                {(one.id, one.weight, one.personal) for one in setup.people if one.weight or one.personal},
            )
            for setup in map(places.as_setup, (split, self.split))
        )
        weights = _weights(split.setup, among)
        return replace(self, among=among, rent_before=split.setup.rent, weights_before=weights, own_parts=old != new)

    def names(self, member: int) -> bool:
        return self.split.setup.index_of(member) is not None

    def applied(self, household: Household) -> Household:
        if self.split.setup.currency != household.split.setup.currency:  # storage format 2 had a round for that
            household = replace(household, bills=self.split.setup.bills)
        return super().applied(household)

    def resplit(self, split: Split) -> Split:
        new, then = self.split, dict(self.among)
        here = {one.id: place for place, one in enumerate(split.setup.people) if one.id and not one.vacant}
        for place, person in enumerate(new.setup.people):
            if person.id in then and person.id not in here:
                new = places.vacated(new, place)
        for member, place in here.items():
            person, own = split.setup.people[place], new.setup.index_of(member)
            if member not in then and (own is None or new.setup.people[own].vacant):
                own = self._vacancy_for(new, split, place) if own is None else own
                new = places.with_place(
                    new, own, replace(person, cannot_take=(), room=None, rent=None), new.shares[own]
                )
            elif own is not None:
                heads = new.setup.people[own].heads if then.get(member, person.heads) == person.heads else person.heads
                kept = replace(new.setup.people[own], heads=heads, first_day=person.first_day)
                if kept != new.setup.people[own]:
                    new = places.with_place(new, own, kept, new.shares[own])
        for place, (now, bidder) in enumerate(zip(new.setup.people, self.split.setup.people, strict=True)):
            if (now.id, now.heads) != (bidder.id, bidder.heads):
                check_alone(new, place, "heads")
        if [one.heads for one in new.setup.people] != [one.heads for one in self.split.setup.people]:
            moves = places.spread(new, new.setup.common_rent - split.setup.common_rent)
            new = places.with_common_part(places.shifted(new, moves), split.setup.common_rent)
        if new.setup.rent == self.rent_before != split.setup.rent:
            new = places.at_rent(new, split.setup.rent)
        new = self._with_parts_since(new, split)
        return new if new is self.split else places.stopped_at_zero(new)

    def _with_parts_since(self, new: Split, split: Split) -> Split:
        """Earlier weights, or a newcomer in the place of somebody who had a personal part, hold after it too."""
        held = zip(new.setup.people, new.shares, strict=True)
        arrived = any(one.id and not self.names(one.id) and (own.personal_part or own.nights) for one, own in held)
        if self.own_parts or new.setup.by_nights:
            return places.with_fresh_parts(new) if arrived else new
        here = {one.id for one in split.setup.people}
        stayed = [True, *(member in here for member, _heads in self.among)]
        before = self.weights_before or _weights(self.split.setup, self.among)
        weights = zip(stayed, before, _weights(split.setup, self.among), strict=True)
        return (
            places.with_parts_of(new, split) if arrived or any(on and old != now for on, old, now in weights) else new
        )

    def _vacancy_for(self, new: Split, split: Split, place: int) -> int:
        """For somebody who had no part in it: the room that they have, if it leaves that vacant."""
        room = places.room_id(split, place)
        for other, person in enumerate(new.setup.people):
            if person.has_left and places.room_id(new, other) == room:
                return other
        message = _("The split from %(day)s was made without %(name)s, and has no room for them.")
        raise Clash(message % {"day": self.day, "name": split.setup.people[place].name})

    @property
    def alters_weights(self) -> bool:
        before, now = self.weights_before, _weights(self.split.setup, self.among)
        return self.own_parts and before != now and any(before[1:] + now[1:])

    def sentence(self, words: Words) -> str:
        if not self.alters_weights:
            return self._what_holds(words)
        counted = self.split.setup.incomes_count
        incomes = _("The rent is shared by new incomes.") if counted else _("Incomes no longer count.")
        return f"{self._what_holds(words)} {incomes}"

    def _what_holds(self, words: Words) -> str:
        if self.origin == Origin.PICKED:
            return _("A latecomer picked a room.")
        if self.day == START:
            return _("There is a new split.")
        if self.origin == Origin.CHECK_UP:
            return _("Other rents hold from %(day)s, and nobody moves.") % {"day": words.day(self.day)}
        return _("A new split holds from %(day)s.") % {"day": words.day(self.day)}


class Confirmed(NewSplit, kind="confirmed"):
    """A check-up's yes, dated as the split that it checked. It brings newer bids and their promise, and no amount.

    It has no effect once a change for an earlier day has made the split another.
    """

    gives_a_room = False

    def names(self, member: int) -> bool:
        return False

    def applied(self, household: Household) -> Household:
        split, checked = household.split, self.split.setup
        if self._subject(split) != self._subject(self.split):
            return household
        pairs = zip(split.setup.people, checked.people, strict=True)
        people = tuple(replace(now, room=then.room, rent=then.rent) for now, then in pairs)
        return replace(household, split=replace(self.split, setup=replace(split.setup, people=people)))

    @staticmethod
    def _subject(split: Split) -> object:
        setup = split.setup
        held = [(one.id, one.heads, places.holding(split, place)) for place, one in enumerate(setup.people)]
        return held, [room.id for room in setup.rooms], setup.common_rent, [one.guest for one in setup.people]

    def sentence(self, words: Words) -> str:
        return _("A check-up found nothing to change in the rents.")


def _weights(setup: Setup, among: Sequence[tuple[int, int]]) -> tuple[int | None, ...]:
    """How much weights count, and then each of these members'."""
    weights = {one.id: one.weight for one in setup.people}
    return setup.by_weight, *(weights.get(member) for member, _heads in among)


class Row(NamedTuple):
    """One share by hand. Rooms and extras are ids."""

    member: int | None
    had: int | None  # the room that the place had
    room: int | None
    extras: list[int]
    room_part: int


class Shares(Change, kind="shares"):
    """Only the places that it changes, so that it needs and binds nobody else. A new rent alone goes with its room."""

    rows: tuple[Row, ...]
    gap: int = 0  # by how much it changes their sum, to close a surplus or a shortfall
    proposer: str = ""

    stored = ("rows", "gap", "proposer")
    rank = 10
    decision = True

    @classmethod
    def between(cls, before: Split, after: Split, **fields: Any) -> Self:
        rows = (
            Row(
                person.id,
                places.room_id(before, place),
                places.room_id(after, place),
                [after.setup.extras[extra].id or 0 for extra in after.shares[place].extras],
                after.shares[place].room_part,
            )
            for place, person in enumerate(before.setup.people)
            if places.holding(before, place) != places.holding(after, place)
        )
        return cls(rows=tuple(rows), gap=after.total - before.total, **fields)

    @property
    def gives_a_room(self) -> bool:
        return any(row.room != row.had for row in self.rows)

    def names(self, member: int) -> bool:
        return any(row.member == member for row in self.rows)

    def resplit(self, split: Split) -> Split:
        for row in self.rows:  # whoever has moved since still gets the room that they agreed to
            own, heir = split.setup.index_of(row.member or 0), self._place_of(row, split, [])
            if row.room != row.had and own is not None and heir not in (None, own):
                split = places.traded(split, own, heir or 0)
        setup, shares, taken = split.setup, list(split.shares), list[int]()
        rooms: dict[int | None, int | None] = {None: None} | {room.id: at for at, room in enumerate(setup.rooms)}
        extras = {extra.id: at for at, extra in enumerate(setup.extras)}
        for row in self.rows:
            place = self._place_of(row, split, taken)
            if place is None or row.room not in rooms or not extras.keys() >= set(row.extras):
                raise self._clash()
            taken.append(place)
            given = Share(rooms[row.room], tuple(sorted(extras[extra] for extra in row.extras)), row.room_part)
            shares[place] = places.in_room_of(shares[place], given)
        held = sorted(extra for share in shares for extra in share.extras)
        beds = [share.room for share in shares]
        slept_in = [room for room, one in zip(beds, setup.people, strict=True) if not one.guest]
        crowded = any(slept_in.count(room) > setup.rooms[room].beds for at in taken if (room := beds[at]) is not None)
        if crowded or held != list(range(len(setup.extras))):
            raise self._clash()
        after = Split(
            setup, with_whole_rooms(setup, [replace(one, whole=False) if one.whole else one for one in shares]), None
        )
        for place in taken:
            if beds[place] != split.shares[place].room:
                check_alone(after, place, "shares")
        # A rise that was entered since, for an earlier day, is still in these rents afterwards.
        missing = split.total + self.gap - after.total
        return places.moved_by(after, places.spread(after, missing, [place in taken for place in range(len(shares))]))

    @staticmethod
    def _place_of(row: Row, split: Split, taken: list[int]) -> int | None:
        people = split.setup.people
        there = [at for at in range(len(people)) if places.room_id(split, at) == row.had and at not in taken]
        own = [at for at in there if people[at].id == row.member]
        heirs = [at for at in there if people[at].vacant or row.room == row.had]
        return next(iter(own + sorted(heirs, key=lambda at: not people[at].vacant)), None)

    def _clash(self) -> Clash:
        return Clash(
            _("The rooms and rents from %(day)s were set for other rooms than people then have.") % {"day": self.day}
        )

    def sentence(self, words: Words) -> str:
        if self.day == START:
            return _("Rooms and rents are as %(name)s proposed.") % {"name": self.proposer}
        message = _("From %(day)s, rooms and rents are as %(name)s proposed.")
        return message % {"name": self.proposer, "day": words.day(self.day)}
