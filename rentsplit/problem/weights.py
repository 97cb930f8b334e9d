"""Weights as a house keeps them: proportions, from which no income can be read."""

from collections.abc import Sequence
from decimal import Decimal
from fractions import Fraction
from math import lcm

MILLION = 1_000_000
_SIMPLE = 1000  # a ratio in numbers this small, such as 1 : 2, stays exact


def proportions(weights: Sequence[Decimal | int | None]) -> tuple[int | None, ...]:
    """In millionths of their sum. Proportions given again come back as they are."""
    given = [Fraction(weight) for weight in weights if weight is not None]
    total = sum(given, Fraction())
    if abs(total - MILLION) < _SIMPLE and all(weight.denominator == 1 for weight in given):
        return tuple(None if weight is None else int(weight) for weight in weights)
    pieces = lcm(*((weight / total).denominator for weight in given))
    scale = MILLION - MILLION % pieces if pieces <= _SIMPLE else MILLION
    return tuple(None if weight is None else max(round(Fraction(weight) / total * scale), 1) for weight in weights)
