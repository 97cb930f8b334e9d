"""Whatever is entered, answered and taken back, in whatever order, every statement is that of a plain model.

The model sorts changes by their days and forgets one that is taken back. For a longer search:
TIMELINE_SEEDS=300 bin/test tests/timeline/test_lives.py --dist load
"""

import os

import pytest

from tests.timeline.flat import Flat
from tests.timeline.lives import DAYS, Life
from tests.timeline.model import rank

pytestmark = pytest.mark.slow
SEEDS = range(int(os.environ.get("TIMELINE_SEEDS", 4)))


@pytest.mark.parametrize("seed", SEEDS)
def test_every_statement_is_the_models_and_no_rent_changes_without_a_yes(seed, today):
    life = Life(seed, today)
    life.live(36)
    assert life.done.total() >= 3


class WithoutSplits(Life):
    """A split by hand or by bids is typed for the house as it then is, so it cannot be typed in another order."""

    STEPS = Life.STEPS | {"shares": 0, "round": 0, "wait": 0}


@pytest.mark.parametrize("seed", SEEDS[: max(len(SEEDS) // 4, 1)])
def test_entering_only_what_stands_in_the_order_of_its_days_gives_the_same_statements(seed, today):
    life, twin = WithoutSplits(seed, today), Flat()
    life.live(30)
    for day in DAYS:
        waiting = sorted((change for change in life.model.in_force() if change["day"] == day), key=rank)
        for _pass in range(3):  # one may make room for another; what is left changes nothing
            waiting = [change for change in waiting if not enters(twin, change)]
    for month in range(1, 7):
        assert twin.owed(f"2027-{month:02}-01") == life.flat.owed(f"2027-{month:02}-01")


def enters(flat, change):
    """Without a bill's payer, who may have left since, and is no part of a statement."""
    made = flat.send("post", "changes/", {key: value for key, value in change.items() if key not in ("day", "payer")})
    if made.status_code == 201:
        flat.let_in(change.get("person"), made.json())
        flat.accept()
    return made.status_code == 201
