"""Every read of a bid. No other module hands one to a page or a route."""

from dataclasses import dataclass, replace

from django.db.models import QuerySet
from django.utils.crypto import salted_hmac

from rentsplit.problem import drafts
from rentsplit.problem import types as problem
from rentsplit.problem.ballots import Ballot
from rentsplit.problem.bidding import even_bid, level
from rentsplit.problem.errors import BadInput
from rentsplit.problem.reading import no_bid
from rentsplit.problem.shortlist import Answer
from rentsplit.problem.types import Setup
from rentsplit.splits.solving import FACTORS
from rentsplit.splits.split import Split
from rentsplit.tenancy.changes import NewSplit
from rentsplit.tenancy.periods import nearest_day
from rentsplit.tenancy.timeline import Spell

from ..models import Answers, Bid, Draft, House, Member, Reason, sole
from ..snapshots import load_setup
from ..state import HouseState


def as_bid(row: Bid) -> problem.Bid:
    return problem.Bid(tuple(row.rooms), tuple(row.extras), row.budget, tuple(row.whole_rooms), row.strain)


def own_bid(state: HouseState, member: Member) -> problem.Bid | None:
    """What the owner of this token bid in the present round."""
    row = sole(_readable(member).filter(round=state.round))
    return None if row is None else _as_own(row)


def bid_behind(spell: Spell, member: Member) -> problem.Bid | None:
    """What they bid in the round that its split came from."""
    row = sole(_readable(member).filter(round__number=spell.source.round))
    return None if row is None else _as_own(row)


def ballot(state: HouseState, member: Member) -> Ballot | None:
    """What they are asked in a round; nothing if they keep a room."""
    person = state.setup.index_of(member.pk)
    if person is None or state.setup.people[person].keeps:
        return None
    if state.standing is None:
        return Ballot(state.setup, person)
    spells = state.timeline.after(nearest_day(state.setup, state.round.first_day or state.house.today))
    bills = next((spell.household.bills for spell in spells if spell.household.bills), ())
    return Ballot(replace(state.setup, bills=bills), person, state.checked.split.shares if state.checked else ())


def own_draft(state: HouseState, member: Member) -> drafts.Draft | None:
    """The bid that the owner of this token is making."""
    row = Draft.objects.filter(member__token_digest=member.token_digest or "", currency=state.currency.code).first()
    return None if row is None else drafts.Draft(row.revision, row.amounts, row.strain, row.texts, tuple(row.choices))


@dataclass(frozen=True, repr=False)
class Earlier:
    """Somebody's last bid of an earlier round, to be offered again."""

    bid: problem.Bid  # on the present rooms and total, with an even share for a room that is new to them
    draft: drafts.Draft  # which leaves out what is new to them
    lacks: list[str]  # the names of those rooms and extras


def earlier(state: HouseState, member: Member) -> Earlier | None:
    if state.round.number == 1 or (asked := ballot(state, member)) is None:
        return None
    row = _readable(member).exclude(round=state.round).order_by("round__number").last()
    if row is None or row.round.setup is None:
        return None
    then, now, revision = load_setup(row.round.setup), state.setup, state.house.bid_revision
    if (bid := _refitted(_as_own(row), then, now, asked.person)) is None:
        return None
    draft, slots = drafts.Draft.of(then, _as_own(row), revision), drafts.Slots.of(now)
    lacks = [now.rooms[room].name for room in asked.rooms if slots.rooms[room] not in draft.amounts]
    lacks += [extra.name for extra, slot in zip(now.extras, slots.extras, strict=True) if slot not in draft.amounts]
    return Earlier(bid, draft if lacks else drafts.Draft.of(now, bid, revision), lacks)


def sealed_bids(round_id: int, setup: Setup) -> list[problem.Bid | None]:
    """All bids of a closed round, in the order of its people; None for whoever sent none. For the engine only."""
    bids = {row.member_id: as_bid(row) for row in Bid.objects.filter(round_id=round_id)}
    return [None if person.keeps else bids.get(person.id or 0) for person in setup.people]


def secret_factors(house: House, setup: Setup) -> list[int]:
    """What blurs each member's budget in an offer. It is the same in every round, so that offers cannot be averaged."""
    draws = (salted_hmac("budget factor", f"{house.pk} {one.id}", algorithm="sha256").digest() for one in setup.people)
    return [FACTORS[int.from_bytes(draw) % len(FACTORS)] for draw in draws]


Said = tuple[dict[int, Answer], int | None]  # one person's answers by the flats' ids, and their budget


def own_answers(member: Member) -> Said:
    """What the owner of this token said of a shortlist's flats."""
    return _said(Answers.objects.filter(member__token_digest=member.token_digest or "").first())


def sealed_answers(group: Setup) -> list[Said]:
    """Everyone's, in the order of the people. For the engine, and to become their bids."""
    rows = {row.member_id: row for row in Answers.objects.filter(member__in=[person.id for person in group.people])}
    return [_said(rows.get(person.id or 0)) for person in group.people]


def flats_answered(group: Setup) -> list[set[int]]:
    return [set(answers) for answers, _budget in sealed_answers(group)]


def _said(row: Answers | None) -> Said:
    return ({flat: Answer(worth, tuple(rooms)) for flat, worth, rooms in row.flats}, row.budget) if row else ({}, None)


def _readable(member: Member) -> QuerySet[Bid]:
    # By token and not by id, so that a request which began before a reset cannot read the next owner's bid.
    return Bid.objects.filter(member__token_digest=member.token_digest or "", disowned=False).select_related("round")


def _as_own(row: Bid) -> problem.Bid:
    """A row of a saved table goes to whoever takes its name, so its budget stays sealed."""
    bid = as_bid(row)
    return replace(bid, budget=None, strain=None) if row.round.reason == Reason.TABLE else bid


def _refitted(bid: problem.Bid, then: Setup, now: Setup, person: int | None) -> problem.Bid | None:
    if then.currency != now.currency:
        return None
    rooms = {room.id: amount for room, amount in zip(then.rooms, bid.rooms, strict=True) if amount is not None}
    extras = {(extra.id, extra.chore): amount for extra, amount in zip(then.extras, bid.extras, strict=True)}
    fitted = replace(
        bid,
        rooms=tuple(
            None if even is None else rooms.get(room.id, even)
            for room, even in zip(now.rooms, even_bid(now, person).rooms, strict=True)
        ),
        whole_rooms=bid.whole_rooms
        if (then.housing, then.rooms, then.rule) == (now.housing, now.rooms, now.rule)
        else (),
        extras=tuple(extras.get((extra.id, extra.chore), 0) for extra in now.extras),
        budget=bid.budget if now.takes("budgets") else None,
        strain=bid.strain if now.takes("budgets") else None,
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
    disowned: bool  # a member was reset, so the owner of that bid can no longer agree
    unbid: bool  # the split did not come from everyone's bids, so there is no working to show
    left: bool = False  # somebody who bid has left with their bid sealed

    @property
    def possible(self) -> bool:
        return not (self.disowned or self.unbid or self.left)

    @property
    def open(self) -> bool:
        return self.possible and len(self.opened) == self.people


def books(state: HouseState) -> Books:
    rows = list(Bid.objects.filter(round_id=state.round.pk).values_list("member_id", "opened", "disowned"))
    opened = frozenset(member for member, agreed, _disowned in rows if agreed)
    split = _first_split(state)
    people = len((split.setup if split else state.setup).seekers)
    unbid = split is not None and (split.by_size or len(rows) < max(people, 1))
    sealed = {member for member, _agreed, _disowned in rows} - opened
    gone = sealed - {person.id for person in state.setup.people}
    left = bool(gone) and any(member.ended for member in state.house.members.filter(pk__in=gone))
    return Books(opened, people, disowned=any(disowned for *_rest, disowned in rows), unbid=unbid, left=left)


def opened_books(state: HouseState, reader: Member) -> tuple[Split, tuple[problem.Bid, ...]] | None:
    """The round's own split and everyone's bids, if all are open and the reader's is one. Budgets stay sealed."""
    if (split := _first_split(state)) is None:
        return None
    opened = {row.member_id: as_bid(row) for row in Bid.objects.filter(round=state.round, opened=True)}
    found = [no_bid(split.setup) if person.keeps else opened.get(person.id or 0) for person in split.setup.people]
    if None in found or reader.pk not in opened:
        return None
    return split, tuple(replace(bid, budget=None, strain=None) for bid in found if bid is not None)


def _first_split(state: HouseState) -> Split | None:
    return next(
        (one.split for one in state.timeline.changes if isinstance(one, NewSplit) and one.round == state.round.number),
        None,
    )
