"""Who organises."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse, HttpResponseRedirect
from django.shortcuts import render
from django.utils.translation import gettext as _

from rentsplit.houses.access import links
from rentsplit.houses.members.matters import ask_to_appoint
from rentsplit.houses.members.names import claimable
from rentsplit.houses.members.organiser import hand_on, say_who_organises
from rentsplit.problem.errors import BadInput

from .. import memory
from ..visitors import BOTH, WRITE, AsOwner, done, for_organiser, for_owner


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


@for_owner(BOTH, inside=True)
def change(request: HttpRequest, visitor: AsOwner) -> HttpResponse:
    """The organiser hands the role on. Anybody else asks the members."""
    state, name = visitor.state, request.POST.get("person")
    if request.method != "POST":
        members = [member for member in claimable(state) if member.claimed and not member.organises]
        return render(request, "members/organiser.html", visitor.context | {"members": members})
    try:
        if visitor.organises:
            hand_on(visitor.owner, name)
        elif visitor.reader and ask_to_appoint(visitor.reader, state, name):
            return done(request, visitor, _("The others are asked on their own pages."))
    except BadInput as error:
        messages.error(request, error.errors["person"][0])
        return HttpResponseRedirect(request.path)
    messages.success(request, _("%(name)s is the organiser.") % {"name": name})
    if visitor.reader:
        return HttpResponseRedirect(visitor.url)
    return memory.update(request, HttpResponseRedirect(links.result(state.house.public_id)), drop=[visitor.token])
