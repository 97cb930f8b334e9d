import json
import os
import subprocess
import sys
import sysconfig

from allocation_engine import __version__
from benchmarks.load.stack import bare_environment
from tests.production.installing import borrowing_venv, copy_of_checkout, install, run, serving
from tests.production.story import BIDS, SETUP, SHARES, assert_serves_pages, closed, shares


def wheel(checkout):
    run(sys.executable, "-m", "build", "--no-isolation", cwd=checkout)  # by way of the source archive
    return next((checkout / "dist").glob("*.whl"))


def git_url(checkout):
    git = ["git", "-c", "user.name=Test", "-c", "user.email=test@example.org", "-c", "commit.gpgsign=false"]
    for step in (["init"], ["add", "."], ["commit", "--message", "Everything"]):
        run(*git, *step, cwd=checkout)
    return f"git+{checkout.as_uri()}"


def files_in(venv):
    return {path.relative_to(venv) for path in venv.glob("lib/*/site-packages/*/**/*") if ".dist-info" not in str(path)}


def test_installed_package_serves_and_solves_from_an_empty_directory(tmp_path):
    """That the declared dependencies are enough shows in test_compose.py, with tests/ops/test_requirements.py."""
    checkout, empty, home = copy_of_checkout(tmp_path / "checkout"), tmp_path / "empty", tmp_path / "home"
    install(git_url(checkout), from_git := borrowing_venv(tmp_path / "from-git"))
    install(wheel(checkout), venv := borrowing_venv(tmp_path / "venv"))
    assert files_in(from_git) == files_in(venv) != set()
    checkout.rename(tmp_path / "out-of-reach")
    empty.mkdir()
    there = {"cwd": empty, "env": {"PATH": os.defpath, "HOME": str(home)}}

    people = [{**person, "bids": bids} for person, bids in zip(SETUP["people"], BIDS, strict=True)]
    problem = json.dumps({"rent": SETUP["rent"], "rooms": SETUP["rooms"], "people": people})
    answer = run(venv / "bin/rentsplit", "solve", "-", "--format", "json", input=problem, **there)
    assert shares(json.loads(answer)) == SHARES
    assert run(venv / "bin/rentsplit", "--version", **there) == f"rentsplit {__version__}\n"
    assert not home.exists()

    with serving(venv / "bin/rentsplit", "serve", **there) as (client, printed, _):
        assert printed == ""
        assert_serves_pages(client)
        assert shares(client.await_result(closed(client))) == SHARES
    assert list(home.rglob("rentsplit.sqlite3"))
    assert not list(empty.iterdir())


def test_bin_run_sets_up_once_and_keeps_its_data(tmp_path):
    checkout = copy_of_checkout(tmp_path / "with a space")
    # pip then finds the dependencies installed. test_compose.py installs the same pins from nothing.
    there = {"cwd": tmp_path, "env": bare_environment() | {"PYTHONPATH": sysconfig.get_path("purelib")}}
    with serving(checkout / "bin/run", **there) as (client, printed, _):
        assert "Installing requirements.txt" in printed
        assert_serves_pages(client)
        house = closed(client)
    with serving(checkout / "bin/run", **there) as (client, printed, _):
        assert printed == ""
        assert shares(client.result(house)) == SHARES
    assert "solve" in run(checkout / ".venv/bin/rentsplit", "--help")

    with (checkout / "requirements.txt").open("a") as pins:
        pins.write("./not-there\n")
    for _ in range(2):  # a failed installation is not taken for done
        failed = subprocess.run([checkout / "bin/run", "--help"], capture_output=True, text=True, **there)
        assert failed.returncode == 1
        assert "Installing failed" in failed.stderr
