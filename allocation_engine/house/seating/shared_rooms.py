"""The use of shared rooms: which are held whole by one bidder, and which are let by the bed.

Once that is settled, seating people is a transportation problem. Settling it is a search by branch and bound. An
undecided room is *relaxed*: its first bed is worth a whole room, yet its other beds stay on offer.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ...graphs import RULED_OUT, NoMatching, is_finite
from ...inputs import Flags, Ints
from ..work import Work, matching_cost
from .placements import Placements, fill_slots, slots

# What a room may be used for. A *use* has one of these per room.
UNDECIDED, WHOLE, SHARED, BY_THE_BED = range(4)  # WHOLE: at most one bidder. SHARED: at least two


class Seating(NamedTuple):
    """The best seating under a use."""

    total: int
    rooms: Ints  # per person
    premiums: Ints  # per room: what its first bed counted for, above a bed
    conflicts: list[int]  # the rooms that counted as whole although they are shared


class SharedRooms:
    """The uses of the rooms, given each person's gain from a bed in each room and from having it alone."""

    def __init__(self, per_bed: Ints, whole: Ints, beds: Ints) -> None:
        self.per_bed, self.whole = per_bed, whole
        self.people = len(per_bed)
        self.beds = np.minimum(beds, self.people)
        # Only in these rooms does it matter to anyone whether they are alone.
        self.contested: Flags = (per_bed != whole).any(axis=0)
        self.undecided: Ints = np.full(len(beds), UNDECIDED)
        self._cost = matching_cost(self.people, int(self.beds.sum()))

    def any_seating(self, work: Work) -> Ints | None:
        """A room for everyone, in which nobody shares who may not. None if there is none, or the work ran out."""
        stack = [self.undecided]
        while stack and work.allows(self._cost):
            use = self._narrowed(stack.pop())
            if use is None or (seating := self._seat(use)) is None:
                continue
            if not seating.conflicts:
                return seating.rooms
            stack += self._branches(use, seating.conflicts[0])
            if len(seating.conflicts) > 1:  # a short cut that usually works
                stack.append(np.where(seating.premiums > 0, WHOLE, use))
        return None

    def best(self, possible: Ints, work: Work) -> list[Placements]:
        """The seatings of each use that gives the greatest total. `possible` is some seating to start from."""
        if not self.contested.any():
            return [self._placements(self.undecided)]
        totals: dict[tuple[int, ...], int] = {}
        self._note(possible, totals)
        stack = [self.undecided]
        if self.contested.sum() > 4:  # too many to branch on straight away
            stack = [self._decided_by_surpluses(totals, Work(work.left // 2))]
        while stack and work.allows(self._cost):
            use = self._narrowed(stack.pop())
            if use is None or (seating := self._seat(use)) is None or seating.total < max(totals.values()):
                continue
            if not seating.conflicts:
                self._note(seating.rooms, totals)
            # Without a conflict the branches cannot do better, but they may do as well.
            if rooms := seating.conflicts or np.flatnonzero(self.contested & (use == UNDECIDED)).tolist():
                stack += self._branches(use, rooms[0])
        top = max(totals.values())
        best = sorted(use for use, total in totals.items() if total == top)
        more = Work(40 * self._cost + 20_000)
        placements = [self._placements(np.array(use)) for use in best if more.allows(4 * self._cost)]
        work.ran_out |= more.ran_out
        return placements

    def _note(self, rooms: Ints, totals: dict[tuple[int, ...], int]) -> None:
        """Record the greatest total of this seating's use."""
        use = np.where(np.bincount(rooms, minlength=len(self.beds)) > 1, SHARED, WHOLE) * self.contested
        if (key := tuple(use.tolist())) not in totals and (seating := self._seat(use)):
            totals[key] = seating.total

    def _decided_by_surpluses(self, totals: dict[tuple[int, ...], int], work: Work) -> Ints:
        """The use with those rooms decided that have the same use in every best one. Good uses are noted on the way.

        This is Lagrangian relaxation. Promise each person some surplus, and let each room earn what it can above
        that, whole or by the bed, from whomever it likes. Surpluses and earnings add up to a bound on every total.
        It tightens as surpluses rise for those whom several rooms want, and fall for those whom none does. A room is
        decided once its other use would take the bound below a total that is known.
        """
        use = self._narrowed(self.undecided)
        assert use is not None
        surpluses, damping, least_bound = self.whole.max(axis=1), 1, None
        for step in range(300):
            if not work.allows(100 + self.whole.size // 20) or UNDECIDED not in use[self.contested]:
                break
            whole, shared, wanted = self._earnings(surpluses, use)
            advantages = whole - shared
            if step % 20 == 19 and work.allows(2 * self._cost) and (guess := self._seat(self._guess(use, advantages))):
                self._note(guess.rooms, totals)
            bound = sum(surpluses.tolist()) + sum(np.where(self._goes_whole(use, advantages), whole, shared).tolist())
            slack = bound - max(totals.values())
            decided = self.contested & (use == UNDECIDED) & (np.abs(advantages) > slack)
            use = np.where(decided, np.where(advantages > 0, WHOLE, SHARED), use)
            if not (excess := wanted - 1).any():
                break
            if step % 10 == 9 and least_bound is not None and bound >= least_bound:
                damping *= 2
            least_bound = bound if least_bound is None else min(bound, least_bound)
            surpluses = surpluses + excess * max(1, slack // (damping * int(excess @ excess)))  # Polyak's step
        return use

    def _earnings(self, surpluses: Ints, use: Ints) -> tuple[Ints, Ints, Ints]:
        """What each room can earn whole and by the bed, and how many rooms want each person for the better of those."""
        whole, per_bed = (np.maximum(gains - surpluses[:, None], 0) for gains in (self.whole, self.per_bed))
        order = np.argsort(-per_bed, axis=0, kind="stable")[: self.beds.max()]
        by_bed = np.take_along_axis(per_bed, order, axis=0) * (np.arange(len(order))[:, None] < self.beds)
        alone, shared = whole.max(axis=0), by_bed.sum(axis=0)
        goes_whole = self._goes_whole(use, alone - shared)
        wanted = np.concatenate([whole.argmax(axis=0)[goes_whole & (alone > 0)], order[(by_bed > 0) & ~goes_whole]])
        return alone, shared, np.bincount(wanted, minlength=self.people)

    def _goes_whole(self, use: Ints, advantages: Ints) -> Flags:
        return (use == WHOLE) | ((use == UNDECIDED) & (advantages > 0))

    def _sizes(self, use: Ints) -> Ints:
        return np.where(use == WHOLE, np.minimum(self.beds, 1), self.beds)

    def _branches(self, use: Ints, room: int) -> list[Ints]:
        return [np.where(np.arange(len(use)) == room, choice, use) for choice in (SHARED, WHOLE)]

    def _narrowed(self, use: Ints) -> Ints | None:
        """The use with what counting places decides, or None if there are too few."""
        sizes = self._sizes(use)
        spare = int(sizes.sum()) - self.people
        loners = int((~is_finite(self.per_bed[:, self.beds > 1]).any(axis=1)).sum())
        if spare < np.sort(sizes[(use != SHARED) & (sizes > 0)] - 1)[:loners].sum():  # each takes up a whole room
            return None
        return np.where(self.contested & (use == UNDECIDED) & (sizes - 1 > spare), SHARED, use)

    def _guess(self, use: Ints, advantages: Ints) -> Ints:
        """A good use: rooms are held whole by falling advantage per lost bed, while there are beds to spare."""
        spare, undecided = int(self._sizes(use).sum()) - self.people, self.contested & (use == UNDECIDED)
        guess, lost = np.where(undecided, BY_THE_BED, use), np.maximum(self.beds - 1, 1)
        for room in np.argsort(-(advantages // lost), kind="stable").tolist():
            if undecided[room] and lost[room] <= spare:
                guess[room] = WHOLE
                spare -= lost[room]
        return guess

    def _seat(self, use: Ints) -> Seating | None:
        room_of, rank = slots(self._sizes(use))
        as_whole = (rank == 0) & (use[room_of] <= WHOLE)
        gains = np.where(as_whole, self.whole[:, room_of], self.per_bed[:, room_of])
        try:
            chosen = fill_slots(gains, compulsory=(rank < 2) & (use[room_of] == SHARED))
        except NoMatching:
            return None
        everyone, rooms = np.arange(self.people), room_of[chosen]
        counts, gained = np.bincount(rooms, minlength=len(use)), gains[everyone, chosen]
        if (counts[use == SHARED] < 2).any():
            return None
        premiums = np.zeros_like(use)
        np.maximum.at(premiums, rooms, (gained - self.per_bed[everyone, rooms]) * (use[rooms] == UNDECIDED))
        conflicts = np.flatnonzero((premiums > 0) & (counts > 1))
        return Seating(
            sum(gained.tolist()), rooms, premiums, conflicts[np.argsort(-premiums[conflicts], kind="stable")].tolist()
        )

    def _placements(self, use: Ints) -> Placements:
        gains = np.where(use == WHOLE, self.whole, self.per_bed)
        return Placements(gains, (2 * (use == SHARED)).tolist(), self._sizes(use).tolist())


def find_seating(allowed: Flags, beds: Ints, never_share: Flags, work: Work) -> Ints | None:
    """Some room for everyone, before any bids."""
    # Whoever never shares is steered to small rooms, which leaves the most beds for the others.
    whole = np.where(allowed, np.outer(never_share, np.maximum(1 - beds, -len(allowed))), RULED_OUT)
    return SharedRooms(np.where(never_share[:, None] & (beds > 1), RULED_OUT, whole), whole, beds).any_seating(work)
