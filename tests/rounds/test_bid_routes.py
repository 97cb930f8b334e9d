from decimal import Decimal

import pytest

from tests.api.cast import BIDS, BUDGETS, PEOPLE, ROOMS, named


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


@pytest.mark.slow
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
    assert house.expect(409, "POST", "bid/guide/", {"choices": [0]}, "Ana")["code"] == "no_guide"
    for name, wage in zip(PEOPLE, (-30, -60, -90), strict=True):
        house.expect(200, "PUT", "bid/", {"extra_bids": [wage]}, name)
    assert [share["extras"] for share in house.get("result/")["shares"]] == [["Bins"], [], []]


def test_a_bid_that_may_not_close_the_round_is_refused_only_if_it_is_the_last(api):
    house = api.seated()
    house.bid("Ana", may_close=False)
    house.bid("Ben", may_close=False)
    refused = house.expect(409, "PUT", "bid/", {"bids": BIDS["Cy"], "may_close": False}, "Cy")
    assert (refused["code"], house.get()["missing"]) == ("would_close", ["Cy"])
    assert house.bid("Cy")["closed_round"]


def test_somebody_who_does_not_mind_sends_the_starting_prices(api):
    house = api.seated(rooms=[{"name": name, "size": size} for name, size in zip(ROOMS, (15, 10, 5), strict=True)])
    assert house.get("bid/", "Ana")["starting"]["bids"] == ["1250.00", "1000.00", "750.00"]
    placed = house.expect(200, "PUT", "bid/", {"starting": True, "budget": "1300"}, "Ana")
    assert (placed["bids"], placed["budget"]) == (["1250.00", "1000.00", "750.00"], "1300.00")
    assert list(house.expect(400, "PUT", "bid/", {"starting": True, "bids": BIDS["Ana"]}, "Ana")["errors"]) == ["bids"]


def test_a_draft_may_be_unfinished_is_private_and_goes_when_the_bid_is_sent(api):
    house = api.seated()
    kept = house.expect(200, "PUT", "bid/draft/", {"bids": ["12.34", None, None], "choices": [2]}, "Ana")
    assert (kept["bids"], kept["choices"]) == (["12.34", None, None], [2])
    assert house.get("bid/draft/", "Ana") == kept
    assert (house.get("bid/draft/", "Ben")["has_draft"], house.get()["missing"]) == (False, PEOPLE)
    house.bid("Ana")
    assert not house.get("bid/draft/", "Ana")["has_draft"]


def test_a_draft_keeps_each_amount_with_its_room_when_the_house_is_edited(api):
    house = api.seated()
    house.expect(200, "PUT", "bid/draft/", {"bids": [1, 2, 3], "choices": [0]}, "Ana")
    house.expect(200, "PATCH", "", {"rooms": named(["Spare", *ROOMS[::-1]])}, "organiser")
    draft = house.get("bid/draft/", "Ana")
    assert (draft["bids"], draft["choices"]) == ([None, "3.00", "2.00", "1.00"], [])


def test_an_earlier_bid_names_the_rooms_that_it_lacks(api):
    house = api.solved()
    house.expect(200, "PATCH", "", {"rooms": named([*ROOMS, "Spare"]), "restart": True}, "organiser")
    assert house.get("bid/", "Ana")["earlier_lacks"] == ["Spare"]


def test_a_preview_asks_about_a_slip(api):
    assert "really pay" in preview(api.seated(), [12000, 1000, 800])["questions"][0]


def test_a_ruled_out_room_leaves_the_total_and_the_guide(api):
    house = api.seated(people=[{"name": "Ana", "cannot_take": [ROOMS[0]]}, *named(PEOPLE[1:])])
    assert [house.get("bid/", name)["bid_total"] for name in PEOPLE[:2]] == ["2000.00", "3000.00"]
    assert house.expect(200, "POST", "bid/guide/", {"budget": "900"}, "Ana")["rents"] == [None, "900.00", "900.00"]
    assert list(house.expect(400, "POST", "bid/guide/", {"choices": [0]}, "Ana")["errors"]) == ["choices.0"]
    assert house.bid("Ana", [None, 1100, 900])["bids"] == [None, "1100.00", "900.00"]


def test_a_keeper_does_not_bid_and_the_others_can_open_their_books(api):
    house = api.seated(people=[*named(PEOPLE[:2]), {"name": "Cy", "room": ROOMS[0], "rent": "1200"}])
    assert house.expect(409, "PUT", "bid/", {"starting": True}, "Cy")["code"] == "keeps"
    assert [house.bid(name, [None, 1000, 800])["closed_round"] for name in PEOPLE[:2]] == [False, True]
    house.open_books(*PEOPLE[:2])
    house.expect(200, "GET", "open-books/views/", None, "Ana")


def test_a_bid_is_stored_whole(api):
    house = api.seated(rooms=[{"name": "Double", "beds": 2}, *named(ROOMS[:2])])
    assert house.get("bid/", "Ana")["alone"] == ["Double"]
    more = {"whole_room_bids": ["1400.00", None, None], "budget": "1200.00", "strain": 8}
    house.bid("Ana", [1000] * 3, **more)
    assert more.items() <= house.get("bid/", "Ana").items()
