"""Whole rooms, other bundles and empty rooms, against every way to hand a small house out."""

from collections import Counter
from itertools import permutations, product
from random import Random

import numpy as np
import pytest
from scipy.optimize import linear_sum_assignment

from allocation_engine import RULES, Infeasible, InvalidProblem, check_house_split, solve, solve_house

from .enumeration import allocations, fits, maximin_surpluses, random_house, total


def checked(bids, rent, **options):
    split = solve_house(bids, rent, **options)
    check_house_split(split, bids, rent, **options)
    return split


def surpluses(split):
    return [row[person] - split.exact_rents[person] for person, row in enumerate(split.values)]


@pytest.mark.slow
def test_without_limits_the_total_is_greatest_and_ties_go_to_the_worst_off():
    rng, seen = Random(1), Counter()
    for _ in range(400):
        bids, rent, options = random_house(rng, largest=4, limits=False)
        if not (tables := allocations(bids, options)):
            with pytest.raises(InvalidProblem) as caught:
                solve_house(bids, rent, **options)
            seen[caught.value.code] += 1
            continue
        split, greatest = checked(bids, rent, **options), max(map(total, tables.values()))
        best = [values for values in tables.values() if total(values) == greatest]
        assert tables[split.rooms, split.extras] in best
        assert sorted(surpluses(split)) == max(maximin_surpluses(values, rent) for values in best)
        assert (split.tied, split.cut_short, split.limits_bind) == (len(best) > 1, False, False)
        seen["whole"] += any(split.whole)
    assert min(seen[key] for key in ("whole", "couple-must-share", "no-assignment")) >= 10


@pytest.mark.slow
def test_nothing_fits_only_if_no_hand_out_does_and_the_first_total_that_fits_is_taken():
    rng, seen = Random(2), Counter()
    rules = [rule.id for rule in RULES.values() if rule.balanced]
    for _ in range(700):
        bids, rent, options = random_house(rng)
        options |= {"rule": rng.choice(rules), "favourite": 0, "avoid_negative": rng.random() < 0.5}
        options["heads"] = [1] * len(bids)  # what a couple adds has tests of its own
        if not (tables := allocations(bids, options)):
            continue

        def totals_that_fit(raised=0, tables=tables, rent=rent, options=options):
            return [
                total(values) for (rooms, _), values in tables.items() if fits(rooms, values, rent, options, raised)
            ]

        try:
            split = checked(bids, rent, **options)
        except Infeasible as error:
            seen[error.kind] += 1
            seen["proven"] += error.proven
            assert not error.exhausted
            assert not totals_that_fit()
            assert bool(totals_that_fit(10**6)) == (error.kind == "budgets") == (error.closest is not None)
            if error.closest:
                pairs = zip(error.closest.rents, options["budgets"], strict=True)
                over = max(paid - budget for paid, budget in pairs if budget is not None)
                assert over > 0
                assert not totals_that_fit(over - 1)
                check_house_split(error.closest, bids, rent, **options | {"budgets": None})
            if error.stretched:
                check_house_split(error.stretched, bids, rent, **options)
        else:
            seen["rearranged"] += split.rearranged
            if split.within_reach or split.stretched:
                assert not totals_that_fit()
            elif totals_that_fit():
                assert total(tables[split.rooms, split.extras]) == max(totals_that_fit())
            else:  # a tie left a cent that could go to somebody who can afford it
                assert split.max_envy <= 1
                assert totals_that_fit(1)
    assert min(seen[key] for key in ("rearranged", "proven", "budgets", "floors", "ceilings")) >= 10


@pytest.mark.slow
def test_a_budget_never_shows_in_whether_the_house_limits_bind():
    rng, seen = Random(3), Counter()
    for _ in range(400):
        bids, rent, options = random_house(rng)
        options["avoid_negative"] = True
        try:
            split, public = solve_house(bids, rent, **options), solve_house(bids, rent, **options | {"budgets": None})
        except (Infeasible, InvalidProblem):
            continue
        assert split.house_limits_bind == public.house_limits_bind == public.limits_bind
        assert split.budgets_bind or sorted(split.exact_rents) == sorted(public.exact_rents)
        seen[split.house_limits_bind, split.budgets_bind] += 1
    assert len(seen) == 4


def test_an_extra_goes_with_another_room_to_meet_a_budget():
    bids = [[950, 750, 600], [850, 850, 620], [820, 760, 700]]
    split = checked(bids, 2400, extra_bids=[[100], [80], [120]], budgets=[None, None, 620])
    assert (split.rents, split.extras) == ((990, 790, 620), ((0,), (), ()))
    assert (split.rearranged, split.budgets_bind, split.house_limits_bind) == (True, True, False)
    later = checked(
        bids, 2370, extra_bids=[[100], [80], [120]], budgets=[None, None, 620], keep=(split.rooms, split.extras)
    )
    assert later.extras == split.extras


@pytest.mark.parametrize("people", list(permutations([([600, 300], 520), ([400, 500], None)])))
def test_tie_over_an_extra_goes_to_the_worst_off_in_either_order(people):
    bids, budgets = zip(*people, strict=True)
    assert surpluses(checked(bids, 1000, extra_bids=[[100], [100]], budgets=budgets)) == [100, 100]


@pytest.mark.parametrize("rule", [rule.id for rule in RULES.values() if rule.balanced])
def test_tie_over_an_extra_avoids_a_negative_rent(rule):
    options = {"extra_bids": [[200], [200]], "avoid_negative": True, "rule": rule, "favourite": 1}
    split = checked([[1000, 0], [900, 0]], 1000, **options)
    assert split.extras == ((), (0,))
    assert rule != "maximin" or split.rents == (900, 100)


@pytest.mark.parametrize("call", [solve, solve_house])
def test_rounded_rents_that_keep_the_budgets_are_the_answer(call):
    split = call([[604, 396], [603, 397]], 1000, budgets=[605, None], unit=10)
    assert (split.prices if call is solve else split.rents, split.over_budget) == ((600, 400), False)


def test_rounding_passes_over_a_rent_that_a_step_would_take_outside_its_limits():
    assert checked([[608, 392], [607, 393]], 1000, ceilings=[609, None], unit=10).rents == (600, 400)
    assert checked([[608, 392], [607, 393]], 1000, budgets=[601, None], unit=10).rents == (600, 400)


def test_indivisible_cent_goes_to_whoever_can_afford_it():
    assert checked([[1, 1, 1]] * 3, 100_000, budgets=[33333, 33333, 33334]).rents == (33333, 33333, 33334)


def test_couple_never_shares_a_room():
    split = checked([[900, 100], [300, 700], [300, 700]], 1500, beds=[2, 1], heads=[2, 1, 1])
    assert (split.rooms, split.values[0]) == ((1, 0, 0), (100, None, None))


def test_couple_is_not_moved_out_of_the_double_that_they_would_then_rather_have_whole():
    bids, whole = [[500, 600, 600]] * 3, [[1400, None, None], [None] * 3, [None] * 3]
    options = {"beds": [2, 1, 1], "heads": [2, 1, 1], "whole_room_bids": whole, "ceilings": [800, None, None]}
    with pytest.raises(Infeasible) as caught:
        solve_house(bids, 2400, budgets=[None, 780, 780], **options)
    assert caught.value.closest.rooms[0] == 0


def test_best_hand_out_says_when_a_couple_would_rather_have_a_shared_room_whole():
    bids, whole = [[600, 500], [700, 300], [700, 300]], [[1700, None], [None] * 2, [None] * 2]
    split = checked(bids, 1500, beds=[2, 1], heads=[2, 1, 1], whole_room_bids=whole)
    assert (split.rents, split.max_envy, split.couple_envy) == ((366, 567, 567), 0, 1700 - 2 * 567 - (500 - 366))


def test_earlier_split_in_which_a_couple_shares_can_be_priced_again():
    keep = ((0, 0, 1), ((), (), ()))
    split = checked([[500, 400], [500, 400], [400, 600]], 1500, beds=[2, 1], heads=[2, 2, 1], keep=keep)
    assert split.rooms == keep[0]


def test_having_a_double_alone_is_priced_by_the_whole_room_bids():
    bids, whole = [[400, 450], [380, 470]], [[700, None], [600, None]]
    split = checked(bids, 1000, beds=[2, 1], whole_room_bids=whole)
    assert (split.rooms, split.whole, split.rents) == ((0, 1), (True, False), (615, 385))


@pytest.mark.parametrize(
    "limits",
    [
        {"floors": [900, None, None], "ceilings": [800, None, None]},
        {"floors": [2000, None, None]},
        {"ceilings": [9, 600, 600]},
    ],
)
def test_spare_room_whose_limits_cannot_be_met_stays_empty(limits):
    assert checked([[700, 500, 400], [700, 400, 500]], 1000, **limits).rooms == (1, 2)


def test_spare_room_whose_floor_cannot_be_met_stays_empty_in_a_large_house():
    rng = Random(4)
    bids = [[5000] + [rng.randint(400, 600) for _ in range(69)] for _ in range(60)]
    assert 0 not in checked(bids, 30_000, floors=[10**6] + [None] * 69).rooms


def test_every_hand_out_of_five_people_and_four_extras_is_tried():
    rng = Random(5)
    for spread in (0, 1, 300):
        bids, extra_bids = ([[rng.randint(0, spread) for _ in range(size)] for _ in range(5)] for size in (5, 4))
        with pytest.raises(Infeasible) as caught:
            solve_house(bids, 5000, extra_bids=extra_bids, ceilings=[900] * 5)
        assert caught.value.proven


def test_search_that_is_cut_short_says_only_that_none_was_found():
    rng = Random(6)
    bids, extra_bids = ([[rng.randint(0, 99) for _ in range(size)] for _ in range(8)] for size in (8, 8))
    with pytest.raises(Infeasible, match="was found") as caught:
        solve_house(bids, 8000, extra_bids=extra_bids, ceilings=[0] + [None] * 7)
    assert (caught.value.exhausted, caught.value.proven) == (True, False)


def test_maximum_compensation_lowers_the_strategy_proof_rents():
    assert checked([[15, 18], [6, 22]], 20, rule="strategy-proof", max_compensation=10).rents == (-10, -7)


def test_use_of_many_shared_rooms_is_the_best_of_all_uses():
    rng, exact = np.random.default_rng(7), 0
    for people, spread in product((6, 9, 11), (3, 100, 100, 10**11)):
        beds, heads = rng.integers(2, 4, 7), 1 + (rng.random(people) < 0.15)
        bids = rng.integers(0, spread, 7) + rng.integers(0, spread, (people, 7))
        whole = bids + rng.integers(0, spread, bids.shape)
        totals = []
        for held_whole in product((False, True), repeat=7):
            rooms = np.repeat(range(7), np.where(held_whole, 1, beds))
            gains = np.where(held_whole, whole, np.where(heads[:, None] > 1, -(10**14), bids))[:, rooms]
            if len(rooms) >= people:
                totals.append(gains[linear_sum_assignment(gains, maximize=True)].sum())
        split = checked(bids, 1000, beds=beds, heads=heads, whole_room_bids=whole)
        assert total(split.values) == max(totals)
        exact += not split.cut_short
    assert exact >= 9
