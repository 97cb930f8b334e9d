"""What a route or page costs does not depend on the house's past. `python -m benchmarks.past` times it."""

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from benchmarks.past import Lived
from rentsplit.houses.models import splits
from rentsplit.houses.timeline.stints import DAYS_OF_CHANGE


@pytest.mark.slow
def test_no_request_makes_more_queries_or_loads_more_splits_after_a_longer_past(transactional_db, monkeypatch):
    houses = Lived(4, 2, 2, DAYS_OF_CHANGE), Lived(4, 12, 12, 3 * DAYS_OF_CHANGE)
    short, long = ({**house.reads(), **house.writes()} for house in houses)
    loaded, load_split = [], splits.load_split
    monkeypatch.setattr(splits, "load_split", lambda data: loaded.append(data) or load_split(data))

    def cost(send):
        loaded.clear()
        with CaptureQueriesContext(connection) as queries:
            send()
        return len(queries), len(loaded)

    assert len(long) > 40
    costs = {route: (cost(short[route]), cost(send)) for route, send in long.items()}
    assert {route: pair for route, pair in costs.items() if any(a < b for a, b in zip(*pair, strict=True))} == {}
