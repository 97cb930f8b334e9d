"""A house over time: its splits, bills and changes by day, and what is owed for a period."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import date

from django.db.models import Max, Q
from django.utils.translation import gettext as _

from rentsplit.problem.errors import BadInput
from rentsplit.problem.types import Bill, Person, Setup
from rentsplit.splits.split import Split
from rentsplit.tenancy import statements
from rentsplit.tenancy.changes import ChangeKind
from rentsplit.tenancy.lease import Spell, spell_on
from rentsplit.tenancy.periods import DAY, OPEN_END, Stay, nearest_day, period_of
from rentsplit.tenancy.statements import Line, Statement, Stint

from ..errors import WrongMoment
from ..models import Change, House, Member, Standing
from ..snapshots import load_places
from ..state import HouseState


def first_day_of(state: HouseState) -> date:
    """Everything over time needs a split, rooms and a first day."""
    if not state.require_standing().split.setup.rooms:
        raise WrongMoment("no_rooms", _("Things that were shared out once have no periods or changes."))
    if state.setup.first_day is None:
        raise WrongMoment("no_first_day", _("The organiser must first give the house a first day. No bids are lost."))
    return state.setup.first_day


def statement_for(
    state: HouseState, day: date | None = None, reader: Member | None = None, proposed: Spell | None = None
) -> Statement:
    """Of the period that holds `day`; by default today, or the nearest day that there is.

    A `reader` who has left gets their own line, and no period after their last day. A `proposed` spell replaces those
    from its day on.
    """
    setup, house, first_day = state.setup, state.house, first_day_of(state)
    leaver = reader if reader and reader.ended else None
    latest = (leaver and (leaver.last_day or house.today)) or date.max
    day = day or nearest_day(setup, min(house.today, latest))
    words = {"day": day, "first": first_day, "last": setup.last_day}
    if day < first_day:
        raise BadInput.at("day", _("%(day)s is before the house’s first day, %(first)s.") % words)
    if setup.last_day and day > setup.last_day:
        raise BadInput.at("day", _("%(day)s is after the house’s last day, %(last)s.") % words)
    period = period_of(setup, day)
    if period.first_day > max(latest, first_day):
        message = _("Your last day was %(last)s, so you see no later period. Choose an earlier day.")
        raise BadInput.at("day", message % {"last": latest})
    spells = spells_between(house, period.first_day, period.last_day)
    if proposed and proposed.first_day:
        spells = [*(one for one in spells if (one.first_day or date.min) < proposed.first_day), proposed]
    stays, names = members_in(house, spells)
    # Bills are in the currency that the house has now, which an earlier split may not be.
    billed = spells[-1].split.setup.currency == setup.currency
    bills = _bills_between(house, period.first_day, period.last_day) if billed else []
    found = statements.statement(period, spells, bills, stays)
    found = replace(found, lines=tuple(replace(line, person=named(line.person, names)) for line in found.lines))
    return found.only(leaver.pk) if leaver else found


def usual_line(
    state: HouseState, split: Split, member: Member, day: date | None = None, *, proposed: bool = False
) -> Line | None:
    """What a whole period of `split` costs `member`, bills and empty rooms included, if every day is like `day`.

    A stay has one period, so there it is what they owe, or would if a `proposed` split stood from that day.
    """
    setup, day = state.setup, day or state.house.today
    if setup.period == "stay":
        found = statement_for(state, proposed=Spell(day, split) if proposed else None)
        return next(iter(found.only(member.pk).lines), None)
    day = max(nearest_day(setup, day), member.first_day or date.min)
    bills = bills_on(state.house, day) if split.setup.currency == setup.currency else ()
    stays, _names = members_in(state.house, [Spell(None, split)])
    return next(iter(statements.usual_period(split, bills, stays, day).only(member.pk).lines), None)


def next_stint(state: HouseState, standing: Standing, member: Member) -> Stint | None:
    """The first change to the room or rent of `member` that is still to come."""
    now = standing.split.shares[standing.split.setup.index_of(member.pk) or 0]
    coming = state.house.standings.filter(first_day__gt=max(standing.first_day or date.min, state.house.today))
    for later in coming.defer("snapshot"):
        places = load_places(later.places)
        if (own := next((one for one in places if one.member == member.pk), None)) is None:
            break
        if later.first_day and (own.room, own.rent) != (now.room, now.rent):
            return Stint(later.first_day, OPEN_END, later.split, later.split.shares[places.index(own)])
    return None


def ruled_out_for(state: HouseState, member: Member) -> tuple[int, ...]:
    """Rooms of the set-up. The organiser can still enter a move into one."""
    person = state.setup.index_of(member.pk)
    return () if person is None else state.setup.people[person].cannot_take


def residents(state: HouseState) -> list[str]:
    """Whom a change can concern: those of the set-up, then those who leave or have left."""
    leavers = state.house.members.filter(leaves=True).order_by("-last_day").values_list("name", flat=True)
    return [*(person.name for person in state.setup.people if not person.vacant), *leavers]


def has_arrived(member: Member) -> bool:
    """Whether they came by a dated change."""
    return member.changes.filter(kind=ChangeKind.ARRIVE).exists()


def bills_on(house: House, day: date) -> tuple[Bill, ...]:
    last = house.changes.filter(kind=ChangeKind.BILLS, day__lte=day).last()
    return house.setup.bills if last is None else last.read().bills


def terms_on(house: House, day: date) -> Setup:
    """The set-up, with the bills of that day in place of the first."""
    return replace(house.setup, bills=bills_on(house, day))


def spells_between(house: House, first_day: date, last_day: date = date.max) -> list[Spell]:
    standings = house.standings
    begun = standings.filter(Q(first_day=None) | Q(first_day__lte=first_day)).last()
    days = standings.filter(first_day__gt=first_day, first_day__lte=last_day).values("first_day")
    later = standings.filter(pk__in=days.annotate(last=Max("pk")).values("last")) if first_day < last_day else ()
    return [Spell(row.first_day, row.split) for row in (begun, *later) if row]


def split_on(house: House, day: date) -> Split:
    return spells_between(house, day, day)[0].split


def repriced_later(house: House, day: date, spells: Sequence[Spell]) -> list[str]:
    """The names of those who arrive after `day`, and would pay another rent if `spells` stood."""
    present = {person.id for person in spell_on(spells, day).split.setup.people}
    later = house.standings.filter(first_day__gt=day).values_list("first_day", "places")
    rents = {(first_day, one.member): one.rent for first_day, places in later for one in load_places(places)}
    names = {
        person.id: person.name
        for spell in spells
        for person, share in zip(spell.split.setup.people, spell.split.shares, strict=True)
        if person.id and person.id not in present and rents.get((spell.first_day, person.id), share.rent) != share.rent
    }
    return list(names.values())


def changes_of(state: HouseState, **which: object) -> list[tuple[Change, str | None]]:
    """By date, each with the name of its room, if it has one. `which` filters them."""
    rows = state.house.changes.filter(**which).select_related("member")
    return [(row, room_named(state.setup, row.read().room)) for row in rows]


def room_named(setup: Setup, room_id: int | None) -> str | None:
    gone = None if room_id is None else _("a room that is gone")
    return next((room.name for room in setup.rooms if room.id == room_id), gone)


def alters_from(state: HouseState, day: date, setup: Setup | None = None) -> date | None:
    """The first day of the earliest finished period that a change on `day` alters, if it alters any."""
    setup = setup or state.setup
    if setup.first_day is None or day > (setup.last_day or day):
        return None
    period = period_of(setup, max(day, setup.first_day))
    return period.first_day if period.last_day < state.house.today else None


def altered_by_terms(state: HouseState, before: Setup, after: Setup) -> date | None:
    """As `alters_from`, for other dates or bills in the set-up."""
    from_the_start = any(getattr(before, name) != getattr(after, name) for name in ("period", "first_day", "bills"))
    days = [date.min] if from_the_start else []
    stays = {person.id: person for person in after.people}
    pairs: list[tuple[Setup | Person, Setup | Person]] = [(before, after)]
    for old, new in pairs + [(one, stays[one.id]) for one in before.people if one.id in stays]:
        if old.first_day != new.first_day:
            days.append(min(old.first_day or date.min, new.first_day or date.min))
        if old.last_day != new.last_day:
            days.append(min(old.last_day or OPEN_END, new.last_day or OPEN_END) + DAY)
    return alters_from(state, min(days), before) if days and state.standing and min(days) < state.house.today else None


def _bills_between(house: House, first_day: date, last_day: date) -> list[tuple[date, tuple[Bill, ...]]]:
    later = house.changes.filter(kind=ChangeKind.BILLS, day__gt=first_day, day__lte=last_day)
    return [(first_day, bills_on(house, first_day)), *((row.day, row.read().bills) for row in later)]


def members_in(house: House, spells: list[Spell]) -> tuple[dict[int, Stay], dict[int, str]]:
    ids = {person.id for spell in spells for person in spell.split.setup.people if person.id}
    rows = list(house.members.filter(pk__in=ids).values_list("pk", "name", "first_day", "last_day"))
    return {pk: Stay(first, last) for pk, _name, first, last in rows}, {pk: name for pk, name, *_days in rows}


def named(person: Person, names: dict[int, str]) -> Person:
    return replace(person, name=names.get(person.id or 0, person.name))
