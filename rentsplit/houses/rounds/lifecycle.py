"""Closing a round, with bids or by size; opening the next, and cancelling that."""

from collections.abc import Mapping
from functools import partial
from typing import Any

from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from rentsplit.houses.snapshots import dump_setup
from rentsplit.splits.sizing import split_by_size
from rentsplit.tenancy.lease import setup_after

from ..errors import WrongMoment
from ..events.recording import record, stand
from ..locking import locked
from ..models import Decision, Draft, House, Kind, Reason, Round, Status
from ..setup.events import Restarted
from ..setup.storing import replace_setup
from ..state import HouseState
from ..tasks import queue_round
from ..timeline.voting import end_proposal
from .events import Retried, RoundCancelled, RoundClosed, RoundOpened
from .solving import solve_round


def close_round(state: HouseState) -> None:
    _end_bidding(state, Status.SOLVING)
    Draft.objects.filter(member__in=state.members).delete()
    record(state.house, RoundClosed(round=state.round.number))
    transaction.on_commit(partial(queue_round, state.round.pk))


def close_if_nobody_bids(state: HouseState) -> None:
    """A house in which everyone keeps a room, or is not yet found, has no bid to wait for."""
    if not state.setup.bidders and (state := state.fresh()).round.status == Status.COLLECTING:
        close_round(state)


def take_rents_by_size(seen: HouseState, rooms: Mapping[int, int]) -> None:
    """End the round with no bid counted. `rooms` gives each person's, by their indices in `seen.setup`."""
    with locked(seen.house) as state:
        if state.round.status != Status.COLLECTING:
            raise WrongMoment("closed", _("This round is closed already."))
        if state.house.revision != seen.house.revision:
            raise WrongMoment("changed", _("The house has just been changed. Look at it again."))
        split = split_by_size(state.setup, rooms)
        _end_bidding(state, Status.READY)
        Draft.objects.filter(member__in=state.members).delete()
        record(state.house, RoundClosed(round=state.round.number))
        stand(state.house, state.round, split, Kind.BY_SIZE)


def open_new_round(house: House) -> Round:
    with locked(house) as state:
        if state.round.status == Status.COLLECTING:
            raise WrongMoment("collecting", _("A round is open already. Everyone can still change their bid."))
        round = begin_again(state, Reason.AGAIN)
        close_if_nobody_bids(state)
        return round


def begin_again(state: HouseState, reason: str, **figures: Any) -> Round:
    """Leave the present round on record as it is, and open the next. Call it before changing the set-up."""
    _give_up(state, Status.ABANDONED)
    round = Round.objects.create(house=state.house, number=state.house.rounds.count() + 1, reason=reason)
    opened = Restarted if reason == Reason.EDITED else RoundOpened
    record(state.house, opened(round=round.number, **figures))
    return round


def cancel_round(house: House) -> None:
    """Go back to the split that stands, and to the set-up that it was made for."""
    with locked(house) as state:
        standing = state.house.standings.last()
        if standing is None or state.result:
            message = _("There is no new round to cancel: that needs a split from an earlier one to go back to.")
            raise WrongMoment("nothing_to_cancel", message)
        _give_up(state, Status.CANCELLED)
        later = state.house.rounds.filter(number__gt=standing.round.number)
        later.filter(status=Status.INFEASIBLE).update(status=Status.CANCELLED)
        replace_setup(state, setup_after(standing.split.setup, standing.split), revised=True)
        record(state.house, RoundCancelled(round=state.round.number))


def retry_solving(house: House) -> None:
    """Solve a failed or overdue round here and now, since the queue may be what is broken."""
    with locked(house) as state:
        if state.round.status != Status.FAILED and not state.slow:
            raise WrongMoment("nothing_to_retry", _("No result is overdue, so there is nothing to try again."))
        Round.objects.filter(pk=state.round.pk).update(status=Status.SOLVING, attempts=0, attempted_at=None)
        record(state.house, Retried(round=state.round.number))
    solve_round(state.round.pk)


def _give_up(state: HouseState, status: str) -> None:
    """End the open proposal, and give the present round `status` unless it has an answer."""
    if state.round.status == Status.SOLVING:
        raise WrongMoment("solving", _("The result is being worked out. Try again once it is there."))
    if state.round.status == Status.COLLECTING:
        _end_bidding(state, status)
    elif state.round.status == Status.FAILED:
        Round.objects.filter(pk=state.round.pk).update(status=status)
    if state.open_proposal:
        end_proposal(state.open_proposal, Decision.WITHDRAWN)


def _end_bidding(state: HouseState, status: str) -> None:
    Round.objects.filter(pk=state.round.pk).update(
        status=status, closed_at=timezone.now(), setup=dump_setup(state.setup)
    )
