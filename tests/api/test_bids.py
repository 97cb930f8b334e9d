from decimal import Decimal

import pytest

from .cast import BIDS, BUDGETS, PEOPLE, ROOMS, named


def preview(house, bids, who="Ana", **more):
    return house.expect(200, "POST", "bid/preview/", {"bids": bids, **more}, who)


def test_a_bid_can_be_changed_until_the_last_one_arrives(api):
    house = api.seated()
    empty = house.get("bid/", "Ana")
    assert (empty["has_bid"], empty["bids"], empty["earlier"]) == (False, None, None)
    house.bid("Ana", budget="1500")
    house.bid("Ana", [1000.5, "999.5", 1000])
    own = house.get("bid/", "Ana")
    assert (own["has_bid"], own["bids"], own["budget"]) == (True, ["1000.50", "999.50", "1000.00"], None)


def test_a_wrong_total_is_refused_and_the_right_one_named(api):
    house = api.seated()
    refused = house.expect(400, "PUT", "bid/", {"bids": ["1000", "1000", "999.99"]}, "Ana")
    assert "3000.00" in refused["errors"]["bids"][0]
    assert house.get()["missing"] == PEOPLE


def test_a_bid_for_a_house_that_has_changed_is_refused_before_it_is_read(api):
    house = api.seated()
    seen = house.get()["revision"]
    edited = house.expect(200, "PATCH", "", {"rooms": named([*ROOMS, "Spare"])}, "organiser")
    assert house.expect(409, "PUT", "bid/", {"bids": BIDS["Ana"], "revision": seen}, "Ana")["code"] == "changed"
    assert house.bid("Ana", [1000] * 4, revision=edited["revision"])["bids"] == ["1000.00"] * 4


def test_a_new_round_offers_the_earlier_bid_fitted_to_the_new_rent(api):
    house = api.solved()
    house.expect(200, "PATCH", "", {"rent": "3300", "restart": True}, "organiser")
    own = house.get("bid/", "Ana")
    assert (own["round"], own["bids"]) == (2, None)
    assert (own["earlier"]["bids"], own["earlier"]["budget"]) == (["1511.17", "1003.29", "785.54"], BUDGETS["Ana"])
    house.expect(200, "PUT", "bid/", own["earlier"], "Ana")
    assert house.get("bid/", "Ana")["earlier"] is None


def test_a_preview_shifts_a_bid_onto_the_total_and_stores_nothing(api):
    house = api.seated()
    found = preview(house, ["300", "0", "0"])
    assert found["bids"] == found["most_rents"] == ["1200.00", "900.00", "900.00"]
    assert (found["shifted"], found["closes_round"]) == (True, False)
    assert house.get()["missing"] == PEOPLE
    assert not preview(house, found["bids"])["shifted"]


def test_a_preview_warns_the_last_bidder(api):
    house = api.seated()
    house.bid("Ana")
    house.bid("Ben")
    assert [preview(house, BIDS[name], name)["closes_round"] for name in PEOPLE] == [False, False, True]


def test_the_most_that_a_couple_would_pay_includes_its_common_part(api):
    house = api.seated(rent="3400", common_rent="400", people=[*named(PEOPLE[:2]), {"name": "Cy", "heads": 2}])
    assert preview(house, [1200, 1000, 800], "Cy")["most_rents"] == ["1400.00", "1200.00", "1000.00"]
    assert preview(house, [1200, 1000, 800], "Ana")["most_rents"] == ["1300.00", "1100.00", "900.00"]


@pytest.mark.parametrize("more", [{"free_bids": True}, {"rule": "strategy-proof"}, {"round_to": "50"}])
def test_a_preview_promises_nothing_that_may_not_hold(api, more):
    found = preview(api.seated(**more), [100, 100, 100])
    assert found["most_rents"] is None
    assert "may pay more" in found["commitment"]


def test_the_guide_leads_to_a_bid_that_can_be_sent(api):
    house, worth, choices = api.seated(), [Decimal(amount) for amount in BIDS["Ana"]], []
    while not (step := house.expect(200, "POST", "bid/guide/", {"choices": choices}, "Ana"))["done"]:
        choices.append(max(range(3), key=lambda room: worth[room] - Decimal(step["rents"][room])))
    assert all(abs(Decimal(rent) - true) <= 30 for rent, true in zip(step["rents"], worth, strict=True))
    assert house.bid("Ana", step["rents"])["bids"] == step["rents"]


@pytest.mark.parametrize(
    ("choices", "field"), [([3], "choices.0"), ([0, -1], "choices.1"), ([None], "choices.0"), ([0] * 19, "choices")]
)
def test_the_guide_refuses_a_choice_that_is_no_room(api, choices, field):
    assert list(api.seated().expect(400, "POST", "bid/guide/", {"choices": choices}, "Ana")["errors"]) == [field]


def test_a_house_without_rooms_takes_bids_on_extras_and_has_no_guide(api):
    house = api.seated(rent="0", rooms=[], extras=[{"name": "Bins", "chore": True}])
    assert house.expect(409, "POST", "bid/guide/", {}, "Ana")["code"] == "no_guide"
    for name, wage in zip(PEOPLE, (-30, -60, -90), strict=True):
        house.expect(200, "PUT", "bid/", {"extra_bids": [wage]}, name)
    assert [share["extras"] for share in house.get("result/")["shares"]] == [["Bins"], [], []]
