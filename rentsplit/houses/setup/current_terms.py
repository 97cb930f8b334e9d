"""A corrected name, and corrected terms, reach the splits that were made before them."""

from collections.abc import Collection, Sequence
from dataclasses import replace
from typing import TypeVar

from rentsplit.problem.names import name_key
from rentsplit.problem.terms import with_found, with_terms_of
from rentsplit.problem.types import Extra, Person, Room, Setup
from rentsplit.splits.split import Split
from rentsplit.tenancy.places import with_fresh_parts

Row = TypeVar("Row", Room, Extra, Person)


def with_current_terms(
    split: Split, now: Setup, arrivals: Collection[int | None] = (), *, to_nights: bool = False
) -> Split:
    """The days of `arrivals` come from their changes, and not from the set-up.

    A holiday's shares follow corrected nights. Those that were stored without any keep their amounts, unless the
    house is only now becoming a holiday, and goes `to_nights`.
    """
    founders = replace(now, people=tuple(one for one in now.people if one.id not in arrivals)) if arrivals else now
    then, notes = with_found(with_terms_of(split.setup, founders), founders), {room.id: room.note for room in now.rooms}
    rooms = tuple(replace(room, note=notes.get(room.id, room.note)) for room in renamed(then.rooms, now.rooms))
    extras, people = renamed(then.extras, now.extras), renamed(then.people, now.people)
    nights = [share.nights for share in split.shares]
    prorated = now.period == "stay" and not to_nights and not any(nights)
    then = replace(then, name=now.name, bid_by=now.bid_by, rooms=rooms, extras=extras, people=people, prorated=prorated)
    split = replace(split, setup=then)
    same = nights == [then.nights_of(one) if then.by_nights else None for one in people]
    return split if same else with_fresh_parts(split)


def takes_a_name(before: Sequence[Row], after: Sequence[Row]) -> bool:
    """Whether a row gets the name that another had. That is no spelling: it would turn bids round."""
    owners = {name_key(row.name): row.id for row in before}
    return any(owners.get(name_key(row.name), row.id) != row.id for row in after)


def renamed(then: Sequence[Row], now: Sequence[Row]) -> tuple[Row, ...]:
    names = {row.id: row.name for row in now}
    if all(names.get(row.id, row.name) == row.name for row in then):
        return tuple(then)
    spelled = tuple(replace(row, name=names.get(row.id, row.name)) for row in then)
    return tuple(then) if takes_a_name(then, spelled) else spelled
