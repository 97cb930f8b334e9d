"""Why a split is fair to one person, from that person's bids alone. Nothing here reads anybody else's."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction

from django.utils.translation import gettext as _

from rentsplit.problem.types import Bid, Share
from rentsplit.splits import claims
from rentsplit.splits.split import Split

from . import Write
from .labels import bundle_name, holder_name

_NAMED = 2  # rooms and extras that a sentence names of one share


@dataclass(frozen=True)
class Option:
    """A share as it looks to the reader. `rent` leaves out the parts that would be the same wherever they go."""

    name: str
    brief: str
    holders: tuple[str, ...]  # none for an empty place
    bid: int
    rent: int
    pays: int  # all parts together
    strain: int  # what going over a soft budget costs them, beyond the money
    out_of_reach: bool
    own: bool
    why_not: str

    @property
    def difference(self) -> int:
        return self.bid - self.rent - self.strain


@dataclass(frozen=True)
class Explanation:
    """What ``rounds/why.html`` draws."""

    verdict: str
    over_budget: int
    on_budget: str  # whether the rent is within their budget; empty without one
    would_swap: bool = False  # and not just for rounding
    envy: int = 0  # by how much they prefer the best other share within their reach
    options: tuple[Option, ...] = ()  # the reader's own first, then from the best to the worst for them
    against_even_split: tuple[str, ...] = ()
    notes: tuple[str, ...] = ()

    @property
    def nearest(self) -> list[Option]:
        """The two shares that come closest. The other beds of their own room are no alternative."""
        found: dict[str, Option] = {}
        for option in self.options[1:]:
            if option.name != self.options[0].name or option.difference > self.options[0].difference + 1:
                found.setdefault(option.name, option)
        return list(found.values())[:2]


def explain(split: Split, person: int, bid: Bid, write: Write, *, sealed: bool = False) -> Explanation:
    """Of a `sealed` proposal, it gives away nothing of the others' rents."""
    mine = split.shares[person]
    own, *others = claims.options(split, person, bid)
    budget = own.over_budget, _on_budget(own, bid, write)

    def worded(option: claims.Option) -> Option:
        return Option(
            bundle_name(split.setup, option.share),
            bundle_name(split.setup, option.share, _NAMED),
            tuple(holder_name(split.setup.people[holder]) for holder in option.holders),
            option.bid,
            option.pays - mine.rent + mine.room_part,
            option.pays,
            option.strain,
            option.out_of_reach,
            own=option is own,
            why_not="" if option is own else _why_not(split, bid, own, option, write),
        )

    if verdict := without_bid(split, person, bid):
        return Explanation(verdict, *budget, options=(worded(own),))
    # What they would swap for comes first, then what only their budget keeps them from.
    others.sort(key=lambda option: (not claims.envy(own, [option]), -option.surplus))
    envy = claims.envy(own, others)
    would_swap = not claims.only_rounding(split, bid, envy) or (envy > 1 and not others[0].holders)
    if sealed:
        swap = _("By your bid, you would rather have another room at what it costs.")
        return Explanation(swap if would_swap else _content(own, others, envy), *budget, would_swap)
    return Explanation(
        _verdict(split, own, others, envy, would_swap, write),
        *budget,
        would_swap,
        envy,
        options=tuple(map(worded, (own, *others))),
        against_even_split=tuple(_against_even_split(split, person, bid, write)),
        notes=tuple(_notes(split, person, bid, own, others, write)),
    )


def without_bid(split: Split, person: int, bid: Bid | None = None) -> str:
    """Why this person's share cannot be judged by a bid, if the split itself shows why."""
    room = split.shares[person].room
    if split.setup.rents_were_typed:
        return _("Nobody bid: the rents were typed in.")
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


def _on_budget(own: claims.Option, bid: Bid, write: Write) -> str:
    if own.over_budget:
        return _("Your rent is %(excess)s over your budget.") % {"excess": write(own.over_budget)}
    return _("Your rent is within your budget.") if claims.within_budget(own.pays, bid) else ""


def _why_not(split: Split, bid: Bid, own: claims.Option, other: claims.Option, write: Write) -> str:
    gap = own.surplus - other.surplus
    if gap < 0 and bid.strain is None and other.over_budget > own.over_budget:
        message, gap = _("It would suit you better, but it is %(gap)s over your budget."), other.over_budget
    elif other.out_of_reach:
        message, gap = _if_cheaper(split, other), max(gap, other.over_budget)
    elif abs(gap) <= 1:
        message = _("It would suit you just as well.")
    elif gap < 0:
        message = _("It would suit you better, by %(gap)s.")
    else:
        message, gap = _if_cheaper(split, other), _cut(gap, other.over_budget, bid.strain or 1)
    return message % {"gap": write(abs(gap))}


def _if_cheaper(split: Split, other: claims.Option) -> str:
    if not other.holders and not split.setup.balanced:
        return _("It stays empty. Its minimum rent would have to be %(gap)s lower to suit you as well.")
    if not other.holders:
        return _("It stays empty. It would have to cost %(gap)s less than you pay to suit you as well.")
    if other.share.whole and len(other.holders) > 1:
        return _("All its beds together would have to cost %(gap)s less to suit you as well.")
    if other.share.room_part <= 0 and not split.setup.rooms:
        return _("It would have to come with %(gap)s more to suit you as well.")
    return _("It would have to cost %(gap)s less to suit you as well.")


def _cut(gap: int, over: int, strain: int) -> int:
    """The fall in rent that makes up `gap`. Each unit of it that is over the budget counts `strain` times."""
    return -(-gap // strain) if gap <= strain * over else gap - (strain - 1) * over


def _content(own: claims.Option, others: Sequence[claims.Option], envy: int) -> str:
    """The verdict for somebody who would not swap."""
    if any(other.out_of_reach and other.surplus > own.surplus for other in others):
        if envy:
            return _("Rounding aside, you would not swap for anything within your budget.")
        return _("By your bid, you would not swap for anything within your budget.")
    return _("Rounding aside, you would not swap.") if envy else _("By your bid, you would not swap.")


def _verdict(
    split: Split, own: claims.Option, others: Sequence[claims.Option], envy: int, would_swap: bool, write: Write
) -> str:
    if would_swap:
        message = _("By your bid, you would rather have %(name)s: it is %(envy)s better for you.")
    elif envy > 1 and (split.setup.round_to or 1) > 1:
        message = _("By your bid, %(name)s is %(envy)s better for you, and only because of rounding.")
    else:
        return _content(own, others, envy)
    return message % {"name": bundle_name(split.setup, others[0].share, _NAMED), "envy": write(envy)}


def _against_even_split(split: Split, person: int, bid: Bid, write: Write) -> Iterator[str]:
    """Left out where lots could not be drawn, where the price itself would be a strain, or beside personal parts."""
    setup, mine, people = split.setup, split.shares[person], range(len(split.shares))
    if len(people) == 1 or split.stayed_put or setup.has_keepers or setup.people[person].cannot_take or bid.strain:
        return
    if mine.personal_part:
        return
    if not all(split.can_have(person, other) and claims.has_bid_on(bid, split.shares[other]) for other in people):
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


def _notes(
    split: Split, person: int, bid: Bid, own: claims.Option, others: Sequence[claims.Option], write: Write
) -> Iterator[str]:
    setup, mine = split.setup, split.shares[person]
    if mine.common_part:
        message = _("Your %(common)s of the common part comes on top. It would be the same in any room.")
        yield message % {"common": write(mine.common_part)}
    if claims.has_it_alone(split, person) and mine.whole and any(bid.whole_rooms):
        yield _("You have this room to yourself, so it counts at what you bid for having it alone.")
    if own.over_budget:
        yield _on_budget(own, bid, write)
    if any(option.strain for option in (own, *others)):
        yield _("You can stretch your budget, so we multiply what is over it by %(strain)d.") % {"strain": bid.strain}
    if split.by_hand:
        return
    if mine.rent < 0 <= setup.rent and setup.rooms and not split.surplus:
        yield _("You are paid instead of paying: the others want their own shares enough to cover yours.")
    margins = [option.bid - option.share.room_part for option in (own, *others)]
    if not claims.at_most_bid(own) and max(margins) == margins[0]:
        yield _("This costs more than you bid for it. Every other share is at least as far above your bid for it.")
    if split.limits_bind and not own.over_budget and (limit := _binding_limit(split, mine, bid)):
        yield limit
    tied = (one.share for one in others if one.surplus == own.surplus and not one.out_of_reach)
    if not split.stayed_put and any((one.room, one.extras) != (mine.room, mine.extras) for one in tied):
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
