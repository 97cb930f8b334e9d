"""The REST API as an outside program sees it. Nothing here imports the app, so it can drive any release."""

import json
from dataclasses import dataclass, field

from django.test import Client, TestCase
from django.test.client import ClientHandler


class CommittingClient(Client):
    """Runs what waits for a commit, such as solving, also inside a test's transaction, which never commits."""

    # One for all clients: each new handler reads every static file, which takes as long as a request.
    shared_handler = ClientHandler(enforce_csrf_checks=False)

    def __init__(self):
        super().__init__()
        self.handler = self.shared_handler

    def request(self, **request):
        with TestCase.captureOnCommitCallbacks(execute=True):
            return super().request(**request)


def send(method, path, body=None, token=None, headers=()):
    headers = dict(headers) | ({"Authorization": f"Bearer {token}"} if token else {})
    text = "" if body is None else json.dumps(body)
    return CommittingClient().generic(method, f"/api/v1/{path}", text, "application/json", headers=headers)


def content(response):
    is_json = response.get("Content-Type", "").startswith("application/json")
    return response.json() if is_json and response.content else response.content.decode()


def named(*names):
    return [{"name": name} for name in names]


@dataclass
class House:
    """`who` is "organiser", "join", a member's name, or None for no token."""

    id: str
    tokens: dict = field(default_factory=dict)

    @classmethod
    def create(cls, body, route="houses/"):
        response = send("POST", route, body)
        assert response.status_code == 201, response.content
        made = response.json()
        return cls(made["id"], {"organiser": made["organiser_token"], "join": made["join_token"]})

    def send(self, method, tail="", body=None, who=None):
        return send(method, f"houses/{self.id}/{tail}", body, who and self.tokens[who])

    def do(self, method, tail="", body=None, who=None):
        """The answer to a request that must succeed."""
        response = self.send(method, tail, body, who)
        assert response.status_code < 300, f"{method} {tail} as {who}: {response.status_code} {content(response)}"
        return content(response)

    def get(self, tail="", who=None):
        return self.do("GET", tail, who=who)

    def claim(self, name):
        self.tokens[name] = self.do("POST", "claims/", {"person": name}, "join")["token"]

    def welcome(self, name, made):
        """The newcomer of a change, if it has one, gets their token. Release 2.0 handed that out in the answer."""
        if secret := made.get("invitation"):
            made = send("POST", "invitation/", {"invitation": secret}).json()
        if made.get("token"):
            self.tokens[name] = made["token"]

    def answer(self, proposal, *names, accept=True):
        for name in names:
            self.do("PUT", f"proposals/{proposal}/answer/", {"accept": accept}, name)
