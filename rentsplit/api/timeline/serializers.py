"""A house over time: changes, statements and the deposit. None holds a bid."""

from rentsplit.tenancy.changes import KINDS

from ..serializers.fields import Shape, amount, day, flag, list_of, nested, number, one_of, text
from ..serializers.splits import Share


class Debt(Shape):
    """What somebody would owe a payer."""

    person = text()
    to = text()
    amount = amount()


class ChangeOutlook(Shape):
    """What a change does."""

    asked = list_of(text(), "Those whose yes it needs, on whatever day it changes their room or rent.")
    unasked = list_of(text(), "Any others whose rent it changes: nobody.")
    debts = list_of(Debt(), "For a change of payer from a past day: what the due days since then make.")
    text = text()
    before = list_of(Share(), "The shares on the day that it takes effect, without it.")
    after = list_of(Share(), "And with it.")
    needs_everyone = flag("It stands only once those in `asked` have accepted it.")
    alters_from = day("The first day of the earliest finished period whose statement it alters.", allow_null=True)


class MadeChange(ChangeOutlook):
    """A change that stands, or is proposed."""

    id = number()
    proposal = number("The id to answer, or null if it stands at once.", allow_null=True)
    invitation = text("A newcomer's, for `POST invitation/`. Shown this once.", allow_null=True)
    url = text("The page that accepts it.", allow_null=True)


class Change(Shape):
    """A dated change."""

    id = number()
    kind = one_of(KINDS)
    first_day = day("The first on which it holds: for `leave`, the day after the last.")
    text = text()
    stands = flag("False while it is proposed.")


class Stint(Shape):
    """Days in one room at one rent."""

    room = text()
    first_day = day()
    last_day = day("Null if no end is known.", allow_null=True)
    rent = amount("For a whole period.")


class BillPart(Shape):
    """One person's part of a bill."""

    name = text()
    amount = amount()


class StatementLine(Shape):
    """What one person owes. `rent`, `empty_rooms` and `bills` add up to `total`."""

    person = text()
    total = amount()
    rent = amount("Their own share, for the days that they were there.")
    empty_rooms = amount("Their part of what empty rooms leave unpaid.")
    bills = list_of(BillPart())
    days = number()
    stints = list_of(Stint())


class Statement(Shape):
    """Who owes what for one period."""

    first_day = day()
    last_day = day("The house's own, if that comes first.")
    days = number("Of the whole period. For a stay, they are nights.")
    currency = text()
    total = amount("The sum of the lines.")
    lines = list_of(StatementLine(), "Somebody who has left gets only their own.")
    message = text("The same, for a group chat.")


class Residence(Shape):
    """Where one person lived."""

    person = text()
    stints = list_of(Stint())


class PersonsAmount(Shape):
    """An amount of one person's."""

    person = text()
    amount = amount()


class Vacancy(Shape):
    """A place that nobody has once every change has taken effect."""

    room = text()
    rent = amount()
    first_day = day()
    advert = text("A notice to copy.")
    empty_day = list_of(PersonsAmount(), "What each day that it stays empty costs each of the others.")


class Timeline(Shape):
    """Who lived where, what changed, and what is free."""

    people = list_of(Residence())
    changes = list_of(Change())
    vacancies = list_of(Vacancy())
    earlier = day("Send it as `day` for the page before this one. Null if there is none.", allow_null=True)


class Stake(PersonsAmount):
    """One person's part of the deposit."""

    left = flag("They have left, and nobody has bought them out yet.")


class BuyOut(Shape):
    """A newcomer pays a leaver their stake."""

    day = day()
    buyer = text()
    seller = text()
    amount = amount()
    paid = flag("Whether it was ticked as paid.")


class Deduction(Shape):
    """Something that was kept back."""

    amount = amount()
    note = text()
    person = text("Null if it is everyone's.", allow_null=True)


class Payout(Shape):
    """What one person gets back: `stake` less `general` less `own`."""

    person = text()
    stake = amount()
    general = amount("Their part, by stake, of what was kept back from all.")
    own = amount()
    total = amount("Negative if they owe.")
    paid = flag("Whether it was ticked as paid.")


class Furniture(Shape):
    """The house in which the furniture is divided."""

    id = text()
    join_token = text()


class Deposit(Shape):
    """Whose the deposit is, and who gets what back. Somebody who has left gets only their own part."""

    deposit = amount()
    as_paid = flag("`paid` was entered, and does not go by rent.")
    paid = list_of(PersonsAmount(), "The stakes of the first day.")
    buy_outs = list_of(BuyOut())
    stakes = list_of(Stake(), "Once every change has taken effect.")
    returned = amount(allow_null=True)
    deductions = list_of(Deduction())
    payouts = list_of(Payout(), "They add up to `returned`, or until that is known to all but any `deductions`.")
    furniture = nested(Furniture, allow_null=True)
