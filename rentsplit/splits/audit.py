"""Checks a split that a house already has against everybody's bids. What it finds discloses those bids."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Literal

from django.utils.translation import gettext as _

from rentsplit.money.currency import read_plain
from rentsplit.problem.errors import BadInput
from rentsplit.problem.fields import AmountReader
from rentsplit.problem.names import listed
from rentsplit.problem.types import DEFAULT_RULE, Bid, Person, Room, Setup, Share

from . import claims
from .adjusting import read_any_shares
from .errors import NoSplitFits
from .mediation import too_large, worth_table
from .solving import solve
from .split import Split

# fine: nobody would swap. rounding: no rents do better. rents: other rents would do, with nobody moving.
# rooms: somebody would swap at any rents. unknown: the amounts are too large to tell the last three apart.
Verdict = Literal["fine", "rounding", "rents", "rooms", "unknown"]


@dataclass(frozen=True, repr=False)
class Swap:
    """The share that `person` would most like instead of their own."""

    person: int
    other: int | None  # None for an empty place, at the rent that `person` pays now
    room: int | None
    amount: int  # how much better it is for them, in minor units
    mutual: bool  # `other` would rather have the share of `person` too


@dataclass(frozen=True, repr=False)
class Audit:
    given: Split
    swaps: tuple[Swap, ...]
    verdict: Verdict
    mended: Split | None  # for the verdict "rents": the same shares, at rents that add up and at which nobody swaps
    missed: int  # how much more the bids would add up to if everything were handed out in the best way
    within_limits: bool  # `mended` was worked out with the house's limits and budgets


def read_split(setup: Setup, data: object, read: AmountReader = read_plain) -> Split:
    """A split from a list shaped like an answer's `shares`. Unlike a proposal, it may add up to anything."""
    rows = zip(setup.people, setup.common_parts, setup.personal.amounts, strict=True)
    base = tuple(Share(one.room, (), 0, common, personal_part=personal) for one, common, personal in rows)
    given = read_any_shares(Split(setup.free_to_move(), base), data, read)
    homeless = [person.name for person, share in zip(setup.people, given.shares, strict=True) if share.room is None]
    if setup.rooms and homeless:
        raise BadInput.at("shares", _("Choose a room for %(names)s.") % {"names": listed(homeless)})
    for person, share in enumerate(given.shares):
        if share.room is not None and not setup.can_take(person, share.room):
            message = _(
                "A kept room goes to its keeper and nobody else. Give %(name)s another, or leave that rent out."
            )
            raise BadInput.at("shares", message % {"name": setup.people[person].name})
    return given


def audit(given: Split, bids: Sequence[Bid]) -> Audit:
    """Who would swap with whom, and whether other rents could stop it or the rooms themselves are wrong."""
    worth = worth_table(given, bids)
    swaps = tuple(_swaps(given, bids))
    missed = max(_worth(solve(_unlimited(given.setup), _without_budgets(bids)), bids) - _worth(given, bids), 0)
    verdict, mended, within_limits = _diagnose(given, bids, worth, swaps)
    return Audit(given, swaps, verdict, mended, missed, within_limits)


def _worth(split: Split, bids: Sequence[Bid]) -> int:
    return sum(bid.worth(share) for bid, share in zip(bids, split.shares, strict=True))


def _without_budgets(bids: Sequence[Bid]) -> list[Bid]:
    return [replace(bid, budget=None, strain=None) for bid in bids]


def _unlimited(setup: Setup) -> Setup:
    return replace(setup.without_limits(), rule=DEFAULT_RULE)


def _moves(given: Split, bids: Sequence[Bid]) -> Iterator[Swap | None]:
    """Per person, the empty place that they like best, if they like it better than their own."""
    setup = given.setup
    alone = {room: beds == setup.rooms[room].beds for room, beds in given.empty_beds.items()}
    for person, (bid, share) in enumerate(zip(bids, given.shares, strict=True)):
        offers = {
            room: amount
            for room, whole in alone.items()
            if (amount := bid.for_room(room, whole=whole)) is not None and (whole or setup.people[person].heads == 1)
        }
        room = max(offers, key=offers.__getitem__, default=None)
        gain = 0 if room is None else offers[room] - bid.worth(replace(share, extras=()))
        yield Swap(person, None, room, gain, mutual=False) if gain > 0 else None


def _swaps(given: Split, bids: Sequence[Bid]) -> Iterator[Swap]:
    for person, move in enumerate(_moves(given, bids)):
        own, *others = claims.options(given, person, bids[person])
        rivals = [other for other in others if other.holders and not other.out_of_reach]
        gain = claims.envy(own, rivals)
        if move and move.amount > gain:
            yield move
        elif gain:
            best = max(rivals, key=lambda option: option.surplus)
            other = best.holders[0]
            yield Swap(person, other, best.share.room, gain, claims.would_trade(given, bids, person, other))


def _diagnose(
    given: Split, bids: Sequence[Bid], worth: list[list[int]], swaps: Sequence[Swap]
) -> tuple[Verdict, Split | None, bool]:
    """The verdict, the mended split, and whether that was worked out with the house's limits and budgets."""
    if not swaps:
        return "fine", None, True
    if any(_moves(given, bids)):
        return "rooms", None, True
    mended = _by_the_rule(given, bids)
    within_limits = mended is not None
    if mended is None and too_large(worth):
        return "unknown", None, False
    mended = mended or _by_bids_alone(given, worth)
    if mended is None or not claims.envy_is_known(mended):
        return "rooms", None, True
    if not given.surplus and max(swap.amount for swap in swaps) <= (mended.max_envy or 0):
        return "rounding", None, True
    return "rents", mended, within_limits


def _by_the_rule(given: Split, bids: Sequence[Bid]) -> Split | None:
    setup = given.setup if given.setup.balanced else replace(given.setup, rule=DEFAULT_RULE)
    with suppress(BadInput, NoSplitFits):
        return solve(setup, bids, keep=given.shares)
    if any(bid.budget is not None for bid in bids):  # a split that leans on budgets need not give the greatest total
        with suppress(BadInput, NoSplitFits):
            best = solve(setup, bids)
            if all((a.room, a.extras) == (b.room, b.extras) for a, b in zip(best.shares, given.shares, strict=True)):
                return best
    return None


def _by_bids_alone(given: Split, worth: list[list[int]]) -> Split | None:
    """Prices the given shares as if they were the only rooms, which works unless people would gain by trading them."""
    setup, people = given.setup, given.setup.seekers
    rooms, holders = tuple(Room(str(i)) for i in people), tuple(Person(str(i)) for i in people)
    square = Setup(setup.currency, setup.open_rent, rooms, holders, avoid_negative=setup.avoid_negative)
    bids = [Bid(tuple(worth[i][j] if given.can_have(i, j) else None for j in people)) for i in people]
    try:
        priced = solve(square, bids, keep=[Share(at, (), 0) for at in range(len(people))])
    except BadInput:
        return None
    parts = {person: share.room_part for person, share in zip(people, priced.shares, strict=True)}
    shares = (
        replace(share, room_part=parts.get(person, (setup.people[person].rent or 0) - share.common_part))
        for person, share in enumerate(given.shares)
    )
    return Split(setup, tuple(shares), priced.max_envy)
