import random

import pytest

from benchmarks.guide import interview, plain_house, true_values
from rentsplit.problem.bidding import check_total, level
from rentsplit.problem.guide import guide, most_questions
from rentsplit.problem.types import Bid
from rentsplit.splits.intake import read_setup
from tests.cast import body


@pytest.mark.slow
@pytest.mark.parametrize("rent", [10000, 249999, 300000, 123456789])
def test_four_rooms_take_at_most_fifteen_questions_to_within_a_hundredth_of_the_rent(rent):
    rng, setup = random.Random(rent), plain_house(4, rent)
    quarter = rent // 4
    corners = [[rent, 0, 0, 0], [0, 0, 0, rent], [quarter, quarter, quarter, rent - 3 * quarter]]
    for values in corners + [true_values(rng, 4, rent) for _ in range(60)]:
        questions, error = interview(setup, values)
        assert questions <= 15
        assert error <= rent / 100


def test_it_starts_from_an_even_split_and_makes_the_chosen_room_dearer():
    setup = plain_house(3, 300000)
    assert guide(setup, []).rents == (100000, 100000, 100000)
    assert guide(setup, [1]).rents == (50000, 200000, 50000)


def test_random_answers_still_end_in_a_bid_that_is_accepted():
    rng = random.Random(3)
    setup = read_setup(body(rent="1000.01", rooms=[{"name": "Dorm", "beds": 3}, "Attic", "Shed"], common_rent="99"))
    for _ in range(30):
        choices = []
        while not (guidance := guide(setup, choices)).done:
            choices.append(rng.randrange(3))
        assert len(choices) <= most_questions(setup)
        check_total(setup, level(setup, Bid(guidance.rents)))
