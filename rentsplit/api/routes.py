"""What every view is built from. One declaration both guards a route and documents it, so the two cannot disagree."""

import inspect
from collections.abc import Callable, Mapping
from functools import partial, wraps
from typing import Any

from django.http import HttpRequest, HttpResponseBase
from drf_spectacular.utils import OpenApiParameter, OpenApiResponse, extend_schema
from rest_framework.permissions import SAFE_METHODS
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.serializers import ListSerializer
from rest_framework.views import APIView

from rentsplit.houses import tokens
from rentsplit.infra import throttle
from rentsplit.money.currency import Currency
from rentsplit.problem.fields import Input

from . import repeats
from .callers import Caller, MemberCaller, Role, admit
from .parsing import read_body
from .serializers.errors import Error, NoSplit
from .serializers.fields import Shape

Data = dict[str, Any]
Handler = Callable[..., Any]
_NUMBER = {"type": "integer", "minimum": 0}
# By the parameter through which a method gets it.
_IN_PATH = {
    "caller": OpenApiParameter(
        "id", {"type": "string", "pattern": f"^{tokens.PATTERN}$"}, "path", description="The house's id."
    ),
    "motion": OpenApiParameter("motion", int, "path", description="The motion's id."),
    "proposal": OpenApiParameter("proposal", _NUMBER, "path", description="The proposal's `id`."),
    "change": OpenApiParameter("change", _NUMBER, "path", description="The change's `id`."),
}
_RETRY_AFTER = OpenApiParameter(
    "Retry-After", int, "header", required=True, response=[429, 503], description="Seconds to wait."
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
    ended_too = False  # whether it admits a member who has left

    def options(self, request: HttpRequest, *args: Any, **kwargs: Any) -> Response:
        return Response(status=204)  # the Allow header says it all


def operation(
    tag: str,
    name: str,
    answers: Mapping[Any, Any] = {204: None},
    *,
    body: type[Input] | None = None,
    counts: str = "",
    conflicts: str = "",
    no_split: type[NoSplit] | None = None,
    **schema: Any,
) -> Callable[[Handler], Handler]:
    """Declare a method of a `Route`. Its docstring is the summary and description in the OpenAPI document.

    The method gets those of these that it names: the numbers in its path; the `request`; the `values` of its `body`;
    and under ``houses/{id}/`` the `caller`, whose type says which tokens open the route.

    It returns data for the first of `answers` that has a shape, or None for 204, or a response of its own, or a
    `Repeatable`. Text in `answers` describes a refusal, and `conflicts` those with 409.

    `counts` names the rate limit of a method that computes, which is spent before the body is read. Any method but GET
    under a house counts as a write too.
    """

    def declare(method: Handler) -> Handler:
        signature = inspect.signature(method, eval_str=True)
        takes, repeatable = signature.parameters, signature.return_annotation == repeats.Repeatable
        in_house = "caller" in takes
        roles: tuple[Role, ...] = getattr(takes["caller"].annotation, "__metadata__", ()) if in_house else ()

        @wraps(method)
        def handle(view: Route, request: Request, **given: Any) -> HttpResponseBase:
            caller = admit(request, given.pop("id"), roles, ended_too=view.ended_too) if in_house else None
            if caller and request.method not in SAFE_METHODS:
                writer = str(caller.member.pk) if isinstance(caller, MemberCaller) else _writer(roles)
                throttle.spend_on_write(request, caller.state.house.pk, writer)
            if counts:
                throttle.spend(request, counts)
            if repeatable and (earlier := repeats.earlier_answer(request)):
                return earlier
            given |= {"request": request, "caller": caller}
            if body and "values" in takes:
                given["values"] = read_body(request, body, caller.state.setup if caller else None)
            found = method(view, **{key: value for key, value in given.items() if key in takes})
            respond = partial(_respond, answers, caller)
            return repeats.once(request, found, respond) if repeatable else respond(found)

        usual = [429, 503, *([400, 413] if body else []), *([401, 403] if roles else []), *[404] * in_house]
        responses = {**answers, **{status: _REFUSALS[status] for status in usual}}
        if conflicts or repeatable:
            responses[409] = f"{conflicts} {repeats.KEY_REUSED}".lstrip() if repeatable else conflicts
        if no_split:
            responses[422] = OpenApiResponse(no_split, "No split fits the limits. `kind` says which are in the way.")
        summary, _gap, description = (inspect.getdoc(method) or "").partition("\n\n")
        details = {"auth": [{role.value: []} for role in roles], **schema}
        in_path = [_IN_PATH[key] for key in takes if key in _IN_PATH]
        details["parameters"] = [*in_path, *[repeats.KEY] * repeatable, *schema.get("parameters", []), _RETRY_AFTER]
        return extend_schema(
            operation_id=name,
            tags=[tag],
            summary=summary.removesuffix("."),
            description=_unwrapped(description) or summary,
            request=body,
            responses={
                status: OpenApiResponse(Error, one) if isinstance(one, str) else one
                for status, one in responses.items()
            },
            **details,
        )(handle)

    return declare


def show(shape: type[Shape], data: object, currency: Currency | None = None, status: int = 200) -> Response:
    """`data` through an output serializer: only the fields that it declares can leave."""
    return Response(shape(context={"currency": currency}).to_representation(data), status)


def _respond(answers: Mapping[Any, Any], caller: Caller | None, data: Any) -> HttpResponseBase:
    if data is None:
        return Response(status=204)
    if isinstance(data, HttpResponseBase):
        return data
    status, shape = next((status, shape) for status, shape in answers.items() if shape is not None)
    if isinstance(shape, ListSerializer):
        return Response(shape.to_representation(data), status)
    return show(shape, data, caller.state.currency if caller else None, status)


def _writer(roles: tuple[Role, ...]) -> str:
    """Who calls a route with these tokens, if it is no member."""
    return next((role.value for role in roles if role is not Role.PERSONAL), "anyone")


def _unwrapped(text: str) -> str:
    return "\n\n".join(" ".join(paragraph.split()) for paragraph in text.split("\n\n"))
