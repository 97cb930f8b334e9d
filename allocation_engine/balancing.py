"""Max-balancing: the prices whose slacks against envy are leximin."""

from __future__ import annotations

from fractions import Fraction
from math import lcm
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .graphs import strong_components
from .inputs import Ints
from .lattice import Prices
from .nodesets import members, row_sets


def widest_slacks(margins: Ints) -> Prices:
    """Prices, up to a constant, that are leximin in the slacks `margins[r, j] - p[r] + p[j]`.

    Prices cancel around a cycle, so the least slack can be at best the least mean of a cycle. Reaching that fixes
    the prices on such cycles against each other: contract them, and go on with what is left. Each round multiplies
    the denominator by a cycle's length, hence Python's integers.
    """
    slacks = margins.astype(object)
    prices = np.zeros(len(margins), dtype=object)
    group_of = np.arange(len(margins))
    denominator = 1
    while len(slacks) > 1:
        np.fill_diagonal(slacks, slacks.max() + 1)  # too long to be the least mean
        mean, potentials = _least_cycle_mean(slacks)
        denominator *= mean.denominator
        prices = prices * mean.denominator - potentials[group_of]
        slacks = slacks * mean.denominator + potentials[:, None] - potentials

        groups = [list(members(group)) for group in strong_components(row_sets(slacks == mean.numerator))]
        order, sizes = np.concatenate(groups), [len(group) for group in groups]
        starts = np.cumsum([0, *sizes[:-1]])
        slacks = np.minimum.reduceat(np.minimum.reduceat(slacks[order], starts)[:, order], starts, axis=1)
        group_of = np.repeat(np.arange(len(groups)), sizes)[order.argsort()][group_of]
    return Prices(prices.tolist(), denominator)


def _least_cycle_mean(lengths: NDArray[Any]) -> tuple[Fraction, NDArray[Any]]:
    """Karp's method. Also gives potentials, in units of the mean's denominator, that lift every arc to the mean."""
    size = len(lengths)
    if abs(lengths).max() * size < 2**62:
        lengths = lengths.astype(np.int64)
    rows = [np.zeros(size, dtype=lengths.dtype)]
    for _ in range(size):
        rows.append((rows[-1][:, None] + lengths).min(axis=0))
    walks = np.array(rows).astype(object)  # [k, v]: the shortest walk of k arcs that ends in v

    arcs = np.arange(size).astype(object)[:, None]
    common = lcm(*range(1, size + 1))
    mean = Fraction(((walks[size] - walks[:size]) * (common // (size - arcs))).max(axis=0).min(), common)
    return mean, (walks[:size] * mean.denominator - arcs * mean.numerator).min(axis=0)
