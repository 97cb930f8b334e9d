"""Envy-free rent division, in exact arithmetic.

People bid on rooms; `solve` says who gets which room at what price so that nobody would swap. Amounts are integers of
the minor unit, and people and rooms count from 0.

To read the source, start at `lattice.py`: each rule in `rules.py` is a few lines on top of it. `house/solving.py` has
the stages of a real house. Floats appear only inside scipy's assignment, on integers that it holds exactly.

>>> solve([[700, 300], [600, 400]], 1000).prices
(650, 350)
"""

from .check import check_house_split, check_split
from .check.flats import check_flat_choice
from .check.personal import check_personal_parts
from .errors import CheckFailed, Infeasible, InvalidProblem
from .house import (
    MAX_HAND_OUTS,
    MAX_STRETCHED_PEOPLE,
    MAX_TIED_CHOICES,
    HouseSplit,
    can_be_held_whole,
    check_setup,
    common_shares,
    rules_on_offer,
    sole_takers,
    solve_house,
)
from .inputs import MAX_AMOUNT
from .pricing.flats import FlatChoice, choose_flat
from .pricing.open_check import check_open_prices
from .pricing.open_rents import OpenPrices, Pick, open_prices
from .pricing.personal import PersonalParts, personal_parts
from .pricing.sizes import SizePrices, prices_by_size
from .procedures.analysis import indifference_components, manipulation_gains, rent_ranges
from .procedures.bundling import BundleSplit, solve_bundles
from .procedures.discounts import AverageDiscounts, DiscountStep, average_discounts
from .procedures.equilibria import Deviation, equilibrium_bids, profitable_deviation
from .procedures.linking import IsolatedGroup, Linking, LinkStep, isolated_group, link
from .procedures.lying import Lie, gaining_lie
from .procedures.mediation import Mediation, MediationStep, assessment_matrix, mediate
from .rules import RULES, Rule
from .split import Split, solve

__version__ = "3.0.0"  # of the library and of the app: both builds read it here

__all__ = [
    "MAX_AMOUNT",
    "MAX_HAND_OUTS",
    "MAX_STRETCHED_PEOPLE",
    "MAX_TIED_CHOICES",
    "RULES",
    "AverageDiscounts",
    "BundleSplit",
    "CheckFailed",
    "Deviation",
    "DiscountStep",
    "FlatChoice",
    "HouseSplit",
    "Infeasible",
    "InvalidProblem",
    "IsolatedGroup",
    "Lie",
    "LinkStep",
    "Linking",
    "Mediation",
    "MediationStep",
    "OpenPrices",
    "PersonalParts",
    "Pick",
    "Rule",
    "SizePrices",
    "Split",
    "assessment_matrix",
    "average_discounts",
    "can_be_held_whole",
    "check_flat_choice",
    "check_house_split",
    "check_open_prices",
    "check_personal_parts",
    "check_setup",
    "check_split",
    "choose_flat",
    "common_shares",
    "equilibrium_bids",
    "gaining_lie",
    "indifference_components",
    "isolated_group",
    "link",
    "manipulation_gains",
    "mediate",
    "open_prices",
    "personal_parts",
    "prices_by_size",
    "profitable_deviation",
    "rent_ranges",
    "rules_on_offer",
    "sole_takers",
    "solve",
    "solve_bundles",
    "solve_house",
]
