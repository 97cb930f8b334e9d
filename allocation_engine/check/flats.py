"""Checking a choice among flats: the order, and that evening out does what it promises and no more."""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction
from typing import TYPE_CHECKING

from .reading import entry, require, rows

if TYPE_CHECKING:
    from ..inputs import Bounds, GappedTable
    from ..pricing.flats import FlatChoice, Priced


def check_flat_choice(
    choice: FlatChoice,
    splits: Sequence[Priced | None],
    worth: GappedTable,
    *,
    budgets: Bounds = None,
    even_out: bool = True,
    unit: int = 1,
) -> None:
    """Check that `choice` keeps the promises of `choose_flat` with these arguments.

    Returns
    -------
    None
        If it does.

    Raises
    ------
    CheckFailed
        Naming the first promise that it breaks.
    """
    table, parts = rows(worth), choice.parts
    wanted = {at: one for at, one in enumerate(splits) if one and all(row[at] is not None for row in table)}
    require(sorted(choice.order) == sorted(wanted), "the flats that are in are not those in the order")
    gains = [
        [(wanted[at].values[i][i] or 0) + (row[at] or 0) - wanted[at].bundle_rents[i] for at in choice.order]
        for i, row in enumerate(table)
    ]
    ranks = [(-sum(column), at) for column, at in zip(zip(*gains, strict=True), choice.order, strict=True)]
    require(ranks == sorted(ranks), "the flats are not in the order of their gains")

    best = wanted[choice.order[0]]
    require(sum(parts) == 0 and not any(part % unit for part in parts), "the parts do not add up, in whole units")
    require(list(choice.rents) == [sum(two) for two in zip(best.rents, parts, strict=True)], "a rent is not its parts")
    require(even_out or not any(parts), "it is evened out, though that was not asked for")
    leads = [own[0] - Fraction(sum(own), len(own)) for own in gains]
    paid_in, all_leads = sum(x for x in parts if x > 0), sum(lead for lead in leads if lead > 0)
    for i, (part, lead, rent) in enumerate(zip(parts, leads, choice.rents, strict=True)):
        require(part * lead >= 0 and abs(part) < abs(lead) + unit, "a part is more than the choice means to somebody")
        if lead > 0:  # each of the parts that make up `paid_in` was rounded too
            require(abs(part - paid_in * lead / all_leads) < unit * (len(parts) + 1), "the parts are not in proportion")
        elif even_out and not choice.shrank:
            require(part - lead < unit, "somebody is worse off than if the flat had been drawn from a hat")
        require(part >= 0 or rent >= 0 or sum(best.rents) <= 0, "a part takes a rent below 0")
        if (budget := entry(budgets, i)) is not None:
            require(part <= 0 or rent <= budget, "a part takes a rent above a budget")
            require(part >= 0 or not _tempted(best, i, budget, part), "a part brings an envied room within reach")
    limited = any(entry(budgets, i) is not None or rent < unit for i, rent in enumerate(choice.rents))
    require(limited or not choice.shrank, "the parts shrank for no reason")


def _tempted(split: Priced, person: int, budget: int, part: int) -> bool:
    bids, own = split.values[person], split.bundle_rents[person]
    dearer = (
        price - own
        for bid, price in zip(bids, split.bundle_rents, strict=True)
        if bid is not None and bid - (bids[person] or 0) > price - own
    )
    before = (split.rents[person] + more for more in dearer)
    return any(rent > budget and 100 * (rent + part - budget) < max(abs(budget), 1) for rent in before)
