"""The app's own error pages, and their JSON twins under /api/. None needs the database."""

from collections.abc import Callable

from django.http import HttpRequest, HttpResponse, JsonResponse
from django.template.loader import render_to_string
from django.utils.translation import gettext_lazy as _

from rentsplit.problem.names import titled

ERRORS = {
    400: ("bad_request", _("That request made no sense to us"), _("Go back, reload the page and try again.")),
    403: ("forbidden", _("That is not yours to do"), _("Open your own link and try again from there.")),
    404: (
        "not_found",
        _("This link leads nowhere"),
        _("Check that the whole link was copied. It may also have been reset, or the house deleted."),
    ),
    405: ("method_not_allowed", _("This address only takes a form"), _("Go back and use the button on the page.")),
    413: ("too_large", _("That is too large"), _("Files and forms may be up to 2 MB. Go back and send less.")),
    429: ("throttled", _("Too many tries"), _("Wait a few minutes, then try again. Nothing stored was lost.")),
    500: ("server_error", _("Something broke on our side"), _("Nothing stored was lost. Try again in a moment.")),
    503: (
        "unavailable",
        _("We cannot reach our database"),
        _("Nothing stored was lost. Reload this page in a moment."),
    ),
}
# Where a status has more causes than its usual one.
REASONS = {
    "one_at_a_time": (
        "throttled",
        _("We are still working on something else from your network"),
        _("Wait a few seconds, then reload this page. Nothing stored was lost."),
    ),
    "busy": (
        "busy",
        _("We are busy just now"),
        _("Wait a few seconds, then reload this page. Nothing stored was lost."),
    ),
}


def _page(status: int, title: object, cure: object) -> HttpResponse:
    return HttpResponse(render_to_string("error.html", {"title": title, "cure": cure}), status=status)


def error_response(request: HttpRequest, status: int, reason: str = "") -> HttpResponse:
    code, title, cure = REASONS[reason] if reason else ERRORS.get(status, ERRORS[400])
    if request.path_info.startswith("/api/v1/"):
        return JsonResponse({"code": code, "detail": titled(title, cure), "errors": {}}, status=status)
    return _page(status, title, cure)


def csrf_failure(request: HttpRequest, reason: str = "") -> HttpResponse:
    return _page(
        403,
        _("We could not check that this form came from you"),
        _("Allow cookies for this site. Then go back, where what you typed is still there, and send it again."),
    )


def handler(status: int) -> Callable[..., HttpResponse]:
    """For Django's `handler404` and its like."""
    return lambda request, exception=None: error_response(request, status)
