"""The benchmark's story still fits both versions. Its times belong to docs/load.md, not to a test."""

from benchmarks.load import cost
from benchmarks.load.stack import NotInstalled
from rentsplit.ops import lookout
from tests.needs import missing


def test_watching_for_longer_takes_few_more_requests_in_bounded_memory():
    try:
        figures = cost.compare(short=[6], watched=[30])
    except NotInstalled as error:
        missing(str(error))
    old, new = (one.watched[0].requests - one.short[0].requests for one in (figures["1.0"], figures["Today"]))
    assert new < old / 3
    assert figures["Today"].memory < 170e6
    assert max(cost.Watcher.PAUSE, lookout.PAUSE) + 0.5 <= 3  # a watcher's wait, if the page takes half a second
