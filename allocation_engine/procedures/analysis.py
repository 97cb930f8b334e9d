"""Facts about a table of bids: how far each rent can range, who is tied with whom, and what lying could gain."""

from __future__ import annotations

from fractions import Fraction

from .. import inputs
from ..inputs import Table
from ..lattice import EnvyFreePrices
from ..rules import Terms, groups_of_people, lowest_prices, read_rule


def rent_ranges(values: Table, rent: int) -> tuple[tuple[Fraction, Fraction], ...]:
    """Per room, the lowest and the highest price among all envy-free prices that add up to `rent`.

    Returns
    -------
    tuple of (Fraction, Fraction)
        A room is at its lowest when its holder is favoured. No limits are set.

    References
    ----------
    Andersson and Ehlers 2021, facts 1 and 2.

    Examples
    --------
    >>> [(str(low), str(high)) for low, high in rent_ranges([[15, 18], [6, 22]], 20)]
    [('2', '17/2'), ('23/2', '18')]
    """
    bids, rent = inputs.square_table(values), inputs.whole(rent, "rent")
    lattice = EnvyFreePrices(bids)
    highest = (Fraction(rent + sum(row), lattice.size) for row in lattice.distances.tolist())
    return tuple(zip(lowest_prices(lattice, rent).fractions(), highest, strict=True))


def manipulation_gains(
    values: Table, rent: int, rule: str = "maximin", favourite: int | None = None
) -> tuple[Fraction, ...]:
    """Per person, the most that they could gain by lying while the others tell the truth, with no limits set.

    Under any balanced envy-free rule a liar can get as close as they like to the split that favours them, and no
    further.

    Returns
    -------
    tuple of Fraction
        Their price less their price under `favour`; 0 under `strategy-proof`. `gaining_lie` gives the bids.

    References
    ----------
    Andersson and Ehlers 2021, equation 3.

    Examples
    --------
    >>> [str(gain) for gain in manipulation_gains([[15, 18], [6, 22]], 20, rule="least-gain")]
    ['13/4', '13/4']
    """
    bids, rent = inputs.square_table(values), inputs.whole(rent, "rent")
    chosen, favourite = read_rule(rule, favourite, len(bids))
    if not chosen.balanced:
        return (Fraction(0),) * len(bids)
    lattice = EnvyFreePrices(bids)
    prices = chosen.prices(lattice, Terms(rent, favourite)).fractions()
    lowest = lowest_prices(lattice, rent).fractions()
    return tuple(prices[room] - lowest[room] for room in lattice.assignment)


def indifference_components(values: Table) -> tuple[tuple[int, ...], ...]:
    """The groups of people who trade rooms among the efficient assignments. They do not depend on the prices.

    Returns
    -------
    tuple of tuple of int
        Each group in rising order, and the groups in the order of their first members.

    References
    ----------
    Andersson and Ehlers 2021, definition 2.

    Examples
    --------
    >>> indifference_components([[5, 10, 15], [5, 10, 0], [0, 10, 20]])
    ((0, 1), (2,))
    """
    return tuple(groups_of_people(EnvyFreePrices(inputs.square_table(values))))
