"""Soft budgets in real houses. The square stretched split has tests of its own."""

from collections import Counter
from itertools import combinations
from random import Random

import pytest

from allocation_engine import MAX_STRETCHED_PEOPLE, Infeasible, InvalidProblem, check_house_split, solve_house
from allocation_engine.pricing.stretching import stretched_prices

from .enumeration import random_house, seatings
from .test_hand_outs import checked

BIDS = [[900, 850, 650], [1000, 800, 600], [850, 800, 750]]


def test_soft_budgets_that_fit_as_hard_ones_change_nothing():
    budgets = [900, 900, 900]
    assert checked(BIDS, 2400, budgets=budgets, strains=[4, 4, 4]) == solve_house(BIDS, 2400, budgets=budgets)


def test_stretched_split_that_keeps_every_hard_budget_is_the_answer_if_no_split_is_within_reach():
    split = checked([[500, 500], [1000, 1000]], 2001, budgets=[1000, None], unit=1)
    assert not split.stretched  # an indivisible cent needs no stretching
    split = checked([[1010, 1000], [1010, 1000]], 2000, budgets=[1002, 1002])
    assert (split.stretched, split.over_budget, sorted(split.rents)) == (True, False, [998, 1002])


def test_one_soft_budget_makes_the_stretched_split_the_answer():
    split = checked(BIDS, 2400, budgets=[900, 830, 900], strains=[4, None, None])
    assert (split.stretched, split.over_budget, split.budgets_bind, split.house_limits_bind) == (
        True,
        False,
        True,
        False,
    )
    assert split.rents[1] <= 830


def test_hard_budgets_below_the_rent_prove_that_nothing_fits():
    with pytest.raises(Infeasible) as caught:
        solve_house(BIDS, 2400, budgets=[790, 790, 790])
    assert caught.value.proven


@pytest.mark.slow
def test_house_with_only_soft_budgets_always_has_an_answer():
    rng, stretched = Random(1), 0
    for _ in range(200):
        bids, rent, options = random_house(rng, limits=False)
        if seatings(bids, options["beds"], options["heads"]):
            budgets = [rent // len(bids) + rng.randint(-5, 3) for _ in bids]
            options |= {"budgets": budgets, "strains": [rng.choice([1, 2, 4, 64]) for _ in bids], "bids_add_up": True}
            stretched += checked(bids, rent, common_rent=rng.randint(0, rent), **options).stretched
    assert stretched >= 50


@pytest.mark.slow
def test_every_split_given_or_offered_passes_the_check_whatever_is_combined():
    rng, seen = Random(2), Counter()
    for _ in range(700):
        bids, rent, options = random_house(rng)
        possible, unit = seatings(bids, options["beds"], options["heads"]), rng.choice([1, 5])
        rent -= rent % unit
        options |= {"unit": unit, "common_rent": rng.choice([0, rent // 4]), "avoid_negative": rng.random() < 0.5}
        options["strains"] = [None if budget is None else rng.choice([None, None, 3]) for budget in options["budgets"]]
        if possible and rng.random() < 0.2:
            options["stay"] = rng.choice(possible)
        elif rng.random() < 0.2:
            options["kept"] = [(0, unit * 2)] + [None] * (len(bids) - 1)
        try:
            seen["stretched" if checked(bids, rent, **options).stretched else "fits"] += 1
        except InvalidProblem:
            continue
        except Infeasible as error:
            if error.closest:
                seen["closest"] += 1
                pairs = zip(error.closest.rents, options["budgets"], strict=True)
                assert any(budget is not None and paid > budget for paid, budget in pairs)
                check_house_split(error.closest, bids, rent, **options | {"budgets": None, "strains": None})
            if error.stretched:
                seen["offered"] += 1
                check_house_split(error.stretched, bids, rent, **options)
    assert min(seen[key] for key in ("stretched", "fits", "closest", "offered")) >= 3


@pytest.mark.slow
def test_stretching_takes_the_set_of_rooms_with_the_greatest_least_surplus():
    rng, rearranged = Random(3), 0
    for _ in range(60):
        bids = [[rng.randint(0, 90) for _ in range(4)] for _ in range(3)]
        budgets, strains = [rng.randint(10, 45) for _ in bids], [rng.choice([2, 4, 64]) for _ in bids]

        def least_surplus(values, paid, budgets=budgets, strains=strains):
            return min(
                v - p - (k - 1) * max(0, p - b) for v, p, b, k in zip(values, paid, budgets, strains, strict=True)
            )

        def best_for(rooms, bids=bids, budgets=budgets, strains=strains):
            held, prices = stretched_prices([[row[room] for room in rooms] for row in bids], budgets, strains, 100)
            return least_surplus(
                [row[rooms[at]] for row, at in zip(bids, held, strict=True)], [prices[at] for at in held]
            )

        if (split := checked(bids, 100, budgets=budgets, strains=strains)).stretched:
            own = [row[person] for person, row in enumerate(split.values)]
            assert least_surplus(own, split.exact_rents) == max(map(best_for, combinations(range(4), 3)))
            rearranged += split.rearranged
    assert rearranged >= 3


def test_large_house_is_offered_only_the_closest_split():
    size = MAX_STRETCHED_PEOPLE + 1
    with pytest.raises(Infeasible) as caught:
        solve_house([[5] * size] * size, 10 * size, budgets=[9] * size, strains=[4] * size)
    assert (caught.value.stretched, caught.value.proven, caught.value.closest.rents) == (None, False, (10,) * size)
