"""The browsable reference."""

from functools import cache

from django.conf import settings
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.template.loader import render_to_string
from django.utils.translation import override
from django.views.decorators.csrf import csrf_exempt

from rentsplit.responses.errors import error_response

from .. import first_calls
from ..reference import lay_out
from ..schema import document


@csrf_exempt  # it changes nothing, and the check would answer a POST in HTML
def docs(request: HttpRequest) -> HttpResponse:
    if request.method not in ("GET", "HEAD"):
        response = error_response(request, 405)
        response["Allow"] = "GET, HEAD"
        return response
    context = {"first_calls": first_calls, "open_to_sites": bool(settings.CORS_ALLOWED_ORIGINS)}
    with override("en"):
        response = render(request, "api/docs.html", _parts() | context)
    response["Content-Language"] = "en"
    return response


@cache
def _parts() -> dict[str, object]:
    """All that does not depend on the request, drawn once."""
    layout = lay_out(document())
    return {"about": layout["about"], "reference": render_to_string("api/reference.html", layout)}
