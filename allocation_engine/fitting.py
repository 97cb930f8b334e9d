"""Envy-free prices inside limits: whether there are any, what is in the way, and which ones a rule takes.

Prior work: Procaccia, Velez and Yu 2018; Gangam, Taherijam and Vazirani 2025.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from .errors import Kind
from .graphs import INFINITY
from .inputs import Ints
from .lattice import EnvyFreePrices, Prices
from .limits import Limits
from .rules import Rule
from .ties import break_ties, most_affordable


@dataclass(frozen=True, repr=False, eq=False)
class Box:
    """The envy-free prices inside some limits: those between `low` and `high`, which are envy-free themselves."""

    lattice: EnvyFreePrices
    limits: Limits
    rent: int
    pinned: bool = False  # nobody may move, not even to an equally good room
    known: list[int] | None = None  # the `assignment`, where other limits have shown it already

    @cached_property
    def assignment(self) -> list[int]:
        """The efficient assignment with the most room under the budgets. If it does not fit, none does."""
        if self.pinned or not self.lattice.tied:
            return self.lattice.assignment
        if self.known is not None:
            return self.known
        everyone, limits = np.arange(self.lattice.size), self.limits
        if limits.unit == 1:  # a ceiling is then the same whoever has the room
            limits = replace(limits, ceilings=np.full_like(limits.ceilings, INFINITY))
        return most_affordable(self.lattice, limits.highest(everyone[:, None], everyone))

    @cached_property
    def low(self) -> Ints:
        return self.lattice.least(self.limits.lowest(np.argsort(self.assignment), np.arange(self.lattice.size)))

    @cached_property
    def high(self) -> Ints:
        return self.lattice.greatest(self.limits.highest(np.argsort(self.assignment), np.arange(self.lattice.size)))

    @property
    def fits(self) -> bool:
        # `high` first: budgets are the usual obstacle, and then `low` is never worked out.
        return sum(self.high.tolist()) >= self.rent >= sum(self.low.tolist()) and bool((self.low <= self.high).all())

    def under(self, limits: Limits) -> Box:
        return Box(self.lattice, limits, self.rent, self.pinned)

    def raised(self, amount: int) -> Box:
        """This box with every budget raised. If all alike, only rounding can make another assignment cheaper."""
        known = self.assignment if self.limits.unit == 1 and not self.limits.factors else None
        return Box(self.lattice, self.limits.with_budgets_raised(amount), self.rent, self.pinned, known)

    def obstacle(self) -> Kind:
        """Why this box does not fit."""
        public = self.under(self.limits.without_budgets())
        if public.fits:
            return "budgets"
        exact = public.under(public.limits.exact())
        if exact.fits:
            return "unit"
        if sum(exact.low.tolist()) > self.rent:
            return "floors"
        return "ceilings" if sum(exact.high.tolist()) < self.rent else "floors-and-ceilings"

    def least_raise(self) -> int:
        """The least amount to add to every budget for the box to fit, given that it fits without budgets."""
        limits = self.limits
        if limits.unit == 1 or limits.factors:
            return first_true(lambda amount: amount >= 0 and self.raised(amount).fits)
        # Each try costs a matching here, so start from the exact raise, and try only those at which some budget
        # reaches a multiple of the unit.
        start = self.under(limits.exact()).least_raise()
        steps = sorted(set((-(limits.budgets + start) % limits.unit).tolist()) | {0})

        def amount(at: int) -> int:
            return start + at // len(steps) * limits.unit + steps[at % len(steps)]

        return amount(first_true(lambda at: at >= 0 and self.raised(amount(at)).fits))

    def avoiding_negative(self) -> Box:
        """This box with the highest common floor, up to 0, that still fits."""

        def floored(depth: int) -> Box:
            return Box(self.lattice, self.limits.with_floor(-depth), self.rent, self.pinned, self.assignment)

        if self.limits.unit > 1:
            return floored(first_true(lambda depth: depth >= 0 and floored(depth).fits))
        # The least prices above two floors are the greater of those above each, so no try needs a new box.
        above_zero = self.lattice.least(np.zeros_like(self.low))
        pairs = list(zip(self.low.tolist(), above_zero.tolist(), strict=True))
        least = max(0, int((above_zero - self.high).max()))
        return floored(
            least
            + first_true(
                lambda more: more >= 0 and sum([max(low, zero - least - more) for low, zero in pairs]) <= self.rent
            )
        )

    def holds(self, prices: Prices) -> bool:
        return bool((self.low <= prices.rounded_down()).all() and (self.high >= prices.rounded_up()).all())

    def fit(self, rule: Rule, free: Prices) -> Prices:
        """The prices of `rule` in this box, `free` being its prices without limits."""
        low, high = self.low.tolist(), self.high.tolist()
        if sum(low) == self.rent:
            return Prices(low)
        if within := rule.within:
            return _level_off(lambda level: within(self.lattice, self.low, self.high, level).tolist(), self.rent)

        scale = free.denominator
        rooms = [(price, a * scale, b * scale) for price, a, b in zip(free.numerators, low, high, strict=True)]
        scaled = _level_off(lambda level: [min(max(price + level, a), b) for price, a, b in rooms], self.rent * scale)
        return Prices(scaled.numerators, scaled.denominator * scale)

    def seat(self, prices: Prices) -> EnvyFreePrices:
        """Break ties among the assignments in which everyone may pay their room's price."""
        if self.pinned or not self.lattice.tied:
            return self.lattice
        rooms = np.arange(self.lattice.size)
        above = self.limits.lowest(rooms[:, None], rooms) <= prices.rounded_down()
        below = self.limits.highest(rooms[:, None], rooms) >= prices.rounded_up()
        return break_ties(self.lattice.seen_from(self.assignment), above & below)


def _level_off(prices_at: Callable[[int], list[int]], rent: int) -> Prices:
    """The prices at the level where they add up to `rent`.

    They rise with the level and bend only at whole levels, so the answer is on the line between two neighbours.
    """
    level = first_true(lambda level: sum(prices_at(level)) >= rent)
    below, above = prices_at(level - 1), prices_at(level)
    missing, step = rent - sum(below), sum(above) - sum(below)
    return Prices([a * step + (b - a) * missing for a, b in zip(below, above, strict=True)], step)


def first_true(holds: Callable[[int], bool]) -> int:
    """The integer from which on `holds` is true. It must be false somewhere, and true somewhere."""
    if holds(0):
        low, high = -1, 0
        while holds(low):
            low, high = low * 16, low
    else:
        low, high = 0, 1
        while not holds(high):
            low, high = high, high * 16
    while high - low > 1:
        middle = (low + high) // 2
        low, high = (low, middle) if holds(middle) else (middle, high)
    return high
