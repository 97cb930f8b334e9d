"""Which places are free, since when, and what that costs the others."""

from contextlib import suppress
from dataclasses import dataclass
from datetime import date
from fractions import Fraction

from rentsplit.problem.types import Person, Share
from rentsplit.splits.split import Split
from rentsplit.tenancy.apportioning import rounded
from rentsplit.tenancy.changes import Arrive, Clash
from rentsplit.tenancy.periods import nearest_day, period_of
from rentsplit.tenancy.places import room_id
from rentsplit.tenancy.timeline import Timeline

from ..state import HouseState


@dataclass(frozen=True)
class Vacancy:
    split: Split
    share: Share  # as one newcomer would have it
    unfound: int | None  # the member, if the place was set up for a housemate not yet found
    first_day: date
    unpaid: int  # for a whole period, while it is empty
    empty_day: list[tuple[Person, int]]  # what each day costs each of those present
    has_bills: bool
    reparts: bool  # a newcomer would not have the leaver's personal part

    @property
    def room(self) -> str:
        return self.split.setup.rooms[self.share.room or 0].name


def vacancies_of(state: HouseState) -> list[Vacancy]:
    """The places that nobody has once every change has taken effect."""
    setup, timeline, today = state.setup, state.timeline, state.house.today
    if setup.first_day is None or not timeline.spells or today > (setup.last_day or today):
        return []
    last, found = timeline.spells[-1], []
    split = last.split
    for place, person in enumerate(split.setup.people):
        if not person.vacant or person.guest or (room := room_id(split, place)) is None:
            continue
        if (first_day := max(_empty_since(timeline, room), setup.first_day)) > (setup.last_day or first_day):
            continue
        day, share = nearest_day(setup, max(last.day, first_day, today)), split.shares[place]
        heads, unpaid = last.household.weights("head", day), share.rent
        parts = sum(heads.values()) * period_of(setup, day).length
        costs = rounded([Fraction(unpaid * own, parts) for own in heads.values()])
        with suppress(Clash):  # one person pays less of the common part than the couple who left
            share = Arrive(day=day, member=person.id, room=room, place=place).resplit(split).shares[place]
        each = [(split.setup.people[payer], cost) for payer, cost in zip(heads, costs, strict=True)]
        reparts = person.has_left and share.personal_part != split.shares[place].personal_part
        found.append(Vacancy(split, share, person.id, first_day, unpaid, each, bool(last.household.bills), reparts))
    return found


def _empty_since(timeline: Timeline, room: int) -> date:
    since = date.max
    for spell in reversed(timeline.spells):
        people = spell.split.setup.people
        if not any(one.vacant and room_id(spell.split, place) == room for place, one in enumerate(people)):
            break
        since = spell.day
    return since
