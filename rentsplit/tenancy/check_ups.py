"""A check-up asks whether the rents that a house pays are fair: what is bid on, and what the answer leaves as it is."""

from dataclasses import replace
from datetime import date

from django.utils.translation import gettext as _

from rentsplit.problem.types import DEFAULT_RULE, Setup
from rentsplit.splits.split import Split

from .places import as_setup, tied, without_keepers


def why_not(split: Split, day: date) -> str:
    """Empty if the split of that day can be checked."""
    setup = split.setup
    if any(share.nights is not None for share in split.shares):
        return _("A check-up is for rents, and not for the cost of a holiday.")
    if day > (setup.last_day or day):
        return _("The tenancy has ended, so there are no rents to check.")
    if any(person.vacant or person.is_gone(day) for person in setup.people):
        return _("A place is empty on the day from which rents could change. Ask again once somebody has it.")
    if len({split.shares[person].room for person in _with_bidders(split).setup.seekers}) < 2:
        return _("A check-up compares rooms, so it needs people in at least two.")
    return ""


def setup_for(split: Split) -> Setup:
    """The house with everyone staying put, at the total and with the parts that they pay."""
    setup = replace(as_setup(tied(_with_bidders(split))), rent=split.total, extras_min=0, extras_max=None)
    # Limits that the house has agreed to pass, by hand or by a new rent, must not make its rents look unfair.
    if not setup.balanced or any(_passes_a_limit(split, person) for person in setup.seekers):
        setup = replace(setup.without_limits(), prefer_whole=setup.prefer_whole)
    setup = setup if setup.balanced else replace(setup, rule=DEFAULT_RULE)
    parts = [
        0 if person.keeps else share.on_top - share.stopped - common
        for person, share, common in zip(setup.people, split.shares, setup.common_parts, strict=True)
    ]
    if parts == list(setup.personal.amounts):
        return setup
    people = (replace(one, weight=None, personal=part or None) for one, part in zip(setup.people, parts, strict=True))
    return replace(setup, people=tuple(people))


def answered(split: Split, found: Split) -> Split:
    """`split` with the rents and the promise of `found`, which was solved for `setup_for`. Its terms stay."""
    shares = found.shares
    if not any(share.stopped for share in (*split.shares, *shares)):
        pairs = zip(split.shares, shares, strict=True)
        shares = tuple(replace(old, room_part=new.rent - old.on_top, whole=new.whole) for old, new in pairs)
    return replace(found, setup=_with_bidders(split).setup, shares=shares)


def _with_bidders(split: Split) -> Split:
    """An agreed rent stays out of it, unless that leaves nothing to compare, as in a house that typed its rents in."""
    return split if len(split.setup.seekers) > 1 else without_keepers(split)


def _passes_a_limit(split: Split, person: int) -> bool:
    setup, share = split.setup, split.shares[person]
    room = setup.rooms[share.room or 0]
    floor, ceiling = setup.floor_of(room), room.max_rent
    outside = (floor is not None and share.room_part < floor) or (ceiling is not None and share.room_part > ceiling)
    return outside or bool(share.rent % (setup.round_to or 1))
