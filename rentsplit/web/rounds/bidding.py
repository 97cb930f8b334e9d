"""Making a bid: the form, the guide, and the review before sending.

Every POST stores a private draft and redirects, and every page is drawn from that draft, so Back and reload work.
"""

from collections.abc import Callable
from dataclasses import replace
from functools import wraps
from typing import Any

from django.http import Http404, HttpRequest, HttpResponse, HttpResponseRedirect
from django.shortcuts import render

from rentsplit.houses.errors import WrongMoment
from rentsplit.houses.models import Status
from rentsplit.houses.rounds import bids
from rentsplit.houses.rounds.bidding import ballot_for, place_bid
from rentsplit.houses.rounds.bids import own_bid, own_draft
from rentsplit.houses.rounds.drafts import discard_draft, keep_draft
from rentsplit.infra import throttle
from rentsplit.problem.ballots import Ballot
from rentsplit.problem.drafts import BUDGET, PREFER, Draft, Slots
from rentsplit.problem.guide import Guidance, can_guide, guide, is_costly, most_questions, nearest
from rentsplit.problem.types import Bid, Setup
from rentsplit.responses.locale import field_text, marks, writer
from rentsplit.wording import promises

from .. import language
from ..shares import conditions
from ..visitors import BOTH, AsMember, View, for_member, gate, refused
from .bid_form import BidForm
from .progress import history_context

_ROOMY = 9  # characters of an amount that fit beside a room's name on a phone


def _for_bidder(*, gated: bool = True) -> Callable[[View], View]:
    """For a member who bids, while the round is open. The view takes their ballot too."""

    def decorate(view: View) -> View:
        @wraps(view)
        def in_time(request: HttpRequest, me: AsMember, **kwargs: Any) -> HttpResponse:
            try:
                return view(request, me, ballot_for(me.state, me.member), **kwargs)
            except WrongMoment as error:
                if request.method != "POST" or request.POST.get("do") == "keep" or _counts_already(request, me):
                    return HttpResponseRedirect(me.url)
                return refused(request, me, error.message)

        return for_member(BOTH, gated=gated)(in_time)

    return decorate


def _counts_already(request: HttpRequest, me: AsMember) -> bool:
    """Whether this is the bid that closed the round, sent a second time."""
    ballot, sent = bids.ballot(me.state, me.member), own_bid(me.state, me.member)
    if ballot is None or sent is None or me.state.round.status == Status.COLLECTING:
        return False
    return sent in (BidForm(ballot, request.POST).bid() or ())


# The form


@_for_bidder(gated=False)
@language.keeps_its_own
def bid(request: HttpRequest, me: AsMember, ballot: Ballot) -> HttpResponse:
    if request.method != "POST":
        return first_form(request, me)
    form = BidForm(ballot, request.POST)
    order = form.text("do")
    if order == "discard":
        discard_draft(me.member)
        return HttpResponseRedirect(me.to("bid"))
    draft = _keep(me, form)
    if order == "keep" or language.FIELD in form.typed or _stale(me, draft):
        return HttpResponseRedirect(me.to("bid"))
    if order == "guide" and can_guide(ballot):
        return HttpResponseRedirect(me.to("guide", 1))
    if order == "start":
        return _not_minding(me, form, draft)
    return HttpResponseRedirect(me.to("review"))


def first_form(request: HttpRequest, me: AsMember) -> HttpResponse:
    """The form with the draft, else the bid already sent, else the last round's, else the starting prices."""
    state = me.state
    ballot = ballot_for(state, me.member)
    sent = own_bid(state, me.member)
    present = Draft.of(state.setup, sent, state.house.bid_revision) if sent else None
    if draft := own_draft(state, me.member):
        unsent = present and (draft.amounts, draft.strain) != (present.amounts, present.strain)
        guided = "guided" in request.GET
        source = "changed" if _stale(me, draft) else "unsent" if unsent else "guide" if guided else ""
    else:
        earlier = None if present else bids.earlier(state, me.member)
        draft, source = (earlier.draft, "earlier") if earlier else (present, "")
    if draft and not me.known:
        return gate(request, me)
    form = BidForm.showing(ballot, draft or _starting_draft(me, ballot))
    if draft and "check" in request.GET:
        form.bid()
    context = {
        **_context(me, ballot),
        "form": form,
        "source": source,
        "meaning": promises.meaning(ballot),
        "facts": promises.facts(ballot, writer(state.currency)),
        "on_top": promises.on_top(ballot.setup),
        "can_guide": can_guide(ballot),
        "conditions": conditions(state.setup),
        "marks": marks(),
        "history": history_context(me),
    }
    return render(request, "rounds/bid.html", context)


def _keep(me: AsMember, form: BidForm) -> Draft:
    """Store what `form` holds, under the revision that it was drawn from. The guide's answers stay for Back."""
    fresh = form.text("revision") == str(me.state.house.bid_revision)
    draft = form.draft(me.state.house.bid_revision if fresh else 0)
    if before := own_draft(me.state, me.member):
        if not _stale(me, before):
            draft = replace(draft, choices=before.choices)
        elif not fresh and PREFER in form.typed and not form.ballot.is_one_question:
            return before  # an answer about two rooms says nothing in a house that has more
    keep_draft(me.member, draft)
    return draft


def _not_minding(me: AsMember, form: BidForm, draft: Draft) -> HttpResponse:
    """Send the starting prices at once if the form showed them and they replace no bid. Otherwise, review them."""
    start = form.ballot.start
    if BUDGET in form.errors:
        return _to_errors(me)
    slots = Slots.of(form.setup)
    shown = (draft.at(slots.rooms), draft.at(slots.extras)) == (start.rooms, start.extras)
    bid = _at_start(form.ballot, draft)
    if shown and not any(draft.at(slots.whole_rooms)) and own_bid(me.state, me.member) in (None, bid):
        return _send(me, form, bid, back=me.to("review") + "?start&overtaken")
    return HttpResponseRedirect(me.to("review") + "?start")


def _at_start(ballot: Ballot, draft: Draft) -> Bid:
    return replace(ballot.start, budget=draft.budget, strain=None if draft.budget is None else draft.strain)


# The guide


@_for_bidder()
def question(request: HttpRequest, me: AsMember, ballot: Ballot, number: int) -> HttpResponse:
    """The question that follows the first answers, so that going Back is the same as undoing."""
    if not can_guide(ballot) or not 1 <= number <= most_questions(ballot):
        raise Http404
    draft = own_draft(me.state, me.member)
    if draft is None:
        return HttpResponseRedirect(me.url)
    if _stale(me, draft):
        return HttpResponseRedirect(me.to("bid"))
    if request.method == "POST":
        return _answer(request, me, ballot, draft)
    choices = draft.choices[: number - 1]
    if len(choices) < number - 1:
        return HttpResponseRedirect(me.to("guide", len(choices) + 1))
    guidance = _guided(request, ballot, choices, draft.budget)
    offers = [(room, ballot.setup.rooms[room], guidance.offers[room]) for room in ballot.rooms]
    context = {"question": number, "choices": choices, "guidance": guidance, "offers": offers}
    return render(request, "rounds/guide.html", _context(me, ballot) | context)


def _answer(request: HttpRequest, me: AsMember, ballot: Ballot, draft: Draft) -> HttpResponse:
    """Orders: ``take-2`` takes room 2, ``equal`` ends the guide, and ``change`` leaves it for the form."""
    if request.POST.get("revision") != str(me.state.house.bid_revision):
        return HttpResponseRedirect(me.to("bid"))
    order, rooms = request.POST.get("do", ""), {str(room): room for room in ballot.rooms}
    said = [*request.POST.get("choices", "").split(","), order.removeprefix("take-")]
    choices = tuple(rooms[word] for word in said if word in rooms)[: most_questions(ballot)]
    guidance = _guided(request, ballot, choices)
    draft = replace(draft, choices=choices)
    if order.startswith("take-") and not guidance.done:
        keep_draft(me.member, draft)
        return HttpResponseRedirect(me.to("guide", len(choices) + 1))
    if not choices:
        return HttpResponseRedirect(me.to("bid"))
    prices = guidance.offers if order == "equal" else guidance.estimate
    if order == "change":  # a few answers say less than the sliders did
        prices = nearest(ballot, choices, draft.at(Slots.of(ballot.setup).rooms))
        if prices == draft.at(Slots.of(ballot.setup).rooms):
            keep_draft(me.member, draft)
            return HttpResponseRedirect(me.to("bid"))
    keep_draft(me.member, draft.with_rooms(ballot.setup, prices))
    more_to_type = ballot.setup.extras or (ballot.whole_rooms and not ballot.never_shares)
    return HttpResponseRedirect(me.to("bid") + "?guided" if order == "change" or more_to_type else me.to("review"))


def _guided(request: HttpRequest, ballot: Ballot, choices: tuple[int, ...], budget: int | None = None) -> Guidance:
    throttle.spend(request, "guide")
    if is_costly(ballot, choices):
        throttle.spend(request, "solve")
    return guide(ballot, choices, budget)


# The review


@_for_bidder()
def review(request: HttpRequest, me: AsMember, ballot: Ballot) -> HttpResponse:
    if request.method == "POST":
        return _confirmed(me, BidForm(ballot, request.POST))
    draft = own_draft(me.state, me.member)
    if draft is None:
        return HttpResponseRedirect(me.url)
    if _stale(me, draft):
        return HttpResponseRedirect(me.to("bid"))
    form = BidForm.showing(ballot, draft)
    if (read := (_at_start(ballot, draft),) * 2 if "start" in request.GET else form.bid()) is None:
        return _to_errors(me)
    typed, levelled = read
    setup, write = ballot.setup, writer(ballot.setup.currency)
    guidance = _guided(request, ballot, draft.choices) if draft.choices else None
    context = {
        **_context(me, ballot),
        **bid_context(setup, levelled, ballot.person),
        "carried": form.texts_of(Draft.of(setup, levelled, 0)),
        "commitment": promises.commitment(ballot, levelled, write),
        "questions": promises.questions(ballot, levelled, write),
        "replaces": own_bid(me.state, me.member) not in (None, levelled),
        "overtaken": "overtaken" in request.GET and me.state.is_last_bidder(me.member),
    }
    if guidance and draft.at(form.slots.rooms) in (guidance.estimate, guidance.offers):
        context |= {"answers": len(draft.choices), "rough": guidance.rough}
    elif typed != levelled:
        context |= {"shifted": promises.why_shifted(ballot), "typed_rooms": ballot.open_amounts(typed.rooms)}
    return render(request, "rounds/review.html", context)


def _confirmed(me: AsMember, form: BidForm) -> HttpResponse:
    """The review carries its own amounts, so what is sent is what was seen, whatever another tab did meanwhile."""
    if form.text("revision") != str(me.state.house.bid_revision):
        _keep(me, form)
        return HttpResponseRedirect(me.to("bid"))
    read = form.bid()
    if read is None or read[0] != read[1]:
        _keep(me, form)
        return HttpResponseRedirect(me.to("review"))
    return _send(me, form, read[0], back=me.to("review") + "?overtaken")


def _send(me: AsMember, form: BidForm, bid: Bid, back: str) -> HttpResponse:
    try:
        place_bid(me.member, bid, me.state, may_close=bool(form.text("closing")))
    except WrongMoment as error:
        if error.code not in ("changed", "would_close"):
            raise
        _keep(me, form)
        return HttpResponseRedirect(back)
    return HttpResponseRedirect(me.url)


def bid_context(setup: Setup, bid: Bid, person: int | None = None) -> dict[str, Any]:
    """The context of ``rounds/own_bid.html``."""
    rows = zip(setup.rooms, bid.rooms, bid.whole_rooms or [None] * len(setup.rooms), strict=True)
    return {
        "currency": setup.currency,
        "room_bids": [(room, amount, alone) for room, amount, alone in rows if amount is not None],
        "never_shares": person is not None and Ballot(setup, person).never_shares,
        "extra_bids": list(zip(setup.extras, bid.extras, strict=True)),
        "budget": bid.budget,
        "stretches": bid.strain is not None,
    }


def _starting_draft(me: AsMember, ballot: Ballot) -> Draft:
    return Draft.of(ballot.setup, ballot.start, me.state.house.bid_revision)


def _stale(me: AsMember, draft: Draft) -> bool:
    return draft.revision != me.state.house.bid_revision


def _to_errors(me: AsMember) -> HttpResponse:
    return HttpResponseRedirect(me.to("bid") + "?check")


def _context(me: AsMember, ballot: Ballot) -> dict[str, Any]:
    setup = ballot.setup
    return me.context | {
        "setup": setup,
        "ballot": ballot,
        "last": me.state.is_last_bidder(me.member),
        "long_amounts": len(field_text(setup.rent, setup.currency)) > _ROOMY,
    }
