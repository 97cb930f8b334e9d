"""The stretched split: envy-free prices when going over a budget hurts more than the money (Velez 2020).

Start so low that no budget matters, with the greatest envy-free prices that leave everyone a surplus of some level.
Lower that level, keeping the prices the greatest, until they add up to the rent. They move along straight lines, so
each step goes to the next bend.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from fractions import Fraction
from math import gcd, lcm
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..errors import Infeasible
from ..graphs import INFINITY, shortest_paths

HARD_STRAIN = 64  # the greatest strain, which is also what a hard budget counts with
# A step looks at every pair of a person and a room. This many pairs is 1,000 steps for 20 people.
MAX_PAIRS = 400_000


def stretched_prices(
    values: Sequence[Sequence[int | None]], budgets: Sequence[int | None], strains: Sequence[int | None], rent: int
) -> tuple[tuple[int, ...], tuple[Fraction, ...]]:
    """The envy-free prices that add up to `rent` with the greatest least surplus, under soft budgets.

    A person with budget `b` and strain `k` has the surplus `v - p - (k - 1) * max(0, p - b)`. `values` is square, has
    None where a room is ruled out, and allows some assignment. A budget without a strain is hard: it counts with
    `HARD_STRAIN`, and may still be passed. The caller has validated everything.

    Returns
    -------
    A room per person, and a price per room. The prices are unique. Among assignments that suit them, the fewest hard
    budgets are passed, then the fewest soft ones.

    Raises
    ------
    Infeasible
        With `exhausted` set, if the prices were not reached within `MAX_PAIRS` of work.

    References
    ----------
    The model of soft budgets is that of Velez 2020.

    Examples
    --------
    >>> rooms, prices = stretched_prices([[700, 300], [700, 300]], [600, 600], [4, 2], 1000)
    >>> rooms, [str(price) for price in prices]
    ((1, 0), ['2000/3', '1000/3'])
    """
    size = len(values)
    people = np.arange(size)
    allowed = np.array([[bid is not None for bid in row] for row in values])
    bids = np.array([[int(bid or 0) for bid in row] for row in values], dtype=object)
    limit = np.array([[int(budget or 0)] for budget in budgets], dtype=object)
    strain = np.array(
        [[1 if b is None else int(k or HARD_STRAIN)] for b, k in zip(budgets, strains, strict=True)], dtype=object
    )

    rooms, within_bids = _without_budgets(bids.astype(np.int64), allowed)
    level = max([-((rent - sum(within_bids)) // size), *(max(within_bids) - int(b) for b in budgets if b is not None)])
    prices, scale = np.array(within_bids, dtype=object) - level, 1  # `prices` and `level` are in units of 1 / `scale`

    for _ in range(MAX_PAIRS // size**2):
        over = prices - limit * scale
        slopes = np.where(over >= 0, strain, 1)
        surpluses = bids * scale - prices - (slopes - 1) * over
        own = surpluses[people, rooms]
        slacks = own[:, None] - surpluses
        tight = allowed & (slacks == 0)
        if not (missing := rent * scale - prices.sum()):
            hard = np.array([[k is None] for k in strains])
            rooms = _cheapest_matching(((over > 0) & (strain > 1)) * (1 + size * hard), tight)
            return tuple(rooms), tuple(Fraction(price, scale) for price in prices)

        rooms, rates, pace = _greatest_rates(slopes, tight, rooms, at_level=own == level)
        losses = slopes * rates  # how fast each person's surplus in each room falls, while the level falls at `pace`
        own_losses = losses[people, rooms]
        # A budget only bends the path on a tight edge. Elsewhere, overlooking it just ends a step early.
        below_budget = tight & (over < 0) & (strain > 1)
        distance, speed = _soonest(
            [(missing, rates.sum())],
            zip(slacks[allowed], (own_losses[:, None] - losses)[allowed], strict=True),
            zip(-over[below_budget], rates[below_budget.nonzero()[1]], strict=True),
            zip(own - level, own_losses - pace, strict=True),
        )
        prices, level, scale = prices * speed + rates * distance, level * speed - pace * distance, scale * speed
        common = gcd(scale, level, *prices)
        prices, level, scale = prices // common, level // common, scale // common
    raise Infeasible("budgets", exhausted=True)


def _without_budgets(bids: NDArray[np.int64], allowed: NDArray[np.bool_]) -> tuple[list[int], list[int]]:
    """An efficient assignment, and the greatest envy-free prices at which nobody pays more than they bid."""
    rooms = _cheapest_matching(-bids, allowed)
    holders = np.argsort(rooms)
    own_bids = bids[holders].diagonal()
    margins = np.where(allowed[holders], own_bids[:, None] - bids[holders], INFINITY)
    return rooms, shortest_paths(margins.T, own_bids).tolist()


def _cheapest_matching(costs: NDArray[Any], allowed: NDArray[np.bool_]) -> list[int]:
    from scipy.optimize import linear_sum_assignment  # slow to import

    return linear_sum_assignment(np.where(allowed, costs, np.inf))[1].tolist()


def _greatest_rates(
    slopes: NDArray[Any], tight: NDArray[np.bool_], rooms: list[int], at_level: NDArray[np.bool_]
) -> tuple[list[int], NDArray[Any], int]:
    """Who has which room as prices rise, and whole rates per room for a fall of the level by the third result.

    Nobody's surplus may fall faster than in a room that they like as much, nor faster than the level once they are at
    it. These are shortest paths with products for sums. They exist when the assignment has the least product of
    slopes; otherwise the search runs round a cycle, and trading rooms along it lowers that product.
    """
    size = len(rooms)
    edges = [(person, room, slopes[person, room]) for person, room in np.argwhere(tight).tolist()]
    while True:
        own_slopes = [slopes[person, room] for person, room in enumerate(rooms)]
        # Rates as (numerator, denominator): Fractions would spend most of the time reducing them.
        rates = [(1, 0)] * size  # no bound yet
        for person in np.flatnonzero(at_level).tolist():
            rates[rooms[person]] = 1, own_slopes[person]
        held_back_by: dict[int, int] = {}
        for _ in range(size + 1):
            slowed = None
            for person, room, slope in edges:
                top, bottom = rates[room][0] * slope, rates[room][1] * own_slopes[person]
                own = rooms[person]
                if top * rates[own][1] < rates[own][0] * bottom:
                    rates[own], held_back_by[own], slowed = (top, bottom), room, own
            if slowed is None:
                exact = [Fraction(*rate) for rate in rates]
                pace = lcm(*(rate.denominator for rate in exact))
                return rooms, np.array([rate.numerator * pace // rate.denominator for rate in exact], object), pace
        assert slowed is not None
        trail = [slowed]
        while (room := held_back_by[trail[-1]]) not in trail:
            trail.append(room)
        cycle = trail[trail.index(room) :]
        rooms = [held_back_by[room] if room in cycle else room for room in rooms]


def _soonest(*gaps: Iterable[tuple[int, int]]) -> tuple[int, int]:
    """Of gaps given as (distance, speed), the one that closes first."""
    least_distance, its_speed = 1, 0
    for kind in gaps:
        for distance, speed in kind:
            if speed > 0 and distance * its_speed < least_distance * speed:
                least_distance, its_speed = distance, speed
    return least_distance, its_speed
