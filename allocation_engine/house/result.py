"""The split of a house, with those who keep a room put back among the bidders."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any

import numpy as np

from ..graphs import RULED_OUT, with_gaps
from ..lattice import Prices
from .plan import Plan
from .squares import Bundle, Square


@dataclass(frozen=True)
class HouseSplit:
    """What each person gets and pays. Every tuple has an entry per person."""

    rooms: tuple[int | None, ...]
    extras: tuple[tuple[int, ...], ...]
    bundle_rents: tuple[int, ...]  # for the room and the extras together
    common_shares: tuple[int, ...]
    rents: tuple[int, ...]  # both, and the personal part
    exact_rents: tuple[Fraction, ...]  # the bundle's price before rounding, plus the common share and the personal part
    max_envy: int  # at `bundle_rents`; if `stretched` or `within_reach`, by that reckoning
    # [i][j]: i's bid for j's bundle, levelled; None if i cannot have it or does not bid. As secret as the bids
    values: tuple[tuple[int | None, ...], ...] = field(repr=False)
    limits_bind: bool  # `budgets_bind` or `house_limits_bind`
    claim_holds: bool
    tied: bool  # other rooms or extras for somebody would be just as efficient; trading beds in a room does not count
    over_budget: bool = False  # this is the `closest` or the `stretched` split of an `Infeasible`
    whole: tuple[bool, ...] = ()  # alone in a room of several beds
    stretched: bool = False  # the budgets did not fit as hard ones, so going over them counts by their strains
    stay_envy: int = 0  # staying put, no rents leave less envy than this
    cut_short: bool = False  # a search stopped at its bound of work, so a better hand-out may exist
    rule: str = "maximin"  # the rule that was asked for, or `maximin` if that met infinite distances
    budgets_bind: bool = False  # the prices differ from those without budgets
    house_limits_bind: bool = False  # without budgets, the other limits would move the prices
    rearranged: bool = False  # this is not a hand-out of the greatest total, since limits ruled those out
    personal_parts: tuple[int, ...] = ()  # already in `rents`
    within_reach: bool = False  # envy counts only for what would cost somebody less than 1% over their hard budget
    couple_envy: int = 0  # the most that a couple would gain by a shared room whole, at the sum of its rents
    allowances: tuple[int, ...] = field(default=(), repr=False)  # staying put: the envy that each is left, at most


def house_split(
    plan: Plan, square: Square | None, held: Sequence[int], exact: Prices, prices: list[int], **facts: Any
) -> HouseSplit:
    """`held` is each bidder's bundle in the square; `facts` are the fields that are not per person."""
    housing, shares, fractions = plan.housing, plan.shares, exact.fractions()
    got = {
        person: (Bundle(room, ()), paid - shares[person], Fraction(paid - shares[person]))
        for person, (room, paid) in housing.kept.items()
    }
    values = np.full((len(shares), len(shares)), RULED_OUT)
    if square is not None:
        got |= {
            person: (square.bundles[at], prices[at], fractions[at])
            for person, at in zip(housing.bidders, held, strict=True)
        }
        among_bidders = square.values.take(held, axis=1)
        if housing.kept:
            values[np.ix_(housing.bidders, housing.bidders)] = among_bidders
        else:
            values = among_bidders

    bundles, paid, unrounded = zip(*(got[person] for person in range(len(shares))), strict=True)
    occupants = Counter(bundle.room for bundle in bundles)
    parts = plan.personal.on_top_of([price + share for price, share in zip(paid, shares, strict=True)])
    on_top = [share + part for share, part in zip(shares, parts, strict=True)]
    return HouseSplit(
        rooms=tuple(bundle.room if housing.has_rooms else None for bundle in bundles),
        extras=tuple(bundle.extras for bundle in bundles),
        bundle_rents=paid,
        common_shares=shares,
        personal_parts=parts,
        rents=tuple(price + share for price, share in zip(paid, on_top, strict=True)),
        exact_rents=tuple(price + share if share else price for price, share in zip(unrounded, on_top, strict=True)),
        values=tuple(map(tuple, with_gaps(values))),
        whole=tuple(housing.has_rooms and occupants[room] == 1 < housing.built[room] for room, _ in bundles),
        **facts,
    )
