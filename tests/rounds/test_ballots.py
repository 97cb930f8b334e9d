"""Each person is asked what concerns them, and nothing else."""

import re

import pytest

from rentsplit.houses.rounds.bids import own_bid
from rentsplit.houses.rounds.lifecycle import open_new_round
from tests.cast import ROOMS, Home
from tests.web.reader import as_member, room_fields

pytestmark = pytest.mark.django_db(transaction=True)
TWO = {"rent": "1000", "rooms": ROOMS[:2], "people": ["Ana", "Ben"]}
DOUBLE = {"rooms": [{"name": "Double", "beds": 2}, "Box room"], "people": ["Ana", "Ben"], "rent": "1000"}


def saved(home, name="Ana"):
    return own_bid(home.state, home.member(name))


def slot(home, room, kind="room"):
    return f"{kind}-{home.state.setup.rooms[room].id}"


@pytest.mark.slow
def test_a_ruled_out_room_leaves_the_form_the_guide_and_the_total():
    people = [{"name": "Ana", "cannot_take": ["Attic"]}, "Ben", "Chloe", "Dan"]
    home = Home(rent="4000", rooms=[*ROOMS, "Cellar"], people=people)
    form = as_member(home, "Ana")
    assert (slot(home, 0) in form.fields, slot(home, 0) in as_member(home, "Ben").fields) == (False, True)
    assert "Attic" not in form.press("guide").text
    review = form.press("review", {slot(home, 1): "1300"})
    assert ("Attic" in review.text, "at most" in review.text) == (False, False)
    review.press("send")
    assert saved(home).rooms == (None, 120000, 90000, 90000)


@pytest.mark.slow
def test_a_keeper_does_not_bid_and_the_round_closes_without_them():
    home = Home(people=["Ana", "Ben", {"name": "Chloe", "room": "Attic", "rent": "1200"}])
    for tail in ("", "bid/", "bid/review/"):
        page = as_member(home, "Chloe", tail)
        assert "You keep Attic at $1,200, so you do not bid." in page.text
        assert not re.search("Your bid is in|Change my bid", page.text)
    as_member(home, "Ana").press("review", {"prefer": slot(home, 1), "more": "200"}).press("send")
    assert saved(home).rooms == (None, 100000, 80000)
    form = as_member(home, "Ben")
    assert "closes the round" in form.text
    form.press("start")
    assert home.rents() == [95000, 85000, 120000]


@pytest.mark.slow
def test_having_a_shared_room_alone_is_asked_for_only_where_it_can_happen():
    home = Home(**DOUBLE)
    form, alone = as_member(home, "Ana"), slot(home, 0, "alone")
    assert form.press("review").error_at(alone) == "Type an amount."
    assert "at least one bed" in form.press("review", {alone: "499"}).error_at(alone)
    form.press("review", {alone: "700"}).press("send")
    assert (saved(home).rooms, saved(home).whole_rooms) == ((50000, 50000), (70000, None))
    assert as_member(home, "Ana", "bid/").fields[alone] == "700"
    assert "to yourself" not in as_member(Home(**DOUBLE | {"people": ["Ana", "Ben", "Chloe"]}), "Ana").text


def test_a_couple_is_never_asked_about_one_bed():
    home = Home(**DOUBLE | {"people": [{"name": "Ana", "heads": 2}, "Ben"]})
    form = as_member(home, "Ana")
    for page in (form, form.press("review"), form.press("guide")):
        assert not re.search(r"(?i)one (of|bed)", page.text)


def test_not_minding_is_reviewed_first_where_other_amounts_were_shown():
    home = Home(**DOUBLE)
    typed = room_fields(home, ["400", "700"])
    review = as_member(home, "Ana").press("start", typed | {"budget": "800"})
    assert ("just as happy" in review.text, saved(home)) == (True, None)
    assert typed.items() <= as_member(home, "Ana").fields.items()
    review.press("send")
    assert (saved(home).rooms, saved(home).budget) == ((50000, 50000), 80000)


def test_not_minding_does_not_close_the_round_unannounced():
    home = Home(**TWO)
    form = as_member(home, "Ana")
    home.bid("Ben", ["600", "400"])
    review = form.press("start")
    assert ("not sent yet" in review.text, saved(home)) == (True, None)
    review.press("send")
    assert home.state.status == "ready"


def test_staying_put_says_that_nobody_moves():
    home = Home(**TWO | {"people": [{"name": "Ana", "room": "Attic"}, {"name": "Ben", "room": "Garden room"}]})
    form = as_member(home, "Ana")
    assert "Nobody moves" in form.text
    assert "You stay in Attic." in form.press("review").text


@pytest.mark.parametrize(
    ("prefer", "more", "field", "cure"),
    [(None, "50", "prefer", "Choose the room"), (0, "", "more", "It may be 0"), (0, "-5", "more", "without a minus")],
)
def test_half_an_answer_about_two_rooms_is_refused_with_the_cure(prefer, more, field, cure):
    home = Home(**TWO)
    typed = {"more": more} | ({} if prefer is None else {"prefer": slot(home, prefer)})
    page = as_member(home, "Ana").press("review", typed)
    assert cure in page.error_at(field)
    assert typed.items() <= page.fields.items()


def test_two_rooms_start_from_their_sizes():
    home = Home(**TWO | {"rooms": [{"name": "Attic", "size": 10}, {"name": "Garden room", "size": 15}]})
    form = as_member(home, "Ana")
    assert (form.fields["prefer"], form.fields["more"]) == (slot(home, 1), "100")
    form.press("start")
    assert saved(home).rooms == (45000, 55000)


def test_the_guide_for_two_rooms_ends_after_four_answers_and_offers_to_fine_tune():
    page = as_member(Home(**TWO), "Ana").press("guide")
    for _ in range(4):
        page = page.press("take-0")
    assert ("Review your bid" in page.text, "Fine-tune it" in page.text) == (True, True)


def test_the_guide_keeps_within_a_budget(home):
    question = as_member(home, "Ana").press("guide", {"budget": "1100"}).press("take-0")
    assert "Attic $1,100" in question.text
    assert "within your budget" in question.text


def test_an_inheritance_shows_the_cash_and_speaks_of_no_rents_rooms_or_housemates():
    home = Home(name="The estate", rent="-9000", rooms=[], extras=["Piano", "Clock"])
    form = as_member(home, "Ana")
    for page in (form, form.press("review")):
        assert "$9,000 in cash" in page.text
        assert not re.findall(r"(?i)\b(?:rents?|rooms?|housemates?)\b|-\$", page.text)


def test_a_weekly_house_takes_weekly_amounts_and_no_monthly_ones():
    home = Home(period="week")
    form = as_member(home, "Ana")
    assert "per week" in form.text
    assert "You typed $1,200" in form.press("review", {slot(home, 0): "1200 pw"}).text
    assert form.press("review", {slot(home, 0): "1200/mo"}).error_at(slot(home, 0))


def test_the_form_of_a_new_round_leads_to_the_split_that_stands(home):
    open_new_round(home.all_bid().house)
    assert f'href="{home.url("Ana")}house/"' in as_member(home, "Ana").html
