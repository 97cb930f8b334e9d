"""Choosing among several flats, each of which has its own split, and evening the choice out."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Protocol

from .. import inputs
from ..errors import Infeasible, InvalidProblem
from ..inputs import Bounds, GappedTable
from .apportioning import largest_remainders
from .personal import PersonalParts


class Priced(Protocol):
    """What is read of a flat's split. A `HouseSplit` has it."""

    @property
    def values(self) -> Sequence[Sequence[int | None]]: ...
    @property
    def bundle_rents(self) -> Sequence[int]: ...
    @property
    def rents(self) -> Sequence[int]: ...


@dataclass(frozen=True)
class FlatChoice:
    """The flats that are in, best first, and what each person pays in the best."""

    order: tuple[int, ...]
    parts: tuple[int, ...]  # of the evening out. They add up to 0
    rents: tuple[int, ...]  # with the parts
    shrank: bool  # a budget, or a rent that reached 0, kept the parts below what would even the choice out
    gains: tuple[tuple[int, ...], ...] = field(repr=False)  # [place in `order`][person]. As secret as the bids

    @property
    def best(self) -> int:
        return self.order[0]


def choose_flat(
    splits: Sequence[Priced | None], worth: GappedTable, *, budgets: Bounds = None, even_out: bool = True, unit: int = 1
) -> FlatChoice:
    """Take the flat with the greatest sum of gains, and make it up to those who would have done better elsewhere.

    Parameters
    ----------
    splits
        Per flat, its split from `solve_house`, or None if it has none.
    worth
        A row per person and a column per flat: by how much living there is better than its price, or worse. None
        rules the flat out. A gain is the bid for one's room, plus this, less the room's rent.
    budgets
        Those with which the flats were solved. Evening out passes none, and brings no envied room within one.
    even_out
        Whoever gains less in the best flat than on average over those that are in pays the difference less. The
        others make it up in proportion to what they gain above their own average.
    unit
        The parts are multiples of it.

    Returns
    -------
    FlatChoice
        Among equals the first flat is the best.

    Raises
    ------
    Infeasible
        If every flat is out.

    References
    ----------
    Procaccia, Schiffer and Zhang (2025), for negotiated envy-freeness.

    Examples
    --------
    >>> from allocation_engine import solve_house
    >>> flats = [solve_house([[600, 400], [600, 400]], 1000), solve_house([[500, 400], [500, 400]], 900)]
    >>> choice = choose_flat(flats, [[100, 0], [0, 40]])
    >>> choice.best, choice.parts, choice.rents == (flats[0].rents[0] + 20, flats[0].rents[1] - 20)
    (0, (20, -20), True)
    """
    amounts, given = inputs.table_with_gaps(worth, "worth")
    people, unit = range(len(amounts)), inputs.whole(unit, "unit", least=1)
    most = inputs.bounds(budgets, "budgets", len(people)) or [None] * len(people)
    splits = inputs.sequence(splits, "splits", amounts.shape[1])
    still_in = {flat: split for flat, split in enumerate(splits) if split is not None and given[:, flat].all()}
    if any(len(split.rents) != len(people) for split in still_in.values()):
        raise InvalidProblem("splits", "wrong-length", "every split must be for the people of `worth`")
    if not still_in:
        raise Infeasible("flats")
    gains = {
        flat: tuple((split.values[i][i] or 0) - split.bundle_rents[i] + int(amounts[i, flat]) for i in people)
        for flat, split in still_in.items()
    }
    order = sorted(gains, key=lambda flat: -sum(gains[flat]))
    best, ranked = still_in[order[0]], tuple(gains[flat] for flat in order)

    above = [ranked[0][i] - Fraction(sum(gain[i] for gain in ranked), len(ranked)) for i in people]
    owed = -sum(gap for gap in above if gap < 0) if inputs.flag(even_out, "even_out") else 0
    ahead = sum(gap for gap in above if gap > 0)
    full = [(gap * owed / ahead if gap > 0 else gap) if owed else Fraction() for gap in above]
    most_of_each = (Fraction(max(room, 0) // unit * unit, abs(full[i])) for i, room in _leeway(best, most, full))
    factor = min([Fraction(1), *most_of_each])
    asked = tuple(largest_remainders([factor * part for part in full], unit))
    parts = PersonalParts(asked, (0 if sum(best.rents) > 0 else None,) * len(people), unit).on_top_of(best.rents)
    rents = tuple(rent + part for rent, part in zip(best.rents, parts, strict=True))
    return FlatChoice(tuple(order), parts, rents, factor < 1 or parts != asked, ranked)


def _leeway(split: Priced, budgets: Sequence[int | None], parts: Sequence[Fraction]) -> Iterator[tuple[int, int]]:
    """How far somebody's rent may move: up to their budget, or down until a room that they envy comes within reach."""
    prices = split.bundle_rents
    for person, (budget, part, bids) in enumerate(zip(budgets, parts, split.values, strict=True)):
        if budget is not None and part > 0:
            yield person, budget - split.rents[person]
        elif budget is not None and part < 0:
            surplus, reach = (bids[person] or 0) - prices[person], budget + max(-(-abs(budget) // 100), 1)
            for bid, price in zip(bids, prices, strict=True):
                there = split.rents[person] - prices[person] + price
                if bid is not None and bid - price > surplus and there > budget:
                    yield person, there - reach
