"""The square problem: as many rooms as people."""

from __future__ import annotations

from dataclasses import dataclass, replace
from fractions import Fraction

import numpy as np

from . import inputs
from .errors import Infeasible
from .fitting import Box
from .inputs import Bounds, Table
from .lattice import EnvyFreePrices, Prices
from .limits import read_limits, read_unit
from .rounding import round_prices
from .rules import Rule, Terms, read_rule
from .ties import break_ties


@dataclass(frozen=True)
class Split:
    """Who gets which room, at what price."""

    assignment: tuple[int, ...]  # room per person
    prices: tuple[int, ...]  # per room
    exact_prices: tuple[Fraction, ...]  # per room, before rounding
    max_envy: int  # at `prices`; there is none at `exact_prices`
    limits_bind: bool = False  # the prices differ from the rule's prices without limits
    claim_holds: bool = True  # False where limits moved the prices of a rule that has no meaning under limits
    tied: bool = False  # there are several efficient assignments
    over_budget: bool = False  # this is the `closest` split of an `Infeasible`


def solve(
    values: Table,
    rent: int,
    rule: str = "maximin",
    floors: Bounds = None,
    ceilings: Bounds = None,
    budgets: Bounds = None,
    favourite: int | None = None,
    unit: int = 1,
    *,
    max_compensation: int | None = None,
    avoid_negative: bool = False,
) -> Split:
    """Assign rooms and price them so that nobody envies: `v[i][a[i]] - p[a[i]] >= v[i][j] - p[j]` for all `i`, `j`.

    Parameters
    ----------
    values
        A square table of integers: `values[i][j]` is person `i`'s bid for room `j`, in minor units.
    rent
        What the prices add up to, under every rule but `strategy-proof`. Bids and rent may have any sign.
    rule
        A key of `RULES`, which also gives each rule's source.
    floors, ceilings
        The least and the greatest price per room; None for no limit.
    budgets
        The most that each person pays; None for no limit.
    favourite
        The person whom the rule `favour` favours.
    unit
        Prices are multiples of this, and so must the rent be.
    max_compensation
        The most that anyone may be paid: a floor of minus this on every room.
    avoid_negative
        Keep all prices at 0 or above, or as close to that as the bids and the other limits allow.

    Raises
    ------
    InvalidProblem
        For malformed input.
    Infeasible
        If no envy-free split fits the limits.

    Examples
    --------
    >>> split = solve([[50, 20, 10, 20], [60, 40, 15, 10], [0, 40, 25, 35], [50, 35, 10, 30]], 100)
    >>> split.assignment, split.prices
    ((0, 1, 2, 3), (45, 25, 10, 20))
    """
    bids = inputs.square_table(values)
    size = len(bids)
    rent = inputs.whole(rent, "rent")
    chosen, favourite = read_rule(rule, favourite, size)
    unit = read_unit(unit, rent, chosen)

    if floors is None and ceilings is None and budgets is None and max_compensation is None and avoid_negative is False:
        lattice = break_ties(EnvyFreePrices(bids))
        exact = chosen.prices(lattice, Terms(rent, favourite))
        return _split(lattice, exact, round_prices(lattice, exact, unit))

    limits = read_limits(chosen, size, [0] * size, unit, floors, ceilings, budgets, max_compensation, avoid_negative)
    box = Box(EnvyFreePrices(bids), limits, rent)
    if box.fits or not chosen.balanced:
        return split_within(box, chosen, favourite)
    if (kind := box.obstacle()) != "budgets":
        raise Infeasible(kind)
    closest = split_within(box.under(limits.with_budgets_raised(box.least_raise())), chosen, favourite)
    raise Infeasible(kind, replace(closest, over_budget=True))


def split_within(box: Box, rule: Rule, favourite: int | None) -> Split:
    """The rule's split in a box that fits."""
    exact = free = rule.prices(box.lattice, Terms(box.rent, favourite))
    if rule.balanced:
        if box.limits.avoid_negative:
            box = box.avoiding_negative()
        if not box.holds(free):
            exact = box.fit(rule, free)
    else:
        exact = rule.prices(box.lattice, Terms(box.rent, favourite, box.limits.floors))
    lattice = box.seat(exact)
    prices = round_prices(lattice, exact, box.limits.unit, box.limits.surcharges[lattice.holders].tolist())
    bind = exact != free
    return _split(lattice, exact, prices, bind, claim_holds=not bind or not rule.balanced or rule.within is not None)


def _split(
    lattice: EnvyFreePrices, exact: Prices, prices: list[int], limits_bind: bool = False, claim_holds: bool = True
) -> Split:
    envy = lattice.max_envy(np.array(prices))
    return Split(
        tuple(lattice.assignment), tuple(prices), exact.fractions(), envy, limits_bind, claim_holds, lattice.tied
    )
