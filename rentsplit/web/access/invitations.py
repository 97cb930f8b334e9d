"""Making a newcomer's invitation, and accepting it."""

from contextlib import suppress

from django.http import HttpRequest, HttpResponse, HttpResponseRedirect
from django.shortcuts import get_object_or_404, render

from rentsplit.houses.access import invitations, links
from rentsplit.houses.errors import Gone
from rentsplit.houses.tokens import new_token
from rentsplit.infra import throttle
from rentsplit.responses.context import absolute

from .. import memory
from ..visitors import BOTH, AsOwner, allow, for_organiser
from .dead import dead_end


@for_organiser(BOTH)
def invite(request: HttpRequest, organiser: AsOwner, member_id: int) -> HttpResponse:
    house = organiser.state.house
    member = get_object_or_404(house.members, pk=member_id)
    if request.method == "POST":
        return HttpResponseRedirect(organiser.to("invitation", invitations.invite_by_name(house, member.name)[1]))
    return render(request, "access/invite.html", organiser.context | {"member": member})


@for_organiser()
def to_send(request: HttpRequest, organiser: AsOwner, token: str) -> HttpResponse:
    """Only the address of this page holds the invitation."""
    member = invitations.invited(token)
    if member is None or member.house_id != organiser.state.house.pk:
        return HttpResponseRedirect(organiser.url)
    context = organiser.context | {"member": member, "invitation_url": absolute(request, links.invitation(token))}
    return render(request, "access/invite.html", context)


@allow(BOTH)
def invitation(request: HttpRequest, secret: str) -> HttpResponse:
    if request.method == "POST":
        throttle.spend(request, "write")
        with suppress(Gone):
            token = invitations.accept(secret, request.POST.get("attempt", ""))[1]
            return memory.open_link(request, memory.MEMBER, token)
    elif member := invitations.invited(secret):
        context = {"member": member, "others": memory.others_beside(request, member), "attempt": new_token()}
        return render(request, "access/invitation.html", context)
    throttle.spend(request, "wrong-token")
    return dead_end(request, secret)
