"""What a request sends. Its body is always JSON, and holds no float."""

from collections.abc import Iterable
from typing import IO, Any

from django.utils.translation import gettext as _
from rest_framework.negotiation import BaseContentNegotiation
from rest_framework.parsers import BaseParser
from rest_framework.renderers import BaseRenderer
from rest_framework.request import Request

from rentsplit.formats.bodies import load_json
from rentsplit.problem import limits
from rentsplit.problem.errors import BadInput
from rentsplit.problem.fields import Count, Input
from rentsplit.problem.reading import read_values
from rentsplit.problem.types import Setup

_LONGEST_NUMBER = 19


class ExactJSONParser(BaseParser):
    media_type = "application/json"

    def parse(self, stream: IO[Any], media_type: str | None = None, parser_context: Any = None) -> Any:
        # One byte more than is allowed is enough to refuse a body, however long it goes on.
        return load_json(stream.read(limits.FILE_BYTES + 1))


class AlwaysJSON(BaseContentNegotiation):
    """Ignores Content-Type and Accept, which curl and browsers fill in unasked. No cookie counts here, so no harm."""

    def select_parser(self, request: Request, parsers: Iterable[BaseParser]) -> BaseParser:
        return next(iter(parsers))

    def select_renderer(
        self, request: Request, renderers: Iterable[BaseRenderer], format_suffix: str | None = None
    ) -> tuple[BaseRenderer, str]:
        renderer = next(iter(renderers))
        return renderer, renderer.media_type


def body_of(request: Request) -> Any:
    if request.stream is None:
        raise BadInput.at("body", _("The body is empty. Send a JSON object."))
    return request.data


def read_body(request: Request, shape: type[Input], setup: Setup | None = None) -> dict[str, Any]:
    """The fields that the body gives, validated. Amounts are in the currency of `setup`, and names are its rows'."""
    return read_values(shape, body_of(request), setup=setup)


def read_query(request: Request, shape: type[Input], setup: Setup | None = None) -> dict[str, Any]:
    """As `read_body`, of the query. A parameter that `shape` does not have is passed over."""
    given = {name: request.query_params.get(name) for name in shape._declared_fields}
    numbers = {name: _number(given[name]) for name, field in shape._declared_fields.items() if isinstance(field, Count)}
    return read_values(shape, given | numbers, setup=setup)


def _number(text: str | None) -> int | str | None:
    """Text that is no number goes on as it is, to be refused in the usual words."""
    return int(text) if text and text.isascii() and text.isdecimal() and len(text) <= _LONGEST_NUMBER else text
