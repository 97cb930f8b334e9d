"""Writing a set-up into a house, and keeping its members in step with it."""

from dataclasses import replace
from itertools import count

from django.db.models import F
from django.utils import timezone

from rentsplit.problem.types import Setup

from ..access.endings import end_links
from ..events.recording import record
from ..members.events import Removed
from ..models import NO_ADDRESS, Draft, Ending, House, Member
from ..snapshots import dump_setup
from ..state import HouseState


def store_setup(house: House, setup: Setup, *, revised: bool) -> None:
    """Rows without an id get one, and new people a member. `revised` says that bids would mean something else."""
    added = Member.objects.bulk_create(Member(house=house, name=one.name) for one in setup.people if one.id is None)
    member_ids, row_ids = (member.pk for member in added), count(house.last_row_id + 1)
    kept = [Member(pk=person.id, name=person.name) for person in setup.people if person.id is not None]
    Member.objects.bulk_update(kept, ["name", "ended_at"])
    setup = replace(
        setup,
        people=tuple(replace(person, id=person.id or next(member_ids)) for person in setup.people),
        rooms=tuple(replace(room, id=room.id or next(row_ids)) for room in setup.rooms),
        extras=tuple(replace(extra, id=extra.id or next(row_ids)) for extra in setup.extras),
    )
    _store_dates(house, setup)
    House.objects.filter(pk=house.pk).update(
        snapshot=dump_setup(setup), last_row_id=next(row_ids) - 1, revision=F("revision") + int(revised)
    )


def replace_setup(state: HouseState, setup: Setup, *, revised: bool) -> None:
    """As `store_setup`. Whoever is left out is ended if they have a share, and otherwise has no past to keep."""
    last = state.house.standings.last()
    staying = {person.id for person in setup.people}
    for member in state.members:
        if member.pk in staying:
            continue
        if last and last.split.setup.index_of(member.pk) is not None:
            Member.objects.filter(pk=member.pk).update(ended_at=timezone.now(), **NO_ADDRESS)
            Draft.objects.filter(member=member).delete()
            record(state.house, Removed(name=member.name))
        else:
            end_links(member, Ending.REMOVED)
            Member.objects.filter(pk=member.pk).delete()
    store_setup(state.house, setup, revised=revised)


def _store_dates(house: House, setup: Setup) -> None:
    """Only those that changed: a member may have dates that the set-up does not give, such as a newcomer."""
    before = {one.id: (one.first_day, one.last_day) for one in house.setup.people} if house.snapshot else {}
    dated = [
        Member(pk=one.id, first_day=one.first_day, last_day=one.last_day)
        for one in setup.people
        if before.get(one.id, (None, None)) != (one.first_day, one.last_day)
    ]
    Member.objects.bulk_update(dated, ["first_day", "last_day"])
