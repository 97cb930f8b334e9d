"""Idempotency-Key."""

from concurrent.futures import ThreadPoolExecutor
from threading import Barrier

import pytest
from django.db import connection
from django.db.models import F

from rentsplit.houses.access.invitations import invited
from rentsplit.houses.models import House, Receipt
from rentsplit.ops.upkeep import sweep_once
from tests.access.storage import everything_stored
from tests.api.cast import Api, problem, setup
from tests.api.table import ARRIVAL, staged

KEY = "0b9f6c1e-52d7-4a83-9e41-7c3d8a25f6b0"


def post(api, path, body, token=None, key=KEY):
    return api.send("POST", path, body, token, **{"Idempotency-Key": key})


@pytest.fixture(params=["house", "saved", "claim", "arrival"])
def asking(request, api):
    """A path, a body, another body and a token."""
    if request.param == "house":
        return "houses/", setup(), setup(rent="3001"), None
    if request.param == "saved":
        return "calculator/save/", problem(), problem(name="Oak Street"), None
    if request.param == "claim":
        house = api.house()
        return f"houses/{house.id}/claims/", {"person": "Ana"}, {"person": "Ben"}, house.tokens["join"]
    house = staged(api, "dated")
    return f"houses/{house.id}/changes/", ARRIVAL, ARRIVAL | {"person": "Eve"}, house.tokens["organiser"]


def test_repeat_gets_the_same_tokens_which_are_not_stored(api, asking, rate_limit):
    path, body, other, token = asking
    first = post(api, path, body, token)
    stored = everything_stored()
    rate_limit("create", 0)
    again = post(api, path, dict(reversed(body.items())), token)
    assert (first.status_code, again.status_code, again.json()) == (201, 201, first.json())
    refused = post(api, path, other, token)
    assert (refused.status_code, refused.json()["code"]) == (409, "key_reused")
    assert everything_stored() == stored
    if secret := first.json().get("invitation"):
        assert invited(secret)
    else:
        secret = first.json().get("organiser_token") or first.json()["token"]
        api.expect(200, "GET", "token/", token=secret)
    assert secret not in stored
    assert KEY not in stored
    assert secret.encode() not in bytes(Receipt.objects.get().sealed)


@pytest.mark.parametrize("key", ["", "1", "retry-0123456789", "a" * 40, "é" * 11 + KEY, KEY * 8])
def test_key_that_could_be_guessed_or_is_malformed_is_refused(api, key):
    refused = post(api, "houses/", setup(), key=key)
    assert (refused.status_code, list(refused.json()["errors"])) == (400, ["Idempotency-Key"])
    assert not House.objects.exists()


def test_refused_request_does_not_use_its_key_up(api):
    house = api.house()
    path, join = f"houses/{house.id}/claims/", house.tokens["join"]
    assert post(api, path, {"person": "Nobody"}, join).status_code == 400
    assert post(api, path, {"person": "Ana"}, join).status_code == 201
    assert post(api, path, {"person": "Ana"}, join, key=KEY[::-1]).json()["code"] == "taken"


def test_requests_at_once_make_one_house(api):
    together = Barrier(4)

    def ask(_number):
        client = Api()
        together.wait(30)
        try:
            return post(client, "houses/", setup()).json()["organiser_token"]
        finally:
            connection.close()

    with ThreadPoolExecutor(4) as pool:
        assert len(set(pool.map(ask, range(4)))) == 1
    assert House.objects.count() == 1


def test_answer_is_kept_for_a_day_and_goes_with_its_house(api):
    first = post(api, "houses/", setup()).json()
    Receipt.objects.update(at=F("at") - Receipt.LIFETIME)
    second = post(api, "houses/", setup()).json()
    assert second["id"] != first["id"]
    sweep_once()
    assert Receipt.objects.count() == 1
    api.expect(204, "DELETE", f"houses/{second['id']}/", token=second["organiser_token"])
    assert not Receipt.objects.exists()
