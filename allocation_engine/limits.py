"""Floors, ceilings and budgets: reading them, and tightening them to round amounts."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import Any, NamedTuple

import numpy as np

from . import inputs
from .errors import InvalidProblem
from .graphs import INFINITY, is_finite
from .inputs import Ints
from .rules import Rule


@dataclass(frozen=True, repr=False, eq=False)
class Limits:
    """Bounds on prices. A missing one is `INFINITY`, with its sign."""

    floors: Ints  # per room
    ceilings: Ints  # per room
    budgets: Ints  # per person, for the price and the surcharge together
    surcharges: Ints  # per person: paid on top of the price. It is the sum that must be a multiple of the unit
    unit: int
    avoid_negative: bool
    factors: tuple[int, ...] = ()  # per person: budgets are raised in these proportions, and not all alike

    @property
    def given(self) -> bool:
        """Whether there is any floor, ceiling or budget."""
        return any(is_finite(bounds).any() for bounds in (self.floors, self.ceilings, self.budgets))

    def lowest(self, people: Ints, rooms: Ints) -> Ints:
        """The least price that each of these people may pay for each of these rooms; the indices broadcast."""
        floors = self.floors[rooms]
        return floors + -(floors + self.surcharges[people]) % self.unit

    def highest(self, people: Ints, rooms: Ints) -> Ints:
        surcharges = self.surcharges[people]
        most = np.minimum(self.ceilings[rooms] + surcharges, self.budgets[people])
        return most - most % self.unit - surcharges

    def with_floor(self, floor: int) -> Limits:
        return replace(self, floors=np.maximum(self.floors, floor))

    def with_budgets_raised(self, amount: int) -> Limits:
        """Each by `amount`, or with `factors` by its part of that."""
        greatest = max(self.factors, default=1)
        raises = np.array([amount * factor // greatest for factor in self.factors or (1,)], dtype=np.int64)
        return replace(self, budgets=self.budgets + raises)

    def without_budgets(self) -> Limits:
        return replace(self, budgets=np.full_like(self.budgets, INFINITY))

    def exact(self) -> Limits:
        """The limits as given, not tightened to multiples of a unit."""
        return replace(self, unit=1)

    def lifted(self) -> Limits:
        """No limits at all; only the rounding stays."""
        nothing = np.full_like(self.floors, INFINITY)
        return replace(self.without_budgets(), floors=-nothing, ceilings=nothing, avoid_negative=False)

    def keeps(self, rooms: Ints, low: list[int], high: list[int]) -> bool:
        """Whether each person may pay anything from `low` to `high` for their room."""
        people = np.arange(len(rooms))
        return bool((self.lowest(people, rooms) <= low).all() and (self.highest(people, rooms) >= high).all())

    def of_people(self, people: list[int]) -> Limits:
        return replace(self, budgets=self.budgets[people], surcharges=self.surcharges[people])

    def of_rooms(self, rooms: list[int]) -> Limits:
        return replace(self, floors=self.floors[rooms], ceilings=self.ceilings[rooms])


class GivenLimits(NamedTuple):
    """The arguments that make `Limits`, as a caller gave them."""

    floors: Any
    ceilings: Any
    budgets: Any
    max_compensation: Any
    avoid_negative: Any


def read_unit(unit: Any, rent: int, rule: Rule) -> int:
    unit = inputs.whole(unit, "unit", least=1)
    if unit > 1:
        refuse_unless_balanced(rule, "unit")
    if rent % unit:
        raise InvalidProblem("unit", "not-a-multiple", "the rent must be a multiple of the unit")
    return unit


def refuse_unless_balanced(rule: Rule, argument: str) -> None:
    """For the arguments in `Rule.refuses`, when they are given."""
    if rule.refuses:
        raise InvalidProblem(argument, "rule-refuses", f"this would undo the guarantee of the rule {rule.id}")


def read_limits(rule: Rule, rooms: int, surcharges: list[int], unit: int, given: GivenLimits) -> Limits:
    floors, ceilings, budgets, max_compensation, avoid_negative = given
    floors = inputs.bounds(floors, "floors", rooms)
    ceilings = inputs.bounds(ceilings, "ceilings", rooms)
    budgets = inputs.bounds(budgets, "budgets", len(surcharges))
    avoid_negative = inputs.flag(avoid_negative, "avoid_negative")
    if ceilings:
        refuse_unless_balanced(rule, "ceilings")
    if budgets:
        refuse_unless_balanced(rule, "budgets")

    rooms = max(rooms, 1)  # having no room is like sharing one that is worth nothing
    if max_compensation is None:
        least = _filled(floors, rooms, -INFINITY if rule.balanced else 0)
    else:
        floor = -inputs.whole(max_compensation, "max_compensation", least=0)
        least = np.maximum(_filled(floors, rooms, floor), floor)
    if avoid_negative and not rule.balanced:
        least = np.maximum(least, 0)  # no total to meet, so 0 is always possible, and no floor depends on a bid
    most = _filled(ceilings, rooms, INFINITY)
    return Limits(least, most, _filled(budgets, len(surcharges), INFINITY), np.array(surcharges), unit, avoid_negative)


def _filled(limits: list[int | None] | None, size: int, default: int) -> Ints:
    return np.array([default if limit is None else limit for limit in limits or [None] * size], dtype=np.int64)
