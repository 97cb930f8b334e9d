"""Watches for news on behalf of all the answers that one process holds back, in one query however many they are."""

import asyncio
from collections.abc import Awaitable, Callable, Collection, Mapping

from rentsplit.infra.long_poll import Hold

PAUSE = 2.4  # seconds between looks, so that a watcher has the new page within three


class LongPolls:
    """`look` gives the last event of each house, and leaves out those of which it cannot tell."""

    def __init__(self, look: Callable[[Collection[str]], Awaitable[Mapping[str, int]]]) -> None:
        self.look = look
        self.waiting: dict[asyncio.Future[None], Hold] = {}
        self.watch: asyncio.Task[None] | None = None
        self.closed = False

    async def wait(self, hold: Hold) -> bool:
        """Until the time is up or, which returns True, until the house may have news or the server stops."""
        if self.closed:
            return False
        news = asyncio.get_running_loop().create_future()
        self.waiting[news] = hold
        if self.watch is None or self.watch.done():
            self.watch = asyncio.create_task(self._keep_watch())
        try:
            await asyncio.wait([news], timeout=hold.seconds)
        finally:
            self.waiting.pop(news, None)
        return news.done()

    def close(self) -> None:
        self.closed = True
        self._release(self.waiting.copy())

    async def _keep_watch(self) -> None:
        await asyncio.sleep(PAUSE)
        while waiting := self.waiting.copy():
            last = await self.look({hold.house for hold in waiting.values()})
            self._release([news for news, hold in waiting.items() if last.get(hold.house) != hold.last_event])
            await asyncio.sleep(PAUSE)

    def _release(self, ended: Collection[asyncio.Future[None]]) -> None:
        for news in ended:
            if self.waiting.pop(news, None):
                news.set_result(None)
