"""Splits inside every budget in which nobody would swap for a room that they can afford (Airiau and others 2023).

A room is out of somebody's reach from a price on. So for one assignment, each price must be at least the lesser of that
price and the one that ends their envy. Such prices still form a lattice, but the assignment need not be efficient, so
assignments are searched, many at a time in stacked tables.
"""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from functools import cache
from itertools import groupby, permutations
from typing import NamedTuple

import numpy as np

from ..fitting import Box, first_true
from ..graphs import INFINITY, RULED_OUT, NoMatching, is_finite
from ..inputs import Flags, Ints
from ..lattice import EnvyFreePrices, balance
from ..limits import Limits
from ..rules import RULES
from ..settling import price_inside
from .handouts import HandOuts
from .search import Found
from .squares import Square
from .work import Work, lattice_cost

EVERY_ASSIGNMENT = 7  # people; beyond, only likely assignments are tried
REACHING_WORK = 250_000
_STACK_CELLS = 100_000


class _Stack(NamedTuple):
    """Assignments of one hand-out, along the last axis. Prices are counted by who pays them."""

    held: Ints  # [person]: their bundle
    own: Ints  # their bid for it
    low: Ints
    high: Ints
    margins: Ints  # [other, person]: how much more the person bid for their own bundle
    reach: Ints  # [other, person]: the least price at which the other's bundle is out of the person's reach

    def only(self, which: Flags | Ints | slice) -> _Stack:
        return _Stack(*(table[..., which] for table in self))


class ReachSearch:
    """The search for the split with the greatest least surplus. `cut_short` says whether it left something untried."""

    def __init__(self, hand_outs: HandOuts) -> None:
        self.hand_outs, self.plan = hand_outs, hand_outs.plan
        self.work, self.cut_short = Work(REACHING_WORK), False
        self._best: Found | None = None
        self._to_beat = -INFINITY

    def inside(self, limits: Limits) -> Found | None:
        """From the greatest total at which a hand-out has such a split. Allowances are a last resort."""
        hand_outs = self.hand_outs
        for _, squares in groupby(hand_outs.by_falling_total(), key=hand_outs.total):
            for square in squares:
                if not self.work.allows(100):
                    break
                self._search(square, limits, np.zeros_like(square.allowances))
                if self._best is None and square.stay_envy:
                    self._search(square, limits, square.allowances)
            if self._best or self.work.ran_out:
                break
        else:
            self.cut_short |= not hand_outs.all_listed
        self.cut_short |= self.work.ran_out
        return self._best

    def _search(self, square: Square, limits: Limits, allowances: Ints) -> None:
        limits, values, size = limits.of_rooms(square.rooms), square.loosened(allowances), self.plan.people

        def improves(assignments: Ints) -> bool:
            before = self._best
            self._try(square, limits, allowances, self._stacked(square, values, limits, assignments))
            return self._best is not before

        if square.pinned:
            improves(np.array([square.assignment]))
        elif size <= EVERY_ASSIGNMENT:
            improves(_every_assignment(size))
        else:
            self.cut_short = True
            for assignment in self._likely(values, limits):
                while improves(_one_swap_from(assignment, values)) and self._best:
                    assignment = self._best.priced.lattice.assignment

    def _likely(self, values: Ints, limits: Limits) -> Iterator[list[int]]:
        """Efficient assignments, as one by one whoever is most over their limit is barred from all that is as dear."""
        values, everyone = values.copy(), np.arange(len(values))
        with suppress(NoMatching):
            while self.work.allows(lattice_cost(len(values))):
                lattice = EnvyFreePrices(values)
                yield lattice.assignment
                prices = np.array(balance(lattice.within_bids, self.plan.room_rent).rounded_down())
                paid = prices[lattice.assignment]
                worst = (paid - limits.highest(everyone, np.array(lattice.assignment))).argmax()
                values[worst, prices >= paid[worst]] = RULED_OUT

    def _stacked(self, square: Square, values: Ints, limits: Limits, assignments: Ints) -> _Stack:
        everyone, held = np.arange(self.plan.people)[:, None], assignments.T
        own, low, high = values[everyone, held], limits.lowest(everyone, held), limits.highest(everyone, held)
        possible = (is_finite(own) & (low <= high)).all(axis=0)
        held, own, low, high = (table[:, possible] for table in (held, own, low, high))
        self.work.allows(100 + assignments.size * len(values) // 50)
        reach = square.reach + -(square.reach + limits.surcharges[:, None]) % limits.unit  # rounding cannot undo it
        reach = np.where(square.alike[held, held[:, None]], 2 * INFINITY, reach[:, :, None])  # beds cost the same
        return _Stack(held, own, low, high, own - values[everyone, held[:, None]], reach)

    def _try(self, square: Square, limits: Limits, allowances: Ints, stack: _Stack) -> None:
        """Keep the best of these assignments, if it beats the best so far."""
        rent = self.plan.room_rent
        stack = stack.only(np.argsort(-stack.own.sum(axis=0, dtype=float), kind="stable"))
        stack = stack.only(self._greatest(stack, self._to_beat + 1)[0])
        while stack.held.size and self.work.allows(50):
            one, stack = stack.only(slice(1)), stack.only(slice(1, None))
            least = self._least(one)
            most = int((one.own[:, 0] - least).min())
            if sum(least.tolist()) > rent or most <= self._to_beat:
                continue
            surplus = self._greatest_surplus(one, most)
            prices = _just_short_of(rent, least, self._greatest(one, surplus)[1][:, 0])
            found = _priced(square, limits, allowances, one, prices)
            if not self.hand_outs.wrongs_a_couple(
                square, one.held[:, 0].tolist(), found.priced.prices, by_budgets=True
            ):
                self._best, self._to_beat = found, surplus
                stack = stack.only(self._greatest(stack, surplus + 1)[0])

    def _greatest_surplus(self, one: _Stack, most: int) -> int:
        return first_true(lambda surplus: surplus > most or not self._greatest(one, surplus)[0][0]) - 1

    def _greatest(self, stack: _Stack, surplus: int) -> tuple[Flags, Ints]:
        """Which assignments can bring in the rent while leaving everyone this surplus, and their greatest prices.

        Prices fall as in Bellman and Ford's method, an edge counting once its room is within reach. Those that keep
        falling with no new edge are going round a circle of envy.
        """
        size, count = stack.held.shape
        prices = np.minimum(stack.high, stack.own - surplus)
        fits, greatest = np.zeros(count, dtype=bool), prices.copy()
        going, edges, idle = np.arange(count), np.zeros(count, np.int64), np.zeros(count, np.int64)
        while len(going):
            self.work.allows(50 + stack.margins.size // 80)
            near = prices[:, None] < stack.reach
            lower = np.where(near, prices[:, None] + stack.margins, INFINITY).min(axis=0)
            before, edges = edges, near.sum(axis=(0, 1))
            idle = (idle + 1) * (edges == before)
            total = lower.clip(-(2**62) // size, 2**62 // size).sum(axis=0)  # several infinities would overflow
            hopeful = (lower >= stack.low).all(axis=0) & (total >= self.plan.room_rent) & (idle <= size)
            settled = hopeful & (lower == prices).all(axis=0)
            fits[going[settled]], greatest[:, going[settled]], prices = True, lower[:, settled], lower
            if not (on := hopeful & ~settled).all():
                going, edges, idle, prices, stack = going[on], edges[on], idle[on], prices[:, on], stack.only(on)
        return fits, greatest

    def _least(self, one: _Stack) -> Ints:
        """The least prices of an assignment that has some. A circle of envy rises until a room is out of reach."""
        prices, margins, reach = one.low[:, 0].copy(), one.margins[:, :, 0], one.reach[:, :, 0]
        cause = np.full(len(prices), -1)
        while True:
            self.work.allows(25 + margins.size // 100)
            needed = np.minimum(reach, prices - margins)
            if not (raised := needed.max(axis=1) > prices).any():
                return prices
            prices[raised], cause[raised] = needed.max(axis=1)[raised], needed.argmax(axis=1)[raised]
            trail = [int(raised.argmax())]
            while (earlier := int(cause[trail[-1]])) >= 0 and earlier not in trail:
                trail.append(earlier)
            if earlier >= 0:
                circle = trail[trail.index(earlier) :]
                prices[circle] += (reach[circle, cause[circle]] - prices[circle]).min()
                cause[circle] = -1


def _just_short_of(rent: int, least: Ints, greatest: Ints) -> Ints:
    """Of `min(least + s, greatest)`, the last that adds up to no more than the rent."""
    pairs = list(zip(least.tolist(), greatest.tolist(), strict=True))
    if sum(high for _, high in pairs) == rent:
        return greatest
    shift = first_true(lambda shift: sum(min(low + shift, high) for low, high in pairs) > rent) - 1
    return np.array([min(low + shift, high) for low, high in pairs])


def _priced(square: Square, limits: Limits, allowances: Ints, one: _Stack, prices: Ints) -> Found:
    """Keeping out of reach what these prices need to, the rest is an ordinary problem, which `maximin` finishes."""
    held, margins, reach = one.held[:, 0], one.margins[:, :, 0], one.reach[:, :, 0]
    beyond = (prices[:, None] >= reach) & (prices[:, None] + margins <= prices)
    values, floors = square.loosened(allowances), limits.floors.copy()
    values[:, held] = np.where(beyond.T, RULED_OUT, values[:, held])
    floors[held] = np.maximum(floors[held], np.where(beyond, reach, -INFINITY).max(axis=1))
    lattice, rule = EnvyFreePrices(values, held.tolist()), RULES["maximin"]
    box = Box(lattice, replace(limits, floors=floors), square.plan.room_rent, pinned=True)
    priced = price_inside(box, rule, square.terms, rule.prices(lattice, square.terms))
    assert priced is not None
    return Found(square, priced, within_reach=True, loosened=bool(allowances.any()))


@cache
def _every_assignment(size: int) -> Ints:
    return np.array(list(permutations(range(size))))


def _one_swap_from(assignment: list[int], values: Ints) -> Ints:
    """This assignment, and as many as fit a stack of those in which two people trade at the least loss."""
    size, seen = len(values), values[:, assignment]
    first, second = np.triu_indices(size, 1)
    losses = seen.diagonal()[:, None] - seen
    pairs = np.argsort((losses + losses.T)[first, second], kind="stable")[: _STACK_CELLS // size**2]
    swapped, rows = np.tile(assignment, (len(pairs) + 1, 1)), np.arange(len(pairs))
    swapped[rows, first[pairs]], swapped[rows, second[pairs]] = swapped[0, second[pairs]], swapped[0, first[pairs]]
    return swapped
