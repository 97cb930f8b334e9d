"""Amounts that follow the person: by weight, by nights and as agreed."""

import random
from dataclasses import replace

import pytest

from allocation_engine import (
    CheckFailed,
    Infeasible,
    InvalidProblem,
    PersonalParts,
    check_house_split,
    check_personal_parts,
    personal_parts,
    solve_house,
)

BIDS = [[710, 595, 495], [695, 610, 495], [695, 595, 510]]  # rents of 700, 600 and 500


def solved(rent=1800, bids=BIDS, budgets=None, **terms):
    parts = personal_parts(rent, [1] * len(bids), **terms)
    check_personal_parts(parts, rent, [1] * len(bids), **terms)
    split = solve_house(bids, rent, personal=parts, budgets=budgets)
    check_house_split(split, bids, rent, personal=parts, budgets=budgets)
    return split


@pytest.mark.parametrize(
    ("terms", "rents"),
    [
        ({"weights": [1, 2, 3]}, (400, 600, 800)),
        ({"weights": [1, 2, 3], "by_weight": 50}, (550, 600, 650)),
        ({"weights": [1, 2, 3], "by_weight": 0}, (700, 600, 500)),
        ({"weights": [1, None, 3]}, (400, 600, 800)),
        ({"nights": [6, 6, 3]}, (820, 720, 260)),
        ({"agreed": [60, None, None]}, (740, 580, 480)),
    ],
)
def test_parts_go_on_top_of_the_rooms(terms, rents):
    split = solved(**terms)
    assert (split.rents, split.bundle_rents) == (rents, (700, 600, 500))


def test_a_negative_part_stops_at_zero_and_the_others_shrink_in_proportion():
    assert solved(agreed=[800, 200, -1000]).personal_parts == (400, 100, -500)


def test_a_guest_pays_at_least_half_an_even_share_by_nights():
    assert solved(nights=[7, 7, 1]).rents == (920, 820, 60)


def test_a_budget_bounds_the_whole_amount():
    assert solved(weights=[1, 2, 3], budgets=[395, None, 800]).rents[0] == 395


@pytest.mark.parametrize(
    ("terms", "code"),
    [
        ({"weights": [1, 0, 3]}, "too-small"),
        ({"weights": [1, 2, 3], "by_weight": 101}, "out-of-range"),
        ({"weights": [1, 2, 3], "nights": [1, 1, 1]}, "with-nights"),
        ({"agreed": [5, None, None], "kept": [(0, 700), None, None]}, "keeper"),
    ],
)
def test_terms_that_cannot_hold_are_refused(terms, code):
    with pytest.raises(InvalidProblem) as caught:
        personal_parts(1800, [1, 1, 1], **terms)
    assert caught.value.code == code


def test_parts_that_do_not_add_up_are_refused():
    with pytest.raises(InvalidProblem, match="add up"):
        solve_house(BIDS, 1800, personal=PersonalParts((1, 0, 0), (0, 0, 0)))


def test_the_checks_notice_other_parts():
    parts = personal_parts(1800, [1, 1, 1], weights=[1, 2, 3])
    with pytest.raises(CheckFailed, match="not as the weights"):
        check_personal_parts(replace(parts, amounts=(-299, 0, 299)), 1800, [1, 1, 1], weights=[1, 2, 3])
    split = solve_house(BIDS, 1800, personal=replace(parts, amounts=(-299, 0, 299)))
    with pytest.raises(CheckFailed, match="stops early"):
        check_house_split(split, BIDS, 1800, personal=parts)
    with pytest.raises(CheckFailed, match="nobody asked"):
        check_house_split(split, BIDS, 1800)


@pytest.mark.parametrize("seed", range(60))
def test_any_mix_adds_up_keeps_budgets_and_passes_the_checks(seed):
    rng = random.Random(seed)
    size, unit = rng.randint(2, 5), rng.choice([1, 1, 5])
    rent, heads = 500 * size, [rng.choice([1, 1, 2]) for _ in range(size)]
    bids = [[rng.randint(100, 900) for _ in range(size)] for _ in range(size)]
    house = {"common_rent": rng.choice([0, 301]), "unit": unit, "kept": [None] * size}
    terms = {rng.choice(["weights", "nights"]): [rng.choice([1, 2, 14]) for _ in range(size)]}
    terms["agreed"] = [None] + [rng.choice([None, 40, -400]) for _ in range(size - 1)]
    if "nights" in terms and rng.random() < 0.5:
        house["kept"][0] = (0, 400)
    parts = personal_parts(rent, heads, **house, **terms)
    check_personal_parts(parts, rent, heads, **house, **terms)
    budgets = [None] + [rng.choice([None, rng.randint(0, 1200)]) for _ in range(size - 1)]
    house |= {"heads": heads, "personal": parts, "budgets": budgets, "avoid_negative": True}
    try:
        split = solve_house(bids, rent, **house)
    except Infeasible as error:
        split, budgets = error.closest, [None] * size
    check_house_split(split, bids, rent, **house | {"budgets": budgets})
    assert sum(split.rents) == rent
    assert all(budget is None or paid <= budget for paid, budget in zip(split.rents, budgets, strict=True))
