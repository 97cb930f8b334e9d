"""Fixtures for every part of the suite."""

import os
import shutil
from collections import Counter
from contextlib import contextmanager

import pytest
from django.db import connection
from django.template.backends.jinja2 import Template
from django.test.signals import template_rendered

from rentsplit.houses.events import mail
from rentsplit.houses.rounds import solving
from rentsplit.infra import throttle
from rentsplit.infra.environment import Rate
from tests.api.cast import Api
from tests.cast import Home
from tests.kept import kept
from tests.ops.smtp import mailing


def pytest_addoption(parser):
    parser.addoption("--cases", type=int, metavar="N", help="run only the first N cases of each parametrised test")


@pytest.hookimpl(trylast=True)
def pytest_collection_modifyitems(config, items):
    if most := config.getoption("cases"):
        seen, chosen, others = Counter(), [], []
        for item in items:
            seen[test := item.nodeid.partition("[")[0]] += 1
            (chosen if seen[test] <= most else others).append(item)
        items[:] = chosen
        config.hook.pytest_deselected(items=others)


def pytest_itemcollected(item):
    """Lets `-m database` choose the tests that are worth running on PostgreSQL too."""
    if item.get_closest_marker("django_db") or {"db", "transactional_db"} & set(getattr(item, "fixturenames", ())):
        item.add_marker("database")


@pytest.fixture(scope="session")
def migrated_file():
    return kept("database", "rentsplit/*/migrations/*.py")


@pytest.fixture(scope="session")
def django_db_keepdb(django_db_modify_db_settings, migrated_file):
    """On SQLite, begin with a copy of the database that an earlier run migrated."""
    if found := connection.vendor == "sqlite" and migrated_file.exists():
        shutil.copy(migrated_file, connection.settings_dict["TEST"]["NAME"])
    return found


@pytest.fixture(scope="session")
def django_db_setup(django_db_setup, django_db_blocker, migrated_file):
    if connection.vendor == "sqlite" and not migrated_file.exists():
        own = migrated_file.with_suffix(f".{os.getpid()}")
        with django_db_blocker.unblock(), connection.cursor() as cursor:
            cursor.execute("VACUUM INTO %s", [str(own)])
        own.replace(migrated_file)
    if connection.vendor == "postgresql":  # TRUNCATE makes every table's files anew, which takes longer than most tests
        connection.ops.sql_flush = lambda style, tables, **_: [f"DELETE FROM {table}" for table in tables]


@pytest.fixture
def with_context(monkeypatch):
    """Give the test client's responses their `context`, which Django does only for its own template language."""
    render = Template.render

    def announced(template, context=None, request=None):
        template_rendered.send(template, template=template, context=context)
        return render(template, context, request)

    monkeypatch.setattr(Template, "render", announced)


@pytest.fixture
def rate_limit(settings, monkeypatch):
    """Turn one limit on, as in `rate_limit("create", 2)`. The clock stands still, so no period ends mid-test."""
    monkeypatch.setattr(throttle, "time", lambda: 1_800_000_000)

    def turn_on(action, times, seconds=3600):
        settings.RATE_LIMITS = {**settings.RATE_LIMITS, action: Rate(times, seconds)}

    return turn_on


@pytest.fixture
def home(transactional_db):
    return Home()


@pytest.fixture
def api(transactional_db):
    """Transactions really commit, so the last bid sets off the task as it does in a server."""
    return Api()


@pytest.fixture
def mail_links(settings, monkeypatch):
    """Turns mail on, and gathers the personal links that would be sent."""
    sent = []
    settings.MAIL_ENABLED = True
    monkeypatch.setattr(mail, "send_link", lambda member_id, url: sent.append(url))
    monkeypatch.setattr(mail, "send_confirmation", lambda *mailed: None)
    monkeypatch.setattr(mail, "announce", lambda event: None)
    return sent


@pytest.fixture
def failing_solver(monkeypatch):
    """A round that closes inside `with failing_solver():` fails for good."""

    @contextmanager
    def failing():
        with monkeypatch.context() as patch:
            patch.setattr(solving, "MOST_ATTEMPTS", 0)
            yield

    return failing


@pytest.fixture
def mailbox(transactional_db, settings, monkeypatch):
    with mailing(settings, monkeypatch) as mailbox:
        yield mailbox
