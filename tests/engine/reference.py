"""The definitions, by brute force and linear programs. Slow, and sharing nothing with the engine."""

from fractions import Fraction
from itertools import permutations, product

import numpy as np
from scipy.optimize import linprog

PAPER = [[50, 20, 10, 20], [60, 40, 15, 10], [0, 40, 25, 35], [50, 35, 10, 30]]  # Haake, Raith and Su, table 1


def random_bids(rng, people, columns=None):
    """Small bids, so that ties are common; sometimes with a repeated person or room."""
    columns = people if columns is None else columns
    low, high = rng.choice([(0, 1), (0, 3), (0, 3), (-4, 8), (0, 40)])
    rows = [[rng.randint(low, high) for _ in range(columns)] for _ in range(people)]
    if rng.random() < 0.2:
        rows[rng.randrange(people)] = [bid + 2 for bid in rng.choice(rows)]
    if columns and rng.random() < 0.2:
        source, target = rng.randrange(columns), rng.randrange(columns)
        for row in rows:
            row[target] = row[source]
    return rows


def some(rng, count, low, high, chance=0.5):
    return [rng.randint(low, high) if rng.random() < chance else None for _ in range(count)]


def best(candidates, worth):
    scored = [(worth(candidate), candidate) for candidate in candidates]
    top = max(score for score, _ in scored)
    return [candidate for score, candidate in scored if score == top]


def efficient_assignments(values):
    return best(
        permutations(range(len(values))), lambda rooms: sum(row[room] for row, room in zip(values, rooms, strict=True))
    )


def tie_break(values, assignments):
    def room_by_room(rooms):
        return [(values[rooms.index(room)][room], rooms.index(room)) for room in range(len(values))]

    return min(assignments, key=room_by_room)


def envy(values, assignment, prices):
    return max(
        row[other] - prices[other] - (row[room] - prices[room])
        for row, room in zip(values, assignment, strict=True)
        for other in range(len(prices))
    )


def components(values):
    """People are in one component when a chain of efficient assignments connects their rooms."""
    assignments = efficient_assignments(values)
    groups = [{person} for person in range(len(values))]
    for rooms in assignments:
        for person, room in enumerate(rooms):
            merged = groups[person] | groups[assignments[0].index(room)]
            for member in merged:
                groups[member] = merged
    return sorted({tuple(sorted(group)) for group in groups})


class Polytope:
    """The envy-free prices of one assignment, inside limits. A linear function is a pair (coefficients, constant)."""

    def __init__(self, values, assignment, rent, floors=None, ceilings=None, budgets=None):
        n = self.size = len(values)
        self.rent, self.eye = rent, np.eye(n)
        self.slacks = [
            (self.eye[other] - self.eye[room], row[room] - row[other])
            for row, room in zip(values, assignment, strict=True)
            for other in range(n)
            if other != room
        ]
        self.surpluses = [(-self.eye[room], row[room]) for row, room in zip(values, assignment, strict=True)]
        self.prices = [(row, 0) for row in self.eye]
        self.savings = [(-row, 0) for row in self.eye]
        self.constraints = list(self.slacks)
        self.constraints += [(self.eye[j], -x) for j, x in enumerate(floors or []) if x is not None]
        self.constraints += [(-self.eye[j], x) for j, x in enumerate(ceilings or []) if x is not None]
        self.constraints += [(-self.eye[assignment[i]], x) for i, x in enumerate(budgets or []) if x is not None]

    def maximise_least(self, functions, fixed=()):
        """The linear program that maximises the least of these functions; None if it is infeasible."""
        rows = [[*-a, 1] for a, _ in functions] + [[*-a, 0] for a, _ in (*self.constraints, *fixed)]
        limits = [b for _, b in (*functions, *self.constraints, *fixed)]
        total = {} if self.rent is None else {"A_eq": [[1] * self.size + [0]], "b_eq": [self.rent]}
        result = linprog([0] * self.size + [-1], A_ub=rows, b_ub=limits, bounds=(None, None), **total)
        assert result.status in (0, 2), result.message
        return result if result.status == 0 else None

    def leximin(self, functions):
        """The prices at which these functions are leximin. A function with a positive dual cannot rise further."""
        fixed = []
        while functions:
            if (result := self.maximise_least(functions, fixed)) is None:
                return None
            stuck = result.ineqlin.marginals[: len(functions)] < -1e-7
            fixed += [(a, b + result.fun + 1e-9) for (a, b), done in zip(functions, stuck, strict=True) if done]
            functions = [function for function, done in zip(functions, stuck, strict=True) if not done]
        return result.x[:-1]

    def favouring(self, room):
        return self.maximise_least([self.savings[room]]).x[:-1]


def extreme_prices(values, assignment, floors, ceilings):
    """The least and the greatest envy-free prices in a box, by plain relaxation. Infinite floats mean no limit."""
    low, high = list(floors), list(ceilings)
    for _, (row, room), other in product(values, list(zip(values, assignment, strict=True)), range(len(values))):
        low[other] = max(low[other], low[room] - row[room] + row[other])
        high[room] = min(high[room], high[other] + row[room] - row[other])
    return low, high


def efficient_allocations(room_bids, beds, extra_bids, extras_each):
    """Every best pair (room per person, extras per person), and the bids' table for its bundles."""
    people, extras = range(len(room_bids)), range(len(extra_bids[0]))
    least, most = extras_each[0], len(extras) if extras_each[1] is None else extras_each[1]
    seatings = [
        rooms
        for rooms in product(range(len(beds)), repeat=len(people))
        if all(rooms.count(room) <= count for room, count in enumerate(beds))
    ] or [(None,) * len(people)]
    handouts = [
        tuple(tuple(extra for extra in extras if owners[extra] == person) for person in people)
        for owners in product(people, repeat=len(extras))
        if all(least <= owners.count(person) <= most for person in people)
    ]

    def for_room(person, room):
        return 0 if room is None else room_bids[person][room]

    def for_extras(person, held):
        return sum(extra_bids[person][extra] for extra in held)

    return {
        (rooms, held): [[for_room(i, rooms[j]) + for_extras(i, held[j]) for j in people] for i in people]
        for rooms in best(seatings, lambda rooms: sum(map(for_room, people, rooms)))
        for held in best(handouts, lambda held: sum(map(for_extras, people, held)))
    }


def close(exact, approximate):
    return all(isinstance(x, Fraction) and abs(x - y) < 1e-5 for x, y in zip(exact, approximate, strict=True))
