"""The benchmark's judge of results must be able to say no."""

import pytest

from benchmarks.load.reference import is_maximin
from tests.production.story import BIDS


@pytest.mark.parametrize(
    ("rooms", "rents", "right"),
    [
        ([0, 1, 2, 3], [45, 25, 10, 20], True),
        ([1, 0, 2, 3], [25, 45, 10, 20], False),
        ([0, 1, 2, 3], [46, 26, 11, 21], False),
        ([0, 1, 2, 3], [25, 25, 25, 25], False),
        ([0, 1, 2, 3], [46.25, 26.25, 8.75, 18.75], False),
    ],
    ids=["maximin", "worse assignment", "wrong total", "envy", "envy-free but not maximin"],
)
def test_only_the_maximin_split_is_right(rooms, rents, right):
    shares = [{"room": f"Room {room}", "rent": str(rent)} for room, rent in zip(rooms, rents, strict=True)]
    assert is_maximin(BIDS, 100, {"status": "ready", "shares": shares}) == right
