"""A housemate's own pages: waiting, their share and why it is fair, and open books."""

from typing import Any

from django.http import HttpRequest, HttpResponse, HttpResponseRedirect
from django.shortcuts import render

from rentsplit.houses.access import links
from rentsplit.houses.models import Status
from rentsplit.houses.rounds import bids
from rentsplit.houses.rounds.bidding import set_bid_open
from rentsplit.houses.rounds.bids import opened_books, own_bid
from rentsplit.infra import throttle
from rentsplit.responses.locale import writer
from rentsplit.wording.promises import kept

from .. import memory
from ..books import book_views
from ..rounds.bidding import bid_context, first_form
from ..rounds.progress import chasing, progress
from ..rounds.result import share_context, standing_context
from ..timeline.own import own_tenancy, stay_page
from ..timeline.proposals import proposal_context
from ..visitors import BOTH, AsMember, for_member, gate


@for_member(gated=False, between=True)
def front(request: HttpRequest, me: AsMember) -> HttpResponse:
    if me.state.is_between(me.member):
        return stay_page(request, me)
    if me.state.round.status == Status.COLLECTING and me.member in me.state.missing:
        return first_form(request, me)
    return _own_page(request, me) if me.known else gate(request, me)


def _own_page(request: HttpRequest, me: AsMember) -> HttpResponse:
    state = me.state
    bid = bids.bid_behind(state.result, me.member) if state.result else own_bid(state, me.member)
    organiser_token = None if me.in_turn else memory.organiser_token(request, state.house)
    context: dict[str, Any] = {
        **progress(state),
        **proposal_context(me),
        "me": me,
        "manage_path": organiser_token and links.manage(organiser_token),
        "tenancy": own_tenancy(me),
        "kept": kept(state.setup, state.setup.index_of(me.member.pk), writer(state.currency)),
    }
    person = state.result.split.setup.index_of(me.member.pk) if state.result else None
    if state.result and person is not None:
        context |= share_context(me, person, bid)
    elif state.round.status == Status.COLLECTING:
        context |= chasing(request, state)
        context |= bid_context(state.setup, bid, state.setup.index_of(me.member.pk)) if bid else {}
    return render(request, "member/front.html", context | standing_context(request, state, person))


@for_member(BOTH)
def books(request: HttpRequest, me: AsMember) -> HttpResponse:
    if request.method == "POST":
        set_bid_open(me.member, request.POST.get("do") == "open")
        return HttpResponseRedirect(me.to("books"))
    if me.state.round_is_open:
        return HttpResponseRedirect(me.url)
    state = bids.books(me.state)
    context = {"me": me, "state": me.state, "opening": state, "mine_open": me.member.pk in state.opened}
    if opened := opened_books(me.state, me.member):
        throttle.spend(request, "solve")
        context["books"] = book_views(*opened)
    return render(request, "rounds/books.html", context)
