"""The periodic chores: a thread of `rentsplit serve` without Redis, `rentsplit manage sweep --forever` with it."""

import logging
import threading
from collections.abc import Callable

from django.db import close_old_connections

from rentsplit.houses.models import KeptForm
from rentsplit.houses.services import access
from rentsplit.houses.solving import sweep
from rentsplit.infra import throttle
from rentsplit.responses.refusals import DATABASE_AWAY

logger = logging.getLogger(__name__)


def sweep_once() -> None:
    sweep()
    throttle.forget_expired()
    KeptForm.objects.forget_expired()
    access.forget_expired()


def sweep_until(stop: threading.Event, seconds: float, on_success: Callable[[], object] = lambda: None) -> None:
    """Sweep at once and then every so many seconds, whatever goes wrong in between."""
    while not stop.is_set():
        try:
            close_old_connections()
            sweep_once()
            on_success()
        except DATABASE_AWAY as error:
            logger.warning("The database did not answer: %s", error)
        except Exception:
            logger.exception("The sweep failed.")
        stop.wait(seconds)
