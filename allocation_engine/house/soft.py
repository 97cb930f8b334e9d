"""Soft budgets in a real house: the stretched split of each hand-out, rounded, and the best of them."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from math import lcm

import numpy as np

from ..errors import Infeasible
from ..graphs import INFINITY, with_gaps
from ..lattice import Prices
from ..pricing.stretching import HARD_STRAIN, stretched_prices
from ..rounding import round_inside
from .handouts import HandOuts
from .squares import Square
from .work import Work, stretching_cost

MAX_STRETCHED_PEOPLE = 20
STRETCHING_WORK = 100_000


@dataclass(frozen=True, repr=False, eq=False)
class Stretched:
    """An envy-free split of one hand-out, when each unit over a budget hurts its owner's strain times."""

    square: Square
    assignment: list[int]  # a bundle per bidder
    exact: Prices
    prices: list[int]
    least_surplus: Fraction
    max_envy: int
    keeps_hard_budgets: bool


def best_stretched(hand_outs: HandOuts) -> tuple[Stretched | None, bool]:
    """The stretched split with the greatest least surplus, and whether hand-outs that could matter were left untried.

    Only those that keep the floors and ceilings count, and those that keep the hard budgets come first.
    """
    plan, work = hand_outs.plan, Work(STRETCHING_WORK)
    best: Stretched | None = None
    for square in hand_outs.by_falling_total():
        even_surplus = Fraction(hand_outs.total(square) - plan.room_rent, plan.people)
        if best and best.keeps_hard_budgets and best.least_surplus >= even_surplus:
            return best, False
        if not work.allows(stretching_cost(plan.people)):
            return best, True
        try:
            found = _stretch(square, hand_outs.bids.strains)
        except Infeasible:  # too many steps
            return best, True
        if found and not hand_outs.wrongs_a_couple(square, found.assignment, found.prices, by_budgets=True):
            merit = found.keeps_hard_budgets, found.least_surplus
            if best is None or merit > (best.keeps_hard_budgets, best.least_surplus):
                best = found
    return best, not hand_outs.all_listed


def _stretch(square: Square, given: list[int | None]) -> Stretched | None:
    plan = square.plan
    limits, people = plan.limits.of_rooms(square.rooms), range(plan.people)
    spendable = (limits.budgets - limits.surcharges).tolist()
    budgets = [amount if amount < INFINITY // 2 else None for amount in spendable]
    strains = [strain or HARD_STRAIN for strain in given]

    def surpluses(values: list[list[int | None]], prices: Sequence[int | Fraction]) -> list[dict[int, int | Fraction]]:
        return [
            {
                bundle: value - price - (strains[person] - 1) * max(0, price - spendable[person])
                for bundle, (value, price) in enumerate(zip(values[person], prices, strict=True))
                if value is not None
            }
            for person in people
        ]

    values = with_gaps(square.lattice.values)
    moved, fractions = stretched_prices(values, budgets, given, plan.room_rent)
    assignment = square.assignment if square.pinned else list(moved)
    exactly = surpluses(values, fractions)
    if any(exactly[person][assignment[person]] < max(exactly[person].values()) for person in people):
        return None  # somebody who may not move would have to

    denominator = lcm(*(price.denominator for price in fractions))
    exact, holders = Prices([int(price * denominator) for price in fractions], denominator), np.argsort(assignment)
    hard = replace(limits, budgets=np.where([strain is None for strain in given], limits.budgets, INFINITY))
    inside = round_inside(exact, hard, holders)
    if (prices := inside or round_inside(exact, limits.without_budgets(), holders)) is None:
        return None
    rounded = surpluses(with_gaps(square.values), prices)
    envy = max(max(row.values()) - row[bundle] for row, bundle in zip(rounded, assignment, strict=True))
    least = min(row[bundle] for row, bundle in zip(exactly, assignment, strict=True))
    return Stretched(square, assignment, exact, prices, Fraction(least), int(envy), inside is not None)
