"""From the server's event loop to Django's threads: a request gets a thread only once all of it has arrived.

The usual adapters from ASGI to WSGI either read the body on the thread, which a slow client then holds, or have one
thread for everything.
"""

import asyncio
import sys
from collections.abc import Awaitable, Callable, Collection, Mapping
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from functools import partial
from tempfile import SpooledTemporaryFile
from typing import IO, Any, TypeVar
from urllib.parse import unquote_to_bytes

from django.conf import settings
from django.db import Error, connections

from rentsplit.infra.long_poll import HELD, Hold
from rentsplit.infra.solve_slots import STEP_ASIDE

from .long_poll import LongPolls

Message = Mapping[str, Any]
Receive = Callable[[], Awaitable[Message]]
Send = Callable[[Message], Awaitable[None]]
Answer = tuple[int, list[tuple[str, str]], bytes]
T = TypeVar("T")

BODY_SECONDS = 120
IN_MEMORY_BYTES = 64 * 1024
# A body that is too large is read and dropped up to here, because a client that is still sending misses the refusal.
DRAINED_BYTES = 64 * 1024 * 1024


class Lane:
    """So many requests at once, in the order of their arrival. One that steps aside goes on, and no longer counts."""

    def __init__(self, width: int) -> None:
        self.width = width
        self.free = asyncio.Semaphore(width)
        # One thread each, and not a pool: every thread keeps a database connection, so a spare one must be ended.
        self.idle: list[ThreadPoolExecutor] = []

    async def run(self, work: Callable[[Callable[[], object]], T]) -> T:
        loop = asyncio.get_running_loop()
        counts = True

        def step_aside() -> None:
            nonlocal counts
            if counts:
                counts = False
                self.free.release()

        await self.free.acquire()
        thread = self.idle.pop() if self.idle else ThreadPoolExecutor(1, "request")
        try:
            return await loop.run_in_executor(thread, work, partial(loop.call_soon_threadsafe, step_aside))
        finally:
            if len(self.idle) < self.width:
                self.idle.append(thread)
            else:
                thread.submit(connections.close_all)
                thread.shutdown(wait=False)
            step_aside()


class Gateway:
    """An ASGI application, for HTTP alone."""

    def __init__(self, application: Callable[..., Any]) -> None:
        self.application = application
        self.pages = Lane(settings.WEB_THREADS)
        self.files = Lane(1)  # static files never wait behind a request that waits for the database
        self.long_polls = LongPolls(lambda houses: self.pages.run(lambda _step_aside: _last_events(houses)))

    async def __call__(self, scope: Message, receive: Receive, send: Send) -> None:
        environ = _environ(scope)
        with SpooledTemporaryFile(IN_MEMORY_BYTES) as body:
            try:
                async with asyncio.timeout(BODY_SECONDS):
                    await _read_body(environ, receive, body)
            except (TimeoutError, EOFError):
                status, headers, content = _plain(408, "The request did not arrive whole. Send it again.")
            except OSError:
                status, headers, content = _plain(503, "The server's disk is full. Try again later.")
            else:
                is_file = environ["PATH_INFO"].removeprefix(settings.SUB_PATH).startswith("/static/")
                lane = self.files if is_file else self.pages
                (status, headers, content), hold = await lane.run(partial(self._answer, environ))
                if hold and await self.long_polls.wait(hold):
                    (status, headers, content), _hold = await lane.run(partial(self._answer, environ))
        encoded = [(name.encode("latin-1"), value.strip().encode("latin-1")) for name, value in headers]
        await send({"type": "http.response.start", "status": status, "headers": encoded})
        await send({"type": "http.response.body", "body": content})

    def _answer(self, environ: dict[str, Any], step_aside: Callable[[], object]) -> tuple[Answer, Hold | None]:
        head: list[Any] = []
        environ = {**environ, STEP_ASIDE: step_aside}
        with closing(self.application(environ, lambda *parts: head.extend(parts))) as parts:
            content = b"".join(parts)
        return (int(head[0][:3]), head[1], content), environ.get(HELD)


def _last_events(houses: Collection[str]) -> dict[str, int]:
    from rentsplit.houses.access.owners import last_events

    try:
        return last_events(houses)
    except Error:
        return {}  # each held request is then answered afresh, and meets the fault or a new connection


def _environ(scope: Message) -> dict[str, Any]:
    environ = {
        "REQUEST_METHOD": scope["method"],
        "SCRIPT_NAME": "",
        "PATH_INFO": unquote_to_bytes(scope["raw_path"]).decode("latin-1"),
        "QUERY_STRING": scope["query_string"].decode("latin-1"),
        "SERVER_NAME": scope["server"][0],
        "SERVER_PORT": str(scope["server"][1]),
        "SERVER_PROTOCOL": f"HTTP/{scope['http_version']}",
        "REMOTE_ADDR": scope["client"][0],  # settings.PROXIES decides which forwarded headers to believe
        "wsgi.version": (1, 0),
        "wsgi.url_scheme": "http",
        "wsgi.errors": sys.stderr,
        "wsgi.multithread": True,
        "wsgi.multiprocess": True,
        "wsgi.run_once": False,
    }
    for raw_name, raw_value in scope["headers"]:
        if b"_" in raw_name:  # or X_Forwarded_For would pass for X-Forwarded-For
            continue
        name, value = raw_name.decode("latin-1").upper().replace("-", "_"), raw_value.decode("latin-1")
        key = name if name in ("CONTENT_TYPE", "CONTENT_LENGTH") else f"HTTP_{name}"
        environ[key] = f"{environ[key]}{'; ' if name == 'COOKIE' else ', '}{value}" if key in environ else value
    return environ


async def _read_body(environ: dict[str, Any], receive: Receive, body: IO[bytes]) -> None:
    """Of a body that is too large only the length is passed on, and the application words the refusal."""
    environ["wsgi.input"] = body
    declared = int(environ.get("CONTENT_LENGTH", "0").partition(",")[0])
    if declared > DRAINED_BYTES or not (declared or "HTTP_TRANSFER_ENCODING" in environ):
        return
    length, more = 0, True
    while more and length <= DRAINED_BYTES:
        message = await receive()
        if message["type"] != "http.request":
            raise EOFError
        chunk, more = message.get("body", b""), message.get("more_body", False)
        length += len(chunk)
        if max(length, declared) <= settings.MAX_BODY_BYTES:
            body.write(chunk)
    if length < declared:
        raise EOFError
    body.seek(0)
    environ["CONTENT_LENGTH"] = str(length)


def _plain(status: int, text: str) -> Answer:
    return status, [("Content-Type", "text/plain"), ("Connection", "close"), ("Retry-After", "5")], text.encode()
