"""What is said of a split is true, and can be said, whichever features a house combines.

For more houses, set CLAIM_SEEDS to a multiple of the usual number.
"""

import os
import random
from collections import Counter
from dataclasses import replace

import pytest

from allocation_engine import RULES
from rentsplit import wording
from rentsplit.houses.rounds.bidding import place_bid
from rentsplit.houses.timeline.proposals import waiting
from rentsplit.problem.ballots import Ballot
from rentsplit.problem.bidding import level
from rentsplit.problem.errors import BadInput
from rentsplit.splits.errors import NoSplitFits
from rentsplit.splits.even_split import even_split
from rentsplit.splits.intake import read_problem
from rentsplit.splits.solving import solve
from rentsplit.web.books import book_views
from rentsplit.wording import promises
from rentsplit.wording.audit import check
from rentsplit.wording.explanation import explain
from rentsplit.wording.obstacles import why_refused
from rentsplit.wording.summary import about_offer
from tests.cast import Home, body
from tests.web.reader import as_member

from .brute_force import check_page

TIMES = int(os.environ.get("CLAIM_SEEDS", "1"))


def random_house(rng, holiday=False):
    def sometimes(value, often=0.2):
        return value if rng.random() < often else None

    count, tight = rng.randint(2, 4), rng.choice([0, 0.4, 0.9])
    rooms = [
        {"name": f"R{n}", "beds": sometimes(rng.choice([2, 2, 3])), "max_rent": sometimes(140, 0.05)}
        for n in range(count + rng.choice([-1, 0, 0, 0, 1]))
    ]
    extras = sometimes(["X0"]) or []
    held = rng.sample([room["name"] for room in rooms for _ in range(room["beds"] or 1)] + ["R0"], count)
    staying, kept, incomes = rng.random() < 0.2, sometimes(held[0], 0.15), rng.random() < 0.2 and not holiday
    people = [{"name": "P0", "room": kept, "rent": 90}] if kept else []
    for n in range(len(people), count):
        out = sometimes([rng.choice(rooms)["name"]], 0.1) or []
        bids = [None if room["name"] in (kept, *out) else rng.randint(60, 140) for room in rooms]
        more = rng.choice([40, 150])
        whole = [bid + more if bid and room["beds"] else None for bid, room in zip(bids, rooms, strict=True)]
        budget = sometimes(rng.randint(80, 125), tight)
        people.append(
            {
                "name": f"P{n}",
                "heads": sometimes(2, 0.15),
                "room": held[n] if staying else None,
                "cannot_take": out,
                "weight": rng.choice([1, 20, 25, 30]) if incomes else None,
                "personal": sometimes(rng.randint(-15, 15), 0.07),
                "bids": bids,
                "whole_room_bids": sometimes(whole, 0.6),
                "extra_bids": [rng.randint(0, 20) for _ in extras],
                "budget": budget,
                "strain": budget and sometimes(4, 0.25),
            }
        )
    rule = rng.choice(["maximin", rng.choice(list(RULES))])
    more = {"rule": rule, "favourite": people[-1]["name"], "common_rent": sometimes(30), "round_to": sometimes(5, 0.15)}
    if holiday:
        more |= {"period": "stay", "first_day": "2027-07-01", "last_day": "2027-07-07"}
        people[-1]["last_day"] = f"2027-07-0{rng.randint(1, 6)}"
    return body(100 * count, rooms, people, extras, **more)


def houses(count):
    """Each with its set-up, and its bids as a stored house would take them."""
    for seed in range(count * TIMES * 7 // 6):
        print("Seed", seed)
        house = random_house(random.Random(seed), holiday=seed >= count * TIMES)
        try:
            setup, bids = read_problem(house)
        except BadInput:
            continue
        yield (
            house,
            setup,
            [bid if one.keeps else level(setup, bid) for one, bid in zip(setup.people, bids, strict=True)],
        )


def all_that_is_said(split, person, bid):
    write = split.setup.currency.plain
    told, ballot = explain(split, person, bid, write), Ballot(split.setup, person)
    said = [about_offer(split), wording.guarantee(split)]
    if split.setup.people[person].keeps:
        return " ".join(said)
    said += [told.verdict, explain(split, person, bid, write, sealed=True).verdict, told.on_budget, *told.notes]
    said += [f"Why not {option.name}? {option.why_not}" for option in told.options[1:]]
    return " ".join([*said, *promises.facts(ballot, write), *promises.commitment(ballot, bid, write)])


@pytest.mark.slow
def test_every_sentence_about_a_split_or_an_offer_holds():
    found, parts = set(), Counter()
    for _, setup, bids in houses(500):
        try:
            split = solve(setup, bids, levelled=True)
        except NoSplitFits as error:
            split = error.offer
        for person, bid in enumerate(bids if split else ()):
            found |= check_page(all_that_is_said(split, person, bid), split, bids, person)
            if (share := split.shares[person]).personal_part:
                parts.update(["nights" if share.nights else "weight" if setup.people[person].weight else "agreed"])
                parts.update(stopped=bool(share.stopped))
    assert len(found) >= 19
    assert set(+parts) == {"nights", "weight", "agreed", "stopped"}


@pytest.mark.slow
def test_every_claim_on_each_persons_page_holds(transactional_db):
    found = set()
    for house, setup, bids in houses(30):
        secrets = ("bids", "whole_room_bids", "extra_bids", "budget", "strain")
        home = Home(**house | {"people": [{key: row[key] for key in row.keys() - secrets} for row in house["people"]]})
        for person in setup.seekers:
            place_bid(home.member(f"P{person}"), bids[person], home.state)
        for _ in range(2):  # an offer, and then the split that it became
            state = home.state
            if not (state.open_proposal or state.standing):
                break
            split, page = (now.outlook.new, "") if (now := waiting(state)) else (state.standing.split, "share/")
            for person in range(len(bids)):
                found |= check_page(as_member(home, f"P{person}", page).text, split, bids, person)
            if not state.open_proposal:
                break
            home.all_accept()
    assert len(found) >= 10


@pytest.mark.slow
def test_no_explanation_audit_or_open_book_contradicts_the_split():
    seen = Counter()
    for _, setup, bids in houses(150):
        try:
            split, found = solve(setup, bids), True
        except NoSplitFits as error:
            assert ("was found" in why_refused(error)) == (not error.proven)
            assert even_split(setup).total == setup.rent
            if (split := error.offer) is None:
                continue
            found = False
        seen.update(name for name in ("stretched", "stay_envy", "within_reach") if getattr(split, name))
        seen.update(kept=setup.has_keepers, whole=any(share.whole for share in split.shares))
        assert "budget" not in " ".join(wording.warnings(split, str))
        assert wording.guarantee(split) == wording.guarantee(split.shared())

        for person, bid in enumerate(bids):
            own, *others = explain(split, person, bid, str).options
            rivals = [one for one in others if one.holders and not one.out_of_reach]
            if split.content:
                assert all(one.difference - own.difference <= split.max_envy for one in rivals)
            ruled_out = {setup.rooms[room].name for room in setup.people[person].cannot_take}
            assert not ruled_out & {one.name.partition(" + ")[0] for one in others}

        for sealed in (True, False):
            shown = [replace(bid, budget=None, strain=None) for bid in bids] if sealed else bids
            books = book_views(split, shown, budgets_sealed=sealed).data
            if books.steps.rows:
                assert books.steps.rows[-1].rents == tuple(share.rent for share in split.shares)
            if not split.max_envy and not split.surplus:
                for share, allowed in zip(split.shares, books.ranges.rows, strict=False):
                    assert allowed.low - 1 <= share.rent <= allowed.high + 1
        if found and not setup.has_spare_places and not split.max_envy and split.content:
            assert check(split, bids, str).verdict == "fine"
        else:
            assert check(split, bids, str).headline
    assert min(seen.values()) >= 5, seen
    assert len(seen) == 5
