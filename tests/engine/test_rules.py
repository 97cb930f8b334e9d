"""Each rule against its definition, with no limits."""

from dataclasses import FrozenInstanceError
from fractions import Fraction
from random import Random

import numpy as np
import pytest

from allocation_engine import MAX_AMOUNT, RULES, check_split, indifference_components, rent_ranges, solve

from .reference import PAPER, Polytope, close, components, efficient_assignments, envy, random_bids, tie_break

BALANCED = [rule.id for rule in RULES.values() if rule.balanced]


def houses(seed, count, largest=5):
    rng = Random(seed)
    for _ in range(count):
        values, rent = random_bids(rng, rng.randint(2, largest)), rng.randint(-20, 60)
        assignment = efficient_assignments(values)[0]
        yield values, rent, assignment, Polytope(values, assignment, rent)


@pytest.mark.parametrize(
    ("rule", "prices"),
    [
        ("maximin", "45 25 10 20"),
        ("min-max-rent", "45 25 10 20"),
        ("average-discount", "46.875 25.625 8.125 19.375"),
        ("strategy-proof", "35 15 0 10"),
    ],
)
def test_table_of_haake_raith_and_su_gives_their_prices(rule, prices):
    split = solve(PAPER, 100, rule)
    assert split.assignment == (0, 1, 2, 3)
    assert split.exact_prices == tuple(map(Fraction, prices.split()))


def test_examples_of_azacis_give_his_prices():
    assert solve([[15, 18], [6, 22]], 20, "max-min-rent").exact_prices == (8.5, 11.5)
    split = solve([[5, 10, 15], [5, 10, 0], [0, 10, 20]], 30, "max-min-rent")
    assert (split.assignment, split.prices) == ((0, 1, 2), (5, 10, 15))


@pytest.mark.slow
@pytest.mark.parametrize(
    ("rule", "goal"),
    [("maximin", "surpluses"), ("min-max-rent", "savings"), ("max-min-rent", "prices"), ("robust", "slacks")],
)
def test_rule_is_leximin_in_what_it_promises(rule, goal):
    for values, rent, _, polytope in houses(rule, 40):
        assert close(solve(values, rent, rule).exact_prices, polytope.leximin(getattr(polytope, goal)))


@pytest.mark.slow
def test_rules_built_on_favouring_match_the_linear_programs():
    for values, rent, assignment, polytope in houses(1, 40):
        favoured = [polytope.favouring(room) for room in assignment]
        for person, prices in enumerate(favoured):
            assert close(solve(values, rent, "favour", favourite=person).exact_prices, prices)
        assert close(solve(values, rent, "average-discount").exact_prices, np.mean(favoured, axis=0))

        minus_gains = [(-polytope.eye[room], favoured[person][room]) for person, room in enumerate(assignment)]
        assert close(solve(values, rent, "least-gain").exact_prices, polytope.maximise_least(minus_gains).x[:-1])

        # Someone cannot gain by lying only at the prices that favour them, so these are the only candidates.
        content = [sum(np.allclose(prices, other) for other in favoured) for prices in favoured]
        assert close(solve(values, rent, "fewest-manipulators").exact_prices, favoured[content.index(max(content))])


def test_strategy_proof_takes_the_least_prices_from_zero():
    for values, rent, assignment, _ in houses(2, 40):
        polytope = Polytope(values, assignment, None, floors=[0] * len(values))
        least = polytope.maximise_least([(-np.ones(len(values)), 0)]).x[:-1]
        assert close(solve(values, rent, "strategy-proof").exact_prices, least)


def test_rent_ranges_are_the_extremes_of_each_price():
    for values, rent, _, polytope in houses(3, 20, largest=4):
        for room, span in enumerate(rent_ranges(values, rent)):
            highest = polytope.maximise_least([polytope.prices[room]]).x[room]
            assert close(span, (polytope.favouring(room)[room], highest))


@pytest.mark.slow
def test_ties_go_room_by_room_to_the_lowest_bid_then_the_first_person():
    rng, tied = Random(4), 0
    for _ in range(500):
        values = random_bids(rng, rng.randint(1, 6))
        assignments = efficient_assignments(values)
        split = solve(values, 0)
        assert split.assignment == tie_break(values, assignments)
        assert split.tied == (len(assignments) > 1)
        assert list(indifference_components(values)) == components(values)
        tied += split.tied
    assert tied > 200


@pytest.mark.parametrize("rule", BALANCED)
def test_whole_prices_add_up_and_leave_no_envy_unless_tied(rule):
    rng = Random(rule)
    for _ in range(150):
        values, rent = random_bids(rng, rng.randint(1, 7)), rng.randint(-50, 50)
        split = solve(values, rent, rule, favourite=0)
        assert sum(split.prices) == sum(split.exact_prices) == rent
        assert all(abs(price - exact) < 1 for price, exact in zip(split.prices, split.exact_prices, strict=True))
        assert envy(values, split.assignment, split.exact_prices) == 0
        assert envy(values, split.assignment, split.prices) == split.max_envy <= split.tied


def test_indivisible_cent_is_reported():
    split = solve([[1, 1, 1]] * 3, 100_000)
    assert (split.prices, split.max_envy) == ((33_334, 33_333, 33_333), 1)


def test_odd_cent_passes_over_equal_rooms_when_another_can_take_it():
    split = solve([[9, 9, 0], [9, 9, 0], [0, 0, 9]], 10)
    assert (split.prices, split.max_envy) == ((3, 3, 4), 0)


def test_round_prices_move_by_less_than_the_unit():
    rng = Random(5)
    for _ in range(200):
        values, unit = random_bids(rng, rng.randint(1, 6)), rng.choice([2, 5, 100])
        rent, rule = unit * rng.randint(-5, 20), rng.choice(BALANCED)
        split = solve(values, rent, rule, favourite=0, unit=unit)
        assert split.exact_prices == solve(values, rent, rule, favourite=0).exact_prices
        assert sum(split.prices) == rent
        assert all(p % unit == 0 and abs(p - x) < unit for p, x in zip(split.prices, split.exact_prices, strict=True))
        assert envy(values, split.assignment, split.prices) == split.max_envy <= unit


@pytest.mark.parametrize("rule", RULES)
def test_largest_amounts_stay_exact(rule):
    rng = Random(rule)
    for _ in range(20):
        size = rng.randint(2, 5)
        values = [[rng.choice([-1, 1]) * (MAX_AMOUNT - rng.randint(0, 2)) for _ in range(size)] for _ in range(size)]
        split = solve(values, MAX_AMOUNT, rule, favourite=0)
        assert split.assignment == tie_break(values, efficient_assignments(values))
        check_split(split, values, MAX_AMOUNT, rule)


def test_robust_stays_exact_when_its_denominators_outgrow_64_bits():
    small = np.random.default_rng(6).integers(0, 10**6, (40, 40))
    expected = tuple(price * 10**6 for price in solve(small, 7, "robust").exact_prices)
    assert solve(small * 10**6, 7 * 10**6, "robust").exact_prices == expected


@pytest.mark.parametrize("rule", RULES)
def test_hard_inputs_pass_the_independent_check(rule):
    size = 30 if rule == "robust" else 70  # past 64, so that sets of rooms need more than one machine word
    rng, line = np.random.default_rng(7), np.arange(size)
    tables = [
        np.full((size, size), 5),
        np.tile(line, (size, 1)),
        rng.integers(0, 4, (size, size)),
        np.outer(line, line),
    ]
    for values in tables:
        check_split(solve(values, 10_001, rule, favourite=3), values, 10_001, rule)


def test_results_are_frozen_and_hold_plain_python_numbers():
    split = solve(np.array(PAPER, dtype=np.int8), np.int64(101), budgets=np.array([50, 50, 50, 50]))
    assert {type(x) for x in (*split.assignment, *split.prices, split.max_envy)} == {int}
    assert {type(x.numerator) for x in split.exact_prices} == {int}
    assert {type(x) for x in (split.tied, split.limits_bind, split.claim_holds)} == {bool}
    with pytest.raises(FrozenInstanceError):
        split.max_envy = 0


def test_registry_speaks_to_housemates():
    assert next(iter(RULES)) == "maximin"
    for key, rule in RULES.items():
        assert key == rule.id
        assert rule.source
        assert not any(word in (rule.name + rule.summary).lower() for word in ("envy", "leximin", "efficient"))
