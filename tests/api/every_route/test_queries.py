"""A request costs few queries, and no more in a big house."""

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from ..cast import named


def queries_by_step(api, size):
    people = [f"Person {number}" for number in range(size)]
    first, second, last = people[0], people[1], people[-1]
    setup = {"rent": 100 * size, "rooms": named(f"Room {n}" for n in range(size)), "people": named(people)}
    counts = {}

    def step(method, tail, body=None, who=None, label=""):
        with CaptureQueriesContext(connection) as queries:
            response = house.send(method, tail, body, who)
        assert response.status_code < 300, response.content
        words = [query["sql"].split()[0] for query in queries]
        counts[method, label or tail] = sum(word not in ("BEGIN", "COMMIT", "SAVEPOINT", "RELEASE") for word in words)
        return response

    def bid(name):
        return [99 + size * (other == name) for other in people]

    house = api.house(**setup)
    house.tokens[first] = step("POST", "claims/", {"person": first}, "join").json()["token"]
    for name in people[1:]:
        house.claim(name)
    step("POST", "bid/preview/", {"bids": bid(first)}, first)
    step("POST", "bid/guide/", {"choices": [0]}, first)
    step("PUT", "bid/", {"bids": bid(first)}, first)
    for name in people[1:-1]:
        house.bid(name, bid(name))
    step("GET", "")
    step("GET", "bid/", who=first)
    step("GET", "result/", label="waiting")
    step("PUT", "bid/", {"bids": bid(last)}, last, "last bid")
    for tail in ("result/", "result.csv", "result.json", "explanation/", "email/", "open-books/"):
        step("GET", tail, who=first)
    step("PUT", "open-books/", {"opened": True}, first)
    house.open_books(*people[1:])
    step("GET", "open-books/views/", who=first)

    shares = [{"person": name, "rent": 100 + (name == first) - (name == last)} for name in people]
    step("POST", "proposals/preview/", {"shares": shares}, first)
    proposal = step("POST", "proposals/", {"shares": shares}, first).json()["id"]
    step("GET", "proposals/open/", who=second)
    step("GET", "manage/", who="organiser")
    step("PUT", f"proposals/{proposal}/answer/", {"accept": True}, second, "answer")
    step("DELETE", f"proposals/{proposal}/", who="organiser", label="withdraw")
    step("POST", "proposals/new-rent/", {"rent": 110 * size}, "organiser")
    step("PATCH", "", {"name": "Oak Street"}, "organiser")
    step("POST", "seat-resets/", {"person": last}, "organiser")
    step("POST", "rounds/", who="organiser")
    step("GET", "bid/", who=first, label="earlier bid")
    step("GET", "result/", label="history")
    step("DELETE", "", who="organiser")
    with CaptureQueriesContext(connection) as queries:
        api.house(**setup)
    return {**counts, ("POST", "houses/"): len(queries)}


@pytest.mark.slow
def test_thirty_people_cost_as_many_queries_as_three(api):
    three = queries_by_step(api, 3)
    assert queries_by_step(api, 30) == three
    assert max(count for (method, _label), count in three.items() if method == "GET") <= 10
