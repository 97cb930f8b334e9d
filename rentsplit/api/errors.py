"""One shape for every refusal: a `code` for programs, a `detail` for people, and `errors` by field."""

from collections.abc import Mapping, Sequence
from typing import Any

from django.http import Http404
from django.utils.translation import gettext as _
from django.utils.translation import ngettext
from rest_framework.exceptions import MethodNotAllowed
from rest_framework.response import Response

from rentsplit.houses.errors import WrongMoment
from rentsplit.houses.ledger.entries import NoSuchEntry
from rentsplit.infra.throttle import Throttled
from rentsplit.problem.errors import BadInput, TooLarge
from rentsplit.splits.errors import NoSplitFits
from rentsplit.wording.obstacles import why_nothing_fits


class Refusal(Exception):
    """An error answer. `more` adds fields to the usual three."""

    def __init__(
        self, status: int, code: str, detail: str, errors: Mapping[str, Sequence[str]] | None = None, **more: Any
    ) -> None:
        super().__init__(code)
        self.status = status
        self.body = {"code": code, "detail": detail, "errors": errors or {}, **more}


def answer_error(error: Exception, context: Mapping[str, Any]) -> Response | None:
    """REST framework's exception handler. What it passes over, `responses` answers as JSON."""
    refusal = _refusal(error, context["view"].allowed_methods)
    if refusal is None:
        return None
    response = Response(refusal.body, refusal.status)
    if refusal.status == 401:
        response["WWW-Authenticate"] = "Bearer"
    if isinstance(error, Throttled):
        response["Retry-After"] = str(error.retry_after)
    return response


def _refusal(error: Exception, methods: Sequence[str]) -> Refusal | None:
    match error:
        case Refusal():
            return error
        case TooLarge():
            return Refusal(413, "too_large", _first_of(error), error.errors)
        case BadInput():
            return Refusal(400, "bad_input", _first_of(error), error.errors)
        case WrongMoment():
            return Refusal(403 if error.code == "forbidden" else 409, error.code, error.message)
        case NoSplitFits():
            # Never `closest`: only a route whose caller sent all the bids may add it.
            why = why_nothing_fits(error.kind, error.setup, exhausted=error.exhausted)
            return Refusal(422, "no_split_fits", why, kind=error.kind, exhausted=error.exhausted)
        case Throttled():
            message = ngettext(
                "Too many tries. Try again in %(seconds)d second.",
                "Too many tries. Try again in %(seconds)d seconds.",
                error.retry_after,
            )
            return Refusal(429, "throttled", message % {"seconds": error.retry_after})
        case NoSuchEntry():
            return Refusal(404, "not_found", _("There is no such expense or payment. Look it up in the list."))
        case Http404():
            return Refusal(404, "not_found", _("The house was deleted, or the link reset, a moment ago."))
        case MethodNotAllowed():
            message = _("This route does not take that method. Use one of: %(methods)s.")
            return Refusal(405, "method_not_allowed", message % {"methods": ", ".join(methods)})
    return None


def _first_of(error: BadInput) -> str:
    (field, messages), *others = error.errors.items()
    first = f"{field}: {' '.join(messages)}"
    if not others:
        return first
    message = ngettext("See “errors” for %(count)d more field.", "See “errors” for %(count)d more fields.", len(others))
    return f"{first} {message % {'count': len(others)}}"
