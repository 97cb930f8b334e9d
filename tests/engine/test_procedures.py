"""Mediation and linking: the papers' examples, and that every step is what it says."""

from fractions import Fraction
from random import Random

import pytest

from allocation_engine import InvalidProblem, isolated_group, link, mediate, solve

from .reference import PAPER, efficient_assignments, envy, random_bids

LINKING_EXAMPLE = [[1, 0, 0, 0, 0], [1, 1, 0, 0, 0], [0, 0, 1, 0, 0], [0, 0, 2, 2, 0], [0, 0, 0, 0, 3]]


def test_ex_ante_mediation_follows_the_tables_of_the_paper():
    result = mediate(PAPER, 100)
    assert [(step.kind, step.discounts, step.envies) for step in result.steps] == [
        ("start", (0, 0, 0, 0), (None, None, None, None)),
        ("round", (0, 10, 5, 0), (None, 0, 3, None)),
        ("round", (0, 10, 10, 5), (None, None, 1, 1)),
        ("share", (5, 15, 15, 10), (None, None, None, None)),
    ]
    assert (result.leftover, result.steps[0].prices, result.exact_prices) == (20, (50, 40, 25, 30), (45, 25, 10, 20))


def test_ex_post_mediation_trades_its_way_out_of_a_bad_start():
    result = mediate(PAPER, 100, "ex-post", start=[3, 0, 2, 1])
    assert [step.added for step in result.steps[1:4]] == [(30, 0, 0, 15), (0, 0, 40, 10), (-30, 0, -40, -25)]
    assert (result.steps[3].cycle, result.steps[3].assignment) == ((0, 1, 3), (0, 1, 2, 3))
    assert (result.discounts, result.leftover) == ((0, 20, 35, 25), -180)


@pytest.mark.slow
@pytest.mark.parametrize(("payments", "rule"), [("ex-ante", "maximin"), ("ex-post", "min-max-rent")])
def test_mediation_from_any_start_takes_lawful_steps_to_the_prices_of_its_rule(payments, rule):
    rng, trades = Random(rule), 0
    for _ in range(200):
        size = rng.randint(1, 5)
        values, rent, people = random_bids(rng, size), rng.randint(-9, 50), range(size)
        assert mediate(values, rent, payments).assignment == solve(values, rent).assignment
        result = mediate(values, rent, payments, rng.sample(people, size))
        assert result.exact_prices == solve(values, rent, rule).exact_prices
        assert result.assignment in efficient_assignments(values)

        rounds = 0
        for before, step in zip(result.steps, result.steps[1:], strict=False):
            assert step.discounts == tuple(before.discounts[i] + step.added[i] for i in people)
            for i, room in enumerate(step.assignment):
                assert step.prices[room] == values[i][room] * (payments == "ex-ante") - step.discounts[i]
            deals = [[values[i][room] - before.prices[room] for room in before.assignment] for i in people]
            envies = [max(deals[i]) - deals[i][i] for i in people]
            if step.kind == "round":
                rounds += 1
                assert rounds < size
                for i in people:
                    settled = [j for j in people if envies[i] and deals[i][j] == max(deals[i]) and not envies[j]]
                    assert (step.envies[i], step.added[i]) == ((settled[0], envies[i]) if settled else (None, 0))
            if step.kind == "trade":
                rounds, trades = 0, trades + 1
                takes = dict(zip(step.cycle, step.cycle[1:] + step.cycle[:1], strict=True))
                assert step.assignment == tuple(before.assignment[takes.get(i, i)] for i in people)
                assert sum(values[i][step.assignment[i]] - values[i][before.assignment[i]] for i in people) > 0
                assert not any(step.discounts)
    assert trades > 100


def test_linking_follows_the_example_of_the_paper():
    assert isolated_group(LINKING_EXAMPLE, [0] * 5, 0).steps == ((0,), (0, 1))
    first, second = link(LINKING_EXAMPLE, 0, 0, start=[0] * 5).steps
    assert (first.group, first.shift) == ((0, 1), 1)
    assert first.prices == tuple(Fraction(fifths, 5) for fifths in (-3, -3, 2, 2, 2))
    assert isolated_group(LINKING_EXAMPLE, first.prices, 0).steps == ((0,), (0, 1, 2), (0, 1, 2, 3))
    assert (second.group, second.shift, second.prices) == ((0, 1, 2, 3), 2, (-1, -1, 0, 0, 2))


def test_linking_stays_envy_free_on_its_way_to_the_favoured_prices():
    rng = Random(1)
    for _ in range(150):
        size = rng.randint(1, 6)
        values, rent, person = random_bids(rng, size), rng.randint(-9, 50), rng.randrange(size)
        result = link(values, rent, person, start=rng.choice([None, solve(values, rent, "robust").exact_prices]))
        assert result.exact_prices == solve(values, rent, "favour", favourite=person).exact_prices
        assert len(result.steps) < size
        prices = result.start
        for step in result.steps:
            assert step.group == isolated_group(values, prices, person).members
            prices = step.prices
            assert (sum(prices), envy(values, result.assignment, prices)) == (rent, 0)
        assert isolated_group(values, prices, person).members == tuple(range(size))


@pytest.mark.parametrize(("start", "code"), [([25, 25, 25, 25], "not-envy-free"), ([46, 26, 11, 21], "not-balanced")])
def test_linking_refuses_a_start_that_is_no_split(start, code):
    with pytest.raises(InvalidProblem) as caught:
        link(PAPER, 100, 0, start=start)
    assert (caught.value.argument, caught.value.code) == ("start", code)
