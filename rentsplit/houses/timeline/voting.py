"""Answering a proposal of any kind: it stands once everyone has accepted it, and one no ends it."""

from collections.abc import Callable, Collection

from django.utils import timezone
from django.utils.translation import gettext as _

from ..access.endings import end_links
from ..errors import WrongMoment
from ..events.recording import record
from ..locking import locked, locked_as
from ..models import DATED, Assent, Decision, Ending, House, Kind, Member, Proposal, Standing, Vote
from ..state import HouseState
from .agreements import assents
from .events import Answered, Declined, Imposed, Withdrawn
from .offers import voters

Effect = Callable[[HouseState, Proposal], Standing]
_EFFECTS: dict[str, Effect] = {}


def on_acceptance(*kinds: str) -> Callable[[Effect], Effect]:
    """Marks the function that carries out accepted proposals of these kinds. It runs with the house locked."""

    def register(effect: Effect) -> Effect:
        _EFFECTS.update(dict.fromkeys(kinds, effect))
        return effect

    return register


def check_none_open(state: HouseState) -> None:
    if state.open_proposal is not None:
        raise WrongMoment("proposal_open", _("Another proposal is open. It must be accepted or declined first."))


def answer_proposal(member: Member, proposal_id: int, *, accept: bool) -> Proposal:
    with locked_as(member, ended_too=True) as state:
        proposal = _still_open(state, proposal_id)
        if all(voter.pk != member.pk for voter in voters(state)):
            raise WrongMoment("no_say", _("This proposal is for those who live in the house on its day."))
        if accept:
            count_yes(state, proposal, member)
        else:
            end_proposal(proposal, Decision.DECLINED)
    return proposal


def withdraw_proposal(house: House, proposal_id: int) -> None:
    """For the organiser, when somebody never answers."""
    with locked(house) as state:
        end_proposal(_still_open(state, proposal_id), Decision.WITHDRAWN)


def impose_proposal(house: House, proposal_id: int) -> Proposal:
    """For the organiser, so that nobody's silence blocks a change that the house cannot refuse to pay for."""
    with locked(house) as state:
        proposal = _still_open(state, proposal_id)
        if proposal.imposable_from is None:
            raise WrongMoment("needs_everyone", _("A proposal of this kind stands only if everyone accepts it."))
        if not proposal.can_be_imposed:
            raise WrongMoment("too_early", _("Everyone has a week to answer. Try again once that has passed."))
        yeses, people = proposal.votes.count(), len(voters(state))
        record(state.house, Imposed(proposal=proposal.pk, origin=proposal.kind, acceptances=yeses, people=people))
        _carry_out(state, proposal)
    return proposal


def count_yes(state: HouseState, proposal: Proposal, member: Member) -> None:
    """The last one makes the proposal stand."""
    accepted = set(proposal.votes.values_list("member_id", flat=True))
    if member.pk not in accepted:
        Vote.objects.create(proposal=proposal, member=member)
    if {voter.pk for voter in voters(state, proposal)} <= accepted | {member.pk}:
        _carry_out(state, proposal)
    elif member.pk not in accepted:
        record(state.house, Answered(proposal=proposal.pk, acceptances=len(accepted) + 1))


def end_proposal(proposal: Proposal, decision: str) -> None:
    """Decline or withdraw it."""
    _decide(proposal, decision)
    if proposal.kind in DATED:
        change = proposal.change
        newcomer = change.member if proposal.kind == Kind.ARRIVAL else None
        if newcomer:
            end_links(newcomer, Ending.REMOVED)
        (newcomer or change).delete()
    ended = Declined if decision == Decision.DECLINED else Withdrawn
    record(proposal.house, ended(proposal.pk, proposal.kind))


def _still_open(state: HouseState, proposal_id: int) -> Proposal:
    proposal = state.open_proposal
    if proposal is None or proposal.pk != proposal_id:
        raise WrongMoment("proposal_closed", _("That proposal is no longer open."))
    return proposal


def _carry_out(state: HouseState, proposal: Proposal) -> None:
    """Whoever accepted the proposal has agreed to the split that it brings."""
    accepted = list(proposal.votes.values_list("member_id", flat=True))
    _decide(proposal, Decision.ACCEPTED)
    standing = _EFFECTS[proposal.kind](state, proposal)
    note_assents(standing, accepted)


def note_assents(standing: Standing, member_ids: Collection[int]) -> int:
    """These members agree to their rents in `standing`. Counts those who had not yet."""
    awaited = {person.id for person in assents(standing).awaited}.intersection(member_ids)
    Assent.objects.bulk_create(
        Assent(standing_id=standing.agreed_id, member_id=person.id, rent=share.rent)
        for person, share in zip(standing.split.setup.people, standing.split.shares, strict=True)
        if person.id in awaited
    )
    return len(awaited)


def _decide(proposal: Proposal, decision: str) -> None:
    proposal.status, proposal.decided_at = decision, timezone.now()
    proposal.save(update_fields=["status", "decided_at"])
    # Who had said yes to a declined proposal would show who said no.
    proposal.votes.all().delete()
