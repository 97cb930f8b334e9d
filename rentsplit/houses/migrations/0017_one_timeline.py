"""Storage format 2 kept agreed splits, dated changes and proposals apart. Each becomes a change in one list.

Within a day, format 2 played changes in the order of entering. Their `turn` keeps that order, and so their rents.
"""

from calendar import monthrange
from collections.abc import Iterator
from copy import deepcopy
from dataclasses import dataclass, field
from datetime import date, timedelta
from itertools import count, groupby, pairwise, takewhile
from typing import Any

from django.apps.registry import Apps
from django.db import migrations
from django.db.models import F
from django.utils import timezone

DAY = timedelta(days=1)
KEYS = {
    "leave": (),
    "arrive": ("room", "heads", "rent"),
    "move": ("room",),
    "heads": ("heads", "common_rent"),
    "rent": ("rent", "how"),
    "bills": ("bills",),
}
Json = dict[str, Any]


@dataclass
class Walk:
    """Who lives in a house, and what it pays, as its changes are gone through in order."""

    heads: dict[int, int] = field(default_factory=dict)
    rent: int | None = None

    @classmethod
    def of(cls, split: Json) -> "Walk":
        people = (one for one in split["setup"]["people"] if one["id"] and not one.get("vacant"))
        return cls({one["id"]: one["heads"] for one in people}, split["setup"]["rent"])

    def after(self, change: Any) -> "Walk":
        heads, data = dict(self.heads), change.snapshot
        if change.kind == "split":
            return Walk.of(data["split"])
        if change.kind == "leave":
            heads.pop(change.member_id, None)
        elif change.kind in ("arrive", "heads"):
            heads[change.member_id] = data.get("heads") or 1
        return Walk(heads, data["rent"] if change.kind == "rent" else self.rent)


class Conversion:
    def __init__(self, apps: Apps, house: Any) -> None:
        self.model, self.house, self.terms = lambda name: apps.get_model("houses", name), house, house.snapshot
        self.today = timezone.now().date()
        self.first_day = self.terms.get("first_day") and date.fromisoformat(self.terms["first_day"])
        self.members = {member.pk: member for member in house.members.all()}
        self.standings = list(
            house.standings.select_related("round").order_by(F("first_day").asc(nulls_first=True), "pk")
        )
        self.changes = list(house.changes.order_by("day", "pk"))
        self.walks: list[tuple[date, Walk]] = [(date.min, Walk())]

    def run(self) -> None:
        self.agreements()
        begun = bool(self.standings) and (self.first_day or date.max) <= self.today
        self.settled = self.house.settled or begun or any(one.stands and one.kind != "bills" for one in self.changes)
        self.new_currencies()
        self.dated_changes()
        self.splits()
        self.proposals()
        self.open_round()
        self.last_days()
        self.house.bid_revision = self.house.revision
        self.house.save(update_fields=["settled", "bid_revision"])

    def dated_changes(self) -> None:
        bills = self.terms.get("bills", [])
        for change in list(self.changes):
            change.snapshot = {key: change.snapshot.get(key) for key in KEYS[change.kind]}
            change.at = self.house.created_at
            if change.kind == "bills":  # each bill now has its own dates
                listed, names = change.snapshot["bills"], {bill["name"] for bill in change.snapshot["bills"]}
                ended = [{**bill, "amount": 0} for bill in bills if bill["name"] not in names]
                change.snapshot["bills"], bills = [one for one in listed if one not in bills] + ended or listed, listed
            if change.kind == "arrive" and change.stands:  # their days are those of changes alone
                member = self.members[change.member_id]
                change.day = max(change.day, member.first_day or change.day)
                if member.last_day and not member.leaves and not member.ended_at:
                    self.changes.append(self.new(kind="leave", day=member.last_day + DAY, member=member, snapshot={}))
            change.save()
            if change.proposal_id:
                self.house.proposals.filter(pk=change.proposal_id).update(change=change)

    def splits(self) -> None:
        standing = sorted((one for one in self.changes if one.stands), key=lambda one: (one.day, one.pk))
        days = sorted(
            {date.min, *(one.day for one in standing), *(one.first_day or date.min for one in self.standings)}
        )
        turns: dict[date | None, Iterator[int]] = {}
        self.negative: set[int] = set()
        for day in days:
            for item in self.of_the_day(day, standing):
                if isinstance(item, tuple):
                    item = self.split(*item)
                item.turn = next(turns.setdefault(item.day, count()))
                item.save()
                self.walks.append((day, self.walks[-1][1].after(item)))

    def of_the_day(self, day: date, standing: list[Any]) -> Iterator[Any]:
        """Its changes, and each of its splits as the row and the snapshot that holds."""
        left = [one for one in standing if one.day == day]
        rows = [row for row in self.standings if (row.first_day or date.min) == day]
        played = next((row for row in reversed(rows) if row.base_id), None)
        for row in (row for row in rows if not row.base_id):
            missed = any(one.day < day and one.kind != "bills" and one.pk not in row.includes for one in standing)
            final = played if missed and played and played.base_id == row.pk else None
            yield from (before := [one for one in left if final or one.pk in row.includes])
            left = [one for one in left if one not in before]
            yield row, (final or row).snapshot
        yield from left
        if played and played.snapshot["setup"]["common_rent"] < 0:
            self.negative.add(played.base_id)
        if played and played.base_id in self.negative:  # today's rule would give other rents, so these are written out
            yield played, played.snapshot

    def split(self, row: Any, snapshot: Json) -> Any:
        day = row.first_day if self.settled else None
        change = self.new(
            kind="split", day=day, snapshot=self.fields(row, snapshot, self.walks[-1][1]), at=row.created_at
        )
        self.model("OpenChoice").objects.filter(standing=row).update(change=change)
        setup, absent = row.snapshot["setup"], row.snapshot.get("absent")
        name = row.proposer or (setup["people"][absent[0]]["name"] if absent else "")
        for event in self.house.events.filter(standing=row):
            more = {
                "change": change.pk,
                "first_day": day and day.isoformat(),
                "name": name,
                "rooms": bool(setup["rooms"]),
            }
            self.house.events.filter(pk=event.pk).update(split=row.snapshot, figures=event.figures | more)
        return change

    def fields(self, row: Any, snapshot: Json, before: Walk) -> Json:
        split = deepcopy(snapshot)
        if split["setup"]["common_rent"] < 0:
            split["setup"]["common_rent"] = 0
            for share in split["shares"]:
                share |= {"room_part": share["room_part"] + share["common_part"], "common_part": 0}
        if row in self.standings and split["setup"]["currency"] != self.standings[-1].snapshot["setup"]["currency"]:
            split["setup"]["bills"] = []  # they were charged only in the house's last currency
        unfound = {person["id"] for person in self.terms["people"] if person.get("vacant")}
        for person in split["setup"]["people"]:
            if member := self.members.get(person["id"]):
                found = member.pk not in unfound and not (person.get("vacant") and member.ended_at)
                last_day = None if member.leaves else member.last_day
                days = {"first_day": member.first_day, "last_day": last_day}
                person |= {key: day and day.isoformat() for key, day in days.items()} | {"vacant": not found}
        return {
            "split": split,
            "origin": row.kind,
            "round": row.round.number,
            "proposer": row.proposer,
            "among": [*map(list, before.heads.items())],
            "rent_before": before.rent,
        }

    def proposals(self) -> None:
        """An open one keeps its figures, and goes on asking everyone. A closest split can still be brought back."""
        self.house.proposals.filter(status="open").update(everyone=True)
        for proposal in self.house.proposals.exclude(kind__in=KEYS).exclude(status="accepted").select_related("round"):
            own = [row for row in self.standings if row.round_id == proposal.round_id]
            if proposal.status != "open" and (own or proposal.kind != "closest"):
                continue
            day = max(self.today, (own or self.standings[-1:])[0].first_day or date.min) if self.settled else None
            before = [walk for since, walk in self.walks if since <= (day or date.min)][-1]
            if own:
                made_for = Walk.of(self.fields(proposal, proposal.snapshot, before)["split"])
                before = Walk(made_for.heads, before.rent if proposal.kind == "new-rent" else made_for.rent)
            change = self.new(
                kind="split", day=day, snapshot=self.fields(proposal, proposal.snapshot, before), stands=False
            )
            self.house.proposals.filter(pk=proposal.pk).update(change=change)

    def open_round(self) -> None:
        """It is for the house after its last change, and ends as a proposal from the next period on."""
        if not self.settled:
            return
        last = self.standings[-1]
        day = max(self.next_start(), last.first_day or date.min)
        self.house.rounds.filter(number__gt=max(row.round.number for row in self.standings)).update(first_day=day)

    def next_start(self) -> date:
        first, last = self.first_day, date.fromisoformat(self.terms.get("last_day") or "9999-12-31")
        if not first or self.terms["period"] == "stay":
            return min(max(self.today, first or self.today), last)
        return min(next(start for start in self.starts() if start > self.today), last)

    def starts(self) -> Iterator[date]:
        """Of the periods of a house with dates."""
        first = self.first_day
        for step in count():
            year, month = divmod(first.year * 12 + first.month - 1 + step, 12)
            monthly = date(year, month + 1, min(first.day, monthrange(year, month + 1)[1]))
            yield {"week": first + 7 * step * DAY, "stay": date.max if step else first}.get(
                self.terms["period"], monthly
            )

    def new_currencies(self) -> None:
        """Format 2 took one for the correction of a mistake, which counted for the whole of its period."""
        for before, row in pairwise(self.standings if self.first_day else ()):
            if row.first_day and row.snapshot["setup"]["currency"] != before.snapshot["setup"]["currency"]:
                begun = takewhile(row.first_day.__ge__, self.starts())
                row.first_day = max([before.first_day or date.min, *begun, min(row.first_day, self.first_day)])

    def last_days(self) -> None:
        staying = {one["id"] for one in self.standings[-1].snapshot["setup"]["people"]} if self.standings else set()
        left = {one.member_id: one.day - DAY for one in self.changes if one.kind == "leave"}
        for pk, member in self.members.items():
            if pk in staying and self.settled:  # an edit took them out, but its round has yet to be accepted
                member.ended_at = None
            member.leaves_on = left.get(pk) or (member.last_day if member.ended_at else None)
            member.save(update_fields=["ended_at", "leaves_on"])

    def agreements(self) -> None:
        """Those to the split of today and to later ones. The terms are the last that are known to have held then."""
        begun = [row for row in self.standings if (row.first_day or date.min) <= self.today]
        current = {row.base_id or row.pk for row in self.standings[max(len(begun) - 1, 0) :]}
        assents = self.model("Assent").objects.filter(standing__house=self.house).order_by("standing", "pk")
        for standing_id, group in groupby(assents, key=lambda assent: assent.standing_id):
            given, rows = list(group), [row for row in self.standings if standing_id in (row.pk, row.base_id)]
            self.house.settled |= Walk.of(rows[0].snapshot).heads.keys() <= {one.member_id for one in given}
            for assent in given if standing_id in current else ():
                edited = self.house.events.filter(kind="terms", at__gt=assent.at).exists()
                terms = (rows[0].snapshot["setup"] if edited else self.terms) | {
                    "rooms": [],
                    "extras": [],
                    "people": [],
                }
                for room, extras in {held for row in rows for held in _holdings(row.snapshot, assent)}:
                    self.model("Agreement").objects.create(
                        member_id=assent.member_id,
                        room=room,
                        extras=list(extras),
                        rent=assent.rent,
                        terms=terms,
                        at=assent.at,
                    )

    def new(self, **columns: Any) -> Any:
        return self.house.changes.create(**{"stands": True, "at": self.house.created_at, **columns})


def _holdings(split: Json, assent: Any) -> Iterator[tuple[int | None, tuple[int, ...]]]:
    setup = split["setup"]
    for person, share in zip(setup["people"], split["shares"], strict=True):
        if person["id"] == assent.member_id and share["room_part"] + share["common_part"] == assent.rent:
            room = None if share["room"] is None else setup["rooms"][share["room"]]["id"]
            yield room, tuple(setup["extras"][extra]["id"] for extra in share["extras"])


def convert(apps: Apps, _editor: object) -> None:
    houses = apps.get_model("houses", "House").objects
    for pk in list(houses.values_list("pk", flat=True)):
        Conversion(apps, houses.get(pk=pk)).run()


class Migration(migrations.Migration):
    # On its own, because PostgreSQL cannot alter a table in a transaction that has changed its rows.
    dependencies = [("houses", "0016_timeline_columns")]

    operations = [migrations.RunPython(convert)]
