"""Tells each house's life from what its rounds left: its set-up as JSON, the splits that stood, and its events."""

from collections.abc import Iterator
from datetime import datetime, timedelta
from itertools import pairwise
from typing import Any

from django.db import migrations

OPTIONS = (
    "name", "rent", "common_rent", "rule", "favourite", "extras_min", "extras_max", "max_compensation",
    "avoid_negative", "round_to", "free_bids",
)  # fmt: skip
OPENINGS = {"again": "new-round", "edited": "restart", "table": "one-table"}


def fill(apps: Any, schema_editor: Any) -> None:
    houses = apps.get_model("houses", "House").objects
    for pk in list(houses.values_list("pk", flat=True)):
        house = houses.get(pk=pk)
        rounds = list(house.rounds.order_by("number"))
        _store_setup(house, rounds)
        apps.get_model("houses", "Proposal").objects.filter(round__house=house).update(house=house)
        standings = _store_standings(house, rounds)
        _restore_members(house, standings)
        events = sorted(_events(house, rounds, standings), key=lambda event: event[0])
        house.events.all().delete()
        for at, kind, figures, standing in events:
            house.events.create(at=at, kind=kind, figures=figures, standing=standing)


def _store_setup(house: Any, rounds: list[Any]) -> None:
    house.snapshot = {
        **{name: getattr(house, name) for name in OPTIONS},
        "currency": {"code": house.currency, "digits": house.currency_digits},
        "rooms": list(house.rooms.order_by("position").values("id", "name", "note", "beds", "min_rent", "max_rent")),
        "extras": list(house.extras.order_by("position").values("id", "name", "chore")),
        "people": list(house.members.order_by("position").values("id", "name", "heads")),
    }
    setups = [house.snapshot, *(round.setup for round in rounds if round.setup)]
    house.last_row_id = max((row["id"] for setup in setups for row in setup["rooms"] + setup["extras"]), default=0)
    house.save(update_fields=["snapshot", "last_row_id"])


def _store_standings(house: Any, rounds: list[Any]) -> list[Any]:
    standings: list[Any] = []
    for round in rounds:
        splits = []
        if result := getattr(round, "result", None):
            splits.append(("result", result.outcome, "", result.created_at))
        accepted = round.proposals.filter(status="accepted").order_by("pk")
        splits += accepted.values_list("kind", "snapshot", "proposer", "decided_at")
        for kind, snapshot, proposer, at in splits:
            first_day = at.date() if standings else None
            standings.append(
                house.standings.create(
                    round=round, kind=kind, snapshot=snapshot, proposer=proposer, created_at=at, first_day=first_day
                )
            )
    return standings


def _restore_members(house: Any, standings: list[Any]) -> None:
    """Whoever was taken out of a house was deleted. They come back as ended, with no link and a bid nobody can read."""
    known = set(house.members.values_list("pk", flat=True))
    for standing in reversed(standings):
        result = getattr(standing.round, "result", None)
        for index, person in enumerate(standing.snapshot["setup"]["people"]):
            if person["id"] in known:
                continue
            known.add(person["id"])
            ended_at = house.rounds.get(number=standing.round.number + 1).opened_at
            member = house.members.create(pk=person["id"], name=person["name"], position=0, ended_at=ended_at)
            if result:
                standing.round.bids.create(member=member, disowned=True, **result.bids[index])
    for old, new in pairwise(standings):
        before, after = ({person["id"] for person in one.snapshot["setup"]["people"]} for one in (old, new))
        house.members.filter(pk__in=after - before).update(first_day=new.first_day)
        house.members.filter(pk__in=before - after).update(last_day=new.first_day - timedelta(days=1))


def _events(house: Any, rounds: list[Any], standings: list[Any]) -> Iterator[tuple[datetime, str, dict[str, Any], Any]]:
    yield house.created_at, "created", {}, None
    for round in rounds:
        if round.reason in OPENINGS:
            yield round.opened_at, OPENINGS[round.reason], {"round": round.number}, None
        if round.status == "infeasible":
            yield round.closed_at, "infeasible", {"round": round.number, "obstacle": round.obstacle}, None
    for standing in standings:
        yield standing.created_at, "split", {"round": standing.round.number, "origin": standing.kind}, standing
    for event in house.events.order_by("pk"):
        yield event.at, event.kind, {"name": event.name, "before": event.before}, None
    for ended in house.proposals.filter(status__in=["declined", "withdrawn"]).order_by("pk"):
        yield ended.decided_at, f"proposal-{ended.status}", {"proposal": ended.pk, "origin": ended.kind}, None


class Migration(migrations.Migration):
    # On its own, because PostgreSQL cannot alter a table in a transaction that has changed its rows.
    dependencies = [("houses", "0002_life_tables")]

    operations = [migrations.RunPython(fill, migrations.RunPython.noop)]
