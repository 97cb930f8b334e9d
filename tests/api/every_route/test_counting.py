"""No route or page does costly work before the request has been counted."""

import re
import sys
from contextlib import contextmanager
from copy import deepcopy
from inspect import isfunction

import pytest
from django.test import Client
from django.urls import reverse

import allocation_engine
from rentsplit.formats import bodies, tables
from rentsplit.houses.models import Event, House, Member
from rentsplit.houses.rounds import solving
from rentsplit.houses.timeline import changes
from rentsplit.infra import throttle
from rentsplit.problem import guide, reading
from rentsplit.web.urls import urlpatterns
from tests.web.reader import Page

from ..cast import ROOMS, named, problem, setup
from ..table import ROWS, STAGES, only, staged, undone

ANY = {"create", "solve", "check", "guide", "write", "code"}
# Arithmetic over the rooms or the people, which reading a stored house needs too.
LIGHT = {"common_shares", "sole_takers", "can_be_held_whole", "prices_by_size", "rules_on_offer"}
LIGHT |= {"personal_parts", "check_personal_parts"}
ENGINE = [getattr(allocation_engine, name) for name in allocation_engine.__all__ if name not in LIGHT]
# Each piece of work, and the actions of which one must have been spent before it.
WORK = {
    **{function: throttle.HEAVY for function in ENGINE if isfunction(function)},
    tables.examine: throttle.HEAVY,
    reading.read_setup: throttle.HEAVY,
    reading.read_problem: throttle.HEAVY,
    guide.guide: {"guide"},
    changes.weigh_change: ANY,
    bodies.load_json: ANY,
}
SPEND, SOLVE_ROUND = throttle.spend_as, solving.solve_round
TYPED = {
    "currency": "USD",
    "rent": "3000",
    "source": "paste",
    "table": ",Attic,Box\nAna,6,4\nBen,5,5",
    **{f"people-{row}-name": f"Person {row}" for row in range(3)},
}


class Watch:
    """Notes the work that requests reach, and what of it came before its count."""

    def __init__(self):
        self.reached, self.uncounted, self.spent, self.fronts = set(), set(), set(), set()
        self.label = None

    def is_new(self, address):
        """Most requests end on a front page. That is drawn again only after another event."""
        if not re.search(r"/[\w-]{22}/$", address):
            return True
        front = address, Event.objects.values_list("kind", flat=True).last()
        known = front in self.fronts
        self.fronts.add(front)
        return not known

    @contextmanager
    def during(self, label):
        self.spent, self.label = set(), label
        yield
        self.label = None

    def around(self, function):
        def watched(*given, **named):
            if self.label:
                self._note(function, given)
            return function(*given, **named)

        return watched

    def _note(self, function, given):
        if function is SPEND:
            self.spent.add(given[1])
        elif function is SOLVE_ROUND:  # for the write that closed it, in a turn of its own
            self.spent |= {"solve"} if "write" in self.spent else set()
        else:
            self.reached.add(function.__name__)
            if not self.spent & WORK[function]:
                self.uncounted.add(f"{self.label}: {function.__name__}")


@pytest.fixture
def watch(api, monkeypatch):
    """It stands in for each function, in every module that has imported it."""
    for page in ("home", "curious"):  # each works out its one example once, and keeps it
        Client().get(reverse(page))
    watch, functions = Watch(), {*WORK, SPEND, SOLVE_ROUND}
    for module in [one for name, one in sys.modules.items() if name.startswith(("rentsplit", "allocation_engine"))]:
        for name, value in vars(module).items():
            if isfunction(value) and value in functions:
                monkeypatch.setattr(module, name, watch.around(value))
    return watch


@pytest.mark.slow
def test_every_route_counts_before_it_works_and_counts_its_writes(api, watch, mail_links):
    houses = dict(zip(STAGES, only(api, *STAGES), strict=True))
    for row in ROWS:
        house = houses[row.stage]
        with undone(), watch.during(row):
            assert row.send(house, house.tokens[row.holder]).status_code == row.status
        is_write = row.method != "GET" and "{id}" in row.path
        assert ({"write", "write-house"} <= watch.spent) == is_write, row
    assert watch.uncounted == set()
    assert watch.reached >= {"solve_house", "check_setup", "examine", "guide", "weigh_change", "load_json"}


def addresses(house):
    """Of every page, under each of this house's links."""
    secrets = {"h": house.id, "me": house.tokens["Ana"], "join": house.tokens["join"]}
    secrets["manage"] = house.tokens["organiser"]
    parts = {"kind": "rent", "member_id": Member.objects.filter(house__public_id=house.id).last().pk}

    def walk(patterns, prefix):
        for pattern in patterns:
            route = prefix + str(pattern.pattern)
            yield from walk(pattern.url_patterns, route) if hasattr(pattern, "url_patterns") else [route]

    for route in walk(urlpatterns, ""):
        parts["secret"] = secrets.get(route.partition("/")[0], "none")
        yield "/" + re.sub(r"<(?:\w+:)?(\w+)>", lambda part: str(parts.get(part[1], 1)), route)


def visit(watch, client, address, data=None, forms_deep=2):
    """Send a request, follow its redirects, and press every button that leads back to the same page."""
    label = re.sub(r"/[\w-]{22}/", "/…/", address)
    with watch.during(f"{'GET' if data is None else 'POST'} {label}"):
        response = client.get(address) if data is None else client.post(address, data)
    assert response.status_code < 500, address
    if data is not None and "…" in label and response.status_code not in (404, 405):
        assert {"write", "write-house"} <= watch.spent, label
    path = address.partition("?")[0]
    if response.status_code == 302:
        if watch.is_new(onward := response["Location"].partition("#")[0]):
            visit(watch, client, onward, forms_deep=forms_deep if data else 0)
    elif forms_deep and "html" in response.get("Content-Type", ""):
        for form in Page(response, None).forms:
            action = form["action"].partition("#")[0] or path
            fields = {name: text or TYPED.get(name, "") for name, text in form["fields"].items()}
            for name, value in dict.fromkeys(form["buttons"]) if action.startswith(path) else ():
                with undone():
                    visit(watch, client, action, fields | ({name: value} if name else {}), forms_deep - 1)


def browser_of(house):
    client = Client()
    client.post(reverse("member:enter", args=[house.tokens["Ana"]]))
    return client


@pytest.mark.slow
@pytest.mark.parametrize("stage", ["collecting", "ready", "opened", "staying", "dated"])
def test_every_page_of_a_house_counts_before_it_works_and_counts_its_writes(api, watch, mail_links, stage):
    house = staged(api, stage)
    if stage == "collecting":
        sized = [{"name": name, "size": 10} for name in ROOMS]
        house.expect(200, "PATCH", "", {"rooms": sized, "restart": True}, "organiser")
        house.expect(200, "PUT", "bid/draft/", {"bids": [1000] * 3, "choices": [0]}, "Ana")
    browser = browser_of(house)
    cookies = browser.cookies
    for address in addresses(house):
        for data in (None, {}) if re.search(r"/[\w-]{22}/", address) else ():
            browser.cookies = deepcopy(cookies)
            with undone():
                visit(watch, browser, address, data, forms_deep=int(data is None))
    assert watch.uncounted == set()
    assert watch.reached >= {"read_setup", *{"collecting": ["guide"], "opened": ["mediate"]}.get(stage, [])}


@pytest.mark.slow
def test_every_other_page_counts_before_it_works(api, watch):
    house = api.seated()
    others = [address for address in addresses(house) if not re.search(r"/[\w-]{22}/", address)]
    for address in (*others, "/calculator/?example=three-rooms"):
        for data in (None, TYPED, {**TYPED, "problem": "{}"}):
            with undone():
                visit(watch, Client(), address, data, forms_deep=int(data is None))
    assert watch.uncounted == set()
    assert watch.reached >= {"solve_house", "examine", "read_setup", "load_json"}


@pytest.mark.parametrize(("path", "body"), [("houses/", setup()), ("calculator/save/", problem())])
def test_once_create_is_used_up_a_body_is_not_even_parsed(api, watch, rate_limit, path, body):
    rate_limit("create", 1)
    api.house()
    with watch.during(path):
        assert api.send("POST", path, body).status_code == 429
    assert watch.reached == set()


@pytest.mark.parametrize("page", ["/new/", "/calculator/save/"])
def test_nor_is_a_form_read(api, watch, rate_limit, client, page):
    rate_limit("create", 1)
    api.house()
    with watch.during(page):
        assert client.post(page, {**TYPED, "problem": "{}"}, follow=True).status_code == 429
    assert watch.reached == set()


@pytest.mark.slow
def test_a_house_is_limited_from_any_address_and_nobody_uses_up_a_housemates_writes(api, rate_limit):
    house, other = api.seated(), api.house()
    rate_limit("write-house", 2)
    for address, status in enumerate((200, 200, 429)):
        api.client.defaults["REMOTE_ADDR"] = f"192.0.2.{address}"
        assert house.send("PATCH", "", {"name": f"House {address}"}, "organiser").status_code == status
        assert house.send("PUT", "bid/", {"bids": [1000] * 3}, "Ana").status_code == status
    assert api.client.post(f"/manage/{house.tokens['organiser']}/edit/").status_code == 429
    assert api.client.post(f"/me/{house.tokens['Ana']}/bid/").status_code == 429
    assert House.objects.get(public_id=house.id).setup.name == "House 1"
    house.bid("Ben")
    house.get("bid/", "Ana")
    other.expect(200, "PATCH", "", {"name": "Oak Street"}, "organiser")


@pytest.mark.slow
def test_a_hundred_people_behind_one_address_meet_no_default_limit_in_one_minute(api, rate_limit, settings):
    settings.RATE_LIMITS = settings.DEFAULT_RATE_LIMITS
    people = [f"Person {number}" for number in range(100)]
    house = api.seated(rooms=[{"name": "Hall", "beds": 50}, {"name": "Barn", "beds": 50}], people=named(people))
    for name in people:
        house.expect(200, "POST", "bid/guide/", {"choices": [0]}, name)
        house.expect(200, "PUT", "bid/draft/", {"bids": [40, None]}, name)
        house.expect(200, "POST", "bid/preview/", {"bids": [40, 20]}, name)
        house.bid(name, [40, 20])
    assert house.get("result/")["status"] == "ready"


@pytest.mark.slow
def test_nor_does_a_bot_that_enters_two_hundred_dated_changes(api, rate_limit, settings):
    house = staged(api, "dated")
    settings.RATE_LIMITS = settings.DEFAULT_RATE_LIMITS
    for number in range(200):
        change = {"kind": "bills", "first_day": "2100-05-01", "bills": [{"name": "Energy", "amount": 1 + number}]}
        assert house.send("POST", "changes/", change, "organiser").status_code == 201
