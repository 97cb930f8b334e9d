"""The examples of docs/proxies.md, with the real programs. Only addresses, ports and folders are changed."""

import re
import shlex
import socket
import ssl
import subprocess
import sys
from configparser import ConfigParser
from contextlib import suppress
from http.client import HTTPSConnection

import pytest

from benchmarks.load.client import API, Client
from benchmarks.load.pages import Reader, found_house
from benchmarks.load.stack import ROOT, bare_environment
from rentsplit.ops.server import HEAD_SECONDS
from tests.needs import program
from tests.ops.certificates import self_signed
from tests.production.installing import free_ports, running, serving
from tests.production.story import SETUP, SHARES, closed, shares

SECRET = "SecretSecretSecret1234"


def example(language):
    [text] = re.findall(rf"^```{language}\n(.*?)^```", (ROOT / "docs/proxies.md").read_text(), re.M | re.S)
    return text


@pytest.fixture
def certificate(tmp_path):
    return ssl.create_default_context(cafile=self_signed(tmp_path)[0])


def use_and_misuse(stack, https, http, certificate):
    """A house through the proxy, and then each way in which a request with a secret link can fail."""
    client = Client(https, {"Origin": f"https://localhost:{https}"})
    client.connection = HTTPSConnection("localhost", https, timeout=60, context=certificate)
    assert f"https://localhost:{https}/join/" in found_house(Reader(client, with_scripts=True), 4, 100).html
    house = closed(client)
    assert shares(client.await_result(house)) == SHARES
    client.send("POST", f"{API}houses/", SETUP, **{"X-Forwarded-For": "203.0.113.1"}).expect(429)

    def status(request, port=https, tls=True):
        with socket.create_connection(("127.0.0.1", port), timeout=60) as plain:
            connection = certificate.wrap_socket(plain, server_hostname="localhost") if tls else plain
            with connection, suppress(ConnectionError, ssl.SSLError):
                connection.sendall(request.encode())
                return connection.recv(100)[9:12].decode()

    line, host = f"GET /me/{SECRET}/ HTTP/1.1\r\n", f"Host: localhost:{https}\r\n"
    assert status(f"{line}\r\n") == "400"
    assert status(f"GET /me/{SECRET}/%zz HTTP/1.1\r\n{host}\r\n") == "400"
    assert status(f"{line}{host}Content-Length: x\r\n\r\n") == "400"
    assert status(f"{line}{host}\r\n", tls=False) == "400"
    assert status(f"{line}{host}\r\n", http, tls=False) in ("301", "308")
    assert status(f"{line}{host}Cookie: {'x' * 20_000}\r\n\r\n") in ("400", "404")
    assert status(f"GET /me/{SECRET}/{'x' * 20_000} HTTP/1.1\r\n{host}\r\n") in ("404", "414")
    assert status(f"{line}{host}Content-Length: 9000000\r\n\r\n{' ' * 9_000_000}") in ("413", "502", None)
    status(f"{line}Host: other.example.org\r\n\r\n")
    stack.kill("web")
    assert status(f"{line}{host}Referer: https://localhost/me/{SECRET}/\r\n\r\n") == "502"
    return house


def behind_a_proxy(new_stack, port):
    stack = new_stack(
        production=False, RENTSPLIT_PUBLIC_URL=f"https://localhost:{port}", RENTSPLIT_RATE_LIMITS="create=2/day"
    )
    stack.start()
    return stack


def logs_in(folder):
    return "".join(log.read_text() for log in folder.glob("*.log"))


@pytest.mark.parametrize("silenced", [True, False], ids=["as documented", "without its log lines"])
def test_nginx_example_serves_a_house_and_logs_no_link(silenced, new_stack, certificate, tmp_path):
    nginx, (https, http) = program("nginx", "nginx"), free_ports()
    stack = behind_a_proxy(new_stack, https)
    site = (
        example("nginx")
        .replace("127.0.0.1:8000", f"127.0.0.1:{stack.port}")
        .replace("listen 443", f"listen 127.0.0.1:{https}")
        .replace("listen 80", f"listen 127.0.0.1:{http}")
        .replace("/etc/letsencrypt/live/rent.example.org", str(tmp_path))
        .replace("rent.example.org", "localhost")
    )
    if not silenced:
        site = re.sub(r"(access|error)_log .*", "", site)
    folders = "".join(f"{kind}_temp_path {kind};" for kind in ("client_body", "proxy", "fastcgi", "uwsgi", "scgi"))
    (tmp_path / "nginx.conf").write_text(
        "daemon off; master_process off; pid pid; error_log error.log info; events {}"
        f"http {{ access_log access.log; {folders}\n{site}\n}}"
    )
    with running([nginx, "-p", tmp_path, "-e", "error.log", "-c", "nginx.conf"], https, tmp_path):
        house = use_and_misuse(stack, https, http, certificate)
    assert [secret in logs_in(tmp_path) for secret in (SECRET, house.id)] == [not silenced] * 2


def test_caddy_example_serves_a_house_and_logs_no_link(new_stack, certificate, tmp_path):
    caddy, (https, http) = program("caddy", "caddy"), free_ports()
    stack = behind_a_proxy(new_stack, https)
    local = f"admin off\ndefault_bind 127.0.0.1\nhttp_port {http}\nhttps_port {https}\nocsp_stapling off\n"
    (tmp_path / "Caddyfile").write_text(
        example("caddyfile")
        .replace("{\n", "{\n" + local, 1)
        .replace("127.0.0.1:8000", f"127.0.0.1:{stack.port}")
        .replace("rent.example.org {", "localhost {\ntls fullchain.pem privkey.pem")
    )
    folders = dict.fromkeys(("HOME", "XDG_DATA_HOME", "XDG_CONFIG_HOME"), str(tmp_path))
    with running([caddy, "run", "--config", "Caddyfile"], https, tmp_path, **folders):
        house = use_and_misuse(stack, https, http, certificate)
    adapted = subprocess.check_output([caddy, "adapt"], cwd=tmp_path, text=True, stderr=subprocess.DEVNULL)
    [nanoseconds] = re.findall(r'"idle_timeout":(\d+)', adapted)
    assert int(nanoseconds) < HEAD_SECONDS * 10**9  # or it would send a request just as we close the connection
    logs = logs_in(tmp_path)
    assert "connection refused" in logs
    assert SECRET not in logs and house.id not in logs


def test_systemd_example_is_valid_and_its_command_serves_and_stops(tmp_path):
    analyze = program("systemd-analyze", "systemd")
    command = tmp_path / "bin/rentsplit"
    command.parent.mkdir()
    command.write_text(f'#!/bin/sh\ncd "{ROOT}" && exec "{sys.executable}" -m rentsplit "$@"\n')
    command.chmod(0o755)
    text = example("ini").replace("/opt/rentsplit", str(tmp_path)).replace("/var/lib/rentsplit", f"{tmp_path}/data")
    (tmp_path / "rentsplit.service").write_text(text)
    verdict = subprocess.run([analyze, "verify", tmp_path / "rentsplit.service"], capture_output=True, text=True)
    assert verdict.returncode == 0 and "rentsplit.service" not in verdict.stderr, verdict.stderr

    unit = ConfigParser(interpolation=None)
    unit.read_string(text)
    variables = dict(pair.split("=") for pair in shlex.split(unit["Service"]["Environment"]))
    with serving(*shlex.split(unit["Service"]["ExecStart"]), env=bare_environment() | variables) as (client, *_):
        client.headers = {"Host": "rent.example.org", "X-Forwarded-Proto": "https"}
        assert shares(client.await_result(closed(client))) == SHARES
    assert (tmp_path / "data/rentsplit.sqlite3").exists()
