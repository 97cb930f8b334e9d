"""What every view is built from. One declaration both guards a route and documents it, so the two cannot disagree."""

import inspect
from collections.abc import Callable, Mapping
from functools import wraps
from typing import Any

from django.http import HttpRequest, HttpResponseBase
from drf_spectacular.utils import OpenApiParameter, OpenApiResponse, extend_schema
from rest_framework.permissions import SAFE_METHODS
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.serializers import Serializer
from rest_framework.views import APIView

from rentsplit.houses import tokens
from rentsplit.infra import throttle
from rentsplit.money.currency import Currency
from rentsplit.problem.fields import Input

from .callers import AsMember, Role, admit
from .serializers.errors import Error, NoSplit

Handler = Callable[..., HttpResponseBase]
HOUSE_ID = OpenApiParameter(
    "id", {"type": "string", "pattern": f"^{tokens.PATTERN}$"}, OpenApiParameter.PATH, description="The house's id."
)
_RETRY_AFTER = OpenApiParameter(
    "Retry-After", int, OpenApiParameter.HEADER, required=True, response=[429, 503], description="Seconds to wait."
)
_REFUSALS = {
    400: "Bad input. `errors` names each field and its cure.",
    401: "No token (`missing_token`), or one that is not of this house (`wrong_token`).",
    403: "A token of this house, but of another kind.",
    404: "No such house.",
    413: "The body is over 2 MB.",
    429: "Too many tries from this address, or with this token. Wait for `Retry-After` seconds.",
    503: "The database is away (`unavailable`), or heavy work got no turn (`busy`).",
}


class Route(APIView):
    def options(self, request: HttpRequest, *args: Any, **kwargs: Any) -> Response:
        return Response(status=204)  # the Allow header says it all


def operation(
    tag: str,
    name: str,
    answers: Mapping[Any, Any],
    *,
    token: Role | tuple[Role, ...] = (),
    body: type[Input] | None = None,
    counts: str = "",
    conflicts: str = "",
    no_split: type[NoSplit] | None = None,
    **schema: Any,
) -> Callable[[Handler], Handler]:
    """Declare a method of a `Route`. Its docstring is the summary and description in the OpenAPI document.

    Under ``houses/{id}/`` the method has a parameter ``caller``, and runs only for the owner of a `token`.
    `counts` names the rate limit of a method that computes, which is spent before the body is read. Any method but GET
    under a house counts as a write too. `conflicts` describes its 409 answers.
    """

    roles = token if isinstance(token, tuple) else (token,)

    def declare(method: Handler) -> Handler:
        in_house = "caller" in inspect.signature(method).parameters
        if token and not in_house:
            raise TypeError(f"{name} needs a token, so it must take a caller.")

        @wraps(method)
        def counted(view: Route, request: Request, *args: Any, **path: Any) -> HttpResponseBase:
            if counts:
                throttle.spend(request, counts)
            return method(view, request, *args, **path)

        @wraps(method)
        def guarded(view: Route, request: Request, id: str, **path: Any) -> HttpResponseBase:
            caller = admit(request, id, roles)
            if request.method not in SAFE_METHODS:
                writer = str(caller.member.pk) if isinstance(caller, AsMember) else _writer(roles)
                throttle.spend_on_write(request, caller.state.house.pk, writer)
            return counted(view, request, caller, **path)

        statuses = [429, 503, *([400, 413] if body else []), *([401, 403] if token else []), *[404] * in_house]
        responses = {status: OpenApiResponse(Error, _REFUSALS[status]) for status in statuses}
        if conflicts:
            responses[409] = OpenApiResponse(Error, conflicts)
        if no_split:
            responses[422] = OpenApiResponse(no_split, "No split fits the limits. `kind` says which are in the way.")
        summary, _gap, description = (inspect.getdoc(method) or "").partition("\n\n")
        details = {"auth": [{role.value: []} for role in roles], **schema}
        details["parameters"] = [*[HOUSE_ID] * in_house, *schema.get("parameters", []), _RETRY_AFTER]
        return extend_schema(
            operation_id=name,
            tags=[tag],
            summary=summary.removesuffix("."),
            description=_unwrapped(description) or summary,
            request=body,
            responses={**answers, **responses},
            **details,
        )(guarded if in_house else counted)

    return declare


def show(shape: type[Serializer[Any]], data: object, currency: Currency | None = None, status: int = 200) -> Response:
    """`data` through an output serializer: only the fields that it declares can leave."""
    return Response(shape(context={"currency": currency}).to_representation(data), status)


def _writer(roles: tuple[Role, ...]) -> str:
    """Who calls a route with these tokens, if it is no member."""
    return next((role.value for role in roles if role is not Role.PERSONAL), "anyone")


def _unwrapped(text: str) -> str:
    return "\n\n".join(" ".join(paragraph.split()) for paragraph in text.split("\n\n"))
