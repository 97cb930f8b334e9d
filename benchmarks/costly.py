"""The costliest houses that we can build inside the app's limits: 200 people, 200 places, 50 extras.

Each is a function from a number of people to the arguments of `solve_house`. `benchmarks/engine.py costly` times them.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import NDArray

House = dict[str, Any]
LARGE = 10**12
PER_HEAD = 100_000


def _random(*shape: int, below: int = 2 * PER_HEAD, seed: int = 0) -> NDArray[np.int64]:
    return np.random.default_rng(seed).integers(0, below, shape)


def _chained(people: int, rooms: int) -> NDArray[np.int64]:
    """Ties in pairs, and the longest shortest paths."""
    return np.outer(np.arange(people) // 2, np.arange(rooms) // 2)


def _gaps(bids: NDArray[np.int64], allowed: NDArray[np.bool_]) -> list[list[int | None]]:
    return np.where(allowed, bids.astype(object), np.array(None)).tolist()


def _tight(people: int, rent: int) -> list[int]:
    """Too low for all but one, so that their sum alone does not rule a split out."""
    return [rent // people // 2 + rent // people**2 * person // 2 for person in range(people - 1)] + [rent]


def plain(people: int) -> House:
    return {"room_bids": _random(people, people).tolist(), "rent": people * PER_HEAD, "avoid_negative": True}


def tied_extra_and_tight_budgets(people: int) -> House:
    return {
        "room_bids": _chained(people, people).tolist(),
        "rent": LARGE,
        "extra_bids": [[LARGE // 2]] * people,
        "budgets": [10**8 * person for person in range(people)],
        "avoid_negative": True,
    }


def everything_tied_and_rounded(people: int) -> House:
    """Uneven common shares make every limit depend on who has the room."""
    extras = min(50, people - 1)
    return {
        "room_bids": np.tile(_random(people, below=LARGE // people), (people, 1)).tolist(),
        "rent": LARGE,
        "extra_bids": np.tile(_random(extras, below=LARGE // people, seed=1), (people, 1)).tolist(),
        "heads": [1 + person % 20 for person in range(people)],
        "common_rent": LARGE // 7,
        "unit": 10**6,
        "floors": [-LARGE] * people,
        "budgets": _tight(people, LARGE),
        "avoid_negative": True,
    }


def ties_that_all_go_negative(people: int) -> House:
    extras = min(50, people - 1)
    return {
        "room_bids": (_chained(people, people) * (LARGE // people**2)).tolist(),
        "rent": 1000,
        "extra_bids": np.tile(_random(extras, below=LARGE // 100), (people, 1)).tolist(),
        "avoid_negative": True,
    }


def spare_rooms_and_hopeless_ceilings(people: int) -> House:
    rooms, people = people, people - max(1, people // 10)
    return {
        "room_bids": _chained(people, rooms).tolist(),
        "rent": people * PER_HEAD,
        "extra_bids": _random(people, min(50, people)).tolist(),
        "ceilings": [PER_HEAD] * rooms,
        "budgets": _tight(people, people * PER_HEAD),
    }


def doubles_that_could_be_whole(people: int) -> House:
    rooms, people = people // 2, max(2, people * 3 // 4 - 1)
    bids = _chained(people, rooms) * 10 + _random(people, rooms, below=50)
    return {
        "room_bids": bids.tolist(),
        "rent": people * PER_HEAD,
        "beds": [2] * rooms,
        "whole_room_bids": (bids + PER_HEAD + _random(people, rooms, below=50, seed=1)).tolist(),
        "heads": [2 if person < people // 8 else 1 for person in range(people)],
        "extra_bids": [[7] * min(50, people)] * people,
        "budgets": _tight(people, people * PER_HEAD),
        "avoid_negative": True,
    }


def half_ruled_out_and_levelled(people: int) -> House:
    allowed = np.arange(people)[:, None] + 1 >= np.arange(people)
    return {
        "room_bids": _gaps(_chained(people, people) * 10**7, allowed),
        "rent": LARGE,
        "extra_bids": [[7] * min(50, people)] * people,
        "budgets": _tight(people, LARGE),
        "rule": "least-gain",
        "bids_add_up": True,
        "avoid_negative": True,
    }


def staying_in_the_worst_rooms(people: int) -> House:
    return {
        "room_bids": (_chained(people, people) * 10**7 + _random(people, people)).tolist(),
        "rent": LARGE,
        "stay": list(range(people))[::-1],
        "extra_bids": [[7] * min(50, people)] * people,
        "budgets": _tight(people, LARGE),
        "avoid_negative": True,
    }


def robust_with_ties(people: int) -> House:
    people = min(people, 50)  # the app's limit for this rule
    allowed = (_random(people, people, below=4, seed=1) > 0) | np.eye(people, dtype=bool)
    return {
        "room_bids": _gaps(_random(people, people, below=LARGE), allowed),
        "rent": LARGE,
        "extra_bids": [[7] * 3] * people,
        "budgets": _tight(people, LARGE),
        "rule": "robust",
        "avoid_negative": True,
    }


def soft_budgets_with_spare_rooms(people: int) -> House:
    rooms = min(200, people + 2)
    return {
        "room_bids": (_random(rooms, below=LARGE // 20) + _random(people, rooms, below=LARGE // 400, seed=1)).tolist(),
        "rent": LARGE // 40 * min(people, 40),
        "extra_bids": _random(people, 3, below=LARGE // 400).tolist(),
        "budgets": _random(people, below=LARGE // 40, seed=2).tolist(),
        "strains": [2 + 37 * person % 63 for person in range(people)],
        "avoid_negative": True,
    }


COSTLY: list[Callable[[int], House]] = [
    plain,
    tied_extra_and_tight_budgets,
    everything_tied_and_rounded,
    ties_that_all_go_negative,
    spare_rooms_and_hopeless_ceilings,
    doubles_that_could_be_whole,
    half_ruled_out_and_levelled,
    staying_in_the_worst_rooms,
    robust_with_ties,
    soft_budgets_with_spare_rooms,
]


def setup_of(house: House) -> House:
    """The arguments of `check_setup` for a house."""
    bids, later = house["room_bids"], {"budgets", "strains", "avoid_negative", "bids_add_up"}
    setup = {key: value for key, value in house.items() if key not in later and not key.endswith("_bids")}
    setup |= {"people": len(bids), "rooms": len(bids[0]), "extras": len(house.get("extra_bids", [[]])[0])}
    return setup | {"cannot_take": [[room for room, bid in enumerate(row) if bid is None] for row in bids]}


def one_dormitory_rounded(people: int) -> House:
    heads = [1] * people
    limits = {"floors": [PER_HEAD - 150], "ceilings": [PER_HEAD - 20], "common_rent": 10_003, "unit": 100}
    return {"people": people, "rent": people * PER_HEAD + 10_000, "rooms": 1, "beds": [people], "heads": heads} | limits


def fixed_rents_that_cannot_add_up(people: int) -> House:
    rents = [2 * (1000 + 37 * room * room) for room in range(people)]
    heads = [1 + person % 20 for person in range(people // 2)]
    setup = {"people": people // 2, "rent": sum(rents) // 4 * 2 + 1, "rooms": people, "heads": heads}
    return setup | {"floors": rents, "ceilings": rents}


def couples_and_ruled_out_doubles(people: int) -> House:
    rooms = people // 2
    couples, people = rooms // 2, rooms // 2 * 3
    ruled_out = _random(people, rooms, below=rooms) > 5
    return {
        "people": people,
        "rent": people * PER_HEAD,
        "rooms": rooms,
        "beds": [2] * rooms,
        "heads": [2] * couples + [1] * (people - couples),
        "cannot_take": [np.flatnonzero(row).tolist() for row in ruled_out],
    }


COSTLY_SETUPS: list[Callable[[int], House]] = [
    one_dormitory_rounded,
    fixed_rents_that_cannot_add_up,
    couples_and_ruled_out_doubles,
]
