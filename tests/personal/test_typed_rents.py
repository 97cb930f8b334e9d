"""A house whose rents were typed in, at 800, 720 and 580, turns to incomes."""

import pytest

from rentsplit.houses.models import House, KeptForm
from rentsplit.houses.rounds.lifecycle import cancel_round
from rentsplit.problem.reading import write_setup
from tests.check_up.test_check_up import CONTENT, claimed, living_together
from tests.timeline.flat import BIDS, Flat
from tests.web.reader import Browser, as_member

from .test_over_time import earners, owed, weights

pytestmark = pytest.mark.django_db(transaction=True)
INCOMES = ("1,217", "2434", "3651")


def typed_house(**more):
    return living_together(first_day="2026-03-01", **more)


def edit(flat, status, *rows, **more):
    """Through the API, with these fields of each person."""
    body = write_setup(flat.state.setup) | more
    body["people"] = [one | row for one, row in zip(body["people"], rows, strict=True)]
    return flat.expect(status, "put", "", body | {"restart": status == 200})


def bidding(*numbers):
    return [{"rent": None, "weight": number} for number in numbers]


def incomes_form(flat):
    fields = [f"weights.{one.id}.weight" for one in flat.state.setup.people]
    return Browser().get(flat.manage_url + "changes/weights/"), dict(zip(fields, INCOMES, strict=True))


def test_typed_rents_become_the_rooms_prices_with_nobody_moving_or_bidding():
    flat = typed_house()
    made = flat.agreed("weights", weights=weights(1, 2, 3), first_day="2027-03-01")
    assert (made["asked"], flat.state.round.number) == (["Ana", "Cy"], 1)
    assert [share["room"] for share in made["after"]] == ["Attic", "Garden", "Box"]
    assert (owed(flat, "2027-02-01")["Ana"], owed(flat, "2027-03-01")) == (800, {"Ana": 450, "Ben": 720, "Cy": 930})
    flat.expect(200, "put", "", write_setup(flat.state.setup) | {"name": "Elm Street"})
    flat.agreed("weights", weights=weights(1, 1, 1), first_day="2027-04-01")
    assert owed(flat, "2027-04-01") == {"Ana": 800, "Ben": 720, "Cy": 580}


def test_no_page_then_speaks_of_bids_that_were_made_and_it_can_be_taken_back():
    flat = typed_house()
    before = flat.state.setup
    made = flat.agreed("weights", weights=weights(1, 2, 3), first_day="2026-06-01")
    assert flat.get("result/")["guarantee"].startswith("These amounts were adjusted")
    assert "Room part $800 For income -$350" in as_member(flat, "Ana", "share/").text
    flat.expect(202, "delete", f"changes/{made['id']}/")
    flat.all_accept()
    assert flat.state.setup == before


def test_those_who_share_a_room_pay_in_proportion_whatever_each_paid_before():
    held = zip(BIDS, ("Attic", "Attic", "Box"), (900, 600, 500), strict=True)
    people = [{"name": name, "room": room, "rent": rent} for name, room, rent in held]
    flat = claimed(Flat({}, rent="2000", rooms=[{"name": "Attic", "beds": 2}, "Box"], people=people))
    flat.agreed("weights", weights=weights(1, 1, None), first_day="2027-03-01")
    assert owed(flat, "2027-03-01") == {"Ana": 750, "Ben": 750, "Cy": 500}
    flat.expect(200, "put", "", write_setup(flat.state.setup) | {"name": "Elm Street"})


def test_earlier_incomes_carry_through_rents_that_were_typed_later():
    flat = typed_house()
    edit(flat, 200, {"rent": "780"}, {"rent": "740"}, {})
    flat.all_accept()
    flat.agreed("weights", weights=weights(1, 2, 3), first_day="2026-06-01")
    assert owed(flat, "2027-06-01") == {"Ana": 430, "Ben": 740, "Cy": 930}
    assert [one.weight is not None for one in flat.state.setup.people] == [True] * 3


def test_a_rent_that_was_fixed_while_others_bid_stays_out_of_it():
    bids = {"Ben": [None, "720", "580"], "Cy": [None, "680", "620"]}
    flat = claimed(Flat(bids, people=[{"name": "Ana", "room": "Attic", "rent": "900"}, *bids]))
    assert "agreed rent" in flat.refused("weights", weights=weights(1, 2, 3))["weights.0.weight"][0]
    flat.agreed("weights", weights=weights(2, 3, names=bids), first_day="2027-03-01")
    assert owed(flat, "2027-03-01") == {"Ana": 900, "Ben": 570, "Cy": 730}


def test_the_way_in_is_one_row_on_the_organisers_house():
    flat = typed_house()
    has_it = ["changes/weights/" in Browser().get(flat.manage_url + page).html for page in ("", "settings/", "edit/")]
    assert has_it == [True, False, False]
    assert "changes/weights/" not in as_member(flat, "Ben", "house/").html
    assert "Only the organiser" in as_member(flat, "Ben", "changes/weights/").text
    text = Browser().get(flat.manage_url + "edit/").text
    assert ("choose “Rent by income”" in text, "We split by income" in text) == (True, False)
    assert "as a change" in edit(flat, 400, {"weight": 1}, {"weight": 2}, {})["errors"]["people.0.weight"][0]


def test_a_form_that_could_lead_nowhere_is_not_offered():
    flat, holiday = typed_house(), typed_house(period="stay", last_day="2027-12-31")
    edit(flat, 200, *bidding(1, 2, 3))
    for house, why in [(flat, "Wait for its result"), (holiday, "cannot go by income")]:
        assert "changes/weights/" not in Browser().get(house.manage_url + "house/").html
        assert why in incomes_form(house)[0].text
    cancel_round(flat.house)
    page, typed = incomes_form(flat)
    assert typed.keys() <= page.fields.keys()


@pytest.mark.parametrize(
    ("rows", "who"),
    [
        (bidding(1, 2, 3), "Everyone bids, starting from their last bid if they made one."),
        ([{}, *bidding(2, 3)], "Those who keep no room"),
        ([{"rent": "780"}, {"rent": "740"}, {}], "Nobody has to bid"),
    ],
)
def test_an_edit_says_who_would_bid_and_invents_no_earlier_bids(rows, who):
    warning = str(edit(typed_house(), 409, *rows))
    assert (who in warning, "Bids were made" in warning) == (True, False)


def test_typed_incomes_outlast_a_fault_and_the_review_until_they_are_sent():
    flat = typed_house()
    page, typed = incomes_form(flat)
    browser, bare = page.browser, page.path
    page = page.press("review", typed | {"first_day": "2020-01-01"})
    assert page.error_at("first_day")
    assert typed.items() <= page.fields.items()
    review = page.press("review", {"first_day": "2027-03-01"})
    assert "2434" not in review.html + str(review.response.redirect_chain)
    assert f'href="{bare}">Change it' in review.html
    assert typed.items() <= browser.get(bare).fields.items()
    review.press("send")
    assert flat.state.open_proposal
    assert not KeptForm.objects.exists()


@pytest.mark.parametrize("first_day", ["2026-03-01", None])
def test_a_rounds_result_tells_of_the_incomes_and_amounts_that_it_brings(first_day):
    flat = living_together(first_day=first_day)
    House.objects.update(settled=True)
    ana, ben, cy = bidding(1, 1, 2)
    edit(flat, 200, ana | {"personal": "30"}, ben, cy)
    flat.all_bid(CONTENT)
    assert "Proposal: rent by income" in as_member(flat, "Ben").text
    text = as_member(flat, "Ben", "proposal/").text
    assert "shared by new incomes. The proportions are: Ana 25%, Ben 25%, Cy 50%. Ana: Pays $30 more" in text
    assert "new incomes" in str(flat.get("proposals/open/", "Ben"))


@pytest.mark.parametrize(("weight", "said"), [({}, False), ({"weight": None}, True)])
def test_a_rounds_result_says_that_incomes_end_and_nothing_if_they_stay(weight, said, today):
    flat = earners(6, 7, 9)
    today("2027-05-20")
    edit(flat, 200, *[weight] * 3, rule="min-max-rent")
    flat.all_bid(BIDS)
    text = as_member(flat, "Ben", "proposal/").text
    assert [words in text for words in ("split holds", "no longer count", "new incomes")] == [True, said, False]


def test_people_come_and_go_and_check_their_rents_afterwards_as_in_any_house(today):
    flat = typed_house()
    flat.change("leave", person="Cy", last_day="2026-12-31")
    flat.agreed("weights", weights=weights(1, 3, names=["Ana", "Ben"]), first_day="2027-01-01")
    flat.change("arrive", person="Di", room="Box", first_day="2027-02-01")
    assert owed(flat, "2027-02-01") == {"Ana": 450, "Ben": 1070, "Di": 580}
    today("2027-02-10")
    flat.expect(201, "post", "rounds/", {"check_up": True})
    flat.all_bid(dict(zip(("Ana", "Ben", "Di"), CONTENT.values(), strict=True)))
    assert flat.state.result.origin == "fair"


def test_incomes_can_be_stopped_whatever_stands_in_their_fields():
    flat = typed_house()
    flat.agreed("weights", weights=weights(1, 2, 3), first_day="2027-03-01")
    form, typed = incomes_form(flat)
    form.press("review", dict.fromkeys(typed, "?") | {"by_weight": "0", "first_day": "2027-04-01"}).press("send")
    flat.accept()
    assert owed(flat, "2027-04-01") == {"Ana": 800, "Ben": 720, "Cy": 580}


def test_a_newcomer_among_incomes_is_entered_and_taken_back_in_true_words():
    flat = typed_house()
    flat.agreed("weights", weights=weights(3, 2, 1), first_day="2027-02-01")
    leave = flat.change("leave", person="Cy", last_day="2027-02-28")["id"]
    review = Browser().get(flat.manage_url + "changes/arrive/").press("review", {"person": "Dee"})
    assert "The income of Dee does not count yet." in review.text
    review.press("send")
    flat.accept()
    assert "Ask the organiser to take it back first" in as_member(flat, "Cy", f"changes/{leave}/take-back/").text

    before = owed(flat, "2027-03-01")
    review = Browser().get(f"{flat.manage_url}changes/{flat.state.timeline.entered[-1].id}/take-back/")
    review.press()
    told = as_member(flat, "Ben").text
    flat.accept()
    after = owed(flat, "2027-03-01")
    assert after == {"Ana": 1265, "Ben": 835}  # 1,150 and 720, and half each of the 230 that Cy paid
    assert "$1,265" in review.text
    assert f"You would pay $835 a month instead of ${before['Ben']}." in told
