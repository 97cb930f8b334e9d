"""The periodic chores: a thread of `rentsplit serve` without Redis, `rentsplit manage sweep --forever` with it."""

import logging
import threading
import time
from collections.abc import Callable

from django.db import close_old_connections

from rentsplit.houses.access.endings import forget_expired
from rentsplit.houses.events import letters
from rentsplit.houses.members.motions import carry_out_due
from rentsplit.houses.rounds.solving import sweep
from rentsplit.infra import throttle
from rentsplit.responses.refusals import DATABASE_AWAY

logger = logging.getLogger(__name__)

FORGET_SECONDS = 60  # nobody waits for these chores, and they are most of what an idle server does


def sweep_once(forgetting: bool = True) -> None:
    sweep()
    if not forgetting:
        return
    letters.send_overdue()
    throttle.forget_expired()
    forget_expired()
    carry_out_due()


def sweep_until(stop: threading.Event, seconds: float, on_success: Callable[[], object] = lambda: None) -> None:
    """Sweep at once and then every so many seconds, whatever goes wrong in between."""
    forget_at = time.monotonic()
    while not stop.is_set():
        try:
            close_old_connections()
            due = time.monotonic() >= forget_at
            sweep_once(due)
            if due:
                forget_at = time.monotonic() + FORGET_SECONDS
            on_success()
        except DATABASE_AWAY as error:
            logger.warning("The database did not answer: %s", error)
        except Exception:
            logger.exception("The sweep failed.")
        stop.wait(seconds)
