"""Have a release fill a database, and note what it then answers: `python -m tests.released.record CHECKOUT FOLDER`.

1.0/ (storage format 1) is of commit 1732be8 and `stories`; 2.0/ (format 2) of 1482651 and `stories_2`. A release is
recorded once: never edit or replace its folder.
"""

import base64
import gzip
import json
import os
import sys
import tempfile
from datetime import date, timedelta
from pathlib import Path
from unittest.mock import patch

import django
from django.apps import apps
from django.core.management import call_command
from django.db import connection, transaction
from django.db.migrations.loader import MigrationLoader

from tests.rest import content, send

from . import surfaces
from .clock import frozen
from .stories import CALLS, OPTIONS
from .stories_2 import TODAY, members, stories, yes

ORGANISERS_ROUTES = ("", "manage/", "result/", "agreement/", "deposit/", "timeline/", "email/", "events/")
OWN_ROUTES = ("bid/", "bid/draft/", "going-ahead/", "explanation/", "proposals/open/", "past/", "open-books/", "email/")
LAST_DAY_READ = date(2027, 9, 30)


def answers(house):
    """Who read what, with the status and the answer."""
    readings = [("organiser", tail) for tail in ORGANISERS_ROUTES]
    readings += [(name, tail) for name in members(house) for tail in OWN_ROUTES]
    responses = [(who, tail, house.send("GET", tail, who=who)) for who, tail in readings]
    return [[who, tail, response.status_code, content(response)] for who, tail, response in responses]


def statements(house):
    """One for every period."""
    found, day = [], house.get()["first_day"]
    while day and (response := house.send("GET", f"statement/?day={day}", who="organiser")).status_code == 200:
        statement = response.json()
        if day > min(statement["last_day"], LAST_DAY_READ.isoformat()):
            break
        found.append({key: value for key, value in statement.items() if key != "message"})
        day = (date.fromisoformat(statement["last_day"]) + timedelta(days=1)).isoformat()
    return found


def once_accepted(house):
    """What the open proposal leads to. The house is left as it was."""
    if house.get("manage/", "organiser")["proposal"] is None:
        return None
    with transaction.atomic():
        outcome = {"result": yes(house).get("result/"), "statements": statements(house)}
        transaction.set_rollback(True)
    return outcome


def database():
    with patch("rentsplit.infra.outbox.post"), frozen(TODAY):
        read = {
            name: {
                **vars(house),
                "answers": answers(house),
                "statements": statements(house),
                "once_accepted": once_accepted(house),
            }
            for name, house in stories().items()
        }
    tables = {}
    for model in apps.get_models():
        columns = [field.attname for field in model._meta.concrete_fields]
        tables[model._meta.label] = [columns, *model.objects.order_by("pk").values_list(*columns)]
    migrations = MigrationLoader(connection).graph.leaf_nodes()
    return {"migrations": migrations, "today": TODAY, "tables": tables, "houses": read}


def results():
    responses = {name: send("POST", route, body) for name, (route, body) in CALLS.items()}
    calls = {name: [response.status_code, content(response)] for name, response in responses.items()}
    return calls | {options: surfaces.solve(options) for options in OPTIONS}


def as_text(cell):
    return cell.isoformat() if isinstance(cell, date) else base64.b64encode(cell).decode()


def write_lines(path, entries):
    lines = (f"{json.dumps(key)}:{json.dumps(value, separators=(',', ':'))}" for key, value in entries.items())
    path.write_text("{\n" + ",\n".join(lines) + "\n}\n")


def record(folder):
    folder.mkdir(exist_ok=True)
    call_command("migrate", verbosity=0)
    stored = json.dumps(database(), default=as_text)
    (folder / "database.json.gz").write_bytes(gzip.compress(stored.encode(), mtime=0))
    write_lines(folder / "api.json", surfaces.api())
    write_lines(folder / "engine.json", surfaces.engine())
    write_lines(folder / "results.json", results())


if __name__ == "__main__":
    sys.path.insert(0, sys.argv[1])
    with tempfile.TemporaryDirectory() as data:
        for name in ("DATABASE_URL", "REDIS_URL"):
            os.environ.pop(name, None)
        os.environ.update(
            DJANGO_SETTINGS_MODULE="rentsplit.settings",
            RENTSPLIT_DATA_DIR=data,
            RENTSPLIT_RATE_LIMITS="off",
            RENTSPLIT_PUBLIC_URL="http://testserver",
            RENTSPLIT_LOG_LEVEL="error",
            SECRET_KEY="for-tests-only",  # that of the tests, since codes are stored under it
            SMTP_URL="smtp://localhost",  # so that an address can be left; nothing is posted
        )
        django.setup()
        assert Path(sys.modules["rentsplit"].__file__).is_relative_to(Path(sys.argv[1]).resolve())
        record(Path(sys.argv[2]))
