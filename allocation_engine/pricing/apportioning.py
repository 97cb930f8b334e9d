"""Sharing an amount where no bids say who should get the odd cent."""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction
from typing import Any

from .. import inputs
from ..errors import InvalidProblem


def largest_remainders(
    amounts: Sequence[Fraction], unit: int = 1, precedence: Sequence[Fraction] | None = None
) -> list[int]:
    """Round to multiples of `unit`, keeping the whole sum: down, then up for the largest remainders.

    Among equal remainders the greater `precedence` goes up, then the first. If the sum is no multiple of `unit`, the
    next in line takes the odd part.

    >>> largest_remainders([Fraction(1000, 3)] * 3, 100)
    [400, 300, 300]
    """
    rounded = [amount // unit * unit for amount in amounts]
    left = int(sum(amounts)) - sum(rounded)
    for at in sorted(range(len(amounts)), key=lambda at: (-(amounts[at] % unit), -precedence[at] if precedence else 0)):
        step = min(left, unit)
        rounded[at] += step
        left -= step
    return rounded


def read_common_rent(common_rent: Any, rent: int) -> int:
    amount = inputs.whole(common_rent, "common_rent", least=0)
    if amount > max(rent, 0):
        raise InvalidProblem("common_rent", "above-rent", "the common part cannot be more than the rent")
    return amount
