"""Reading the bids of a house, and what a bundle is worth to whom."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np

from .. import inputs
from ..errors import InvalidProblem
from ..graphs import RULED_OUT
from ..inputs import Flags, Ints
from ..limits import refuse_unless_balanced
from .plan import Names, Options, Plan, read_plan

MAX_STRAIN = 64


@dataclass(frozen=True, repr=False, eq=False)
class Bids:
    """Tables with a row per bidder. What somebody cannot have is `RULED_OUT`."""

    per_bed: Ints
    whole: Ints  # for having the room alone
    extras: Ints
    strains: list[int | None]  # None: the budget is hard, or there is none


def read_house(room_bids: Any, rent: Any, options: Options) -> tuple[Plan, Bids]:
    per_bed, allowed = inputs.table_with_gaps(room_bids, "room_bids")
    extras, extras_given = _read_extra_bids(options.extra_bids, len(per_bed))
    plan = read_plan(rent, allowed, extras.shape[1], options, Names("room_bids", "room_bids", "extra_bids"))
    housing, bidders = plan.housing, plan.housing.bidders
    if not extras_given[bidders].all():
        raise InvalidProblem("extra_bids", "not-a-number", "everyone who bids must bid on every extra")

    whole = _read_whole_room_bids(options.whole_room_bids, per_bed, allowed, plan)
    strains = _read_strains(options.strains, options.limits.budgets, len(per_bed))
    per_bed, whole, extras = per_bed[bidders], whole[bidders], extras[bidders]
    if not housing.has_rooms:
        per_bed = whole = np.zeros((plan.people, 1), np.int64)
    if inputs.flag(options.bids_add_up, "bids_add_up") and housing.has_rooms:
        shifts = _levelling(per_bed, extras, plan)[:, None]
        per_bed, whole = per_bed + shifts, whole + shifts
    return plan, Bids(
        np.where(housing.may_share, per_bed, RULED_OUT),
        np.where(housing.allowed, whole, RULED_OUT),
        extras,
        [strains[person] for person in bidders],
    )


def _read_extra_bids(value: Any, people: int) -> tuple[Ints, Flags]:
    if value is None:
        return np.zeros((people, 0), np.int64), np.ones((people, 0), dtype=bool)
    bids, given = inputs.table_with_gaps(value, "extra_bids")
    if len(bids) != people:
        raise InvalidProblem("extra_bids", "wrong-length", f"expected {people} rows, got {len(bids)}")
    if bids.shape[1] >= 1000 and max(map(sum, np.abs(bids).tolist())) >= 1000 * inputs.MAX_AMOUNT:
        raise InvalidProblem("extra_bids", "too-large", "one person's bids must add up to less than 10**15")
    return bids, given


def _read_whole_room_bids(value: Any, per_bed: Ints, allowed: Flags, plan: Plan) -> Ints:
    if value is None:
        return per_bed
    bids, given = inputs.table_with_gaps(value, "whole_room_bids")
    if bids.shape != per_bed.shape:
        raise InvalidProblem("whole_room_bids", "wrong-length", "expected a table of the shape of room_bids")
    if given.any():
        refuse_unless_balanced(plan.rule, "whole_room_bids")
    for person, room in np.argwhere(
        given & ((np.array(plan.housing.built) == 1) | ~allowed | (bids < per_bed))
    ).tolist():
        where = {"person": person, "room": room}
        if plan.housing.built[room] == 1:
            raise InvalidProblem("whole_room_bids", "not-shared", "a room with one bed takes None", **where)
        if not allowed[person, room]:
            raise InvalidProblem("whole_room_bids", "room-ruled-out", "a room without a bid takes None", **where)
        message = "having a room alone is worth at least a bed in it; raise this bid, or leave it out"
        raise InvalidProblem("whole_room_bids", "below-bed-bid", message, **where)
    return np.where(given, bids, per_bed)


def _read_strains(value: Any, budgets: Any, people: int) -> list[int | None]:
    nobody: list[int | None] = [None] * people
    strains = inputs.bounds(value, "strains", people)
    if strains is None:
        return nobody
    for person, (strain, budget) in enumerate(
        zip(strains, inputs.bounds(budgets, "budgets", people) or nobody, strict=True)
    ):
        if strain is not None and not 1 <= strain <= MAX_STRAIN:
            raise InvalidProblem("strains", "out-of-range", f"a strain lies between 1 and {MAX_STRAIN}", person=person)
        if strain is not None and budget is None:
            message = "a strain says what going over a budget costs; give a budget, or leave it out"
            raise InvalidProblem("strains", "strain-without-budget", message, person=person)
    return strains


def _levelling(per_bed: Ints, extras: Ints, plan: Plan) -> Ints:
    """What to add to each person's room bids, where everyone spreads the same total.

    Somebody with ruled-out rooms cannot know their part of that total. Their sum, over their places and the extras,
    becomes the mean sum of the others who can take all those places, to the nearest whole shift.
    """
    shifts, wanted, beds = np.zeros(plan.people, np.int64), plan.wanted, np.array(plan.housing.built, dtype=object)
    on_offer = np.ones(len(beds), dtype=bool)
    on_offer[[room for room, _ in plan.housing.kept.values()]] = False
    for person in np.flatnonzero(~wanted[:, on_offer].all(axis=1)).tolist():
        rooms = wanted[person]
        peers = wanted[:, rooms].all(axis=1) & (np.arange(plan.people) != person)
        if count := int(peers.sum()):
            gaps = per_bed[peers].sum(axis=0) - count * per_bed[person]
            gap = beds[rooms] @ gaps[rooms].astype(object) + sum((extras[peers] - extras[person]).sum(axis=0).tolist())
            divisor = count * beds[rooms].sum()
            shifts[person] = (2 * gap + divisor) // (2 * divisor)
    return shifts
