"""What every kind of change has."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from datetime import date, datetime
from typing import Any, ClassVar, Self, dataclass_transform

from django.utils.translation import gettext as _

from rentsplit.money.currency import Write
from rentsplit.splits.split import Split

from ..household import Household
from ..periods import START
from ..places import noted

KINDS: dict[str, type[Change]] = {}


class Clash(Exception):
    """A change does not fit the house as it is on its day. `field` is the one to correct."""

    def __init__(self, message: str, field: str = "day") -> None:
        super().__init__(message)
        self.message, self.field = message, field
        self.change: Change | None = None


class NoRoom(Clash):
    """Whom a change is about is not in the house on its day."""


@dataclass(frozen=True)
class Words:
    """How the reader of a sentence writes things."""

    amount: Write  # with its period
    day: Callable[[date], str]


@dataclass_transform(frozen_default=True, kw_only_default=True)
@dataclass(frozen=True, kw_only=True)
class Change:
    day: date = START  # the first on which it holds
    member: int | None = None  # whom it is about
    name: str = ""  # theirs, as it is spelled today
    room_name: str = ""
    turn: int = 0  # within its day. A new split ends a turn, since it was made for the house as it then was
    id: int = 0
    replaces: int | None = None  # the id of the change that it corrects
    at: datetime | None = None  # when it came to stand

    kind: ClassVar[str]
    stored: ClassVar[tuple[str, ...]] = ()  # the fields that are stored beside those above, under these keys for good
    needs: ClassVar[tuple[str, ...]] = ()  # the fields of `schema.ChangeInput` that it is entered with
    takes: ClassVar[tuple[str, ...]] = ()  # and those that it may have
    rank: ClassVar[int] = 9  # its place within a turn
    decision: ClassVar[bool] = False  # and no fact
    imposable: ClassVar[bool] = False  # the house cannot refuse to pay for it, so silence must not block it
    asks_its_member: ClassVar[bool] = False  # because it gives them another room or rent
    alters_people: ClassVar[bool] = False  # who has a place, or for how many
    members_only: ClassVar[bool] = False

    def __init_subclass__(cls, kind: str) -> None:
        dataclass(frozen=True, kw_only=True)(cls)
        cls.kind = kind
        KINDS[kind] = cls

    @classmethod
    def needs_dates(cls) -> bool:
        """Whether only a house with a first day can have it. Any other holds there from when it is accepted."""
        return bool({"first_day", "last_day"} & set(cls.needs))

    @classmethod
    def entered(cls, household: Household, **values: Any) -> Self:
        """From what was typed, for the `household` of its day."""
        return cls(**values)

    def applied(self, household: Household) -> Household:
        """Raises `Clash`."""
        return replace(household, split=noted(self.resplit(household.split)))

    def resplit(self, split: Split) -> Split:
        """The effect of a kind that changes only the split."""
        raise NotImplementedError

    def sentence(self, words: Words) -> str:
        raise NotImplementedError

    def headline(self, words: Words) -> str:
        """For a reader who is told beside it what it costs them."""
        return self.sentence(words)

    def check(self, before: Household) -> None:
        """Raises `Clash` for what can be carried out, but is surely a slip. It is asked only of a new change."""

    def corrects(self, earlier: Sequence[Change]) -> Change | None:
        """The one that it takes the place of. Among changes of one day, the later holds anyway."""
        return None

    @property
    def order(self) -> tuple[Any, ...]:
        """It does not depend on the order of entering, but for changes that set the same thing on the same day."""
        return self.day, self.turn, self.rank, self.id

    @property
    def typed_day(self) -> date:
        return self.day

    @property
    def day_field(self) -> str:
        """The one in which `typed_day` was entered."""
        return "first_day" if self.typed_day == self.day else "last_day"

    @property
    def gives_a_room(self) -> bool:
        return False

    @property
    def makes_payer(self) -> bool:
        return False

    def names(self, member: int) -> bool:
        return self.member == member

    def place_in(self, split: Split) -> int:
        """That of the member whom it is about, who must live there on the day that was typed."""
        place, day = split.setup.index_of(self.member or 0), self.typed_day
        if place is None or (person := split.setup.people[place]).vacant:
            raise NoRoom(self.why_absent(None, None))
        if not person.lives_there(day) and day != START:
            raise Clash(self.why_absent(person.first_day, person.last_day))
        return place

    def why_absent(self, first_day: date | None, last_day: date | None) -> str:
        words = {"name": self.name, "day": self.typed_day, "first": first_day, "last": last_day}
        if first_day and self.typed_day < first_day:
            return _("%(name)s arrives on %(first)s, which is after %(day)s. Choose a later day.") % words
        if last_day and self.typed_day > last_day:
            return _("The last day of %(name)s is %(last)s, which is before %(day)s. Choose an earlier day.") % words
        return _("%(name)s has no room here on %(day)s. Choose another day.") % words
