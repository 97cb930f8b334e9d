"""Haake, Raith and Su's general model: any bid on any set of objects, and any restriction that holds for all alike."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cache
from itertools import groupby
from typing import Any, TypeAlias

import numpy as np

from .. import inputs
from ..errors import Infeasible, InvalidProblem
from ..graphs import best_matching
from ..inputs import Bounds, Ints
from ..nodesets import members
from ..rules import read_rule
from ..split import Split, solve
from .analysis import indifference_components, manipulation_gains

Bundle: TypeAlias = frozenset[int]
Valuation: TypeAlias = Callable[[Bundle], int] | Mapping[Bundle, int]

MAX_PEOPLE = 20
MAX_BUNDLINGS = 120_000  # ways to group the objects: any 10 objects, 12 among three people, or 17 between two
MAX_PRICED = 1_000  # of those, how many are tried against the limits


@dataclass(frozen=True)
class BundleSplit:
    """What each person gets and pays. Every tuple has an entry per person."""

    bundles: tuple[Bundle, ...]
    rents: tuple[int, ...]
    exact_rents: tuple[Fraction, ...]
    max_envy: int  # at `rents`
    values: tuple[tuple[int, ...], ...] = field(repr=False)  # [i][j]: i's bid for j's bundle. As secret as the bids
    forgone: int  # how much more the best hand-out is worth, where the limits ruled it out
    limits_bind: bool
    claim_holds: bool
    exhausted: bool  # the search stopped with hand-outs of this total left untried
    over_budget: bool = False  # this is the `closest` split of an `Infeasible`


def solve_bundles(
    bids: Sequence[Valuation],
    objects: int,
    rent: int,
    *,
    allowed: Callable[[Bundle], bool] | None = None,
    allowed_together: Callable[[tuple[Bundle, ...]], bool] | None = None,
    rule: str = "maximin",
    floors: Bounds = None,
    ceilings: Bounds = None,
    budgets: Bounds = None,
    max_compensation: int | None = None,
    avoid_negative: bool = False,
    favourite: int | None = None,
    unit: int = 1,
) -> BundleSplit:
    """Hand out every object for the greatest sum of bids, and price the bundles so that nobody envies.

    Envy-freeness needs the bundles to be well assigned, not well made. So if the best hand-out does not fit the
    limits, the others are tried by falling total. Among those of equal total, one without a negative rent is
    preferred under `avoid_negative`, then the best by the rule's own measure.

    Parameters
    ----------
    bids
        Per person, a function or a mapping from a frozenset of objects to their bid for it. Only allowed sets are
        asked for. A mapping may leave out the empty set, which is then worth 0.
    objects
        How many there are; they count from 0. Up to 10 among 20 people, 12 among three, or 17 between two.
    allowed
        Whether a set may be somebody's bundle. It is asked about the empty set too.
    allowed_together
        Whether these bundles, one for each person but in no person's order, may be handed out together.
    floors, ceilings
        Per object; they bound the rent of the bundle that holds it.

    The other parameters are those of `solve`. The rule `strategy-proof` is refused.

    Returns
    -------
    BundleSplit

    Raises
    ------
    InvalidProblem
        For malformed input, too many objects, or restrictions that no hand-out meets.
    Infeasible
        If none of the first 1,000 hand-outs fits the limits. `exhausted` says that there were more.

    References
    ----------
    Haake, Raith and Su 2000, section 2.

    Examples
    --------
    A table (0) and its chairs (1) are worth more together to the first person. There is also a piano (2).

    >>> def first(held):
    ...     return 10 * len(held) + 50 * ({0, 1} <= held)
    >>> split = solve_bundles([first, lambda held: 25 * len(held)], 3, 60)
    >>> [sorted(bundle) for bundle in split.bundles], split.rents
    ([[0, 1], [2]], (53, 7))
    """
    bids = inputs.sequence(bids, "bids")
    people, objects = len(bids), inputs.whole(objects, "objects", least=1)
    rent = inputs.whole(rent, "rent")
    _refuse_past_size(people, objects)
    chosen, favourite = read_rule(rule, favourite, people)
    if not chosen.balanced:
        raise InvalidProblem("rule", "rule-refuses", f"making bundles would undo the guarantee of the rule {rule}")
    lowest, highest = inputs.bounds(floors, "floors", objects), inputs.bounds(ceilings, "ceilings", objects)
    for argument, restriction in (("allowed", allowed), ("allowed_together", allowed_together)):
        if restriction is not None and not callable(restriction):
            raise InvalidProblem(argument, "not-a-function", "expected a function")

    hand_outs = _HandOuts(bids, objects, allowed, allowed_together)
    ranked = hand_outs.by_falling_total()

    def priced(sets: tuple[int, ...]) -> Split:
        least, most = _tightest(lowest, sets, max), _tightest(highest, sets, min)
        return solve(
            hand_outs.table(sets),
            rent,
            rule,
            least,
            most,
            budgets,
            favourite,
            unit,
            max_compensation=max_compensation,
            avoid_negative=avoid_negative,
        )

    def result(total: int, sets: tuple[int, ...], split: Split, exhausted: bool) -> BundleSplit:
        held = list(split.assignment)
        return BundleSplit(
            bundles=tuple(_bundle(sets[at]) for at in held),
            rents=tuple(split.prices[at] for at in held),
            exact_rents=tuple(split.exact_prices[at] for at in held),
            max_envy=split.max_envy,
            values=tuple(map(tuple, hand_outs.table(sets)[:, held].tolist())),
            forgone=ranked[0][0] - total,
            limits_bind=split.limits_bind,
            claim_holds=split.claim_holds,
            exhausted=exhausted,
            over_budget=split.over_budget,
        )

    def demerit(found: tuple[tuple[int, ...], Split]) -> tuple[Any, ...]:
        sets, split = found
        negative = -min(0, *split.prices) if avoid_negative else 0
        return negative, _shortcoming(rule, hand_outs.table(sets), rent, split, favourite)

    exhausted = len(ranked) > MAX_PRICED
    refusals = []
    for total, equals in groupby(ranked[:MAX_PRICED], key=lambda entry: entry[0]):
        fitting = []
        for _, sets in equals:
            try:
                fitting.append((sets, priced(sets)))
            except Infeasible as refusal:
                refusals.append((total, sets, refusal.kind, refusal.closest))
        if fitting:
            return result(total, *min(fitting, key=demerit), exhausted and ranked[MAX_PRICED][0] == total)

    near = [(total, sets, closest) for total, sets, _, closest in refusals if closest]
    if not near:
        raise Infeasible(refusals[0][2], None, exhausted)
    most = inputs.bounds(budgets, "budgets", people) or []
    raise Infeasible("budgets", result(*min(near, key=lambda entry: _overrun(entry[2], most)), exhausted), exhausted)


class _HandOuts:
    """The allowed ways to group the objects into a bundle per person. A set is an int, with one bit per object."""

    def __init__(self, bids: Sequence[Any], objects: int, allowed: Any, allowed_together: Any) -> None:
        if not all(callable(bid) or isinstance(bid, Mapping) for bid in bids):
            raise InvalidProblem("bids", "not-a-function", "expected a function or a mapping for each person")
        self.bids, self.everything, self.allowed_together = bids, (1 << objects) - 1, allowed_together
        self.allows = cache(lambda objects: allowed is None or bool(allowed(_bundle(objects))))
        self.columns: dict[int, list[int]] = {}

    def table(self, sets: tuple[int, ...]) -> Ints:
        """[i, j]: person `i`'s bid for the j-th set."""
        for objects in sets:
            if objects not in self.columns:
                self.columns[objects] = [self._bid(person, _bundle(objects)) for person in range(len(self.bids))]
        return np.array([self.columns[objects] for objects in sets], dtype=np.int64).T

    def _bid(self, person: int, bundle: Bundle) -> int:
        valuation, what = self.bids[person], f"entry {person} for the set {sorted(bundle)}"
        if callable(valuation):
            return inputs.whole(valuation(bundle), "bids", what)
        try:
            return inputs.whole(valuation[bundle], "bids", what)
        except KeyError:
            if bundle:
                raise InvalidProblem("bids", "bid-missing", f"there is no {what}; bid on it or disallow it") from None
            return 0

    def by_falling_total(self) -> list[tuple[int, tuple[int, ...]]]:
        """Each grouping, with the sum of bids when it is assigned efficiently."""
        people = np.arange(len(self.bids))
        ranked = []
        for sets in self._groupings(self.everything, len(people)):
            if self.allowed_together is None or self.allowed_together(tuple(map(_bundle, sets))):
                table = self.table(sets)
                ranked.append((int(table[people, best_matching(table)].sum()), sets))
        if not ranked:
            raise InvalidProblem("allowed", "no-hand-out", "the restrictions leave no way to hand out every object")
        return sorted(ranked, key=lambda entry: -entry[0])

    def _groupings(self, objects: int, count: int) -> Iterator[tuple[int, ...]]:
        """Each way once: the first object goes with any subset of the others, and the rest make one bundle fewer."""
        if not objects or count == 1:
            if self.allows(objects):
                yield (objects,) * count
            return
        others = left_out = objects & (objects - 1)
        while True:
            if self.allows(bundle := objects ^ left_out):
                yield from ((bundle, *rest) for rest in self._groupings(left_out, count - 1))
            if not left_out:
                return
            left_out = (left_out - 1) & others


def _bundle(objects: int) -> Bundle:
    return frozenset(members(objects))


def _refuse_past_size(people: int, objects: int) -> None:
    if not people:
        raise InvalidProblem("bids", "empty", "there must be at least one person")
    if people > MAX_PEOPLE:
        raise InvalidProblem("bids", "too-large", f"there can be at most {MAX_PEOPLE} people")
    ways = [1] + [0] * people  # by the number of bundles that are not empty: Stirling's numbers
    for count in range(objects):
        ways = [0, *(ways[used - 1] + used * ways[used] for used in range(1, people + 1))]
        if sum(ways) > MAX_BUNDLINGS or count == 17:
            message = f"{people} people can have at most {count} objects; for bids that add up, use solve_house"
            raise InvalidProblem("objects", "too-large", message)


def _tightest(limits: list[int | None] | None, sets: tuple[int, ...], pick: Callable[..., Any]) -> Bounds:
    if limits is None:
        return None
    return [pick((limits[at] for at in members(objects) if limits[at] is not None), default=None) for objects in sets]


def _overrun(split: Split, budgets: Sequence[int | None]) -> int:
    pairs = zip(split.assignment, budgets, strict=True)
    return max(split.prices[held] - budget for held, budget in pairs if budget is not None)


def _shortcoming(rule: str, table: Ints, rent: int, split: Split, favourite: int | None) -> Any:
    """What the rule would make small, to compare hand-outs of equal total."""
    prices = split.exact_prices
    offers = [[bid - price for bid, price in zip(row, prices, strict=True)] for row in table.tolist()]
    surpluses = [row[held] for row, held in zip(offers, split.assignment, strict=True)]
    match rule:
        case "min-max-rent":
            return sorted(prices, reverse=True)
        case "max-min-rent":
            return [-price for price in sorted(prices)]
        case "favour":
            assert favourite is not None
            return prices[split.assignment[favourite]]
        case "least-gain":
            return max(manipulation_gains(table, rent, rule))
        case "fewest-manipulators":
            return -max(map(len, indifference_components(table)))
        case "robust":
            return sorted(
                (offer - own for row, own in zip(offers, surpluses, strict=True) for offer in row), reverse=True
            )
        case _:  # `maximin`, and `average-discount`, which has no measure of its own
            return [-surplus for surplus in sorted(surpluses)]
