"""What one house costs the server, against version 1.0 in the same run: `python -m benchmarks.load.cost`."""

import argparse
import os
import random
import statistics
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

from . import release
from .client import Reply
from .measures import LIKE_A_BROWSER, peak_memory
from .pages import Page, Reader, found_house, review_bid
from .stack import Stack
from .tour import SHARE, draw_bids

WATCHED_SECONDS = 300


class Clock:
    """Unless it is `real`, it jumps over the waits between requests. A request takes the time that it takes."""

    def __init__(self, real: bool) -> None:
        self.real, self.skipped = real, 0.0

    def now(self) -> float:
        return time.monotonic() + self.skipped

    def wait_until(self, moment: float) -> None:
        seconds = max(moment - self.now(), 0)
        if self.real:
            time.sleep(seconds)
        else:
            self.skipped += seconds


class Watcher:
    """Does what today's static/js/waiting.js does on a page in view, while a round is open."""

    PAUSE, IN_SCRIPT = 2.4, 'if (pace === "soon") return leftAlone ? 15_000 : 2400;'

    def __init__(self, reader: Reader, page: Page, clock: Clock) -> None:
        self.reader, self.page, self.due = reader, page, clock.now() + self.PAUSE

    def has_news(self) -> bool:
        known = {"If-None-Match": f'"{self.page.watch["data-seen"]}"'}
        return self.reader.send("GET", self.page.watch["content"], **known).status != 304

    def ask(self, clock: Clock) -> None:
        if self.has_news():
            self.page = self.reader.open(self.page.path)
        self.due = clock.now() + self.PAUSE


class ReleasedWatcher(Watcher):
    """The same for version 1.0, in a page's first five minutes."""

    PAUSE, IN_SCRIPT = 0.75, "return waited < 300_000 ? 750 :"

    def has_news(self) -> bool:
        return bool(self.reader.get(self.page.watch["content"]).json["stage"] != self.page.watch["data-stage"])


@dataclass(frozen=True)
class Life:
    processor_seconds: float
    requests: int
    last_bidder_waited: float
    watchers_waited: float  # the longest


def live(stack: Stack, kind: type[Watcher], clock: Clock, watched: float, seed: int) -> Life:
    """Five browsers with empty caches. Three people bid and watch, and the fourth bids when the time is up."""
    script = (stack.checkout / "static/js/waiting.js").read_text(encoding="utf-8")
    assert kind.IN_SCRIPT in script, f"waiting.js has changed its pace: make {kind.__name__} follow it."
    replies: list[Reply] = []
    organiser, *readers = everyone = [Reader(stack.client(**LIKE_A_BROWSER), with_scripts=True) for _ in range(5)]
    for reader in everyone:
        reader.client.on_reply = replies.append
    bids, before = draw_bids(4, random.Random(seed)), stack.processor_seconds()

    manage = found_house(organiser, 4, 4 * SHARE)
    join, shared = manage.link("join"), manage.link("h")
    sent = [reader.submit(review_bid(reader, join, at, bids[at]), {}) for at, reader in enumerate(readers[:3])]
    watchers = [kind(reader, page, clock) for reader, page in zip(readers[:3], sent, strict=True)]

    def next_asks(among: list[Watcher]) -> Watcher:
        watcher = min(among, key=lambda one: one.due)
        clock.wait_until(watcher.due)
        watcher.ask(clock)
        return watcher

    end = clock.now() + watched
    while clock.now() < end:
        next_asks(watchers)
    review = review_bid(readers[3], join, 3, bids[3])
    for _ in watchers:  # the worst moment for the last bid is just after somebody has asked
        next_asks(watchers)
    closed = clock.now()
    assert _shows_result(readers[3].submit(review, {}))
    last_bidder_waited = clock.now() - closed
    while waiting := [watcher for watcher in watchers if not _shows_result(watcher.page)]:
        assert clock.now() < closed + 60, "A watcher never saw the result."
        next_asks(waiting)
    watchers_waited = clock.now() - closed
    for path in (shared, f"{shared}agreement/"):
        organiser.open(path)
    return Life(stack.processor_seconds() - before, len(replies), last_bidder_waited, watchers_waited)


def _shows_result(page: Page) -> bool:
    return "agreement/" in page.html


def compare(houses: int, real: bool, watched: float = WATCHED_SECONDS) -> dict[str, tuple[list[Life], int]]:
    """For each version, its houses and its peak of memory. The two run at the same time."""

    def play(stack: Stack, kind: type[Watcher]) -> tuple[list[Life], int]:
        stack.start()
        for seed in range(3):  # so that each process has compiled its templates
            live(stack, kind, Clock(real=False), 1, seed)
        return [live(stack, kind, Clock(real), watched, seed) for seed in range(houses)], peak_memory(stack)

    with (
        tempfile.TemporaryDirectory() as folder,
        Stack(production=False, checkout=release.unpack(Path(folder)), RENTSPLIT_RATE_LIMITS="on") as old,
        Stack(production=False, RENTSPLIT_RATE_LIMITS="on") as new,
        ThreadPoolExecutor(2) as pool,
    ):
        return dict(zip(("1.0", "Today"), pool.map(play, (old, new), (ReleasedWatcher, Watcher)), strict=True))


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.load.cost", description=__doc__)
    parser.add_argument("--houses", type=int, default=1, help="one after another, five minutes each")
    parser.add_argument("--skip-waits", action="store_true", help="the same requests, without the pauses between them")
    options = parser.parse_args()
    figures = compare(options.houses, real=not options.skip_waits)
    print("| Version | Processor time | Requests | Last bidder waits | Watcher waits | Memory |\n" + "|---" * 6 + "|")
    costs = []
    for version, (lives, memory) in figures.items():
        costs.append(statistics.mean(life.processor_seconds for life in lives))
        print(
            f"| {version} | {costs[-1]:.2f} s | {statistics.mean(life.requests for life in lives):,.0f} "
            f"| {max(life.last_bidder_waited for life in lives):.2f} s "
            f"| {max(life.watchers_waited for life in lives):.2f} s | {memory / 1e6:.0f} MB |"
        )
    print(f"\nRatio: {costs[1] / costs[0]:.2f}. The target is 0.33 or less. Load average: {os.getloadavg()[1]:.1f}.")


if __name__ == "__main__":
    main()
