"""The search over hand-outs for the best split inside some limits, or for the closest to the budgets."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import groupby

import numpy as np

from ..lattice import Prices
from ..limits import Limits
from ..rounding import round_prices
from ..settling import Priced, price_closest, price_inside
from ..ties import break_ties
from .handouts import HandOuts
from .squares import Square
from .work import Work, lattice_cost

SEARCH_WORK = 200_000
FITTING = 8  # fitting a rule's prices to limits, or finding the least raise, costs as much as this many lattices


@dataclass(frozen=True, repr=False, eq=False)
class Found:
    """A hand-out with its prices."""

    square: Square
    priced: Priced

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
    """The searches of one house. They share their work, and `cut_short` says whether one left something untried."""

    def __init__(self, hand_outs: HandOuts) -> None:
        self.hand_outs, self.plan = hand_outs, hand_outs.plan
        self.cut_short = hand_outs.cut_short
        people = self.plan.people
        self._cost = lattice_cost(people) * (people if self.plan.rule.max_people else 1)
        self._allowance = SEARCH_WORK + 3 * people**2

    def without_limits(self) -> Found:
        """The best of the hand-outs of greatest total."""
        best: tuple[Square, _Merit] | None = None
        squares = [self.hand_outs.square(self.hand_outs.best[0])]
        if len(self.hand_outs.best) > 1:
            for square in self._metered(self._best_squares(), Work(self._allowance)):
                merit = _Merit.of(square, square.free, negative=False)
                if best is None or merit.beats(best[1]):
                    best, squares = (square, merit), [square]
                if self._unbeatable(*best):
                    break
        square, limits = squares[0], self.plan.limits
        lattice = square.lattice if square.pinned else break_ties(square.lattice)
        prices = round_prices(lattice, square.free, limits.unit, limits.surcharges[lattice.holders].tolist())
        return Found(square, Priced(lattice, square.free, prices))

    def inside(self, limits: Limits) -> Found | None:
        """The best split that keeps these limits, from the greatest total at which there is one."""
        work = Work(self._allowance)
        for squares in self._by_falling_total(limits):
            best: tuple[Found, _Merit] | None = None
            for square in self._metered(squares, work, share=2):
                # Limits cannot improve on what a rule's measure is without them.
                if best and square.rule.within and not _Merit.of(square, square.free, negative=False).beats(best[1]):
                    continue
                box = square.box(limits)
                if square.rule.balanced and limits.unit == 1 and not box.fits:
                    continue
                work.allows(FITTING * self._cost)
                if priced := price_inside(box, square.rule, square.terms, square.free):
                    merit = _Merit.of(square, priced.exact, negative=limits.avoid_negative and min(priced.prices) < 0)
                    if best is None or merit.beats(best[1]):
                        best = Found(square, priced), merit
            if best or work.ran_out:
                self.cut_short |= work.ran_out
                return best[0] if best else None
        return None

    def closest(self, public: Found) -> tuple[Found, bool]:
        """The split for which budgets must rise least, and whether rounding brought it inside them after all.

        `public` is the split without budgets.
        """
        limits, hand_outs, work = self.plan.limits, self.hand_outs, Work(self._allowance // 2)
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
            yield from hand_outs.seated_one_by_one()

        for square in self._metered(candidates(), work):
            box = square.box(limits)
            if (box.raised(best[0] - 1) if best else box.under(box.limits.without_budgets())).fits:
                work.allows(FITTING * self._cost)
                best = box.least_raise(), square
        if best is None:  # only a rounding of the exact prices keeps the floors and ceilings
            return public, public.priced.keeps(limits.of_rooms(public.square.rooms))
        amount, square = best
        may_round = limits.unit > 1 or square.lattice.tied  # only a tie lets rounding to the minor unit leave envy
        priced, kept = price_closest(square.box(limits), amount, square.rule, square.free, may_round=may_round)
        return Found(square, priced), kept

    def _best_squares(self) -> Iterator[Square]:
        return map(self.hand_outs.square, self.hand_outs.best)

    def _by_falling_total(self, limits: Limits) -> Iterator[Iterable[Square]]:
        hand_outs = self.hand_outs
        yield self._best_squares()
        yield hand_outs.seated_one_by_one()
        if catalogue := hand_outs.catalogue:
            self.cut_short |= not catalogue.complete
            tried = set(self._best_squares()) if len(hand_outs.best) == 1 else set()
            rounding = limits.unit if limits.unit > 1 else 0
            hopeful = [at for at, at_least in catalogue.screen(limits) if at_least <= rounding]
            for total, group in groupby(hopeful, key=catalogue.totals.__getitem__):
                if hand_outs.cut_short or total < catalogue.totals[0]:
                    yield (
                        square for at in group if (square := hand_outs.square(catalogue.allocation(at))) not in tried
                    )
        elif self.plan.extras and self.plan.housing.stay is not None:
            self.cut_short = True  # other holders of the extras are not tried

    def _metered(self, squares: Iterable[Square], work: Work, share: int = 1) -> Iterator[Square]:
        for square in squares:
            # A lattice that an earlier search made costs less to look at again.
            if not work.allows(self._cost // share if "lattice" in vars(square) else self._cost):
                self.cut_short = True
                return
            yield square

    def _unbeatable(self, square: Square, merit: _Merit) -> bool:
        """Hand-outs of equal total have the same sum of surpluses and of rents, so equal ones are the best."""
        level = merit.measure[0] == merit.measure[-1] if square.rule.within else False
        return level and merit.preferences == (0, True, True)
