"""A proposal is a change that waits. It stands once everyone whom it asks has said yes, and one no ends it."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from datetime import datetime

from django.utils import timezone
from django.utils.translation import gettext as _

from rentsplit.tenancy.changes import Arrive, Change, Clash, NewSplit, Origin
from rentsplit.tenancy.periods import START

from ..errors import WrongMoment
from ..events.recording import record
from ..locking import locked, locked_as
from ..models import Decision, House, Member, Proposal, Status, Vote
from ..models.timeline import WAIT
from ..setup.storing import remove_member
from ..state import HouseState
from .effecting import carry_out, follow
from .events import Answered, Declined, Imposed, Proposed, Withdrawn
from .outlooks import Outlook, check_beside_round, weigh
from .storage import load_changes, store_change


@dataclass(frozen=True)
class Waiting:
    """The open proposal, worked out from the timeline as it is now."""

    proposal: Proposal  # if it is sealed, show each person nothing but their own share
    outlook: Outlook
    yeses: frozenset[int]

    @property
    def asked(self) -> frozenset[int]:
        return self.outlook.asked

    def concerns(self, member: Member) -> bool:
        """Whether they see their own part of it even from outside the house."""
        return member.pk in self.asked or member.only_proposed

    @property
    def acceptances(self) -> int:
        return len(self.yeses & self.asked)

    @property
    def imposable_from(self) -> datetime | None:
        imposable = self.outlook.change.imposable or self.proposal.kind == Origin.NEW_RENT
        return self.proposal.created_at + WAIT if imposable else None

    @property
    def can_be_imposed(self) -> bool:
        return self.imposable_from is not None and self.imposable_from <= timezone.now()


@dataclass(frozen=True)
class Submitted:
    outlook: Outlook
    change_id: int
    proposal: Proposal | None  # None: it stood at once
    invitation: str = field(default="", repr=False)  # a newcomer's, known at this moment only


def waiting(state: HouseState) -> Waiting | None:
    if (proposal := state.open_proposal) is None or (change := change_of(state, proposal)) is None:
        return None
    if not proposal.takes_back and state.setup.first_day is None and change.day != START:
        change = replace(change, day=state.house.today)
    if proposal.takes_back and all(one.id != change.id for one in state.timeline.changes):
        return None
    try:
        outlook = weigh(state, change, takes_back=proposal.takes_back, own=proposal.own)
    except Clash:
        return None
    if proposal.everyone:
        split, newcomer = outlook.new, change.member if isinstance(change, Arrive) else None
        absent = split.absent if proposal.kind == Origin.CLOSEST else ()
        there = {one.id or 0 for at, one in enumerate(split.setup.people) if not one.vacant and at not in absent}
        outlook = replace(outlook, asked=outlook.asked | (there - {newcomer}))
    return Waiting(proposal, outlook, frozenset(proposal.votes.values_list("member_id", flat=True)))


def change_of(state: HouseState, proposal: Proposal) -> Change | None:
    rows = state.house.changes.filter(pk=proposal.change_id or 0)
    return next(iter(load_changes(state.house, rows, state.timeline)), None)


def check_none_open(state: HouseState) -> None:
    if state.open_proposal is not None:
        raise WrongMoment("proposal_open", _("Another proposal is open. It must be accepted or declined first."))


def missing_yeses(outlook: Outlook, by: Member | None) -> frozenset[int]:
    """Whoever enters a change has said yes to it."""
    return outlook.asked - {by.pk} if by else outlook.asked


def submit(state: HouseState, outlook: Outlook, by: Member | None, kind: str = "") -> Submitted:
    """It stands at once, or is proposed. With a `kind`, there is a proposal to answer with even if nobody is asked."""
    check_beside_round(state, outlook)
    if kind or missing_yeses(outlook, by):
        check_none_open(state)
        proposal = propose(state, outlook, kind or outlook.change.kind, by)
        return Submitted(outlook, proposal.change_id or 0, proposal)
    with keeping_the_proposal_true(state):
        return Submitted(outlook, carry_out(state, outlook, [by.pk] if by else []).id, None)


def propose(
    state: HouseState, outlook: Outlook, kind: str, by: Member | None = None, *, sealed: bool = False
) -> Proposal:
    """A round's result cannot be refused, so it queues behind another proposal that is open."""
    house, change = state.house, outlook.change
    proposal = house.proposals.create(
        change_id=(change if outlook.takes_back else store_change(house, change, stands=False)).id,
        takes_back=outlook.takes_back,
        kind="take-back" if outlook.takes_back else kind,
        proposer=by.name if by else "",
        own=outlook.own,
        sealed=sealed,
        status=Decision.QUEUED if state.open_proposal else Decision.OPEN,
    )
    if by and by.pk in outlook.asked:
        Vote.objects.create(proposal=proposal, member=by)
    if proposal.status == Decision.OPEN:
        _announce(state, Waiting(proposal, outlook, frozenset([by.pk] if by else [])))
    return proposal


def answer_proposal(member: Member, proposal_id: int, *, accept: bool, shown: int | None = None) -> Proposal:
    """`shown` is the outlook's `shown_to` as they saw it. A yes that comes late, or is not needed, is no error."""
    with locked_as(member, ended_too=True) as state:
        if accept and (done := state.house.proposals.filter(pk=proposal_id, status=Decision.ACCEPTED).first()):
            return done
        now = _still_open(state, proposal_id)
        if member.pk not in now.asked:
            if not accept or member.ended:
                raise WrongMoment(
                    "no_say", _("This proposal changes nothing for you, so it does not need your answer.")
                )
        elif not accept:
            end_proposal(state, Decision.DECLINED)
        elif shown not in (None, now.outlook.shown_to(member.pk)):
            raise WrongMoment("changed", _("Your share in this proposal has just changed. Look at it again."))
        elif member.pk not in now.yeses:
            Vote.objects.create(proposal=now.proposal, member=member)
            if not _stands_if_all_agree(state, now := replace(now, yeses=now.yeses | {member.pk})):
                record(state.house, Answered(now.proposal.pk, now.acceptances))
    return now.proposal


def withdraw_proposal(house: House, proposal_id: int) -> None:
    """For the organiser, when somebody never answers."""
    with locked(house) as state:
        if state.open_proposal is None or state.open_proposal.pk != proposal_id:
            raise _closed()
        end_proposal(state, Decision.WITHDRAWN)


def impose_proposal(house: House, proposal_id: int) -> Proposal:
    """For the organiser, so that nobody's silence blocks a change that the house cannot refuse to pay for."""
    with locked(house) as state:
        now = _still_open(state, proposal_id)
        if now.imposable_from is None:
            raise WrongMoment("needs_everyone", _("A proposal of this kind stands only if everyone accepts it."))
        if not now.can_be_imposed:
            raise WrongMoment("too_early", _("Everyone has a week to answer. Try again once that has passed."))
        record(state.house, Imposed(now.proposal.pk, now.proposal.kind, now.acceptances, len(now.asked)))
        _accept(state, now)
    return now.proposal


def end_proposal(state: HouseState, decision: str) -> None:
    """Decline or withdraw the open one, if any. A round whose result it was has then come to nothing."""
    if (proposal := state.open_proposal) is None:
        return
    change = _end(state, proposal, decision)
    if isinstance(change, NewSplit) and change.round > state.timeline.last_round and state.round.status == Status.READY:
        state.house.rounds.filter(number__gt=state.timeline.last_round).update(status=Status.CANCELLED)
        follow(state, state.timeline)
    _open_the_next(state.fresh())


def drop_proposals(state: HouseState, *, of_rounds_only: bool = False) -> None:
    """As a round is opened or given up, which the caller sees to: the open one, and a result that queues behind it."""
    state.house.proposals.filter(status=Decision.QUEUED).update(status=Decision.WITHDRAWN, decided_at=timezone.now())
    if state.open_proposal and (not of_rounds_only or isinstance(change_of(state, state.open_proposal), NewSplit)):
        _end(state, state.open_proposal, Decision.WITHDRAWN)


@contextmanager
def keeping_the_proposal_true(state: HouseState) -> Iterator[None]:
    """Around a write to the timeline. Whoever the open proposal then gives another share is asked again."""
    before = waiting(state)
    yield
    if state.open_proposal is None:
        return
    state = state.fresh()
    if before is None or (now := waiting(state)) is None:
        end_proposal(state, Decision.WITHDRAWN)
        return
    stale = {one for one in now.yeses if before.outlook.shown_to(one) != now.outlook.shown_to(one)}
    now.proposal.votes.filter(member__in=stale).delete()
    if stale or now.asked - before.asked:  # they too get their week to answer
        Proposal.objects.filter(pk=now.proposal.pk).update(created_at=timezone.now())
    _stands_if_all_agree(state, replace(now, yeses=now.yeses - stale))


def _end(state: HouseState, proposal: Proposal, decision: str) -> Change | None:
    change, now = change_of(state, proposal), waiting(state)
    _decide(proposal, decision, len(now.asked) if now else 0)
    told = Declined if decision == Decision.DECLINED else Withdrawn
    record(state.house, told.of(change, state.currency, proposal=proposal.pk, origin=proposal.kind))
    newcomer = change.member if isinstance(change, Arrive) else None
    if newcomer and state.setup.index_of(newcomer) is None and not state.timeline.has_share(newcomer):
        remove_member(state.house.members.get(pk=newcomer))
    return change


def _announce(state: HouseState, now: Waiting) -> None:
    proposal = now.proposal
    record(
        state.house,
        Proposed(
            proposal.pk,
            proposal.kind,
            proposal.proposer,
            sorted(now.asked - now.yeses),
            now.outlook.change.members_only,
        ),
    )
    _stands_if_all_agree(state, now)


def _stands_if_all_agree(state: HouseState, now: Waiting) -> bool:
    if done := now.asked <= now.yeses:
        _accept(state, now)
    return done


def _accept(state: HouseState, now: Waiting) -> None:
    check_beside_round(state, now.outlook)
    _decide(now.proposal, Decision.ACCEPTED, len(now.asked), now.acceptances)
    carry_out(state, now.outlook, now.yeses, now.proposal.change_id)
    _open_the_next(state.fresh())


def _open_the_next(state: HouseState) -> None:
    if state.house.proposals.filter(status=Decision.QUEUED).update(status=Decision.OPEN, created_at=timezone.now()):
        if now := waiting(state):
            _announce(state, now)
        else:
            end_proposal(state, Decision.WITHDRAWN)


def _still_open(state: HouseState, proposal_id: int) -> Waiting:
    if (now := waiting(state)) is None or now.proposal.pk != proposal_id:
        raise _closed()
    return now


def _closed() -> WrongMoment:
    return WrongMoment("proposal_closed", _("That proposal is no longer open."))


def _decide(proposal: Proposal, decision: str, asked: int, acceptances: int | None = None) -> None:
    proposal.status, proposal.decided_at = decision, timezone.now()
    proposal.asked, proposal.acceptances = asked, acceptances
    proposal.save(update_fields=["status", "decided_at", "asked", "acceptances"])
    # Who had said yes to a declined proposal would show who said no.
    proposal.votes.all().delete()
