"""The organiser's pages. The organiser sees who has bid, and never what."""

from functools import partial

from django.contrib import messages
from django.http import HttpRequest, HttpResponse, HttpResponseRedirect
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from rentsplit.houses.access import links
from rentsplit.houses.errors import WrongMoment
from rentsplit.houses.models import Status
from rentsplit.houses.rounds import lifecycle
from rentsplit.houses.rounds.lifecycle import open_new_round
from rentsplit.houses.setup.founding import delete_house
from rentsplit.houses.timeline.agreements import assents
from rentsplit.houses.tokens import new_token
from rentsplit.responses.context import absolute

from .. import memory
from ..rounds.progress import chasing, own_members, progress
from ..shares import terms
from ..timeline.proposals import attempt
from ..timeline.rent import manage_context
from ..visitors import BOTH, WRITE, AsOrganiser, done, for_organiser


@for_organiser()
def front(request: HttpRequest, organiser: AsOrganiser) -> HttpResponse:
    state = organiser.state
    vacant = {person.id for person in state.setup.people if person.vacant}
    context = {
        "organiser": organiser,
        **progress(state),
        **chasing(request, state),
        "terms": terms(state.setup),
        "own_members": own_members(request, state.house),
        "unclaimed": not all(member.claimed or member.pk in vacant for member in state.members),
        "assents": state.result and assents(state.result),
        "result_url": absolute(request, links.result(state.house.public_id)),
        "manage_url": absolute(request, organiser.url),
        "attempt": new_token(),
        **manage_context(organiser),
    }
    return render(request, "manage/front.html", context)


@for_organiser(BOTH)
def new_round(request: HttpRequest, organiser: AsOrganiser) -> HttpResponse:
    if request.method != "POST":
        if organiser.state.round.status == Status.COLLECTING:
            return HttpResponseRedirect(organiser.url)
        return render(request, "rounds/new_round.html", {"organiser": organiser})
    try:
        open_new_round(organiser.state.house)
    except WrongMoment as error:
        return done(request, organiser, error.message)
    return round_opened(request, organiser)


def round_opened(request: HttpRequest, organiser: AsOrganiser) -> HttpResponse:
    if organiser.state.fresh().round.status != Status.COLLECTING:
        return done(request, organiser, _("Nobody has to bid, so the new split follows at once."))
    return done(request, organiser, _("A new round is open. Tell the others: their personal links still work."))


@for_organiser(WRITE)
def cancel_round(request: HttpRequest, organiser: AsOrganiser) -> HttpResponse:
    step = partial(lifecycle.cancel_round, organiser.state.house)
    return attempt(request, organiser, step, _("The round is cancelled. The split stays as it was."))


@for_organiser(BOTH)
def delete(request: HttpRequest, organiser: AsOrganiser) -> HttpResponse:
    if request.method != "POST":
        return render(request, "manage/delete.html", {"organiser": organiser})
    delete_house(organiser.state.house)
    messages.success(request, _("The house is deleted, with all its bids and results."))
    return memory.forget(request, redirect("home"), organiser.role, organiser.token)
