"""Splits that owe nothing to anybody's bid, and so may be shown to anyone without a record."""

from dataclasses import replace

from rentsplit.problem.bidding import even_bid
from rentsplit.problem.types import DEFAULT_RULE, Setup

from .solving import solve
from .split import Split


def even_split(setup: Setup) -> Split:
    """Everyone housed, and every place at the same rent."""
    plain = replace(setup.without_limits(), rule=DEFAULT_RULE)
    return Split(
        setup, solve(plain, [even_bid(plain, person) for person in range(len(setup.people))]).shares, max_envy=None
    )
