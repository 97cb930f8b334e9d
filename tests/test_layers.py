"""Imports run one way: web, api, cli → houses → splitting → allocation_engine."""

import ast
import sys

import pytest

from tests.needs import ROOT

ABOVE_HOUSES = ("rentsplit.web", "rentsplit.api", "rentsplit.cli", "rentsplit.terminal")
FORBIDDEN = {
    "rentsplit/splitting": (*ABOVE_HOUSES, "rentsplit.houses", "rentsplit.ops", "django.db", "django.http"),
    "rentsplit/houses": ABOVE_HOUSES,
    "rentsplit/terminal": ("rentsplit.web", "rentsplit.api", "rentsplit.houses", "django.db"),
    "rentsplit/web": ("rentsplit.api", "rentsplit.cli", "rentsplit.terminal"),
}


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


@pytest.mark.parametrize("folder", FORBIDDEN)
def test_no_layer_imports_one_above_it(folder):
    found = list(imports(folder))
    assert found
    assert [(file, name) for file, name in found if name.startswith(FORBIDDEN[folder])] == []


def test_the_engine_needs_only_numpy_and_scipy():
    packages = {name.partition(".")[0] for _file, name in imports("allocation_engine")}
    assert packages - sys.stdlib_module_names == {"allocation_engine", "numpy", "scipy"}


def test_only_the_splitting_layer_solves():
    """Pages, API and command line cannot disagree, because they have one route to the engine."""
    solvers = {"allocation_engine.solve", "allocation_engine.solve_house"}
    folders = ("rentsplit/web", "rentsplit/api", "rentsplit/houses", "rentsplit/terminal")
    assert [found for folder in folders for found in imports(folder) if found[1] in solvers] == []
