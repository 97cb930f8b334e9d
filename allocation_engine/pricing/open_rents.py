"""Open rents: prices fixed without one person's bids, which leave no envy whichever room that person picks."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

import numpy as np
from numpy.typing import NDArray

from .. import inputs
from ..errors import Infeasible, InvalidProblem
from ..graphs import best_matching
from ..inputs import Bounds, Table
from ..lattice import EnvyFreePrices, balance
from .apportioning import largest_remainders, read_common_rent


@dataclass(frozen=True)
class Pick:
    """The split if the last person picks one room. Each tuple is per person: the bidders, then the last person."""

    rooms: tuple[int, ...]
    bundle_rents: tuple[int, ...]  # for the place
    rents: tuple[int, ...]  # with the common share
    max_envy: int  # among the bidders, at `bundle_rents`


@dataclass(frozen=True)
class OpenPrices:
    """A price for each place, and who goes where for each pick. Without shared rooms, a place is a room."""

    places: tuple[int, ...]  # the room of each place, in the order of the rooms
    prices: tuple[int, ...]  # per place; with the common rent they add up to the rent
    exact_prices: tuple[Fraction, ...]  # per place, before rounding
    common_shares: tuple[int, ...]  # per person, the last person last
    picks: tuple[Pick, ...]  # per room
    cheapest: int  # the room that the last person holds until they pick
    max_envy: int  # the most over all picks; there is none at `exact_prices`


def open_prices(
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
) -> OpenPrices:
    """Price the rooms from the bids of all but one person, so that nobody envies whichever room that person picks.

    Let `W(k)` be the greatest total that the bidders reach without place `k`. The prices are `-W`, raised equally
    to add up. No others will do. They are those of the rule `favour` for the last person, whatever that person
    would have bid, so not bidding is the best deal going.

    Parameters
    ----------
    bids
        A row per bidder and a column per room, bid per bed. There must be one place more than bidders.
    beds
        Beds per room; 1 by default. The last person gets the cheapest bed of the room that they pick.
    heads, common_rent
        `heads` has an entry for each bidder and then one for the last person. `common_rent` is shared by heads first.
    floors, ceilings, budgets
        Per room, per room and per bidder, as in `solve_house`. They cannot move the prices, only refuse them.
    unit
        Prices and common shares are multiples of this, and so must `rent` and `common_rent` be. Rounding leaves envy
        of at most one unit.

    Returns
    -------
    OpenPrices

    Raises
    ------
    InvalidProblem
        For malformed input, spare places, or a bidder of several heads in a house with a shared room.
    Infeasible
        If the prices break a limit, or some pick leaves a bidder no envy-free room within their budget.

    References
    ----------
    Arunachaleswaran, Barman and Rathi 2019, for the secretive agent.

    Examples
    --------
    >>> found = open_prices([[673, 571, 856], [696, 639, 765]], 2100)
    >>> found.prices, found.cheapest, [pick.rooms for pick in found.picks]
    ((658, 601, 841), 1, [(2, 1, 0), (2, 0, 1), (0, 1, 2)])
    """
    table = inputs.table(bids, "bids")
    bidders, rooms = table.shape
    rent, unit = inputs.whole(rent, "rent"), inputs.whole(unit, "unit", least=1)
    common_rent = read_common_rent(common_rent, rent)
    if rent % unit or common_rent % unit:
        raise InvalidProblem("unit", "not-a-multiple", "the rent and its common part must be multiples of the unit")
    counts = inputs.counts(heads, "heads", bidders + 1)
    places = _read_places(inputs.counts(beds, "beds", rooms), counts)
    lowest, highest = inputs.bounds(floors, "floors", rooms), inputs.bounds(ceilings, "ceilings", rooms)
    most = inputs.bounds(budgets, "budgets", bidders)

    # Any bids will do for the last person: no shortest path to their place starts from it.
    values = table[:, places]
    lattice = EnvyFreePrices(np.vstack([values, np.zeros(len(places), np.int64)]))
    distances = lattice.distances_to(lattice.assignment[-1])
    exact = balance(distances, rent - common_rent).fractions()
    # Among equal remainders the dearer place is raised, so that rounding keeps the order of the prices.
    prices = np.array(largest_remainders(exact, unit, precedence=exact))
    shares = largest_remainders([Fraction(common_rent * count, sum(counts)) for count in counts], unit)

    if _passes(lowest, places, prices, -1):
        raise Infeasible("floors")
    if _passes(highest, places, prices, 1):
        raise Infeasible("ceilings")
    acceptable = values - distances == (values - distances).max(axis=1, keepdims=True)
    for bidder, budget in enumerate(most or ()):
        if budget is not None:
            acceptable[bidder] &= prices + shares[bidder] <= budget

    envy = (values - prices).max(axis=1, keepdims=True) - (values - prices)
    seatings = _seatings(acceptable)
    picks = []
    for room in range(rooms):
        place = min((place for place in range(len(places)) if places[place] == room), key=prices.__getitem__)
        if place not in seatings:
            raise Infeasible("budgets")
        held = [*seatings[place], place]
        paid = prices[held].tolist()
        rents = tuple(price + share for price, share in zip(paid, shares, strict=True))
        worst = int(envy[np.arange(bidders), held[:-1]].max())
        picks.append(Pick(tuple(places[at] for at in held), tuple(paid), rents, worst))

    cheapest = min(range(len(places)), key=lambda place: (prices[place], exact[place]))
    max_envy = max(pick.max_envy for pick in picks)
    return OpenPrices(
        tuple(places), tuple(prices.tolist()), exact, tuple(shares), tuple(picks), places[cheapest], max_envy
    )


def _read_places(beds: list[int], heads: list[int]) -> list[int]:
    if sum(beds) != len(heads):
        message = f"open rents need a place for each of {len(heads)} people and no more, but there are {sum(beds)}"
        if sum(beds) < len(heads):
            raise InvalidProblem("bids", "too-few-places", message)
        raise InvalidProblem("bids", "spare-places", message)
    if max(beds) > 1 and max(heads) > 1:
        raise InvalidProblem("heads", "cannot-share", "a bidder of several heads cannot take a bed in a shared room")
    return [room for room, count in enumerate(beds) for _ in range(count)]


def _passes(limits: list[int | None] | None, places: list[int], prices: inputs.Ints, sign: int) -> bool:
    return limits is not None and any(
        (limit := limits[room]) is not None and sign * (price - limit) > 0
        for room, price in zip(places, prices.tolist(), strict=True)
    )


def _seatings(acceptable: NDArray[np.bool_]) -> dict[int, list[int]]:
    """For each place that can be left free, an acceptable place per bidder.

    From one seating, whoever accepts the free place can move there, which frees theirs.
    """
    bidders, places = acceptable.shape
    seats = best_matching(acceptable).tolist()
    if not acceptable[np.arange(bidders), seats].all():
        return {}
    (vacant,) = set(range(places)) - set(seats)
    seatings, queue = {vacant: seats}, [vacant]
    for free in queue:
        for bidder in np.flatnonzero(acceptable[:, free]).tolist():
            if (freed := seatings[free][bidder]) not in seatings:
                seatings[freed] = [free if seat == freed else seat for seat in seatings[free]]
                queue.append(freed)
    return seatings
