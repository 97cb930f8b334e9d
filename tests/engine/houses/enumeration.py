"""Small real houses, and every way to hand them out, from the definitions. It shares nothing with the engine."""

from fractions import Fraction
from itertools import permutations, product
from math import inf

from ..reference import random_bids, some


def random_house(rng, largest=3, limits=True):
    """Bids, a rent and options, with ruled-out rooms, couples, shared and spare rooms, and extras."""
    people, beds = rng.randint(1, largest), []
    places = people + rng.choice([0, 0, 1, 2])
    while sum(beds) < places:
        beds.append(rng.choice([1, 1, 1, 2, 3]))
    gaps, extras, rent = rng.choice([0, 0, 0.25]), rng.choice([0, 0, 1, 2]), rng.randint(0, 50)
    bids = [[None if rng.random() < gaps else bid for bid in row] for row in random_bids(rng, people, len(beds))]
    options = {
        "beds": beds,
        "heads": [rng.choice([1, 1, 1, 2]) for _ in range(people)],
        "extra_bids": random_bids(rng, people, extras),
        "extras_each": (0, rng.choice([None, -(-extras // people)])),
        "whole_room_bids": [
            [
                bid + rng.randint(0, 9) if bid is not None and size > 1 and rng.random() < 0.6 else None
                for bid, size in zip(row, beds, strict=True)
            ]
            for row in bids
        ],
    }
    if limits:
        even = rent // people
        options["floors"] = some(rng, len(beds), even - 6, even + 3, 0.2)
        options["ceilings"] = some(rng, len(beds), even - 2, even + 7, 0.2)
        options["budgets"] = some(rng, people, even - 2, even + 8, rng.choice([0, 0.5]))
    return bids, rent, options


def seatings(bids, beds, heads):
    """Every room per person in which nobody is ruled out and no couple shares."""
    return [
        rooms
        for rooms in product(range(len(beds)), repeat=len(bids))
        if all(
            bids[i][room] is not None and rooms.count(room) <= (beds[room] if heads[i] == 1 else 1)
            for i, room in enumerate(rooms)
        )
    ]


def allocations(bids, options):
    """Every (rooms, extras) with its table: `[i][j]` is i's value for j's bundle, or minus infinity."""
    people, extra_bids = range(len(bids)), options["extra_bids"]
    extras, (least, most) = range(len(extra_bids[0])), options["extras_each"]

    def value(person, room, shared, held):
        bid, whole = bids[person][room], options["whole_room_bids"][person][room]
        if bid is None or (shared and options["heads"][person] > 1):
            return -inf
        return (bid if shared or whole is None else whole) + sum(extra_bids[person][extra] for extra in held)

    tables = {}
    for rooms in seatings(bids, options["beds"], options["heads"]):
        for owners in product(people, repeat=len(extras)):
            held = tuple(tuple(extra for extra in extras if owners[extra] == person) for person in people)
            if all(least <= len(own) <= (inf if most is None else most) for own in held):
                tables[rooms, held] = [
                    [value(i, rooms[j], rooms.count(rooms[j]) > 1, held[j]) for j in people] for i in people
                ]
    return tables


def total(values):
    return sum(row[person] for person, row in enumerate(values))


def well_assigned(values):
    return all(
        sum(row[j] for row, j in zip(values, order, strict=True)) <= total(values)
        for order in permutations(range(len(values)))
    )


def relax(values, low, high):
    """The least and the greatest envy-free prices between two bounds, for a table that is well assigned."""
    low, high, people = list(low), list(high), range(len(values))
    for _, i, j in product(people, repeat=3):
        if values[i][j] > -inf:
            low[j] = max(low[j], low[i] - values[i][i] + values[i][j])
            high[i] = min(high[i], high[j] + values[i][i] - values[i][j])
    return low, high


def fits(rooms, values, rent, options, raised=0):
    """Whether this allocation has envy-free prices inside the limits."""

    def limit(name, at, default):
        return default if options.get(name) is None or options[name][at] is None else options[name][at]

    floors = [limit("floors", room, -inf) for room in rooms]
    tops = [min(limit("ceilings", room, inf), limit("budgets", i, inf) + raised) for i, room in enumerate(rooms)]
    low, high = relax(values, floors, tops)
    inside = all(a <= b for a, b in zip(low, high, strict=True))
    return inside and sum(low) <= rent <= sum(high) and well_assigned(values)


def maximin_surpluses(values, rent):
    own = [row[person] for person, row in enumerate(values)]
    _, high = relax(values, [-inf] * len(own), own)
    return sorted(bid - price - Fraction(rent - sum(high), len(own)) for bid, price in zip(own, high, strict=True))
