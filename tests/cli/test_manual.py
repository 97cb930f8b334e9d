import re

import pytest

from tests.needs import ROOT

MANUAL = (ROOT / "docs" / "command-line.md").read_text(encoding="utf-8")
EXAMPLES = dict(re.findall(r"```console\n\$ rentsplit (.*?)\n(.*?)```", MANUAL, re.DOTALL))


@pytest.mark.parametrize("arguments", EXAMPLES)
def test_the_manual_shows_what_the_command_prints(command, monkeypatch, arguments):
    monkeypatch.chdir(ROOT)
    assert command(*arguments.split()).out.lstrip("\ufeff").splitlines() == EXAMPLES[arguments].splitlines()


def test_the_manual_uses_every_example_file():
    assert {arguments.split()[1] for arguments in EXAMPLES} == {
        f"examples/{file.name}" for file in (ROOT / "examples").iterdir()
    }


def test_the_manual_lists_every_option(command):
    options = set(re.findall(r"--[a-z][a-z-]+[a-z]", command("solve", "--help").out)) - {"--favorite"}
    assert "--rent" in options
    assert [option for option in options if option not in MANUAL] == []
