"""Haake, Raith and Su's average discount method, as steps: favour each person in turn, then take the average."""

from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction

import numpy as np

from .. import inputs
from ..inputs import Table
from ..lattice import EnvyFreePrices
from ..ties import break_ties
from .linking import grow_group


@dataclass(frozen=True)
class DiscountStep:
    """One raise of the discounts of a group: the favoured person, and whoever would otherwise envy the group."""

    group: tuple[int, ...]  # the paper's D
    added: int | Fraction  # for each of them; a Fraction in the last step, which uses up the leftover
    discounts: tuple[int | Fraction, ...]  # per person, after this step
    leftover: int  # after this step


@dataclass(frozen=True)
class AverageDiscounts:
    assignment: tuple[int, ...]
    start: tuple[int, ...]  # per person: the least discounts off their own bid that remove envy, as from `mediate`
    leftover: int  # what the payments then exceed the rent by
    steps: tuple[tuple[DiscountStep, ...], ...]  # per favoured person; the last step has their extreme discounts
    discounts: tuple[Fraction, ...]  # per person: the average of the extremes
    exact_prices: tuple[Fraction, ...]  # per room
    overdrawn: bool  # some raise took more than was left over, which the paper's steps never do


def average_discounts(values: Table, rent: int, *, overdraw: bool = True) -> AverageDiscounts:
    """Spend what mediation leaves over on one person's discount, for each person in turn, and average the results.

    A discount rises together with those of everyone who would otherwise envy it, until that is everyone and the rest
    is shared equally. The paper stops when the leftover runs out first, which needs somebody's bids to fall short of
    the rent. With `overdraw` the raises go on and everyone shares the overdraft, as in the rule `average-discount`.
    Without it they stop as in the paper, and a leftover that is negative from the start is shared equally.

    Returns
    -------
    AverageDiscounts

    References
    ----------
    Haake, Raith and Su 2000, section 5 and the appendix.

    Examples
    --------
    >>> result = average_discounts([[50, 20, 10, 20], [60, 40, 15, 10], [0, 40, 25, 35], [50, 35, 10, 30]], 100)
    >>> [float(discount) for discount in result.discounts]
    [3.125, 14.375, 16.875, 10.625]
    """
    lattice = break_ties(EnvyFreePrices(inputs.square_table(values)))
    rent = inputs.whole(rent, "rent")
    size, rooms = lattice.size, lattice.assignment
    start = (lattice.own_bids - lattice.within_bids)[rooms]
    leftover = sum(lattice.within_bids.tolist()) - rent
    assessments = (lattice.values - lattice.within_bids)[:, rooms]

    def favouring(person: int) -> tuple[DiscountStep, ...]:
        discounts, slacks = start.copy(), assessments.diagonal()[:, None] - assessments
        group: tuple[int, ...] = (person,)
        left, steps = leftover, []
        while len(group := grow_group(slacks == 0, group)[-1]) < size:
            inside = np.isin(np.arange(size), group)
            gap = int(slacks[np.ix_(~inside, inside)].min())
            if not overdraw and gap * len(group) >= left:
                break
            raises = gap * inside
            discounts, slacks, left = discounts + raises, slacks + raises[:, None] - raises, left - gap * len(group)
            steps.append(DiscountStep(group, gap, tuple(discounts.tolist()), left))
        sharing = group if left >= 0 else tuple(range(size))
        share = Fraction(left, len(sharing))
        final = tuple(discount + share * (at in sharing) for at, discount in enumerate(discounts.tolist()))
        return (*steps, DiscountStep(sharing, share, final, 0))

    steps = tuple(favouring(person) for person in range(size))
    average = tuple(
        sum(extremes, Fraction()) / size for extremes in zip(*(s[-1].discounts for s in steps), strict=True)
    )
    prices = tuple(
        bid - average[holder] for bid, holder in zip(lattice.own_bids.tolist(), lattice.holders, strict=True)
    )
    overdrawn = any(step.leftover < 0 for theirs in steps for step in theirs)
    return AverageDiscounts(tuple(rooms), tuple(start.tolist()), leftover, steps, average, prices, overdrawn)
