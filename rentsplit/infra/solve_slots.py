"""Heavy work waits for a slot, so that it has a bounded share of the server and pages stay quick beside it.

A request that takes a slot keeps it until it is answered. Each address has one slot at a time, and all addresses
together have `settings.SOLVE_TURNS`, over all threads and processes of one `rentsplit serve`.
"""

import hashlib
import sys
import tempfile
import threading
import time
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack, contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field
from typing import IO

from django.conf import settings
from django.db import connection
from django.http import HttpRequest

from .addresses import client_address

# The key, in the WSGI environment, of the server's callable that lets another request have this one's thread.
STEP_ASIDE = "rentsplit.step_aside"
WAIT_SECONDS = 10
# In one process, waiting or at work. Each is a thread.
MOST_OF_ONE_ADDRESS, MOST_OF_ALL = 16, 48
_PAUSE = 0.02


class NoSlot(Exception):
    """`own` is true if the client's own work is in the way, and false if other people's is."""

    def __init__(self, *, own: bool) -> None:
        super().__init__("No slot came.")
        self.own = own


@dataclass
class _Visit:
    request: HttpRequest
    exits: ExitStack = field(default_factory=ExitStack)
    has_slot: bool = False


_visit: ContextVar[_Visit | None] = ContextVar("visit", default=None)
_guard = threading.Lock()
_held: set[str] = set()
_queues: dict[str, Counter[str]] = {"solve": Counter(), "round": Counter()}
_shared: IO[bytes] | None = None


def share_with_children() -> None:
    """Call before forking. A slot is then also a lock on one byte of a file, which a process that dies lets go of."""
    global _shared
    _shared = tempfile.TemporaryFile()  # noqa: SIM115


def claim_for_good(chore: str) -> bool:
    """True in one process of the server, and when that one dies, in its replacement."""
    return _claim(chore)


@contextmanager
def answering(request: HttpRequest) -> Iterator[None]:
    """Around the whole of a request. It gives back the slot."""
    visit = _Visit(request)
    token = _visit.set(visit)
    try:
        with visit.exits:
            yield
    finally:
        _visit.reset(token)


def take() -> None:
    """Wait for the present request's slot, or raise NoSlot. Call it before the work, and outside any transaction."""
    if (visit := _visit.get()) and not visit.has_slot:
        slots = [f"slot {number}" for number in range(settings.SOLVE_TURNS)]
        visit.exits.enter_context(_slot(visit.request, "solve", slots))
        visit.has_slot = True


@contextmanager
def for_a_round() -> Iterator[None]:
    """A slot for solving a round within its last bid, or NoSlot. It waits only for other rounds of the same address."""
    visit = _visit.get()
    with ExitStack() as exits:
        if visit and not visit.has_slot:
            exits.enter_context(_slot(visit.request, "round", []))
        yield


@contextmanager
def _slot(request: HttpRequest, kind: str, slots: Sequence[str]) -> Iterator[None]:
    address = client_address(request)
    until = time.monotonic() + WAIT_SECONDS
    with ExitStack() as exits:
        exits.enter_context(_in_queue(_queues[kind], address))
        step_aside: Callable[[], None] = request.META.get(STEP_ASIDE, lambda: None)
        step_aside()
        exits.enter_context(_one_of([f"{kind} {address}"], until, own=True))
        if slots:
            exits.enter_context(_one_of(slots, until, own=False))
        yield


@contextmanager
def _in_queue(queue: Counter[str], address: str) -> Iterator[None]:
    with _guard:
        if (own := queue[address] >= MOST_OF_ONE_ADDRESS) or queue.total() >= MOST_OF_ALL:
            raise NoSlot(own=own)
        queue[address] += 1
    try:
        yield
    finally:
        with _guard:
            queue -= Counter([address])


@contextmanager
def _one_of(names: Sequence[str], until: float, *, own: bool) -> Iterator[None]:
    """Everyone asks at the same pace, so a waiter in one process has the chances of a waiter in any other."""
    while (name := next(filter(_claim, names), None)) is None:
        if time.monotonic() > until:
            raise NoSlot(own=own)
        if connection.vendor == "postgresql" and not connection.in_atomic_block:
            connection.close()  # or a long queue would use up the server's connections
        time.sleep(_PAUSE)
    try:
        yield
    finally:
        with _guard:
            _lock_byte(name, hold=False)
            _held.remove(name)


def _claim(name: str) -> bool:
    with _guard:
        if name in _held or not _lock_byte(name, hold=True):
            return False
        _held.add(name)
        return True


def _lock_byte(name: str, *, hold: bool) -> bool:
    if sys.platform == "win32" or _shared is None:
        return True
    import fcntl

    byte = int.from_bytes(hashlib.sha256(name.encode()).digest()[:7])
    try:
        fcntl.lockf(_shared, fcntl.LOCK_EX | fcntl.LOCK_NB if hold else fcntl.LOCK_UN, 1, byte)
    except (BlockingIOError, PermissionError):
        return False
    return True
