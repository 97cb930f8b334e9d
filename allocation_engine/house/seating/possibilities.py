"""What a set-up alone tells about who can end up where, so that a form asks only what can matter."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from typing import Any

import numpy as np

from ... import inputs
from ...rules import RULES
from ..work import Work
from .housing import Housing, read_cannot_take, read_housing
from .shared_rooms import find_seating

ASKING_WORK = 100_000


def can_be_held_whole(
    people: int,
    *,
    rooms: int,
    beds: Sequence[int] | None = None,
    heads: Sequence[int] | None = None,
    cannot_take: Sequence[Collection[int] | None] | None = None,
    kept: Sequence[tuple[int, int] | None] | None = None,
    stay: Sequence[int | None] | None = None,
) -> tuple[tuple[bool, ...], ...]:
    """Where a whole-room bid can matter. The parameters, and `InvalidProblem`, are those of `check_setup`.

    Returns
    -------
    tuple of tuple of bool
        `[person][room]`: the room has several beds, and this person could end up alone in it. With `stay`: one
        person lives in it, and this person could take it. True also where the search was cut short.

    Examples
    --------
    >>> can_be_held_whole(2, rooms=2, beds=[2, 1], cannot_take=[[], [1]])
    ((False, False), (True, False))
    """
    housing = _read(people, rooms, beds, heads, cannot_take, kept, stay)
    table, possible = np.zeros((people, rooms), dtype=bool), _Possibilities(housing)
    spare = int(housing.beds.sum()) - len(housing.bidders)
    for room in np.flatnonzero(housing.beds[:rooms] > 1).tolist():
        if housing.stay is not None:
            table[housing.bidders, room] = housing.allowed[:, room] & (housing.stay.count(room) == 1)
        elif housing.beds[room] - 1 <= spare:
            table[housing.bidders, room] = [possible.can(at, room, alone=True) for at in range(len(housing.bidders))]
    return tuple(map(tuple, table.tolist()))


def sole_takers(
    people: int,
    *,
    rooms: int,
    beds: Sequence[int] | None = None,
    heads: Sequence[int] | None = None,
    cannot_take: Sequence[Collection[int] | None] | None = None,
    kept: Sequence[tuple[int, int] | None] | None = None,
    stay: Sequence[int | None] | None = None,
) -> tuple[int | None, ...]:
    """The rooms that only one person can end up in. The others' bids on such a room cost them nothing to inflate.

    The parameters, and `InvalidProblem`, are those of `check_setup`.

    Returns
    -------
    tuple of int or None
        Per room, that person. None where several can or nobody can, with `stay`, and if only one person bids.

    Examples
    --------
    >>> sole_takers(3, rooms=3, cannot_take=[[], [], [0, 1]])
    (None, None, 2)
    """
    housing = _read(people, rooms, beds, heads, cannot_take, kept, stay)
    if housing.stay is not None or len(housing.bidders) < 2:
        return (None,) * rooms
    possible = _Possibilities(housing)

    def sole_taker(room: int) -> int | None:
        takers = (person for at, person in enumerate(housing.bidders) if possible.can(at, room, alone=False))
        first, second = next(takers, None), next(takers, None)
        return first if second is None else None

    return tuple(sole_taker(room) for room in range(rooms))


def rules_on_offer(
    people: int,
    *,
    rooms: int,
    beds: Sequence[int] | None = None,
    heads: Sequence[int] | None = None,
    cannot_take: Sequence[Collection[int] | None] | None = None,
    kept: Sequence[tuple[int, int] | None] | None = None,
    stay: Sequence[int | None] | None = None,
) -> tuple[str, ...]:
    """The rules that these rooms and people allow. The parameters, and `InvalidProblem`, are those of `check_setup`.

    Returns
    -------
    tuple of str
        The keys of `RULES` that can be carried out, and keep their claim, whatever the bids.

    Examples
    --------
    >>> rules_on_offer(3, rooms=2, beds=[2, 1], heads=[2, 1, 1])
    ('maximin', 'min-max-rent', 'max-min-rent', 'strategy-proof')
    """
    housing = _read(people, rooms, beds, heads, cannot_take, kept, stay)
    finite = housing.distances_are_finite()
    unbalanced = housing.stay is None and not housing.couples_compete_for_beds()
    return tuple(
        rule.id for rule in RULES.values() if (finite or not rule.needs_distances) and (unbalanced or rule.balanced)
    )


def _read(people: Any, rooms: Any, beds: Any, heads: Any, cannot_take: Any, kept: Any, stay: Any) -> Housing:
    shape = inputs.whole(people, "people", least=1), inputs.whole(rooms, "rooms", least=0)
    return read_housing(read_cannot_take(cannot_take, *shape), beds, heads, kept, stay, ("rooms", "cannot_take"))


class _Possibilities:
    """Whether everyone can be housed with one bidder in one room. Alike bidders and alike rooms share an answer."""

    def __init__(self, housing: Housing) -> None:
        self.housing, self.work = housing, Work(ASKING_WORK)
        self.bidders = [
            (row.tobytes(), bool(flag)) for row, flag in zip(housing.allowed, housing.never_share, strict=True)
        ]
        self.rooms = [(row.tobytes(), int(beds)) for row, beds in zip(housing.allowed.T, housing.beds, strict=True)]
        self.known: dict[object, bool] = {}

    def can(self, bidder: int, room: int, *, alone: bool) -> bool:
        housing = self.housing
        if not housing.allowed[bidder, room]:
            return False
        if housing.anyone_anywhere or self.work.ran_out:
            return True
        if (key := (self.bidders[bidder], self.rooms[room], alone)) not in self.known:
            allowed = housing.allowed.copy()
            if alone:
                allowed[:, room] = False
            allowed[bidder] = np.arange(len(housing.beds)) == room
            found = find_seating(allowed, housing.beds, housing.never_share, self.work)
            self.known[key] = found is not None or self.work.ran_out
        return self.known[key]
