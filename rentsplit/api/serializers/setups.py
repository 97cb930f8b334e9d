"""Set-ups and tables of bids going in, and set-ups coming out."""

from allocation_engine import RULES
from rentsplit.problem import limits

from .fields import (
    OPTIONAL,
    Shape,
    amount,
    amount_input,
    flag,
    list_of,
    name_input,
    nested,
    number,
    one_of,
    text,
)

_ROW_ID = "In an edit, the row that this one replaces. Without it, the row of the same name, if there is one."


class RoomInput(Shape):
    """A room. With several beds, bids and limits are per bed."""

    name = name_input()
    note = text("Such as “12 m², faces the street”.", max_length=limits.NOTE_LENGTH, **OPTIONAL)
    beds = number("Default: 1.", min_value=1, max_value=limits.SOLVE_PLACES, **OPTIONAL)
    min_rent = amount_input(**OPTIONAL)
    max_rent = amount_input(**OPTIONAL)


class ExtraInput(Shape):
    """Something besides a room that goes to one person: parking, a cellar, the cleaning, an heirloom."""

    name = name_input()
    chore = flag("Pages then ask what one would want for doing it. Here its bid is the negative of that.", **OPTIONAL)


class PersonInput(Shape):
    name = name_input()
    heads = number("2 for a couple that bids as one. Default: 1.", min_value=1, max_value=limits.HEADS, **OPTIONAL)


class BidInput(Shape):
    """The rents at which one person would be equally happy in any room."""

    bids = list_of(amount_input(), "One for each of `rooms`, in order; per bed. Required if there are any.", **OPTIONAL)
    extra_bids = list_of(amount_input(), "One for each of `extras`, in order; negative for a chore.", **OPTIONAL)
    budget = amount_input("The most that they can pay in all.", **OPTIONAL)


class BidderInput(PersonInput, BidInput):
    """A person with their bid."""


class CountsInput(Shape):
    """How many extras each person takes."""

    min = number("Default: 0.", min_value=0, max_value=limits.EXTRAS, **OPTIONAL)
    max = number("Default: any number.", min_value=0, max_value=limits.EXTRAS, **OPTIONAL)


class ProblemInput(Shape):
    """A house with everyone's bids, which are taken as given."""

    rent = amount_input("The total to pay. Negative for a sum to share out.")
    rooms = list_of(RoomInput(), "Empty to divide only `extras`.", max_length=limits.SOLVE_PLACES)
    people = list_of(BidderInput(), min_length=1, max_length=limits.SOLVE_PEOPLE)
    currency = text("An ISO 4217 code. Default: `USD`.", **OPTIONAL)
    rule = one_of(RULES, "Default: `maximin`. `GET rules/` describes them.", **OPTIONAL)
    extras = list_of(ExtraInput(), max_length=limits.EXTRAS, **OPTIONAL)
    extras_each = nested(CountsInput, **OPTIONAL)
    common_rent = amount_input("The part of the rent that is split per head. Default: 0.", **OPTIONAL)
    max_compensation = amount_input("The most that anyone may be paid.", **OPTIONAL)
    avoid_negative = flag("Pay nobody, if that can be helped. Default: true where there is rent to pay.", **OPTIONAL)
    favourite = text("A person's name, for a rule that favours one.", **OPTIONAL)
    round_to = amount_input("Rents come in steps of this size.", **OPTIONAL)
    name = text("Of the house.", max_length=limits.NAME_LENGTH, **OPTIONAL)
    free_bids = flag("In a stored house, bids need not add up to `bid_total`. Default: false.", **OPTIONAL)


class HouseRoomInput(RoomInput):
    """A room of a stored house. With several beds, bids and limits are per bed."""

    id = number(_ROW_ID, min_value=1, **OPTIONAL)


class HouseExtraInput(ExtraInput):
    """An extra of a stored house: parking, a cellar, the cleaning, an heirloom."""

    id = number(_ROW_ID, min_value=1, **OPTIONAL)


class HousePersonInput(PersonInput):
    """A seat in a stored house."""

    id = number(_ROW_ID, min_value=1, **OPTIONAL)


class HouseInput(ProblemInput):
    """A house without bids and budgets."""

    rooms = list_of(HouseRoomInput(), "Empty to divide only `extras`.", max_length=limits.HOUSE_PLACES)
    people = list_of(HousePersonInput(), min_length=1, max_length=limits.HOUSE_PEOPLE)
    extras = list_of(HouseExtraInput(), max_length=limits.EXTRAS, **OPTIONAL)


class EditInput(HouseInput):
    """A house as it should be."""

    restart = flag("Allow an edit that starts a new round. Default: false.", **OPTIONAL)


class Room(Shape):
    """A room. Its limits are per bed."""

    id = number()
    name = text()
    note = text()
    beds = number()
    min_rent = amount(allow_null=True)
    max_rent = amount(allow_null=True)


class Extra(Shape):
    """Something besides a room that goes to one person."""

    id = number()
    name = text()
    chore = flag()


class Person(Shape):
    """One bidder."""

    id = number()
    name = text()
    heads = number()


class Counts(Shape):
    """How many extras each person takes."""

    min = number()
    max = number(allow_null=True)


class Setup(Shape):
    """Everything about a house that is not secret, in the form that an edit takes."""

    name = text()
    rent = amount()
    currency = text()
    rule = one_of(RULES)
    rooms = list_of(Room())
    people = list_of(Person())
    extras = list_of(Extra())
    extras_each = nested(Counts)
    common_rent = amount()
    max_compensation = amount(allow_null=True)
    avoid_negative = flag()
    favourite = text(allow_null=True)
    round_to = amount(allow_null=True)
    free_bids = flag()
