"""A program written against the released API keeps working."""

import copy
from functools import cache

import pytest

from tests.rest import House, content, named, send

from . import stories, surfaces
from .comparison import Shapes, changes

pytestmark = pytest.mark.django_db
RELEASED = surfaces.recorded("api.json")
OPERATIONS = [key for key in RELEASED if " " in key]
# Answers that programs no longer get. CHANGELOG.md says what to do about those that a program can have relied on.
GIVEN_UP = (
    "origin.kind has lost a value",  # those of a proposal's kind, which no split ever had
    "change_needed is gone from conflicts",  # a correction is never refused for that
    "201.token ",  # a newcomer gets an invitation
)
today = cache(surfaces.api)


def breaks(operation, document):
    if operation not in document:
        return ["the route is gone"]
    old, new, shapes = RELEASED[operation], document[operation], Shapes(RELEASED, document)
    found = [] if old["id"] == new["id"] else ["its operationId has changed"]
    found += [f"{one} is gone from {key}" for key in ("tokens", "conflicts") for one in old[key] if one not in new[key]]
    found += [f"needs the parameter {name}" for name in new["needs"] if name not in old["needs"]]
    found += shapes.breaks(old["body"], new["body"], "body", request=True)
    for status, shape in old["answers"].items():
        if status in new["answers"]:
            found += shapes.breaks(shape, new["answers"][status], status, request=False)
        else:
            found.append(f"status {status} is gone")
    return found


@pytest.mark.parametrize("operation", OPERATIONS)
def test_a_released_route_keeps_its_tokens_statuses_and_fields(operation):
    found = [one for one in breaks(operation, today()) if not any(words in one for words in GIVEN_UP)]
    assert found == (["status 422 is gone"] if operation.endswith("new-rent/") else [])  # no limit binds a new rent


@pytest.mark.parametrize(
    ("shape", "change", "complaint"),
    [
        ("Share", lambda shape: shape["fields"].pop("room"), "200.shares[].room is gone"),
        (
            "Share",
            lambda shape: shape["fields"].update(rent={"type": "number"}),
            "200.shares[].rent is no longer string",
        ),
        ("Share", lambda shape: shape["required"].remove("rent"), "200.shares[].rent may be missing"),
        ("RoomInput", lambda shape: shape["required"].append("beds"), "body.rooms[].beds has become required"),
        (
            "RoomInput",
            lambda shape: shape["fields"]["name"].update(maxLength=9),
            "body.rooms[].name has a tighter maxLength",
        ),
        ("Split", lambda shape: shape["fields"]["rule"]["enum"].pop(), "422.closest.rule has lost a value"),
    ],
)
def test_the_comparison_notices_a_break(shape, change, complaint):
    broken = copy.deepcopy(RELEASED)
    change(broken[shape])
    assert complaint in breaks("POST /api/v1/solve/", broken)


@pytest.mark.parametrize("name", stories.CALLS)
def test_a_released_request_gets_the_released_answer(name):
    status, answer = surfaces.recorded("results.json")[name]
    response = send("POST", *stories.CALLS[name])
    assert (response.status_code, changes(answer, content(response))) == (status, [])


def refusal(response):
    assert {"code", "detail", "errors"} <= set(response.json())
    return response.status_code, response.json()["code"]


def test_bad_requests_keep_their_codes():
    house = House.create(stories.ELM)
    assert refusal(house.send("GET", "manage/")) == (401, "missing_token")
    assert refusal(send("GET", f"houses/{house.id}/manage/", token="x" * 22)) == (401, "wrong_token")
    assert refusal(house.send("GET", "manage/", who="join")) == (403, "forbidden")
    assert refusal(send("GET", f"houses/{'x' * 22}/")) == (404, "not_found")
    assert refusal(send("GET", "rules")) == (404, "not_found")
    assert refusal(send("GET", "solve/")) == (405, "method_not_allowed")
    assert refusal(send("POST", "solve/", {"name": "x" * 3_000_000})) == (413, "too_large")
    assert refusal(send("POST", "solve/", stories.with_bids(stories.ELM, budget=1))) == (422, "no_split_fits")


@pytest.mark.parametrize(
    ("change", "field"),
    [
        ({"rent": "1.001"}, "rent"),
        ({"currency": "money"}, "currency"),
        ({"rooms": named("Attic", "", "Corner")}, "rooms.1.name"),
        ({"people": [{"name": "Ana", "bids": [1, 2, "three"]}]}, "people.0.bids.2"),
        ({"colour": "red"}, "colour"),
    ],
)
def test_bad_input_is_named_by_its_dotted_field(change, field):
    response = send("POST", "solve/", stories.with_bids(stories.ELM) | change)
    assert refusal(response) == (400, "bad_input")
    assert [type(message) for message in response.json()["errors"][field]][:1] == [str]


@pytest.mark.slow
def test_the_wrong_moment_keeps_its_codes():
    def conflict(*request):
        status, code = refusal(house.send(*request))
        assert status == 409
        return code

    house = stories.claimed(House.create(stories.ELM), "Ana", "Ben")
    bid = {"bids": stories.BIDS["Ana"]}
    assert conflict("POST", "claims/", {"person": "Ana"}, "join") == "taken"
    assert conflict("POST", "seat-resets/", {"person": "Cy"}, "organiser") == "not_taken"
    assert conflict("POST", "rounds/", None, "organiser") == "collecting"
    assert conflict("PUT", "email/", {"email": "ana@example.org"}, "Ana") == "no_mail"
    assert conflict("PUT", "bid/", bid | {"revision": 99}, "Ana") == "changed"
    assert conflict("GET", "result.json") == "no_result"
    assert conflict("POST", "retry/") == "nothing_to_retry"
    stories.bid(stories.claimed(house, "Cy"))
    assert conflict("PATCH", "", {"rent": 3100}, "organiser") == "would_restart"
    assert conflict("PUT", "bid/", bid, "Ana") == "closed"
    assert conflict("GET", "proposals/open/", None, "Ana") == "no_proposal"
    assert conflict("GET", "open-books/views/", None, "Ana") == "sealed"
    proposal = stories.new_rent(house).get("proposals/open/", "Ana")["id"]
    assert conflict("POST", "proposals/new-rent/", {"rent": 3400}, "organiser") == "proposal_open"
    stories.ended(house, "withdrawn")
    assert conflict("PUT", f"proposals/{proposal}/answer/", {"accept": True}, "Ana") == "proposal_closed"
    stories.claimed(stories.reset(house, "Ben"), "Ben")
    assert conflict("PUT", "open-books/", {"opened": True}, "Ben") == "disowned"
    stories.again(house)
    assert house.get("result/")["status"] == "collecting"
    assert conflict("GET", "result.json") == conflict("GET", "result.csv") == "no_result"
    house = stories.seated(rooms=[], extras=named("Piano"))
    assert conflict("POST", "bid/guide/", {}, "Ana") == "no_guide"


def test_too_many_requests_keep_their_code(rate_limit):
    rate_limit("create", 1)
    House.create(stories.ELM)
    response = send("POST", "houses/", stories.ELM)
    assert refusal(response) == (429, "throttled")
    assert int(response["Retry-After"]) > 0
