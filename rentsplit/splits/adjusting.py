"""Changes to a split that a house may agree on: shares set by hand, or the same bids at a new rent."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace

from django.utils.translation import gettext as _

from rentsplit.money.currency import Write, read_plain
from rentsplit.problem.errors import BadInput, refuse
from rentsplit.problem.fields import AmountReader
from rentsplit.problem.names import listed
from rentsplit.problem.reading import read_values
from rentsplit.problem.schema import AdjustmentInput
from rentsplit.problem.types import Bid, Setup, Share

from .errors import NoSplitFits
from .feasibility import check_workable
from .solving import solve
from .split import Split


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
        shares[row["person"]] = Share(room, extras, row["rent"] - was.common_part, was.common_part)
    if missing := [person.name for index, person in enumerate(setup.people) if index not in shares]:
        raise BadInput.at("shares", _("Add a share for %(names)s.") % {"names": listed(missing)})
    split = Split(setup, tuple(shares[person] for person in range(len(shares))), max_envy=None)
    refuse(("shares", message) for message in _misplaced(split))
    return split


def at_new_rent(standing: Split, bids: Sequence[Bid], rent: int) -> Split:
    """The same bids at `rent`, with nobody moving. If budgets no longer fit, the closest such split."""
    setup = replace(standing.setup, rent=rent)
    if not setup.balanced:
        message = _("Under this rule the shares do not follow the rent. Edit the house and start a new round instead.")
        raise BadInput.at("rent", message)
    if rent == standing.setup.rent:
        raise BadInput.at("rent", _("That is the present rent. Type the new one."))
    try:
        check_workable(setup)
    except BadInput as error:
        reasons = " ".join(message for messages in error.errors.values() for message in messages)
        message = _("This rent does not fit the set-up. %(reasons)s Editing the house starts a new round.")
        raise BadInput.at("rent", message % {"reasons": reasons}) from None
    if standing.by_hand:
        return _shifted(standing, setup)
    try:
        return solve(setup, bids, keep=standing.shares)
    except NoSplitFits as error:
        if error.closest is None:
            raise
        return error.closest


def moves_equally(before: Split, after: Split) -> bool:
    """Whether every share changed alike, rounding aside. Anyone could then work `after` out without a bid."""
    moves = [new.rent - old.rent for old, new in zip(before.shares, after.shares, strict=True)]
    return max(moves) - min(moves) <= 2 * (after.setup.round_to or 1) and not after.limits_bind


def _shifted(standing: Split, setup: Setup) -> Split:
    """Rents that were agreed by hand keep their differences."""
    step = setup.round_to or 1
    step = 1 if (setup.rent - standing.total) % step else step
    each, left = divmod((setup.rent - standing.total) // step, len(standing.shares))
    shares = tuple(
        replace(share, room_part=share.room_part + step * (each + (index < left)))
        for index, share in enumerate(standing.shares)
    )
    return Split(setup, shares, max_envy=None)


def _misplaced(split: Split) -> Iterator[str]:
    setup = split.setup
    sleepers = Counter(share.room for share in split.shares)
    for index, room in enumerate(setup.rooms):
        if sleepers[index] > room.beds:
            message = _("“%(room)s” is given to %(count)d people and has room for %(beds)d. Move somebody.")
            yield message % {"room": room.name, "count": sleepers[index], "beds": room.beds}
    takers = Counter(extra for share in split.shares for extra in share.extras)
    for index, extra in enumerate(setup.extras):
        if takers[index] != 1:
            yield _("Give “%(extra)s” to exactly one person.") % {"extra": extra.name}
