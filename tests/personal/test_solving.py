"""Incomes and agreed amounts in a one-off solve, through the API and the command line."""

import csv
import io
from decimal import Decimal

import pytest

from tests.api.cast import named
from tests.api.solving.test_real_houses import shared_cases

BIDS = {"Ana": [710, 595, 495], "Ben": [695, 610, 495], "Cy": [695, 595, 510]}  # rents of 700, 600 and 500


def house(*each, **more):
    people = [{"name": name, "bids": bids} | own for (name, bids), own in zip(BIDS.items(), each, strict=True)]
    return {"rent": 1800, "rooms": named("ABC"), "people": people} | more


def weights(*numbers):
    return [{"weight": number} for number in numbers]


def rents(found):
    return [Decimal(share["rent"]) for share in found["shares"]]


@pytest.mark.parametrize("kind", ["weights", "holiday", "shortlist"])
def test_the_shared_cases_give_their_answers(api, kind):
    cases = [case for case in shared_cases("later.json") if case["kind"] == kind]
    assert cases
    for case in cases:
        found = api.expect(200, "POST", case["route"], case["request"])
        assert found.get("best") == case.get("best")
        for got, right in zip(found["shares"], case["shares"], strict=True):
            assert (got["person"], got["room"]) == (right["person"], right["room"])
            assert abs(Decimal(got["rent"]) - Decimal(right["rent"])) <= Decimal("0.02"), case


def test_a_share_holds_its_part_and_nobody_is_warned_of_envy(api):
    found = api.expect(200, "POST", "solve/", house(*weights(1, 2, 3)))
    assert [(share["rent"], share["personal_part"]) for share in found["shares"]] == [
        ("400.00", "-300.00"),
        ("600.00", "0.00"),
        ("800.00", "300.00"),
    ]
    assert (found["max_envy"], found["warnings"]) == ("0.00", [])


def test_rents_by_income_pass_a_check_of_the_split(api):
    shares = [{"person": p, "room": r, "rent": x} for p, r, x in zip(BIDS, "ABC", (400, 600, 800), strict=True)]
    assert api.expect(200, "POST", "calculator/check/", house(*weights(1, 2, 3), shares=shares))["verdict"] == "fine"


def test_a_plain_share_has_no_personal_part(api):
    assert "personal_part" not in api.expect(200, "POST", "solve/", house({}, {}, {}))["shares"][0]


def test_parts_go_on_top_of_rents_by_size(api):
    rooms = [{"name": name, "size": size} for name, size in zip("ABC", (16, 12, 8), strict=True)]
    people = [{"name": name, "room": room, "weight": x} for name, room, x in zip(BIDS, "ABC", (1, 2, 3), strict=True)]
    found = api.expect(200, "POST", "solve/by-size/", {"rent": 1800, "rooms": rooms, "people": people})
    assert rents(found) == [400, 600, 800]


def test_open_rents_count_the_part_against_a_budget(api):
    body = house({"weight": 1, "budget": 450}, {"weight": 2}, {"weight": 3, "bids": None})
    found = api.expect(200, "POST", "solve/open/", body)
    assert all(rents(pick)[0] <= 450 and sum(rents(pick)) == 1800 for pick in found["picks"])


@pytest.mark.parametrize("rooms", [{}, {"rooms": []}, {"rooms": [{"name": "Bedroom", "beds": 2}]}])
def test_partners_need_only_the_rent_and_two_incomes(api, rooms):
    people = [{"name": "Ana", "weight": "2000"}, {"name": "Ben", "weight": "4000"}]
    found = api.expect(200, "POST", "solve/", {"rent": "9000000", "people": people} | rooms)
    assert (rents(found), found["basis"]) == ([3_000_000, 6_000_000], "even")


@pytest.mark.parametrize(
    ("body", "field", "cure"),
    [
        (house(*weights(1, 0, 3)), "people.1.weight", "above zero"),
        (house(*weights(1, 2, "-3")), "people.2.weight", "above zero"),
        (house(*weights(1, 2, 3), by_weight=101), "by_weight", "0 to 100"),
        (house(*weights(1, 2, 3), rule="strategy-proof"), "rule", "Choose another rule"),
        (
            house(*weights(1, 2, 3), period="stay", first_day="2027-07-01", last_day="2027-07-03"),
            "people.0.weight",
            "nights",
        ),
    ],
)
def test_what_cannot_hold_is_refused_with_the_cure(api, body, field, cure):
    assert cure in api.expect(400, "POST", "solve/", body)["errors"][field][0]


def test_a_stored_house_keeps_proportions_and_no_income(api):
    people = [{"name": "Ana", "weight": "2317"}, {"name": "Ben", "weight": "4159"}]
    made = api.expect(201, "POST", "houses/", {"rent": 1000, "rooms": named("AB"), "people": people})
    answer = api.send("GET", f"houses/{made['id']}/").content.decode()
    assert ('"357783"' in answer, "2317" in answer.replace(made["id"], "")) == (True, False)


def test_the_command_line_takes_weights_and_agreed_amounts(solve):
    table = "Name,A,B,C\n" + "".join(f"{name},{','.join(map(str, bids))}\n" for name, bids in BIDS.items())
    flags = ["--weight", "Ana=1", "--weight", "Cy=3", "--by-weight", "50", "--personal", "Ben=-30"]
    assert "Personal part" in solve(table, *flags).out
    rows = csv.DictReader(io.StringIO(solve(table, *flags, "--format", "csv").out.lstrip("\ufeff")))
    assert [(row["Room part"], row["Personal part"], row["Rent"]) for row in rows] == [
        ("700.00", "-140.00", "560.00"),
        ("600.00", "-20.00", "580.00"),
        ("500.00", "160.00", "660.00"),
    ]
