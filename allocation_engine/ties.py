"""Choosing among efficient assignments: the perfect matchings on the edges that are tight at envy-free prices."""

from __future__ import annotations

from bisect import bisect_left

import numpy as np
from numpy.typing import NDArray

from .graphs import INFINITY, best_matching
from .inputs import Ints
from .lattice import EnvyFreePrices
from .nodesets import NodeSet, all_below, count, first, has, members, only, row_sets, without


def break_ties(lattice: EnvyFreePrices, permitted: NDArray[np.bool_] | None = None) -> EnvyFreePrices:
    """Āzacis's rule: each room in turn goes to the lowest bid among those who can still have it, then to the first.

    `permitted[i, j]` narrows who may have which room; the lattice's own assignment must obey it.
    """
    if not lattice.tied:
        return lattice
    edges = lattice.demand if permitted is None else lattice.demand & permitted

    # On a tight edge a bid is the room's price plus the bidder's surplus, so one ranking serves every room.
    ranking = (lattice.own_bids - lattice.within_bids)[lattice.assignment].argsort(kind="stable")
    matching = _Matching(edges[ranking], [lattice.assignment[person] for person in ranking.tolist()])

    waiting = all_below(lattice.size)  # people by rank, so the first of a set has the lowest bid
    component_of = {room: component for component in lattice.components for room in members(component)}
    for room in range(lattice.size):
        # Earlier rooms are settled, and people only ever trade inside a component.
        if later_rooms := without(component_of[room], all_below(room + 1)):
            matching.give_to_first(room, matching.takers[room] & waiting, later_rooms)
        waiting -= only(matching.holder[room])
    return lattice.seen_from(np.array(matching.room_of)[ranking.argsort()].tolist())


class _Matching:
    """A room for everyone along `edges[person, room]`, changed by circles of moves."""

    def __init__(self, edges: NDArray[np.bool_], room_of: list[int]) -> None:
        self.wants, self.takers = row_sets(edges), row_sets(np.ascontiguousarray(edges.T))
        self.room_of = room_of
        self.holder: list[int] = np.argsort(room_of).tolist()

    def give_to_first(self, room: int, candidates: NodeSet, open_rooms: NodeSet) -> None:
        """Give `room` to the first candidate who can have it, moving only the holders of it and of `open_rooms`.

        A candidate can have it if their own room is *freed*: the holder of `room` moves to another, whose holder
        moves on, and so on until somebody moves into the candidate's.
        """
        holder, room_of = self.holder, self.room_of
        best_case = only(room_of[first(candidates)])
        freed = to_move_out = only(room)
        moves = []  # somebody, and the rooms that they were the first to reach
        while to_move_out and open_rooms and not freed & best_case:
            left = first(to_move_out)
            to_move_out -= only(left)
            if reached := self.wants[holder[left]] & open_rooms:
                moves.append((holder[left], reached))
                open_rooms -= reached
                freed |= reached
                to_move_out |= reached
        if not moves:
            return

        winner = next(person for person in members(candidates) if has(freed, room_of[person]))
        vacant = room_of[winner]
        for mover, reached in reversed(moves):  # back along the chain, each mover filling the vacant room
            if has(reached, vacant):
                holder[vacant] = mover
                room_of[mover], vacant = vacant, room_of[mover]
        holder[room], room_of[winner] = winner, room


def most_affordable(lattice: EnvyFreePrices, highest: Ints) -> list[int]:
    """The efficient assignment that lets prices rise furthest when `i` can pay at most `highest[i, j]` for `j`.

    The prices in an indifference component move together, so each component wants the matching with the greatest
    least headroom. One such matching over the whole house would neglect all components but the tightest.
    """
    assignment = np.array(lattice.assignment)
    for component in lattice.components:
        if count(component) > 1:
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
