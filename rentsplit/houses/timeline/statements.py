"""What is owed for a period, and what is about to change for one member."""

from dataclasses import dataclass
from datetime import date, timedelta

from django.utils import timezone
from django.utils.translation import gettext as _

from rentsplit.problem.errors import BadInput
from rentsplit.problem.types import Setup
from rentsplit.splits.split import Split
from rentsplit.tenancy import statements
from rentsplit.tenancy.changes import Change
from rentsplit.tenancy.periods import DAY, START, nearest_day, period_of
from rentsplit.tenancy.statements import Line, Statement
from rentsplit.tenancy.timeline import Timeline

from ..errors import WrongMoment
from ..models import Member
from ..state import HouseState

RECENT = timedelta(days=14)  # for so long a member's page tells of what was entered for an earlier day
_MOST_NOTICES = 6


def first_day_of(state: HouseState) -> date:
    """Everything over time needs a split, rooms and a first day."""
    if not state.require_standing().split.setup.rooms:
        raise WrongMoment("no_rooms", _("Things that were shared out once have no periods or changes."))
    if state.setup.first_day is None:
        raise WrongMoment("no_first_day", _("The organiser must first give the house a first day. No bids are lost."))
    return state.setup.first_day


def check_day(setup: Setup, day: date, field: str) -> None:
    words = {"day": day, "first": setup.first_day, "last": setup.last_day}
    if setup.first_day and day < setup.first_day:
        raise BadInput.at(field, _("%(day)s is before the house’s first day, %(first)s.") % words)
    if setup.last_day and day > setup.last_day:
        raise BadInput.at(field, _("%(day)s is after the house’s last day, %(last)s.") % words)


def statement_for(state: HouseState, day: date | None = None, reader: Member | None = None) -> Statement:
    """Of the period that holds `day`; by default today, or the nearest day that there is.

    A `reader` who has left gets their own line, and no period after their last day.
    """
    setup, house, first_day = state.setup, state.house, first_day_of(state)
    leaver = reader if reader and reader.outside else None
    latest = (leaver and (leaver.leaves_on or house.today)) or date.max
    day = day or nearest_day(setup, min(house.today, latest))
    check_day(setup, day, "day")
    period = period_of(setup, day)
    if period.first_day > max(latest, first_day):
        message = _("Your last day was %(last)s, so you see no later period. Choose an earlier day.")
        raise BadInput.at("day", message % {"last": latest})
    found = statements.statement(state.timeline, period)
    return found.only(leaver.pk) if leaver else found


def beside_shares(state: HouseState, split: Split) -> Statement | None:
    """A holiday's statement, unless the shares of `split` say it all: bills and later changes may add to them."""
    if state.setup.period != "stay" or not split.setup.rooms:
        return None
    found, held = statements.stay(state.timeline), zip(split.setup.people, split.shares, strict=True)
    same = {line.person.id: line.total for line in found.lines} == {
        one.guest or one.id: share.rent for one, share in held
    }
    return None if same else found


def usual_costs(timeline: Timeline, day: date) -> Statement:
    """What a whole period costs each, bills and empty rooms included, if every day is like `day`.

    A stay has one period, so there it is what they owe.
    """
    terms, day = timeline.terms, nearest_day(timeline.terms, max(day, START + DAY))
    if terms.period == "stay":
        return statements.stay(timeline)
    return statements.usual_period(timeline.on(day).household, day)


@dataclass(frozen=True)
class Notice:
    """The changes of one day, and what a whole period costs one member before and from then."""

    day: date
    changes: list[Change]
    before: Line | None
    after: Line | None

    @property
    def more(self) -> int:
        return self.after.total - self.before.total if self.before and self.after else 0


def notices(state: HouseState, member: Member) -> list[Notice]:
    """What is still to come for `member`, or was entered lately: all that is about them, moves them or costs them."""
    timeline, today, lately = state.timeline, state.house.today, timezone.now() - RECENT
    days: dict[date, list[Change]] = {}
    for change in timeline.changes:
        if change.day != START and (change.day > today or (change.at or lately) > lately):
            days.setdefault(change.day, []).append(change)
    found = []
    for day in sorted(days, key=lambda day: (day <= today, abs(day - today))):
        earlier = Timeline(timeline.terms, [one for one in timeline.changes if one.day < day], timeline.spells, day)
        before, after = (usual_costs(one, day).line_of(member.pk) for one in (earlier, timeline))
        differs = (before and (before.total, before.stints[0].room)) != (after and (after.total, after.stints[0].room))
        if differs or any(one.member == member.pk or (after and one.makes_payer) for one in days[day]):
            found.append(Notice(day, days[day], before, after))
        if len(found) == _MOST_NOTICES:
            break
    return sorted(found, key=lambda notice: notice.day)
