"""What must hold for every page and route that a house meets in its life."""

import random
import re

import pytest

from benchmarks.load.client import Browser
from benchmarks.load.queries import SIZES, InProcessClient, most_queries
from benchmarks.load.tour import draw_bids, tour
from rentsplit.infra.headers import PUBLIC_PAGES
from rentsplit.web.urls import urlpatterns

pytestmark = pytest.mark.django_db(transaction=True)


@pytest.fixture
def replies():
    client, seen = InProcessClient(), []
    client.on_reply = seen.append
    tour(client, draw_bids(3, random.Random(0)))
    return seen


@pytest.mark.slow
def test_thirty_people_behind_one_address_meet_no_default_limit_and_take_no_more_queries(settings, rate_limit):
    settings.RATE_LIMITS = settings.DEFAULT_RATE_LIMITS
    most_queries(3)  # the first to be counted makes the counter, which is a query more
    few, many = map(most_queries, SIZES)
    assert [route for route in few if many[route] > few[route]] == []
    assert few["GET /h/…/"] > 0
    for _ in range(2 * 30):  # and everyone mistypes a link, twice
        InProcessClient().send("GET", f"/join/{'x' * 22}/").expect(404)


def test_no_page_may_load_or_run_anything_but_our_own_files(replies):
    for reply in replies:
        policy = dict(part.split(" ", 1) for part in reply.headers["Content-Security-Policy"].split("; "))
        assert policy["default-src"] == policy["frame-ancestors"] == policy["base-uri"] == "'none'"
        assert set(policy.values()) == {"'none'", "'self'"}


def test_only_the_public_pages_may_be_indexed_and_no_secret_is_cached_or_referred_to(replies):
    indexed = {reply.route for reply in replies if "noindex" not in reply.headers.get("X-Robots-Tag", "")}
    assert indexed == {f"GET {path}" for path in PUBLIC_PAGES}
    kept = {reply.route for reply in replies if reply.headers["Cache-Control"] != "no-store"}
    assert kept == {"GET /new/", "GET /calculator/", "GET /how-it-works/", "GET /how-it-works/curious/"}
    assert {reply.headers["Referrer-Policy"] for reply in replies} == {"strict-origin"}


def test_every_form_that_posts_carries_a_csrf_token(replies):
    forms = [form for reply in replies for form in re.findall(rb'<form[^>]*method="post".*?</form>', reply.body, re.S)]
    assert len(forms) > 10
    assert [form[:80] for form in forms if b"csrfmiddlewaretoken" not in form] == []


def test_no_page_is_exempt_from_the_csrf_check():
    def views(patterns):
        for pattern in patterns:
            yield from views(pattern.url_patterns) if hasattr(pattern, "url_patterns") else [pattern.callback]

    assert [view for view in views(urlpatterns) if getattr(view, "csrf_exempt", False)] == []
    browser = Browser(InProcessClient())
    browser.get("/new/")
    browser.post("/new/", {"csrfmiddlewaretoken": "a" * 32}).expect(403)
