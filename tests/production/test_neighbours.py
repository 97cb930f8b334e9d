"""What hosts put around rentsplit: a pooler, Redis over TLS, a load balancer's health check."""

import os
import socket
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from urllib.parse import urlsplit

import pytest
from redis import Redis

from benchmarks.load.stack import ROOT, bare_environment, wait_for
from tests.needs import program
from tests.ops.certificates import self_signed
from tests.production.installing import free_ports, migrated_data, running, serving
from tests.production.story import assert_ends_well, closed, last_bid, one_bid_short


@contextmanager
def pgbouncer(stack):
    """In transaction mode, and giving each transaction another server connection than the last. Yields its URL."""
    url, (port, _), folder = urlsplit(stack.environment["DATABASE_URL"]), free_ports(), stack.directory / "pgbouncer"
    folder.mkdir()
    (folder / "users").write_text(f'"{url.username}" "{url.password}"\n')
    (folder / "ini").write_text(
        f"[databases]\nrentsplit = host=127.0.0.1 port={url.port}\n"
        f"[pgbouncer]\nlisten_addr = 127.0.0.1\nlisten_port = {port}\nunix_socket_dir =\n"
        "auth_type = scram-sha-256\nauth_file = users\npool_mode = transaction\nserver_round_robin = 1\n"
    )
    user = ["--user", "nobody"] if os.geteuid() == 0 else []
    with running([program("pgbouncer", "pgbouncer"), *user, "ini"], port, folder):
        yield url._replace(netloc=f"{url.username}:{url.password}@127.0.0.1:{port}").geturl()


def web_through(url, new_stack, **variables):
    return new_stack(production=False, DATABASE_URL=url, SECRET_KEY="for-both", RENTSPLIT_PROCESSES="1", **variables)


def test_behind_pgbouncer_servers_start_together_and_again_and_read_timelines(new_stack):
    database = new_stack(production=True)
    database.sql("DROP SCHEMA public CASCADE; CREATE SCHEMA public")
    with pgbouncer(database) as url, ThreadPoolExecutor(8) as pool:
        first, second = web_through(url, new_stack), web_through(url, new_stack)
        list(pool.map(lambda stack: stack.start(), (first, second)))
        assert database.sql("SELECT * FROM pg_locks WHERE locktype = 'advisory'") == []
        second.kill("web")
        second.start()
        house = one_bid_short(first.client())
        last_bid(second.client(), house).expect(200)

        def as_organiser(method, tail, body=None):
            return second.client().send(method, house.route(tail), body, house.organiser_token).status

        assert as_organiser("PATCH", "", {"first_day": "2100-01-01"}) == 200
        leaving = {"kind": "leave", "person": house.people[0], "last_day": "2100-04-10"}
        assert as_organiser("POST", "changes/", leaving) == 201
        assert set(pool.map(as_organiser, ["GET"] * 40, ["timeline/"] * 40)) == {200}


def test_request_that_waited_too_long_for_a_lock_leaves_no_backend_behind(new_stack):
    """Directly and through the pooler, at the same time."""
    database = new_stack(production=True)
    waiting = "SELECT count(*) FROM pg_locks WHERE NOT granted"
    with pgbouncer(database) as url, ThreadPoolExecutor(4) as pool:
        webs = [web_through(one, new_stack) for one in (url, database.environment["DATABASE_URL"])]
        list(pool.map(lambda stack: stack.start(), webs))
        house = one_bid_short(webs[0].client())
        with database.connect() as connection, connection.transaction():
            connection.execute("SELECT 1 FROM houses_house FOR UPDATE")
            requests = [pool.submit(last_bid, web.client(), house) for web in webs * 2]
            wait_for(lambda: database.sql(waiting) == [(4,)], "all four to wait")
            assert [request.result().status for request in requests] == [503] * 4
            wait_for(lambda: database.sql(waiting) == [(0,)], "their backends to go", 5)


@pytest.fixture(scope="module")
def redis_over_tls(tmp_path_factory):
    """Its port, and its certificate, which is for `localhost`."""
    folder, (port, _) = tmp_path_factory.mktemp("redis"), free_ports()
    certificate, key = self_signed(folder)
    options = f"--bind 127.0.0.1 --port 0 --tls-port {port} --tls-auth-clients no --requirepass hunter2"
    files = ["--tls-cert-file", certificate, "--tls-key-file", key]
    with running([program("redis-server", "redis-server"), *options.split(), *files, "--save", ""], port, folder):
        yield port, certificate


@pytest.mark.parametrize(
    ("url", "complaint"),
    [
        ("rediss://:hunter2@localhost:{port}/0", "self-signed certificate"),
        ("rediss://:hunter2@127.0.0.1:{port}/0?ssl_ca_certs={certificate}", "mismatch"),
        ("rediss://:hunter3@localhost:{port}/0?ssl_ca_certs={certificate}", "password"),
    ],
)
def test_redis_that_cannot_be_trusted_or_refuses_us_stops_the_start(url, complaint, redis_over_tls, tmp_path):
    port, certificate = redis_over_tls
    variables = {"RENTSPLIT_DATA_DIR": str(tmp_path), "REDIS_URL": url.format(port=port, certificate=certificate)}
    command = [sys.executable, "-m", "rentsplit", "serve", "--port", "0"]
    done = subprocess.run(command, cwd=ROOT, env=bare_environment() | variables, capture_output=True, timeout=60)
    said = done.stderr.decode()
    assert (done.returncode, "REDIS_URL" in said, complaint in said, "hunter" in said) == (1, True, True, False), said


def test_redis_with_a_trusted_certificate_carries_the_task(redis_over_tls, new_stack):
    port, certificate = redis_over_tls
    url = f"rediss://:hunter2@localhost:{port}/0?ssl_ca_certs={certificate}"
    stack = new_stack(production=False, REDIS_URL=url, RENTSPLIT_PROCESSES="1")
    stack.start("web")
    house = closed(stack.client())
    with Redis.from_url(url) as redis:
        assert redis.llen("celery") == 1
    stack.start("worker")
    assert_ends_well(stack, house)


@pytest.mark.skipif(sys.platform != "linux", reason="Only Linux has more loopback addresses than one.")
def test_start_without_redis_and_health_check_without_a_host(tmp_path):
    """Redis may come back. The site is asked by an address that it does not know itself by."""
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        variables = {
            "RENTSPLIT_DATA_DIR": migrated_data(tmp_path),
            "RENTSPLIT_PUBLIC_URL": "https://example.org/rent",
            "REDIS_URL": f"redis://127.0.0.1:{deaf.getsockname()[1]}/0",
        }
        command = [sys.executable, "-m", "rentsplit", "serve", "--host", "127.0.0.2"]
        with serving(*command, cwd=ROOT, env=bare_environment() | variables) as (client, *_):
            for path in ("/healthz", "/rent/healthz"):
                with socket.create_connection(("127.0.0.2", client.connection.port), timeout=60) as raw:
                    raw.sendall(f"GET {path} HTTP/1.0\r\n\r\n".encode())
                    assert raw.recv(100)[9:12] == b"200"
