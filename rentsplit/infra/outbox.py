"""Threads of this process that talk to the mail server, so that no request waits for it.

Celery is not used: a personal link is stored nowhere, and a task's arguments would put it into Redis. The threads are
daemons, not a `ThreadPoolExecutor`'s, because Python waits for those at exit, however long a mail server hangs.
"""

import atexit
import logging
import threading
from collections import deque
from collections.abc import Callable

from django.conf import settings
from django.db import connection
from django.urls import set_script_prefix

logger = logging.getLogger(__name__)

THREADS = 2
MOST_WAITING = 500
LAST_CALL = 3  # seconds that a process which is ending waits for its mail

Job = Callable[[], object]

_waiting: deque[Job] = deque()
_senders: set[threading.Thread] = set()  # each ends when nothing waits, so a fork inherits none that is idle
_later: set[threading.Timer] = set()
_changed = threading.Condition()
_closed = threading.Event()


def post(job: Job) -> bool:
    """Have `job` done soon. Returns at once, with False if it is dropped."""
    with _changed:
        if job in _waiting:
            return True
        if len(_waiting) + len(_senders) >= MOST_WAITING:
            logger.error("Mail was dropped: too much is waiting. Is the server at SMTP_URL up?")
            return False
        if len(_senders) == THREADS:
            _waiting.append(job)
            return True
        return _start(threading.Thread(target=_work, args=(job,)), _senders)


def post_later(job: Job, seconds: float) -> bool:
    with _changed:
        _later.difference_update([timer for timer in _later if not timer.is_alive()])
        return len(_later) < MOST_WAITING and _start(threading.Timer(seconds, post, [job]), _later)


def drain(seconds: float) -> bool:
    """Wait, at most this long, until what has been posted is done. False if some is not."""
    with _changed:
        return _changed.wait_for(lambda: not _senders, seconds)


@atexit.register
def close() -> None:
    """For a process that is ending. Only the first call waits."""
    if not _closed.is_set():
        _closed.set()
        if not drain(LAST_CALL):
            logger.error("The process is ending, and the server at SMTP_URL has not answered. Mailed links are lost.")


def _start(thread: threading.Thread, group: set) -> bool:
    thread.name, thread.daemon = "mail", True
    try:
        thread.start()
    except RuntimeError:
        logger.error("Mail was dropped: the process is ending, or cannot start a thread.")
        return False
    group.add(thread)
    return True


def _work(job: Job) -> None:
    set_script_prefix(settings.SUB_PATH or "/")  # it is kept per thread, and mail has links
    while True:
        try:
            try:
                job()
            finally:
                connection.close()
        except Exception:
            logger.exception("Mail was not sent.")
        with _changed:
            if not _waiting:
                _senders.discard(threading.current_thread())
                _changed.notify_all()
                return
            job = _waiting.popleft()
