"""Where a house stands, for the pages that wait for it to move on."""

from typing import Any

from django.http import HttpRequest

from rentsplit.houses import links
from rentsplit.houses.models import House, Status
from rentsplit.houses.selectors import Entry, HouseState, history

from . import memory
from .shares import SplitTable, split_table


def stage(state: HouseState) -> str:
    """Changes whenever a waiting page must be loaded afresh."""
    proposal = state.open_proposal
    parts = (
        state.round.number,
        state.round.status,
        state.slow,
        state.standing and state.standing.pk,
        proposal and proposal.pk,
    )
    return "-".join(map(str, (*parts, state.house.revision)))


def progress(state: HouseState) -> dict[str, Any]:
    """The context of ``house/progress.html``."""
    waiting = state.round.status in (Status.COLLECTING, Status.SOLVING) or state.open_proposal is not None
    return {
        "state": state,
        "stage": stage(state),
        "waiting": waiting,
    }


def own_members(request: HttpRequest, house: House) -> list[tuple[str, str]]:
    """The names that this browser has taken in `house`, with their personal links."""
    members = memory.members_in(request, house)
    return [(member.name, links.personal(token)) for token, member in members.items() if not member.ended]


def history_context(state: HouseState) -> list[tuple[Entry, SplitTable | None]]:
    """What ``house/history.html`` draws."""
    return [(entry, split_table(entry.split) if entry.split else None) for entry in history(state, state.standing)]
