"""Amounts and sentences that depend on two features at once. Ana, Ben and Cy pay 900, 700 and 600."""

from decimal import Decimal

import pytest

from rentsplit.problem.reading import write_setup
from tests.ledger.house import Shared
from tests.personal.test_holidays import BY_NIGHTS, holiday, paid
from tests.timeline.flat import BIDS, ROOMS
from tests.timeline.test_pages import review
from tests.web.reader import Browser, as_member


def debts(outlook):
    return {(one["person"], one["to"]): one["amount"] for one in outlook["debts"]}


@pytest.mark.parametrize("kind", ["leave", "arrive"])
def test_no_round_of_a_holiday_leaves_out_a_guest_who_gave_up_a_room(kind, today):
    flat = holiday()
    if kind == "leave":
        flat.change("leave", person="Cy", last_day="2027-07-02")
    else:
        flat.agreed("arrive", person="Di", room="Box", first_day="2027-07-04")
    today("2027-07-04")
    edit = write_setup(flat.state.setup) | {"rent": "2000", "restart": True}
    for refusal in (flat.expect(409, "post", "rounds/", {}), flat.expect(409, "put", "", edit)):
        assert (refusal["code"], "leave out Cy" in refusal["detail"]) == ("guest_left", True)
    assert not flat.state.round_is_open


def test_a_guest_who_comes_late_can_have_paid_for_the_holiday(today):
    people = ["Ana", "Ben", {"name": "Cy", "first_day": "2027-07-04"}]
    flat = Shared(people=people, period="stay", first_day="2027-07-01", last_day="2027-07-06")
    today("2027-07-05")
    assert Browser().get(flat.manage_url + "changes/payer/").fields["first_day"] == "2027-07-01"
    assert "paid on 2027-07-01" in flat.refused("payer", person="Cy", first_day="2027-07-05")["first_day"][0]
    flat.change("payer", person="Cy", first_day="2027-07-01")
    assert flat.balances()["Cy"] == 2200 - Decimal(paid(flat)["Cy"]) > 0


def test_a_holidays_statement_names_no_share_that_was_replaced():
    flat = holiday()
    flat.agreed("arrive", person="Di", room="Box", first_day="2027-07-04")
    text = as_member(flat, "Ana", "statement/").text
    assert "Ana $725 Attic, for the nights of Jul 1, 2027 to Jul 6, 2027" in text
    assert BY_NIGHTS["Ana"][:3] not in text


def test_ending_a_payers_past_shows_what_they_then_owe_back(today):
    flat = Shared()
    made = flat.change("payer", person="Ana", first_day="2027-01-01")
    today("2027-02-10")
    assert debts(flat.get(f"changes/{made['id']}/")) == {("Ana", "Ben"): "1400.00", ("Ana", "Cy"): "1200.00"}
    nobody = flat.expect(200, "post", "changes/preview/", {"kind": "payer", "first_day": "2027-02-01"})
    assert debts(nobody) == {("Ana", "Ben"): "700.00", ("Ana", "Cy"): "600.00"}


def test_a_bill_with_a_payer_of_its_own_is_not_asked_for_twice(today):
    flat = Shared(due_day=1)
    flat.change("bill", name="Gas", amount="90", payer="Ben", first_day="2027-01-01")
    words = "Pay by Jan 1, 2027. Ben pays Gas for all, and each part of it goes into the balances."
    assert words in as_member(flat, "Cy", "statement/").text
    flat.change("payer", person="Ana", first_day="2027-01-01")
    for name in ("Ana", "Ben", "Cy"):
        flat.expect(200, "put", "agreement/", {}, name)
    assert "Next:" not in as_member(flat, "Ana").text
    assert "Next: $640 to Ana on January 1" in as_member(flat, "Ben").text


def test_days_away_are_not_told_as_a_new_monthly_cost(today):
    flat = Shared(bills=[{"name": "Gas", "amount": "90", "by": "use"}])
    today("2027-01-10")
    days = {"person": "Cy", "first_day": "2027-02-01", "last_day": "2027-02-03"}
    assert "the rates for the days away" in review(flat, "away", **days).text
    flat.change("away", **days)
    assert "For those days only, you pay at a rate of $945 a month" in as_member(flat, "Ana").text


def test_somebody_is_shown_the_first_share_of_theirs_that_a_proposal_changes(today):
    flat = Shared()
    flat.agreed("rent", rent="2500", first_day="2027-02-01")
    rise = flat.state.timeline.changes[-1].id
    flat.change("leave", person="Cy", last_day="2027-02-28")
    flat.agreed("arrive", person="Di", room="Box", first_day="2027-03-01", rent="640")
    flat.agreed("rent", rent="2800", first_day="2027-04-01")
    today("2027-03-10")
    flat.expect(202, "delete", f"changes/{rise}/")
    assert "You pay $840 per month Instead of $740" in as_member(flat, "Di", "proposal/").text


def test_somebody_whom_an_edit_leaves_out_is_told_so(today):
    flat = Shared()
    today("2027-03-10")
    flat.edit(rent="2200", rooms=ROOMS, people=["Ana", "Ben"], first_day="2027-01-01")
    flat.all_bid({"Ana": ["1200", "1100", "1000"], "Ben": ["1100", "1200", "1000"]})
    assert "You would have no room here." in as_member(flat, "Cy").text
    flat.accept("Ana", "Ben")
    assert "Apr 1, 2027. From then on you have no room here." in as_member(flat, "Cy").text


def test_the_agreement_keeps_the_period_that_was_signed():
    flat = Shared()
    flat.expect(200, "put", "agreement/", {}, "Ana")
    flat.expect(200, "patch", "", {"period": "week"})
    signed = Browser().get(flat.result_url + "agreement/").text.split("Signatures")[0]
    assert ("per month" in signed, "per week" in signed) == (True, False)


def test_an_organiser_who_has_left_sees_the_whole_deposit_that_they_enter(today):
    flat = Shared({}, people=["Ana", "Ben", "Cy"], deposit="2200").organised_by("Ana").all_bid(BIDS)
    today("2027-03-10")
    flat.change("leave", person="Ana", last_day="2027-03-05")
    assert "Ben $700" in as_member(flat, "Ana", "deposit/").text


def test_a_house_that_never_bid_hears_of_no_bids():
    people = [{"name": name, "room": room, "rent": "700"} for name, room in zip(BIDS, ROOMS, strict=True)]
    flat = Shared({}, "2100", people=people)
    assert flat.get("result/")["origin"]["text"] == "The split as it was entered, without bids."


def test_a_refusal_writes_the_amount_of_the_change_that_it_names():
    flat = Shared()
    leaving = flat.change("leave", person="Cy", last_day="2027-02-28")
    flat.agreed("arrive", person="Di", room="Box", first_day="2027-03-01", rent="640")
    assert "for $640." in flat.expect(409, "delete", f"changes/{leaving['id']}/")["detail"]


def test_the_review_of_a_later_last_day_shows_the_days_that_it_alters():
    flat = Shared()
    flat.change("leave", person="Cy", last_day="2027-02-28")
    text = review(flat, "leave", person="Cy", last_day="2027-03-31").text
    assert all(words in text for words in ("$1,200 $900", "the days between the two dates"))
