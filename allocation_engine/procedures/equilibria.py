"""Āzacis's theorem, both ways: the equilibria of `max-min-rent` end at exactly the truly envy-free splits."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

import numpy as np

from .. import inputs
from ..errors import InvalidProblem
from ..inputs import Ints, Table
from ..lattice import EnvyFreePrices
from ..rules import Terms, max_min_rent
from ..ties import break_ties
from .linking import envy_free_slacks, read_prices


@dataclass(frozen=True)
class Deviation:
    """A change to one person's bid for one room that leaves them truly better off."""

    person: int
    room: int  # the room that they envy, and change their bid for
    bids: tuple[Fraction, ...]  # their new row; whole numbers if a step of one minor unit is fine enough
    gain: Fraction


def equilibrium_bids(
    values: Table, prices: Sequence[int | Fraction], *, assignment: Sequence[int] | None = None
) -> tuple[tuple[int, ...], ...]:
    """Bids at which `max-min-rent` gives this envy-free split, and no person or group gains by bidding otherwise.

    Everyone bids the prices plus a constant that rises with the index of their room. Bids are
    whole, so the prices must differ by whole amounts. `assignment` is an efficient one, by default that of `solve`.

    Returns
    -------
    tuple of tuple of int
        A row of bids per person. They are an equilibrium as typed: shifting a row can change how the tie is broken.

    References
    ----------
    Āzacis 2005, lemma 1.

    Examples
    --------
    >>> equilibrium_bids([[15, 18], [6, 22]], [5, 15])
    ((5, 15), (6, 16))
    """
    lattice = break_ties(EnvyFreePrices(inputs.square_table(values)))
    exact = read_prices(prices, "prices", lattice.size)
    envy_free_slacks(lattice, exact, "prices")
    if len({price % 1 for price in exact}) > 1:
        raise InvalidProblem("prices", "not-whole", "the prices must differ by whole amounts; use a smaller minor unit")
    rooms = lattice.assignment if assignment is None else inputs.permutation(assignment, "assignment", lattice.size)
    if sum(lattice.values[np.arange(lattice.size), rooms].tolist()) != sum(lattice.own_bids.tolist()):
        raise InvalidProblem("assignment", "not-efficient", "no prices make this assignment envy-free")
    return tuple(tuple(price // 1 + room for price in exact) for room in rooms)


def profitable_deviation(values: Table, bids: Table, rent: int) -> Deviation | None:
    """How the first person who truly envies can do better, when `max-min-rent` is run on the announced `bids`.

    They raise their bid for the envied room to where they could just win it. If that drives its price up they stay a
    step below, and the others' higher rent lowers theirs; if not, they go a step above and take the room.

    Returns
    -------
    Deviation or None
        None if nobody envies by their true `values`.

    References
    ----------
    Āzacis 2005, lemma 2.

    Examples
    --------
    >>> deviation = profitable_deviation([[15, 18], [6, 22]], [[15, 15], [6, 22]], 20)
    >>> deviation.person, [int(bid) for bid in deviation.bids], str(deviation.gain)
    (0, [15, 30], '15/2')
    """
    truth, announced, rent = inputs.square_table(values), inputs.square_table(bids, "bids"), inputs.whole(rent, "rent")
    size = len(truth)
    if len(announced) != size:
        raise InvalidProblem("bids", "wrong-length", f"expected {size} rows, got {len(announced)}")
    lattice, prices = _outcome(announced, rent, 1)
    for person, row in enumerate(truth.tolist()):
        surpluses = [value - price for value, price in zip(row, prices, strict=True)]
        own, room = lattice.assignment[person], surpluses.index(max(surpluses))
        if surpluses[room] > surpluses[own]:
            break
    else:
        return None

    # The paper's w(B) - w(B without the person and the room): others make way along a shortest path.
    raised = announced.copy()
    raised[person, room] = announced[person, own] + lattice.distances_to(own)[room]
    zeros = np.zeros(size, dtype=np.int64)
    price_rose = EnvyFreePrices(raised, lattice.assignment).least(zeros)[room] > lattice.least(zeros)[room]

    for scale in (1, 2 * size):  # envy is at least 1 / size, and no price moves by more than the step
        if int(np.abs(raised).max()) * scale >= 2**50:
            raise InvalidProblem("bids", "too-large", "the bids are too large for so many people")
        scaled = raised * scale
        scaled[person, room] += -1 if price_rose else 1
        after, new_prices = _outcome(scaled, rent, scale)
        gain = row[after.assignment[person]] - new_prices[after.assignment[person]] - surpluses[own]
        if gain > 0:
            return Deviation(person, room, tuple(Fraction(bid, scale) for bid in scaled[person].tolist()), gain)
    raise ArithmeticError("the deviation gains nothing, against Āzacis's Lemma 2")


def _outcome(scaled_bids: Ints, rent: int, scale: int) -> tuple[EnvyFreePrices, list[Fraction]]:
    lattice = break_ties(EnvyFreePrices(scaled_bids))
    return lattice, [price / scale for price in max_min_rent(lattice, Terms(rent * scale)).fractions()]
