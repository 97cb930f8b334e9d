"""Ruled-out, kept and whole rooms, staying put and soft budgets, through solve/."""

import json
from decimal import Decimal

import pytest

from tests.needs import ROOT

from ..cast import ROOMS, named, pair, rents

CASES = ROOT.parent / "shared/cases"
PARKING = named(["Parking"])
TWIN = [{"name": "Twin", "beds": 2}, {"name": "Box"}]


def house(rent, *people, rooms=None, **more):
    """Each person is their bids, or their fields."""
    rows = [person if isinstance(person, dict) else {"bids": person} for person in people]
    rows = [{"name": name, **row} for name, row in zip(("Ana", "Bo", "Cy", "Dee"), rows, strict=False)]
    return {"rent": rent, "rooms": rooms or named(ROOMS[: len(rows)]), "people": rows, **more}


def solved(api, body, status=200, route="solve/"):
    return api.expect(status, "POST", route, body)


def placed(found):
    return [(share["room"], *share["extras"], share["rent"]) for share in found["shares"]]


def shared_cases(name):
    if not CASES.exists():
        pytest.skip("../shared/cases is not here.")
    return json.loads((CASES / name).read_text(encoding="utf-8"))


@pytest.mark.slow
def test_the_shared_cases_give_their_answers_to_a_cent(api):
    cases = shared_cases("fits.json")
    assert {case["route"] for case in cases} == {"solve/", "solve/open/", "solve/by-size/"}
    for case in cases:
        found, key = solved(api, case["request"], route=case["route"]), "shares" if "shares" in case else "rents"
        for got, right in zip(found[key], case[key], strict=True):
            assert abs(Decimal(got["rent"]) - Decimal(right["rent"])) <= Decimal("0.01"), case
            assert {name: got[name] for name in right} == right | {"rent": got["rent"]}, case
        if "most_envy" in case:
            assert Decimal(found["max_envy"]) <= Decimal(case["most_envy"]), case


def test_an_extra_goes_to_somebody_else_if_that_makes_a_budget_fit(api):
    people = [
        {"bids": [950, 750, 600], "extra_bids": [100]},
        {"bids": [850, 850, 620], "extra_bids": [80]},
        {"bids": [820, 760, 700], "extra_bids": [120], "budget": 620},
    ]
    found = solved(api, house(2400, *people, extras=PARKING))
    assert placed(found) == [("Attic", "Parking", "990.00"), ("Garden", "790.00"), ("Corner", "620.00")]


@pytest.mark.parametrize("order", [1, -1])
def test_a_tie_over_an_extra_goes_to_the_best_for_the_worst_off(api, order):
    people = [{"bids": [600, 300], "extra_bids": [100], "budget": 520}, {"bids": [400, 500], "extra_bids": [100]}]
    found = solved(api, house(1000, *people[::order], extras=PARKING))
    assert placed(found)[::order] == [("Attic", "500.00"), ("Garden", "Parking", "500.00")]


def test_a_tie_over_an_extra_avoids_a_negative_rent(api):
    people = [{"bids": [1000, 0], "extra_bids": [200]}, {"bids": [900, 0], "extra_bids": [200]}]
    assert rents(solved(api, house(1000, *people, extras=PARKING))) == ["900.00", "100.00"]


def test_it_is_the_rounded_rents_that_must_keep_a_budget(api):
    body = pair((604, 396), (603, 397), budgets=(605, None), round_to=10)
    assert rents(solved(api, body)) == ["600.00", "400.00"]


def test_a_maximum_compensation_is_paid_out_under_the_unbalanced_rule(api):
    body = house(20, [15, 18], [6, 22], rule="strategy-proof", max_compensation=10)
    assert rents(solved(api, body)) == ["-10.00", "-7.00"]
    assert rents(solved(api, body | {"avoid_negative": True})) == ["0.00", "3.00"]


def test_a_couple_never_shares_a_room(api):
    found = solved(api, house(1500, {"bids": [700, 100], "heads": 2}, [400, 700], [400, 700], rooms=TWIN))
    assert [share["room"] for share in found["shares"]] == ["Box", "Twin", "Twin"]


def test_a_couple_that_would_have_to_share_is_refused_with_the_cure(api):
    couple = {"bids": [500, 500], "heads": 2}
    errors = solved(api, house(1500, couple, couple, [500, 500], rooms=TWIN), 400)["errors"]
    assert "Add a room" in errors["people"][0]


def test_having_a_double_alone_costs_what_people_bid_for_that(api):
    people = [{"bids": [400, 500], "whole_room_bids": [alone, None]} for alone in (800, 700)]
    found = solved(api, house(1200, *people, rooms=TWIN))
    assert placed(found) == [("Twin", "750.00"), ("Box", "450.00")]
    assert (found["whole_rooms"], found["empty_places"]) == (["Twin"], [])


@pytest.mark.parametrize("limits", [{"min_rent": 2000}, {"min_rent": 600, "max_rent": 500}, {"max_rent": 1}])
def test_a_spare_room_whose_limits_cannot_be_met_stays_empty(api, limits):
    rooms = [{"name": "Attic", **limits}, *named(["Garden", "Corner"])]
    found = solved(api, house(1000, [900, 600, 400], [900, 500, 500], rooms=rooms))
    assert placed(found) == [("Garden", "550.00"), ("Corner", "450.00")]


def tight(**more):
    rows = zip(([900, 850, 650], [1000, 800, 600], [850, 800, 750]), (900, 830, 900), strict=True)
    return house(2400, *({"bids": bids, "budget": budget, **more} for bids, budget in rows))


def test_soft_budgets_give_a_stretched_split_and_hard_ones_a_split_within_reach(api):
    found = solved(api, tight(strain=4))
    assert (found["stretched"], found["total"]) == (True, "2400.00")
    assert Decimal(found["max_envy"]) <= Decimal("0.04")
    hard = solved(api, tight())
    assert (hard["within_reach"], hard["max_envy"], "stretched" in hard) == (True, "0.00", False)
    refused = solved(api, tight() | {"rent": "2620"}, 422)
    assert (refused["kind"], refused["proven"], refused["closest"]["total"]) == ("budgets", False, "2620.00")


def test_staying_put_says_what_envy_is_left_and_offers_the_swap(api):
    found = solved(api, house(1000, {"bids": [700, 300], "room": "Garden"}, {"bids": [600, 400], "room": "Attic"}))
    assert (placed(found), found["stay_envy"]) == ([("Garden", "350.00"), ("Attic", "650.00")], "100.00")
    assert placed(found["swap"]) == [("Attic", "650.00"), ("Garden", "350.00")]
    settled = solved(api, house(1000, {"bids": [700, 300], "room": "Attic"}, {"bids": [600, 400], "room": "Garden"}))
    assert (settled["stay_envy"], "swap" in settled) == ("0.00", False)


def test_a_kept_room_leaves_the_problem_with_its_rent(api):
    found = solved(api, house(1700, [700, 300, None], [600, 400, None], {"room": "corner", "rent": 700}))
    assert placed(found) == [("Attic", "650.00"), ("Garden", "350.00"), ("Corner", "700.00")]


def test_a_rule_that_cannot_be_carried_out_falls_back_to_the_default(api):
    body = house(1500, {"bids": [500, 500], "heads": 2}, [400, 700], [450, 600], rooms=TWIN, rule="average-discount")
    found = solved(api, body)
    assert (found["rule"], "could not be carried out" in " ".join(found["warnings"])) == ("maximin", True)


def test_a_room_that_only_one_person_can_end_up_in_gets_a_warning(api):
    confined = {"bids": [None, None, 500], "cannot_take": ["Attic", "Garden"]}
    assert "Only Cy can end up in Corner" in " ".join(
        solved(api, house(1500, [600, 500, 400], [500] * 3, confined))["warnings"]
    )


def test_a_maximum_compensation_in_the_way_is_named_as_such(api):
    reason = solved(api, pair((1200, -200), (1200, -200), max_compensation=50), 422)["detail"]
    assert ("maximum compensation" in reason, "minimum" in reason) == (True, False)


@pytest.mark.parametrize(
    ("bids", "paid"),
    [
        (([900, 850, 650], [1000, 800, 600], [850, 800, 750]), ["783.00", "934.00", "683.00"]),
        ((["800.50", "799.50", 800],) * 3, ["800.50", "799.50", "800.00"]),
    ],
)
def test_whole_amounts_are_preferred_only_where_they_leave_no_envy(api, bids, paid):
    found = solved(api, house(2400, *bids, prefer_whole=True))
    assert (sorted(rents(found)), found["max_envy"]) == (sorted(paid), "0.00")


NO_ATTIC = {"bids": [None, 5], "cannot_take": ["Attic"]}
KEEPER = {"room": "Attic", "rent": 4}


@pytest.mark.parametrize(
    ("body", "field", "cure"),
    [
        (house(10, NO_ATTIC, NO_ATTIC), "people", "Rule out fewer"),
        (house(10, NO_ATTIC | {"bids": [5, 5]}, [5, 5]), "people.0.bids.0", "Give null"),
        (house(10, [None, 5], [5, 5]), "people.0.bids.0", "Type an amount"),
        (house(10, {}, [5, 5]), "people.0.bids", "2 in all"),
        (house(10, NO_ATTIC | {"cannot_take": ["Loft"]}, [5, 5]), "people.0.cannot_take.0", "one of the rooms"),
        (house(10, NO_ATTIC, [5, 5], rule="robust"), "rule", "Choose the default"),
        (house(10, KEEPER | {"rent": 11}, [None, 5]), "people.0.rent", "Lower one"),
        (house(10, KEEPER, KEEPER | {"room": "Garden"}), "people.1.rent", "must add up"),
        (house(10, KEEPER, KEEPER), "people.1.room", "Move somebody"),
        (house(10, KEEPER | {"bids": [5, 5]}, [None, 5]), "people.0.bids", "does not bid"),
        (house(10, KEEPER, [None, 5], round_to=5), "people.0.rent", "round"),
        (house(10, KEEPER, [None, 5], rule="favour", favourite="Ana"), "favourite", "somebody who bids"),
        (house(10, {"rent": 4}, [5, 5]), "people.0.room", "which room"),
        (house(10, {"bids": [5, 5], "room": "Attic"}, [5, 5]), "people.1.room", "Give everyone"),
        (house(10, NO_ATTIC | {"room": "Attic"}, {"bids": [5, 5], "room": "Garden"}), "people.0.cannot_take", "Change"),
        (house(10, {"bids": [5, 5], "strain": 4}, [5, 5]), "people.0.strain", "Give a budget"),
        (house(10, {"bids": [5, 5], "budget": 5, "strain": 65}, [5, 5]), "people.0.strain", "1 to 64"),
        (house(9, {"bids": [5, 5], "whole_room_bids": [4, None]}, rooms=TWIN), "people.0.whole_room_bids.0", "Raise"),
        (house(9, {"bids": [5, 5], "whole_room_bids": [6, 6]}, rooms=TWIN), "people.0.whole_room_bids.1", "Give null"),
        (
            house(9, {"bids": [5, 5], "whole_room_bids": [6, None]}, rooms=TWIN, rule="strategy-proof"),
            "people.0.whole_room_bids.0",
            "lying",
        ),
        (house(10, [5], [5], rooms=named(["Attic"])), "people", "Living elsewhere"),
        (house(10, [5], first_day="2027-02-30"), "first_day", "2027-04-30"),
        (house(10, [5], first_day="2027-02-02", last_day="2027-02-01"), "last_day", "2027-02-02"),
        (house(10, {"bids": [5], "last_day": "2028-01-01"}, last_day="2027-12-31"), "people.0.last_day", "earlier"),
        (house(10, [5], period="stay"), "first_day", "Give both"),
        (house(10, [5], period="week", due_day=8), "due_day", "1 to 7"),
        (house(10, [5], bills=[{"name": "Gas", "amount": -1}]), "bills.0.amount", "below zero"),
        (house(10, [5], rooms=[{"name": "Attic", "size": 0}]), "rooms.0.size", "above 0"),
        (house(10, [5], rooms=[{"name": "Attic", "size": 9}], home_size=8), "home_size", "Raise"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_bad_input_is_refused_with_the_cure(api, body, field, cure):
    assert cure in " ".join(solved(api, body, 400)["errors"][field])


def test_a_check_counts_no_envy_of_a_room_that_is_ruled_out_or_kept(api):
    people = [{"bids": [None, 300, None], "cannot_take": ["Attic"]}, [700, 300, None], {"room": "Corner", "rent": 1}]
    given = [("Ana", "Garden", 900), ("Bo", "Attic", 100), ("Cy", "Corner", 1)]
    shares = [{"person": person, "room": room, "rent": rent} for person, room, rent in given]
    assert solved(api, house(1001, *people, shares=shares), route="calculator/check/")["verdict"] == "fine"
    shares[0]["rent"], shares[1]["rent"] = 100, 900
    found = solved(api, house(1001, *people, shares=shares), route="calculator/check/")
    assert ([swap["person"] for swap in found["swaps"]], found["verdict"]) == (["Bo"], "rents")


def test_a_stored_house_waits_for_no_keeper_and_levels_a_confined_bidder(api):
    people = [
        {"name": "Ana", "cannot_take": ["Attic"]},
        *named(["Ben", "Cy"]),
        {"name": "Dee", "room": "Box", "rent": 600},
    ]
    stored = api.seated(rooms=named([*ROOMS, "Box"]), people=people)
    assert (stored.get()["bid_total"], stored.get()["missing"]) == ("2400.00", ["Ana", "Ben", "Cy"])
    assert stored.expect(409, "PUT", "bid/", {"bids": [None] * 4}, "Dee")["code"] == "keeps"
    stored.bid("Ana", [None, 900, 700, None])  # two even shares; the others give these rooms 1,200
    stored.bid("Ben", [1200, 600, 600, None])
    stored.bid("Cy", [1200, 550, 650, None])
    assert placed(stored.get("result/")) == [
        ("Garden", "650.00"),
        ("Attic", "1150.00"),
        ("Corner", "600.00"),
        ("Box", "600.00"),
    ]
