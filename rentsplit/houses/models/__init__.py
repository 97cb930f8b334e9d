"""What is stored. Amounts are integers of the minor unit, and a `snapshot` is JSON in the form of `snapshots`."""

from .drafts import Draft
from .events import Event, Happening
from .houses import House, Member, time_zones
from .kept_forms import KeptForm
from .rounds import Bid, Reason, Round, Status
from .splits import DATED, UNPROPOSED, Assent, Decision, Kind, OpenChoice, Proposal, Standing, Vote
from .tenancy import Change, Deposit

__all__ = [
    "DATED",
    "UNPROPOSED",
    "Assent",
    "Bid",
    "Change",
    "Decision",
    "Deposit",
    "Draft",
    "Event",
    "Happening",
    "House",
    "KeptForm",
    "Kind",
    "Member",
    "OpenChoice",
    "Proposal",
    "Reason",
    "Round",
    "Standing",
    "Status",
    "Vote",
    "time_zones",
]
