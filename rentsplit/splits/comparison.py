"""A split seen with everybody's bids. Every tuple of amounts has an entry per person, in minor units."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

from allocation_engine import manipulation_gains, rent_ranges
from rentsplit.problem.types import Bid

from .mediation import too_large, worth_table
from .split import Split

MOST_IN_PAIRS = 20  # people, for the views that set everyone beside everyone
MOST_IN_LISTS = 50  # people, for the others


@dataclass(frozen=True, repr=False)
class Opinion:
    """What one person thinks of everybody's share."""

    bids: tuple[int | None, ...]  # None where they made none
    differences: tuple[int | None, ...]  # the bid less the share's rent, without the common part


@dataclass(frozen=True)
class RentRange:
    """The least and the most that one person could pay with nobody wanting to swap, all parts included."""

    low: int
    high: int


@dataclass(frozen=True)
class Gains:
    """The most that each person could have gained by lying alone, knowing all the other bids."""

    rule: str
    amounts: tuple[int, ...]


def opinions(split: Split, bids: Sequence[Bid]) -> tuple[Opinion, ...]:
    def opinion(person: int, bid: Bid) -> Opinion:
        people = split.setup.people
        row = [
            None
            if people[person].keeps or holder.keeps or share.room in people[person].cannot_take
            else bid.worth(share)
            for holder, share in zip(people, split.shares, strict=True)
        ]
        left = (None if one is None else one - share.room_part for one, share in zip(row, split.shares, strict=True))
        return Opinion(tuple(row), tuple(left))

    return tuple(opinion(person, bid) for person, bid in enumerate(bids))


def ranges(split: Split, bids: Sequence[Bid]) -> tuple[RentRange, ...]:
    return tuple(
        RentRange(round(low) + share.on_top, round(high) + share.on_top)
        for (low, high), share in zip(_exact_ranges(split, bids), split.shares, strict=True)
    )


def gains(splits: Sequence[Split], bids: Sequence[Bid]) -> tuple[Gains, ...]:
    # Budgets can break a tie differently for one rule, and so put other extras together.
    return tuple(
        Gains(split.setup.rule, _gains_under(split, bids))
        for split in splits
        if not too_large(worth_table(split, bids))
    )


def _exact_ranges(split: Split, bids: Sequence[Bid]) -> tuple[tuple[Fraction, Fraction], ...]:
    return rent_ranges(worth_table(split, bids), split.setup.rent - split.setup.common_rent)


def _gains_under(split: Split, bids: Sequence[Bid]) -> tuple[int, ...]:
    """Whatever one person bids, the others envy nobody, so the liar does no better than the low end of their range."""
    setup = split.setup
    if not setup.balanced:
        return (0,) * len(bids)
    if split.limits_bind or (setup.round_to or 1) > 1:
        lows = (low for low, _high in _exact_ranges(split, bids))
        return tuple(max(int(share.room_part - low), 0) for share, low in zip(split.shares, lows, strict=True))
    # From the exact rents, so that gains which a rule makes equal are not told apart by an odd minor unit.
    gains = manipulation_gains(worth_table(split, bids), setup.rent - setup.common_rent, setup.rule, setup.favourite)
    return tuple(map(round, gains))
