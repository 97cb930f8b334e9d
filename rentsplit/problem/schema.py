"""A set-up, a bid and a list of shares, declared once for pages, API and command line.

A field has the name of its attribute in `types`, where its default is. Docstrings and help texts are the API's
reference.
"""

from django.utils.translation import gettext_lazy as _

from allocation_engine import RULES

from . import limits
from .fields import OPTIONAL, Amount, Choice, Count, CurrencyCode, Flag, Input, Items, Name, NameOf, Rows, Text


class RoomInput(Input):
    """A room. With several beds, bids and limits are per bed."""

    name = Name()
    note = Text(max_length=limits.NOTE_LENGTH, help_text="Such as “faces the street”.", **OPTIONAL)
    beds = Count(1, limits.SOLVE_PLACES, help_text="Default: 1.", **OPTIONAL)
    min_rent = Amount(**OPTIONAL)
    max_rent = Amount(**OPTIONAL)


class ExtraInput(Input):
    """Something besides a room that goes to one person: parking, a cellar, the cleaning, an heirloom."""

    name = Name()
    chore = Flag(help_text="Pages ask what one would want for doing it. Its bid is the negative of that.", **OPTIONAL)


class PersonInput(Input):
    name = Name()
    heads = Count(1, limits.HEADS, help_text="2 for a couple that bids as one. Default: 1.", **OPTIONAL)


class BidInput(Input):
    """The rents at which one person would be equally happy in any room."""

    bids = Items(Amount(), "rooms", help_text="One for each of `rooms`, in order; per bed.", **OPTIONAL)
    extra_bids = Items(Amount(), "extras", help_text="One for each of `extras`; negative for a chore.", **OPTIONAL)
    budget = Amount(help_text="The most that they can pay in all.", **OPTIONAL)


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
    rooms = Rows(RoomInput(), max_length=limits.SOLVE_PLACES, help_text="Empty to divide only `extras`.")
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

    rooms = Rows(HouseRoomInput(), max_length=limits.HOUSE_PLACES, help_text="Empty to divide only `extras`.")
    extras = Rows(HouseExtraInput(), max_length=limits.EXTRAS, **OPTIONAL)
    people = Rows(HousePersonInput(), min_length=1, max_length=limits.HOUSE_PEOPLE)


class ShareInput(Input):
    """What one person gets and pays."""

    person = NameOf("people", min_length=1)
    room = NameOf("rooms", help_text="Left out of a proposal: the one that they have.", **OPTIONAL)
    extras = Items(NameOf("extras"), max_length=limits.EXTRAS, help_text="Likewise.", **OPTIONAL)
    rent = Amount(help_text="Everything that they pay, common part included.")


class AdjustmentInput(Input):
    """A split made by hand."""

    shares = Items(ShareInput(), min_length=1, help_text="One for each person.")
