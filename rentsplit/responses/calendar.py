"""A house's due days as an iCalendar file. It holds no amount, which would go stale, and no link, which is secret."""

from collections.abc import Iterator
from datetime import date
from itertools import islice
from typing import Any

from django.utils import timezone
from django.utils.translation import gettext as _

from rentsplit.houses.errors import WrongMoment
from rentsplit.houses.models import House, Member
from rentsplit.houses.tokens import digest
from rentsplit.problem.types import PERIOD_DAYS, PERIOD_MONTHS, Setup
from rentsplit.tenancy.periods import DAY, OPEN_END, periods

_LOOKED_AT = 60  # due days. Those that keep one rhythm for so long are taken to keep it


def due_days(house: House, reader: Member | None) -> bytes:
    """From today on, and until the reader leaves."""
    import icalendar

    setup, calendar = house.setup, icalendar.Calendar(version="2.0", prodid="-//rentsplit//due days//EN")
    end = min((reader and reader.leaves_on) or OPEN_END, setup.last_day or OPEN_END)
    found = (period.due for period in periods(setup, house.today, end) if house.today <= period.due <= end)
    days = list(islice(found, _LOOKED_AT))
    if not days or (reader and reader.ended):
        raise WrongMoment("no_due_day", _("No due day is still to come."))
    goes_on = len(days) == _LOOKED_AT
    for run, rule in _runs(setup, days):
        event = icalendar.Event()
        event.add("uid", f"{digest(house.public_id)[:16]}-{run[0]}@rentsplit")
        event.add("dtstamp", timezone.now())
        event.add("summary", _("Rent is due: %(house)s") % {"house": house.title})
        event.add("dtstart", run[0])
        event.add("dtend", run[0] + DAY)
        event.add("transp", "TRANSPARENT")
        if goes_on and len(run) >= _LOOKED_AT - 1:
            event.add("rrule", rule if end == OPEN_END else rule | {"until": end})
        elif len(run) > 1:
            event.add("rrule", rule | {"count": len(run)})
        calendar.add_component(event)
    return bytes(calendar.to_ical())


def _runs(setup: Setup, days: list[date]) -> Iterator[tuple[list[date], dict[str, Any]]]:
    """The days in runs that one rule repeats. A first period that is cut short, or a short month, begins a new one."""
    step, months = PERIOD_DAYS.get(setup.period), PERIOD_MONTHS.get(setup.period, 1)
    rule = {"freq": "weekly", "interval": step // 7} if step else {"freq": "monthly", "interval": months}

    def follows(before: date, day: date) -> bool:
        if step:
            return (day - before).days == step
        return day.day == before.day and (day.month - before.month) % 12 == months

    run: list[date] = []
    for day in days:
        if run and not follows(run[-1], day):
            yield run, rule
            run = []
        run.append(day)
    if run:
        yield run, rule
