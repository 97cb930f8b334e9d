"""A corrected name, and dates or bills that were added, reach the splits that were made before it."""

from collections.abc import Sequence
from dataclasses import replace
from typing import TypeVar

from rentsplit.problem.names import name_key
from rentsplit.problem.terms import with_found, with_terms_of
from rentsplit.problem.types import Extra, Person, Room, Setup
from rentsplit.splits.split import Split

Row = TypeVar("Row", Room, Extra, Person)


def respelled(split: Split, now: Setup) -> Split:
    then, notes = with_found(with_terms_of(split.setup, now), now), {room.id: room.note for room in now.rooms}
    rooms = tuple(replace(room, note=notes.get(room.id, room.note)) for room in renamed(then.rooms, now.rooms))
    extras, people = renamed(then.extras, now.extras), renamed(then.people, now.people)
    return replace(split, setup=replace(then, name=now.name, rooms=rooms, extras=extras, people=people))


def takes_a_name(before: Sequence[Row], after: Sequence[Row]) -> bool:
    """Whether a row gets the name that another had. That is no spelling: it would turn bids round."""
    owners = {name_key(row.name): row.id for row in before}
    return any(owners.get(name_key(row.name), row.id) != row.id for row in after)


def renamed(then: Sequence[Row], now: Sequence[Row]) -> tuple[Row, ...]:
    names = {row.id: row.name for row in now}
    spelled = tuple(replace(row, name=names.get(row.id, row.name)) for row in then)
    return tuple(then) if takes_a_name(then, spelled) else spelled
