"""Every route with every kind of token."""

import re

import pytest
from django.apps import apps

from rentsplit.api.schema import document, operations
from rentsplit.api.urls import urlpatterns

from ..cast import API
from ..table import EITHER, IN_HOUSE, ROWS, only, staged

pytestmark = pytest.mark.slow
KINDS = {"join": "join", "personal": "Ana", "organiser": "organiser"}
MADE_UP = "A" * 22


def stored():
    return [list(model.objects.order_by("pk").values()) for model in apps.get_app_config("houses").get_models()]


def test_the_table_has_every_route():
    routes = set()
    for pattern in urlpatterns:
        if pattern.name == "unknown":
            continue
        view = getattr(pattern.callback, "cls", None)
        methods = [name for name in ("get", "post", "put", "patch", "delete") if hasattr(view, name)] or ["get"]
        routes |= {(method.upper(), re.sub(r"<\w+:(\w+)>", r"{\1}", str(pattern.pattern))) for method in methods}
    assert routes == {(row.method, row.path) for row in ROWS}


def test_the_openapi_document_names_the_token_of_every_route():
    documented = {
        (method.upper(), path.removeprefix(API)): [name for choice in found.get("security", []) for name in choice]
        for method, path, found in operations(document())
    }
    tokens = {None: [], "any": list(KINDS), EITHER: EITHER.split(", ")}
    expected = {(row.method, row.path): tokens.get(row.token, [row.token]) for row in ROWS if row.path != "docs/"}
    assert documented == expected


@pytest.mark.parametrize("row", [row for row in IN_HOUSE if row.token], ids=str)
def test_only_the_right_token_opens_a_route(api, mail_links, row):
    house, other = only(api, row.stage, "collecting")
    refused = [
        (None, 401, "missing_token"),
        ("", 401, "missing_token"),
        *((token, 401, "wrong_token") for token in (MADE_UP, "short", "é" * 22, "A" * 5000, house.id)),
        *((other.tokens[who], 401, "wrong_token") for who in KINDS.values()),
        *((house.tokens[who], 403, "forbidden") for kind, who in KINDS.items() if kind not in row.token),
    ]
    before = stored()
    for token, status, code in refused:
        response = row.send(house, token)
        assert (response.status_code, response.json()["code"]) == (status, code)
        assert response.get("WWW-Authenticate") == ("Bearer" if status == 401 else None)
    assert stored() == before
    assert row.send(house, house.tokens[row.holder]).status_code == row.status


@pytest.mark.slow
@pytest.mark.parametrize("row", [row for row in ROWS if not row.token], ids=str)
def test_a_route_without_a_token_answers_the_same_whatever_token_is_sent(api, row):
    house, other = only(api, row.stage, "collecting")
    answers = set()
    for who in (None, *KINDS.values()):
        for holder in (house, other):
            if row.stage == "failed":
                house = staged(api, row.stage)
            response = row.send(house, holder.tokens[who])
            assert response.status_code == row.status
            answers.add(re.sub(rb"[A-Za-z0-9]{22}|\d{4}-[-\dT:.]+Z", b"", response.content))
    assert len(answers) == 1


@pytest.mark.parametrize("row", [row for row in ROWS if row.method == "GET"], ids=str)
def test_get_changes_nothing_and_is_never_cached(api, row):
    house = staged(api, row.stage)
    before = stored()
    response = row.send(house, house.tokens[row.holder])
    assert (response.status_code, response["Cache-Control"]) == (200, "no-store")
    assert stored() == before


def test_every_route_of_a_deleted_house_is_not_found(api):
    house = staged(api, "proposed")
    house.expect(204, "DELETE", who="organiser")
    for row in IN_HOUSE:
        response = row.send(house, house.tokens[row.holder])
        assert (response.status_code, response.json()["code"]) == (404, "not_found"), row


def test_the_token_of_a_reset_member_opens_nothing(api):
    house = staged(api, "proposed")
    house.reset("Ana")
    for row in ROWS:
        if row.holder == "Ana":
            assert row.send(house, house.tokens["Ana"]).status_code == 401, row


def test_a_token_finds_its_house(api):
    house = api.seated()
    for kind, who in KINDS.items():
        person = "Ana" if kind == "personal" else None
        assert api.expect(200, "GET", "token/", token=house.tokens[who]) == {
            "kind": kind,
            "house": house.id,
            "person": person,
        }
    assert api.expect(401, "GET", "token/")["code"] == "missing_token"
    assert api.expect(401, "GET", "token/", token=house.id)["code"] == "wrong_token"


@pytest.mark.parametrize(("scheme", "status"), [("bearer ", 200), ("BEARER   ", 200), ("Basic ", 401), ("", 401)])
def test_the_scheme_is_bearer_in_any_case(api, scheme, status):
    house = api.seated()
    assert api.send("GET", f"houses/{house.id}/bid/", Authorization=scheme + house.tokens["Ana"]).status_code == status


def test_a_token_in_the_address_does_not_count(api):
    house = api.seated()
    token = house.tokens["Ana"]
    house.expect(401, "GET", f"bid/?token={token}&access_token={token}")
