"""A house's events in the order in which they happened, for programs."""

from dataclasses import dataclass
from datetime import datetime
from typing import Any

from django.db.models import QuerySet

from ..models import Event, House
from .kind import read


@dataclass(frozen=True)
class Told:
    id: int
    kind: str
    at: datetime
    text: str
    figures: dict[str, Any]


@dataclass(frozen=True)
class Feed:
    events: list[Told]  # oldest first
    last: int  # what to ask after next
    more: bool


def readable(house: House, inside: bool) -> QuerySet[Event]:
    """Only a reader `inside` the house, a member or the organiser, gets those that are for members."""
    return house.events.all() if inside else house.events.filter(members_only=False)


def sentence(event: Event) -> str:
    return read(event).sentence(event.house)


def feed(house: House, after: int, most: int, *, inside: bool = False) -> Feed:
    if house.last_event <= after:
        return Feed([], after, more=False)
    found = list(readable(house, inside).filter(pk__gt=after).defer("split")[: most + 1])
    events = [Told(one.pk, one.kind, one.at, sentence(one), read(one).figures()) for one in found[:most]]
    more = len(found) > most
    return Feed(events, events[-1].id if more else max([house.last_event, *(one.id for one in events)]), more)
