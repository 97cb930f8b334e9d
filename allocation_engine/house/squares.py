"""A hand-out as a square problem: its bundles are the rooms."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ..fitting import Box
from ..graphs import INFINITY, is_finite
from ..inputs import Flags, Ints
from ..lattice import EnvyFreePrices, Prices
from ..limits import Limits
from ..rules import RULES, Rule, Terms
from .bids import Bids
from .plan import Plan
from .staying import least_allowances
from .work import Work


class Bundle(NamedTuple):
    room: int
    extras: tuple[int, ...]


Allocation = tuple[Bundle, ...]  # a bundle per bidder


class Square:
    """The bundles of an allocation, in the order of their rooms. The allocation must assign them efficiently.

    If `pinned`, nobody trades their bundle, not even for an equally good one. `work` bounds finding allowances.
    """

    def __init__(self, plan: Plan, bids: Bids, allocation: Allocation, work: Work, *, pinned: bool = False) -> None:
        self.plan, self.bids, self._work, self.pinned = plan, bids, work, pinned
        holders = sorted(range(plan.people), key=allocation.__getitem__)
        self.assignment: list[int] = np.argsort(holders).tolist()
        self.bundles = [allocation[person] for person in holders]
        self.rooms = [bundle.room for bundle in self.bundles]
        self.terms = Terms(plan.room_rent, plan.favourite)

        occupants = Counter(self.rooms)
        self.values: Ints = bids.whole.take(self.rooms, axis=1)  # [bidder, bundle]
        for column, (room, extras) in enumerate(self.bundles):
            if occupants[room] > 1:
                self.values[:, column] = bids.per_bed[:, room]
            if extras:
                self.values[:, column] += bids.extras.take(extras, axis=1).sum(axis=1)

    @cached_property
    def alike(self) -> Flags:
        """[bundle, bundle]: they are the same room with the same extras."""
        kinds = [self.bundles.index(bundle) for bundle in self.bundles]
        return np.equal.outer(kinds, kinds)

    @cached_property
    def allowances(self) -> Ints:
        """Per bidder, the envy that staying put leaves them."""
        if self.plan.housing.stay is None:
            return np.zeros(self.plan.people, np.int64)
        return least_allowances(self.values, self.alike[self.assignment], self._work)

    @property
    def stay_envy(self) -> int:
        return int(self.allowances.max())

    def loosened(self, allowances: Ints) -> Ints:
        """The values, with every bundle but a bidder's own lowered by their allowance."""
        return self.values - allowances[:, None] * ~self.alike[self.assignment]

    @cached_property
    def lattice(self) -> EnvyFreePrices:
        return EnvyFreePrices(self.loosened(self.allowances) if self.stay_envy else self.values, self.assignment)

    @cached_property
    def reach(self) -> Ints:
        """Per bidder, the least price that is out of their reach: 1% over a hard budget, all parts counted."""
        budgets, hard = self.plan.limits.budgets, [strain is None for strain in self.bids.strains]
        least = budgets + np.maximum(-(-np.abs(budgets) // 100), 1) - self.plan.limits.surcharges
        return np.where(is_finite(budgets) & hard, least, 2 * INFINITY)

    def out_of_reach(self, assignment: Sequence[int], prices: Sequence[int]) -> Flags:
        """[bidder, bundle]. The equal of their own never is."""
        return (self.reach[:, None] <= prices) & ~self.alike[list(assignment)]

    def couple_envy(self, assignment: Sequence[int], prices: Sequence[int], *, by_budgets: bool = False) -> int:
        """The most that a couple would gain by a room that is let by the bed, whole, at the sum of its rents."""
        housing, limits, envy = self.plan.housing, self.plan.limits, 0

        def cost(couple: int, price: int) -> int:
            over = max(price + int(limits.surcharges[couple] - limits.budgets[couple]), 0)
            return price + by_budgets * ((self.bids.strains[couple] or 1) - 1) * over

        for room, occupants in Counter(self.rooms).items() if housing.never_share.any() else ():
            beds = range(first := self.rooms.index(room), first + occupants)
            price, extras = sum(prices[at] for at in beds), [one for at in beds for one in self.bundles[at].extras]
            for couple in np.flatnonzero(housing.never_share & housing.allowed[:, room] & (occupants > 1)).tolist():
                if (own := assignment[couple]) not in beds and not (by_budgets and price >= self.reach[couple]):
                    gain = (
                        self.bids.whole[couple, room]
                        + self.bids.extras[couple, extras].sum()
                        - self.values[couple, own]
                    )
                    envy = max(envy, int(gain) - cost(couple, price) + cost(couple, prices[own]))
        return envy

    @property
    def has_lattice(self) -> bool:
        """Whether the lattice, which is most of the work, has been made already."""
        return "lattice" in vars(self)

    @cached_property
    def rule(self) -> Rule:
        """The house's rule, or `maximin` if that needs distances and some are infinite."""
        rule = self.plan.rule
        return RULES["maximin"] if rule.needs_distances and not self.lattice.connected else rule

    @cached_property
    def free(self) -> Prices:
        """The rule's prices without limits."""
        return self.rule.prices(self.lattice, self.terms)

    def box(self, limits: Limits) -> Box:
        return Box(self.lattice, limits.of_rooms(self.rooms), self.plan.room_rent, self.pinned)
