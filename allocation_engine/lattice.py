"""The envy-free prices of a table of bids: the one structure that every rule is written in."""

from __future__ import annotations

from collections.abc import Sequence
from copy import copy
from fractions import Fraction
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from .graphs import INFINITY, all_shortest_paths, best_matching, is_finite, shortest_paths, strong_components
from .inputs import Ints
from .nodesets import row_sets


class Prices(NamedTuple):
    """Exact prices per room, as Python integers over one denominator."""

    numerators: list[int]
    denominator: int = 1

    def fractions(self) -> tuple[Fraction, ...]:
        return tuple([Fraction(numerator, self.denominator) for numerator in self.numerators])

    def rounded_down(self) -> list[int]:
        return [numerator // self.denominator for numerator in self.numerators]

    def rounded_up(self) -> list[int]:
        return [-(-numerator // self.denominator) for numerator in self.numerators]


def balance(numerators: Ints | list[int], rent: int, denominator: int = 1) -> Prices:
    """Add the same amount to every price, so that they add up to `rent`."""
    prices = numerators if isinstance(numerators, list) else numerators.tolist()
    size = len(prices)
    missing = rent * denominator - sum(prices)
    return Prices([price * size + missing for price in prices], denominator * size)


class EnvyFreePrices:
    """All prices at which nobody envies, seen from one efficient assignment. Every efficient one gives the same set.

    Room `r` may cost at most `margins[r, j]` more than room `j`: what its holder bid more for it. The shortest path
    over these margins, `d(r, j)`, is the most that `r` can ever cost above `j`. The prices that obey all margins form
    a lattice, closed under adding a constant. Where a value is `RULED_OUT` the margin is infinite: there is no envy.
    """

    def __init__(self, values: Ints, assignment: Sequence[int] | None = None) -> None:
        self.values = values
        self.size = len(values)
        self._passes = 0
        self._assign(best_matching(values) if assignment is None else np.array(assignment))
        # The greatest prices at which nobody pays more than they bid. Finding them proves the assignment efficient.
        self.within_bids = self.greatest(self.own_bids)
        tight = self.tight(self.within_bids)
        # [i, j]: j is among person i's best rooms at those prices. Every efficient assignment keeps to these edges.
        self.demand = tight.take(self.assignment, axis=0)
        # Indifference components, as sets of rooms: the same at all envy-free prices.
        self.components = strong_components(row_sets(tight))

    def _assign(self, rooms: Ints) -> None:
        self.assignment: list[int] = rooms.tolist()
        self.holders: Ints = rooms.argsort()
        margins = self.values.take(self.holders, axis=0)
        self.own_bids: Ints = margins.diagonal().copy()
        self.margins: Ints = np.subtract(self.own_bids[:, None], margins, out=margins)
        self._margins_into: Ints | None = None

    def seen_from(self, assignment: list[int]) -> EnvyFreePrices:
        """The same prices, from another efficient assignment."""
        if assignment == self.assignment:
            return self
        other = copy(self)
        other._assign(np.array(assignment))
        return other

    @property
    def tied(self) -> bool:
        """Whether there are several efficient assignments."""
        return len(self.components) < self.size

    def greatest(self, ceilings: Ints) -> Ints:
        """The greatest envy-free prices at or below `ceilings`: min over j of ceilings[j] + d(r, j)."""
        if self._distances_pay():
            return (self.distances + ceilings).min(axis=1)
        if self._margins_into is None:
            self._margins_into = np.ascontiguousarray(self.margins.T)  # rows are much quicker to gather than columns
        return shortest_paths(self._margins_into, ceilings)

    def least(self, floors: Ints) -> Ints:
        """The least envy-free prices at or above `floors`: max over r of floors[r] - d(r, j)."""
        if self._distances_pay():
            return (floors[:, None] - self.distances).max(axis=0)
        return -shortest_paths(self.margins, -floors)

    def _distances_pay(self) -> bool:
        """A rule needs a pass or two, but fitting limits needs dozens, and then all distances are cheaper."""
        self._passes += 1
        return self._passes > 2 + self.size // 40

    @property
    def connected(self) -> bool:
        """Whether all distances are finite."""
        return len(strong_components(row_sets(is_finite(self.margins)))) == 1

    def distances_to(self, room: int) -> Ints:
        """d(r, room) for every r."""
        ceilings = np.full(self.size, INFINITY)
        ceilings[room] = 0
        return self.greatest(ceilings)

    @cached_property
    def distances(self) -> Ints:
        """d(r, j) for all pairs."""
        return all_shortest_paths(self.margins)

    def tight(self, prices: Ints) -> NDArray[np.bool_]:
        """[r, j]: at these prices the holder of `r` would just as soon have `j`."""
        return self.margins + prices == prices[:, None]

    def max_envy(self, prices: Ints) -> int:
        """The most that anyone would gain by taking another room at its price."""
        return int((prices - (self.margins + prices).min(axis=1)).max())
