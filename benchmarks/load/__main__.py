"""Measure both set-ups, and print the figures for docs/figures.md."""

import argparse
import os
import statistics
import sys

from . import ballast, measures
from .measures import p95, pooled
from .stack import NotInstalled, Stack

Figures = dict[str, str]
TARGETS = {
    "Last bid to visible result, 8 clients: p95": "under 1 s",
    "Four-person houses through the API, 16 clients": "no error, no lost bid, all right",
    "Ten times the stored houses": "within 1.2 times",
    "Queries per request": "no more for 30 people than for 3",
    "Memory per web process: peak": "under 170 MB",
}
LAST_BID, RUSH, STORED, QUERIES, MEMORY = TARGETS


def ms(seconds: float) -> str:
    return f"{1000 * seconds:,.0f} ms"


def judged(figure: str, met: bool) -> str:
    return figure if met else f"**{figure}: missed**"


def under_load(stack: Stack, scale: float, routes: Figures) -> Figures:
    figures = {}
    stack.start()
    measures.timed_tours(stack, 8, 2)  # fills each process's caches
    for clients, pause, seconds in ((1, 0, 6), (2, 0, 6), (4, 0, 6), (8, 0.1, 10), (8, 0, 20)):
        timings, rate = measures.timed_tours(stack, clients, seconds * scale, pause)
        times = pooled(timings)
        figure = f"{ms(statistics.median(times))}, {ms(p95(times))}, {rate:.0f}"
        figures[f"{clients} at once{f', pausing {ms(pause)}' if pause else ''}: median, p95, requests a second"] = (
            figure
        )
        if clients == 1:
            routes |= {route: f"{1000 * statistics.median(each):.1f} ms" for route, each in timings.items()}

    wait = p95(measures.last_bid_to_result(stack, 8, max(round(15 * scale), 1)))
    figures[LAST_BID] = judged(ms(wait), wait < 1)

    houses = round(1000 * scale)
    rush = measures.rush(stack, 16, houses)
    figures[RUSH] = judged(
        f"{rush.errors} errors, {rush.lost_bids} lost, {rush.right_results:,} of {houses:,} right",
        (rush.errors, rush.lost_bids, rush.right_results) == (0, 0, houses),
    )
    figures["Houses a second through the API"] = f"{houses / rush.seconds:.1f}"

    memory = measures.peak_memory(stack) / 1e6
    figures[MEMORY] = judged(f"{memory:.0f} MB", memory < 170)

    few, many = measures.queries(stack)
    grow = any(many[route] > few[route] for route in few)
    figures[QUERIES] = judged(f"{'more' if grow else 'no more'}; at most {max(many.values())}", not grow)
    return figures


def in_one_process(production: bool, scale: float) -> Figures:
    """A forked process shares pages that it never touches. One alone, as on macOS and Windows, counts them all."""
    with Stack(production=production, RENTSPLIT_PROCESSES="1") as stack:
        stack.start()
        measures.timed_tours(stack, 8, 10 * scale)
        memory = measures.peak_memory(stack) / 1e6
    return {"Memory with a single web process: peak": judged(f"{memory:.0f} MB", memory < 170)}


def when_full(production: bool, scale: float) -> Figures:
    houses = max(round(100 * scale), 2) * 100
    with Stack(production=production) as small, Stack(production=production) as large:
        for stack, count in ((small, houses), (large, 10 * houses)):
            stack.start()
            measures.fill(stack, count)
        size = ballast.database_bytes(large) / (10 * houses)
        overall, worst = measures.slowdown(small, large, max(round(20 * scale), 3))
    return {
        STORED: judged(f"{overall:.2f} times, {10 * houses:,} against {houses:,}", overall <= 1.2),
        "Ten times the stored houses: the worst route": f"{worst:.2f} times",
        "Database size per house": f"{size / 1000:.1f} kB",
    }


def print_table(first: str, rows: list[str], columns: dict[str, Figures]) -> None:
    print(f"\n| {first} | {' | '.join(columns)} |\n|{'---|' * (len(columns) + 1)}")
    for row in rows:
        print(f"| {row} | {' | '.join(column[row] for column in columns.values())} |")


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.load", description=__doc__)
    parser.add_argument("--only", choices=["embedded", "production"])
    parser.add_argument("--quick", action="store_true", help="a trial with a tenth of the houses and of the time")
    parser.add_argument("--routes", action="store_true", help="also print each route's median time for one client")
    options = parser.parse_args()
    scale = 0.1 if options.quick else 1
    figures: dict[str, Figures] = {}
    routes: dict[str, Figures] = {}
    load = os.getloadavg()[0]
    for name in [options.only.title()] if options.only else ["Embedded", "Production"]:
        print(f"{name}: under load", file=sys.stderr)
        with Stack(production=name == "Production") as stack:
            figures[name] = under_load(stack, scale, routes.setdefault(name, {}))
        figures[name] |= in_one_process(name == "Production", scale)
        print(f"{name}: with many houses", file=sys.stderr)
        figures[name] |= when_full(name == "Production", scale)

    print_table("Measure", list(TARGETS), {"Target": TARGETS, **figures})
    print_table("Detail", [row for row in figures[name] if row not in TARGETS], figures)
    if options.routes:
        print_table("Route", list(routes[name]), routes)
    print(f"\n{os.cpu_count()} cores, with a load average of {load:.1f} before the run.")


if __name__ == "__main__":
    try:
        main()
    except NotInstalled as error:
        sys.exit(str(error))
