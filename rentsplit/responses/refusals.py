"""413, 429 and 503: the refusals that any route may meet, in the app's own words."""

import logging
from collections.abc import Callable
from typing import Any

from django.conf import settings
from django.core.exceptions import RequestDataTooBig, TooManyFieldsSent, TooManyFilesSent
from django.db import InterfaceError, OperationalError
from django.http import HttpRequest, HttpResponse

from rentsplit.infra import solve_slots
from rentsplit.infra.database import storage
from rentsplit.infra.throttle import Throttled

from .errors import error_response

logger = logging.getLogger(__name__)

TOO_LARGE = (RequestDataTooBig, TooManyFieldsSent, TooManyFilesSent)
DATABASE_AWAY = (OperationalError, InterfaceError)


class RefusalMiddleware:
    def __init__(self, get_response: Callable[[HttpRequest], HttpResponse]) -> None:
        self.get_response = get_response

    def __call__(self, request: HttpRequest) -> HttpResponse:
        # Django never reads past the declared length, and the gateway declares that of a chunked body.
        length = request.META.get("CONTENT_LENGTH") or "0"
        try:
            too_large = int(length) > settings.MAX_BODY_BYTES
        except ValueError:
            return error_response(request, 400)
        if too_large:
            return error_response(request, 413)
        with solve_slots.answering(request):
            return self.get_response(request)

    def process_view(self, request: HttpRequest, view: Callable[..., Any], *_: Any) -> HttpResponse | None:
        """Read a form before the CSRF check does, where one that is too large would end as a bare 400."""
        if request.method == "POST" and not getattr(view, "csrf_exempt", False):
            try:
                request.POST  # noqa: B018
            except TOO_LARGE:
                return error_response(request, 413)
        return None

    def process_exception(self, request: HttpRequest, exception: Exception) -> HttpResponse | None:
        if isinstance(exception, TOO_LARGE):
            return error_response(request, 413)
        if isinstance(exception, Throttled):
            return _come_back(request, 429, exception.retry_after)
        if isinstance(exception, solve_slots.NoSlot):
            return (
                _come_back(request, 429, 5, "one_at_a_time") if exception.own else _come_back(request, 503, 5, "busy")
            )
        if isinstance(exception, DATABASE_AWAY):
            storage.note_failure(exception)
            # Django drops the broken connection when the request ends, and the next request makes a new one.
            logger.warning("The database did not answer: %s", exception)
            return _come_back(request, 503, 5)
        return None


def _come_back(request: HttpRequest, status: int, seconds: int, reason: str = "") -> HttpResponse:
    response = error_response(request, status, reason)
    response["Retry-After"] = str(seconds)
    return response
