"""Proposals. Each output is for one person, and says nothing of how a split looks to another."""

from rentsplit.problem import limits

from .fields import OPTIONAL, Shape, amount, amount_input, flag, list_of, nested, text
from .houses import ProposalState
from .splits import Explanation, Share, Shares


class ShareInput(Shape):
    """What one person gets and pays."""

    person = text(min_length=1)
    room = text("Left out: the one that they have.", **OPTIONAL)
    extras = list_of(text(), "Left out: those that they have.", max_length=limits.EXTRAS, **OPTIONAL)
    rent = amount_input("Everything that they pay, common part included.")


class AdjustmentInput(Shape):
    """A split made by hand."""

    shares = list_of(ShareInput(), "One for each person. The total must hold.", min_length=1)


class NewRentInput(Shape):
    """The rent from now on."""

    rent = amount_input()


class AnswerInput(Shape):
    """Yes or no."""

    accept = flag()


class Prospect(Shape):
    """What a split would mean for you."""

    share = nested(Share)
    over_budget = amount("By how much it passes your own budget. Null if the seat was reset.", allow_null=True)
    split = nested(Shares, "Null if sealed.", allow_null=True)
    explanation = nested(Explanation, "From your own bid. Null if sealed, or if the seat was reset.", allow_null=True)


class Proposal(ProposalState, Prospect):
    """The open proposal, as you may see it."""

    sealed = flag("The whole table could hint at budgets, so you see only your own share.")
    accepted = flag("By you.")
