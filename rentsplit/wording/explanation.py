"""Why a split is fair to one person, from that person's bids alone. Nothing here reads anybody else's."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction

from django.utils.translation import gettext as _

from rentsplit.problem.types import Bid, Share
from rentsplit.splits.split import Split

from . import Write
from .labels import bundle_name, holder_name

_NAMED = 2  # rooms and extras that a sentence names of one share


@dataclass(frozen=True)
class Option:
    """A share as it looks to the reader. Amounts leave out the common part, which is the same wherever they go."""

    name: str
    brief: str
    holders: tuple[str, ...]  # none for an empty place
    bid: int
    rent: int
    own: bool
    over_budget: int = 0
    strain: int = 0  # what going over a soft budget costs them, beyond the money
    out_of_reach: bool = False  # beyond a hard budget, in a split that took that into account
    why_not: str = ""

    @property
    def difference(self) -> int:
        return self.bid - self.rent - self.strain


@dataclass(frozen=True)
class Explanation:
    options: tuple[Option, ...]  # the reader's own first, then from the best to the worst for them
    envy: int  # by how much they prefer the best other share; 0 if they prefer none
    over_budget: int
    verdict: str
    against_even_split: tuple[str, ...]
    notes: tuple[str, ...]

    @property
    def nearest(self) -> list[str]:
        """Why not the two shares that come closest. The other beds of their own room are no alternative."""
        own, *others = self.options
        found: dict[str, str] = {}
        for option in others:
            if option.name != own.name or option.difference > own.difference + 1:
                found.setdefault(option.name, option.why_not)
        return list(found.values())[:2]


def explain(split: Split, person: int, bid: Bid, write: Write) -> Explanation:
    mine = split.shares[person]
    own, *others = _options(split, person, bid)
    if verdict := without_bid(split, person, bid):
        return Explanation((own,), 0, own.over_budget, verdict, (), ())
    others.sort(key=lambda option: (option.out_of_reach, -option.difference))
    envy = max([0, *(option.difference - own.difference for option in others if not option.out_of_reach)])
    worded = [replace(option, why_not=_why_not(split, bid, own, option, write)) for option in others]
    return Explanation(
        options=(own, *worded),
        envy=envy,
        over_budget=over_budget(mine.rent, bid),
        verdict=_verdict(split, others, envy, write),
        against_even_split=tuple(_against_even_split(split, person, bid, write)),
        notes=tuple(_notes(split, person, bid, own, others, write)),
    )


def without_bid(split: Split, person: int, bid: Bid | None = None) -> str:
    """Why this person's share cannot be judged by a bid, if the split itself shows why."""
    room = split.shares[person].room
    if split.setup.people[person].keeps:
        return _("You keep your room at an agreed rent, so you did not bid.")
    if split.by_size:
        return _("This rent goes by size. Nobody is promised that they would not swap.")
    if split.basis == "even":
        return _("You share one room, so there was nothing to bid on.")
    if person in split.absent and split.basis == "open":
        return _("These rents were fixed without your bid, whichever room you take.")
    if person in split.absent:
        return _("The starting prices stood in for your bid, so we cannot promise that you would not swap.")
    if bid and room is not None and bid.for_room(room) is None:
        return _("You made no bid for this room, so we cannot compare it with the others.")
    return ""


def over_budget(amount: int, bid: Bid) -> int:
    return 0 if bid.budget is None else max(amount - bid.budget, 0)


def gives_budget_away(share: Share, bid: Bid) -> bool:
    """Whether this rent may have been set by the budget, so that others could work the budget out."""
    return bid.budget is not None and share.rent >= bid.budget


def _options(split: Split, person: int, bid: Bid) -> list[Option]:
    setup, mine = split.setup, split.shares[person]
    holders: dict[Share, list[str]] = {mine: []}
    for other, share in enumerate(split.shares):
        if split.can_have(person, other) and (other == person or _has_bid_on(bid, share)):
            holder = holder_name(setup.people[other])
            holders.setdefault(replace(share, common_part=mine.common_part), []).append(holder)
    for share in _empty_places(split, person):
        if _has_bid_on(bid, share):
            holders.setdefault(share, [])
    return [
        Option(
            bundle_name(setup, share),
            bundle_name(setup, share, _NAMED),
            tuple(names),
            bid.worth(share),
            share.room_part,
            own=share == mine,
            over_budget=over_budget(share.rent, bid),
            strain=bid.strain_at(share.rent),
            out_of_reach=split.stretched
            and not bid.strain
            and over_budget(share.rent, bid) > over_budget(mine.rent, bid),
        )
        for share, names in holders.items()
    ]


def _has_bid_on(bid: Bid, share: Share) -> bool:
    """A room that was kept when the bids were made has none, even once its keeper has left."""
    return share.room is None or bid.for_room(share.room) is not None


def _empty_places(split: Split, person: int) -> Iterator[Share]:
    """Each is weighed at the reader's own rent, or at its floor under a rule that starts every room there."""
    setup, mine = split.setup, split.shares[person]
    taken = {share.room for share in split.shares}
    for room in split.empty_beds:
        beside_others = room in taken
        if not setup.can_take(person, room) or (beside_others and (not mine.extras or setup.people[person].heads > 1)):
            continue
        floors = [setup.floor_of(setup.rooms[room]), 0 if setup.avoid_negative else None]
        rent = mine.room_part if setup.balanced else max((one for one in floors if one is not None), default=0)
        yield replace(mine, room=room, room_part=rent, whole=not beside_others and setup.rooms[room].beds > 1)


def _odd_cents(split: Split) -> int:
    """The envy that comes of units which cannot be divided, and is not worth a word."""
    if split.outlived:
        return 1
    return 0 if split.stay_envy or (split.setup.round_to or 1) > 1 else split.max_envy or 0


def _why_not(split: Split, bid: Bid, own: Option, other: Option, write: Write) -> str:
    gap = own.difference - other.difference
    if other.out_of_reach and gap <= 0:
        message, gap = _("%(name)s is %(gap)s over your budget."), other.over_budget
    elif abs(gap) <= _odd_cents(split):
        message = _("%(name)s would suit you just as well.")
    elif gap < 0:
        message = _("%(name)s would suit you better, by %(gap)s.")
    else:
        message, gap = _if_cheaper(split, other), _cut(gap, other.over_budget, bid.strain or 1)
    return message % {"name": other.brief, "gap": write(abs(gap))}


def _if_cheaper(split: Split, other: Option) -> str:
    if not other.holders and not split.setup.balanced:
        return _("%(name)s stays empty. Its minimum rent would have to be %(gap)s lower to suit you as well.")
    if not other.holders:
        return _("%(name)s stays empty. It would have to cost %(gap)s less than you pay to suit you as well.")
    if other.rent <= 0 and not split.setup.rooms:
        return _("%(name)s would have to come with %(gap)s more to suit you as well.")
    return _("%(name)s would have to cost %(gap)s less to suit you as well.")


def _cut(gap: int, over: int, strain: int) -> int:
    """The fall in rent that makes up `gap`. Each unit of it that is over the budget counts `strain` times."""
    return -(-gap // strain) if gap <= strain * over else gap - (strain - 1) * over


def _verdict(split: Split, others: Sequence[Option], envy: int, write: Write) -> str:
    if not envy:
        return _("By your bid, you would not swap.")
    if envy <= _odd_cents(split):
        return _("Rounding aside, you would not swap.")
    if envy <= (split.max_envy or 0) and not split.stay_envy and others[0].holders:
        message = _("By your bid, %(name)s is %(envy)s better for you, and only because of rounding.")
    else:
        message = _("By your bid, you would rather have %(name)s: it is %(envy)s better for you.")
    return message % {"name": others[0].brief, "envy": write(envy)}


def _against_even_split(split: Split, person: int, bid: Bid, write: Write) -> Iterator[str]:
    """Left out where lots could not be drawn, or where the price itself would be a strain."""
    setup, mine, people = split.setup, split.shares[person], range(len(split.shares))
    if len(people) == 1 or setup.stays_put or setup.has_keepers or setup.people[person].cannot_take or bid.strain:
        return
    if not all(split.can_have(person, other) and _has_bid_on(bid, split.shares[other]) for other in people):
        return
    even = Fraction(setup.rent * setup.people[person].heads, setup.heads)
    by_lot = Fraction(sum(bid.worth(share) for share in split.shares), len(people)) - even
    gain = int(bid.worth(mine) - mine.rent - by_lot)
    if gain > 0:
        message = _("On average, splitting evenly and drawing lots would be %(gap)s worse for you.")
    elif gain < 0:
        message = _("On average, splitting evenly and drawing lots would be %(gap)s better for you.")
    else:
        message = _("On average, splitting evenly and drawing lots would suit you just as well.")
    yield message % {"gap": write(abs(gain))}


def _notes(split: Split, person: int, bid: Bid, own: Option, others: Sequence[Option], write: Write) -> Iterator[str]:
    setup, mine = split.setup, split.shares[person]
    if mine.common_part:
        message = _("Your %(common)s of the common part comes on top. It would be the same in any room.")
        yield message % {"common": write(mine.common_part)}
    if mine.whole and any(bid.whole_rooms):
        yield _("You have this room to yourself, so it counts at what you bid for having it alone.")
    if own.over_budget:
        yield _("This is %(excess)s over your budget.") % {"excess": write(own.over_budget)}
    if any(option.strain for option in (own, *others)):
        yield _("You can stretch your budget, so we multiply what is over it by %(strain)d.") % {"strain": bid.strain}
    if split.by_hand:
        return
    if mine.rent < 0 <= setup.rent and setup.rooms and not split.surplus:
        yield _("You are paid instead of paying: the others want their own shares enough to cover yours.")
    if own.bid < own.rent and all(option.bid - option.rent <= own.bid - own.rent for option in others):
        yield _("This costs more than you bid for it. Every other share is at least as far above your bid for it.")
    if split.limits_bind and not own.over_budget and (limit := _binding_limit(split, mine, bid)):
        yield limit
    if not setup.stays_put and any(one.difference == own.difference and one.name != own.name for one in others):
        yield _("There is a tie, so you lose nothing by it. The same bids always break a tie the same way.")
    if (step := setup.round_to or 1) > 1 and person in split.rounded_up:
        yield _("Your amount was rounded up to a multiple of %(step)s.") % {"step": write(step)}
    elif step > 1 and person in split.rounded_down:
        yield _("Your amount was rounded down to a multiple of %(step)s.") % {"step": write(step)}


def _binding_limit(split: Split, mine: Share, bid: Bid) -> str:
    """Of budgets, it speaks only of the reader's own."""
    setup = split.setup
    room = None if mine.room is None else setup.rooms[mine.room]
    if mine.rent == bid.budget:
        return _("Your budget holds your amount down: you pay exactly the most that you named.")
    if room and mine.room_part == room.max_rent:
        return _("Your room is at its maximum rent.")
    if room and mine.room_part == room.min_rent:
        return _("Your room is at its minimum rent.")
    if room and mine.room_part == setup.floor_of(room):
        return _("You get the maximum compensation.")
    if room and setup.avoid_negative and mine.room_part == 0:
        return _("Your share is held at zero, because the house prefers that nobody is paid to live there.")
    return _("A limit moved the amounts.") if split.house_limits_bind else ""
