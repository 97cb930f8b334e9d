"""A house before anyone bids: reading its set-up, and refusing one that no bids could make work."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import accumulate, chain, combinations_with_replacement
from typing import Any

import numpy as np

from . import inputs
from .errors import Infeasible, InvalidProblem
from .inputs import Bounds
from .limits import Limits, read_limits, read_unit, refuse_unless_balanced
from .rules import Rule, read_rule

# Choosing rooms whose limits meet the rent contains subset sum. Past this many steps, a set-up is let through.
MAX_SETUP_STEPS = 50_000


@dataclass(frozen=True, repr=False, eq=False)
class Plan:
    """A valid set-up. A house with no rooms has one stand-in room, with a bed for everyone."""

    people: int
    has_rooms: bool
    beds: list[int]
    extras: int
    extras_each: tuple[int, int]
    room_rent: int  # the rent less the common part
    rule: Rule
    favourite: int | None
    limits: Limits


def common_shares(common_rent: int, heads: Sequence[int]) -> tuple[int, ...]:
    """The common part per bidder, by heads. Odd minor units go to the largest remainders, then to the first.

    >>> common_shares(1000, [2, 1, 3])
    (333, 167, 500)
    """
    common_rent = inputs.whole(common_rent, "common_rent", least=0)
    heads = inputs.counts(heads, "heads", len(inputs.sequence(heads, "heads")))
    if not heads:
        raise InvalidProblem("heads", "empty", "there must be at least one person")
    total = sum(heads)
    shares = [common_rent * count // total for count in heads]
    by_remainder = sorted(range(len(heads)), key=lambda person: -(common_rent * heads[person] % total))
    for person in by_remainder[: common_rent - sum(shares)]:
        shares[person] += 1
    return tuple(shares)


def read_plan(
    people: int,
    rent: Any,
    *,
    rooms: int,
    extras: int,
    beds: Any,
    heads: Any,
    common_rent: Any,
    extras_each: Any,
    rule: Any,
    floors: Any,
    ceilings: Any,
    max_compensation: Any,
    favourite: Any,
    unit: Any,
    budgets: Any = None,
    avoid_negative: Any = False,
    names: tuple[str, str] = ("rooms", "extras"),
) -> Plan:
    """`names` are what the caller calls the arguments that `rooms` and `extras` come from."""
    rent = inputs.whole(rent, "rent")
    chosen, favourite = read_rule(rule, favourite, people)
    unit = read_unit(unit, rent, chosen)

    beds = inputs.counts(beds, "beds", rooms)
    if not rooms and not extras:
        raise InvalidProblem(names[0], "nothing-to-share", "there must be at least one room or extra")
    if rooms and sum(beds) < people:
        raise InvalidProblem(names[0], "too-few-places", f"there are {people} people but only {sum(beds)} places")
    if extras:
        refuse_unless_balanced(chosen, names[1])

    common_rent = inputs.whole(common_rent, "common_rent", least=0)
    if common_rent > max(rent, 0):
        raise InvalidProblem("common_rent", "above-rent", "the common part cannot be more than the rent")
    shares = list(common_shares(common_rent, inputs.counts(heads, "heads", people)))
    each = _read_extras_each(extras_each, people, extras)
    limits = read_limits(chosen, rooms, shares, unit, floors, ceilings, budgets, max_compensation, avoid_negative)
    return Plan(people, rooms > 0, beds or [people], extras, each, rent - common_rent, chosen, favourite, limits)


def _read_extras_each(value: Any, people: int, extras: int) -> tuple[int, int]:
    least, most = inputs.sequence(value, "extras_each", 2)
    least = inputs.whole(least, "extras_each", "the least count", least=0)
    most = max(least, extras) if most is None else inputs.whole(most, "extras_each", "the greatest count", least=0)
    if least > most:
        raise InvalidProblem("extras_each", "least-above-most", "the least count is above the greatest")
    if least * people > extras:
        raise InvalidProblem(
            "extras_each", "too-few-extras", f"{extras} extras cannot give {people} people {least} each"
        )
    if most * people < extras:
        raise InvalidProblem("extras_each", "too-many-extras", f"{people} people with {most} each cannot take {extras}")
    return least, most


def check_setup(
    people: int,
    rent: int,
    *,
    rooms: int,
    extras: int = 0,
    beds: Sequence[int] | None = None,
    heads: Sequence[int] | None = None,
    common_rent: int = 0,
    extras_each: tuple[int, int | None] = (0, None),
    rule: str = "maximin",
    floors: Bounds = None,
    ceilings: Bounds = None,
    max_compensation: int | None = None,
    favourite: int | None = None,
    unit: int = 1,
) -> None:
    """Raise `InvalidProblem` or `Infeasible` if `solve_house` would do so whatever the bids.

    `people`, `rooms` and `extras` are counts; the rest is as in `solve_house`. Any choice of rooms, at any prices, is
    the envy-free outcome of some bids, so only the limits themselves can rule a well-formed set-up out.

    >>> check_setup(2, 1000, rooms=2, ceilings=[400, 500])
    Traceback (most recent call last):
    allocation_engine.errors.Infeasible: no envy-free split fits: the greatest rents come to less than the rent needs
    """
    plan = read_plan(
        inputs.whole(people, "people", least=1),
        rent,
        rooms=inputs.whole(rooms, "rooms", least=0),
        extras=inputs.whole(extras, "extras", least=0),
        beds=beds,
        heads=heads,
        common_rent=common_rent,
        extras_each=extras_each,
        rule=rule,
        floors=floors,
        ceilings=ceilings,
        max_compensation=max_compensation,
        favourite=favourite,
        unit=unit,
    )
    if not plan.rule.balanced or _could_fit(plan, plan.limits):
        return
    if plan.limits.unit > 1 and _could_fit(plan, replace(plan.limits, unit=1)):
        raise Infeasible("unit")
    if _least_sums(plan.limits.floors.tolist(), plan.beds, plan.people)[-1] > plan.room_rent:
        raise Infeasible("floors")
    if -_least_sums((-plan.limits.ceilings).tolist(), plan.beds, plan.people)[-1] < plan.room_rent:
        raise Infeasible("ceilings")
    raise Infeasible("floors-and-ceilings")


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
    remainders = (limits.surcharges % limits.unit).tolist()
    kinds = Counter(remainders.index(remainder) for remainder in remainders)  # a person stands for each kind
    examples, rooms = np.array(list(kinds)), np.arange(len(plan.beds))[:, None]
    lowest, highest = limits.lowest(examples, rooms).tolist(), limits.highest(examples, rooms).tolist()
    floors, ceilings = [min(row) for row in lowest], [-max(row) for row in highest]
    least = [_least_sums(floors[room:], plan.beds[room:], plan.people) for room in range(len(floors) + 1)]
    most = [_least_sums(ceilings[room:], plan.beds[room:], plan.people) for room in range(len(floors) + 1)]

    State = tuple[int, tuple[int, ...], int, int]  # next room, people left of each kind, least and greatest total

    def fill(room: int, left: tuple[int, ...], low: int, high: int) -> Iterator[State | None]:
        present = [kind for kind, count in enumerate(left) if count]
        for size in range(min(plan.beds[room], sum(left)), -1, -1):
            for group in combinations_with_replacement(present, size):
                lows, highs = [lowest[room][kind] for kind in group], [highest[room][kind] for kind in group]
                if group and not plan.extras:  # nothing tells the beds of a room apart, so they share one price
                    lows, highs = [max(lows)] * size, [min(highs)] * size
                rest = tuple(count - group.count(kind) for kind, count in enumerate(left))
                possible = min(rest) >= 0 and all(a <= b for a, b in zip(lows, highs, strict=True))
                yield (room + 1, rest, low + sum(lows), high + sum(highs)) if possible else None

    stack, seen = [fill(0, tuple(kinds.values()), 0, 0)], set()
    for _ in range(MAX_SETUP_STEPS):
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
