"""The rent in the balances, the deposit's ticks, reminders, payment details, and deleting a house with money in it."""

from datetime import timedelta

import pytest
import segno
from django.db.models import F

from rentsplit.houses.members.motions import carry_out_due
from rentsplit.houses.models import Entry, Event, House, Member, Motion, Posting
from rentsplit.infra import outbox

from .house import Shared

IBAN = {"iban": "de89 3704 0044 0532 0130 00", "holder": "Ana Silva"}


def test_rent_and_bills_post_themselves_on_the_due_day_while_somebody_pays_them_for_all():
    house = Shared(due_day=5, bills=[{"name": "Net", "amount": "30"}])
    assert house.balances() == {"Ana": 0, "Ben": 0, "Cy": 0}
    house.change("payer", person="Ana", first_day="2027-02-01")
    house.change("bill", name="Gas", amount="60", payer="Ben", first_day="2027-03-01")
    assert house.balances("2027-02-04") == {"Ana": 0, "Ben": 0, "Cy": 0}
    assert house.balances("2027-02-05") == {"Ana": 1320, "Ben": -710, "Cy": -610}
    assert house.balances("2027-04-05") == {"Ana": 3920, "Ben": -2050, "Cy": -1870}
    house.change("leave", person="Ana", last_day="2027-03-31")
    assert house.balances("2027-04-05") == {"Ana": 2620, "Ben": -1350, "Cy": -1270}


def test_a_late_correction_of_a_paid_month_shows_in_the_balance(today):
    house = Shared()
    house.change("payer", person="Ana", first_day="2027-01-01")
    today("2027-02-20")
    house.pay("Ben", "Ana", "1400")
    house.pay("Cy", "Ana", "1200")
    house.change("leave", person="Cy", last_day="2027-02-14")
    assert house.balances("2027-02-20") == {"Ana": -150, "Ben": -150, "Cy": 300}


@pytest.mark.slow
def test_a_buy_out_and_a_payout_are_ticked_by_those_whom_they_concern():
    house = Shared(deposit="2200")
    house.change("leave", person="Cy", last_day="2027-01-31")
    house.change("arrive", person="Dan", room="Box", first_day="2027-02-01")
    bought, paid_out = {"from": "Dan", "to": "Cy", "paid": True}, {"to": "Ben", "paid": True}
    house.expect(403, "put", "deposit/paid/", bought, "Ben")
    house.expect(400, "put", "deposit/paid/", paid_out, "Ben")
    house.expect(204, "put", "deposit/paid/", bought, "Cy")
    house.expect(200, "put", "deposit/", {"returned": "2200"})
    house.expect(204, "put", "deposit/paid/", paid_out, "Ben")

    def ticks():
        account = house.get("deposit/")
        return [one["paid"] for one in (*account["buy_outs"], *account["payouts"])]

    assert ticks() == [True, False, True, False]
    assert not any(house.balances().values())
    house.expect(200, "put", "deposit/", {"returned": "1100"})
    assert ticks() == [True, False, False, False]
    house.expect(204, "put", "deposit/paid/", bought | {"paid": False}, "Dan")
    assert not any(ticks())


def test_payment_details_are_checked_and_go_with_the_link():
    house = Shared(currency="EUR")
    for field, bad in [
        ("iban", IBAN | {"iban": "DE88 3704 0044 0532 0130 00"}),
        ("iban", IBAN | {"iban": "my bank"}),
        ("holder", {"iban": IBAN["iban"]}),
        ("link", {"link": "http://pay.example/ana"}),
        ("link", {"link": "javascript:alert(1)"}),
        ("link", {"link": "https://bank.example@other.example/"}),
    ]:
        assert list(house.expect(400, "put", "pay-details/", bad, "Ana")["errors"]) == [field]
    house.expect(409, "get", "pay-details/code.svg?to=Ana&amount=5", who="Ben")
    house.expect(204, "put", "pay-details/", IBAN | {"link": "https://pay.example/@ana"}, "Ana")
    assert house.get("pay-details/", "Ben")["details"][0]["iban"] == "DE89370400440532013000"
    assert house.told()[-1] == "Ana changed their payment details."
    assert "3704" not in str(list(Event.objects.values_list("figures")))
    house.expect(201, "post", "new-token/", who="Ana")
    assert house.get("pay-details/", "Ben")["details"] == []


@pytest.mark.parametrize("currency", ["EUR", "GBP"])
def test_the_bank_code_holds_the_amount_in_a_euro_house_only(currency, monkeypatch):
    encoded, make = [], segno.make_qr
    monkeypatch.setattr(segno, "make_qr", lambda data, **more: encoded.append(data) or make(data, **more))
    house = Shared(currency=currency, name="木" * 80)
    house.expect(204, "put", "pay-details/", IBAN | {"holder": "é木" * 35}, "Ana")
    response = house.send("get", "pay-details/code.svg?to=Ana&amount=942.40", who="Ben")
    assert response.status_code == (200 if currency == "EUR" else 409)
    assert [data.decode().split("\n")[6:8] for data in encoded] == [["DE89370400440532013000", "EUR942.4"]] * (
        currency == "EUR"
    )


def test_a_reminder_is_mailed_once_a_day_and_a_leaver_hears_of_a_late_bill(today, mailbox):
    house = Shared()
    house.change("leave", person="Cy", last_day="2027-01-10")
    today("2027-02-01")
    for name in ("Ben", "Cy"):
        Member.objects.filter(name=name).update(email=f"{name}@example.org")
    house.spend("91.23", first_day="2027-01-01", last_day="2027-01-30")
    assert house.expect(409, "post", "balances/reminder/", {"person": "Ana"}, "Ben")["code"] == "owes_nothing"
    house.expect(204, "post", "balances/reminder/", {"person": "Ben"}, "Ana")
    assert house.expect(409, "post", "balances/reminder/", {"person": "Ben"})["code"] == "not_mailed"
    Event.objects.update(at=F("at") - timedelta(days=1))
    house.expect(204, "post", "balances/reminder/", {"person": "Ben"})
    assert outbox.drain(30)
    assert [(one["To"], one["Subject"]) for one in mailbox.messages] == [
        ("Cy@example.org", "Your balance has changed"),
        *[("Ben@example.org", "Time to settle up")] * 2,
    ]


@pytest.mark.slow
@pytest.mark.parametrize("end", ["all say yes", "a week passes", "the creditor refuses"])
def test_deleting_a_house_with_entries_is_for_no_one_person(end):
    house = Shared()
    house.spend("90", "Cy")
    Event.objects.update(at=F("at") - timedelta(days=31))
    path = f"motions/{house.expect(202, 'delete', '')['id']}/answer/"
    house.expect(409, "put", path, {"accept": False}, "Ben")
    if end == "all say yes":
        for name in house.tokens:
            assert House.objects.exists()
            assert house.send("put", path, {"accept": True}, name).status_code < 300
    else:
        if end == "the creditor refuses":
            assert house.send("put", path, {"accept": False}, "Cy").status_code < 300
        for _step in range(2):
            assert House.objects.exists()
            Motion.objects.update(at=F("at") - timedelta(days=4), look_at=F("look_at") - timedelta(days=4))
            carry_out_due()
    assert {one.objects.exists() for one in (House, Entry, Posting)} == {end == "the creditor refuses"}


def test_a_bill_that_begins_after_the_due_day_is_owed_to_its_payer_for_that_period_too():
    house = Shared()
    house.change("bill", name="Gas", amount="90", payer="Ben", first_day="2027-04-16")
    assert house.balances("2027-04-30") == {"Ana": -15, "Ben": 30, "Cy": -15}
