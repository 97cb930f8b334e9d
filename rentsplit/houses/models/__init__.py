"""What is stored. Amounts are integers of the minor unit, and a `snapshot` is JSON in the form of `snapshots`."""

from .addressees import NO_ADDRESS, Delivery
from .drafts import Draft
from .events import Event
from .houses import House, Member, sole, time_zones
from .kept_forms import KeptForm
from .ledger import Divided, Entry, PayDetails, Posting
from .letters import Letter
from .links import Code, DeadLink, Ending, Owner, Receipt, SpareLink, owned_by
from .motions import Motion
from .rounds import Bid, Reason, Round, Status
from .shortlist import Answers, Shortlist
from .timeline import Agreement, Change, Decision, Deposit, OpenChoice, Proposal, Vote

__all__ = [
    "NO_ADDRESS",
    "Agreement",
    "Answers",
    "Bid",
    "Change",
    "Code",
    "DeadLink",
    "Decision",
    "Delivery",
    "Deposit",
    "Divided",
    "Draft",
    "Ending",
    "Entry",
    "Event",
    "House",
    "KeptForm",
    "Letter",
    "Member",
    "Motion",
    "OpenChoice",
    "Owner",
    "PayDetails",
    "Posting",
    "Proposal",
    "Reason",
    "Receipt",
    "Round",
    "Shortlist",
    "SpareLink",
    "Status",
    "Vote",
    "owned_by",
    "sole",
    "time_zones",
]
