"""The stretched split against its definition."""

import random
from fractions import Fraction
from itertools import permutations, product

import numpy as np
import pytest
from scipy.optimize import linprog

from allocation_engine import Infeasible, solve
from allocation_engine.pricing import stretching
from allocation_engine.pricing.stretching import stretched_prices
from tests.engine.reference import random_bids, some


def surplus(bid, price, budget, strain):
    return bid - price - (0 if budget is None else ((strain or 64) - 1) * max(0, price - budget))


def tight_house(rng, size, ruled_out=0.0):
    values = random_bids(rng, size)
    spread = max(map(max, values)) + 1
    for person, kept in enumerate(rng.sample(range(size), size)):
        values[person] = [
            None if room != kept and rng.random() < ruled_out else bid for room, bid in enumerate(values[person])
        ]
    budgets = some(rng, size, 0, spread, chance=0.8)
    strains = [None if budget is None else rng.choice([None, 1, 2, 3, 4, 4, 10]) for budget in budgets]
    return values, budgets, strains, rng.randint(0, spread * size)


def assert_envy_free(values, budgets, strains, rent, rooms, prices):
    assert sorted(rooms) == list(range(len(values)))
    assert sum(prices) == rent
    for row, own, *terms in zip(values, rooms, budgets, strains, strict=True):
        offers = [surplus(bid, price, *terms) for bid, price in zip(row, prices, strict=True) if bid is not None]
        assert surplus(row[own], prices[own], *terms) == max(offers)


def by_linear_programs(values, budgets, strains, rent):
    """Every assignment, and every way to put the prices between the budgets: there all is linear."""
    size, found = len(values), []
    cuts = [None, *sorted({budget for budget in budgets if budget is not None}), None]
    for bounds in product(list(zip(cuts, cuts[1:], strict=False)), repeat=size):  # noqa: RUF007
        if sum(-np.inf if low is None else low for low, _ in bounds) > rent:
            continue
        if sum(np.inf if high is None else high for _, high in bounds) < rent:
            continue

        def line(person, room, bounds=bounds):
            """A surplus, as coefficients of the prices and the least surplus, then a constant."""
            budget, low = budgets[person], bounds[room][0]
            slope = 1 if budget is None or low is None or low < budget else strains[person] or 64
            terms = np.zeros(size + 2)
            terms[room], terms[-1] = -slope, values[person][room] + (slope - 1) * (budget or 0)
            return terms

        for rooms in permutations(range(size)):
            if any(values[person][room] is None for person, room in enumerate(rooms)):
                continue
            least = np.eye(size + 2)[size]
            rows = [least - line(person, room) for person, room in enumerate(rooms)]
            rows += [
                line(person, other) - line(person, room)
                for person, room in enumerate(rooms)
                for other in range(size)
                if values[person][other] is not None
            ]
            table = np.array(rows)
            result = linprog(
                -least[:-1], table[:, :-1], -table[:, -1], [[1] * size + [0]], [rent], [*bounds, (None, None)]
            )
            if result.status == 0:
                found.append((result.x[-1], list(result.x[:-1])))
    return max(found)[1]


@pytest.mark.parametrize("seed", range(30))
def test_prices_are_those_of_enumeration_and_linear_programs(seed):
    rng = random.Random(seed)
    house = tight_house(rng, rng.choice([2, 3, 3]), ruled_out=rng.choice([0, 0.3]))
    assert [float(price) for price in stretched_prices(*house)[1]] == pytest.approx(
        by_linear_programs(*house), abs=1e-6
    )


def test_nobody_envies_and_the_order_of_people_changes_no_price():
    rng = random.Random(1)
    for _ in range(200):
        size = rng.randint(1, 9)
        values, budgets, strains, rent = tight_house(rng, size, ruled_out=rng.choice([0, 0.4]))
        rooms, prices = stretched_prices(values, budgets, strains, rent)
        assert_envy_free(values, budgets, strains, rent, rooms, prices)
        assert stretched_prices(values[::-1], budgets[::-1], strains[::-1], rent)[1] == prices


def test_without_a_strain_above_one_it_is_maximin():
    rng = random.Random(2)
    for _ in range(50):
        values, budgets, _, rent = tight_house(rng, rng.randint(1, 6))
        strains = [None if budget is None else 1 for budget in budgets]
        assert stretched_prices(values, budgets, strains, rent)[1] == solve(values, rent).exact_prices


def test_someone_who_cannot_afford_their_favourite_room_gets_a_cheaper_one():
    values = [[900, 850, 650], [1000, 800, 600], [850, 800, 750]]
    rooms, prices = stretched_prices(values, [900, 830, 900], [None] * 3, 2400)
    assert solve(values, 2400).assignment == (1, 0, 2)
    assert_envy_free(values, [900, 830, 900], [None] * 3, 2400, rooms, prices)
    assert rooms == (0, 1, 2)
    assert prices[1] <= 830


def test_a_tie_passes_a_soft_budget_rather_than_a_hard_one():
    for strains, rooms in (([None, 64], (1, 0)), ([64, None], (0, 1))):
        prices = (Fraction(7840, 13), Fraction(5160, 13))
        assert stretched_prices([[700, 300]] * 2, [600, 600], strains, 1000) == (rooms, prices)


def test_twenty_people_with_huge_amounts_stay_exact_within_half_the_work(monkeypatch):
    monkeypatch.setattr(stretching, "MAX_PAIRS", stretching.MAX_PAIRS // 2)
    rng = random.Random(3)
    values = [[rng.randint(0, 10**12) for _ in range(20)] for _ in range(20)]
    house = values, some(rng, 20, 0, 10**10, chance=1), some(rng, 20, 2, 64, chance=1), 10**12
    assert_envy_free(*house, *stretched_prices(*house))


def test_running_out_of_work_is_said(monkeypatch):
    monkeypatch.setattr(stretching, "MAX_PAIRS", 4)
    with pytest.raises(Infeasible) as caught:
        stretched_prices([[700, 300]] * 2, [600, 600], [4, 2], 1000)
    assert caught.value.exhausted
