"""A set-up, a bid and a list of shares, declared once for pages, API and command line.

A field has the name of its attribute in `types`, where its default is. Docstrings and help texts are the API's
reference.
"""

from collections.abc import Mapping
from itertools import chain, count
from typing import Any

from django.utils.translation import gettext_lazy as _

from allocation_engine import RULES

from . import limits
from .fields import (
    OPTIONAL,
    Amount,
    Choice,
    Count,
    CurrencyCode,
    Day,
    Flag,
    Input,
    Items,
    Measure,
    Name,
    NameOf,
    Percents,
    Rows,
    Text,
    Weight,
)
from .names import name_key
from .types import BILL_SHARING, PERIODS, SIZE_UNITS

_NO_ROOMS = "None to divide only `extras`, or for people with a `weight` who share one room and do not bid."


class RoomInput(Input):
    """A room. With several beds, bids and limits are per bed."""

    name = Name()
    note = Text(max_length=limits.NOTE_LENGTH, help_text="Such as “faces the street”.", **OPTIONAL)
    beds = Count(1, limits.SOLVE_PLACES, help_text="Default: 1.", **OPTIONAL)
    min_rent = Amount(**OPTIONAL)
    max_rent = Amount(**OPTIONAL)
    size = Measure(0, limits.SIZE, help_text="Its area, in any one unit.", **OPTIONAL)
    adjust = Measure(-100, limits.PERCENT, help_text="A percentage for its features. Default: 0.", **OPTIONAL)
    features = Items(
        Text(max_length=limits.FEATURE_LENGTH),
        max_length=limits.FEATURES,
        help_text="What was ticked in the form. Only `adjust` counts.",
        **OPTIONAL,
    )


class ExtraInput(Input):
    """Something besides a room that goes to one person: parking, a cellar, the cleaning, an heirloom."""

    name = Name()
    chore = Flag(help_text="Pages ask what one would want for doing it. Its bid is the negative of that.", **OPTIONAL)


class PersonInput(Input):
    name = Name(help_text="Required, unless the place is `vacant`.", **OPTIONAL)
    heads = Count(1, limits.HEADS, help_text="2 for a couple that bids as one. Default: 1.", **OPTIONAL)
    cannot_take = Items(
        NameOf("rooms"), max_length=limits.SOLVE_PLACES, help_text="Names of rooms. `bids` hold null there.", **OPTIONAL
    )
    room = NameOf("rooms", help_text="The room that they have. Without `rent`, all need one, and stay put.", **OPTIONAL)
    rent = Amount(help_text="With `room`: they keep it, pay this in all, and do not bid.", **OPTIONAL)
    first_day = Day(help_text="Of their stay, if that is shorter than the house's.", **OPTIONAL)
    last_day = Day(**OPTIONAL)
    vacant = Flag(help_text="A housemate who is not yet found. Default: false.", **OPTIONAL)
    weight = Weight(help_text="Such as an income. Only the proportions are kept, in millionths.", **OPTIONAL)
    personal = Amount(help_text="How much more they pay than another would in their place, or less.", **OPTIONAL)
    personal_reason = Text(max_length=limits.NAME_LENGTH, help_text="Of `personal`, such as “the dog”.", **OPTIONAL)

    def to_internal_value(self, data: Any) -> Any:
        if isinstance(data, Mapping) and data.get("name") in (None, ""):
            data = {**data, "name": self._stand_in() if data.get("vacant") is True else ""}
        return super().to_internal_value(data)

    def _stand_in(self) -> str:
        names = self.context["people"]
        taken = {name_key(name[: 20 * limits.NAME_LENGTH]) for name in names if isinstance(name, str)}
        numbered = (_("New housemate %(number)d") % {"number": number} for number in count(2))
        name = next(name for name in chain([str(_("New housemate"))], numbered) if name_key(name) not in taken)
        names[next(at for at, given in enumerate(names) if given in (None, ""))] = name
        return name


class BillInput(Input):
    """A fixed sum that comes with each period's rent."""

    name = Name()
    amount = Amount(0, _("A bill cannot be below zero. Raise it, or remove it."))
    by = Choice(
        BILL_SHARING, help_text="Per `head` (default), by `use`, which spares who is away, or by `rent`.", **OPTIONAL
    )
    payer = Text(max_length=limits.NAME_LENGTH, help_text="The name of whoever pays it for all.", **OPTIONAL)


class BidInput(Input):
    """The rents at which one person would be equally happy in any room."""

    bids = Items(
        Amount(allow_null=True),
        "rooms",
        help_text="One for each of `rooms`, in order; per bed. Null for a room that is ruled out or kept.",
        **OPTIONAL,
    )
    whole_room_bids = Items(
        Amount(allow_null=True),
        "rooms",
        help_text="For having a room of several beds alone; null elsewhere. Default: the bid per bed.",
        **OPTIONAL,
    )
    extra_bids = Items(Amount(), "extras", help_text="One for each of `extras`; negative for a chore.", **OPTIONAL)
    budget = Amount(help_text="The most that they can pay in all.", **OPTIONAL)
    strain = Count(
        1, limits.STRAIN, help_text="Makes `budget` soft: each unit over it hurts so many times.", **OPTIONAL
    )


class BidderInput(PersonInput, BidInput):
    """A person with their bid."""


class CountsInput(Input):
    """How many extras each person takes."""

    min = Count(0, limits.EXTRAS, source="extras_min", help_text="Default: 0.", **OPTIONAL)
    max = Count(0, limits.EXTRAS, source="extras_max", help_text="Default: any number.", **OPTIONAL)


class ProblemInput(Input):
    """A house with everyone's bids, which are taken as given."""

    currency = CurrencyCode(help_text="An ISO 4217 code. Default: `USD`.", **OPTIONAL)
    rent = Amount(help_text="The total to pay. Negative for a sum to share out.")
    rooms = Rows(RoomInput(), max_length=limits.SOLVE_PLACES, help_text=_NO_ROOMS, **OPTIONAL)
    extras = Rows(ExtraInput(), max_length=limits.EXTRAS, **OPTIONAL)
    people = Rows(BidderInput(), min_length=1, max_length=limits.SOLVE_PEOPLE)
    name = Text(max_length=limits.NAME_LENGTH, help_text="Of the house.", **OPTIONAL)
    rule = Choice(list(RULES), help_text="Default: `maximin`. `GET rules/` describes them.", **OPTIONAL)
    favourite = NameOf("people", help_text="A person's name, for a rule that favours one.", **OPTIONAL)
    extras_each = CountsInput(source="*", **OPTIONAL)
    common_rent = Amount(
        0,
        _("The common part cannot be below zero. Raise it, or leave it out."),
        help_text="The part of the rent that is split per head. Default: 0.",
        **OPTIONAL,
    )
    max_compensation = Amount(
        0,
        _("Give zero or more: it is the most that anyone may be paid."),
        help_text="The most that anyone may be paid.",
        **OPTIONAL,
    )
    avoid_negative = Flag(help_text="Pay nobody, if that can be helped. Default: true if there is rent.", **OPTIONAL)
    round_to = Amount(
        1,
        _("Give an amount above zero, such as 1 or 5, or leave it out."),
        help_text="Rents come in steps of this size.",
        **OPTIONAL,
    )
    free_bids = Flag(help_text="In a stored house, bids need not add up to `bid_total`. Default: false.", **OPTIONAL)
    prefer_whole = Flag(help_text="Whole currency units where that breaks no promise. Default: false.", **OPTIONAL)
    home_size = Measure(0, limits.SIZE, help_text="The whole home's area, in the unit of the rooms.", **OPTIONAL)
    size_unit = Choice(SIZE_UNITS, help_text="For showing sizes.", **OPTIONAL)
    feature_percents = Percents(help_text="What each feature adds to `adjust` in the form.", **OPTIONAL)
    period = Choice(PERIODS, help_text="Default: `month`. A `stay` is one period, whose days are nights.", **OPTIONAL)
    periods_from = Day(help_text="Any day on which a period begins. Default: `first_day`.", **OPTIONAL)
    first_day = Day(**OPTIONAL)
    last_day = Day(**OPTIONAL)
    bills = Items(BillInput(), max_length=limits.BILLS, **OPTIONAL)
    deposit = Amount(0, _("A deposit cannot be below zero. Raise it, or leave it out."), **OPTIONAL)
    pay_to = Text(max_length=limits.NOTE_LENGTH, help_text="Whom the rent is paid to.", **OPTIONAL)
    due_day = Count(1, 31, help_text="The day of the period by which rent is due.", **OPTIONAL)
    bid_by = Day(help_text="The day by which everyone should have bid.", **OPTIONAL)
    by_weight = Count(0, 100, help_text="How much each `weight` counts, in percent. Default: 100.", **OPTIONAL)


class StoredRow(Input):
    id = Count(1, help_text="In an edit, the row that it replaces. Default: that of its name.", **OPTIONAL)


class HouseRoomInput(RoomInput, StoredRow):
    """A room of a stored house. With several beds, bids and limits are per bed."""


class HouseExtraInput(ExtraInput, StoredRow):
    """An extra of a stored house: parking, a cellar, the cleaning, an heirloom."""


class HousePersonInput(PersonInput, StoredRow):
    """A member of a stored house."""


class HouseInput(ProblemInput):
    """A house without bids and budgets."""

    rooms = Rows(HouseRoomInput(), max_length=limits.HOUSE_PLACES, help_text=_NO_ROOMS, **OPTIONAL)
    extras = Rows(HouseExtraInput(), max_length=limits.EXTRAS, **OPTIONAL)
    people = Rows(HousePersonInput(), min_length=1, max_length=limits.HOUSE_PEOPLE)


class NewcomerInput(Input):
    """Whoever was found for a vacant place."""

    name = Name()
    first_day = Day(help_text="Default: the house's first day, or today if that has passed.", **OPTIONAL)


class ShareInput(Input):
    """What one person gets and pays."""

    person = NameOf("people", min_length=1)
    room = NameOf("rooms", help_text="Left out of a proposal: the one that they have.", **OPTIONAL)
    extras = Items(NameOf("extras"), max_length=limits.EXTRAS, help_text="Likewise.", **OPTIONAL)
    rent = Amount(help_text="Everything that they pay, common and personal parts included.")


class AdjustmentInput(Input):
    """A split made by hand."""

    shares = Items(ShareInput(), min_length=1, help_text="One for each person.")
    first_day = Day(help_text="Default: the start of the next period.", **OPTIONAL)
