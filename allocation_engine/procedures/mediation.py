"""Haake, Raith and Su's compensation procedure, as steps that people can follow by hand."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Literal

import numpy as np

from .. import inputs
from ..errors import InvalidProblem
from ..inputs import Ints, Table
from ..lattice import EnvyFreePrices
from ..ties import break_ties

StepKind = Literal["start", "round", "trade", "share"]


@dataclass(frozen=True)
class MediationStep:
    """The state after one step. Amounts are ints, but for Fractions in the last step, which shares the leftover."""

    kind: StepKind
    assignment: tuple[int, ...]  # room per person
    discounts: tuple[int | Fraction, ...]  # per person: the sum of `added` so far
    added: tuple[int | Fraction, ...]  # per person; negative when a trade takes discounts back, or a cost is shared
    envies: tuple[int | None, ...]  # per person: whom they were compensated for envying in this step
    cycle: tuple[int, ...]  # in a trade, each of these people takes the room of the next
    prices: tuple[int | Fraction, ...]  # per room


@dataclass(frozen=True)
class Mediation:
    assignment: tuple[int, ...]
    discounts: tuple[int, ...]  # per person, before the leftover is shared
    exact_prices: tuple[Fraction, ...]  # per room
    leftover: int  # what the payments exceed the rent by once nobody envies; negative for a cost
    steps: tuple[MediationStep, ...]


def mediate(values: Table, rent: int, payments: str = "ex-ante", start: Sequence[int] | None = None) -> Mediation:
    """Remove envy by rounds of discounts, then share what is left over equally.

    With `payments="ex-ante"` everyone starts by paying their own bid, and the procedure ends at the prices of
    `maximin`. With `"ex-post"` everyone starts by paying nothing, and it ends at those of `min-max-rent`. `start` is
    a room per person, by default the assignment of `solve`. If it is not efficient, the rounds run into a cycle of
    envy: its people trade rooms, all discounts are returned, and the rounds begin again.

    Returns
    -------
    Mediation
        The outcome, and a `MediationStep` for the start, each round, each trade and the final sharing.

    References
    ----------
    Haake, Raith and Su 2000, sections 3, 5 and 6.

    Examples
    --------
    >>> mediate([[50, 20, 10, 20], [60, 40, 15, 10], [0, 40, 25, 35], [50, 35, 10, 30]], 100).discounts
    (0, 10, 10, 5)
    """
    bids = inputs.square_table(values)
    rent = inputs.whole(rent, "rent")
    if not isinstance(payments, str) or payments not in ("ex-ante", "ex-post"):
        raise InvalidProblem("payments", "unknown-payments", "expected ex-ante or ex-post")
    size = len(bids)
    people = np.arange(size)
    rooms = np.array(
        break_ties(EnvyFreePrices(bids)).assignment if start is None else inputs.permutation(start, "start", size)
    )
    discounts = np.zeros(size, dtype=np.int64)
    nobody = (None,) * size
    steps = []

    def paid() -> Ints:
        return (bids[people, rooms] if payments == "ex-ante" else 0) - discounts

    def record(kind: StepKind, added: Ints, envies: Sequence[int | None] = nobody, cycle: Sequence[int] = ()) -> None:
        assignment, totals, now, prices = (
            tuple(row.tolist()) for row in (rooms, discounts, added, paid()[rooms.argsort()])
        )
        steps.append(MediationStep(kind, assignment, totals, now, tuple(envies), tuple(cycle), prices))

    record("start", discounts)
    arrows: dict[int, int] = {}  # whom each person envies most, or did until they were compensated
    while True:
        assessments = bids[:, rooms] - paid()
        envy = assessments.max(axis=1) - assessments.diagonal()
        if not envy.any():
            break
        content = envy == 0
        # Among equally envied people, point at one who is content: that envy can be settled now.
        targets = ((assessments == assessments.max(axis=1)[:, None]) * (1 + content)).argmax(axis=1)
        arrows.update((person, int(targets[person])) for person in np.flatnonzero(envy).tolist())

        if cycle := _find_cycle(arrows):
            rooms[cycle] = rooms[[arrows[person] for person in cycle]]
            returned, discounts, arrows = discounts, np.zeros_like(discounts), {}
            record("trade", -returned, cycle=cycle)
        else:
            added = envy * content[targets]
            discounts = discounts + added
            record("round", added, [arrows[person] if added[person] else None for person in range(size)])

    last = steps[-1]
    leftover = sum(paid().tolist()) - rent
    share = Fraction(leftover, size)
    prices = tuple(price - share for price in last.prices)
    totals = tuple(discount + share for discount in last.discounts)
    steps.append(MediationStep("share", last.assignment, totals, (share,) * size, nobody, (), prices))
    return Mediation(last.assignment, tuple(discounts.tolist()), prices, leftover, tuple(steps))


def assessment_matrix(
    values: Table, assignment: Sequence[int], prices: Sequence[int | Fraction]
) -> tuple[tuple[int | Fraction, ...], ...]:
    """What each person makes of each person's deal: their bid for that person's room, less its price.

    Give it the `assignment` and the `prices` of a `MediationStep` for the table that a mediator would show then.

    Returns
    -------
    tuple of tuple
        A row for the person who assesses and a column for the person assessed. Nobody envies when each entry of the
        diagonal is the greatest of its row.

    References
    ----------
    Haake, Raith and Su 2000, equation 1 and tables 2 to 4.

    Examples
    --------
    >>> assessment_matrix([[15, 18], [6, 22]], [0, 1], [15, 22])
    ((0, -4), (-9, 0))
    """
    bids = inputs.square_table(values)
    rooms = inputs.permutation(assignment, "assignment", len(bids))
    # Discounts add up along a chain of envy, so a step's prices may pass the bound on amounts.
    exact = [
        price if type(price) in (int, Fraction) else inputs.number(price, "prices", f"entry {at}")
        for at, price in enumerate(inputs.sequence(prices, "prices", len(bids)))
    ]
    return tuple(tuple(row[room] - exact[room] for room in rooms) for row in bids.tolist())


def _find_cycle(arrows: dict[int, int]) -> list[int]:
    """A cycle of arrows, from its first person on; empty if there is none."""
    seen: set[int] = set()
    for person in sorted(arrows):
        path = []
        while person in arrows and person not in seen:
            seen.add(person)
            path.append(person)
            person = arrows[person]
        if person in path:
            cycle = path[path.index(person) :]
            lead = cycle.index(min(cycle))
            return cycle[lead:] + cycle[:lead]
    return []
