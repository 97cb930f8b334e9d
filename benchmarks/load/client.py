"""A small client for the pages and the API: one kept-alive connection, and little work of its own."""

import json
import time
from dataclasses import dataclass, field
from http.client import HTTPConnection, HTTPException, HTTPMessage
from typing import Any

API = "/api/v1/"


@dataclass(frozen=True)
class Reply:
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
        self.last_used = 0.0

    def __del__(self) -> None:
        self.connection.close()

    def send(self, method: str, path: str, body: Any = None, token: str = "", **headers: str) -> Reply:
        """A dict goes as JSON. Nothing is ever sent twice, so a dropped connection shows as an error."""
        if isinstance(body, dict):
            body, headers["Content-Type"] = json.dumps(body).encode(), "application/json"
        if token:
            headers["Authorization"] = f"Bearer {token}"
        start = time.perf_counter()
        if start - self.last_used > 10:  # the server closes idle connections
            self.connection.close()
        try:
            self.connection.request(method, path, body, self.headers | headers)
            response = self.connection.getresponse()
            content = response.read()
        except (OSError, HTTPException):
            self.connection.close()
            raise
        self.last_used = time.perf_counter()
        return Reply(response.status, response.headers, content, self.last_used - start)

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
