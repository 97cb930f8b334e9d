"""Whether a result is right, by a method that shares nothing with the engine: brute force and a linear program."""

from itertools import permutations
from typing import Any

import numpy as np
from scipy.optimize import linprog


def is_maximin(bids: list[list[int]], rent: int, result: dict[str, Any]) -> bool:
    """The best assignment, rents that add up, no envy, and the worst-off as well off as can be, all to the cent."""
    if result["status"] != "ready":
        return False
    values, size = 100 * np.array(bids), len(bids)
    people = np.arange(size)
    rooms = [int(share["room"].removeprefix("Room ")) for share in result["shares"]]
    prices = np.zeros(size, dtype=int)
    prices[rooms] = [round(100 * float(share["rent"])) for share in result["shares"]]
    gains = values - prices
    own = gains[people, rooms]
    return bool(
        sorted(rooms) == list(people)
        and values[people, rooms].sum() == max(values[people, order].sum() for order in permutations(people))
        and prices.sum() == 100 * rent
        and (gains.max(axis=1) - own).max() <= 1
        and abs(own.min() - _best_least_gain(values, 100 * rent, rooms)) <= 1
    )


def _best_least_gain(values: np.ndarray, rent: int, rooms: list[int]) -> float:
    """Variables: a price per room, and then the least gain."""
    size = len(rooms)
    unit = np.eye(size + 1)
    rows, bounds = [], []
    for person, own in enumerate(rooms):
        rows += [unit[own] - unit[other] for other in range(size)] + [unit[own] + unit[size]]
        bounds += [*(values[person, own] - values[person]), values[person, own]]
    best = linprog(-unit[size], np.array(rows), bounds, np.array([1 - unit[size]]), [rent], bounds=(None, None))
    assert best.x is not None
    return float(best.x[size])
