"""Checking who has what, and working out again what each bundle is worth to whom."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property
from math import floor
from typing import TYPE_CHECKING

from .prices import Deal, out_of_reach
from .reading import Row, require

if TYPE_CHECKING:
    from ..house import HouseSplit


@dataclass(frozen=True, repr=False)
class House:
    per_bed: list[Row]
    whole: list[Row]
    extras: list[Row]
    beds: list[int]
    heads: list[int]
    kept: dict[int, tuple[int, int]]

    @cached_property
    def bidders(self) -> list[int]:
        return [person for person in range(len(self.heads)) if person not in self.kept]

    @cached_property
    def open_rooms(self) -> set[int]:
        return set(range(len(self.beds))) - {room for room, _ in self.kept.values()}

    def bid(self, person: int, room: int | None, *, shared: bool, own: bool = False) -> int | None:
        """What a place in a room is worth to a person, or None if they cannot have it."""
        if room is None:
            return 0
        if shared:
            return self.per_bed[person][room] if self.heads[person] == 1 or own else None
        whole = self.whole[person][room]
        return self.per_bed[person][room] if whole is None else whole


def check_hand_out(
    split: HouseSplit,
    house: House,
    extras_each: tuple[int, int | None],
    stay: Sequence[int | None] | None,
    keep: tuple[Sequence[int | None], Sequence[Sequence[int]]] | None,
) -> None:
    parts = (split.rooms, split.extras, split.bundle_rents, split.common_shares, split.rents, split.exact_rents)
    require(all(len(part) == len(house.heads) for part in parts), "not everyone has one share")
    occupants = Counter(split.rooms)
    for person, room in enumerate(split.rooms):
        if not house.beds:
            require(room is None, "somebody has a room that does not exist")
            continue
        require(room in range(len(house.beds)) and occupants[room] <= house.beds[room or 0], "somebody has no bed")
        assert room is not None
        require(occupants[room] == 1 or house.heads[person] == 1 or keep is not None, "a couple shares a room")
        if person in house.kept:
            paid = split.rents[person]
            as_agreed = (room, paid) == house.kept[person] and split.exact_rents[person] == paid
            require(as_agreed and not split.extras[person], "a kept room or rent has changed")
        else:
            require(room in house.open_rooms, "somebody is in a kept room")
            require(house.per_bed[person][room] is not None, "somebody has a room that they cannot take")
            require(stay is None or stay[person] == room, "somebody has moved")

    handed_out = sorted(extra for extras in split.extras for extra in extras)
    require(handed_out == list(range(len(house.extras[0]))), "not every extra has one holder")
    (least, most), counts = extras_each, [len(split.extras[person]) for person in house.bidders]
    require(all(least <= count for count in counts), "somebody has too few extras")
    require(most is None or all(count <= most for count in counts), "somebody has too many extras")
    if keep is not None:
        before = [(room, sorted(extras)) for room, extras in zip(*keep, strict=True)]
        require(before == list(zip(split.rooms, map(sorted, split.extras), strict=True)), "somebody has moved")


def levelled(house: House) -> House:
    """The house with the room bids of those who cannot take every room shifted to the level of the others'."""
    rooms_of = {i: frozenset(r for r in house.open_rooms if house.per_bed[i][r] is not None) for i in house.bidders}
    spread = {i: [(bid or 0) * beds for bid, beds in zip(house.per_bed[i], house.beds, strict=True)] for i in rooms_of}
    # Over all of a person's own rooms and the extras.
    totals = {
        i: sum(spread[i][r] for r in rooms) + sum(x or 0 for x in house.extras[i]) for i, rooms in rooms_of.items()
    }
    per_bed, whole = list(house.per_bed), list(house.whole)
    for person, rooms in rooms_of.items():
        if rooms == house.open_rooms:
            continue
        peers = [i for i in rooms_of if i != person and rooms <= rooms_of[i]]
        if peers:
            theirs = sum(totals[i] - sum(map(spread[i].__getitem__, rooms_of[i] - rooms)) for i in peers)
            gap = Fraction(theirs, len(peers)) - totals[person]
            shift = floor(gap / sum(house.beds[room] for room in rooms) + Fraction(1, 2))
            for table in (per_bed, whole):
                table[person] = [None if bid is None else bid + shift for bid in table[person]]
    return replace(house, per_bed=per_bed, whole=whole)


def values_of_bundles(split: HouseSplit, house: House) -> list[Row]:
    """[i][j]: what j's bundle is worth to i."""
    occupants, size = Counter(split.rooms), len(house.heads)
    bundles = [(j, split.rooms[j], occupants[split.rooms[j]] > 1, split.extras[j]) for j in house.bidders]
    values: list[Row] = [[None] * size for _ in range(size)]
    for i in house.bidders:
        for j, room, shared, extras in bundles:
            value = house.bid(i, room, shared=shared, own=room == split.rooms[i])
            if value is not None and extras:
                value += sum(house.extras[i][extra] or 0 for extra in extras)
            values[i][j] = value
    return values


def check_couples(split: HouseSplit, house: House, deals: list[Deal]) -> None:
    """What a couple would gain by a shared room whole is as reported, and nothing unless the hand-out is the best."""
    by_budgets, envy = split.stretched or split.within_reach, 0

    def cost(deal: Deal, price: int) -> int:
        strained = by_budgets and deal.budget is not None and deal.strain is not None
        return price + strained * ((deal.strain or 1) - 1) * max(price + deal.share - (deal.budget or 0), 0)

    for room in house.open_rooms:
        if len(sleepers := [i for i in house.bidders if split.rooms[i] == room]) < 2:
            continue
        price = sum(split.bundle_rents[i] for i in sleepers)
        for at, (i, deal) in enumerate(zip(house.bidders, deals, strict=True)):
            bid = house.bid(i, room, shared=False) if house.heads[i] > 1 and i not in sleepers else None
            if bid is not None and not (by_budgets and out_of_reach(deal, price)):
                bid += sum(house.extras[i][extra] or 0 for j in sleepers for extra in split.extras[j])
                envy = max(envy, bid - cost(deal, price) - (deal.values[at] or 0) + cost(deal, deal.price))
    require(envy == split.couple_envy, "the envy of a couple is not as reported")
    require(not envy or not split.rearranged, "a lesser hand-out leaves a couple wanting a shared room")


def check_empty_places(split: HouseSplit, house: House, closed: set[int], asked: list[int] | None) -> None:
    """Nobody would take an empty place at the rent that they pay, or at the one `asked` for its room."""
    occupants = Counter(split.rooms)
    for empty in house.open_rooms - closed:
        if occupants[empty] in (1, house.beds[empty]):  # a room held whole has no empty place
            continue
        for person in house.bidders:
            room, paid = split.rooms[person], split.bundle_rents[person]
            own = house.bid(person, room, shared=occupants[room] > 1)
            other = house.bid(person, empty, shared=occupants[empty] > 0)
            if own is not None and other is not None:
                there = paid if asked is None else asked[empty]
                require(other - there <= own - paid, "somebody would rather have an empty bed")
