"""What a test does when the machine lacks something that it needs."""

import os
import shutil
from pathlib import Path
from typing import NoReturn

import pytest

ROOT = Path(__file__).resolve().parent.parent


def missing(reason_with_cure: str) -> NoReturn:
    """Skip the test and say how to get what it needs. CI installs everything, so there it fails instead."""
    __tracebackhide__ = True
    if os.environ.get("CI"):
        pytest.fail(reason_with_cure, pytrace=False)
    pytest.skip(reason_with_cure, allow_module_level=True)


def program(name, package):
    return (
        shutil.which(name)
        or shutil.which(name, path="/usr/sbin")
        or missing(f"{name} is not installed. On Debian or Ubuntu: sudo apt install {package}")
    )
