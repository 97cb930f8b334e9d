"""Floors, ceilings and budgets, against linear programs over every efficient assignment."""

import pickle
from dataclasses import replace
from math import ceil, floor
from random import Random

import numpy as np
import pytest

from allocation_engine import MAX_AMOUNT, RULES, Infeasible, check_split, solve

from .reference import PAPER, Polytope, close, efficient_assignments, extreme_prices, random_bids, some, tie_break


def near(prices, offsets):
    return [None if offset is None else price + offset for price, offset in zip(prices, offsets, strict=True)]


def limited_houses(seed, count, largest=4):
    rng = Random(seed)
    for _ in range(count):
        size = rng.randint(2, largest)
        values, rent = random_bids(rng, size), rng.randint(-5, 40)
        if rng.random() < 0.6:  # leave the prices room to move
            for row, room in zip(values, rng.choice(efficient_assignments(values)), strict=True):
                row[room] += rng.choice([0, 5, 20])
        free = solve(values, rent, "average-discount")
        floors, ceilings, budgets = some(rng, size, -6, 2, 0.3), some(rng, size, -1, 6, 0.3), some(rng, size, -3, 4)
        limits = {
            "floors": near(free.prices, floors),
            "ceilings": near(free.prices, ceilings),
            "budgets": near(rng.choice([free.prices, [free.prices[room] for room in free.assignment]]), budgets),
        }
        yield values, rent, limits


def polytopes(values, rent, **limits):
    """One for each different way in which the efficient assignments put budgets on rooms."""
    budgets = limits.get("budgets") or [None] * len(values)
    ways = {frozenset(zip(rooms, budgets, strict=True)): rooms for rooms in efficient_assignments(values)}
    return [Polytope(values, rooms, rent, **limits) for rooms in ways.values()]


def fits(values, rent, **limits):
    return any(polytope.maximise_least(polytope.prices) for polytope in polytopes(values, rent, **limits))


@pytest.mark.slow
@pytest.mark.parametrize(
    ("rule", "goal"), [("maximin", "surpluses"), ("min-max-rent", "savings"), ("max-min-rent", "prices")]
)
def test_rule_stays_leximin_inside_limits(rule, goal):
    bound = 0
    for values, rent, limits in limited_houses(rule, 120):
        optima = []
        for polytope in polytopes(values, rent, **limits):
            functions = getattr(polytope, goal)
            if (prices := polytope.leximin(functions)) is not None:
                optima.append((sorted(round(a @ prices + b, 5) for a, b in functions), list(prices)))
        if not optima:
            with pytest.raises(Infeasible):
                solve(values, rent, rule, **limits)
            continue
        split = solve(values, rent, rule, **limits)
        assert close(split.exact_prices, max(optima)[1])
        assert split.claim_holds
        check_split(split, values, rent, rule, **limits)
        bound += split.limits_bind
    assert bound >= 10


@pytest.mark.slow
@pytest.mark.parametrize("rule", ["favour", "average-discount", "least-gain", "fewest-manipulators", "robust"])
def test_other_rules_are_shifted_and_clipped_and_say_so(rule):
    bound = 0
    for values, rent, limits in limited_houses(rule, 150):
        floors, ceilings = limits["floors"], limits["ceilings"]
        try:
            split = solve(values, rent, rule, floors, ceilings, favourite=1)
        except Infeasible:
            continue
        check_split(split, values, rent, rule, floors, ceilings)
        free = solve(values, rent, rule, favourite=1).exact_prices
        assert split.limits_bind == (split.exact_prices != free) != split.claim_holds
        low, high = extreme_prices(
            values,
            split.assignment,
            [-np.inf if x is None else x for x in floors],
            [np.inf if x is None else x for x in ceilings],
        )
        shifts = [price - start for price, start in zip(split.exact_prices, free, strict=True)]
        clipped = [tuple(min(max(q + t, a), b) for q, a, b in zip(free, low, high, strict=True)) for t in shifts]
        assert split.exact_prices in clipped
        bound += split.limits_bind
    assert bound >= 10


@pytest.mark.slow
def test_refusal_names_the_limit_and_the_closest_split_raises_budgets_least():
    kinds = set()
    for values, rent, limits in limited_houses(1, 150):
        try:
            solve(values, rent, **limits)
            continue
        except Infeasible as error:
            kind, closest = error.kind, error.closest
        kinds.add(kind)
        floors, ceilings, budgets = limits.values()
        assert fits(values, rent, floors=floors, ceilings=ceilings) == (kind == "budgets") == (closest is not None)
        if kind in ("floors", "ceilings"):
            assert not fits(values, rent, **{kind: limits[kind]})
        if kind == "budgets":
            paid = [ceil(closest.exact_prices[room]) for room in closest.assignment]
            over = max(price - budget for price, budget in zip(paid, budgets, strict=True) if budget is not None)
            enough, too_little = ([None if x is None else x + more for x in budgets] for more in (over, over - 1))
            assert closest == replace(solve(values, rent, "maximin", floors, ceilings, enough), over_budget=True)
            assert not fits(values, rent, floors=floors, ceilings=ceilings, budgets=too_little)
    assert kinds == {"floors", "ceilings", "floors-and-ceilings", "budgets"}


@pytest.mark.slow
def test_ties_are_broken_among_the_assignments_that_everyone_can_afford():
    rng, moved = Random(2), 0
    for _ in range(400):
        size = rng.randint(2, 5)
        rooms = [rng.randint(0, 9) for _ in range(size)]
        values = [[worth + rng.randint(0, 1) for worth in rooms] for _ in rooms]
        rent, budgets = sum(rooms), [worth + rng.randint(0, 3) for worth in rng.sample(rooms, size)]
        try:
            split = solve(values, rent, budgets=budgets)
        except Infeasible:
            continue
        affordable = [
            rooms
            for rooms in efficient_assignments(values)
            if all(split.exact_prices[room] <= budget for room, budget in zip(rooms, budgets, strict=True))
        ]
        assert split.assignment == tie_break(values, affordable)
        moved += split.assignment != solve(values, rent).assignment
    assert moved >= 50


def test_every_indifference_component_gets_its_own_best_matching():
    values = [[110, 100, 0, 0], [110, 100, 0, 0], [0, 0, 110, 100], [0, 0, 110, 100]]
    split = solve(values, 160, budgets=[10, 20, 60, 70])
    assert (split.assignment, split.prices) == ((1, 0, 3, 2), (20, 10, 70, 60))


@pytest.mark.slow
def test_avoid_negative_floors_rents_as_near_zero_as_the_other_limits_allow():
    changed = forced = 0
    for values, rent, limits in limited_houses(3, 150):
        values = [[3 * bid for bid in row] for row in values]
        limits = {"budgets": [None if x is None else x + 8 for x in limits["budgets"]]}
        results = [polytope.maximise_least(polytope.prices) for polytope in polytopes(values, rent, **limits)]
        if not any(results):
            continue
        lowest = min(0, floor(max(-result.fun for result in results if result) + 1e-7))
        split = solve(values, rent, avoid_negative=True, **limits)
        assert split == solve(values, rent, floors=[lowest] * len(values), **limits)
        check_split(split, values, rent, avoid_negative=True, **limits)
        changed += split.exact_prices != solve(values, rent, **limits).exact_prices
        forced += lowest < 0
    assert min(changed, forced) >= 10


def test_max_compensation_is_a_floor_on_every_room():
    values = [[900, 0, 0], [870, 30, 0], [0, 900, 0]]
    assert solve(values, 900).prices == (600, 600, -300)
    assert solve(values, 900, max_compensation=100).prices == (770, 230, -100)
    assert solve(values, 900, floors=[None, None, -200], max_compensation=100).prices == (770, 230, -100)


def test_limits_tighten_to_multiples_of_the_unit():
    split = solve([[600, 400], [400, 600]], 1000, ceilings=[499, None], unit=100)
    assert split.exact_prices == split.prices == (400, 600)


def test_unit_is_blamed_when_only_rounding_is_in_the_way():
    with pytest.raises(Infeasible) as caught:
        solve([[600, 400], [400, 600]], 1000, floors=[410, None], ceilings=[490, None], unit=100)
    assert (caught.value.kind, caught.value.closest) == ("unit", None)


@pytest.mark.parametrize("rule", [rule.id for rule in RULES.values() if rule.balanced])
def test_largest_limits_stay_exact(rule):
    values = [[MAX_AMOUNT, -MAX_AMOUNT, 0], [-MAX_AMOUNT, MAX_AMOUNT, 0], [0, 0, MAX_AMOUNT]]
    limits = {"budgets": [None, None, 1 - MAX_AMOUNT // 2], "floors": [-MAX_AMOUNT] * 3, "favourite": 0}
    split = solve(values, 0, rule, **limits)
    assert sum(split.exact_prices) == 0
    check_split(split, values, 0, rule, **limits)


def test_floor_above_its_ceiling_is_infeasible():
    with pytest.raises(Infeasible) as caught:
        solve(PAPER, 100, floors=[50, None, None, None], ceilings=[49, None, None, None])
    assert caught.value.kind == "floors-and-ceilings"


def test_refusal_survives_pickling_and_shows_no_budget():
    with pytest.raises(Infeasible) as caught:
        solve(PAPER, 100, budgets=[37, None, None, None])
    copy = pickle.loads(pickle.dumps(caught.value))
    assert (copy.kind, copy.closest.prices, copy.exhausted) == ("budgets", (45, 25, 10, 20), False)
    assert not any(character.isdigit() for character in str(copy) + repr(copy))
