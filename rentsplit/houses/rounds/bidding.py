"""Sending a bid, and opening it."""

from dataclasses import asdict

from django.utils.translation import gettext as _

from rentsplit.problem import types as problem
from rentsplit.problem.ballots import Ballot
from rentsplit.problem.bidding import check_total

from ..errors import WrongMoment
from ..events.recording import record
from ..locking import locked_as
from ..models import Bid, Draft, Member, Status
from ..state import HouseState
from .bids import ballot, books
from .events import BidSent, BooksOpened
from .going_ahead import end_going_ahead
from .lifecycle import close_round


def check_collecting(state: HouseState) -> None:
    state.require_rooms()
    if state.round.status != Status.COLLECTING:
        raise WrongMoment("closed", _("This round is closed, so no bid can be sent. The organiser can open a new one."))


def ballot_for(state: HouseState, member: Member) -> Ballot:
    """What `member` is asked, if they can bid at this moment."""
    check_collecting(state)
    if state.setup.index_of(member.pk) is None:
        raise WrongMoment("closed", _("You have no part in this round, so you do not bid."))
    if (found := ballot(state, member)) is None:
        raise WrongMoment("keeps", _("You keep your room at an agreed rent, so you do not bid."))
    return found


def place_bid(member: Member, bid: problem.Bid, seen: HouseState, *, may_close: bool = True) -> bool:
    """Keep or change a bid that was read against `seen.setup`. True if it was the last, and closed the round.

    Without `may_close` the last bid is refused, so that its sender can be told first that it is final.
    """
    ballot_for(seen, member)
    check_total(seen.setup, bid)
    with locked_as(member) as state:
        check_collecting(state)
        if state.house.bid_revision != seen.house.bid_revision:
            raise setup_changed()
        if (last := state.is_last_bidder(member)) and not may_close:
            message = _("Everyone else has bid, so your bid would close the round. Send it again if it is final.")
            raise WrongMoment("would_close", message)
        values = asdict(bid)
        if member.pk in state.bidders:
            Bid.objects.filter(round=state.round, member=member).update(**values, disowned=False)
        else:
            Bid.objects.create(round=state.round, member=member, **values)
        Draft.objects.filter(member=member).delete()
        record(state.house, BidSent(name=member.name, round=state.round.number))
        if last:
            close_round(state)
        elif member.pk not in state.bidders:
            end_going_ahead(state)
    return last


def setup_changed() -> WrongMoment:
    return WrongMoment("changed", _("The organiser has just changed the house. Check your bid, and send it again."))


def set_bid_open(member: Member, opened: bool) -> None:
    """Agree to open books for the present round, or take that back."""
    with locked_as(member) as state:
        if state.round_is_open:
            raise WrongMoment("no_result", _("This round has no result yet."))
        if ballot(state, member) is None:
            raise WrongMoment("keeps", _("You keep your room at an agreed rent, so you have no bid to open."))
        if books(state).unbid:
            raise WrongMoment("not_all_bid", _("This split did not come from everyone’s bids, so it has no books."))
        if not Bid.objects.filter(round=state.round, member=member, disowned=False).update(opened=opened):
            raise WrongMoment("disowned", _("This link was reset, so its bid in this round is not yours to open."))
        record(state.house, BooksOpened(opened=state.round.bids.filter(opened=True).count()))
