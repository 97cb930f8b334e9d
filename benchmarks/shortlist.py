"""What eight flats of ten rooms cost in processor time, from a request's body to its checked answer.

python -m benchmarks.shortlist
"""

import random
import time
from statistics import median
from typing import Any

FLATS, PEOPLE, GROUPS = 8, 10, 10
# For each kind of group, its budgets in percent of the dearest flat's even share: the least and the greatest.
BUDGETS = {"no budgets": None, "easy budgets": (115, 140), "tight budgets": (85, 110)}


def body(seed: int, budgets: tuple[int, int] | None) -> dict[str, Any]:
    rng = random.Random(seed)
    prices = [[rng.randint(600, 900) for _room in range(PEOPLE)] for _flat in range(FLATS)]
    rooms, dearest = [{"name": f"Room {room}"} for room in range(PEOPLE)], max(map(sum, prices)) // PEOPLE
    return {
        "prefer_whole": True,
        "flats": [{"name": f"Flat {at}", "rent": sum(flat), "rooms": rooms} for at, flat in enumerate(prices)],
        "people": [
            {
                "name": f"Person {person}",
                "worth": [rng.randint(-90, 90) for _flat in prices],
                "bids": [[price + rng.randint(-60, 60) for price in flat] for flat in prices],
                "budget": budgets and dearest * rng.randint(*budgets) // 100,
            }
            for person in range(PEOPLE)
        ],
    }


def main() -> None:
    from django.conf import settings

    settings.configure(USE_I18N=False)

    from rentsplit.problem.shortlist import read_shortlist
    from rentsplit.splits.shortlist import check_flats, rank

    def seconds(data: dict[str, Any]) -> float:
        began = time.process_time()
        shortlist = read_shortlist(data)
        check_flats(shortlist.group, shortlist.flats)
        rank(shortlist)
        return time.process_time() - began

    seconds(body(0, None))  # loads scipy
    for name, budgets in BUDGETS.items():
        times = [seconds(body(seed, budgets)) for seed in range(GROUPS)]
        print(f"{name}: median {median(times) * 1000:.0f} ms, slowest of {GROUPS} {max(times) * 1000:.0f} ms")


if __name__ == "__main__":
    main()
