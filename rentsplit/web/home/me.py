"""Me: the one thing that matters now, then what needs an answer, then what is coming."""

from typing import Any

from django.http import HttpRequest, HttpResponse, HttpResponseRedirect
from django.shortcuts import render

from rentsplit.houses.access import links
from rentsplit.houses.models import Member
from rentsplit.houses.rounds.bids import own_bid
from rentsplit.houses.timeline.agreements import agreements
from rentsplit.houses.timeline.deposits import deposit_account
from rentsplit.houses.timeline.statements import statement_for
from rentsplit.houses.timeline.stints import past_of
from rentsplit.responses.downloads import calendar_attachment
from rentsplit.responses.locale import writer
from rentsplit.tenancy.timeline import Spell
from rentsplit.wording.promises import kept

from .. import memory
from ..ledger.due import due_context
from ..rounds.bidding import bid_context, first_form
from ..rounds.progress import history_context
from ..shares import ShareRow, share_row
from ..timeline.proposals import proposal_context
from ..visitors import AsMember, AsOwner, for_member, for_owner, gate
from .coming import coming
from .context import home_context, reader_context
from .share import share_context


@for_member(gated=False, between=True)
def front(request: HttpRequest, me: AsMember) -> HttpResponse:
    state, member = me.state, me.member
    if member.ended:
        return _after_leaving(request, me) if me.known else gate(request, me)
    spell = state.standing_of(member)
    given = spell and agreements(spell)
    agreed = bool(given and given.of(member.pk))
    running = spell is not None and _is_running(me, spell, agreed)
    if not running and member in state.missing:
        return first_form(request, me)
    if not me.known:
        return gate(request, me)
    context = home_context(request, me) | _own_terms(me) | {"agreed": agreed, "agreements": given}
    lead = context["lead"] = "due" if running else _lead(me, spell, context)
    if spell:
        context["agreed_later"] = not agreed and agreements(state.timeline.spells[-1]).of(member.pk)
        context["mine"] = mine = _share_in(spell, member)
        context["held"] = _share_in(state.require_standing(), member) or mine  # today, where `spell` is still to come
        context |= share_context(request, me, spell) if lead == "share" else {}
    context |= _own_bid(me) if lead == "round" else {}
    context["has_history"] = not state.standing and history_context(me).entries
    context |= due_context(request, me)
    if not (me.organises or me.in_turn) and (token := memory.organiser_token(request, state.house)):
        context["manage_path"] = links.manage(token)
    return render(request, "home/me.html", context)


def _share_in(spell: Spell, member: Member) -> ShareRow | None:
    place = spell.split.setup.index_of(member.pk)
    return None if place is None else share_row(spell.split, place)


def _is_running(me: AsMember, spell: Spell, agreed: bool) -> bool:
    """Whether there are days to pay for, which a round or a proposal then does not push aside."""
    state, first_day = me.state, me.state.setup.first_day
    if not (first_day and state.settled and state.setup.rooms):
        return False
    return agreed or max(first_day, spell.day) <= state.house.today


def _lead(me: AsMember, spell: Spell | None, context: dict[str, Any]) -> str:
    state, proposal = me.state, context["proposal"]
    if state.result is None and not state.is_between(me.member):
        return "round"
    if spell is None or (proposal and proposal["asked"]):
        return "proposal"
    return "due" if state.settled and context["agreed"] and state.setup.rooms else "share"


def _own_terms(me: AsMember) -> dict[str, Any]:
    state = me.state
    deposit = deposit_account(state).own(me.member.pk) if state.standing and state.setup.deposit else None
    has_part = deposit and (deposit.stakes or deposit.payouts or deposit.buy_outs)
    return {"deposit": deposit if has_part else None, "coming": coming(me, deposit)}


def _own_bid(me: AsMember) -> dict[str, Any]:
    setup, bid = me.state.setup, own_bid(me.state, me.member)
    person = setup.index_of(me.member.pk)
    return {"kept": kept(setup, person, writer(setup.currency))} | (bid_context(setup, bid, person) if bid else {})


def _after_leaving(request: HttpRequest, me: AsMember) -> HttpResponse:
    state, member = me.state, me.member
    dated = state.standing and state.setup.first_day and state.setup.rooms
    line = statement_for(state, None, member).line_of(member.pk) if dated else None
    past = [] if line else [(one.split, share_row(one.split, place)) for one, place in past_of(state, member)]
    context = reader_context(me) | proposal_context(me) | _own_terms(me) | {"line": line, "past": past}
    if (money := due_context(request, me)) and (money["due"]["balance"] or money["just"]):
        context |= money
    return render(request, "home/left.html", context)


@for_member(between=True)
def calendar(request: HttpRequest, me: AsMember) -> HttpResponse:
    return calendar_attachment(me.state, me.member)


@for_owner(inside=True)
def round_page(request: HttpRequest, visitor: AsOwner) -> HttpResponse:
    if visitor.state.result:
        return HttpResponseRedirect(visitor.url)
    context = home_context(request, visitor) | (_own_bid(visitor) if isinstance(visitor, AsMember) else {})
    return render(request, "home/part.html", context | {"part": "round"})


@for_owner(inside=True)
def proposal_page(request: HttpRequest, visitor: AsOwner) -> HttpResponse:
    if not (context := home_context(request, visitor))["proposal"]:
        return HttpResponseRedirect(visitor.url)
    return render(request, "home/part.html", context | {"part": "proposal"})
