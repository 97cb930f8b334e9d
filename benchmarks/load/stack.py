"""rentsplit as real processes on loopback, started with the commands of docker-compose.yml. The tests use it too."""

import os
import re
import secrets
import shutil
import signal
import sqlite3
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from contextlib import closing, suppress
from pathlib import Path
from typing import Any, Self, TypeVar

import psutil
import psycopg
import yaml

from .client import Client

ROOT = Path(__file__).resolve().parents[2]
COMPOSE = yaml.safe_load((ROOT / "docker-compose.yml").read_text())["services"]
SETTINGS = ("RENTSPLIT_", "DJANGO_", "DATABASE_URL", "REDIS_URL", "SECRET_KEY", "SMTP_URL", "PYTHONDONTWRITEBYTECODE")

T = TypeVar("T")


class NotInstalled(Exception):
    """Something is missing, such as PostgreSQL. The message says how to get it."""


def wait_for(condition: Callable[[], T | None], what: str, seconds: float = 90) -> T:
    deadline = time.monotonic() + seconds
    while not (split := condition()):
        if time.monotonic() > deadline:
            raise TimeoutError(f"Waited {seconds} s for {what}.")
        time.sleep(0.02)
    return split


def bare_environment() -> dict[str, str]:
    """This process's environment, less whatever would point rentsplit at a real installation, or slow it."""
    return {name: value for name, value in os.environ.items() if not name.startswith(SETTINGS)}


class Stack:
    """The embedded or the production set-up. Entering makes its database; `start` runs its processes.

    `programs` is the bin directory of an installed package. Without it, the code in `checkout` runs.
    `like` is a production set-up that has been migrated and stopped. Copying its database saves seconds.
    """

    def __init__(
        self,
        *,
        production: bool,
        programs: Path | None = None,
        checkout: Path = ROOT,
        fsync: bool = True,
        like: "Stack | None" = None,
        **variables: str,
    ) -> None:
        self.fsync = fsync
        self.like = like
        self.production = production
        self.programs = programs
        self.checkout = checkout
        self.environment = bare_environment() | {"RENTSPLIT_RATE_LIMITS": "off", "PYTHONUNBUFFERED": "1"} | variables
        self.processes: dict[str, subprocess.Popen[bytes]] = {}
        self.port = 0

    def __enter__(self) -> Self:
        self.directory = Path(tempfile.mkdtemp(prefix="rentsplit-stack-"))
        self.directory.chmod(0o711)  # PostgreSQL's user must pass through
        self.environment["RENTSPLIT_DATA_DIR"] = str(self.directory / "data")
        try:
            if self.like:
                subprocess.run(["cp", "-Rp", self.like.directory / "postgres", self.directory], check=True)  # as owned
            if self.production:
                self.environment["SECRET_KEY"] = secrets.token_urlsafe(50)
                self.environment.update(re.findall(r"(\w+)=(.*)", self.services("start")))
                if not self.like:
                    self.run(*COMPOSE["migrate"]["command"])
        except BaseException:
            self.__exit__()
            raise
        return self

    def __exit__(self, *_: object) -> None:
        for name in list(self.processes):
            self.kill(name)
        if self.production:
            with suppress(NotInstalled):
                self.services("stop")
        shutil.rmtree(self.directory)

    def services(self, action: str, only: str | None = None) -> str:
        command = [sys.executable, str(ROOT / "bin/services"), action, str(self.directory)]
        command += (["--only", only] if only else []) + ([] if self.fsync else ["--no-fsync"])
        done = subprocess.run(command, capture_output=True, text=True)
        if done.returncode != 0:
            raise (NotInstalled if done.returncode == 3 else RuntimeError)(done.stderr.strip())
        return done.stdout

    def start(self, *names: str) -> None:
        """Start the named services of docker-compose.yml unless they run; by default, all that the set-up has."""
        names = names or (("web", "worker", "sweep") if self.production else ("web",))
        new = [name for name in names if name not in self.processes]
        offsets = {name: len(self.log(name)) for name in new}
        for name in new:
            with (self.directory / f"{name}.log").open("ab") as log:
                self.processes[name] = subprocess.Popen(
                    **self._launch(COMPOSE[name]["command"], port=0), stdout=log, stderr=log, start_new_session=True
                )
        for name in new:
            self._await(name, offsets[name])

    def kill(self, name: str) -> None:
        """End a service and its children at once, as a crash would."""
        if process := self.processes.pop(name, None):
            with suppress(ProcessLookupError):
                os.killpg(process.pid, signal.SIGKILL)
            process.wait()
        if name == "sweep":
            (self.directory / "swept").unlink(missing_ok=True)

    def run(self, *command: str) -> str:
        """Run a command to its end, as `docker compose exec` would, and return what it printed."""
        done = subprocess.run(**self._launch(list(command), port=self.port), capture_output=True, text=True)
        if done.returncode != 0:
            raise RuntimeError(f"{command} ended with {done.returncode}:\n{done.stdout}{done.stderr}")
        return done.stdout + done.stderr

    def client(self, **headers: str) -> Client:
        return Client(self.port, headers)

    def web_processes(self) -> list[psutil.Process]:
        """The parent first."""
        parent = psutil.Process(self.processes["web"].pid)
        return [parent, *parent.children()]

    def processor_seconds(self) -> float:
        return sum(sum(process.cpu_times()[:2]) for process in self.web_processes())

    def connect(self) -> Any:
        """A connection to the database, in autocommit mode."""
        if self.production:
            return psycopg.connect(self.environment["DATABASE_URL"], autocommit=True)
        return sqlite3.connect(self.directory / "data/rentsplit.sqlite3", timeout=30, isolation_level=None)

    def sql(self, statement: str) -> list[tuple[Any, ...]]:
        with closing(self.connect()) as connection:
            cursor = connection.execute(statement)
            return cursor.fetchall() if cursor.description else []

    def log(self, name: str) -> str:
        path = self.directory / (f"{name}/log" if name in ("postgres", "redis") else f"{name}.log")
        return path.read_text(errors="replace") if path.exists() else ""

    def _launch(self, command: list[str], port: int) -> dict[str, Any]:
        """What differs from a container: where the programs are, the address, and /tmp."""
        program, *arguments = command
        for theirs, ours in {"0.0.0.0": "127.0.0.1", "8000": port, "/tmp/swept": self.directory / "swept"}.items():
            arguments = [re.sub(rf"(?<!\w){re.escape(theirs)}(?!\w)", str(ours), word) for word in arguments]
        if self.programs:
            return {"args": [self.programs / program, *arguments], "env": self.environment, "cwd": self.directory}
        launcher = [sys.executable] if program == "python" else [sys.executable, "-m", program]
        return {"args": [*launcher, *arguments], "env": self.environment, "cwd": self.checkout}

    def _await(self, name: str, offset: int) -> None:
        def is_up() -> bool:
            if self.processes[name].poll() is not None:
                raise RuntimeError(f"{name} ended:\n{self.log(name)}")
            if name == "sweep":
                return (self.directory / "swept").exists()
            if name == "worker":
                return "[queues]" in self.log(name)[offset:]
            if address := re.search(r"rentsplit is at http://127.0.0.1:(\d+)/", self.log(name)[offset:]):
                self.port = int(address[1])
            return bool(address)

        wait_for(is_up, f"{name} to start")
