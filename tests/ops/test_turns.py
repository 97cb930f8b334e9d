import time

import pytest
from django.db import transaction

from rentsplit.infra import turns
from rentsplit.infra.deadlines import OutOfTime, deadline
from rentsplit.infra.models import Counter

SMALL = {"rent": "1", "rooms": [{"name": "Attic"}], "people": [{"name": "Ana", "bids": ["1"]}]}


def spin(seconds):
    until = time.monotonic() + seconds
    while time.monotonic() < until:
        pass


@pytest.mark.django_db(transaction=True)
def test_deadline_lets_a_transaction_end_and_then_stops_the_work():
    with pytest.raises(OutOfTime), deadline(0.3):
        with transaction.atomic():
            spin(0.4)
            Counter.objects.create(key="kept", spent=1, expires=0)
        spin(60)
    assert Counter.objects.filter(key="kept").exists()


def test_deadline_of_work_that_has_ended_stops_nothing_later():
    with deadline(0.2):
        pass
    spin(0.3)


@pytest.mark.parametrize(
    ("address", "status", "words"), [("127.0.0.1", 429, "your network"), ("192.0.2.1", 503, "busy")]
)
def test_page_that_gets_no_turn_says_whose_work_is_in_the_way(
    address, status, words, client, rf, settings, monkeypatch, db
):
    settings.SOLVE_TURNS = 1
    monkeypatch.setattr(turns, "WAIT_SECONDS", 0)
    with turns.answering(rf.get("/", REMOTE_ADDR=address)):
        turns.take()
        refused = client.post("/calculator/")
        assert client.get("/").status_code == 200
    assert (refused.status_code, refused["Retry-After"]) == (status, "5")
    assert words in refused.text
    assert client.post("/api/v1/solve/", SMALL, content_type="application/json").status_code == 200
