"""Finding a house by one of its links, and every read of a bid. No other module hands a bid to a page or a route."""

from collections.abc import Iterable
from dataclasses import dataclass, replace

from rentsplit.houses.snapshots import load_setup, load_split
from rentsplit.problem import types as problem
from rentsplit.problem.bidding import even_bid, level
from rentsplit.problem.errors import BadInput
from rentsplit.problem.types import Setup
from rentsplit.splits.split import Split

from . import reads
from .models import Bid, House, Member, Proposal, Status, Vote
from .state import HouseState
from .tokens import digest, well_formed

# By token and not by seat, so that a request which began before a reset cannot read the next holder's bid.
_READABLE = "member_id = (SELECT id FROM houses_member WHERE token_digest = %s) AND NOT disowned"


def house_by_id(public_id: str) -> House | None:
    return reads.row(House, "public_id = %s", public_id) if well_formed(public_id) else None


def house_by_join_token(token: str) -> House | None:
    return reads.row(House, "join_token = %s", token) if well_formed(token) else None


def house_by_organiser_token(token: str) -> House | None:
    return reads.row(House, "organiser_digest = %s", digest(token)) if well_formed(token) else None


def member_by_token(token: str) -> Member | None:
    """The member, with their house already read."""
    member = reads.row(Member, "token_digest = %s", digest(token)) if well_formed(token) else None
    if member is None or (house := reads.row(House, "id = %s", member.house_id)) is None:
        return None
    member.house = house
    return member


def members_by_tokens(tokens: Iterable[str]) -> dict[str, Member]:
    by_digest = {digest(token): token for token in tokens if well_formed(token)}
    if not by_digest:
        return {}
    members = Member.objects.filter(token_digest__in=by_digest).select_related("house").order_by()
    return {by_digest[member.token_digest or ""]: member for member in members}


def houses_by_organiser_tokens(tokens: Iterable[str]) -> dict[str, House]:
    by_digest = {digest(token): token for token in tokens if well_formed(token)}
    houses = House.objects.filter(organiser_digest__in=by_digest)
    return {by_digest[house.organiser_digest]: house for house in houses} if by_digest else {}


def as_bid(row: Bid) -> problem.Bid:
    return problem.Bid(tuple(row.rooms), tuple(row.extras), row.budget)


def own_bid(state: HouseState, member: Member) -> problem.Bid | None:
    """What the holder of this token bid in the present round."""
    row = reads.row(Bid, f"{_READABLE} AND round_id = %s", member.token_digest, state.round.pk)
    return None if row is None else as_bid(row)


def earlier_bid(state: HouseState, member: Member) -> problem.Bid | None:
    """Their last bid of an earlier round, fitted to the present rooms and total, to be offered again."""
    if state.round.number == 1:
        return None
    bids = {row.round_id: row for row in reads.rows(Bid, _READABLE, member.token_digest)}
    last = next((round for round in reversed(state.rounds[:-1]) if round.pk in bids), None)
    if last is None or last.setup is None:
        return None
    return _refitted(as_bid(bids[last.pk]), load_setup(last.setup), state.setup)


def _refitted(bid: problem.Bid, then: Setup, now: Setup) -> problem.Bid | None:
    if then.currency != now.currency:
        return None
    rooms = {room.id: amount for room, amount in zip(then.rooms, bid.rooms, strict=True)}
    extras = {(extra.id, extra.chore): amount for extra, amount in zip(then.extras, bid.extras, strict=True)}
    fitted = replace(
        bid,
        rooms=tuple(rooms.get(room.id, even) for room, even in zip(now.rooms, even_bid(now).rooms, strict=True)),
        extras=tuple(extras.get((extra.id, extra.chore), 0) for extra in now.extras),
        budget=bid.budget if now.balanced else None,
    )
    try:
        return level(now, fitted)
    except BadInput:
        return None


@dataclass(frozen=True)
class Books:
    """How far the house is with opening its bids."""

    opened: frozenset[int]  # member ids
    people: int
    possible: bool  # not after a seat was reset: the owner of that bid can no longer agree

    @property
    def open(self) -> bool:
        return len(self.opened) == self.people


def books(state: HouseState) -> Books:
    rows = list(Bid.objects.filter(round_id=state.round.pk).values_list("member_id", "opened", "disowned"))
    opened = frozenset(member for member, agreed, _disowned in rows if agreed)
    return Books(opened, len(state.members), possible=not any(disowned for *_rest, disowned in rows))


def opened_books(state: HouseState) -> tuple[Split, tuple[problem.Bid, ...]] | None:
    """The round's own split and everyone's bids, only if everyone has opened theirs. Budgets stay sealed."""
    if not state.splits:
        return None
    split = state.splits[0].split
    rows = {row.member_id: row for row in Bid.objects.filter(round_id=state.round.pk, opened=True)}
    found = [rows.get(person.id or 0) for person in split.setup.people]
    if None in found:
        return None
    return split, tuple(replace(as_bid(row), budget=None) for row in found if row is not None)


@dataclass(frozen=True)
class Offer:
    """The open proposal, as one member may see it."""

    proposal: Proposal
    split: Split  # if the proposal is sealed, show nothing of this but the share of `person`
    person: int
    accepted: bool
    acceptances: int


def offer(state: HouseState, member: Member) -> Offer | None:
    proposal = state.open_proposal
    if proposal is None or state.round.status not in (Status.READY, Status.INFEASIBLE):
        return None
    split = load_split(proposal.outcome)
    if (person := split.setup.index_of(member.pk)) is None:
        return None
    voters = set(Vote.objects.filter(proposal_id=proposal.pk).values_list("member_id", flat=True))
    return Offer(proposal, split, person, member.pk in voters, len(voters))
