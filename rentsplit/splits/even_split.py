"""Splits that owe nothing to anybody's bid, and so may be shown to anyone without a record."""

from dataclasses import replace

from rentsplit.problem.bidding import even_bid
from rentsplit.problem.errors import BadInput
from rentsplit.problem.types import DEFAULT_RULE, Setup

from .sizing import rents_by_size
from .solving import solve
from .split import Split


def even_split(setup: Setup) -> Split:
    """Everyone housed, and every place at the same rent."""
    plain = replace(setup.without_limits(), rule=DEFAULT_RULE)
    bids = [even_bid(plain, person) for person in range(len(setup.people))]
    return Split(setup, solve(plain, bids).shares, max_envy=None)


def rents_by_size_in(split: Split) -> tuple[int, ...]:
    """What each person would pay by size for the room that they have in `split`. Empty where sizes cannot say."""
    setup = split.setup
    if split.by_size or not setup.has_sizes or setup.extras:
        return ()
    people = tuple(replace(one, room=share.room) for one, share in zip(setup.people, split.shares, strict=True))
    placed = replace(setup.without_limits(), people=people, prefer_whole=setup.prefer_whole)
    try:
        found = rents_by_size(placed).split
    except BadInput:
        return ()
    return tuple(share.rent for share in found.shares) if found else ()
