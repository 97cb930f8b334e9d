"""The split that stands: what anyone with the result link may see."""

from contextlib import suppress
from typing import Any

from django.http import HttpRequest, HttpResponse, HttpResponseRedirect
from django.shortcuts import render
from django.urls import reverse

from rentsplit.houses.access import links
from rentsplit.houses.errors import WrongMoment
from rentsplit.houses.rounds.lifecycle import retry_solving
from rentsplit.houses.rounds.stragglers import open_choice
from rentsplit.houses.state import HouseState
from rentsplit.houses.timeline.agreements import agreements
from rentsplit.houses.timeline.events import origin
from rentsplit.houses.timeline.statements import beside_shares
from rentsplit.responses.context import absolute
from rentsplit.responses.downloads import attachment, picture_attachment
from rentsplit.responses.locale import day, writer
from rentsplit.tenancy.timeline import Spell
from rentsplit.wording.missing_bids import still_to_pick
from rentsplit.wording.tenancy import statement_message

from .. import memory
from ..counting import counted
from ..shares import as_message, conditions_behind, split_table
from ..visitors import WRITE, Visitor, for_anyone
from .progress import history_context, own_members, progress


@for_anyone()
def result(request: HttpRequest, visitor: Visitor) -> HttpResponse:
    state = visitor.state
    organiser_token = memory.organiser_token(request, state.house)
    context = {
        **progress(state),
        **(standing_context(request, state, state.standing) if state.standing else {}),
        "history": history_context(visitor),
        "own_members": own_members(request, state.house),
        "manage_path": organiser_token and links.manage(organiser_token),
        "shared_links_path": organiser_token and reverse("manage:shared-links", args=[organiser_token]),
    }
    return render(request, "house/result.html", context)


def standing_context(
    request: HttpRequest, state: HouseState, standing: Spell, own: int | None = None
) -> dict[str, Any]:
    """A split that stands, or waits for its first day. `own` is the reader's place in it."""
    url, table = absolute(request, links.result(state.house.public_id)), split_table(standing.split, own)
    context = {"result_url": url, "table": table, "standing": standing, "source": origin(standing, state.house)}
    context["message"] = as_message(table, url, still_open(state, standing))
    context |= {"conditions": conditions_behind(standing.split), "agreements": agreements(standing)}
    if stay := beside_shares(state, standing.split):
        context["stay"] = stay
        setup = state.setup_for(inside=own is not None)
        context["message"] = f"{statement_message(stay, setup, writer(stay.currency), day)}\n{url}"
    return context


def still_open(state: HouseState, standing: Spell) -> str:
    choice = open_choice(state)
    return still_to_pick(choice.person) if choice and choice.standing.source is standing.source else ""


@for_anyone()
def download(request: HttpRequest, visitor: Visitor, extension: str) -> HttpResponse:
    return attachment(visitor.state.require_standing().split, extension)


@for_anyone()
def picture(request: HttpRequest, visitor: Visitor) -> HttpResponse:
    return picture_attachment(visitor.state.require_standing().split, visitor.state.house)


@for_anyone(WRITE)
@counted("solve")
def retry(request: HttpRequest, visitor: Visitor) -> HttpResponse:
    with suppress(WrongMoment):  # the result came meanwhile
        retry_solving(visitor.state.house)
    return HttpResponseRedirect(visitor.url)
