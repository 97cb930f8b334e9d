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
from .limits import GivenLimits, read_limits, read_unit
from .rounding import round_prices
from .rules import Rule, Terms, read_rule
from .settling import Priced, price_closest, price_inside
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

    Returns
    -------
    Split
        An efficient assignment, its exact prices, and prices in whole units that keep every limit.

    Raises
    ------
    InvalidProblem
        For malformed input.
    Infeasible
        If no envy-free split fits the limits.

    References
    ----------
    Haake, Raith and Su (2000) for `maximin`; Āzacis (2005) for ties; Procaccia, Velez and Yu (2018) for budgets.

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
        return _split(Priced(lattice, exact, round_prices(lattice, exact, unit)), chosen, exact)

    given = GivenLimits(floors, ceilings, budgets, max_compensation, avoid_negative)
    limits = read_limits(chosen, size, [0] * size, unit, given)
    if (limits.floors > limits.ceilings).any():
        raise Infeasible("floors-and-ceilings")
    box, terms = Box(EnvyFreePrices(bids), limits, rent), Terms(rent, favourite)
    free = chosen.prices(box.lattice, terms)
    if priced := price_inside(box, chosen, terms, free):
        return _split(priced, chosen, free)

    public = box.under(limits.without_budgets())
    if public.fits:
        closest, kept = price_closest(box, box.least_raise(), chosen, free, may_round=unit > 1)
    elif priced := price_inside(public, chosen, terms, free):
        closest, kept = priced, priced.keeps(limits)
    else:
        raise Infeasible(kind := box.obstacle(), proven=kind != "unit")
    if kept:
        return _split(closest, chosen, free)
    raise Infeasible("budgets", replace(_split(closest, chosen, free), over_budget=True), proven=unit == 1)


def _split(priced: Priced, rule: Rule, free: Prices) -> Split:
    lattice, exact, prices = priced
    bind = exact != free
    return Split(
        assignment=tuple(lattice.assignment),
        prices=tuple(prices),
        exact_prices=exact.fractions(),
        max_envy=lattice.max_envy(np.array(prices)),
        limits_bind=bind,
        claim_holds=not bind or rule.survives_limits,
        tied=lattice.tied,
    )
