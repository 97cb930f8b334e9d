"""Many clients at once on a port of our own: slow ones, and waiting pages."""

import asyncio
import resource
import socket
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager

HEAD = b"GET /healthz HTTP/1.1\r\nHost: localhost\r\nX-Slow: "
BODY = (
    b"POST /api/v1/calculator/table/ HTTP/1.1\r\nHost: localhost\r\n"
    b"Content-Type: application/json\r\nContent-Length: 1000\r\n\r\n{"
)


def allow_connections(count: int) -> None:
    soft, hard = resource.getrlimit(resource.RLIMIT_NOFILE)
    resource.setrlimit(resource.RLIMIT_NOFILE, (max(soft, count + 500), hard))


@contextmanager
def slow_clients(port: int, *, heads: int = 0, bodies: int = 0) -> Iterator[list[socket.socket]]:
    """Connections that have sent a part of their request, and no more."""
    allow_connections(heads + bodies)
    with ExitStack() as exits:
        sockets = []
        for beginning in [BODY] * bodies + [HEAD] * heads:
            sockets.append(exits.enter_context(socket.create_connection(("127.0.0.1", port), timeout=20)))
            sockets[-1].sendall(beginning)
        yield sockets


def waiting_pages(port: int, path: str, pages: int, asks: int, pause: float, patience: float) -> int:
    """Each page asks so many times on a connection that stays open to the end. Counts those that got every answer."""
    allow_connections(pages)
    writers = []

    async def page(number: int) -> bool:
        await asyncio.sleep(pause * number / pages)
        reader, writer = await asyncio.open_connection("127.0.0.1", port)
        writers.append(writer)
        for ask in range(asks):
            await asyncio.sleep(pause if ask else 0)
            writer.write(f"GET {path} HTTP/1.1\r\nHost: localhost\r\n\r\n".encode())
            head = (await reader.readuntil(b"\r\n\r\n")).lower()
            await reader.readexactly(int(head.partition(b"content-length:")[2].split()[0]))
            if not head.startswith(b"http/1.1 200"):
                return False
        return True

    async def all_pages() -> int:
        asking = (asyncio.wait_for(page(number), asks * pause + patience) for number in range(pages))
        results = await asyncio.gather(*asking, return_exceptions=True)
        for writer in writers:
            writer.close()
        return results.count(True)

    return asyncio.run(all_pages())
