"""What only a real process shows: its imports, its streams, and what it leaves on disk."""

import json
import os
import subprocess
import sys

import pytest

from rentsplit import cli
from tests.needs import ROOT

TABLE = "Name,Loft,Yard\nÅsa,700,300\n花,600,400\n".encode()


def run(folder, *arguments, stdin=b"", **environment):
    inherited = {key: value for key, value in os.environ.items() if not key.startswith(("DJANGO", "RENTSPLIT"))}
    own = {"PYTHONPATH": str(ROOT), "HOME": str(folder), "RENTSPLIT_DATA_DIR": str(folder / "data")}
    command = [sys.executable, "-m", "rentsplit", *arguments]
    return subprocess.run(command, input=stdin, capture_output=True, cwd=folder, env=inherited | own | environment)


@pytest.mark.slow
@pytest.mark.parametrize("arguments", [["--help"], ["solve", "--help"]])
def test_help_has_an_example_and_imports_nothing_slow(tmp_path, arguments):
    done = run(tmp_path, *arguments, PYTHONPROFILEIMPORTTIME="1")
    imported = {line.split("|")[-1].strip() for line in done.stderr.decode().splitlines()}
    assert b"rentsplit solve bids.csv" in done.stdout
    assert "argparse" in imported
    assert not imported & {"scipy", "django", "celery", "openpyxl", "babel"}


@pytest.mark.slow
def test_standard_input_is_solved_with_no_database_or_data_directory(tmp_path):
    done = run(tmp_path, "solve", "-", "--format", "json", stdin=TABLE, PYTHONIOENCODING="ascii")
    assert [share["person"] for share in json.loads(done.stdout)["shares"]] == ["Åsa", "花"]
    assert list(tmp_path.iterdir()) == []


@pytest.mark.slow
def test_a_terminal_that_lacks_a_character_still_gets_the_result(tmp_path):
    done = run(tmp_path, "solve", "-", stdin=TABLE, PYTHONIOENCODING="latin-1")
    assert done.returncode == 0, done.stderr
    assert "Åsa" in done.stdout.decode("latin-1")
    assert b"\\u82b1" in done.stdout


def test_serve_and_manage_get_their_arguments(monkeypatch):
    calls = []
    monkeypatch.setattr("rentsplit.ops.serving.serve", lambda *arguments: calls.append(arguments) or 0)
    monkeypatch.setattr("rentsplit.ops.serving.manage", lambda *arguments: calls.append(arguments) or 3)
    assert cli.main(["serve", "--port", "8123"]) == 0
    assert cli.main(["manage", "check", "--help"]) == 3
    assert calls == [("127.0.0.1", 8123), (["check", "--help"],)]


def test_a_wrong_port_is_refused(command):
    done = command("serve", "--port", "70000")
    assert done.status == 2
    assert "0 to 65535" in done.err
