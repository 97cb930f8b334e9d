"""The rent and fixed bills, period by period. They enter the balances while a housemate pays them for all."""

from collections import Counter
from collections.abc import Iterator, Sequence
from datetime import date
from typing import NamedTuple

from .periods import periods
from .statements import costs_of
from .timeline import Timeline


class Due(NamedTuple):
    day: date
    name: str  # a bill's, or "" for the rent
    payer: int | None  # None: everyone pays their own part, outside the balances
    parts: dict[int, int]

    @property
    def amount(self) -> int:
        return sum(self.parts.values())


def dues(timeline: Timeline, first_day: date, last_day: date) -> Iterator[Due]:
    """Those that fall due on these days, in order."""
    known: dict[object, list[tuple[str, int | None, dict[int, int]]]] = {}
    whole = iter(timeline.stretches())
    stretch = next(whole, None)
    for period in periods(timeline.terms, first_day, last_day) if timeline.terms.rooms else ():
        if first_day <= period.due <= last_day:
            while stretch and stretch.last_day < period.last_day:
                stretch = next(whole, None)
            # Whole periods in which nothing changes cost the same, so a long past is quickly added up.
            plain = (period.last_day - period.first_day).days + 1 == period.length
            key = stretch.first_day if stretch and plain and stretch.first_day <= period.first_day else period
            if key not in known:
                known[key] = [cost for cost in costs_of(timeline, period) if any(cost[2].values())]
            yield from (Due(period.due, *cost) for cost in known[key])


def posted(timeline: Timeline, last_day: date) -> list[Due]:
    """Those that housemates have paid for all, up to that day."""
    paying = (one for one in timeline.spells if one.household.payer or any(b.payer for b in one.household.bills))
    since = next((spell.day for spell in paying), None)
    first = since and next(periods(timeline.terms, since), None)  # a bill can begin after its period's due day
    return [due for due in dues(timeline, first.first_day, last_day) if due.payer] if first else []


def owed(found: Sequence[Due]) -> Counter[int]:
    """What they add to each balance. Like periods share their parts, which are gone through once."""
    times, sums = Counter(id(due.parts) for due in found), Counter[int]()
    for key, due in {id(due.parts): due for due in found}.items():
        sums[due.payer or 0] += times[key] * due.amount
        sums.subtract({member: times[key] * part for member, part in due.parts.items()})
    return sums
