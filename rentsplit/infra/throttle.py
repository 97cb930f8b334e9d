"""Rate limits by client address, for pages and API alike. `settings.RATE_LIMITS` names the actions."""

import ipaddress
from time import time

from django.conf import settings
from django.db import connection
from django.http import HttpRequest
from django.utils.crypto import salted_hmac

from .models import Counter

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
    """Count one `action` against the client, or raise Throttled. A transaction that rolls back undoes the count."""
    spend_as(client_address(request), action)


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


def client_address(request: HttpRequest) -> str:
    """The address that our own outermost proxy saw. Anything further left in X-Forwarded-For is the client's claim."""
    hops = [*request.headers.get("X-Forwarded-For", "").split(","), request.META.get("REMOTE_ADDR", "")]
    hop = hops[max(len(hops) - 1 - settings.PROXIES, 0)].strip() or hops[-1]
    # Some proxies add the port, which differs for each connection.
    if hop.startswith("["):
        hop = hop[1:].partition("]")[0]
    elif hop.count(":") == 1:
        hop = hop.partition(":")[0]
    try:
        address = ipaddress.ip_address(hop)
    except ValueError:
        return "unknown"
    if isinstance(address, ipaddress.IPv4Address):
        return str(address)
    # An IPv6 subscriber has a whole /64 to pick addresses from.
    return str(address.ipv4_mapped or ipaddress.IPv6Network((int(address), 64), strict=False))


def _period(subject: str, action: str, seconds: int) -> tuple[str, int, int]:
    """The key of the current period's counter, when the period ends, and in how many seconds."""
    now = int(time())
    expires = now - now % seconds + seconds
    key = salted_hmac(__name__, f"{action} {expires} {subject}", algorithm="sha256").hexdigest()
    return key, expires, expires - now
