"""Proposals: a split that stands once everyone has accepted it."""

from dataclasses import replace

from django.utils import timezone
from django.utils.translation import gettext as _

from rentsplit.problem.errors import BadInput
from rentsplit.splits.adjusting import at_new_rent, moves_equally
from rentsplit.splits.split import Split

from ..errors import WrongMoment
from ..models import Decision, Happening, House, Kind, Member, Proposal, Standing, Vote
from ..recording import propose, record, stand
from ..selectors import HouseState
from ..selectors.bids import sealed_bids
from .locking import locked, locked_as
from .setups import store_setup


def split_to_change(state: HouseState) -> Standing:
    """The split that a new proposal would replace."""
    standing = state.require_result()
    if state.open_proposal is not None:
        raise WrongMoment("proposal_open", _("Another proposal is open. It must be accepted or declined first."))
    return standing


def propose_shares(member: Member, split: Split, seen: HouseState) -> Proposal:
    """Put a split made by hand, from the one standing in `seen`, to the house. Proposing is accepting."""
    with locked_as(member) as state:
        if _unchanged_split(state, seen).split.shares == split.shares:
            raise BadInput.at("shares", _("This is the split that stands. Change an amount or a room."))
        proposal = propose(state.house, state.round, split, Kind.ADJUSTED, member.name, sealed=False)
        _accept(state, proposal, member)
    return proposal


def propose_new_rent(seen: HouseState, rent: int) -> Proposal:
    """Put the same bids at a new rent to the house. Raises `NoSplitFits` if the house's limits rule that rent out."""
    standing = split_to_change(seen).split
    try:
        bids = sealed_bids(seen.round.pk, standing.setup)
    except KeyError:
        raise _split_changed() from None
    split = at_new_rent(standing, bids, rent)
    with locked(seen.house) as state:
        _unchanged_split(state, seen)
        return propose(state.house, state.round, split, Kind.NEW_RENT, sealed=not moves_equally(standing, split))


def answer_proposal(member: Member, proposal_id: int, *, accept: bool) -> Proposal:
    """The last yes makes it stand; one no ends it."""
    with locked_as(member) as state:
        proposal = _still_open(state, proposal_id)
        if accept:
            _accept(state, proposal, member)
        else:
            end_proposal(proposal, Decision.DECLINED)
    return proposal


def withdraw_proposal(house: House, proposal_id: int) -> None:
    """For the organiser, when somebody never answers."""
    with locked(house) as state:
        end_proposal(_still_open(state, proposal_id), Decision.WITHDRAWN)


def end_proposal(proposal: Proposal, decision: str) -> None:
    """Decline or withdraw it."""
    _decide(proposal, decision)
    happening = Happening.DECLINED if decision == Decision.DECLINED else Happening.WITHDRAWN
    record(proposal.house, happening, proposal=proposal.pk, origin=proposal.kind)


def _unchanged_split(state: HouseState, seen: HouseState) -> Standing:
    standing = split_to_change(state)
    if standing != seen.standing:
        raise _split_changed()
    return standing


def _split_changed() -> WrongMoment:
    return WrongMoment("changed", _("The split has just changed. Look at it, and propose again."))


def _still_open(state: HouseState, proposal_id: int) -> Proposal:
    proposal = state.open_proposal
    if proposal is None or proposal.pk != proposal_id:
        raise WrongMoment("proposal_closed", _("That proposal is no longer open."))
    return proposal


def _accept(state: HouseState, proposal: Proposal, member: Member) -> None:
    Vote.objects.bulk_create([Vote(proposal=proposal, member=member)], ignore_conflicts=True)
    if (acceptances := proposal.votes.count()) < len(state.members):
        record(state.house, Happening.ANSWERED, proposal=proposal.pk, acceptances=acceptances)
        return
    _decide(proposal, Decision.ACCEPTED)
    stand(state.house, state.round, proposal.split, proposal.kind, proposal.proposer)
    if proposal.kind == Kind.NEW_RENT:
        store_setup(state.house, replace(state.setup, rent=proposal.split.setup.rent), revised=True)


def _decide(proposal: Proposal, decision: str) -> None:
    proposal.status, proposal.decided_at = decision, timezone.now()
    proposal.save(update_fields=["status", "decided_at"])
    # Who had said yes to a declined proposal would show who said no.
    proposal.votes.all().delete()
