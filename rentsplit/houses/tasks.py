"""The Celery task. It carries a round's number in the database, and nothing secret."""

import logging

from rentsplit.celery import app

from . import solving

logger = logging.getLogger(__name__)


@app.task
def solve_round(round_id: int) -> None:
    solving.solve_round(round_id)


def queue_round(round_id: int) -> None:
    """Call after commit. The bid is safe by then, and the sweep finds the round, so a broker fault reaches nobody."""
    try:
        solve_round.delay(round_id)
    except Exception as error:
        logger.warning("Round %d is left to the sweep: queueing it raised %s", round_id, type(error).__name__)
