import asyncio

import pytest
from django.test import RequestFactory

from rentsplit.infra.long_poll import HELD, Hold, hold_if_asked
from rentsplit.ops import long_poll


@pytest.mark.parametrize(
    ("prefer", "seconds"), [("wait=7", 7), ("respond-async, wait=9000", 25), ("wait=x", None), ("", None)]
)
def test_an_answer_is_held_only_if_asked_and_never_for_long(prefer, seconds):
    request = RequestFactory().get("/", headers={"Prefer": prefer})
    hold_if_asked(request, "house", 3)
    assert request.META.get(HELD) == (seconds and Hold("house", 3, seconds))


def test_one_look_serves_all_who_wait_and_none_is_taken_for_nobody(monkeypatch):
    monkeypatch.setattr(long_poll, "PAUSE", 0)
    looks, answers = [], [{"a": 1, "b": 1}, {"a": 2, "b": 1}, {}]

    async def look(houses):
        looks.append(set(houses))
        return answers.pop(0)

    async def watch():
        one = long_poll.LongPolls(look)
        woken = await asyncio.gather(*(one.wait(Hold(house, 1, 60)) for house in "aab"))
        await one.watch
        return woken

    assert asyncio.run(watch()) == [True] * 3
    assert looks == [{"a", "b"}, {"a", "b"}, {"b"}]
