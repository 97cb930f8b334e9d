"""Proposals. Each output is for one person, and says nothing of how a split looks to another."""

from rentsplit.problem.fields import Amount, Flag, Input

from ..serializers.fields import Shape, amount, flag, nested
from ..serializers.houses import ProposalState
from ..serializers.splits import Explanation, Share, Shares


class NewRentInput(Input):
    """The rent from now on."""

    rent = Amount()


class AnswerInput(Input):
    """Yes or no."""

    accept = Flag()


class Prospect(Shape):
    """What a split would mean for you."""

    share = nested(Share)
    over_budget = amount("By how much it passes your own budget. Null if your link was reset.", allow_null=True)
    gives_budget_away = flag("If it stands, the others may work out your budget from the rents.")
    split = nested(Shares, "Null if sealed.", allow_null=True)
    explanation = nested(Explanation, "From your own bid. Null if sealed, or if your link was reset.", allow_null=True)


class Proposal(ProposalState, Prospect):
    """The open proposal, as you may see it."""

    sealed = flag("The whole table could hint at budgets, so you see only your own share.")
    accepted = flag("By you.")
