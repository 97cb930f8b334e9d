"""The organiser's page about the tenancy: what was entered, and what can be."""

from collections.abc import Collection
from dataclasses import replace
from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from rentsplit.houses.state import HouseState
from rentsplit.houses.timeline.furniture import furniture_of
from rentsplit.houses.timeline.stints import changes_in
from rentsplit.houses.timeline.vacancies import vacancies_of
from rentsplit.responses.locale import day, writer
from rentsplit.tenancy.periods import nearest_day
from rentsplit.wording import tenancy as words

from ..visitors import AsOwner, for_organiser
from .forms import asked_span
from .outlooks import told


@for_organiser()
def overview(request: HttpRequest, organiser: AsOwner) -> HttpResponse:
    state, setup, span = organiser.state, organiser.state.setup, asked_span(request, organiser)
    if state.standing:
        setup = replace(setup, bills=state.timeline.on(nearest_day(setup, state.house.today)).household.bills)
    context = {
        "organiser": organiser,
        "state": state,
        "terms": words.terms_of(setup, writer(state.currency), day),
        "vacancies": vacancy_cards(state),
        "changes": [(change, told(setup, change)) for change in reversed(changes_in(state, span))],
        "span": span,
        "has_older": span.earlier and changes_in(state, replace(span, first_day=None, last_day=span.earlier)),
        "furniture": furniture_of(state.house),
    }
    return render(request, "timeline/overview.html", context)


def vacancy_cards(state: HouseState, ruled_out: Collection[str] = ()) -> list[dict[str, Any]]:
    """What ``timeline/vacancies.html`` draws. `ruled_out` are the names of the reader's."""
    write = writer(state.currency)
    return [
        {
            "vacancy": one,
            "ruled_out": one.room in ruled_out,
            "rent": words.per_period(state.setup, write(one.unpaid)),
            "advert": words.advert(one.split.setup, one.share, one.first_day, write, day, bills=one.has_bills),
        }
        for one in vacancies_of(state)
    ]
