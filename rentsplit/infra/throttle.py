"""Rate limits by client address, for pages and API alike. `settings.RATE_LIMITS` names the actions."""

from time import time

from django.conf import settings
from django.db import connection
from django.http import HttpRequest
from django.utils.crypto import salted_hmac

from . import solve_slots
from .addresses import client_address
from .models import Counter

HEAVY = {"create", "solve", "check"}  # the actions that compute

# One statement, so that requests at the same moment cannot miss each other. The ORM has no upsert that adds.
_ADD_ONE = """
    INSERT INTO ops_counter ("key", spent, expires) VALUES (%s, 1, %s)
    ON CONFLICT ("key") DO UPDATE SET spent = ops_counter.spent + 1 WHERE ops_counter.spent < %s
"""


class Throttled(Exception):
    def __init__(self, retry_after: int) -> None:
        super().__init__(f"Try again in {retry_after} seconds.")
        self.retry_after = retry_after


def spend(request: HttpRequest, action: str) -> None:
    """Count one `action` against the client, or raise Throttled. A transaction that rolls back undoes the count.

    A HEAVY action then waits for a slot, so call this before the work and outside any transaction.
    """
    spend_as(client_address(request), action)
    if action in HEAVY:
        solve_slots.take()


def spend_on_write(request: HttpRequest, house_id: int, writer: str) -> None:
    """Count a write to a house. Each `writer` has a count of their own there, so that none can use up another's."""
    spend(request, "write")
    spend_as(f"{house_id} {writer}", "write-house")


def require(request: HttpRequest, action: str) -> None:
    """Raise Throttled if `spend` would, and count nothing. For an action that counts only if the work succeeds."""
    if (rate := settings.RATE_LIMITS.get(action)) is None:
        return
    key, _expires, seconds_left = _period(client_address(request), action, rate.seconds)
    if rate.times == 0 or Counter.objects.filter(key=key, spent__gte=rate.times).exists():
        raise Throttled(seconds_left)


def spend_as(subject: str, action: str) -> None:
    """As `spend`, for something other than a client, such as the recipient of a mail."""
    if (rate := settings.RATE_LIMITS.get(action)) is None:
        return
    key, expires, seconds_left = _period(subject, action, rate.seconds)
    with connection.cursor() as cursor:
        cursor.execute(_ADD_ONE, [key, expires, rate.times])
        if cursor.rowcount == 0 or rate.times == 0:
            raise Throttled(seconds_left)


def forget_expired() -> None:
    expired = Counter.objects.filter(expires__lte=int(time()))
    if expired.exists():  # asking first takes no write lock on SQLite
        expired.delete()


def _period(subject: str, action: str, seconds: int) -> tuple[str, int, int]:
    """The key of the current period's counter, when the period ends, and in how many seconds."""
    now = int(time())
    expires = now - now % seconds + seconds
    key = salted_hmac(__name__, f"{action} {expires} {subject}", algorithm="sha256").hexdigest()
    return key, expires, expires - now
