"""Open books. `Views` discloses everybody's bids: it is for a caller who sent them, or a house that has opened them."""

from allocation_engine import RULES
from rentsplit.problem.fields import Flag, Input
from rentsplit.splits.comparison import MOST_IN_LISTS, MOST_IN_PAIRS
from rentsplit.splits.workings import MOST_WORKED

from .fields import Shape, amount, flag, list_of, nested, number, one_of, text
from .splits import SplitSerializer


class OpenedInput(Input):
    """Your own choice."""

    opened = Flag(help_text="False takes it back.")


class Openness(Shape):
    """How far the house is with opening its bids in this round."""

    opened = flag("By you.")
    opened_by = number("How many have.")
    people = number()
    open = flag("Everyone has, so the views can be read.")
    possible = flag("False once a link was reset: the owner of that bid can no longer agree.")


class Opinion(Shape):
    """What one person thinks of everybody's share."""

    person = text()
    bids = list_of(amount(allow_null=True), "Their bid for the room and extras of each share. Null: they made none.")
    differences = list_of(amount(allow_null=True), "That bid less the share's rent, without the common part.")


class Step(Shape):
    """One step of the mediation."""

    title = text()
    lines = list_of(text())
    rents = list_of(amount(), "For each person, after this step.")
    assessments = list_of(
        list_of(amount()),
        "A row for each person: their bid for each share, less its rent after this step without the common part. "
        f"Empty for more than {MOST_WORKED} people.",
    )


class Shift(Shape):
    """One step that lowers the rents of a group."""

    group = list_of(text())
    off = amount("For each of the group. Negative where everyone shares a shortfall.")
    others_add = amount("For each of the others.")
    rents = list_of(amount(), "For each person, after this step.")
    text = text()


class BestCase(Shape):
    """The way to the least that one person could pay. Each amount is rounded by itself."""

    person = text()
    start = list_of(amount(), "The rent of each person before the first step.")
    steps = list_of(Shift())


class Lie(Shape):
    """False bids with which one person would have gained under the rule in use, the others bidding as they did."""

    person = text()
    bids = list_of(amount(), "For each room.")
    room = text("What they would have got.")
    rent = amount("What they would have paid.")
    gain = amount("By their true bids.")


class RuleSplit(Shape):
    """The same bids under one rule."""

    rule = one_of(RULES)
    in_use = flag()
    split = nested(SplitSerializer, allow_null=True)
    why_not = text("Why there is no split. Empty if there is one.")


class RentRange(Shape):
    """The least and the most that one person could pay with nobody wanting to swap."""

    person = text()
    room = text(allow_null=True)
    low = amount()
    high = amount()


class Gains(Shape):
    """The most that each could have gained under one rule by lying alone, knowing all the other bids."""

    rule = one_of(RULES)
    amounts = list_of(amount(), "For each person.")


class Notes(Shape):
    """What each view leaves out, or why it is empty."""

    opinions = list_of(text())
    steps = list_of(text())
    rules = list_of(text())
    ranges = list_of(text())
    gains = list_of(text())
    linking = list_of(text())
    discounts = list_of(text())
    lies = list_of(text())


class Views(Shape):
    """A split seen with everybody's bids. Lists of amounts follow the order of its `shares`."""

    split = nested(SplitSerializer, "The result of the bids, whatever was agreed afterwards.")
    opinions = list_of(Opinion(), f"Who thinks what of whose deal. For 2 to {MOST_IN_PAIRS} people.")
    steps = list_of(Step(), f"The mediation of Haake, Raith and Su. For 2 to {MOST_IN_PAIRS} people.")
    rules = list_of(RuleSplit(), f"All rules side by side. For 2 to {MOST_IN_LISTS} people, as are the next two.")
    ranges = list_of(RentRange())
    gains = list_of(Gains())
    linking = list_of(BestCase(), f"Andersson and Ehlers's steps. For 2 to {MOST_WORKED} people, as are the rest.")
    discounts = list_of(BestCase(), "The steps of Haake, Raith and Su's average discount method.")
    average = list_of(amount(), "The rents that the best cases of `discounts` average to.")
    lies = list_of(Lie(), "For those that a gaining lie was found for.")
    notes = nested(Notes)
