"""The hand-outs of a house: which places are used, and which extras go with which. The greatest totals come first."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import cached_property
from itertools import takewhile
from typing import Any

import numpy as np

from .. import inputs
from ..errors import InvalidProblem
from ..graphs import INFINITY, is_finite
from .bids import Bids
from .catalogue import Catalogue
from .plan import Plan
from .seating.placements import Placements
from .seating.shared_rooms import SharedRooms
from .squares import Allocation, Bundle, Square
from .work import Work

MAX_TIED_CHOICES = 100  # so many are listed one by one; a house with more has its whole `Catalogue` drawn up
SHARING_WORK = 80_000
STAYING_WORK = 150_000


class HandOuts:
    """`best` has those of the greatest total, the tie-break's first. `catalogue` has others, if anyone may move."""

    def __init__(self, plan: Plan, bids: Bids, keep: Any) -> None:
        self.plan, self.bids = plan, bids
        housing, (least, most) = plan.housing, plan.extras_each
        self.fixed = keep is not None or housing.stay is not None
        self.cut_short = False
        self._squares: dict[Allocation, Square] = {}
        self._staying = Work(STAYING_WORK)
        self._extras = Placements(bids.extras.T, [least] * plan.people, [most] * plan.people) if plan.extras else None
        self._rooms = [] if self.fixed else self._best_seatings()
        self.tied = len(self._rooms) > 1 or any(part and part.tied for part in (*self._rooms, self._extras))
        self.best = self._best() if keep is None else [self._read_keep(keep)]

    def square(self, allocation: Allocation) -> Square:
        """A `Box` tries all ways to trade a set of bundles at once, so only different sets are different squares."""
        key = self._key(allocation)
        if key not in self._squares:
            self._squares[key] = Square(self.plan, self.bids, allocation, self._staying, pinned=self.fixed)
        return self._squares[key]

    def total(self, square: Square) -> int:
        return sum(square.values[np.arange(self.plan.people), square.assignment].tolist())

    def is_lesser(self, square: Square) -> bool:
        return self.total(square) < self.total(self.square(self.best[0]))

    def wrongs_a_couple(
        self, square: Square, assignment: Sequence[int], prices: Sequence[int], *, by_budgets: bool = False
    ) -> bool:
        """A lesser hand-out does not count as fitting if a couple would rather have a shared room of it whole."""
        return square.couple_envy(assignment, prices, by_budgets=by_budgets) > 0 and self.is_lesser(square)

    def by_falling_total(self) -> Iterator[Square]:
        """Each hand-out once."""
        best = dict.fromkeys(map(self.square, self.best))
        yield from best
        if catalogue := self.catalogue:
            for at in range(len(catalogue.totals)):
                if (square := self.square(catalogue.allocation(at))) not in best:
                    best[square] = None
                    yield square

    @property
    def all_listed(self) -> bool:
        return self.catalogue is None or self.catalogue.complete

    @cached_property
    def catalogue(self) -> Catalogue | None:
        """None where `best` is all that there is, or all that is allowed."""
        plan = self.plan
        if self.fixed or not (plan.extras or plan.housing.beds.sum() > plan.people):
            return None
        return Catalogue(plan, self.bids, next(self._allocations(everyone_distinct=False)))

    def seated_one_by_one(self) -> Iterator[Square]:
        """The best hand-outs with each assignment apart, where rounding makes a floor depend on who has the room."""
        limits = self.plan.limits
        if not self.fixed and np.ptp(limits.surcharges % limits.unit) and limits.floors.max() > -INFINITY:
            for allocation in self._allocations(everyone_distinct=True):
                yield Square(self.plan, self.bids, allocation, self._staying, pinned=True)

    def _key(self, allocation: Allocation) -> Allocation:
        return allocation if self.fixed else tuple(sorted(allocation))

    def _best_seatings(self) -> list[Placements]:
        plan, bids = self.plan, self.bids
        # Without a total to meet, an empty room is on offer at its floor. Choosing rooms by the bare bids could hand
        # someone a room with a high floor, which they would lie to escape.
        floors = 0 if plan.rule.balanced else plan.limits.floors
        work = Work(SHARING_WORK + 4 * bids.whole.size)
        assert plan.housing.seating is not None
        shared = SharedRooms(bids.per_bed - floors, bids.whole - floors, plan.housing.beds)
        seatings = shared.best(plan.housing.seating, work)
        self.cut_short |= work.ran_out
        return seatings

    def _best(self) -> list[Allocation]:
        plan, allocations = self.plan, self._allocations(everyone_distinct=False)
        first = next(allocations)
        if not self.tied or not plan.rule.balanced:  # without a total, every tie leaves everyone the same surplus
            return [first]
        found, work = {self._key(first): first}, Work(25_000)
        spare = min(int(plan.housing.beds.sum()) - plan.people, len(plan.housing.beds))  # each is another search
        for allocation in allocations:
            if (key := self._key(allocation)) not in found and len(found) == MAX_TIED_CHOICES:
                break
            found.setdefault(key, allocation)
            if not work.allows(30 + plan.people * (5 + spare)):
                break
        else:
            return list(found.values())
        if (catalogue := self.catalogue) is None or not catalogue.complete:
            self.cut_short = True
            return list(found.values())
        for at, _ in takewhile(lambda entry: entry[1] == catalogue.totals[0], enumerate(catalogue.totals)):
            allocation = catalogue.allocation(at)
            found.setdefault(self._key(allocation), allocation)
        return list(found.values())

    def _allocations(self, *, everyone_distinct: bool) -> Iterator[Allocation]:
        people = range(self.plan.people)
        for owners in self._extras.choices(range(self.plan.extras)) if self._extras else [()]:
            extras: list[list[int]] = [[] for _ in people]
            for extra, owner in enumerate(owners):
                extras[owner].append(extra)
            for rooms in self._seatings(people if everyone_distinct else sorted(set(owners))):
                yield tuple(Bundle(rooms[person], tuple(extras[person])) for person in people)

    def _seatings(self, distinct: Sequence[int]) -> Iterator[Sequence[int]]:
        if self.plan.housing.stay is not None:
            yield self.plan.housing.stay
        for placements in self._rooms:
            yield from placements.choices(distinct)

    def _read_keep(self, keep: Any) -> Allocation:
        plan, housing = self.plan, self.plan.housing
        rooms, extras = (inputs.sequence(part, "keep", len(plan.shares)) for part in inputs.sequence(keep, "keep", 2))
        if any((room is None) == housing.has_rooms for room in rooms):
            raise InvalidProblem("keep", "not-an-assignment", "everyone must have a room, unless there are none")
        everyone = [
            Bundle(
                0 if room is None else inputs.index(room, "keep", len(housing.beds)),
                tuple(sorted(inputs.index(extra, "keep", plan.extras) for extra in inputs.sequence(held, "keep"))),
            )
            for room, held in zip(rooms, extras, strict=True)
        ]
        allocation = tuple(everyone[person] for person in housing.bidders)
        bidders, rooms, (least, most) = np.arange(plan.people), [room for room, _ in allocation], plan.extras_each
        occupants = np.bincount(rooms, minlength=len(housing.beds))
        if (
            (occupants > housing.beds).any()
            or not housing.allowed[bidders, rooms].all()
            or rooms != (housing.stay or rooms)
            or any(everyone[person] != (room, ()) for person, (room, _) in housing.kept.items())
            or sorted(extra for bundle in allocation for extra in bundle.extras) != list(range(plan.extras))
            or not all(least <= len(bundle.extras) <= most for bundle in allocation)
        ):
            raise InvalidProblem("keep", "not-an-assignment", "it does not fit the beds, the extras or their counts")

        # A couple that shares a room in the earlier split goes on doing so.
        unmoved, per_bed = self.bids, self.bids.per_bed.copy()
        for person in np.flatnonzero(~is_finite(per_bed[bidders, rooms])).tolist():
            per_bed[person, rooms[person]] = unmoved.whole[person, rooms[person]]
        self.bids = replace(unmoved, per_bed=per_bed)
        square = self.square(allocation)
        with suppress(ArithmeticError):  # a circle of envy
            self.tied |= square.lattice.tied
            # Only limits can have led to a hand-out below the greatest total.
            if plan.limits.given or housing.stay is not None or housing.seating is None:
                return allocation
            free = HandOuts(plan, unmoved, None)
            self.tied |= free.tied
            if self.total(square) >= free.total(free.square(free.best[0])):
                return allocation
        raise InvalidProblem("keep", "not-efficient", "at these bids somebody would have to move")
