"""The organiser's page about the tenancy: what was entered, and what can be."""

from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from rentsplit.houses.selectors import HouseState, tenancy
from rentsplit.responses.locale import day, writer
from rentsplit.wording import tenancy as words

from ..access import AsOrganiser, for_organiser
from .changes import told


@for_organiser()
def overview(request: HttpRequest, organiser: AsOrganiser) -> HttpResponse:
    state, write = organiser.state, writer(organiser.state.currency)
    context = {
        "organiser": organiser,
        "state": state,
        "terms": words.terms_of(tenancy.terms_on(state.house, state.house.today), write, day),
        "vacancies": vacancy_cards(state),
        "changes": [(row, told(state.setup, row.read(), room)) for row, room in tenancy.changes_of(state)][::-1],
    }
    return render(request, "tenancy/overview.html", context)


def vacancy_cards(state: HouseState) -> list[dict[str, Any]]:
    """What ``tenancy/vacancies.html`` draws."""
    write = writer(state.currency)
    return [
        {
            "vacancy": one,
            "rent": words.per_period(state.setup, write(one.share.rent)),
            "advert": words.advert(one.split.setup, one.share, one.first_day, write, day, bills=one.has_bills),
        }
        for one in tenancy.vacancies_of(state)
    ]
