"""Copies of the checkout, pip, and a server started by any command."""

import re
import shutil
import signal
import socket
import subprocess
import sys
import sysconfig
import tempfile
import venv
from contextlib import contextmanager
from pathlib import Path

from benchmarks.load.client import Client
from benchmarks.load.stack import bare_environment, wait_for
from tests.kept import kept
from tests.needs import ROOT, missing


def run(*command, **options):
    done = subprocess.run(command, capture_output=True, text=True, **{"env": bare_environment(), **options})
    check_online(done.stderr)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


@contextmanager
def serving(*command, **options):
    """Yields a client, what was printed before the address, and the process id. It must then stop on SIGTERM."""
    streams = {"stdout": subprocess.PIPE, "stderr": subprocess.STDOUT, "text": True}
    with subprocess.Popen([*command, "--port", "0"], **streams, **options) as server:
        try:
            printed = ""
            while not (address := re.search(r"is at http://127.0.0.\d:(\d+)/", line := server.stdout.readline())):
                printed += line
                check_online(printed)
                assert line, printed
            yield Client(int(address[1]), {}), printed, server.pid
            server.send_signal(signal.SIGTERM)
            assert server.wait(60) == 0
        finally:
            server.kill()


def check_online(pip_output):
    if "NewConnectionError" in pip_output and "No matching distribution" in pip_output:
        missing("pip cannot reach its package index. Connect to the network.")


def copy_of_checkout(target):
    """What a clone would hold if everything were committed now."""
    if not (shutil.which("git") and (ROOT / ".git").exists()):
        missing("This needs git and a clone made with it. On Debian or Ubuntu: sudo apt install git")
    for name in run("git", "ls-files", "-z", "--cached", "--others", "--exclude-standard", cwd=ROOT).split("\0"):
        if (ROOT / name).is_file():
            (target / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(ROOT / name, target / name)
    return target


def free_ports():
    with socket.create_server(("127.0.0.1", 0)) as one, socket.create_server(("127.0.0.1", 0)) as other:
        return one.getsockname()[1], other.getsockname()[1]


@contextmanager
def running(command, port, folder, **variables):
    """What it prints goes to a log in `folder`."""

    def listens():
        assert process.poll() is None, (folder / "output.log").read_text()
        with socket.socket() as probe:
            return probe.connect_ex(("127.0.0.1", port)) == 0

    with (folder / "output.log").open("w") as log:
        process = subprocess.Popen(command, stdout=log, stderr=log, cwd=folder, env=bare_environment() | variables)
    try:
        wait_for(listens, str(command[0]))
        yield
    finally:
        process.terminate()
        process.wait(60)


def borrowing_venv(path):
    """An environment that sees this one's packages, but not rentsplit. Installing them again would take a minute."""
    venv.create(path)
    site = sysconfig.get_path("purelib", "venv", {"base": path, "platbase": path})
    Path(site, "borrowed.pth").write_text(sysconfig.get_path("purelib"))
    return path


def install(source, environment):
    options = ["--no-deps", "--no-build-isolation", "--ignore-installed", "--no-compile"]
    run(environment / "bin/python", "-I", "-m", "pip", "install", *options, source)


def migrated_data(folder):
    """Fill a data directory as a first start would, which takes seconds."""
    if not (file := kept("served", "rentsplit/*/migrations/*.py")).exists():
        with tempfile.TemporaryDirectory(dir=file.parent) as scratch:
            environment = bare_environment() | {"RENTSPLIT_DATA_DIR": scratch}
            migrate = [sys.executable, "-m", "rentsplit", "manage", "migrate"]
            subprocess.run(migrate, cwd=ROOT, env=environment, check=True, capture_output=True)
            Path(scratch, "rentsplit.sqlite3").replace(file)
    folder.mkdir(mode=0o700, exist_ok=True)
    shutil.copy(file, folder / "rentsplit.sqlite3")
    return str(folder)
