"""Several web processes on one socket. One Python process uses one core, however many threads it has."""

import logging
import multiprocessing
import os
import signal
import threading
import time
from collections.abc import Callable
from multiprocessing.connection import wait
from multiprocessing.process import BaseProcess

logger = logging.getLogger(__name__)

GRACE_SECONDS = 9  # Docker waits for ten


def keep_running(count: int, work: Callable[[int], None]) -> None:
    """Fork `work(0)` to `work(count - 1)` and replace each that ends, until a signal ends this process."""
    children: list[BaseProcess] = []
    try:
        children.extend(_fork(work, number) for number in range(count))
        while True:
            wait([child.sentinel for child in children])
            time.sleep(0.5)  # or a child that cannot start would be replaced as fast as the machine can
            for number, child in enumerate(children):
                if child.exitcode is not None:
                    logger.error("A web process ended with status %d, and is replaced.", child.exitcode)
                    children[number] = _fork(work, number)
    except (KeyboardInterrupt, SystemExit):
        pass
    finally:
        for child in children:
            child.terminate()
        deadline = time.monotonic() + GRACE_SECONDS
        for child in children:
            child.join(max(deadline - time.monotonic(), 0))
            child.kill()


def _fork(work: Callable[[int], None], number: int) -> BaseProcess:
    def live() -> None:
        signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C reaches the parent too, which passes it on once
        threading.Thread(target=_end_with_parent, daemon=True).start()
        work(number)

    child = multiprocessing.get_context("fork").Process(target=live)
    child.start()
    return child


def _end_with_parent() -> None:
    """If the parent is killed, nothing may stay behind and hold the port."""
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)
