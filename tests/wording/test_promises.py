import random
from collections import Counter
from dataclasses import replace

import pytest

from rentsplit.problem.ballots import Ballot
from rentsplit.problem.bidding import level, promises_at_most_bid
from rentsplit.problem.errors import BadInput
from rentsplit.problem.types import Bid
from rentsplit.splits.errors import NoSplitFits
from rentsplit.splits.intake import read_setup
from rentsplit.splits.solving import solve
from rentsplit.wording.promises import commitment, questions
from tests.cast import ROOMS, body

STAYING = [{"name": name, "room": room} for name, room in zip(("Ana", "Ben", "Chloe"), ROOMS, strict=True)]


def random_house(rng):
    """Any mix of beds, couples, spare places, ruled-out and kept rooms, staying put, limits and rounding."""
    rooms = [{"name": f"R{n}", "beds": rng.choice([1, 1, 1, 2])} for n in range(rng.randint(2, 4))]
    places = [room["name"] for room in rooms for _ in range(room["beds"])]
    people = [{"name": f"P{n}", "heads": rng.choice([1, 1, 1, 2])} for n in range(len(places) - (rng.random() < 0.15))]
    if rng.random() < 0.15:
        people = [person | {"room": room} for person, room in zip(people, places, strict=False)]
    elif rng.random() < 0.3:
        people[-1]["cannot_take"] = [rng.choice(places)]
    if rng.random() < 0.2:
        people[0] |= {"room": "R0", "rent": "200"}
    if rng.random() < 0.2:
        rooms[-1][rng.choice(["min_rent", "max_rent"])] = str(rng.randint(100, 400))
    more = rng.choice([{}, {}, {"prefer_whole": True}, {"round_to": "5"}, {"free_bids": True}])
    rule = rng.choice(["maximin", "maximin", "min-max-rent", "max-min-rent", "least-gain"])
    extras = ["Cellar"] * (rng.random() < 0.2)
    try:
        return read_setup(body("1200", rooms, people, extras, rule=rule, common_rent=rng.choice([0, 50]), **more))
    except BadInput:
        return random_house(rng)


def random_bid(rng, ballot):
    even = ballot.setup.open_rent // len(ballot.setup.seekers)
    rooms = ballot.by_room([even + rng.randint(-even // 2, even // 2) for _ in ballot.rooms])
    bid = level(ballot.setup, Bid(rooms, tuple(rng.randint(-5000, 5000) for _ in ballot.setup.extras)))
    if rng.random() < 0.35:
        return replace(bid, budget=rng.randint(even * 3 // 4, even * 3 // 2), strain=rng.choice([None, 4, 4]))
    return bid


@pytest.mark.slow
def test_whoever_is_promised_at_most_their_bid_never_pays_more_in_any_split_that_they_are_shown():
    rng, seen = random.Random(2), Counter()
    for _ in range(700):
        setup = random_house(rng)
        bids = [random_bid(rng, Ballot(setup, n)) if n in setup.seekers else None for n in range(len(setup.people))]
        try:
            split = solve(setup, bids, levelled=True)
        except NoSplitFits as error:
            split = error.offer
        for person in setup.seekers if split else ():
            bid, share = bids[person], split.shares[person]
            promised, over = promises_at_most_bid(setup, bid, person), share.room_part > bid.worth(share)
            assert not (promised and over)
            assert promised == ("at most" in " ".join(commitment(Ballot(setup, person), bid, str)))
            seen[promised, over, split.stretched] += 1
    assert seen[True, False, False] > 500
    assert min(seen[True, False, True], seen[False, True, False], seen[False, True, True]) > 10


@pytest.mark.parametrize(
    ("change", "budget", "says"),
    [
        ({}, None, "will pay at most"),
        ({}, 100000, "will pay at most"),
        ({"common_rent": "600"}, None, "200.00 for the shared space comes on top"),
        ({}, 99999, "if a dearer one is beyond your budget"),
        ({"rooms": [*ROOMS, "Cellar"]}, None, "cover the empty ones"),
        ({"round_to": "5"}, None, "rents are rounded"),
        ({"rule": "strategy-proof"}, None, "under this rule"),
        ({"people": STAYING}, None, "You stay in Attic."),
        ({"people": [{"name": "Ana", "cannot_take": ["Attic"]}, "Ben", "Chloe"]}, None, "that you cannot take"),
    ],
)
def test_the_commitment_gives_the_reason_where_it_promises_no_ceiling(change, budget, says):
    ballot = Ballot(read_setup(body(**change)), 0)
    text = " ".join(commitment(ballot, replace(ballot.start, budget=budget), ballot.setup.currency.plain))
    assert says in text
    assert ("at most" in text) == ("at most" in says or "on top" in says)


@pytest.mark.parametrize(
    ("rooms", "budget", "asks"),
    [
        ((1300, 1000, 700), 800, None),
        ((1900, 600, 500), None, None),
        ((1000, 1000, 1000), None, "You would be just as happy in any room at these prices?"),
        ((12000, -4500, -4500), None, "Would you really pay 12000.00 for Attic?"),
        ((1600, 1500, -100), None, "Would you really take Box room only if you were paid 100.00?"),
        ((120, 1440, 1440), None, "Is Attic really worth only 120.00 to you?"),
        ((1300, 1000, 700), 90, "Your budget of 90.00 is below all of your prices. Is that what you meant?"),
    ],
)
def test_a_bid_that_may_be_a_slip_draws_one_question(rooms, budget, asks):
    ballot = Ballot(read_setup(body()), 0)
    bid = Bid(tuple(100 * amount for amount in rooms), (), budget and 100 * budget)
    assert questions(ballot, bid, ballot.setup.currency.plain) == [asks] * bool(asks)
