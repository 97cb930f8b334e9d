"""A real server holds back "nothing new" for those who ask, until there is something."""

import signal
import time
from concurrent.futures import ThreadPoolExecutor

import pytest

from benchmarks.load.client import setup

HOLD = {"Prefer": "wait=25"}


def asker(stack, path, **more):
    """Asks whether anything has happened since now."""
    seen = {"If-None-Match": stack.client().send("GET", path).expect(200).headers["ETag"]}
    return lambda: stack.client().send("GET", path, **seen, **more)


def page_of(house):
    return f"/h/{house.id}/status/"


def feed_of(house):
    return house.route("events/")


@pytest.mark.parametrize("path_of", [page_of, feed_of])
def test_news_ends_the_wait_of_its_own_house_alone_and_no_thread_is_held(either, path_of):
    client = either.client()
    house, other = client.create(setup(2, 1000)), client.create(setup(2, 1000))
    with ThreadPoolExecutor(41) as pool:
        held = [pool.submit(asker(either, path_of(house), **HOLD)) for _ in range(40)]
        bystander = pool.submit(asker(either, path_of(other), Prefer="wait=4"))
        time.sleep(1)
        client.send("GET", "/healthz").expect(200)
        assert not any(one.done() for one in held)
        client.claim(house, "Person 0").expect(201)
    assert {one.result().status for one in held} == {200}
    assert (bystander.result().status, bystander.result().seconds >= 4) == (304, True)


def test_a_house_that_is_deleted_ends_the_wait(either):
    house = either.client().create(setup(2, 1000))
    with ThreadPoolExecutor() as pool:
        held = pool.submit(asker(either, page_of(house), **HOLD))
        time.sleep(1)
        either.client().send("DELETE", house.route(), token=house.organiser_token).expect(204)
    assert held.result().status == 404


def test_a_server_that_is_stopped_first_answers_those_who_wait(new_stack):
    stack = new_stack(production=False)
    stack.start()
    with ThreadPoolExecutor() as pool:
        held = pool.submit(asker(stack, page_of(stack.client().create(setup(2, 1000))), **HOLD))
        time.sleep(2)
        stack.processes["web"].send_signal(signal.SIGTERM)
    assert (held.result().status, stack.processes["web"].wait(60)) == (304, 0)
