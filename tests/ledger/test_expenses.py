"""Whose an expense is, and who may do what to it."""

import csv
import io
from decimal import Decimal

import pytest
from django.test import Client

from rentsplit.houses.models import Entry, Member
from rentsplit.problem import limits

from .house import Shared, parts

JANUARY = {"first_day": "2027-01-01", "last_day": "2027-01-30"}


def test_a_vacuum_cleaner_is_paid_once_and_its_buyer_gets_the_rest_back():
    house = Shared()
    assert house.balances() == {"Ana": 0, "Ben": 0, "Cy": 0}
    made = house.spend("120", "Ben")
    assert (made["payer"], made["entered_by"], made["day"]) == ("Ben", "Ben", "2026-12-20")
    assert house.balances() == {"Ana": -40, "Ben": 80, "Cy": -40}
    assert house.balances("2026-12-19") == {"Ana": 0, "Ben": 0, "Cy": 0}


def test_a_bill_splits_itself_by_days_and_follows_a_corrected_arrival():
    people = ["Ana", "Ben", {"name": "Cy", "first_day": "2027-08-24"}]
    house = Shared(first_day="2027-08-01", people=people)
    bill = house.spend("150", first_day="2027-08-15", last_day="2027-09-13")
    assert parts(bill) == {"Ana": "57.50", "Ben": "57.50", "Cy": "35.00"}
    assert [(run["last_day"], len(run["people"])) for run in bill["working"]] == [("2027-08-23", 2), ("2027-09-13", 3)]
    people = [{"name": "Ana"}, {"name": "Ben"}, {"name": "Cy", "first_day": "2027-08-15"}]
    house.expect(200, "patch", "", {"people": people})
    assert house.parts(bill) == {"Ana": "50.00", "Ben": "50.00", "Cy": "50.00"}


def test_parts_follow_a_leaver_and_the_taking_back_but_given_proportions_do_not():
    house = Shared()
    bill = house.spend("90", **JANUARY)
    fixed = house.spend("90", parts=[{"person": "Ana", "weight": 1}, {"person": "Cy", "weight": "2"}], **JANUARY)
    left = house.change("leave", person="Cy", last_day="2027-01-10")
    assert house.parts(bill) == {"Ana": "40.00", "Ben": "40.00", "Cy": "10.00"}
    assert house.parts(fixed) == {"Ana": "30.00", "Cy": "60.00"}
    house.expect(204, "delete", f"changes/{left['id']}/")
    assert house.parts(bill) == {"Ana": "30.00", "Ben": "30.00", "Cy": "30.00"}


@pytest.mark.slow
def test_each_way_of_dividing():
    house = Shared()
    house.expect(
        201,
        "post",
        "changes/",
        {"kind": "away", "person": "Ben", "first_day": "2027-01-11", "last_day": "2027-01-20"},
        "Ben",
    )

    def given(way, *values):
        return {"parts": [{"person": name, way: value} for name, value in zip(("Ana", "Ben"), values, strict=True)]}

    for amount, more, expected in [
        ("90", {"by": "use", **JANUARY}, (35, 20, 35)),
        ("90", JANUARY, (30, 30, 30)),
        ("220", {"by": "rent"}, (90, 70, 60)),
        ("90", {"by": "use", "people": ["Ben"], "day": "2027-01-15"}, (0, 90, 0)),
        ("90", {"people": ["ben", "Cy"]}, (0, 45, 45)),
        ("90", {"first_day": "2026-12-01", "last_day": "2027-01-02"}, (30, 30, 30)),
        ("-90", {}, (-30, -30, -30)),
        ("80", given("percent", "12.5", "87.5"), (10, 70, 0)),
        ("80", given("amount", "100", "-20"), (100, -20, 0)),
        ("80", given("weight", 0, 3), (0, 80, 0)),
    ]:
        found = parts(house.spend(amount, **more))
        assert tuple(Decimal(found.get(name, 0)) for name in ("Ana", "Ben", "Cy")) == expected, more


@pytest.mark.slow
def test_the_spare_cent_goes_round_whatever_is_paid_between():
    house = Shared(first_day=None)
    for _turn in range(3):
        house.spend("10")
        house.pay("Ben", "Ana", "1")
        house.pay("Ben", "Ana", "1")
    assert house.balances() == {"Ana": 14, "Ben": -4, "Cy": -10}


@pytest.mark.slow
def test_bad_input_names_its_field_and_enters_nothing():
    house = Shared()
    for more, field, words in [
        ({"amount": None}, "amount", "Type an amount"),
        ({"amount": "0"}, "amount", "other than zero"),
        ({"name": " "}, "name", "what it was for"),
        ({"payer": "Zed"}, "payer", "Pick one"),
        ({"people": []}, "people", "at least one"),
        ({"first_day": "2027-01-01"}, "last_day", "or neither"),
        ({"first_day": "2027-01-02", "last_day": "2027-01-01"}, "last_day", "before the first"),
        ({"first_day": "2026-01-01", "last_day": "2026-02-01"}, "first_day", "Nobody lived here"),
        ({"parts": [{"person": "Ana", "amount": "9"}]}, "parts", "add up to 9.00, and the expense is 10.00"),
        ({"parts": [{"person": "Ana", "percent": 90}]}, "parts", "add up to 90%"),
        ({"parts": [{"person": "Ana", "weight": 0}]}, "parts", "at least one"),
        ({"parts": []}, "parts", "at least one"),
        ({"parts": [{"person": "Ana", "weight": 1}, {"person": "Ben", "amount": 1}]}, "parts", "same way"),
        ({"parts": [{"person": "Ana", "weight": 1}, {"person": "ana", "weight": 1}]}, "parts.1.person", "twice"),
    ]:
        assert words in house.spend(**{"amount": "10", **more}, status=400)["errors"][field][0]
    assert "same person" in house.pay("Ana", "ana", "5", status=400)["errors"]["to"][0]
    assert "above zero" in house.pay("Ana", "Ben", "-5", status=400)["errors"]["amount"][0]
    assert "who paid" in house.spend("5", "organiser", 400)["errors"]["payer"][0]
    assert not Entry.objects.exists()


def test_past_the_limit_nothing_more_is_entered(monkeypatch):
    assert limits.ENTRIES > 20_000
    monkeypatch.setattr(limits, "ENTRIES", 1)
    house = Shared()
    house.spend("1")
    assert house.pay("Ben", "Ana", "1", status=409)["code"] == "too_many_entries"


def test_a_repeated_request_makes_one_entry():
    house = Shared()
    headers = {
        "Authorization": f"Bearer {house.tokens['Ana']}",
        "Idempotency-Key": "0b9f7c1e-52d4-4a86-9e33-c7d1f0a2b645",
    }
    path, body = f"/api/v1/houses/{house.house.public_id}/expenses/", {"name": "Tea", "amount": "3"}
    first, second = (Client().post(path, body, "application/json", headers=headers) for _try in range(2))
    assert (first.status_code, first.json()) == (second.status_code, second.json())
    assert Entry.objects.count() == 1


@pytest.mark.slow
def test_maker_payer_and_organiser_alter_an_entry_on_record_and_with_undo():
    house = Shared()
    entry = house.spend("90", "Ana", payer="Ben")["id"]
    edit = {"name": "Gas", "amount": "60"}
    house.expect(403, "put", f"expenses/{entry}/", edit, "Cy")
    house.expect(403, "delete", f"entries/{entry}/", who="Cy")
    house.expect(404, "put", f"payments/{entry}/", {"from": "Ana", "to": "Ben", "amount": "1"})
    assert house.expect(200, "put", f"expenses/{entry}/", edit, "Ana")["payer"] == "Ben"
    assert house.expect(409, "put", f"expenses/{entry}/", edit | {"amount": "5", "revision": 1})["code"] == "changed"
    assert house.balances()["Ben"] == 40
    house.expect(200, "post", f"entries/{entry}/undo/", {"revision": 2}, "Ben")
    house.expect(409, "post", f"entries/{entry}/undo/", {"revision": 2}, "Ben")
    assert house.balances()["Ben"] == 60
    house.expect(204, "delete", f"entries/{entry}/")
    assert house.balances()["Ben"] == 0
    assert [edit["by"] for edit in house.expect(200, "post", f"entries/{entry}/undo/", {})["edits"]] == [
        "Ana",
        "Ben",
        None,
        None,
    ]
    assert house.balances()["Ben"] == 60
    assert house.told()[-4:-1] == [
        "Ana edited “Gas”: $60. It was $90.",
        "Ben put “Power” back as it was: $90. It was $60.",
        "The organiser removed “Power”: $90.",
    ]
    outsider = Client().get(f"/api/v1/houses/{house.house.public_id}/events/").content.decode()
    assert "Power" not in outsider


def test_a_payment_is_for_either_party_to_enter_and_remove():
    house = Shared()
    house.pay("Ben", "Ana", "5", who="Cy", status=403)
    entry = house.pay("Ben", "Ana", "5")["id"]
    assert house.balances() == {"Ana": -5, "Ben": 5, "Cy": 0}
    house.expect(403, "put", f"payments/{entry}/", {"from": "Ben", "to": "Cy", "amount": "5"}, "Ana")
    house.expect(403, "delete", f"entries/{entry}/", who="Cy")
    house.expect(204, "delete", f"entries/{entry}/", who="Ana")
    assert house.balances()["Ben"] == 0


@pytest.mark.slow
def test_a_leaver_sees_only_their_own_gets_a_late_bill_and_can_settle(today):
    house = Shared()
    house.change("leave", person="Cy", last_day="2027-01-10")
    for name in ("Ana", "Ben"):
        house.expect(204, "put", "pay-details/", {"text": f"Account of {name}"}, name)
    today("2027-03-01")
    other, late = house.spend("500", "Ana", name="Sofa"), house.spend("90", **JANUARY)
    assert [one["name"] for one in house.get("entries/", "Cy")["entries"]] == ["Power"]
    assert house.parts(late, "Cy") == {"Cy": "10.00"}
    assert "Ben" not in str([house.get(f"entries/{late['id']}/", "Cy"), house.get("balances/", "Cy")])
    assert b"Ben" not in house.send("get", "entries.csv", who="Cy").content
    house.expect(404, "get", f"entries/{other['id']}/", who="Cy")
    house.spend("5", "Cy", 403)
    assert house.balances(who="Cy") == {"Cy": -10}
    assert [one["person"] for one in house.get("pay-details/", "Cy")["details"]] == ["Ana"]
    house.pay("Cy", "Ana", "10")
    assert house.balances(who="Cy") == {"Cy": 0}
    assert house.get("pay-details/", "Cy")["details"] == []
    assert "Cy" not in house.balances()


def test_days_away_that_raise_the_others_parts_of_a_finished_month_need_their_yes(today):
    house = Shared()
    today("2027-02-10")
    bill = house.spend("90", by="use", people=["Ana", "Ben"], **JANUARY)
    away = {"kind": "away", "first_day": "2027-01-11", "last_day": "2027-01-20"}
    assert not house.expect(201, "post", "changes/", away | {"person": "Cy"}, "Cy")["proposal"]
    proposal = house.expect(201, "post", "changes/", away | {"person": "Ben"}, "Ben")["proposal"]
    assert house.parts(bill) == {"Ana": "45.00", "Ben": "45.00"}
    house.expect(200, "put", f"proposals/{proposal}/answer/", {"accept": True}, "Ana")
    assert house.parts(bill) == {"Ana": "60.00", "Ben": "30.00"}


def test_dates_that_would_leave_an_expense_to_nobody_are_refused():
    house = Shared()
    house.spend("90", first_day="2027-01-01", last_day="2027-01-05")
    assert "“Power”" in house.expect(400, "patch", "", {"first_day": "2027-01-06"})["errors"]["first_day"][0]
    house.spend("9", name="Key", people=["Cy"], day="2027-03-01")
    assert "“Key”" in house.refused("leave", person="Cy", last_day="2027-02-01")["last_day"][0]


def test_the_currency_stays_once_there_is_an_entry():
    house = Shared()
    house.expect(200, "patch", "", {"currency": "EUR"})
    house.spend("90")
    assert "entered in EUR" in house.expect(400, "patch", "", {"currency": "GBP"})["errors"]["currency"][0]


@pytest.mark.slow
@pytest.mark.parametrize("paid", [False, True])
def test_taking_back_an_arrival_keeps_a_newcomer_who_has_entries(paid, today):
    house = Shared()
    house.change("leave", person="Cy", last_day="2027-01-10")
    arrival = house.change("arrive", person="Dan", room="Box", first_day="2027-01-11")
    today("2027-02-01")
    house.spend("90", "organiser", payer="Dan" if paid else "Ana")
    house.expect(204, "delete", f"changes/{arrival['id']}/")
    assert Member.objects.filter(name="Dan").exists() == paid
    assert house.balances() == ({"Ana": -45, "Ben": -45, "Dan": 90} if paid else {"Ana": 45, "Ben": -45})


@pytest.mark.slow
def test_the_list_is_searched_and_paged_and_the_export_adds_up_to_the_balances(monkeypatch, today):
    monkeypatch.setattr("rentsplit.houses.ledger.listing.PAGE", 2)
    house = Shared()
    house.change("payer", person="Ana", first_day="2027-01-01")
    today("2027-02-10")
    for name, amount, day in [
        ("Öl (1+1)", "12.50", "2027-02-01"),
        ("=SUM(A1)", "-3", "2027-01-05"),
        ("Tea", "4", "2027-02-01"),
    ]:
        house.spend(amount, "Ben", name=name, day=day)

    def names(query=""):
        page = house.get(f"entries/?{query}")
        return [one["name"] for one in page["entries"]] + (
            names(f"{query}&before={page['before']}") if page["before"] else []
        )

    assert names() == ["Tea", "Öl (1+1)", "Rent", "=SUM(A1)", "Rent"]
    assert names("q=öl (1") == names("q=12,5") == ["Öl (1+1)"]
    assert names("q=ben tea") == ["Tea"]
    assert names("q=rent") == ["Rent", "Rent"]
    house.expect(400, "get", "entries/?before=soon")
    rows = list(csv.DictReader(io.StringIO(house.send("get", "entries.csv").content.decode("utf-8-sig"))))
    assert (rows[1]["What"], rows[1]["Amount"]) == ("'=SUM(A1)", "-3.00")
    assert {name: sum(Decimal(row[name]) for row in rows) for name in house.tokens} == house.balances("2027-02-17")
    assert [(one["fixed"], one["expenses"]) for one in house.get("balances/")["months"]] == [
        ("2200.00", "-3.00"),
        ("2200.00", "16.50"),
    ]
