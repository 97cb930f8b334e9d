"""Mail is composed and sent on threads of this process.

It does not go through Celery: a personal link is stored nowhere, and a task's arguments would put it into Redis.
The price is that mail still waiting is lost if the process is killed.
"""

import logging
import smtplib
import threading
import time
from collections.abc import Callable, Iterable
from concurrent import futures

from django.core.mail import EmailMessage
from django.db import connection

logger = logging.getLogger(__name__)

MOST_WAITING = 500
PAUSES = (2, 10)  # seconds before the second and the third try

# Threads start with the first job, which in a Celery worker is after the fork.
_pool = futures.ThreadPoolExecutor(2, thread_name_prefix="mail")
_waiting: set[futures.Future[None]] = set()
_lock = threading.RLock()


def post(compose: Callable[[], Iterable[EmailMessage]]) -> None:
    """Have the messages that `compose` gives sent soon. Returns at once, and never raises."""
    with _lock:
        if len(_waiting) >= MOST_WAITING:
            logger.error("Mail was dropped: too much is waiting. Is the server at SMTP_URL up?")
            return
        try:
            job = _pool.submit(_deliver, compose)
        except RuntimeError:
            logger.error("Mail was dropped: the process is ending, or cannot start a thread.")
            return
        _waiting.add(job)
        job.add_done_callback(_forget)


def drain(seconds: float) -> None:
    """Wait, at most this long, until what has been posted is sent or given up."""
    with _lock:
        jobs = list(_waiting)
    futures.wait(jobs, seconds)


def close() -> None:
    """For a process that is ending: a mail server that is down must not keep it alive for all that waits."""
    drain(3)
    _pool.shutdown(wait=False, cancel_futures=True)


def _forget(job: futures.Future[None]) -> None:
    with _lock:
        _waiting.discard(job)


def _deliver(compose: Callable[[], Iterable[EmailMessage]]) -> None:
    try:
        try:
            messages = list(compose())
        finally:
            connection.close()
        for message in messages:
            _send(message)
    except Exception:
        logger.exception("Mail was not sent.")


def _send(message: EmailMessage) -> None:
    for pause in (*PAUSES, None):
        try:
            message.send()
            return
        except (OSError, ValueError) as error:
            code = _reply_code(error)
            if pause is None or code >= 500 or isinstance(error, ValueError):
                logger.error("Mail was not sent: %s%s", error, f", reply {code}" if code else "")
                return
            message.connection = None
            time.sleep(pause)


def _reply_code(error: Exception) -> int:
    if isinstance(error, smtplib.SMTPRecipientsRefused):
        return max(code for code, _ in error.recipients.values())
    return error.smtp_code if isinstance(error, smtplib.SMTPResponseException) else 0
