import json
from typing import NamedTuple

import pytest

from rentsplit.cli import main


class Run(NamedTuple):
    status: int
    out: str
    err: str

    @property
    def rents(self):
        assert self.status == 0, self.err
        return {share["person"]: share["rent"] for share in json.loads(self.out)["shares"]}


@pytest.fixture
def command(capsys):
    def run(*arguments):
        try:
            status = main([str(argument) for argument in arguments])
        except SystemExit as stop:
            status = stop.code
        return Run(status, *capsys.readouterr())

    return run


@pytest.fixture
def solve(command, tmp_path):
    """`rentsplit solve` on a file that holds a table, or a body as JSON."""

    def run(content, *options):
        file = tmp_path / "bids"
        file.write_text(content if isinstance(content, str) else json.dumps(content), encoding="utf-8")
        return command("solve", file, *options)

    return run
