"""A house's changes as rows."""

from dataclasses import replace
from typing import Any

from django.db.models import F, QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _

from rentsplit.tenancy.changes import Arrive, Change, NewSplit
from rentsplit.tenancy.periods import START
from rentsplit.tenancy.timeline import Timeline

from .. import models
from ..models import House
from ..setup.current_terms import with_current_terms
from ..snapshots import dump_fields, load_fields


def load_timeline(house: House) -> Timeline:
    """One query, however long the past. Nothing that is worked out from the changes is stored."""
    return Timeline(house.setup, load_changes(house, house.changes.filter(stands=True)))


def load_changes(house: House, rows: QuerySet[models.Change], others: Timeline | None = None) -> list[Change]:
    """With the names as the house spells them today, and its present terms."""
    found = list(
        rows.values("id", "kind", "day", "turn", "member", "replaces", "at", "snapshot", name=F("member__name"))
    )
    rooms = {room.id: room.name for room in house.setup.rooms}
    arrivals = {row["member"] for row in found if row["kind"] == Arrive.kind} | (others.arrivals if others else set())
    changes = []
    for row in found:
        known: dict[str, Any] = {**row, "day": row["day"] or START, "name": row["name"] or ""}
        kind, snapshot = known.pop("kind"), known.pop("snapshot")
        if (room := snapshot.get("room")) is not None:
            known["room_name"] = rooms.get(room) or _("a room that is gone")
        change = load_fields(kind, snapshot, **known)
        if isinstance(change, NewSplit):
            change = replace(change, split=with_current_terms(change.split, house.setup, arrivals))
        changes.append(change)
    return changes


def store_change(house: House, change: Change, *, stands: bool, row_id: int | None = None) -> Change:
    """`row_id` is that of the change while it waited."""
    columns = {
        "kind": change.kind,
        "day": None if change.day == START else change.day,
        "turn": change.turn,
        "member_id": change.member,
        "snapshot": dump_fields(change),
        "replaces": change.replaces,
        "stands": stands,
        "at": timezone.now(),
    }
    if row_id:
        house.changes.filter(pk=row_id).update(**columns)
    return replace(change, id=row_id or house.changes.create(**columns).pk, at=timezone.now())


def keep_spellings(house: House) -> None:
    """Call it before a row leaves the set-up, from which the stored splits take its name and dates."""
    for change in load_changes(house, house.changes.filter(kind__in=[NewSplit.kind, Arrive.kind], stands=True)):
        if isinstance(change, NewSplit):
            house.changes.filter(pk=change.id).update(snapshot=dump_fields(change))
