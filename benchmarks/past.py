"""What each GET route and page costs in a new house of 100, and after 130 renames, 200 proposals and 200 changes.

python -m benchmarks.past
"""

import os
import re
import tempfile
import time
from collections.abc import Iterator
from datetime import date, timedelta
from functools import partial
from itertools import count
from typing import Any

from rentsplit.houses.setup.events import Edited, Renamed
from rentsplit.houses.timeline.events import Changed

from .statements import call

FIRST_DAY = date(2016, 1, 1)
PEOPLE, RENAMES, PROPOSALS, CHANGES = 100, 130, 200, 200
_DAYS_APART = 15


class Lived:
    """A house with a past. After an even number of `changes`, one more leaves a room empty."""

    def __init__(self, people: int, renames: int, proposals: int, changes: int) -> None:
        names = [f"Founder {number}" for number in range(people)]
        body = {
            "rent": 700 * people,
            "first_day": str(FIRST_DAY),
            "deposit": 1400 * people,
            "rooms": [{"name": f"Room {number}"} for number in range(people)],
            "people": [{"name": name, "bids": [699 + people * (name == one) for one in names]} for name in names],
        }
        made = call("post", "calculator/save/", body=body)
        path = f"houses/{made['id']}/"
        member = call("post", f"{path}claims/", made["join_token"], {"person": names[0]})["token"]
        self.secrets = {"h": made["id"], "join": made["join_token"], "manage": made["organiser_token"], "me": member}
        self._write_the_past(renames, proposals, changes)
        self.last_day = FIRST_DAY + timedelta(days=_DAYS_APART * (changes + 1))
        leave = {"kind": "leave", "person": names[1], "last_day": str(self.last_day)}
        call("post", f"{path}changes/", made["organiser_token"], leave)

    def _write_the_past(self, renames: int, proposals: int, changes: int) -> None:
        """The rows that the requests would leave, without their minutes. People leave and arrive in turn."""
        from django.db import transaction
        from rentsplit.houses.timeline.voting import withdraw_proposal

        from rentsplit.houses.events.recording import propose, record
        from rentsplit.houses.models import House, Kind
        from rentsplit.houses.state import HouseState
        from rentsplit.houses.timeline import changes as entering
        from rentsplit.tenancy.changes import Change, ChangeKind

        house = House.objects.get(public_id=self.secrets["h"])
        state = HouseState(house)
        split = state.require_standing().split
        holders = [(person.id, person.name) for person in split.setup.people]
        with transaction.atomic():
            for number in range(renames):
                record(house, Edited())
                record(house, Renamed(name=f"Spelling {number + 1}", before=f"Spelling {number}"))
            for _time in range(proposals):
                withdraw_proposal(house, propose(house, state.round, split, Kind.ADJUSTED, sealed=False).pk)
            for number in range(changes):
                day, place = (
                    FIRST_DAY + timedelta(days=_DAYS_APART * (number + 1)),
                    2 + number // 2 % (len(holders) - 2),
                )
                if number % 2 == 0:
                    change = Change(ChangeKind.LEAVE, day, *holders[place])
                else:
                    member = house.members.create(name=f"Newcomer {number}", first_day=day)
                    holders[place] = member.pk, member.name
                    change = Change(ChangeKind.ARRIVE, day, *holders[place], room=split.setup.rooms[place].id)
                entering._store(house, change, None)
                record(house, Changed(**entering._figures(state, change, None)))
            entering._settle(house, FIRST_DAY)

    def reads(self) -> dict[str, Any]:
        """For each route and page that answers a GET with no further parameter, a function that sends it."""
        from django.test import Client

        from rentsplit.urls import urlpatterns

        client, found = Client(), {}
        client.post(f"/me/{self.secrets['me']}/enter/")
        for route in _routes(urlpatterns):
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
        """As `reads`, for writes that concern the past. Each leaves the house's splits as they were."""
        path, token, deposits = f"houses/{self.secrets['h']}/", self.secrets["manage"], count(1000)

        def change() -> None:
            leave = {"kind": "leave", "person": "Founder 0", "last_day": str(self.last_day + timedelta(days=1))}
            call("delete", f"{path}changes/{call('post', f'{path}changes/', token, leave)['id']}/", token)

        return {
            "(entering a change, and taking it back)": change,
            "(entering another deposit)": lambda: call("patch", path, token, {"deposit": next(deposits)}),
        }


def _routes(patterns: Any, prefix: str = "") -> Iterator[str]:
    for pattern in patterns:
        route = prefix + str(pattern.pattern)
        yield from _routes(pattern.url_patterns, route) if hasattr(pattern, "url_patterns") else [route]


def cost(send: Any) -> float:
    began = time.process_time()
    send()
    return 1000 * (time.process_time() - began)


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
        report(Lived(PEOPLE, 0, 0, 0), Lived(PEOPLE, RENAMES, PROPOSALS, CHANGES))


def report(*houses: Lived) -> None:
    new, old = ({**house.reads(), **house.writes()} for house in houses)
    print(f"{'Least processor time of five':44}{'new, ms':>9}{'old, ms':>9}{'old, kB':>9}")
    for route, send in old.items():
        before, after = (min(cost(one) for _time in range(5)) for one in (new[route], send))
        size = len(getattr(send(), "content", b""))
        print(f"{route:44}{before:9.1f}{after:9.1f}{size / 1000:9.0f}")


if __name__ == "__main__":
    main()
