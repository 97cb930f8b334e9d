"""A house that is lived in already, the organiser's own name, and the step after agreeing."""

from datetime import date

import pytest
from django.test import Client

from rentsplit.houses.access import links
from rentsplit.houses.models import House
from rentsplit.houses.state import HouseState
from rentsplit.houses.timeline.agreements import agree
from tests.cast import Home
from tests.timeline.flat import BIDS, Flat
from tests.web.reader import Browser, as_member

RESIDENTS = [("Ana", "Attic", "900"), ("Ben", "", "$700.50"), ("Cy", "Box", "600")]


def together(residents=RESIDENTS, **more):
    typed = {
        f"people.{at}.{part}": text
        for at, row in enumerate(residents)
        for part, text in zip(("name", "room", "rent"), row, strict=True)
    }
    return Browser().get("/new/together/").press("save", typed | {"first_day": "2026-10-01"} | more)


def shares():
    split = HouseState(House.objects.get()).standing.split
    held = zip(split.setup.people, split.shares, strict=True)
    return [(person.name, split.setup.rooms[share.room].name, share.rent) for person, share in held]


def test_people_who_live_together_get_their_home_without_a_bid():
    page = together()
    house = House.objects.get()
    assert shares() == [("Ana", "Attic", 90000), ("Ben", "Ben’s room", 70050), ("Cy", "Box", 60000)]
    assert (house.setup.rent, house.setup.first_day, house.organiser.name) == (220050, date(2026, 10, 1), "Ana")
    assert "$900" in page.text
    assert house.join_token in page.html
    assert page.response.request["PATH_INFO"] + "import/" in page.html


def test_whoever_typed_the_rents_has_agreed_and_only_the_others_are_asked():
    assert "Do you agree" not in together().text
    ben = Browser().get(links.join(House.objects.get().join_token)).press("Ben")
    assert "Do you agree to your share?" in ben.text
    share = ben.browser.get(ben.response.request["PATH_INFO"] + "share/").text
    assert "Nobody bid: the rents were typed in." in share
    assert "Agreed: Ana." in share


def test_whoever_has_accepted_a_coming_rent_is_not_asked_about_the_old_one(today):
    flat = Flat()
    today("2027-01-10")
    assert "Do you agree to your share?" in as_member(flat, "Ben").text
    flat.agreed("rent", rent="2500", first_day="2027-02-01")
    assert "Do you agree to your share?" not in as_member(flat, "Ben").text


def test_an_organiser_who_has_given_notice_can_still_pick_their_name():
    flat = Flat()
    flat.change("leave", person="Ben", last_day="2027-03-31")
    assert ("person", "Ben") in Browser().get(flat.manage_url).forms[0]["buttons"]


def test_two_who_name_one_room_share_it_each_at_their_own_rent():
    together([("Ana", "Attic", "500 pw"), ("Ben", "attic", "400"), ("", "", "")])
    assert shares() == [("Ana", "Attic", 50000), ("Ben", "Attic", 40000)]
    assert House.objects.get().setup.period == "week"


@pytest.mark.parametrize(
    ("second", "field"),
    [
        (("Ben", "", ""), "rent"),
        (("Ben", "", "lots"), "rent"),
        (("", "Box", "5"), "name"),
        (("ana", "Box", "5"), "name"),
        (("Ben", "x" * 500, "5"), "room"),
    ],
)
def test_a_slip_is_named_at_its_field_and_loses_nothing(second, field):
    page = together([RESIDENTS[0], second])
    assert page.status == 400
    assert page.error_at(f"people.1.{field}")
    assert (page.fields["people.0.rent"], page.fields["first_day"]) == ("900", "2026-10-01")
    assert not House.objects.exists()


def test_the_api_makes_a_house_that_is_lived_in():
    people = [{"name": "Ana", "room": "Attic", "rent": "900"}, {"name": "Ben", "room": "Box", "rent": "600"}]
    body = {"rent": "1500", "first_day": "2026-10-01", "rooms": [{"name": "Attic"}, {"name": "Box"}], "people": people}
    assert Client().post("/api/v1/houses/", body, content_type="application/json").status_code == 201
    assert shares() == [("Ana", "Attic", 90000), ("Ben", "Box", 60000)]


def test_the_organiser_picks_their_name_once_and_the_manage_link_then_opens_their_home():
    home, browser = Home(), Browser()
    assert "What is each room worth" in browser.get(home.manage_url).press("Ben").text
    assert home.state.house.organiser.name == "Ben"
    assert browser.get(home.manage_url).response.request["PATH_INFO"].startswith("/me/")
    elsewhere = Browser().get(home.manage_url)
    assert "Which one is you?" not in elsewhere.text
    assert "/me/" not in elsewhere.html


def test_an_organiser_who_lives_elsewhere_has_house_and_money():
    flat = Flat()
    page = Browser().get(flat.manage_url).press("")
    assert "Which one is you?" not in page.text
    assert "Money House" in page.text
    assert "Me Money" not in page.text
    assert "Someone leaves" in page.text


@pytest.mark.slow
def test_the_step_after_agreeing_sets_the_day_the_deposit_and_the_payer_without_making_debts():
    flat = Flat(bids={}, people=list(BIDS), first_day=None).organised_by("Ana").all_bid(BIDS)
    assert "When do you move in?" not in as_member(flat, "Ana").text
    for name in BIDS:
        agree(flat.member(name))
    assert "When do you move in?" in as_member(flat, "Ana").text
    assert "When do you move in?" not in as_member(flat, "Ben").text
    form = as_member(flat, "Ana", "start/")
    typed = {"first_day": "2026-11-01", "deposit": "3,000", "person": "Ben"}
    assert form.press("save", typed | {"first_day": ""}).error_at("first_day")
    assert form.press("save", typed | {"person": "Zed"}).error_at("person")
    assert flat.state.setup.first_day is None
    assert "When do you move in?" not in form.press("save", typed).text
    state = flat.state
    assert (state.setup.first_day, state.setup.deposit) == (date(2026, 11, 1), 300000)
    payers = [state.timeline.on(day).household.payer for day in (date(2026, 12, 1), date(2027, 1, 1))]
    assert payers == [None, flat.member("Ben").pk]


def test_a_house_without_a_name_goes_by_its_people_but_not_in_a_preview():
    home = Home()
    assert "Ana, Ben, and Chloe As Ben" in as_member(home, "Ben").browser.get("/").text.replace("Ben and", "Ben, and")
    assert "Chloe" not in Browser().get(home.url("Ben")).text
