"""The OpenAPI document. For a longer run of Schemathesis, set API_FUZZ_CASES=500 and any API_FUZZ_SEED."""

import os
from urllib.parse import parse_qsl

import pytest
import schemathesis
from django.core.handlers.wsgi import WSGIHandler
from drf_spectacular.drainage import GENERATOR_STATS
from drf_spectacular.generators import SchemaGenerator
from drf_spectacular.validation import validate_schema
from hypothesis import HealthCheck, Phase, given, seed, settings
from hypothesis import strategies as st
from jsonschema import Draft202012Validator
from schemathesis.checks import CHECKS, load_all_checks

from allocation_engine import RULES
from rentsplit.api.schema import document, operations

from ..cast import API
from ..table import IN_HOUSE, ROWS, WITH_BODY, only

CASES = int(os.environ.get("API_FUZZ_CASES", 8))
SEED = int(os.environ.get("API_FUZZ_SEED", 1))
CONFORMANCE = [
    "not_a_server_error",
    "status_code_conformance",
    "content_type_conformance",
    "response_headers_conformance",
    "response_schema_conformance",
]


def fields_of(name):
    return set(document()["components"]["schemas"][name]["properties"])


@pytest.mark.slow
def test_the_document_is_valid_and_made_without_a_warning():
    GENERATOR_STATS.reset()
    validate_schema(SchemaGenerator().get_schema(request=None, public=True))
    assert not GENERATOR_STATS, "Run `manage.py spectacular` to see the warnings."


def test_the_document_is_served(client):
    served = client.get(f"{API}schema/").json()
    assert served == document()
    assert served["components"]["schemas"]["Rule"]["properties"]["id"]["enum"] == list(RULES)


def test_a_setup_comes_out_with_the_fields_that_go_in():
    for sent, answered in (("HouseInput", "Setup"), ("HouseRoomInput", "Room"), ("HousePersonInput", "Person")):
        assert fields_of(sent) - {"time_zone"} == fields_of(answered)  # the zone is the house's, in every round


def test_every_example_matches_its_schema():
    checked = 0
    for _method, _path, operation in operations(document()):
        for message in (operation.get("requestBody", {}), *operation["responses"].values()):
            for content in message.get("content", {}).values():
                if "example" in content:
                    schema = {**content["schema"], "components": document()["components"]}
                    Draft202012Validator(schema).validate(content["example"])
                    checked += 1
    assert checked > len(WITH_BODY)


def test_no_answer_holds_a_float():
    shapes = document()["components"]["schemas"]
    with_numbers = [name for name, shape in shapes.items() if "'number'" in repr(shape)]
    assert "AmountInput" in with_numbers
    assert [name for name in with_numbers if not name.endswith("Input")] == []


@pytest.fixture(scope="module")
def fuzzer(django_db_setup, django_db_blocker):
    load_all_checks()
    with django_db_blocker.unblock():  # each request looks after the connections
        return schemathesis.openapi.from_wsgi(f"{API}schema/", WSGIHandler())


@pytest.mark.slow
@pytest.mark.parametrize("row", [row for row in ROWS if row.path != "docs/"], ids=str)
def test_schemathesis_finds_no_server_error_and_no_mismatch(api, mail_links, fuzzer, row):
    operation = fuzzer[API + row.path][row.method]
    [house] = only(api, row.stage)

    def call(case, checks):
        headers = {"Accept-Encoding": "identity"}  # its in-process client asks for gzip, and cannot read it
        if row.token:
            headers["Authorization"] = f"Bearer {house.tokens[row.holder]}"
        sent = operation.Case(path_parameters=row.ids(house), query=dict(parse_qsl(row.query)), headers=headers, **case)
        response = sent.call()
        sent.validate_response(response, checks=CHECKS.get_by_names(checks))
        if row in IN_HOUSE and row.method != "GET" and response.status_code < 300:
            only(api, row.stage)
        return response.status_code

    def with_body(body):
        return {"body": body, "media_type": "application/json"}

    assert call(with_body(row.body) if row.body else {}, CONFORMANCE) == row.status
    if not row.body:
        return
    shape = operation.definition.raw["requestBody"]["content"]["application/json"]["schema"]
    documented = Draft202012Validator({**shape, "components": document()["components"]})

    @seed(SEED)
    @settings(
        max_examples=CASES,
        deadline=None,
        database=None,
        suppress_health_check=list(HealthCheck),
        phases=[Phase.generate],
    )
    @given(st.one_of([operation.as_strategy(generation_mode=mode) for mode in schemathesis.GenerationMode]))
    def try_generated(case):
        if not isinstance(case.body, dict):
            return  # test_bad_input.py has these
        # Made-up bodies seldom get past the first check, so each field is also tried in a body that is otherwise good.
        for body in (case.body, *({**row.body, key: value} for key, value in case.body.items())):
            status = call(with_body(body), CONFORMANCE)
            assert status >= 400 or documented.is_valid(body), "The route takes what the document forbids."

    try_generated()
