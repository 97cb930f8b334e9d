"""What the pages say stays true where the tenancy meets other features."""

import re
from datetime import date

import pytest

from rentsplit.houses.rounds.lifecycle import open_new_round
from tests.cast import Home
from tests.timeline.flat import BIDS, ROOMS, Flat
from tests.timeline.test_pages import review
from tests.web.reader import Browser, as_member

KEEPER = {"name": "Ana", "room": "Attic", "rent": "700"}


def public(flat, page=""):
    return Browser().get(flat.result_url + page).text


def overview(flat, page=""):
    return Browser().get(flat.manage_url + page)


def test_somebody_who_is_yet_to_leave_can_get_back_in_after_a_reset(today):
    flat = Flat()
    flat.change("leave", person="Cy", last_day="2027-06-30")
    reset = f"{flat.manage_url}seats/{flat.member('Cy').pk}/reset/"
    assert reset in overview(flat, "settings/").html
    flat.reset("Cy")
    assert "Last day: Jun 30, 2027" in Browser().get(flat.join_url).press("Cy").text
    today("2027-07-01")
    assert "Cy" not in Browser().get(flat.join_url).text


@pytest.mark.slow
def test_a_split_that_is_still_to_come_leaves_the_present_share_in_view(today):
    flat = Flat()
    today("2027-03-01")
    flat.change("leave", person="Cy", last_day="2027-06-30")
    open_new_round(flat.house, date(2027, 7, 1))
    flat.all_bid({"Ana": ["1100", "1400", "800"], "Ben": ["1400", "1100", "800"]}).all_accept()
    assert re.search(
        r"A new split holds from Jul 1, 2027.*Attic Why this rent, or propose another \$900",
        as_member(flat, "Ana").text,
    )
    assert "The split to come" in public(flat)
    assert "Earlier split" not in public(flat)


@pytest.mark.slow
def test_a_newcomer_and_the_advert_are_told_the_bills_of_their_day(today):
    flat = Flat()
    flat.change("bills", first_day="2027-02-01", bills=[{"name": "Gas", "amount": "90", "by": "head"}])
    flat.change("leave", person="Cy", last_day="2027-04-10")
    assert "Bills come on top." in overview(flat).text
    flat.change("arrive", person="Dee", room="Box", first_day="2027-04-11")
    assert "Gas: $90 a month" in as_member(flat, "Dee").text
    today("2027-05-01")
    assert "Gas per person $90" in overview(flat).text
    assert "You arrived after the rents were set" in as_member(flat, "Dee", "share/").text


def test_the_advert_offers_a_whole_room_with_its_extras():
    flat = Flat({}, people=list(BIDS), rooms=[{"name": "Attic", "beds": 2}, "Garden", "Box"], extras=["Parking"])
    for name, bids in {"Ana": [1200, 300, 300], "Ben": [200, 1500, 1100], "Cy": [200, 1100, 1500]}.items():
        flat.member(name)
        typed = {"bids": bids, "extra_bids": [300 if name == "Ana" else 0]}
        shifted = flat.expect(200, "post", "bid/preview/", typed, name)
        flat.bid(name, shifted["bids"], extra_bids=shifted["extra_bids"])
    flat.change("leave", person="Ana", last_day="2027-04-10")
    assert "Room free from Apr 11, 2027: Attic + Parking," in overview(flat).text


def test_a_proposed_change_is_named_to_the_organiser_and_the_wait_to_those_who_must_answer():
    flat = Flat()
    flat.change("rent", rent="2500", how="amount", first_day="2027-03-01")
    assert "From Mar 1, 2027 the total is $2,500 a month." in Browser().get(flat.manage_url).text
    assert "the organiser can put it into effect" in as_member(flat, "Ana", "proposal/").text


@pytest.mark.slow
def test_after_a_leaver_nobody_is_said_to_pay_for_the_free_room_and_the_books_say_why_they_stay_closed(today):
    flat = Flat()
    flat.change("leave", person="Cy", last_day="2027-04-10")
    assert "Open my bid" in as_member(flat, "Ana", "books/").text
    today("2027-05-01")
    assert "• Box is free, at $600" in public(flat)
    assert "Somebody who bid has left" in as_member(flat, "Ana", "books/").text
    assert "until you replace it" in overview(flat, "changes/").text


def test_a_room_that_was_kept_does_not_count_as_a_bid_of_nothing(today):
    flat = Flat({"Ben": [None, "900", "600"], "Cy": [None, "800", "700"]}, people=[KEEPER, "Ben", "Cy"])
    flat.change("leave", person="Ana", last_day="2027-04-10")
    flat.change("arrive", person="Dee", room="Attic", first_day="2027-04-11")
    today("2027-05-01")
    text = as_member(flat, "Cy", "share/").text
    assert "Why not Garden?" in text
    assert "Why not Attic?" not in text
    assert "drawing lots" not in text


def test_a_house_of_agreed_rents_never_speaks_of_its_bids(today):
    people = [{"name": name, "room": room, "rent": "700"} for name, room in zip(BIDS, ROOMS, strict=True)]
    flat = Flat({}, rent="2100", people=people)
    flat.change("leave", person="Cy", last_day="2027-04-10")
    flat.change("arrive", person="Dee", room="Box", first_day="2027-04-11")
    today("2027-05-01")
    assert "Every rent was agreed, and nobody bid." in public(flat)


@pytest.mark.slow
def test_a_place_not_yet_found_is_filled_by_naming_it_so_that_the_newcomer_may_still_pick():
    home = Home(
        rent="2200", rooms=ROOMS, people=["Ana", "Ben", {"name": "New", "vacant": True}], first_day="2027-01-01"
    )
    home.all_bid({name: BIDS[name] for name in ("Ana", "Ben")})
    for name in ("Ana", "Ben"):
        as_member(home, name, "go-ahead/").press("yes")
    assert f"places/{home.state.setup.people[2].id}/" in overview(home).html


def test_a_refused_newcomer_is_told_days_as_the_reader_writes_them():
    home = Home(rooms=ROOMS, people=["Ana", "Ben", {"name": "New", "vacant": True}], first_day="2027-01-01")
    page = overview(home, f"places/{home.state.setup.people[2].id}/")
    said = page.press(None, {"name": "Cy", "first_day": "2026-12-05"}).error_at("first_day")
    assert "Dec" in said
    assert "2026-12-05" not in said


@pytest.mark.parametrize(
    ("kind", "typed"),
    [("rent", {"rent": "0", "how": "amount"}), ("arrive", {"person": "Dee", "room": "Box", "rent": "6000"})],
)
def test_a_rent_that_can_only_be_a_slip_is_refused(kind, typed):
    flat = Flat()
    flat.change("leave", person="Cy", last_day="2027-04-10")
    assert review(flat, kind, first_day="2027-05-01", **typed).error_at("rent")


def test_a_change_that_would_pay_somebody_to_live_there_is_pointed_out():
    flat, warning = Flat(), "Somebody would be paid"
    assert warning in review(flat, "rent", rent="150", first_day="2027-05-01").text
    assert warning not in review(flat, "rent", rent="+150", first_day="2027-05-01").text


def test_taking_back_names_the_change_that_is_in_the_way():
    flat = Flat()
    leave = flat.change("leave", person="Cy", last_day="2027-04-10")
    flat.change("arrive", person="Dee", room="Box", first_day="2027-04-11")
    page = Browser().get(f"{flat.manage_url}changes/{leave['id']}/take-back/")
    assert re.search("Take it back first: Dee .*Apr 11, 2027", page.text)


def test_a_tenancy_that_is_over_says_so(today):
    flat = Flat(last_day="2027-03-31")
    assert "This ended" not in as_member(flat, "Ana").text
    today("2027-04-01")
    assert "This ended on Mar 31, 2027." in as_member(flat, "Ana").text


def test_the_figures_give_no_name_to_a_place_that_somebody_has_left(today):
    flat = Flat()
    flat.change("leave", person="Cy", last_day="2027-04-10")
    today("2027-05-01")
    text = as_member(flat, "Ana", "share/").text
    assert ("Box · Nobody yet" in text, "Free place 1" in text) == (True, False)


def test_a_change_names_the_later_arrivals_whose_rent_it_alters():
    flat = Flat()
    flat.change("leave", person="Cy", last_day="2027-04-10")
    flat.change("arrive", person="Dee", room="Box", first_day="2027-04-11")
    assert "said yes: Ana, Ben, Cy and Dee." in review(flat, "rent", rent="+30", first_day="2027-03-01").text


def test_taking_back_an_arrival_names_what_rests_on_it():
    flat = Flat()
    flat.change("leave", person="Cy", last_day="2027-04-10")
    made = flat.change("arrive", person="Dee", room="Box", first_day="2027-04-11")
    flat.change("leave", person="Dee", last_day="2027-05-31")
    page = Browser().get(f"{flat.manage_url}changes/{made['id']}/take-back/")
    assert "Take it back first: Dee leaves." in page.text


@pytest.mark.slow
def test_the_history_writes_days_and_amounts_as_the_rest_of_the_page_does():
    flat = Flat(currency="EUR")
    flat.agreed("rent", rent="2500", first_day="2027-03-01")
    assert "From 1 Mar 2027 the total is €2,500" in Browser("en-GB").get(flat.result_url).text
    assert "the total is 2.500 €" in Browser("it-IT").get(flat.result_url).text
