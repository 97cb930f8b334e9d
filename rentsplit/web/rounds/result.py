"""The split that stands: what anyone with the result link may see, and a member's own share of it."""

from contextlib import suppress
from typing import Any

from django.http import HttpRequest, HttpResponse, HttpResponseRedirect
from django.shortcuts import render
from django.urls import reverse
from django.utils.translation import gettext as _

from rentsplit.houses.access import links
from rentsplit.houses.errors import WrongMoment
from rentsplit.houses.members.losses import has_lost_bid
from rentsplit.houses.rounds.lifecycle import retry_solving
from rentsplit.houses.rounds.stragglers import open_choice
from rentsplit.houses.state import HouseState
from rentsplit.houses.timeline.agreements import agreements
from rentsplit.houses.timeline.events import origin
from rentsplit.houses.timeline.statements import statement_for
from rentsplit.problem.types import Bid
from rentsplit.responses.context import absolute
from rentsplit.responses.downloads import attachment, picture_attachment
from rentsplit.responses.locale import day, writer
from rentsplit.tenancy.timeline import Spell
from rentsplit.wording.explanation import without_bid
from rentsplit.wording.missing_bids import still_to_pick
from rentsplit.wording.tenancy import statement_message

from .. import memory
from ..counting import counted
from ..fairness import fairness
from ..shares import as_message, split_table, terms_behind
from ..visitors import WRITE, AsMember, Visitor, for_anyone
from .progress import history_context, own_members, progress


@for_anyone()
def result(request: HttpRequest, visitor: Visitor) -> HttpResponse:
    state = visitor.state
    organiser_token = memory.organiser_token(request, state.house)
    context = {
        **progress(state),
        **standing_context(request, state),
        "own_members": own_members(request, state.house),
        "manage_path": organiser_token and links.manage(organiser_token),
        "shared_links_path": organiser_token and reverse("manage:shared-links", args=[organiser_token]),
    }
    return render(request, "house/result.html", context)


def standing_context(request: HttpRequest, state: HouseState, own: int | None = None) -> dict[str, Any]:
    """The split that stands, if any, and the house's history."""
    url = absolute(request, links.result(state.house.public_id))
    context: dict[str, Any] = {"result_url": url, "history": history_context(state)}
    # The present round's split may wait for its first day. `own` is a place in that one.
    if standing := state.standing if own is None else state.result:
        table = split_table(standing.split, own)
        context |= {"table": table, "standing": standing, "source": origin(standing, state.house)}
        context["message"] = as_message(table, url, still_open(state, standing))
        context |= {"terms": terms_behind(standing.split), "agreements": agreements(standing)}
        if state.setup.period == "stay" and table.setup.rooms:  # a guest pays for their own nights, and not the share
            stay = context["stay"] = statement_for(state)
            context["message"] = f"{statement_message(stay, state.setup, writer(stay.currency), day)}\n{url}"
    return context


def still_open(state: HouseState, standing: Spell) -> str:
    choice = open_choice(state)
    return still_to_pick(choice.person) if choice and choice.standing.source is standing.source else ""


def share_context(me: AsMember, person: int, bid: Bid | None) -> dict[str, Any]:
    """What ``member/result.html`` needs beside `standing_context`."""
    result = me.state.require_result()
    split = result.split
    unbid = without_bid(split, person, bid)
    if bid is None and me.member.pk in me.state.timeline.arrivals and not has_lost_bid(result.source.round, me.member):
        unbid = _("You arrived after the rents were set, so you did not bid.")
    if not unbid and bid is None and has_lost_bid(result.source.round, me.member):
        unbid = _(
            "A bid in your name counted, but it came from an earlier link or turn, so it stays sealed. "
            "If it was not yours, ask the organiser for a new round."
        )
    return {"person": person, "unbid": unbid, "why": fairness(split, person, bid) if bid and not unbid else None}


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
