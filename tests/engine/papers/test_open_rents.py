"""Open rents, with every pick tried by brute force."""

import ast
import inspect
import random
from dataclasses import replace
from fractions import Fraction
from itertools import permutations

import pytest

from allocation_engine import CheckFailed, Infeasible, InvalidProblem, check_open_prices, open_prices, solve
from tests.engine.reference import random_bids, some

BIDS = [[673, 571, 856], [696, 639, 765]]


def random_house(rng):
    beds = [rng.choice([1, 1, 1, 2]) for _ in range(rng.randint(1, 4))]
    beds = beds if 1 < sum(beds) < 7 else [1, 1]
    unit = rng.choice([1, 1, 5])
    common = unit * rng.randint(0, 9)
    heads = [rng.randint(1, 2 if max(beds) == 1 else 1) for _ in range(sum(beds))]
    options = {"beds": beds, "heads": heads, "common_rent": common, "unit": unit}
    return random_bids(rng, sum(beds) - 1, len(beds)), common + unit * rng.randint(0, 30), options


def envy_free_seatings(bids, places, prices, picked):
    """Every way to put the bidders in the places but `picked` with no envy."""
    best = [max(row[room] - price for room, price in zip(places, prices, strict=True)) for row in bids]
    return [
        seats
        for seats in permutations(set(range(len(places))) - {picked})
        if all(row[places[seat]] - prices[seat] == top for row, seat, top in zip(bids, seats, best, strict=True))
    ]


def test_whichever_room_is_picked_the_others_are_placed_without_envy():
    rng = random.Random(0)
    for _ in range(150):
        bids, rent, options = random_house(rng)
        found = open_prices(bids, rent, **options)
        check_open_prices(found, bids, rent, **options)
        for picked, room in enumerate(found.places):
            seatings = envy_free_seatings(bids, found.places, found.exact_prices, picked)
            assert found.picks[room].rooms[:-1] in {tuple(found.places[at] for at in seats) for seats in seatings}
            assert sum(found.picks[room].rents) == rent
        assert found.exact_prices[found.places.index(found.cheapest)] == min(found.exact_prices)


def test_prices_are_minus_the_best_total_without_each_room_and_favour_the_last_person_whatever_they_bid():
    rng = random.Random(1)
    for _ in range(100):
        size, rent = rng.randint(2, 5), rng.randint(-20, 90)
        *bids, last = random_bids(rng, size)
        totals = [
            max(sum(map(list.__getitem__, bids, rooms)) for rooms in permutations(set(range(size)) - {without}))
            for without in range(size)
        ]
        prices = open_prices(bids, rent).exact_prices
        assert prices == tuple(Fraction(rent + sum(totals), size) - total for total in totals)
        assert prices == solve([*bids, last], rent, "favour", favourite=size - 1).exact_prices


def test_budgets_refuse_the_prices_exactly_when_some_pick_cannot_keep_them():
    rng, refused = random.Random(2), 0
    for _ in range(200):
        bids, rent, options = random_house(rng)
        free = open_prices(bids, rent, **options)
        budgets = some(rng, len(bids), min(free.picks[0].rents), max(free.picks[0].rents) + 3)
        offered = [
            min((place for place, its in enumerate(free.places) if its == room), key=free.prices.__getitem__)
            for room in set(free.places)
        ]
        possible = all(
            any(
                all(
                    budget is None or free.prices[seat] + share <= budget
                    for seat, share, budget in zip(seats, free.common_shares, budgets, strict=False)
                )
                for seats in envy_free_seatings(bids, free.places, free.exact_prices, picked)
            )
            for picked in offered
        )
        if possible:
            check_open_prices(
                open_prices(bids, rent, budgets=budgets, **options), bids, rent, budgets=budgets, **options
            )
        else:
            refused += 1
            with pytest.raises(Infeasible, match="budgets"):
                open_prices(bids, rent, budgets=budgets, **options)
    assert 20 < refused < 180


def test_floors_and_ceilings_only_refuse():
    assert open_prices(BIDS, 2100, floors=[None, 601, 0], ceilings=[None, None, 841]).prices == (658, 601, 841)
    for kind, limits in (("floors", [None, 602, None]), ("ceilings", [None, None, 840])):
        with pytest.raises(Infeasible) as caught:
            open_prices(BIDS, 2100, **{kind: limits})
        assert caught.value.kind == kind


def test_a_lone_bidder_sets_the_rents_to_their_bids():
    assert open_prices([[620, 380]], 1000).prices == (620, 380)


@pytest.mark.parametrize(
    ("bids", "options", "code"),
    [
        ([[1, 2, 3]], {}, "spare-places"),
        ([[1, 2], [3, 4]], {}, "too-few-places"),
        ([[1, 2], [3, 4]], {"beds": [2, 1], "heads": [1, 1, 2]}, "cannot-share"),
        ([[1, 2]], {"heads": [1]}, "wrong-length"),
        ([[1, None]], {}, "not-a-number"),
        ([[1, 2]], {"unit": 10, "common_rent": 15}, "not-a-multiple"),
        ([[1, 2]], {"common_rent": 101}, "above-rent"),
        ([], {}, "empty"),
    ],
)
def test_a_house_that_open_rents_do_not_suit_is_refused(bids, options, code):
    with pytest.raises(InvalidProblem) as caught:
        open_prices(bids, 100, **options)
    assert caught.value.code == code


def test_the_check_catches_each_broken_promise():
    found = open_prices(BIDS, 2100)
    swapped = replace(found.picks[0], rooms=(1, 2, 0), bundle_rents=(601, 841, 658), rents=(601, 841, 658))
    for spoilt, options, fault in [
        (replace(found, prices=(659, 601, 841)), {}, "add up"),
        (replace(found, exact_prices=(Fraction(1317, 2), Fraction(1201, 2), Fraction(841))), {}, "envies"),
        (replace(found, picks=(swapped, *found.picks[1:])), {}, "envies"),
        (replace(found, picks=found.picks[::-1]), {}, "what they picked"),
        (replace(found, cheapest=0), {}, "cheapest"),
        (replace(found, max_envy=1), {}, "not as reported"),
        (found, {"budgets": [840, None]}, "budget"),
        (found, {"floors": [659, None, None]}, "floor"),
        (found, {"unit": 100}, "not round"),
    ]:
        with pytest.raises(CheckFailed, match=fault):
            check_open_prices(spoilt, BIDS, 2100, **options)


def test_the_check_shares_only_its_error_with_the_solver():
    statements = ast.parse(inspect.getsource(inspect.getmodule(check_open_prices))).body
    assert [node.module for node in statements if isinstance(node, ast.ImportFrom) and node.level] == ["errors"]
