"""Whose an expense is: spread over its days among those who lived there, or in the proportions that were given."""

from dataclasses import dataclass
from datetime import date
from fractions import Fraction
from itertools import groupby
from typing import NamedTuple

from .apportioning import rounded
from .periods import nearest_day
from .statements import Exact, shared_out, weights_on
from .timeline import Stretch, Timeline


@dataclass(frozen=True)
class Sharing:
    """How an expense is divided, whatever its amount."""

    day: date
    first_day: date | None = None  # of the days that it covers; without them, its own
    last_day: date | None = None
    by: str = "head"
    people: frozenset[int] = frozenset()  # none: everyone
    weights: tuple[tuple[int, Fraction], ...] = ()  # by member; with these, no date matters


class Run(NamedTuple):
    """Days on which the same members count, each with the same weight."""

    first_day: date
    last_day: date
    weights: dict[int, int]

    @property
    def days(self) -> int:
        return (self.last_day - self.first_day).days + 1


def runs(timeline: Timeline, sharing: Sharing) -> list[Run]:
    """The expense's days, without those on which nobody counts."""
    first_day = sharing.first_day or _nearest_lived_day(timeline, sharing.day)
    found = []
    stretches = timeline.stretches(first_day, sharing.last_day or first_day)
    for weights, alike in groupby(stretches, key=lambda stretch: _counting(stretch, sharing)):
        if weights:
            days = list(alike)
            found.append(Run(days[0].first_day, days[-1].last_day, weights))
    return found


def fractions(timeline: Timeline, sharing: Sharing) -> Exact:
    """Each member's, which add up to 1. There are none if nobody counts on any of the days."""
    if sharing.weights:
        total = sum(weight for _member, weight in sharing.weights)
        return {member: weight / total for member, weight in sharing.weights if weight}
    found = runs(timeline, sharing)
    return shared_out([(run.days, run.weights) for run in found], sum(run.days for run in found))


def parts(amount: int, shares: Exact, turn: int) -> dict[int, int]:
    """By largest remainders. Equals queue in the order of `shares`, and the first in line moves on with each `turn`."""
    members, sign = list(shares), -1 if amount < 0 else 1
    members = members[turn % len(members) :] + members[: turn % len(members)]
    whole = rounded([abs(amount) * shares[member] for member in members])
    return {member: sign * part for member, part in sorted(zip(members, whole, strict=True))}


def _counting(stretch: Stretch, sharing: Sharing) -> dict[int, int]:
    def among_them(by: str) -> dict[int, int]:
        weights = weights_on(stretch, by).items()
        return {who: weight for who, weight in weights if weight and (not sharing.people or who in sharing.people)}

    return among_them(sharing.by) or among_them("head")


def _nearest_lived_day(timeline: Timeline, day: date) -> date:
    day = nearest_day(timeline.terms, day)
    if timeline.on(day).household.present(day):
        return day
    lived = (one for one in timeline.stretches() if one.household.present(one.first_day))
    nearest = (min(max(day, one.first_day), one.last_day) for one in lived)
    return min(nearest, key=lambda other: abs(other - day), default=day)
