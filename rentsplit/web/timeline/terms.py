"""Correcting the period, the dates, whom to pay and the deposit's sum."""

from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse, HttpResponseRedirect
from django.utils.translation import gettext as _

from rentsplit.houses.setup.editing import altered_by_terms, edit_house, with_terms
from rentsplit.houses.state import HouseState
from rentsplit.problem.errors import BadInput
from rentsplit.problem.types import Setup
from rentsplit.tenancy.effects import altered_statements
from rentsplit.tenancy.periods import OPEN_END
from rentsplit.tenancy.schema import ENTERED

from ..counting import counted
from ..forms import kept
from ..visitors import BOTH, AsOwner, for_organiser
from .forms import TermsForm


@for_organiser(BOTH)
@counted("check")
def terms(request: HttpRequest, organiser: AsOwner) -> HttpResponse:
    """With ``?then=KIND``, it goes on to that change, which needed a first day."""
    state, then = organiser.state, request.GET.get("then")
    if request.method != "POST":
        sent = kept.recall(request, form := TermsForm.showing(state))
        context = organiser.context | {"form": form, "then": then}
        if sent and sent.notes.get("review") and form.number("revision") == state.house.revision:
            context |= _what_it_alters(state, form.edited(state))
        return kept.page(request, "timeline/terms.html", context, sent)
    form = TermsForm(state.setup, request.POST)
    with form.refusing(moment="revision"):
        setup = form.edited(state)
        if then and setup.first_day is None:
            raise BadInput.at("first_day", _("Give the first day that you paid rent for."))
        fresh = form.number("revision") in (None, state.house.revision)
        if fresh and any(_what_it_alters(state, setup).values()) and form.text("do") != "confirm":
            return kept.keep(request, form, house=state.house, review=True)
        edit_house(state.house, setup, restart=False, revision=form.number("revision"))
        messages.success(request, _("Saved."))
        return HttpResponseRedirect(organiser.to("change", then) if then in ENTERED else organiser.to("house"))
    if "revision" in form.errors:
        form.catch_up(state)
    return kept.keep(request, form, house=state.house)


def _what_it_alters(state: HouseState, setup: Setup) -> dict[str, Any]:
    if not (state.standing and state.setup.first_day and setup.first_day and setup.rooms):
        return {}
    until = OPEN_END if setup.by_nights and state.setup.period == "stay" else state.house.today
    owed = altered_statements(state.timeline, with_terms(state, setup), until)
    return {"alters_from": altered_by_terms(state, setup), "owed": owed}
