"""Whatever is changed, in whatever order, personal parts add up to nothing and the rent is paid once."""

import random
from collections import Counter
from dataclasses import replace
from datetime import date

import pytest

from rentsplit.splits.intake import read_problem
from rentsplit.splits.solving import solve
from rentsplit.tenancy.changes import Arrive, Clash, Heads, Leave, Move, NewSplit, Origin, Rent, Weights
from rentsplit.tenancy.periods import DAY, START, period_of
from rentsplit.tenancy.places import as_setup
from rentsplit.tenancy.statements import statement, usual_period
from rentsplit.tenancy.timeline import Timeline

from .test_solving import house

FIRST = date(2027, 7, 1)


def numbered(rows):
    return tuple(replace(row, id=number) for number, row in enumerate(rows, 1))


def first_split(rng, holiday):
    own = [{"weight": None if holiday else rng.choice([1, 9, 12]), "personal": rng.choice([None, 45])} for _ in "ABC"]
    own[2]["last_day"] = "2027-07-04" if holiday else None
    terms = {"period": "stay", "last_day": "2027-07-12"} if holiday else {}
    setup, bids = read_problem(house(*own, first_day="2027-07-01", common_rent=rng.choice([0, 300]), **terms))
    return solve(replace(setup, people=numbered(setup.people), rooms=numbered(setup.rooms)), bids), bids


def random_change(rng, timeline, bids, newcomer):
    day = FIRST + rng.randint(1, 11) * DAY
    split = timeline.on(day).split
    here = [one.id for one in split.setup.people if one.id]
    about = {"day": day, "member": rng.choice(here)}
    if len(here) == 3 and rng.random() < 0.1:
        again = NewSplit(split=solve(as_setup(split), bids), origin=Origin.RESULT, round=2, day=day)
        return again.replacing(split)
    return rng.choice(
        [
            Leave(**about),
            Move(room=rng.randint(1, 3), **about),
            Heads(heads=2, **about),
            *(Arrive(day=day, member=newcomer, name=f"N{newcomer}", room=room) for room in (1, 2, 3)),
            Rent(day=day, rent=rng.randint(1200, 2400) * 100, how=rng.choice(["amount", "head", "percent"])),
            Weights(day=day, weights=tuple((one, rng.randint(1, 9)) for one in here), by_weight=rng.choice([50, 100])),
        ]
    )


@pytest.mark.slow
@pytest.mark.parametrize("holiday", [False, True])
def test_parts_add_up_to_nothing_and_the_rent_is_paid_once(holiday):
    seen = Counter()
    for seed in range(60):
        rng = random.Random(seed)
        split, bids = first_split(rng, holiday)
        timeline = Timeline(split.setup, [NewSplit(split=split, origin=Origin.RESULT, round=1, day=START)])
        for newcomer in range(4, 16):
            change = random_change(rng, timeline, bids, newcomer)
            try:
                (after := timeline.with_change(timeline.placed(change))).check_somebody_pays()
            except Clash:
                continue
            timeline = after
            seen[change.kind] += 1
            for day, _last_day, household in timeline.stretches():
                shares, rent = household.split.shares, household.split.setup.rent
                assert (sum(one.personal_part for one in shares), household.split.total) == (0, rent), seed
                assert holiday or usual_period(household, day).total == rent, seed
            if holiday:
                paid = statement(timeline, period_of(split.setup, FIRST))
                assert paid.total == timeline.spells[-1].split.setup.rent, seed
                assert not any(line.empty_rooms for line in paid.lines), seed
    assert len(seen) == 7 - holiday
