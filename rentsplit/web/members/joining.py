"""The link for the group chat: pick your name."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse, HttpResponseRedirect
from django.shortcuts import render

from rentsplit.houses.access import links
from rentsplit.houses.errors import WrongMoment
from rentsplit.houses.members.names import claim_name, claimable
from rentsplit.problem.errors import BadInput
from rentsplit.responses.context import absolute

from .. import memory
from ..access import qr
from ..visitors import BOTH, Visitor, for_joiner


@for_joiner(BOTH)
def join(request: HttpRequest, visitor: Visitor) -> HttpResponse:
    state = visitor.state
    held = {member: token for token, member in memory.members_in(request, state.house).items() if not member.ended}
    members = claimable(state)
    if request.method == "POST":
        name = request.POST.get("person")
        wanted = next((member for member in members if member.name == name), None)
        if wanted in held:
            return HttpResponseRedirect(links.personal(held[wanted]))
        if wanted and held and not (wanted.claimed or wanted.invitation) and "second" not in request.POST:
            return HttpResponseRedirect(f"{visitor.url}?second={wanted.pk}")
        try:
            _member, token = claim_name(state.house, name, request.POST.get("attempt", ""))
        except BadInput as error:
            messages.error(request, error.errors["person"][0])
        except WrongMoment as error:
            if wanted and not wanted.invitation:
                return HttpResponseRedirect(visitor.to("pin", wanted.pk))
            messages.error(request, error.message)
        else:
            return memory.open_link(request, memory.MEMBER, token)
        return HttpResponseRedirect(visitor.url)
    context = visitor.context | {"members": members, "held": held, "join_url": absolute(request, visitor.url)}
    second = next((member for member in members if str(member.pk) == request.GET.get("second")), None)
    if second and held and not second.claimed:
        return render(request, "access/second_name.html", context | {"second": second})
    return render(request, "members/join.html", context)


@for_joiner()
def qr_code(request: HttpRequest, visitor: Visitor) -> HttpResponse:
    return HttpResponse(qr.as_file(absolute(request, visitor.url)), content_type="image/svg+xml")
