"""Making a bid: the form, the guide, and the review before sending. Nothing is stored until it is sent."""

from typing import Any

from django.http import HttpRequest, HttpResponse, HttpResponseRedirect
from django.shortcuts import render

from rentsplit.houses import selectors, services
from rentsplit.houses.errors import WrongMoment
from rentsplit.houses.models import Status
from rentsplit.houses.selectors import HouseState
from rentsplit.problem.bidding import even_bid
from rentsplit.problem.guide import can_guide, guide, most_questions
from rentsplit.problem.types import Bid, Setup
from rentsplit.responses.locale import marks, writer
from rentsplit.wording import promises

from ..access import BOTH, AsMember, for_member, gate
from ..forms.bid import BidForm
from ..progress import history_context
from ..shares import terms


@for_member(BOTH, gated=False)
def bid(request: HttpRequest, me: AsMember) -> HttpResponse:
    state = me.state
    if request.method != "POST":
        return first_form(request, me) if state.round.status == Status.COLLECTING else HttpResponseRedirect(me.url)
    form = BidForm(state.setup, request.POST)
    if state.round.status != Status.COLLECTING and (read := form.bid()) and selectors.own_bid(state, me.member) in read:
        return HttpResponseRedirect(me.url)  # the bid that counts, sent a second time
    services.check_collecting(state)
    if form.text("revision") != str(state.house.revision):
        return _after_a_change(request, me)
    order = form.text("do")
    if order == "change":
        return _form(request, me, form)
    if order.startswith("guide") and can_guide(state.setup):
        return _guide(request, me, form, order)
    return _review_or_send(request, me, form, send=order == "send")


def first_form(request: HttpRequest, me: AsMember) -> HttpResponse:
    """The form with the bid already sent, else the last round's, else an even split."""
    setup = me.state.setup
    present = selectors.own_bid(me.state, me.member)
    saved = present or selectors.earlier_bid(me.state, me.member)
    if saved and not me.known:
        return gate(request, me)
    return _form(request, me, BidForm.showing(setup, saved or even_bid(setup)), offered_again=saved and not present)


def _form(request: HttpRequest, me: AsMember, form: BidForm, status: int = 200, **more: Any) -> HttpResponse:
    setup = form.setup
    context = {
        **_context(me, form),
        "meaning": promises.meaning(setup),
        "can_guide": can_guide(setup),
        "terms": terms(setup),
        "even": (setup.rent - setup.common_rent) // len(setup.people),
        "marks": marks(),
        "history": history_context(me.state),
    }
    return render(request, "member/bid.html", context | more, status=400 if form.errors else status)


def _guide(request: HttpRequest, me: AsMember, form: BidForm, order: str) -> HttpResponse:
    """Orders: ``guide`` starts, ``guide-2`` takes room 2, ``guide-undo`` and ``guide-finish`` do as they say."""
    setup = form.setup
    rooms = {str(index): index for index in range(len(setup.rooms))}
    said = [] if order == "guide" else [*form.text("choices").split(","), order.removeprefix("guide-")]
    choices = [rooms[word] for word in said if word in rooms][: most_questions(setup)]
    if order == "guide-undo":
        choices = choices[:-1]
    guidance = guide(setup, choices)
    more: dict[str, Any] = {"choices": ",".join(map(str, choices)), "guidance": guidance}
    if not guidance.done and order != "guide-finish":
        more |= {"question": len(choices) + 1, "offers": list(zip(setup.rooms, guidance.rents, strict=True))}
        return render(request, "member/guide.html", _context(me, form) | more)
    form.fill_rooms(guidance.rents)
    return _form(request, me, form, **more) if setup.extras else _review_or_send(request, me, form, send=False, **more)


def _review_or_send(request: HttpRequest, me: AsMember, form: BidForm, *, send: bool, **more: Any) -> HttpResponse:
    if (read := form.bid()) is None:
        return _form(request, me, form)
    typed, levelled = read
    if send and typed == levelled:
        try:
            services.place_bid(me.member, levelled, me.state)
        except WrongMoment as error:
            if error.code != "changed":
                raise
            return _after_a_change(request, me)
        return HttpResponseRedirect(me.url)
    setup = form.setup
    person = setup.index_of(me.member.pk) or 0
    context = {
        **_context(me, BidForm.showing(setup, levelled)),
        **bid_context(setup, levelled),
        "shift": levelled.rooms[-1] - typed.rooms[-1] if typed != levelled else None,
        "typed": list(zip(setup.rooms, typed.rooms, levelled.rooms, strict=True)),
        "commitment": promises.commitment(setup, person, levelled, writer(setup.currency)),
    }
    return render(request, "member/review.html", context | more)


def bid_context(setup: Setup, bid: Bid) -> dict[str, Any]:
    """The context of ``member/own_bid.html``."""
    return {
        "currency": setup.currency,
        "room_bids": list(zip(setup.rooms, bid.rooms, strict=True)),
        "extra_bids": list(zip(setup.extras, bid.extras, strict=True)),
        "budget": bid.budget,
    }


def _after_a_change(request: HttpRequest, me: AsMember) -> HttpResponse:
    """The house was edited under the bidder's hands: show it as it is now, with what they typed."""
    member = selectors.member_by_token(me.token)
    if member is None:
        return HttpResponseRedirect(me.url)
    now = AsMember(HouseState(member.house), me.token, member, known=True)
    form = BidForm(now.state.setup, request.POST)
    form.fill_gaps()
    return _form(request, now, form, status=409, warning=services.setup_changed().message)


def _context(me: AsMember, form: BidForm) -> dict[str, Any]:
    last = me.state.is_last_bidder(me.member)
    return {"me": me, "state": me.state, "form": form, "setup": form.setup, "last": last}
