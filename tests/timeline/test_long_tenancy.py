"""A long tenancy is read in pages."""

import re
from datetime import date, timedelta
from itertools import pairwise

import pytest

from rentsplit.houses.timeline import stints as timeline
from tests.timeline.flat import Flat
from tests.web.reader import Browser, as_member

pytestmark = pytest.mark.slow
TENANTS = ["Cy", "Dan", "Eve", "Fay", "Gus"]


@pytest.fixture
def flat(monkeypatch):
    """The box room changes hands on the first of March, April, May and June. A page holds three such days."""
    monkeypatch.setattr(timeline, "DAYS_OF_CHANGE", 3)
    flat = Flat(deposit="2200")
    for month, (leaver, newcomer) in enumerate(pairwise(TENANTS), 3):
        first_day = date(2027, month, 1)
        flat.change("leave", person=leaver, last_day=str(first_day - timedelta(days=1)))
        flat.change("arrive", person=newcomer, room="Box", first_day=str(first_day))
    return flat


def older(page):
    found = re.search(r'href="(\?day=[^"]+)#past" rel="prev"', page.html)
    return found and page.browser.get(page.response.request["PATH_INFO"] + found[1])


def test_the_pages_of_the_timeline_hold_each_day_and_each_change_once(flat):
    latest = flat.get("timeline/")
    earliest = flat.get(f"timeline/?day={latest['earlier']}")
    stints = [
        {one["person"]: [(stint["first_day"], stint["last_day"]) for stint in one["stints"]] for one in page["people"]}
        for page in (earliest, latest)
    ]
    assert [page["Ana"] for page in stints] == [[("2027-01-01", "2027-03-31")], [("2027-04-01", None)]]
    assert [[name for name in page if name in TENANTS] for page in stints] == [TENANTS[:2], TENANTS[2:]]
    assert (len(earliest["changes"]), len(latest["changes"]), earliest["earlier"]) == (2, 6, None)


def test_a_page_says_that_it_cuts_stays_short_and_leads_to_the_one_before(flat):
    latest = as_member(flat, "Ana", "timeline/")
    assert "only the days from Apr 1, 2027 on" in latest.text
    assert "only the days from Jan 1, 2027 to Mar 31, 2027" in older(latest).text
    assert "Ana Attic, $900 a month, all this time" in latest.text
    assert "Ana Attic, $900 a month, from Jan 1, 2027 Ben" in older(latest).text
    assert "Dan Box, $600 a month, from Mar 1, 2027 to Mar 31, 2027" in older(latest).text
    assert ("Dan" in latest.text, "Eve" in older(latest).text, older(older(latest))) == (False, False, None)
    assert "only the days" not in as_member(Flat(), "Ana", "timeline/").text


@pytest.mark.parametrize(("tail", "words"), [("changes/", "Dan has Box"), ("deposit/", "Dan pays Cy $600")])
def test_older_changes_and_buy_outs_are_on_the_next_page(flat, tail, words):
    latest = Browser().get(flat.manage_url + tail)
    assert (words in latest.text, "Gus" in latest.text, words in older(latest).text) == (False, True, True)
    assert older(older(latest)) is None


def test_no_link_leads_to_a_page_without_changes(flat, monkeypatch):
    monkeypatch.setattr(timeline, "DAYS_OF_CHANGE", 4)
    assert [older(Browser().get(flat.manage_url + tail)) for tail in ("changes/", "deposit/")] == [None, None]


def test_somebody_who_left_long_ago_finds_their_own_stay_on_the_first_page(flat, today):
    today("2028-01-01")
    found = flat.get("timeline/", "Dan")
    assert [(stint["first_day"], stint["last_day"]) for stint in found["people"][0]["stints"]] == [
        ("2027-03-01", "2027-03-31")
    ]
    assert found["earlier"] is None
    assert "Dan pays Cy" in as_member(flat, "Dan", "deposit/").text


def test_ones_own_past_comes_in_pages_without_the_changes_of_others(flat, monkeypatch):
    monkeypatch.setattr(timeline, "OWN_SHARES_A_PAGE", 2)
    for month, rent in ((7, "2500"), (8, "2800")):
        flat.agreed("rent", rent=rent, first_day=f"2027-{month:02}-01")
    pages = [[row["share"]["rent"] for row in flat.get(f"past/?page={page}", "Ana")] for page in (1, 2, 3)]
    assert pages == [["1100.00", "1000.00"], ["900.00"], []]
    assert "page" in flat.expect(400, "get", "past/?page=0", who="Ana")["errors"]
