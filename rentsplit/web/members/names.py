"""Freeing a name: by whoever tapped it by mistake, or by the organiser."""

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse, HttpResponseRedirect
from django.shortcuts import render
from django.utils.translation import gettext as _

from rentsplit.houses.access import links
from rentsplit.houses.members.losses import losses
from rentsplit.houses.members.names import claimable, give_up_name, reset_member

from .. import memory
from ..visitors import BOTH, AsMember, AsOrganiser, done, for_member, for_organiser


@for_member(BOTH, gated=False, between=True)
def not_me(request: HttpRequest, me: AsMember) -> HttpResponse:
    if request.method != "POST":
        context = {"me": me, "state": me.state, "can_free": me.member in claimable(me.state)}
        return render(request, "access/not_me.html", context | {"losses": losses(me.state, me.member)})
    tokens = [me.token, *memory.tokens_of(request, me.member)]
    give_up_name(me.member)
    messages.success(request, _("%(name)s is free again.") % {"name": me.member.name})
    return memory.update(request, HttpResponseRedirect(links.join(me.state.house.join_token)), drop=tokens)


@for_organiser(BOTH)
def reset(request: HttpRequest, organiser: AsOrganiser, member_id: int) -> HttpResponse:
    state = organiser.state
    member = next((member for member in state.members_and_leaving if member.pk == member_id), None)
    if member is None:
        raise Http404
    if not member.claimed:
        return done(request, organiser, _("The name is free. Send its owner the join link."))
    if request.method != "POST":
        context = {"organiser": organiser, "member": member, "losses": losses(state, member)}
        return render(request, "members/reset.html", context)
    reset_member(state.house, member.name)
    return done(request, organiser, _("The name is free again. Send its owner the join link."))
