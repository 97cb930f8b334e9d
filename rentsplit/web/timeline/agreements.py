"""Saying "I agree", and the agreement to print."""

from dataclasses import replace

from django.http import HttpRequest, HttpResponse, HttpResponseRedirect
from django.shortcuts import render

from rentsplit.houses.events.history import added_since
from rentsplit.houses.timeline import agreements
from rentsplit.houses.timeline.events import origin
from rentsplit.houses.timeline.statements import beside_shares
from rentsplit.responses.context import absolute
from rentsplit.responses.locale import day, writer
from rentsplit.tenancy.periods import nearest_day
from rentsplit.tenancy.places import with_setup
from rentsplit.wording.tenancy import terms_of

from .. import memory
from ..forms.fields import Form
from ..rounds.result import still_open
from ..shares import split_table
from ..visitors import WRITE, AsMember, Visitor, for_anyone, for_member


@for_member(WRITE, between=True)
def agree(request: HttpRequest, me: AsMember) -> HttpResponse:
    agreements.agree(me.member, Form(request.POST).number("split") or 0)
    return HttpResponseRedirect(me.url)


@for_anyone()
def agreement(request: HttpRequest, visitor: Visitor) -> HttpResponse:
    """Above the signatures stand the terms as they were at the first of them. What came later is printed apart."""
    state = visitor.state
    state.require_standing()
    spell = state.timeline.on(nearest_day(state.setup, state.house.today))
    agreed, now = agreements.agreements(spell), replace(spell.split.setup, bills=spell.household.bills)
    terms, since = agreed.first_terms() or (now, None)
    if not (inside := memory.is_inside(request, state.house)):
        terms = replace(terms, pay_to="")
    context = {
        "first_day": terms.first_day and max(terms.first_day, spell.first_day or terms.first_day),
        "terms": terms_of(replace(terms, rooms=now.rooms), writer(terms.currency), day) if now.rooms else [],
        "later": added_since(state, since, inside) if since else [],
        "table": split_table(with_setup(spell.split, period=terms.period)),
        "stay": beside_shares(state, spell.split),
        "standing": spell,
        "source": origin(spell, state.house),
        "unsettled": still_open(state, spell),
        "signers": [(one.name, at) for one, at in agreed.people for _head in range(one.heads)],
        "state": state,
        "result_url": absolute(request, visitor.url),
    }
    return render(request, "timeline/agreement.html", context)
