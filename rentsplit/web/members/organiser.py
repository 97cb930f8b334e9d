"""Who organises."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse, HttpResponseRedirect

from rentsplit.houses.access import links
from rentsplit.houses.members.organiser import say_who_organises
from rentsplit.problem.errors import BadInput

from .. import memory
from ..visitors import WRITE, AsOwner, for_organiser


@for_organiser(WRITE)
def who(request: HttpRequest, organiser: AsOwner) -> HttpResponse:
    """Answers ``members/who_organises.html``, and goes on under their personal link if they have one."""
    house, name = organiser.state.house, request.POST.get("person") or None
    held = {member: token for token, member in memory.members_in(request, house).items()}
    try:
        token = say_who_organises(house, name, held, request.POST.get("attempt", ""))
    except BadInput as error:
        messages.error(request, error.errors["person"][0])
        return HttpResponseRedirect(organiser.url)
    member = organiser.state.fresh().house.organiser
    if member is None:
        return HttpResponseRedirect(organiser.url)
    token = token or held[member]
    entries = [(memory.MEMBER, token), (organiser.role, organiser.token)]
    return memory.update(request, HttpResponseRedirect(links.personal(token)), add=entries)
