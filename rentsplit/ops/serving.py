"""`rentsplit serve` and `rentsplit manage`."""

import os
import socket
import ssl
import sys
import time
from collections.abc import Iterator
from contextlib import closing, contextmanager

import django
from django.conf import settings
from django.core.exceptions import ImproperlyConfigured
from django.core.management import call_command, execute_from_command_line
from django.db import DatabaseError, connection

from rentsplit.infra.database.sqlite import leave_out_other_driver
from rentsplit.infra.environment import locked_file

MIGRATION_LOCK = 0x72656E74  # any number that nothing else locks in the same PostgreSQL database


class CannotStart(Exception):
    """Something that the operator must put right. The message says what."""


def manage(argv: list[str]) -> int:
    try:
        _set_up_django()
    except CannotStart as error:
        return _complain(error)
    execute_from_command_line(["rentsplit manage", *argv])
    return 0


def serve(host: str, port: int) -> int:
    """Migrate, then serve until SIGINT or SIGTERM, after which running requests get eight seconds to finish."""
    try:
        _set_up_django(to_serve=True)
        if settings.REDIS_URL:
            _check_redis()
        _migrate()
        address, port = _free_address(host, port)
    except CannotStart as error:
        return _complain(error)
    except KeyboardInterrupt:
        return 130
    from . import server

    welcome = _welcome(host, port)
    server.run(address, port, lambda: print(welcome, flush=True))
    return 0


def _set_up_django(*, to_serve: bool = False) -> None:
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "rentsplit.settings")
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # no matrices are multiplied, so its threads would only idle
    try:
        if to_serve:
            leave_out_other_driver()
        django.setup()
    except ImproperlyConfigured as error:
        raise CannotStart(error) from None


def _migrate() -> None:
    try:
        with _alone():
            call_command("migrate", verbosity=0)
    except (DatabaseError, OSError) as error:
        raise CannotStart(f"Cannot use the database: {error}") from None
    finally:
        connection.close()


@contextmanager
def _alone() -> Iterator[None]:
    """Of two servers that start at once, the second waits here, and then finds nothing to migrate."""
    if connection.vendor == "sqlite":
        with locked_file(settings.DATA_DIR / "migration.lock"):
            yield
    else:
        # The lock is a transaction's, on a connection of its own: behind a pooler, a session's would outlive us.
        with closing(connection.copy()) as other, other.cursor() as cursor:
            other.set_autocommit(False)
            while not cursor.execute("SELECT pg_try_advisory_xact_lock(%s)", [MIGRATION_LOCK]).fetchone()[0]:
                other.rollback()
                time.sleep(0.1)
            yield
            other.rollback()


def _check_redis() -> None:
    """One that refuses us will go on doing so. One that is away may come back, and the sweep bridges the time."""
    from redis import AuthenticationError, RedisError, ResponseError

    from rentsplit.celery import app

    try:
        with app.connection_for_write() as broker:
            broker.transport.create_channel(broker.transport)
    except RedisError as error:
        if isinstance(error, AuthenticationError | ResponseError) or isinstance(error.__context__, ssl.SSLError):
            raise CannotStart(f"Cannot use the server at REDIS_URL: {error}") from None


def _free_address(host: str, port: int) -> tuple[str, int]:
    """Granian takes no host name and does not tell which port 0 became. It would also share a port with its like."""
    try:
        with socket.create_server((host, port), family=socket.AF_INET6 if ":" in host else socket.AF_INET) as trial:
            return trial.getsockname()[:2]
    except (OSError, TypeError) as error:
        raise CannotStart(f"Cannot listen on {host}, port {port}: {error}. Try another --port or --host.") from None


def _welcome(host: str, port: int) -> str:
    everywhere = host in ("0.0.0.0", "::", "")
    name = "localhost" if everywhere else f"[{host}]" if ":" in host else host
    lines = [f"rentsplit is at http://{name}:{port}{settings.SUB_PATH}/"]
    if settings.PUBLIC_URL:
        lines.append(f"Its links begin with {settings.PUBLIC_URL}{settings.SUB_PATH}/")
    elif everywhere:
        lines.append("Open it by this computer's address on your network, so that its links work on other devices.")
    elif host in ("127.0.0.1", "localhost", "::1"):
        lines.append("Only this computer can reach it. For phones on your network, start it with --host 0.0.0.0")
    if connection.vendor == "sqlite":
        lines.append(f"Data is kept in {settings.DATA_DIR}")
    return "\n".join(lines)


def _complain(error: CannotStart) -> int:
    print(f"rentsplit: {error}", file=sys.stderr)
    return 1
