"""The Celery application: `celery -A rentsplit worker`."""

import os
from typing import Any

from celery import Celery, signals

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "rentsplit.settings")

app = Celery("rentsplit")
app.config_from_object("django.conf:settings", namespace="CELERY")
app.autodiscover_tasks()
# The current application is kept per thread, and the web server's threads must find this one too.
app.set_default()


@signals.setup_logging.connect
def keep_djangos_logging(**_: Any) -> None:
    """With a receiver here, Celery adds no handler of its own, which would bypass `infra.logs`."""


@signals.worker_init.connect
def warm_up(**_: Any) -> None:
    """Import the solver before the worker forks, so that no house waits for it."""
    import scipy.optimize  # noqa: F401


@signals.worker_process_shutdown.connect
def finish_mail(**_: Any) -> None:
    """A worker's child ends without waiting for its threads."""
    from rentsplit.infra import outbox

    outbox.close()
