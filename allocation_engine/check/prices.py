"""Checking the prices: the total, the rounding, envy and the limits."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from math import floor, lcm

from .reading import Row, require

HARD_STRAIN = 64


@dataclass(frozen=True, repr=False)
class Deal:
    """One bidder's part. `values[j]` is their bid for what bidder `j` got, or None if they cannot have that."""

    values: Row
    price: int
    exact: Fraction
    floor: int | None
    ceiling: int | None
    budget: int | None
    share: int = 0  # of the common part, with their personal part: on top of the price
    strain: int | None = None
    home: object = None  # their room and extras
    allowance: int = 0  # the envy that staying put may leave them


def check_prices(
    deals: list[Deal],
    *,
    max_envy: int,
    may_envy: bool,
    rent: int | None,
    unit: int,
    avoid_negative: bool,
    stay_envy: int = 0,
    stretched: bool = False,
    may_pass_budgets: bool = False,
    within_reach: bool = False,
    check_up: bool = False,
) -> None:
    """`rent` is None under a rule that need not add up."""
    prices, exact = [deal.price for deal in deals], [deal.exact for deal in deals]
    require(all(type(deal.price) is type(deal.share) is int for deal in deals), "an amount is not an integer")
    require(rent is None or sum(deal.price + deal.share for deal in deals) == rent, "the rents do not add up")
    require(sum(exact) == sum(prices), "the exact rents do not add up")
    require(all((deal.price + deal.share) % unit == 0 for deal in deals), "a rent is not a multiple of the unit")
    require(all(abs(deal.price - deal.exact) < unit for deal in deals), "a rent is not a rounding of the exact one")

    counted = [_within_reach(deal, deals) if within_reach else deal.values for deal in deals]
    values = _at_home(deals, counted, [min(deal.allowance, stay_envy) for deal in deals])
    scale = lcm(*(price.denominator for price in exact))
    scaled = [int(price * scale) for price in exact]
    require(_envy(deals, values, scaled, scale, stretched) == 0, "somebody envies at the exact rents")
    envy = _envy(deals, counted, prices, 1, stretched)
    require(envy == max_envy, "the envy is not as reported")
    if not stretched:  # where a budget strains, being within a unit of envy-free prices is the whole promise
        limited = check_up or any((deal.floor, deal.ceiling, deal.budget) != (None, None, None) for deal in deals)
        rounding = (2 * unit - 1 if limited else unit) if may_envy or check_up or unit > 1 or stay_envy else 0
        require(envy <= stay_envy + rounding, "there is more envy than rounding explains")
    if stay_envy:
        less = _at_home(deals, [deal.values for deal in deals], [stay_envy - 1] * len(deals))
        could_be_less = _raise_until_envy_free(less, [floor(x) for x in exact])
        require(could_be_less is None, "other rents would leave less envy")

    for deal in deals:
        require(deal.floor is None or deal.price >= deal.floor, "a rent is below its floor")
        require(deal.ceiling is None or deal.price <= deal.ceiling, "a rent is above its ceiling")
        waived = may_pass_budgets or (stretched and deal.strain is not None)
        require(deal.budget is None or waived or deal.price + deal.share <= deal.budget, "a rent is above a budget")

    if rent is None:
        lowest = _raise_until_envy_free(values, [deal.floor or 0 for deal in deals])
        require(prices == lowest, "the rents are not the least above the floors")
    elif avoid_negative and min(prices, default=0) < 0 and min(exact) < 0:
        require(not _could_be_less_negative(deals, values, unit), "a negative rent could have been avoided")


def _could_be_less_negative(deals: list[Deal], values: list[Row], unit: int) -> bool:
    """Try a common floor just above the lowest rent, with every limit moved inwards as far as rounding could."""
    target = min(0, floor(min(deal.exact for deal in deals)) + 1)
    raised = [target if deal.floor is None else max(deal.floor, target) for deal in deals]
    uneven = any(deal.share % unit for deal in deals)
    lowest = _raise_until_envy_free(values, [x + (unit - 1 if uneven else -x % unit) for x in raised])
    assert lowest is not None
    for deal, price in zip(deals, lowest, strict=True):
        for top in (None if deal.ceiling is None else deal.ceiling + deal.share, deal.budget):
            if top is not None and price + deal.share > top - top % unit:
                return False
    return sum(lowest) <= sum(deal.price for deal in deals)


def _at_home(deals: list[Deal], values: list[Row], bonuses: list[int]) -> list[Row]:
    """Everyone's values, with their bonus added for their own bundle and its equals."""
    if not any(bonuses):
        return values
    return [
        [x if x is None or other.home != deal.home else x + bonus for x, other in zip(row, deals, strict=True)]
        for deal, row, bonus in zip(deals, values, bonuses, strict=True)
    ]


def out_of_reach(deal: Deal, price: int) -> bool:
    """Whether they would pay at least 1% more than their budget, and it is hard."""
    if deal.budget is None or deal.strain is not None:
        return False
    return 100 * (price + deal.share - deal.budget) >= max(abs(deal.budget), 1)


def _within_reach(deal: Deal, deals: list[Deal]) -> Row:
    return [
        None if other.home != deal.home and out_of_reach(deal, other.price) else value
        for value, other in zip(deal.values, deals, strict=True)
    ]


def _envy(deals: list[Deal], values: list[Row], prices: Sequence[int], scale: int, strained: bool) -> int:
    envy = 0
    for i, (deal, row) in enumerate(zip(deals, values, strict=True)):
        costs = prices
        if strained and deal.budget is not None:
            more, spendable = (deal.strain or HARD_STRAIN) - 1, (deal.budget - deal.share) * scale
            costs = [price + more * max(0, price - spendable) for price in prices]
        best = max(bid * scale - cost for bid, cost in zip(row, costs, strict=True) if bid is not None)
        envy = max(envy, best - ((row[i] or 0) * scale - costs[i]))
    return envy


def _raise_until_envy_free(values: list[Row], prices: list[int]) -> list[int] | None:
    """Raise each envied price just enough, until none is. None if no prices are envy-free.

    That is so once the raises have gone round in a circle: a room is among the causes of its own raise.
    """
    waiting = dict.fromkeys(range(len(values)))
    cause: dict[int, int] = {}
    while waiting:
        del waiting[i := next(iter(waiting))]
        earlier = {at := i}
        while at in cause:
            if (at := cause[at]) in earlier:
                return None
            earlier.add(at)
        surplus = (values[i][i] or 0) - prices[i]
        for j, bid in enumerate(values[i]):
            if bid is not None and bid - prices[j] > surplus:
                prices[j], cause[j], waiting[j] = bid - surplus, i, None
    return prices
