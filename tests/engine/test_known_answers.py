"""Cases with known answers that are kept beside the repository. They are skipped where that folder is absent."""

import json
from fractions import Fraction
from pathlib import Path

import numpy as np
import pytest
from scipy.optimize import linear_sum_assignment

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
        if "assignment" in case:
            assert list(split.assignment) == case["assignment"], case["name"]
        else:  # several are right, so it must have the greatest sum of bids
            values = np.array(case["values"])
            best = linear_sum_assignment(values, maximize=True)
            assert values[best[0], split.assignment].sum() == values[best].sum(), case["name"]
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


def solved(request):
    """The split for a body of the API, checked, and each person's room and extras by name."""
    people, rooms, each = request["people"], request["rooms"], request.get("extras_each", {})
    names, nothing, rent = [room["name"] for room in rooms], [None] * len(rooms), cents(request["rent"])
    homes = [names.index(person["room"]) if "room" in person else None for person in people]
    bids = [list(map(cents, person.get("bids", nothing))) for person in people]
    options = {
        "beds": [room.get("beds", 1) for room in rooms],
        "heads": [person.get("heads", 1) for person in people],
        "common_rent": cents(request.get("common_rent", 0)),
        "extra_bids": [list(map(cents, person.get("extra_bids", []))) for person in people],
        "whole_room_bids": [list(map(cents, person.get("whole_room_bids", nothing))) for person in people],
        "extras_each": (each.get("min", 0), each.get("max")),
        "rule": request.get("rule", "maximin"),
        "budgets": [cents(person.get("budget")) for person in people],
        "strains": [person.get("strain") for person in people],
        "kept": [(home, cents(p["rent"])) if "rent" in p else None for home, p in zip(homes, people, strict=True)],
        "stay": homes,
        "avoid_negative": request.get("avoid_negative", rent > 0),
    }
    split = solve_house(bids, rent, **options)
    check_house_split(split, bids, rent, **options)
    return split, [
        (None if room is None else names[room], [request["extras"][at]["name"] for at in extras])
        for room, extras in zip(split.rooms, split.extras, strict=True)
    ]


def test_houses_give_the_known_shares():
    for case in load("houses.json"):
        split, bundles = solved(case["request"])
        assert bundles == [(share["room"], share["extras"]) for share in case["shares"]], case["name"]
        assert list(split.rents) == [cents(share["rent"]) for share in case["shares"]], case["name"]


def test_staying_put_gives_the_known_shares_within_two_cents():
    for case in load("later.json"):
        if case["kind"] == "staying":
            split, _ = solved(case["request"])
            assert split.rents == pytest.approx([cents(share["rent"]) for share in case["shares"]], abs=2)
            assert split.max_envy <= cents(case["most_envy"])


def test_splits_within_reach_have_the_known_least_surplus():
    for case in load("later.json"):
        if case["kind"] == "within-reach":
            split, _ = solved(case["request"])
            least = min(row[person] - split.rents[person] for person, row in enumerate(split.values))
            assert split.within_reach
            assert least == pytest.approx(cents(case["least_surplus"]), abs=1)


@pytest.mark.parametrize("kind", ["ruled-out", "kept", "staying", "whole-room", "soft", "other-bundles"])
def test_houses_of_every_kind_give_the_known_shares_within_a_cent(kind):
    cases = [case for case in load("fits.json") if case["kind"] == kind]
    assert cases
    for case in cases:
        split, bundles = solved(case["request"])
        assert bundles == [(share["room"], share["extras"]) for share in case["shares"]]
        assert split.rents == pytest.approx([cents(share["rent"]) for share in case["shares"]], abs=1)
        assert "most_envy" not in case or split.max_envy <= cents(case["most_envy"])
