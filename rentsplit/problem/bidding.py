"""Bids add up: everyone spreads the same total, because the default rule depends on the level of a person's bids."""

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction

from django.utils.translation import gettext as _

from allocation_engine import prices_by_size

from . import limits
from .errors import BadInput
from .types import Bid, Room, Setup, Share


def spread(rooms: Sequence[Room], bid: Bid) -> int:
    """The sum of a bid over its places and the extras."""
    return sum(room.beds * (amount or 0) for room, amount in zip(rooms, bid.rooms, strict=True)) + sum(bid.extras)


def _beds(setup: Setup, bid: Bid) -> dict[int, int]:
    """The beds of each room that the bid is for."""
    return {room: setup.rooms[room].beds for room, amount in enumerate(bid.rooms) if amount is not None}


def _total(setup: Setup, bid: Bid) -> int | None:
    return setup.total_over(sum(_beds(setup, bid).values()))


def _on_total(setup: Setup, bid: Bid) -> bool:
    # A bid moves in steps of a room's beds: one room of three beds cannot add up to 1000.00 exactly.
    total = _total(setup, bid)
    return total is None or abs(spread(setup.rooms, bid) - total) < min(_beds(setup, bid).values())


def check_total(setup: Setup, bid: Bid) -> None:
    """Refuse a wrong total, naming the right one. The message repeats nothing of the bid."""
    if not _on_total(setup, bid):
        total = setup.currency.plain(_total(setup, bid) or 0)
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
    total, beds = _total(setup, bid), _beds(setup, bid)
    if total is None or _on_total(setup, bid):
        return bid
    shift, left = divmod(total - spread(setup.rooms, bid), sum(beds.values()))
    shifts = dict.fromkeys(beds, shift)
    for room, count in beds.items():
        if count <= left:
            shifts[room] += 1
            left -= count
    smallest = min(beds, key=beds.__getitem__)
    shifts[smallest] += -(-left // beds[smallest])

    def shifted(amounts: tuple[int | None, ...]) -> tuple[int | None, ...]:
        moved = tuple(None if amount is None else amount + shifts[room] for room, amount in enumerate(amounts))
        if any(abs(amount or 0) > limits.AMOUNT for amount in moved):
            raise BadInput.at("bids", _("These amounts are too far apart. Bring them closer together."))
        return moved

    return replace(bid, rooms=shifted(bid.rooms), whole_rooms=shifted(bid.whole_rooms))


def even_bid(setup: Setup, person: int | None = None) -> Bid:
    """Every place that this person can take worth an equal part of the rent, every extra nothing."""
    each, theirs = setup.open_rent // max(len(setup.seekers), 1), set(setup.rooms_for(person))
    rooms = tuple(each if room in theirs else None for room in range(len(setup.rooms)))
    return level(setup, Bid(rooms, (0,) * len(setup.extras)))


def falls_short(setup: Setup, bid: Bid) -> bool:
    """Whether a bid, over all places and extras, is less than the rent that it should cover."""
    return len(_beds(setup, bid)) == len(setup.open_rooms) and spread(setup.rooms, bid) < setup.open_rent


def can_take_every_place(setup: Setup, person: int) -> bool:
    """Not with a room ruled out, nor as a couple where others share one."""
    rooms = setup.rooms_for(person)
    shares = setup.people[person].heads == 1 or all(setup.rooms[room].beds == 1 for room in rooms)
    return shares and rooms == setup.open_rooms


def promises_at_most_bid(setup: Setup, bid: Bid, person: int) -> bool:
    """Whether this bidder cannot be charged more than they bid for what they get, whatever the others bid.

    If their bids cover the rent, some share costs at most their bid for it, and their own is no worse. That needs
    every share to be open to them: neither ruled out, nor, in a stretched split, beyond their budget.
    """
    exact = (setup.round_to or 1) == 1
    dearest = max((amount for amount in bid.rooms if amount is not None), default=0)
    dearest += sum(max(amount, 0) for amount in bid.extras) + setup.common_parts[person]
    dearest += setup.personal.against([bid.budget] * len(setup.people))[person]
    affordable = bid.budget is None or dearest <= bid.budget
    all_open = can_take_every_place(setup, person) and not setup.stays_put and affordable
    return setup.balanced and exact and all_open and not setup.has_spare_places and not falls_short(setup, bid)


def starting_rents(setup: Setup) -> tuple[int | None, ...]:
    """Where a bid starts: by size if every room has one, and otherwise even. The mean place costs an even share.

    Per room and bed, without the common part; None for a kept room.
    """
    if not setup.seekers or not setup.open_rooms:
        return (None,) * len(setup.rooms)
    even = Fraction(setup.open_rent, len(setup.seekers))
    per_bed = dict.fromkeys(setup.open_rooms, even)
    if setup.has_sizes:
        parts = prices_by_size(
            [room.size or 0 for room in setup.rooms],
            setup.rent,
            adjusts=[room.adjust for room in setup.rooms],
            home_size=setup.home_size,
            common_rent=setup.common_rent or None,
        ).exact_prices
        mean = sum(parts[room] for room in per_bed) / Fraction(setup.open_places)
        # The parts are for a full house at the whole rent. Spare places and kept rents scale the differences.
        full = Fraction(setup.rent - setup.common_rent, setup.places)
        scale = even / full if full else 0
        per_bed = {room: even + (parts[room] / setup.rooms[room].beds - mean) * scale for room in per_bed}
        if setup.prefer_whole and len(set(per_bed.values())) > 1:
            per_bed = _in_whole_units(setup, per_bed)
    rooms = tuple(per_bed[room] // 1 if room in per_bed else None for room in range(len(setup.rooms)))
    return level(setup, Bid(rooms)).rooms


def _in_whole_units(setup: Setup, per_bed: dict[int, Fraction]) -> dict[int, Fraction]:
    """Each room takes over what rounding the one before it left, so the sum stays as near as the last one allows."""
    whole, left, rounded = setup.currency.whole, Fraction(0), {}
    for room in sorted(per_bed, key=lambda room: -setup.rooms[room].beds):
        beds = setup.rooms[room].beds
        rounded[room] = Fraction(round((per_bed[room] + left / beds) / whole) * whole)
        left += (per_bed[room] - rounded[room]) * beds
    return rounded


def starting_bid(setup: Setup, person: int | None = None, paid: Sequence[Share] = ()) -> Bid:
    """The bid of somebody who does not mind: the starting rents of the rooms that they can take, on their total.

    In a check-up, rooms start at what is `paid` for them.
    """
    theirs, present = set(setup.rooms_for(person)), {share.room: share.room_part for share in paid}
    rooms = tuple(present.get(at, rent) if at in theirs else None for at, rent in enumerate(starting_rents(setup)))
    return level(setup, Bid(rooms, (0,) * len(setup.extras)))
