"""The periods for which rent is paid, and people's stays."""

from calendar import monthrange
from dataclasses import dataclass
from datetime import date, timedelta

from rentsplit.problem.types import Setup

DAY = timedelta(days=1)
OPEN_END = date.max - DAY  # the last day of what has none yet


@dataclass(frozen=True)
class Stay:
    """Both days count. None is as early, or as late, as the house itself."""

    first_day: date | None = None
    last_day: date | None = None

    def __contains__(self, day: date) -> bool:
        return (self.first_day or day) <= day <= (self.last_day or day)


@dataclass(frozen=True)
class Period:
    first_day: date
    last_day: date  # early, if the house ends within it
    length: int  # in days, of the whole period: a day costs the same in one that is cut short


def period_of(setup: Setup, day: date) -> Period:
    """The period that holds `day`, which must lie within the house's dates."""
    start = setup.first_day
    assert start is not None
    if setup.period == "stay":
        first, after = start, (setup.last_day or start) + DAY
    elif setup.period == "week":
        first = day - (day - start).days % 7 * DAY
        after = first + 7 * DAY
    else:
        months = (day.year - start.year) * 12 + day.month - start.month
        months -= day < _months_after(start, months)
        first, after = _months_after(start, months), _months_after(start, months + 1)
    return Period(first, min(after - DAY, setup.last_day or date.max), (after - first).days)


def nearest_day(setup: Setup, day: date) -> date:
    """`day`, or the house's first or last day if it lies outside them."""
    return min(max(day, setup.first_day or day), setup.last_day or date.max)


def due_in(setup: Setup, period: Period) -> date | None:
    """The day by which that period's rent is to be paid."""
    return None if setup.due_day is None else min(period.first_day + (setup.due_day - 1) * DAY, period.last_day)


def _months_after(start: date, months: int) -> date:
    """A 31st falls back to a month's last day, and comes back in the next month that has one."""
    year, month = divmod(start.year * 12 + start.month - 1 + months, 12)
    return date(year, month + 1, min(start.day, monthrange(year, month + 1)[1]))
