"""Making proposals, and what each kind does once it is accepted. `voting` has the answers."""

from collections.abc import Sequence
from dataclasses import replace

from django.utils.translation import gettext as _

from rentsplit.problem.errors import BadInput
from rentsplit.problem.types import Bid, Setup
from rentsplit.splits.adjusting import at_new_rent, moves_equally
from rentsplit.splits.errors import NoSplitFits
from rentsplit.splits.even_split import even_split
from rentsplit.splits.missing_bids import absent_from, with_stand_ins
from rentsplit.splits.solving import swap_for
from rentsplit.splits.split import Split
from rentsplit.tenancy.changes import Change, ChangeKind, changed

from ..errors import WrongMoment
from ..events.recording import propose, record, stand
from ..locking import locked, locked_as
from ..models import Kind, Member, Proposal, Standing, Status
from ..rounds.bids import sealed_bids
from ..setup.storing import store_setup
from ..state import HouseState
from .events import RentRefused, SwapRefused
from .offers import ended_closest
from .voting import check_none_open, count_yes, on_acceptance


def split_to_change(state: HouseState) -> Standing:
    """The split that a new proposal would replace."""
    standing = state.require_result()
    check_none_open(state)
    return standing


def split_to_adjust(state: HouseState) -> Split:
    """Where shares by hand start from. If no split fitted, that is an even one: the closest may stay sealed."""
    if state.status == Status.INFEASIBLE and state.open_proposal is None:
        return even_split(state.setup)
    return split_to_change(state).split


def propose_shares(member: Member, split: Split, seen: HouseState) -> Proposal:
    """Put a split made by hand, for the house as it was in `seen`, to the house. Proposing is accepting."""
    with locked_as(member) as state:
        _check_unchanged(state, seen)
        if state.result and state.result.split.shares == split.shares:
            raise BadInput.at("shares", _("This is the split that stands. Change something."))
        proposal = propose(state.house, state.round, split, Kind.ADJUSTED, member.name, sealed=False)
        count_yes(state, proposal, member)
    return proposal


def propose_closest_again(member: Member) -> Proposal:
    """Bring back the closest split after a no. Everyone answers afresh."""
    with locked_as(member) as state:
        check_none_open(state)
        if (ended := ended_closest(state)) is None:
            raise WrongMoment("no_closest", _("This round has no closest split to bring back."))
        return propose(state.house, state.round, ended.split, Kind.CLOSEST, sealed=True)


def propose_swap(member: Member, seen: HouseState) -> Proposal:
    """Put the ordinary split to a house whose staying put left envy. Who asked is not kept: it would point at them."""
    standing = split_to_change(seen).split
    if not standing.stay_envy or seen.require_result().base_id:
        raise WrongMoment("no_swap", _("There is no swap to offer for this split."))
    swap = swap_for(standing, _bids_behind(seen, standing))
    with locked_as(member) as state:
        _check_unchanged(state, seen)
        if swap is not None:
            return propose(state.house, state.round, replace(swap, absent=standing.absent), Kind.SWAP, sealed=False)
        record(state.house, SwapRefused())
    raise WrongMoment("no_swap", _("No swap was found that keeps to the limits. You can propose one by hand."))


def propose_new_rent(seen: HouseState, rent: int) -> Proposal:
    """Put the same bids at a new rent to the house. Raises `NoSplitFits` if the house's limits rule that rent out."""
    standing = split_to_change(seen).split
    try:
        if seen.require_result().base_id and rent != standing.setup.rent:  # the bids were for another house
            split = changed(standing, Change(ChangeKind.RENT, seen.house.today, rent=rent), {})
        else:
            split = at_new_rent(standing, _bids_behind(seen, standing), rent)
    except NoSplitFits:
        # A refusal tells of the bids, so nobody may collect them in private.
        with locked(seen.house) as state:
            currency = standing.setup.currency
            record(state.house, RentRefused(rent=currency.plain(rent), currency=currency.code))
        raise
    with locked(seen.house) as state:
        _check_unchanged(state, seen)
        return propose(state.house, state.round, split, Kind.NEW_RENT, sealed=not moves_equally(standing, split))


@on_acceptance(Kind.CLOSEST, Kind.ADJUSTED, Kind.SWAP)
def _replace_split(state: HouseState, proposal: Proposal) -> Standing:
    standing = stand(state.house, state.round, proposal.split, proposal.kind, proposal.proposer, proposal.includes)
    if (setup := _staying_in(state.setup, proposal.split)) != state.setup:
        store_setup(state.house, setup, revised=False)
    return standing


def _staying_in(setup: Setup, split: Split) -> Setup:
    """A house that stays put does so in the rooms of `split` from now on, unless that moves a kept room."""
    rooms = {person.id: share.room for person, share in zip(split.setup.people, split.shares, strict=True)}
    people = tuple(replace(person, room=rooms.get(person.id, person.room)) for person in setup.people)
    keepers_stay = all(person in people for person in setup.people if person.keeps)
    return replace(setup, people=people) if setup.stays_put and keepers_stay else setup


@on_acceptance(Kind.NEW_RENT)
def _change_rent(state: HouseState, proposal: Proposal) -> Standing:
    standing = stand(state.house, state.round, proposal.split, proposal.kind, includes=proposal.includes)
    last = state.house.standings.last() or standing  # a later change of rent may be entered already
    store_setup(state.house, replace(state.setup, rent=last.split.setup.rent), revised=True)
    return standing


def _bids_behind(seen: HouseState, split: Split) -> Sequence[Bid | None]:
    if split.max_envy is None:  # such rents are shifted, not solved
        return ()
    bids = sealed_bids(seen.round.pk, split.setup)
    if absent_from(split.setup, bids) != split.absent:
        raise _split_changed()
    return with_stand_ins(split.setup, bids)


def _check_unchanged(state: HouseState, seen: HouseState) -> None:
    if state.status != Status.INFEASIBLE:
        state.require_result()
    check_none_open(state)
    if (state.round, state.standing) != (seen.round, seen.standing):
        raise _split_changed()


def _split_changed() -> WrongMoment:
    return WrongMoment("changed", _("The split has just changed. Look at it, and propose again."))
