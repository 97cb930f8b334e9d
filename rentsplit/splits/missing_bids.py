"""A split although some people have not bid."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace

from rentsplit.problem.bidding import starting_bid
from rentsplit.problem.types import Bid, Setup, Share

from .errors import NoSplitFits
from .open_rents import OpenRents, open_rents, why_not_open
from .solving import solve
from .split import Split


def absent_from(setup: Setup, bids: Sequence[Bid | None]) -> tuple[int, ...]:
    return tuple(person for person in setup.seekers if bids[person] is None and not setup.needs_no_bids)


def with_stand_ins(setup: Setup, bids: Sequence[Bid | None], paid: Sequence[Share] = ()) -> list[Bid | None]:
    absent = absent_from(setup, bids)
    return [starting_bid(setup, person, paid) if person in absent else bid for person, bid in enumerate(bids)]


def can_leave_open(setup: Setup, absent: int) -> bool:
    """Whether open rents apply with so many people absent. The bids may still make them break a limit."""
    return absent == 1 and not why_not_open(setup)


def open_rents_if_any(setup: Setup, bids: Sequence[Bid | None]) -> OpenRents | None:
    if can_leave_open(setup, len(absent_from(setup, bids))):
        with suppress(NoSplitFits):
            return open_rents(setup, bids)
    return None


def solve_with_stand_ins(
    setup: Setup, bids: Sequence[Bid | None], factors: Sequence[int] | None = None, paid: Sequence[Share] = ()
) -> Split:
    """As `solve` for a stored house, with the starting prices in place of each missing bid.

    With the shares that are `paid` now, it is a check-up of those.
    """
    absent, given = absent_from(setup, bids), with_stand_ins(setup, bids, paid)
    try:
        split = solve(setup, given, paid or None, levelled=True, check_up=bool(paid), factors=factors)
        return replace(split, absent=absent)
    except NoSplitFits as error:
        error.offer = error.offer and replace(error.offer, absent=absent)
        raise
