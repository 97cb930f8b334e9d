"""Malformed input is refused by name, without repeating a secret."""

import pickle
import traceback
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest

import allocation_engine as engine
from allocation_engine import MAX_AMOUNT, InvalidProblem, check_setup, mediate, solve, solve_house

GOOD = [[6, 4], [5, 5]]


def refusal(call, *args, **options):
    with pytest.raises(InvalidProblem) as caught:
        call(*args, **options)
    return caught.value.argument, caught.value.code


@pytest.mark.parametrize(
    ("values", "code"),
    [
        ([], "empty"),
        ([[]], "empty"),
        (np.zeros((0, 0), dtype=int), "empty"),
        ([[1, 2], [3]], "ragged"),
        ([[1, 2]], "not-square"),
        (None, "not-a-list"),
        ([1, 2], "not-a-list"),
        (["12", "34"], "not-a-list"),
        ([{0: 1}], "not-a-list"),
        (np.array(5), "not-a-list"),
        (np.ones((1, 1, 1), dtype=int), "not-a-number"),
        ([["1"]], "not-a-number"),
        ([[None]], "not-a-number"),
        ([[1, True], [1, 1]], "not-a-number"),
        (np.array([[True]]), "not-a-number"),
        ([[1j]], "not-a-number"),
        ([[float("nan")]], "not-a-number"),
        ([[Decimal("sNaN")]], "not-a-number"),
        (np.ma.array([[1]], mask=True), "not-a-number"),
        ([[1.5]], "not-whole"),
        (np.array([[0.1]]), "not-whole"),
        ([[Fraction(1, 3)]], "not-whole"),
        ([[Decimal("1e-999999999")]], "not-whole"),
        ([[float("inf")]], "too-large"),
        ([[Decimal("1e999999999")]], "too-large"),
        ([[MAX_AMOUNT + 1]], "too-large"),
        ([[-(10**5000)]], "too-large"),
        (np.array([[2**64 - 1]], dtype=np.uint64), "too-large"),
        (np.array([[-(2**63)]]), "too-large"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_bad_table_is_refused(values, code):
    assert refusal(solve, values, 10) == ("values", code)


@pytest.mark.parametrize(
    "call",
    [
        lambda values: engine.mediate(values, 1),
        lambda values: engine.manipulation_gains(values, 1),
        lambda values: engine.rent_ranges(values, 1),
        lambda values: engine.indifference_components(values),
        lambda values: engine.isolated_group(values, [0, 0], 0),
        lambda values: engine.link(values, 1, 0),
        lambda values: engine.equilibrium_bids(values, [0, 0]),
        lambda values: engine.profitable_deviation(values, GOOD, 1),
    ],
)
def test_every_function_reads_its_table_the_same_way(call):
    assert refusal(call, [[1, 2], [3, 0.5]]) == ("values", "not-whole")


@pytest.mark.parametrize(
    ("options", "argument", "code"),
    [
        ({"rent": 1.5}, "rent", "not-whole"),
        ({"rent": None}, "rent", "not-a-number"),
        ({"rent": MAX_AMOUNT + 1}, "rent", "too-large"),
        ({"rule": "fairest"}, "rule", "unknown-rule"),
        ({"rule": ["maximin"]}, "rule", "unknown-rule"),
        ({"rule": "favour"}, "favourite", "favourite-missing"),
        ({"rule": "favour", "favourite": -1}, "favourite", "out-of-range"),
        ({"favourite": 2}, "favourite", "out-of-range"),
        ({"floors": [1]}, "floors", "wrong-length"),
        ({"ceilings": 5}, "ceilings", "not-a-list"),
        ({"budgets": [1, 2, 3]}, "budgets", "wrong-length"),
        ({"budgets": [1, float("nan")]}, "budgets", "not-a-number"),
        ({"unit": 0}, "unit", "too-small"),
        ({"unit": 3}, "unit", "not-a-multiple"),
        ({"max_compensation": -1}, "max_compensation", "too-small"),
        ({"avoid_negative": "no"}, "avoid_negative", "not-a-boolean"),
        ({"rule": "strategy-proof", "ceilings": [9, None]}, "ceilings", "rule-refuses"),
        ({"rule": "strategy-proof", "budgets": [0, None]}, "budgets", "rule-refuses"),
        ({"rule": "strategy-proof", "unit": 5}, "unit", "rule-refuses"),
    ],
)
@pytest.mark.parametrize("call", [solve, solve_house])
def test_bad_option_is_refused(call, options, argument, code):
    assert refusal(call, GOOD, **{"rent": 10} | options) == (argument, code)


@pytest.mark.parametrize(
    ("people", "rooms", "extras", "options", "argument", "code"),
    [
        (3, 2, 0, {}, "rooms", "too-few-places"),
        (2, 0, 0, {}, "rooms", "nothing-to-share"),
        (2, 2, 0, {"beds": [2, 0]}, "beds", "too-small"),
        (2, 2, 0, {"beds": [2]}, "beds", "wrong-length"),
        (2, 2, 0, {"heads": [1, 0]}, "heads", "too-small"),
        (2, 2, 0, {"common_rent": 11}, "common_rent", "above-rent"),
        (2, 2, 0, {"common_rent": -1}, "common_rent", "too-small"),
        (2, 2, 3, {"extras_each": (2, None)}, "extras_each", "too-few-extras"),
        (2, 2, 3, {"extras_each": (0, 1)}, "extras_each", "too-many-extras"),
        (2, 2, 3, {"extras_each": (2, 1)}, "extras_each", "least-above-most"),
        (2, 2, 1, {"rule": "strategy-proof"}, "extras", "rule-refuses"),
    ],
)
def test_bad_house_is_refused_alike_before_and_after_bidding(people, rooms, extras, options, argument, code):
    assert refusal(check_setup, people, 10, rooms=rooms, extras=extras, **options) == (argument, code)
    argument = {"rooms": "room_bids", "extras": "extra_bids"}.get(argument, argument)
    bids, extra_bids = [[1] * rooms] * people, [[1] * extras] * people
    assert refusal(solve_house, bids, 10, extra_bids=extra_bids, **options) == (argument, code)


def test_extra_bids_need_a_row_per_person_and_a_sum_that_stays_exact():
    assert refusal(solve_house, GOOD, 10, extra_bids=[[1]]) == ("extra_bids", "wrong-length")
    assert refusal(solve_house, GOOD, 10, extra_bids=[[MAX_AMOUNT] * 1000] * 2) == ("extra_bids", "too-large")


def test_bad_mediation_is_refused():
    assert refusal(mediate, GOOD, 10, "later") == ("payments", "unknown-payments")
    assert refusal(mediate, GOOD, 10, start=[0, 0]) == ("start", "not-an-assignment")


def test_whole_numbers_of_any_type_are_accepted_and_arrays_are_left_alone():
    array = np.array(GOOD)
    for values in (array, array.astype(float), array.astype(np.uint8), ((Decimal(6), Fraction(4)), (np.int16(5), 5.0))):
        assert solve(values, 10.0) == solve(GOOD, 10)
    assert solve_house(array, 10, extra_bids=array).extras == ((0,), (1,))
    assert array.tolist() == GOOD


@pytest.mark.parametrize("secret", [98765.5, 98765 * 10**30, "98765", Decimal("98765.5")])
def test_error_never_repeats_a_bid_or_a_budget(secret):
    for options in ({"values": [[secret]]}, {"values": [[1]], "budgets": [secret]}):
        with pytest.raises(ValueError, match="entry") as caught:
            solve(rent=1, **options)
        assert "98765" not in "".join(traceback.format_exception(caught.value)) + repr(caught.value)
        assert pickle.loads(pickle.dumps(caught.value)).code == caught.value.code
