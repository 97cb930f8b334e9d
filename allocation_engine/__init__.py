"""Envy-free rent division, in exact arithmetic.

People bid on rooms; `solve` says who gets which room at what price so that nobody would swap. Amounts are integers of
the minor unit, and people and rooms count from 0.

>>> solve([[700, 300], [600, 400]], 1000).prices
(650, 350)
"""

from .check import check_house_split, check_split
from .errors import CheckFailed, Infeasible, InvalidProblem
from .house import MAX_TIED_CHOICES, HouseSplit, solve_house
from .inputs import MAX_AMOUNT
from .plan import check_setup, common_shares
from .procedures.analysis import indifference_components, manipulation_gains, rent_ranges
from .procedures.equilibria import Deviation, equilibrium_bids, profitable_deviation
from .procedures.linking import IsolatedGroup, Linking, LinkStep, isolated_group, link
from .procedures.mediation import Mediation, MediationStep, mediate
from .rules import RULES, Rule
from .split import Split, solve

__all__ = [
    "MAX_AMOUNT",
    "MAX_TIED_CHOICES",
    "RULES",
    "CheckFailed",
    "Deviation",
    "HouseSplit",
    "Infeasible",
    "InvalidProblem",
    "IsolatedGroup",
    "LinkStep",
    "Linking",
    "Mediation",
    "MediationStep",
    "Rule",
    "Split",
    "check_house_split",
    "check_setup",
    "check_split",
    "common_shares",
    "equilibrium_bids",
    "indifference_components",
    "isolated_group",
    "link",
    "manipulation_gains",
    "mediate",
    "profitable_deviation",
    "rent_ranges",
    "solve",
    "solve_house",
]
