"""The library installs without the app, and the app's wheel still holds it."""

import tomllib
import zipfile
from email import message_from_bytes
from importlib.metadata import distributions

import pytest
from packaging.requirements import Requirement

import allocation_engine
from tests.needs import ROOT
from tests.production.installed.test_install import git_url, wheel
from tests.production.installing import borrowing_venv, copy_of_checkout, install, run

PROGRAM = """
import allocation_engine, importlib.metadata
print(allocation_engine.__version__, importlib.metadata.version("allocation-engine"))
print(*allocation_engine.solve([[700, 300], [600, 400]], 1000).prices)
"""


def folder(checkout):
    return checkout / "allocation_engine"


def git_subdirectory(checkout):
    return f"{git_url(checkout)}#subdirectory=allocation_engine"


@pytest.mark.parametrize("source", [folder, git_subdirectory])
def test_the_library_installs_with_only_numpy_and_scipy(source, tmp_path):
    checkout = copy_of_checkout(tmp_path / "checkout")
    install(source(checkout), venv := borrowing_venv(tmp_path / "venv"))
    checkout.rename(tmp_path / "out-of-reach")

    [installed] = distributions(path=[str(path) for path in venv.glob("lib/*/site-packages")])
    assert {Requirement(line).name for line in installed.requires} == {"numpy", "scipy"}
    assert not any(file.parts[0] == "rentsplit" for file in installed.files)
    version = allocation_engine.__version__
    assert run(venv / "bin/python", "-I", "-c", PROGRAM, cwd=tmp_path).split() == [version, version, "650", "350"]


def test_both_wheels_hold_the_same_library_at_the_same_version(tmp_path):
    checkout = copy_of_checkout(tmp_path)
    package = folder(checkout)
    files = {path.relative_to(checkout).as_posix() for path in [*package.rglob("*.py"), package / "py.typed"]}
    for project in (checkout, package):
        with zipfile.ZipFile(wheel(project)) as built:
            assert {name for name in built.namelist() if name.startswith("allocation_engine/")} == files
            metadata = next(name for name in built.namelist() if name.endswith("/METADATA"))
            assert message_from_bytes(built.read(metadata))["Version"] == allocation_engine.__version__


def test_the_app_asks_for_the_same_numpy_and_scipy():
    app, library = (tomllib.loads((at / "pyproject.toml").read_text("utf-8"))["project"] for at in (ROOT, folder(ROOT)))
    assert set(library["dependencies"]) <= set(app["dependencies"])
    assert library["requires-python"] == app["requires-python"]
