"""The organiser's page about the tenancy: what was entered, and what can be."""

from collections.abc import Collection
from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from rentsplit.houses.state import HouseState
from rentsplit.houses.timeline import statements
from rentsplit.houses.timeline.deposits import furniture_of
from rentsplit.houses.timeline.vacancies import vacancies_of
from rentsplit.responses.locale import day, writer
from rentsplit.wording import tenancy as words

from ..visitors import AsOrganiser, for_organiser
from .changes import told
from .forms import asked_span


@for_organiser()
def overview(request: HttpRequest, organiser: AsOrganiser) -> HttpResponse:
    state, write = organiser.state, writer(organiser.state.currency)
    span = asked_span(request, organiser)
    changes = statements.changes_of(state, day__range=span.days)
    context = {
        "organiser": organiser,
        "state": state,
        "terms": words.terms_of(statements.terms_on(state.house, state.house.today), write, day),
        "vacancies": vacancy_cards(state),
        "changes": [(row, told(state.setup, row.read(), room)) for row, room in reversed(changes)],
        "span": span,
        "has_older": span.first_day and state.house.changes.filter(day__lt=span.first_day).exists(),
        "furniture": furniture_of(state.house),
    }
    return render(request, "timeline/overview.html", context)


def vacancy_cards(state: HouseState, ruled_out: Collection[int] = ()) -> list[dict[str, Any]]:
    """What ``timeline/vacancies.html`` draws. `ruled_out` are the reader's."""
    write = writer(state.currency)
    return [
        {
            "vacancy": one,
            "ruled_out": one.room in (state.setup.rooms[room].name for room in ruled_out),
            "rent": words.per_period(state.setup, write(one.share.rent)),
            "advert": words.advert(one.split.setup, one.share, one.first_day, write, day, bills=one.has_bills),
        }
        for one in vacancies_of(state)
    ]
