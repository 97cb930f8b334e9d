"""A group that is still looking: its flats, what each person says of them, and reading both."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any
from urllib.parse import urlsplit

from django.utils.translation import gettext as _

from rentsplit.money.currency import Currency
from rentsplit.money.errors import BadValue

from . import limits
from .errors import BadInput, refuse
from .fields import OPTIONAL, Amount, Count, CurrencyCode, Flag, Input, Items, Name, Rows, Text, one_for_each
from .reading import DEFAULT_CURRENCY, made_of, read_values
from .schema import RoomInput, StoredRow
from .types import Person, Room, Setup


@dataclass(frozen=True)
class Flat:
    name: str
    rent: int
    rooms: tuple[Room, ...]
    link: str = ""  # to its listing
    id: int = 0  # in a stored shortlist
    gone: bool = False

    def for_group(self, group: Setup) -> Setup:
        """The house that `group` would be here."""
        return replace(group, name=self.name, rent=self.rent, rooms=self.rooms, avoid_negative=True)


@dataclass(frozen=True, repr=False)
class Answer:
    """What one person says of one flat. It is as secret as a bid."""

    worth: int | None  # how much better than its price it is to live there; None for "not there"
    rooms: tuple[int, ...] = ()  # their prices, per bed; none for the starting prices


@dataclass(frozen=True, repr=False)
class Shortlist:
    """A group with everything that its people said."""

    group: Setup  # its people and currency. It has no rooms and no rent
    flats: tuple[Flat, ...]
    answers: Sequence[Sequence[Answer]]  # [person][flat]
    budgets: Sequence[int | None]
    even_out: bool = True


class Link(Text):
    def to_internal_value(self, data: Any) -> str:
        link = super().to_internal_value(data)
        try:
            parts = urlsplit(link)
            if not link or (parts.scheme in ("http", "https") and parts.hostname and " " not in link):
                return link
        except ValueError:
            pass
        raise BadValue(_("Give the whole address of the listing, starting with https://, or leave it out."))


class FlatInput(Input):
    """A flat that the group might take."""

    name = Name()
    rent = Amount(1, _("Type the rent of the whole flat, which is above zero."))
    rooms = Rows(RoomInput(), max_length=limits.FLAT_PLACES)
    link = Link(max_length=limits.LINK_LENGTH, help_text="To its listing.", **OPTIONAL)


class SeekerInput(Input):
    """Somebody who is looking for a flat with the others."""

    name = Name()
    heads = Count(1, limits.HEADS, help_text="2 for a couple that bids as one. Default: 1.", **OPTIONAL)


class AnsweredInput(SeekerInput):
    """A person, with what they say of each of `flats`, in order."""

    worth = Items(
        Amount(allow_null=True),
        "flats",
        help_text="How much better than its price it is to live there, or worse. Null: not there.",
    )
    bids = Items(
        Items(Amount(), max_length=limits.FLAT_PLACES, allow_null=True),
        "flats",
        help_text="For its rooms, in order; per bed. Null or left out: by size, or else even.",
        **OPTIONAL,
    )
    budget = Amount(help_text="The most that they can pay, in any flat.", **OPTIONAL)


class GroupInput(Input):
    """A group, and the flats that it might take."""

    currency = CurrencyCode(help_text="An ISO 4217 code. Default: `USD`.", **OPTIONAL)
    flats = Rows(FlatInput(), max_length=limits.FLATS)
    people = Rows(SeekerInput(), min_length=1, max_length=limits.GROUP_PEOPLE)
    even_out = Flag(help_text="Make it up to those who would do better in another flat. Default: true.", **OPTIONAL)
    prefer_whole = Flag(help_text="Whole currency units where that breaks no promise. Default: false.", **OPTIONAL)


class ShortlistInput(GroupInput):
    """Several flats, with everyone's answers, which are taken as given."""

    people = Rows(AnsweredInput(), min_length=1, max_length=limits.GROUP_PEOPLE)


class StoredSeekerInput(SeekerInput, StoredRow):
    """Somebody on a stored shortlist."""


class PeopleInput(Input):
    """Everyone who is looking."""

    people = Rows(StoredSeekerInput(), min_length=1, max_length=limits.GROUP_PEOPLE)


class FlatAnswerInput(Input):
    """What one person says of one flat."""

    flat = Count(1, help_text="Its id.")
    worth = Amount(allow_null=True, help_text="How much better than its price it is, or worse. Null: not there.")
    bids = Items(Amount(), max_length=limits.FLAT_PLACES, help_text="For its rooms, in order; per bed.", **OPTIONAL)

    def to_internal_value(self, data: Any) -> Any:
        if isinstance(data, Mapping) and "worth" not in data:  # it must not pass for "not there"
            raise BadValue(_("Give the flat’s worth: an amount, or null for “not there”."))
        return super().to_internal_value(data)


class AnswersInput(Input):
    """What one person says of some flats."""

    answers = Items(FlatAnswerInput(), max_length=limits.FLATS)
    budget = Amount(help_text="The most that they can pay. Left out, it stays as it is; null ends it.", **OPTIONAL)


def read_shortlist(data: object) -> Shortlist:
    values = read_values(ShortlistInput, data)
    group, flats = group_of(values)
    answers = [
        [
            Answer(worth, bids or ())
            for worth, bids in zip(row["worth"], row.get("bids", [()] * len(flats)), strict=True)
        ]
        for row in values["people"]
    ]
    refuse(
        (f"people.{person}.bids.{at}", message)
        for person, row in enumerate(answers)
        for at, (flat, answer) in enumerate(zip(flats, row, strict=True))
        if (message := _wrong_length(flat, answer))
    )
    budgets = [row.get("budget") for row in values["people"]]
    return Shortlist(group, flats, answers, budgets, values.get("even_out", True))


def group_of(values: Mapping[str, Any]) -> tuple[Setup, tuple[Flat, ...]]:
    """From what `GroupInput` read."""
    if not values["flats"]:
        raise BadInput.at("flats", _("Add at least one flat."))
    people = tuple(made_of(Person, row) for row in values["people"])
    defaults = {"currency": Currency.of(DEFAULT_CURRENCY), "rent": 0, "rooms": ()}
    return made_of(Setup, {**defaults, **values, "people": people}), tuple(map(_flat, values["flats"]))


def read_flat(group: Setup, data: object) -> Flat:
    return _flat(read_values(FlatInput, data, setup=group))


def _flat(values: Mapping[str, Any]) -> Flat:
    rooms = tuple(made_of(Room, row) for row in values["rooms"])
    return Flat(values["name"], values["rent"], rooms, values.get("link", ""))


def read_people(data: object) -> list[Person]:
    return [made_of(Person, row) for row in read_values(PeopleInput, data)["people"]]


def read_answers(
    group: Setup, flats: Sequence[Flat], data: Any, budget: int | None
) -> tuple[dict[int, Answer], int | None]:
    """By the flats' ids, and the budget, which stays `budget` unless `data` speaks of it."""
    values, by_id, found = read_values(AnswersInput, data, setup=group), {one.id: one for one in flats}, {}
    for at, row in enumerate(values["answers"]):
        if row["flat"] not in by_id or row["flat"] in found:
            raise BadInput.at(f"answers.{at}.flat", _("Give the id of a flat on the list, and each only once."))
        answer = found[row["flat"]] = Answer(row["worth"], row.get("bids", ()))
        if message := _wrong_length(by_id[row["flat"]], answer):
            raise BadInput.at(f"answers.{at}.bids", message)
    return found, values.get("budget") if "budget" in data else budget


def _wrong_length(flat: Flat, answer: Answer) -> str:
    return one_for_each("rooms", len(flat.rooms)) if answer.rooms and len(answer.rooms) != len(flat.rooms) else ""
