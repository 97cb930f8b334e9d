"""Real houses: spare and shared rooms, couples, extras. Each comes down to a square problem over bundles."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from itertools import islice
from typing import Any, NamedTuple

import numpy as np

from . import inputs
from .errors import Infeasible, InvalidProblem
from .fitting import Box
from .graphs import INFINITY
from .inputs import Bounds, Ints, Table
from .lattice import EnvyFreePrices
from .placements import Placements
from .plan import Plan, read_plan
from .split import split_within

MAX_TIED_CHOICES = 100


@dataclass(frozen=True)
class HouseSplit:
    """What each person gets and pays. Every tuple has an entry per person."""

    rooms: tuple[int | None, ...]
    extras: tuple[tuple[int, ...], ...]
    bundle_rents: tuple[int, ...]  # for the room and the extras together
    common_shares: tuple[int, ...]
    rents: tuple[int, ...]  # both parts
    exact_rents: tuple[Fraction, ...]  # the bundle's price before rounding, plus the common share
    max_envy: int  # at `bundle_rents`
    values: tuple[tuple[int, ...], ...] = field(repr=False)  # [i][j]: i's bid for j's bundle. As secret as the bids
    limits_bind: bool
    claim_holds: bool
    tied: bool  # other rooms or extras for somebody would be just as efficient; trading beds in a room does not count
    over_budget: bool = False  # this is the `closest` split of an `Infeasible`


class Bundle(NamedTuple):
    room: int
    extras: tuple[int, ...]


def solve_house(
    room_bids: Table,
    rent: int,
    *,
    beds: Sequence[int] | None = None,
    heads: Sequence[int] | None = None,
    common_rent: int = 0,
    extra_bids: Table | None = None,
    extras_each: tuple[int, int | None] = (0, None),
    rule: str = "maximin",
    floors: Bounds = None,
    ceilings: Bounds = None,
    budgets: Bounds = None,
    max_compensation: int | None = None,
    avoid_negative: bool = False,
    favourite: int | None = None,
    unit: int = 1,
    keep: tuple[Sequence[int | None], Sequence[Sequence[int]]] | None = None,
) -> HouseSplit:
    """Hand out rooms and extras for the greatest sum of bids, and price the bundles so that nobody envies.

    Parameters
    ----------
    room_bids
        A row per person and a column per room, bid per bed. Empty rows mean that there are no rooms.
    beds
        Beds per room; 1 by default. There may be more beds than people.
    heads, common_rent
        `common_rent` is shared by heads first. Bids, envy and all limits but budgets concern the rest.
    extra_bids
        A row per person and a column per extra. Bids add up, and every extra goes to somebody.
    extras_each
        The least and the greatest number of extras, the same for everyone.
    floors, ceilings
        Per room; they bound the rent of each bed together with its holder's extras.
    budgets, unit
        They concern the whole amount that a person pays, common share included.
    keep
        The `(rooms, extras)` of an earlier split, to be priced with nobody moving.

    The other parameters, and the errors, are those of `solve`.

    Examples
    --------
    >>> split = solve_house([[660, 540], [610, 590]], 1200, extra_bids=[[30, 10, -60], [50, 0, -20]])
    >>> split.rooms, split.extras, split.rents
    ((0, 1), ((1,), (0, 2)), (625, 575))
    """
    for_rooms = inputs.table(room_bids, "room_bids")
    people = len(for_rooms)
    for_extras = np.zeros((people, 0), np.int64) if extra_bids is None else inputs.table(extra_bids, "extra_bids")
    if len(for_extras) != people:
        raise InvalidProblem("extra_bids", "wrong-length", f"expected {people} rows, got {len(for_extras)}")
    if for_extras.shape[1] >= 1000 and max(map(sum, np.abs(for_extras).tolist())) >= 1000 * inputs.MAX_AMOUNT:
        raise InvalidProblem("extra_bids", "too-large", "one person's bids must add up to less than 10**15")
    plan = read_plan(
        people,
        rent,
        rooms=for_rooms.shape[1],
        extras=for_extras.shape[1],
        beds=beds,
        heads=heads,
        common_rent=common_rent,
        extras_each=extras_each,
        rule=rule,
        floors=floors,
        ceilings=ceilings,
        budgets=budgets,
        max_compensation=max_compensation,
        avoid_negative=avoid_negative,
        favourite=favourite,
        unit=unit,
        names=("room_bids", "extra_bids"),
    )
    house = _House(plan, for_rooms if plan.has_rooms else np.zeros((people, 1), np.int64), for_extras)
    choices = house.tied_choices() if keep is None else iter([(house.read_keep(keep), True)])

    tried = []
    for allocation, pinned in islice(choices, MAX_TIED_CHOICES):
        bundles, box = house.square(allocation, pinned)
        if not plan.rule.balanced or box.fits:
            return house.split(bundles, box)
        tried.append((bundles, box))
    exhausted = next(choices, None) is not None

    closest, least_raise = None, None
    for bundles, box in tried:
        if box.obstacle() == "budgets" if least_raise is None else box.fits_when_raised(least_raise - 1):
            least_raise = box.least_raise()
            closest = bundles, box.under(box.limits.with_budgets_raised(least_raise))
    if closest is None:
        raise Infeasible(tried[0][1].obstacle(), None, exhausted)
    raise Infeasible("budgets", replace(house.split(*closest), over_budget=True), exhausted)


class _House:
    """A plan with its bids. An *allocation* is a bundle per person."""

    def __init__(self, plan: Plan, room_bids: Ints, extra_bids: Ints) -> None:
        self.plan, self.room_bids, self.extra_bids = plan, room_bids, extra_bids
        # Without a total to meet, an empty room is on offer at its floor. Choosing rooms by the bare bids could hand
        # someone a room with a high floor, which they would lie to escape.
        self.gains = room_bids if plan.rule.balanced else room_bids - plan.limits.floors
        self.rooms = Placements(self.gains, [0] * len(plan.beds), plan.beds)
        least, most = plan.extras_each
        self.extras = Placements(extra_bids.T, [least] * plan.people, [most] * plan.people) if plan.extras else None

    def tied_choices(self) -> Iterator[tuple[list[Bundle], bool]]:
        """The efficient allocations that could be priced differently, and whether each must be taken as it is."""
        # A `Box` tries all ways to trade a set of bundles at once, so only different sets matter...
        seen = set()
        for count, allocation in enumerate(self._allocations(everyone_distinct=False)):
            bundles = tuple(sorted(allocation))
            if bundles not in seen or count > 20 * MAX_TIED_CHOICES:  # passing over repeats must end too
                seen.add(bundles)
                yield allocation, False
        # ...unless rounding makes a room's floor depend on who holds it.
        limits = self.plan.limits
        if np.ptp(limits.surcharges % limits.unit) and limits.floors.max() > -INFINITY:
            for allocation in self._allocations(everyone_distinct=True):
                yield allocation, True

    def _allocations(self, *, everyone_distinct: bool) -> Iterator[list[Bundle]]:
        people = range(self.plan.people)
        for owners in self.extras.choices(range(self.plan.extras)) if self.extras else [()]:
            extras: list[list[int]] = [[] for _ in people]
            for extra, owner in enumerate(owners):
                extras[owner].append(extra)
            for rooms in self.rooms.choices(people if everyone_distinct else sorted(set(owners))):
                yield [Bundle(rooms[person], tuple(extras[person])) for person in people]

    def read_keep(self, keep: Any) -> list[Bundle]:
        plan = self.plan
        rooms, extras = (inputs.sequence(part, "keep", plan.people) for part in inputs.sequence(keep, "keep", 2))
        if any((room is None) == plan.has_rooms for room in rooms):
            raise InvalidProblem("keep", "not-an-assignment", "everyone must have a room, unless there are none")
        allocation = [
            Bundle(
                0 if room is None else inputs.index(room, "keep", len(plan.beds)),
                tuple(sorted(inputs.index(extra, "keep", plan.extras) for extra in inputs.sequence(held, "keep"))),
            )
            for room, held in zip(rooms, extras, strict=True)
        ]
        least, most = plan.extras_each
        if (
            (np.bincount([bundle.room for bundle in allocation], minlength=len(plan.beds)) > plan.beds).any()
            or sorted(extra for bundle in allocation for extra in bundle.extras) != list(range(plan.extras))
            or not all(least <= len(bundle.extras) <= most for bundle in allocation)
        ):
            raise InvalidProblem("keep", "not-an-assignment", "it does not fit the beds, the extras or their counts")
        if self._worth(allocation) != self._worth(next(self._allocations(everyone_distinct=False))):
            raise InvalidProblem("keep", "not-efficient", "at these bids somebody would have to move")
        return allocation

    def _worth(self, allocation: list[Bundle]) -> int:
        return sum(
            int(self.gains[person, room] + self.extra_bids[person, list(extras)].sum())
            for person, (room, extras) in enumerate(allocation)
        )

    def square(self, allocation: list[Bundle], pinned: bool) -> tuple[list[Bundle], Box]:
        """The bundles, in the order of their rooms, as the rooms of a square problem."""
        holders = sorted(range(self.plan.people), key=allocation.__getitem__)
        bundles = [allocation[person] for person in holders]
        rooms = [bundle.room for bundle in bundles]
        values = self.room_bids.take(rooms, axis=1)
        for column, bundle in enumerate(bundles):
            if bundle.extras:
                values[:, column] += self.extra_bids.take(bundle.extras, axis=1).sum(axis=1)
        lattice = EnvyFreePrices(values, np.argsort(holders).tolist())
        return bundles, Box(lattice, self.plan.limits.of_rooms(rooms), self.plan.room_rent, pinned)

    def split(self, bundles: list[Bundle], box: Box) -> HouseSplit:
        split = split_within(box, self.plan.rule, self.plan.favourite)
        shares = self.plan.limits.surcharges.tolist()
        held = split.assignment
        return HouseSplit(
            rooms=tuple(bundles[at].room if self.plan.has_rooms else None for at in held),
            extras=tuple(bundles[at].extras for at in held),
            bundle_rents=tuple(split.prices[at] for at in held),
            common_shares=tuple(shares),
            rents=tuple(split.prices[at] + share for at, share in zip(held, shares, strict=True)),
            exact_rents=tuple(split.exact_prices[at] + share for at, share in zip(held, shares, strict=True)),
            max_envy=split.max_envy,
            values=tuple(map(tuple, box.lattice.values.take(held, axis=1).tolist())),
            limits_bind=split.limits_bind,
            claim_holds=split.claim_holds,
            tied=self.rooms.tied or (self.extras is not None and self.extras.tied),
        )
