"""An independent check of open rents, in plain Python. It shares no code with the solver."""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction
from math import lcm
from typing import TYPE_CHECKING

from ..errors import CheckFailed

if TYPE_CHECKING:
    from ..inputs import Bounds, Table
    from .open_rents import OpenPrices


def check_open_prices(
    found: OpenPrices,
    bids: Table,
    rent: int,
    *,
    beds: Sequence[int] | None = None,
    heads: Sequence[int] | None = None,
    common_rent: int = 0,
    floors: Bounds = None,
    ceilings: Bounds = None,
    budgets: Bounds = None,
    unit: int = 1,
) -> None:
    """Raise `CheckFailed` unless `found` keeps the promises of `open_prices` with these arguments, for every pick.

    Only one set of prices does, so this proves the prices right too.
    """
    rows = [[int(bid) for bid in row] for row in bids]
    rooms, people = range(len(rows[0])), len(rows) + 1
    places = [room for room in rooms for _ in range(1 if beds is None else beds[room])]
    _require(list(found.places) == places, "the places are not the beds")
    _require(len(found.prices) == len(found.exact_prices) == len(places), "not every place has one price")
    _require(len(found.common_shares) == people, "not everyone has a common share")
    _require(len(found.picks) == len(rooms), "not every room can be picked")

    amounts = (*found.prices, *found.common_shares)
    _require(all(type(amount) is int and amount % unit == 0 for amount in amounts), "an amount is not round")
    _require(sum(found.prices) == sum(found.exact_prices) == rent - common_rent, "the prices do not add up")
    _require(sum(found.common_shares) == common_rent, "the common shares do not add up")
    counts = [1] * people if heads is None else [int(count) for count in heads]
    for share, count in zip(found.common_shares, counts, strict=True):
        _require(abs(share - Fraction(int(common_rent) * count, sum(counts))) < unit, "a share is not by heads")

    exact: dict[int, Fraction] = {}
    for room, price, unrounded in zip(places, found.prices, found.exact_prices, strict=True):
        _require(exact.setdefault(room, unrounded) == unrounded, "the beds of a room differ in price")
        _require(abs(price - unrounded) < unit, "a price is not a rounding of the exact one")
        least, most = (None if limits is None else limits[room] for limits in (floors, ceilings))
        _require(least is None or price >= least, "a price is below its floor")
        _require(most is None or price <= most, "a price is above its ceiling")

    on_offer = sorted(zip(places, found.prices, strict=True))
    asked = dict(reversed(on_offer))  # each room's cheapest bed
    _require(asked.get(found.cheapest) == min(found.prices), "the cheapest room is another")
    scale = lcm(*(price.denominator for price in exact.values()))
    scaled = [int(exact[room] * scale) for room in rooms]
    best_exact = [max(row[room] * scale - scaled[room] for room in rooms) for row in rows]
    best = [max(row[room] - asked[room] for room in rooms) for row in rows]

    for picked, pick in enumerate(found.picks):
        _require(len(pick.rooms) == len(pick.bundle_rents) == len(pick.rents) == people, "somebody has no share")
        held = list(zip(pick.rooms, pick.bundle_rents, strict=True))
        _require(sorted(held) == on_offer, "a pick does not give each place to one person at its price")
        _require(held[-1] == (picked, asked[picked]), "the last person does not get what they picked")
        whole = [paid + share for paid, share in zip(pick.bundle_rents, found.common_shares, strict=True)]
        _require(list(pick.rents) == whole, "a rent is not its two parts")
        envy = 0
        for bidder, (row, (room, paid)) in enumerate(zip(rows, held, strict=False)):
            _require(row[room] * scale - scaled[room] == best_exact[bidder], "somebody envies at the exact prices")
            budget = None if budgets is None else budgets[bidder]
            _require(budget is None or pick.rents[bidder] <= budget, "a rent is above a budget")
            envy = max(envy, best[bidder] - (row[room] - paid))
        _require(envy == pick.max_envy, "the envy is not as reported")
    _require(found.max_envy == max(pick.max_envy for pick in found.picks), "the envy is not as reported")
    _require(found.max_envy <= unit, "there is more envy than rounding explains")


def _require(promise: bool, otherwise: str) -> None:
    if not promise:
        raise CheckFailed(otherwise)
