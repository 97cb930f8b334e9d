"""A hand-out as a square problem: its bundles are the rooms."""

from __future__ import annotations

from collections import Counter
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ..fitting import Box
from ..graphs import best_matching
from ..inputs import Ints
from ..lattice import EnvyFreePrices, Prices
from ..limits import Limits
from ..rules import RULES, Rule, Terms
from .bids import Bids
from .plan import Plan


class Bundle(NamedTuple):
    room: int
    extras: tuple[int, ...]


Allocation = tuple[Bundle, ...]  # a bundle per bidder


class Square:
    """The bundles of an allocation, in the order of their rooms. The allocation must assign them efficiently.

    If `pinned`, nobody trades their bundle, not even for an equally good one.
    """

    def __init__(self, plan: Plan, bids: Bids, allocation: Allocation, *, pinned: bool = False) -> None:
        self.plan, self.pinned = plan, pinned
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
    def stay_envy(self) -> int:
        """The least amount that, added to everyone's bid for their own room, makes staying put efficient.

        Dinkelbach's method: while some reshuffle gains, add its gain per mover, rounded up.
        """
        if self.plan.housing.stay is None:
            return 0
        everyone, amount = np.arange(self.plan.people), 0
        while True:
            values = self.values + amount * self._at_home
            best = best_matching(values)
            gain = sum((values[everyone, best] - values[everyone, self.assignment]).tolist())
            movers = int((~self._at_home[everyone, best]).sum())
            if gain <= 0 or not movers:
                return amount
            amount += -(-gain // movers)

    @cached_property
    def _at_home(self) -> Ints:
        return np.equal.outer(self.plan.housing.stay or [], self.rooms)

    @cached_property
    def lattice(self) -> EnvyFreePrices:
        values = self.values + self.stay_envy * self._at_home if self.stay_envy else self.values
        return EnvyFreePrices(values, self.assignment)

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
