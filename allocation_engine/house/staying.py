"""When nobody moves: how much envy each person must put up with, and the fair rents near those that a house pays."""

from __future__ import annotations

import numpy as np

from ..graphs import RULED_OUT, best_matching, is_finite
from ..inputs import Flags, Ints
from ..lattice import EnvyFreePrices, Prices, balance
from .work import Work, matching_cost

# Allowances are worked out in such parts of a minor unit. Up to ten people, every exact one is a whole number of them.
_PARTS = 2**5 * 3**3 * 5**2 * 7


def least_allowances(values: Ints, at_home: Flags, work: Work) -> Ints:
    """The envy to allow each person so that rents exist: the least largest, then the least next largest, and so on.

    Rents exist if no reshuffle gains more than its movers' allowances. Dinkelbach's method finds the least amount that
    does for all who are still free: while some reshuffle gains, add its gain per free mover. The movers of the last
    one keep that amount, and the others start again. Once the work has run out, they keep it too.
    """
    size, possible = len(values), is_finite(values)
    parts = _PARTS if np.abs(values[possible]).max() < 2**30 else 1  # matchings are exact only below 2**50
    scaled, everyone, home = values * possible * parts, np.arange(size), at_home.argmax(axis=1)
    allowances, free = np.zeros(size, np.int64), np.ones(size, dtype=bool)
    while free.any():
        allowances[free], needy = 0, free
        while True:
            work.allows(matching_cost(size, size))
            table = np.where(possible, scaled - allowances[:, None] * ~at_home, RULED_OUT)
            best = best_matching(table)
            if (gain := sum((table[everyone, best] - table[everyone, home]).tolist())) <= 0:
                break
            needy = free & ~at_home[everyone, best]
            allowances[free] += -(-gain // int(needy.sum()))
        free = free & ~needy & (not work.ran_out)
    return -(-allowances // parts)


def fair_near(lattice: EnvyFreePrices, prices: Ints, rent: int) -> Prices:
    """Half way between the least envy-free prices above these and the greatest below: themselves, if envy-free."""
    return balance(lattice.least(prices) + lattice.greatest(prices), rent, 2)
