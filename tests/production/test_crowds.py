"""No one client holds up the rest."""

import json
import random
import socket
import sys
import threading
import time
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

import psutil
import pytest
from babel.localedata import locale_identifiers

from benchmarks.load.client import API, setup
from benchmarks.load.crowds import slow_clients, waiting_pages
from benchmarks.load.measures import peak_memory
from benchmarks.load.stack import wait_for
from benchmarks.load.tour import draw_bids, tour
from tests.production.story import SETUP, assert_serves_pages, closed, last_bid, one_bid_short

SMALL = {"rent": "1", "rooms": [{"name": "Attic"}], "people": [{"name": "Ana", "bids": ["1"]}]}
LARGE = setup(200, 10**9)
LARGE["people"] = [
    {**person, "bids": [(row // 2) * (room // 2) for room in range(200)]} for row, person in enumerate(LARGE["people"])
]
LARGE = json.dumps(LARGE).encode()


@pytest.fixture
def started(new_stack):
    def start(processes=1, **variables):
        stack = new_stack(production=False, RENTSPLIT_PROCESSES=str(processes), RENTSPLIT_PROXIES="1", **variables)
        stack.start()
        return stack

    return start


def at(stack, number):
    """A client behind the proxy, at an address of its own."""
    return stack.client(**{"X-Forwarded-For": f"203.0.113.{number}"})


def solve_large(client):
    return client.send("POST", f"{API}solve/", LARGE, **{"Content-Type": "application/json"})


def is_unanswered(connection):
    connection.setblocking(False)
    with pytest.raises(BlockingIOError):
        connection.recv(1)
    connection.settimeout(60)
    return True


def test_2000_slow_heads_and_20_slow_bodies_leave_one_process_answering(started):
    stack = started()
    before = peak_memory(stack)
    with slow_clients(stack.port, heads=2000, bodies=20) as slow:
        stack.client().send("GET", "/healthz").expect(200)
        assert_serves_pages(stack.client())
        assert all(map(is_unanswered, slow))  # so nothing was served by dropping them first
        slow[0].sendall(b" " * 998 + b"}")
        assert slow[0].recv(100).startswith(b"HTTP/1.1 400 ")
        slow[-1].sendall(b"done\r\n\r\n")
        assert slow[-1].recv(100).startswith(b"HTTP/1.1 200 ")
        assert peak_memory(stack) - before < 30e6
    assert stack.log("web").count("Traceback") == 0


def test_body_that_is_cut_short_changes_nothing(started):
    stack = started()
    body = json.dumps(SETUP).encode()
    head = f"POST {API}houses/ HTTP/1.1\r\nHost: localhost\r\nContent-Type: application/json\r\n"
    with socket.create_connection(("127.0.0.1", stack.port), timeout=60) as raw:
        raw.sendall(f"{head}Content-Length: {len(body) + 1}\r\n\r\n".encode() + body)
        raw.shutdown(socket.SHUT_WR)
        assert not raw.recv(100).startswith(b"HTTP/1.1 2")
    stack.client().create(SETUP)
    assert stack.sql("SELECT count(*) FROM houses_house") == [(1,)]


def test_500_waiting_pages_on_one_process_are_all_answered(started):
    stack = started()
    house = one_bid_short(stack.client())
    with ThreadPoolExecutor() as pool:
        answered = pool.submit(waiting_pages, stack.port, f"/h/{house.id}/status/", 500, 2, 2.4, 120)
        while not answered.done():
            stack.client().send("GET", "/healthz").expect(200)
            time.sleep(0.5)
    assert answered.result() == 500


@pytest.mark.skipif(sys.platform != "linux", reason="Only Linux has several web processes.")
def test_one_address_has_one_turn_in_all_processes_and_others_have_the_rest(started):
    """While the test holds the database's lock, whoever has a turn for making a house keeps it."""
    stack = started(processes=2)
    house = closed(stack.client())

    def create(number):
        return at(stack, number).send("POST", f"{API}houses/", SETUP)

    with closing(stack.connect()) as database, ThreadPoolExecutor(50) as pool:
        database.execute("BEGIN IMMEDIATE")
        flood = [pool.submit(create, 1) for _ in range(40)]
        wait_for(lambda: any(one.done() for one in flood), "the queue to overflow")
        at(stack, 1).send("GET", f"/h/{house.id}/").expect(200)
        at(stack, 2).send("POST", f"{API}solve/", SMALL).expect(200)
        others = [pool.submit(create, number) for number in (2, 3)]
        wait_for(lambda: sum(not one.done() for one in flood + others) == 2, "the waiting to end")
        database.execute("COMMIT")
    for sent, refusal in ((flood, (429, "throttled")), (others, (503, "busy"))):
        replies = [one.result() for one in sent]
        assert Counter((one.status, one.json.get("code")) for one in replies) == {
            (201, None): 1,
            refusal: len(sent) - 1,
        }
        assert all(int(one.headers["Retry-After"]) > 0 for one in replies if one.status != 201)
    create(1).expect(201)


def test_pages_and_a_last_bid_do_not_wait_for_costly_solves_that_have_every_turn(started):
    stack = started(RENTSPLIT_THREADS="1", RENTSPLIT_SOLVE_TURNS="1", RENTSPLIT_SWEEP_SECONDS="600")
    client = at(stack, 1)
    house, stop, solved = one_bid_short(client), threading.Event(), []

    def flood(number):
        while not stop.is_set():
            solved.append(solve_large(at(stack, number)).status == 200)

    with ThreadPoolExecutor(4) as pool:
        try:
            for number in (2, 2, 3, 3):
                pool.submit(flood, number)
            wait_for(lambda: any(solved), "the first solve")
            before = sum(solved)
            for _ in range(5):
                client.send("GET", f"/h/{house.id}/").expect(200)
            last_bid(client, house).expect(200)
            assert client.result(house)["status"] == "ready"
            assert sum(solved) - before < 7  # in one queue, each of these seven would have waited for four
        finally:
            stop.set()
    assert peak_memory(stack) < 170e6


@pytest.mark.skipif(not psutil.LINUX, reason="Only Linux tells the peak of a process's memory.")
def test_every_accept_language_leaves_memory_bounded_and_amounts_local(started):
    stack = started()
    client = stack.client()
    tour(client, draw_bids(4, random.Random(0)))
    house = closed(client)
    before = peak_memory(stack)
    for name in sorted(locale_identifiers())[::4]:
        client.send("GET", f"/h/{house.id}/", **{"Accept-Language": name.replace("_", "-")}).expect(200)
    assert peak_memory(stack) - before < 40e6
    assert peak_memory(stack) < 170e6
    assert "45\xa0$" in client.send("GET", f"/h/{house.id}/", **{"Accept-Language": "de"}).body.decode().replace(
        ",00", ""
    )
