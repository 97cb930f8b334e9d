"""The web server: Granian's processes, each with a gateway to Django.

Granian runs on Windows too, forks from a parent that has loaded the app, and limits how long a request's head may take.
"""

import asyncio
import multiprocessing
import os
import signal
import socket
import sys
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from types import FrameType

from django.conf import settings
from django.urls import resolve
from granian import Granian
from granian.constants import HTTPModes, Interfaces, Loops
from granian.http import HTTP1Settings
from granian.log import LogLevels

from rentsplit.infra import outbox, solve_slots
from rentsplit.infra.database.sqlite import leave_out_other_driver

from .gateway import Gateway, Message, Receive, Send

FORKS = sys.platform == "linux"  # it is unsafe on macOS, and missing on Windows
GRACE_SECONDS = 8  # Docker waits for ten
HEAD_SECONDS = 30  # for a request's head to arrive, and for an idle connection
CONNECTIONS = 8000  # for each process


def run(address: str, port: int, on_ready: Callable[[], object]) -> None:
    """Serve until SIGINT or SIGTERM. A process that dies is replaced."""
    if FORKS:
        # The processes then share what is loaded.
        multiprocessing.set_start_method("fork", force=True)
        _load_slow_modules()
        solve_slots.share_with_children()
    server = Granian(
        f"{__name__}:WebProcess",
        factory=True,
        address=address,
        port=port,
        interface=Interfaces.ASGI,
        loop=Loops.asyncio,
        http=HTTPModes.http1,
        http1_settings=HTTP1Settings(header_read_timeout=HEAD_SECONDS * 1000, max_buffer_size=64 * 1024),
        websockets=False,
        workers=settings.WEB_PROCESSES,
        backlog=2048,
        backpressure=_most_connections(),
        respawn_failed_workers=True,
        respawn_interval=0,
        workers_kill_timeout=GRACE_SECONDS,
        log_level=LogLevels.error,
        log_dictconfig={"loggers": {"_granian": {"handlers": [], "propagate": True}}},
    )
    server.on_startup(threading.Thread(target=_await_listener, args=(address, port, on_ready), daemon=True).start)
    server.serve()


def _load_slow_modules() -> None:
    """Pay for the imports now, not in somebody's first request."""
    import scipy.optimize  # noqa: F401

    from rentsplit import wsgi  # noqa: F401

    resolve("/healthz")


class WebProcess:
    """What each process runs. Where there is no forking, it starts from nothing."""

    def __init__(self) -> None:
        leave_out_other_driver()
        from rentsplit.wsgi import application

        _load_slow_modules()
        self.gateway = Gateway(application)

    async def __call__(self, scope: Message, receive: Receive, send: Send) -> None:
        if scope["type"] == "http":
            await self.gateway(scope, receive, send)
        elif scope["type"] == "lifespan":
            await self._live(receive, send)

    async def _live(self, receive: Receive, send: Send) -> None:
        stop = threading.Event()
        await receive()
        threading.Thread(target=_end_with_parent, daemon=True).start()
        # Granian says "shutdown" only once every request is answered, which those held back would not be.
        _on_stop_signal(partial(asyncio.get_running_loop().call_soon_threadsafe, self.gateway.long_polls.close))
        if not settings.REDIS_URL and solve_slots.claim_for_good("sweep"):
            threading.Thread(target=_sweep, args=(stop,), daemon=True).start()
        await send({"type": "lifespan.startup.complete"})
        await receive()
        stop.set()
        await asyncio.to_thread(outbox.close)
        await send({"type": "lifespan.shutdown.complete"})


def _on_stop_signal(also: Callable[[], object]) -> None:
    """Beside Granian's own handlers."""
    granians = {number: signal.getsignal(number) for number in (signal.SIGINT, signal.SIGTERM)}

    def handle(number: int, frame: FrameType | None) -> None:
        also()
        if callable(handler := granians[signal.Signals(number)]):
            handler(number, frame)

    for number in granians:
        signal.signal(number, handle)


def _sweep(stop: threading.Event) -> None:
    from . import upkeep

    upkeep.sweep_until(stop, settings.SWEEP_SECONDS)


def _end_with_parent() -> None:
    """If the parent is killed, nothing may stay behind and hold the port."""
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)


def _most_connections() -> int:
    """Each takes a file descriptor, and its body may take another. The usual soft limit is 1,024, or 256 on macOS."""
    if sys.platform == "win32":
        return CONNECTIONS
    import resource

    spare = 128
    soft, hard = resource.getrlimit(resource.RLIMIT_NOFILE)
    for wanted in (2 * CONNECTIONS + spare, 10240, hard):  # the second is macOS's most
        with suppress(ValueError, OSError):
            resource.setrlimit(resource.RLIMIT_NOFILE, (max(soft, wanted), hard))
            break
    return max(min((resource.getrlimit(resource.RLIMIT_NOFILE)[0] - spare) // 2, CONNECTIONS), 32)


def _await_listener(address: str, port: int, then: Callable[[], object]) -> None:
    """On Linux each process opens its own socket, and Granian does not say when."""
    reachable = {"0.0.0.0": "127.0.0.1", "::": "::1"}.get(address, address)
    while True:
        with socket.socket(socket.AF_INET6 if ":" in address else socket.AF_INET) as probe:
            if probe.connect_ex((reachable, port)) == 0:
                break
        time.sleep(0.02)
    then()
