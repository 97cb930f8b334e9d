"""A bot that follows the house. Like every answer, the feed is searched for bids and budgets on its way here."""

import json

from hypothesis.stateful import invariant

from rentsplit.houses.models import Event

from ..machine import Life


class Steps(Life):
    def __init__(self):
        super().__init__()
        self.followed = []

    @invariant()
    def the_feed_has_every_event_once_and_no_secret(self):
        more = True
        while more:
            page = self.do("GET", f"events/?after={self.followed[-1] if self.followed else 0}")
            more, text = page["more"], json.dumps(page)
            assert "budget" not in text.lower()
            for token in (self.organiser, self.join, *self.tokens.values(), *self.former_tokens):
                assert token not in text
            for event in page["events"]:
                self.followed.append(event["id"])
                assert event["text"]
                if event["kind"].endswith(("declined", "answered")):
                    assert not any(person["name"] in json.dumps(event) for person in self.people)
        assert self.followed == list(Event.objects.filter(house__public_id=self.id).values_list("pk", flat=True))
