"""What the timeline means for one member: on their usual page, or on one of its own while they come or go."""

from dataclasses import replace
from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from rentsplit.houses.timeline.agreements import agreements
from rentsplit.houses.timeline.changes import may_take_back
from rentsplit.houses.timeline.deposits import deposit_account
from rentsplit.houses.timeline.furniture import furniture_of
from rentsplit.houses.timeline.statements import notices, statement_for, usual_costs
from rentsplit.houses.timeline.stints import past_of
from rentsplit.responses.locale import day, writer
from rentsplit.wording import tenancy as words

from ..shares import share_row
from ..visitors import AsMember
from .changes import ruled_out
from .outlooks import told
from .overview import vacancy_cards
from .proposals import proposal_context


def own_tenancy(me: AsMember) -> dict[str, Any]:
    """What ``timeline/own.html`` draws."""
    state, member = me.state, me.member
    if not (words.says_period(state.setup) or state.setup.deposit) or (spell := state.standing_of(member)) is None:
        return {}
    today, last_day = state.house.today, state.setup.last_day
    usual = usual_costs(state.timeline, max(spell.day, today)).line_of(member.pk)
    return {
        "usual": usual if usual and usual.total != usual.stints[0].share.rent else None,
        "has_terms": True,
        "begins": spell.day if spell.day > today else None,
        "ended": last_day if last_day and last_day < today else None,
        "notices": [
            (
                one,
                [
                    (
                        told(state.setup, change),
                        may_take_back(change, member) and change.member == member.pk and change.id,
                    )
                    for change in one.changes
                ],
            )
            for one in notices(state, member)
        ],
        "furniture": furniture_of(state.house) if not state.setup.deposit else None,
        "vacancies": vacancy_cards(state, ruled_out(state, member.pk)),
    }


def stay_page(request: HttpRequest, me: AsMember) -> HttpResponse:
    """The front page of a newcomer until their first day, and of a leaver."""
    state, member = me.state, me.member
    spell = None if member.ended else state.standing_of(member)
    dated = bool(state.standing and state.setup.first_day and state.setup.rooms)
    statement = statement_for(state, None, member) if dated and member.ended else None
    past = past_of(state, member) if member.ended and not (statement and statement.lines) else []
    context = {
        **proposal_context(me),
        "me": me,
        "state": state,
        "standing": spell,
        "mine": spell and share_row(spell.split, spell.split.setup.index_of(member.pk) or 0),
        "agreed": spell and agreements(spell).of(member.pk),
        "tenancy": own_tenancy(me) if spell else {},
        "terms": spell
        and state.setup.rooms
        and words.terms_of(replace(state.setup, bills=spell.household.bills), writer(state.currency), day),
        "past": [(one, share_row(one.split, place)) for one, place in past],
        "statement": statement,
        "account": state.standing and state.setup.deposit and deposit_account(state).own(member.pk),
    }
    return render(request, "timeline/stay.html", context)
