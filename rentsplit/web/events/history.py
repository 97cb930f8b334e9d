"""What has happened in a house: whether anything is new, and its history in pages."""

from django.http import Http404, HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import render
from django.utils.cache import get_conditional_response

from rentsplit.houses.access.owners import last_events
from rentsplit.infra import throttle
from rentsplit.infra.long_poll import hold_if_asked

from ..rounds.progress import history_context
from ..visitors import READ, Visitor, allow, for_anyone


@allow(READ)
def status(request: HttpRequest, secret: str) -> HttpResponse:
    """Every open page asks this, so it takes one query and draws nothing."""
    if (last := last_events([secret]).get(secret)) is None:
        throttle.spend(request, "wrong-token")
        raise Http404
    response = JsonResponse({"last_event": last}, headers={"ETag": f'"{last}"'})
    answer = get_conditional_response(request, etag=response["ETag"], response=response) or response
    if answer.status_code == 304:
        hold_if_asked(request, secret, last)
    return answer


@for_anyone()
def history(request: HttpRequest, visitor: Visitor, before: int) -> HttpResponse:
    context = {"state": visitor.state, "history": history_context(visitor, before), "back": visitor.url}
    return render(request, "events/older.html", context)
