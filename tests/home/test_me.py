"""What Me leads with, what it asks, and what it says is coming."""

import re

import pytest

from rentsplit.houses.members.organiser import say_who_organises
from rentsplit.houses.rounds.going_ahead import agree_to_go_ahead
from rentsplit.houses.rounds.latecomers import pick_room
from rentsplit.houses.rounds.lifecycle import open_new_round
from rentsplit.houses.rounds.stragglers import open_choice
from rentsplit.houses.timeline.agreements import agree
from tests.timeline.flat import BIDS, Flat
from tests.web.reader import Browser, as_member


def heading(page):
    return " ".join(re.sub("<[^>]+>", " ", re.search("<h1.*?</h1>", page.html, re.S)[0]).split())


@pytest.fixture
def flat(today):
    """Ana organises and pays the landlord, and January's rent is a few days away."""
    flat = Flat(deposit="2200")
    say_who_organises(flat.house, "Ana", [flat.member("Ana")])
    for name in BIDS:
        agree(flat.member(name))
    flat.change("payer", person="Ana", first_day="2027-01-01")
    today("2026-12-28")
    return flat


@pytest.mark.slow
def test_it_leads_with_the_bid_then_the_wait_then_the_share_and_has_tabs_once_that_stands():
    flat = Flat(bids={}, people=list(BIDS), first_day=None)
    assert heading(as_member(flat, "Ben")) == "What is each room worth to you?"
    flat.bid("Ben", BIDS["Ben"])
    page = as_member(flat, "Ben")
    assert (heading(page), 'class="tabs"' in page.html) == ("Your bid is in", False)
    flat.all_bid(BIDS)
    page = as_member(flat, "Ben")
    assert heading(page) == "You get Garden for $700"
    assert "Me Money House" in page.text
    assert not re.search(r"JSON|Round 1|\bMore\b", page.text + as_member(flat, "Ben", "house/").text)


@pytest.mark.slow
def test_a_running_house_leads_with_what_to_pay_also_during_a_round(flat):
    lead = heading(page := as_member(flat, "Ben"))
    assert re.fullmatch(r"Pay Ana by January 1 \$700", lead)
    assert "swap" not in page.text.split("rentsplit", 1)[1]
    open_new_round(flat.house)
    page = as_member(flat, "Ben")
    assert heading(page) == lead
    assert "Needs your answer What is each room worth to you?" in page.text
    flat.bid("Ben", BIDS["Ben"])
    assert "Needs your answer" not in as_member(flat, "Ben").text
    assert "Change my bid" in as_member(flat, "Ben", "bids/").text


@pytest.mark.slow
def test_a_rise_is_asked_with_its_cost_and_then_is_coming_or_was_declined(flat):
    flat.change("rent", rent="2290", first_day="2027-05-01")
    asked = "Needs your answer A new rent from May 1? Your rent would go from $700 to $730 a month."
    assert asked in as_member(flat, "Ben").text
    as_member(flat, "Cy", "proposal/").press("decline")
    assert "Your rent stays $700 a month." in as_member(flat, "Ben").text
    flat.agreed("rent", rent="2260", first_day="2027-05-01")
    assert re.search(r"Coming up .*you then pay \$720 a month instead of \$700", as_member(flat, "Ben").text)


@pytest.mark.slow
def test_a_member_gives_notice_and_the_others_see_what_the_empty_room_costs(flat, today):
    assert flat.url("Cy") + "changes/leave/" in as_member(flat, "Cy").html
    page = as_member(flat, "Cy", "changes/leave/?last_day=2027-03-31&do=review").press("send")
    assert "Take back" in page.text
    again = page.browser.get(flat.url("Cy") + "changes/leave/")
    assert (heading(again), again.fields["last_day"]) == ("Change my last day", "2027-03-31")
    assert "While the room is empty, you pay $1,000 a month instead of $700." in as_member(flat, "Ben").text
    flat.house.changes.update(at="2020-01-01T00:00Z")
    today("2027-04-10")
    assert "Box is free from Apr 1, 2027 Each empty day costs you $10." in as_member(flat, "Ben").text


@pytest.mark.slow
def test_a_leaver_keeps_their_debt_and_deposit_and_learns_nothing_newer(flat, today):
    flat.change("leave", person="Cy", last_day="2027-01-31")
    today("2027-02-10")
    flat.change("bill", name="Sauna", amount="90", first_day="2027-03-01")
    page = as_member(flat, "Cy")
    assert re.match(r"Pay Ana.*\$600$", heading(page))
    assert "Deposit Your part $600" in page.text
    assert heading(Browser().get(flat.url("Cy"))) == "Are you Cy?"
    for tail in ("", "house/", "settings/", "history/", "bids/", "share/", "proposal/"):
        html = as_member(flat, "Cy", tail).html
        assert "Sauna" not in html
        assert flat.house.join_token not in html


@pytest.mark.slow
def test_after_the_end_only_what_is_open_is_left(flat, today):
    flat.expect(200, "patch", "", {"last_day": "2027-01-31"})
    assert "The tenancy ends on Jan 31, 2027." in as_member(flat, "Ben").text
    today("2027-03-01")
    page = as_member(flat, "Ben")
    assert re.match(r"Pay Ana.*\$700$", heading(page))
    assert "Deposit Your part $700" in page.text
    assert not re.search("Give notice|Coming up|Lately|calendar|Garden", page.text)


@pytest.mark.slow
def test_a_late_pick_tells_whom_it_moved_what_they_had():
    flat = Flat(bids={name: BIDS[name] for name in ("Ana", "Ben")}, people=list(BIDS), first_day=None)
    for name in ("Ana", "Ben"):
        agree_to_go_ahead(flat.member(name), [flat.member("Cy").pk])
    had = heading(as_member(flat, "Ana")).removeprefix("You get ")
    pick_room(flat.member("Cy"), open_choice(flat.state).rents[0][0].id)
    assert f"Cy has picked a room, which moved you. You had {had}." in as_member(flat, "Ana").text
    assert "moved you" not in as_member(flat, "Cy").text


@pytest.mark.slow
def test_only_the_organiser_is_offered_the_organisers_actions(flat):
    def links(name):
        pages = (as_member(flat, name, tail).html for tail in ("house/", "settings/", "history/"))
        return set(re.findall(rf'href="{flat.url(name)}([^"?#]*)', "".join(pages)))

    theirs = {"edit/", "delete/", "round/", "terms/", "changes/rent/", "changes/arrive/", "shared-links/"}
    assert theirs <= links("Ana")
    assert not theirs & links("Ben")


def test_a_coming_rise_is_told_briefly(flat):
    flat.agreed("rent", rent="2500", first_day="2027-02-01")
    assert "the total is $2,500 a month. In all, you then pay" in as_member(flat, "Ben").text
    assert "The organiser can change it" in as_member(flat, "Ben", "house/").text


@pytest.mark.slow
def test_a_member_enters_and_changes_only_a_bill_that_they_pay(flat):
    flat.change("bill", name="Gas", amount="90", first_day="2027-01-01")
    assert flat.url("Ben") + 'changes/bill/"' in as_member(flat, "Ben", "house/").html
    form = as_member(flat, "Ben", "changes/bill/")
    assert ("You pay it" in form.text, "Gas" in form.text) == (True, False)
    form.press("review", {"name": "Net", "amount": "30", "first_day": "2027-01-01"}).press("send")
    assert re.search(
        r"Net costs \$30 a month.* You would pay \$640 a month instead of \$630", as_member(flat, "Cy").text
    )
    assert "the same as without" not in as_member(flat, "Cy", "proposal/").text
    flat.accept()
    assert re.findall(r"changes/bill/\?name=(\w+)", as_member(flat, "Ben", "house/").html) == ["Net"]


@pytest.mark.slow
def test_each_change_is_taken_back_in_one_place(flat, today):
    leave = flat.change("leave", person="Cy", last_day="2027-03-31")["id"]
    flat.agreed("rent", rent="2500", first_day="2027-02-01")
    _split, payer, _leave, rise = (change.id for change in flat.state.timeline.entered)

    def offered(name):
        pages = (as_member(flat, name, tail).html for tail in ("", "changes/"))
        return [sorted(map(int, re.findall(r"changes/(\d+)/take-back/", html))) for html in pages]

    assert [offered(name) for name in BIDS] == [[[payer, rise], [leave]], [[], []], [[leave], []]]
    assert "Take a change back" not in as_member(flat, "Cy", "history/").text
    away = flat.change("away", person="Ben", first_day="2027-01-05", last_day="2027-01-09")["id"]
    flat.house.changes.update(at="2020-01-01T00:00Z")
    today("2027-02-10")
    assert (offered("Ana"), offered("Ben")) == ([[], [payer, leave, rise, away]], [[], [away]])
    assert "Take a change back" in as_member(flat, "Ben", "history/").text


@pytest.mark.slow
def test_what_two_changes_of_one_day_cost_is_put_down_to_neither(flat):
    flat.agreed("rent", rent="2290", first_day="2027-02-01")
    flat.change("bill", name="Net", amount="30", first_day="2027-02-01")
    rows = [row for row in as_member(flat, "Ben").html.split("<li>") if "$740 a month instead of $700" in row]
    assert [("Net" in row, "$2,290" in row) for row in rows] == [(False, False)]


@pytest.mark.slow
@pytest.mark.parametrize("address", ["changes/away/", "changes/away/?person=Ben"])
def test_back_from_a_review_shows_what_was_typed_until_it_is_entered(flat, address):
    form, typed = as_member(flat, "Ben", address), {"first_day": "2027-02-03", "last_day": "2027-02-09"}
    review = form.press("review", typed)
    assert typed.items() <= form.browser.get(flat.url("Ben") + address).fields.items()
    review.press("send")
    assert form.browser.get(flat.url("Ben") + address).fields["last_day"] == ""
