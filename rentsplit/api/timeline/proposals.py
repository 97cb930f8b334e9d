"""Another split, which stands once everyone has accepted it."""

from typing import Any

from django.utils.translation import gettext as _
from drf_spectacular.utils import OpenApiParameter
from rest_framework.request import Request
from rest_framework.response import Response

from rentsplit.formats.answers import answer, share_answer
from rentsplit.houses.errors import WrongMoment
from rentsplit.houses.rounds.bids import own_bid
from rentsplit.houses.timeline import offers
from rentsplit.houses.timeline.proposals import (
    propose_closest_again,
    propose_new_rent,
    propose_shares,
    propose_swap,
    split_to_adjust,
)
from rentsplit.houses.timeline.voting import answer_proposal, impose_proposal, withdraw_proposal
from rentsplit.problem.schema import AdjustmentInput
from rentsplit.splits.adjusting import read_shares
from rentsplit.splits.audit import read_split
from rentsplit.splits.claims import gives_budget_away, over_budget
from rentsplit.splits.split import Split
from rentsplit.wording.explanation import explain

from .. import presenting
from ..callers import AsMember, Caller, Role
from ..parsing import body_of, read_body
from ..rounds.results import place_in
from ..routes import Route, operation, show
from ..serializers.errors import NoSplit
from ..serializers.houses import ProposalState
from .proposal_serializers import AnswerInput, NewRentInput, Proposal, Prospect

TAG = "Proposals"
_CANNOT_PROPOSE = "`no_result`: no split stands. `proposal_open`: another is open. `changed`: the split just changed."
_CLOSED = "`proposal_closed`: that is not the open proposal."
_PROPOSAL_ID = OpenApiParameter(
    "proposal", {"type": "integer", "minimum": 0}, OpenApiParameter.PATH, description="The proposal's `id`."
)


class Proposals(Route):
    @operation(
        TAG,
        "propose_shares",
        {201: ProposalState},
        token=Role.PERSONAL,
        body=AdjustmentInput,
        conflicts=_CANNOT_PROPOSE,
        counts="check",
    )
    def post(self, request: Request, caller: AsMember) -> Response:
        """Propose other rents, or a swap.

        Proposing counts as accepting. One proposal can be open at a time. It also serves a round in which no split
        fitted; give everyone's room and extras then.
        """
        proposal = propose_shares(caller.member, _adjusted(request, caller), caller.state)
        return show(ProposalState, presenting.proposal_state(caller.state, proposal), status=201)


class ProposalPreview(Route):
    @operation(
        TAG,
        "preview_proposal",
        {200: Prospect},
        token=Role.PERSONAL,
        body=AdjustmentInput,
        conflicts=_CANNOT_PROPOSE,
        counts="check",
    )
    def post(self, request: Request, caller: AsMember) -> Response:
        """Preview a proposal.

        How it looks by your own bid. Nothing is stored, and nobody else hears of it.
        """
        split = _adjusted(request, caller)
        return show(Prospect, _prospect(caller, split, sealed=False), split.setup.currency)


class NewRent(Route):
    @operation(
        TAG,
        "propose_new_rent",
        {201: ProposalState},
        token=Role.ORGANISER,
        body=NewRentInput,
        conflicts=_CANNOT_PROPOSE,
        no_split=NoSplit,
        counts="solve",
    )
    def post(self, request: Request, caller: Caller) -> Response:
        """Propose a new rent.

        The same bids give new shares in which nobody moves. A refusal for the limits is listed in `history`.
        """
        state = caller.state
        rent = read_body(request, NewRentInput, state.setup)["rent"]
        proposal = propose_new_rent(state, rent)
        return show(ProposalState, presenting.proposal_state(state, proposal), status=201)


class ClosestAgain(Route):
    @operation(
        TAG,
        "propose_closest_again",
        {201: ProposalState},
        token=Role.PERSONAL,
        conflicts="`no_closest`: this round has none that ended. `proposal_open`: another is open.",
    )
    def post(self, request: Request, caller: AsMember) -> Response:
        """Bring back the closest split.

        For after it was declined or withdrawn. Everyone answers afresh, you included.
        """
        proposal = propose_closest_again(caller.member)
        return show(ProposalState, presenting.proposal_state(caller.state, proposal), status=201)


class Swap(Route):
    @operation(
        TAG,
        "propose_swap",
        {201: ProposalState},
        token=Role.PERSONAL,
        conflicts=f"{_CANNOT_PROPOSE} `no_swap`: none is needed, or none was found.",
        counts="solve",
    )
    def post(self, request: Request, caller: AsMember) -> Response:
        """Propose the swap.

        Where staying put leaves envy (`stay_envy`), this proposes the ordinary split. Nobody is told who asked, so
        it does not count as your yes.
        """
        proposal = propose_swap(caller.member, caller.state)
        return show(ProposalState, presenting.proposal_state(caller.state, proposal), status=201)


class OpenProposal(Route):
    @operation(TAG, "read_proposal", {200: Proposal}, token=Role.PERSONAL, conflicts="`no_proposal`: none is open.")
    def get(self, request: Request, caller: AsMember) -> Response:
        """Read the open proposal.

        What it means for you, and never how it looks to anyone else. When budgets do not fit, the closest split is
        proposed here by itself.
        """
        offer = offers.offer(caller.state, caller.member)
        if offer is None:
            raise WrongMoment("no_proposal", _("No proposal is open."))
        sealed = offer.proposal.sealed
        data = {
            **presenting.proposal_state(caller.state, offer.proposal),
            **_prospect(caller, offer.split, sealed=sealed),
            "sealed": sealed,
            "accepted": offer.accepted,
        }
        return show(Proposal, data, offer.split.setup.currency)


class ProposalAnswer(Route):
    ended_too = True  # a change may be dated to a day on which they still lived there

    @operation(
        TAG,
        "answer_proposal",
        {200: ProposalState},
        token=Role.PERSONAL,
        body=AnswerInput,
        conflicts=_CLOSED,
        parameters=[_PROPOSAL_ID],
    )
    def put(self, request: Request, caller: AsMember, proposal: int) -> Response:
        """Accept or decline a proposal.

        The last yes makes it stand. One no ends it, and who said no is not kept.
        """
        accept = read_body(request, AnswerInput)["accept"]
        answered = answer_proposal(caller.member, proposal, accept=accept)
        return show(ProposalState, presenting.proposal_state(caller.state, answered))


class ProposalEffect(Route):
    @operation(
        TAG,
        "impose_proposal",
        {200: ProposalState},
        token=Role.ORGANISER,
        conflicts=f"{_CLOSED} `too_early`: the week has not passed. `needs_everyone`: its kind cannot be imposed.",
        parameters=[_PROPOSAL_ID],
    )
    def post(self, request: Request, caller: Caller, proposal: int) -> Response:
        """Put a change of rent into effect.

        For when somebody stays silent: from `imposable_from` on, unless somebody has declined. It is on record.
        """
        imposed = impose_proposal(caller.state.house, proposal)
        return show(ProposalState, presenting.proposal_state(caller.state.fresh(), imposed))


class OneProposal(Route):
    @operation(
        TAG, "withdraw_proposal", {204: None}, token=Role.ORGANISER, conflicts=_CLOSED, parameters=[_PROPOSAL_ID]
    )
    def delete(self, request: Request, caller: Caller, proposal: int) -> Response:
        """Withdraw a proposal.

        For when somebody never answers. A housemate ends one by declining it.
        """
        withdraw_proposal(caller.state.house, proposal)
        return Response(status=204)


def _adjusted(request: Request, caller: AsMember) -> Split:
    base = split_to_adjust(caller.state)
    read_body(request, AdjustmentInput, base.setup)
    shares = body_of(request)["shares"]
    if caller.state.result is None:
        read_split(base.setup, shares)  # nobody has a room yet that could be left out
    return read_shares(base, shares)


def _prospect(caller: AsMember, split: Split, *, sealed: bool) -> dict[str, Any]:
    person, bid = place_in(split, caller), own_bid(caller.state, caller.member)
    own: dict[str, Any] = {
        "share": share_answer(split, person),
        "over_budget": bid and over_budget(split.shares[person].rent, bid),
    }
    own["gives_budget_away"] = bid is not None and gives_budget_away(split, person, bid)
    if sealed:
        return own  # an explanation would list the other rents
    explanation = bid and explain(split, person, bid, split.setup.currency.plain)
    return {**own, "split": answer(split), "explanation": explanation}
