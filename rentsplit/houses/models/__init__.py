"""What is stored. Amounts are integers of the minor unit, and a `snapshot` is JSON in the form of `snapshots`."""

from .events import Event, Happening
from .houses import House, Member
from .rounds import Bid, Reason, Round, Status
from .splits import Assent, Decision, Kind, Proposal, Standing, Vote

__all__ = [
    "Assent",
    "Bid",
    "Decision",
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
