"""Who can take which room: ruled-out rooms, couples, rooms that are kept, and staying put."""

from __future__ import annotations

from collections import Counter
from collections.abc import Collection, Set
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from ... import inputs
from ...errors import InvalidProblem
from ...graphs import strong_components
from ...inputs import Flags, Ints
from ...nodesets import row_sets
from ..work import Work
from .shared_rooms import find_seating

SEATING_WORK = 100_000


@dataclass(frozen=True, repr=False, eq=False)
class Housing:
    """The rooms that are open to those who bid. Rows are bidders; whoever keeps a room has left with it.

    A house with no rooms has one stand-in room, with a bed for everyone.
    """

    kept: dict[int, tuple[int, int]]  # person: (room, rent)
    bidders: list[int]
    has_rooms: bool
    built: list[int]  # each room's beds
    beds: Ints  # the same, but 0 for a room that is not on offer
    allowed: Flags  # [bidder, room]
    never_share: Flags  # per bidder
    stay: list[int] | None  # a room per bidder

    @cached_property
    def restricted(self) -> bool:
        """Whether somebody cannot take a room that is on offer."""
        return not self.allowed[:, self.beds > 0].all()

    @cached_property
    def may_share(self) -> Flags:
        """[bidder, room]: they can take one of its beds, whoever has the others."""
        return self.allowed & ~(self.never_share[:, None] & (self.beds > 1))

    @cached_property
    def anyone_anywhere(self) -> bool:
        return bool(self.may_share[:, self.beds > 0].all())

    @cached_property
    def _search(self) -> tuple[Ints | None, bool]:
        if self.stay is not None:
            return (np.array(self.stay) if self.beds[self.stay].all() else None), False
        people = len(self.bidders)
        if self.anyone_anywhere:
            places = np.repeat(np.arange(len(self.beds)), np.minimum(self.beds, people))
            return (places[:people] if len(places) >= people else None), False
        work = Work(SEATING_WORK)
        return find_seating(self.allowed, self.beds, self.never_share, work), work.ran_out

    @property
    def seating(self) -> Ints | None:
        """Some room for every bidder, if that can be found."""
        return self._search[0]

    def without(self, rooms: Flags) -> Housing:
        return replace(self, beds=self.beds * ~rooms, allowed=self.allowed & ~rooms)

    def with_heads(self, heads: list[int]) -> Housing:
        return replace(self, never_share=np.array([heads[person] > 1 for person in self.bidders], dtype=bool))

    def couples_compete_for_beds(self) -> bool:
        """Whether a room could go whole to a couple or by the bed to others. Overbidding can then decide which."""
        spare = self.beds.sum() - len(self.bidders)
        either = self.allowed[self.never_share].any(axis=0) & (self.may_share.sum(axis=0) > 1)
        return bool((either & (self.beds > 1) & (self.beds - 1 <= spare)).any())

    def distances_are_finite(self) -> bool:
        """Whether, whatever the bids, a chain of possible moves leads from every room in use to every other."""
        if self.anyone_anywhere or len(self.bidders) < 2:
            return True
        if self.stay is None and (self.beds.max() > 1 or self.beds.sum() > len(self.bidders)):
            return False  # which rooms are in use, and how, depends on the bids
        # All assignments to the same rooms have the same components.
        assert self.seating is not None
        alone = np.bincount(self.seating)[self.seating] == 1
        moves = np.where(alone, self.allowed[:, self.seating], self.may_share[:, self.seating])
        return len(strong_components(row_sets(moves))) == 1


def read_cannot_take(value: Any, people: int, rooms: int) -> Flags:
    """[person, room]: the room is not ruled out for them."""
    allowed = np.ones((people, rooms), dtype=bool)
    if value is not None:
        for person, entry in enumerate(inputs.sequence(value, "cannot_take", people)):
            listed: Collection[Any] = (
                entry if isinstance(entry, Set) else inputs.sequence(() if entry is None else entry, "cannot_take")
            )
            allowed[person, [inputs.index(room, "cannot_take", rooms) for room in listed]] = False
    return allowed


def read_housing(allowed: Flags, beds: Any, heads: Any, kept: Any, stay: Any, names: tuple[str, str]) -> Housing:
    """`names` are what the caller calls the arguments that give the rooms and rule some out."""
    people, rooms = allowed.shape
    built, heads = inputs.counts(beds, "beds", rooms), inputs.counts(heads, "heads", people)
    if rooms and sum(built) < people:
        raise InvalidProblem(
            names[0],
            "too-few-places",
            f"there are {people} people but only {sum(built)} places; add beds, or add a stand-in room such as "
            "'living elsewhere' for each person left over, and let everyone bid on it",
        )
    keepers = _read_kept(kept, people, rooms)
    _check_occupants("kept", {person: room for person, (room, _) in keepers.items()}, built, heads)
    bidders = [person for person in range(people) if person not in keepers]
    on_offer = np.array(built or [people])
    on_offer[[room for room, _ in keepers.values()]] = 0
    housing = Housing(
        kept=keepers,
        bidders=bidders,
        has_rooms=rooms > 0,
        built=built,
        beds=on_offer,
        allowed=allowed[bidders] & (on_offer > 0) if rooms else np.ones((people, 1), dtype=bool),
        never_share=np.array([rooms > 0 and heads[person] > 1 for person in bidders], dtype=bool),
        stay=_read_stay(stay, allowed, built, heads, keepers),
    )
    if housing.seating is None:
        raise _why_not_housed(housing, *names)
    return housing


def _read_kept(value: Any, people: int, rooms: int) -> dict[int, tuple[int, int]]:
    kept = {}
    for person, entry in enumerate(() if value is None else inputs.sequence(value, "kept", people)):
        if entry is not None:
            room, rent = inputs.sequence(entry, "kept", 2)
            kept[person] = inputs.index(room, "kept", rooms), inputs.whole(rent, "kept", f"the rent of entry {person}")
    return kept


def _read_stay(
    value: Any, allowed: Flags, beds: list[int], heads: list[int], kept: dict[int, tuple[int, int]]
) -> list[int] | None:
    entries = () if value is None else inputs.sequence(value, "stay", len(heads))
    if all(entry is None for person, entry in enumerate(entries) if person not in kept):
        return None
    rooms, taken = {}, {room for room, _ in kept.values()}
    for person, entry in enumerate(entries):
        if person in kept:
            if entry is not None and inputs.index(entry, "stay", len(beds)) != kept[person][0]:
                raise InvalidProblem("stay", "not-an-assignment", "somebody keeps another room", person=person)
            continue
        if entry is None:
            raise InvalidProblem("stay", "room-missing", "name everyone's room, or nobody's", person=person)
        room = rooms[person] = inputs.index(entry, "stay", len(beds))
        if room in taken:
            message = "a kept room is closed to others; give everyone in it a rent, or nobody"
            raise InvalidProblem("stay", "room-is-kept", message, person=person, room=room)
        if not allowed[person, room]:
            message = "somebody cannot take the room that they have; allow it, or name another"
            raise InvalidProblem("stay", "own-room-ruled-out", message, person=person, room=room)
    _check_occupants("stay", rooms, beds, heads)
    return list(rooms.values())


def _check_occupants(argument: str, rooms: dict[int, int], beds: list[int], heads: list[int]) -> None:
    counts = Counter(rooms.values())
    for person, room in rooms.items():
        if counts[room] > beds[room]:
            message = "a room has more people than beds; add a bed, or name another room"
            raise InvalidProblem(argument, "room-overfull", message, person=person, room=room)
        if counts[room] > 1 and heads[person] > 1:
            message = "a bidder of several heads never shares a room; name another, or enter them one by one"
            raise InvalidProblem(argument, "couple-must-share", message, person=person, room=room)


def _why_not_housed(housing: Housing, rooms: str, ruled_out: str) -> InvalidProblem:
    if housing.beds.sum() < len(housing.bidders):
        return InvalidProblem(rooms, "too-few-places", "the rooms that nobody keeps have too few beds; add some")
    if housing._search[1]:
        return InvalidProblem(ruled_out, "no-assignment-found", "no way to house everyone was found; rule out less")
    if replace(housing, never_share=np.zeros_like(housing.never_share)).seating is not None:
        message = "a bidder of several heads never shares a room; add a room, or enter them one by one"
        return InvalidProblem("heads", "couple-must-share", message)
    homeless = [person for person, row in zip(housing.bidders, housing.allowed, strict=True) if not row.any()]
    message = "not everyone can have a room that they can take; rule out fewer rooms, or add one"
    return InvalidProblem(ruled_out, "no-assignment", message, person=homeless[0] if homeless else None)
