"""One class for each kind of change, with its fields, its effect and its sentence."""

from .base import KINDS, Change, Clash, NoRoom, Words
from .money import BillChange, BillList, Payer, Rent, Weights
from .people import Arrive, Away, Heads, Leave, Move
from .splits import Confirmed, NewSplit, Origin, Shares

__all__ = [
    "KINDS",
    "Arrive",
    "Away",
    "BillChange",
    "BillList",
    "Change",
    "Clash",
    "Confirmed",
    "Heads",
    "Leave",
    "Move",
    "NewSplit",
    "NoRoom",
    "Origin",
    "Payer",
    "Rent",
    "Shares",
    "Weights",
    "Words",
]
