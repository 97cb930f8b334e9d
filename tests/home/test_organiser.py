"""The organiser's pages and the waiting page, without JavaScript."""

import re

import pytest
from django.db.models import F

from rentsplit.houses.models import Round
from rentsplit.houses.rounds.going_ahead import agree_to_go_ahead
from rentsplit.houses.rounds.lifecycle import open_new_round
from rentsplit.houses.rounds.stragglers import SILENCE
from tests.cast import BIDS, ROOMS, Home
from tests.web.reader import Browser, as_member

SIZED = [{"name": name, "size": size} for name, size in zip(ROOMS, (20, 12, 8), strict=True)]


def manage(home, page=""):
    return Browser().get(home.manage_url + page)


def send(page, action, **typed):
    form = next(form for form in page.forms if action in form["action"])
    landed = page.browser.post(form["action"], form["fields"] | typed)
    assert landed.response.redirect_chain, "Every POST redirects."
    return landed


def test_who_has_bid_comes_before_any_link(home):
    home.bid("Ana")
    page = manage(home)
    assert "1 of 3 has bid. Waiting for Ben and Chloe. Ana ✓ has bid Ben not joined yet" in page.text
    assert page.html.index("1 of 3") < page.html.index(home.join_url)


def test_the_day_to_bid_by_is_shown_to_all_who_wait_or_are_waited_for(transactional_db):
    home = Home(bid_by="2099-01-31")
    home.bid("Ana")
    pages = [
        manage(home),
        as_member(home, "Ana"),
        as_member(home, "Ben"),
        *map(Browser().get, (home.join_url, home.result_url)),
    ]
    assert all("Bids are due by Jan 31, 2099." in page.text for page in pages)
    assert "Still to bid, by Jan 31, 2099: Ben and Chloe." in pages[1].text
    assert home.join_url not in pages[-1].html
    assert "Everyone was given until Jan 31, 2099" in as_member(home, "Ana", "go-ahead/").text
    home.edit(bid_by="2020-01-31")
    assert "Bids were due by Jan 31, 2020." in as_member(home, "Ana").text


def test_a_bidder_goes_ahead_after_two_days_of_anothers_silence(home):
    home.all_bid({name: BIDS[name] for name in ("Ana", "Ben")})
    assert "now" not in str(as_member(home, "Ana", "go-ahead/").press("yes").forms)
    assert "The others may go ahead without you." in as_member(home, "Chloe").text
    Round.objects.update(ahead_since=F("ahead_since") - SILENCE)
    assert "The starting prices stood in for Chloe" in as_member(home, "Ana").press("now").text


def test_a_yes_on_a_stale_page_closes_nothing(home):
    home.bid("Ana")
    stale = as_member(home, "Ana", "go-ahead/")
    home.bid("Ben")
    assert "Who is missing has just changed." in stale.press("yes").text
    assert home.state.round.ahead_since is None


@pytest.mark.slow
def test_a_vacant_place_is_advertised_and_then_named(transactional_db):
    home = Home(people=["Ana", "Ben", {"vacant": True}], first_day="2099-01-01")
    home.all_bid({name: BIDS[name] for name in ("Ana", "Ben")})
    assert 'value="New housemate"' not in Browser().get(home.join_url).html
    assert "Fix the rents now" in as_member(home, "Ana").text
    for name in ("Ana", "Ben"):
        agree_to_go_ahead(home.member(name))
    assert re.search(r"Rents to advertise Attic \$\S+ Garden room \$\S+ Box room \$", manage(home).text)
    form = manage(home, f"places/{home.state.members[2].pk}/")
    refused = send(form, "places", name="Di", first_day="2098-01-01")
    assert ("before the house’s first day" in refused.error_at("first_day"), refused.fields["name"]) == (True, "Di")
    assert "Send Di the join link." in send(refused, "places", first_day="").text
    assert "Pick your room" in as_member(home, "Di").text
    assert "Everyone’s room is settled." in manage(home).press("close").text
    assert "may still change" not in as_member(home, "Ana").text


def test_rents_by_size_show_at_once_and_a_wrong_choice_of_rooms_loses_nothing(transactional_db):
    home = Home(rooms=SIZED)
    home.bid("Ana")
    for page in (manage(home), as_member(home, "Ana")):
        assert "Rents by size Attic $1,250 Garden room $950 Box room $800" in page.text
    setup = home.state.setup
    rooms = {f"room-{person.id}": str(room.id) for person, room in zip(setup.people, setup.rooms, strict=True)}
    last = f"room-{setup.people[2].id}"
    form = manage(home, "by-size/")
    assert "1 bid is in already. It will not count." in form.text
    refused = send(form, "by-size", **rooms | {last: ""})
    assert "Choose a room for Chloe." in refused.text
    assert "Fine-tune by bids" in send(refused, "by-size", **{last: rooms[last]}).text
    assert home.rents() == [125000, 95000, 80000]
    assert "I agree" in as_member(home, "Ben").text


def test_rents_by_size_show_their_common_part_where_it_matters_who_lives_where(transactional_db):
    home = Home(rooms=SIZED, people=["Ana", "Ben", {"name": "Chloe", "heads": 2}])
    assert "Attic $750 Garden room $450 Box room $300 Common part" in manage(home).text


@pytest.mark.slow
@pytest.mark.parametrize("finds_none", [False, True])
def test_a_new_round_keeps_the_agreement_and_downloads_and_can_be_cancelled(home, finds_none):
    before = home.all_bid().rents()
    send(manage(home, "round/"), "round")
    if finds_none:
        home.all_bid(budget="900")
        assert "The new round found no split, so this one still stands." in Browser().get(home.result_url).text
        assert "The earlier split still stands." in as_member(home, "Ana").text
    shared = Browser().get(home.result_url)
    for tail in ("agreement/", "result.csv", "result.json"):
        assert home.result_url + tail in shared.html
        assert shared.browser.client.get(home.result_url + tail).status_code == 200
    assert home.manage_url + "round/cancel/" in manage(home, "bids/").html
    page = manage(home, "round/cancel/")
    assert "The round is cancelled." in send(page, "cancel").text
    assert "There is no new round to cancel" in send(page, "cancel").text
    assert (home.state.status, home.rents()) == ("ready", before)


def test_a_new_round_asked_for_twice_is_one_round(home):
    form = manage(home.all_bid(), "round/")
    send(form, "round")
    assert "A round is open already." in send(form, "round").text
    assert home.state.round.number == 2


def test_the_manage_page_names_the_ways_to_close_the_gap(transactional_db):
    assert "Set minimum rents that add up to the rent" in manage(Home(rule="strategy-proof").all_bid()).text


def test_an_inheritance_hears_of_no_rents_rooms_or_housemates(transactional_db):
    home = Home(rent="-9000", rooms=[], extras=["Piano", "Clock"], name="Estate")
    pages = [manage(home)]
    home.member("Ben")
    home.bid("Ana", [], extra_bids=["900", "100"])
    pages += [manage(home), as_member(home, "Ana"), as_member(home, "Ana", "go-ahead/")]
    agree_to_go_ahead(home.member("Ana"))
    pages += [manage(home), manage(home, "round/"), manage(home, "delete/")]
    home.edit(rent="-8000", rooms=[], extras=["Piano", "Clock"], name="Estate")
    for page in (*pages, Browser().get(home.result_url)):
        assert not re.findall(r".{20}\b(?:rents?|rooms?|housemates?)\b", page.text, re.IGNORECASE)


def test_without_javascript_a_waiting_page_stays_as_it_is_read(home):
    home.bid("Ana")
    for page in (manage(home), as_member(home, "Ana"), Browser().get(home.result_url)):
        assert ("refresh" in page.html, "Check again" in page.text) == (False, True)


def test_a_form_that_comes_too_late_redirects_and_says_why(home):
    home.all_bid()
    books = as_member(home, "Ana", "books/")
    open_new_round(home.house)
    assert "This round has no result yet." in send(books, "books", do="open").text
