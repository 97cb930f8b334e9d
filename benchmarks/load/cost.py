"""What one house costs the server: `python -m benchmarks.load.cost`."""

import argparse
import os
import random
import statistics
import time
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass

from .client import Reply
from .measures import LIKE_A_BROWSER, peak_memory
from .pages import Page, Reader, found_house, review_bid
from .stack import Stack
from .tour import SHARE, draw_bids

WATCHED_SECONDS = 300
# When the last bid comes in the short houses, which between them meet every moment of a watcher's pause.
SHORT_WATCHES = [5 + 0.3 * number for number in range(8)]


class Watcher:
    """Does what static/js/waiting.js does on a page in view, while a round is open."""

    PAUSE = 2.4
    IN_SCRIPT: tuple[str, ...] = ("return leftAlone ? 15_000 : 2400;", "const HELD = 25;")

    def __init__(self, reader: Reader, page: Page) -> None:
        self.reader, self.page = reader, page

    def has_news(self) -> bool:
        known = {"If-None-Match": f'"{self.page.watch["data-seen"]}"', "Prefer": "wait=25"}
        return self.reader.send("GET", self.page.watch["content"], **known).status != 304

    def pause_after(self, seconds_asking: float) -> float:
        return max(self.PAUSE - seconds_asking, 0.1)

    def watch(self, seconds: float) -> float:
        """The moment at which the page shows the result."""
        end, pause = time.monotonic() + seconds, self.PAUSE
        while not _shows_result(self.page):
            time.sleep(pause)
            asked = time.monotonic()
            assert asked < end, "A watcher never saw the result."
            if self.has_news():
                self.page = self.reader.open(self.page.path)
            pause = self.pause_after(time.monotonic() - asked)
        return time.monotonic()


@dataclass(frozen=True)
class Life:
    processor_seconds: float
    requests: int
    last_bidder_waited: float
    watchers_waited: float  # the longest


@dataclass(frozen=True)
class Figures:
    short: list[Life]  # they come first, so that each process has compiled its templates
    watched: list[Life]
    memory: int


def live(stack: Stack, watched: float, seed: int) -> Life:
    """Five browsers with empty caches. Three people bid and watch, and the fourth bids when the time is up."""
    script = (stack.checkout / "static/js/waiting.js").read_text(encoding="utf-8")
    assert all(line in script for line in Watcher.IN_SCRIPT), "waiting.js has changed: make Watcher follow it."
    replies: list[Reply] = []
    organiser, *readers = everyone = [Reader(stack.client(**LIKE_A_BROWSER), with_scripts=True) for _ in range(5)]
    for reader in everyone:
        reader.client.on_reply = replies.append
    bids, before = draw_bids(4, random.Random(seed)), stack.processor_seconds()

    manage = found_house(organiser, 4, 4 * SHARE)
    join, shared = manage.link("join"), manage.link("h")
    with ThreadPoolExecutor(3) as pool:
        watching = []
        for at, reader in enumerate(readers[:3]):
            page = reader.submit(review_bid(reader, join, at, bids[at]), {})
            watching.append(pool.submit(Watcher(reader, page).watch, watched + 60))
        time.sleep(watched / 2)
        review = review_bid(readers[3], join, 3, bids[3])  # taking the name is news to the watchers too
        time.sleep(watched / 2)
        closed = time.monotonic()
        assert _shows_result(readers[3].submit(review, {}))
        last_bidder_waited = time.monotonic() - closed
        watchers_waited = max(one.result() for one in watching) - closed
    for path in (shared, f"{shared}agreement/"):
        organiser.open(path)
    return Life(stack.processor_seconds() - before, len(replies), last_bidder_waited, watchers_waited)


def _shows_result(page: Page) -> bool:
    return 'id="share"' in page.html


def measure(short: list[float], watched: list[float]) -> Figures:
    """A house for each of these times."""
    with Stack(production=False, RENTSPLIT_RATE_LIMITS="on") as stack:
        stack.start()
        lives = [live(stack, seconds, seed) for seed, seconds in enumerate([*short, *watched])]
        return Figures(lives[: len(short)], lives[len(short) :], peak_memory(stack))


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.load.cost", description=__doc__)
    parser.add_argument("--houses", type=int, default=1, help="one after another, five minutes each")
    found = measure(SHORT_WATCHES, [WATCHED_SECONDS] * parser.parse_args().houses)
    lives = [*found.short, *found.watched]
    print("| Processor time | Requests | Last bidder waits | Watcher waits | Memory |\n" + "|---" * 5 + "|")
    print(
        f"| {statistics.mean(life.processor_seconds for life in found.watched):.2f} s "
        f"| {statistics.mean(life.requests for life in found.watched):,.0f} "
        f"| {max(life.last_bidder_waited for life in lives):.2f} s "
        f"| {max(life.watchers_waited for life in lives):.2f} s | {found.memory / 1e6:.0f} MB |"
    )
    print(f"\nLoad average: {os.getloadavg()[1]:.1f}.")


if __name__ == "__main__":
    main()
