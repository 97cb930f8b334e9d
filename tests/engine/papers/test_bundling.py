"""General bundles against trying every owner for every object."""

import random
from collections import defaultdict
from functools import partial
from itertools import product

import pytest

from allocation_engine import RULES, Infeasible, InvalidProblem, solve, solve_bundles, solve_house
from allocation_engine.procedures import bundling
from tests.engine.reference import envy, random_bids, some

RESTRICTIONS = [
    {},
    {"allowed": bool},
    {"allowed": lambda held: not {0, 1} <= held},
    {"allowed": lambda held: not held or max(held) - min(held) < len(held)},  # neighbouring plots
    {"allowed_together": lambda bundles: max(map(len, bundles)) - min(map(len, bundles)) <= 1},
]


def random_problem(rng):
    people = rng.randint(2, 3)
    draw = partial(rng.randint, *rng.choice([(0, 2), (-5, 30)]))
    return [defaultdict(draw) for _ in range(people)], rng.randint(people, 4), rng.randint(-10, 40)


def hand_outs(bids, objects, allowed=lambda _: True, allowed_together=lambda _: True):
    """Each allowed hand-out, as its total, its bundles and the table of bids for them."""
    for owners in product(range(len(bids)), repeat=objects):
        bundles = tuple(frozenset(at for at in range(objects) if owners[at] == who) for who in range(len(bids)))
        if all(map(allowed, bundles)) and allowed_together(bundles):
            table = [[bid[bundle] for bundle in bundles] for bid in bids]
            yield sum(row[at] for at, row in enumerate(table)), bundles, table


@pytest.mark.parametrize("rule", [rule.id for rule in RULES.values() if rule.balanced])
def test_the_hand_out_is_allowed_has_the_greatest_total_and_leaves_no_envy(rule):
    rng = random.Random(rule)
    for restriction in RESTRICTIONS * 3:
        bids, objects, rent = random_problem(rng)
        split = solve_bundles(bids, objects, rent, rule=rule, favourite=0, **restriction)
        every = {bundles: (total, table) for total, bundles, table in hand_outs(bids, objects, **restriction)}
        total, table = every[split.bundles]
        assert (total, split.forgone) == (max(every.values())[0], 0)
        assert [list(row) for row in split.values] == table
        assert split.exact_rents == solve(table, rent, rule, favourite=0).exact_prices or rule == "fewest-manipulators"
        assert envy(table, range(len(bids)), split.exact_rents) == 0
        assert sum(split.rents) == rent


@pytest.mark.slow
def test_under_limits_it_is_the_best_of_the_greatest_total_that_fits_or_nothing_fits():
    rng, outcomes = random.Random(0), []
    for restriction in RESTRICTIONS * 20:
        bids, objects, rent = random_problem(rng)
        even = rent // len(bids)
        budgets, ceilings = some(rng, len(bids), even - 2, even + 4, 0.8), some(rng, objects, even, even + 9, 0.3)
        fits, overruns = [], []
        for total, bundles, table in hand_outs(bids, objects, **restriction):
            tops = [min((ceilings[at] for at in held if ceilings[at] is not None), default=None) for held in bundles]
            try:
                square = solve(table, rent, ceilings=tops, budgets=budgets)
            except Infeasible as refusal:
                if closest := refusal.closest:
                    paid = [closest.prices[at] for at in closest.assignment]
                    overruns.append(max(p - b for p, b in zip(paid, budgets, strict=True) if b is not None))
            else:
                own = [(row[at], square.exact_prices[at]) for row, at in zip(table, square.assignment, strict=True)]
                fits.append((max(total, sum(bid for bid, _ in own)), sorted(bid - price for bid, price in own)))
        try:
            split = solve_bundles(bids, objects, rent, ceilings=ceilings, budgets=budgets, **restriction)
        except Infeasible as refusal:
            assert not fits
            assert not refusal.exhausted
            if overruns:
                paid = refusal.closest.rents
                assert max(p - b for p, b in zip(paid, budgets, strict=True) if b is not None) == min(overruns)
            outcomes.append("refused")
        else:
            own = [row[at] for at, row in enumerate(split.values)]
            assert (sum(own), sorted(bid - p for bid, p in zip(own, split.exact_rents, strict=True))) == max(fits)
            outcomes.append("lesser" if split.forgone else "best")
    assert min(outcomes.count(kind) for kind in ("refused", "lesser", "best")) >= 4


def test_bids_that_add_up_reach_the_total_of_an_estate():
    rng = random.Random(1)
    for _ in range(20):
        rows = random_bids(rng, 3, 4)
        split = solve_bundles([lambda held, row=row: sum(row[at] for at in held) for row in rows], 4, 10)
        estate = solve_house([[]] * 3, 10, extra_bids=rows)
        assert sum(split.values[i][i] for i in range(3)) == sum(estate.values[i][i] for i in range(3))


def test_among_equal_totals_a_negative_rent_is_avoided():
    def worth(held):
        return 100 * (0 in held) + 90 * (1 in held)

    assert solve_bundles([worth, worth], 2, 50, avoid_negative=True).rents in {(30, 20), (20, 30)}


def test_a_search_that_is_cut_short_says_so(monkeypatch):
    monkeypatch.setattr(bundling, "MAX_PRICED", 2)
    assert solve_bundles([len, len], 3, 10).exhausted
    with pytest.raises(Infeasible) as caught:
        solve_bundles([len, len], 3, 10, budgets=[1, 1])
    assert caught.value.exhausted
    assert caught.value.closest.over_budget


@pytest.mark.parametrize(("people", "objects"), [(1, 17), (2, 17), (3, 12), (4, 10), (20, 10)])
def test_the_stated_sizes_are_the_limit(people, objects):
    everything = frozenset(range(objects))
    split = solve_bundles([len] * people, objects, 0, allowed=lambda held: len(held) in (0, objects))
    assert everything in split.bundles
    with pytest.raises(InvalidProblem, match=f"at most {objects} objects"):
        solve_bundles([len] * people, objects + 1, 0)


@pytest.mark.parametrize(
    ("bids", "options", "code"),
    [
        ([], {}, "empty"),
        ([len] * 21, {}, "too-large"),
        ([[1, 2]], {}, "not-a-function"),
        ([len], {"allowed": [{0}]}, "not-a-function"),
        ([{frozenset({0}): 1}], {}, "bid-missing"),
        ([lambda _: 0.5], {}, "not-whole"),
        ([len] * 3, {"allowed": bool}, "no-hand-out"),
        ([len], {"rule": "strategy-proof"}, "rule-refuses"),
        ([len], {"budgets": [1, 2]}, "wrong-length"),
    ],
)
def test_bad_input_is_refused(bids, options, code):
    with pytest.raises(InvalidProblem) as caught:
        solve_bundles(bids, 2, 10, **options)
    assert caught.value.code == code
