"""Rents by floor area. This is a convention that needs no bids, and it promises nothing about envy."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from typing import Any, TypeAlias

from .. import inputs
from ..errors import InvalidProblem
from .apportioning import largest_remainders, read_common_rent

Number: TypeAlias = int | float | Decimal | Fraction


@dataclass(frozen=True)
class SizePrices:
    """The parts of a rent by size. The tuples per person are empty unless everyone's room was given."""

    common_rent: int  # with `prices`, it adds up to the rent
    prices: tuple[int, ...]  # per room, for all of its beds together; 0 for a room that nobody has
    exact_common_rent: Fraction
    exact_prices: tuple[Fraction, ...]
    bundle_rents: tuple[int, ...] = ()  # per person, for the room
    common_shares: tuple[int, ...] = ()
    rents: tuple[int, ...] = ()  # both parts
    exact_rents: tuple[Fraction, ...] = ()


def prices_by_size(
    sizes: Sequence[Number],
    rent: int,
    *,
    adjusts: Sequence[Number | None] | None = None,
    home_size: Number | None = None,
    common_rent: int | None = None,
    rooms: Sequence[int] | None = None,
    heads: Sequence[int] | None = None,
    unit: int = 1,
) -> SizePrices:
    """Share a common part by heads, and the rest among the rooms in use in proportion to `size * (100 + adjust)`.

    Parameters
    ----------
    sizes
        The area of each room, in any one unit.
    adjusts
        Per room, a percentage above -100 for its features: 10 for a balcony, say. None is 0.
    home_size, common_rent
        The common part is `common_rent` if given; else the part of the rent for the area of the home that is in no
        room; else half of the rent.
    rooms, heads
        The room and the number of heads of each person. People in one room share its part equally. Without `rooms`,
        every room is taken to be in use.
    unit
        What each person pays is a multiple of this, and so must the rent be. Without `rooms` the rooms' parts are,
        but for one that takes the odd part of a `common_rent` that is not.

    Returns
    -------
    SizePrices

    References
    ----------
    The convention is after Splitwise's rent calculator.

    Examples
    --------
    >>> prices_by_size([10, 20], 1200).prices
    (200, 400)
    >>> prices_by_size([10, 20], 1200, home_size=60, adjusts=[0, -25], rooms=[0, 1], heads=[1, 2]).rents
    (440, 760)
    """
    rent, unit = inputs.whole(rent, "rent"), inputs.whole(unit, "unit", least=1)
    if rent % unit:
        raise InvalidProblem("unit", "not-a-multiple", "the rent must be a multiple of the unit")
    areas = [_above(size, 0, "sizes", f"entry {at}") for at, size in enumerate(inputs.sequence(sizes, "sizes"))]
    if not areas:
        raise InvalidProblem("sizes", "empty", "there must be at least one room")
    percentages = [0] * len(areas) if adjusts is None else inputs.sequence(adjusts, "adjusts", len(areas))
    weights = [
        area * (100 + _above(0 if adjust is None else adjust, -100, "adjusts", f"entry {at}"))
        for at, (area, adjust) in enumerate(zip(areas, percentages, strict=True))
    ]
    common = _common_part(rent, sum(areas, Fraction()), home_size, common_rent)

    if rooms is None:
        parts = tuple((rent - common) * weight / sum(weights) for weight in weights)
        whole_common = round(common / unit) * unit if common_rent is None else int(common)
        spread = [part + (common - whole_common) / len(parts) for part in parts]
        return SizePrices(whole_common, tuple(largest_remainders(spread, unit)), common, parts)

    held = [inputs.index(room, "rooms", len(areas)) for room in inputs.sequence(rooms, "rooms")]
    if not held:
        raise InvalidProblem("rooms", "empty", "there must be at least one person")
    counts, sharing = inputs.counts(heads, "heads", len(held)), Counter(held)
    in_use = sum(weights[room] for room in sharing)
    parts = tuple((rent - common) * weight / in_use * (room in sharing) for room, weight in enumerate(weights))
    by_heads = [Fraction(count, sum(counts)) for count in counts]
    exact = tuple(common * part + parts[room] / sharing[room] for room, part in zip(held, by_heads, strict=True))

    # What people pay is rounded once. Its room part is what the common share leaves.
    rents = largest_remainders(exact, unit)
    shares = largest_remainders([round(common) * part for part in by_heads])
    for_rooms = tuple(paid - share for paid, share in zip(rents, shares, strict=True))
    prices = [0] * len(areas)
    for room, paid in zip(held, for_rooms, strict=True):
        prices[room] += paid
    return SizePrices(round(common), tuple(prices), common, parts, for_rooms, tuple(shares), tuple(rents), exact)


def _above(value: Any, bound: int, argument: str, what: str = "it") -> Fraction:
    number = inputs.number(value, argument, what)
    if isinstance(value, float):
        number = Fraction(repr(float(value)))  # as it was typed, so that 0.1 and 0.2 fit in a home of 0.3
    if number <= bound:
        raise InvalidProblem(argument, "too-small", f"{what} must be above {bound}")
    return number


def _common_part(rent: int, in_rooms: Fraction, home_size: Any, common_rent: Any) -> Fraction:
    home = None if home_size is None else _above(home_size, 0, "home_size")
    if home is not None and home < in_rooms:
        raise InvalidProblem("home_size", "too-small", "the home must be at least as large as its rooms together")
    if common_rent is not None:
        return Fraction(read_common_rent(common_rent, rent))
    return Fraction(rent, 2) if home is None else rent * (1 - in_rooms / home)
