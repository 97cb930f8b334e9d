"""Tight budgets: splits within reach against every vector of whole rents, and the closest split."""

from collections import Counter
from dataclasses import replace
from itertools import permutations, product
from random import Random

import numpy as np
import pytest

from allocation_engine import CheckFailed, Infeasible, check_house_split, solve_house

from .test_hand_outs import checked, surpluses


def best_least_surplus(bids, rent, budgets, floors, unit):
    steps = range(0, rent + 1, unit)
    prices = np.array([(a, b, rent - a - b) for a, b in product(steps, steps) if a + b <= rent])
    prices = prices[(prices >= floors).all(axis=1)]
    found = []
    for rooms in permutations(range(3)):
        fits, own = True, np.array(bids)[range(3), rooms] - prices[:, rooms]
        for person, (row, budget) in enumerate(zip(bids, budgets, strict=True)):
            near = 100 * prices < 101 * (budget or 10**6)
            fits &= prices[:, rooms[person]] <= (budget or 10**6)
            fits &= ~(near & (row - prices > own[:, [person]])).any(axis=1)
        found += own[fits].min(axis=1).tolist()
    return max(found, default=None)


@pytest.mark.slow
def test_three_people_get_the_best_split_within_reach_whenever_there_is_one():
    rng, seen = Random(1), Counter()
    for _ in range(120):
        unit, floors = rng.choice([1, 1, 5]), [rng.choice([0, 0, rng.randint(60, 100)]) for _ in range(3)]
        bids = [[worth + rng.randint(-15, 15) for worth in (130, 100, 70)] for _ in range(3)]
        budgets = [rng.choice([None, *range(85, 130, 6)]) for _ in bids]
        best = best_least_surplus(bids, 300, budgets, floors, unit)
        try:
            split = checked(bids, 300, budgets=budgets, floors=floors, unit=unit, avoid_negative=True)
        except Infeasible:
            split = None
        if split is None or split.stretched:
            seen["none"] += 1
            assert best is None
        elif split.within_reach and best is not None:
            seen["found"] += 1
            assert best <= min(surpluses(split)) < best + 2 * unit
    assert min(seen.values()) >= 15


def test_tight_budgets_get_an_answer_that_an_ordinary_split_has_not():
    bids, budgets = [[785, 735, 580], [760, 740, 600], [830, 790, 480]], [650, 750, None]
    split = checked(bids, 2100, budgets=budgets)
    assert (split.within_reach, split.max_envy, split.budgets_bind, split.house_limits_bind) == (True, 0, True, False)
    with pytest.raises(CheckFailed, match="envies"):
        check_house_split(split, bids, 2100, budgets=[2000] * 3)
    with pytest.raises(CheckFailed, match="envies"):
        check_house_split(replace(split, within_reach=False), bids, 2100, budgets=budgets)


def test_beds_of_one_room_cost_the_same_even_if_one_is_then_over_a_budget():
    with pytest.raises(Infeasible):
        solve_house([[500], [500]], 1000, beds=[2], budgets=[400, None])


def test_staying_put_under_tight_budgets_leaves_no_envy_where_the_better_room_is_out_of_reach():
    split = checked([[600, 400], [800, 200]], 1000, stay=[0, 1], budgets=[650, 420])
    assert (split.within_reach, split.stay_envy, split.max_envy) == (True, 0, 0)


def test_large_house_finds_the_cheap_room_for_a_tight_budget():
    rng = Random(2)
    bids = [[600 + 10 * room + rng.randint(0, 4) for room in range(24)] for _ in range(24)]
    bids[0][23] += 200
    split = checked(bids, 715 * 24, budgets=[620] + [None] * 23)
    assert (split.within_reach, split.cut_short) == (True, True)


@pytest.mark.parametrize(("factors", "rents"), [(None, (520, 480)), ([1, 3], (510, 490)), ([2000, 500], (532, 468))])
def test_closest_split_raises_budgets_in_the_given_proportions(factors, rents):
    with pytest.raises(Infeasible) as caught:
        solve_house([[700, 300], [300, 700]], 1000, budgets=[500, 460], raise_factors=factors)
    assert caught.value.closest.rents == rents
