"""A holiday's share is all that a guest pays. For everyone's whole stay, the rooms here cost 700, 600 and 500."""

from decimal import Decimal

import pytest

from rentsplit.houses.snapshots import dump_split, load_split
from rentsplit.problem.reading import write_setup
from tests.timeline.flat import Flat
from tests.web.reader import Browser, as_member

from .test_solving import BIDS, house, rents

pytestmark = pytest.mark.django_db(transaction=True)
STAY = {"period": "stay", "first_day": "2027-07-01", "last_day": "2027-07-06"}
SHORT = {"last_day": "2027-07-03"}
BY_NIGHTS = {"Ana": "820.00", "Ben": "720.00", "Cy": "260.00"}


def holiday(**more):
    bids = {name: [str(bid) for bid in own] for name, own in BIDS.items()}
    return Flat(bids, "1800", people=["Ana", "Ben", {"name": "Cy"} | SHORT], **STAY | more)


def paid(flat):
    return flat.owed("2027-07-01")


def test_a_budget_bounds_all_that_a_guest_pays(api):
    found = api.expect(200, "POST", "solve/", house({"budget": 815}, {}, SHORT, **STAY))
    assert rents(found)[0] == 815
    assert [guest["total"] for guest in found["nights"]] == [share["rent"] for share in found["shares"]]


def test_a_couple_counts_twice_and_a_guest_pays_at_least_half_of_an_even_share(api):
    assert rents(api.expect(200, "POST", "solve/", house({"heads": 2}, {}, SHORT, **STAY)))[0] == Decimal("1128.57")
    one_night = {"last_day": "2027-07-01", "bids": [695, 595, 510]}
    assert str(rents(api.expect(200, "POST", "solve/", house({}, {}, one_night, **STAY)))[2]) == "69.24"


def test_a_guest_bids_knowing_what_their_nights_will_cost():
    flat = Flat({}, "1800", people=["Ana", "Ben", {"name": "Cy"} | SHORT], **STAY)
    text = as_member(flat, "Cy").text
    assert all(words in text for words in ("For 3 nights: you pay $240 less", "You would pay $360"))
    assert "While a room is empty" not in text


@pytest.mark.slow
def test_the_result_the_csv_the_statement_and_the_pages_agree():
    flat = holiday()
    assert {share["person"]: share["rent"] for share in flat.get("result/")["shares"]} == paid(flat) == BY_NIGHTS
    assert b"Cy,Box,500.00,-240.00,260.00" in flat.send("get", "result.csv").content
    own = as_member(flat, "Cy").text
    assert all(words in own for words in ("$260", "For 3 nights"))
    shared, agreement = (Browser().get(flat.result_url + page).text for page in ("", "agreement/"))
    assert ("Cy: Box, pays $260" in shared, "What each pays for their nights" in shared) == (True, False)
    assert all(words in agreement for words in ("$260", "For 3 nights", "departs on Jul 4"))


def test_rents_by_hand_are_all_that_each_pays():
    flat, shares = holiday(), {"Ana": "800.00", "Ben": "700.00", "Cy": "300.00"}
    flat.expect(201, "post", "proposals/", {"shares": [{"person": p, "rent": x} for p, x in shares.items()]}, "Ana")
    flat.all_accept()
    assert paid(flat) == shares


def test_bills_come_on_top_and_one_by_rent_follows_each_nights_rent():
    flat = holiday(bills=[{"name": "Tax", "amount": "103", "by": "rent"}])
    assert paid(flat)["Cy"] == "273.00"
    assert "Cy 3 of 6 nights $273" in Browser().get(flat.result_url).text


@pytest.mark.slow
def test_corrected_nights_are_reviewed_and_the_shares_follow_them():
    flat = holiday()
    cy, page = f"stay.{flat.member('Cy').pk}.last_day", Browser().get(flat.manage_url + "terms/")
    assert (page.fields["last_day"], page.fields[cy], "3 nights" in page.text) == ("2027-07-07", "2027-07-04", True)
    assert "at least one night" in page.press("save", {cy: "2027-07-01"}).error_at(cy)
    page = page.press("save", {cy: "2027-07-07"})
    assert "$500 instead of $260" in page.text
    page.press("confirm")
    assert (paid(flat), flat.state.round.number) == ({"Ana": "700.00", "Ben": "600.00", "Cy": "500.00"}, 1)


@pytest.mark.slow
def test_a_house_that_becomes_a_holiday_goes_by_nights_and_back():
    flat = holiday(period="month")
    flat.expect(200, "put", "", write_setup(flat.state.setup) | {"period": "stay"})
    assert paid(flat) == BY_NIGHTS
    flat.expect(200, "put", "", write_setup(flat.state.setup) | {"period": "month"})
    assert flat.rents() == [70000, 60000, 50000]


def test_shares_that_were_stored_without_nights_still_go_by_days():
    flat = holiday()
    row = flat.house.changes.get()
    split = dump_split(load_split(row.snapshot["split"]))
    split["shares"] = [{key: share[key] for key in ("room", "extras", "room_part")} for share in split["shares"]]
    flat.house.changes.update(snapshot=row.snapshot | {"split": split})
    assert paid(flat) == {"Ana": "825.00", "Ben": "725.00", "Cy": "250.00"}
    assert "Cy 3 of 6 nights $250" in Browser().get(flat.result_url).text


def test_nobody_pays_for_a_room_that_was_left_early_or_gains_by_moving_into_it():
    flat = holiday()
    flat.change("leave", person="Ana", last_day="2027-07-02")
    assert (paid(flat), flat.get("timeline/")["vacancies"]) == (BY_NIGHTS, [])
    flat.agreed("move", person="Ben", room="Attic", first_day="2027-07-04")
    assert paid(flat) == BY_NIGHTS


def test_a_new_price_is_for_the_whole_stay_and_asks_those_who_have_gone_too():
    flat = holiday()
    assert flat.agreed("rent", rent="1980", how="percent", first_day="2027-07-05")["asked"] == list(BIDS)
    assert paid(flat) == {"Ana": "902.00", "Ben": "792.00", "Cy": "286.00"}


@pytest.mark.slow
def test_guests_who_have_a_room_in_turn_each_have_a_share(today):
    flat = holiday()
    assert flat.agreed("arrive", person="Di", room="Box", first_day="2027-07-04")["asked"] == list(BIDS)
    shares = {"Ana": "725.00", "Ben": "625.00", "Cy": "225.00", "Di": "225.00"}
    assert flat.change("leave", person="Ben", last_day="2027-07-02")["proposal"] is None
    assert paid(flat) == shares
    assert "Di still has" in flat.refused("arrive", person="Ed", room="Box", first_day="2027-07-05")["first_day"][0]
    assert "You get Box for $225" in as_member(flat, "Di").text
    today("2027-07-05")
    assert {share["person"]: share["rent"] for share in flat.get("result/")["shares"]} == shares
    shared = Browser().get(flat.result_url).text
    assert ("Cy: Box, pays $225" in shared, "Nobody yet" in shared, "empty" in shared) == (True, False, False)


def test_a_holiday_takes_no_weights():
    weights = [{"person": name, "weight": 1} for name in BIDS]
    assert "by nights" in holiday().refused("weights", weights=weights)["weights"][0]
