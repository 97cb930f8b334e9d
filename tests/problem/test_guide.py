import random

import pytest

from benchmarks.guide import alike_values, interview, plain_house, true_values
from rentsplit.problem.ballots import Ballot
from rentsplit.problem.bidding import check_total, level
from rentsplit.problem.guide import guide, most_questions
from rentsplit.problem.types import Bid
from rentsplit.splits.intake import read_setup
from tests.cast import ROOMS, body


def ballot_of(**more):
    return Ballot(read_setup(body(**more)), 0)


@pytest.mark.slow
@pytest.mark.parametrize("rent", [10000, 249999, 300000, 123456789])
def test_four_rooms_take_at_most_fifteen_questions_to_within_a_hundredth_of_the_rent(rent):
    rng, setup = random.Random(rent), plain_house(4, rent)
    quarter = rent // 4
    corners = [[rent, 0, 0, 0], [0, 0, 0, rent], [quarter, quarter, quarter, rent - 3 * quarter]]
    for values in corners + [true_values(rng, 4, rent) for _ in range(30)]:
        questions, error = interview(setup, values)
        assert questions <= 15
        assert error <= rent / 100


@pytest.mark.parametrize("rent", [10000, 249999, 123456789])
@pytest.mark.parametrize(("draw", "within"), [(alike_values, 0.02), (true_values, 0.102)])
def test_two_rooms_take_at_most_four_questions(rent, draw, within):
    rng, setup = random.Random(rent), plain_house(2, rent)
    for _ in range(50):
        questions, error = interview(setup, draw(rng, 2, rent))
        assert questions <= 4
        assert error <= within * rent


def test_a_rough_answer_for_two_rooms_can_be_fine_tuned_to_a_hundredth_of_the_rent():
    ballot, choices = Ballot(plain_house(2, 100000), 0), []
    while (guidance := guide(ballot, choices)).rough:
        choices.append(int(guidance.offers[0] > 83700))
    assert len(choices) > 4
    assert guidance.estimate[0] == pytest.approx(83700, abs=1000)


def test_it_starts_from_an_even_split_and_makes_the_chosen_room_dearer():
    assert guide(ballot_of(), []).offers == (100000, 100000, 100000)
    assert guide(ballot_of(), [1]).offers == (50000, 200000, 50000)


def test_it_starts_from_the_rents_by_size():
    ballot = ballot_of(rooms=[{"name": name, "size": size} for name, size in zip(ROOMS, (15, 10, 5), strict=True)])
    assert guide(ballot, []).offers == (125000, 100000, 75000)
    assert interview(ballot.setup, [140000, 90000, 70000])[1] <= 3000


def test_a_room_that_is_ruled_out_is_never_offered():
    ballot = ballot_of(people=[{"name": "Ana", "cannot_take": ["Attic"]}, "Ben", "Chloe"])
    assert guide(ballot, []).offers == (None, 100000, 100000)
    assert guide(ballot, [2]).offers == (None, 70000, 130000)


def test_no_offer_passes_a_budget_and_the_budget_does_not_bend_the_bid():
    ballot, worth, choices = ballot_of(rent="3300", common_rent="300"), (140000, 90000, 70000), []
    while not (guidance := guide(ballot, choices, budget=105000)).done:
        assert max(guidance.offers) + 10000 <= 105000
        choices.append(max(range(3), key=lambda room: worth[room] - guidance.offers[room]))
    assert guidance.estimate == pytest.approx(worth, abs=3000)


def test_random_answers_still_end_in_a_bid_that_is_accepted():
    rng = random.Random(3)
    ballot = ballot_of(rent="1000.01", rooms=[{"name": "Dorm", "beds": 3}, "Attic", "Shed"], common_rent="99")
    for _ in range(30):
        choices = []
        while not (guidance := guide(ballot, choices)).done:
            choices.append(rng.randrange(3))
        assert len(choices) <= most_questions(ballot)
        check_total(ballot.setup, level(ballot.setup, Bid(guidance.estimate)))
