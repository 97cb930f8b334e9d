"""Each thing that we claim of a split, as a test. Pages, mail and the API say it only where its test holds.

A budget is for one's own rent, with its common and personal parts and without bills.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from rentsplit.problem.types import Bid, Setup, Share

from .split import Split


@dataclass(frozen=True, repr=False)
class Option:
    """A share as it looks to one person."""

    share: Share
    holders: tuple[int, ...]  # none for an empty place
    bid: int
    pays: int  # all that they would pay there
    over_budget: int
    strain: int  # what going over a soft budget costs them, beyond the money
    out_of_reach: bool  # over a hard budget, which their own rent keeps

    @property
    def surplus(self) -> int:
        return self.bid - self.pays - self.strain


def options(split: Split, person: int, bid: Bid) -> list[Option]:
    """Their own share, then all that they bid on and could have instead. Equal shares are one option."""
    mine = split.shares[person]
    holders: dict[Share, list[int]] = {_bare(mine): []}
    for other, share in enumerate(split.shares):
        if split.can_have(person, other):
            holders.setdefault(_bare(share), []).append(other)
    holders |= dict(_shared_rooms(split, person)) | {share: [] for share in _empty_places(split, person)}
    is_hard = bid.strain is None and within_budget(mine.rent, bid)

    def option(share: Share) -> Option:
        pays = split.would_pay(person, share.room_part)
        over = over_budget(pays, bid)
        return Option(
            share, tuple(holders[share]), bid.worth(share), pays, over, bid.strain_at(pays), is_hard and over > 0
        )

    own, *others = holders
    return [option(own), *(option(share) for share in others if has_bid_on(bid, share))]


def has_bid_on(bid: Bid, share: Share) -> bool:
    """A room that was kept when the bids were made has none, even once its keeper has left."""
    return share.room is None or bid.for_room(share.room) is not None


def _bare(share: Share) -> Share:
    return Share(share.room, share.extras, share.room_part, whole=share.whole)


def _shared_rooms(split: Split, person: int) -> Iterator[tuple[Share, list[int]]]:
    """A couple cannot take a bed, but could have its room whole, at the sum of its rents."""
    setup, shares = split.setup, split.shares
    for room in setup.rooms_for(person) if setup.people[person].heads > 1 else ():
        sleepers = [other for other, share in enumerate(shares) if share.room == room]
        if len(sleepers) > 1 and person not in sleepers:
            extras = tuple(sorted(extra for other in sleepers for extra in shares[other].extras))
            yield Share(room, extras, sum(shares[other].room_part for other in sleepers), whole=True), sleepers


def _empty_places(split: Split, person: int) -> Iterator[Share]:
    """Each is weighed at the person's own rent, or at its floor under a rule that starts every room there."""
    setup, mine = split.setup, _bare(split.shares[person])
    taken = {share.room for share in split.shares}
    for room in split.empty_beds:
        beside_others = room in taken
        if room == mine.room or not setup.can_take(person, room):
            continue
        if beside_others and (not mine.extras or setup.people[person].heads > 1):
            continue
        floors = [setup.floor_of(setup.rooms[room]), 0 if setup.avoid_negative else None]
        rent = mine.room_part if setup.balanced else max((one for one in floors if one is not None), default=0)
        yield replace(mine, room=room, room_part=rent, whole=not beside_others and setup.rooms[room].beds > 1)


# Of one person, by their own bid


def envy(own: Option, others: Sequence[Option]) -> int:
    """By how much they prefer the best other option within their reach. At 0, they would not swap."""
    return max([0, *(other.surplus - own.surplus for other in others if not other.out_of_reach)])


def only_rounding(split: Split, bid: Bid, amount: int) -> bool:
    """Whether the rounding of the rents explains so much envy."""
    return amount <= (bid.strain or 1) or (not split.stay_envy and amount <= _most_envy(split, bid))


def at_most_bid(option: Option) -> bool:
    return option.share.room_part <= option.bid


def over_budget(rent: int, bid: Bid) -> int:
    return 0 if bid.budget is None else max(rent - bid.budget, 0)


def within_budget(rent: int, bid: Bid) -> bool:
    return bid.budget is not None and rent <= bid.budget


def gives_budget_away(split: Split, person: int, bid: Bid) -> bool:
    """Whether their rent may have been set by their budget, so that others could work the budget out."""
    return not split.by_hand and bid.budget is not None and split.shares[person].rent >= bid.budget


# Of everyone, by all the bids


def everyone_content(split: Split, bids: Sequence[Bid]) -> bool:
    """Whether nobody prefers what another has by more than the split owns up to. It is kept as `Split.content`.

    The engine's check has shown that already for single people inside their budgets, unless a personal part stopped.
    """
    stopped = any(share.stopped for share in split.shares)
    for person in split.setup.seekers:
        bid = bids[person]
        if stopped or split.setup.people[person].heads > 1 or over_budget(split.shares[person].rent, bid):
            own, *others = options(split, person, bid)
            if envy(own, [other for other in others if other.holders]) > _most_envy(split, bid):
                return False
    return True


def would_trade(split: Split, bids: Sequence[Bid], one: int, other: int) -> bool:
    """Whether each of two people would rather have the other's share."""

    def wants(person: int, theirs: int) -> bool:
        own, *others = options(split, person, bids[person])
        return split.can_have(person, theirs) and envy(own, [one for one in others if theirs in one.holders]) > 0

    return wants(one, other) and wants(other, one)


def _most_envy(split: Split, bid: Bid) -> int:
    rounding = (2 * (split.setup.round_to or 1) - 1) * (bid.strain or 1)
    return min(split.max_envy or 0, split.stay_envy + rounding)


# Of the split, for anyone to read


def envy_is_known(split: Split) -> bool:
    """Whether `max_envy` bounds everyone's. A split that was never tested may hide a couple's, or a stopped part's."""
    if split.max_envy is None or split.content is not None:
        return split.max_envy is not None and bool(split.content)
    couples = any(next(_shared_rooms(split, person), None) for person in split.setup.seekers)
    return not couples and not any(share.stopped for share in split.shares)


def nobody_would_swap(split: Split) -> bool:
    """Rounding aside, if there is a `max_envy`."""
    return envy_is_known(split) and not split.stay_envy and bool(split.setup.seekers)


def as_close_as_we_can_get(split: Split) -> bool:
    """Nobody moves, and no rents leave the most envious person less."""
    return envy_is_known(split) and split.stay_envy > 0


def has_it_alone(split: Split, person: int) -> bool:
    """Whether one person, and not a couple, has a room of several beds."""
    one, room = split.setup.people[person], split.shares[person].room
    alone = one.heads == 1 and not one.vacant and not split.roommates(person)
    return alone and room is not None and split.setup.rooms[room].beds > 1


def beds_stay_empty(setup: Setup) -> bool:
    """Whether not every bed will be taken, whatever the bids."""
    return setup.open_places > sum(setup.people[person].heads for person in setup.seekers)
