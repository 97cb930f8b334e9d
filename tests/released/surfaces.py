"""What a program can rely on, as plain data: read from the running code, or from a release's record."""

import contextlib
import dataclasses
import gzip
import inspect
import io
import json
import re
import tempfile
from pathlib import Path

from tests.rest import send

from .stories import FLIPPED, TABLE

BOUNDS = {"minimum": -1, "minLength": -1, "minItems": -1, "maximum": 1, "maxLength": 1, "maxItems": 1}


def recorded(name, release="2.0"):
    raw = (Path(__file__).with_name(release) / name).read_bytes()
    return json.loads(gzip.decompress(raw) if name.endswith(".gz") else raw)


def api():
    """The OpenAPI document without its prose: operations under "METHOD path", and shapes under their names."""
    document = send("GET", "schema/").json()
    operations = {
        f"{method.upper()} {path}": _operation(operation)
        for path, methods in document["paths"].items()
        for method, operation in methods.items()
    }
    return operations | {name: _shape(schema) for name, schema in document["components"]["schemas"].items()}


def _operation(operation):
    responses = operation["responses"]
    return {
        "id": operation["operationId"],
        "tokens": [name for way in operation.get("security", []) for name in way or ["none"]] or ["none"],
        "needs": [one["name"] for one in operation.get("parameters", []) if one.get("required")],
        "body": _content(operation.get("requestBody", {})),
        "answers": {status: _content(response) for status, response in sorted(responses.items())},
        "conflicts": re.findall(r"`(\w+)`:", responses.get("409", {}).get("description", "")),
    }


def _content(part):
    return next((_shape(kind["schema"]) for kind in part.get("content", {}).values()), None)


def _shape(schema):
    """A shape's name, a list of alternatives, or a dictionary with one type."""
    if "$ref" in schema:
        return schema["$ref"].rpartition("/")[2]
    if parts := schema.get("oneOf") or schema.get("anyOf") or schema.get("allOf"):
        return [_shape(part) for part in parts]
    if isinstance(schema.get("type"), list):
        return [{"type": kind} if kind == "null" else _shape({**schema, "type": kind}) for kind in schema["type"]]
    shape = {key: schema[key] for key in ("type", "enum", "required", *BOUNDS) if key in schema}
    if "const" in schema:
        shape["enum"] = [schema["const"]]
    if "properties" in schema:
        shape["fields"] = {name: _shape(field) for name, field in schema["properties"].items()}
    if isinstance(each := schema.get("items", schema.get("additionalProperties")), dict):
        shape["each"] = _shape(each)
    return shape


def engine():
    """Only what the docs beside the library name. Results are read, never made, so their constructors are free."""
    import allocation_engine

    docs = Path(allocation_engine.__file__).parent.parent / "docs"
    text = "".join(page.read_text(encoding="utf-8") for page in docs.glob("*.md"))
    shown = set(re.findall(r"\w+", " ".join(re.findall(r"```.*?```|`[^`]+`", text, re.DOTALL))))
    return {name: public(name, shown) for name in allocation_engine.__all__ if name in shown}


def public(name, shown):
    import allocation_engine

    thing = getattr(allocation_engine, name)
    if not callable(thing):
        return {"value": thing if isinstance(thing, int) else list(thing)}
    if inspect.isclass(thing):
        fields = [field.name for field in dataclasses.fields(thing)] if dataclasses.is_dataclass(thing) else []
        bases = [base.__name__ for base in thing.__mro__[1:-1]]
        return {"bases": bases, "attributes": sorted({*fields, *dir(thing)} & set(shown))}
    parameters = inspect.signature(thing).parameters.values()
    return {
        "positional": [one.name for one in parameters if one.kind is one.POSITIONAL_OR_KEYWORD],
        "required": [one.name for one in parameters if one.default is one.empty],
        "defaults": {one.name: repr(one.default) for one in parameters if one.default is not one.empty},
    }


def command(*arguments):
    """The exit status and the output of `rentsplit ARGUMENTS`."""
    from rentsplit.cli import main

    output = io.TextIOWrapper(io.BytesIO(), encoding="utf-8", write_through=True)
    with contextlib.redirect_stdout(output), contextlib.redirect_stderr(io.StringIO()):
        try:
            status = main(list(arguments))
        except SystemExit as end:
            status = end.code or 0
    return status, output.buffer.getvalue().decode()


def solve(options):
    with tempfile.TemporaryDirectory() as folder:
        table = Path(folder, "bids.csv")
        table.write_text(FLIPPED if "--flip" in options else TABLE)
        status, output = command("solve", str(table), *options.split())
    return [status, json.loads(output) if "--format json" in options else output]
