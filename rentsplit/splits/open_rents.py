"""Rents fixed without one person's bid: whichever room they pick, nobody would swap."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

from django.utils.translation import gettext as _

from allocation_engine import Infeasible, OpenPrices, check_open_prices, open_prices
from rentsplit.problem.errors import BadInput
from rentsplit.problem.types import Bid, Setup

from .errors import NoSplitFits
from .solving import whole_step
from .split import Split, placed


@dataclass(frozen=True)
class OpenRents:
    person: int  # who picks
    picks: dict[int, Split]  # by the room that they pick; a kept room is not among them
    cheapest: int  # the room that they hold until then


def why_not_open(setup: Setup) -> str:
    """Why open rents do not apply to this house, whatever the bids. Empty if they do."""
    shared = any(setup.rooms[room].beds > 1 for room in setup.open_rooms)
    if len(setup.seekers) < 2:
        return _("Open rents need somebody who bids, beside the person who picks.")
    if setup.extras:
        return _("Open rents are for rooms alone. Remove the extras, or get everyone’s bids.")
    if setup.stays_put:
        return _("Everyone has a room already, so there is none to pick. Leave the rooms open, or get everyone’s bids.")
    if setup.has_spare_places:
        return _("Open rents need exactly one place for each person. Remove the spare ones, or get everyone’s bids.")
    if any(set(setup.people[person].cannot_take) & set(setup.open_rooms) for person in setup.seekers):
        return _("Open rents need everyone to be able to take every room. Rule none out, or get everyone’s bids.")
    if shared and any(setup.people[person].heads > 1 for person in setup.seekers):
        return _("Open rents could put a couple in a shared room. Get everyone’s bids instead.")
    if not setup.balanced:
        return _("Under open rents lying could pay, which this rule forbids. Choose another, or get everyone’s bids.")
    if _common_rent(setup) % (setup.round_to or 1):
        return _("For open rents the common part must be a round amount too. Change it, or round less.")
    return ""


def open_rents(setup: Setup, bids: Sequence[Bid | None]) -> OpenRents:
    """`bids` has an entry for each person: None for keepers, and for exactly one other.

    Raises `BadInput` where open rents do not apply, and `NoSplitFits` where they break a limit or a budget.
    """
    missing = [person for person in setup.seekers if bids[person] is None]
    if len(missing) != 1:
        raise BadInput.at("people", _("Leave out the bids of exactly one person: the one who will pick a room."))
    if reason := why_not_open(setup):
        raise BadInput.at("people", reason)
    made = {person: bid for person in setup.seekers if (bid := bids[person]) is not None}
    try:
        found = _prices(setup, made, missing[0], setup.round_to or 1)
    except Infeasible as error:
        raise NoSplitFits(error.kind, setup=setup, proven=False) from None  # with their bid, one may fit
    if (step := whole_step(setup)) and not (setup.open_rent % step or _common_rent(setup) % step):
        with suppress(Infeasible):
            whole = _prices(setup, made, missing[0], step)
            found = whole if whole.max_envy <= found.max_envy else found

    picks = {}
    for room, pick in zip(setup.open_rooms, found.picks, strict=True):
        rows = zip([*made, *missing], pick.rooms, pick.rents, found.common_shares, strict=True)
        shares = placed(setup, {person: (setup.open_rooms[at], rent, common) for person, at, rent, common in rows})
        picks[room] = Split(setup, shares, pick.max_envy, basis="open", absent=tuple(missing))
    return OpenRents(missing[0], picks, setup.open_rooms[found.cheapest])


def _common_rent(setup: Setup) -> int:
    return sum(setup.common_parts[person] for person in setup.seekers)


def _prices(setup: Setup, bids: dict[int, Bid], missing: int, unit: int) -> OpenPrices:
    rooms, common_rent = [setup.rooms[room] for room in setup.open_rooms], _common_rent(setup)
    table = [[bid.rooms[room] or 0 for room in setup.open_rooms] for bid in bids.values()]
    parts = setup.personal.against([bids[one].budget if one in bids else None for one in range(len(setup.people))])
    options: dict[str, Any] = {
        "beds": [room.beds for room in rooms],
        "heads": [setup.people[person].heads for person in [*bids, missing]],
        "common_rent": common_rent,
        "floors": [setup.floor_of(room) for room in rooms],
        "ceilings": [room.max_rent for room in rooms],
        "budgets": [None if bid.budget is None else bid.budget - parts[person] for person, bid in bids.items()],
        "unit": unit,
    }
    found = open_prices(table, setup.open_rent + common_rent, **options)
    check_open_prices(found, table, setup.open_rent + common_rent, **options)
    return found
