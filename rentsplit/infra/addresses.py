"""Who a client is, for the limits."""

import ipaddress

from django.conf import settings
from django.http import HttpRequest


def client_address(request: HttpRequest) -> str:
    """The address that our own outermost proxy saw. Anything further left in X-Forwarded-For is the client's claim."""
    hops = [*request.headers.get("X-Forwarded-For", "").split(","), request.META.get("REMOTE_ADDR", "")]
    hop = hops[max(len(hops) - 1 - settings.PROXIES, 0)].strip() or hops[-1]
    # Some proxies add the port, which differs for each connection.
    if hop.startswith("["):
        hop = hop[1:].partition("]")[0]
    elif hop.count(":") == 1:
        hop = hop.partition(":")[0]
    try:
        address = ipaddress.ip_address(hop)
    except ValueError:
        return "unknown"
    if isinstance(address, ipaddress.IPv4Address):
        return str(address)
    # An IPv6 subscriber has a whole /64 to pick addresses from.
    return str(address.ipv4_mapped or ipaddress.IPv6Network((int(address), 64), strict=False))
