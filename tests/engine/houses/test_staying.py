"""Nobody moves: the allowances, and the check-up."""

from collections import Counter
from fractions import Fraction
from itertools import permutations
from math import ceil, inf
from random import Random

import pytest

from allocation_engine import InvalidProblem, solve_house

from .enumeration import allocations, random_house, seatings
from .test_hand_outs import checked

BIDS = [[80000, 95000, 65000], [100000, 80000, 60000], [85000, 80000, 75000]]


def allowances(values, bundles):
    """From the definition: fix the free movers of the circle that needs the most for each, and repeat."""
    people, fixed = range(len(values)), {}
    circles = [
        (
            sum(values[i][j] - values[i][i] for i, j in zip(circle, circle[1:] + circle[:1], strict=True)),
            {i for i, j in zip(circle, circle[1:] + circle[:1], strict=True) if bundles[i] != bundles[j]},
        )
        for size in range(2, len(values) + 1)
        for circle in permutations(people, size)
    ]
    while needs := [
        (Fraction(gain - sum(fixed.get(i, 0) for i in movers), len(free)), free)
        for gain, movers in circles
        if gain > -inf and (free := sorted(movers - set(fixed)))
    ]:
        need, free = max(needs)
        fixed |= dict.fromkeys(free, max(need, 0))
    return tuple(ceil(fixed.get(i, 0)) for i in people)


def test_whoever_is_on_no_gaining_circle_envies_nobody():
    split = checked(BIDS, 240000, stay=[0, 1, 2])
    assert (split.allowances, split.rents) == ((17500, 17500, 0), (84167, 81667, 74166))


@pytest.mark.slow
def test_allowances_are_the_least_largest_then_the_least_next_largest():
    rng, uneven = Random(1), 0
    for _ in range(200):
        bids, rent, options = random_house(rng, largest=4, limits=False)
        if possible := seatings(bids, options["beds"], options["heads"]):
            split = checked(bids, rent, stay=rng.choice(possible), **options)
            values = allocations(bids, options)[split.rooms, split.extras]
            assert split.allowances == allowances(values, list(zip(split.rooms, split.extras, strict=True)))
            assert split.stay_envy <= split.max_envy <= split.stay_envy + 1
            uneven += len(set(split.allowances)) > 1
    assert uneven >= 15


def test_check_up_leaves_fair_rents_alone_and_mends_others_with_a_small_change():
    bids, stay = [[900, 700, 500], [800, 780, 520], [780, 700, 620]], [0, 1, 2]
    assert checked(bids, 2100, stay=stay, check_up=[800, 720, 580]).rents == (800, 720, 580)
    assert checked(bids, 2100, stay=stay, check_up=[700, 760, 640]).rents == (764, 733, 603)


def test_rents_at_which_only_a_room_out_of_reach_is_envied_are_fair():
    bids, options = [[700, 300], [700, 300]], {"stay": [0, 1], "check_up": [600, 400]}
    assert checked(bids, 1000, **options).rents == (700, 300)
    assert checked(bids, 1000, budgets=[None, 500], **options).rents == (600, 400)


def test_check_up_whose_change_breaks_a_budget_gives_the_staying_put_split():
    bids, options = [[700, 300], [500, 500]], {"stay": [0, 1], "budgets": [None, 450]}
    assert checked(bids, 1000, check_up=[400, 600], **options) == checked(bids, 1000, **options)


@pytest.mark.slow
def test_a_second_check_up_changes_nothing():
    rng, seen = Random(2), Counter()
    for _ in range(200):
        bids, rent, options = random_house(rng, largest=4, limits=False)
        if possible := seatings(bids, options["beds"], options["heads"]):
            options |= {"stay": rng.choice(possible), "common_rent": rng.randint(0, rent)}
            paid = [rent // len(bids)] * (len(bids) - 1)
            paid.append(rent - sum(paid))
            first = checked(bids, rent, check_up=paid, **options)
            assert checked(bids, rent, check_up=first.rents, **options).rents == first.rents
            seen[list(first.rents) == paid] += 1
    assert min(seen.values()) >= 30


def test_check_up_needs_everyones_room():
    with pytest.raises(InvalidProblem, match="check_up"):
        solve_house(BIDS, 240000, check_up=[80000] * 3)
