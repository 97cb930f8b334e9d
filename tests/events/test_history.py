"""History: what it says of an edit, on which day, and that a long one costs no more than a short one."""

import json
import re
from datetime import UTC, date, datetime

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.utils import timezone

from rentsplit.houses.events.differences import told
from rentsplit.houses.events.recording import record
from rentsplit.houses.models import Event, House
from rentsplit.houses.setup.events import Renamed
from tests import rest
from tests.cast import BIDS, ROOMS, Home, body
from tests.web.reader import Browser

EVENING_IN_NEW_YORK = datetime(2027, 3, 2, 2, 30, tzinfo=UTC)


def rename_often(home, times):
    for number in range(times):
        record(home.house, Renamed(name=f"N{number + 1}", before=f"N{number}"))


def test_history_says_what_an_edit_changed(home):
    home.bid("Ana")
    rooms = [{"name": "Attic", "max_rent": "1400"}, *ROOMS[1:], "Cellar"]
    home.edit(rent="3300", rooms=rooms, people=["Ana", "Ben", "Di"], rule="min-max-rent")
    text = home.history()[0].text
    for said in ("Total: $3,300, was $3,000.", "Added: Di.", "Removed: Chloe.", "Added: Cellar.", "Rule: “"):
        assert said in text
    assert "Attic · Maximum rent: $1,400, was none." in text


def test_history_says_which_terms_changed(home):
    home.all_bid().edit(first_day="2099-01-31", deposit="900", period="week", bills=[{"name": "Gas", "amount": 30}])
    said = "Period: per week, was per month. First day: Jan 31, 2099, was none. Bills: Gas $30 a week, was none."
    assert f"{said} Deposit: $900" in home.history()[0].text


@pytest.mark.parametrize(
    ("code", "digits", "stored", "said"),
    [
        ("USD", 2, "Flat 2, gas 30.00, Water 9.50", "Flat 2, gas $30, Water $9.50"),
        ("JPY", 0, "Flat 2, gas 3000 JPY", "Flat 2, gas ¥3,000"),
    ],
)
def test_bills_in_the_history_have_their_currency(code, digits, stored, said):
    figures = {"currencies": [{"code": code, "digits": digits}] * 2, "periods": ["month"] * 2, "rooms": True}
    figures["differences"] = [{"field": "bills", "of": "", "before": "", "after": stored}]
    assert list(told(figures)) == [f"Bills: {said} a month, was none."]


def test_the_record_of_a_huge_edit_is_small(transactional_db):
    names = [f"{'Long name ' * 7}{number}" for number in range(100)]
    home = Home(rent=10_000, rooms=names, people=names)
    home.bid(names[0], [100] * 100)
    home.edit(rent=10_000, rooms=[{"name": name, "min_rent": 1} for name in names], people=names)
    assert home.history()[0].text.endswith("And 92 more changes.")
    assert len(json.dumps(Event.objects.get(kind="restart").figures)) < 2000


def test_a_page_costs_the_same_however_long_the_past(home):
    def cost():
        with CaptureQueriesContext(connection) as queries:
            page = Browser().get(home.result_url)
        return len(queries), page.html.count("<li"), len(page.html) // 500

    rename_often(home.all_bid(), 20)
    short = cost()
    rename_often(home, 400)
    assert cost() == pytest.approx(short, abs=1)


def test_the_pages_of_history_hold_every_entry_once(home):
    rename_often(home, 230)
    address, names = home.result_url, []
    while address:
        page = Browser().get(address)
        names += re.findall(r"to “N(\d+)”", page.text)
        address = next(iter(re.findall(r'href="([^"]*/history/[^"]*)"', page.html)), None)
    assert names == [str(number) for number in range(230, 0, -1)]


def test_the_apis_history_is_whole_for_an_ordinary_house_and_else_leads_to_the_rest(home):
    house = rest.House(home.house.public_id)
    rename_often(home, 200)
    assert (len(house.get("result/")["history"]), house.get("result/")["history_before"]) == (200, None)
    rename_often(home, 5)
    older = house.get(f"history/?before={house.get('result/')['history_before']}")
    assert (len(older["history"]), older["history_before"]) == (5, None)
    assert house.send("GET", "history/?before=x").status_code == 400


def test_an_american_evening_is_not_tomorrow(transactional_db, monkeypatch):
    house = rest.House.create(body(time_zone="America/New_York"))
    for name, bids in BIDS.items():
        house.claim(name)
        house.do("PUT", "bid/", {"bids": bids}, name)
    house.do("POST", "rounds/", who="organiser")
    Event.objects.update(at=EVENING_IN_NEW_YORK)
    monkeypatch.setattr(timezone, "now", lambda: EVENING_IN_NEW_YORK)
    assert "Mar 1, 2027 The organiser opened round 2." in Browser().get(f"/h/{house.id}/").text
    assert House.objects.get().today == date(2027, 3, 1)
    assert house.do("PATCH", "", {"name": "Oak Street"}, "organiser")["time_zone"] == "America/New_York"
    assert house.do("PATCH", "", {"time_zone": "Asia/Tokyo"}, "organiser")["change"] == "wording"
    assert House.objects.get().today == date(2027, 3, 2)


@pytest.mark.parametrize("zone", ["Mars/Olympus", "America", 5])
def test_an_unknown_time_zone_is_refused_with_an_example(transactional_db, zone):
    answer = rest.send("POST", "houses/", body(time_zone=zone))
    assert (answer.status_code, "America/New_York" in answer.json()["errors"]["time_zone"][0]) == (400, True)


def test_nothing_new_is_one_query_and_no_body(home, client, django_assert_num_queries):
    status = f"{home.result_url}status/"
    seen = {"If-None-Match": client.get(status)["ETag"]}
    with django_assert_num_queries(1):
        assert client.get(status, headers=seen).status_code == 304
    home.member("Ana")
    assert client.get(status, headers=seen).status_code == 200
