"""Version 1.0, taken from this clone's history."""

import io
import subprocess
import tarfile
from pathlib import Path

from .stack import ROOT, NotInstalled

COMMIT = "1732be8"


def unpack(target: Path) -> Path:
    try:
        archive = subprocess.run(["git", "archive", COMMIT], cwd=ROOT, capture_output=True, check=True).stdout
    except (OSError, subprocess.CalledProcessError):
        raise NotInstalled(f"This needs git, and a clone with commit {COMMIT}: git fetch --unshallow") from None
    with tarfile.open(fileobj=io.BytesIO(archive)) as files:
        files.extractall(target, filter="data")
    return target
