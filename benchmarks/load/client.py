"""A small client for the pages and the API: one kept-alive connection, and little work of its own."""

import gzip
import json
import re
import time
from collections.abc import Callable
from dataclasses import dataclass, field
from http.client import HTTPConnection, HTTPException, HTTPMessage
from http.cookies import SimpleCookie
from typing import Any
from urllib.parse import urlencode

API = "/api/v1/"


@dataclass(frozen=True)
class Reply:
    route: str  # the method and the path, without its secret
    status: int
    headers: HTTPMessage
    body: bytes
    seconds: float

    @property
    def json(self) -> Any:
        return json.loads(self.body)

    def expect(self, status: int) -> "Reply":
        if self.status != status:
            raise AssertionError(f"Expected {status}, got {self.status}: {self.body[:300]!r}")
        return self


@dataclass
class House:
    id: str
    organiser_token: str
    join_token: str
    people: list[str]
    tokens: list[str] = field(default_factory=list)

    def route(self, tail: str = "") -> str:
        return f"{API}houses/{self.id}/{tail}"


def setup(size: int, rent: int) -> dict[str, Any]:
    return {
        "name": "Elm Street",
        "rent": str(rent),
        "rooms": [{"name": f"Room {number}"} for number in range(size)],
        "people": [{"name": f"Person {number}"} for number in range(size)],
    }


class Client:
    def __init__(self, port: int, headers: dict[str, str]) -> None:
        self.connection = HTTPConnection("127.0.0.1", port, timeout=60)
        self.headers = headers
        self.last_used = time.monotonic()
        self.on_reply: Callable[[Reply], object] = lambda reply: None

    def __del__(self) -> None:
        self.connection.close()

    def send(self, method: str, path: str, body: Any = None, token: str = "", **headers: str) -> Reply:
        """A dict goes as JSON. Nothing is ever sent twice, so a dropped connection shows as an error."""
        if isinstance(body, dict):
            body, headers["Content-Type"] = json.dumps(body).encode(), "application/json"
        if token:
            headers["Authorization"] = f"Bearer {token}"
        start = time.perf_counter()
        status, reply_headers, content = self.exchange(method, path, body, self.headers | headers)
        seconds = time.perf_counter() - start
        if reply_headers["Content-Encoding"] == "gzip":
            content = gzip.decompress(content)
        reply = Reply(f"{method} {re.sub('[A-Za-z0-9]{22}', '…', path)}", status, reply_headers, content, seconds)
        self.on_reply(reply)
        return reply

    def exchange(self, method: str, path: str, body: Any, headers: dict[str, str]) -> tuple[int, HTTPMessage, bytes]:
        if time.monotonic() - self.last_used > 10:  # the server closes idle connections
            self.connection.close()
        self.last_used = time.monotonic()
        try:
            self.connection.request(method, path, body, headers)
            response = self.connection.getresponse()
            return response.status, response.headers, response.read()
        except (OSError, HTTPException):
            self.connection.close()
            raise

    def create(self, body: dict[str, Any]) -> House:
        made = self.send("POST", f"{API}houses/", body).expect(201).json
        return House(made["id"], made["organiser_token"], made["join_token"], [one["name"] for one in body["people"]])

    def claim(self, house: House, name: str) -> Reply:
        return self.send("POST", house.route("claims/"), {"person": name}, house.join_token)

    def seated(self, body: dict[str, Any]) -> House:
        """A new house in which everyone has taken their seat."""
        house = self.create(body)
        house.tokens = [self.claim(house, name).expect(201).json["token"] for name in house.people]
        return house

    def bid(self, house: House, person: int, bids: list[int]) -> Reply:
        return self.send("PUT", house.route("bid/"), {"bids": [str(bid) for bid in bids]}, house.tokens[person])

    def stored_bid(self, house: House, person: int) -> list[float]:
        reply = self.send("GET", house.route("bid/"), token=house.tokens[person])
        return [float(bid) for bid in reply.expect(200).json["bids"]]

    def result(self, house: House) -> Any:
        return self.send("GET", house.route("result/")).expect(200).json

    def await_result(self, house: House, pause: float = 0.05, seconds: float = 90) -> Any:
        deadline = time.monotonic() + seconds
        while (result := self.result(house))["status"] == "solving" and time.monotonic() < deadline:
            time.sleep(pause)
        return result


class Browser:
    """One person's cookies, on a client's connection."""

    def __init__(self, client: Client) -> None:
        self.client = client
        self.cookies = SimpleCookie()

    def get(self, path: str) -> Reply:
        return self.send("GET", path).expect(200)

    def post(self, path: str, fields: dict[str, str], **headers: str) -> Reply:
        """Send a form. A page with a form must have been fetched before, for its CSRF cookie."""
        body = urlencode({"csrfmiddlewaretoken": self.cookies["csrftoken"].value, **fields})
        return self.send("POST", path, body, **{"Content-Type": "application/x-www-form-urlencoded"}, **headers)

    def send(self, method: str, path: str, body: str | None = None, **headers: str) -> Reply:
        cookies = "; ".join(f"{name}={cookie.value}" for name, cookie in self.cookies.items())
        reply = self.client.send(method, path, body, Cookie=cookies, **headers)
        for cookie in reply.headers.get_all("Set-Cookie", []):
            self.cookies.load(cookie)
        return reply
