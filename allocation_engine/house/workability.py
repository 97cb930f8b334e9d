"""Refusing a set-up that no bids could make work, so that nobody finds out after everyone has bid."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from itertools import accumulate, chain, combinations_with_replacement

import numpy as np

from ..errors import Infeasible, InvalidProblem
from ..graphs import RULED_OUT, NoMatching, best_matching
from ..limits import Limits
from .catalogue import sets_of_places
from .plan import Plan
from .work import Work, matching_cost

# Choosing rooms whose limits meet the rent contains subset sum. Past this much work, a set-up is let through.
SETUP_WORK = 50_000


def refuse_if_unworkable(plan: Plan) -> None:
    housing, limits = plan.housing, plan.limits
    if plan.rule.needs_distances and housing.restricted and not housing.distances_are_finite():
        message = "with these rooms ruled out the rule may have no answer; choose maximin, or rule out fewer"
        raise InvalidProblem("rule", "rule-needs-all-rooms", message)

    if not plan.rule.balanced or not plan.people or _possible(plan, limits):
        return
    if limits.unit > 1 and _possible(plan, limits.exact()):
        raise Infeasible("unit")
    nothing = limits.exact().lifted()
    if not _possible(plan, replace(nothing, floors=limits.floors)):
        raise Infeasible("floors")
    raise Infeasible(
        "floors-and-ceilings" if _possible(plan, replace(nothing, ceilings=limits.ceilings)) else "ceilings"
    )


def _possible(plan: Plan, limits: Limits) -> bool:
    """False only if no seating leaves room for the rent."""
    housing = plan.housing
    assert housing.seating is not None
    everyone = np.arange(plan.people)
    lowest, highest = limits.lowest(everyone, housing.seating), limits.highest(everyone, housing.seating)
    if (lowest <= highest).all() and sum(lowest.tolist()) <= plan.room_rent <= sum(highest.tolist()):
        return True
    if housing.stay is not None:
        return False
    return _could_fit(plan, limits) and (housing.anyone_anywhere or _could_fit_where_allowed(plan, limits))


def _could_fit_where_allowed(plan: Plan, limits: Limits) -> bool:
    """Whether some set of places both leaves room for the rent, and can be taken by these people."""
    housing, work = plan.housing, Work(SETUP_WORK)
    floors, ceilings = limits.floors.tolist(), limits.ceilings.tolist()
    for places in sets_of_places(housing.beds.tolist(), plan.people):
        if not work.allows(5 + plan.people):
            return True
        if sum(floors[room] for room in places) <= plan.room_rent <= sum(ceilings[room] for room in places):
            work.allows(matching_cost(plan.people, plan.people))
            alone = np.bincount(places)[places] == 1
            with suppress(NoMatching):
                best_matching(RULED_OUT * ~np.where(alone, housing.allowed[:, places], housing.may_share[:, places]))
                return True
    return False


def _least_sums(amounts: list[int], beds: list[int], people: int) -> list[int]:
    """The least total of 0, 1, 2, ... places, as far as there are places and people."""
    places = sorted(
        chain.from_iterable([amount] * min(count, people) for amount, count in zip(amounts, beds, strict=True))
    )
    return list(accumulate(places[:people], initial=0))


def _could_fit(plan: Plan, limits: Limits) -> bool:
    """Whether people can be put into rooms whose limits leave room for the rent: a search, room by room.

    People differ only in how far their common share is from a round amount, which shifts their limits.
    """
    beds = plan.housing.beds.tolist()
    remainders = (limits.surcharges % limits.unit).tolist()
    kinds = Counter(remainders.index(remainder) for remainder in remainders)  # a person stands for each kind
    examples, rooms = np.array(list(kinds)), np.arange(len(beds))[:, None]
    lowest, highest = limits.lowest(examples, rooms).tolist(), limits.highest(examples, rooms).tolist()
    floors, ceilings = [min(row) for row in lowest], [-max(row) for row in highest]
    least = [_least_sums(floors[room:], beds[room:], plan.people) for room in range(len(floors) + 1)]
    most = [_least_sums(ceilings[room:], beds[room:], plan.people) for room in range(len(floors) + 1)]

    State = tuple[int, tuple[int, ...], int, int]  # next room, people left of each kind, least and greatest total

    def fill(room: int, left: tuple[int, ...], low: int, high: int) -> Iterator[State | None]:
        present = [kind for kind, count in enumerate(left) if count]
        for size in range(min(beds[room], sum(left)), -1, -1):
            for group in combinations_with_replacement(present, size):
                lows, highs = [lowest[room][kind] for kind in group], [highest[room][kind] for kind in group]
                rest = tuple(count - group.count(kind) for kind, count in enumerate(left))
                possible = min(rest) >= 0 and all(a <= b for a, b in zip(lows, highs, strict=True))
                yield (room + 1, rest, low + sum(lows), high + sum(highs)) if possible else None

    stack, seen = [fill(0, tuple(kinds.values()), 0, 0)], set()
    work, largest = Work(SETUP_WORK), min(max(beds), plan.people)
    while work.allows(5 + (len(kinds) + 6) * (largest + 6) // 25):
        if not stack:
            return False
        try:
            state = next(stack[-1])
        except StopIteration:
            stack.pop()
            continue
        if state is None or state in seen:
            continue
        seen.add(state)
        room, left, low, high = state
        waiting = sum(left)
        if waiting < len(least[room]) and low + least[room][waiting] <= plan.room_rent <= high - most[room][waiting]:
            if not waiting:
                return True
            stack.append(fill(*state))
    return True
