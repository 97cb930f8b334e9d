"""The open proposal, as one member may see it."""

from dataclasses import dataclass

from rentsplit.splits.split import Split
from rentsplit.tenancy.periods import Stay

from ..models import DATED, Change, Kind, Member, Proposal, Status
from ..state import HouseState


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
    if all(voter.pk != member.pk for voter in voters(state)):
        return None
    accepted = set(proposal.votes.values_list("member_id", flat=True))
    return Offer(proposal, proposal.split, person, member.pk in accepted, len(accepted))


def voters(state: HouseState, proposal: Proposal | None = None) -> list[Member]:
    """Those who must all accept `proposal`, or the open one. For a dated change: those present on its day.

    A housemate who is not yet found has no say, and nor has a newcomer over their own arrival. Nor has
    somebody who did not bid over the closest split: the house has gone ahead without them.
    """
    proposal = proposal or state.open_proposal
    people = (proposal.split.setup if proposal else state.setup).people
    absent = proposal.split.absent if proposal and proposal.kind == Kind.CLOSEST else ()
    asked = [person.id or 0 for index, person in enumerate(people) if not person.vacant and index not in absent]
    members = state.house.members.filter(pk__in=asked)
    change = proposal and proposal.kind in DATED and Change.objects.filter(proposal=proposal).first()
    if not change:
        return list(members)
    newcomer = change.member_id if change.kind == Kind.ARRIVAL else None
    return [one for one in members if one.pk != newcomer and change.day in Stay(one.first_day, one.last_day)]


def ended_closest(state: HouseState) -> Proposal | None:
    """The closest split of the present round, while nothing has taken its place and it could be proposed again."""
    if state.status != Status.INFEASIBLE or state.open_proposal:
        return None
    return state.round.proposals.filter(kind=Kind.CLOSEST).last()
