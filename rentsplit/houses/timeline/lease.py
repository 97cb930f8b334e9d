"""Keeps the splits that dated changes lead to in step with those changes.

They are worked out at each write and stored, so that reading any day's split costs the same however long the past is.
A write plays only the days from `since` on, over the last split that is stored for an earlier day.
"""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import date

from django.db.models import Q
from django.utils.translation import gettext as _

from rentsplit.tenancy.changes import Change, ChangeKind, Clash
from rentsplit.tenancy.lease import Agreed, Spell, check_days, check_somebody_pays, replay
from rentsplit.tenancy.periods import DAY, Stay

from ..errors import WrongMoment
from ..models import House, Kind, Round, Standing
from ..snapshots import dump_places, dump_split


@dataclass(frozen=True)
class Lease:
    """A house's splits from some day on, as they are or as they would be."""

    agreed: Sequence[Agreed]
    played: Sequence[tuple[Agreed, Spell]]
    stays: dict[int, Stay]

    @property
    def spells(self) -> list[Spell]:
        following: dict[int, list[Spell]] = {base.id: [base] for base in self.agreed}
        for base, spell in self.played:
            following[base.id].append(spell)
        return [spell for spells in following.values() for spell in spells]


def standing_changes(house: House) -> list[Change]:
    return [row.read() for row in house.changes.filter(stands=True).select_related("member")]


def play(house: House, changes: Sequence[Change], since: date | None = None) -> Lease:
    """The lease with these changes, which before `since` must be those that stand. Raises `Clash`."""
    agreed = _agreed(house, changes, since)
    stays = {
        pk: Stay(first_day, None if leaves else last_day)
        for pk, first_day, last_day, leaves in house.members.values_list("pk", "first_day", "last_day", "leaves")
    }
    for change in changes:
        member, stay = change.member or 0, stays.get(change.member or 0, Stay())
        if change.kind == ChangeKind.LEAVE:
            stays[member] = Stay(stay.first_day, change.day - DAY)
        elif change.kind == ChangeKind.ARRIVE:
            stays[member] = Stay(max(change.day, stay.first_day or date.min), stay.last_day)
    check_days(house.setup, changes)
    lease = Lease(agreed, list(replay(agreed, changes, stays)), stays)
    if agreed:
        check_somebody_pays(house.setup, lease.spells, stays)
    return lease


def _agreed(house: House, changes: Sequence[Change], since: date | None) -> list[Agreed]:
    rows, start = house.standings.filter(base=None), []
    if since and (last := house.standings.filter(Q(first_day=None) | Q(first_day__lt=since)).last()):
        made_with = {change.id or 0 for change in changes if change.day < since}
        rows, start = rows.filter(first_day__gte=since), [Agreed(last.first_day, last.split, last.agreed_id, made_with)]
    return [*start, *(Agreed(row.first_day, row.split, row.pk, set(row.includes)) for row in rows)]


def rebuild(house: House, since: date | None = None) -> Lease:
    """Store what the changes that stand lead to, if none has come or gone before `since`. Raises `Clash`."""
    changes = standing_changes(house)
    lease = play(house, changes, since)
    rounds = dict(house.standings.filter(pk__in=[base.id for base in lease.agreed]).values_list("pk", "round_id"))
    wanted = {
        (base.id, spell.first_day): Standing(
            house=house,
            round_id=rounds[base.id],
            kind=Kind.CHANGED,
            base_id=base.id,
            first_day=spell.first_day,
            snapshot=dump_split(spell.split),
            places=dump_places(spell.split),
        )
        for base, spell in lease.played
    }
    stale = []
    for row in house.standings.exclude(base=None).filter(first_day__gte=since or date.min):
        if (same := wanted.get((row.agreed_id, row.first_day))) and same.snapshot == row.snapshot:
            del wanted[row.agreed_id, row.first_day]
        else:
            stale.append(row.pk)
    Standing.objects.filter(pk__in=stale).delete()
    Standing.objects.bulk_create(wanted.values())
    leavers = {change.member or 0 for change in changes if change.kind == ChangeKind.LEAVE}
    house.members.filter(leaves=True).exclude(pk__in=leavers).update(leaves=False, last_day=None)
    for pk, last_day, leaves in house.members.filter(pk__in=leavers).values_list("pk", "last_day", "leaves"):
        if not leaves or last_day != lease.stays[pk].last_day:
            house.members.filter(pk=pk).update(leaves=True, last_day=lease.stays[pk].last_day)
    return lease


@contextmanager
def fitting() -> Iterator[None]:
    """Refuses a proposal that cannot stand beside the house's dated changes."""
    try:
        yield
    except Clash as clash:
        message = _("This proposal does not fit a dated change. Decline it, or take that change back. %(reason)s")
        raise WrongMoment("clash", message % {"reason": clash.message}) from None


def next_split(house: House, round: Round) -> tuple[date | None, list[int]]:
    """The day from which a split agreed in `round` today would stand, and the changes that it takes in.

    A new round is for the house as it is after its last change, so its split waits for that. A proposal is made from
    the split of the day, and later changes are played over it.
    """
    days = house.standings.values_list("first_day", flat=True)
    if not days.exists():
        return None, []
    own = days.filter(round=round)
    first_day = max((own.first() if own.exists() else days.last()) or date.min, house.today)
    made = house.changes.filter(stands=True, day__lte=first_day).exclude(kind=ChangeKind.BILLS)
    return first_day, list(made.values_list("pk", flat=True))
