"""Choosing among flats, and evening the choice out."""

import random
from dataclasses import replace

import numpy as np
import pytest
from scipy.optimize import linprog

from allocation_engine import CheckFailed, Infeasible, check_flat_choice, choose_flat, solve_house

TWO = [solve_house([[700, 300], [600, 400]], 1000), solve_house([[550, 350], [450, 450]], 900)]  # 650/350 and 500/400


def chosen(splits, worth, **options):
    choice = choose_flat(splits, worth, **options)
    check_flat_choice(choice, splits, worth, **options)
    return choice


def group(seed):
    rng = random.Random(seed)
    people, flats = rng.randint(2, 5), rng.randint(2, 4)
    splits = []
    for _flat in range(flats):
        rents = [rng.randint(60_000, 90_000) for _room in range(people)]
        bids = [[rent + rng.randint(-6000, 6000) for rent in rents] for _person in range(people)]
        splits.append(solve_house(bids, sum(rents)))
    return splits, [[rng.randint(-9000, 9000) for _flat in splits] for _person in range(people)]


def negotiated_prices_exist(splits, worth, best, rents, slack=2):
    """Procaccia, Schiffer and Zhang's definition, with the rents in `best` given and `slack` for their rounding.

    There must be rents in the other flats such that each flat's add up, each person's add up over the flats to what
    their envy-free ones do, and everyone likes `best` at least as well as any other flat.
    """
    own = np.array([split.rents for split in splits])
    flats, people = own.shape
    values = np.array([[split.values[i][i] + worth[i][j] for i in range(people)] for j, split in enumerate(splits)])
    least = values - (values[best] - rents) - slack
    bounds = [(rents[i], rents[i]) if j == best else (least[j, i], None) for j in range(flats) for i in range(people)]
    sums = np.vstack([np.kron(np.eye(flats), np.ones(people)), np.kron(np.ones(flats), np.eye(people))])
    totals = [*own.sum(axis=1), *own.sum(axis=0)]
    return linprog(np.zeros(own.size), A_eq=sums, b_eq=totals, bounds=bounds).status == 0


@pytest.mark.slow
def test_negotiated_prices_exist_for_each_evened_out_result_and_not_without_it():
    evened = 0
    for seed in range(120):
        splits, worth = group(seed)
        choice = chosen(splits, worth)
        assert not choice.shrank
        assert negotiated_prices_exist(splits, worth, choice.best, choice.rents), seed
        if min(choice.parts) < -10:
            evened += 1
            assert not negotiated_prices_exist(splits, worth, choice.best, splits[choice.best].rents), seed
    assert evened > 30


def test_whoever_would_do_better_elsewhere_is_brought_up_to_their_average():
    assert chosen(TWO, [[100, 0], [0, 40]]).rents == (670, 330)
    assert chosen(TWO, [[100, 0], [0, 40]], even_out=False).rents == (650, 350)


def test_the_first_flat_wins_a_tie():
    assert chosen(TWO, [[0, 0], [0, 0]]).order == (0, 1)


def test_a_flat_that_somebody_rules_out_or_that_has_no_split_is_out():
    assert chosen(TWO, [[100, 0], [None, 0]]).order == (1,)
    assert chosen([TWO[0], None], [[0, 90], [0, 90]]).order == (0,)
    with pytest.raises(Infeasible, match="every flat"):
        choose_flat([TWO[0], None], [[None, 0], [0, 0]])


def test_the_parts_shrink_to_keep_a_budget():
    choice = chosen(TWO, [[100, 0], [0, 40]], budgets=[655, None])
    assert (choice.rents, choice.shrank) == ((655, 345), True)


def test_the_parts_shrink_before_an_envied_room_comes_within_reach():
    tight = replace(TWO[0], values=((700, 300), (900, 400)))  # the second envies the room at 650, and has 630
    assert chosen([tight, TWO[1]], [[100, 0], [0, 40]], budgets=[None, 630]).parts == (13, -13)


@pytest.mark.parametrize("seed", range(40))
def test_budgets_and_round_amounts_pass_the_check(seed):
    (splits, worth), rng = group(seed), random.Random(seed)
    budgets = [rng.choice([None, max(split.rents[i] for split in splits) + 250]) for i in range(len(worth))]
    choice = chosen(splits, worth, budgets=budgets, unit=100)
    assert all(budget is None or rent <= budget for rent, budget in zip(choice.rents, budgets, strict=True))


@pytest.mark.parametrize(
    ("change", "complaint"),
    [
        ({"order": (1, 0)}, "order of their gains"),
        ({"order": (0,)}, "flats that are in"),
        ({"parts": (10, -10), "rents": (660, 340)}, "from a hat"),
        ({"parts": (10, -10), "rents": (660, 340), "shrank": True}, "no reason"),
        ({"parts": (30, -30), "rents": (680, 320)}, "more than the choice means"),
    ],
)
def test_the_check_notices_a_wrong_choice(change, complaint):
    worth = [[100, 0], [0, 40]]
    with pytest.raises(CheckFailed, match=complaint):
        check_flat_choice(replace(choose_flat(TWO, worth), **change), TWO, worth)
