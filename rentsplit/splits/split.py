"""Who has what at what rent."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from allocation_engine.pricing.personal import stopped_part
from rentsplit.problem.types import DEFAULT_RULE, Setup, Share

from .personal import with_personal_parts


@dataclass(frozen=True)
class Split:
    """A split with names: a share per person, in the order of the set-up. It holds no bid."""

    setup: Setup
    shares: tuple[Share, ...]
    max_envy: int | None = 0  # None by size, and by hand: it would say how the rents look to somebody else
    limits_bind: bool = False
    claim_holds: bool = True
    rounded_up: tuple[int, ...] = ()  # the people who pay more than their exact share
    rounded_down: tuple[int, ...] = ()
    basis: str = "bids"  # or "open": rents fixed without `absent`'s bid; or "size" or "even": no bids, and no promise
    absent: tuple[int, ...] = ()  # the people who did not bid, and to whom nothing is promised
    stay_envy: int = 0  # staying put: no rents leave less envy than this
    cut_short: bool = False  # a search stopped at its bound of work, so a better hand-out may exist
    fell_back: bool = False  # the rule could not be carried out with these rooms, so the default one was
    levelled: bool = False  # the bids of those with ruled-out rooms were shifted to the others' level
    house_limits_bind: bool = False  # a limit of the set-up moved a rent; `limits_bind` counts budgets too
    outlived: bool = False  # a later change ended the promise that nobody would swap
    content: bool | None = None  # `claims.everyone_content`, if it was tested
    checked_up: bool = False  # the rents are those that the house paid, or near them, and no rule chose them
    # These tell of budgets, so they are never for a page that others see.
    budgets_bind: bool = False
    stretched: bool = False  # the budgets did not fit as hard ones, so going over one counts by its strain
    within_reach: bool = False  # nor did they as they are, so only rooms that somebody can afford count for them
    over_budget: bool = False  # an offer that passes some budget
    rearranged: bool = False  # limits ruled out every hand-out of the greatest total

    @property
    def by_hand(self) -> bool:
        return self.max_envy is None and self.basis == "bids"

    @property
    def by_size(self) -> bool:
        return self.basis == "size"

    @property
    def stayed_put(self) -> bool:
        """Whether nobody could be moved by the bids behind it."""
        return self.checked_up or self.setup.stays_put

    @property
    def leans_on_budgets(self) -> bool:
        """Whether it is only for their budgets that nobody would swap, so that other amounts may undo that."""
        return self.stretched or self.within_reach

    @property
    def rule(self) -> str:
        """The rule that chose the rents."""
        return DEFAULT_RULE if self.fell_back else self.setup.rule

    def shared(self) -> "Split":
        """This split as those may see it who must not learn of anybody's budget."""
        return replace(
            self,
            limits_bind=self.house_limits_bind,
            claim_holds=self.claim_holds or not self.house_limits_bind,
            budgets_bind=False,
            stretched=False,
            within_reach=False,
            over_budget=False,
            cut_short=self.cut_short and not self.budgets_bind,
            rearranged=self.rearranged and self.house_limits_bind,
        )

    @cached_property
    def has_personal_parts(self) -> bool:
        return self.setup.has_personal_parts or any(share.personal_part or share.nights for share in self.shares)

    @property
    def total(self) -> int:
        return sum(share.rent for share in self.shares)

    @property
    def surplus(self) -> int:
        """What the shares bring in above the rent; negative for a shortfall."""
        return self.total - self.setup.rent

    @property
    def empty_beds(self) -> dict[int, int]:
        """Beds that nobody takes, by room. A room that is held whole or kept has none."""
        held = zip(self.setup.people, self.shares, strict=True)
        closed = {share.room for person, share in held if share.whole or person.keeps}
        left = {index: room.beds for index, room in enumerate(self.setup.rooms)}
        for share in self.shares:
            if share.room is not None:
                left[share.room] -= 1
        return {room: beds for room, beds in left.items() if beds > 0 and room not in closed}

    @cached_property
    def _sleepers(self) -> Counter[int | None]:
        return Counter(share.room for share in self.shares)

    def can_have(self, person: int, other: int) -> bool:
        """Whether `person` could take the share of `other`, and so might envy it."""
        people, share = self.setup.people, self.shares[other]
        if person == other:
            return True
        if people[person].keeps or people[other].keeps:
            return False
        must_share = people[person].heads > 1 and self._sleepers[share.room] > 1
        return share.room is None or (self.setup.can_take(person, share.room) and not must_share)

    @property
    def all_comparable(self) -> bool:
        """Whether everyone bid for every share, and could take it."""
        people = range(len(self.shares))
        everyone_bid = self.basis == "bids" and not self.absent and not self.setup.has_keepers
        return everyone_bid and all(self.can_have(person, other) for person in people for other in people)

    def would_pay(self, person: int, room_part: int) -> int:
        """All that `person` would pay for a place at this price: their common and personal parts go with them."""
        share, parts = self.shares[person], self.setup.personal
        rent = room_part + share.common_part
        if room_part == share.room_part:
            return rent + share.personal_part
        return rent + stopped_part(share.personal_part - share.stopped, rent, parts.least_rents[person], parts.unit)

    def roommates(self, person: int) -> tuple[int, ...]:
        room = self.shares[person].room
        return tuple(
            other
            for other, share in enumerate(self.shares)
            if other != person and room is not None and share.room == room
        )


def placed(setup: Setup, seekers: Mapping[int, tuple[int | None, int, int]]) -> tuple[Share, ...]:
    """Everyone's share, from the room, rent without personal part, and common part of each who keeps no room."""
    rows = (
        seekers.get(index) or (person.room, person.rent or 0, setup.common_parts[index])
        for index, person in enumerate(setup.people)
    )
    shares = [Share(room, (), rent - common, common) for room, rent, common in rows]
    return with_personal_parts(setup, with_whole_rooms(setup, shares))


def with_whole_rooms(setup: Setup, shares: Sequence[Share]) -> tuple[Share, ...]:
    """`shares`, marked where somebody has a room of several beds alone."""
    sleepers = Counter(share.room for share in shares)
    alone = {room for room, count in sleepers.items() if room is not None and count == 1 < setup.rooms[room].beds}
    return tuple(replace(share, whole=True) if share.room in alone else share for share in shares)
