"""solve/open/ and solve/by-size/."""

import random
from decimal import Decimal

import pytest

from ..cast import named, rents
from .test_real_houses import TWIN, house, solved

OPEN, BY_SIZE = "solve/open/", "solve/by-size/"
SIZED = [{"name": "Attic", "size": 10}, {"name": "Garden", "size": "20", "adjust": -25}]


@pytest.mark.parametrize("seed", range(12))
def test_whichever_room_is_picked_no_bidder_would_swap(api, seed):
    rng = random.Random(seed)
    count = rng.randint(2, 4)
    people = [{"bids": [rng.randint(300, 900) for _ in range(count)], "heads": rng.randint(1, 2)} for _ in range(count)]
    absent = rng.randrange(count)
    del people[absent]["bids"]
    rooms = [f"R{room}" for room in range(count)]
    body = house(600 * count, *people, rooms=named(rooms), common_rent=rng.choice([0, 300]), prefer_whole=seed > 5)
    found = solved(api, body, route=OPEN)
    parts = [Decimal(row["room_part"]) for row in found["rents"]]
    assert [pick["room"] for pick in found["picks"]] == rooms
    for pick, offered in zip(found["picks"], found["rents"], strict=True):
        held = [rooms.index(share["room"]) for share in pick["shares"]]
        assert sorted(held) == list(range(count))
        assert (pick["shares"][absent]["room"], pick["shares"][absent]["rent"]) == (offered["room"], offered["rent"])
        assert sum(map(Decimal, rents(pick))) == body["rent"]
        for person, room in zip(people, held, strict=True):
            left = [bid - part for bid, part in zip(person.get("bids", parts), parts, strict=True)]
            assert max(left) - left[room] <= Decimal("0.01")


def test_a_vacant_place_gets_a_stand_in_name_and_a_kept_room_its_rent(api):
    body = house(1700, [700, 300, None], {"name": None, "vacant": True}, {"room": "Corner", "rent": 700})
    found = solved(api, body, route=OPEN)
    assert (found["person"], found["cheapest"]) == ("New housemate", "Garden")
    assert [row["rent"] for row in found["rents"]] == ["700.00", "300.00", "700.00"]
    assert [pick["room"] for pick in found["picks"]] == ["Attic", "Garden"]


@pytest.mark.parametrize(
    ("body", "cure"),
    [
        (house(10, [6, 4], [5, 5]), "exactly one"),
        (house(10, [6, 4, 1], {}, {}), "exactly one"),
        (house(10, {}), "somebody who bids"),
        (house(10, [6, 4], {}, rooms=TWIN), "spare"),
        (house(10, [6, 4], [6, 4], {"heads": 2}, rooms=TWIN), "couple"),
        (house(10, [6, 4], {"cannot_take": ["Attic"]}), "Rule none out"),
        (house(10, {"bids": [6, 4], "extra_bids": [1]}, {}, extras=named(["Shed"])), "Remove the extras"),
        (house(10, [6, 4], {}, rule="strategy-proof"), "lying"),
    ],
)
def test_open_rents_are_refused_where_they_do_not_apply(api, body, cure):
    assert cure in solved(api, body, 400, OPEN)["errors"]["people"][0]


def test_open_rents_that_break_a_limit_are_no_split(api):
    assert solved(api, house(1000, {"bids": [700, 300], "budget": 600}, {}), 422, OPEN)["kind"] == "budgets"
    assert solved(api, house(1000, [1100, -100], {}, max_compensation=50), 422, OPEN)["kind"] == "floors"


@pytest.mark.parametrize(
    ("more", "common", "parts"),
    [
        ({}, "600.00", ["240.00", "360.00"]),
        ({"home_size": 40}, "300.00", ["360.00", "540.00"]),
        ({"home_size": 40, "common_rent": 200}, "200.00", ["400.00", "600.00"]),
        ({"common_rent": 0}, "0.00", ["480.00", "720.00"]),
    ],
)
def test_rooms_get_their_parts_by_size(api, more, common, parts):
    found = solved(api, house(1200, {}, {}, rooms=SIZED, **more), route=BY_SIZE)
    assert (found["common_rent"], [row["rent"] for row in found["rents"]]) == (common, parts)
    assert "shares" not in found
    assert "Nobody would swap" not in found["guarantee"]


def test_people_with_rooms_get_shares_by_size_and_a_keeper_their_rent(api):
    people = [{"room": "Attic"}, {"room": "Garden", "heads": 2}, {"room": "Corner", "rent": 500}]
    body = house(1701, *people, rooms=[*SIZED, {"name": "Corner", "size": 9}])
    assert rents(solved(api, body, route=BY_SIZE)) == ["440.37", "760.63", "500.00"]
    assert rents(solved(api, body | {"prefer_whole": True}, route=BY_SIZE)) == ["440.00", "761.00", "500.00"]


def test_rents_by_size_need_every_size_and_keep_the_limits(api):
    assert list(solved(api, house(9, {}, {}, rooms=[SIZED[0], {"name": "Box"}]), 400, BY_SIZE)["errors"]) == [
        "rooms.1.size"
    ]
    body = house(1200, {"room": "Attic"}, {"room": "Garden"}, rooms=[SIZED[0], SIZED[1] | {"max_rent": 650}])
    assert "660.00" in solved(api, body, 400, BY_SIZE)["errors"]["rooms.1.max_rent"][0]
