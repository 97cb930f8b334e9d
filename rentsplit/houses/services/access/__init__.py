"""Who holds which link: further devices, addresses, and the end of a link."""

from .addresses import leave_address, mail_way_back, read_address
from .endings import forget_expired
from .links import make_code, replace_link, replace_shared_links, successor, use_code
from .receipts import Attempt

__all__ = [
    "Attempt",
    "forget_expired",
    "leave_address",
    "mail_way_back",
    "make_code",
    "read_address",
    "replace_link",
    "replace_shared_links",
    "successor",
    "use_code",
]
