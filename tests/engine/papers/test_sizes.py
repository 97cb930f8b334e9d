"""Rents by floor area."""

import random
from decimal import Decimal

import pytest

from allocation_engine import InvalidProblem, prices_by_size


@pytest.mark.parametrize(
    ("options", "common", "prices"),
    [
        ({}, 600, (200, 400)),
        ({"home_size": 40}, 300, (300, 600)),
        ({"home_size": 40, "common_rent": 0}, 0, (400, 800)),
        ({"adjusts": [100, None]}, 600, (300, 300)),
    ],
)
def test_the_common_part_is_as_given_or_by_area_or_half(options, common, prices):
    found = prices_by_size([10, 20], 1200, **options)
    assert (found.common_rent, found.prices, found.rents) == (common, prices, ())


def test_room_mates_share_their_room_equally_and_an_empty_room_costs_nothing():
    found = prices_by_size([20, 99, 10], 1200, rooms=[0, 0, 2], heads=[1, 1, 2])
    assert (found.prices, found.bundle_rents) == ((400, 0, 200), (200, 200, 200))
    assert (found.common_shares, found.rents) == ((150, 150, 300), (350, 350, 500))


def test_the_unit_of_area_does_not_matter():
    assert prices_by_size([0.1, Decimal("0.2")], 900, home_size=0.3) == prices_by_size([1, 2], 900, home_size=3)


def test_every_part_adds_up_and_each_rent_is_a_rounding():
    rng = random.Random(0)
    for _ in range(300):
        sizes, unit = [rng.randint(5, 30) for _ in range(rng.randint(1, 5))], rng.choice([1, 100])
        rent = unit * rng.randint(1, 3000)
        options = rng.choice([{}, {"home_size": sum(sizes) + rng.randint(0, 50)}, {"common_rent": rent // 7}])
        empty = prices_by_size(sizes, rent, unit=unit, **options)
        assert empty.common_rent + sum(empty.prices) == empty.exact_common_rent + sum(empty.exact_prices) == rent
        assert sum(price % unit > 0 for price in empty.prices) == (empty.common_rent % unit > 0)
        assert min(empty.prices) >= 0

        rooms = [rng.randrange(len(sizes)) for _ in range(rng.randint(1, 6))]
        full = prices_by_size(sizes, rent, rooms=rooms, heads=[rng.randint(1, 3) for _ in rooms], unit=unit, **options)
        assert sum(full.rents) == sum(full.exact_rents) == full.common_rent + sum(full.prices) == rent
        assert sum(full.common_shares) == full.common_rent
        for paid, exact in zip(full.rents, full.exact_rents, strict=True):
            assert paid % unit == 0
            assert abs(paid - exact) < unit


@pytest.mark.parametrize(
    ("sizes", "options", "argument", "code"),
    [
        ([], {}, "sizes", "empty"),
        ([10, 0], {}, "sizes", "too-small"),
        ([10, None], {}, "sizes", "not-a-number"),
        ([10, 10], {"adjusts": [0, -100]}, "adjusts", "too-small"),
        ([10, 10], {"home_size": 19}, "home_size", "too-small"),
        ([10, 10], {"common_rent": 101}, "common_rent", "above-rent"),
        ([10, 10], {"rooms": [0, 2]}, "rooms", "out-of-range"),
        ([10, 10], {"unit": 3}, "unit", "not-a-multiple"),
    ],
)
def test_bad_input_is_refused_by_name(sizes, options, argument, code):
    with pytest.raises(InvalidProblem) as caught:
        prices_by_size(sizes, 100, **options)
    assert (caught.value.argument, caught.value.code) == (argument, code)
