"""What a statement costs for a new house, and for one with ten years and 200 changes.

python -m benchmarks.statements
"""

import os
import tempfile
import time
from datetime import date, timedelta
from functools import partial
from statistics import median
from typing import Any

FIRST_DAY = date(2016, 1, 1)
ROOMS = ("Attic", "Garden", "Corner", "Box")
CHANGES, DAYS = 200, 3653
ROUNDS, REQUESTS = 9, 40


def call(method: str, path: str, token: str = "", body: Any = None) -> Any:
    from django.test import Client

    data = {} if body is None else {"data": body, "content_type": "application/json"}
    response = getattr(Client(), method)(f"/api/v1/{path}", headers={"Authorization": f"Bearer {token}"}, **data)
    assert response.status_code < 300, response.content
    return response.json() if response.content else None


def house(changes: int) -> tuple[str, str]:
    """The address of its last statement, and a token that opens it. A third of the changes are of each kind."""
    people = [f"Founder {number}" for number in range(len(ROOMS))]
    made = call(
        "post",
        "calculator/save/",
        body={
            "rent": 2800,
            "first_day": str(FIRST_DAY),
            "bills": [{"name": "Energy", "amount": 120}],
            "rooms": [{"name": room} for room in ROOMS],
            "people": [{"name": name, "bids": [690 + 40 * (name == one) for one in people]} for name in people],
        },
    )
    change = partial(call, "post", f"houses/{made['id']}/changes/", made["organiser_token"])
    for number in range(changes):
        day, room = FIRST_DAY + timedelta(days=DAYS * (number + 1) // (changes + 1)), number // 3 % len(ROOMS)
        if number % 3 == 0:
            change({"kind": "leave", "person": people[room], "last_day": str(day)})
        elif number % 3 == 1:
            people[room] = f"Newcomer {number}"
            change({"kind": "arrive", "person": people[room], "room": ROOMS[room], "first_day": str(day)})
        else:
            change({"kind": "bills", "bills": [{"name": "Energy", "amount": 120 + number}], "first_day": str(day)})
    return f"houses/{made['id']}/statement/?day=2025-12-15", made["organiser_token"]


def cost(path: str, token: str) -> float:
    began = time.process_time()
    for _request in range(REQUESTS):
        call("get", path, token)
    return (time.process_time() - began) / REQUESTS


def main() -> None:
    import django
    from django.core.management import call_command

    with tempfile.TemporaryDirectory() as folder:
        os.environ.pop("DATABASE_URL", None)
        os.environ.update(
            DJANGO_SETTINGS_MODULE="rentsplit.settings", RENTSPLIT_DATA_DIR=folder, RENTSPLIT_RATE_LIMITS="off"
        )
        django.setup()
        call_command("migrate", verbosity=0)
        houses = house(0), house(CHANGES)
        new, old = map(median, zip(*([cost(*one) for one in houses] for _round in range(ROUNDS)), strict=True))
    print(f"New house: {new * 1000:.1f} ms. After {CHANGES} changes: {old * 1000:.1f} ms. Ratio: {old / new:.2f}")


if __name__ == "__main__":
    main()
