"""What may be entered about a house over time, for pages and API alike. Help texts are the API's reference."""

from django.utils.translation import gettext_lazy as _

from rentsplit.problem import limits
from rentsplit.problem.fields import OPTIONAL, Amount, Choice, Count, Day, Input, Items, Name, NameOf, Text
from rentsplit.problem.schema import BillInput, ExtraInput

# For each kind of change, the fields that it needs and those that it may have.
CHANGE_FIELDS = {
    "leave": (("person", "last_day"), ()),
    "arrive": (("person", "room", "first_day"), ("heads", "rent")),
    "move": (("person", "room", "first_day"), ()),
    "heads": (("person", "heads", "first_day"), ("common_rent",)),
    "rent": (("rent", "first_day"), ("how",)),
    "bills": (("bills", "first_day"), ()),
}
WAYS = ("amount", "head", "percent")
_NOT_NEGATIVE = _("Give zero or more.")


class ChangeInput(Input):
    """Something that changes from a day on. Each `kind` takes its own fields, and no others."""

    kind = Choice(
        list(CHANGE_FIELDS),
        help_text=" ".join(
            f"`{kind}`: {', '.join([*needed, *(f'optional {name}' for name in optional)])}."
            for kind, (needed, optional) in CHANGE_FIELDS.items()
        ),
    )
    person = Name(help_text="A member's name, or the newcomer's.", **OPTIONAL)
    room = NameOf("rooms", **OPTIONAL)
    first_day = Day(help_text="The first on which it holds.", **OPTIONAL)
    last_day = Day(help_text="The last that the leaver pays for.", **OPTIONAL)
    heads = Count(1, limits.HEADS, **OPTIONAL)
    rent = Amount(help_text="The house's new rent, or all that a newcomer pays. Default: the room's.", **OPTIONAL)
    common_rent = Amount(0, _NOT_NEGATIVE, help_text="Default: as it is.", **OPTIONAL)
    how = Choice(
        WAYS, help_text="The same `amount` for each bidder (default), per `head`, or the same `percent`.", **OPTIONAL
    )
    bills = Items(BillInput(), max_length=limits.BILLS, help_text="All of them, from that day.", **OPTIONAL)


class MoveInput(Input):
    """A vacant room that you take, at its rent."""

    room = NameOf("rooms")
    first_day = Day()


class DayInput(Input):
    day = Day(**OPTIONAL)


class PaidInput(Input):
    """What one person put into the deposit."""

    person = Name()
    amount = Amount(0, _NOT_NEGATIVE)


class DeductionInput(Input):
    """Something that was kept back."""

    amount = Amount(1, _("Give an amount above zero, or remove this deduction."))
    note = Text(max_length=limits.NOTE_LENGTH, **OPTIONAL)
    person = Text(max_length=limits.NAME_LENGTH, help_text="Whose it is. Default: everyone's, by stake.", **OPTIONAL)


class DepositInput(Input):
    """All that is known of the deposit beyond its sum. What is left out is cleared."""

    paid = Items(
        PaidInput(),
        max_length=limits.HOUSE_PEOPLE,
        help_text="By those of the first day, as really paid. Default: in proportion to their rents.",
        **OPTIONAL,
    )
    returned = Amount(0, _NOT_NEGATIVE, help_text="What came back. Default: all but the `deductions`.", **OPTIONAL)
    deductions = Items(DeductionInput(), max_length=limits.EXTRAS, **OPTIONAL)


class FurnitureInput(Input):
    """Things to divide among the people of this house."""

    extras = Items(ExtraInput(), max_length=limits.EXTRAS)
