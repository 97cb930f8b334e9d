"""Holds answers against the OpenAPI document, so that every test of behaviour also tests the document."""

import re
from functools import cache

from jsonschema import Draft202012Validator

from rentsplit.api.schema import document


def check_documented(response):
    path = "/" + re.sub(r"<\w+:(\w+)>", r"{\1}", response.resolver_match.route)
    method, status = response.request["REQUEST_METHOD"].lower(), str(response.status_code)
    described = document()["paths"][path][method]["responses"][status]
    assert bool(response.content) == ("content" in described)
    if response.content:
        _validator(path, method, status).validate(response.json())
    if status == "409":
        assert f"`{response.json()['code']}`" in described["description"]


@cache
def _validator(path, method, status):
    shape = document()["paths"][path][method]["responses"][status]["content"]["application/json"]["schema"]
    return Draft202012Validator({**shape, "components": document()["components"]})
