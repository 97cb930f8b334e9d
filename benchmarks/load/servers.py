"""Web servers compared on today's application: `python -m benchmarks.load.servers`.

It needs `pip install gunicorn hypercorn uvicorn httptools`. Each server has one process and two threads.
"""

import os
import signal
import socket
import subprocess
import sys
from collections.abc import Callable
from contextlib import suppress

import psutil

from .client import Client, House
from .crowds import allow_connections, slow_clients, waiting_pages
from .measures import FOUR
from .stack import ROOT, Stack, wait_for

WSGI, ASGI = "rentsplit.wsgi:application", "rentsplit.ops.server:WebProcess"
GRANIAN = "granian --host 127.0.0.1 --port {port} --http 1 --backpressure 4000 --backlog 2048"
WAITRESS = "waitress --listen 127.0.0.1:{port} --threads 2 --asyncore-use-poll"
SERVERS = {
    "waitress, 400 connections as in 1.0": f"{WAITRESS} --connection-limit 400 {WSGI}",
    "waitress, 4,000 connections": f"{WAITRESS} --connection-limit 4000 {WSGI}",
    "gunicorn, threads": f"gunicorn --bind 127.0.0.1:{{port}} --threads 2 --worker-connections 4000 {WSGI}",
    "Granian, WSGI": f"{GRANIAN} --interface wsgi --blocking-threads 2 {WSGI}",
    "Granian, ASGI and our gateway": f"{GRANIAN} --interface asgi --factory {ASGI}",
    "uvicorn, httptools and our gateway": f"uvicorn --port {{port}} --no-access-log --factory {ASGI}",
    "hypercorn and our gateway": f"hypercorn --bind 127.0.0.1:{{port}} --backlog 2048 {ASGI}()",
}
PATIENCE = 10


def measure(port: int, server: psutil.Process) -> list[str]:
    def is_healthy() -> bool:
        client = Client(port, {})
        client.connection.timeout = PATIENCE
        with suppress(OSError):
            return client.send("GET", "/healthz").status == 200
        return False

    def cost(path: str, times: int) -> str:
        client = Client(port, {})
        client.send("GET", path).expect(200)
        before = _processor_seconds(server)
        for _ in range(times):
            client.send("GET", path).expect(200)
        return f"{1000 * (_processor_seconds(server) - before) / times:.1f} ms"

    def beside(then: Callable[[], str], **slow: int) -> str:
        with suppress(OSError), slow_clients(port, **slow):
            if is_healthy():
                return then()
        return "**blocked**"

    wait_for(is_healthy, "the server")
    house = _solved_house(Client(port, {}))
    status = f"/h/{house.id}/status/"
    return [
        cost(status, 500),
        cost(f"/h/{house.id}/", 50),
        str(waiting_pages(port, status, 500, 2, 2.4, PATIENCE)),
        beside(lambda: "answers", bodies=20),
        beside(lambda: cost(status, 100), heads=2000),
    ]


def _solved_house(client: Client) -> House:
    house = client.seated(FOUR)
    for person in range(4):
        client.bid(house, person, [1000] * 4).expect(200)
    return house


def _processor_seconds(server: psutil.Process) -> float:
    return sum(sum(one.cpu_times()[:2]) for one in (server, *server.children(recursive=True)))


def main() -> None:
    print("| Server | A poll | A page | Of 500 waiting pages | 20 slow bodies | A poll beside 2,000 slow heads |")
    print("|---" * 6 + "|")
    allow_connections(4000)  # the servers inherit it
    with Stack(production=False, RENTSPLIT_THREADS="2") as stack:
        stack.run("rentsplit", "manage", "migrate")
        for name, command in SERVERS.items():
            with socket.create_server(("127.0.0.1", 0)) as trial:
                port = trial.getsockname()[1]
            arguments = [sys.executable, "-m", *command.format(port=port).split()]
            with (stack.directory / "server.log").open("w") as log:
                server = subprocess.Popen(
                    arguments, env=stack.environment, cwd=ROOT, stdout=log, stderr=log, start_new_session=True
                )
            try:
                print(f"| {name} | {' | '.join(measure(port, psutil.Process(server.pid)))} |", flush=True)
            except Exception:
                print(stack.log("server"), file=sys.stderr)
                raise
            finally:
                os.killpg(server.pid, signal.SIGKILL)
                server.wait()


if __name__ == "__main__":
    main()
