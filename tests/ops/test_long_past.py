"""No route or page makes more queries after a longer past. `python -m benchmarks.past` times them."""

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from benchmarks.past import Lived, cost


@pytest.mark.slow
def test_no_request_makes_more_queries_after_a_longer_past(transactional_db):
    def queries(send):
        with CaptureQueriesContext(connection) as made:
            cost(send)
        return len(made)

    short, long = ({**house.reads(), **house.writes()} for house in (Lived(4, 63), Lived(4, 123)))
    assert len(long) > 40
    counts = {route: (queries(short[route]), queries(send)) for route, send in long.items()}
    assert {route: pair for route, pair in counts.items() if pair[1] > pair[0]} == {}
