import tomllib
from importlib import metadata

import pytest
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

from tests.needs import ROOT

PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]


def pins(*files):
    lines = [line for name in files for line in (ROOT / name).read_text().splitlines() if line[:1].isalpha()]
    return {canonicalize_name(pin.name): spec.version for pin in map(Requirement, lines) for spec in pin.specifier}


@pytest.mark.parametrize(
    ("declared", "files"),
    [
        (PROJECT["dependencies"], ["requirements.txt"]),
        (PROJECT["optional-dependencies"]["dev"], ["requirements.txt", "requirements-dev.txt"]),
    ],
    ids=["run", "dev"],
)
def test_requirements_pin_what_pyproject_declares_and_all_that_it_needs(declared, files):
    pinned = pins(*files)
    todo, seen = [Requirement(line) for line in declared], set()
    while todo:
        wanted = todo.pop()
        assert canonicalize_name(wanted.name) in pinned
        assert wanted.specifier.contains(pinned[canonicalize_name(wanted.name)]), wanted
        if str(wanted) not in seen:
            seen.add(str(wanted))
            for need in map(Requirement, metadata.requires(wanted.name) or []):
                if not need.marker or any(need.marker.evaluate({"extra": extra}) for extra in ["", *wanted.extras]):
                    todo.append(need)
    if files == ["requirements.txt"]:  # so what runs on the pins also runs on what is declared
        assert {canonicalize_name(Requirement(line).name) for line in seen} == set(pinned)
