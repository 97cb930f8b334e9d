"""The periods for which rent is paid."""

from calendar import monthrange
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date, timedelta

from rentsplit.problem.types import PERIOD_DAYS, PERIOD_MONTHS, Setup

DAY = timedelta(days=1)
START = date.min  # the day of whatever holds from the house's own first day
OPEN_END = date.max - DAY  # the last day of what has none yet


@dataclass(frozen=True)
class Period:
    first_day: date  # late, if the house begins within it
    last_day: date  # early, if the house ends within it
    length: int  # in days, of the whole period: a day costs the same in one that is cut short
    due: date  # the due day, or without one the first; always inside the house's dates


def period_of(setup: Setup, day: date) -> Period:
    """The period that holds `day`, which must lie within the house's dates."""
    assert setup.first_day is not None
    anchor = setup.periods_from or setup.first_day
    if days := PERIOD_DAYS.get(setup.period):
        first = day - (day - anchor).days % days * DAY
        after = first + days * DAY
    elif size := PERIOD_MONTHS.get(setup.period):
        months = (day.year - anchor.year) * 12 + day.month - anchor.month
        months -= day < _months_after(anchor, months)
        months -= months % size
        first, after = _months_after(anchor, months), _months_after(anchor, months + size)
    else:
        first, after = setup.first_day, (setup.last_day or setup.first_day) + DAY
    due = min(first + ((setup.due_day or 1) - 1) * DAY, after - DAY)
    return Period(
        nearest_day(setup, first), nearest_day(setup, after - DAY), (after - first).days, nearest_day(setup, due)
    )


def periods(setup: Setup, first_day: date, last_day: date = OPEN_END) -> Iterator[Period]:
    """Those that hold any of these days, in order. A house without dates has none."""
    day = max(first_day, setup.first_day or date.max)
    while day <= min(last_day, setup.last_day or last_day):
        yield (period := period_of(setup, day))
        day = period.last_day + DAY


def next_start(setup: Setup, today: date) -> date:
    """The first day of the next period. Where there is none, the house's day that is nearest to `today`."""
    starts = (period.first_day for period in periods(setup, today) if period.first_day > today)
    return next(starts, nearest_day(setup, today))


def next_due(setup: Setup, today: date) -> date:
    """The first due day from `today` on. Where there is none, as `next_start`. A holiday has only the one."""
    if setup.period == "stay" and setup.first_day:
        return period_of(setup, setup.first_day).due
    return next((period.due for period in periods(setup, today) if period.due >= today), nearest_day(setup, today))


def nearest_day(setup: Setup, day: date) -> date:
    """`day`, or the house's first or last day if it lies outside them."""
    return min(max(day, setup.first_day or day), setup.last_day or date.max)


def _months_after(start: date, months: int) -> date:
    """A 31st falls back to a month's last day, and comes back in the next month that has one."""
    year, month = divmod(start.year * 12 + start.month - 1 + months, 12)
    return date(year, month + 1, min(start.day, monthrange(year, month + 1)[1]))
