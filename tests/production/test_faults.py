"""Each fault is made from outside, with a signal or a lock in the database. The product has no hook for tests."""

import os
import signal
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager, nullcontext
from http.client import HTTPException

import pytest
from redis import Redis

from benchmarks.load.stack import wait_for
from tests.production.story import (
    BIDS,
    assert_ends_well,
    closed,
    last_bid,
    one_bid_short,
    round_column,
    rounds_of,
    stored_splits,
)

HOLD_RESULTS = "SELECT pg_advisory_lock(1)"


@pytest.fixture(scope="module")
def production(entered):
    with entered(production=True) as stack:
        # A lock on the table itself would also hold up every event, which has a foreign key to it.
        stack.sql(
            "CREATE FUNCTION pause() RETURNS trigger "
            "AS 'BEGIN PERFORM pg_advisory_xact_lock_shared(1); RETURN NULL; END' "
            "LANGUAGE plpgsql; CREATE TRIGGER pause BEFORE INSERT ON houses_change EXECUTE FUNCTION pause()"
        )
        yield stack


@pytest.fixture
def stack(production):
    """Web, worker and both services run. The sweep does not, so that a test can tell who solved a round."""
    production.kill("sweep")
    production.services("start")
    production.start("web", "worker")
    return production


def redis_pid(stack):
    return int((stack.directory / "redis/pid").read_text())


@contextmanager
def redis_frozen(stack):
    pid = redis_pid(stack)
    os.kill(pid, signal.SIGSTOP)
    try:
        yield
    finally:
        os.kill(pid, signal.SIGCONT)


@contextmanager
def results_held(stack):
    """Whoever stores a result waits, in the middle of their transaction. Yields a wait for so many writers."""
    with stack.connect() as connection:
        connection.execute(HOLD_RESULTS)
        waiters = "SELECT count(*) FROM pg_locks WHERE NOT granted"
        yield lambda count: wait_for(lambda: stack.sql(waiters) == [(count,)], f"{count} blocked writers")


def let_the_lease_run_out(stack, house):
    stack.sql(
        f"UPDATE houses_round SET attempted_at = attempted_at - interval '1 hour' WHERE id IN ({rounds_of(house)})"
    )


def deliver_again(stack, house):
    round_id = round_column(stack, house, "id")
    stack.run("celery", "--app", "rentsplit", "call", "rentsplit.houses.tasks.solve_round", "--args", f"[{round_id}]")


def test_worker_solves_a_round_without_the_sweep(stack):
    assert_ends_well(stack, closed(stack.client()))


def test_task_delivered_twice_at_once_stores_one_result(stack):
    with results_held(stack) as await_writers:
        house = closed(stack.client())
        await_writers(1)
        deliver_again(stack, house)
        await_writers(2)
    assert_ends_well(stack, house)
    assert round_column(stack, house, "status") == "ready"


def test_task_delivered_again_later_changes_nothing(stack):
    house = closed(stack.client())
    assert_ends_well(stack, house)
    before = stored_splits(stack, house)
    deliver_again(stack, house)
    assert_ends_well(stack, closed(stack.client()))  # this one queued behind it
    assert stored_splits(stack, house) == before
    assert round_column(stack, house, "attempts") == 1


@pytest.mark.parametrize("fault", ["down", "frozen"])
def test_last_bid_is_answered_and_solved_without_redis(fault, stack):
    stack.start("sweep")
    client = stack.client()
    assert_ends_well(stack, closed(client))
    houses = [one_bid_short(client) for _ in range(3)]
    if fault == "down":
        stack.services("stop", "redis")
    with redis_frozen(stack) if fault == "frozen" else nullcontext():
        # Some meet the connection that was open, and some make a new one.
        assert max(last_bid(client, house).expect(200).seconds for house in houses) < 2
        client.send("GET", "/healthz").expect(200)
        for house in houses:
            assert_ends_well(stack, house)

    stack.kill("sweep")
    stack.services("start", "redis")
    assert_ends_well(stack, closed(client))  # by the same web process and worker


def test_postgresql_restart_gives_503_and_then_all_goes_on(stack):
    stack.start("sweep")
    client = stack.client()
    house, later = one_bid_short(client), one_bid_short(client)
    stack.services("stop", "postgres")

    refused = last_bid(client, house).expect(503)
    assert refused.json["detail"] and refused.headers["Retry-After"]
    assert b"<html" in client.send("GET", f"/h/{house.id}/").expect(503).body
    client.send("GET", "/healthz").expect(503)
    wait_for(lambda: "database did not answer" in stack.log("sweep"), "the sweep to notice")

    stack.services("start", "postgres")
    for _ in range(8):  # every thread, with its dead connection
        client.send("GET", "/healthz").expect(200)
    (stack.directory / "swept").unlink()
    wait_for((stack.directory / "swept").exists, "the sweep to work again")
    stack.kill("sweep")
    for one in (house, later):
        last_bid(client, one).expect(200)
        assert_ends_well(stack, one)


def test_postgresql_restart_in_the_middle_of_a_task_loses_no_round(stack):
    with stack.connect() as connection:
        connection.execute(HOLD_RESULTS)
        house = closed(stack.client())
        wait_for(lambda: stack.sql("SELECT 1 FROM pg_locks WHERE NOT granted"), "the worker to begin")
        stack.services("stop", "postgres")
        connection.close()
    stack.services("start", "postgres")
    let_the_lease_run_out(stack, house)
    stack.start("sweep")
    assert_ends_well(stack, house)


def test_round_that_cannot_be_solved_says_so_and_can_be_tried_again(stack):
    stack.start("sweep")
    client = stack.client()
    house = one_bid_short(client)
    first_bid = f"id = (SELECT min(id) FROM houses_bid WHERE round_id IN ({rounds_of(house)}))"
    stack.sql(f"""UPDATE houses_bid SET rooms = '["spoilt", 0, 0, 0]' WHERE {first_bid}""")
    last_bid(client, house).expect(200)
    result = client.await_result(house)
    assert (result["status"], result["can_retry"]) == ("failed", True)
    assert f'action="/h/{house.id}/retry/"' in client.send("GET", f"/h/{house.id}/").body.decode()
    assert "spoilt" not in stack.log("worker") + stack.log("sweep")

    stack.sql(f"UPDATE houses_bid SET rooms = '{[100 * bid for bid in BIDS[0]]}' WHERE {first_bid}")
    client.send("POST", house.route("retry/")).expect(200)
    assert_ends_well(stack, house)


def kill_web_after_the_commit(stack, house):
    """Whether the kill came before the answer. Frozen, Redis holds the request for half a second."""
    os.kill(redis_pid(stack), signal.SIGSTOP)
    try:
        with stack.connect() as connection, ThreadPoolExecutor() as pool:
            request = pool.submit(last_bid, stack.client(), house)
            committed = f"SELECT 1 FROM houses_round WHERE status = 'solving' AND id IN ({rounds_of(house)})"
            wait_for(lambda: connection.execute(committed).fetchone(), "the commit")
            stack.kill("web")
            return isinstance(request.exception(), (OSError, HTTPException))
    finally:
        stack.services("stop", "redis")  # what had reached its socket dies with it


def test_web_killed_between_the_commit_and_the_queueing_loses_no_round(stack):
    for _ in range(5):  # a busy machine may miss the moment
        house = one_bid_short(stack.client())
        in_time = kill_web_after_the_commit(stack, house)
        stack.services("start", "redis")
        stack.start("web")
        if in_time:
            break
    assert in_time
    assert round_column(stack, house, "attempts") == 0
    stack.start("sweep")
    assert_ends_well(stack, house)


def test_worker_killed_in_the_middle_of_a_task_loses_no_round(stack):
    with results_held(stack) as await_writers:
        house = closed(stack.client())
        await_writers(1)
        stack.kill("worker")
    assert stack.client().result(house)["status"] == "solving"
    let_the_lease_run_out(stack, house)
    stack.start("sweep")
    assert_ends_well(stack, house)
    assert round_column(stack, house, "attempts") == 2


def test_redis_emptied_with_the_task_queued_loses_no_round(production):
    stack = production
    stack.kill("worker")
    stack.kill("sweep")
    stack.services("start")
    stack.start("web")
    with Redis.from_url(stack.environment["REDIS_URL"]) as redis:
        redis.flushall()
        house = closed(stack.client())
        assert redis.llen("celery") == 1
        redis.flushall()
    stack.start("sweep")
    assert_ends_well(stack, house)


def test_embedded_server_killed_while_solving_picks_the_round_up_again(new_stack):
    stack = new_stack(production=False)
    stack.start()
    client = stack.client()
    house = one_bid_short(client)
    # The task's first step counts its attempt. This makes that step take minutes.
    stack.sql(
        "CREATE TRIGGER stall BEFORE UPDATE OF attempts ON houses_round BEGIN SELECT count(*) FROM "
        "(WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 1e9) SELECT i FROM n); END"
    )
    with ThreadPoolExecutor() as pool:
        request = pool.submit(last_bid, client, house)
        wait_for(lambda: round_column(stack, house, "status") == "solving", "the commit")
        stack.kill("web")
        assert isinstance(request.exception(), (OSError, HTTPException))
    stack.sql("DROP TRIGGER stall")
    stack.start()
    assert_ends_well(stack, house)
