"""The price rules. To add one, write its function and give it an entry in `RULES`."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from types import MappingProxyType
from typing import Any, NamedTuple

import numpy as np

from . import inputs
from .balancing import widest_slacks
from .errors import InvalidProblem
from .inputs import Ints
from .lattice import EnvyFreePrices, Prices, balance
from .nodesets import members


class Terms(NamedTuple):
    """What a rule may look at besides the bids."""

    rent: int
    favourite: int | None = None
    floors: Ints | None = None  # only for a rule that is not balanced; the others are fitted to limits afterwards


def maximin(lattice: EnvyFreePrices, terms: Terms) -> Prices:
    return balance(lattice.within_bids, terms.rent)


def maximin_within(lattice: EnvyFreePrices, low: Ints, high: Ints, level: int) -> Ints:
    return lattice.greatest(np.clip(lattice.own_bids + level, low, high))


def min_max_rent(lattice: EnvyFreePrices, terms: Terms) -> Prices:
    return balance(lattice.greatest(np.zeros_like(lattice.own_bids)), terms.rent)


def min_max_rent_within(lattice: EnvyFreePrices, low: Ints, high: Ints, level: int) -> Ints:
    return lattice.greatest(np.clip(level, low, high))


def max_min_rent(lattice: EnvyFreePrices, terms: Terms) -> Prices:
    return balance(lattice.least(np.zeros_like(lattice.own_bids)), terms.rent)


def max_min_rent_within(lattice: EnvyFreePrices, low: Ints, high: Ints, level: int) -> Ints:
    return lattice.least(np.clip(level, low, high))


def favour(lattice: EnvyFreePrices, terms: Terms) -> Prices:
    assert terms.favourite is not None
    return balance(lattice.distances_to(lattice.assignment[terms.favourite]), terms.rent)


def average_discount(lattice: EnvyFreePrices, terms: Terms) -> Prices:
    # Column k of the distances favours the holder of room k.
    return balance([sum(row) for row in lattice.distances.tolist()], terms.rent, lattice.size)


def lowest_prices(lattice: EnvyFreePrices, rent: int) -> Prices:
    """Each room's price when its holder is favoured. Together they fall short of the rent."""
    return Prices([rent - sum(column) for column in lattice.distances.T.tolist()], lattice.size)


def least_gain(lattice: EnvyFreePrices, terms: Terms) -> Prices:
    lowest = lowest_prices(lattice, terms.rent)
    return balance(lowest.numerators, terms.rent, lowest.denominator)


def groups_of_people(lattice: EnvyFreePrices) -> list[tuple[int, ...]]:
    """The indifference components as people, in the order of their first members."""
    holders = lattice.holders.tolist()
    return sorted(tuple(sorted(holders[room] for room in members(rooms))) for rooms in lattice.components)


def fewest_manipulators(lattice: EnvyFreePrices, terms: Terms) -> Prices:
    largest = max(groups_of_people(lattice), key=len)
    return favour(lattice, Terms(terms.rent, favourite=largest[0]))


def robust(lattice: EnvyFreePrices, terms: Terms) -> Prices:
    prices = widest_slacks(lattice.margins)
    return balance(prices.numerators, terms.rent, prices.denominator)


def strategy_proof(lattice: EnvyFreePrices, terms: Terms) -> Prices:
    return Prices(lattice.least(np.zeros_like(lattice.own_bids) if terms.floors is None else terms.floors).tolist())


# What a rule cares about, for choosing among hand-outs of equal total. Lists compare in order, and greater is better.
Measure = Callable[[EnvyFreePrices, Prices, Terms], list[int]]  # in units of one over the prices' denominator


def surpluses(lattice: EnvyFreePrices, prices: Prices, terms: Terms) -> list[int]:
    bids = lattice.own_bids.tolist()
    return sorted(bid * prices.denominator - price for bid, price in zip(bids, prices.numerators, strict=True))


def savings(lattice: EnvyFreePrices, prices: Prices, terms: Terms) -> list[int]:
    return sorted(-price for price in prices.numerators)


def rents(lattice: EnvyFreePrices, prices: Prices, terms: Terms) -> list[int]:
    return sorted(prices.numerators)


def saving_of_favourite(lattice: EnvyFreePrices, prices: Prices, terms: Terms) -> list[int]:
    assert terms.favourite is not None
    return [-prices.numerators[lattice.assignment[terms.favourite]]]


def honesty(lattice: EnvyFreePrices, prices: Prices, terms: Terms) -> list[int]:
    """Minus each person's gain from lying, times the number of people."""
    lowest = lowest_prices(lattice, terms.rent).numerators
    pairs = zip(lowest, prices.numerators, strict=True)
    return sorted(least * prices.denominator - price * lattice.size for least, price in pairs)


def largest_group(lattice: EnvyFreePrices, prices: Prices, terms: Terms) -> list[int]:
    return [max(map(len, groups_of_people(lattice))) * prices.denominator]


def slacks(lattice: EnvyFreePrices, prices: Prices, terms: Terms) -> list[int]:
    paid, scale = prices
    margins = enumerate(lattice.margins.tolist())
    return sorted(margin * scale - paid[r] + paid[j] for r, row in margins for j, margin in enumerate(row) if j != r)


@dataclass(frozen=True)
class Rule:
    """A way to choose among envy-free prices. `name` and `summary` are for housemates, and marked for translation."""

    id: str
    name: str
    summary: str
    source: str
    balanced: bool = True  # the prices add up to the rent
    needs_favourite: bool = False
    max_people: int | None = None  # where it gets slow; advice for applications, not enforced here
    prices: Callable[[EnvyFreePrices, Terms], Prices] = field(kw_only=True, repr=False)
    # Envy-free prices between two bounds that rise with a level, if the rule keeps its meaning under limits.
    within: Callable[[EnvyFreePrices, Ints, Ints, int], Ints] | None = field(default=None, kw_only=True, repr=False)
    measure: Measure = field(default=surpluses, kw_only=True, repr=False)
    needs_distances: bool = field(default=False, kw_only=True)  # ruled-out rooms can make them infinite

    @property
    def refuses(self) -> frozenset[str]:
        """The arguments of `solve_house` that would undo the rule's guarantee."""
        undoing = "extra_bids", "whole_room_bids", "ceilings", "budgets", "unit", "stay"
        return frozenset(() if self.balanced else undoing)

    @property
    def survives_limits(self) -> bool:
        """Whether the rule's own claim still holds when a limit moves its prices."""
        return self.within is not None or not self.balanced


def gettext_noop(message: str) -> str:
    """Mark a message for translation tools, without depending on any."""
    return message


_RULES = (
    Rule(
        "maximin",
        gettext_noop("Best for the worst off"),
        gettext_noop("Whoever gets the smallest bargain, compared with their own bid, gets as big a one as possible."),
        "Haake, Raith and Su 2000 (ex-ante payments); Gal, Mash, Procaccia and Zick 2017",
        prices=maximin,
        within=maximin_within,
    ),
    Rule(
        "min-max-rent",
        gettext_noop("Keep the highest rent low"),
        gettext_noop("The most expensive room costs as little as it can without anyone wanting to swap."),
        "Haake, Raith and Su 2000 (ex-post payments)",
        prices=min_max_rent,
        within=min_max_rent_within,
        measure=savings,
    ),
    Rule(
        "max-min-rent",
        gettext_noop("Keep the lowest rent high"),
        gettext_noop("The cheapest room costs as much as it can without anyone wanting to swap."),
        "Āzacis 2005; Abdulkadiroğlu, Sönmez and Ünver 2004",
        prices=max_min_rent,
        within=max_min_rent_within,
        measure=rents,
    ),
    Rule(
        "favour",
        gettext_noop("Favour one person"),
        gettext_noop("One person you choose pays as little as they can without anyone wanting to swap."),
        "Andersson and Ehlers 2021 (agent-k-linked allocations)",
        needs_favourite=True,
        prices=favour,
        measure=saving_of_favourite,
        needs_distances=True,
    ),
    Rule(
        "average-discount",
        gettext_noop("Average of everyone's best case"),
        gettext_noop("Work out the best rents for each person in turn, then take the average."),
        "Haake, Raith and Su 2000 (average discount method)",
        prices=average_discount,
        needs_distances=True,
    ),
    Rule(
        "least-gain",
        gettext_noop("Least to gain by lying"),
        gettext_noop("The most that anyone could save by lying is as small as possible, and the same for everyone."),
        "Andersson and Ehlers 2021",
        prices=least_gain,
        measure=honesty,
        needs_distances=True,
    ),
    Rule(
        "fewest-manipulators",
        gettext_noop("Fewest who gain by lying"),
        gettext_noop("As few people as possible could save anything by lying."),
        "Andersson and Ehlers 2021",
        prices=fewest_manipulators,
        measure=largest_group,
        needs_distances=True,
    ),
    Rule(
        "robust",
        gettext_noop("Safest if bids are a little off"),
        gettext_noop("Everyone prefers their own room by as wide a margin as possible, in case they misjudged a bid."),
        "Peters, Procaccia and Zhu 2022 (lexislack)",
        max_people=50,
        prices=robust,
        measure=slacks,
        needs_distances=True,
    ),
    Rule(
        "strategy-proof",
        gettext_noop("Lying never pays"),
        gettext_noop("Nobody can gain by lying alone, but the rents may add up to more or less than the total."),
        "Leonard 1983; Shioura, Sun and Yang 2006",
        balanced=False,
        prices=strategy_proof,
    ),
)

RULES: Mapping[str, Rule] = MappingProxyType({rule.id: rule for rule in _RULES})


def read_rule(rule: Any, favourite: Any, people: int) -> tuple[Rule, int | None]:
    """The rule of this id, and its favourite. A rule that needs none ignores one."""
    if not isinstance(rule, str) or rule not in RULES:
        raise InvalidProblem("rule", "unknown-rule", f"expected one of {', '.join(RULES)}")
    if favourite is not None:
        return RULES[rule], inputs.index(favourite, "favourite", people)
    if RULES[rule].needs_favourite:
        raise InvalidProblem("favourite", "favourite-missing", f"the rule {rule} needs a person to favour")
    return RULES[rule], None
