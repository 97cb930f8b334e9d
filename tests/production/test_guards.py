"""Logs, rate limits and size limits, through the real web server."""

import json
import re
import socket
import sys
from base64 import b64decode
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager

import psutil
import pytest
from redis import Redis

from benchmarks.load.client import API, Browser, setup
from benchmarks.load.measures import peak_memory
from benchmarks.load.stack import wait_for
from benchmarks.load.tour import tour
from tests.ops.smtp import smtp_server
from tests.production.story import SETUP, assert_ends_well, closed

MB = 1024 * 1024
JSON = {"Content-Type": "application/json"}


@pytest.mark.parametrize("production", [False, True], ids=["embedded", "production"])
def test_no_secret_reaches_a_log_or_redis_whatever_goes_wrong(production, new_stack):
    bids = [[7351937, 8648063, 8000000], [7294618, 8705382, 8000000], [8136429, 7863571, 8000000]]
    with smtp_server() as mailbox:
        stack = new_stack(
            production=production,
            RENTSPLIT_LOG_LEVEL="info",
            RENTSPLIT_PUBLIC_URL="http://rent.example.org",
            SMTP_URL=f"smtp://127.0.0.1:{mailbox.port}",
        )
        stack.start()
        client, secrets = stack.client(), set()
        client.on_reply = lambda reply: secrets.update(
            re.findall(r'(?:/(?:h|me|join|manage)/|token": ?")(\w{22})\b', f"{reply.headers}{reply.body}")
        )
        with redis_traffic(stack) as traffic:
            tour(client, bids)
            house = client.seated(setup(3, sum(bids[0])))
            token = house.tokens[0]
            client.send("PUT", house.route("email/"), {"email": "ana@example.org"}, token).expect(200)
            code = wait_for(lambda: mailbox.messages, "the code").pop()["Subject"][-6:]
            client.send("POST", house.route("email/confirmation/"), {"code": code}, token).expect(200)

            client.bid(house, 0, [bids[0][0], 1]).expect(400)
            client.send("GET", house.route("bid/"), token=house.organiser_token).expect(403)
            client.send("GET", f"/me/{token}x/?bid={bids[0][0]}").expect(404)
            client.send("GET", f"/em/{token}/").expect(404)
            client.send("POST", f"/me/{token}/bid/").expect(403)
            client.send("GET", f"/me/{token}/", Host="other.example.org").expect(400)
            refuse_bids, allow_bids = BREAK_BIDS[production]
            stack.sql(refuse_bids)
            client.bid(house, 0, bids[0]).expect(500)
            stack.sql(allow_bids)

            for person, row in enumerate(bids):
                client.bid(house, person, row).expect(200)
            wait_for(lambda: len(mailbox.messages) == 2, "the link, and word of the result")
    mail = "".join(message.get_content() for message in mailbox.messages)
    assert f"http://rent.example.org/me/{token}/" in mail
    assert f"http://rent.example.org/h/{house.id}/" in mail

    logs = "".join(stack.log(name) for name in ("web", "worker", "sweep", "postgres", "redis"))
    assert "PUT /api/v1/houses/<str:id>/bid/ 500" in logs
    assert "IntegrityError" in logs
    assert ("solve_round" in "".join(traffic)) == production
    assert secrets > {house.id, house.join_token, house.organiser_token, *house.tokens}
    secrets |= {"ana@example.org", *(str(bid) for row in bids for bid in row)}
    assert [secret for secret in secrets if secret in logs or secret in "".join(traffic)] == []


# PostgreSQL quotes the failing row in its error.
BREAK_BIDS = {
    True: (
        "ALTER TABLE houses_bid ADD CONSTRAINT broken CHECK (false) NOT VALID",
        "ALTER TABLE houses_bid DROP CONSTRAINT broken",
    ),
    False: (
        "CREATE TRIGGER broken BEFORE INSERT ON houses_bid BEGIN SELECT RAISE(ABORT, 'no'); END",
        "DROP TRIGGER broken",
    ),
}


@contextmanager
def redis_traffic(stack):
    """Yields a list, which afterwards holds every command that Redis got, with the bodies of tasks decoded."""
    commands = []
    if not stack.production:
        yield commands
        return
    with Redis.from_url(stack.environment["REDIS_URL"]) as redis, redis.monitor() as monitor:
        yield commands
        redis.echo("the end")
        while "the end" not in (command := monitor.next_command()["command"]):
            commands += [command, *(str(b64decode(body)) for body in re.findall(r'"body": "([^"]*)"', command))]


@pytest.mark.parametrize("proxies", [0, 1])
def test_forged_forwarded_for_escapes_no_limit_in_any_process(proxies, new_stack):
    limits = "create=3/day,solve=3/day,wrong-token=3/day"
    stack = new_stack(production=False, RENTSPLIT_PROXIES=str(proxies), RENTSPLIT_RATE_LIMITS=limits)
    stack.start()
    problem = {"rent": "1", "rooms": [{"name": "Attic"}], "people": [{"name": "Ana", "bids": ["1"]}]}
    house = stack.client(**{"X-Forwarded-For": "203.0.113.1"}).seated(SETUP)
    stack.sql("DELETE FROM ops_counter")

    def client(claim):
        """A new connection. What a proxy would add comes after what the client claims."""
        return stack.client(**{"X-Forwarded-For": f"198.51.100.{claim}" + ", 203.0.113.9" * proxies})

    for request, usual in [
        (("POST", f"{API}houses/", SETUP), 201),
        (("POST", f"{API}solve/", problem), 200),
        (("GET", house.route("bid/"), None, "x" * 22), 401),
    ]:
        replies = [client(claim).send(*request) for claim in range(5)]
        assert [reply.status for reply in replies] == [usual] * 3 + [429] * 2
        assert int(replies[-1].headers["Retry-After"]) > 0
    assert b"<html" in client(6).send("GET", f"/me/{'x' * 22}/").expect(429).body
    client(7).bid(house, 0, [25] * 4).expect(200)
    neighbour = stack.client(**{"X-Forwarded-For": "203.0.113.10"})
    neighbour.send("POST", f"{API}houses/", SETUP).expect(201 if proxies else 429)


@pytest.mark.skipif(sys.platform != "linux", reason="Memory is capped with prlimit, which only Linux has.")
def test_oversized_and_nested_bodies_get_a_4xx_under_a_cap_on_memory(new_stack):
    stack = new_stack(production=False, RENTSPLIT_PROCESSES="1")
    stack.start()
    browser = Browser(stack.client())
    browser.get("/new/")
    closed(browser.client)
    before = peak_memory(stack)
    web = stack.web_processes()[-1]
    cap = web.memory_info().data + 100 * MB
    web.rlimit(psutil.RLIMIT_DATA, (cap, cap))

    def solve(body):
        reply = stack.client().send("POST", f"{API}solve/", body, **JSON)
        return reply.status, reply.json["code"]

    assert solve(b"[" * 5000 + b"]" * 5000) == (400, "bad_input")
    assert solve(b"[" * MB) == (400, "bad_input")
    assert solve(b"[" + b"{}," * (MB // 2) + b"{}]") == (400, "bad_input")
    assert solve(b'{"rent": ' + b"9" * MB + b"}") == (400, "bad_input")
    assert solve(json.dumps(setup(5000, 1)).encode())[0] in (400, 413)
    assert solve(b" " * (3 * MB)) == (413, "too_large")
    assert solve(b" " * MB for _ in range(60)) == (413, "too_large")  # in chunks, with no length declared
    with ThreadPoolExecutor(4) as pool:
        assert set(pool.map(solve, [b" " * (50 * MB)] * 4)) == {(413, "too_large")}
    for fields in ({"name": "x" * (5 * MB)}, {"name": "x" * (20 * MB)}, {f"f{n}": "" for n in range(100_000)}):
        assert b"<html" in browser.post("/new/", fields).expect(413).body
    with socket.create_connection(("127.0.0.1", stack.port), timeout=60) as raw:
        raw.sendall(b"POST /api/v1/solve/ HTTP/1.1\r\nHost: localhost\r\nContent-Length: 10000000000\r\n\r\n")
        assert raw.recv(100).startswith(b"HTTP/1.1 413 ")

    assert peak_memory(stack) - before < 40 * MB
    assert_ends_well(stack, closed(stack.client()))
