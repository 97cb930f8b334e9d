"""The answer to a link that opens nothing."""

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render

from rentsplit.houses.access import links
from rentsplit.houses.access.devices import successor
from rentsplit.houses.access.owners import dead_link, house_by_organiser_token, member_by_token
from rentsplit.houses.models import Ending
from rentsplit.houses.tokens import well_formed

from .. import memory


def dead_end(request: HttpRequest, secret: str) -> HttpResponse:
    """Why it ended and what to do. It names nobody: the link may be in the wrong hands."""
    if (dead := dead_link(secret)) is None:
        if house_by_organiser_token(secret) and request.path == links.personal(secret):  # see `end_links`
            return redirect("manage:front", secret)
        raise Http404
    if dead.ending == Ending.REPLACED and (again := _replaced_twice(request, secret)):
        return again
    join_token = dead.house.join_token if dead.house else ""
    on_this_phone = dead.ending == Ending.HANDED_OVER and join_token in memory.remembered(request, memory.PHONE)
    if on_this_phone and request.method == "POST":
        return redirect("join:phone", join_token)
    context = {"ending": dead.ending, "join_token": join_token if on_this_phone else ""}
    return render(request, "access/dead.html", context, status=404)


def _replaced_twice(request: HttpRequest, secret: str) -> HttpResponse | None:
    """The form that replaced a link, sent again because its answer was lost, still leads to the new one."""
    if not well_formed(attempt := request.POST.get("attempt", "")):
        return None
    token = successor(secret, attempt)
    if member_by_token(token):
        return memory.remember(request, redirect("member:link", token), memory.MEMBER, token)
    if house_by_organiser_token(token):
        return memory.remember(request, redirect("manage:link", token), memory.ORGANISER, token)
    return None
