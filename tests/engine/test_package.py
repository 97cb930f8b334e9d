"""The library as a whole: its examples run, its pages are complete, and it stands alone."""

import ast
import doctest
import importlib
import pkgutil
import re
import subprocess
import sys
from pathlib import Path

import pytest

import allocation_engine
from allocation_engine import RULES

PACKAGE = Path(allocation_engine.__file__).parent
DOCS = PACKAGE.parent / "docs"


def page(name):
    return (DOCS / name).read_text(encoding="utf-8")


def test_examples_in_docstrings_run():
    names = [
        "allocation_engine",
        *(found.name for found in pkgutil.walk_packages([str(PACKAGE)], "allocation_engine.")),
    ]
    results = [doctest.testmod(importlib.import_module(name)) for name in names]
    assert sum(result.attempted for result in results) > 10
    assert not any(result.failed for result in results)


@pytest.mark.parametrize(("name", "least"), [("library.md", 15), ("procedures.md", 15), ("missing-bids.md", 6)])
def test_examples_on_the_library_pages_run(name, least):
    text = re.sub(r"^```.*$", "", page(name), flags=re.MULTILINE)
    examples = doctest.DocTestParser().get_doctest(text, {}, name, None, 0)
    result = doctest.DocTestRunner(optionflags=doctest.NORMALIZE_WHITESPACE).run(examples)
    assert result.attempted > least
    assert not result.failed


def test_library_page_names_every_function_and_error_code():
    source = "".join(path.read_text(encoding="utf-8") for path in PACKAGE.rglob("*.py"))
    codes = set(re.findall(r'InvalidProblem\(\s*[^,\s]+,\s*"([a-z-]+)"', source))
    functions = {name for name in allocation_engine.__all__ if name.islower()}
    assert len(codes) > 20
    assert {name for name in codes | functions if f"`{name}" not in page("library.md")} == set()


def test_rules_page_shows_every_rule_with_the_prices_it_gives():
    text = page("rules.md")
    bids = [
        [int(cell) for cell in row] for row in re.findall(r"^\| \w+ \| (\d+) \| (\d+) \| (\d+) \|$", text, re.MULTILINE)
    ]
    for rule in RULES.values():
        assert f"| `{rule.id}` | {rule.name} | {rule.summary} |" in text
        prices = allocation_engine.solve(bids, 1800, rule.id, favourite=0).prices
        gain = max(allocation_engine.manipulation_gains(bids, 1800, rule.id, favourite=0))
        assert f"| `{rule.id}` | {' | '.join(map(str, prices))} | {sum(prices)} | {round(gain)} |" in text


def test_importing_loads_neither_scipy_nor_django():
    program = "import sys, allocation_engine; print(*{'numpy', 'scipy', 'django', 'rentsplit'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", program], cwd=PACKAGE.parent, text=True).split() == ["numpy"]


def test_check_shares_only_its_error_and_the_list_of_rules_with_the_solver():
    statements = [
        node for path in (PACKAGE / "check").glob("*.py") for node in ast.parse(path.read_text(encoding="utf-8")).body
    ]
    outside = [node for node in statements if isinstance(node, ast.ImportFrom) and node.level > 1]
    assert {alias.name for node in outside for alias in node.names} == {"CheckFailed", "RULES"}
