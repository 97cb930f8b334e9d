"""Who lived where. A long tenancy is read in pages, the latest first."""

from dataclasses import dataclass
from datetime import date

from rentsplit.problem.types import Person
from rentsplit.tenancy import statements
from rentsplit.tenancy.changes import Change
from rentsplit.tenancy.periods import DAY, OPEN_END, START
from rentsplit.tenancy.places import holding
from rentsplit.tenancy.statements import Stint
from rentsplit.tenancy.timeline import Spell

from ..models import Member
from ..state import HouseState
from .statements import first_day_of

DAYS_OF_CHANGE = 12  # on one page
OWN_SHARES_A_PAGE = 12


@dataclass(frozen=True)
class Span:
    """The days of one page. It has a first day only if an earlier page follows, and the latest has no last day."""

    first_day: date | None = None
    last_day: date | None = None

    def __contains__(self, day: date) -> bool:
        return (self.first_day or day) <= day <= (self.last_day or day)

    @property
    def earlier(self) -> date | None:
        """The last day of the next page."""
        return self.first_day and self.first_day - DAY


def span_until(state: HouseState, last_day: date | None, reader: Member | None = None) -> Span:
    """For a `reader` who has left, only changes during their stay count."""
    after, until = state.setup.first_day or START, min(last_day or date.max, state.setup.last_day or date.max)
    spells = [spell for spell in state.timeline.spells if after < spell.day <= until]
    if reader and reader.ended:
        spells = [spell for spell in spells if spell.split.setup.index_of(reader.pk) is not None]
    days = sorted({spell.day for spell in spells})
    return Span(days[-DAYS_OF_CHANGE] if len(days) >= DAYS_OF_CHANGE else None, last_day)


def changes_in(state: HouseState, span: Span) -> list[Change]:
    return [change for change in state.timeline.changes if change.day != START and change.day in span]


def stints_in(state: HouseState, span: Span, reader: Member | None = None) -> list[tuple[Person, list[Stint]]]:
    """They are cut to `span`, and one that has no end lasts until `OPEN_END`. A leaver gets their own alone."""
    stretches = state.timeline.stretches(span.first_day or first_day_of(state), span.last_day or OPEN_END)
    found, only = statements.stints(stretches), reader.pk if reader and reader.outside else None
    return [own for member, own in found.items() if only in (None, member)]


def past_of(state: HouseState, member: Member, page: int = 1) -> list[tuple[Spell, int]]:
    """A page of the splits that gave `member` a share, newest first, each with their place in it."""
    found, before = [], None
    for spell in state.timeline.spells:
        if (place := spell.split.setup.index_of(member.pk)) is not None:
            if (now := (spell.source.id, holding(spell.split, place))) != before:
                found.append((spell, place))
            before = now
    return found[::-1][(page - 1) * OWN_SHARES_A_PAGE : page * OWN_SHARES_A_PAGE]
