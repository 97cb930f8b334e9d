"""The open proposal, as one member may see it."""

from dataclasses import dataclass

from rentsplit.splits.split import Split

from ..models import Kind, Member, Proposal, Status
from .state import HouseState


@dataclass(frozen=True)
class Offer:
    proposal: Proposal
    split: Split  # if the proposal is sealed, show nothing of this but the share of `person`
    person: int
    accepted: bool
    acceptances: int


def offer(state: HouseState, member: Member) -> Offer | None:
    proposal = state.open_proposal
    if proposal is None or (person := proposal.split.setup.index_of(member.pk)) is None:
        return None
    accepted = set(proposal.votes.values_list("member_id", flat=True))
    return Offer(proposal, proposal.split, person, member.pk in accepted, len(accepted))


def voters(state: HouseState) -> list[Member]:
    """Those who must all accept a proposal. A housemate who is not yet found has no say."""
    vacant = {person.id for person in state.setup.people if person.vacant}
    return [member for member in state.members if member.pk not in vacant]


def ended_closest(state: HouseState) -> Proposal | None:
    """The closest split of the present round, while nothing has taken its place and it could be proposed again."""
    if state.status != Status.INFEASIBLE or state.open_proposal:
        return None
    return state.round.proposals.filter(kind=Kind.CLOSEST).last()
