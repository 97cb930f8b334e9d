"""The virtual environment behind bin/run and bin/test. Standard library only."""

import hashlib
import os
import shutil
import subprocess
import sys
from pathlib import Path
from typing import NoReturn

ROOT = Path(__file__).resolve().parent.parent
VENV = ROOT / ".venv"
PYTHON = VENV / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
PINS = ["pyproject.toml", "requirements.txt", "requirements-dev.txt"]


def prepare(requirements: str) -> str:
    """Install the project and `requirements` into .venv unless they are there, and return its Python."""
    if sys.version_info < (3, 11):  # noqa: UP036
        sys.exit(f"rentsplit needs Python 3.11 or later, and this is {sys.version.split()[0]}.")
    # A virtual environment breaks when it is moved, or when its Python is upgraded or removed.
    if not (PYTHON.exists() and _has_stamp("made-at", str(VENV)) and _succeeds("-c", "import pip")):
        _create()
    pins = hashlib.sha256(b"".join((ROOT / name).read_bytes() for name in PINS)).hexdigest()
    if not _has_stamp(requirements, pins):
        print(f"Installing {requirements} into .venv. This is needed once.", file=sys.stderr)
        _install("-r", requirements, "-e", ".")
        _stamp(requirements, pins)
    # pip was told not to compile, so the first start must keep the bytecode of the modules that it uses.
    os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
    return str(PYTHON)


def lowest_versions() -> Path:
    """A folder with the lowest version of each dependency that pyproject.toml allows. Call `prepare` first."""
    import tomllib

    declared = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]["dependencies"]
    pins, folder = [line.replace(">=", "==") for line in declared], VENV / "lowest"
    if not _has_stamp("lowest", " ".join(pins)):
        shutil.rmtree(folder, ignore_errors=True)
        _install("--no-warn-conflicts", "--target", str(folder), *pins)
        _stamp("lowest", " ".join(pins))
    return folder


def become(command: list[str]) -> NoReturn:
    """Replace this process, so that signals reach the command itself. Windows cannot, and waits for it instead."""
    if os.name != "nt":
        os.execv(command[0], command)
    try:
        sys.exit(subprocess.call(command))
    except KeyboardInterrupt:
        sys.exit(130)


def _install(*arguments: str) -> None:
    install = ["-m", "pip", "install", "--quiet", "--no-compile", "--disable-pip-version-check"]
    if subprocess.call([PYTHON, *install, *arguments], cwd=ROOT) != 0:
        sys.exit("Installing failed: see pip's message above. Check the network, then run this again.")


def _create() -> None:
    shutil.rmtree(VENV, ignore_errors=True)
    made = subprocess.run([sys.executable, "-m", "venv", VENV], capture_output=True, text=True)
    if made.returncode != 0:
        sys.exit(
            f"{made.stdout}{made.stderr}\nCould not make {VENV}. "
            "On Debian and Ubuntu, Python lacks a part until you run: sudo apt install python3-venv"
        )
    _stamp("made-at", str(VENV))


def _succeeds(*arguments: str) -> bool:
    return subprocess.run([PYTHON, *arguments], capture_output=True).returncode == 0


def _stamp(name: str, value: str) -> None:
    (VENV / f"{name}.stamp").write_text(value, encoding="utf-8")


def _has_stamp(name: str, value: str) -> bool:
    path = VENV / f"{name}.stamp"
    return path.exists() and path.read_text(encoding="utf-8") == value
