"""Another split, which stands once everyone whom it changes has accepted it."""

from datetime import date

from django.utils.translation import gettext as _
from rest_framework.request import Request

from rentsplit.formats.answers import answer, share_answer
from rentsplit.houses.errors import WrongMoment
from rentsplit.houses.models import Status
from rentsplit.houses.rounds.bids import bid_behind
from rentsplit.houses.timeline.changes import make_change
from rentsplit.houses.timeline.outlooks import Outlook
from rentsplit.houses.timeline.proposals import answer_proposal, impose_proposal, waiting, withdraw_proposal
from rentsplit.houses.timeline.splits import (
    propose_closest_again,
    propose_shares,
    propose_swap,
    split_to_adjust,
    weigh_shares,
)
from rentsplit.problem.reading import read_values
from rentsplit.problem.schema import AdjustmentInput
from rentsplit.splits.adjusting import read_shares
from rentsplit.splits.audit import read_split
from rentsplit.splits.claims import gives_budget_away, over_budget
from rentsplit.splits.split import Split
from rentsplit.tenancy.changes import Origin, Rent
from rentsplit.tenancy.schema import RoundInput
from rentsplit.wording.explanation import explain

from .. import presenting
from ..callers import AsMember, AsOrganiser
from ..parsing import body_of, read_body
from ..rounds.results import place_in
from ..routes import Data, Route, operation
from ..serializers.houses import ProposalState
from .proposal_serializers import AnswerInput, NewRentInput, Proposal, Prospect

TAG = "Proposals"
_CANNOT_PROPOSE = "`no_result`: no split stands. `proposal_open`: another is open. `changed`: the split just changed."
_CLOSED = "`proposal_closed`: that is not the open proposal."


class Proposals(Route):
    @operation(
        TAG, "propose_shares", {201: ProposalState}, body=AdjustmentInput, conflicts=_CANNOT_PROPOSE, counts="check"
    )
    def post(self, request: Request, caller: AsMember) -> Data:
        """Propose other rents, or a swap.

        Proposing counts as accepting, and only those whose share it changes are asked. One proposal can be open at a
        time. It also serves a round in which no split fitted; give everyone's room and extras then.
        """
        split, first_day = _adjusted(request, caller)
        proposal = propose_shares(caller.member, split, caller.state, first_day)
        return presenting.proposal_state(caller.state.fresh(), proposal)


class ProposalPreview(Route):
    @operation(
        TAG, "preview_proposal", {200: Prospect}, body=AdjustmentInput, conflicts=_CANNOT_PROPOSE, counts="check"
    )
    def post(self, request: Request, caller: AsMember) -> Data:
        """Preview a proposal.

        How it looks by your own bid. Nothing is stored, and nobody else hears of it.
        """
        outlook = weigh_shares(caller.state, caller.member, *_adjusted(request, caller))
        return _prospect(caller, outlook, sealed=False)


class NewRent(Route):
    @operation(
        TAG, "propose_new_rent", {201: ProposalState}, body=NewRentInput, conflicts=_CANNOT_PROPOSE, counts="check"
    )
    def post(self, caller: AsOrganiser, values: Data) -> Data:
        """Propose a new rent.

        The same as a change of the kind `rent`: every share moves by the same amount, and nobody bids or moves.
        """
        proposal = make_change(caller.owner, {"kind": Rent.kind, **values}, kind=Origin.NEW_RENT).proposal
        assert proposal is not None
        return presenting.proposal_state(caller.state.fresh(), proposal)


class ClosestAgain(Route):
    @operation(
        TAG,
        "propose_closest_again",
        {201: ProposalState},
        conflicts="`no_closest`: this round has none that ended. `proposal_open`: another is open.",
    )
    def post(self, caller: AsMember) -> Data:
        """Bring back the closest split.

        For after it was declined or withdrawn. Everyone answers afresh, you included.
        """
        proposal = propose_closest_again(caller.member)
        return presenting.proposal_state(caller.state.fresh(), proposal)


class Swap(Route):
    @operation(
        TAG,
        "propose_swap",
        {201: ProposalState},
        conflicts=f"{_CANNOT_PROPOSE} `no_swap`: none is needed, or none was found.",
        counts="solve",
    )
    def post(self, caller: AsMember) -> Data:
        """Propose the swap.

        Where staying put leaves envy (`stay_envy`), this proposes the ordinary split. Nobody is told who asked, so
        it does not count as your yes.
        """
        proposal = propose_swap(caller.member, caller.state)
        return presenting.proposal_state(caller.state.fresh(), proposal)


class OpenProposal(Route):
    ended_too = True  # a change may be dated to a day on which they still lived there

    @operation(TAG, "read_proposal", {200: Proposal}, conflicts="`no_proposal`: none is open.")
    def get(self, caller: AsMember) -> Data:
        """Read the open proposal.

        What it means for you, and never how it looks to anyone else. When budgets do not fit, the closest split is
        proposed here by itself.
        """
        state, member = caller.state, caller.member
        if (now := waiting(state)) is None or not (caller.inside or now.concerns(member)):
            raise WrongMoment("no_proposal", _("No proposal is open."))
        sealed = now.proposal.sealed or not caller.inside
        return {
            **presenting.proposal_state(state, now.proposal, now, sealed=sealed),
            **_prospect(caller, now.outlook, sealed=sealed),
            "sealed": sealed,
            "asked": member.pk in now.asked,
            "accepted": member.pk in now.yeses,
            "shown": now.outlook.shown_to(member.pk),
        }


class ProposalAnswer(Route):
    ended_too = True  # a change may be dated to a day on which they still lived there

    @operation(
        TAG,
        "answer_proposal",
        {200: ProposalState},
        body=AnswerInput,
        conflicts=f"{_CLOSED} `no_say`: your no is not asked for. `changed`: your share is no longer the one `shown`.",
    )
    def put(self, caller: AsMember, proposal: int, values: Data) -> Data:
        """Accept or decline a proposal.

        The last yes makes it stand. One no ends it, and who said no is not kept. A yes that is late or not needed
        is no error.
        """
        answered = answer_proposal(caller.member, proposal, **values)
        return presenting.proposal_state(caller.state.fresh(), answered, sealed=not caller.inside)


class ProposalEffect(Route):
    @operation(
        TAG,
        "impose_proposal",
        {200: ProposalState},
        conflicts=f"{_CLOSED} `too_early`: the week has not passed. `needs_everyone`: its kind cannot be imposed.",
    )
    def post(self, caller: AsOrganiser, proposal: int) -> Data:
        """Put a change of rent into effect.

        For when somebody stays silent: from `imposable_from` on, unless somebody has declined. It is on record.
        """
        imposed = impose_proposal(caller.state.house, proposal)
        return presenting.proposal_state(caller.state.fresh(), imposed)


class OneProposal(Route):
    @operation(TAG, "withdraw_proposal", conflicts=_CLOSED)
    def delete(self, caller: AsOrganiser, proposal: int) -> None:
        """Withdraw a proposal.

        For when somebody never answers. A housemate ends one by declining it.
        """
        withdraw_proposal(caller.state.house, proposal)


def _adjusted(request: Request, caller: AsMember) -> tuple[Split, date | None]:
    body = body_of(request)
    day = read_values(RoundInput, {"first_day": body.get("first_day") if isinstance(body, dict) else None}).get(
        "first_day"
    )
    base = split_to_adjust(caller.state, day)
    read_body(request, AdjustmentInput, base.setup)
    if caller.state.status == Status.INFEASIBLE:
        read_split(base.setup, body["shares"])  # nobody has a room yet that could be left out
    return read_shares(base, body["shares"]), day


def _prospect(caller: AsMember, outlook: Outlook, *, sealed: bool) -> Data:
    if (spell := outlook.spell_for(caller.member.pk)) is None:
        return {"gives_budget_away": False, "split": None if sealed else answer(outlook.new)}
    split, bid = spell.split, bid_behind(spell, caller.member)
    person = place_in(split, caller)
    own: Data = {
        "share": share_answer(split, person),
        "over_budget": bid and over_budget(split.shares[person].rent, bid),
    }
    own["gives_budget_away"] = bid is not None and spell.solved and gives_budget_away(split, person, bid)
    if sealed:
        return own  # an explanation would list the other rents
    explanation = bid and explain(split, person, bid, split.setup.currency.plain)
    return {**own, "split": answer(split), "explanation": explanation}
