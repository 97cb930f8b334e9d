"""What the routes of the house's money answer."""

from typing import Any

from rentsplit.problem.types import BILL_SHARING

from ..serializers.fields import Shape, amount, day, flag, moment, nested, number, one_of, text
from ..timeline.serializers import PersonsAmount


class EntryPart(PersonsAmount):
    """What one person bears of an entry."""


class MoneyEntry(Shape):
    """An expense, a payment, or a rent or fixed bill that posted itself."""

    id = number("Null for what posted itself.", allow_null=True)
    kind = one_of(["expense", "payment", "rent", "bill"])
    name = text()
    amount = amount()
    payer = text()
    to = text("Who got a payment.", allow_null=True)
    first_day = day("Of those that an expense covers.", allow_null=True)
    last_day = day(allow_null=True)
    day = day("From which it counts.")
    parts = nested(EntryPart, "As they are now. A leaver gets their own.", many=True)
    entered_by = text("Null for the manage link, and for what posted itself.", allow_null=True)
    removed = flag()


class EntryEdit(Shape):
    """Something that was done to an entry."""

    by = text("Null for the manage link.", allow_null=True)
    at = moment()
    did = text("The kind of its event.")


class EntryRun(Shape):
    """Days of an expense on which the same people count."""

    first_day = day()
    last_day = day()
    people = nested(EntryPart, "Each one's part for these days, to the nearest minor unit.", many=True)


class WholeEntry(MoneyEntry):
    """An expense or a payment, with its working and what was done to it."""

    by = one_of(BILL_SHARING)
    working = nested(EntryRun, "Empty if it was split by `parts`.", many=True)
    edits = nested(EntryEdit, "The latest, oldest first.", many=True)
    revision = number()


class Entries(Shape):
    """A page of entries, the latest first."""

    entries = nested(MoneyEntry, many=True)
    before = text("Send it back for the next page. Null on the last.", allow_null=True)


class Balance(Shape):
    """What one person is owed."""

    person = text()
    amount = amount("Negative if they owe.")


class Transfer(Shape):
    """One step of settling up."""

    to = text()
    amount = amount()

    def get_fields(self) -> dict[str, Any]:
        return {"from": text(), **super().get_fields()}


class MonthCost(Shape):
    """What the house cost in one month."""

    first_day = day()
    fixed = amount("The rent and fixed bills.")
    expenses = amount()


class Balances(Shape):
    """Who is owed what on a day, and the fewest transfers that settle it."""

    week_ahead = day("The `day` that the pages show, so that it includes a rent that is about to fall due.")
    day = day()
    balances = nested(Balance, many=True)
    transfers = nested(Transfer, many=True)
    months = nested(MonthCost, "The last six, up to today's. Empty for a leaver.", many=True)


class PayDetails(Shape):
    """How one person wants to be paid."""

    person = text()
    link = text()
    iban = text()
    holder = text()
    text = text()


class AllPayDetails(Shape):
    """The payment details that you may see."""

    details = nested(PayDetails, many=True)
