"""A member's or the organiser's own link: a code for another device, an address, and replacing it."""

from django.conf import settings
from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse, HttpResponseRedirect
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from rentsplit.houses.access import devices, links
from rentsplit.houses.access.addresses import confirm_address, leave_address, read_address
from rentsplit.houses.access.devices import make_code, replace_link
from rentsplit.houses.access.owners import has_way_back
from rentsplit.infra import throttle
from rentsplit.responses.context import absolute

from .. import memory
from ..forms import kept
from ..forms.fields import Form
from ..visitors import BOTH, WRITE, AsMember, AsOrganiser, AsOwner, done, for_member, for_organiser, for_owner
from .qr import code_context


@for_owner(BOTH)
def link_page(request: HttpRequest, visitor: AsOwner) -> HttpResponse:
    if isinstance(visitor, AsMember) and visitor.in_turn:  # the link of a turn is not one to keep
        return HttpResponseRedirect(visitor.to("hand-over"))
    if request.method == "POST":
        if request.POST.get("do") != "code":
            return save_address(request, visitor)
        make_code(visitor.owner, visitor.token)
        return HttpResponseRedirect(visitor.to("link") + "#code")
    found = kept.recall(request, form := Form({}))
    form.typed.setdefault("email", visitor.owner.unconfirmed_email or visitor.owner.email)
    context = visitor.context | code_context(request, visitor.owner, visitor.token) | {"form": form}
    return kept.page(request, "access/private.html", context, found)


def save_address(request: HttpRequest, visitor: AsOwner) -> HttpResponse:
    if not settings.MAIL_ENABLED:
        raise Http404
    form, url = Form(request.POST), absolute(request, visitor.url)
    order = form.text("do")
    with form.refusing():
        if order == "confirm":
            throttle.spend(request, "code")
            confirm_address(visitor.owner, form.text("code"), url)
        else:
            if address := read_address("" if order == "remove" else form.text("email")):
                throttle.spend(request, "mail")
            leave_address(visitor.owner, address, url)
    if form.errors:
        return kept.keep(request, form, house=visitor.state.house)
    kept.forget(request)
    if removed := not (visitor.owner.email or visitor.owner.unconfirmed_email):
        messages.success(request, _("Your address is removed."))
    return HttpResponseRedirect(visitor.to("link") + "#email" * (not removed))


@for_owner(BOTH)
def replace(request: HttpRequest, visitor: AsOwner) -> HttpResponse:
    if request.method != "POST":
        return render(request, "access/replace.html", visitor.context)
    token = replace_link(visitor.owner, visitor.token, request.POST.get("attempt", ""))
    messages.success(request, _("This is your new link. The old ones no longer work."))
    response = redirect(f"{visitor.pages}:link", token)
    return memory.update(request, response, add=[(visitor.role, token)], drop=[visitor.token])


@for_member(WRITE, between=True)
def forget(request: HttpRequest, me: AsMember) -> HttpResponse:
    tokens = {me.token, *memory.tokens_of(request, me.member)}
    if not (me.member.link_kept or has_way_back(me.member, tokens)):
        messages.error(request, _("Only this browser has that link. First get it onto another device."))
        return HttpResponseRedirect(me.to("link"))
    return memory.update(request, redirect("home"), drop=[*tokens, *memory.all_tokens_of(request, me.member)])


@for_organiser(BOTH)
def replace_shared_links(request: HttpRequest, organiser: AsOrganiser) -> HttpResponse:
    house = organiser.state.house
    if request.method == "POST":
        devices.replace_shared_links(house, result_too=request.POST.get("do") == "both")
        return done(request, organiser, _("Done. Send the new link to those who should have it."), "shared-links")
    context = {
        "join_url": absolute(request, links.join(house.join_token)),
        "result_url": absolute(request, links.result(house.public_id)),
    }
    return render(request, "access/shared.html", organiser.context | context)
