"""Scripts on other sites."""

import pytest
from django.core.exceptions import ImproperlyConfigured

from rentsplit.infra import environment

from ..cast import problem

LISTED = "https://bot.example.org"
PREFLIGHT = {"Access-Control-Request-Method": "PUT", "Access-Control-Request-Headers": "authorization"}


@pytest.fixture
def listed(settings):
    settings.CORS_ALLOWED_ORIGINS = [LISTED]


def granted(response):
    prefix = "access-control-"
    return {name.lower().removeprefix(prefix): value for name, value in response.items() if prefix in name.lower()}


def test_by_default_no_site_may_read_an_answer(api):
    assert not granted(api.send("GET", "rules/", Origin=LISTED))
    assert not granted(api.send("OPTIONS", "solve/", Origin=LISTED, **PREFLIGHT))


def test_a_listed_site_may_send_tokens_and_keys_but_no_cookies(api, listed, django_assert_num_queries):
    with django_assert_num_queries(0):
        allowed = granted(api.send("OPTIONS", "houses/any/bid/", Origin=LISTED, **PREFLIGHT))
    assert allowed["allow-origin"] == LISTED
    assert {"authorization", "idempotency-key", "if-none-match"} <= set(allowed["allow-headers"].split(", "))
    assert {"GET", "POST", "PUT", "PATCH", "DELETE"} <= set(allowed["allow-methods"].split(", "))
    assert "allow-credentials" not in allowed


def test_it_reads_refusals_too_and_how_long_to_wait(api, listed, rate_limit):
    rate_limit("solve", 1)
    answers = [api.send("POST", path, problem(), Origin=LISTED) for path in ("solve/", "solve/", "nothing/")]
    assert [answer.status_code for answer in answers] == [200, 429, 404]
    for answer in answers:
        assert granted(answer) == {"allow-origin": LISTED, "expose-headers": "ETag, Retry-After"}
        assert "origin" in answer["Vary"].lower()


@pytest.mark.parametrize("origin", ["http://bot.example.org", f"{LISTED}:8443", f"{LISTED}.example.com", "null"])
def test_no_other_site_may(api, listed, origin):
    assert not granted(api.send("GET", "rules/", Origin=origin))


def test_pages_are_never_shared(api, listed, client):
    house = api.house()
    for page in ("/", "/new/", f"/h/{house.id}/", f"/manage/{house.tokens['organiser']}/"):
        assert not granted(client.get(page, headers={"Origin": LISTED}))


def test_origins_are_read_as_browsers_send_them(monkeypatch):
    monkeypatch.setenv("RENTSPLIT_CORS_ORIGINS", "HTTPS://Bot.example.org:443/, http://localhost:5173")
    assert environment.cors_origins() == [LISTED, "http://localhost:5173"]


@pytest.mark.parametrize("value", ["bot.example.org", f"{LISTED}/app", "*", "null"])
def test_what_is_no_origin_is_refused_at_the_start(monkeypatch, value):
    monkeypatch.setenv("RENTSPLIT_CORS_ORIGINS", value)
    with pytest.raises(ImproperlyConfigured, match="RENTSPLIT_CORS_ORIGINS"):
        environment.cors_origins()
