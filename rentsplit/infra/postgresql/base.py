"""libpq's timeouts do not fire while a frozen server's kernel still acknowledges, so the deadline is on our side."""

import threading
from collections.abc import Generator
from contextlib import closing, suppress
from time import monotonic
from typing import Any

import psycopg
from django.core.signals import request_started
from django.db.backends.postgresql import base
from django.dispatch import receiver

ANSWER_SECONDS = 6
CANCEL_SECONDS = 0.5
# After one timeout, all fail at once for this long. Otherwise each request in the queue would wait in its turn.
REST_SECONDS = 1


class _Thread(threading.local):
    impatient = False  # a migration or a purge may take as long as it needs


_thread = _Thread()
_resting_until = 0.0


@receiver(request_started)
def _become_impatient(**_: Any) -> None:
    _thread.impatient = True


class DatabaseWrapper(base.DatabaseWrapper):
    def get_new_connection(self, conn_params: Any) -> Any:
        _refuse_while_resting()
        try:
            connection = super().get_new_connection(conn_params)
        except psycopg.errors.ConnectionTimeout:
            _rest()
            raise
        wait = connection.wait
        connection.wait = lambda steps, *args, **kwargs: wait(_in_time(steps, connection), *args, **kwargs)
        return connection


def _in_time(steps: Generator[Any, Any, Any], connection: Any) -> Generator[Any, Any, Any]:
    """psycopg's exchange with the server, which it resumes ten times a second even if nothing has arrived."""
    until, ready = monotonic() + ANSWER_SECONDS, None
    with closing(steps):
        while True:
            try:
                wanted = steps.send(ready)
            except StopIteration as end:
                return end.value
            ready = yield wanted
            if _thread.impatient and not ready and (monotonic() > until or monotonic() < _resting_until):
                # A backend that waits for a lock would not notice the closed connection, and stay.
                late = monotonic() > until
                with suppress(psycopg.Error):
                    connection.cancel_safe(timeout=CANCEL_SECONDS)
                if late:
                    _rest()
                connection.pgconn.finish()  # the server then rolls back whatever was not committed
                raise psycopg.OperationalError("PostgreSQL did not answer in time.")


def _rest() -> None:
    global _resting_until
    _resting_until = monotonic() + REST_SECONDS


def _refuse_while_resting() -> None:
    if _thread.impatient and monotonic() < _resting_until:
        raise psycopg.OperationalError("PostgreSQL did not answer a moment ago.")
