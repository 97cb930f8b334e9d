"""A database that is frozen, full, new or old."""

import os
import re
import shutil
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager, suppress
from pathlib import Path

import psutil
import pytest

from benchmarks.load.client import API
from benchmarks.load.pages import Reader
from benchmarks.load.stack import ROOT, bare_environment, wait_for
from tests.production import releases
from tests.production.installing import serving
from tests.production.story import SETUP, SHARES, assert_ends_well, closed, last_bid, one_bid_short, shares


@contextmanager
def postgresql_frozen(stack):
    leader = psutil.Process(int((stack.directory / "postgres/data/postmaster.pid").read_text().split()[0]))
    leader.suspend()
    everyone = [leader, *leader.children()]
    try:
        for process in everyone:
            with suppress(psutil.NoSuchProcess):
                process.suspend()
        yield
    finally:
        for process in everyone:
            with suppress(psutil.NoSuchProcess):
                process.resume()


def test_frozen_postgresql_gives_503_within_ten_seconds_and_holds_up_no_static_file(new_stack):
    stack = new_stack(production=True, RENTSPLIT_PROCESSES="1")
    del stack.environment["REDIS_URL"]
    stack.start("web")
    house = one_bid_short(stack.client())
    style = re.findall(r'"(/static/[^"]+\.css)"', stack.client().send("GET", "/").body.decode())[0]
    with postgresql_frozen(stack), ThreadPoolExecutor(30) as pool:
        for _ in range(2):  # with the connections that were open, and then with none
            paths = ["/healthz", f"/h/{house.id}/", house.route()] * 8
            requests = [pool.submit(last_bid, stack.client(), house)]
            requests += [pool.submit(stack.client().send, "GET", path) for path in paths]
            for _ in range(3):
                assert stack.client().send("GET", style).expect(200).seconds < 3
            assert max(request.result().expect(503).seconds for request in requests) < 10
            assert requests[0].result().headers["Retry-After"]
    wait_for(lambda: stack.client().send("GET", "/healthz").status == 200, "the database to answer")
    assert stack.client().result(house)["status"] == "collecting"
    last_bid(stack.client(), house).expect(200)
    assert_ends_well(stack, house)


def test_healthz_says_when_the_disk_is_full(tmp_path):
    """The server gets a disk of 8 MB, which only it can see."""
    mount = ["unshare", "--map-root-user", "--mount", "sh", "-c", 'mount -t tmpfs -o size=8m none "$0" && exec "$@"']
    if not shutil.which("unshare") or subprocess.run([*mount, tmp_path, "true"], capture_output=True).returncode:
        pytest.skip("This needs Linux, and leave to make a mount namespace.")
    environment = bare_environment() | {"RENTSPLIT_DATA_DIR": str(tmp_path), "RENTSPLIT_PROCESSES": "1"}
    command = [*mount, tmp_path, sys.executable, "-m", "rentsplit", "serve"]
    with serving(*command, cwd=ROOT, env=environment) as (client, _, pid):
        house = one_bid_short(client)
        client.send("GET", "/healthz").expect(200)
        ballast = Path(f"/proc/{pid}/root{tmp_path}/ballast")
        with pytest.raises(OSError, match="No space"):
            ballast.write_bytes(os.urandom(8 * 1024 * 1024))
        assert client.send("GET", "/healthz").expect(503).json == {"status": "disk_full"}
        ballast.unlink()
        client.send("GET", "/healthz").expect(200)
        last_bid(client, house).expect(200)
        assert shares(client.await_result(house)) == SHARES


def test_healthz_says_when_postgresql_has_refused_a_write_for_lack_of_room(new_stack):
    stack = new_stack(production=True, RENTSPLIT_PROCESSES="1")
    stack.start("web")
    stack.sql(
        "CREATE FUNCTION refuse() RETURNS trigger AS 'BEGIN RAISE disk_full; END' LANGUAGE plpgsql; "
        "CREATE TRIGGER refuse BEFORE INSERT ON houses_house EXECUTE FUNCTION refuse()"
    )
    stack.client().send("POST", f"{API}houses/", SETUP).expect(503)
    assert stack.client().send("GET", "/healthz").expect(503).json == {"status": "disk_full"}


def test_two_first_starts_at_once_both_work(new_stack):
    """test_neighbours.py has the same on PostgreSQL."""
    first, second = (new_stack(production=False, new=True, RENTSPLIT_PROCESSES="1") for _ in range(2))
    second.environment = first.environment
    with ThreadPoolExecutor() as pool:
        list(pool.map(lambda stack: stack.start("web"), (first, second)))
    house = one_bid_short(first.client())
    last_bid(second.client(), house).expect(200)
    assert_ends_well(first, house)


def test_empty_key_file_gets_a_new_key(new_stack):
    stack = new_stack(production=False, RENTSPLIT_RATE_LIMITS="on")
    key = stack.directory / "data/secret-key"
    key.touch()
    stack.start()
    assert_ends_well(stack, closed(stack.client()))
    assert len(key.read_text()) >= 50


@pytest.mark.parametrize(("version", "production"), [("1.0", False), ("2.0", True)])
def test_upgrade_of_a_running_server_keeps_every_house_and_link(version, production, new_stack, tmp_path):
    """tests/released migrates both formats on both databases."""
    old = releases.unpack(version, tmp_path / version)
    stack = new_stack(production=production, new=True, checkout=old)
    stack.environment.pop("REDIS_URL", None)
    stack.start("web")
    solved, bidding = closed(stack.client()), one_bid_short(stack.client())
    assert not stack.sql("SELECT 1 FROM django_migrations WHERE app = 'houses' AND name > '0013'")
    if not production:
        stack.run("rentsplit", "manage", "backup", str(tmp_path / "before"))
    stack.kill("web")

    stack.checkout = ROOT
    stack.start("web")
    assert_ends_well(stack, solved)
    last_bid(stack.client(), bidding).expect(200)
    assert_ends_well(stack, bidding)
    links = {"h": solved.id, "join": solved.join_token, "manage": solved.organiser_token, "me": solved.tokens[0]}
    for kind, secret in links.items():
        Reader(stack.client()).open(f"/{kind}/{secret}/")

    if not production:  # and the way back
        back = new_stack(production=False, new=True, checkout=old)
        (back.directory / "data").mkdir()
        shutil.copy(tmp_path / "before", back.directory / "data/rentsplit.sqlite3")
        back.start()
        assert shares(back.client().result(solved)) == SHARES
