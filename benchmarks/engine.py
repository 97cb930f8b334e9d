"""Time the engine, and print its tables. docs/figures.md has the main figures.

    python benchmarks/engine.py [lp] [large] [profile] [hard] [limits] [houses] [costly]

With no names it prints all of them. Times are the least CPU time of several runs, with rivals taking turns, so that
other work on the machine matters little.
"""

from __future__ import annotations

import contextlib
import os
import platform
import subprocess
import sys
import time
import tracemalloc
from collections.abc import Callable, Iterable, Sequence
from functools import partial
from pathlib import Path
from pkgutil import resolve_name
from typing import Any
from unittest.mock import patch

import numpy as np
import scipy
from numpy.typing import NDArray
from scipy.optimize import linear_sum_assignment, linprog
from scipy.sparse import csc_array

ROOT = Path(__file__).resolve().parents[1]
sys.path.insert(0, str(ROOT))

import allocation_engine as engine  # noqa: E402
from allocation_engine import RULES, Infeasible, solve, solve_house  # noqa: E402
from benchmarks.costly import COSTLY, COSTLY_SETUPS, House, setup_of  # noqa: E402

Bids = NDArray[np.int64]
PER_ROOM = 100_000  # a rent of 1,000.00 a head, in cents


def independent(size: int, seed: int = 0) -> Bids:
    return np.random.default_rng(seed).integers(0, 2 * PER_ROOM, (size, size))


def alike(size: int, seed: int = 0) -> Bids:
    """As in a real house: people broadly agree on which rooms are better."""
    rng = np.random.default_rng(seed)
    return rng.integers(PER_ROOM // 2, 3 * PER_ROOM // 2, size) + rng.integers(0, PER_ROOM // 5, (size, size))


HARD: dict[str, Callable[[int], Bids]] = {
    "independent": independent,
    "all equal": lambda size: np.full((size, size), PER_ROOM),
    "identical rows": lambda size: np.tile(independent(size)[0], (size, 1)),
    "0 to 3": lambda size: independent(size) % 4,
    "i × j": lambda size: np.outer(np.arange(size), np.arange(size)),
}


def rent_for(size: int) -> int:
    return size * PER_ROOM + size // 2  # never divides evenly, so that rounding has work to do


def by_linear_program(values: Bids, rent: int) -> NDArray[np.float64]:
    """Maximin as Gal, Mash, Procaccia and Zick compute it. The variables are the prices, then the least surplus."""
    size = len(values)
    people, rooms = linear_sum_assignment(values, maximize=True)
    own = values[people, rooms]
    # Row (i, j) is p[room of i] - p[j] <= own bid - bid for j; for i's own room, p[j] + least surplus <= own bid.
    mine, other = np.repeat(rooms, size), np.tile(people, size)
    is_own, rows = mine == other, np.arange(size * size)
    entries = np.concatenate([np.ones(size * size), np.where(is_own, 1.0, -1.0)])
    positions = np.concatenate([rows, rows]), np.concatenate([mine, np.where(is_own, size, other)])
    envy: Any = csc_array((entries, positions), shape=(size * size, size + 1))  # scipy's stubs omit sparse input
    result = linprog(
        np.append(np.zeros(size), -1),
        A_ub=envy,
        b_ub=np.repeat(own, size) - np.where(is_own, 0, values.ravel()),
        A_eq=np.append(np.ones(size), 0)[None],
        b_eq=[rent],
        bounds=(None, None),
        method="highs",
    )
    assert result.x is not None
    return result.x[:size]


def race(*rivals: Callable[[], object], rounds: int = 5) -> list[float]:
    """Each rival's least CPU time per call. Quick calls are timed in batches of about 10 ms."""

    def timed(call: Callable[[], object], times: int) -> float:
        start = time.process_time()
        for _ in range(times):
            call()
        return (time.process_time() - start) / times

    batches = [max(1, int(0.01 / max(timed(call, 1), 1e-5))) for call in rivals]
    laps = [[timed(call, times) for call, times in zip(rivals, batches, strict=True)] for _ in range(rounds)]
    return [min(column) for column in zip(*laps, strict=True)]


def ms(seconds: float) -> str:
    return f"{seconds * 1000:,.0f}" if seconds >= 0.1 else f"{seconds * 1000:.3g}"


def show(title: str, header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    print(f"\n### {title}\n\n| {' | '.join(header)} |\n|---|{'--:|' * (len(header) - 1)}")
    for row in rows:
        print(f"| {' | '.join(map(str, row))} |", flush=True)


def against_the_linear_program() -> None:
    def row(size: int, target: int, bids: Callable[[int, int], Bids]) -> list[object]:
        rent, times = rent_for(size), []
        for seed in range(3):
            values = bids(size, seed)
            exact = np.array(solve(values, rent).exact_prices, dtype=float)
            assert np.allclose(exact, by_linear_program(values, rent), rtol=0, atol=1e-3), "the two methods disagree"
            rivals = partial(by_linear_program, values, rent), partial(solve, values, rent)
            times.append(race(*rivals, partial(solve, values.tolist(), rent)))
        program, array, lists = np.mean(times, axis=0)
        ratios = f"{program / array:.0f}×", f"{program / lists:.0f}×"
        return [bids.__name__, size, ms(program), ms(array), ratios[0], f"{target}×", ms(lists), ratios[1]]

    targets = {4: 10, 10: 10, 50: 25, 100: 25, 200: 25}
    header = ["Bids", "People", "LP method, ms", "`solve`, ms", "Faster", "Target", "From lists, ms", "Faster"]
    rows = (row(size, target, bids) for bids in (independent, alike) for size, target in targets.items())
    show("`maximin` against an assignment and a linear program", header, rows)


def a_thousand_people() -> None:
    def row(name: str, values: Bids) -> list[object]:
        ours = partial(solve, values, rent_for(1000))
        bare, whole = race(partial(linear_sum_assignment, values, maximize=True), ours)
        tracemalloc.start()
        ours()
        peak = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        return [name, ms(bare), ms(whole), f"{whole / bare:.2f}", f"{peak / 1e6:.0f}"]

    header = ["Bids", "Bare assignment, ms", "`solve`, ms", "Ratio", "Allocated, MB"]
    tables = {"independent": independent, "alike": alike} | HARD
    show("`maximin` for 1,000 people", header, (row(name, bids(1000)) for name, bids in tables.items()))
    if sys.platform == "linux":
        program = (
            "import numpy, allocation_engine\n"
            "allocation_engine.solve(numpy.random.default_rng(0).integers(0, 200_000, (1000, 1000)), 10**8 + 500)\n"
            "print(open('/proc/self/status').read().split('VmHWM:')[1].split()[0])"
        )
        kibibytes = int(subprocess.check_output([sys.executable, "-c", program], cwd=ROOT))
        print(f"\nA whole Python process that solves once peaks at {kibibytes * 1024 / 1e6:.0f} MB.")


def hard_inputs() -> None:
    def row(rule: str, size: int) -> list[object]:
        calls = [partial(solve, bids(size), rent_for(size), rule, favourite=0) for bids in HARD.values()]
        return [f"`{rule}`", size, *map(ms, race(*calls, rounds=3))]

    rows = (row(rule.id, rule.max_people or 200) for rule in RULES.values())
    show("Every rule on hard inputs, in ms", ["Rule", "People", *HARD], rows)


def refusing(call: Callable[..., object], *args: Any, **options: Any) -> Callable[[], None]:
    def run() -> None:
        with contextlib.suppress(Infeasible):
            call(*args, **options)
            raise AssertionError("these budgets were meant to be too tight")

    return run


def limits() -> None:
    size, rent = 200, rent_for(200)
    spread = np.random.default_rng(1).integers(0, PER_ROOM // 2, size)
    too_tight = (PER_ROOM // 2 + spread).tolist()
    calls: dict[str, Callable[[Bids], Callable[[], object]]] = {
        "`avoid_negative`, rent 0": lambda values: partial(solve, values, 0, avoid_negative=True),
        "budgets too tight, with the closest split": lambda values: refusing(solve, values, rent, budgets=too_tight),
    }
    rows = (
        [name, *map(ms, race(*(call(bids(size)) for bids in HARD.values()), rounds=2))] for name, call in calls.items()
    )
    show("`maximin` with limits for 200 people, in ms", ["Limits", *HARD], rows)


def houses() -> None:
    def row(name: str, people: int, tight: bool = False, **options: Any) -> list[object]:
        calls: list[Callable[[], object]] = []
        for bids in HARD.values():
            values = bids(100)[:people]
            house: dict[str, Any] = options | {"extra_bids": values[:, :50].tolist(), "avoid_negative": True}
            heads = [1, 1 if "beds" in options else 2] * (people // 2)  # a couple never shares a room
            house |= {"heads": heads, "common_rent": people * PER_ROOM // 4}
            rooms = values[:, : len(options.get("beds", range(100)))].tolist()
            if tight:
                budgets = list(range(PER_ROOM // 2, PER_ROOM // 2 + 100 * people, 100))
                calls.append(refusing(solve_house, rooms, rent_for(people), budgets=budgets, **house))
            else:
                calls.append(partial(solve_house, rooms, rent_for(people), **house))
        return [name, *map(ms, race(*calls, rounds=2))]

    rows = [
        row("100 people", 100),
        row("100 people, double rooms, at most one extra each", 100, beds=[2] * 50, extras_each=(0, 1)),
        row("50 people, exactly one extra each", 50, extras_each=(1, 1)),
        row("100 people, budgets too tight in every tied choice", 100, tight=True),
    ]
    show("`solve_house` with 100 places and 50 extras, in ms", ["House", *HARD], rows)


def solved_and_checked(house: House) -> bool:
    """All that the app asks of the engine for one request. Returns whether a search was cut short."""
    engine.check_setup(**setup_of(house))
    try:
        split = solve_house(**house)
    except Infeasible as error:
        if error.closest:
            without_budgets: House = house | {"budgets": None, "strains": None}
            engine.check_house_split(error.closest, **without_budgets)
        if error.stretched:
            engine.check_house_split(error.stretched, **house)
        return error.exhausted
    engine.check_house_split(split, **house)
    return split.cut_short


def looked_at(setup: House) -> bool:
    """All that the app asks of the engine about a set-up."""
    with contextlib.suppress(Infeasible, engine.InvalidProblem):
        engine.check_setup(**setup)
        housing = {key: setup[key] for key in ("people", "rooms", "beds", "heads", "cannot_take") if key in setup}
        for ask in (engine.can_be_held_whole, engine.sole_takers, engine.rules_on_offer):
            ask(**housing)
    return False


def costly() -> None:
    sizes = [5, 10, 20, 50, 100, 200]

    def row(build: Callable[[int], House], run: Callable[[House], bool]) -> list[object]:
        cells = []
        for size in sizes:
            house, laps = build(size), []
            for _ in range(2):
                start = time.process_time()
                cut_short = run(house)
                laps.append(time.process_time() - start)
            cells.append(ms(min(laps)) + " †" * cut_short)
        return [build.__name__.replace("_", " "), *cells]

    header = [f"{size} places" for size in sizes]
    title = "The costliest houses, with both checks, in ms"
    show(title, ["House", *header], (row(build, solved_and_checked) for build in COSTLY))
    show("The costliest set-ups, in ms", ["Set-up", *header], (row(build, looked_at) for build in COSTLY_SETUPS))


def profile() -> None:
    steps = {
        "Assignment": "allocation_engine.lattice.best_matching",
        "Shortest paths": "allocation_engine.lattice.shortest_paths",
        "Tie-break": "allocation_engine.split.break_ties",
        "Rounding": "allocation_engine.split.round_prices",
    }

    def lap(values: Bids) -> list[float]:
        spent = dict.fromkeys(steps, 0.0)

        def timed(step: str, function: Callable[..., object], *args: object) -> object:
            start = time.process_time()
            result = function(*args)
            spent[step] += time.process_time() - start
            return result

        with contextlib.ExitStack() as stack:
            for step, name in steps.items():
                stack.enter_context(patch(name, partial(timed, step, resolve_name(name))))
            start = time.process_time()
            solve(values, rent_for(1000))
            return [*spent.values(), time.process_time() - start - sum(spent.values())]

    rows = ([name, *map(ms, min((lap(bids(1000)) for _ in range(3)), key=sum))] for name, bids in HARD.items())
    show("Where the time goes for 1,000 people, in ms", ["Bids", *steps, "The rest"], rows)


def machine() -> str:
    info = Path("/proc/cpuinfo")
    names = (
        [line.split(": ")[1] for line in info.read_text().splitlines() if "model name" in line] if info.exists() else []
    )
    versions = f"Python {platform.python_version()}, numpy {np.__version__}, scipy {scipy.__version__}"
    return f"{names[0] if names else platform.machine()}, {os.cpu_count()} cores, {platform.system()}; {versions}."


TABLES = {
    "lp": against_the_linear_program,
    "large": a_thousand_people,
    "profile": profile,
    "hard": hard_inputs,
    "limits": limits,
    "houses": houses,
    "costly": costly,
}

if __name__ == "__main__":
    if unknown := set(sys.argv[1:]) - set(TABLES):
        sys.exit(f"No table is called {', '.join(sorted(unknown))}. There are: {', '.join(TABLES)}.")
    print(machine())
    for name in sys.argv[1:] or TABLES:
        TABLES[name]()
