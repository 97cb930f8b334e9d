"""A house's events in the order in which they happened, for programs."""

from dataclasses import dataclass
from datetime import datetime
from typing import Any

from rentsplit.money.currency import Currency
from rentsplit.tenancy.changes import ChangeKind
from rentsplit.tenancy.periods import DAY

from ..models import Event, EventKind, House
from ..snapshots import load_change
from .sentences import sentence


@dataclass(frozen=True)
class News:
    id: int
    kind: str
    at: datetime
    text: str
    figures: dict[str, Any]


@dataclass(frozen=True)
class Feed:
    events: list[News]  # oldest first
    last: int  # what to ask after next
    more: bool


def is_up_to_date(house: House, after: int) -> bool:
    """Needs no query. A house has no `last_event` if nothing has happened since an upgrade from 1.0."""
    return 0 < house.last_event <= after


def feed(house: House, after: int, most: int) -> Feed:
    if is_up_to_date(house, after):
        return Feed([], after, more=False)
    rows = house.events.filter(pk__gt=after).select_related("standing__round").defer("standing__round__setup")
    found = list(rows[: most + 1])
    events = [_news(house, event) for event in found[:most]]
    return Feed(events, events[-1].id if events else after, more=len(found) > most)


def _news(house: House, event: Event) -> News:
    if event.standing:
        event.standing.house = house
    dated = event.kind in (EventKind.CHANGE, EventKind.CHANGE_TAKEN_BACK)
    return News(event.pk, event.kind, event.at, sentence(event), _of_a_change(event) if dated else event.figures)


def _of_a_change(event: Event) -> dict[str, Any]:
    """In the words of the request that made it, and not in its stored form."""
    change, currency = load_change(event.figures["change"]), Currency(**event.figures["currency"])
    figures = {
        "change": change.kind,
        "name": change.name,
        "room": event.figures["room"],
        "alters_from": event.figures["alters_from"],
    }
    if change.rent is not None:
        figures |= {"rent": currency.plain(change.rent), "currency": currency.code}
    if change.kind == ChangeKind.LEAVE:
        return figures | {"last_day": (change.day - DAY).isoformat()}
    return figures | {"first_day": change.day.isoformat()}
