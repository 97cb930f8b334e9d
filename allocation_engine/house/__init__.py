"""Real houses: spare and shared rooms, couples, extras, soft budgets. Each comes down to a square problem."""

from .catalogue import MAX_HAND_OUTS
from .handouts import MAX_TIED_CHOICES
from .interface import check_setup, solve_house
from .plan import common_shares
from .result import HouseSplit
from .seating.possibilities import can_be_held_whole, rules_on_offer, sole_takers
from .soft import MAX_STRETCHED_PEOPLE

__all__ = [
    "MAX_HAND_OUTS",
    "MAX_STRETCHED_PEOPLE",
    "MAX_TIED_CHOICES",
    "HouseSplit",
    "can_be_held_whole",
    "check_setup",
    "common_shares",
    "rules_on_offer",
    "sole_takers",
    "solve_house",
]
