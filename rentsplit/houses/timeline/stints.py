"""Who lived where. A long tenancy is read in pages, the latest first, so that none costs more for its past."""

from dataclasses import dataclass
from datetime import date

from rentsplit.problem.types import Person
from rentsplit.tenancy import statements
from rentsplit.tenancy.periods import DAY, OPEN_END, Stay
from rentsplit.tenancy.statements import Stint

from ..models import Member
from ..state import HouseState
from .statements import first_day_of, members_in, named, spells_between

DAYS_OF_CHANGE = 12  # on one page


@dataclass(frozen=True)
class Span(Stay):
    """The days of one page. It has a first day only if an earlier page follows, and the latest has no last day."""

    @property
    def earlier(self) -> date | None:
        """The last day of the next page."""
        return self.first_day and self.first_day - DAY

    @property
    def days(self) -> tuple[date, date]:
        return self.first_day or date.min, self.last_day or date.max


def span_until(state: HouseState, last_day: date | None, reader: Member | None = None) -> Span:
    """For a `reader` who has left, only changes during their stay count."""
    house, setup = state.house, state.setup
    after, until = setup.first_day or date.min, min(last_day or date.max, setup.last_day or date.max)
    if reader and reader.ended:
        after, until = max(after, reader.first_day or after), min(until, reader.last_day or house.today)
    of_splits = house.standings.filter(first_day__gt=after, first_day__lte=until).values_list("first_day", flat=True)
    of_changes = house.changes.filter(day__gt=after, day__lte=until).values_list("day", flat=True)
    days = list(of_changes.order_by().union(of_splits.order_by()).order_by("-day")[:DAYS_OF_CHANGE])
    return Span(days[-1] if len(days) == DAYS_OF_CHANGE else None, last_day)


def timeline_of(state: HouseState, span: Span, reader: Member | None = None) -> list[tuple[Person, list[Stint]]]:
    """Stints are cut to `span`, and one that has no end lasts until `OPEN_END`. A leaver gets their own alone."""
    leaver = reader if reader and reader.ended else None
    own = Stay(leaver.first_day, leaver.last_day) if leaver else Stay()
    first_day = max(filter(None, [first_day_of(state), span.first_day, own.first_day]))
    last_day = min(filter(None, [OPEN_END, state.setup.last_day, span.last_day, own.last_day]))
    if last_day < first_day:
        return []
    spells = spells_between(state.house, first_day, last_day)
    stays, names = members_in(state.house, spells)
    found = statements.timeline(first_day, last_day, spells, stays)
    return [(named(one, names), stints) for one, stints in found if leaver is None or one.id == leaver.pk]
