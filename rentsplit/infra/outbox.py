"""Mail is composed and sent on threads of this process.

It does not go through Celery: a personal link is stored nowhere, and a task's arguments would put it into Redis.
The price is that mail still waiting is lost when the process ends. The threads are daemons, not a
`ThreadPoolExecutor`'s, because Python waits for those at exit, however long a mail server hangs.
"""

import atexit
import logging
import smtplib
import threading
import time
from collections import deque
from collections.abc import Callable, Iterable
from typing import NamedTuple

from django.core.mail import EmailMessage
from django.db import connection

logger = logging.getLogger(__name__)

THREADS = 2
MOST_WAITING = 500
PAUSES = (2, 10)  # seconds before the second and the third try
LAST_CALL = 3  # seconds that a process which is ending waits for its mail


class Letter(NamedTuple):
    message: EmailMessage
    report: Callable[[bool], None]  # is told whether the mail server took it


Compose = Callable[[], Iterable[Letter]]

_waiting: deque[Compose] = deque()
_senders: set[threading.Thread] = set()  # each ends when nothing waits, so a fork inherits none that is idle
_changed = threading.Condition()
_closed = threading.Event()


def post(compose: Compose) -> bool:
    """Have the letters that `compose` gives sent soon. Returns at once, with False if they are dropped."""
    with _changed:
        if len(_waiting) + len(_senders) >= MOST_WAITING:
            logger.error("Mail was dropped: too much is waiting. Is the server at SMTP_URL up?")
            return False
        if len(_senders) == THREADS:
            _waiting.append(compose)
            return True
        sender = threading.Thread(target=_work, args=(compose,), name="mail", daemon=True)
        try:
            sender.start()
        except RuntimeError:
            logger.error("Mail was dropped: the process is ending, or cannot start a thread.")
            return False
        _senders.add(sender)
        return True


def drain(seconds: float) -> bool:
    """Wait, at most this long, until what has been posted is sent or given up. False if some is not."""
    with _changed:
        return _changed.wait_for(lambda: not _senders, seconds)


@atexit.register
def close() -> None:
    """For a process that is ending. Only the first call waits."""
    if not _closed.is_set():
        _closed.set()
        if not drain(LAST_CALL):
            logger.error("Mail was dropped: the process is ending, and the server at SMTP_URL has not answered.")


def _work(compose: Compose) -> None:
    while True:
        _deliver(compose)
        with _changed:
            if not _waiting:
                _senders.discard(threading.current_thread())
                _changed.notify_all()
                return
            compose = _waiting.popleft()


def _deliver(compose: Compose) -> None:
    try:
        try:
            for letter in compose():
                connection.close()  # it must not be held while a mail server hangs
                letter.report(_send(letter.message))
        finally:
            connection.close()
    except Exception:
        logger.exception("Mail was not sent.")


def _send(message: EmailMessage) -> bool:
    for pause in (*PAUSES, None):
        try:
            return bool(message.send())
        except (OSError, ValueError) as error:
            code = _reply_code(error)
            if pause is None or code >= 500 or isinstance(error, ValueError):
                logger.error("Mail was not sent: %s%s", error, f", reply {code}" if code else "")
                break
            message.connection = None
            time.sleep(pause)
    return False


def _reply_code(error: Exception) -> int:
    if isinstance(error, smtplib.SMTPRecipientsRefused):
        return max(code for code, _ in error.recipients.values())
    return error.smtp_code if isinstance(error, smtplib.SMTPResponseException) else 0
