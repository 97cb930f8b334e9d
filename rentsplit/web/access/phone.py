"""One phone, passed round. A turn is an ordinary personal link, which ends at the hand-over."""

from django.http import HttpRequest, HttpResponse, HttpResponseRedirect
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from rentsplit.houses.access import links
from rentsplit.houses.access.devices import make_code
from rentsplit.houses.access.owners import has_way_back, link_count, member_by_token
from rentsplit.houses.errors import WrongMoment
from rentsplit.houses.members import names
from rentsplit.houses.members.names import claim_name, claimable
from rentsplit.houses.models import Member, Status
from rentsplit.houses.rounds.bids import own_bid
from rentsplit.houses.state import HouseState
from rentsplit.problem.errors import BadInput

from .. import memory
from ..forms import kept
from ..forms.fields import Form
from ..rounds.progress import progress
from ..rounds.result import standing_context
from ..visitors import BOTH, AsMember, Visitor, done, for_joiner, for_member
from .qr import code_context


@for_joiner(BOTH)
def next_turn(request: HttpRequest, visitor: Visitor) -> HttpResponse:
    """The screen between two turns. No turn begins while the phone holds somebody's link."""
    state = visitor.state
    held = held_link(request, state)
    if request.method == "POST":
        return _begin(request, visitor, held)
    context = {
        "held": held and held[1],
        "held_token": held and held[0],
        "collecting": state.round.status == Status.COLLECTING,
        "members": claimable(state),
        "waiting": [member for member in claimable(state) if member in state.missing],
    }
    return render(request, "access/next_turn.html", visitor.context | context)


def held_link(request: HttpRequest, state: HouseState) -> tuple[str, Member] | None:
    """A link that this browser has, of somebody who takes part in the round."""
    held = memory.members_in(request, state.house).items()
    return next(((token, member) for token, member in held if not state.is_between(member)), None)


def begin_turn(request: HttpRequest, visitor: Visitor, token: str, query: str = "") -> HttpResponse:
    entries = [(memory.MEMBER, token), (memory.TURN, token), (memory.PHONE, visitor.token)]
    return memory.update(request, HttpResponseRedirect(links.personal(token) + query), add=entries)


def _begin(request: HttpRequest, visitor: Visitor, held: tuple[str, Member] | None) -> HttpResponse:
    name = request.POST.get("person")
    if held:
        return begin_turn(request, visitor, held[0]) if name == held[1].name else redirect(visitor.to("phone"))
    if member := next((one for one in claimable(visitor.state) if one.name == name and one.pin), None):
        return HttpResponseRedirect(visitor.to("pin", member.pk) + "?turn")
    try:
        token = claim_name(visitor.state.house, name, request.POST.get("attempt", ""))[1]
    except (BadInput, WrongMoment):
        return done(request, visitor, _("That name has just been taken, or changed."), "phone")
    return begin_turn(request, visitor, token, "?stay" * (visitor.state.round.status != Status.COLLECTING))


@for_member(BOTH)
def hand_over(request: HttpRequest, me: AsMember) -> HttpResponse:
    state, code = me.state, code_context(request, me.member, me.token)
    tokens = {me.token, *memory.tokens_of(request, me.member)}
    taken_along = link_count(me.member) > len(tokens)
    if request.method != "POST":
        kept.recall(request, form := Form({}))
        context = {
            "form": form,
            "has_bid": own_bid(state, me.member) is not None,
            "taken_along": taken_along,
            "unused": bool(code) and "unused" in request.GET,
        }
        return render(request, "access/hand_over.html", me.context | code | context)
    order, pin = request.POST.get("do"), request.POST.get("pin", "")
    if order == "code":
        make_code(me.member, me.token)
        return HttpResponseRedirect(me.to("hand-over") + "#code")
    if code and order != "anyway" and not pin:
        return HttpResponseRedirect(me.to("hand-over") + "?unused#")
    dropped = [me.token, *memory.all_tokens_of(request, me.member)]
    picks = not me.member.pin and (pin or not has_way_back(me.member, tokens))
    try:
        for token in tokens:
            if member := member_by_token(token):
                names.hand_over(member, token, pin if picks else None)
    except BadInput as error:
        return kept.refuse_secret(request, error)
    join_token = state.house.join_token
    onward = redirect("join:reveal" if me.member.pin else "join:phone", join_token)
    return memory.update(request, onward, add=[(memory.PHONE, join_token)], drop=dropped)


@for_joiner()
def reveal(request: HttpRequest, visitor: Visitor) -> HttpResponse:
    state = visitor.state
    if state.round.status == Status.COLLECTING or held_link(request, state):
        return HttpResponseRedirect(visitor.to("phone"))
    context = visitor.context | {"members": claimable(state)}
    context |= standing_context(request, state, state.standing) if state.standing else {}
    return render(request, "access/reveal.html", context | progress(state))
