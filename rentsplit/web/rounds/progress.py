"""Where a house's round stands, for the pages that wait for it to move on."""

from dataclasses import dataclass, replace
from typing import Any

from django.http import HttpRequest

from rentsplit.houses.access import links
from rentsplit.houses.events.history import Entry, history
from rentsplit.houses.models import House, Status
from rentsplit.houses.rounds.stragglers import going_ahead, open_choice, stragglers
from rentsplit.houses.state import HouseState
from rentsplit.problem.errors import BadInput
from rentsplit.problem.types import Room, Setup
from rentsplit.responses.context import absolute
from rentsplit.responses.locale import day
from rentsplit.splits.sizing import rents_by_size
from rentsplit.wording.labels import few
from rentsplit.wording.missing_bids import reminder

from .. import memory
from ..shares import SplitTable, split_table
from ..visitors import Visitor

_ENTRIES = 10


def progress(state: HouseState) -> dict[str, Any]:
    """The context of ``house/progress.html`` and ``house/choice.html``, which anyone may see."""
    if state.round.status != Status.COLLECTING:
        return {"state": state, "choice": open_choice(state)}
    names = [member.name for member in stragglers(state)]
    return {"state": state, "stragglers": names and few(names), "ahead": going_ahead(state)}


def chasing(request: HttpRequest, state: HouseState) -> dict[str, Any]:
    """What housemates and the organiser see of an open round besides. It holds the join link."""
    join_url = absolute(request, links.join(state.house.join_token))
    if state.round.status != Status.COLLECTING:
        return {"join_url": join_url}
    names, bid_by = [member.name for member in stragglers(state)], state.setup.bid_by
    in_time = day(bid_by) if bid_by and bid_by >= state.house.today else ""
    return {
        "join_url": join_url,
        "reminder": names and reminder(names, in_time, join_url),
        "by_size": None if state.checking_up else size_list(state.setup),
    }


@dataclass(frozen=True)
class SizeList:
    """What ``house/by_size.html`` draws."""

    rents: list[tuple[Room, int]]
    common_rent: int  # on top of `rents`; nothing where they hold it


def size_list(setup: Setup) -> SizeList | None:
    """Whole rents where it does not matter who takes which room, and otherwise the rooms' parts."""
    if not setup.has_sizes:
        return None
    alike = len({setup.people[person].heads for person in setup.seekers}) == 1
    one_each = len(setup.seekers) == len(setup.open_rooms) == setup.open_places
    whole_rents = alike and one_each and not setup.has_limits and not any(one.cannot_take for one in setup.people)
    if whole_rents and not setup.stays_put:
        rooms = dict(zip(setup.seekers, setup.open_rooms, strict=True))
        people = (replace(person, room=rooms.get(index, person.room)) for index, person in enumerate(setup.people))
        setup = replace(setup, people=tuple(people))
    try:
        found = rents_by_size(setup)
    except BadInput:
        return None
    if whole_rents and found.split:
        rents = {share.room: share.rent for share in found.split.shares}
        return SizeList([(setup.rooms[room], rents[room]) for room in setup.open_rooms], 0)
    return SizeList([(setup.rooms[room], found.parts[room]) for room in setup.open_rooms], found.common_rent)


def own_members(request: HttpRequest, house: House) -> list[tuple[str, str]]:
    """The names that this browser has taken in `house`, with their personal links."""
    members = memory.members_in(request, house)
    return [(member.name, links.personal(token)) for token, member in members.items() if not member.ended]


@dataclass(frozen=True)
class HistoryPage:
    """What ``events/history.html`` draws."""

    entries: list[tuple[Entry, SplitTable | None]]
    older: str  # the next page's address


def history_context(visitor: Visitor, before: int | None = None) -> HistoryPage:
    """On the result page it is a fold, which begins with fewer."""
    state, folded = visitor.state, not (before or visitor.inside)
    found = history(state, state.standing, inside=visitor.inside, before=before, most=_ENTRIES if folded else None)
    entries = [(entry, split_table(entry.split) if entry.split else None) for entry in found.entries]
    return HistoryPage(entries, visitor.to("history", found.before) if found.before else "")
