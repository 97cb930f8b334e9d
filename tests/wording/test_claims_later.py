"""What is said of a split stays true after the house has changed, and after a check-up of what it then pays."""

import random
from collections import Counter
from contextlib import suppress
from dataclasses import replace
from datetime import date

import pytest

from rentsplit import wording
from rentsplit.problem.bidding import even_bid, level
from rentsplit.splits.errors import NoSplitFits
from rentsplit.splits.solving import solve
from rentsplit.tenancy import check_ups
from rentsplit.tenancy.changes import Arrive, Clash, Heads, Leave, Move, NewSplit, Origin, Rent
from rentsplit.tenancy.household import Household
from rentsplit.wording.explanation import explain
from rentsplit.wording.summary import about_offer

from .brute_force import check_page
from .test_claims import houses

DAY = date(2027, 7, 5)


def with_ids(setup):
    def numbered(rows):
        return tuple(replace(row, id=at + 1) for at, row in enumerate(rows))

    return replace(setup, people=numbered(setup.people), rooms=numbered(setup.rooms), extras=numbered(setup.extras))


def random_change(rng, split, number):
    setup = split.setup
    who = {"day": DAY, "member": rng.choice(setup.people).id}
    room = rng.choice([share.room for one, share in zip(setup.people, split.shares, strict=True) if one.vacant] or [0])
    rise = rng.choice([-6000, -1001, 2000, 9001])
    return rng.choice(
        [
            Rent(day=DAY, rent=setup.rent + rise, how=rng.choice(["amount", "head", "percent"])),
            Leave(**who),
            Move(**who, room=room + 1),
            Heads(**who, heads=rng.choice([1, 2]), common_rent=rng.choice([None, 3000])),
            Arrive(day=DAY, member=10 + number, name=f"N{number}", room=room + 1, heads=rng.choice([1, 1, 2])),
        ]
    )


def check_everyones_page(split, bids):
    """`bids` are by member."""
    setup, write, found = split.setup, split.setup.currency.plain, set()
    for room in range(len(setup.rooms)):
        there = [one for one, share in zip(setup.people, split.shares, strict=True) if share.room == room]
        heads = [one.heads for one in there if not one.vacant]
        assert len(heads) < 2 or max(heads) == 1, "a couple shares a room"
    known = [
        bid if (bid := bids.get(one.id)) and not one.keeps and bid.rooms[share.room] is not None else None
        for one, share in zip(setup.people, split.shares, strict=True)
    ]
    for person, bid in enumerate(known):
        if bid:
            told = explain(split, person, bid, write)
            said = [about_offer(split), wording.guarantee(split), told.verdict, told.on_budget, *told.notes]
            said += [f"Why not {option.name}? {option.why_not}" for option in told.options[1:]]
            found |= check_page(" ".join(said), split, known, person)
    return found


def solved(setup, bids, **more):
    try:
        return solve(setup, bids, levelled=True, **more)
    except NoSplitFits as error:
        return error.offer


def changed_houses(count):
    """Each house after each of some changes, with its first split and the bids behind that."""
    for seed, (_, setup, bids) in enumerate(houses(count)):
        rng, first = random.Random(seed), solved(with_ids(setup), bids)
        household = first and Household(first)
        for number in range(4 if first else 0):
            with suppress(Clash):
                household = random_change(rng, household.split, number).applied(household)
                yield household.split, first, dict(enumerate(bids, 1))


@pytest.mark.slow
def test_every_sentence_holds_after_a_new_rent_a_leaver_a_move_a_partner_or_a_newcomer():
    found = set()
    for split, first, bids in changed_houses(150):
        found |= check_everyones_page(split, bids)
        # The same changes, entered afterwards for a day before a round's split.
        with suppress(Clash):
            later = NewSplit(split=first, origin=Origin.RESULT, round=2, day=DAY).replacing(first)
            found |= check_everyones_page(later.resplit(split), bids)
    assert len(found) >= 14


@pytest.mark.slow
def test_a_check_up_moves_nobody_says_only_what_holds_and_finds_its_own_rents_fair():
    def checked(split, bids):
        found = solved(check_ups.setup_for(split), bids, keep=split.shares, check_up=True)
        return found and check_ups.answered(split, found)

    rng, seen = random.Random(0), Counter()
    for split, _, _ in changed_houses(80):
        if check_ups.why_not(split, DAY):
            continue
        setup, bids = check_ups.setup_for(split), []
        for person, share in enumerate(split.shares):
            even = even_bid(setup, person)
            rooms = tuple(None if one is None else one + rng.randint(-2000, 2000) for one in even.rooms)
            budget = rng.choice([None, None, share.rent + rng.randint(-500, 1500)])
            bids.append(level(setup, replace(even, rooms=rooms, budget=budget)))
        if (answer := checked(split, bids)) is None:
            continue
        assert [(one.room, one.extras) for one in answer.shares] == [(one.room, one.extras) for one in split.shares]
        assert answer.total == split.total
        check_everyones_page(answer, {one.id: bid for one, bid in zip(setup.people, bids, strict=True)})
        seen["same" if answer.shares == split.shares else "closest" if answer.over_budget else "other"] += 1
        if not answer.over_budget:
            assert [one.rent for one in checked(answer, bids).shares] == [one.rent for one in answer.shares]
    assert len(seen) == 3
    assert min(seen.values()) >= 5
