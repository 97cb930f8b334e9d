"""Turning a closed round into its one result. Any number of processes may try at once, or die trying."""

import logging
import traceback
from collections.abc import Callable
from datetime import timedelta
from functools import partial

from django.db import Error as DatabaseFault
from django.db import transaction
from django.db.models import F, Q
from django.utils import timezone

from rentsplit.houses.snapshots import dump_bids, dump_split, load_setup
from rentsplit.problem import types as problem
from rentsplit.problem.types import Setup
from rentsplit.splits.errors import NoSplitFits
from rentsplit.splits.solving import solve
from rentsplit.splits.split import Split

from . import mail
from .models import Bid, House, Kind, Proposal, Result, Round, Status
from .selectors import as_bid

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
        waiting.update(status=Status.FAILED)
        return
    try:
        setup = load_setup(round.setup or {})
        bids = sealed_bids(round.pk, setup)
        try:
            split = solve(setup, bids)
        except NoSplitFits as error:
            _finish(round, partial(_store_obstacle, round, error), status=Status.INFEASIBLE)
        else:
            _finish(round, partial(_store_result, round, split, bids), status=Status.READY)
    except DatabaseFault:
        raise
    except Exception as error:
        # An exception's text could quote a bid, so only its type and place are logged.
        place = "".join(traceback.format_tb(error.__traceback__))
        logger.error("Round %d, attempt %d: %s\n%s", round_id, round.attempts, type(error).__name__, place)
        if round.attempts >= MOST_ATTEMPTS:
            waiting.update(status=Status.FAILED)
        else:
            waiting.update(attempted_at=None)


def sweep(lease: timedelta = LEASE) -> int:
    """Solve the closed rounds whose task was lost or died, and count them. It needs no broker."""
    now = timezone.now()
    neglected = Q(attempted_at__isnull=True, closed_at__lte=now - HEAD_START) | Q(attempted_at__lte=now - lease)
    rounds = Round.objects.filter(neglected, status=Status.SOLVING).order_by("closed_at")
    ids = list(rounds.values_list("pk", flat=True))
    for round_id in ids:
        solve_round(round_id)
    return len(ids)


def sealed_bids(round_id: int, setup: Setup) -> list[problem.Bid]:
    """All bids of a closed round, in the order of its people. For the engine only."""
    rows = {row.member_id: row for row in Bid.objects.filter(round_id=round_id)}
    return [as_bid(rows[person.id or 0]) for person in setup.people]


def _finish(round: Round, store: Callable[[], None], *, status: str) -> None:
    with transaction.atomic():
        # The house's row first, as in every service: the same order of locks everywhere rules out a deadlock.
        House.objects.filter(pk=round.house_id).update(active_at=timezone.now())
        # A slow attempt may end after a later one gave up. Its answer is as good as any.
        if Round.objects.filter(pk=round.pk, status__in=[Status.SOLVING, Status.FAILED]).update(status=status):
            store()
            transaction.on_commit(partial(mail.announce_result, round.pk))


def _store_result(round: Round, split: Split, bids: list[problem.Bid]) -> None:
    Result.objects.create(round=round, outcome=dump_split(split), bids=dump_bids(bids))


def _store_obstacle(round: Round, error: NoSplitFits) -> None:
    Round.objects.filter(pk=round.pk).update(obstacle=error.kind, exhausted=error.exhausted)
    if error.closest is not None:
        Proposal.objects.create(round=round, kind=Kind.CLOSEST, outcome=dump_split(error.closest), sealed=True)
