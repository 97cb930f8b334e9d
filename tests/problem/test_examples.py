import pytest

from rentsplit.problem.bidding import spread
from rentsplit.problem.examples import EXAMPLES
from rentsplit.splits.intake import read_problem
from rentsplit.splits.solving import solve
from rentsplit.wording.mediation import mediation

RENTS = {
    "three-rooms": [1200, 1000, 800],
    "mediation": [955, 795, 715, 735],
    "tight-budget": [1230, 1030, 740],
    "couple-and-parking": [1250, 850, 700],
    "shared-room": [452.5, 792.5, 452.5, 702.5],
    "moving-out": [150, 60, -210],
}


@pytest.mark.parametrize("slug", EXAMPLES)
def test_example_gives_its_known_rents(slug):
    split = solve(*read_problem(EXAMPLES[slug].body))
    assert [share.rent for share in split.shares] == [rent * 100 for rent in RENTS[slug]]
    assert split.max_envy == 0


@pytest.mark.parametrize("slug", [slug for slug, example in EXAMPLES.items() if example.body["rooms"]])
def test_bids_on_rooms_add_up_as_they_would_in_a_house(slug):
    setup, bids = read_problem(EXAMPLES[slug].body)
    assert {spread(setup.rooms, bid) for bid in bids} == {setup.bid_total}


def test_mediation_example_runs_as_its_story_says():
    setup, bids = read_problem(EXAMPLES["mediation"].body)
    _start, first, second, _end = mediation(solve(setup, bids), bids, str)
    assert first.lines[0].startswith("Elif would rather have the deal of Dev")
    assert second.lines[0].startswith("Finn would rather have the deal of Elif")
