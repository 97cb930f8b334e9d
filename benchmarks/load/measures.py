"""The measures under load. Every loop is bounded by a count or a time."""

import json
import random
import re
import statistics
import time
from collections import defaultdict
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path
from typing import Any, TypeVar

import psutil

from . import ballast
from .client import Browser, Client, House, Reply, setup
from .reference import is_maximin
from .stack import Stack
from .tour import SHARE, draw_bids, tour

T = TypeVar("T")
Timings = dict[str, list[float]]  # seconds, by route
FOUR = setup(4, 4 * SHARE)
LIKE_A_BROWSER = {"Accept-Encoding": "gzip", "Accept-Language": "en-US"}


def p95(seconds: list[float]) -> float:
    return sorted(seconds)[int(0.95 * len(seconds))]


def pooled(timings: Timings) -> list[float]:
    return [seconds for each in timings.values() for seconds in each]


def together(stack: Stack, clients: int, work: Callable[[Client, random.Random], T]) -> list[T]:
    with ThreadPoolExecutor(clients) as pool:
        return list(pool.map(lambda seed: work(stack.client(**LIKE_A_BROWSER), random.Random(seed)), range(clients)))


def timed_tours(stack: Stack, clients: int, seconds: float, pause: float = 0) -> tuple[Timings, float]:
    """After an answer, each client waits `pause` on average. Also gives the requests per second."""
    timings: Timings = defaultdict(list)
    start = time.monotonic()

    def work(client: Client, chance: random.Random) -> None:
        def note(reply: Reply) -> None:
            timings[reply.route].append(reply.seconds)
            time.sleep(chance.uniform(0, 2 * pause))

        client.on_reply = note
        while time.monotonic() < start + seconds:
            tour(client, draw_bids(4, chance))

    together(stack, clients, work)
    return timings, len(pooled(timings)) / (time.monotonic() - start)


def last_bid_to_result(stack: Stack, clients: int, houses_each: int) -> list[float]:
    """From sending the last bid to having the result page, asking as often as the waiting page does at first."""

    def once(client: Client, chance: random.Random) -> float:
        house, (*earlier, last) = client.seated(FOUR), draw_bids(4, chance)
        for person, row in enumerate(earlier):
            client.bid(house, person, row).expect(200)
        start = time.perf_counter()
        client.bid(house, 3, last).expect(200)
        rent = client.await_result(house, pause=0.1)["shares"][0]["rent"]
        page = Browser(client).get(f"/h/{house.id}/").body.decode()
        seconds = time.perf_counter() - start
        assert rent.removesuffix(".00") in page.replace(",", "")
        return seconds

    each = together(stack, clients, lambda client, chance: [once(client, chance) for _ in range(houses_each)])
    return [seconds for some in each for seconds in some]


@dataclass(frozen=True)
class Rush:
    errors: int
    lost_bids: int
    right_results: int
    seconds: float


def rush(stack: Stack, clients: int, houses: int) -> Rush:
    """Play the houses through the API. Then look for each bid in the database, and check each result."""
    tables = [draw_bids(4, random.Random(seed)) for seed in range(houses)]
    todo = iter(tables)
    played: list[tuple[House, list[list[int]], Any]] = []

    def work(client: Client, _: random.Random) -> int:
        errors = 0
        for bids in todo:
            try:
                house = client.seated(FOUR)
                for person, row in enumerate(bids):
                    client.bid(house, person, row).expect(200)
                played.append((house, bids, client.await_result(house, pause=0.1)))
            except Exception as error:
                print(f"  {error!r}")
                errors += 1
        return errors

    start = time.monotonic()
    errors = sum(together(stack, clients, work))
    seconds = time.monotonic() - start
    rows = stack.sql(
        "SELECT public_id, member.name, CAST(rooms AS text) FROM houses_bid "
        "JOIN houses_member member ON member.id = member_id JOIN houses_house house ON house.id = member.house_id"
    )
    stored = {(house, person): json.loads(amounts) for house, person, amounts in rows}
    lost = sum(
        stored.get((house.id, house.people[person])) != [100 * amount for amount in row]
        for house, bids, _ in played
        for person, row in enumerate(bids)
    )
    return Rush(errors, lost, sum(is_maximin(bids, 4 * SHARE, result) for _, bids, result in played), seconds)


def fill(stack: Stack, houses: int) -> None:
    """Play a hundred houses in an empty database, and copy them until there are `houses`."""
    assert rush(stack, 4, 100).right_results == 100
    ballast.multiply(stack, houses // 100)
    assert stack.sql("SELECT count(*) FROM houses_change WHERE kind = 'split'") == [(houses,)]


def slowdown(small: Stack, large: Stack, tours: int) -> tuple[float, float]:
    """Median time in `large` over that in `small`, of all routes together and of the worst. The two take turns."""
    timings: list[Timings] = [defaultdict(list), defaultdict(list)]

    def take_turn(stack: Stack, into: Timings, seed: int) -> None:
        client = stack.client(**LIKE_A_BROWSER)
        client.on_reply = lambda reply: into[reply.route].append(reply.seconds)
        tour(client, draw_bids(4, random.Random(seed)))

    for seed in range(tours):
        take_turn(small, timings[0], seed)
        take_turn(large, timings[1], seed)
    before, after = ({route: statistics.median(each) for route, each in some.items()} for some in timings)
    return sum(after.values()) / sum(before.values()), max(after[route] / before[route] for route in before)


def queries(stack: Stack) -> list[dict[str, int]]:
    return json.loads(stack.run("python", "-m", "benchmarks.load.queries"))


def peak_memory(stack: Stack) -> int:
    """The most resident bytes that a web process has had. Where there is no /proc, what it has now."""

    def peak(process: psutil.Process) -> int:
        status = Path(f"/proc/{process.pid}/status")
        if status.exists():
            return 1024 * int(re.findall(r"VmHWM:\s*(\d+)", status.read_text())[0])
        return process.memory_info().rss

    return max(map(peak, stack.web_processes()))
