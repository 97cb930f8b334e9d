"""An independent check of a result, in plain Python. It shares no code with the solver, so that it can catch it out.

It expects the input that the solver accepted, and checks the promises that all rules make: not which of the envy-free
prices a rule should have chosen.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from fractions import Fraction
from math import floor, lcm
from typing import TYPE_CHECKING, Any

from .errors import CheckFailed

if TYPE_CHECKING:
    from .house import HouseSplit
    from .inputs import Bounds, Table
    from .split import Split


def check_split(
    split: Split,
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
) -> None:
    """Raise `CheckFailed` unless `split` keeps the promises of `solve` with these arguments."""
    bids, rooms = _rows(values), split.assignment
    _require(sorted(rooms) == list(range(len(bids))), "not everyone has a room of their own")
    _require(len(split.prices) == len(split.exact_prices) == len(bids), "not every room has one price")
    _check_prices(
        values=[[row[room] for room in rooms] for row in bids],
        prices=[split.prices[room] for room in rooms],
        exact=[split.exact_prices[room] for room in rooms],
        shares=[0] * len(bids),
        max_envy=split.max_envy,
        may_envy=split.tied,
        rent=int(rent) if rule != "strategy-proof" else None,
        floors=[_floor(floors, room, rule, max_compensation, avoid_negative) for room in rooms],
        ceilings=[_entry(ceilings, room) for room in rooms],
        budgets=budgets,
        unit=int(unit),
        avoid_negative=avoid_negative and not split.over_budget,
    )


def check_house_split(
    split: HouseSplit,
    room_bids: Table,
    rent: int,
    *,
    beds: Sequence[int] | None = None,
    heads: Sequence[int] | None = None,
    common_rent: int = 0,
    extra_bids: Table | None = None,
    extras_each: tuple[int, int | None] = (0, None),
    rule: str = "maximin",
    floors: Bounds = None,
    ceilings: Bounds = None,
    budgets: Bounds = None,
    max_compensation: int | None = None,
    avoid_negative: bool = False,
    favourite: int | None = None,
    unit: int = 1,
    keep: tuple[Sequence[int | None], Sequence[Sequence[int]]] | None = None,
) -> None:
    """Raise `CheckFailed` unless `split` keeps the promises of `solve_house` with these arguments.

    The `closest` split of an `Infeasible` passes with `budgets=None`. Its negative rents are not questioned then,
    because the raised budgets may be what forces them.
    """
    for_rooms = _rows(room_bids)
    people = range(len(for_rooms))
    for_extras: list[list[int]] = [[] for _ in people] if extra_bids is None else _rows(extra_bids)
    parts = (split.rooms, split.extras, split.bundle_rents, split.common_shares, split.rents, split.exact_rents)
    _require(all(len(part) == len(people) for part in parts), "not everyone has one share")

    free_beds = Counter({room: _entry(beds, room) or 1 for room in range(len(for_rooms[0]))})
    if free_beds:
        for room in split.rooms:
            _require(room is not None and free_beds[room] > 0, "somebody has no bed")
            free_beds.subtract([room or 0])
    else:
        _require(all(room is None for room in split.rooms), "somebody has a room that does not exist")
    handed_out = sorted(extra for extras in split.extras for extra in extras)
    _require(handed_out == list(range(len(for_extras[0]))), "not every extra has one holder")
    least, most = extras_each
    _require(all(least <= len(extras) for extras in split.extras), "somebody has too few extras")
    _require(most is None or all(len(extras) <= most for extras in split.extras), "somebody has too many extras")
    bundles = [(room, tuple(sorted(extras))) for room, extras in zip(split.rooms, split.extras, strict=True)]
    if keep is not None:
        kept = [(room, tuple(sorted(extras))) for room, extras in zip(*keep, strict=True)]
        _require(bundles == kept, "somebody has moved")

    counts = [_entry(heads, person) or 1 for person in people]
    per_head = Fraction(int(common_rent), sum(counts))
    shares = split.common_shares
    _require(sum(shares) == common_rent, "the common shares do not add up")
    _require(all(abs(shares[i] - per_head * counts[i]) < 1 for i in people), "the common part is not shared by heads")
    _require(all(split.rents[i] == split.bundle_rents[i] + shares[i] for i in people), "a rent is not its two parts")

    values = [
        [
            (0 if room is None else for_rooms[i][room]) + sum(for_extras[i][e] for e in extras)
            for room, extras in bundles
        ]
        for i in people
    ]
    _require([list(row) for row in split.values] == values, "the table of values is not that of the bids")
    _check_prices(
        values=values,
        prices=split.bundle_rents,
        exact=[split.exact_rents[i] - shares[i] for i in people],
        shares=shares,
        max_envy=split.max_envy,
        may_envy=split.tied or len(set(bundles)) < len(bundles),
        rent=int(rent) if rule != "strategy-proof" else None,
        floors=[_floor(floors, room, rule, max_compensation, avoid_negative) for room in split.rooms],
        ceilings=[_entry(ceilings, room) for room in split.rooms],
        budgets=budgets,
        unit=int(unit),
        avoid_negative=avoid_negative and not split.over_budget,
    )

    for empty in +free_beds:
        for bids, room, paid in zip(for_rooms, split.rooms, split.bundle_rents, strict=True):
            asked = (
                (_floor(floors, empty, rule, max_compensation, avoid_negative) or 0)
                if rule == "strategy-proof"
                else paid
            )
            _require(bids[empty] - asked <= bids[room or 0] - paid, "somebody would rather have an empty bed")


def _check_prices(
    *,
    values: list[list[int]],
    prices: Sequence[int],
    exact: Sequence[Fraction],
    shares: Sequence[int],
    max_envy: int,
    may_envy: bool,
    rent: int | None,
    floors: list[int | None],
    ceilings: list[int | None],
    budgets: Bounds,
    unit: int,
    avoid_negative: bool,
) -> None:
    """Everything is per person here, and `values[i][j]` is i's bid for what j got."""
    people = range(len(values))
    _require(all(type(amount) is int for amount in (*prices, *shares)), "an amount is not an integer")
    _require(rent is None or sum(prices) + sum(shares) == rent, "the rents do not add up")
    _require(sum(exact) == sum(prices), "the exact rents do not add up")
    _require(all((prices[i] + shares[i]) % unit == 0 for i in people), "a rent is not a multiple of the unit")
    _require(all(abs(prices[i] - exact[i]) < unit for i in people), "a rent is not a rounding of the exact one")

    scale = lcm(*(price.denominator for price in exact))
    _require(_envy(values, [int(price * scale) for price in exact], scale) == 0, "somebody envies at the exact rents")
    envy = _envy(values, prices, 1)
    _require(envy == max_envy, "the envy is not as reported")
    _require(envy <= (unit if may_envy or unit > 1 else 0), "there is more envy than rounding explains")

    tops = []
    for i in people:
        least, most, budget = floors[i], ceilings[i], _entry(budgets, i)
        _require(least is None or prices[i] >= least, "a rent is below its floor")
        _require(most is None or prices[i] <= most, "a rent is above its ceiling")
        _require(budget is None or prices[i] + shares[i] <= budget, "a rent is above a budget")
        tops.append([top for top in (most, None if budget is None else budget - shares[i]) if top is not None])

    if rent is None:
        lowest = _raise_until_envy_free(values, [least or 0 for least in floors])
        _require(list(prices) == lowest, "the rents are not the least above the floors")
    elif avoid_negative and min(prices) < 0:
        # Try a common floor just above the lowest rent, with every limit moved inwards as far as rounding could.
        target = min(0, floor(min(exact)) + 1)
        raised = [target if least is None else max(least, target) for least in floors]
        uneven = any(share % unit for share in shares)
        lowest = _raise_until_envy_free(values, [x + (unit - 1 if uneven else -x % unit) for x in raised])
        inside = all(lowest[i] <= top - (top + shares[i]) % unit for i in people for top in tops[i])
        _require(not inside or sum(lowest) > sum(prices), "a negative rent could have been avoided")


def _envy(values: list[list[int]], prices: Sequence[int], scale: int) -> int:
    return max(
        max(bid * scale - price for bid, price in zip(row, prices, strict=True)) - (row[i] * scale - prices[i])
        for i, row in enumerate(values)
    )


def _raise_until_envy_free(values: list[list[int]], prices: list[int]) -> list[int]:
    """Raise each envied price just enough, until none is. This ends, because some prices are known to be envy-free."""
    waiting = dict.fromkeys(range(len(values)))
    while waiting:
        del waiting[i := next(iter(waiting))]
        surplus = values[i][i] - prices[i]
        for j, bid in enumerate(values[i]):
            if bid - prices[j] > surplus:
                prices[j] = bid - surplus
                waiting[j] = None
    return prices


def _floor(
    floors: Bounds, room: int | None, rule: str, max_compensation: int | None, avoid_negative: bool
) -> int | None:
    given = [_entry(floors, room), None if max_compensation is None else -int(max_compensation)]
    if rule == "strategy-proof" and (avoid_negative or given == [None, None]):
        given.append(0)
    return max((limit for limit in given if limit is not None), default=None)


def _entry(entries: Bounds, at: int | None) -> int | None:
    entry = None if entries is None or at is None else entries[at]
    return None if entry is None else int(entry)


def _rows(table: Any) -> list[list[int]]:
    return [[int(bid) for bid in row] for row in table]


def _require(promise: bool, otherwise: str) -> None:
    if not promise:
        raise CheckFailed(otherwise)
