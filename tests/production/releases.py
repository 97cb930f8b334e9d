"""Released versions, taken from this clone's history."""

import io
import subprocess
import tarfile

from tests.needs import ROOT, missing

COMMITS = {"1.0": "1732be8", "2.0": "1482651"}


def unpack(version, target):
    command = ["git", "archive", COMMITS[version], "allocation_engine", "rentsplit", "static", "templates"]
    try:
        archive = subprocess.run(command, cwd=ROOT, capture_output=True, check=True).stdout
    except (OSError, subprocess.CalledProcessError):
        missing(f"This needs git, and a clone with commit {COMMITS[version]}: git fetch --unshallow")
    with tarfile.open(fileobj=io.BytesIO(archive)) as files:
        files.extractall(target, filter="data")
    return target
