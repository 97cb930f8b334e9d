"""Bidding, closing a round, and opening the next."""

from functools import partial

from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from rentsplit.houses.snapshots import dump_setup
from rentsplit.problem import types as problem
from rentsplit.problem.bidding import check_total

from ..errors import WrongMoment
from ..models import Bid, Decision, House, Member, Proposal, Reason, Round, Status
from ..solving import solve_round
from ..state import HouseState
from ..tasks import queue_round
from .locking import locked, locked_as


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
        values = {"rooms": bid.rooms, "extras": bid.extras, "budget": bid.budget}
        if member.pk in state.bidders:
            Bid.objects.filter(round=state.round, member=member).update(**values)
        else:
            Bid.objects.create(round=state.round, member=member, **values)
        last = all(missing.pk == member.pk for missing in state.missing)
        if last:
            close_round(state)
    return last


def setup_changed() -> WrongMoment:
    return WrongMoment("changed", _("The organiser has just changed the house. Check your bid, and send it again."))


def close_round(state: HouseState) -> None:
    _end_bidding(state, Status.SOLVING)
    transaction.on_commit(partial(queue_round, state.round.pk))


def open_new_round(house: House) -> Round:
    with locked(house) as state:
        if state.round.status == Status.COLLECTING:
            raise WrongMoment("collecting", _("A round is open already. Everyone can still change their bid."))
        return begin_again(state, Reason.AGAIN)


def begin_again(state: HouseState, reason: str) -> Round:
    """Leave the present round on record as it is, and open the next. Call it before changing the set-up."""
    round = state.round
    if round.status == Status.SOLVING:
        raise WrongMoment("solving", _("The result is being worked out. Try again once it is there."))
    if round.status == Status.COLLECTING:
        _end_bidding(state, Status.ABANDONED)
    elif round.status == Status.FAILED:
        Round.objects.filter(pk=round.pk).update(status=Status.ABANDONED)
    Proposal.objects.filter(round=round, status=Decision.OPEN).update(
        status=Decision.WITHDRAWN, decided_at=timezone.now()
    )
    return Round.objects.create(house=state.house, number=round.number + 1, reason=reason)


def retry_solving(house: House) -> None:
    """Solve a failed or overdue round here and now, since the queue may be what is broken."""
    with locked(house) as state:
        if state.round.status != Status.FAILED and not state.slow:
            raise WrongMoment("nothing_to_retry", _("No result is overdue, so there is nothing to try again."))
        Round.objects.filter(pk=state.round.pk).update(status=Status.SOLVING, attempts=0, attempted_at=None)
    solve_round(state.round.pk)


def set_bid_open(member: Member, opened: bool) -> None:
    """Agree to open books for the present round, or take that back."""
    with locked_as(member) as state:
        state.require_standing()
        if not Bid.objects.filter(round=state.round, member=member, disowned=False).update(opened=opened):
            raise WrongMoment("disowned", _("This seat was reset, so its bid in this round is not yours to open."))


def _end_bidding(state: HouseState, status: str) -> None:
    Round.objects.filter(pk=state.round.pk).update(
        status=status, closed_at=timezone.now(), setup=dump_setup(state.setup)
    )
