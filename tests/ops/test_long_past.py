"""What a route or page costs does not depend on the house's past. `python -m benchmarks.past` times it."""

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from benchmarks.past import Lived
from rentsplit.houses.models import splits

# They answer with every stay of everyone, so they need every split. They wait for a turn, like solving.
WHOLE_PAST = {"api/v1/houses/…/timeline/", "me/…/timeline/", "manage/…/timeline/"}


@pytest.mark.slow
def test_no_read_makes_more_queries_or_loads_more_splits_after_a_longer_past(transactional_db, monkeypatch):
    short, long = Lived(4, 2, 2, 2).reads(), Lived(4, 12, 12, 14).reads()
    loaded, load_split = [], splits.load_split
    monkeypatch.setattr(splits, "load_split", lambda data: loaded.append(data) or load_split(data))

    def cost(send):
        loaded.clear()
        with CaptureQueriesContext(connection) as queries:
            send()
        return len(queries), len(loaded)

    assert len(long) > 40
    costs = {route: (cost(short[route]), cost(send)) for route, send in long.items()}
    grown = {route: pair for route, pair in costs.items() if any(a < b for a, b in zip(*pair, strict=True))}
    assert grown.keys() == WHOLE_PAST, grown
