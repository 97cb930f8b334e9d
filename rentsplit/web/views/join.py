"""The link for the group chat: pick your name."""

from io import BytesIO

import segno
from django.http import HttpRequest, HttpResponse, HttpResponseRedirect
from django.shortcuts import render

from rentsplit.houses import links, services
from rentsplit.houses.errors import WrongMoment
from rentsplit.houses.selectors import HouseState
from rentsplit.houses.tokens import new_token
from rentsplit.problem.errors import BadInput
from rentsplit.responses.context import absolute

from .. import memory
from ..access import BOTH, Visitor, for_joiner
from ..progress import own_members


@for_joiner(BOTH)
def join(request: HttpRequest, visitor: Visitor) -> HttpResponse:
    house = visitor.state.house
    refusal, status = "", 200
    if request.method == "POST":
        try:
            _member, token = services.claim_name(house, request.POST.get("person"), request.POST.get("attempt", ""))
        except BadInput as error:
            refusal, status = error.errors["person"][0], 400
        except WrongMoment as error:
            refusal, status = error.message, 409
        else:
            return memory.remember(request, HttpResponseRedirect(links.personal(token)), memory.MEMBER, token)
    context = {
        "state": HouseState(house),
        "own_members": own_members(request, house),
        "join_url": absolute(request, visitor.url),
        "refusal": refusal,
        "attempt": new_token(),
    }
    return render(request, "house/join.html", context, status=status)


@for_joiner()
def qr_code(request: HttpRequest, visitor: Visitor) -> HttpResponse:
    picture = BytesIO()
    # Any mask makes a valid code, and trying all eight takes most of the time.
    code = segno.make_qr(absolute(request, visitor.url), error="M", mask=2)
    code.save(picture, kind="svg", light="#fff", omitsize=True)
    return HttpResponse(picture.getvalue(), content_type="image/svg+xml")
