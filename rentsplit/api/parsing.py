"""Request bodies: always JSON, never a float."""

from collections.abc import Iterable, Mapping
from typing import IO, Any

from django.utils.translation import gettext as _
from rest_framework.negotiation import BaseContentNegotiation
from rest_framework.parsers import BaseParser
from rest_framework.renderers import BaseRenderer
from rest_framework.request import Request
from rest_framework.serializers import Serializer

from rentsplit.formats.bodies import load_json
from rentsplit.money.currency import read_plain
from rentsplit.problem import limits
from rentsplit.problem.errors import BadInput
from rentsplit.problem.fields import Fields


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


def read_object(request: Request, shape: type[Serializer[Any]]) -> dict[str, Any]:
    """The body, with no field that `shape` does not declare. Its values are for `problem` to judge."""
    if request.stream is None:
        raise BadInput.at("body", _("The body is empty. Send a JSON object."))
    fields = Fields(read_plain)
    body = fields.mapping("", request.data, shape._declared_fields)
    fields.finish()
    return dict(body or {})


def read_flag(body: Mapping[str, Any], key: str, default: bool | None = None) -> bool:
    """Without a `default`, the field is required."""
    value = default if body.get(key) is None else body[key]
    if not isinstance(value, bool):
        raise BadInput.at(key, _("Give true or false."))
    return value
