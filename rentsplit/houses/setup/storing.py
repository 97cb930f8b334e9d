"""Writing a set-up into a house, and keeping its members in step with it."""

from dataclasses import replace
from itertools import count

from django.db.models import F
from django.utils import timezone

from rentsplit.problem.types import Setup
from rentsplit.tenancy.timeline import Timeline

from ..access.endings import end_links
from ..events.recording import record
from ..ledger.postings import has_entries
from ..members.events import Removed
from ..models import NO_ADDRESS, Draft, Ending, House, Member
from ..snapshots import dump_setup
from ..state import HouseState
from ..timeline.storage import keep_spellings


def store_setup(house: House, setup: Setup, *, revised: bool) -> None:
    """Rows without an id get one, and new people a member. `revised` says that bids would mean something else."""
    before = house.setup if house.snapshot else None
    if before and any(_ids(before, rows) - _ids(setup, rows) for rows in ("people", "rooms", "extras")):
        keep_spellings(house)
    added = Member.objects.bulk_create(Member(house=house, name=one.name) for one in setup.people if one.id is None)
    member_ids, row_ids = (member.pk for member in added), count(house.last_row_id + 1)
    known = {(person.id, person.name) for person in before.people} if before else set()
    kept = [Member(pk=one.id, name=one.name) for one in setup.people if one.id and (one.id, one.name) not in known]
    Member.objects.bulk_update(kept, ["name", "ended_at"])
    setup = replace(
        setup,
        people=tuple(one if one.id else replace(one, id=next(member_ids)) for one in setup.people),
        rooms=tuple(room if room.id else replace(room, id=next(row_ids)) for room in setup.rooms),
        extras=tuple(extra if extra.id else replace(extra, id=next(row_ids)) for extra in setup.extras),
    )
    revision = F("revision") + (1 if before and (revised or setup != before) else 0)
    House.objects.filter(pk=house.pk).update(
        snapshot=dump_setup(setup),
        last_row_id=next(row_ids) - 1,
        revision=revision,
        bid_revision=revision if revised else F("bid_revision"),
    )


def replace_setup(state: HouseState, setup: Setup, timeline: Timeline, *, revised: bool) -> None:
    """As `store_setup`. Whoever is left out has no past to keep, unless they have a share in `timeline`.

    Then the timeline says when they go. In a house that is not yet settled, they go at once.
    """
    left_out = _ids(state.setup, "people") - _ids(setup, "people")
    for member in state.house.members.filter(pk__in=left_out) if left_out else ():
        if not timeline.has_share(member.pk):
            remove_member(member)
        elif timeline.spells[-1].split.setup.index_of(member.pk) is not None and not state.settled:
            Member.objects.filter(pk=member.pk).update(ended_at=timezone.now(), **NO_ADDRESS)
            Draft.objects.filter(member=member).delete()
            record(state.house, Removed(member.name))
    store_setup(state.house, setup, revised=revised)


def remove_member(member: Member) -> None:
    """For somebody who has no share on any day. With expenses or payments they are ended, and keep their balance."""
    if has_entries(member):
        Member.objects.filter(pk=member.pk).update(ended_at=timezone.now())
    else:
        end_links(member, Ending.REMOVED)
        member.delete()


def _ids(setup: Setup, rows: str) -> set[int]:
    return {row.id for row in getattr(setup, rows)}
