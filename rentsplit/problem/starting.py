"""Where a bid starts: at rents by size if every room has a size, and otherwise at even ones."""

from fractions import Fraction

from allocation_engine import prices_by_size

from .bidding import level
from .types import Bid, Setup


def starting_rents(setup: Setup) -> tuple[int | None, ...]:
    """Per room and bed, without the common part; None for a kept room. The mean place costs an even share."""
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
    rooms = tuple(per_bed[room] // 1 if room in per_bed else None for room in range(len(setup.rooms)))
    return level(setup, Bid(rooms)).rooms


def starting_bid(setup: Setup, person: int | None = None) -> Bid:
    """The bid of somebody who does not mind: the starting rents of the rooms that they can take, on their total."""
    theirs = set(setup.rooms_for(person))
    rooms = tuple(rent if room in theirs else None for room, rent in enumerate(starting_rents(setup)))
    return level(setup, Bid(rooms, (0,) * len(setup.extras)))
