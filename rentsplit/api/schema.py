"""The OpenAPI document."""

import json
from functools import cache
from http import HTTPStatus
from pathlib import Path
from typing import Any

from django.utils.translation import override
from drf_spectacular.generators import SchemaGenerator

Document = dict[str, Any]
EXAMPLES = Path(__file__).with_name("examples.json")


@cache
@override("en")
def document() -> Document:
    """Made once for each process. Do not change what it gives."""
    return SchemaGenerator().get_schema(request=None, public=True)


def operations(schema: Document) -> list[tuple[str, str, Document]]:
    """Each method, path and operation, in the order of the routes."""
    return [(method, path, found) for path, methods in schema["paths"].items() for method, found in methods.items()]


def close_inputs(result: Document, **_: Any) -> Document:
    """A request may hold no unknown field. Answers stay open, because they may gain fields."""
    for name, shape in result["components"]["schemas"].items():
        if name.endswith("Input") and "properties" in shape:
            shape["additionalProperties"] = False
    return result


def describe_answers(result: Document, **_: Any) -> Document:
    """An answer with no description of its own takes that of its shape."""
    shapes = result["components"]["schemas"]
    for _method, _path, operation in operations(result):
        for status, response in operation["responses"].items():
            name = response.get("content", {}).get("application/json", {}).get("schema", {}).get("$ref", "")
            about = shapes.get(name.rpartition("/")[2], {}).get("description", f"{HTTPStatus(int(status)).phrase}.")
            response["description"] = "Done. There is no body." if status == "204" else response["description"] or about
    return result


def add_examples(result: Document, **_: Any) -> Document:
    """Real exchanges, one for each operation. tests/api/every_route/test_examples.py records them."""
    examples = json.loads(EXAMPLES.read_text(encoding="utf-8"))
    for _method, _path, operation in operations(result):
        example = examples.get(operation["operationId"], {})
        if "request" in example:
            operation["requestBody"]["content"]["application/json"]["example"] = example["request"]
        if "answer" in example:
            for content in operation["responses"][str(example["status"])]["content"].values():
                content["example"] = example["answer"]
    return result
