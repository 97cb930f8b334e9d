"""What freeing a name would destroy."""

from dataclasses import dataclass

from ..models import Bid, Member, Status
from ..rounds.latecomers import undoable_pick
from ..state import HouseState


@dataclass(frozen=True)
class Losses:
    """Only what everyone may know. Whether there is a draft, an answer or an address is the member's own business."""

    bidding: bool  # a round is open, so there may be a draft
    open_bid: bool  # is deleted
    earlier_bids: bool  # still count, but nobody can read them, so they explain nothing and cannot be opened
    proposal: bool  # is open, so there may be an answer
    pick: bool  # a room was picked, which is undone if the name is given back


def losses(state: HouseState, member: Member) -> Losses:
    bidding = state.round.status == Status.COLLECTING
    earlier = Bid.objects.filter(member=member, disowned=False, round__closed_at__isnull=False)
    return Losses(
        bidding=bidding,
        open_bid=bidding and member.pk in state.bidders,
        earlier_bids=earlier.exclude(round__status__in=[Status.ABANDONED, Status.CANCELLED]).exists(),
        proposal=state.open_proposal is not None,
        pick=undoable_pick(state, member) is not None,
    )


def has_lost_bid(round: int, member: Member) -> bool:
    """A bid in their name counted in this round, but it came from a link that has ended."""
    return member.bids.filter(round__number=round, disowned=True).exists()
