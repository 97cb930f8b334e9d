"""A client for the API, and houses to try it on."""

import json
import re
from dataclasses import dataclass, field

from django.test import Client

from .conformance import check_documented

API = "/api/v1/"
ROOMS = ["Attic", "Garden", "Corner"]
PEOPLE = ["Ana", "Ben", "Cy"]
# No rent, total or date holds these amounts, so finding one in an answer means that it leaked.
BIDS = {
    "Ana": ["1411.17", "903.29", "685.54"],
    "Ben": ["1207.31", "1113.43", "679.26"],
    "Cy": ["1019.53", "1009.61", "970.86"],
}
BUDGETS = {"Ana": "1777.71", "Ben": "1666.61", "Cy": "1555.51"}
TIGHT = {"Ana": "1177.71", "Ben": "966.61", "Cy": "555.51"}  # budgets that cannot cover the rent
MOMENT = re.compile(r"\d{4}-\d\d-\d\dT[\d:.]+Z")


def named(names):
    return [{"name": name} for name in names]


def setup(**more):
    return {"name": "Elm Street", "rent": "3000", "rooms": named(ROOMS), "people": named(PEOPLE), **more}


def problem(**more):
    return setup(**{"people": [{"name": name, "bids": bids} for name, bids in BIDS.items()], **more})


def shortlist(**more):
    flats = [{"name": name, "rent": rent, "rooms": named(ROOMS)} for name, rent in (("Elm", "3000"), ("Oak", "2700"))]
    worth = {"Ana": ["91.37", "0"], "Ben": ["0", "41.19"], "Cy": ["0", "0"]}
    people = [{"name": name, "worth": worth[name], "bids": [bids, None]} for name, bids in BIDS.items()]
    return {"flats": flats, "people": people, **more}


def pair(ana=(700, 300), ben=(600, 400), budgets=(None, None), **more):
    people = [
        {"name": name, "bids": bids, "budget": budget}
        for name, bids, budget in zip(("Ana", "Ben"), (ana, ben), budgets, strict=True)
    ]
    return {"rent": 1000, "rooms": named(["Attic", "Garden"]), "people": people, **more}


def shares(*rents, **rooms):
    return [{"person": name, "rent": rent, "room": rooms.get(name)} for name, rent in zip(PEOPLE, rents, strict=True)]


def rents(split):
    return [share["rent"] for share in split["shares"]]


class Api:
    def __init__(self):
        self.client = Client()

    def send(self, method, path, body=None, token=None, **headers):
        """The response. `body` goes as JSON, unless it is bytes."""
        if token is not None:
            headers["Authorization"] = f"Bearer {token}"
        raw = b"" if body is None else body if isinstance(body, bytes) else json.dumps(body)
        return self.client.generic(method, API + path, raw, "application/json", headers=headers)

    def expect(self, status, method, path, body=None, token=None):
        """The answer, which must have this status and match the OpenAPI document."""
        response = self.send(method, path, body, token)
        assert response.status_code == status, response.content
        check_documented(response)
        return response.json() if response.content else None

    def house(self, **more):
        return House(self, self.expect(201, "POST", "houses/", setup(**more)))

    def seated(self, **more):
        house = self.house(**more)
        for person in house.expect(200, "GET")["people"]:
            house.claim(person["name"])
        return house

    def solved(self, budgets=BUDGETS, **more):
        house = self.seated(**more)
        for name in PEOPLE:
            house.bid(name, budget=budgets.get(name))
        return house


@dataclass
class House:
    """`who` is a person's name, "organiser", "join", or None for no token."""

    api: Api
    made: dict
    tokens: dict = field(init=False)

    def __post_init__(self):
        self.id = self.made["id"]
        self.tokens = {None: None, "organiser": self.made["organiser_token"], "join": self.made["join_token"]}

    def send(self, method, tail="", body=None, who=None):
        return self.api.send(method, f"houses/{self.id}/{tail}", body, self.tokens[who])

    def expect(self, status, method, tail="", body=None, who=None):
        return self.api.expect(status, method, f"houses/{self.id}/{tail}", body, self.tokens[who])

    def get(self, tail="", who=None):
        return self.expect(200, "GET", tail, who=who)

    def claim(self, name):
        self.tokens[name] = self.expect(201, "POST", "claims/", {"person": name}, "join")["token"]

    def bid(self, name, bids=None, **more):
        return self.expect(200, "PUT", "bid/", {"bids": BIDS[name] if bids is None else bids, **more}, name)

    def reset(self, name):
        self.expect(204, "POST", "seat-resets/", {"person": name}, "organiser")

    def propose(self, name="Ana", split=None):
        return self.expect(201, "POST", "proposals/", {"shares": split or shares("1200", "1000", "800")}, name)

    def answer(self, proposal, name, accept=True):
        return self.expect(200, "PUT", f"proposals/{proposal['id']}/answer/", {"accept": accept}, name)

    def open_books(self, *names):
        for name in names:
            self.expect(200, "PUT", "open-books/", {"opened": True}, name)
