"""Changes to a split that a house may agree on: shares set by hand, or the same bids at a new rent."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace

from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from rentsplit.money.currency import Write, read_plain
from rentsplit.problem.errors import BadInput, refuse
from rentsplit.problem.fields import AmountReader
from rentsplit.problem.names import listed
from rentsplit.problem.reading import read_values
from rentsplit.problem.schema import AdjustmentInput
from rentsplit.problem.types import Bid, Setup, Share

from .errors import NoSplitFits
from .feasibility import check_workable
from .solving import solve, whole_step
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


def at_new_rent(standing: Split, bids: Sequence[Bid | None], rent: int) -> Split:
    """The same bids at `rent`, with nobody moving. If budgets no longer fit, the closest such split."""
    setup = replace(standing.setup, rent=rent)
    if not setup.balanced:
        message = _("Under this rule the shares do not follow the rent. Edit the house and start a new round instead.")
        raise BadInput.at("rent", message)
    if rent == standing.setup.rent:
        raise BadInput.at("rent", _("That is the present rent. Type the new one."))
    # A house of release 1.0 may have faults that set-up refuses today. Only those that the new rent brings count.
    known = _faults(standing.setup)
    if reasons := " ".join(fault for fault in _faults(setup) if fault not in known):
        message = _("This rent does not fit the set-up. %(reasons)s Editing the house starts a new round.")
        raise BadInput.at("rent", message % {"reasons": reasons})
    if standing.max_envy is None or standing.leans_on_budgets or standing.stay_envy or standing.absent:
        return shifted(standing, setup)
    try:
        return solve(setup, bids, keep=standing.shares, levelled=standing.levelled)
    except NoSplitFits as error:
        if error.offer is None:
            raise
        return error.offer


def _faults(setup: Setup) -> list[str]:
    try:
        check_workable(setup)
    except BadInput as error:
        return [message for messages in error.errors.values() for message in messages]
    return []


def moves_equally(before: Split, after: Split) -> bool:
    """Whether every share changed alike, rounding aside. Anyone could then work `after` out without a bid."""
    moves = [after.shares[person].rent - before.shares[person].rent for person in after.setup.seekers]
    return max(moves, default=0) - min(moves, default=0) <= 2 * _step(after.setup) and not after.limits_bind


def _step(setup: Setup) -> int:
    return setup.round_to or whole_step(setup) or 1


def shifted(standing: Split, setup: Setup) -> Split:
    """Rents that the bids alone did not set keep their differences, and carry no promise. Kept rents stay."""
    change, step = setup.rent - standing.total, _step(setup)
    step = 1 if change % step else step
    each, left = divmod(change // step, len(setup.seekers))
    moves = {person: step * (each + (turn < left)) for turn, person in enumerate(setup.seekers)}
    shares = tuple(
        replace(share, room_part=share.room_part + moves.get(person, 0)) for person, share in enumerate(standing.shares)
    )
    return Split(setup, shares, max_envy=None)


def _misplaced(split: Split) -> Iterator[str]:
    setup = split.setup
    sleepers = Counter(share.room for share in split.shares)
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
    takers = Counter(extra for share in split.shares for extra in share.extras)
    for index, extra in enumerate(setup.extras):
        if takers[index] != 1:
            yield _("Give “%(extra)s” to exactly one person.") % {"extra": extra.name}
