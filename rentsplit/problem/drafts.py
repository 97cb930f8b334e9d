"""A bid in the making. Its amounts go by row id, so that each stays with its room when the house is edited."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

from .types import Bid, Setup

BUDGET = "budget"
PREFER, MORE = "prefer", "more"  # the texts that stand for the amounts of two rooms


@dataclass(frozen=True)
class Slots:
    """The names of a bid's amounts, in the order of the set-up. Forms use them, and drafts are stored under them."""

    rooms: tuple[str, ...]
    whole_rooms: tuple[str, ...]
    extras: tuple[str, ...]

    @classmethod
    def of(cls, setup: Setup) -> Slots:
        return cls(
            tuple(f"room-{room.id}" for room in setup.rooms),
            tuple(f"alone-{room.id}" for room in setup.rooms),
            tuple(f"{'chore' if extra.chore else 'extra'}-{extra.id}" for extra in setup.extras),
        )


@dataclass(frozen=True, repr=False)
class Draft:
    """As secret as a bid. Any amount may be missing."""

    revision: int  # of the house that its owner last saw
    amounts: Mapping[str, int] = field(default_factory=dict)  # by slot
    strain: int | None = None
    texts: Mapping[str, str] = field(default_factory=dict)  # a form's fields as typed, readable or not
    choices: tuple[int, ...] = ()  # the answers to the guide

    @classmethod
    def of(cls, setup: Setup, bid: Bid, revision: int) -> Draft:
        slots = Slots.of(setup)
        amounts = {
            **dict(zip(slots.rooms, bid.rooms, strict=True)),
            **dict(zip(slots.whole_rooms, bid.whole_rooms, strict=False)),  # there may be none
            **dict(zip(slots.extras, bid.extras, strict=True)),
            BUDGET: bid.budget,
        }
        return cls(revision, {slot: amount for slot, amount in amounts.items() if amount is not None}, bid.strain)

    def at(self, slots: Sequence[str]) -> tuple[int | None, ...]:
        return tuple(self.amounts.get(slot) for slot in slots)

    @property
    def budget(self) -> int | None:
        return self.amounts.get(BUDGET)

    def with_rooms(self, setup: Setup, rents: Sequence[int | None]) -> Draft:
        """With these amounts for the rooms, in place of whatever was typed for them."""
        rooms = {slot: rent for slot, rent in zip(Slots.of(setup).rooms, rents, strict=True) if rent is not None}
        texts = {name: text for name, text in self.texts.items() if name not in (*rooms, PREFER, MORE)}
        return replace(self, amounts={**self.amounts, **rooms}, texts=texts)
