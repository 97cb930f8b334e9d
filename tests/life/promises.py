"""What holds after every step."""

import re
from decimal import Decimal
from functools import cache
from html import unescape

from django.db import transaction
from hypothesis.stateful import invariant

from tests.rest import send

from .machine import Life, pick
from .secrecy import amounts_in


@cache
def readable_routes():
    """Every GET route under a house that needs no other parameter."""
    paths = send("GET", "schema/").json()["paths"]
    tails = [re.fullmatch(r"/api/v1/houses/\{id\}/([^{]*)", path) for path in paths if "get" in paths[path]]
    return [tail[1] for tail in tails if tail]


def rents(split):
    return split and sorted(Decimal(share["rent"]) for share in split["shares"])


def addresses(page):
    return [unescape(address) for address in re.findall(r'(?:href|action)="(/[^"#]*)', page.html)]


class Promises(Life):
    def __init__(self):
        super().__init__()
        self.stood, self.whole_splits = [], []
        self.turn = 0

    @invariant()
    def _promises_hold(self):
        """Invariants run in the order of their names. This one is first, so that the others see the house afresh."""
        self.look()
        self.a_split_that_stands_never_vanishes()
        self.somebody_has_a_next_step()
        # One reader a step: all of them each time would leave time for few steps.
        self.turn += 1
        self.reads_no_other_bid(*pick(self.readers(), self.turn))

    def a_split_that_stands_never_vanishes(self):
        standing, before = rents(self.result["standing"]), self.stood[-1] if self.stood else None
        assert standing == before or (standing and self.may_replace_split), "The split that stood is gone."
        self.may_replace_split = False
        if self.status == "ready":
            assert rents(self.result) == standing
        on_record = [standing, *(rents(entry["split"]) for entry in self.result["history"])]
        assert all(split in on_record for split in self.whole_splits), "An earlier split has left the history."
        if standing:
            assert set(map(abs, standing)) <= amounts_in(self.page(f"/h/{self.id}/").text)
        if standing != before:
            self.stood.append(standing)
            if self.result["standing"]["origin"]["kind"] not in ("new-rent", "changed"):
                self.whole_splits.append(standing)

    def somebody_has_a_next_step(self):
        """Their page offers it, and the API takes it. It is then undone."""
        url, token, offer, request = self.next_step()
        assert any(offer in address for address in addresses(self.page(url, token))), f"{url} does not offer {offer}"
        with transaction.atomic():
            self.do(*request, token)
            transaction.set_rollback(True)

    def next_step(self):
        if self.status == "collecting":
            missing = [person for person in self.people if person["name"] in self.house["missing"]]
            assert missing, "The round is open, yet waits for nobody."
            person = pick(missing, self.turn)
            if not person["claimed"]:
                return f"/join/{self.join}/", self.join, "/join/", ("POST", "claims/", {"person": person["name"]})
            token = self.token(person)
            even = {"bids": [0] * len(self.house["rooms"]), "extra_bids": [0] * len(self.house["extras"])}
            even["bids"] = self.do("POST", "bid/preview/", even, token)["bids"]
            return f"/me/{token}/", token, "/bid/", ("PUT", "bid/", even)
        assert self.status in ("ready", "infeasible"), "Solving has not ended well."
        manage = f"/manage/{self.organiser}/"
        if not self.result["proposal_open"]:
            return manage, self.organiser, "/round/", ("POST", "rounds/", None)
        proposal = f"proposals/{self.open_proposal()}/"
        for token in map(self.token, self.seated if self.turn % 2 else ()):
            if (seen := self.do("GET", "proposals/open/", token=token))["asked"] and not seen["accepted"]:
                return f"/me/{token}/proposal/", token, proposal, ("PUT", f"{proposal}answer/", {"accept": True})
        return f"{manage}proposal/", self.organiser, proposal, ("DELETE", proposal, None)

    def readers(self):
        members = [(f"/me/{token}/", token) for token in (*self.tokens.values(), *self.former_tokens[-2:])]
        others = [(f"/h/{self.id}/", None), (f"/join/{self.join}/", self.join)]
        return [*members, *others, (f"/manage/{self.organiser}/", self.organiser)]

    def reads_no_other_bid(self, url, token):
        """A few routes and pages a step, so that there is time for many steps."""
        for tail in self.some_of(readable_routes()):
            self.attempt("GET", tail, token=token)
        front = self.page(url, token)
        for address in self.some_of(sorted({one for one in addresses(front) if one.startswith(url)} - {url})):
            self.page(address, token)

    def some_of(self, choices):
        return self.random.sample(choices, len(choices) // 3)
