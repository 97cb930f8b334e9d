"""Why a split is fair to one person, from that person's bids alone. Nothing here reads anybody else's."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from fractions import Fraction

from django.utils.translation import gettext as _

from rentsplit.problem.types import Bid, Setup, Share
from rentsplit.splits.split import Split

from . import Write, bundle_name


@dataclass(frozen=True)
class Option:
    """A share as it looks to the reader. Amounts leave out the common part, which is the same wherever they go."""

    name: str
    holders: tuple[str, ...]  # none for an empty place
    bid: int
    rent: int
    own: bool
    why_not: str = ""

    @property
    def difference(self) -> int:
        return self.bid - self.rent


@dataclass(frozen=True)
class Explanation:
    options: tuple[Option, ...]  # the reader's own first, then from the best to the worst for them
    envy: int  # by how much they prefer the best other share; 0 if they prefer none
    over_budget: int
    verdict: str
    against_even_split: tuple[str, ...]
    notes: tuple[str, ...]


def explain(split: Split, person: int, bid: Bid, write: Write) -> Explanation:
    own, *others = _options(split, person, bid)
    others.sort(key=lambda option: -option.difference)
    envy = max([0, *(option.difference - own.difference for option in others)])
    worded = [replace(option, why_not=_why_not(split, own, option, write)) for option in others]
    return Explanation(
        options=(own, *worded),
        envy=envy,
        over_budget=over_budget(split.shares[person], bid),
        verdict=_verdict(split, others, envy, write),
        against_even_split=tuple(_against_even_split(split, person, bid, write)),
        notes=tuple(_notes(split, person, bid, own, others, write)),
    )


def over_budget(share: Share, bid: Bid) -> int:
    return 0 if bid.budget is None else max(share.rent - bid.budget, 0)


def _options(split: Split, person: int, bid: Bid) -> list[Option]:
    setup, mine = split.setup, split.shares[person]
    holders: dict[Share, list[str]] = {replace(mine, common_part=0): []}
    for holder, share in zip(setup.people, split.shares, strict=True):
        holders.setdefault(replace(share, common_part=0), []).append(holder.name)
    taken = {share.room for share in split.shares}
    for room in split.empty_beds:
        if room not in taken or mine.extras:
            rent = mine.room_part if setup.balanced else _least_rent(setup, room)
            holders.setdefault(Share(room, mine.extras, rent), [])
    return [
        Option(bundle_name(setup, share), tuple(names), bid.worth(share), share.room_part, own=index == 0)
        for index, (share, names) in enumerate(holders.items())
    ]


def _least_rent(setup: Setup, room: int) -> int:
    """What an empty room is on offer for, under a rule that starts every room at its floor."""
    paid = None if setup.max_compensation is None else -setup.max_compensation
    floors = (setup.rooms[room].min_rent, paid, 0 if setup.avoid_negative else None)
    return max((floor for floor in floors if floor is not None), default=0)


def _why_not(split: Split, own: Option, other: Option, write: Write) -> str:
    gap = own.difference - other.difference
    if gap < 0:
        message = _("%(name)s would suit you better, by %(gap)s.")
    elif gap == 0:
        message = _("%(name)s would suit you exactly as well.")
    elif not other.holders and not split.setup.balanced:
        message = _("%(name)s stays empty. Its least rent would have to be %(gap)s lower to suit you as well.")
    elif not other.holders:
        message = _("%(name)s stays empty. It would have to cost %(gap)s less than you pay to suit you as well.")
    elif other.rent <= 0 and not split.setup.rooms:
        message = _("%(name)s would have to come with %(gap)s more to suit you as well.")
    else:
        message = _("%(name)s would have to cost %(gap)s less to suit you as well.")
    return message % {"name": other.name, "gap": write(abs(gap))}


def _verdict(split: Split, others: list[Option], envy: int, write: Write) -> str:
    if not envy:
        return _("By your own bids, you would not swap with anyone.")
    if split.by_hand:
        message = _("By your own bids, you would rather have %(name)s: it is %(envy)s better for you.")
    else:
        message = _("By your own bids, %(name)s is %(envy)s better for you, and only because of rounding.")
    return message % {"name": others[0].name, "envy": write(envy)}


def _against_even_split(split: Split, person: int, bid: Bid, write: Write) -> Iterator[str]:
    setup, mine = split.setup, split.shares[person]
    if len(setup.people) == 1:
        return
    even = Fraction(setup.rent * setup.people[person].heads, setup.heads)
    by_lot = Fraction(sum(bid.worth(share) for share in split.shares), len(split.shares)) - even
    gain = int(bid.worth(mine) - mine.rent - by_lot)
    if even < 0:
        yield _("In an even split you would receive %(even)s and draw lots for who gets what.") % {
            "even": write(-round(even))
        }
    else:
        yield _("In an even split you would pay %(even)s and draw lots for who gets what.") % {
            "even": write(round(even))
        }
    if gain > 0:
        yield _("By your own bids, you are %(gain)s better off than with an average draw.") % {"gain": write(gain)}
    elif gain < 0:
        yield _("By your own bids, you are %(loss)s worse off than with an average draw.") % {"loss": write(-gain)}
    else:
        yield _("By your own bids, you are no better off than with an average draw, and no worse.")
    if (dearer := int(mine.rent - even)) > 0:
        message = _("Had you drawn %(name)s, the even split would have been %(dearer)s better for you.")
        yield message % {"name": bundle_name(setup, mine), "dearer": write(dearer)}


def _notes(split: Split, person: int, bid: Bid, own: Option, others: list[Option], write: Write) -> Iterator[str]:
    setup, mine = split.setup, split.shares[person]
    if mine.common_part:
        message = _("Your %(common)s of the common part comes on top. It would be the same in any room.")
        yield message % {"common": write(mine.common_part)}
    if excess := over_budget(mine, bid):
        yield _("This is %(excess)s over your budget.") % {"excess": write(excess)}
    if split.by_hand:
        return
    if mine.rent < 0 <= setup.rent and setup.rooms:
        yield _("You are paid instead of paying: the others want their own shares enough to cover yours.")
    if own.difference < 0:
        yield _("This costs more than you bid for it. Every other share is at least as far above your bid for it.")
    if split.limits_bind and not excess:
        yield _binding_limit(split, mine, bid)
    if any(option.difference == own.difference and option.name != own.name for option in others):
        yield _(
            "There is a tie: another share suits you exactly as well as yours, so you lose nothing by not having it. "
            "The same bids always break a tie the same way."
        )
    if split.max_envy == 1 and any(abs(option.difference - own.difference) == 1 for option in others):
        message = _("%(unit)s cannot be divided. Where shares are equally good, somebody has to pay the odd one.")
        yield message % {"unit": write(1)}
    elif person in split.rounded_up + split.rounded_down:
        yield _rounding(split, person, write)


def _rounding(split: Split, person: int, write: Write) -> str:
    step = split.setup.round_to or 1
    why = _("The house rounds to %(unit)s.") if step > 1 else _("%(unit)s cannot be divided.")
    if person in split.rounded_up:
        effect = _("Your amount was rounded against you, to keep the total exact.")
    else:
        effect = _("Your amount was rounded in your favour, to keep the total exact.")
    return f"{why % {'unit': write(step)}} {effect}"


def _binding_limit(split: Split, mine: Share, bid: Bid) -> str:
    setup = split.setup
    room = None if mine.room is None else setup.rooms[mine.room]
    if mine.rent == bid.budget:
        return _("Your budget holds your rent down: you pay exactly the most that you named.")
    if room and mine.room_part == room.max_rent:
        return _("Your room is at the greatest rent that the house allowed for it.")
    if room and mine.room_part == room.min_rent:
        return _("Your room is at the least rent that the house allowed for it.")
    if setup.max_compensation is not None and mine.room_part == -setup.max_compensation:
        return _("You are at the house’s limit on what anyone may be paid.")
    if setup.avoid_negative and mine.room_part == 0:
        return _("Your share is held at zero, because the house prefers that nobody is paid to live there.")
    return _("A limit or a budget elsewhere in the house moved the rents, yours included.")
