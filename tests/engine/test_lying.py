"""What lying can and cannot achieve, by search."""

from fractions import Fraction
from itertools import product
from random import Random

import pytest

from allocation_engine import (
    RULES,
    InvalidProblem,
    check_house_split,
    equilibrium_bids,
    manipulation_gains,
    profitable_deviation,
    solve,
    solve_house,
)

from .reference import PAPER, efficient_assignments, envy, random_bids, some

BALANCED = [rule.id for rule in RULES.values() if rule.balanced]


def replaced(table, person, row):
    return [*table[:person], list(row), *table[person + 1 :]]


def surplus(values, person, split):
    room = split.assignment[person]
    return values[person][room] - split.exact_prices[room]


@pytest.mark.slow
def test_no_lie_pays_under_strategy_proof():
    rng = Random(1)
    for _ in range(12):
        values, floors = [[rng.randint(0, 4) for _ in range(3)] for _ in range(3)], some(rng, 3, -3, 3)
        honest, person = solve(values, 9, "strategy-proof", floors), rng.randrange(3)
        for lie in product([0], range(-7, 8), range(-7, 8)):  # only differences between one's bids matter
            lying = solve(replaced(values, person, lie), 9, "strategy-proof", floors)
            assert surplus(values, person, lying) <= surplus(values, person, honest)
    assert manipulation_gains(PAPER, 100, "strategy-proof") == (0, 0, 0, 0)


@pytest.mark.slow
def test_no_lie_pays_under_strategy_proof_in_a_real_house():
    rng = Random(2)
    for _ in range(60):
        people = rng.randint(1, 3)
        bids = [[rng.randint(0, 5) for _ in range(3)] for _ in range(people)]
        options = {
            "rule": "strategy-proof",
            "beds": [rng.choice([1, 1, 2]) for _ in range(3)],
            "heads": [rng.randint(1, 2) for _ in range(people)],
            "common_rent": rng.randint(0, 9),
            "floors": some(rng, 3, -4, 4),
            "max_compensation": rng.choice([None, 2]),
            "avoid_negative": rng.random() < 0.5,
        }
        honest, person = solve_house(bids, 9, **options), rng.randrange(people)
        check_house_split(honest, bids, 9, **options)
        for lie in product([0], [-20, -3, 0, 2, 20], [-20, -2, 1, 3, 20]):
            lying = solve_house(replaced(bids, person, lie), 9, **options)
            gain = bids[person][lying.rooms[person]] - bids[person][honest.rooms[person]]
            assert gain <= lying.rents[person] - honest.rents[person]


def test_strategy_proof_leaves_a_room_empty_whose_floor_outweighs_its_bid():
    split = solve_house([[100, 90]], 100, rule="strategy-proof", floors=[50, 0])
    assert (split.rooms, split.rents) == ((1,), (0,))


def test_strategy_proof_pays_compensation_only_where_negative_rents_are_allowed():
    assert solve(PAPER, 100, "strategy-proof", max_compensation=10).prices == (25, 5, -10, 0)
    assert solve(PAPER, 100, "strategy-proof", max_compensation=10, avoid_negative=True).prices == (35, 15, 0, 10)


@pytest.mark.parametrize("rule", BALANCED)
def test_a_lie_attains_the_reported_gain_and_none_beats_it(rule):
    rng = Random(rule)
    for _ in range(15):
        size = rng.randint(2, 4)
        values, rent = [[100 * bid for bid in row] for row in random_bids(rng, size)], 1200 * rng.randint(-2, 5)
        honest = solve(values, rent, rule, favourite=0)
        for person, gain in enumerate(manipulation_gains(values, rent, rule, favourite=0)):
            # Bid the prices that favour you, and a little more for your own room.
            target = solve(values, rent, "favour", favourite=person)
            near = [price + (room == target.assignment[person]) for room, price in enumerate(target.prices)]
            lies = [near, *([bid + rng.randint(-300, 300) for bid in near] for _ in range(3))]
            splits = [solve(replaced(values, person, lie), rent, rule, favourite=0) for lie in lies]
            gains = [surplus(values, person, split) - surplus(values, person, honest) for split in splits]
            assert gain - 2 <= gains[0]
            assert max(gains) <= gain


def test_least_gain_gives_everyone_the_same_gain():
    assert manipulation_gains(PAPER, 100, "least-gain") == (Fraction(15, 8),) * 4


@pytest.mark.slow
def test_equilibrium_bids_give_the_split_and_nobody_gains_by_leaving_them():
    rng = Random(3)
    for _ in range(12):
        values, rent = [[rng.randint(0, 4) for _ in range(3)] for _ in range(3)], rng.randint(0, 20)
        assignment = rng.choice(efficient_assignments(values))
        prices = solve(values, rent, rng.choice(["maximin", "favour"]), favourite=1).exact_prices
        bids = equilibrium_bids(values, prices, assignment=assignment)
        split = solve(bids, rent, "max-min-rent")
        assert (split.assignment, split.exact_prices) == (assignment, prices)
        assert profitable_deviation(values, bids, rent) is None

        def gains(liars, changes, values=values, rent=rent, bids=bids, split=split):
            table = list(bids)
            for person, change in zip(liars, changes, strict=True):
                table[person] = [bid + more for bid, more in zip(bids[person], change, strict=True)]
            after = solve(table, rent, "max-min-rent")
            return [surplus(values, person, after) - surplus(values, person, split) for person in liars]

        changes = list(product([-3, 0, 1, 3], repeat=3))
        assert all(gains([person], [change])[0] <= 0 for person in range(3) for change in changes)
        for _ in range(60):
            together = gains(rng.sample(range(3), 2), rng.choices(changes, k=2))
            assert min(together) < 0 or max(together) == 0


@pytest.mark.slow
def test_true_envy_always_leaves_a_profitable_deviation():
    rng, steps = Random(4), set()
    for _ in range(400):
        size = rng.randint(2, 5)
        values, bids, rent = random_bids(rng, size), random_bids(rng, size), rng.randint(-9, 30)
        before, deviation = solve(bids, rent, "max-min-rent"), profitable_deviation(values, bids, rent)
        assert (deviation is None) == (envy(values, before.assignment, before.exact_prices) == 0)
        if deviation:
            person, scale = deviation.person, deviation.bids[deviation.room].denominator
            table = [[bid * scale for bid in row] for row in replaced(bids, person, deviation.bids)]
            after = solve(table, rent * scale, "max-min-rent")
            room = after.assignment[person]
            gained = values[person][room] - after.exact_prices[room] / scale - surplus(values, person, before)
            assert gained == deviation.gain > 0
            steps.add((scale == 1, room == deviation.room))
    assert steps >= {(True, False), (True, True), (False, False)}  # staying and moving, by whole and finer steps


@pytest.mark.parametrize(
    ("prices", "assignment", "code"),
    [([10, 10], None, "not-envy-free"), ([Fraction(9, 2), 15], None, "not-whole"), ([5, 15], [1, 0], "not-efficient")],
)
def test_equilibrium_needs_an_envy_free_split(prices, assignment, code):
    with pytest.raises(InvalidProblem) as caught:
        equilibrium_bids([[15, 18], [6, 22]], prices, assignment=assignment)
    assert caught.value.code == code
