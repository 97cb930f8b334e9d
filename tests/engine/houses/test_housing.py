"""Who can take which room: ruled-out rooms, kept rooms and staying put."""

from collections import Counter
from random import Random

import pytest

from allocation_engine import (
    RULES,
    Infeasible,
    InvalidProblem,
    can_be_held_whole,
    check_setup,
    rules_on_offer,
    sole_takers,
    solve_house,
)

from .enumeration import random_house, seatings
from .test_hand_outs import checked


def setup_of(bids, options):
    ruled_out = [{room for room, bid in enumerate(row) if bid is None} for row in bids]
    return {"rooms": len(bids[0]), "beds": options["beds"], "heads": options["heads"], "cannot_take": ruled_out}


def housed(seed, number, **kinds):
    rng = Random(seed)
    for _ in range(number):
        bids, rent, options = random_house(rng, **kinds)
        if possible := seatings(bids, options["beds"], options["heads"]):
            yield rng, bids, rent, options, possible


def test_setup_tells_who_can_end_up_where():
    sole = 0
    for _, bids, _, options, possible in housed(1, 300, largest=4):
        people, beds, setup = range(len(bids)), options["beds"], setup_of(bids, options)
        alone = {(i, room) for rooms in possible for i, room in enumerate(rooms) if rooms.count(room) == 1 < beds[room]}
        assert can_be_held_whole(len(bids), **setup) == tuple(
            tuple((i, r) in alone for r in range(len(beds))) for i in people
        )
        takers = [{i for rooms in possible for i in people if rooms[i] == room} for room in range(len(beds))]
        expected = tuple(min(who) if len(who) == 1 < len(bids) else None for who in takers)
        assert sole_takers(len(bids), **setup) == expected
        sole += any(who is not None for who in expected)
    assert sole >= 10


def test_setup_is_refused_exactly_when_no_seating_leaves_room_for_the_rent():
    refused = 0
    for rng, bids, rent, options, possible in housed(2, 400):
        floors = [rent // len(bids) + rng.randint(-6, 3) for _ in options["beds"]]
        ceilings = [floor + rng.choice([-1, 0, 3, 9, 9]) for floor in floors]
        workable = any(
            all(floors[r] <= ceilings[r] for r in rooms)
            and sum(floors[r] for r in rooms) <= rent <= sum(ceilings[r] for r in rooms)
            for rooms in possible
        )
        try:
            check_setup(len(bids), rent, floors=floors, ceilings=ceilings, **setup_of(bids, options))
            assert workable
        except Infeasible:
            assert not workable
            refused += 1
    assert refused >= 50


@pytest.mark.slow
def test_rule_on_offer_is_carried_out_and_any_other_falls_back_where_it_must():
    seen = Counter()
    for rng, bids, rent, options, _ in housed(3, 400, limits=False):
        rule = rng.choice([rule.id for rule in RULES.values() if rule.needs_distances])
        split, setup = checked(bids, rent, rule=rule, favourite=0, **options), setup_of(bids, options)
        if rule in rules_on_offer(len(bids), **setup):
            assert split.rule == rule
            check_setup(len(bids), rent, rule=rule, favourite=0, **setup)
        elif any(setup["cannot_take"]):
            with pytest.raises(InvalidProblem, match="rule"):
                check_setup(len(bids), rent, rule=rule, favourite=0, **setup)
        assert max(map(abs, split.rents)) < 1000
        seen[split.rule == rule] += 1
    assert min(seen[True], seen[False]) >= 10


def test_released_setup_with_a_couple_and_a_twin_room_falls_back_to_maximin():
    bids, options = [[500, 600], [450, 600], [450, 500]], {"beds": [2, 1], "heads": [2, 1, 1]}
    check_setup(3, 1500, rooms=2, rule="least-gain", **options)
    assert checked(bids, 1500, rule="least-gain", **options) == solve_house(bids, 1500, **options)


def test_strategy_proof_claims_nothing_where_overbidding_can_keep_a_couple_out():
    options = {"beds": [2, 1, 1], "heads": [2, 1, 1]}
    assert not checked([[9, 1, 1], [4, 1, 1], [4, 1, 1]], 10, rule="strategy-proof", **options).claim_holds
    assert "strategy-proof" not in rules_on_offer(3, rooms=3, **options)


def test_level_of_a_confined_bid_does_not_matter_where_bids_add_up():
    others = [[900, 700, 500], [800, 800, 500]]
    splits = [checked([*others, [None, x + 100, x]], 2100, bids_add_up=True) for x in (0, 650, 5000)]
    assert splits[0] == splits[1] == splits[2]
    assert splits[0].values[2] == (None, 675, 575)
    assert checked([*others, [None, 100, 0]], 2100).rents != splits[0].rents


@pytest.mark.slow
def test_levelling_passes_the_check_in_any_house():
    for _, bids, rent, options, _ in housed(4, 200, largest=4, limits=False):
        assert sum(checked(bids, rent, bids_add_up=True, **options).rents) == rent


def test_keeper_leaves_the_problem_with_their_room_and_whole_rent():
    bids, kept = [[None] * 3, [600, None, 500], [550, None, 550]], [(1, 700), None, None]
    extra_bids = [[None], [30], [10]]
    split = checked(bids, 2000, kept=kept, common_rent=300, extra_bids=extra_bids, rule="favour", favourite=2)
    rest = solve_house(
        [[600, 500], [550, 550]], 1300, common_rent=200, extra_bids=extra_bids[1:], rule="favour", favourite=1
    )
    assert (split.rooms, split.rents, split.bundle_rents[0]) == ((1, 0, 2), (700, *rest.rents), 600)


def test_everyone_may_keep_a_room():
    assert checked([[None, None]] * 3, 100, beds=[2, 1], kept=[(0, 30), (0, 25), (1, 45)]).rents == (30, 25, 45)


@pytest.mark.parametrize(
    ("setup", "argument", "code"),
    [
        ({"cannot_take": [[0], [0], [0]]}, "cannot_take", "no-assignment"),
        ({"cannot_take": [[3], [], []]}, "cannot_take", "out-of-range"),
        ({"cannot_take": [[0, 1], [], []], "rule": "robust"}, "rule", "rule-needs-all-rooms"),
        ({"rooms": 2, "beds": [2, 1], "heads": [2, 2, 1]}, "heads", "couple-must-share"),
        ({"rooms": 2, "beds": [2, 1], "kept": [(0, 9), None, None]}, "rooms", "too-few-places"),
        ({"kept": [(0, 60), (1, 41), None]}, "kept", "kept-above-rent"),
        ({"kept": [(0, 90), None, None], "common_rent": 30}, "kept", "kept-above-rent"),
        ({"kept": [(0, 30), (1, 30), (2, 30)]}, "kept", "kept-not-the-rent"),
        ({"kept": [(0, 30), (1, 30), (2, 40)], "extras": 1}, "kept", "nobody-bids"),
        ({"kept": [(0, 30), (0, 30), None]}, "kept", "room-overfull"),
        ({"kept": [(0, 33), None, None], "unit": 5}, "kept", "not-a-multiple"),
        ({"kept": [(0, 33), None, None], "ceilings": [30, None, None]}, "kept", "kept-outside-limits"),
        ({"kept": [(0, 33), None, None], "rule": "favour", "favourite": 0}, "favourite", "favourite-keeps"),
        ({"stay": [0, 1, None]}, "stay", "room-missing"),
        ({"stay": [0, 1, 1]}, "stay", "room-overfull"),
        ({"stay": [0, 1, 1], "beds": [1, 2, 1], "heads": [1, 2, 1]}, "stay", "couple-must-share"),
        ({"stay": [0, 1, 2], "cannot_take": [[], [1], []]}, "stay", "own-room-ruled-out"),
        ({"stay": [None, 0, 2], "kept": [(0, 9), None, None], "beds": [2, 1, 1]}, "stay", "room-is-kept"),
        ({"stay": [0, 1, 2], "rule": "strategy-proof"}, "stay", "rule-refuses"),
    ],
)
def test_setup_that_cannot_work_is_refused_before_any_bid(setup, argument, code):
    with pytest.raises(InvalidProblem) as caught:
        check_setup(3, 100, **{"rooms": 3} | setup)
    assert (caught.value.argument, caught.value.code) == (argument, code)


@pytest.mark.parametrize(
    ("options", "argument", "code", "person"),
    [
        ({"whole_room_bids": [[None, None], [4, None]]}, "whole_room_bids", "below-bed-bid", 1),
        ({"whole_room_bids": [[None, None], [None, 9]]}, "whole_room_bids", "not-shared", 1),
        ({"whole_room_bids": [[9, None], [None, None]]}, "whole_room_bids", "room-ruled-out", 0),
        ({"whole_room_bids": [[None], [9]]}, "whole_room_bids", "wrong-length", None),
        (
            {"whole_room_bids": [[None, None], [9, None]], "rule": "strategy-proof"},
            "whole_room_bids",
            "rule-refuses",
            None,
        ),
        ({"strains": [None, 4], "budgets": [5, None]}, "strains", "strain-without-budget", 1),
        ({"strains": [65, None], "budgets": [5, None]}, "strains", "out-of-range", 0),
        ({"extra_bids": [[1], [None]]}, "extra_bids", "not-a-number", None),
        ({"bids_add_up": 1}, "bids_add_up", "not-a-boolean", None),
    ],
)
def test_bad_bid_is_refused_and_its_owner_named(options, argument, code, person):
    with pytest.raises(InvalidProblem) as caught:
        solve_house([[None, 4], [5, 5]], 10, beds=[2, 1], **options)
    assert (caught.value.argument, caught.value.code, caught.value.person) == (argument, code, person)


@pytest.mark.parametrize("rule", RULES.values(), ids=list(RULES))
def test_rule_names_the_arguments_that_it_refuses(rule):
    given = {
        "extra_bids": [[1], [2]],
        "whole_room_bids": [[9, None], [9, None]],
        "ceilings": [90, 90],
        "floors": [0, 0],
    }
    given |= {"budgets": [90, 90], "unit": 5, "stay": [0, 1], "kept": [None, (1, 5)], "common_rent": 2}
    refused = set()
    for argument, value in given.items():
        try:
            solve_house([[6, 4], [5, 5]], 10, beds=[2, 1], rule=rule.id, favourite=0, **{argument: value})
        except InvalidProblem as error:
            refused.add(error.argument)
    assert refused == rule.refuses
