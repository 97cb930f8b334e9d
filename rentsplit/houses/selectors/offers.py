"""The open proposal, as one member may see it."""

from dataclasses import dataclass

from rentsplit.splits.split import Split

from ..models import Member, Proposal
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
    voters = set(proposal.votes.values_list("member_id", flat=True))
    return Offer(proposal, proposal.split, person, member.pk in voters, len(voters))
