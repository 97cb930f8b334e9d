"""Putting things on record. Call it inside the transaction that makes the change, with the house locked."""

from functools import partial

from django.db import transaction

from rentsplit.splits.split import Split

from ..models import Event, House
from ..snapshots import dump_split
from . import mail
from .kind import Kind


def record(house: House, what: Kind, split: Split | None = None) -> None:
    """`split` is one that has just come to stand."""
    event = Event.objects.create(
        house=house,
        kind=what.code,
        figures=vars(what),
        members_only=what.members_only,
        split=split and dump_split(split),
    )
    House.objects.filter(pk=house.pk).update(last_event=event.pk)
    transaction.on_commit(partial(mail.announce, event))
