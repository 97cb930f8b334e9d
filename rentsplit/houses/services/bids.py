"""Sending a bid, and opening it."""

from dataclasses import asdict

from django.utils.translation import gettext as _

from rentsplit.problem import types as problem
from rentsplit.problem.bidding import check_total

from ..errors import WrongMoment
from ..models import Bid, Happening, Member, Status
from ..recording import record
from ..selectors import HouseState
from .locking import locked_as
from .rounds import close_round


def check_collecting(state: HouseState) -> None:
    if state.round.status != Status.COLLECTING:
        raise WrongMoment("closed", _("The last bid is in and this round is closed. The organiser can open a new one."))


def place_bid(member: Member, bid: problem.Bid, seen: HouseState) -> bool:
    """Keep or change a bid that was read against `seen.setup`. True if it was the last, and closed the round."""
    check_collecting(seen)
    check_total(seen.setup, bid)
    with locked_as(member) as state:
        check_collecting(state)
        if state.house.revision != seen.house.revision:
            raise setup_changed()
        values = asdict(bid)
        if member.pk in state.bidders:
            Bid.objects.filter(round=state.round, member=member).update(**values)
        else:
            Bid.objects.create(round=state.round, member=member, **values)
        record(state.house, Happening.BID, name=member.name, round=state.round.number)
        if last := state.is_last_bidder(member):
            close_round(state)
    return last


def setup_changed() -> WrongMoment:
    return WrongMoment("changed", _("The organiser has just changed the house. Check your bid, and send it again."))


def set_bid_open(member: Member, opened: bool) -> None:
    """Agree to open books for the present round, or take that back."""
    with locked_as(member) as state:
        state.require_result()
        if not Bid.objects.filter(round=state.round, member=member, disowned=False).update(opened=opened):
            raise WrongMoment("disowned", _("This link was reset, so its bid in this round is not yours to open."))
        record(state.house, Happening.BOOKS, opened=state.round.bids.filter(opened=True).count())
