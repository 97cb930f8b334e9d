"""The feed of a house's events."""

import json
import re

import pytest

from rentsplit.houses.events.kind import KINDS
from tests.api.cast import PEOPLE, TIGHT
from tests.api.conformance import check_documented
from tests.api.table import ARRIVAL, staged
from tests.needs import ROOT


def ask(house, query="", etag=None):
    response = house.api.send("GET", f"houses/{house.id}/events/?{query}", **({"If-None-Match": etag} if etag else {}))
    check_documented(response)
    return response


def told(house, after=0):
    return [(event["kind"], event["figures"]) for event in ask(house, f"after={after}").json()["events"]]


def test_a_round_is_told_in_order_with_its_figures_and_sentences(api):
    house = api.solved()
    assert told(house) == [
        ("created", {}),
        *(("joined", {"name": name}) for name in PEOPLE),
        *(("bid", {"name": name, "round": 1}) for name in PEOPLE),
        ("round-closed", {"round": 1}),
        ("split", {"round": 1, "origin": "result"}),
    ]
    assert ask(house).json()["events"][4]["text"] == "Ana sent a bid."


def test_a_bot_that_always_sends_its_last_tag_gets_every_event_once(api):
    house, other = api.solved(), api.house()
    other.claim("Ana")
    seen, after, etag, more = [], 0, None, True
    while more:
        response = ask(house, f"after={after}&limit=2", etag)
        page, etag = response.json(), response["ETag"]
        assert len(page["events"]) <= 2
        seen, after, more = seen + page["events"], page["last"], page["more"]
    assert seen == ask(house).json()["events"]
    assert len(seen) == 9


def test_nothing_new_is_a_304_in_one_query_until_something_happens(api, django_assert_num_queries):
    house = api.seated()
    first = ask(house)
    last = first.json()["last"]
    for query, etag in (("", first["ETag"]), (f"after={last}", first["ETag"]), (f"after={last}", f"W/{first['ETag']}")):
        with django_assert_num_queries(1):
            assert ask(house, query, etag).status_code == 304
    with django_assert_num_queries(1):
        assert ask(house, f"after={last}").json() == {"events": [], "last": last, "more": False}
    assert ask(house, "after=0", ask(house, f"after={last}")["ETag"]).status_code == 200
    house.bid("Ana")
    assert [event["kind"] for event in ask(house, f"after={last}", first["ETag"]).json()["events"]] == ["bid"]


def test_it_does_not_say_that_budgets_were_in_the_way_or_who_declined(api):
    house = api.solved(budgets=TIGHT)
    house.answer(house.get("proposals/open/", "Ben"), "Ben", accept=False)
    events = ask(house).json()["events"][-3:]
    assert [event["kind"] for event in events] == ["infeasible", "proposed", "proposal-declined"]
    assert not re.search("budget|Ben", json.dumps(events), re.IGNORECASE)


def test_a_dated_change_is_told_in_the_words_of_its_request(api):
    house = staged(api, "dated")
    token = house.expect(201, "POST", "changes/", ARRIVAL, "organiser")["invitation"]
    (_kind, leave), (kind, arrive) = told(house)[-2:]
    assert leave == {"change": "leave", "name": "Cy", "last_day": "2100-04-10"}
    assert kind == "change"
    assert {"change": "arrive", "name": "Dan", "room": "Corner", "first_day": "2100-04-11"}.items() <= arrive.items()
    assert token not in ask(house).text


@pytest.mark.parametrize("query", ["after=-1", "after=x", "after=²", f"after={'9' * 5000}", "limit=0", "limit=101"])
def test_a_bad_number_is_named(api, query):
    response = ask(api.house(), query)
    assert (response.status_code, list(response.json()["errors"])) == (400, [query.partition("=")[0]])


def test_the_manual_has_every_kind():
    first_cells = re.findall(r"^\| (.*?) \|", (ROOT / "docs/events.md").read_text(encoding="utf-8"), re.MULTILINE)
    assert set(KINDS) <= set(re.findall("`(.*?)`", " ".join(first_cells)))
