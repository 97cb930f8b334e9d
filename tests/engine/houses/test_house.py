"""Real houses, against brute force over every way to hand out rooms and extras."""

from collections import Counter
from fractions import Fraction
from itertools import product
from random import Random

import numpy as np
import pytest

from allocation_engine import (
    MAX_AMOUNT,
    MAX_HAND_OUTS,
    MAX_TIED_CHOICES,
    RULES,
    Infeasible,
    InvalidProblem,
    check_house_split,
    check_setup,
    common_shares,
    solve,
    solve_house,
)
from allocation_engine.house.seating.placements import Placements

from ..reference import best, efficient_allocations, envy, extreme_prices, random_bids, some

BALANCED = [rule.id for rule in RULES.values() if rule.balanced]


def random_house(rng, largest=4):
    people = rng.randint(1, largest)
    beds = []
    if rng.random() < 0.85:
        places = people + rng.choice([0, 0, 1, 2])
        while sum(beds) < places:
            beds.append(rng.choice([1, 1, 1, 2, 3]))
    extras = rng.choice([0, 0, 1, 2, 3]) if beds else rng.randint(1, 4)
    unit = rng.choice([1, 1, 5])
    rent = unit * rng.randint(-10 // unit, 60 // unit)
    options = {
        "beds": beds,
        "heads": [rng.choice([1, 1, 2]) if set(beds) <= {1} else 1 for _ in range(people)],
        "common_rent": rng.choice([0, rng.randint(0, max(rent, 0))]),
        "extra_bids": random_bids(rng, people, extras),
        "extras_each": (rng.randint(0, extras // people), rng.choice([None, -(-extras // people)])),
        "rule": rng.choice(BALANCED),
        "favourite": rng.randrange(people),
        "unit": unit,
        "avoid_negative": rng.random() < 0.5,
    }
    return random_bids(rng, people, len(beds)), rent, options


def with_limits(rng, people, rent, options):
    even, rooms = (rent - options["common_rent"]) // people, len(options["beds"])
    floors = some(rng, rooms, even - 6, even + 2, 0.3)
    ceilings = some(rng, rooms, even - 1, even + 7, 0.3)
    ceilings = [x if x is None or y is None else max(x, y) for x, y in zip(ceilings, floors, strict=True)]
    budgets = some(rng, people, rent // people - 2, rent // people + 8, 0.4)
    return options | {"floors": floors, "ceilings": ceilings, "budgets": budgets}


def allocations(bids, options):
    return efficient_allocations(bids, options["beds"], options["extra_bids"], options["extras_each"])


def anything_fits(bids, rent, options, raised=0):
    """Whether some efficient allocation has envy-free prices between the limits, tightened to round sums."""
    unit, shares = options["unit"], common_shares(options["common_rent"], options["heads"])
    for (rooms, _), values in allocations(bids, options).items():
        floors, ceilings = [], []
        for room, share, budget in zip(rooms, shares, options["budgets"], strict=True):
            least, most = (None, None) if room is None else (options["floors"][room], options["ceilings"][room])
            tops = [top + more for top, more in ((most, share), (budget, raised)) if top is not None]
            floors.append(-np.inf if least is None else -((-least - share) // unit) * unit - share)
            ceilings.append(min(tops) // unit * unit - share if tops else np.inf)
        low, high = extreme_prices(values, range(len(values)), floors, ceilings)
        if sum(low) <= rent - options["common_rent"] <= sum(high) and all(np.less_equal(low, high)):
            return True
    return False


@pytest.mark.slow
def test_random_houses_get_the_greatest_value_add_up_and_leave_no_envy():
    rng = Random(1)
    for _ in range(600):
        bids, rent, options = random_house(rng)
        split, efficient = solve_house(bids, rent, **options), allocations(bids, options)
        values, everyone = efficient[split.rooms, split.extras], range(len(bids))
        assert split.tied == (len(efficient) > 1)
        assert sum(split.rents) == rent
        assert all(paid % options["unit"] == 0 for paid in split.rents)
        assert envy(values, everyone, [split.exact_rents[i] - split.common_shares[i] for i in everyone]) == 0
        assert envy(values, everyone, split.bundle_rents) == split.max_envy <= options["unit"]
        check_house_split(split, bids, rent, **options)


@pytest.mark.slow
def test_rounded_house_is_refused_only_if_no_best_hand_out_fits_and_the_closest_is_closest():
    rng, outcomes = Random(2), Counter()
    for _ in range(600):
        bids, rent, options = random_house(rng, largest=3)
        options = with_limits(rng, len(bids), rent, options)
        try:
            split = solve_house(bids, rent, **options)
        except Infeasible as error:
            outcomes[error.kind] += 1
            assert not anything_fits(bids, rent, options)
            assert error.kind == "budgets" or not anything_fits(bids, rent, options, raised=10**6)
            if error.closest:
                pairs = zip(error.closest.rents, options["budgets"], strict=True)
                over = max(paid - budget for paid, budget in pairs if budget is not None)
                assert not anything_fits(bids, rent, options, raised=over - 1)
                check_house_split(error.closest, bids, rent, **options | {"budgets": None})
        else:
            outcomes["fits"] += 1
            by_budgets = split.within_reach or split.stretched  # which decide who holds what
            assert by_budgets or ((split.rooms, split.extras) in allocations(bids, options)) != split.rearranged
            assert not ((split.rearranged or by_budgets) and anything_fits(bids, rent, options))
            check_house_split(split, bids, rent, **options)
    assert min(outcomes[kind] for kind in ("fits", "budgets", "floors", "ceilings", "unit")) >= 3


def test_placements_list_each_best_choice_once():
    rng = Random(3)
    for _ in range(300):
        items, bins = rng.randint(1, 5), rng.randint(1, 4)
        gains = np.array(random_bids(rng, items, bins))
        least = [rng.randint(0, items // bins) for _ in range(bins)]
        most = [-(-items // bins) + rng.randint(0, 1) for _ in range(bins)]
        possible = [
            placement
            for placement in product(range(bins), repeat=items)
            if all(least[b] <= placement.count(b) <= most[b] for b in range(bins))
        ]
        expected = best(possible, lambda placement, gains=gains: sum(gains[pair] for pair in enumerate(placement)))
        for distinct in (0, items // 2, items):
            found = list(Placements(gains, least, most).choices(range(distinct)))
            assert set(found) <= set(expected)
            keys = [(placement[:distinct], tuple(sorted(placement))) for placement in found]
            assert sorted(keys) == sorted({(placement[:distinct], tuple(sorted(placement))) for placement in expected})


def test_plain_house_is_the_square_problem():
    rng = Random(4)
    for _ in range(200):
        values, rent, rule = random_bids(rng, rng.randint(1, 6)), rng.randint(-9, 50), rng.choice(list(RULES))
        house, square = solve_house(values, rent, rule=rule, favourite=0), solve(values, rent, rule, favourite=0)
        assert house.rooms == square.assignment
        assert house.rents == tuple(square.prices[room] for room in square.assignment)


def test_beds_of_a_room_cost_the_same_within_one_minor_unit():
    rng = Random(5)
    for _ in range(100):
        split = solve_house(
            random_bids(rng, 5, 3), rng.randint(0, 99), beds=[3, 2, 1], rule=rng.choice(BALANCED), favourite=0
        )
        for room in set(split.rooms):
            rents = [paid for paid, held in zip(split.rents, split.rooms, strict=True) if held == room]
            assert max(rents) - min(rents) <= 1


def test_couple_pays_the_common_part_for_two_and_its_budget_covers_both_parts():
    options = {"heads": [2, 1], "common_rent": 300}
    split = solve_house([[400, 300], [300, 400]], 1000, **options)
    assert (split.bundle_rents, split.common_shares, split.rents) == ((350, 350), (200, 100), (550, 450))
    assert solve_house([[400, 300], [300, 400]], 1000, budgets=[520, None], **options).rents == (520, 480)


def test_rounding_makes_the_whole_rent_round_and_leaves_the_common_part_per_head():
    split = solve_house([[900, 0, 0], [0, 700, 0], [0, 0, 400]], 3000, common_rent=1000, unit=100)
    assert split.common_shares == (334, 333, 333)
    assert split.exact_rents == (1234, 1033, 733)
    assert split.rents == (1300, 1000, 700)


def test_rounding_can_leave_only_one_way_round_for_equally_good_rooms():
    bids, options = [[5, 6], [5, 6]], {"heads": [2, 1], "common_rent": 1, "unit": 5, "floors": [5, 6]}
    split = solve_house(bids, 15, **options)
    assert (split.rooms, split.bundle_rents, split.rents) == ((1, 0), (9, 5), (10, 5))
    with pytest.raises(Infeasible):
        solve_house(bids, 15, keep=((0, 1), ((), ())), **options)


def test_ties_spread_people_over_rooms_and_chores_over_people():
    assert sorted(solve_house([[5, 5], [5, 5]], 10, beds=[2, 2]).rooms) == [0, 1]
    assert [len(held) for held in solve_house([[], []], 0, extra_bids=[[-3] * 4] * 2).extras] == [2, 2]


def test_another_empty_room_is_tried_before_giving_up():
    bids = [[600, 400, 400], [700, 300, 300]]
    assert solve_house(bids, 1000).rooms == (1, 0)
    assert solve_house(bids, 1000, ceilings=[None, 100, None]).rooms == (2, 0)


def test_another_holder_of_an_extra_is_tried_before_giving_up():
    options = {"extra_bids": [[100], [100]]}
    assert solve_house([[510, 490], [490, 510]], 1100, **options).extras == ((0,), ())
    assert solve_house([[510, 490], [490, 510]], 1100, budgets=[500, None], **options).extras == ((), (0,))


@pytest.mark.slow
@pytest.mark.parametrize(("rooms", "exhausted"), [(MAX_TIED_CHOICES + 1, False), (MAX_HAND_OUTS + 1, True)])
def test_refusal_says_whether_tied_choices_were_left_untried(rooms, exhausted):
    with pytest.raises(Infeasible) as caught:
        solve_house([[7] * rooms], 10, budgets=[9])
    assert (caught.value.exhausted, caught.value.closest.rents) == (exhausted, (10,))


@pytest.mark.slow
def test_any_efficient_allocation_can_be_kept_and_a_rise_is_shared_equally():
    rng = Random(6)
    for _ in range(150):
        bids, rent, options = random_house(rng, largest=3)
        options |= {"avoid_negative": False, "unit": 1, "keep": rng.choice(list(allocations(bids, options)))}
        before, after = solve_house(bids, rent, **options), solve_house(bids, rent + 7, **options)
        assert (after.rooms, after.extras) == options["keep"]
        assert after.exact_rents == tuple(paid + Fraction(7, len(bids)) for paid in before.exact_rents)
        check_house_split(after, bids, rent + 7, **options)


def test_kept_rooms_are_not_traded_to_meet_a_budget():
    bids = [[60, 40], [60, 40]]
    assert solve_house(bids, 100, budgets=[40, None]).rooms == (1, 0)
    with pytest.raises(Infeasible) as caught:
        solve_house(bids, 100, budgets=[40, None], keep=((0, 1), ((), ())))
    assert caught.value.closest.rooms == (0, 1)


@pytest.mark.parametrize(
    ("keep", "code"),
    [
        (((1, 0), ((0,), ())), "not-efficient"),
        (((0, 2), ((0,), ())), "not-efficient"),
        (((0, 1), ((), (0,))), "not-efficient"),
        (((0, 0), ((0,), ())), "not-an-assignment"),
        (((0, None), ((0,), ())), "not-an-assignment"),
        (((0, 1), ((0,), (0,))), "not-an-assignment"),
        (((0, 3), ((0,), ())), "out-of-range"),
        (((0,), ((0,),)), "wrong-length"),
    ],
)
def test_split_that_cannot_be_kept_is_refused(keep, code):
    with pytest.raises(InvalidProblem) as caught:
        solve_house([[9, 1, 0], [1, 9, 0]], 10, extra_bids=[[5], [4]], keep=keep)
    assert (caught.value.argument, caught.value.code) == ("keep", code)


@pytest.mark.parametrize("rule", BALANCED)
def test_fifty_extras_of_the_largest_amount_stay_exact(rule):
    extra_bids = [[MAX_AMOUNT] * 50, [MAX_AMOUNT - 1] * 50, [-MAX_AMOUNT] * 50]
    options = {"extra_bids": extra_bids, "rule": rule, "favourite": 1, "avoid_negative": True}
    bids = [[MAX_AMOUNT, MAX_AMOUNT - 1, 0], [MAX_AMOUNT, MAX_AMOUNT - 2, 0], [0, 0, 1]]
    split = solve_house(bids, MAX_AMOUNT, **options)
    assert split.extras[0] == tuple(range(50))
    assert split.rooms == (1, 0, 2)
    check_house_split(split, bids, MAX_AMOUNT, **options)


def test_repr_of_a_split_shows_no_bid():
    assert "987" not in repr(solve_house([[987, 1], [1, 987]], 10))


def outcome(call, *args, **options):
    try:
        call(*args, **options)
    except Infeasible:
        return False
    return True


@pytest.mark.slow
def test_setup_is_refused_exactly_when_no_bids_could_work():
    rng, refused = Random(7), 0
    for _ in range(250):
        bids, rent, options = random_house(rng, largest=3)
        people, rooms = len(bids), len(options["beds"])
        even = (rent - options["common_rent"]) // people
        floors = [even + rng.randint(-7, 3) for _ in range(rooms)]
        setup = {key: options[key] for key in ("beds", "heads", "common_rent", "unit")}
        setup |= {"floors": floors, "ceilings": [least + rng.choice([0, 2, 9]) for least in floors]}
        if not rooms:
            continue

        # Bids that single out a seating and leave its prices as free as they can be.
        seatings = efficient_allocations([[0] * rooms] * people, setup["beds"], [[]] * people, (0, None))
        tables = ([[1000 * (room == own) for room in range(rooms)] for own in seating] for seating, _ in seatings)
        possible = any(outcome(solve_house, table, rent, **setup) for table in tables)
        assert outcome(check_setup, people, rent, rooms=rooms, **setup) == possible
        refused += not possible
    assert 40 < refused < 180


@pytest.mark.parametrize(
    ("setup", "kind"),
    [
        ({"rooms": 2, "floors": [60, 50]}, "floors"),
        ({"rooms": 3, "ceilings": [40, 50, 45]}, "ceilings"),
        ({"rooms": 2, "floors": [None, 9], "ceilings": [None, 8]}, "floors-and-ceilings"),
        ({"rooms": 3, "floors": [10, 50, 80], "ceilings": [10, 50, 80]}, "floors-and-ceilings"),
        ({"rooms": 2, "floors": [41, None], "ceilings": [49, None], "unit": 10}, "unit"),
        ({"rooms": 2, "floors": [30, 30], "common_rent": 50}, "floors"),
    ],
)
def test_impossible_setup_names_the_limit(setup, kind):
    with pytest.raises(Infeasible) as caught:
        check_setup(2, 100, **setup)
    assert caught.value.kind == kind


def test_estate_cannot_pay_out_more_than_the_compensation_allows():
    assert outcome(check_setup, 3, -90, rooms=0, extras=2, max_compensation=30)
    assert not outcome(check_setup, 3, -91, rooms=0, extras=2, max_compensation=30)


def test_floors_above_the_rent_suit_the_rule_that_need_not_add_up():
    assert outcome(check_setup, 2, 100, rooms=2, floors=[90, 90], rule="strategy-proof")


def test_setup_too_hard_to_decide_is_let_through():
    even_rents = [2 * (1000 + 37 * room * room) for room in range(60)]
    odd_rent = sum(even_rents) // 4 * 2 + 1
    assert outcome(check_setup, 30, odd_rent, rooms=60, floors=even_rents, ceilings=even_rents)
