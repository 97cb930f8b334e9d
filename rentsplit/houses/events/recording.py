"""Putting things on record. Call these inside the transaction that makes the change, with the house locked."""

from datetime import timedelta
from functools import partial

from django.db import transaction
from django.utils import timezone

from rentsplit.splits.split import Split

from ..models import Event, House, Proposal, Round, Standing
from ..snapshots import dump_places, dump_split
from ..timeline import lease
from ..timeline.events import Proposed, SplitStands
from . import mail
from .kind import Kind


def record(house: House, what: Kind, standing: Standing | None = None) -> None:
    at = standing.created_at if standing else timezone.now()
    event = Event.objects.create(
        house=house, kind=what.code, figures=vars(what), members_only=what.members_only, standing=standing, at=at
    )
    House.objects.filter(pk=house.pk).update(last_event=event.pk)
    transaction.on_commit(partial(mail.announce, event))


def propose(house: House, round: Round, split: Split, kind: str, proposer: str = "", *, sealed: bool) -> Proposal:
    proposal = house.proposals.create(
        round=round,
        kind=kind,
        snapshot=dump_split(split),
        includes=lease.next_split(house, round)[1],
        proposer=proposer,
        sealed=sealed,
    )
    record(house, Proposed(proposal=proposal.pk, origin=kind, proposer=proposer))
    return proposal


def stand(
    house: House, round: Round, split: Split, kind: str, proposer: str = "", includes: list[int] | None = None
) -> Standing:
    """Make `split` the one that stands. Those who come or go with it get their dates.

    `includes` are those of the proposal that it was, if any.
    """
    replaced, (first_day, changes_so_far) = house.standings.last(), lease.next_split(house, round)
    standing = house.standings.create(
        round=round,
        kind=kind,
        snapshot=dump_split(split),
        places=dump_places(split),
        includes=changes_so_far if includes is None else includes,
        proposer=proposer,
        first_day=first_day,
    )
    if replaced and first_day and replaced.round_id != round.pk:
        before, after = ({person.id or 0 for person in one.setup.people} for one in (replaced.split, split))
        house.members.filter(pk__in=after - before).update(first_day=first_day)
        house.members.filter(pk__in=before - after, last_day=None).update(last_day=first_day - timedelta(days=1))
    elif replaced and house.changes.exists():
        with lease.fitting():
            lease.rebuild(house, since=first_day)
    record(house, SplitStands(round.number, kind), standing)
    return standing
