from contextlib import contextmanager

import pytest

from rentsplit.houses.events import mail
from rentsplit.houses.rounds import solving

from .cast import Api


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
