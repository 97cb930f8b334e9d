"""Rents by floor area: a convention that needs no bids, and promises nothing about who would swap."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from fractions import Fraction

from django.utils.translation import gettext as _

from allocation_engine import SizePrices, prices_by_size
from rentsplit.problem.errors import Complaints, refuse
from rentsplit.problem.types import DEFAULT_RULE, Setup

from .feasibility import check_workable
from .solving import whole_step
from .split import Split, placed


@dataclass(frozen=True)
class BySize:
    common_rent: int  # what those who keep no room share per head
    parts: tuple[int, ...]  # per room, for all its beds; the agreed rent of a kept one. With the above, the rent
    split: Split | None  # if everyone has a room


def rents_by_size(setup: Setup, *, zero_is_given: bool = False) -> BySize:
    """Raises `BadInput`. A `common_rent` of 0 counts as not given, unless `zero_is_given`."""
    refuse(_obstacles(setup))
    step = whole_step(setup)
    if step and all((person.rent or 0) % step == 0 for person in setup.people):
        whole = _by_size(setup, step, zero_is_given)
        if not any(_broken_limits(setup, whole)):
            return whole
    found = _by_size(setup, setup.round_to or 1, zero_is_given)
    refuse(_broken_limits(setup, found))
    return found


def split_by_size(setup: Setup, rooms: Mapping[int, int]) -> Split:
    """With each person in the room that `rooms` gives, or else in the one that they have. Raises `BadInput`."""
    people = tuple(
        person if person.keeps else replace(person, room=rooms.get(index, person.room))
        for index, person in enumerate(setup.people)
    )
    refuse(_unhoused(replace(setup, people=people)))
    housed = replace(setup, people=tuple(replace(person, cannot_take=()) for person in people))
    check_workable(replace(housed.without_limits(), rule=DEFAULT_RULE, favourite=None))
    split = rents_by_size(housed).split
    assert split is not None
    return replace(split, setup=setup)


def _unhoused(setup: Setup) -> Complaints:
    for index, person in enumerate(setup.people):
        if person.room is None:
            yield f"people.{index}.room", _("Choose a room for %(name)s.") % {"name": person.name}
        elif not setup.can_take(index, person.room):
            words = {"name": person.name, "room": setup.rooms[person.room].name}
            yield f"people.{index}.room", _("“%(room)s” is kept, or ruled out for %(name)s. Choose another.") % words


def _obstacles(setup: Setup) -> Complaints:
    if setup.extras or not setup.rooms:
        yield "extras", _("Extras have no size. Remove them, or share them out by bids.")
    if not setup.seekers:
        yield "people", _("Everyone has an agreed rent, so there is nothing to work out. Leave one open.")
    for index, room in enumerate(setup.rooms):
        if room.size is None:
            yield f"rooms.{index}.size", _("Give the size of “%(room)s”.") % {"room": room.name}


def _by_size(setup: Setup, unit: int, zero_is_given: bool) -> BySize:
    found = _prices(setup, unit, zero_is_given)
    parts = dict.fromkeys(range(len(setup.rooms)), 0) | dict(zip(setup.open_rooms, found.prices, strict=True))
    for person in setup.people:
        if person.room is not None:
            parts[person.room] += person.rent or 0
    split = None
    if setup.stays_put:
        rents = zip(setup.seekers, found.rents, strict=True)
        rows = {person: (setup.people[person].room, rent, setup.common_parts[person]) for person, rent in rents}
        split = Split(setup, placed(setup, rows), max_envy=None, basis="size")
    return BySize(found.common_rent, tuple(parts.values()), split)


def _prices(setup: Setup, unit: int, zero_is_given: bool) -> SizePrices:
    """Kept rooms leave with their rents, and take their part of the home's common area with them."""
    areas = [Fraction(room.size or 0) for room in setup.rooms]
    open_areas = [areas[room] for room in setup.open_rooms]
    seekers = [setup.people[person] for person in setup.seekers]
    common_rent = sum(setup.common_parts[person] for person in setup.seekers)
    return prices_by_size(
        open_areas,
        setup.open_rent + common_rent,
        adjusts=[setup.rooms[room].adjust for room in setup.open_rooms],
        home_size=setup.home_size and Fraction(setup.home_size) * sum(open_areas) / sum(areas),
        common_rent=common_rent if setup.common_rent or zero_is_given else None,
        rooms=[setup.open_rooms.index(person.room) for person in seekers] if setup.stays_put else None,
        heads=[person.heads for person in seekers],
        unit=unit,
    )


def _broken_limits(setup: Setup, found: BySize) -> Complaints:
    """Limits bound what somebody pays beside the house's own common part, so they wait until everyone has a room."""
    for person, share in enumerate(found.split.shares if found.split else ()):
        if share.room is None or setup.people[person].keeps:
            continue
        room = setup.rooms[share.room]
        words = {"room": room.name, "rent": setup.currency.plain(share.room_part)}
        if (floor := setup.floor_of(room)) is not None and share.room_part < floor:
            message = _("By size “%(room)s” costs %(rent)s, which is under its minimum. Lower or remove that.")
            yield f"rooms.{share.room}.min_rent", message % words
        if room.max_rent is not None and share.room_part > room.max_rent:
            message = _("By size “%(room)s” costs %(rent)s, which is over its maximum. Raise or remove that.")
            yield f"rooms.{share.room}.max_rent", message % words
