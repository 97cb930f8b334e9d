"""From exact prices to amounts that people can pay, with no envy unless a tie leaves a cent indivisible."""

from __future__ import annotations

import numpy as np

from .graphs import strong_components
from .inputs import Ints
from .lattice import EnvyFreePrices, Prices
from .limits import Limits
from .nodesets import NOTHING, first, members, row_sets


def round_prices(lattice: EnvyFreePrices, exact: Prices, unit: int, surcharges: list[int] | None = None) -> list[int]:
    """Round down to the unit, then give the units left over to the largest remainders.

    Margins are whole numbers, so rounding all prices at one threshold breaks none of them. Only among the rooms
    exactly at the threshold does the choice matter. With `surcharges` (per room), it is each sum that becomes round.
    """
    numerators, denominator = exact
    step = unit * denominator
    if surcharges is None:
        remainders = [price % step for price in numerators]
    else:
        remainders = [(price + more * denominator) % step for price, more in zip(numerators, surcharges, strict=True)]
    prices = [(price - remainder) // denominator for price, remainder in zip(numerators, remainders, strict=True)]
    left = sum(remainders) // step
    if not left:
        return prices

    threshold = sorted(remainders)[-left]
    raised = [room for room, remainder in enumerate(remainders) if remainder > threshold]
    level = [room for room, remainder in enumerate(remainders) if remainder == threshold]
    for room in raised + _safe_to_raise(lattice, exact, level, left - len(raised)):
        prices[room] += unit
    return prices


def round_inside(exact: Prices, limits: Limits, holders: Ints) -> list[int] | None:
    """Round as `round_prices` does, but pass over any price that a step up would take outside its limits.

    A price that rounding down takes below its floor goes up first. None if no rounding keeps every limit. Since the
    prices do not move at one threshold, envy can come near two units.
    """
    numerators, denominator = exact
    rooms, unit = np.arange(len(numerators)), limits.unit
    lowest, highest = limits.lowest(holders, rooms).tolist(), limits.highest(holders, rooms).tolist()
    surcharges = limits.surcharges[holders].tolist()
    remainders = [
        (price + more * denominator) % (unit * denominator) for price, more in zip(numerators, surcharges, strict=True)
    ]
    prices = [(price - remainder) // denominator for price, remainder in zip(numerators, remainders, strict=True)]
    left = sum(remainders) // (unit * denominator)

    def urgency(room: int) -> tuple[bool, bool, int]:
        return prices[room] < lowest[room], limits.avoid_negative and prices[room] < 0, remainders[room]

    may_rise = [room for room, price in enumerate(prices) if remainders[room] and price + unit <= highest[room]]
    for room in sorted(may_rise, key=urgency, reverse=True)[:left]:
        prices[room] += unit
    inside = all(low <= price <= high for low, price, high in zip(lowest, prices, highest, strict=True))
    return prices if inside and len(may_rise) >= left else None


def _safe_to_raise(lattice: EnvyFreePrices, exact: Prices, rooms: list[int], count: int) -> list[int]:
    """`count` of these rooms, such that a room rises only with those that its holder likes just as much."""
    if count == len(rooms):
        return rooms
    # These prices share their fractional part, so their whole parts have the same tight edges.
    whole = np.array(exact.rounded_down())
    if len(rooms) == lattice.size and len(set((whole - lattice.within_bids).tolist())) == 1:
        # These are maximin's tight edges, which the lattice has put in order already.
        components = lattice.components
        if not lattice.tied:
            return [first(room) for room in components[:count]]
        successors = row_sets(lattice.demand.take(lattice.holders, axis=0))
    else:
        successors = row_sets(lattice.tight(whole).take(rooms, axis=0).take(rooms, axis=1))
        components = strong_components(successors)

    chosen = passed_over = NOTHING
    spare: list[int] = []
    for component in components:
        size = component.bit_count()
        if size > count or (passed_over and any(successors[at] & passed_over for at in members(component))):
            passed_over |= component
            spare += members(component)
        else:
            chosen |= component
            count -= size
            if not count:
                break
    return [rooms[at] for at in (*members(chosen), *spare[:count])]  # a component is cut only as a last resort
