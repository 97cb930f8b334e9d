"""Proposing other rents or a swap, and answering a proposal. Each reader is told only how it looks to them."""

from typing import Any

from django.http import HttpRequest, HttpResponse, HttpResponseRedirect
from django.shortcuts import render
from django.utils.translation import gettext as _

from rentsplit.houses import selectors, services
from rentsplit.houses.errors import WrongMoment
from rentsplit.problem.errors import BadInput
from rentsplit.problem.types import Bid
from rentsplit.responses.locale import marks
from rentsplit.splits.split import Split
from rentsplit.wording.explanation import over_budget

from ..access import BOTH, WRITE, AsMember, done, for_member
from ..fairness import fairness
from ..forms.adjust import AdjustForm
from ..shares import share_row, split_table


def offer_context(me: AsMember, bid: Bid | None) -> dict[str, Any]:
    """The context of ``member/offer.html``, if a proposal is open."""
    offer = selectors.offer(me.state, me.member)
    if offer is None:
        return {}
    proposal = offer.proposal
    seen = _as_seen(me, offer.split, offer.person, bid, sealed=proposal.sealed)
    about = {"id": proposal.pk, "kind": proposal.kind, "proposer": proposal.proposer, "rent": offer.split.setup.rent}
    return {"offer": seen | about | {"accepted": offer.accepted, "acceptances": offer.acceptances}}


def _as_seen(me: AsMember, split: Split, person: int, bid: Bid | None, *, sealed: bool) -> dict[str, Any]:
    standing = me.state.result
    return {
        "currency": split.setup.currency,
        "people": len(split.shares),
        "mine": share_row(split, person),
        "present": standing and share_row(standing.split, person),
        "has_budget": bid is not None and bid.budget is not None,
        "over_budget": over_budget(split.shares[person], bid) if bid else 0,
        "table": None if sealed else split_table(split, person),
        "why": None if sealed or bid is None else fairness(split, person, bid),
    }


@for_member(WRITE)
def answer(request: HttpRequest, me: AsMember, proposal: int) -> HttpResponse:
    order = request.POST.get("do")
    if order not in ("accept", "decline"):
        return HttpResponseRedirect(me.url)
    services.answer_proposal(me.member, proposal, accept=order == "accept")
    if order == "decline":
        return done(request, me, _("You declined, so the proposal has ended."))
    return HttpResponseRedirect(me.url)


@for_member(BOTH)
def adjust(request: HttpRequest, me: AsMember) -> HttpResponse:
    state = me.state
    posted = request.method == "POST"
    standing = state.result if posted and state.result else services.split_to_change(state)
    base = standing.split
    form = AdjustForm(base, request.POST) if posted else AdjustForm.showing(base)
    version = str(standing.pk)
    context = {"me": me, "state": state, "form": form, "setup": base.setup, "version": version}
    status = 200
    if posted and form.text("version") != version:
        context["warning"], status = _("The split has just changed. Check your amounts against the new one."), 409
    elif posted and form.text("do") != "change" and (split := form.split()):
        if form.text("do") != "send":
            person = base.setup.index_of(me.member.pk) or 0
            context["offer"] = _as_seen(me, split, person, selectors.own_bid(state, me.member), sealed=False)
            return render(request, "member/adjust_review.html", context)
        try:
            services.propose_shares(me.member, split, state)
        except BadInput as error:
            form.refuse(error)
        except WrongMoment as error:
            context["warning"], status = error.message, 409
        else:
            return HttpResponseRedirect(me.url)
    context["marks"] = marks()
    return render(request, "member/adjust.html", context, status=400 if form.errors else status)
