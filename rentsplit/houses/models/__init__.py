"""What is stored. Amounts are integers of the minor unit, and a `snapshot` is JSON in the form of `snapshots`."""

from .events import Event, Happening
from .houses import House, Member
from .rounds import Bid, Reason, Round, Status
from .splits import DATED, Assent, Decision, Kind, Proposal, Standing, Vote
from .tenancy import Change, Deposit

__all__ = [
    "DATED",
    "Assent",
    "Bid",
    "Change",
    "Decision",
    "Deposit",
    "Event",
    "Happening",
    "House",
    "Kind",
    "Member",
    "Proposal",
    "Reason",
    "Round",
    "Standing",
    "Status",
    "Vote",
]
