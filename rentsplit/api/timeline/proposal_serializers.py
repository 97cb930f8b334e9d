"""Proposals. Each output is for one person, and says nothing of how a split looks to another."""

from rentsplit.problem.fields import OPTIONAL, Amount, Count, Day, Flag, Input

from ..serializers.fields import Shape, amount, flag, nested, number
from ..serializers.houses import ProposalState
from ..serializers.splits import Explanation, Share, Shares


class NewRentInput(Input):
    """The house's new rent."""

    rent = Amount()
    first_day = Day(help_text="Default: the start of the next period.", **OPTIONAL)


class AnswerInput(Input):
    """Yes or no."""

    accept = Flag()
    shown = Count(0, help_text="As you read it, so that your yes cannot be for another share.", **OPTIONAL)


class Prospect(Shape):
    """What a split would mean for you."""

    share = nested(Share, "Null if you have none from its day on.", allow_null=True)
    over_budget = amount("By how much it passes your own budget. Null if your link was reset.", allow_null=True)
    gives_budget_away = flag("If it stands, the others may work out your budget from the rents.")
    split = nested(Shares, "Null if sealed.", allow_null=True)
    explanation = nested(Explanation, "From your own bid. Null if sealed, or if your link was reset.", allow_null=True)


class Proposal(ProposalState, Prospect):
    """The open proposal, as you may see it."""

    sealed = flag("The whole table could hint at budgets, so you see only your own share.")
    asked = flag("Whether it needs your yes.")
    accepted = flag("By you.")
    shown = number("Send it with your yes.")
