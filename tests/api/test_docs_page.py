"""The browsable reference."""

import os
import re
import shutil
import subprocess
from html import unescape

import pytest

from rentsplit.api.schema import document, operations
from tests.needs import missing

from .cast import API

DOCS = f"{API}docs/"


def test_every_operation_and_shape_is_there_once_and_every_link_leads_somewhere(client):
    routes, shapes = (client.get(DOCS + query).text for query in ("", "?shapes"))
    of_routes, of_shapes = (re.findall(r' id="([^"]+)"', page) for page in (routes, shapes))
    assert (len(of_routes), len(of_shapes)) == (len(set(of_routes)), len(set(of_shapes)))
    assert {found["operationId"] for _method, _path, found in operations(document())} <= set(of_routes)
    assert set(document()["components"]["schemas"]) <= set(of_shapes)
    assert set(re.findall(r'href="#([^"]+)"', routes)) <= set(of_routes)
    assert set() < set(re.findall(r'href="\?shapes#([^"]+)"', routes + shapes)) <= set(of_shapes)


def test_the_page_needs_no_other_site_and_nothing_inline(client):
    page = client.get(DOCS).text
    assert not re.search(r"<style|<[^>]* style=|<[^>]* on\w+=|<script(?![^>]* src=)", page)
    assert all(address.startswith(("/", "#", "?")) for address in re.findall(r' (?:src|href)="([^"]*)"', page))


def test_every_tag_has_a_section_with_routes_in_it():
    used = {tag for _method, _path, found in operations(document()) for tag in found["tags"]}
    assert used == {tag["name"] for tag in document()["tags"]}


def test_a_member_is_called_a_seat_only_in_released_names(client):
    words = set(re.findall(r"[\w-]*seat[\w-]*", client.get(DOCS).text, re.IGNORECASE))
    assert words <= {"seats", "seat-reset", "seat-resets", "claim_seat", "reset_seat"}


@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "command"), [("curl", ["sh", "-e", "-c"]), ("fetch", ["node", "--input-type=module", "-e"])]
)
def test_the_first_calls_print_what_the_page_says(client, live_server, name, command):
    if not all(map(shutil.which, (command[0], "curl", "python3"))):
        missing("The reference's examples need curl, python3 and Node.js: `apt-get install curl python3 nodejs`.")
    page = client.get(DOCS, headers={"Host": live_server.url.removeprefix("http://")}).text
    script = unescape(re.search(rf'id="first-{name}"[^>]*>(.*?)</pre>', page, re.DOTALL)[1])
    assert live_server.url in script.splitlines()[0]
    environment = {**os.environ, "no_proxy": "*"}
    run = subprocess.run([*command, script], env=environment, capture_output=True, text=True, timeout=60)
    assert (run.returncode, run.stdout) == (0, script.split()[-1] + "\n"), run.stderr
