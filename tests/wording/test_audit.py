import itertools
import random
from dataclasses import replace

import pytest

from rentsplit.problem import limits
from rentsplit.problem.errors import BadInput
from rentsplit.problem.types import Person, Room
from rentsplit.splits.audit import read_split
from rentsplit.wording.audit import check

from .test_mediation import PAPER, house

TWO = [[70, 30], [55, 45]]


def checked(setup, bids, rooms, rents, extras=None):
    rows = [
        {"person": person.name, "room": None if room is None else f"R{room}", "extras": held, "rent": rent}
        for person, room, rent, held in zip(setup.people, rooms, rents, extras or [[]] * len(bids), strict=True)
    ]
    return check(read_split(setup, rows), bids, str)


def test_a_split_that_nobody_would_leave_is_fine():
    found = checked(*house(PAPER, 100), [0, 1, 2, 3], [45, 25, 10, 20])
    assert (found.verdict, found.headline, found.remedy, found.notes) == ("fine", "Nobody would swap.", "", ())


def test_wrong_rents_name_who_would_swap_and_offer_rents_that_fix_it():
    found = checked(*house(TWO, 100), [0, 1], [50, 50])
    assert found.lines == ("B would rather have the deal of A (R0): it is 10 better.",)
    assert found.verdict == "rents"
    assert [(share.room, share.rent) for share in found.mended.shares] == [(0, 63), (1, 37)]


def test_wrong_rooms_cannot_be_fixed_by_rents():
    found = checked(*house(TWO, 100), [1, 0], [40, 60])
    assert [(swap.person, swap.other, swap.amount, swap.mutual) for swap in found.swaps] == [
        (0, 1, 20, True),
        (1, 0, 10, True),
    ]
    assert (found.verdict, found.mended, found.missed) == ("rooms", None, 30)


@pytest.mark.parametrize(("rents", "said"), [([70, 45], "15 more than"), ([60, 35], "5 short of")])
def test_a_total_that_is_not_the_rent_is_checked_and_named(rents, said):
    found = checked(*house(TWO, 100), [0, 1], rents)
    assert found.verdict == "fine"
    assert said in found.notes[0]


def test_the_common_part_is_taken_off_before_comparing():
    setup, bids = house(TWO, 130, common_rent=30, people=(Person("A", 2), Person("B")))
    assert checked(setup, bids, [0, 1], [90, 40]).verdict == "fine"
    assert checked(setup, bids, [0, 1], [91, 39]).swaps[0].amount == 2


def test_wanting_an_empty_room_is_a_fault_of_the_rooms():
    found = checked(*house([[50, 40, 65], [10, 60, 0]], 100), [0, 1], [50, 50])
    assert found.lines == ("A would rather have the empty place in R2 at the same rent: it is 15 better.",)
    assert found.verdict == "rooms"


def test_rents_can_fix_shares_that_are_not_the_best_possible():
    setup, bids = house([[80, 20], [30, 70]], 100, [[0], [10]])
    found = checked(setup, bids, [0, 1], [90, 10], [["X0"], []])
    assert (found.verdict, found.missed) == ("rents", 10)
    assert [share.extras for share in found.mended.shares] == [(0,), ()]
    assert check(found.mended, bids, str).verdict == "fine"


def test_rents_that_pass_a_budget_or_a_limit_are_offered_with_that_said():
    setup, bids = house(TWO, 100)
    found = checked(setup, [replace(bids[0], budget=45), bids[1]], [0, 1], [50, 50])
    assert "without any limits" in found.remedy
    assert found.notes == ("A is 5 over budget.",)
    capped = checked(replace(setup, rooms=(Room("R0", max_rent=58), Room("R1"))), bids, [0, 1], [50, 50])
    assert capped.mended.shares[0].rent == 58


def test_under_the_unbalanced_rule_the_mended_rents_still_add_up():
    assert checked(*house(TWO, 100, rule="strategy-proof"), [0, 1], [50, 50]).mended.total == 100


def test_an_indivisible_unit_is_only_rounding():
    assert checked(*house([[50, 50]] * 2, 101), [0, 1], [51, 50]).verdict == "rounding"


def test_things_without_rooms_change_hands():
    found = checked(*house([[], []], 0, [[10], [50]]), [None, None], [15, -15], [["X0"], []])
    assert found.remedy.startswith("No amounts can fix this")


def test_amounts_past_the_bound_are_admitted_to_be_too_large():
    setup, bids = house([[limits.AMOUNT, 0], [0, 0]], 100, [[limits.AMOUNT], [0]])
    assert checked(setup, bids, [1, 0], [50, 50], [[], ["X0"]]).verdict == "unknown"


@pytest.mark.parametrize("seed", range(25))
def test_rents_can_fix_it_exactly_when_no_trade_of_rooms_is_worth_more(seed):
    rng = random.Random(seed)
    rows = [[30 * rng.randrange(3) for _room in range(3)] for _person in range(3)]
    setup, bids = house(rows, 90)
    worth = {
        rooms: sum(row[room] for row, room in zip(rows, rooms, strict=True))
        for rooms in itertools.permutations(range(3))
    }
    for rooms, total in worth.items():
        found = checked(setup, bids, rooms, [500, -200, -210])
        assert found.missed == max(worth.values()) - total
        assert found.verdict == ("rooms" if found.missed else "rents")
        assert found.missed or not check(found.mended, bids, str).swaps


@pytest.mark.parametrize(
    ("rooms", "rents", "field", "said"),
    [
        ([0, 0], [50, 50], "shares", "is given to 2 people"),
        ([0, None], [50, 50], "shares", "Choose a room for B"),
        ([0, 1], [50, "lots"], "shares.1.rent", "plain decimal"),
        ([0, 7], [50, 50], "shares.1.room", "one of the rooms"),
    ],
)
def test_a_split_that_cannot_be_is_refused(rooms, rents, field, said):
    with pytest.raises(BadInput) as refusal:
        checked(*house(TWO, 100), rooms, rents)
    assert said in refusal.value.errors[field][0]
