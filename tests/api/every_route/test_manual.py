"""docs/api.md and docs/routes.md are true."""

import os
import re
import shutil
import subprocess

import pytest

from tests.needs import ROOT, missing

from ..cast import API
from ..table import HOUSE, ROWS

MANUAL, ROUTES = ((ROOT / "docs" / name).read_text(encoding="utf-8") for name in ("api.md", "routes.md"))


@pytest.mark.slow
def test_the_walk_through_prints_what_it_says(live_server):
    if not all(map(shutil.which, ("sh", "curl", "python3"))):
        missing("The manual's commands need sh, curl and python3. Install them with `apt-get install curl python3`.")
    script = "".join(re.findall(r"```sh\n(.*?)```", MANUAL, re.DOTALL))
    environment = {**os.environ, "API": live_server.url + API.rstrip("/"), "no_proxy": "*"}
    run = subprocess.run(["sh", "-e", "-c", script], env=environment, capture_output=True, text=True, timeout=120)
    assert (run.returncode, run.stderr) == (0, "")
    assert run.stdout.splitlines() == re.findall(r"^# (.*)", script, re.MULTILINE) != []


def test_the_manual_lists_every_route_with_its_token():
    listed = set()
    general, in_house = ROUTES.partition("## Routes")[2].partition("## Errors")[0].split(f"Under `{HOUSE}`")
    for prefix, table in (("", general), (HOUSE, in_house)):
        for cell, token in re.findall(r"^\| (`.*?`) \|(.*?)\|", table, re.MULTILINE):
            routes = re.findall(r"`([A-Z]+) ?(.*?)`", cell)
            listed |= {(method, prefix + (path or routes[-1][1]), token.strip() or None) for method, path in routes}
    assert listed == {(row.method, row.path, row.token) for row in ROWS if row.path not in ("", "docs/")}
