"""Turning a closed round into its one result. Any number of processes may try at once, or die trying."""

import logging
import traceback
from collections.abc import Callable
from datetime import timedelta
from functools import partial

from django.db import Error as DatabaseFault
from django.db import connection, transaction
from django.db.models import F, Q
from django.utils import timezone

from rentsplit.splits.errors import NoSplitFits
from rentsplit.splits.missing_bids import absent_from, open_rents_if_any, solve_with_stand_ins
from rentsplit.splits.open_rents import OpenRents
from rentsplit.splits.split import Split
from rentsplit.tenancy.changes import Origin

from ..events.recording import record
from ..models import House, OpenChoice, Reason, Round, Status
from ..snapshots import dump_pick, load_setup
from ..state import HouseState
from ..timeline.splits import end_round_with
from .bids import sealed_bids, secret_factors
from .check_ups import end_check_up
from .events import NoSplit, SolvingFailed

logger = logging.getLogger(__name__)

MOST_ATTEMPTS = 3
HEAD_START = timedelta(seconds=2)  # how long the sweep leaves a closed round to its task
LEASE = timedelta(seconds=15)  # how long it leaves a round to somebody who has begun on it


def solve_round(round_id: int) -> None:
    """Store the round's result, unless it has one or is not closed."""
    waiting = Round.objects.filter(pk=round_id, status=Status.SOLVING)
    # Counted before the work, so that a round which kills its worker cannot do so for ever.
    if not waiting.update(attempts=F("attempts") + 1, attempted_at=timezone.now()):
        return
    round = next(iter(waiting), None)
    if round is None:
        return
    if round.attempts > MOST_ATTEMPTS:
        _fail(round)
        return
    try:
        _solve(round)
    except DatabaseFault:
        raise
    except Exception as error:
        # An exception's text could quote a bid, so only its type and place are logged.
        place = "".join(traceback.format_tb(error.__traceback__))
        logger.error("Round %d, attempt %d: %s\n%s", round_id, round.attempts, type(error).__name__, place)
        if round.attempts >= MOST_ATTEMPTS:
            _fail(round)
        else:
            waiting.update(attempted_at=None)


def sweep() -> int:
    """Solve the closed rounds whose task was lost or died, and count them. It needs no broker."""
    with connection.cursor() as cursor:  # an idle server does nothing else, and the ORM would take thrice as long
        cursor.execute("SELECT 1 FROM houses_round WHERE status = 'solving' LIMIT 1")
        if cursor.fetchone() is None:
            return 0
    now = timezone.now()
    neglected = Q(attempted_at__isnull=True, closed_at__lte=now - HEAD_START) | Q(attempted_at__lte=now - LEASE)
    rounds = Round.objects.filter(neglected, status=Status.SOLVING).order_by("closed_at")
    ids = list(rounds.values_list("pk", flat=True))
    for round_id in ids:
        solve_round(round_id)
    return len(ids)


def _solve(round: Round) -> None:
    setup = load_setup(round.setup or {})
    bids, factors = sealed_bids(round.pk, setup), secret_factors(round.house, setup)
    if round.reason == Reason.CHECK_UP and (checked := HouseState(round.house).checked):
        try:
            answer: Split | None = solve_with_stand_ins(setup, bids, factors, checked.split.shares)
        except NoSplitFits as error:
            answer = error.offer
        _finish(round, Status.READY, partial(end_check_up, found=answer))
        return
    # Open rents favour the absent person, so they need every bidder's yes. In a settled house a pick would move others.
    all_agreed = absent_from(setup, bids) and not round.bids.filter(goes_ahead=False).exists()
    if all_agreed and not HouseState(round.house).settled and (found := open_rents_if_any(setup, bids)):
        _finish(round, Status.READY, partial(_store_open_rents, found=found))
        return
    try:
        split = solve_with_stand_ins(setup, bids, factors)
    except NoSplitFits as error:
        _finish(round, Status.INFEASIBLE, partial(_store_obstacle, round=round, error=error))
    else:
        _finish(round, Status.READY, partial(end_round_with, split=split, origin=Origin.RESULT))


def _finish(round: Round, status: str, store: Callable[[HouseState], object]) -> None:
    with transaction.atomic():
        # The house's row first, as in every service: the same order of locks everywhere rules out a deadlock.
        House.objects.filter(pk=round.house_id).update(active_at=timezone.now())
        # A slow attempt may end after a later one gave up. Its answer is as good as any.
        unanswered = Round.objects.filter(pk=round.pk, status__in=[Status.SOLVING, Status.FAILED])
        if unanswered.exclude(status=status).update(status=status):
            store(HouseState(round.house).fresh())


def _fail(round: Round) -> None:
    _finish(round, Status.FAILED, lambda state: record(state.house, SolvingFailed(round=round.number)))


def _store_open_rents(state: HouseState, found: OpenRents) -> None:
    change = end_round_with(state, found.picks[found.cheapest], Origin.RESULT)
    if change and len(found.picks) > 1:
        rents = [(room, split.shares[found.person].rent) for room, split in found.picks.items()]
        OpenChoice.objects.create(change_id=change.id, rents=rents, picks=list(map(dump_pick, found.picks.values())))


def _store_obstacle(state: HouseState, round: Round, error: NoSplitFits) -> None:
    Round.objects.filter(pk=round.pk).update(obstacle=error.kind, exhausted=error.exhausted)
    record(state.house, NoSplit(round=round.number, obstacle=error.kind))
    if error.offer is not None:
        end_round_with(state, error.offer, Origin.CLOSEST)
