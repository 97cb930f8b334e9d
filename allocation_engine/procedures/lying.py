"""The lie that wins a person their whole manipulation gain (Andersson and Ehlers)."""

from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction

from .. import inputs
from ..inputs import Table
from ..lattice import EnvyFreePrices
from ..rules import Terms, favour, read_rule
from ..ties import break_ties


@dataclass(frozen=True)
class Lie:
    """False bids for one person, and what comes of them while the others tell the truth."""

    person: int
    bids: tuple[int, ...]  # their new row
    assignment: tuple[int, ...]  # efficient by the false bids and by the true ones; the liar keeps their room
    exact_prices: tuple[Fraction, ...]  # per room, by the rule
    gain: Fraction  # how much less the liar pays
    most: Fraction  # their entry of `manipulation_gains`


def gaining_lie(
    values: Table, rent: int, person: int, rule: str = "maximin", favourite: int | None = None, *, margin: int = 1
) -> Lie | None:
    """Bids with which `person` gains what `manipulation_gains` says that they can, with no limits set.

    They bid the prices that favour them most, less a constant. That leaves no other prices envy-free, so every
    balanced rule must choose these. It also ties them between all rooms, and the tie may give them one that they
    truly like less. So they bid `margin` less for each room but their own.

    With a `margin` of 0 the gain is exactly the most, at the assignment returned. With a `margin` of 1 they are sure
    of their room, and the gain is within one minor unit of the most; under `maximin` it is still exactly the most.

    Returns
    -------
    Lie or None
        None if these bids gain nothing, as under `strategy-proof` or for somebody who is favoured already.

    References
    ----------
    Andersson and Ehlers 2021, fact 3 and equation 3.

    Examples
    --------
    >>> lie = gaining_lie([[15, 18], [6, 22]], 20, 0)
    >>> lie.bids, [str(price) for price in lie.exact_prices], str(lie.gain)
    ((2, 17), ['2', '18'], '9/2')
    """
    truth, rent = inputs.square_table(values), inputs.whole(rent, "rent")
    person, margin = inputs.index(person, "person", len(truth)), inputs.whole(margin, "margin", least=0)
    chosen, favourite = read_rule(rule, favourite, len(truth))
    if not chosen.balanced:
        return None
    honest, terms = break_ties(EnvyFreePrices(truth)), Terms(rent, favourite)
    room = honest.assignment[person]
    best = favour(honest, Terms(rent, person))

    # The constant is about 0, or as much as makes the liar seem the worst off, whom `maximin` serves first.
    prices = best.rounded_down()
    surpluses = [bid - price for bid, price in zip(honest.own_bids.tolist(), prices, strict=True)]
    level = min([0, *surpluses[:room], *surpluses[room + 1 :]])
    row = tuple(price + level - margin * (at != room) for at, price in enumerate(prices))

    announced = truth.copy()
    announced[person] = row
    after = chosen.prices(EnvyFreePrices(announced, honest.assignment), terms).fractions()
    paid = chosen.prices(honest, terms).fractions()[room]
    if after[room] >= paid:
        return None
    return Lie(person, row, tuple(honest.assignment), after, paid - after[room], paid - best.fractions()[room])
