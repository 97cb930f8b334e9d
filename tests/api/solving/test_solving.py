"""solve/ and rules/."""

import json

import pytest

from allocation_engine import RULES
from rentsplit.formats.answers import answer
from rentsplit.houses.models import House
from rentsplit.problem.examples import EXAMPLES
from rentsplit.splits.intake import read_problem
from rentsplit.splits.solving import solve
from tests.needs import ROOT

from ..cast import named, pair, problem, rents

CASES = ROOT.parent / "shared/cases/houses.json"


@pytest.mark.slow
def test_the_shared_houses_give_their_answers(api):
    if not CASES.exists():
        pytest.skip("../shared/cases is not here.")
    cases = json.loads(CASES.read_text(encoding="utf-8"))
    found = {case["name"]: api.expect(200, "POST", "solve/", case["request"])["shares"] for case in cases}
    assert found
    assert found == {case["name"]: case["shares"] for case in cases}


def test_rent_rooms_and_people_are_enough_and_nothing_is_stored(api):
    found = api.expect(200, "POST", "solve/", pair())
    assert found["shares"] == [
        {"person": "Ana", "room": "Attic", "extras": [], "rent": "650.00"},
        {"person": "Ben", "room": "Garden", "extras": [], "rent": "350.00"},
    ]
    summary = [found[key] for key in ("rule", "currency", "total", "max_envy", "warnings")]
    assert summary == ["maximin", "USD", "1000.00", "0.00", []]
    assert not House.objects.exists()


@pytest.mark.parametrize("example", EXAMPLES)
def test_the_answer_is_that_of_the_command_line_with_no_field_lost(api, example):
    body = EXAMPLES[example].body
    setup, bids = read_problem(body)
    assert api.expect(200, "POST", "solve/", body) == answer(solve(setup, bids), bids)


@pytest.mark.parametrize(("currency", "written"), [("JPY", "650"), ("EUR", "650.00"), ("KWD", "650.000")])
def test_amounts_have_the_digits_of_the_currency(api, currency, written):
    assert rents(api.expect(200, "POST", "solve/", pair(currency=currency)))[0] == written


def test_json_numbers_are_read_exactly(api):
    raw = b'{"rent": %s, "rooms": [{"name": "Attic"}], "people": [{"name": "Ana", "bids": [0]}]}'
    assert api.expect(200, "POST", "solve/", raw % b"1234567890.29")["total"] == "1234567890.29"
    # As a float, this is 0.1.
    refused = api.expect(400, "POST", "solve/", raw % b"0.10000000000000000001")
    assert "too many decimals" in refused["errors"]["rent"][0]


def test_a_spare_room_stays_empty(api):
    body = pair((700, 300, 100), (600, 400, 100), rooms=named(["Attic", "Garden", "Box"]))
    found = api.expect(200, "POST", "solve/", body)
    assert (rents(found), found["empty_places"]) == (["650.00", "350.00"], [{"room": "Box", "beds": 1}])


def test_a_couple_pays_the_common_part_twice(api):
    body = pair(rent=1300, common_rent=300)
    body["people"][0]["heads"] = 2
    found = api.expect(200, "POST", "solve/", body)
    assert rents(found) == ["850.00", "450.00"]
    assert found["parts"][0] == {"person": "Ana", "room_part": "650.00", "common_part": "200.00"}


def test_an_estate_has_no_rooms_and_a_sum_to_receive(api):
    people = [{"name": "Ana", "bids": [], "extra_bids": [400]}, {"name": "Ben", "bids": [], "extra_bids": [200]}]
    body = {"rent": -1000, "rooms": [], "extras": named(["Piano"]), "people": people}
    assert api.expect(200, "POST", "solve/", body)["shares"] == [
        {"person": "Ana", "room": None, "extras": ["Piano"], "rent": "-300.00"},
        {"person": "Ben", "room": None, "extras": [], "rent": "-700.00"},
    ]


def test_a_budget_moves_the_rents(api):
    assert rents(api.expect(200, "POST", "solve/", pair(budgets=(620, None)))) == ["620.00", "380.00"]


@pytest.mark.parametrize("path", ["solve/", "calculator/open-books/", "calculator/result.csv", "calculator/save/"])
def test_budgets_that_do_not_fit_give_the_closest_split(api, path):
    refused = api.expect(422, "POST", path, pair(budgets=(550, 350)))
    assert (refused["code"], refused["kind"], refused["exhausted"]) == ("no_split_fits", "budgets", False)
    assert rents(refused["closest"]) == ["600.00", "400.00"]
    assert not House.objects.exists()


def test_a_limit_that_these_bids_cannot_meet_is_named(api):
    refused = api.expect(422, "POST", "solve/", pair(rooms=[{"name": "Attic", "max_rent": 550}, {"name": "Garden"}]))
    assert (refused["kind"], refused["closest"]) == ("ceilings", None)


def test_limits_that_no_bids_could_meet_are_422_to_solve_and_400_to_a_house(api):
    rooms = [{"name": "Attic", "min_rent": 700, "max_rent": 600}, {"name": "Garden"}]
    refused = api.expect(422, "POST", "solve/", pair(rooms=rooms))
    assert (refused["kind"], list(refused["errors"])) == ("floors-and-ceilings", ["rooms.0.min_rent"])
    house = api.expect(400, "POST", "houses/", pair(rooms=rooms, people=named(["Ana", "Ben"])))
    assert house["errors"] == refused["errors"]


@pytest.mark.slow
def test_two_hundred_people_are_solved_and_one_more_is_refused(api):
    def crowd(size):
        people = [{"name": f"P{i}", "bids": [100 + (i == j) for j in range(size)]} for i in range(size)]
        return {"rent": 100 * size, "rooms": named(f"R{j}" for j in range(size)), "people": people}

    assert set(rents(api.expect(200, "POST", "solve/", crowd(200)))) == {"100.00"}
    assert "at most 200" in api.expect(400, "POST", "solve/", crowd(201))["errors"]["people"][0]


def test_every_listed_rule_can_be_used(api):
    rules = api.expect(200, "GET", "rules/")
    assert [rule["id"] for rule in rules] == list(RULES)
    assert [rule["id"] for rule in rules if rule["is_default"]] == ["maximin"]
    for rule in rules:
        assert rule["name"] and rule["summary"] and rule["source"]
        body = problem(rule=rule["id"], favourite="Ben" if rule["needs_favourite"] else None)
        found = api.expect(200, "POST", "solve/", body)
        assert (found["rule"], found["surplus"] == "0.00") == (rule["id"], rule["balanced"])
