"""How often tight budgets get an answer, and the most processor time that `solve_house` takes over it.

python benchmarks/reach.py
"""

from __future__ import annotations

import sys
import time
from collections import Counter
from pathlib import Path
from random import Random
from typing import Any

sys.path.insert(0, str(Path(__file__).resolve().parents[1]))

from allocation_engine import Infeasible, check_house_split, solve_house

SHAPES = [(3, 3, 0, 200), (6, 6, 0, 100), (6, 8, 0, 40), (6, 7, 2, 40), (12, 12, 0, 20), (100, 100, 0, 3)]


def house(rng: Random, people: int, rooms: int, extras: int) -> dict[str, Any]:
    """Rooms are worth 700 ± 110, people differ by ± 50, and three in four have a budget from 620 to 890."""
    worth = [rng.gauss(70_000, 11_000) for _ in range(rooms)]
    rows = [[amount + rng.gauss(0, 5_000) for amount in worth] for _ in range(people)]
    return {
        "room_bids": [[round(bid + 70_000 - sum(row) / rooms) for bid in row] for row in rows],
        "rent": 70_000 * people,
        "extra_bids": [[rng.randrange(5_000) for _ in range(extras)] for _ in range(people)],
        "budgets": [rng.randrange(62_000, 90_000, 1_000) if rng.random() < 0.75 else None for _ in range(people)],
        "avoid_negative": True,
    }


def outcome(arguments: dict[str, Any]) -> tuple[str, float]:
    start = time.process_time()
    try:
        split = solve_house(**arguments)
    except Infeasible:
        return "none", time.process_time() - start
    seconds = time.process_time() - start
    check_house_split(split, **arguments)
    return "reach" if split.within_reach else "stretched" if split.stretched else "ordinary", seconds


def main() -> None:
    rng = Random(1)
    outcome(house(rng, 3, 3, 0))  # imports scipy
    print("| People | Rooms | Extras | Houses | Ordinary | Within reach | Stretched | No split | Slowest, ms |")
    print("|--:" * 9 + "|")
    for *shape, count in SHAPES:
        kinds, times = zip(*(outcome(house(rng, *shape)) for _ in range(count)), strict=True)
        counts = [Counter(kinds)[kind] for kind in ("ordinary", "reach", "stretched", "none")]
        print("|", " | ".join(map(str, [*shape, count, *counts, round(1000 * max(times))])), "|", flush=True)


if __name__ == "__main__":
    main()
