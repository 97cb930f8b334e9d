"""Editing a house, and coming back to a form that was sent."""

from dataclasses import replace
from datetime import date

import pytest

from rentsplit.houses.models import House, KeptForm, Member
from rentsplit.houses.setup.founding import delete_house
from rentsplit.houses.timeline.changes import make_change
from tests.cast import Home, propose_new_rent
from tests.setup.test_form import PLAIN
from tests.web.reader import Browser

pytestmark = pytest.mark.django_db(transaction=True)

TERMS = {
    "currency": "KWD", "rent": "350.125", "period": "week", "first_day": "2027-01-31", "last_day": "2028-02-29",
    "bills": [{"name": "Gas", "amount": "9.125", "by": "rent"}], "deposit": "600.250", "pay_to": "Ana", "due_day": 3,
    "bid_by": "2027-01-10", "people": [{"name": "Ana", "first_day": "2027-03-01"}, "Ben", "Chloe"],
}  # fmt: skip


def opened(home, **browser):
    return Browser(**browser).get(home.manage_url + "edit/")


@pytest.mark.parametrize("language", ["en-US", "de-DE"])
@pytest.mark.parametrize(
    "house",
    [
        TERMS,
        {"rule": "strategy-proof", "rent": "0", "people": [{"name": "Ana", "heads": 2}, "Ben"]},
        {"people": [{"name": "Ana", "cannot_take": ["Attic"]}, {"name": "Ben", "cannot_take": ["Attic"]}, "Chloe"]},
        {"people": [{"name": "Ana", "room": "Attic", "rent": "700"}, "Ben", {"vacant": True}]},
        {"people": [{"name": "Ana", "room": "Attic"}, {"name": "Ben", "room": "Box room"}]},
        {
            "rooms": [{"name": "Dorm", "beds": 3, "size": "12.345", "adjust": "-7.5", "features": ["own", "noisy"]}],
            "feature_percents": {"own": "3", "balcony": "10"},
            "home_size": "1200",
        },
    ],
)
def test_the_edit_form_passes_everything_through(house, language):
    home = Home(**house)
    before = home.state.setup
    assert "Saved." in opened(home, language=language).press("save", {"name": "Elm"}).text
    assert home.state.setup == replace(before, name="Elm")


def test_a_house_that_somebody_has_left_can_be_renamed():
    home = Home(first_day="2020-01-01").all_bid()
    make_change(home.state.house, {"kind": "leave", "person": "Ben", "last_day": date(2020, 6, 30)})
    before = home.state.setup
    assert "Saved." in opened(home).press("save", {"name": "Elm"}).text
    assert home.state.setup == replace(before, name="Elm")


def raise_the_rent(home):
    home.all_bid()
    page = opened(home)
    propose_new_rent(home.state, 330000)
    home.all_accept()
    assert home.state.setup.rent == 330000
    return page


def test_a_form_left_open_does_not_put_back_the_old_rent(home):
    page = raise_the_rent(home).press("save", {"rooms.0.name": "Loft"})
    assert (page.status, page.fields["rent"], page.fields["rooms.0.name"]) == (409, "3300", "Loft")
    assert "changed while this page was open" in page.text
    assert "Saved." in page.press("save").text
    assert (home.state.setup.rent, home.state.setup.rooms[0].name, home.state.round.number) == (330000, "Loft", 1)


def test_a_field_that_both_changed_names_the_other_value(home):
    page = raise_the_rent(home).press("save", {"rent": "3100"})
    assert (page.fields["rent"], "changed to “3300”" in page.error_at("rent")) == ("3100", True)


def test_a_form_left_open_does_not_put_back_an_old_spelling(home):
    page = opened(home)
    opened(home).press("save", {"people.2.name": "Chloë"})
    page.press("save", {"name": "Elm"}).press("save")
    assert (home.state.setup.name, home.state.setup.people[2].name) == ("Elm", "Chloë")


def typed_over(home):
    home.bid("Chloe")
    page = opened(home).press("save", {"people.2.name": "Dan"})
    assert "Is Dan the same person as Chloe?" in page.text
    assert home.state.setup.people[2].name == "Chloe"
    return page


def test_the_same_person_under_a_new_name_keeps_their_bid(home):
    typed_over(home).press("save", {"people.2.same": "yes"})
    assert (home.state.setup.people[2].name, home.state.bidders) == ("Dan", {home.state.setup.people[2].id})


def test_somebody_else_inherits_neither_bid_nor_link(home):
    home.all_bid()
    chloe = home.member("Chloe")
    page = opened(home).press("save", {"people.2.name": "Dan"})
    page.press("save", {"people.2.same": "no"}).press("restart")
    dan = home.state.members[2]
    assert (dan.name, dan.claimed, dan.pk != chloe.pk, home.state.bidders) == ("Dan", False, True, frozenset())
    assert Member.objects.get(pk=chloe.pk).ended_at


def test_a_name_that_nobody_has_taken_changes_without_a_question(home):
    assert "Saved." in opened(home).press("save", {"people.2.name": "Dan"}).text


@pytest.mark.slow
@pytest.mark.parametrize(("button", "typed"), [("save", {"rent": "lots"}), ("add-people", {}), ("update", {})])
def test_a_post_redirects_and_the_bare_address_still_has_what_was_typed(button, typed):
    page = Browser().get("/new/").press(button, PLAIN | typed)
    assert len(page.response.redirect_chain) == 1
    assert page.response["Cache-Control"] == "no-store"
    back = page.browser.get("/new/")
    assert (PLAIN | typed).items() <= back.fields.items()
    assert back.response["Cache-Control"] == "no-store"
    assert page.browser.get("/new/?form=new").fields["rent"] == ""
    elsewhere = Browser().get(page.response.redirect_chain[0][0])
    assert (elsewhere.fields["rent"], "is gone" in elsewhere.text) == ("", True)


def test_back_after_creating_leads_to_the_house_and_keeps_no_text():
    browser = Browser().get("/new/").press("add-people", PLAIN).press("save").browser
    back = browser.get("/new/")
    assert ("is saved" in back.text, "/edit/" in back.html, back.fields["rent"]) == (True, True, "")
    delete_house(House.objects.get())
    assert not KeptForm.objects.exists()


def test_past_the_limit_on_kept_forms_the_page_answers_at_once(rate_limit):
    rate_limit("keep", 0)
    page = Browser().get("/new/").press("save", PLAIN | {"rent": "lots"})
    assert (page.status, page.fields["rooms.0.name"], page.response.redirect_chain) == (400, "Attic", [])


@pytest.mark.slow
def test_leaving_the_rule_against_lying_offers_to_clear_its_minimum_rents(transactional_db):
    home = Home(rule="strategy-proof", rooms=[{"name": name, "min_rent": "1000"} for name in "ABC"]).all_bid()
    asked = opened(home).press("save", {"rule": "maximin"})
    assert "The minimum rents were for the old rule" in asked.text
    asked.press("clear-minimums").press("restart")
    assert {room.min_rent for room in home.state.setup.rooms} == {None}
    assert home.all_bid().state.status == "ready"
