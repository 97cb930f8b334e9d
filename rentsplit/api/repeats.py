"""`Idempotency-Key`: a request whose answer was lost can be sent again, and gets that answer."""

import json
import re
from collections.abc import Callable
from typing import Any

from django.utils.translation import gettext as _
from drf_spectacular.utils import OpenApiParameter
from rest_framework.request import Request
from rest_framework.response import Response

from rentsplit.houses.access.receipts import Attempt
from rentsplit.houses.models import House
from rentsplit.problem.errors import BadInput

from .parsing import body_of

HEADER = "Idempotency-Key"
_PATTERN = "[!-~]{22,255}"
_FEWEST_DIFFERENT = 6  # characters; a random UUID has more
KEY = OpenApiParameter(
    HEADER,
    {"type": "string", "pattern": f"^{_PATTERN}$"},
    OpenApiParameter.HEADER,
    description="A new random secret, such as a UUID. For a day, the same key and body give the same answer again.",
)
KEY_REUSED = "`key_reused`: this `Idempotency-Key` was sent with another body."
# It makes the change, and gives its house and the data of a 201. It runs in a transaction, so solve before it.
Repeatable = Callable[[], tuple[House, dict[str, Any]]]


def earlier_answer(request: Request) -> Response | None:
    if (attempt := _attempt(request)) and (answer := attempt.earlier_answer()):
        return Response(json.loads(answer), 201)
    return None


def once(request: Request, act: Repeatable, respond: Callable[[object], Any]) -> Response:
    if (attempt := _attempt(request)) is None:
        return respond(act()[1])

    def encoded() -> tuple[House, bytes]:
        house, data = act()
        return house, json.dumps(respond(data).data).encode()

    return Response(json.loads(attempt.answer(encoded)), 201)


def _attempt(request: Request) -> Attempt | None:
    if (key := request.headers.get(HEADER)) is None:
        return None
    if not re.fullmatch(_PATTERN, key) or len(set(key)) < _FEWEST_DIFFERENT:
        message = _("Send 22 to 255 random characters, such as a UUID: whoever guesses the key can get the tokens.")
        raise BadInput.at(HEADER, message)
    return Attempt(key, request.path, json.dumps(body_of(request), sort_keys=True, default=str))
