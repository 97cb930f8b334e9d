"""Who has what at what rent."""

from dataclasses import dataclass

from rentsplit.problem.types import Setup, Share


@dataclass(frozen=True)
class Split:
    """A split with names: a share per person, in the order of the set-up. It holds no bid."""

    setup: Setup
    shares: tuple[Share, ...]
    max_envy: int | None = 0  # None for rents chosen by hand: it would say how they look to somebody else
    limits_bind: bool = False
    claim_holds: bool = True
    rounded_up: tuple[int, ...] = ()  # the people who pay more than their exact share
    rounded_down: tuple[int, ...] = ()

    @property
    def by_hand(self) -> bool:
        return self.max_envy is None

    @property
    def total(self) -> int:
        return sum(share.rent for share in self.shares)

    @property
    def surplus(self) -> int:
        """What the shares bring in above the rent; negative for a shortfall."""
        return self.total - self.setup.rent

    @property
    def empty_beds(self) -> dict[int, int]:
        """Beds that nobody takes, by room."""
        left = {index: room.beds for index, room in enumerate(self.setup.rooms)}
        for share in self.shares:
            if share.room is not None:
                left[share.room] -= 1
        return {room: beds for room, beds in left.items() if beds}

    def roommates(self, person: int) -> tuple[int, ...]:
        room = self.shares[person].room
        return tuple(
            other
            for other, share in enumerate(self.shares)
            if other != person and room is not None and share.room == room
        )
