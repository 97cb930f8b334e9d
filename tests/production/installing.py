"""Copies of the checkout, and pip."""

import shutil
import subprocess

from benchmarks.load.stack import bare_environment
from tests.needs import ROOT, missing


def run(*command, **options):
    done = subprocess.run(command, capture_output=True, text=True, **{"env": bare_environment(), **options})
    check_online(done.stderr)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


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
