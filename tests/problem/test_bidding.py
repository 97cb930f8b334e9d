import random

import pytest

from rentsplit.problem.bidding import check_total, even_bid, level
from rentsplit.problem.types import Bid
from rentsplit.splits.intake import read_setup
from tests.cast import body


@pytest.mark.parametrize(
    ("change", "total"),
    [
        ({}, 300000),
        ({"common_rent": "600"}, 240000),
        ({"people": ["Ana", "Ben"]}, 450000),
        ({"free_bids": True}, None),
        ({"rule": "strategy-proof"}, None),
        ({"rooms": [], "extras": ["Piano"]}, None),
    ],
)
def test_everyone_spreads_the_same_total_unless_bids_are_taken_as_given(change, total):
    assert read_setup(body(**change)).bid_total == total


def test_levelling_shifts_and_does_not_scale():
    assert level(read_setup(body()), Bid((30000, 20000, 10000))).rooms == (110000, 100000, 90000)


def random_house(rng):
    beds = [rng.randint(1, 3) for _ in range(rng.randint(1, 3))]
    most = 2 if max(beds) == 1 else 1  # a couple never shares a room
    count = sum(beds) - rng.choice([0, 0, 0, 1]) or 1
    people = [{"name": f"P{n}", "heads": rng.randint(1, most)} for n in range(count)]
    return read_setup(
        body(
            rent=f"{rng.randint(100, 999)}.{rng.randint(10, 99)}",
            rooms=[{"name": f"R{n}", "beds": count} for n, count in enumerate(beds)],
            people=people,
            extras=["Cellar", "Bins"][: rng.randint(0, 2)],
            common_rent=rng.choice(["0", "50.01"]),
            rule=rng.choice(["maximin", "min-max-rent", "max-min-rent", "least-gain"]),
        )
    )


def random_bid(rng, setup):
    return Bid(*(tuple(rng.randint(-9000, 50000) for _ in rows) for rows in (setup.rooms, setup.extras)))


@pytest.mark.slow
def test_a_levelled_bid_is_always_accepted_and_keeps_its_differences():
    rng = random.Random(1)
    for _ in range(300):
        setup = random_house(rng)
        typed = random_bid(rng, setup)
        levelled = level(setup, typed)
        check_total(setup, levelled)
        check_total(setup, even_bid(setup))
        shifts = [after - before for before, after in zip(typed.rooms, levelled.rooms, strict=True)]
        assert max(shifts) - min(shifts) <= max(room.beds for room in setup.rooms)
        assert level(setup, levelled) == levelled
