"""Freeing a name: by whoever tapped it by mistake, or by the organiser."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse, HttpResponseRedirect
from django.shortcuts import get_object_or_404, render
from django.utils.translation import gettext as _

from rentsplit.houses.access import links
from rentsplit.houses.members.losses import losses
from rentsplit.houses.members.matters import ask_to_reset
from rentsplit.houses.members.names import claimable, give_up_name

from .. import memory
from ..visitors import BOTH, AsMember, AsOwner, done, for_member, for_organiser


@for_member(BOTH, gated=False, between=True)
def not_me(request: HttpRequest, me: AsMember) -> HttpResponse:
    if request.method != "POST":
        context = {"can_free": me.member in claimable(me.state), "losses": losses(me.state, me.member)}
        return render(request, "access/not_me.html", me.context | context)
    tokens = [me.token, *memory.tokens_of(request, me.member)]
    if me.member not in claimable(me.state):
        return HttpResponseRedirect(me.url)
    give_up_name(me.member)
    messages.success(request, _("%(name)s is free again.") % {"name": me.member.name})
    if me.organises:  # see `end_links`
        response = HttpResponseRedirect(links.manage(me.token))
        return memory.update(request, response, add=[(memory.ORGANISER, me.token)], drop=tokens)
    return memory.update(request, HttpResponseRedirect(links.join(me.state.house.join_token)), drop=tokens)


@for_organiser(BOTH)
def reset(request: HttpRequest, organiser: AsOwner, member_id: int) -> HttpResponse:
    state = organiser.state
    member = get_object_or_404(state.house.members, pk=member_id)
    if member == organiser.reader:
        return HttpResponseRedirect(organiser.to("replace"))
    if member.claimed and request.method != "POST":
        context = organiser.context | {"member": member, "losses": losses(state, member)}
        return render(request, "members/reset.html", context)
    if member.claimed and ask_to_reset(organiser.owner, state, member.name):
        return done(request, organiser, _("The others are asked on their own pages."))
    if member.ended or member.invitation:
        return HttpResponseRedirect(organiser.to("invite", member.pk))
    return done(request, organiser, _("The name is free. Send its owner the join link."))
