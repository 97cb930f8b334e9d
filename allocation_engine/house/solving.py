"""Solving a house in stages: no limits first, then the house's limits, then budgets: hard, soft, within reach."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from .. import inputs
from ..errors import Infeasible, InvalidProblem
from ..graphs import RULED_OUT, is_finite
from ..lattice import EnvyFreePrices, Prices
from ..nodesets import members
from ..rounding import round_prices
from ..settling import Priced
from .bids import Bids
from .handouts import HandOuts
from .plan import Options, Plan
from .result import HouseSplit, house_split
from .search import Found, Search
from .soft import MAX_STRETCHED_PEOPLE, Stretched, best_stretched
from .squares import Square
from .staying import fair_near
from .within_reach import ReachSearch


def solve_plan(plan: Plan, bids: Bids, options: Options) -> HouseSplit:
    if not plan.people:
        facts = {"max_envy": 0, "limits_bind": False, "claim_holds": True, "tied": False, "rule": plan.rule.id}
        return house_split(plan, None, [], Prices([]), [], **facts)
    people, bidders, factors = len(plan.shares), plan.housing.bidders, []
    if options.raise_factors is not None:
        factors = inputs.counts(options.raise_factors, "raise_factors", people)
    house = _House(plan, bids, options.keep)
    if options.check_up is not None:
        if plan.housing.stay is None:
            raise InvalidProblem("check_up", "room-missing", "nobody moves in a check-up; give `stay` too")
        rents = [inputs.whole(rent, "check_up") for rent in inputs.sequence(options.check_up, "check_up", people)]
        if split := house.checked_up([rents[person] - plan.personal.amounts[person] for person in bidders]):
            return split
    return house.solve(tuple(factors[person] for person in bidders if factors))


class _House:
    """Each stage adds limits, and searches only if the split of the stage before breaks them."""

    def __init__(self, plan: Plan, bids: Bids, keep: Any) -> None:
        self.plan, self.bids = plan, bids
        self.hand_outs = HandOuts(plan, bids, keep)
        self.search = Search(self.hand_outs)
        self.has_budgets = bool(is_finite(plan.limits.budgets).any())

        self.free = self.search.without_limits()
        limits = plan.limits.without_budgets()
        untouched = plan.rule.balanced and self.free.holds(limits)
        self.public = self.free if untouched else self.search.inside(limits)
        self.house_limits_bind = not untouched and not (self.public and self.public.same_prices(self.free))

    def solve(self, factors: tuple[int, ...]) -> HouseSplit:
        plan, public, closest = self.plan, self.public, None
        exhausted = self.search.cut_short
        if public:
            if not self.has_budgets or public.holds(replace(plan.limits, avoid_negative=False)):
                return self._split(public)
            if found := self.search.inside(plan.limits):
                return self._split(found)
            exhausted = self.search.cut_short
            closest, kept = self.search.closest(public)
            if kept:
                return self._split(closest)

        soft = any(self.bids.strains)
        stretched = self._stretched() if soft else None
        if stretched and not stretched.over_budget:
            return stretched
        # Whoever cannot afford a room may not envy it, so only budgets that miss the rent prove that nothing fits.
        beyond_all_budgets = sum((plan.limits.budgets - plan.limits.surcharges).tolist()) < plan.room_rent
        if not beyond_all_budgets and (found := self._within_reach()):
            return self._split(found)
        stretched = stretched if soft else self._stretched()
        if stretched and not stretched.over_budget:
            return stretched

        if public and factors:
            closest, kept = self.search.closest(public, factors)
            if kept:
                return self._split(closest)
        kind = "budgets" if public else self.free.square.box(plan.limits).obstacle()
        proven = beyond_all_budgets and not soft if self.has_budgets else kind != "unit"
        offer = closest and replace(self._split(closest), over_budget=True)
        raise Infeasible(kind, offer, exhausted, stretched, proven)

    def checked_up(self, rents: list[int]) -> HouseSplit | None:
        """These rents if they are fair, rounding aside, or else fair ones near them. None if those break a limit.

        They are without personal parts, which are multiples of the unit.
        """
        square, limits, rent = self.free.square, self.plan.limits, self.plan.room_rent
        held, holders = square.assignment, square.lattice.holders
        present = (rents - np.take(self.plan.shares, self.plan.housing.bidders))[holders]
        limits = limits.with_floor(min(0, int(present.min()))) if limits.avoid_negative else limits
        limits, prices = limits.of_rooms(square.rooms), present.tolist()

        beyond = square.out_of_reach(held, prices)
        lattice = EnvyFreePrices(np.where(beyond, RULED_OUT, square.lattice.values), held)
        exact = fair_near(lattice, present, rent)
        rounds_to = all(abs(one - price) < limits.unit for one, price in zip(exact.fractions(), prices, strict=True))
        if rounds_to and sum(prices) == rent and not any(paid % limits.unit for paid in rents):
            found = Found(square, Priced(lattice, exact, prices), within_reach=bool(beyond.any()))
        else:
            exact = fair_near(square.lattice, present, rent)
            prices = round_prices(square.lattice, exact, limits.unit, limits.surcharges[holders].tolist())
            found = Found(square, Priced(square.lattice, exact, prices))
        if not found.priced.keeps(limits):
            return None
        split = self._split(found)
        return replace(split, limits_bind=False, budgets_bind=False, house_limits_bind=False, claim_holds=False)

    def _within_reach(self) -> Found | None:
        """Under `avoid_negative` a rent is negative only if it would be without budgets too, and no more so."""
        limits, search = replace(self.plan.limits, avoid_negative=False), ReachSearch(self.hand_outs)
        if not is_finite(self.free.square.reach).any():
            return None
        found = search.inside(limits.with_floor(0) if self.plan.limits.avoid_negative else limits)
        if (
            not found
            and self.plan.limits.avoid_negative
            and (lowest := min((self.public or self.free).priced.prices)) < 0
        ):
            found = search.inside(limits.with_floor(lowest))
        self.search.cut_short |= search.cut_short
        return found

    def _stretched(self) -> HouseSplit | None:
        if not self.has_budgets or self.plan.people > MAX_STRETCHED_PEOPLE:
            return None
        found, cut_short = best_stretched(self.hand_outs)
        return self._stretched_split(found, cut_short) if found else None

    def _split(self, found: Found) -> HouseSplit:
        square, (lattice, exact, prices) = found.square, found.priced
        held, public = lattice.assignment, self.public
        budgets_bind = found.within_reach or (found is not public and not (public and found.same_prices(public)))
        bind = budgets_bind or self.house_limits_bind
        rearranged = bind and self.plan.rule.balanced and self.hand_outs.is_lesser(square)
        surpluses = square.values - np.array(prices)
        if found.within_reach:
            surpluses[square.out_of_reach(held, prices)] = RULED_OUT
        own = surpluses[np.arange(self.plan.people), held]
        groups = ({square.bundles[at] for at in members(component)} for component in lattice.components)
        may_lie = not square.rule.balanced and self.plan.housing.couples_compete_for_beds()
        survives = square.rule.id == "maximin" if found.within_reach else square.rule.survives_limits
        return self._house_split(
            square,
            held,
            exact,
            prices,
            loosened=found.loosened,
            max_envy=int((surpluses.max(axis=1) - own).max()),
            couple_envy=square.couple_envy(held, prices, by_budgets=found.within_reach),
            claim_holds=(not bind or survives) and not may_lie,
            tied=(self.hand_outs.tied and not rearranged) or (lattice.tied and any(len(g) > 1 for g in groups)),
            within_reach=found.within_reach,
            cut_short=self.search.cut_short,
            budgets_bind=budgets_bind,
            rearranged=rearranged,
        )

    def _stretched_split(self, found: Stretched, cut_short: bool) -> HouseSplit:
        square = found.square
        return self._house_split(
            square,
            found.assignment,
            found.exact,
            found.prices,
            loosened=True,
            max_envy=found.max_envy,
            couple_envy=square.couple_envy(found.assignment, found.prices, by_budgets=True),
            claim_holds=square.rule.id == "maximin",
            tied=False,
            stretched=True,
            over_budget=not found.keeps_hard_budgets,
            cut_short=cut_short or self.search.cut_short,
            budgets_bind=True,
            rearranged=self.hand_outs.is_lesser(square),
        )

    def _house_split(
        self, square: Square, held: Sequence[int], exact: Prices, prices: list[int], *, loosened: bool, **facts: Any
    ) -> HouseSplit:
        allowances = np.zeros(len(self.plan.shares), np.int64)
        allowances[self.plan.housing.bidders] = square.allowances * loosened
        return house_split(
            self.plan,
            square,
            held,
            exact,
            prices,
            limits_bind=facts["budgets_bind"] or self.house_limits_bind,
            house_limits_bind=self.house_limits_bind,
            stay_envy=int(allowances.max()),
            allowances=tuple(allowances.tolist()),
            rule=square.rule.id,
            **facts,
        )
