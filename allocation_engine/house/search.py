"""The search over hand-outs for the best split inside some limits, or for the closest to the budgets."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from itertools import groupby

import numpy as np

from ..graphs import is_finite
from ..lattice import Prices
from ..limits import Limits
from ..nodesets import count
from ..rounding import round_prices
from ..settling import Priced, may_fit, price_closest, price_inside
from ..ties import break_ties
from .handouts import HandOuts
from .soft import MAX_STRETCHED_PEOPLE
from .squares import Square
from .work import Work, lattice_cost, matching_cost, stretching_cost

FINDING_WORK = 160_000  # for each search, until it has a split
CHOOSING_WORK = 160_000  # for choosing among hand-outs of equal total; each later search gets a third of it
FITTING = 8  # fitting a rule's prices to limits, or finding the least raise, costs as much as this many lattices


@dataclass(frozen=True, repr=False, eq=False)
class Found:
    """A hand-out with its prices."""

    square: Square
    priced: Priced
    within_reach: bool = False  # rooms that are out of somebody's reach do not count for them
    loosened: bool = True  # the square's allowances were used

    def holds(self, limits: Limits) -> bool:
        """Whether these limits would leave it as it is."""
        limits = limits.with_floor(0) if limits.avoid_negative else limits
        held, exact = self.priced.lattice.assignment, self.priced.exact
        low, high = exact.rounded_down(), exact.rounded_up()
        return limits.keeps(np.take(self.square.rooms, held), [low[at] for at in held], [high[at] for at in held])

    def same_prices(self, other: Found) -> bool:
        same_bundles = self.square.bundles == other.square.bundles
        return same_bundles and self.priced.exact.fractions() == other.priced.exact.fractions()


@dataclass(frozen=True)
class _Merit:
    """How good a split is among those of equal total: first by some preferences, then by its rule's measure."""

    preferences: tuple[int, ...]
    measure: list[int]
    denominator: int

    @classmethod
    def of(cls, square: Square, exact: Prices, *, negative: bool) -> _Merit:
        preferences = -square.stay_envy, not negative, square.rule is square.plan.rule
        return cls(preferences, square.rule.measure(square.lattice, exact, square.terms), exact.denominator)

    def beats(self, other: _Merit) -> bool:
        mine, theirs = [x * other.denominator for x in self.measure], [x * self.denominator for x in other.measure]
        return (self.preferences, mine) > (other.preferences, theirs)


class Search:
    """The searches of one house. `cut_short` says whether one of them left something untried."""

    def __init__(self, hand_outs: HandOuts) -> None:
        self.hand_outs, self.plan = hand_outs, hand_outs.plan
        self.cut_short = hand_outs.cut_short
        people = self.plan.people
        self._lattice_cost = lattice_cost(people)
        # In lattices: all distances cost one more, and a rule that is slow enough to have `max_people` one a person.
        self._rule_cost = self._lattice_cost * (people if self.plan.rule.max_people else self.plan.rule.needs_distances)
        self._came_near = False  # in this search, only rounding kept some hand-out from fitting
        self._merits: dict[Square, _Merit] = {}

    def without_limits(self) -> Found:
        """The best of the hand-outs of greatest total."""
        best, *others = self.hand_outs.best
        square, work = self.hand_outs.square(best), Work(CHOOSING_WORK)
        for other in map(self.hand_outs.square, others):
            if self._unbeatable(square) or not self._allows(work, self._lattice_cost + self._rule_cost):
                break
            if self._merit(other).beats(self._merit(square)):
                square = other
        limits = self.plan.limits
        lattice = square.lattice if square.pinned else break_ties(square.lattice)
        prices = round_prices(lattice, square.free, limits.unit, limits.surcharges[lattice.holders].tolist())
        return Found(square, Priced(lattice, square.free, prices))

    def inside(self, limits: Limits) -> Found | None:
        """The best split that keeps these limits, from the greatest total at which there is one."""
        hand_outs, allowance = self.hand_outs, self._finding_work(limits)
        work = Work(allowance)
        self._came_near = False
        if found := self._best_of(self._hopeful_best(limits), limits, work):
            return found
        if self._came_near and (found := self._best_of(hand_outs.seated_one_by_one(), limits, Work(allowance // 4))):
            return found
        if (catalogue := hand_outs.catalogue) is None:
            # Staying put, other holders of the extras are not tried.
            self.cut_short |= self.plan.extras > 0 and self.plan.housing.stay is not None
            return None
        self.cut_short |= not catalogue.complete
        for total, group in groupby(catalogue.hopeful(limits), key=catalogue.totals.__getitem__):
            if hand_outs.cut_short or total < catalogue.totals[0]:
                squares = (hand_outs.square(catalogue.allocation(at)) for at in group)
                if (found := self._best_of(squares, limits, work)) or work.ran_out:
                    return found
        return None

    def _best_of(self, squares: Iterable[Square], limits: Limits, work: Work) -> Found | None:
        """The best split inside the limits among these hand-outs, which have equal totals."""
        best: tuple[Found, _Merit] | None = None
        for square in squares:
            if best and square in self._merits and not self._merits[square].beats(best[1]):
                continue  # limits cannot improve on a hand-out's merit without them
            if not self._allows(work, self._look_cost(square, limits) + (self._rule_cost if best else 0)):
                break
            box = square.box(limits)
            if (square.rule.balanced and not may_fit(box)) or (best and not self._merit(square).beats(best[1])):
                continue
            self._came_near = True
            work.allows(self._fitting_cost(square, limits))
            priced = price_inside(box, square.rule, square.terms, square.free)
            if priced and not self._wrongs_a_couple(square, priced):
                # A rule with no meaning under limits judges a hand-out by its prices without them.
                exact = priced.exact if square.rule.within else square.free
                merit = _Merit.of(square, exact, negative=limits.avoid_negative and min(priced.prices) < 0)
                if best is None:
                    best, work = (Found(square, priced), merit), Work(CHOOSING_WORK // 3)
                elif merit.beats(best[1]):
                    best = Found(square, priced), merit
                if self._unbeatable(square, merit):
                    break
        return best[0] if best else None

    def _hopeful_best(self, limits: Limits) -> Iterator[Square]:
        """The hand-outs of greatest total. Where many tie, it pays to screen them all at once."""
        hand_outs = self.hand_outs
        if len(hand_outs.best) < 30 or (catalogue := hand_outs.catalogue) is None or not catalogue.complete:
            return self._best_squares()
        best = (at for at in catalogue.hopeful(limits) if catalogue.totals[at] == catalogue.totals[0])
        hopeful = {hand_outs.square(catalogue.allocation(at)) for at in best}
        return (square for square in self._best_squares() if square in hopeful)

    def closest(self, public: Found, factors: tuple[int, ...] = ()) -> tuple[Found, bool]:
        """The split for which budgets must rise least, and whether rounding brought it inside them after all.

        `public` is the split without budgets. With `factors`, budgets rise in those proportions.
        """
        limits, hand_outs = replace(self.plan.limits, factors=factors), self.hand_outs
        work = Work(self._finding_work(limits) // 2)
        best: tuple[int, Square] | None = None

        def candidates() -> Iterator[Square]:
            yield public.square
            if (catalogue := hand_outs.catalogue) is None or not catalogue.complete:
                yield from self._best_squares()
            for at, at_least in sorted(catalogue.screen(limits), key=lambda entry: entry[1]) if catalogue else ():
                if best and at_least >= best[0]:
                    break
                assert catalogue is not None
                yield hand_outs.square(catalogue.allocation(at))
            if best is None:
                yield from hand_outs.seated_one_by_one()

        def priced(amount: int, square: Square) -> tuple[Priced, bool]:
            may_round = limits.unit > 1 or square.lattice.tied  # only a tie lets rounding to the minor unit leave envy
            return price_closest(square.box(limits), amount, square.rule, square.free, may_round=may_round)

        for square in candidates():
            if not self._allows(work, self._look_cost(square, limits)):
                break
            box = square.box(limits)
            if (box.raised(best[0] - 1) if best else box.under(box.limits.without_budgets())).fits:
                cost = self._fitting_cost(square, limits)
                work.allows(FITTING * 3 * self._look_cost(square, limits) if factors else cost)
                amount = box.least_raise()
                if self.plan.housing.never_share.any() and len(set(square.rooms)) < self.plan.people:
                    work.allows(cost)
                    if self._wrongs_a_couple(square, priced(amount, square)[0]):
                        continue
                best = amount, square
        if best is None:  # only a rounding of the exact prices keeps the floors and ceilings
            return public, public.priced.keeps(limits.of_rooms(public.square.rooms))
        found, kept = priced(*best)
        return Found(best[1], found), kept

    def _wrongs_a_couple(self, square: Square, priced: Priced) -> bool:
        return self.hand_outs.wrongs_a_couple(square, priced.lattice.assignment, priced.prices)

    def _best_squares(self) -> Iterator[Square]:
        return map(self.hand_outs.square, self.hand_outs.best)

    def _merit(self, square: Square) -> _Merit:
        """Without limits."""
        if square not in self._merits:
            self._merits[square] = _Merit.of(square, square.free, negative=False)
        return self._merits[square]

    def _unbeatable(self, square: Square, merit: _Merit | None = None) -> bool:
        """Hand-outs of equal total have the same sum of surpluses and of rents, so equal ones are the best."""
        merit = merit or self._merit(square)
        level = square.rule.within is not None and merit.measure[0] == merit.measure[-1]
        return level and merit.preferences == (0, True, True)

    def _finding_work(self, limits: Limits) -> int:
        """A search under budgets leaves room for the stretched split, which follows if it fails."""
        people = self.plan.people
        stretchable = people <= MAX_STRETCHED_PEOPLE and is_finite(limits.budgets).any()
        return FINDING_WORK - (stretching_cost(people) * 3 // 5 if stretchable else 0)

    def _look_cost(self, square: Square, limits: Limits) -> int:
        """Seeing whether a hand-out fits. Each group of people who could trade needs its own few matchings."""
        cost = self._lattice_cost // (2 if square.has_lattice else 1)
        sizes = (count(component) for component in square.lattice.components)
        cost += sum(matching_cost(size, size) * size.bit_length() // 2 for size in sizes if size > 1)
        return cost * (2 if limits.unit > 1 else 1)

    def _fitting_cost(self, square: Square, limits: Limits) -> int:
        return FITTING * (self._look_cost(square, limits) if limits.unit > 1 else self._lattice_cost)

    def _allows(self, work: Work, cost: int) -> bool:
        allowed = work.allows(cost)
        self.cut_short |= not allowed
        return allowed
