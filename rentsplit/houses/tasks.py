"""The Celery task. It carries a round's number in the database, and nothing secret."""

import logging
from contextlib import nullcontext

from django.conf import settings

from rentsplit.celery import app
from rentsplit.infra import solve_slots

from .rounds import solving

logger = logging.getLogger(__name__)


@app.task
def solve_round(round_id: int) -> None:
    solving.solve_round(round_id)


def queue_round(round_id: int) -> None:
    """Call after commit. The bid is safe by then, and the sweep finds the round, so a broker fault reaches nobody."""
    try:
        with solve_slots.for_a_round() if settings.CELERY_TASK_ALWAYS_EAGER else nullcontext():
            solve_round.delay(round_id)
    except Exception as error:
        logger.warning("Round %d is left to the sweep: queueing it raised %s", round_id, type(error).__name__)
