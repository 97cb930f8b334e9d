"""Ask a release what it promises, and have it fill a database: `python -m tests.released.record CHECKOUT FOLDER`.

1.0/ was recorded from commit 1732be8. A release is recorded once: never edit or replace its folder.
"""

import gzip
import json
import os
import sys
import tempfile
from datetime import timedelta
from pathlib import Path
from unittest.mock import patch

import django
from django.apps import apps
from django.core.management import call_command
from django.db import connection
from django.db.migrations.loader import MigrationLoader
from django.utils import timezone

from tests.rest import content, send

from . import surfaces
from .stories import CALLS, OPTIONS, stories

OWN_ROUTES = ("bid/", "explanation/", "proposals/open/", "open-books/", "open-books/views/", "email/")


def answers(house):
    """Who read what, with the status and the answer."""
    readings = [(None, tail) for tail in ("", "result/", "result.json", "result.csv")] + [("organiser", "manage/")]
    members = [person["name"] for person in house.get()["people"] if person["name"] in house.tokens]
    readings += [(name, tail) for name in members for tail in OWN_ROUTES]
    readings += [(who, "bid/") for who in house.tokens if who.startswith(("ended ", "removed "))]
    responses = [(who, tail, house.send("GET", tail, who=who)) for who, tail in readings]
    return [[who, tail, response.status_code, content(response)] for who, tail, response in responses]


def database():
    with patch("rentsplit.ops.outbox.post"):
        houses = stories()
    # Read a little later, when the round that is still solving is overdue, as it is whenever the tests run.
    with patch("django.utils.timezone.now", return_value=timezone.now() + timedelta(minutes=1)):
        read = {name: {"id": one.id, "tokens": one.tokens, "answers": answers(one)} for name, one in houses.items()}
    tables = {}
    for model in apps.get_models():
        columns = [field.attname for field in model._meta.concrete_fields]
        tables[model._meta.label] = [columns, *model.objects.order_by("pk").values_list(*columns)]
    return {"migrations": MigrationLoader(connection).graph.leaf_nodes(), "tables": tables, "houses": read}


def results():
    responses = {name: send("POST", route, body) for name, (route, body) in CALLS.items()}
    calls = {name: [response.status_code, content(response)] for name, response in responses.items()}
    return calls | {options: surfaces.solve(options) for options in OPTIONS}


def write_lines(path, entries):
    lines = (f"{json.dumps(key)}:{json.dumps(value, separators=(',', ':'))}" for key, value in entries.items())
    path.write_text("{\n" + ",\n".join(lines) + "\n}\n")


def record(folder):
    folder.mkdir(exist_ok=True)
    call_command("migrate", verbosity=0)
    write_lines(folder / "api.json", surfaces.api())
    write_lines(folder / "engine.json", surfaces.engine())
    write_lines(folder / "results.json", results())
    stored = json.dumps(database(), default=lambda moment: moment.isoformat())
    (folder / "database.json.gz").write_bytes(gzip.compress(stored.encode(), mtime=0))


if __name__ == "__main__":
    sys.path.insert(0, sys.argv[1])
    with tempfile.TemporaryDirectory() as data:
        for name in ("DATABASE_URL", "REDIS_URL"):
            os.environ.pop(name, None)
        os.environ.update(
            DJANGO_SETTINGS_MODULE="rentsplit.settings",
            RENTSPLIT_DATA_DIR=data,
            RENTSPLIT_RATE_LIMITS="create=off,solve=1000/hour",
            RENTSPLIT_PUBLIC_URL="http://testserver",
            RENTSPLIT_LOG_LEVEL="error",
            SMTP_URL="smtp://localhost",  # so that an address can be left; nothing is posted
        )
        django.setup()
        assert Path(sys.modules["rentsplit"].__file__).is_relative_to(Path(sys.argv[1]).resolve())
        record(Path(sys.argv[2]))
