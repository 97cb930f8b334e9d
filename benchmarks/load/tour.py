"""A house's life, once through the pages and once through the API. Whoever wants the replies sets `on_reply`."""

import random
from itertools import pairwise

from .client import API, Client, House, setup
from .pages import Reader, found_house, review_bid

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
    organiser = Reader(client)
    for path in ("/how-it-works/", "/how-it-works/curious/", "/calculator/"):
        organiser.get(path)
    page = found_house(organiser, len(bids), sum(bids[0]))
    manage, join, shared = page.path.partition("?")[0], page.link("join"), page.link("h")
    organiser.get(f"{join}qr.svg")

    members = []
    for person, row in enumerate(bids):
        reader = Reader(client)
        members.append((reader, reader.submit(review_bid(reader, join, person, row), {}).path))
    organiser.get(f"{shared}status/")
    assert client.await_result(House(shared.split("/")[2], "", "", []))["status"] == "ready"
    for reader, personal in members:
        reader.get(personal)
    for path in (shared, f"{shared}agreement/", manage, f"{manage}edit/", "/"):
        organiser.get(path)
