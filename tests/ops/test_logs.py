import logging
import sys

import pytest
from django.db import IntegrityError, OperationalError
from django.urls import path

from rentsplit import urls as site
from rentsplit.infra.logs import DiscreetFormatter

TOKEN = "Zm9vYmFyLXNlY3JldC10b2tlbg"
BID = "73519"


def breaks(request, token):
    try:
        int(f"{BID} euros")
    except ValueError as error:
        raise IntegrityError(f"Failing row contains ({token}, {BID})") from error


urlpatterns = [path("me/<token>/", breaks), *site.urlpatterns]


@pytest.fixture
def log(caplog, monkeypatch):
    monkeypatch.setattr(caplog.handler, "formatter", DiscreetFormatter("%(message)s"))
    return caplog


def test_every_handler_is_discreet(settings):
    assert [handler["formatter"] for handler in settings.LOGGING["handlers"].values()] == ["discreet"]
    for name in ("django", "django.request", "django.server", "django.security", "_granian", "celery"):
        assert all(isinstance(handler, logging.NullHandler) for handler in logging.getLogger(name).handlers)


@pytest.mark.urls(__name__)
def test_crash_is_logged_with_its_route_place_and_kind_but_not_its_words(client, log):
    client.raise_request_exception = False
    client.get(f"/me/{TOKEN}/?bid={BID}")
    assert log.text.startswith("GET /me/<token>/ 500\n")
    assert "in breaks" in log.text
    assert log.text.index("\nValueError\n") < log.text.index("\nIntegrityError\n")
    assert TOKEN not in log.text
    assert BID not in log.text


@pytest.mark.urls(__name__)
def test_mistyped_link_is_not_logged(client, log):
    client.get(f"/em/{TOKEN}/")
    assert log.text == "GET (no route) 404\n"


@pytest.mark.urls(__name__)
def test_csrf_refusal_gives_its_reason_without_the_link(client, log):
    client.handler.enforce_csrf_checks = True
    client.post(f"/me/{TOKEN}/", secure=True, headers={"Referer": f"https://other.example.org/me/{TOKEN}/"})
    assert "POST /me/<token>/ 403 Referer checking failed - https://other.example.org does not" in log.text
    assert TOKEN not in log.text


@pytest.mark.parametrize(
    ("message", "arguments", "line"),
    [
        (f"Exception while serving /me/{TOKEN}/", (), "Exception while serving /..."),
        ("Cannot connect to %s", ("redis://default:hunter2@redis:6379/0",), "Cannot connect to redis://redis:6379"),
        ("Task %(name)s raised: %(exc)s", ({"name": "solve", "exc": BID},), "Task solve raised: (withheld)"),
        ("Failed: %r", (KeyError(BID),), "Failed: 'KeyError'"),
        (ValueError(BID), (), "ValueError"),
        ("%s", (OperationalError(f"shutting down\nCONTEXT: {BID}"),), "OperationalError: shutting down"),
        ("one\nERROR forged", (), "one\n  ERROR forged"),
        ('File "/app/solving.py", line 3', (), 'File "/app/solving.py", line 3'),
    ],
)
def test_lines_of_libraries_lose_what_may_be_secret(message, arguments, line, log):
    logging.getLogger("library").warning(message, *arguments)
    assert log.text == f"{line}\n"


def test_traceback_that_another_handler_has_written_is_not_reused():
    try:
        raise ValueError(BID)
    except ValueError:
        record = logging.LogRecord("library", logging.ERROR, "", 0, "Failed", (), sys.exc_info())
    assert BID in logging.Formatter().format(record)
    assert BID not in DiscreetFormatter().format(record)
