"""The benchmark's story still fits the pages. Its times belong to docs/figures.md, not to a test."""

from benchmarks.load import cost
from rentsplit.ops import long_poll


def test_a_house_can_be_played_and_watched_in_bounded_memory():
    assert cost.measure(short=[], watched=[1]).memory < 170e6
    assert max(cost.Watcher.PAUSE, long_poll.PAUSE) + 0.5 <= 3  # a watcher's wait, if the page takes half a second
