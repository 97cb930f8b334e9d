"""The organiser's pages. The organiser sees who has bid, and never what."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from rentsplit.houses.access import links
from rentsplit.houses.setup.founding import delete_house
from rentsplit.houses.timeline.agreements import agreements
from rentsplit.houses.tokens import new_token
from rentsplit.responses.context import absolute

from .. import memory
from ..rounds.progress import chasing, own_members, progress
from ..shares import split_table, terms
from ..timeline.proposals import proposal_context
from ..visitors import BOTH, AsOrganiser, for_organiser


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
        "agreements": state.result and agreements(state.result),
        "result_url": absolute(request, links.result(state.house.public_id)),
        "manage_url": absolute(request, organiser.url),
        "attempt": new_token(),
        "table": state.result and state.result.split.surplus and split_table(state.result.split),
        **proposal_context(organiser),
    }
    return render(request, "manage/front.html", context)


@for_organiser(BOTH)
def delete(request: HttpRequest, organiser: AsOrganiser) -> HttpResponse:
    if request.method != "POST":
        return render(request, "manage/delete.html", {"organiser": organiser})
    delete_house(organiser.state.house)
    messages.success(request, _("The house is deleted, with all its bids and results."))
    return memory.forget(request, redirect("home"), organiser.role, organiser.token)
