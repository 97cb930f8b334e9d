"""Incomes and agreed amounts in the set-up form, the bid form and a share."""

import pytest

from rentsplit.houses.access import links
from rentsplit.houses.models import House
from rentsplit.problem.weights import proportions
from tests.cast import Home
from tests.setup.test_form import PLAIN, create, stored
from tests.web.reader import Browser, as_member

from .test_solving import BIDS

pytestmark = pytest.mark.django_db(transaction=True)


def incomes(*texts):
    return {"with_incomes": "on"} | {f"people.{key}.weight": text for key, text in enumerate(texts)}


def earners():
    people = [{"name": name, "weight": weight} for name, weight in zip(BIDS, (1651, 3302, 4951), strict=True)]
    return Home(rent="1800", people=people, prefer_whole=True)


@pytest.mark.parametrize("texts", [("1,000", "1.5k", "$2,500"), ("20%", "30 %", "50%")])
def test_the_form_takes_incomes_or_percentages_and_keeps_only_proportions(texts):
    create(PLAIN | incomes(*texts) | {"by_weight": "50"})
    assert ([one.weight for one in stored().people], stored().by_weight) == ([200_000, 300_000, 500_000], 50)


@pytest.mark.parametrize(
    ("texts", "field", "cure"),
    [
        (("2000", "0", "10"), "people.1.weight", "above zero"),
        (("2000", "lots", "10"), "people.1.weight", "lots"),
        (("60%",), "by_weight", "at least two"),
        (("60%", "2000"), "by_weight", "not some of each"),
        (("60%", "30%"), "by_weight", "add up to 90"),
    ],
)
def test_incomes_that_cannot_be_meant_get_the_cure(texts, field, cure):
    assert cure in create(PLAIN | incomes(*texts)).error_at(field)


def test_an_agreed_amount_has_a_direction_and_a_reason():
    less = {"people.1.personal": "45", "people.1.personal_sign": "less", "people.1.personal_reason": "admin"}
    create(PLAIN | {"with_personal": "on"} | less)
    assert [(one.personal, one.personal_reason) for one in stored().people] == [
        (None, ""),
        (-4500, "admin"),
        (None, ""),
    ]


def test_partners_get_their_answer_from_the_rent_and_two_incomes():
    create({"rent": "1500", "people.0.name": "Ana", "people.1.name": "Ben"} | incomes("2000", "3000"))
    text = Browser().get(links.result(House.objects.get().public_id)).text
    assert all(words in text for words in ("$600", "$900", "Nobody had to bid"))


def test_fixing_a_spelling_keeps_the_weights_and_the_bids():
    home = earners()
    home.bid("Ana", BIDS["Ana"])
    before = home.state.setup.people
    page = Browser().get(home.manage_url + "edit/")
    assert page.fields["people.0.weight"] == "16.67%"
    page.press("save", {"rooms.0.name": "Loft"})
    assert (home.state.setup.rooms[0].name, home.state.setup.people, home.state.round.number) == ("Loft", before, 1)


@pytest.mark.parametrize("weights", [(1, 2), (7, 11, 13), (1651, 3302, 4951), (1, 10**12), (3, None, 4)])
def test_proportions_given_again_come_back_as_they_are(weights):
    assert proportions(proportions(weights)) == proportions(weights)


def test_the_bid_form_says_what_this_person_would_pay_in_each_room():
    text = as_member(earners(), "Ana").text
    assert text.count("You would pay $300") == 3
    assert "For income: you pay $300 less than these prices." in text


def test_a_plain_bid_form_has_no_word_of_it():
    assert "would pay" not in as_member(Home(), "Ana").text


def test_a_share_shows_its_parts():
    home = earners().all_bid(BIDS)
    assert "Room part $700 For income -$300" in as_member(home, "Ana").text
    assert "Incomes Ana 16.7%, Ben 33.3%, Cy 50%" in Browser().get(home.result_url).text
