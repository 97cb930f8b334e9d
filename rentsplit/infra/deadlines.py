"""Stopping work that has taken too long, in a thread. Signals reach only the main one."""

import ctypes
import threading
from collections.abc import Iterator
from contextlib import contextmanager

from django.db import connections


class OutOfTime(BaseException):
    """Not an Exception, so that no reader of files takes it for a fault in its input."""


@contextmanager
def deadline(seconds: float) -> Iterator[None]:
    """Raise OutOfTime in the block once it has run this long. A transaction under way is left to end first."""
    thread, database = ctypes.c_ulong(threading.get_ident()), connections["default"]
    ended, guard = threading.Event(), threading.Lock()

    def watch() -> None:
        pause = seconds
        while not ended.wait(pause):
            with guard:
                if not (ended.is_set() or database.in_atomic_block):
                    ctypes.pythonapi.PyThreadState_SetAsyncExc(thread, ctypes.py_object(OutOfTime))
                    return
            pause = 0.05

    threading.Thread(target=watch, name="deadline", daemon=True).start()
    try:
        yield
    except OutOfTime:
        database.close()  # it may have been cut off in the middle of a query
        raise
    finally:
        with guard:
            ended.set()
