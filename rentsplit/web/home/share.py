"""A member's own share, why it is fair, and open books."""

from dataclasses import replace
from typing import Any

from django.http import HttpRequest, HttpResponse, HttpResponseRedirect
from django.shortcuts import render
from django.utils.translation import gettext as _

from rentsplit.houses.members.losses import has_lost_bid
from rentsplit.houses.rounds import bids
from rentsplit.houses.rounds.bidding import set_bid_open
from rentsplit.houses.timeline.statements import usual_costs
from rentsplit.infra import throttle
from rentsplit.responses.locale import day, writer
from rentsplit.tenancy.changes import Origin
from rentsplit.tenancy.places import holding
from rentsplit.tenancy.timeline import Spell
from rentsplit.wording.explanation import without_bid
from rentsplit.wording.tenancy import terms_of

from ..books import book_views
from ..fairness import fairness
from ..rounds.result import standing_context
from ..shares import share_row
from ..visitors import BOTH, AsMember, for_member
from .context import home_context


@for_member(between=True)
def page(request: HttpRequest, me: AsMember) -> HttpResponse:
    if me.member.ended or (spell := me.state.standing_of(me.member)) is None:
        return HttpResponseRedirect(me.url)
    context = home_context(request, me) | share_context(request, me, spell)
    return render(request, "home/part.html", context | {"part": "share"})


def share_context(request: HttpRequest, me: AsMember, spell: Spell) -> dict[str, Any]:
    """What ``home/share.html`` draws."""
    state, member, split = me.state, me.member, spell.split
    person, bid = split.setup.index_of(member.pk) or 0, bids.bid_behind(spell, member)
    context = standing_context(request, state, spell, person)
    unbid, lost = without_bid(split, person, bid), bid is None and has_lost_bid(spell.source.round, member)
    if bid is None and not lost and member.pk in state.timeline.arrivals:
        unbid = _("You arrived after the rents were set, so you did not bid.")
    if lost and not unbid:
        unbid = _(
            "A bid in your name counted, but it came from an earlier link or turn, so it stays sealed. "
            "If it was not yours, ask the organiser for a new round."
        )
    if split.setup.rooms:
        usual = usual_costs(state.timeline, max(spell.day, state.house.today)).line_of(member.pk)
        context["usual"] = usual if usual and usual.total != split.shares[person].rent else None
        terms = replace(state.setup, bills=spell.household.bills)
        context["terms_agreed"] = terms_of(terms, writer(state.currency), day)
    agreed = context["agreements"].of(member.pk)
    return context | {
        "person": person,
        "mine": context["table"].rows[person],
        "agreed": agreed,
        "moved": not agreed and _moved_by_pick(me, spell, person),
        "unbid": unbid,
        "why": fairness(split, person, bid) if bid and not unbid else None,
    }


def _moved_by_pick(me: AsMember, spell: Spell, person: int) -> dict[str, Any] | None:
    """Whose late pick gave them another room, and the share that they had."""
    if spell.origin != Origin.PICKED:
        return None
    before = next(one.split for one in me.state.timeline.splits if one.round == spell.source.round)
    if person in before.absent or holding(before, person) == holding(spell.split, person):
        return None
    return {"name": spell.split.setup.people[before.absent[0]].name, "row": share_row(before, person)}


@for_member(BOTH)
def books(request: HttpRequest, me: AsMember) -> HttpResponse:
    if request.method == "POST":
        set_bid_open(me.member, request.POST.get("do") == "open")
        return HttpResponseRedirect(me.to("books"))
    if me.state.round_is_open:
        return HttpResponseRedirect(me.url)
    state = bids.books(me.state)
    context = me.context | {"opening": state, "mine_open": me.member.pk in state.opened}
    if opened := bids.opened_books(me.state, me.member):
        throttle.spend(request, "solve")
        context["books"] = book_views(*opened)
    return render(request, "rounds/books.html", context)
