"""Small houses with every feature at random: each gets a sound answer or a refusal from every route that solves."""

import random
from collections import Counter
from decimal import Decimal

import pytest

from allocation_engine import RULES

from ..cast import named

pytestmark = pytest.mark.slow


def random_problem(rng):
    def sometimes(value, chance=0.2):
        return value if rng.random() < chance else None

    count = rng.randint(1, 4)
    rooms = [
        {
            "name": f"R{room}",
            "beds": sometimes(2),
            "size": rng.randint(6, 30),
            "min_rent": sometimes(rng.randint(-100, 500), 0.07),
            "max_rent": sometimes(rng.randint(400, 900), 0.07),
        }
        for room in range(count + rng.choice([0, 0, 0, 1]))
    ]
    staying, extras = rng.random() < 0.15, named(["Shed"] * (rng.random() < 0.2))
    kept = {person: rng.randint(200, 600) for person in range(count) if rng.random() < 0.1}
    people = []
    for person in range(count):
        row = {"name": f"P{person}", "heads": sometimes(2), "room": f"R{person}" if staying or person in kept else None}
        closed = {room for room in range(len(rooms)) if room != person and rng.random() < 0.08}
        bids = [None if room in closed or room in kept else rng.randint(20, 80) * 10 for room in range(len(rooms))]
        whole = [bid and room["beds"] and sometimes(bid + 150, 0.5) for bid, room in zip(bids, rooms, strict=True)]
        budget = sometimes(rng.randint(350, 700), 0.3)
        bid = {"bids": bids, "whole_room_bids": whole, "extra_bids": [rng.randint(-50, 90) for _ in extras]}
        bid |= {
            "budget": budget,
            "strain": budget and sometimes(4, 0.6),
            "cannot_take": [f"R{room}" for room in closed],
        }
        people.append(row | ({"rent": kept[person]} if person in kept else bid))
    return {
        "rent": 500 * count,
        "rooms": rooms,
        "extras": extras,
        "people": people,
        "rule": sometimes(rng.choice(list(RULES)), 0.3),
        "favourite": "P0",
        "common_rent": sometimes("100.01"),
        "max_compensation": sometimes(20, 0.1),
        "round_to": sometimes(5, 0.1),
        "prefer_whole": sometimes(True, 0.4),
    }


def check_shares(body, shares):
    living = Counter(share["room"] for share in shares)
    for person, share in zip(body["people"], shares, strict=True):
        assert share["room"] not in person.get("cannot_take", ())
        assert share["room"] == (person["room"] or share["room"])
        assert Decimal(share["rent"]) == person.get("rent", Decimal(share["rent"]))
        assert not person["heads"] or living[share["room"]] == 1
    assert body["rule"] == "strategy-proof" or sum(Decimal(share["rent"]) for share in shares) == body["rent"]


@pytest.mark.parametrize("seed", range(3))
def test_every_answer_keeps_the_setup_and_passes_the_check(api, seed):
    rng, seen = random.Random(seed), Counter()

    def post(route, body):
        status = api.send("POST", route, body).status_code
        assert status in (200, 400, 422), body
        seen[route, status] += 1
        found = api.expect(status, "POST", route, body)
        return found if status == 200 else {}

    for _ in range(40):
        body = random_problem(rng)
        if found := post("solve/", body):
            check_shares(body, found["shares"])
            for person, share in zip(body["people"], found["shares"], strict=True):
                assert not person.get("budget") or person["strain"] or Decimal(share["rent"]) <= person["budget"]
            checked = post("calculator/check/", body | {"shares": found["shares"]})
            envy = [Decimal(swap["amount"]) for swap in checked["swaps"] if swap["other"]]
            hard = any(one.get("budget") and not one["strain"] for one in body["people"])
            assert (hard and found.get("stretched")) or max(envy, default=0) == Decimal(found["max_envy"]), body
        if shares := post("solve/by-size/", body).get("shares"):
            check_shares(body, shares)
        body["people"][0] = {"name": "P0", "heads": None, "room": None}
        for pick in post("solve/open/", body).get("picks", ()):
            check_shares(body, pick["shares"])
    assert all(seen[route, 200] for route in ("solve/", "solve/open/", "solve/by-size/"))
