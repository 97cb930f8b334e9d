"""Storing the entries of another program's export, each with its exact parts."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import date

from django.utils import timezone

from ..events.recording import record
from ..models import Divided, Entry, Member, Owner
from ..state import HouseState
from .entries import check_room_for, maker_of, name_of
from .events import Imported
from .postings import post


@dataclass(frozen=True)
class Brought:
    """An expense or a payment. Members are given by their ids."""

    key: str  # up to 64 characters; the same in every export that holds this entry, and no other entry's
    name: str
    day: date
    amount: int
    payer: int
    parts: Mapping[int, int]  # of any sign; they add up to `amount`
    payment: bool = False  # to the one member of `parts`


def known_keys(state: HouseState) -> set[str]:
    """Of all that was imported, also if it was removed since."""
    return set(state.house.entries.filter(imported=True).values_list("key", flat=True))


def add_former_housemate(state: HouseState, name: str) -> Member:
    """Somebody who has a balance and no share on any day. Call it with the house locked."""
    return state.house.members.create(name=name, ended_at=timezone.now())


def store_brought(state: HouseState, by: Owner, brought: Sequence[Brought]) -> int:
    """Store those that are new, and say how many they are. Call it with the house locked."""
    state.require_standing()
    known = known_keys(state)
    new = [one for one in brought if one.key not in known]
    assert all(sum(one.parts.values()) == one.amount for one in new)
    check_room_for(state.house, len(new))
    rows = [
        Entry(
            house=state.house,
            name=one.name,
            amount=one.amount,
            payer_id=one.payer,
            payee_id=next(iter(one.parts)) if one.payment else None,
            day=one.day,
            divided=Divided.AMOUNT,
            weights=[[member, str(part)] for member, part in one.parts.items() if part],
            maker=maker_of(by),
            imported=True,
            key=one.key,
        )
        for one in new
    ]
    post(zip(Entry.objects.bulk_create(rows, 500), (one.parts for one in new), strict=True))
    if new:
        record(state.house, Imported(by=name_of(by), count=len(new)))
    return len(new)
