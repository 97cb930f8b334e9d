"""Andersson and Ehlers's two algorithms, which lead from any envy-free prices to those that favour one person."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from math import lcm
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .. import inputs
from ..errors import InvalidProblem
from ..inputs import Table
from ..lattice import EnvyFreePrices, balance
from ..ties import break_ties


@dataclass(frozen=True)
class IsolatedGroup:
    members: tuple[int, ...]
    steps: tuple[tuple[int, ...], ...]  # the group as it grows, from the one person to `members`


@dataclass(frozen=True)
class LinkStep:
    group: tuple[int, ...]  # the people linked to the favourite before this step
    shift: Fraction  # how far their prices fall against all others: the paper's lambda
    prices: tuple[Fraction, ...]  # per room, after this step


@dataclass(frozen=True)
class Linking:
    assignment: tuple[int, ...]
    start: tuple[Fraction, ...]
    exact_prices: tuple[Fraction, ...]
    steps: tuple[LinkStep, ...]


def isolated_group(values: Table, prices: Sequence[int | Fraction], person: int) -> IsolatedGroup:
    """Algorithm 1: everyone linked to `person` by a chain of indifference at these envy-free prices.

    Returns
    -------
    IsolatedGroup
        Its members, and the group after each iteration that added somebody.

    References
    ----------
    Andersson and Ehlers 2021, algorithm 1.

    Examples
    --------
    >>> isolated_group([[1, 0, 0], [1, 1, 0], [0, 0, 1]], [0, 0, 0], 0).steps
    ((0,), (0, 1))
    """
    lattice = break_ties(EnvyFreePrices(inputs.square_table(values)))
    person = inputs.index(person, "person", lattice.size)
    slacks, _ = envy_free_slacks(lattice, read_prices(prices, "prices", lattice.size), "prices")
    steps = grow_group(slacks == 0, [person])
    return IsolatedGroup(steps[-1], tuple(steps))


def link(values: Table, rent: int, favourite: int, *, start: Sequence[int | Fraction] | None = None) -> Linking:
    """Algorithm 2: shift money towards the group around `favourite` until everyone is linked to them.

    `start` is any envy-free prices that add up to `rent`, by default those of `maximin`. After fewer steps than there
    are people, the prices are those of the rule `favour`.

    Returns
    -------
    Linking
        The prices at the start and at the end, and a `LinkStep` for each shift.

    References
    ----------
    Andersson and Ehlers 2021, algorithm 2 and theorem 1.

    Examples
    --------
    >>> [str(price) for price in link([[15, 18], [6, 22]], 20, 0).exact_prices]
    ['2', '18']
    """
    lattice = break_ties(EnvyFreePrices(inputs.square_table(values)))
    size = lattice.size
    rent = inputs.whole(rent, "rent")
    favourite = inputs.index(favourite, "favourite", size)
    initial = balance(lattice.within_bids, rent).fractions() if start is None else read_prices(start, "start", size)
    if sum(initial) != rent:
        raise InvalidProblem("start", "not-balanced", "the prices must add up to the rent")
    slacks, denominator = envy_free_slacks(lattice, initial, "start")

    prices, steps = initial, []
    group: Sequence[int] = [favourite]
    while len(group := grow_group(slacks == 0, group)[-1]) < size:
        inside = np.isin(np.arange(size), group)
        gap = slacks[np.ix_(~inside, inside)].min()
        slacks[np.ix_(~inside, inside)] -= gap
        slacks[np.ix_(inside, ~inside)] += gap
        shift = Fraction(gap, denominator)
        rise = shift * len(group) / size
        changes = [rise - shift if linked else rise for linked in inside[lattice.holders]]
        prices = tuple(price + change for price, change in zip(prices, changes, strict=True))
        steps.append(LinkStep(tuple(group), shift, prices))
    return Linking(tuple(lattice.assignment), initial, prices, tuple(steps))


def read_prices(prices: Any, argument: str, size: int) -> tuple[Fraction, ...]:
    entries = inputs.sequence(prices, argument, size)
    return tuple(inputs.number(price, argument, f"entry {at}") for at, price in enumerate(entries))


def envy_free_slacks(lattice: EnvyFreePrices, prices: Sequence[Fraction], argument: str) -> tuple[NDArray[Any], int]:
    """[i, j]: by how much person `i` prefers their deal to person `j`'s, over a common denominator."""
    denominator = lcm(*(price.denominator for price in prices))
    scaled = np.array([int(price * denominator) for price in prices], dtype=object)
    slacks = lattice.margins.astype(object) * denominator + scaled - scaled[:, None]
    if slacks.min() < 0:
        raise InvalidProblem(argument, "not-envy-free", "somebody envies at these prices")
    return slacks[np.ix_(lattice.assignment, lattice.assignment)], denominator


def grow_group(indifferent: NDArray[np.bool_], group: Sequence[int]) -> list[tuple[int, ...]]:
    """The group after each round of adding whoever is indifferent between their own deal and a member's."""
    steps = [tuple(group)]
    # Everyone is indifferent to their own deal, so nobody drops out.
    while (grown := tuple(np.flatnonzero(indifferent[:, steps[-1]].any(axis=1)).tolist())) != steps[-1]:
        steps.append(grown)
    return steps
