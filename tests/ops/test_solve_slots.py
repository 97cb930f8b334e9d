import pytest

from rentsplit.infra import solve_slots

SMALL = {"rent": "1", "rooms": [{"name": "Attic"}], "people": [{"name": "Ana", "bids": ["1"]}]}


@pytest.mark.parametrize(
    ("address", "status", "words"), [("127.0.0.1", 429, "your network"), ("192.0.2.1", 503, "busy")]
)
def test_page_that_gets_no_slot_says_whose_work_is_in_the_way(
    address, status, words, client, rf, settings, monkeypatch, db
):
    settings.SOLVE_TURNS = 1
    monkeypatch.setattr(solve_slots, "WAIT_SECONDS", 0)
    with solve_slots.answering(rf.get("/", REMOTE_ADDR=address)):
        solve_slots.take()
        refused = client.post("/calculator/")
        assert client.get("/").status_code == 200
    assert (refused.status_code, refused["Retry-After"]) == (status, "5")
    assert words in refused.text
    assert client.post("/api/v1/solve/", SMALL, content_type="application/json").status_code == 200
