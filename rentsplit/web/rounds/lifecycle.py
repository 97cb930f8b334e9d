"""Opening a new round or a check-up, and cancelling it."""

from django.http import HttpRequest, HttpResponse, HttpResponseRedirect
from django.shortcuts import render
from django.utils.translation import gettext as _

from rentsplit.houses.models import Status
from rentsplit.houses.rounds import lifecycle
from rentsplit.tenancy.check_ups import setup_for
from rentsplit.tenancy.schema import RoundInput
from rentsplit.wording.promises import who_bids

from ..forms import kept
from ..timeline.forms import TenancyForm, iso
from ..visitors import BOTH, AsOwner, done, for_organiser


@for_organiser(BOTH)
def new_round(request: HttpRequest, organiser: AsOwner, check_up: bool = False) -> HttpResponse:
    state = organiser.state
    if request.method == "POST":
        form = TenancyForm(state.setup, request.POST)
        with form.refusing():
            values = form.values(RoundInput, {"first_day": form.given("first_day")})
            lifecycle.open_new_round(state.house, values.get("first_day"), check_up=check_up)
            return round_opened(request, organiser)
        return kept.keep(request, form, house=state.house)
    if state.round.status == Status.COLLECTING:
        return HttpResponseRedirect(organiser.url)
    day = lifecycle.day_of_a_check_up(state) if check_up else None
    dated = state.settled and state.setup.first_day and not state.round_is_open
    typed = {"first_day": iso(day or lifecycle.day_of_a_round(state))} if dated else {}
    context = organiser.context | {"dated": dated, "who_bids": who_bids(state.setup)}
    if day:
        context["keepers"] = [one.name for one in setup_for(state.timeline.on(day).split).people if one.keeps]
    page = "rounds/check_up.html" if check_up else "rounds/new_round.html"
    return kept.form_page(request, page, context, TenancyForm(state.setup, typed))


def round_opened(request: HttpRequest, organiser: AsOwner) -> HttpResponse:
    if (state := organiser.state.fresh()).checking_up:
        return done(request, organiser, _("The check-up has begun. Ask the others to open their own pages."))
    if state.round.status != Status.COLLECTING:
        return done(request, organiser, _("Nobody has to bid, so the new split follows at once."))
    return done(request, organiser, _("A new round is open. Tell the others: their personal links still work."))


@for_organiser(BOTH)
def cancel_round(request: HttpRequest, organiser: AsOwner) -> HttpResponse:
    state = organiser.state
    if request.method == "POST":
        lifecycle.cancel_round(state.house)
        return done(request, organiser, _("The round is cancelled. The split stays as it was."))
    if state.standing is None or not state.round_is_open:
        return HttpResponseRedirect(organiser.url)
    return render(request, "rounds/cancel.html", organiser.context)
