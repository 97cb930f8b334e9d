"""Bids add up: everyone spreads the same total, because the default rule depends on the level of a person's bids."""

from dataclasses import replace

from django.utils.translation import gettext as _

from . import limits
from .errors import BadInput
from .types import Bid, Setup


def spread(setup: Setup, bid: Bid) -> int:
    """The sum of a bid over all places and extras."""
    return sum(room.beds * amount for room, amount in zip(setup.rooms, bid.rooms, strict=True)) + sum(bid.extras)


def _on_total(setup: Setup, bid: Bid) -> bool:
    # A bid moves in steps of a room's beds: one room of three beds cannot add up to 1000.00 exactly.
    total = setup.bid_total
    return total is None or abs(spread(setup, bid) - total) < min(room.beds for room in setup.rooms)


def check_total(setup: Setup, bid: Bid) -> None:
    """Refuse a wrong total, naming the right one. The message repeats nothing of the bid."""
    if not _on_total(setup, bid):
        total = setup.currency.plain(setup.bid_total or 0)
        if setup.extras or setup.places > len(setup.rooms):
            message = _(
                "Bids must add up to %(total)s, counting the extras and each room once per bed. "
                "Raise or lower all room bids by the same amount."
            )
        else:
            message = _("Bids must add up to %(total)s. Raise or lower all of them by the same amount.")
        raise BadInput.at("bids", message % {"total": total})


def level(setup: Setup, bid: Bid) -> Bid:
    """`bid` with all rooms shifted equally onto the house's total, which keeps the differences between them.

    Minor units that do not divide go to the first rooms, so a difference may change by one, or by a few where rooms
    have several beds.
    """
    if setup.bid_total is None or _on_total(setup, bid):
        return bid
    shift, left = divmod(setup.bid_total - spread(setup, bid), setup.places)
    rooms = [amount + shift for amount in bid.rooms]
    for index, room in enumerate(setup.rooms):
        if room.beds <= left:
            rooms[index] += 1
            left -= room.beds
    smallest = min(range(len(rooms)), key=lambda index: setup.rooms[index].beds)
    rooms[smallest] += -(-left // setup.rooms[smallest].beds)
    if any(abs(amount) > limits.AMOUNT for amount in rooms):
        raise BadInput.at("bids", _("These amounts are too far apart. Bring them closer together."))
    return replace(bid, rooms=tuple(rooms))


def even_bid(setup: Setup) -> Bid:
    """Where the form starts: every place worth an equal part of the rent, every extra nothing."""
    each = (setup.rent - setup.common_rent) // len(setup.people)
    return level(setup, Bid((each,) * len(setup.rooms), (0,) * len(setup.extras)))


def falls_short(setup: Setup, bid: Bid) -> bool:
    """Whether a bid, over all places and extras, is less than the rent that it should cover."""
    return spread(setup, bid) < setup.rent - setup.common_rent


def promises_at_most_bid(setup: Setup, bid: Bid) -> bool:
    """Whether this bidder cannot be charged more than they bid for what they get, whatever the others bid."""
    exact = (setup.round_to or 1) == 1
    return setup.balanced and exact and not setup.has_spare_places and not falls_short(setup, bid)
