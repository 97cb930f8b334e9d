"""Released commands, flags and entry points keep working."""

import pkgutil

import pytest
from django.core.management import get_commands, load_command_class

from . import stories, surfaces
from .comparison import changes


@pytest.mark.parametrize("options", stories.OPTIONS)
def test_solve_gives_the_released_output_and_status(options):
    (old_status, old), (status, new) = surfaces.recorded("results.json")[options], surfaces.solve(options)
    assert (status, changes(old, new)) == (old_status, [])


def test_solve_reads_a_json_body_and_prints_a_table(tmp_path):
    body = tmp_path / "house.json"
    body.write_text('{"rent": 90, "rooms": [{"name": "Attic"}], "people": [{"name": "Ana", "bids": [90]}]}')
    status, output = surfaces.command("solve", str(body), "--format", "table")
    assert status == 0
    assert "Attic" in output


def test_serve_takes_a_host_and_a_port():
    assert surfaces.command("serve", "--host", "0.0.0.0", "--port", "8000", "--help")[0] == 0
    assert {"--host", "--port"} <= set(surfaces.command("serve", "--help")[1].split())


def test_manage_runs_djangos_commands():
    status, output = surfaces.command("manage", "help", "--commands")
    assert status == 0
    assert {"backup", "migrate", "purge", "sweep"} <= set(output.split())


@pytest.mark.parametrize("line", ["backup copy.sqlite3", "purge --older-than 400", "sweep", "sweep --forever"])
def test_a_management_command_takes_its_released_arguments(line):
    name, *arguments = line.split()
    parser = load_command_class(get_commands()[name], name).create_parser("manage.py", name)
    assert parser.parse_known_args(arguments)[1] == []


def test_another_wsgi_server_finds_the_application():
    assert callable(pkgutil.resolve_name("rentsplit.wsgi:application"))
