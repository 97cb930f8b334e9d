"""What the import contracts in pyproject.toml cannot say."""

import ast
import sys

import pytest

from tests.needs import ROOT


def imports(folder):
    for path in (ROOT / folder).rglob("*.py"):
        package = path.relative_to(ROOT).parts[:-1]
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Import):
                yield from ((path.name, alias.name) for alias in node.names)
            elif isinstance(node, ast.ImportFrom):
                base = package[: len(package) - node.level + 1] if node.level else ()
                module = ".".join([*base, *filter(None, [node.module])])
                yield from ((path.name, f"{module}.{alias.name}") for alias in node.names)


@pytest.mark.parametrize("package", ["money", "problem", "splits", "tenancy", "wording", "formats"])
def test_below_the_houses_there_is_no_database_and_no_request(package):
    found = list(imports(f"rentsplit/{package}"))
    assert found
    assert [(file, name) for file, name in found if name.startswith(("django.db", "django.http"))] == []


def test_the_engine_needs_only_numpy_and_scipy():
    packages = {name.partition(".")[0] for _file, name in imports("allocation_engine")}
    assert packages - sys.stdlib_module_names == {"allocation_engine", "numpy", "scipy"}


@pytest.mark.slow
def test_only_the_splits_package_solves():
    """Pages, API and command line cannot disagree, because they have one route to the engine."""
    solvers = {"allocation_engine.solve", "allocation_engine.solve_house"}
    folders = [
        f"rentsplit/{name}" for name in ("web", "api", "cli", "houses", "formats", "wording", "tenancy", "problem")
    ]
    assert [found for folder in folders for found in imports(folder) if found[1] in solvers] == []
