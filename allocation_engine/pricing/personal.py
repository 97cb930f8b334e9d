"""Personal parts: amounts that follow the person and not the room, and so leave a split envy-free."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from math import ceil
from typing import Any

from .. import inputs
from ..errors import InvalidProblem
from ..inputs import Bounds
from .apportioning import largest_remainders, read_common_rent


@dataclass(frozen=True)
class PersonalParts:
    """What each person pays on top of any room. The amounts add up to 0, and are multiples of `unit`."""

    amounts: tuple[int, ...]
    least_rents: tuple[int | None, ...]  # where a negative amount stops; None: nowhere
    unit: int = 1

    def on_top_of(self, rents: Sequence[int]) -> tuple[int, ...]:
        """The parts that go with these rents. Where a negative one stops, the positive ones shrink in proportion.

        >>> PersonalParts((-500, 400, 100), (0, 0, 0)).on_top_of([300, 700, 800])
        (-300, 240, 60)
        """
        if not any(self.amounts):
            return self.amounts
        stopped = [
            stopped_part(amount, rent, least, self.unit)
            for amount, rent, least in zip(self.amounts, rents, self.least_rents, strict=True)
        ]
        given, asked = -sum(part for part in stopped if part < 0), sum(part for part in stopped if part > 0)
        return tuple(
            largest_remainders([Fraction(x * given, asked) if x > 0 else Fraction(x) for x in stopped], self.unit)
        )

    def against(self, budgets: Sequence[int | None]) -> tuple[int, ...]:
        """What of each amount counts against a budget. One below the least rent is met only by a room as cheap."""
        rows = zip(self.amounts, self.least_rents, budgets, strict=True)
        return tuple(
            x if least is None or budget is None or budget >= least else max(x, 0) for x, least, budget in rows
        )


def stopped_part(amount: int, rent: int, least: int | None, unit: int = 1) -> int:
    """As much of `amount` as takes `rent` no lower than `least`."""
    return amount if least is None else max(amount, -(max(rent - least, 0) // unit * unit))


def personal_parts(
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
) -> PersonalParts:
    """The personal parts of a house, for `solve_house` or for any other split. They depend on no bid.

    Parameters
    ----------
    heads
        Per person; 1 for a single.
    weights, by_weight
        Per person a positive number, such as an income, or None. At `by_weight` = 100, those with a weight pay for
        equal rooms in proportion to it; at 0 it does not count.
    nights
        Per guest of a holiday, which is weighed by heads times nights. It does not go with `weights`.
    agreed
        Per person, how much more they pay than another would in their place.

    The other parameters are those of `solve_house`. Whoever keeps a room has no part.

    Returns
    -------
    PersonalParts
        A negative part stops where the rent reaches 0, or half of a guest's even share by nights.

    Examples
    --------
    >>> personal_parts(1800, [1, 1, 1], weights=[1, 2, 3]).amounts
    (-300, 0, 300)
    >>> personal_parts(1800, [1, 1, 1], nights=[6, 6, 3])
    PersonalParts(amounts=(120, 120, -240), least_rents=(360, 360, 180), unit=1)
    """
    rent, unit, size = (
        inputs.whole(rent, "rent"),
        inputs.whole(unit, "unit", least=1),
        len(inputs.sequence(heads, "heads")),
    )
    heads, common_rent = inputs.counts(heads, "heads", size), read_common_rent(common_rent, rent)
    paid = {
        person: inputs.whole(inputs.sequence(terms, "kept", 2)[1], "kept")
        for person, terms in enumerate(() if kept is None else inputs.sequence(kept, "kept", size))
        if terms is not None
    }
    weighed, more = _read_weights(weights, size), inputs.bounds(agreed, "agreed", size) or [None] * size
    for person in paid:
        if person in weighed or more[person]:
            message = "a kept rent is all that its keeper pays; give them no weight and no agreed amount"
            raise InvalidProblem("weights" if person in weighed else "agreed", "keeper", message, person=person)
    if not 0 <= (counted := inputs.number(by_weight, "by_weight") / 100) <= 1:
        raise InvalidProblem("by_weight", "out-of-range", "it is a percentage, from 0 to 100")
    bidders = [person for person in range(size) if person not in paid]
    if nights is not None:
        if weighed:
            raise InvalidProblem("weights", "with-nights", "a holiday is weighed by its nights; leave the weights out")
        stays, counted = inputs.counts(nights, "nights", size), Fraction(1)
        weighed = {person: Fraction(heads[person] * stays[person]) for person in bidders}

    common = {person: Fraction(common_rent * heads[person], sum(heads)) for person in bidders}
    rest = rent - sum(paid.values()) - sum(common.values())
    even = {person: common[person] + Fraction(rest, len(bidders)) for person in bidders}
    per_weight = Fraction(sum(even[person] for person in weighed), sum(weighed.values()) or 1)
    mean = Fraction(sum(amount or 0 for amount in more), len(bidders) or 1)
    exact = [Fraction() if person in paid else (more[person] or 0) - mean for person in range(size)]
    least: list[int | None] = [0 if rent > 0 else None] * size  # of a sum to share out, everyone is paid
    for person, weight in weighed.items():
        exact[person] += counted * (per_weight * weight - even[person])
        if nights is not None and rent > 0:
            least[person] = ceil(per_weight * weight / 2 / unit) * unit
    return PersonalParts(tuple(largest_remainders(exact, unit)), tuple(least), unit)


def _read_weights(value: Any, size: int) -> dict[int, Fraction]:
    given = enumerate(() if value is None else inputs.sequence(value, "weights", size))
    weights = {person: inputs.number(x, "weights", f"entry {person}") for person, x in given if x is not None}
    for person, weight in weights.items():
        if weight <= 0:
            raise InvalidProblem("weights", "too-small", "a weight must be above 0, or None", person=person)
    return weights


def read_personal(value: Any, people: int, keepers: Sequence[int], unit: int) -> PersonalParts:
    if value is None:
        return PersonalParts((0,) * people, (None,) * people)
    if not isinstance(value, PersonalParts):
        raise InvalidProblem("personal", "not-personal-parts", "expected what personal_parts returns")
    amounts = tuple(inputs.whole(x, "personal") for x in inputs.sequence(value.amounts, "personal", people))
    least = inputs.bounds(value.least_rents, "personal", people) or [None] * people
    step = inputs.whole(value.unit, "personal", "its unit", least=1)
    if sum(amounts) or any(amounts[person] for person in keepers):
        raise InvalidProblem("personal", "not-balanced", "the parts of those who bid must add up to 0")
    if step % unit or any(amount % step for amount in amounts):
        raise InvalidProblem("personal", "not-a-multiple", "the parts must be multiples of the unit")
    return PersonalParts(amounts, tuple(least), step)
