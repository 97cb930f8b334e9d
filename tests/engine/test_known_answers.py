"""Cases with known answers that are kept beside the repository. They are skipped where that folder is absent."""

import json
from fractions import Fraction
from pathlib import Path

import pytest

from allocation_engine import Infeasible, check_house_split, check_split, mediate, solve, solve_house

CASES = Path(__file__).resolve().parents[3] / "shared" / "cases"


def load(name):
    if not (CASES / name).exists():
        pytest.skip(f"../shared/cases/{name} is absent")
    cases = json.loads((CASES / name).read_text(encoding="utf-8"))
    assert cases
    return cases


@pytest.mark.parametrize("name", ["papers.json", "engine.json"])
def test_solve_gives_the_known_prices(name):
    for case in load(name):
        options = {key: case[key] for key in ("rule", "favourite", "floors", "ceilings", "budgets") if key in case}
        if case["prices"] is None:
            with pytest.raises(Infeasible):
                solve(case["values"], case["rent"], **options)
            continue
        split = solve(case["values"], case["rent"], **options)
        assert split.exact_prices == tuple(map(Fraction, case["prices"])), case["name"]
        assert list(split.assignment) == case.get("assignment", list(split.assignment)), case["name"]
        assert split.tied == case["tied"], case["name"]
        check_split(split, case["values"], case["rent"], **options)


def test_mediation_gives_the_known_rounds():
    for case in load("mediation.json"):
        result = mediate(case["values"], case["rent"], case["payments"], case.get("start"))
        rounds = case.get("rounds", [])
        assert [list(step.added) for step in result.steps[1 : len(rounds) + 1]] == rounds
        if "then_cycle_of" in case:
            assert sorted(result.steps[len(rounds) + 1].cycle) == case["then_cycle_of"]
        assert list(result.assignment) == case["assignment"]
        assert list(result.discounts) == case["discounts"]
        assert result.exact_prices == tuple(map(Fraction, case["prices"]))


def cents(amount):
    return None if amount is None else int(Fraction(amount) * 100)


def test_houses_give_the_known_shares():
    for case in load("houses.json"):
        request = case["request"]
        people, rooms, each = request["people"], request["rooms"], request.get("extras_each", {})
        bids, rent = [list(map(cents, person["bids"])) for person in people], cents(request["rent"])
        options = {
            "beds": [room.get("beds", 1) for room in rooms],
            "heads": [person.get("heads", 1) for person in people],
            "common_rent": cents(request.get("common_rent", 0)),
            "extra_bids": [list(map(cents, person.get("extra_bids", []))) for person in people],
            "extras_each": (each.get("min", 0), each.get("max")),
            "rule": request.get("rule", "maximin"),
            "budgets": [cents(person.get("budget")) for person in people],
            "avoid_negative": request.get("avoid_negative", rent > 0),
        }
        split = solve_house(bids, rent, **options)
        check_house_split(split, bids, rent, **options)
        shares = [
            (None if room is None else rooms[room]["name"], [request["extras"][at]["name"] for at in extras], paid)
            for room, extras, paid in zip(split.rooms, split.extras, split.rents, strict=True)
        ]
        assert shares == [(share["room"], share["extras"], cents(share["rent"])) for share in case["shares"]], case[
            "name"
        ]
