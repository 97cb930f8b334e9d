"""Changes that bring other rooms and rents: a round's split, the closest, the swap, and shares by hand."""

from dataclasses import replace
from datetime import date

from django.utils.translation import gettext as _

from rentsplit.problem.errors import BadInput
from rentsplit.splits.even_split import even_split
from rentsplit.splits.missing_bids import absent_from, with_stand_ins
from rentsplit.splits.solving import swap_for
from rentsplit.splits.split import Split
from rentsplit.tenancy.changes import Change, Clash, NewSplit, Origin, Shares
from rentsplit.tenancy.periods import START
from rentsplit.tenancy.places import noted, with_setup

from ..errors import WrongMoment
from ..events.recording import record
from ..locking import locked_as
from ..models import Agreement, Member, Proposal, Status
from ..rounds.bids import sealed_bids
from ..rounds.events import RoundCancelled
from ..setup.current_terms import with_current_terms
from ..state import HouseState
from .changes import as_bad_input, day_for
from .effecting import carry_out, follow
from .events import SwapRefused
from .outlooks import Outlook, weigh
from .proposals import change_of, check_none_open, drop_proposals, propose, submit


def end_round_with(state: HouseState, split: Split, origin: Origin) -> Change | None:
    """Until the house is settled its split simply replaces the one before, and is returned.

    From then on it is proposed, as the closest split and a check-up's are at any time.
    """
    try:
        outlook = weigh(state, _of_the_round(state, split, origin))
    except Clash:  # with a change that was made while the house was not yet settled
        state.house.rounds.filter(pk=state.round.pk).update(status=Status.CANCELLED)
        record(state.house, RoundCancelled(state.round.number))
        follow(state, state.timeline)
        return None
    if state.settled or origin in (Origin.CLOSEST, Origin.CHECK_UP):
        propose(state, outlook, origin, sealed=origin == Origin.CLOSEST)
        return None
    drop_proposals(state)
    Agreement.objects.filter(member__house=state.house).delete()
    return carry_out(state, outlook)


def ended_closest(state: HouseState) -> Proposal | None:
    """The closest split of the present round, while nothing has taken its place and it could be proposed again."""
    if state.status != Status.INFEASIBLE or state.open_proposal:
        return None
    return state.house.proposals.filter(kind=Origin.CLOSEST, change__snapshot__round=state.round.number).last()


def propose_closest_again(member: Member) -> Proposal:
    """Bring back the closest split after a no. Everyone answers afresh."""
    with locked_as(member) as state:
        check_none_open(state)
        ended = ended_closest(state)
        if ended is None or not isinstance(closest := change_of(state, ended), NewSplit):
            raise WrongMoment("no_closest", _("This round has no closest split to bring back."))
        again = _of_the_round(state, closest.split, Origin.CLOSEST)
        with as_bad_input(state, again):
            return propose(state, weigh(state, again), Origin.CLOSEST, sealed=True)


def split_to_adjust(state: HouseState, first_day: date | None = None) -> Split:
    """Where shares by hand start from. If no split fitted, that is an even one: the closest may stay sealed."""
    check_none_open(state)
    if state.status == Status.INFEASIBLE:
        return even_split(state.setup)
    state.require_result()
    return state.timeline.on(day_for(state, first_day)).split


def weigh_shares(state: HouseState, member: Member, split: Split, first_day: date | None = None) -> Outlook:
    """`split` is made by hand from `split_to_adjust`."""
    base, day = split_to_adjust(state, first_day), day_for(state, first_day)
    change: Change = Shares.between(base, split, day=day, proposer=member.name)
    if state.status == Status.INFEASIBLE:
        change = replace(_of_the_round(state, split, Origin.ADJUSTED), proposer=member.name)
    elif base.shares == split.shares:
        raise BadInput.at("shares", _("This is the split that stands. Change something."))
    with as_bad_input(state, change):
        return weigh(state, change)


def propose_shares(member: Member, split: Split, seen: HouseState, first_day: date | None = None) -> Proposal:
    """For the house as it was in `seen`. Proposing is accepting."""
    with locked_as(member) as state:
        if split_to_adjust(state, first_day) != split_to_adjust(seen, first_day):
            raise _split_changed()
        proposal = submit(state, weigh_shares(state, member, split, first_day), member, Origin.ADJUSTED).proposal
    assert proposal is not None
    return proposal


def can_swap(state: HouseState) -> bool:
    """Whether staying put left envy, in a house that is still as it bid."""
    if state.standing is None or state.round_is_open or state.open_proposal:
        return False
    spell = state.timeline.on(state.day_for_new_rents)
    return bool(spell.split.stay_envy) and spell.solved and spell.source.round == state.round.number


def propose_swap(member: Member, seen: HouseState) -> Proposal:
    """Put the ordinary split to a house whose staying put left envy. Who asked is not kept: it would point at them."""
    standing = split_to_adjust(seen)
    if not can_swap(seen):
        raise WrongMoment("no_swap", _("There is no swap to offer for this split."))
    bids = sealed_bids(seen.round.pk, standing.setup)
    if absent_from(standing.setup, bids) != standing.absent:
        raise _split_changed()
    swap = swap_for(standing, with_stand_ins(standing.setup, bids))
    with locked_as(member) as state:
        if split_to_adjust(state) != standing:
            raise _split_changed()
        if swap is not None:
            staying = noted(with_setup(replace(swap, absent=standing.absent), people=standing.setup.people))
            change = NewSplit(split=staying, origin=Origin.SWAP, round=state.round.number, day=state.day_for_new_rents)
            with as_bad_input(state, change):
                return propose(state, weigh(state, change.replacing(standing)), Origin.SWAP)
        record(state.house, SwapRefused())
    raise WrongMoment("no_swap", _("No swap was found that keeps to the limits. You can propose one by hand."))


def _of_the_round(state: HouseState, split: Split, origin: Origin) -> NewSplit:
    """With the spellings and terms of now, which may have been corrected while it was being solved."""
    round, split = state.round, with_current_terms(split, state.setup, state.timeline.arrivals)
    dated = round.first_day if state.setup.first_day else None
    change = NewSplit(split=split, origin=origin, round=round.number, day=dated or state.day_for_new_rents)
    return change.replacing(state.timeline.on(round.first_day or START).split) if state.standing else change


def _split_changed() -> WrongMoment:
    return WrongMoment("changed", _("The split has just changed. Look at it, and propose again."))
