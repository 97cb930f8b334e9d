"""A client may send `Prefer: wait=25` (RFC 7240) to have "nothing new" held back until there is something.

Only `rentsplit serve` can hold an answer without a thread, in `ops/long_poll.py`. Other servers send it at once.
"""

import re
from typing import NamedTuple

from django.http import HttpRequest

HELD = "rentsplit.held"  # the key of a `Hold` in the WSGI environment
MOST_SECONDS = 25  # proxies give up after 30 to 60


class Hold(NamedTuple):
    house: str  # its public id
    last_event: int
    seconds: int


def hold_if_asked(request: HttpRequest, house: str, last_event: int) -> None:
    """For a GET whose answer says that nothing has happened after `last_event`."""
    if asked := re.search(r"\bwait=([0-9]{1,9})\b", request.headers.get("Prefer", "")):
        request.META[HELD] = Hold(house, last_event, min(int(asked[1]), MOST_SECONDS))
