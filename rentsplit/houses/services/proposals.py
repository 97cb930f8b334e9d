"""Proposals: a split that stands once everyone has accepted it."""

from django.db.models import F
from django.utils import timezone
from django.utils.translation import gettext as _

from rentsplit.houses.snapshots import dump_split, load_split
from rentsplit.problem.errors import BadInput
from rentsplit.splits.adjusting import at_new_rent, moves_equally
from rentsplit.splits.split import Split

from ..errors import WrongMoment
from ..models import Decision, House, Kind, Member, Proposal, Vote
from ..solving import sealed_bids
from ..state import HouseState, Standing
from .locking import locked, locked_as


def split_to_change(state: HouseState) -> Standing:
    """The split that a new proposal would replace."""
    standing = state.require_standing()
    if state.open_proposal is not None:
        raise WrongMoment("proposal_open", _("Another proposal is open. It must be accepted or declined first."))
    return standing


def propose_shares(member: Member, split: Split, seen: HouseState) -> Proposal:
    """Put a split made by hand, from the one standing in `seen`, to the house. Proposing is accepting."""
    with locked_as(member) as state:
        if _unchanged_split(state, seen).split.shares == split.shares:
            raise BadInput.at("shares", _("This is the split that stands. Change an amount or a room."))
        proposal = Proposal.objects.create(
            round=state.round, kind=Kind.ADJUSTED, outcome=dump_split(split), proposer=member.name, sealed=False
        )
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
        return Proposal.objects.create(
            round=state.round,
            kind=Kind.NEW_RENT,
            outcome=dump_split(split),
            sealed=not moves_equally(standing, split),
        )


def answer_proposal(member: Member, proposal_id: int, *, accept: bool) -> Proposal:
    """The last yes makes it stand; one no ends it."""
    with locked_as(member) as state:
        proposal = _still_open(state, proposal_id)
        if accept:
            _accept(state, proposal, member)
        else:
            _decide(proposal, Decision.DECLINED)
    return proposal


def withdraw_proposal(house: House, proposal_id: int) -> None:
    """For the organiser, when somebody never answers."""
    with locked(house) as state:
        _decide(_still_open(state, proposal_id), Decision.WITHDRAWN)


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
    if proposal.votes.count() < len(state.members):
        return
    _decide(proposal, Decision.ACCEPTED)
    if proposal.kind == Kind.NEW_RENT:
        rent = load_split(proposal.outcome).setup.rent
        House.objects.filter(pk=state.house.pk).update(rent=rent, revision=F("revision") + 1)


def _decide(proposal: Proposal, decision: str) -> None:
    proposal.status, proposal.decided_at = decision, timezone.now()
    proposal.save(update_fields=["status", "decided_at"])
    # Who had said yes to a declined proposal would show who said no.
    proposal.votes.all().delete()
