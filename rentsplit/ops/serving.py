"""`rentsplit serve` and `rentsplit manage`."""

import os
import signal
import socket
import sys
import threading
from functools import partial

import django
from django.conf import settings
from django.core.exceptions import ImproperlyConfigured
from django.core.management import call_command, execute_from_command_line
from django.db import DatabaseError, connection

from . import processes

# Up to here a body is spooled to disk, and the app words the refusal. Past it, waitress refuses unread, in plain text.
SPOOLED_BYTES = 64 * 1024 * 1024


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
    """Migrate, then serve until SIGINT or SIGTERM, after which running requests get five seconds to finish."""
    try:
        _set_up_django()
        _migrate()
        _warm_up()
        listener = _listen(host, port)
    except CannotStart as error:
        return _complain(error)
    except KeyboardInterrupt:
        return 130

    signal.signal(signal.SIGTERM, _end_once)
    signal.signal(signal.SIGINT, signal.default_int_handler)  # a shell starts background jobs with it ignored
    print(_welcome(host, listener.getsockname()[1]), flush=True)
    if settings.WEB_PROCESSES == 1:
        _answer_requests(listener, 0)
    else:
        processes.keep_running(settings.WEB_PROCESSES, partial(_answer_requests, listener))
    return 0


def _answer_requests(listener: socket.socket, process_number: int) -> None:
    from waitress.server import create_server

    from rentsplit.infra import outbox
    from rentsplit.wsgi import application

    from . import upkeep

    server = create_server(
        application,
        sockets=[listener],
        threads=settings.WEB_THREADS,
        ident="rentsplit",
        # settings.PROXIES decides which forwarded headers to believe.
        clear_untrusted_proxy_headers=False,
        max_request_body_size=SPOOLED_BYTES,
        max_request_header_size=64 * 1024,
        recv_bytes=64 * 1024,
        inbuf_overflow=64 * 1024,
        # Browsers keep idle connections open. With a spool file each, this stays under the usual 1,024 descriptors.
        connection_limit=400,
        asyncore_use_poll=True,
        channel_timeout=30,
        cleanup_interval=5,
    )
    stop = threading.Event()
    if process_number == 0 and not settings.REDIS_URL:
        threading.Thread(target=upkeep.sweep_until, args=(stop, settings.SWEEP_SECONDS), daemon=True).start()
    server.run()
    stop.set()
    outbox.close()


def _end_once(*_: object) -> None:
    """A service manager may signal every process, and a second signal would cut short the requests under way."""
    signal.signal(signal.SIGTERM, signal.SIG_IGN)
    sys.exit()


def _set_up_django() -> None:
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "rentsplit.settings")
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # no matrices are multiplied, so its threads would only idle
    try:
        django.setup()
    except ImproperlyConfigured as error:
        raise CannotStart(error) from None


def _migrate() -> None:
    try:
        call_command("migrate", verbosity=0)
    except DatabaseError as error:
        raise CannotStart(f"Cannot use the database: {error}") from None
    finally:
        connection.close()


def _warm_up() -> None:
    """Pay for the slow imports now, not in somebody's first request, and once for all processes."""
    import scipy.optimize  # noqa: F401
    from django.urls import resolve

    from rentsplit import wsgi  # noqa: F401

    resolve("/healthz")


def _listen(host: str, port: int) -> socket.socket:
    try:
        return socket.create_server((host, port), family=socket.AF_INET6 if ":" in host else socket.AF_INET)
    except (OSError, TypeError) as error:
        raise CannotStart(f"Cannot listen on {host}, port {port}: {error}. Try another --port or --host.") from None


def _welcome(host: str, port: int) -> str:
    everywhere = host in ("0.0.0.0", "::", "")
    name = "localhost" if everywhere else f"[{host}]" if ":" in host else host
    lines = [f"rentsplit is at http://{name}:{port}/"]
    if settings.PUBLIC_URL:
        lines.append(f"Its links begin with {settings.PUBLIC_URL}/")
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
