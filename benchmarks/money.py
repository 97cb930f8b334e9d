"""The Money tab with 500, 5,000 and the most expenses, beside ihatemoney's settling page with the same ones.

python -m benchmarks.money [a Python that has ihatemoney]
"""

import json
import os
import random
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from datetime import date, timedelta
from pathlib import Path
from typing import Any

from .past import call

PEOPLE = ["Ana", "Ben", "Cy", "Dee"]
SIZES = (500, 5000, 24_900)
DAYS, RUNS = 730, 7


def expenses(count: int) -> list[dict[str, str]]:
    draw, today = random.Random(count), date.today()
    return [
        {
            "name": f"Shopping {number}",
            "amount": f"{draw.randint(1, 199)}.{draw.randrange(100):02}",
            "payer": draw.choice(PEOPLE),
            "day": str(today - timedelta(days=DAYS * (count - number) // count)),
        }
        for number in range(count)
    ]


class Kept:
    """A house of four, in which Ana has paid the rent and two fixed bills for all from the start."""

    def __init__(self, spent: list[dict[str, str]], days: int = DAYS, changes: int = 0) -> None:
        from django.test import Client

        self.first_day = date.today() - timedelta(days=days)
        body = {
            "rent": 2800,
            "first_day": str(self.first_day),
            "bills": [{"name": "Internet", "amount": 35}, {"name": "Water", "amount": 50, "by": "use"}],
            "rooms": [{"name": f"Room of {name}"} for name in PEOPLE],
            "people": [{"name": name, "room": f"Room of {name}", "rent": 700} for name in PEOPLE],
        }
        made = call("post", "houses/", body=body)
        self.path, self.organiser = f"houses/{made['id']}/", made["organiser_token"]
        self.token = call("post", f"{self.path}claims/", made["join_token"], {"person": "Ben"})["token"]
        self.change("payer", self.first_day, person="Ana")
        for number in range(changes):
            day = self.first_day + timedelta(days=days * number // changes)
            self.change("away", day, person=PEOPLE[number % 4], last_day=str(day + timedelta(days=9)))
        _store(made["id"], spent)
        self.client = Client()
        self.client.post(f"/me/{self.token}/enter/")

    def change(self, kind: str, day: date, **fields: str) -> Any:
        return call("post", f"{self.path}changes/", self.organiser, {"kind": kind, "first_day": str(day), **fields})

    def page(self, tail: str, holds: str) -> None:
        response = self.client.get(f"/me/{self.token}/{tail}")
        assert response.status_code == 200
        assert holds in response.text

    def steps(self) -> dict[str, Callable[[], object]]:
        def correct() -> None:
            made = self.change("away", self.first_day, person="Cy", last_day=str(self.first_day))
            call("delete", f"{self.path}changes/{made['id']}/", self.organiser)

        tea = {"name": "Tea", "amount": "3"}
        return {
            "Money": lambda: self.page("money/", "What the house cost"),
            "Me": lambda: self.page("", "Add an expense"),
            "A search": lambda: self.page("money/entries/?q=nothing", "Nothing was found"),
            "Adding one": lambda: call("post", f"{self.path}expenses/", self.token, tea),
            "The export": lambda: self.page("money.csv", "Shopping"),
            "A change on day 1, and back": correct,
        }


def _store(house_id: str, spent: list[dict[str, str]]) -> None:
    """The rows that the requests would leave, without their minutes."""
    from django.db import transaction

    from rentsplit.houses.ledger.postings import follow_timeline
    from rentsplit.houses.models import Entry, Event, House
    from rentsplit.houses.state import HouseState

    state = HouseState(house := House.objects.get(public_id=house_id))
    ids = {name: pk for pk, name in state.names.items()}
    rows = [
        Entry(
            house=house,
            name=one["name"],
            amount=int(one["amount"].replace(".", "")),
            payer_id=ids[one["payer"]],
            day=one["day"],
            turn=turn,
        )
        for turn, one in enumerate(spent)
    ]
    with transaction.atomic():
        Entry.objects.bulk_create(rows, 500)
        told = [{"by": "", "entry": row.pk, "payee": None, **one} for row, one in zip(rows, spent, strict=True)]
        Event.objects.bulk_create(
            (Event(house=house, kind="entry", figures=one, members_only=True) for one in told), 500
        )
        follow_timeline(house, state.timeline)


def cost(step: Callable[[], object]) -> float:
    began = time.process_time()
    step()
    return 1000 * (time.process_time() - began)


def theirs(python: str, spent: list[dict[str, str]]) -> float:
    given = json.dumps({"people": PEOPLE, "expenses": spent, "runs": RUNS})
    script = Path(__file__).with_name("ihatemoney_page.py")
    return float(
        subprocess.run([python, "-I", script], input=given, stdout=subprocess.PIPE, text=True, check=True).stdout
    )


def main() -> None:
    import django
    from django.core.management import call_command

    with tempfile.TemporaryDirectory() as folder:
        os.environ.pop("DATABASE_URL", None)
        os.environ.update(DJANGO_SETTINGS_MODULE="rentsplit.settings", RENTSPLIT_DATA_DIR=folder)
        os.environ.update(RENTSPLIT_RATE_LIMITS="off", RENTSPLIT_LOG_LEVEL="error")
        django.setup()
        call_command("migrate", verbosity=0)
        houses = [*(Kept(expenses(size)).steps() for size in SIZES), Kept(expenses(500), 5 * DAYS, 100).steps()]
        print(f"{'Least processor time, ms':30}", *(f"{size:8}" for size in SIZES), " 500, ten years and 100 changes")
        for name in houses[0]:
            runs = [[cost(house[name]) for house in houses] for _run in range(RUNS if name in ("Money", "Me") else 2)]
            print(f"{name:30}", *(f"{min(times):8.1f}" for times in zip(*runs, strict=True)), flush=True)
            for python in sys.argv[1:] if name == "Money" else ():
                print(f"{'ihatemoney, settling':30}", *(f"{theirs(python, expenses(size)):8.1f}" for size in SIZES[:2]))


if __name__ == "__main__":
    main()
