"""Solving a house in stages: no limits first, then the house's limits, then budgets, hard and at last soft."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

import numpy as np

from ..errors import Infeasible
from ..graphs import is_finite
from ..lattice import Prices
from ..nodesets import members
from .bids import Bids
from .handouts import HandOuts
from .plan import Plan
from .result import HouseSplit, house_split
from .search import Found, Search
from .soft import MAX_STRETCHED_PEOPLE, Stretched, best_stretched


def solve_plan(plan: Plan, bids: Bids, keep: Any) -> HouseSplit:
    if not plan.people:
        facts = {"max_envy": 0, "limits_bind": False, "claim_holds": True, "tied": False, "rule": plan.rule.id}
        return house_split(plan, None, [], Prices([]), [], **facts)
    return _House(plan, bids, keep).solve()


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

    def solve(self) -> HouseSplit:
        plan, public, closest = self.plan, self.public, None
        exhausted = self.search.cut_short
        if public:
            if not self.has_budgets or public.holds(replace(plan.limits, avoid_negative=False)):
                return self._split(public)
            if found := self.search.inside(plan.limits):
                return self._split(found)
            exhausted = self.search.cut_short
            found, kept = self.search.closest(public)
            if kept:
                return self._split(found)
            closest = replace(self._split(found), over_budget=True)

        stretched, soft = None, any(self.bids.strains)
        if self.has_budgets and plan.people <= MAX_STRETCHED_PEOPLE:
            best, cut_short = best_stretched(self.hand_outs)
            if best:
                stretched = self._stretched_split(best, cut_short)
                if soft and best.keeps_hard_budgets:
                    return stretched
                stretched = replace(stretched, over_budget=True)

        kind = "budgets" if public else self.free.square.box(plan.limits).obstacle()
        # Whoever cannot afford a room may not envy it, and only the stretched split looks among such prices.
        beyond_all_budgets = not soft and sum((plan.limits.budgets - plan.limits.surcharges).tolist()) < plan.room_rent
        proven = beyond_all_budgets if self.has_budgets else kind != "unit"
        raise Infeasible(kind, closest, exhausted, stretched, proven)

    def _split(self, found: Found) -> HouseSplit:
        square, (lattice, exact, prices) = found.square, found.priced
        budgets_bind = found is not self.public and not (self.public and found.same_prices(self.public))
        bind = budgets_bind or self.house_limits_bind
        rearranged = bind and self.plan.rule.balanced and self._below_best(found)
        surpluses = square.values - np.array(prices)
        own = surpluses[np.arange(self.plan.people), lattice.assignment]
        groups = ({square.bundles[at] for at in members(component)} for component in lattice.components)
        may_lie = not square.rule.balanced and self.plan.housing.couples_compete_for_beds()
        return house_split(
            self.plan,
            square,
            lattice.assignment,
            exact,
            prices,
            max_envy=int((surpluses.max(axis=1) - own).max()),
            limits_bind=bind,
            claim_holds=(not bind or square.rule.survives_limits) and not may_lie,
            tied=(self.hand_outs.tied and not rearranged) or (lattice.tied and any(len(g) > 1 for g in groups)),
            stay_envy=square.stay_envy,
            cut_short=self.search.cut_short,
            rule=square.rule.id,
            budgets_bind=budgets_bind,
            house_limits_bind=self.house_limits_bind,
            rearranged=rearranged,
        )

    def _stretched_split(self, found: Stretched, cut_short: bool) -> HouseSplit:
        square = found.square
        return house_split(
            self.plan,
            square,
            found.assignment,
            found.exact,
            found.prices,
            max_envy=found.max_envy,
            limits_bind=True,
            claim_holds=square.rule.id == "maximin",
            tied=False,
            stretched=True,
            stay_envy=square.stay_envy,
            cut_short=cut_short or self.search.cut_short,
            rule=square.rule.id,
            budgets_bind=True,
            house_limits_bind=self.house_limits_bind,
            rearranged=self._below_best(found),
        )

    def _below_best(self, found: Found | Stretched) -> bool:
        return self.hand_outs.total(found.square) < self.hand_outs.total(self.free.square)
