"""Whoever opens the home at an odd moment gets one heading, and a way on."""

import pytest

from rentsplit.houses.members.organiser import say_who_organises
from rentsplit.houses.rounds.lifecycle import open_new_round
from tests.timeline.flat import BIDS, Flat
from tests.web.reader import Browser, as_member

PAGES = ("", "house/", "share/", "proposal/", "bids/", "settings/", "history/")


def organiser_has_left(flat, today):
    flat.change("leave", person="Ana", last_day="2027-01-31")
    today("2027-02-10")
    flat.change("rent", rent="2300", first_day="2027-03-01")
    assert "Proposal" not in as_member(flat, "Ana").text
    assert "A new rent from March 1?" in as_member(flat, "Ana", "house/").text
    return ["Ana"]


def newcomer_waits_for_their_rent(flat, today):
    flat.change("leave", person="Cy", last_day="2027-01-31")
    flat.change("arrive", person="Dan", room="Box", first_day="2027-02-01", rent="500")
    return ["Cy", "Dan"]


def leaver_has_no_part_in_a_round(flat, today):
    today("2027-01-10")
    flat.change("leave", person="Cy", last_day="2027-01-31")
    open_new_round(flat.house)
    return ["Cy", "Ana"]


def later_round_finds_no_split(flat, today):
    today("2027-01-10")
    open_new_round(flat.house)
    flat.all_bid(BIDS, budget="500")
    return ["Ana", "Ben"]


@pytest.mark.parametrize(
    "moment",
    [organiser_has_left, newcomer_waits_for_their_rent, leaver_has_no_part_in_a_round, later_round_finds_no_split],
)
def test_every_page_of_the_home_has_one_heading_and_its_tabs(moment, today):
    flat = Flat(deposit="2200")
    say_who_organises(flat.house, "Ana", [flat.member("Ana")])
    readers = [(as_member(flat, name).browser, flat.url(name)) for name in moment(flat, today)]
    for browser, home in [*readers, (Browser(), flat.manage_url)]:
        for tail in (tail for tail in PAGES if tail != "share/" or home != flat.manage_url):
            page = browser.get(home + tail)
            assert (page.status, page.html.count("<h1"), 'class="tabs"' in page.html) == (200, 1, True), (home, tail)
