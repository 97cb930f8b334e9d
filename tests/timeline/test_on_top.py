"""Bills and empty rooms come on top of a rent, and no page lets a bid or a budget seem to cover them."""

import pytest

from rentsplit.houses.rounds.lifecycle import open_new_round
from rentsplit.houses.timeline.splits import propose_shares
from rentsplit.splits.adjusting import read_shares
from tests.timeline.flat import BIDS, Flat
from tests.web.reader import as_member, room_fields

GAS = [{"name": "Gas", "amount": "90", "by": "head"}]
EMPTY = "While a room is empty, those who are there pay its rent on top."


def with_a_budget(budget):
    flat = Flat({name: BIDS[name] for name in ("Ben", "Cy")}, people=list(BIDS), bills=GAS)
    flat.bid("Ana", BIDS["Ana"], budget=budget)
    return flat


def test_a_bidder_is_told_beside_the_budget_and_before_sending():
    people = ["Ana", "Ben", {"name": "Cy", "first_day": "2027-02-01"}]
    flat = Flat({}, people=people, bills=GAS)
    form = as_member(flat, "Ana")
    assert f"This limits only your own rent. Bills come on top. {EMPTY}" in form.text
    assert f"at most this. Bills come on top. {EMPTY}" in form.press("review", room_fields(flat, BIDS["Ana"])).text
    assert "on top" not in as_member(Flat({}, people=list(BIDS)), "Ana").text


def test_so_is_a_bidder_in_a_new_round_of_bills_that_came_later():
    flat = Flat()
    flat.change("bills", first_day="2027-02-01", bills=GAS)
    open_new_round(flat.house)
    assert "Bills come on top." in as_member(flat, "Ana").text


def test_a_budget_is_for_the_rent_without_bills():
    flat = with_a_budget("910")
    assert "over your budget" not in as_member(flat, "Ana").text
    rents = [{"person": name, "rent": rent} for name, rent in zip(BIDS, ("890", "710", "600"), strict=True)]
    propose_shares(flat.member("Ben"), read_shares(flat.state.standing.split, rents), flat.state)
    assert "Your rent is within your budget." in as_member(flat, "Ana").text


@pytest.mark.slow
def test_a_dated_rise_is_given_with_the_bills_before_and_after_it_is_accepted():
    flat = with_a_budget("1010")
    flat.change("rent", rent="2500", first_day="2027-03-01")
    text = as_member(flat, "Ana").text
    assert "In all, you would pay $1,030 a month instead of $930. Your rent is within your budget." in text
    flat.all_accept()
    assert "In all, you then pay $1,030 a month instead of $930." in as_member(flat, "Ana").text
    assert flat.owed("2027-03-01")["Ana"] == "1030.00"
