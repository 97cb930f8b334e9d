"""Closing a round, with bids or by size; opening the next, and cancelling that."""

from collections.abc import Mapping
from datetime import date
from functools import partial
from typing import Any

from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from rentsplit.problem.errors import BadInput
from rentsplit.splits.sizing import split_by_size
from rentsplit.splits.split import Split
from rentsplit.tenancy import check_ups
from rentsplit.tenancy.changes import Origin
from rentsplit.tenancy.periods import START
from rentsplit.tenancy.places import as_setup

from ..errors import WrongMoment
from ..events.recording import record
from ..locking import locked
from ..models import Draft, House, Reason, Round, Status
from ..setup.events import Restarted
from ..setup.storing import store_setup
from ..snapshots import dump_setup
from ..state import HouseState
from ..tasks import queue_round
from ..timeline.changes import day_for
from ..timeline.effecting import follow
from ..timeline.proposals import check_none_open, drop_proposals
from ..timeline.splits import end_round_with
from .events import CheckUpOpened, Retried, RoundCancelled, RoundClosed, RoundOpened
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
        check_no_check_up(state)
        if state.house.bid_revision != seen.house.bid_revision:
            raise WrongMoment("changed", _("The house has just been changed. Look at it again."))
        close_with(state, split_by_size(state.setup, rooms), Origin.BY_SIZE)


def close_with(state: HouseState, split: Split, origin: Origin = Origin.RESULT) -> None:
    """End the round with a split that is known already."""
    _end_bidding(state, Status.READY)
    Draft.objects.filter(member__in=state.members).delete()
    record(state.house, RoundClosed(round=state.round.number))
    end_round_with(state.fresh(), split, origin)


def open_new_round(house: House, first_day: date | None = None, *, check_up: bool = False) -> Round:
    """In a settled house it is for the house as it is on `first_day`, and its result is a proposal."""
    with locked(house) as state:
        if state.round.status == Status.COLLECTING:
            raise WrongMoment("collecting", _("A round is open already. Everyone can still change their bid."))
        if state.checking_up and not check_up:  # its set-up is not the house's
            cancel_round(house)
            state = state.fresh()
        day = day_of_a_check_up(state, first_day) if check_up else day_of_a_round(state, first_day)
        round = begin_again(state, Reason.CHECK_UP if check_up else Reason.AGAIN, day)
        setup_for = check_ups.setup_for if check_up else as_setup
        if not state.round_is_open and (setup := setup_for(state.timeline.on(day).split)) != state.setup:
            store_setup(state.house, setup, revised=True)
        close_if_nobody_bids(state.fresh())
        return round


def day_of_a_check_up(state: HouseState, given: date | None = None) -> date:
    """Raises `WrongMoment` if the house cannot have one now."""
    state.require_standing()
    check_none_open(state)
    if state.round_is_open:
        raise WrongMoment("round_open", _("A round is under way. Wait for its result, or cancel it first."))
    day = _first_free_day(state, given)
    if reason := check_ups.why_not(state.timeline.on(day).split, max(day, state.house.today)):
        raise WrongMoment("no_check_up", reason)
    return day


def can_check_up(state: HouseState) -> bool:
    try:
        day_of_a_check_up(state)
    except WrongMoment:
        return False
    return True


def check_no_check_up(state: HouseState) -> None:
    if state.checking_up:
        raise WrongMoment("checking_up", _("A check-up is under way. Wait for its answer, or cancel it first."))


def day_of_a_round(state: HouseState, given: date | None = None) -> date:
    if state.round_is_open:  # the house stays as it was edited for the round that came to nothing
        return state.round.first_day or START
    check_no_guest_is_left_out(state, day := _first_free_day(state, given))
    if not (setup := as_setup(state.timeline.on(day).split)).seekers and setup.open_rent:
        message = _("On %(day)s nobody would bid, and a room is unpaid. Enter a newcomer, or edit the house.")
        raise WrongMoment("nobody_bids", message % {"day": day})
    return day


def check_no_guest_is_left_out(state: HouseState, day: date) -> None:
    """A holiday's round divides the whole price, so the others would pay the share of one who has given up a room."""
    if state.standing and (gone := [one.name for one in state.timeline.on(day).split.setup.people if one.guest]):
        message = _(
            "A new round would leave out %(name)s, who gives up a room and still pays a share. "
            "Propose other amounts on your own page, or first take back that leaving or the arrival in that room."
        )
        raise WrongMoment("guest_left", message % {"name": gone[0]})


def _first_free_day(state: HouseState, given: date | None) -> date:
    """By default the start of the next period, unless a room is promised to somebody from a later day."""
    day = day_for(state, given)
    if (promised := max(one.day for one in state.timeline.changes if one.gives_a_room)) > day and given:
        message = _("Somebody gets a room on %(day)s, which an earlier split could not keep. Choose that day or later.")
        raise BadInput.at("first_day", message % {"day": promised})
    return max(day, promised)


def begin_again(state: HouseState, reason: str, first_day: date, **figures: Any) -> Round:
    """Leave the present round on record as it is, and open the next. Call it before changing the set-up."""
    _give_up(state, Status.ABANDONED)
    drop_proposals(state)
    number, day = state.house.rounds.count() + 1, None if first_day == START else first_day
    round = Round.objects.create(house=state.house, number=number, reason=reason, first_day=day)
    opened = Restarted if reason == Reason.EDITED else CheckUpOpened if reason == Reason.CHECK_UP else RoundOpened
    record(state.house, opened(round=round.number, **figures))
    return round


def cancel_round(house: House) -> None:
    """Go back to the house as its timeline has it. Corrections that were made meanwhile stay."""
    with locked(house) as state:
        if state.standing is None or not state.round_is_open:
            message = _("There is no new round to cancel: that needs a split from an earlier one to go back to.")
            raise WrongMoment("nothing_to_cancel", message)
        _give_up(state, Status.CANCELLED)
        drop_proposals(state, of_rounds_only=True)
        later = state.house.rounds.filter(number__gt=state.timeline.last_round)
        later.filter(status=Status.INFEASIBLE).update(status=Status.CANCELLED)
        follow(state, state.timeline)
        record(state.house, RoundCancelled(round=state.round.number))


def retry_solving(house: House) -> None:
    """Solve a failed or overdue round here and now, since the queue may be what is broken."""
    with locked(house) as state:
        if state.round.status != Status.FAILED and not state.slow:
            raise WrongMoment("nothing_to_retry", _("No result is overdue, so there is nothing to try again."))
        Round.objects.filter(pk=state.round.pk).update(status=Status.SOLVING, attempts=0, attempted_at=None)
        record(state.house, Retried(round=state.round.number))
    solve_round(state.round.pk)


def check_not_solving(state: HouseState) -> None:
    if state.round.status == Status.SOLVING:
        raise WrongMoment("solving", _("The result is being worked out. Try again once it is there."))


def _give_up(state: HouseState, status: str) -> None:
    """Give the present round `status` unless it has had its answer."""
    round = state.round
    check_not_solving(state)
    if round.status == Status.COLLECTING:
        _end_bidding(state, status)
    elif round.status != Status.INFEASIBLE and state.round_is_open:
        Round.objects.filter(pk=round.pk).update(status=status)


def _end_bidding(state: HouseState, status: str) -> None:
    Round.objects.filter(pk=state.round.pk).update(
        status=status, closed_at=timezone.now(), setup=dump_setup(state.setup)
    )
