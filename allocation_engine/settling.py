"""From a box of envy-free prices to amounts that people pay: the rule's choice in it, who sits where, the rounding."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from .fitting import Box
from .lattice import EnvyFreePrices, Prices
from .limits import Limits
from .rounding import round_inside, round_prices
from .rules import Rule, Terms


class Priced(NamedTuple):
    """A solved square problem. The lattice is seen from the assignment that goes with the prices."""

    lattice: EnvyFreePrices
    exact: Prices
    prices: list[int]

    def keeps(self, limits: Limits) -> bool:
        paid = [self.prices[room] for room in self.lattice.assignment]
        return limits.keeps(np.array(self.lattice.assignment), paid, paid)


def may_fit(box: Box) -> bool:
    """Whether the box fits, or comes so near that rounding might make up for the rest."""
    return box.fits or (box.limits.unit > 1 and box.under(box.limits.exact()).raised(box.limits.unit).fits)


def price_inside(box: Box, rule: Rule, terms: Terms, free: Prices) -> Priced | None:
    """The rule's split with rounded prices inside the limits, if one is found. `free` is its prices without limits.

    The limits tightened to multiples of the unit come first. Failing those, the exact split inside the limits as
    given, or else the closest one, may still have a rounding that keeps them.
    """
    if not rule.balanced:
        return _seated(box, rule.prices(box.lattice, terms._replace(floors=box.limits.floors)))
    if box.fits:
        return _seated(box, _choose(box, rule, free))
    if not may_fit(box):
        return None
    as_given = box.under(box.limits.exact())
    nearest = as_given.raised(as_given.least_raise())
    return _rounded_inside(nearest, _choose(nearest, rule, free), box.limits)


def price_closest(box: Box, amount: int, rule: Rule, free: Prices, *, may_round: bool) -> tuple[Priced, bool]:
    """The split once every budget is raised by `amount`, and whether rounding brought it inside them after all."""
    raised = box.raised(amount)
    closest = _seated(raised, _choose(raised, rule, free))
    if may_round and closest.keeps(box.limits):
        return closest, True
    if may_round and (inside := _rounded_inside(raised, closest.exact, box.limits)):
        return inside, True
    return closest, False


def _choose(box: Box, rule: Rule, free: Prices) -> Prices:
    if box.limits.avoid_negative:
        box = box.avoiding_negative()
    return free if box.holds(free) else box.fit(rule, free)


def _seated(box: Box, exact: Prices) -> Priced:
    if box.limits.avoid_negative and box.limits.unit > 1:  # nobody is seated where rounding would make them negative
        box = box.avoiding_negative()
    lattice = box.seat(exact)
    surcharges = box.limits.surcharges[lattice.holders].tolist()
    return Priced(lattice, exact, round_prices(lattice, exact, box.limits.unit, surcharges))


def _rounded_inside(box: Box, exact: Prices, limits: Limits) -> Priced | None:
    lattice = box.lattice.seen_from(box.assignment)
    prices = round_inside(exact, limits, lattice.holders)
    return None if prices is None else Priced(lattice, exact, prices)
