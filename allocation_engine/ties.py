"""Choosing among efficient assignments: the perfect matchings on the edges that are tight at envy-free prices."""

from __future__ import annotations

from bisect import bisect_left

import numpy as np
from numpy.typing import NDArray

from .graphs import INFINITY, best_matching, first, members, row_sets
from .inputs import Ints
from .lattice import EnvyFreePrices


def break_ties(lattice: EnvyFreePrices, permitted: NDArray[np.bool_] | None = None) -> EnvyFreePrices:
    """Āzacis's rule: each room in turn goes to the lowest bid among those who can still have it, then to the first.

    `permitted[i, j]` narrows who may have which room; the lattice's own assignment must obey it.
    """
    if not lattice.tied:
        return lattice
    edges = lattice.demand if permitted is None else lattice.demand & permitted

    # On a tight edge a bid is the room's price plus the bidder's surplus, so one ranking serves every room.
    ranking = (lattice.own_bids - lattice.within_bids)[lattice.assignment].argsort(kind="stable")
    edges = edges[ranking]
    wants, takers = row_sets(edges), row_sets(np.ascontiguousarray(edges.T))
    room_of = [lattice.assignment[person] for person in ranking.tolist()]
    holder = np.argsort(room_of).tolist()

    waiting = (1 << lattice.size) - 1
    open_rooms = {room: component for component in lattice.components for room in members(component)}
    for room in range(lattice.size):
        candidates = takers[room] & waiting
        unreached = later = open_rooms[room] >> (room + 1) << (room + 1)
        if later and first(candidates) != holder[room]:
            # Search for the rooms that a chain of moves, starting with this room's holder, can push someone out of.
            hoped_for = 1 << room_of[first(candidates)]
            moves, queue = [], 1 << room
            while queue and unreached and not hoped_for & (later ^ unreached):
                mover = holder[first(queue)]
                if reached := wants[mover] & unreached:
                    moves.append((mover, reached))
                    unreached ^= reached
                queue = queue & (queue - 1) | reached
            freed = (later ^ unreached) | 1 << room
            winner = next(person for person in members(candidates) if freed >> room_of[person] & 1)

            vacant = room_of[winner]
            for mover, reached in reversed(moves):
                if reached >> vacant & 1:
                    holder[vacant] = mover
                    room_of[mover], vacant = vacant, room_of[mover]
            holder[room], room_of[winner] = winner, room
        waiting ^= 1 << holder[room]
    return lattice.seen_from(np.array(room_of)[ranking.argsort()].tolist())


def most_affordable(lattice: EnvyFreePrices, highest: Ints) -> list[int]:
    """The efficient assignment that lets prices rise furthest when `i` can pay at most `highest[i, j]` for `j`.

    The prices in an indifference component move together, so each component wants the matching with the greatest
    least headroom. One such matching over the whole house would neglect all components but the tightest.
    """
    assignment = np.array(lattice.assignment)
    for component in lattice.components:
        if component.bit_count() > 1:
            rooms = np.array(list(members(component)))
            people = lattice.holders[rooms]
            headroom = highest[np.ix_(people, rooms)] - lattice.within_bids[rooms]
            assignment[people] = rooms[
                _bottleneck_matching(np.where(lattice.demand[np.ix_(people, rooms)], headroom, -INFINITY))
            ]
    return assignment.tolist()


def _bottleneck_matching(weights: Ints) -> Ints:
    """A column for each row, with the greatest least weight; the diagonal if that is as good as any."""
    rows = np.arange(len(weights))
    at_most = min(weights.max(axis=0).min(), weights.max(axis=1).min())
    levels = np.unique(weights[(weights > weights.diagonal().min()) & (weights <= at_most)])

    def out_of_reach(level: int) -> bool:
        return bool(weights[rows, best_matching(weights >= level)].min() < level)

    reached = bisect_left(levels.tolist(), True, key=out_of_reach)
    return best_matching(weights >= levels[reached - 1]) if reached else rows
