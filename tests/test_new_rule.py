"""A new rule is one function and one entry in `RULES`, even if its rents do not add up."""

import subprocess
import sys

import pytest

# The entry is made before anything else is imported, as if it stood in rules.py.
THROUGH_EVERY_DOOR = """
import dataclasses, gc, json, pathlib, sys
from allocation_engine import RULES
(table,) = gc.get_referents(RULES)
table["clearing"] = dataclasses.replace(RULES["strategy-proof"], id="clearing", name="Market clearing")

import django
django.setup()
from django.core.management import call_command
from django.test import Client
call_command("migrate", verbosity=0)
from rentsplit.cli import main
from tests.rest import House, named, send

house = {"rent": 1000, "rule": "clearing", "rooms": named("Attic", "Garden"), "people": named("Ana", "Ben")}
bids = {"Ana": [700, 300], "Ben": [600, 450]}
body = house | {"people": [{"name": name, "bids": row} for name, row in bids.items()]}
solved = send("POST", "solve/", body).json()
assert (solved["total"], solved["surplus"]) == ("150.00", "-850.00"), solved
assert list(send("POST", "solve/", body | {"round_to": 5}).json()["errors"]) == ["round_to"]

stored = House.create(house)
assert stored.get()["bid_total"] is None
stored.claim("Ana")
assert list(stored.send("PUT", "bid/", {"bids": bids["Ana"], "budget": 9}, "Ana").json()["errors"]) == ["budget"]
stored.do("PUT", "bid/", {"bids": bids["Ana"]}, "Ana")

assert "Market clearing" in Client().get("/how-it-works/curious/").text

file = pathlib.Path(sys.argv[1], "house.json")
file.write_text(json.dumps(body))
sys.exit(main(["solve", str(file), "--rule", "clearing"]))
"""


@pytest.mark.slow
def test_a_new_unbalanced_rule_works_through_every_door(tmp_path, monkeypatch):
    for name in ("DATABASE_URL", "REDIS_URL"):
        monkeypatch.delenv(name, raising=False)
    monkeypatch.setenv("RENTSPLIT_DATA_DIR", str(tmp_path))
    monkeypatch.setenv("DJANGO_SETTINGS_MODULE", "rentsplit.settings")
    run = subprocess.run([sys.executable, "-c", THROUGH_EVERY_DOOR, tmp_path], capture_output=True, text=True)
    assert run.returncode == 0, run.stderr
    assert "Market clearing" in run.stdout
    assert "850.00" in run.stdout
