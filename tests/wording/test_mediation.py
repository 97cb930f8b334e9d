from dataclasses import replace

import pytest

from rentsplit.money.currency import Currency
from rentsplit.problem import limits
from rentsplit.problem.types import Bid, Extra, Person, Room, Setup
from rentsplit.splits.solving import solve
from rentsplit.wording.mediation import mediation

PAPER = [[50, 20, 10, 20], [60, 40, 15, 10], [0, 40, 25, 35], [50, 35, 10, 30]]  # Haake, Raith and Su, table 1


def house(rows, rent, extra_rows=None, **options):
    """A set-up and its bids, in a currency without decimals. People are A, B, ..., rooms R0, R1, ..., extras X0, ..."""
    extra_rows = extra_rows or [[] for _row in rows]
    setup = Setup(
        Currency.of("JPY"),
        rent,
        rooms=tuple(Room(f"R{index}") for index in range(len(rows[0]))),
        people=tuple(Person(chr(ord("A") + index)) for index in range(len(rows))),
        extras=tuple(Extra(f"X{index}") for index in range(len(extra_rows[0]))),
    )
    bids = [Bid(tuple(rooms), tuple(extras)) for rooms, extras in zip(rows, extra_rows, strict=True)]
    return replace(setup, **options), bids


def steps_of(setup, bids):
    return mediation(solve(setup, bids), bids, str)


def test_the_papers_table_is_told_round_by_round():
    steps = steps_of(*house(PAPER, 100))
    assert [(step.title, step.rents) for step in steps] == [
        ("Start", (50, 40, 25, 30)),
        ("Round 1", (50, 30, 20, 30)),
        ("Round 2", (50, 30, 15, 25)),
        ("Settle up", (45, 25, 10, 20)),
    ]
    assert steps[1].lines[0] == "B would rather have the deal of A, and gets 10 off to make up for it."
    assert steps[-1].lines[-1] == "Together you now pay 20 too much. Everyone gets an equal part of it back: 5."


def test_keeping_the_highest_rent_low_starts_from_nothing_and_shares_the_cost():
    steps = steps_of(*house(PAPER, 100, rule="min-max-rent"))
    assert steps[0].rents == (0, 0, 0, 0)
    assert "still 180 short" in steps[-1].lines[-1]
    assert steps[-1].rents == (45, 25, 10, 20)


@pytest.mark.parametrize(
    ("options", "reason"),
    [
        ({"rule": "favour", "favourite": 0}, "not the only amounts"),
        ({"rule": "strategy-proof"}, "does not settle up"),
        ({"rooms": (Room("R0", max_rent=60), Room("R1"))}, "Within any limits"),
        ({"round_to": 50}, "Within any limits"),
    ],
)
def test_a_last_step_says_why_the_split_differs(options, reason):
    setup, bids = house([[80, 20], [55, 45]], 100, **options)
    last = steps_of(setup, bids)[-1]
    assert last.title == "Apply the rule"
    assert reason in last.lines[0]
    assert last.rents == tuple(share.rent for share in solve(setup, bids).shares)


def test_an_indivisible_unit_needs_no_step_of_its_own():
    last = steps_of(*house([[40, 30, 30]] * 3, 101))[-1]
    assert (last.title, sum(last.rents)) == ("Settle up", 101)
    assert "rounded" in last.lines[-1]


def test_the_common_part_is_in_every_steps_rents():
    setup, bids = house([[70, 30], [50, 50]], 130, common_rent=30, people=(Person("A", 2), Person("B")))
    assert [step.rents for step in steps_of(setup, bids)] == [(90, 60), (80, 50)]


def test_chores_and_empty_shares_are_told_without_a_minus():
    lines = steps_of(*house([[], []], 0, [[-10], [-30]]))[0].lines
    assert lines[1:] == ("A takes X0 and receives 10.", "B takes nothing.")


def test_bids_that_add_up_past_the_largest_amount_are_refused_in_words():
    (step,) = steps_of(*house([[limits.AMOUNT, 0], [0, 0]], 100, [[limits.AMOUNT], [0]]))
    assert "largest amount" in step.lines[0]
