"""Assessment matrices, the average discount method, and the lies that attain the manipulation gains."""

import random
from fractions import Fraction

import pytest

from allocation_engine import (
    MAX_AMOUNT,
    RULES,
    assessment_matrix,
    average_discounts,
    gaining_lie,
    manipulation_gains,
    mediate,
    solve,
)
from tests.engine.reference import PAPER, efficient_assignments, envy, random_bids

BALANCED = [rule.id for rule in RULES.values() if rule.balanced]


@pytest.mark.parametrize(("shift", "rent"), [(0, 100), (-100, -300)], ids=["goods", "burdens"])
def test_assessments_are_tables_2_to_4_of_the_paper(shift, rent):
    bids = [[bid + shift for bid in row] for row in PAPER]
    assert [assessment_matrix(bids, step.assignment, step.prices) for step in mediate(bids, rent).steps[:-1]] == [
        ((0, -20, -15, -10), (10, 0, -10, -20), (-50, 0, 0, 5), (0, -5, -15, 0)),
        ((0, -10, -10, -10), (10, 10, -5, -20), (-50, 10, 5, 5), (0, 5, -10, 0)),
        ((0, -10, -5, -5), (10, 10, 0, -15), (-50, 10, 10, 10), (0, 5, -5, 5)),
    ]


def test_the_columns_of_an_assessment_are_people():
    assert assessment_matrix([[1, 9], [8, 2]], [1, 0], [Fraction(1, 2), 3]) == ((6, 0.5), (-1, 7.5))


def test_a_step_whose_discounts_pass_the_bound_on_amounts_can_be_assessed():
    bids = [[MAX_AMOUNT, -MAX_AMOUNT]] * 2
    step = mediate(bids, 0, "ex-post").steps[1]
    assert assessment_matrix(bids, step.assignment, step.prices) == ((MAX_AMOUNT, MAX_AMOUNT),) * 2


@pytest.mark.parametrize("overdraw", [True, False])
def test_extreme_discounts_are_those_of_the_paper(overdraw):
    result = average_discounts(PAPER, 100, overdraw=overdraw)
    assert (result.start, result.leftover, result.overdrawn) == ((0, 10, 10, 5), 20, False)
    assert [steps[-1].discounts for steps in result.steps] == [
        (5, 15, 15, 10),
        (1.25, 16.25, 16.25, 11.25),
        (3.75, 13.75, 18.75, 8.75),
        (2.5, 12.5, 17.5, 12.5),
    ]
    assert [(step.group, step.added) for step in result.steps[1]] == [((1, 2, 3), 5), ((0, 1, 2, 3), 1.25)]
    assert result.exact_prices == (46.875, 25.625, 8.125, 19.375)


@pytest.mark.slow
def test_the_steps_end_at_the_rule_and_leave_the_paper_only_when_bids_fall_short():
    rng, departures = random.Random(0), 0
    for _ in range(300):
        bids = random_bids(rng, rng.randint(1, 5))
        rent = min(map(sum, bids)) + rng.choice([-3, 0, 0, 5, 30])
        ours, theirs = average_discounts(bids, rent), average_discounts(bids, rent, overdraw=False)
        assert ours.exact_prices == solve(bids, rent, "average-discount").exact_prices
        assert ours.start == mediate(bids, rent).discounts
        assert sum(theirs.exact_prices) == rent
        assert envy(bids, theirs.assignment, theirs.exact_prices) == 0
        assert not theirs.overdrawn
        if ours.overdrawn:
            assert rent > min(map(sum, bids))
            departures += ours.exact_prices != theirs.exact_prices
        else:
            assert ours.exact_prices == theirs.exact_prices
    assert departures > 10


def lies(rule, margin):
    rng = random.Random(rule)
    for _ in range(60):
        truth, rent = random_bids(rng, rng.randint(1, 5)), rng.randint(-10, 120)
        for person, most in enumerate(manipulation_gains(truth, rent, rule, 0)):
            lie = gaining_lie(truth, rent, person, rule, 0, margin=margin)
            if lie is None:
                assert most < 1 if margin and rule != "maximin" else most == 0
                continue
            announced = [lie.bids if at == person else row for at, row in enumerate(truth)]
            honest, after = solve(truth, rent, rule, favourite=0), solve(announced, rent, rule, favourite=0)
            room = honest.assignment[person]
            assert after.exact_prices == lie.exact_prices
            assert lie.gain == honest.exact_prices[room] - after.exact_prices[room] > 0
            assert (lie.most, lie.assignment[person]) == (most, room)
            yield lie, announced, after


@pytest.mark.parametrize("rule", BALANCED)
def test_the_tied_lie_attains_the_whole_gain_at_an_efficient_assignment(rule):
    found = list(lies(rule, margin=0))
    assert len(found) > 30
    for lie, announced, _ in found:
        assert lie.gain == lie.most
        assert lie.assignment in efficient_assignments(announced)


@pytest.mark.parametrize("rule", BALANCED)
def test_the_lie_with_a_margin_keeps_the_room_and_misses_less_than_a_minor_unit(rule):
    found = list(lies(rule, margin=1))
    assert len(found) > 30
    for lie, _, after in found:
        assert after.assignment[lie.person] == lie.assignment[lie.person]
        assert lie.gain == lie.most if rule == "maximin" else lie.most - 1 < lie.gain <= lie.most


def test_no_lie_is_offered_where_lying_never_pays():
    assert gaining_lie(PAPER, 100, 2, "strategy-proof") is None
