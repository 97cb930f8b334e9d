import doctest
import re
import shlex

from rentsplit.cli import main
from tests.needs import ROOT

README = ROOT / "README.md"


def test_the_library_example_runs():
    assert doctest.testfile(str(README), module_relative=False) == (0, 3)


def test_the_command_prints_what_the_readme_shows(capsys, monkeypatch):
    command, shown = re.search(r"\$ rentsplit (.*)\n([^`]+)", README.read_text(encoding="utf-8")).groups()
    monkeypatch.chdir(ROOT)
    assert main(shlex.split(command)) == 0
    assert shown in capsys.readouterr().out
