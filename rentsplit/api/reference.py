"""The OpenAPI document, laid out for the docs page. It is drawn on the server, so the page needs no script."""

import json
import re

from django.utils.html import escape, format_html, format_html_join
from django.utils.safestring import SafeString, mark_safe
from django.utils.text import slugify
from django.utils.translation import gettext as _

from .schema import Document, operations

PREFIX = "/api/v1/"
_LINE = 76  # characters: a list or object that fits is kept on one line


def lay_out(schema: Document) -> Document:
    """The context of ``api/reference.html``."""
    shapes = schema["components"]["schemas"]
    return {
        "about": _paragraphs(schema["info"]["description"]),
        "tokens": {name: _about(scheme) for name, scheme in schema["components"]["securitySchemes"].items()},
        "sections": [
            {
                "id": slugify(tag["name"]),
                "name": tag["name"],
                "about": _about(tag),
                "operations": [_operation(*one, shapes) for one in operations(schema) if tag["name"] in one[2]["tags"]],
            }
            for tag in schema["tags"]
        ],
        "shapes": [
            {
                "name": name,
                "about": _about(shape),
                "fields": _fields(shape),
                "choices": "oneOf" in shape and _kind(shape),
            }
            for name, shape in shapes.items()
        ],
    }


def _operation(method: str, path: str, operation: Document, shapes: Document) -> Document:
    body = _content(operation.get("requestBody", {}))
    responses = dict(sorted(operation["responses"].items()))
    tokens = [name for choice in operation.get("security", []) for name in choice]
    reply = _content(next(iter(responses.values()))).get("example", "")
    return {
        "id": operation["operationId"],
        "method": method.upper(),
        "path": path.removeprefix(PREFIX) or PREFIX,
        "summary": operation["summary"],
        "about": _paragraphs(operation["description"]),
        "tokens": tokens,
        "parameters": [
            {**one, "kind": _kind(one["schema"]), "about": _about(one)}
            for one in operation.get("parameters", [])
            if one["in"] != "path"
        ],
        "body": _fields(shapes[_name(body["schema"])]) if body else [],
        "answers": [
            {"status": status, "kind": _kind(found["schema"]) if (found := _content(one)) else "", "about": _about(one)}
            for status, one in responses.items()
        ],
        "command": _command(method.upper(), path, tokens, body.get("example")),
        "reply": reply if isinstance(reply, str) else _compact(reply),
    }


def _command(method: str, path: str, tokens: list[str], body: object) -> str:
    address = re.sub(r"\{(\w+)\}", lambda match: f"${match[1].upper()}", path.removeprefix(PREFIX))
    parts = [f'curl{"" if method == "GET" else f" -X {method}"} "$API/{address}"']
    if tokens:
        parts.append(f'-H "Authorization: Bearer ${tokens[0].upper()}_TOKEN"')
    if body is not None:
        quoted = _compact(body).replace("'", "'\\''")
        parts += ['-H "Content-Type: application/json"', f"-d '{quoted}'"]
    return " \\\n  ".join(parts)


def _compact(data: object, indent: str = "") -> str:
    line = json.dumps(data, ensure_ascii=False)
    if len(indent + line) <= _LINE or not isinstance(data, list | dict):
        return line
    inner = indent + "  "
    if isinstance(data, list):
        return "[\n" + ",\n".join(inner + _compact(item, inner) for item in data) + f"\n{indent}]"
    return (
        "{\n" + ",\n".join(f'{inner}"{key}": {_compact(item, inner)}' for key, item in data.items()) + f"\n{indent}}}"
    )


def _content(message: Document) -> Document:
    return next(iter(message.get("content", {}).values()), {})


def _fields(shape: Document) -> list[Document]:
    required = shape.get("required", ()) if shape.get("additionalProperties") is False else ()
    return [
        {"name": name, "kind": _kind(field), "required": name in required, "about": _about(field)}
        for name, field in shape.get("properties", {}).items()
    ]


def _name(reference: Document) -> str:
    return reference["$ref"].rpartition("/")[2]


def _kind(field: Document) -> SafeString:
    """A type in words, with a link for each named shape."""
    if "$ref" in field:
        return format_html('<a href="?shapes#{0}">{0}</a>', _name(field))
    if choices := field.get("oneOf") or field.get("allOf"):
        return _either([_kind(choice) for choice in choices])
    if "enum" in field:
        return _either(["null" if one is None else format_html("<code>{}</code>", one) for one in field["enum"]])
    kinds = field["type"] if isinstance(field["type"], list) else [field["type"]]
    return _either([format_html(_("list of {}"), _kind(field["items"])) if one == "array" else one for one in kinds])


def _either(kinds: list[str]) -> SafeString:
    return format_html_join(" | ", "{}", ([kind] for kind in kinds))


def _about(part: Document) -> SafeString:
    return _prose(part.get("description", ""))


def _paragraphs(text: str) -> list[str]:
    return [_prose(paragraph) for paragraph in text.split("\n\n")]


def _prose(text: str) -> SafeString:
    """Backticks are the only Markdown that the document uses."""
    return mark_safe(re.sub("`([^`]+)`", r"<code>\1</code>", escape(text)))
