"""A house's life, once through the pages and once through the API. Whoever wants the replies sets `on_reply`."""

import random
import re
from itertools import pairwise

from .client import API, Browser, Client, House, setup

SHARE = 1000


def draw_bids(size: int, chance: random.Random) -> list[list[int]]:
    """Each row adds up to `size * SHARE`, and lies close enough to even that no fair rent is negative."""
    rows = []
    for _ in range(size):
        steps = [chance.randint(-100, 100) for _ in range(size)]
        rows.append([SHARE + after - before for before, after in pairwise([*steps, steps[0]])])
    return rows


def tour(client: Client, bids: list[list[int]]) -> None:
    through_pages(client, bids)
    through_api(client, bids)


def through_api(client: Client, bids: list[list[int]]) -> None:
    body = setup(len(bids), sum(bids[0]))
    client.send("GET", f"{API}rules/").expect(200)
    people = [{**person, "bids": row} for person, row in zip(body["people"], bids, strict=True)]
    client.send("POST", f"{API}solve/", {"rent": body["rent"], "rooms": body["rooms"], "people": people}).expect(200)
    house = client.seated(body)
    for person, row in enumerate(bids):
        client.send("GET", house.route()).expect(200)
        client.bid(house, person, row).expect(200)
    assert client.await_result(house)["status"] == "ready"
    client.stored_bid(house, 0)
    client.send("GET", house.route("explanation/"), token=house.tokens[0]).expect(200)
    client.send("GET", house.route("result.csv")).expect(200)
    client.send("GET", house.route("manage/"), token=house.organiser_token).expect(200)
    client.send("POST", house.route("rounds/"), token=house.organiser_token).expect(201)
    client.send("DELETE", house.route(), token=house.organiser_token).expect(204)


def through_pages(client: Client, bids: list[list[int]]) -> None:
    organiser = Browser(client)
    for path in ("/", "/how-it-works/", "/calculator/", "/new/"):
        organiser.get(path)
    body = setup(len(bids), sum(bids[0]))
    fields = {f"{rows}.{at}.name": row["name"] for rows in ("rooms", "people") for at, row in enumerate(body[rows])}
    made = organiser.post("/new/", {"rent": body["rent"], "currency": "USD", "avoid_negative": "on", **fields})
    manage = made.expect(302).headers["Location"].partition("?")[0]
    page = organiser.get(manage).body.decode()
    join, shared = _link("join", page), _link("h", page)
    organiser.get(f"{join}qr.svg")

    seats = [_bid(Browser(client), join, person["name"], row) for person, row in zip(body["people"], bids, strict=True)]
    organiser.get(f"{shared}status/")
    assert client.await_result(House(shared.split("/")[2], "", "", []))["status"] == "ready"
    for browser, personal in seats:
        browser.get(personal)
    for path in (shared, f"{shared}agreement/", manage, f"{manage}edit/", "/"):
        organiser.get(path)


def _bid(browser: Browser, join: str, name: str, amounts: list[int]) -> tuple[Browser, str]:
    browser.get(join)
    personal = browser.post(join, {"person": name}).expect(302).headers["Location"]
    rooms = dict.fromkeys(re.findall(r'name="(room-\d+)"', browser.get(personal).body.decode()))
    fields = {"revision": "1", **dict(zip(rooms, map(str, amounts), strict=True))}
    browser.post(f"{personal}bid/", {**fields, "do": "review"}).expect(302)
    browser.get(f"{personal}bid/review/")
    browser.post(f"{personal}bid/review/", {**fields, "closing": "yes", "do": "send"}).expect(302)
    return browser, personal


def _link(kind: str, page: str) -> str:
    return re.findall(rf"/{kind}/\w{{22}}/", page)[0]
