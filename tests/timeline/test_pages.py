"""The tenancy's pages, without JavaScript. tests/browser/test_two_years.py walks the usual path."""

from urllib.parse import urlencode

import pytest

from rentsplit.houses.rounds.lifecycle import open_new_round
from rentsplit.houses.timeline.furniture import furniture_of
from rentsplit.houses.timeline.proposals import withdraw_proposal
from tests.timeline.flat import BIDS, Flat
from tests.web.reader import Browser, as_member


def review(flat, kind, browser=None, **typed):
    return (browser or Browser()).get(f"{flat.manage_url}changes/{kind}/?{urlencode({**typed, 'do': 'review'})}")


def test_a_house_without_dates_is_asked_for_its_first_day_and_then_goes_on():
    flat = Flat(first_day=None)
    page = Browser().get(flat.manage_url + "changes/leave/")
    assert "first day" in page.press("save").error_at("first_day")
    assert "Last day that they pay for" in page.press("save", {"first_day": "2026-09-01"}).text


def test_a_plain_house_hears_nothing_of_periods():
    text = as_member(Flat(first_day=None), "Ana").text
    assert not any(words in text for words in ("month", "Who owes", "Deposit"))


def test_terms_that_alter_a_past_statement_say_so_before_they_are_saved(today):
    flat = Flat()
    today("2027-03-05")
    page = (
        Browser()
        .get(flat.manage_url + "terms/")
        .press("save", {"first_day": "2027-01-17", "periods_from": "2027-02-01"})
    )
    assert "alters past statements, from Jan 1, 2027" in page.text
    assert flat.state.setup.first_day.day == 1
    page.press("confirm")
    assert flat.owed("2027-01-17")["Ana"] == "435.49"  # 15 of 31 days, and a cent that rounding leaves
    assert "alters past statements" in flat.history()[0].text


def test_an_error_stays_beside_its_row_when_empty_rows_come_before_it():
    form = Browser().get(Flat(deposit="2200").manage_url + "deposit/edit/")
    page = form.press(None, {"deductions.1.note": "Wall", "deductions.1.amount": "x"})
    assert page.error_at("deductions.1.amount")
    assert page.fields["deductions.1.note"] == "Wall"


def test_a_sign_makes_the_new_rent_a_difference():
    flat = Flat()
    for typed, total in (("+150", "$2,350"), ("-5", "$2,195"), ("+2.5%", "$2,255"), ("2,500", "$2,500")):
        assert f"the total is {total} a month" in review(flat, "rent", rent=typed, first_day="2027-03-01").text


def test_a_review_that_the_house_has_overtaken_comes_back_with_the_reason():
    flat = Flat()
    flat.change("leave", person="Cy", last_day="2027-04-10")
    page = review(flat, "arrive", person="Dan", room="Box", first_day="2027-05-01")
    flat.change("arrive", person="Eve", room="Box", first_day="2027-04-11")
    refused = page.press("send")
    assert "Eve still has Box on May 1, 2027" in refused.error_at("first_day")
    assert refused.fields["person"] == "Dan"


def test_a_newcomer_is_entered_once_and_only_at_the_rent_that_was_reviewed():
    flat = Flat()
    flat.change("leave", person="Cy", last_day="2027-04-10")
    stale = review(flat, "arrive", person="Dan", room="Box", first_day="2027-05-01")
    flat.agreed("rent", rent="2500", first_day="2027-03-01")
    again = stale.press("send")
    assert "has just been changed" in again.text
    assert "Dan" not in flat.state.names.values()
    assert "has just been changed" not in again.press("send").text
    assert "has just been changed" in again.press("send").text
    assert [change.name for change in flat.state.timeline.entered if change.kind == "arrive"] == ["Dan"]


def test_a_member_takes_a_free_room_for_nobody_but_themselves():
    flat = Flat()
    flat.change("leave", person="Ana", last_day="2027-03-31")
    page = as_member(flat, "Cy", "changes/move/?room=Attic&first_day=2027-04-01&person=Ben&do=review").press("send")
    assert "you then pay $1,200 a month" in page.text
    assert [flat.owed("2027-04-01")[name] for name in ("Ben", "Cy")] == ["1000.00", "1200.00"]


@pytest.mark.slow
def test_a_newcomer_waits_for_their_rent_and_a_leaver_answers_for_their_own_days(today):
    flat = Flat()
    flat.change("leave", person="Cy", last_day="2027-04-10")
    made = flat.change("arrive", person="Dan", room="Box", first_day="2027-04-11", rent="500")
    assert "yet to accept" in as_member(flat, "Dan").text
    withdraw_proposal(flat.house, made["proposal"])
    today("2027-05-01")
    flat.change("rent", rent="2500", first_day="2027-03-01")
    for name in BIDS:
        as_member(flat, name, "proposal/").press("accept")
    assert flat.owed("2027-03-01")["Cy"] == "700.00"


@pytest.mark.slow
def test_everyone_has_their_own_share_while_a_new_rounds_split_waits_for_its_day(today):
    flat = Flat()
    flat.change("leave", person="Ana", last_day="2027-04-10")
    flat.change("arrive", person="Dan", room="Attic", first_day="2027-04-11")
    today("2027-03-20")
    open_new_round(flat.house)
    assert "Last day: Apr 10, 2027" in as_member(flat, "Ana", "bid/").text
    flat.all_bid({"Dan": BIDS["Cy"], "Ben": BIDS["Ben"], "Cy": BIDS["Ana"]})
    flat.all_accept()
    assert "You get Box for $600 a month This holds from Apr 11, 2027" in as_member(flat, "Dan", "share/").text
    assert "Attic Why this rent, or propose another $900" in as_member(flat, "Ana").text
    assert "Ana" in Browser().get(flat.result_url).text


def test_a_day_that_the_house_does_not_have_is_named_and_the_page_still_shows_a_statement():
    page = Browser().get(Flat().manage_url + "statement/?day=2026-01-01")
    assert "Jan 1, 2026 is before the house’s first day, Jan 1, 2027" in page.error_at("day")
    assert "$2,200" in page.text


@pytest.mark.slow
def test_a_free_room_that_is_ruled_out_for_somebody_is_theirs_only_by_the_organisers_word():
    people = [{"name": "Ana", "cannot_take": ["Box"]}, "Ben", "Cy"]
    flat = Flat({name: BIDS[name] for name in ("Ben", "Cy")}, people=people)
    flat.member("Ana")
    shifted = flat.expect(200, "post", "bid/preview/", {"bids": [920, 680, None]}, "Ana")
    flat.expect(200, "put", "bid/", {"bids": shifted["bids"]}, "Ana")
    flat.change("leave", person="Cy", last_day="2027-04-10")
    assert ["Take it myself" in as_member(flat, name, "house/").text for name in ("Ana", "Ben")] == [False, True]
    move = {"room": "Box", "first_day": "2027-04-11"}
    assert "ruled out for you" in flat.expect(400, "post", "move/", move, "Ana")["errors"]["room"][0]
    form = as_member(flat, "Ana", "changes/move/?" + urlencode({**move, "do": "review"}))
    assert ("ruled out for you" in form.error_at("room"), 'value="Box"' in form.html) == (True, False)
    flat.change("move", person="Ana", **move)


@pytest.mark.slow
def test_the_furniture_can_be_divided_without_a_deposit():
    flat = Flat(first_day=None)
    assert f"{flat.manage_url}furniture/" in Browser().get(flat.manage_url + "tenancy/").html
    Browser().get(flat.manage_url + "furniture/").press(None, {"things": "Sofa\nLamp"})
    assert [thing.name for thing in furniture_of(flat.house).setup.extras] == ["Sofa", "Lamp"]
    assert "Bid on the furniture" in Browser().get(flat.manage_url + "tenancy/").text
    flat.expect(200, "patch", "", {"first_day": "2027-01-01"})
    assert "Bid on the furniture" in as_member(flat, "Ana", "house/").text
