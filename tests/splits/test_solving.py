"""What stored houses need of a solve, beyond what solve/ shows."""

from dataclasses import replace

import pytest

from rentsplit.formats.answers import answer
from rentsplit.houses.snapshots import dump_split, load_split
from rentsplit.problem import reading
from rentsplit.problem.bidding import check_total, starting_bid, starting_rents
from rentsplit.splits.errors import NoSplitFits
from rentsplit.splits.intake import read_problem, read_setup
from rentsplit.splits.solving import solve
from rentsplit.tenancy.places import at_rent
from tests.api.solving.test_real_houses import TWIN, house, tight

OVER_ANYWAY = house(
    2400, {"bids": [1000, 800, 600], "budget": 700}, {"bids": [950, 850, 600], "budget": 720}, [1000, 800, 600]
)


def paid(split):
    return [share.rent for share in split.shares]


def test_a_stored_house_in_which_a_couple_must_share_still_solves_and_takes_a_new_rent():
    people = [{"bids": [400, 700], "heads": 2}, {"bids": [500, 500], "heads": 2}, [500, 500]]
    setup, bids = reading.read_problem(house(2000, *people, rooms=TWIN, common_rent=500))
    split = solve(setup, bids)
    assert ([share.room for share in split.shares], split.total) == ([1, 0, 0], 200000)
    assert [share.common_part for share in split.shares] == [20000, 20000, 10000]
    assert paid(at_rent(split, 230000)) == [rent + 10000 for rent in paid(split)]


def test_a_house_is_offered_whichever_split_passes_the_budgets_by_less():
    def worst(split):
        return max(share.rent - bid.budget for share, bid in zip(split.shares, bids, strict=True) if bid.budget)

    setup, bids = read_problem(OVER_ANYWAY)
    with pytest.raises(NoSplitFits) as refusal:
        solve(setup, bids)
    assert refusal.value.offer.stretched
    assert worst(refusal.value.offer) < worst(refusal.value.closest) == 8000

    setup, bids = read_problem(tight())
    bids = [replace(bid, budget=budget) for bid, budget in zip(bids, (76500, 88000, 64000), strict=True)]
    with pytest.raises(NoSplitFits) as refusal:
        solve(setup, bids)
    assert refusal.value.offer.shares == refusal.value.closest.shares


@pytest.mark.parametrize("rows", [([700, 300], [300, 700]), ([600, 400], [600, 400])])
def test_between_two_the_offer_passes_the_budgets_by_their_secret_factors(rows):
    people = ({"bids": bids, "budget": budget} for bids, budget in zip(rows, (470, 520), strict=True))
    setup, bids = read_problem(house(1000, *people))
    for factors, first_is_over_by in (((500, 2000), 200), ((2000, 500), 800)):
        with pytest.raises(NoSplitFits) as refusal:
            solve(setup, bids, factors=factors)
        assert paid(refusal.value.offer)[0] - 47000 == pytest.approx(first_is_over_by, abs=200)


def test_a_shared_answer_is_the_same_whether_or_not_a_budget_moved_the_rents():
    setup, bids = read_problem(house(1000, {"bids": [700, 300], "budget": 620}, [600, 400]))
    moved, free = solve(setup, bids), solve(setup, [replace(bid, budget=None) for bid in bids])
    assert (moved.budgets_bind, moved.house_limits_bind, paid(moved)) == (True, False, [62000, 38000])
    assert answer(moved) | {"shares": None} == answer(free) | {"shares": None}


def test_a_stretched_split_is_stored_whole_and_shifted_to_a_new_rent_without_a_promise():
    setup, bids = read_problem(tight(strain=4))
    split = solve(setup, bids)
    assert load_split(dump_split(split)) == split
    later = at_rent(split, 255000)
    assert (paid(later), later.max_envy) == ([rent + 5000 for rent in paid(split)], None)


def test_bids_start_at_the_rents_by_size():
    rooms = [{"name": "Attic", "size": 10}, {"name": "Garden", "size": 20}, {"name": "Box", "size": 10}]
    setup = read_setup(house(2400, {"cannot_take": ["Box"]}, {}, {}, rooms=rooms))
    assert starting_rents(setup) == (70000, 100000, 70000)
    assert starting_bid(setup, 0).rooms == (65000, 95000, None)
    check_total(setup, starting_bid(setup, 0))
    assert starting_rents(read_setup(house(2400, {}, {}, {"room": "Corner", "rent": 600}))) == (90000, 90000, None)
