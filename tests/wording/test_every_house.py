"""What is said of a split is true, and can be said, whichever features a house combines."""

import random
from collections import Counter
from dataclasses import replace

import pytest

from allocation_engine import RULES
from rentsplit import wording
from rentsplit.problem.errors import BadInput
from rentsplit.splits.errors import NoSplitFits
from rentsplit.splits.even_split import even_split
from rentsplit.splits.intake import read_problem
from rentsplit.splits.solving import solve
from rentsplit.web.books import book_views
from rentsplit.wording.audit import check
from rentsplit.wording.explanation import explain
from rentsplit.wording.obstacles import why_refused
from tests.cast import body


def random_house(rng):
    def sometimes(value, often=0.2):
        return value if rng.random() < often else None

    count = rng.randint(2, 4)
    rooms = [
        {"name": f"R{n}", "beds": sometimes(2), "max_rent": sometimes(140, 0.05)}
        for n in range(count + (rng.random() < 0.3))
    ]
    extras = sometimes(["Parking"]) or []
    held = rng.sample([room["name"] for room in rooms], count)
    staying, kept = rng.random() < 0.2, sometimes(held[0])
    people = [{"name": "P0", "room": kept, "rent": 90}] if kept else []
    for n in range(len(people), count):
        out = sometimes([rng.choice(rooms)["name"]]) or []
        bids = [None if room["name"] in (kept, *out) else rng.randint(60, 140) for room in rooms]
        whole = [bid + 40 if bid and room["beds"] else None for bid, room in zip(bids, rooms, strict=True)]
        budget = sometimes(rng.randint(80, 110), 0.35)
        people.append(
            {
                "name": f"P{n}",
                "heads": sometimes(2, 0.1),
                "room": held[n] if staying else None,
                "cannot_take": out,
                "bids": bids,
                "whole_room_bids": sometimes(whole, 0.5),
                "extra_bids": [rng.randint(0, 20) for _ in extras],
                "budget": budget,
                "strain": budget and sometimes(4, 0.7),
            }
        )
    rule = rng.choice(["maximin", rng.choice(list(RULES))])
    more = {"rule": rule, "favourite": people[-1]["name"], "common_rent": sometimes(30), "round_to": sometimes(5, 0.1)}
    return body(100 * count, rooms, people, extras, **more)


@pytest.mark.slow
def test_no_explanation_audit_or_open_book_contradicts_the_split():
    seen = Counter()
    for seed in range(400):
        print("Seed", seed)
        try:
            setup, bids = read_problem(random_house(random.Random(seed)))
            split, found = solve(setup, bids), True
        except BadInput:
            continue
        except NoSplitFits as error:
            assert ("was found" in why_refused(error)) == (not error.proven)
            assert even_split(setup).total == setup.rent
            if (split := error.offer) is None:
                continue
            found = False
        seen.update(name for name in ("stretched", "stay_envy", "budgets_bind") if getattr(split, name))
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
