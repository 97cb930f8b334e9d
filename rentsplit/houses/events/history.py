"""What has happened in a house, for everyone to see, so that nobody can quietly try again."""

from dataclasses import dataclass
from datetime import datetime

from rentsplit.splits.split import Split

from ..models import Event, Member, Standing, Status
from ..snapshots import load_places
from ..state import HouseState
from .feed import readable, sentence
from .kind import KINDS

_SHARES_A_PAGE = 1000
OWN_SHARES_A_PAGE = 12


@dataclass(frozen=True)
class Entry:
    id: int
    at: datetime
    kind: str
    text: str
    split: Split | None = None  # an earlier one, unless it is `coming`
    coming: bool = False


@dataclass(frozen=True)
class History:
    entries: list[Entry]  # newest first
    before: int | None  # what gives the next page, if there is one


def history(
    state: HouseState,
    shown: Standing | None,
    *,
    inside: bool = False,
    before: int | None = None,
    most: int | None = None,
) -> History:
    """A page, without what the reader has before them: the split `shown`, or that none fits this round.

    An entry may hold a whole split, so by default a page has fewer in a large house.
    """
    most = most or min(max(_SHARES_A_PAGE // len(state.setup.people), 10), 200)
    events = readable(state.house, inside).exclude(kind__in=[code for code, kind in KINDS.items() if kind.routine])
    if before is not None:
        events = events.filter(pk__lt=before)
    if shown is not None:
        events = events.exclude(standing=shown)
    found = [event for event in events.reverse()[: most + 2] if not _is_present_obstacle(state, event)]
    entries = []
    for event in found[:most]:
        if event.standing:
            event.standing.house = state.house
        split, first_day = (event.standing.split, event.standing.first_day) if event.standing else (None, None)
        coming = first_day is not None and first_day > state.house.today
        entries.append(Entry(event.pk, event.at, event.kind, sentence(event), split, coming))
    return History(entries, found[most - 1].pk if len(found) > most else None)


def _is_present_obstacle(state: HouseState, event: Event) -> bool:
    return event.kind == state.status == Status.INFEASIBLE and event.figures["round"] == state.round.number


def past_of(member: Member, page: int = 1) -> list[tuple[Standing, int]]:
    """A page of the splits that `member` had a share of, newest first, each with their place in it."""
    found: dict[int, int] = {}
    before = None
    for pk, base_id, places in member.house.standings.values_list("pk", "base_id", "places"):
        for place, held in enumerate(load_places(places)):
            if held.member == member.pk:
                if not (base_id and (held.room, held.rent) == before):  # or it is only somebody else's change
                    found[pk] = place
                before = held.room, held.rent
    shown = list(found)[::-1][(page - 1) * OWN_SHARES_A_PAGE : page * OWN_SHARES_A_PAGE]
    return [(standing, found[standing.pk]) for standing in member.house.standings.filter(pk__in=shown).reverse()]
