"""Agreeing, proposing and changing the rent, through the pages."""

import re
from datetime import timedelta
from urllib.parse import urlencode

import pytest
from django.db.models import F
from django.utils import timezone

from rentsplit.houses.models import Proposal
from rentsplit.houses.rounds.bidding import set_bid_open
from rentsplit.responses.locale import day
from tests.cast import BIDS, ROOMS, Home, propose_new_rent
from tests.rest import send
from tests.web.reader import Browser, as_member

pytestmark = pytest.mark.django_db(transaction=True)
TIGHT = {"Ana": ([900, 850, 650], 765), "Ben": ([1000, 800, 600], 880), "Chloe": ([850, 800, 750], 640)}


def tight_house():
    home = Home(rent="2400")
    for name, (amounts, budget) in TIGHT.items():
        home.bid(name, amounts, budget=budget)
    return home


def estate(**more):
    home = Home(rooms=[], extras=["Piano", "Clock"], rent="-9000", people=["Ana", "Ben"], name="Gran", **more)
    home.bid("Ana", [], extra_bids=["900", "100"])
    home.bid("Ben", [], extra_bids=["400", "300"])
    return home


def review_rent(home, typed):
    return Browser().get(f"{home.manage_url}changes/rent/?{urlencode({'rent': typed, 'do': 'review'})}")


@pytest.mark.slow
def test_everyone_sees_who_has_agreed_and_the_agreement_carries_the_dates(home):
    assert "Nobody has agreed yet" in Browser().get(home.all_bid().result_url).text
    assert "I agree" not in as_member(home, "Ben").press("agree").text
    for page in (Browser().get(home.result_url), as_member(home, "Ana")):
        assert "Agreed: Ben. Not yet: Ana, Chloe." in page.text
    assert f"Ana Ben agreed on {day(timezone.now())} Chloe" in Browser().get(home.result_url + "agreement/").text
    as_member(home, "Ana").press("agree")
    assert "Everyone has agreed" in as_member(home, "Chloe").press("agree").text


@pytest.mark.slow
def test_a_stale_page_agrees_to_nothing_that_it_did_not_show(home):
    stale = as_member(home.all_bid(), "Ben")
    propose_new_rent(home.state, 330000)
    home.all_accept()
    assert "The split has just changed" in stale.press("agree").text


@pytest.mark.parametrize(
    ("typed", "total"),
    [("+150", "3,150"), ("-5", "2,995"), ("−5", "2,995"), ("＋150", "3,150"), ("150", "150"), ("2900,-", "2,900")],
)
def test_a_signed_amount_is_a_change_of_the_rent(home, typed, total):
    assert f"The total is ${total}." in review_rent(home.all_bid(), typed).text


@pytest.mark.parametrize("typed", ["-3000", "+0", "-0", "", "x", "+9999999999"])
def test_a_change_that_makes_no_sense_is_refused_and_stays_typed(home, typed):
    page = review_rent(home.all_bid(), typed)
    assert (bool(page.error_at("rent")), page.fields["rent"]) == (True, typed)


@pytest.mark.slow
def test_the_organiser_sees_the_new_shares_and_how_many_have_accepted(home):
    review = review_rent(home.all_bid(), "+150")
    assert "Ana Attic $1,202.69 $1,252.69" in review.text
    review.press("send")
    as_member(home, "Ben").press("accept")
    text = Browser().get(home.manage_url + "proposal/").text
    assert ("Ana Attic $1,202.69 $1,252.69" in text, "1 of 3 has said yes" in text) == (True, True)


@pytest.mark.slow
def test_a_new_total_moves_every_share_alike_and_tells_only_its_owner_of_a_budget(home):
    review = review_rent(home.all_bid(budget="1250"), "+300")
    assert "$1,302.69" in review.text
    assert "budget" not in review.text
    review.press("send")
    assert "$52.69 over your budget" in as_member(home, "Ana").text
    assert "over your budget" not in as_member(home, "Chloe").text


def test_a_rise_reviewed_before_another_change_is_not_sent_blindly(home):
    stale = review_rent(home.all_bid(), "+150")
    propose_new_rent(home.state, 330000)
    home.all_accept()
    assert "has just been changed" in stale.press("send").text
    assert home.state.open_proposal is None


@pytest.mark.slow
def test_after_a_week_the_organiser_is_offered_to_put_the_rent_into_effect(home):
    review_rent(home.all_bid(), "+150").press("send")
    assert "Put it into effect" not in Browser().get(home.manage_url + "proposal/").text
    assert "the organiser can put it into effect" in as_member(home, "Ana").text
    Proposal.objects.update(created_at=F("created_at") - timedelta(days=7))
    assert "Needs your answer" in Browser().get(home.manage_url).text
    Browser().get(home.manage_url + "proposal/").press("impose")
    text = Browser().get(home.result_url).text
    assert ("Total $3,150" in text, "put the change into effect" in text) == (True, True)
    assert "everyone accepted" not in text
    assert "I agree" in as_member(home, "Ana").text


@pytest.mark.slow
def test_before_accepting_the_closest_split_each_is_told_that_their_budget_may_show():
    home = tight_house()
    over = [name for name in TIGHT if "over your budget" in as_member(home, name).text]
    assert over
    for name in over:
        assert "the others may work out your budget" in as_member(home, name).text
        offer = send("GET", f"houses/{home.house.public_id}/proposals/open/", None, home.tokens[name])
        assert offer.json()["gives_budget_away"]


@pytest.mark.slow
@pytest.mark.parametrize("fits", [True, False])
def test_shared_pages_and_answers_never_speak_of_a_budget_beside_rents(fits):
    home = Home().all_bid(budget="1150") if fits else tight_house()
    home.all_accept()
    assert home.state.standing.split.budgets_bind
    api = f"/api/v1/houses/{home.house.public_id}/result/"
    for url in (home.result_url, home.result_url + "agreement/", home.result_url + "result.json", api):
        assert not re.search(
            "(?<!bids and )budget|limit moved|stretch|reach", Browser().get(url).text, re.IGNORECASE
        ), url


@pytest.mark.slow
def test_after_a_no_the_closest_split_comes_back_or_amounts_are_proposed():
    home = tight_house()
    declined = as_member(home, "Ana").press("decline")
    assert "0 of 3 have said yes" in declined.press("closest").text
    as_member(home, "Ben").press("decline")
    form = as_member(home, "Chloe", "adjust/")
    assert {form.fields[f"shares.{person}.rent"] for person in range(3)} == {"800"}
    assert "Chloe proposes a change" in form.press("review").press("send").text
    home.all_accept()
    assert "Everyone has agreed" in as_member(home, "Ana").text


def test_a_house_that_stays_put_with_envy_is_offered_the_swap():
    home = Home(people=[{"name": name, "room": room} for name, room in zip(BIDS, ROOMS[::-1], strict=True)]).all_bid()
    assert "somebody would swap at any rents" in Browser().get(home.result_url).text
    assert "Proposal: the swap" in as_member(home, "Ben").press("swap").text
    home.all_accept()
    text = Browser().get(home.result_url).text
    assert ("Ana Attic" in text, "Nobody would swap" in text) == (True, True)


@pytest.mark.slow
def test_the_ways_to_close_a_gap_are_on_every_page_and_the_form_starts_with_it_closed():
    home = Home(rule="strategy-proof").all_bid()
    for page in (Browser().get(home.result_url), Browser().get(home.manage_url), as_member(home, "Ana")):
        assert "Set minimum rents that add up to the rent" in page.text
    as_member(home, "Ana", "adjust/").press("review").press("send")
    home.all_accept()
    assert sum(home.rents()) == 300000


def test_with_sizes_the_result_shows_the_rents_by_size_too():
    home = Home(rooms=[{"name": name, "size": size} for name, size in zip(ROOMS, (15, 10, 5), strict=True)]).all_bid()
    assert "Ana Attic $1,202.69 by size $1,250" in Browser().get(home.result_url).text
    assert "Box room $796.37 by size $750" in as_member(home, "Chloe").text


@pytest.mark.slow
def test_somebody_who_keeps_a_room_can_agree_and_the_others_can_open_the_books():
    home = Home(people=[{"name": "Ana", "room": "Attic", "rent": "700"}, "Ben", "Chloe"])
    home.all_bid({"Ben": [None, "1200", "1100"], "Chloe": [None, "1100", "1200"]})
    assert "You keep your room at an agreed rent" in as_member(home, "Ana").press("agree").text
    as_member(home, "Ben", "books/").press("open")
    assert "Nobody bids on a room that is kept" in as_member(home, "Chloe", "books/").press("open").text


@pytest.mark.slow
@pytest.mark.parametrize("rule", ["maximin", "min-max-rent", "robust"])
def test_an_inheritance_never_speaks_of_rents_rooms_or_housemates(rule):
    home = estate(rule=rule)
    for name in ("Ana", "Ben"):
        set_bid_open(home.member(name), True)
    review = review_rent(home, "+150")
    assert "$9,150" in review.text
    form = as_member(home, "Ana", "adjust/")
    pages = [review, form, form.press("review"), as_member(home, "Ana", "books/"), as_member(home, "Ana")]
    review.press("send")
    pages.append(as_member(home, "Ben"))
    home.all_accept()
    pages += [Browser().get(home.result_url + tail) for tail in ("agreement/", "")]
    assert "Shared out in all: $9,150" in pages[-1].text
    for page in pages:
        assert not re.findall(r".{30}\b(?:rents?|rooms?|housemates?)\b", page.text, re.IGNORECASE)
        assert "-$9," not in page.text


def test_a_stored_house_names_a_maximum_compensation_that_is_in_the_way():
    home = Home(rent="1000", rooms=ROOMS[:2], people=["Ana", "Ben"], max_compensation="10")
    text = Browser().get(home.all_bid({"Ana": [1500, -500], "Ben": [1400, -400]}).result_url).text
    assert ("The maximum compensation is in the way" in text, "minimum" in text) == (True, False)
