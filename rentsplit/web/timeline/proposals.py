"""Proposing other rents or a swap, and answering a proposal. Each reader is told only how it looks to them."""

from collections.abc import Callable
from contextlib import suppress
from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse, HttpResponseRedirect
from django.utils.translation import gettext as _

from rentsplit.houses.errors import WrongMoment
from rentsplit.houses.models import DATED
from rentsplit.houses.rounds.bids import own_bid
from rentsplit.houses.timeline import offers
from rentsplit.houses.timeline.offers import ended_closest, voters
from rentsplit.houses.timeline.proposals import propose_closest_again, propose_shares, propose_swap, split_to_adjust
from rentsplit.houses.timeline.voting import answer_proposal
from rentsplit.problem.errors import BadInput
from rentsplit.problem.types import Bid
from rentsplit.responses.locale import marks
from rentsplit.splits.split import Split
from rentsplit.wording.summary import about_offer

from ..counting import counted
from ..fairness import fairness
from ..forms import kept
from ..forms.fields import Form
from ..shares import share_row, split_table
from ..visitors import BOTH, WRITE, AsMember, Visitor, done, for_member
from .adjust_form import AdjustForm
from .own import with_bills


def attempt(request: HttpRequest, visitor: Visitor, step: Callable[[], object], said: str = "") -> HttpResponse:
    """Take `step` and go back to the visitor's front page. From a stale page it fails, and the front page says why."""
    try:
        step()
    except WrongMoment as error:
        messages.error(request, error.message)
        return HttpResponseRedirect(visitor.url)
    return done(request, visitor, said) if said else HttpResponseRedirect(visitor.url)


def offer_context(me: AsMember, bid: Bid | None) -> dict[str, Any]:
    """The context of ``member/offer.html`` if a proposal is open, and of ``rounds/no_split.html``."""
    offer = offers.offer(me.state, me.member)
    if offer is None:
        return {"closest_ended": ended_closest(me.state) is not None}
    if offer.proposal.kind in DATED:
        return {}  # see `tenancy.own`
    proposal = offer.proposal
    seen = _as_seen(me, offer.split, offer.person, bid, sealed=proposal.sealed)
    about = {"proposal": proposal, "people": len(voters(me.state))}
    return {"offer": seen | about | {"accepted": offer.accepted, "acceptances": offer.acceptances}}


def _as_seen(me: AsMember, split: Split, person: int, bid: Bid | None, *, sealed: bool) -> dict[str, Any]:
    standing = me.state.standing
    place = standing.split.setup.index_of(me.member.pk) if standing else None
    present = standing.split if standing and place is not None else None
    line = with_bills(me, split, proposed=True)
    return {
        "setup": split.setup,
        "line": line,
        "mine": share_row(split, person),
        "present": present and (share_row(present, place or 0), present.setup, with_bills(me, present)),
        "about": about_offer(split),
        "table": None if sealed else split_table(split, person),
        "why": bid and fairness(split, person, bid, sealed=sealed),
    }


@for_member(WRITE)
def answer(request: HttpRequest, me: AsMember, proposal: int) -> HttpResponse:
    order = request.POST.get("do")
    if order not in ("accept", "decline"):
        return HttpResponseRedirect(me.url)
    said = _("You declined, so the proposal has ended.") if order == "decline" else ""
    return attempt(request, me, lambda: answer_proposal(me.member, proposal, accept=order == "accept"), said)


@for_member(WRITE)
def closest_again(request: HttpRequest, me: AsMember) -> HttpResponse:
    return attempt(request, me, lambda: propose_closest_again(me.member))


@for_member(WRITE)
@counted("solve")
def swap(request: HttpRequest, me: AsMember) -> HttpResponse:
    return attempt(request, me, lambda: propose_swap(me.member, me.state))


@for_member(BOTH)
@counted("check", BOTH)
def adjust(request: HttpRequest, me: AsMember) -> HttpResponse:
    if request.method == "POST":
        return _adjustment_sent(request, me)
    state = me.state
    base, recalled = split_to_adjust(state), kept.recall(request, latest=True)
    form = recalled.with_errors(AdjustForm(base, recalled.typed)) if recalled else AdjustForm.showing(base)
    context = {"me": me, "state": state, "form": form, "setup": base.setup, "version": _version(me), "marks": marks()}
    if recalled and form.text("version") != _version(me):
        context["warning"] = _("The split has just changed. Check your amounts against the new one.")
    elif recalled and kept.KEY in request.GET and not form.errors and (split := form.split()):
        person = base.setup.index_of(me.member.pk) or 0
        context["offer"] = _as_seen(me, split, person, own_bid(state, me.member), sealed=False)
        return kept.page(request, "timeline/adjust_review.html", context, recalled)
    return kept.page(request, "timeline/adjust.html", context, recalled, status=400 if form.errors else 200)


def _adjustment_sent(request: HttpRequest, me: AsMember) -> HttpResponse:
    form, pending = Form(request.POST), me.state.open_proposal
    if form.text("do") == "send" and pending and pending.proposer == me.member.name:
        again = AdjustForm(pending.split, request.POST).split()
        if again and again.shares == pending.split.shares:  # a second tap
            return HttpResponseRedirect(me.url)
    if form.text("do") != "change" and form.text("version") == _version(me):
        # While another proposal is open, what was typed is kept, and its page says why it cannot be sent.
        with suppress(WrongMoment):
            form = AdjustForm(split_to_adjust(me.state), request.POST)
            try:
                if (split := form.split()) and form.text("do") == "send":
                    propose_shares(me.member, split, me.state)
                    kept.forget(request)
                    return HttpResponseRedirect(me.url)
            except BadInput as error:
                form.refuse(error)
    return to_form_or_review(request, me, form)


def to_form_or_review(request: HttpRequest, visitor: Visitor, form: Form) -> HttpResponse:
    """Only a review has an address of its own. The form's shows what was typed last, so Back loses nothing."""
    review = kept.keep(request, form, house=visitor.state.house)
    return review if form.text("do") == "review" and not form.errors else HttpResponseRedirect(request.path)


def _version(me: AsMember) -> str:
    """Tells the split that a form was drawn from."""
    return f"{me.state.round.pk}-{me.state.standing.pk if me.state.standing else 0}"
