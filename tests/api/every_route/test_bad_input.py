"""Whatever arrives, the answer is JSON in one shape, and never a 500."""

import copy
import json

import pytest
from django.db import OperationalError
from django.test import Client

from rentsplit.api.calculator import solving

from ..cast import API, named, problem, setup
from ..table import ROWS, WITH_BODY, staged, undone

MEGABYTE = 1024 * 1024
NOT_OBJECTS = [
    b"", b"{", b"null", b"[]", b'"text"', b"7", b"\xff\xfe\xfd", b'{"rent": NaN}', b'{"a": 1, "a": 2}', b"a=1&b=2",
    b"[" * 5000 + b"]" * 5000, b'{"a":' * 5000 + b"1" + b"}" * 5000, b"[" * 500_000, b'{"a": ' + b"9" * 5000 + b"}",
]  # fmt: skip
ODD_VALUES = [
    "null", "true", "-1", "0", "1.5", "1e999", "1e-999999999", "9" * 30, '""', '"x"', '"\\u0000"', '"\\ud800"',
    "[]", "[null]", "[[]]", "{}", '{"\\ud800": 1}', "[" * 600 + "]" * 600, json.dumps("é" * 5000),
]  # fmt: skip
FULL = {
    "currency": "USD", "rule": "favour", "favourite": "Ana", "common_rent": "0", "max_compensation": "10",
    "avoid_negative": True, "round_to": "1", "free_bids": False, "extras": [], "extras_each": {"min": 0, "max": 1},
}  # fmt: skip
OPTIONAL = {
    "solve/": FULL,
    "houses/": FULL,
    "houses/{id}/": {"restart": True},
    "houses/{id}/bid/": {"budget": "2000", "extra_bids": [], "revision": 1},
    "houses/{id}/expenses/": {
        **{"first_day": "2027-01-01", "last_day": "2027-01-09", "day": "2027-01-10", "by": "use"},
        "parts": [{"person": "Ben", "weight": "1.5"}],
    },
    "houses/{id}/expenses/{entry}/": {"people": ["Ben"], "revision": 2},
    "houses/{id}/pay-details/": {"link": "https://pay.example/", "iban": "DE89370400440532013000", "holder": "Ana"},
    "calculator/table/": {"file": None, "currency": "USD", "rent": "10", "flip": False},
}


def refusal(response, status):
    assert (response.status_code, response["Content-Type"]) == (status, "application/json"), response.content[:300]
    body = response.json()
    assert body.keys() == {"code", "detail", "errors"}
    assert body["detail"]
    return body


def places(data, path=()):
    """Each value's path. Of a list, only the first item."""
    items = data.items() if isinstance(data, dict) else enumerate(data[:1]) if isinstance(data, list) else ()
    for key, value in items:
        yield (*path, key)
        yield from places(value, (*path, key))


def replaced(body, path, raw):
    changed = holder = copy.deepcopy(body)
    for key in path[:-1]:
        holder = holder[key]
    holder[path[-1]] = "HERE"
    return json.dumps(changed).replace('"HERE"', raw).encode()


@pytest.mark.slow
@pytest.mark.parametrize("row", WITH_BODY, ids=str)
def test_a_body_that_is_no_json_object_or_too_large_is_refused(api, row):
    house = staged(api, row.stage)
    token = house.tokens[row.holder]
    for raw in NOT_OBJECTS:
        assert list(refusal(row.send(house, token, raw), 400)["errors"]) == ["body"], raw[:20]
    for size in (2 * MEGABYTE + 1, 5 * MEGABYTE, 9 * MEGABYTE):
        assert refusal(row.send(house, token, b" " * size), 413)["code"] == "too_large"
    assert list(refusal(row.send(house, token, {**row.body, "colour": "red"}), 400)["errors"]) == ["colour"]


@pytest.mark.slow
@pytest.mark.parametrize("row", WITH_BODY, ids=str)
def test_no_value_in_any_field_breaks_a_route(api, mail_links, row):
    house = staged(api, row.stage)
    body = {**row.body, **OPTIONAL.get(row.path, {})}
    for path in places(body):
        for raw in ODD_VALUES:
            with undone():
                response = row.send(house, house.tokens[row.holder], replaced(body, path, raw))
            assert response.status_code in (row.status, 400, 409, 422), (path, raw[:20])
            if response.status_code == 400:
                assert refusal(response, 400)["errors"], (path, raw[:20])


def test_one_answer_names_every_bad_field(api):
    body = problem(rent="1,200", rooms=named(["Attic", "attic ", "Corner"]))
    body["people"][1]["bids"] = ["1", "lots", "0.001"]
    answer = refusal(api.send("POST", "solve/", body), 400)
    assert answer["code"] == "bad_input"
    assert list(answer["errors"]) == ["rent", "rooms.1.name", "people.1.bids.1", "people.1.bids.2"]
    assert answer["detail"].startswith("rent: Give a plain decimal")
    assert answer["detail"].endswith("3 more fields.")


@pytest.mark.parametrize("method", ["GET", "POST", "PUT", "DELETE", "OPTIONS"])
@pytest.mark.parametrize("path", ["nothing/", "houses/x/y/", "houses//", "%0A", "%00/", "houses/x/proposals/-1/"])
def test_an_unknown_route_is_not_found_in_json(api, method, path):
    response = Client(enforce_csrf_checks=True).generic(method, API + path, headers={"Accept": "text/html"})
    assert "no such route" in refusal(response, 404)["detail"]


def test_a_missing_slash_is_named_and_not_redirected(api):
    house = api.house()
    for path in ("solve", "houses", f"houses/{house.id}", f"houses/{house.id}/claims"):
        for method in ("POST", "GET"):
            assert "ends in a slash" in refusal(api.send(method, path, setup()), 404)["detail"]
    assert api.send("GET", "docs")["Location"] == f"{API}docs/"


@pytest.mark.slow
def test_a_wrong_method_gets_the_right_ones(api):
    house = api.house()
    for path in {row.path for row in ROWS}:
        taken = {row.method for row in ROWS if row.path == path}
        for method in {"GET", "POST", "PUT", "PATCH", "DELETE", "TRACE"} - taken:
            response = Client(enforce_csrf_checks=True).generic(
                method, API + path.format(id=house.id, proposal=1, change=1, motion=1, flat=1, entry=1)
            )
            assert refusal(response, 405)["code"] == "method_not_allowed"
            assert set(response["Allow"].split(", ")) - {"HEAD", "OPTIONS"} == taken


def test_options_and_head_work(api):
    house = api.house()
    options = house.send("OPTIONS", "claims/")
    assert (options.status_code, options["Allow"]) == (204, "POST, OPTIONS")
    assert (house.send("HEAD", "result/").status_code, house.send("HEAD", "bid/").status_code) == (200, 401)


@pytest.mark.parametrize("kind", ["application/x-www-form-urlencoded", "text/plain", "multipart/form-data", "", "?"])
def test_json_is_read_and_answered_whatever_the_headers_say(api, kind):
    client = Client(enforce_csrf_checks=True)
    response = client.generic("POST", f"{API}solve/?format=api", json.dumps(problem()), kind, HTTP_ACCEPT="text/html")
    assert (response.status_code, response.json()["total"]) == (200, "3000.00")


@pytest.mark.parametrize("house_id", ["A" * 22, "x", "%00", "é" * 22, "A" * 5000])
def test_an_odd_house_id_is_not_found(api, house_id):
    assert refusal(api.send("GET", f"houses/{house_id}/"), 404)["code"] == "not_found"


def test_a_proposal_id_too_large_for_the_database_is_just_not_open(api):
    house = staged(api, "proposed")
    assert house.expect(409, "DELETE", f"proposals/{'9' * 40}/", who="organiser")["code"] == "proposal_closed"


def test_a_fault_of_ours_is_json_and_does_not_repeat_its_message(db, monkeypatch):
    def broken(*_):
        raise RuntimeError("1411.17")

    monkeypatch.setattr(solving, "solve", broken)
    response = Client(raise_request_exception=False).post(f"{API}solve/", problem(), "application/json")
    assert refusal(response, 500)["code"] == "server_error"
    assert b"1411.17" not in response.content


def test_a_database_that_is_away_is_a_503_in_json(api, monkeypatch):
    def away(_):
        raise OperationalError

    monkeypatch.setattr("rentsplit.api.callers.house_by_id", away)
    response = api.send("GET", f"houses/{'A' * 22}/")
    assert (refusal(response, 503)["code"], response["Retry-After"]) == ("unavailable", "5")
