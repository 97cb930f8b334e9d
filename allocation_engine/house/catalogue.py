"""Many hand-outs at once: their totals, and which of them limits rule out, worked out on stacked tables.

Envy-freeness needs bundles to be well assigned, not well made. So where the hand-out of greatest total does not fit
the limits, one with other empty rooms, or with the extras attached to other rooms, may.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from itertools import accumulate, islice, product

import numpy as np

from ..graphs import all_shortest_paths, best_matchings, is_finite
from ..inputs import Flags, Ints
from ..limits import Limits
from .bids import Bids
from .plan import Plan
from .squares import Allocation, Bundle
from .work import Work

MAX_HAND_OUTS = 5_000


def capacity(people: int) -> int:
    """How many hand-outs are looked at: `MAX_HAND_OUTS` up to six people, and fewer as each costs more."""
    return min(MAX_HAND_OUTS, (60_000 + 5 * people**2) * 200 // (people**2 * (people + 60)))


def sets_of_places(beds: list[int], people: int) -> Iterator[list[int]]:
    """Every way to choose a place for each of so many people, as a sorted list of rooms."""
    beds_from = [*accumulate(reversed(beds))][::-1]
    stack: list[tuple[int, list[int]]] = [(0, [])]
    while stack:
        room, places = stack.pop()
        waiting = people - len(places)
        if not waiting:
            yield places
        elif room < len(beds):
            fewest = max(0, waiting - (beds_from[room] - beds[room]))
            stack += [(room + 1, places + [room] * count) for count in range(fewest, min(beds[room], waiting) + 1)]


class Catalogue:
    """Hand-outs by falling total: all of them if `complete`, or else those a few moves from `start`."""

    def __init__(self, plan: Plan, bids: Bids, start: Allocation) -> None:
        self.plan = plan
        listed = _all_hand_outs(plan)
        self.complete = listed is not None
        rooms, attached = listed or _nearby_hand_outs(plan, bids, start)  # [hand-out, place] and [hand-out, extra]
        places = np.arange(plan.people)

        alone = (rooms[:, :, None] == rooms[:, None, :]).sum(axis=2, keepdims=True) == 1
        values = np.where(alone, bids.whole.T[rooms], bids.per_bed.T[rooms])  # [hand-out, place, bidder]
        for extra, place in enumerate(attached.T):
            values[np.arange(len(values)), place] += bids.extras[:, extra]
        possible, holders = best_matchings(values)
        totals = np.take_along_axis(values[possible], holders[:, :, None], axis=2)[:, :, 0].sum(axis=1, dtype=object)
        order = np.argsort(-totals, kind="stable")

        self.totals: list[int] = totals[order].tolist()
        self._rooms, self._attached, self._holders = rooms[possible][order], attached[possible][order], holders[order]
        seen = np.take_along_axis(values[possible][order].swapaxes(1, 2), self._holders[:, :, None], axis=1)
        margins = seen[:, places, places][:, :, None] - seen  # as in `EnvyFreePrices`
        self._distances = all_shortest_paths(margins)
        self._trades = margins + self._distances.swapaxes(1, 2) == 0  # [r, j]: r's holder has j in some tie

    def allocation(self, at: int) -> Allocation:
        extras: list[list[int]] = [[] for _ in range(self.plan.people)]
        for extra, place in enumerate(self._attached[at].tolist()):
            extras[place].append(extra)
        rooms = self._rooms[at].tolist()
        return tuple(Bundle(rooms[place], tuple(extras[place])) for place in self._holders[at].argsort().tolist())

    def screen(self, limits: Limits) -> list[tuple[int, int]]:
        """The hand-outs that fit the floors and ceilings, each with an amount that budgets must at least rise by."""
        rent, people, distances = self.plan.room_rent, self.plan.people, self._distances

        def greatest(ceilings: Ints) -> Ints:
            return (ceilings[:, None, :] + distances).min(axis=2)

        low = (limits.floors[self._rooms][:, :, None] - distances).max(axis=1)
        high = greatest(limits.ceilings[self._rooms])
        fits: Flags = (low <= high).all(axis=1) & (_sums(low) <= rent) & (_sums(high) >= rent)

        # No assignment does better than to give each bundle the greatest budget of those who could have it.
        budgets = limits.budgets - limits.surcharges
        within = greatest(np.where(self._trades, budgets[self._holders][:, :, None], budgets.min()).max(axis=1))
        short = rent - np.minimum(_sums(within), sum(budgets.tolist()))
        raises = np.maximum(-(-short // people), (low - within).max(axis=1))
        return [(at, max(int(raises[at]), 0)) for at in np.flatnonzero(fits).tolist()]

    def hopeful(self, limits: Limits) -> list[int]:
        """The hand-outs that may fit, if need be by rounding."""
        rounding = limits.unit if limits.unit > 1 else 0
        return [at for at, least_raise in self.screen(limits) if least_raise <= rounding]


def _sums(amounts: Ints) -> Ints:
    return amounts.sum(axis=1, dtype=object)  # several infinities would overflow


def _all_hand_outs(plan: Plan) -> tuple[Ints, Ints] | None:
    people, (least, most) = plan.people, plan.extras_each
    room_for = capacity(people) // people**plan.extras
    sets = list(islice(sets_of_places(plan.housing.beds.tolist(), people), room_for + 1))
    if len(sets) > room_for:
        return None
    ways = np.array(list(product(range(people), repeat=plan.extras)), dtype=np.int64)
    counts = (ways[:, :, None] == np.arange(people)).sum(axis=1)
    ways = ways[((least <= counts) & (counts <= most)).all(axis=1)]
    return np.repeat(sets, len(ways), axis=0), np.tile(ways, (len(sets), 1))


def _nearby_hand_outs(plan: Plan, bids: Bids, start: Allocation) -> tuple[Ints, Ints]:
    """Those that the fewest moves reach from `start`."""
    owners = dict(sorted((extra, person) for person, bundle in enumerate(start) for extra in bundle.extras))
    found = [([bundle.room for bundle in start], list(owners.values()))]
    seen, work, enough = set(), Work(40_000), capacity(plan.people) // 3
    for rooms, attached in found:
        for other in _moves(plan, bids, rooms, attached):
            if len(found) > enough or not work.allows(10 + (plan.people + plan.extras) // 2):
                return _stacked(found)
            first_extra = {place: extra for extra, place in enumerate(other[1])}
            key = tuple(sorted(other[0])), tuple((other[0][place], first_extra[place]) for place in other[1])
            if key not in seen:
                seen.add(key)
                found.append(other)
    return _stacked(found)


def _stacked(hand_outs: list[tuple[list[int], list[int]]]) -> tuple[Ints, Ints]:
    rooms, attached = zip(*hand_outs, strict=True)
    return np.array(rooms, dtype=np.int64), np.array(attached, dtype=np.int64)


def _moves(plan: Plan, bids: Bids, rooms: list[int], attached: list[int]) -> Iterator[tuple[list[int], list[int]]]:
    """Somebody moves to an empty bed, or an extra to somebody else, who may give one back. Small losses come first.

    Before all those comes each person's best move out of a room with a limit, as that limit may be the obstacle.
    """
    people, (least, most) = np.arange(plan.people), plan.extras_each
    empty = np.flatnonzero(np.bincount(rooms, minlength=len(plan.housing.beds)) < plan.housing.beds)
    to_room = bids.whole[people, rooms][:, None] - bids.whole[:, empty]
    limits = plan.limits
    if len(empty):
        limited = np.flatnonzero((limits.floors[rooms] > limits.floors.min()) | is_finite(limits.ceilings[rooms]))
        to_room[limited, to_room[limited].argmin(axis=1)] = -1
    to_person = bids.extras[attached, np.arange(plan.extras)][:, None] - bids.extras.T
    held = Counter(attached)
    for move in np.concatenate([to_room.ravel(), to_person.ravel()]).argsort(kind="stable").tolist():
        if move < to_room.size:
            person, at = divmod(move, len(empty))
            yield [*rooms[:person], int(empty[at]), *rooms[person + 1 :]], attached
            continue
        extra, taker = divmod(move - to_room.size, plan.people)
        giver, moved = attached[extra], [*attached[:extra], taker, *attached[extra + 1 :]]
        if held[giver] > least and held[taker] < most:
            yield rooms, moved
        elif held[taker]:
            moved[attached.index(taker)] = giver
            yield rooms, moved
