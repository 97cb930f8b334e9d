"""The API about itself, and the answer to an address that is no route."""

from functools import cache
from typing import Any

from django.conf import settings
from django.http import HttpRequest, HttpResponse, HttpResponseBase, HttpResponsePermanentRedirect
from django.shortcuts import render
from django.template.loader import render_to_string
from django.urls import resolve, reverse
from django.utils.translation import gettext as _
from django.utils.translation import override
from django.views.decorators.csrf import csrf_exempt
from rest_framework.request import Request
from rest_framework.response import Response

from rentsplit.responses.context import absolute
from rentsplit.responses.errors import error_response

from . import first_calls
from .errors import Refusal
from .reference import lay_out
from .routes import Data, Route, operation
from .schema import document
from .serializers.fields import Shape, text

TAG = "About"


class Index(Shape):
    """Where the API is described."""

    docs = text("For people.")
    schema = text("For programs.")


class Root(Route):
    @operation(TAG, "read_index", {200: Index})
    def get(self, request: Request) -> Data:
        """Find the documentation.

        The addresses of the browsable reference and of the OpenAPI document.
        """
        return {name: absolute(request, reverse(f"api:{name}")) for name in ("docs", "schema")}


class Schema(Route):
    @operation(TAG, "read_schema", {200: {"type": "object"}})
    def get(self) -> Response:
        """Read the OpenAPI document.

        OpenAPI 3.1, as JSON.
        """
        return Response(document())


class Unknown(Route):
    """Matches every other address, so that Django never redirects one: a client would repeat its POST as a GET."""

    schema = None

    def http_method_not_allowed(self, request: Any, *args: Any, **kwargs: Any) -> Any:
        return self.get(request)

    def options(self, request: Any, *args: Any, **kwargs: Any) -> Any:
        return self.get(request)

    def get(self, request: Request) -> HttpResponseBase:
        meant = resolve(f"{request.path_info}/").url_name
        if meant == "docs" and request.method in ("GET", "HEAD"):
            return HttpResponsePermanentRedirect(reverse("api:docs"))
        if meant != "unknown":
            raise Refusal(404, "not_found", _("This route ends in a slash. Add it."))
        raise Refusal(
            404, "not_found", _("There is no such route. %(docs)s lists them.") % {"docs": reverse("api:docs")}
        )


@csrf_exempt  # it changes nothing, and the check would answer a POST in HTML
def docs(request: HttpRequest) -> HttpResponse:
    if request.method not in ("GET", "HEAD"):
        response = error_response(request, 405)
        response["Allow"] = "GET, HEAD"
        return response
    context = {"first_calls": first_calls, "open_to_sites": bool(settings.CORS_ALLOWED_ORIGINS)}
    with override("en"):
        response = render(
            request, "api/shapes.html" if "shapes" in request.GET else "api/docs.html", _parts() | context
        )
    response["Content-Language"] = "en"
    return response


@cache
def _parts() -> dict[str, object]:
    """All that does not depend on the request, drawn once."""
    layout = lay_out(document())
    return {**layout, "reference": render_to_string("api/reference.html", layout)}
