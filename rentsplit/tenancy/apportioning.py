"""Exact amounts as whole minor units that still add up."""

from collections.abc import Sequence
from fractions import Fraction
from math import floor


def rounded(amounts: Sequence[Fraction], total: int | None = None, spared: Sequence[Fraction] = ()) -> list[int]:
    """Round down, then give what is missing to the largest remainders.

    Among equals it goes to whoever has been `spared` most so far, and then to the earlier. `total` is the sum of
    `amounts`, rounded either way; by default to the nearest.
    """
    total = floor(sum(amounts) + Fraction(1, 2)) if total is None else total
    whole = [floor(amount) for amount in amounts]
    turns = [
        (low - amount, -spared[at] if spared else 0)
        for at, (low, amount) in enumerate(zip(whole, amounts, strict=True))
    ]
    for index in sorted(range(len(whole)), key=turns.__getitem__)[: total - sum(whole)]:
        whole[index] += 1
    return whole


def in_proportion(total: int, weights: Sequence[int], step: int = 1) -> list[int]:
    """`total` shared by `weights` and rounded in the same way, in multiples of `step` if it is one itself."""
    step = 1 if total % step else step
    steps, all_weights = total // step, sum(weights)
    parts = [divmod(steps * weight, all_weights) for weight in weights]
    whole, remainders = [part for part, _rest in parts], [rest for _part, rest in parts]
    for index in sorted(range(len(parts)), key=remainders.__getitem__, reverse=True)[: steps - sum(whole)]:
        whole[index] += 1
    return [step * part for part in whole]
