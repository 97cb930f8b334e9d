"""Exact amounts as whole minor units that still add up."""

from collections.abc import Sequence
from fractions import Fraction
from math import floor


def rounded(amounts: Sequence[Fraction], total: int | None = None) -> list[int]:
    """Round down, then give what is missing to the largest remainders, the earlier among equals.

    `total` is the sum of `amounts`, rounded either way; by default to the nearest.
    """
    total = floor(sum(amounts) + Fraction(1, 2)) if total is None else total
    whole = [floor(amount) for amount in amounts]
    by_remainder = sorted(range(len(whole)), key=lambda index: whole[index] - amounts[index])
    for index in by_remainder[: total - sum(whole)]:
        whole[index] += 1
    return whole


def in_proportion(total: int, weights: Sequence[int], step: int = 1) -> list[int]:
    """`total` shared by `weights`, in multiples of `step` if it is one itself."""
    step = 1 if total % step else step
    all_weights = sum(weights)
    return [step * part for part in rounded([Fraction(total // step * weight, all_weights) for weight in weights])]
