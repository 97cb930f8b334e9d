"""Queries per request, counted inside a process that has Django set up. As a program, it prints them as JSON."""

import json
import os
import random
from collections import defaultdict
from http.client import HTTPMessage
from typing import Any

import django
from django import test
from django.db import connection
from django.test.utils import CaptureQueriesContext

from .client import Client
from .tour import draw_bids, tour

SIZES = (3, 30)


class InProcessClient(Client):
    def __init__(self) -> None:
        super().__init__(0, {"Host": "localhost"})
        self.django = test.Client(enforce_csrf_checks=True)
        self.queries = 0

    def exchange(self, method: str, path: str, body: Any, headers: dict[str, str]) -> tuple[int, HTTPMessage, bytes]:
        self.django.cookies.clear()
        with CaptureQueriesContext(connection) as captured:
            response = self.django.generic(method, path, body or "", headers.pop("Content-Type", ""), headers=headers)
        self.queries = len(captured)
        message = HTTPMessage()
        for name, value in [
            *response.items(),
            *(("Set-Cookie", one.OutputString()) for one in response.cookies.values()),
        ]:
            message[name] = value
        return response.status_code, message, response.getvalue()


def most_queries(size: int) -> dict[str, int]:
    """For each route of the tour, the most that one request made, BEGIN and COMMIT included."""
    client = InProcessClient()
    counts = defaultdict(list)
    client.on_reply = lambda reply: counts[reply.route].append(client.queries)
    tour(client, draw_bids(size, random.Random(size)))
    return {route: max(each) for route, each in counts.items()}


if __name__ == "__main__":
    os.environ["DJANGO_SETTINGS_MODULE"] = "rentsplit.settings"
    django.setup()
    print(json.dumps([most_queries(size) for size in SIZES]))
