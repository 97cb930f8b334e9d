"""One house, the people who hold its links, and the requests that steps make."""

import json
import random
from decimal import Decimal

from django.db import transaction
from hypothesis import strategies as st
from hypothesis.stateful import RuleBasedStateMachine

from tests.rest import CommittingClient, House, content, send
from tests.web.reader import Page

from .secrecy import Secrets

# So large that a private amount never equals a public one by chance.
ROOM_RENT = 10_000_000
anyone = st.integers(0, 11)  # an index, for `pick`


def pick(choices, index):
    return choices[index % len(choices)]


def objects_in(answer):
    if isinstance(answer, dict):
        yield answer
    for part in answer.values() if isinstance(answer, dict) else answer if isinstance(answer, list) else ():
        yield from objects_in(part)


class Life(RuleBasedStateMachine):
    """Every answer and page passes through here, and is checked for leaks and for sums that are off."""

    def __init__(self):
        super().__init__()
        self.transaction = transaction.atomic()
        self.transaction.__enter__()
        self.secrets = Secrets()
        self.random = random.Random(0)
        self.tokens = {}  # of the present holder, by the member's id
        self.former_tokens = []
        self.may_replace_split = False
        self.names_used = 0

    def teardown(self):
        transaction.set_rollback(True)
        self.transaction.__exit__(None, None, None)

    def found(self, setup):
        made = House.create(setup)
        self.id, self.organiser, self.join = made.id, made.tokens["organiser"], made.tokens["join"]
        self.look()

    def look(self):
        self.house, self.result = self.do("GET", ""), self.do("GET", "result/")

    @property
    def status(self):
        return self.result["status"]

    @property
    def people(self):
        return self.house["people"]

    @property
    def seated(self):
        return [person for person in self.people if person["claimed"]]

    def token(self, person):
        return self.tokens[person["id"]]

    def new_name(self, kind):
        self.names_used += 1
        return f"{kind} {self.names_used}"

    def secret_amount(self, low, high):
        """Between two multiples of a room's usual rent."""
        return str(Decimal(self.random.randrange(int(low * ROOM_RENT * 100), int(high * ROOM_RENT * 100))).scaleb(-2))

    def attempt(self, method, tail, body=None, token=None):
        """The answer, or None if the request is refused."""
        response = self._send(method, tail, body, token)
        return content(response) if response.status_code < 300 else None

    def do(self, method, tail, body=None, token=None):
        response = self._send(method, tail, body, token)
        assert response.status_code < 300, f"{method} {tail}: {response.status_code} {content(response)}"
        return content(response)

    def _send(self, method, tail, body, token):
        response = send(method, f"houses/{self.id}/{tail}", body, token)
        assert response.status_code < 500, f"{method} {tail}"
        answer = content(response)
        for part in objects_in(answer):
            if "shares" in part and "total" in part:
                total = sum(Decimal(share["rent"]) for share in part["shares"])
                assert total == Decimal(part["total"]), tail
                assert "surplus" not in part or total == Decimal(part["rent"]) + Decimal(part["surplus"]), tail
            # A rent is no leak, though it equals a budget that binds, or the bid of somebody on the edge of envy.
            if "person" in part and (rent := part.get("rent") or part.get("room_part")):
                self.secrets.publish(rent)
        self._check_secrets(json.dumps(answer), token, f"{method} {tail}")
        return response

    def page(self, url, token=None, form=None):
        """A page in the browser of the token's holder, or the page that sending a form leads to."""
        browser = CommittingClient()
        browser.cookies["houses"] = f"{'o' if token == self.organiser else 'm'}{token}" if token else ""
        response = browser.get(url, follow=True) if form is None else browser.post(url, form, follow=True)
        assert response.status_code < (500 if form is None else 300), f"{url}: {response.status_code}"
        if form is not None:
            assert response.redirect_chain, f"POST {url} did not redirect"
        text = response.content.decode(errors="replace")
        if self.secrets.leaked(text, token):  # unless it is a rent that no answer has shown yet
            self.attempt("GET", "result/")
            self.attempt("GET", "proposals/open/", token=token)
        page = Page(response, browser) if "html" in response["Content-Type"] else None
        self._check_secrets(text, token, url)
        return page

    def press(self, url, token, action, value=None):
        """On the page at `url`, send the form whose address holds `action`, by its button of this value."""
        forms = [form for form in self.page(url, token).forms if action in form["action"]]
        buttons = [(form, name) for form in forms for name, has in form["buttons"] if has == value]
        assert buttons, f"{url} has no button {value!r} for {action}"
        form, name = buttons[0]
        return self.page(form["action"], token, form["fields"] | ({name: value} if name else {}))

    def _check_secrets(self, text, reader, where):
        leaked = self.secrets.leaked(text, reader)
        assert not leaked, f"{where} shows somebody else's {leaked}"

    def claim(self, person):
        self.tokens[person["id"]] = self.do("POST", "claims/", {"person": person["name"]}, self.join)["token"]

    def bid(self, person, budget=None):
        """A budget is a multiple of a room's usual rent."""
        token = self.token(person)
        typed = {
            "bids": [self.secret_amount(0.6, 1.4) for _ in self.house["rooms"]],
            "extra_bids": [self.secret_amount(0.01, 0.1) for _ in self.house["extras"]],
            "budget": budget and self.secret_amount(budget, budget + 0.01),
        }
        sent = {key: value for key, value in self.do("POST", "bid/preview/", typed, token).items() if key in typed}
        self.secrets.show_to([token], [*typed["bids"], *sent["bids"], *sent["extra_bids"], sent["budget"]])
        self.may_replace_split |= self.do("PUT", "bid/", sent, token)["closed_round"]

    def finish_round(self, budget=None):
        for person in self.people:
            if not person["claimed"]:
                self.claim(person)
            if not person["has_bid"]:
                self.bid(person, budget)

    def open_proposal(self):
        return self.do("GET", "manage/", token=self.organiser)["proposal"]["id"]
