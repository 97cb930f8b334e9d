"""Checking personal parts: that they are what was asked for, and that they stop where they should."""

from __future__ import annotations

from collections.abc import Sequence
from decimal import Decimal
from fractions import Fraction
from typing import TYPE_CHECKING

from .reading import entry, require

if TYPE_CHECKING:
    from ..inputs import Bounds
    from ..pricing.personal import PersonalParts


def check_personal_parts(
    parts: PersonalParts,
    rent: int,
    heads: Sequence[int],
    *,
    weights: Sequence[int | Fraction | Decimal | None] | None = None,
    by_weight: int = 100,
    nights: Sequence[int] | None = None,
    agreed: Bounds = None,
    common_rent: int = 0,
    kept: Sequence[tuple[int, int] | None] | None = None,
    unit: int = 1,
) -> None:
    """Check that `parts` are those of `personal_parts` with these arguments.

    Returns
    -------
    None
        If they are.

    Raises
    ------
    CheckFailed
        Naming the first promise that they break.
    """
    amounts, terms = parts.amounts, kept or [None] * len(heads)
    bidders = [i for i, held in enumerate(terms) if held is None]
    require(len(amounts) == len(parts.least_rents) == len(heads), "not everyone has one personal part")
    require(sum(amounts) == 0, "the personal parts do not add up to 0")
    require(parts.unit == unit and not any(x % unit for x in amounts), "a personal part is not a multiple of the unit")
    require(not any(x for x, held in zip(amounts, terms, strict=True) if held), "a keeper has a personal part")
    if nights is not None:
        weights, by_weight = [count * stay for count, stay in zip(heads, nights, strict=True)], 100
    group = {i: Fraction(weight) for i in bidders if weights is not None and (weight := weights[i]) is not None}

    # Without parts, equal rooms would cost everyone the mean, but for what their heads add to the common part.
    open_rent, all_heads = rent - sum(held[1] for held in terms if held), sum(heads[i] for i in bidders)
    plain = {
        i: Fraction(open_rent, len(bidders)) + common_rent * (heads[i] - Fraction(all_heads, len(bidders))) / sum(heads)
        for i in bidders
    }
    pooled, all_weights = sum(plain[i] for i in group), sum(group.values())
    all_agreed = sum(entry(agreed, i) or 0 for i in bidders)
    for i in bidders:
        weighed = pooled * group[i] / all_weights if i in group else plain[i]
        due = (by_weight * weighed + (100 - by_weight) * plain[i]) / 100
        due += (entry(agreed, i) or 0) - Fraction(all_agreed, len(bidders))
        require(abs(plain[i] + amounts[i] - due) < unit, "a personal part is not as the weights and agreements say")
        least, half = parts.least_rents[i], 0 if nights is None else weighed / 2
        require(rent <= 0 if least is None else 0 <= least - half < unit, "a personal part stops at the wrong rent")


def check_stops(asked: PersonalParts | None, parts: Sequence[int], rents: Sequence[int], budgets: Bounds) -> list[int]:
    """`parts`, which `rents` include, are those `asked`, as far as they go. Returns what counts against each budget."""
    if asked is None:
        require(not any(parts), "there is a personal part that nobody asked for")
        return list(parts)
    require(sum(parts) == 0, "the personal parts do not add up to 0")
    paid_in, asked_in = (sum(x for x in amounts if x > 0) for amounts in (parts, asked.amounts))
    counted = []
    for i, (part, full, rent, least) in enumerate(zip(parts, asked.amounts, rents, asked.least_rents, strict=True)):
        if full > 0:
            require(abs(part * asked_in - full * paid_in) < asked.unit * asked_in, "a personal part shrank wrongly")
        else:
            require(full <= part <= 0, "a personal part is more than was asked for")
            require(least is None or not part or rent >= least, "a personal part takes a rent too low")
            require(part == full or (least is not None and rent < least + asked.unit), "a personal part stops early")
        budget = entry(budgets, i)
        counted.append(0 if full < 0 and least is not None and budget is not None and budget < least else full)
    return counted
