"""What may be entered about a house over time, for pages and API alike. Help texts are the API's reference."""

from django.utils.translation import gettext_lazy as _

from rentsplit.problem import limits
from rentsplit.problem.fields import (
    OPTIONAL,
    Amount,
    Choice,
    Count,
    Day,
    Flag,
    Input,
    Items,
    Name,
    NameOf,
    Text,
    Weight,
)
from rentsplit.problem.schema import BillInput, ExtraInput
from rentsplit.problem.types import BILL_SHARING

from .changes import KINDS

ENTERED = {name: kind for name, kind in KINDS.items() if kind.needs}  # the others come from rounds and proposals
WAYS = ("amount", "head", "percent")
_NOT_NEGATIVE = _("Give zero or more.")


class WeightInput(Input):
    """One person's weight."""

    person = Name()
    weight = Weight(help_text="Such as an income. Null: they pay as if there were no weights.", **OPTIONAL)


class ChangeInput(Input):
    """Something that changes from a day on. Each `kind` takes its own fields, and no others."""

    kind = Choice(
        list(ENTERED),
        help_text=" ".join(
            f"`{name}`: {', '.join([*kind.needs, *(f'optional {field}' for field in kind.takes)])}."
            for name, kind in ENTERED.items()
        ),
    )
    person = Name(help_text="A member's name, or the newcomer's. For `payer`, null is nobody.", **OPTIONAL)
    room = NameOf("rooms", **OPTIONAL)
    first_day = Day(
        help_text="The first on which it holds. For `rent` and `weights`, by default the next period's first.",
        **OPTIONAL,
    )
    last_day = Day(help_text="The last that a leaver pays for, or that somebody is away.", **OPTIONAL)
    heads = Count(1, limits.HEADS, **OPTIONAL)
    rent = Amount(help_text="The house's new rent, or all that a newcomer pays. Default: the room's.", **OPTIONAL)
    common_rent = Amount(0, _NOT_NEGATIVE, help_text="Default: as it is.", **OPTIONAL)
    how = Choice(
        WAYS, help_text="The same `amount` for each bidder (default), per `head`, or the same `percent`.", **OPTIONAL
    )
    name = Name(help_text="A bill's.", **OPTIONAL)
    amount = Amount(0, _NOT_NEGATIVE, help_text="A bill's, for each period. 0 ends it.", **OPTIONAL)
    by = Choice(BILL_SHARING, help_text="How a bill is shared. Default: as it was, or per `head`.", **OPTIONAL)
    payer = Name(help_text="Who pays a bill for all. Default: whoever pays the rent.", **OPTIONAL)
    bills = Items(BillInput(), max_length=limits.BILLS, help_text="All of them, from that day.", **OPTIONAL)
    weights = Items(WeightInput(), max_length=limits.HOUSE_PEOPLE, help_text="Everyone's.", **OPTIONAL)
    by_weight = Count(0, 100, help_text="How much they count, in percent. Default: as it is.", **OPTIONAL)


class MoveInput(Input):
    """A vacant room that you take, at its rent."""

    room = NameOf("rooms")
    first_day = Day()


class RoundInput(Input):
    """A new round. The body may be left out."""

    first_day = Day(help_text="From which its result would hold. Default: the start of the next period.", **OPTIONAL)
    check_up = Flag(help_text="Only ask whether the present rents are fair. Nobody moves.", **OPTIONAL)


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
    returned = Amount(
        0,
        _NOT_NEGATIVE,
        help_text="What came back. After the house's last day, by default all but the `deductions`.",
        **OPTIONAL,
    )
    deductions = Items(DeductionInput(), max_length=limits.EXTRAS, **OPTIONAL)


class FurnitureInput(Input):
    """Things to divide among the people of this house."""

    extras = Items(ExtraInput(), max_length=limits.EXTRAS)
