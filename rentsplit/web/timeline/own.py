"""What the tenancy means for one member: on their usual page, or on one of its own while they come or go."""

from datetime import date
from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse, HttpResponseRedirect
from django.shortcuts import render
from django.utils.translation import gettext as _

from rentsplit.houses.events.history import past_of
from rentsplit.houses.models import DATED
from rentsplit.houses.rounds.bids import bid_behind
from rentsplit.houses.timeline import agreeing, offers, statements
from rentsplit.houses.timeline.agreements import assents
from rentsplit.houses.timeline.deposits import deposit_account, furniture_of
from rentsplit.houses.timeline.offers import voters
from rentsplit.houses.timeline.voting import answer_proposal
from rentsplit.responses.locale import day, writer
from rentsplit.splits.split import Split
from rentsplit.tenancy.statements import Line
from rentsplit.wording import tenancy as words
from rentsplit.wording.explanation import explain

from ..shares import share_row
from ..visitors import WRITE, AsMember, for_member
from .changes import compared, proposed_change
from .overview import vacancy_cards


def own_tenancy(me: AsMember) -> dict[str, Any]:
    """What ``timeline/own.html`` draws. A house that has entered no terms costs no query."""
    state, member = me.state, me.member
    if not (words.says_period(state.setup) or state.setup.deposit) or (standing := state.standing_of(member)) is None:
        return {}
    today, last_day = state.house.today, state.setup.last_day
    begins = standing.first_day if (standing.first_day or today) > today else None
    present = state.standing.split if begins and state.standing else None
    place = present.setup.index_of(member.pk) if present else None
    coming = statements.next_stint(state, standing, member)
    return {
        "usual": with_bills(me, standing.split),
        "has_terms": True,
        "begins": begins,
        "until_then": share_row(present, place) if present and place is not None else None,
        "ended": last_day if last_day and last_day < today else None,
        "next_stint": coming,
        "next_line": coming and state.setup.period != "stay" and with_bills(me, coming.split, coming.first_day),
        "furniture": furniture_of(state.house) if not state.setup.deposit else None,
        "vacancies": vacancy_cards(state, statements.ruled_out_for(state, member)) if state.result else [],
        "offer": _offer(me),
    }


def with_bills(me: AsMember, split: Split, on: date | None = None, *, proposed: bool = False) -> Line | None:
    """What `split` costs this member `on` that day or today, if that is not just their rent."""
    setup = me.state.setup
    if not words.says_period(setup) or (setup.period == "stay" and not me.state.standing):
        return None
    line = statements.usual_line(me.state, split, me.member, on, proposed=proposed)
    return line if line and line.total != line.stints[0].share.rent else None


def stay_page(request: HttpRequest, me: AsMember) -> HttpResponse:
    """The front page of a newcomer until their first day, and of a leaver."""
    state, member = me.state, me.member
    standing = None if member.ended else state.standing_of(member)
    dated = bool(state.standing and state.setup.first_day and state.setup.rooms)
    from_day = max(state.house.today, member.first_day or state.house.today)
    statement = statements.statement_for(state, None, member) if dated and member.ended else None
    past = past_of(member) if member.ended and not (statement and statement.lines) else []
    context = {
        "me": me,
        "state": state,
        "standing": standing,
        "mine": standing and share_row(standing.split, standing.split.setup.index_of(member.pk) or 0),
        "agreed": standing and assents(standing).of(member.pk),
        "tenancy": own_tenancy(me) if standing else {"offer": _offer(me)},
        "terms": words.terms_of(statements.terms_on(state.house, from_day), writer(state.currency), day)
        if standing
        else [],
        "past": [(one, share_row(one.split, place)) for one, place in past],
        "statement": statement,
        "account": state.standing and state.setup.deposit and deposit_account(state).own(member.pk),
    }
    return render(request, "timeline/stay.html", context)


@for_member(WRITE, between=True)
def agree(request: HttpRequest, me: AsMember) -> HttpResponse:
    seen = request.POST.get("standing", "")
    agreeing.agree(me.member, int(seen) if seen.isdecimal() and len(seen) < 19 else None)
    return HttpResponseRedirect(me.url)


@for_member(WRITE, between=True)
def answer(request: HttpRequest, me: AsMember, proposal: int) -> HttpResponse:
    order = request.POST.get("do")
    if order in ("accept", "decline"):
        answer_proposal(me.member, proposal, accept=order == "accept")
    if order == "decline":
        messages.success(request, _("You declined, so the proposal has ended."))
    return HttpResponseRedirect(me.url)


def _offer(me: AsMember) -> dict[str, Any] | None:
    """The open proposal, if it is a dated change in which this member has a say."""
    state = me.state
    offer = offers.offer(state, me.member)
    if offer is None or offer.proposal.kind not in DATED:
        return None
    change, split, write = offer.proposal.change.read(), offer.split, writer(offer.split.setup.currency)
    bid = bid_behind(state.require_result(), me.member) if me.known else None
    before = statements.split_on(state.house, change.day)
    line = with_bills(me, split, change.day, proposed=True)
    return {
        "line": line,
        "line_before": line and statements.usual_line(state, before, me.member, change.day),
        "id": offer.proposal.pk,
        "text": proposed_change(offer.proposal),
        "rows": compared(before, split),
        "person": offer.person,
        "currency": split.setup.currency,
        "alters_from": statements.alters_from(state, change.day),
        "why": bid and explain(split, offer.person, bid, write),
        "imposable_from": offer.proposal.imposable_from,
        "accepted": offer.accepted,
        "acceptances": offer.acceptances,
        "voters": len(voters(state)),
    }
