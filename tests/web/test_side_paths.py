"""One step off the plain path, every page still says what is true and what to do next."""

import re

import pytest

from rentsplit.houses.rounds.latecomers import close_choice
from rentsplit.houses.rounds.lifecycle import take_rents_by_size
from tests.cast import BIDS, ROOMS, Home, propose_new_rent
from tests.setup.test_form import PLAIN
from tests.web.reader import Browser, as_member

pytestmark = pytest.mark.django_db(transaction=True)
UNSETTLED = "Chloe can still pick any room. Somebody may then move"


def without_chloe():
    home = Home().all_bid({name: BIDS[name] for name in ("Ana", "Ben")})
    as_member(home, "Ana", "go-ahead/").press("yes")
    as_member(home, "Ben").press("yes")
    return home


@pytest.mark.slow
def test_agreement_chat_message_and_reveal_say_that_rooms_may_change_until_the_pick():
    home = without_chloe()

    def told():
        message = Browser().get(home.result_url).html.partition('<textarea id="message"')[2]
        pages = (home.result_url + "agreement/", home.join_url + "phone/reveal/")
        return [UNSETTLED in text for text in (message, *(Browser().get(url).text for url in pages))]

    assert all(told())
    as_member(home, "Chloe").press("pick", {"room": home.state.setup.rooms[0].id})
    assert not any(told())


@pytest.mark.slow
def test_a_straggler_picks_first_and_agrees_afterwards():
    home = without_chloe()
    page = as_member(home, "Chloe")
    assert "I agree" not in page.text
    assert "I agree" in page.press("pick", {"room": home.state.setup.rooms[2].id}).text


@pytest.mark.slow
def test_a_proposal_says_that_it_would_end_the_pick():
    home = without_chloe()
    propose_new_rent(home.state, 310000)
    assert "If it stands, nobody picks a room any more." in as_member(home, "Chloe").text
    home.all_accept()
    assert "Pick your room" not in as_member(home, "Chloe").text


def test_a_housemate_not_yet_found_is_not_spoken_of_by_name():
    home = Home(people=["Ana", "Ben", {"vacant": True}]).all_bid({name: BIDS[name] for name in ("Ana", "Ben")})
    text = as_member(home, "Ana", "go-ahead/").text
    assert "Each room gets a rent to advertise." in text
    assert "New housemate picks" not in text


@pytest.mark.slow
def test_a_split_names_the_rule_only_if_the_rule_made_it():
    rule = "Best for the worst off"
    assert rule in Browser().get(Home().all_bid().result_url).text
    assert rule not in Browser().get(without_chloe().result_url).text
    home = Home(rooms=[{"name": name, "size": size} for name, size in zip(ROOMS, (20, 14, 9), strict=True)])
    take_rents_by_size(home.state, {0: 0, 1: 1, 2: 2})
    assert rule not in Browser().get(home.result_url).text


def test_the_owner_of_a_name_learns_that_a_wrong_tappers_bid_counted_and_what_to_do():
    home = Home().all_bid()
    as_member(home, "Chloe", "not-me/").press("free")
    text = Browser().get(home.join_url).press("Chloe").text
    assert "A bid in your name counted" in text
    assert "ask the organiser for a new round" in text


def test_only_the_organisers_own_page_leads_to_the_settings():
    manage = Browser().get("/new/").press("save", PLAIN)
    assert '/settings/"' in manage.press("Ana").press("start").html
    join_url = re.search("/join/[^/]+/", manage.html)[0]
    assert not re.search("/manage/|/settings/", Browser().get(join_url).press("Ben").press("start").html)


def test_one_phone_says_how_to_go_on_without_somebody():
    home = Home()
    first = Browser().get(home.join_url + "phone/")
    assert "Somebody is not here" not in first.text
    assert "tap “Stop waiting”" in first.press("Ana").press("start").press("end", {"pin": "4711"}).text


def test_the_join_link_invites_to_bid_only_while_bids_are_taken():
    home = Home()
    assert "make your private bid:" in Browser().get(home.manage_url).html
    home.all_bid()
    for page in ("", "shared-links/"):
        assert "make your private bid:" not in Browser().get(home.manage_url + page).html


def test_an_inheritance_without_a_name_is_not_called_a_house():
    home = Home(rent="-9000", rooms=[], extras=["Piano", "Car"])
    for url in (home.join_url, home.result_url, home.manage_url):
        html = Browser().get(url).html
        assert not [words for words in ("Our house", "Manage the house", "Edit the house") if words in html]


def test_a_second_tap_on_propose_leads_to_the_proposal():
    home = Home().all_bid()
    amounts = {f"shares.{person}.rent": rent for person, rent in enumerate(["1100", "1000", "900"])}
    review = as_member(home, "Ana", "adjust/").press("review", amounts)
    for _tap in range(2):
        assert "Ana proposes a change" in review.press("send").text
    other = review.press("send", {"shares.0.rent": "1101", "shares.1.rent": "999"})
    assert "Another proposal is open." in other.text
    late = as_member(home, "Ben", "adjust/")
    assert (late.status, "Another proposal is open." in late.text, "Accept" in late.text) == (200, True, True)


@pytest.mark.slow
def test_a_refusal_from_a_stale_page_does_not_look_like_a_success():
    home = without_chloe()
    page = as_member(home, "Chloe")
    close_choice(home.house)
    late = page.press("pick", {"room": home.state.setup.rooms[0].id})
    assert 'role="alert"><p class="error">There is no room left to pick' in late.html
