"""Splits, as `formats.answers` gives them. None holds a bid."""

from allocation_engine import RULES

from .fields import Shape, amount, flag, list_of, nested, number, one_of, text


class Share(Shape):
    """What one person gets and pays."""

    person = text()
    room = text("Null where there are no rooms.", allow_null=True)
    extras = list_of(text())
    rent = amount("Everything that they pay, common part included. Negative if they are paid.")


class EmptyPlace(Shape):
    """Beds that nobody takes."""

    room = text()
    beds = number()


class Parts(Shape):
    """The two parts of one person's rent."""

    person = text()
    room_part = amount("For the room and extras.")
    common_part = amount()


class Shares(Shape):
    """Who gets what at what rent, with no word on how it looks to anyone."""

    currency = text()
    rent = amount()
    total = amount("The sum of the shares.")
    shares = list_of(Share(), "In the order of `people`.")
    empty_places = list_of(EmptyPlace())
    parts = list_of(Parts(), "Only where there is a common part.", required=False)


class SplitSerializer(Shares):
    """Who gets what at what rent, and what can be promised about it."""

    rule = one_of(RULES)
    surplus = amount("`total` less `rent`. Zero, but under a rule that is not `balanced`; negative for a shortfall.")
    max_envy = amount("The most that anyone prefers another share by. Null for rents set by hand.", allow_null=True)
    guarantee = text("The promise that holds for this split.")
    warnings = list_of(text(), "What a reader should know beside the shares.")


class Rule(Shape):
    """A way to choose the rents."""

    id = one_of(RULES)
    name = text()
    summary = text("One sentence for a housemate.")
    source = text("Where it was published.")
    is_default = flag()
    balanced = flag("Whether the shares add up to the rent.")
    needs_favourite = flag()
    max_people = number("Null where only the general limit holds.", allow_null=True)


class Option(Shape):
    """A share as it looks to the reader. Its amounts leave out the common part."""

    name = text("The room, with any extras.")
    holders = list_of(text(), "Empty for a place that nobody takes.")
    own = flag()
    bid = amount()
    rent = amount()
    difference = amount("`bid` less `rent`.")
    why_not = text("Empty for the reader's own.")


class Explanation(Shape):
    """Why a split is fair to one person, or is not, from their bids alone."""

    verdict = text()
    envy = amount("By how much they prefer the best other share; zero if they prefer none.")
    over_budget = amount()
    options = list_of(Option(), "Their own first, then from the best for them to the worst.")
    against_even_split = list_of(text())
    notes = list_of(text(), "On a negative rent, a limit that binds, a tie or an indivisible cent.")


class OwnShare(Shape):
    """One person's share of the split that stands."""

    share = nested(Share)
    explanation = nested(Explanation, "Null if the seat was reset after its bid was made.", allow_null=True)
