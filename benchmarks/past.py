"""What routes and pages cost in a new house of 100 people, and after 1,000 changes; and what the largest stay costs.

python -m benchmarks.past [WORD]    only the routes that hold WORD
"""

import os
import re
import sys
import tempfile
import time
from collections.abc import Iterator
from datetime import date, timedelta
from functools import partial
from itertools import count
from typing import Any

FIRST_DAY = date(2016, 1, 1)
PEOPLE, CHANGES = 100, 1000
GUESTS, BILLS = 200, 20
_DAYS_APART = 3


def call(method: str, path: str, token: str = "", body: Any = None) -> Any:
    from django.test import Client

    data = {} if body is None else {"data": body, "content_type": "application/json"}
    response = getattr(Client(), method)(f"/api/v1/{path}", headers={"Authorization": f"Bearer {token}"}, **data)
    assert response.status_code < 300, response.content
    return response.json() if response.content else None


def house_of(people: int, **more: Any) -> dict[str, Any]:
    names = [f"Founder {number}" for number in range(people)]
    return {
        "rent": 700 * people,
        "first_day": str(FIRST_DAY),
        "rooms": [{"name": f"Room {number}"} for number in range(people)],
        "people": [{"name": name, "bids": [699 + people * (name == one) for one in names]} for name in names],
        **more,
    }


class Lived:
    """A house with a past, in which one room is empty at the end."""

    def __init__(self, people: int, changes: int) -> None:
        made = call("post", "calculator/save/", body=house_of(people, deposit=1400 * people))
        self.path = f"houses/{made['id']}/"
        member = call("post", f"{self.path}claims/", made["join_token"], {"person": "Founder 0"})["token"]
        self.secrets = {"h": made["id"], "join": made["join_token"], "manage": made["organiser_token"], "me": member}
        self._write_the_past(max(changes - 3, 0))  # the limit leaves room for the last leaver, and for one more
        self.last_day = FIRST_DAY + timedelta(days=_DAYS_APART * (changes + 1))
        leave = {"kind": "leave", "person": "Founder 1", "last_day": str(self.last_day)}
        call("post", f"{self.path}changes/", made["organiser_token"], leave)

    def _write_the_past(self, changes: int) -> None:
        """The rows that the requests would leave. In ten changes four leave, four arrive, a bill and the rent rise."""
        from django.db import transaction

        from rentsplit.houses.events.recording import record
        from rentsplit.houses.models import House
        from rentsplit.houses.state import HouseState
        from rentsplit.houses.timeline.effecting import follow
        from rentsplit.houses.timeline.events import Changed
        from rentsplit.houses.timeline.storage import load_timeline, store_change
        from rentsplit.problem.types import Bill
        from rentsplit.tenancy.changes import Arrive, BillChange, Change, Leave, Rent

        house = House.objects.get(public_id=self.secrets["h"])
        setup, leavers = house.setup, count()
        living, place = [person.id for person in setup.people], 0
        with transaction.atomic():
            for number in range(changes):
                day = FIRST_DAY + timedelta(days=_DAYS_APART * (number + 1))
                change: Change = Rent(day=day, rent=setup.rent + 100 * len(living) * number)
                if number % 10 == 8:
                    change = BillChange(day=day, bills=(Bill("Energy", 12000 + number),))
                elif number % 10 in (0, 2, 4, 6):
                    place = 2 + next(leavers) % (len(living) - 2)
                    change = Leave(day=day, member=living[place])
                elif number % 10 < 8:
                    living[place] = house.members.create(name=f"Newcomer {number}").pk
                    change = Arrive(day=day, member=living[place], room=setup.rooms[place].id or 0)
                record(house, Changed.of(store_change(house, change, stands=True), setup.currency))
            follow(HouseState(house), load_timeline(house))

    def reads(self, word: str = "") -> dict[str, Any]:
        """For each route and page that answers a GET with no further parameter, a function that sends it."""
        from django.test import Client

        from rentsplit.urls import urlpatterns

        client, found = Client(), {}
        client.post(f"/me/{self.secrets['me']}/enter/")
        for route in (one for one in _routes(urlpatterns) if word in one):
            link = "h" if route.startswith("api/") else route.partition("/")[0]
            address, secrets = re.subn("<secret>|<str:id>", self.secrets.get(link, ""), "/" + route)
            address = address.replace("<slug:kind>", "arrive")
            for holder in ("me", "manage") if secrets and "<" not in address else ():
                send = partial(client.get, address, headers={"Authorization": f"Bearer {self.secrets[holder]}"})
                if send().status_code == 200:
                    found[re.sub("<(secret|str:id)>", "…", route)] = send
                    break
        return found

    def writes(self) -> dict[str, Any]:
        """As `reads`, for writes that concern the past."""
        token, deposits = self.secrets["manage"], count(1000)

        def enter(**change: Any) -> None:
            call("post", f"{self.path}changes/", token, change)

        first_day, leaving = str(FIRST_DAY + timedelta(days=1)), partial(enter, kind="leave", person="Founder 0")
        return {
            "(a change on the latest day)": partial(leaving, last_day=str(self.last_day + timedelta(days=1))),
            "(a change before all others)": partial(leaving, last_day=first_day),
            "(a change of rent before all others)": partial(enter, kind="rent", rent="99000", first_day=first_day),
            "(another deposit)": lambda: call("patch", self.path, token, {"deposit": next(deposits)}),
        }


def _routes(patterns: Any, prefix: str = "") -> Iterator[str]:
    for pattern in patterns:
        route = prefix + str(pattern.pattern)
        yield from _routes(pattern.url_patterns, route) if hasattr(pattern, "url_patterns") else [route]


def cost(send: Any) -> float:
    """What it writes is rolled back."""
    from django.db import transaction

    with transaction.atomic():
        began = time.process_time()
        send()
        took = time.process_time() - began
        transaction.set_rollback(True)
    return 1000 * took


def report(word: str) -> None:
    new, old = ({**house.reads(word), **house.writes()} for house in (Lived(PEOPLE, 0), Lived(PEOPLE, CHANGES)))
    print(f"{'Least processor time of three':44}{'new, ms':>9}{'old, ms':>9}")
    for route in (route for route in old if route in new):
        before, after = (min(cost(house[route]) for _time in range(3)) for house in (new, old))
        print(f"{route:44}{before:9.1f}{after:9.1f}")


def report_a_stay() -> None:
    """Every guest has days of their own."""
    bills = [
        {"name": f"Bill {number}", "amount": 100 + number, "by": ("head", "rent")[number % 2]}
        for number in range(BILLS)
    ]
    body = house_of(GUESTS, period="stay", last_day=str(FIRST_DAY + timedelta(days=2 * GUESTS)), bills=bills)
    for number, guest in enumerate(body["people"]):
        guest |= {"first_day": str(FIRST_DAY + timedelta(days=number))}
        guest |= {"last_day": str(FIRST_DAY + timedelta(days=2 * GUESTS - number))}
    print(f"A stay of {GUESTS} guests with {BILLS} bills: {cost(lambda: call('post', 'solve/', body=body)):.0f} ms")


def main() -> None:
    import django
    from django.core.management import call_command

    with tempfile.TemporaryDirectory() as folder:
        os.environ.pop("DATABASE_URL", None)
        os.environ.update(
            DJANGO_SETTINGS_MODULE="rentsplit.settings", RENTSPLIT_DATA_DIR=folder, RENTSPLIT_RATE_LIMITS="off"
        )
        os.environ["RENTSPLIT_LOG_LEVEL"] = "error"
        django.setup()
        call_command("migrate", verbosity=0)
        report(sys.argv[1] if sys.argv[1:] else "")
        report_a_stay()


if __name__ == "__main__":
    main()
