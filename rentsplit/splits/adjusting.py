"""Shares set by hand."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import replace

from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from rentsplit.money.currency import Write, read_plain
from rentsplit.problem.errors import BadInput, refuse
from rentsplit.problem.fields import AmountReader
from rentsplit.problem.names import listed
from rentsplit.problem.reading import read_values
from rentsplit.problem.schema import AdjustmentInput
from rentsplit.problem.types import Share

from .solving import whole_step
from .split import Split, with_whole_rooms


def read_shares(base: Split, data: object, read: AmountReader = read_plain, write: Write | None = None) -> Split:
    """A split made by hand, from a list like an answer's `shares`. A room or extras left out stay as in `base`."""
    split = read_any_shares(base, data, read)
    if split.total not in (base.setup.rent, base.total):
        write = write or base.setup.currency.plain
        gap = split.surplus
        if gap > 0:
            message = _("These add up to %(total)s, and must add up to %(rent)s. Take %(gap)s off somewhere.")
        else:
            message = _("These add up to %(total)s, and must add up to %(rent)s. Add %(gap)s somewhere.")
        amounts = {"total": write(split.total), "rent": write(base.setup.rent), "gap": write(abs(gap))}
        raise BadInput.at("shares", message % amounts)
    return split


def read_any_shares(base: Split, data: object, read: AmountReader = read_plain) -> Split:
    """As `read_shares`, but they may add up to anything."""
    setup = base.setup
    shares: dict[int, Share] = {}
    for index, row in enumerate(read_values(AdjustmentInput, {"shares": data}, read, setup)["shares"]):
        if row["person"] in shares:
            raise BadInput.at(f"shares.{index}.person", _("Name each person of the house once."))
        was = base.shares[row["person"]]
        room, extras = row.get("room", was.room), tuple(sorted(row.get("extras", was.extras)))
        shares[row["person"]] = replace(
            was, room=room, extras=extras, room_part=was.room_part + row["rent"] - was.rent, whole=False
        )
    if missing := [person.name for index, person in enumerate(setup.people) if index not in shares]:
        raise BadInput.at("shares", _("Add a share for %(names)s.") % {"names": listed(missing)})
    split = Split(setup, with_whole_rooms(setup, [shares[person] for person in range(len(shares))]), max_envy=None)
    refuse(("shares", message) for message in _misplaced(split))
    return split


def evened_out(standing: Split) -> Split:
    """With its surplus or shortfall shared equally. Kept rents stay."""
    setup = standing.setup
    change, step = setup.rent - standing.total, setup.round_to or whole_step(setup) or 1
    step = 1 if change % step else step
    each, left = divmod(change // step, len(setup.seekers))
    moves = {person: step * (each + (turn < left)) for turn, person in enumerate(setup.seekers)}
    shares = tuple(
        replace(share, room_part=share.room_part + moves.get(person, 0)) for person, share in enumerate(standing.shares)
    )
    return Split(setup, shares, max_envy=None)


def _misplaced(split: Split) -> Iterator[str]:
    setup = split.setup
    sleepers = Counter(share.room for share, one in zip(split.shares, setup.people, strict=True) if not one.guest)
    for index, room in enumerate(setup.rooms):
        if sleepers[index] > room.beds:
            message = ngettext(
                "“%(room)s” is given to %(count)d person and has room for %(beds)d. Move somebody.",
                "“%(room)s” is given to %(count)d people and has room for %(beds)d. Move somebody.",
                sleepers[index],
            )
            yield message % {"room": room.name, "count": sleepers[index], "beds": room.beds}
    for person, share in zip(setup.people, split.shares, strict=True):
        if share.room is not None and share.room in person.cannot_take:
            message = _("“%(room)s” is ruled out for %(name)s. Give them another room.")
            yield message % {"room": setup.rooms[share.room].name, "name": person.name}
        if person.heads > 1 and share.room is not None and sleepers[share.room] > 1:
            message = _("A couple never shares a room. Give %(name)s a room of their own.")
            yield message % {"name": person.name}
    takers = Counter(extra for share in split.shares for extra in share.extras)
    for index, extra in enumerate(setup.extras):
        if takers[index] != 1:
            yield _("Give “%(extra)s” to exactly one person.") % {"extra": extra.name}
