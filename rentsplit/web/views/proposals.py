"""Proposing other rents or a swap, and answering a proposal. Each reader is told only how it looks to them."""

from typing import Any

from django.http import HttpRequest, HttpResponse, HttpResponseRedirect
from django.shortcuts import render
from django.utils.translation import gettext as _

from rentsplit.houses import selectors, services
from rentsplit.houses.errors import WrongMoment
from rentsplit.splitting.errors import BadInput
from rentsplit.splitting.explaining import over_budget
from rentsplit.splitting.problem import Bid, Outcome

from ..access import BOTH, WRITE, Housemate, for_housemate
from ..fairness import fairness
from ..forms.adjust import AdjustForm
from ..locale import marks
from ..shares import share_row, split_table


def offer_context(me: Housemate, bid: Bid | None) -> dict[str, Any]:
    """The context of ``member/offer.html``, if a proposal is open."""
    offer = selectors.offer(me.state, me.member)
    if offer is None:
        return {}
    proposal = offer.proposal
    seen = _as_seen(me, offer.outcome, offer.person, bid, sealed=proposal.sealed)
    about = {"id": proposal.pk, "kind": proposal.kind, "proposer": proposal.proposer, "rent": offer.outcome.setup.rent}
    return {"offer": seen | about | {"accepted": offer.accepted, "acceptances": offer.acceptances}}


def _as_seen(me: Housemate, outcome: Outcome, person: int, bid: Bid | None, *, sealed: bool) -> dict[str, Any]:
    standing = me.state.standing
    return {
        "currency": outcome.setup.currency,
        "people": len(outcome.shares),
        "mine": share_row(outcome, person),
        "present": standing and share_row(standing.outcome, person),
        "has_budget": bid is not None and bid.budget is not None,
        "over_budget": over_budget(outcome.shares[person], bid) if bid else 0,
        "table": None if sealed else split_table(outcome, person),
        "why": None if sealed or bid is None else fairness(outcome, person, bid),
    }


@for_housemate(WRITE)
def answer(request: HttpRequest, me: Housemate, proposal: int) -> HttpResponse:
    order = request.POST.get("do")
    if order not in ("accept", "decline"):
        return HttpResponseRedirect(me.url)
    services.answer_proposal(me.member, proposal, accept=order == "accept")
    return HttpResponseRedirect(me.url + ("?done=declined" if order == "decline" else ""))


@for_housemate(BOTH)
def adjust(request: HttpRequest, me: Housemate) -> HttpResponse:
    state = me.state
    posted = request.method == "POST"
    base = state.standing.outcome if posted and state.standing else services.split_to_change(state).outcome
    form = AdjustForm(base, request.POST) if posted else AdjustForm.showing(base)
    version = f"{state.round.number}-{len(state.splits)}"
    context = {"me": me, "state": state, "form": form, "setup": base.setup, "version": version}
    status = 200
    if posted and form.text("version") != version:
        context["warning"], status = _("The split has just changed. Check your amounts against the new one."), 409
    elif posted and form.text("do") != "change" and (outcome := form.outcome()):
        if form.text("do") != "send":
            person = base.setup.index_of(me.member.pk) or 0
            context["offer"] = _as_seen(me, outcome, person, selectors.own_bid(state, me.member), sealed=False)
            return render(request, "member/adjust_review.html", context)
        try:
            services.propose_shares(me.member, outcome, state)
        except BadInput as error:
            form.refuse(error)
        except WrongMoment as error:
            context["warning"], status = error.message, 409
        else:
            return HttpResponseRedirect(me.url)
    context["marks"] = marks()
    return render(request, "member/adjust.html", context, status=400 if form.errors else status)
