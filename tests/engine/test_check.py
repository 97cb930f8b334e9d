"""The independent check catches each broken promise."""

from dataclasses import MISSING, fields, replace

import pytest

from allocation_engine import CheckFailed, Infeasible, check_house_split, check_split, solve, solve_house

from .reference import PAPER

BIDS = [[800, 500, 400, 100], [700, 600, 500, 100], [600, 550, 540, 100]]
HOUSE = {"heads": [2, 1, 1], "common_rent": 400, "extra_bids": [[80], [0], [120]]}


@pytest.mark.parametrize(
    ("changes", "options", "complaint"),
    [
        ({"assignment": (0, 0, 2, 3)}, {}, "room of their own"),
        ({"assignment": (1, 0, 2, 3)}, {}, "envies at the exact"),
        ({"prices": (45, 25, 30)}, {}, "one price"),
        ({"prices": (45.0, 25, 10, 20)}, {}, "not an integer"),
        ({"prices": (46, 25, 10, 20)}, {}, "rents do not add up"),
        ({"prices": (46, 24, 10, 20)}, {}, "not a rounding"),
        ({"exact_prices": (45, 25, 10, 21)}, {}, "exact rents do not add up"),
        ({"max_envy": 1}, {}, "not as reported"),
        ({}, {"unit": 10}, "multiple"),
        ({}, {"floors": [None, None, 11, None]}, "floor"),
        ({}, {"ceilings": [44, None, None, None]}, "ceiling"),
        ({}, {"budgets": [None, 24, None, None]}, "budget"),
        ({}, {"rule": "strategy-proof"}, "not the least"),
    ],
)
def test_broken_split_is_caught(changes, options, complaint):
    split = solve(PAPER, 100)
    check_split(split, PAPER, 100)
    with pytest.raises(CheckFailed, match=complaint):
        check_split(replace(split, **changes), PAPER, 100, **options)


def test_cent_of_envy_needs_a_tie():
    values = [[1, 1], [1, 1]]
    with pytest.raises(CheckFailed, match="more envy"):
        check_split(replace(solve(values, 3), tied=False), values, 3)


@pytest.mark.parametrize(
    ("options", "complaint"),
    [({"avoid_negative": True}, "could have been avoided"), ({"max_compensation": 299}, "floor")],
)
def test_needless_negative_rent_is_caught(options, complaint):
    values = [[900, 0, 0], [870, 30, 0], [0, 900, 0]]
    with pytest.raises(CheckFailed, match=complaint):
        check_split(solve(values, 900), values, 900, **options)


@pytest.mark.parametrize(
    ("changes", "options", "complaint"),
    [
        ({"rooms": (0, 1)}, {}, "one share"),
        ({"rooms": (0, 0, 2)}, {}, "no bed"),
        ({"rooms": (0, None, 2)}, {}, "no bed"),
        ({"rooms": (0, 1, 4)}, {}, "no bed"),
        ({"extras": ((0,), (), (0,))}, {}, "one holder"),
        ({"common_shares": (200, 100, 101)}, {}, "common shares do not add up"),
        ({"rents": (0, 0, 2400)}, {}, "its parts"),
        ({"values": ((0, 0, 0),) * 3}, {}, "table of values"),
        ({}, {"heads": [1, 2, 1]}, "by heads"),
        ({}, {"extras_each": (1, None)}, "too few"),
        ({}, {"extras_each": (0, 0)}, "too many"),
        ({}, {"keep": ((0, 1, 2), ((0,), (), ()))}, "moved"),
        ({}, {"budgets": [900, None, None]}, "budget"),
        ({}, {"beds": [1, 2, 1, 1]}, "said to be whole"),
        ({"rule": "favour"}, {}, "another rule"),
        ({"budgets_bind": True}, {}, "which limits"),
        ({"stay_envy": 1}, {}, "nobody stays"),
        ({"stretched": True}, {}, "without a budget"),
        ({"within_reach": True}, {}, "without a budget"),
        ({"couple_envy": 1}, {}, "envy of a couple"),
        ({"rearranged": True}, {}, "no limit binds"),
        ({}, {"stay": [1, 0, 2]}, "moved"),
        ({}, {"kept": [(0, 1), None, None]}, "kept room or rent"),
    ],
)
def test_broken_house_split_is_caught(changes, options, complaint):
    split = solve_house(BIDS, 2400, **HOUSE)
    check_house_split(split, BIDS, 2400, **HOUSE)
    with pytest.raises(CheckFailed, match=complaint):
        check_house_split(replace(split, **changes), BIDS, 2400, **HOUSE | options)


def test_closest_split_passes_though_a_budget_keeps_a_rent_negative():
    values, budgets = [[900, 0, 0], [0, 900, 0], [0, 0, 900]], [200, 200, -600]
    with pytest.raises(Infeasible) as caught:
        solve_house(values, 100, budgets=budgets, avoid_negative=True)
    assert caught.value.closest.rents == (300, 300, -500)
    check_house_split(caught.value.closest, values, 100, avoid_negative=True)
    with pytest.raises(CheckFailed, match="budget"):
        check_house_split(caught.value.closest, values, 100, budgets=budgets)


@pytest.mark.parametrize(
    ("bids", "options", "complaint"),
    [
        ([[5, 1, 9], [5, 1, 0]], {}, "empty bed"),
        ([[5, 1, 0], [5, 1, 0]], {"beds": [2, 1, 2], "whole_room_bids": [[None, None, 9], [None] * 3]}, "empty bed"),
        ([[None, 1, 0], [5, 1, 0]], {}, "cannot take"),
        ([[5, 1, 0], [5, 1, 0]], {"heads": [2, 1]}, "couple shares"),
        ([[5, 1, None], [5, 4, 0]], {"bids_add_up": True}, "table of values"),
    ],
)
def test_split_of_another_house_is_caught(bids, options, complaint):
    split = solve_house([[5, 1, 0], [5, 1, 0]], 10, beds=[2, 1, 1])
    with pytest.raises(CheckFailed, match=complaint):
        check_house_split(split, bids, 10, **{"beds": [2, 1, 1]} | options)


@pytest.mark.parametrize(("claimed", "complaint"), [(1, "envies at the exact"), (3, "less envy")])
def test_wrong_envy_of_staying_put_is_caught(claimed, complaint):
    bids = [[4, 6], [6, 4]]
    split = solve_house(bids, 10, stay=[0, 1])
    with pytest.raises(CheckFailed, match=complaint):
        check_house_split(replace(split, stay_envy=claimed), bids, 10, stay=[0, 1])


def test_stretched_split_is_checked_by_its_strains_and_keeps_hard_budgets():
    bids, budgets = [[700, 300], [700, 300]], [600, 600]
    split = solve_house(bids, 1000, budgets=budgets, strains=[4, 2])
    with pytest.raises(CheckFailed, match="envies at the exact"):
        check_house_split(split, bids, 1000, budgets=budgets, strains=[4, 3])
    split = solve_house(bids, 1000, budgets=budgets, strains=[64, 64])
    with pytest.raises(CheckFailed, match="above a budget"):
        check_house_split(
            split, bids, 1000, budgets=budgets, strains=[None if room == 0 else 64 for room in split.rooms]
        )


def test_split_built_without_the_optional_fields_passes():
    options = {"rule": "min-max-rent", "ceilings": [None, 490, None, None]}
    split = solve_house(BIDS, 1500, **options)
    required = [getattr(split, field.name) for field in fields(split) if field.default is MISSING]
    check_house_split(type(split)(*required), BIDS, 1500, **options)
