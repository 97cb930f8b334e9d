"""What an operator meets at the start, and the two ways of being reached: behind an HTTPS proxy, and in the open."""

import socket
import subprocess
import sys

import pytest

from benchmarks.load.client import API, Browser
from benchmarks.load.stack import bare_environment
from tests.needs import ROOT
from tests.production.story import SETUP

SITE = "https://rent.example.org"
PROXIED = {"Host": "rent.example.org", "X-Forwarded-Proto": "https", "X-Forwarded-For": "192.0.2.1"}


@pytest.fixture
def rentsplit(tmp_path):
    def run(*arguments, **variables):
        environment = bare_environment() | {"RENTSPLIT_DATA_DIR": str(tmp_path)} | variables
        command = [sys.executable, "-m", "rentsplit", *arguments]
        return subprocess.run(command, cwd=ROOT, env=environment, capture_output=True, text=True, timeout=120)

    return run


def take_a_seat(client, join_path, origin):
    """Send the join page's form as a browser would. Returns the answer and the cookies that both steps set."""
    browser = Browser(client)
    browser.get(join_path)
    return browser.post(join_path, {"person": "Person 0"}, Origin=origin), browser.cookies


def test_deploy_check_is_clean_behind_an_https_proxy(rentsplit):
    done = rentsplit("manage", "check", "--deploy", "--fail-level", "WARNING", RENTSPLIT_PUBLIC_URL=SITE)
    assert (done.returncode, done.stderr) == (0, "")


def test_forms_and_links_work_behind_an_https_proxy(new_stack):
    stack = new_stack(production=False, RENTSPLIT_PUBLIC_URL=SITE)
    stack.start()
    client = stack.client(**PROXIED)
    made = client.send("POST", f"{API}houses/", SETUP).expect(201)
    assert made.headers["Strict-Transport-Security"] == "max-age=31536000"  # no subdomains, and no preloading
    join = made.json["urls"]["join"]
    assert join.startswith(f"{SITE}/join/")
    assert take_a_seat(client, join.removeprefix(SITE), "https://other.example.org")[0].status == 403
    answer, cookies = take_a_seat(client, join.removeprefix(SITE), SITE)
    assert answer.status == 302
    assert len(cookies) > 1
    assert all(cookie["secure"] and cookie["httponly"] for cookie in cookies.values() if cookie.value)

    assert stack.client().send("GET", "/new/").expect(301).headers["Location"] == f"{SITE}/new/"
    stack.client(Host="10.0.0.7:8000").send("GET", "/healthz").expect(200)
    client.send("GET", "/", Host="other.example.org").expect(400)


def test_forms_and_links_work_over_plain_http_on_a_home_network(new_stack):
    stack = new_stack(production=False)
    stack.start()
    home = "http://kitchen-laptop.local:8000"
    client = stack.client(Host=home.removeprefix("http://"))
    made = client.send("POST", f"{API}houses/", SETUP).expect(201)
    assert "Strict-Transport-Security" not in made.headers
    assert made.json["urls"]["join"].startswith(f"{home}/join/")
    answer, cookies = take_a_seat(client, made.json["urls"]["join"].removeprefix(home), home)
    assert answer.status == 302
    assert not any(cookie["secure"] for cookie in cookies.values())


@pytest.mark.parametrize(
    ("variables", "complaint"),
    [
        ({"RENTSPLIT_THREADS": "many"}, "RENTSPLIT_THREADS must be"),
        ({"SMTP_URL": "smtp://localhost"}, "RENTSPLIT_PUBLIC_URL must be set"),
        ({"DATABASE_URL": "postgres://ana:hunter2@127.0.0.1:{port}/rent"}, "SECRET_KEY must be set"),
        (
            {"DATABASE_URL": "postgres://ana:hunter2@127.0.0.1:{port}/rent", "SECRET_KEY": "k"},
            "Cannot use the database",
        ),
        ({"REDIS_URL": "valkey://:hunter2@127.0.0.1"}, "REDIS_URL must look like"),
        ({"RENTSPLIT_MAIL_FROM": "Elm Street"}, "RENTSPLIT_MAIL_FROM must look like"),
        ({}, "Try another --port"),
    ],
)
def test_server_that_cannot_start_says_why_without_a_traceback(variables, complaint, rentsplit):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = str(taken.getsockname()[1])
        done = rentsplit("serve", "--port", port, **{name: text.format(port=port) for name, text in variables.items()})
    assert done.returncode == 1
    assert complaint in done.stderr
    assert "Traceback" not in done.stderr
    assert "hunter2" not in done.stderr
