"""House: what all share, with the organiser's actions in place. The organiser sees who has bid, and never what."""

from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse, HttpResponseRedirect
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from rentsplit.houses.access import links
from rentsplit.houses.ledger.matters import ask_to_delete, has_money
from rentsplit.houses.timeline.changes import may_take_back
from rentsplit.houses.timeline.furniture import furniture_of
from rentsplit.houses.timeline.stints import Span, changes_in
from rentsplit.houses.timeline.vacancies import vacancies_of
from rentsplit.responses.context import absolute
from rentsplit.responses.locale import day, writer
from rentsplit.tenancy.changes import Change
from rentsplit.tenancy.periods import nearest_day, next_due
from rentsplit.wording import tenancy as words

from .. import memory
from ..rounds.progress import history_context, own_members
from ..rounds.result import standing_context
from ..shares import conditions
from ..timeline.changes import ruled_out
from ..timeline.forms import asked_span
from ..timeline.outlooks import told
from ..visitors import BOTH, AsMember, AsOwner, done, for_organiser, for_owner
from .coming import taken_back_on_me
from .context import home_context, reader_context


@for_organiser()
def front(request: HttpRequest, organiser: AsOwner) -> HttpResponse:
    """The manage link leads on to the organiser's own home, in a browser that has it."""
    held = memory.members_in(request, organiser.state.house)
    token = next((token for token, member in held.items() if member.organises), None)
    return HttpResponseRedirect(links.personal(token)) if token else _house(request, organiser)


@for_owner(inside=True)
def house(request: HttpRequest, visitor: AsOwner) -> HttpResponse:
    too_early = visitor.reader and not visitor.state.standing
    return HttpResponseRedirect(visitor.url) if too_early else _house(request, visitor)


def _house(request: HttpRequest, visitor: AsOwner) -> HttpResponse:
    state, reader = visitor.state, visitor.reader
    context = home_context(request, visitor) | {"own_members": not reader and own_members(request, state.house)}
    if spell := state.standing:
        setup, today = state.setup, state.house.today
        due = next_due(setup, today)
        context |= standing_context(request, state, spell, spell.split.setup.index_of(reader.pk) if reader else None)
        context |= {
            "household": state.timeline.on(nearest_day(setup, today)).household,
            "payer": state.timeline.on(due).household.payer_of(due),
            "vacancies": _vacancies(visitor),
            "has_changes": bool(_to_take_back(visitor)),
            "furniture": furniture_of(state.house),
        }
    return render(request, "home/house.html", context)


def _vacancies(visitor: AsOwner) -> list[dict[str, Any]]:
    """What ``timeline/vacancies.html`` draws."""
    state, write = visitor.state, writer(visitor.state.currency)
    barred = ruled_out(state, visitor.reader.pk) if visitor.reader else ()
    return [
        {
            "vacancy": one,
            "ruled_out": one.room in barred,
            "rent": words.per_period(state.setup, write(one.unpaid)),
            "advert": words.advert(one.split.setup, one.share, one.first_day, write, day, bills=one.has_bills),
        }
        for one in vacancies_of(state)
    ]


@for_owner(inside=True)
def settings(request: HttpRequest, visitor: AsOwner) -> HttpResponse:
    state = visitor.state
    result_url = absolute(request, links.result(state.house.public_id))
    context: dict[str, Any] = {"conditions": conditions(state.setup), "result_url": result_url}
    context["former"] = [one for one in state.house.members.order_by("-pk") if one.ended] if visitor.organises else []
    return render(request, "home/settings.html", home_context(request, visitor) | context)


@for_owner(inside=True)
def history(request: HttpRequest, visitor: AsOwner, before: int | None = None) -> HttpResponse:
    context = {"history": history_context(visitor, before), "has_changes": _to_take_back(visitor)}
    return render(request, "home/history.html", reader_context(visitor) | context)


@for_owner(inside=True)
def changes(request: HttpRequest, visitor: AsOwner) -> HttpResponse:
    span, found = asked_span(request, visitor), _to_take_back(visitor)
    context = {
        "changes": [(change, told(visitor.state.setup, change)) for change in reversed(found) if change.day in span],
        "span": span,
        "has_older": span.earlier and any(change.day <= span.earlier for change in found),
    }
    return render(request, "home/changes.html", reader_context(visitor) | context)


@for_organiser(BOTH)
def delete(request: HttpRequest, organiser: AsOwner) -> HttpResponse:
    if request.method != "POST":
        return render(request, "home/delete.html", organiser.context | {"has_money": has_money(organiser.state)})
    if ask_to_delete(organiser.owner):
        return done(request, organiser, _("The others are asked."))
    messages.success(request, _("The house is deleted, with all its bids and results."))
    return memory.update(request, redirect("home"), drop=[organiser.token])


def _to_take_back(visitor: AsOwner) -> list[Change]:
    found = [change for change in changes_in(visitor.state, Span()) if may_take_back(change, visitor.owner)]
    on_me = taken_back_on_me(visitor) if found and isinstance(visitor, AsMember) else set()
    return [change for change in found if change.id not in on_me]
