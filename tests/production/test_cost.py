"""The benchmark's story still fits both versions. Its times belong to docs/load.md, not to a test."""

from benchmarks.load import cost
from benchmarks.load.stack import NotInstalled
from tests.needs import missing


def test_a_watched_house_makes_under_half_the_requests_of_1_0_in_bounded_memory():
    try:
        figures = cost.compare(houses=1, real=False)
    except NotInstalled as error:
        missing(str(error))
    ([old], _), ([new], memory) = figures["1.0"], figures["Today"]
    assert new.requests < old.requests / 2
    assert memory < 170e6
    assert cost.Watcher.PAUSE + 0.5 <= 3  # a watcher's wait, if the result's page takes half a second
