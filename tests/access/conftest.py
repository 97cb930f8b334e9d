import pytest

from tests.api.cast import Api
from tests.cast import Home
from tests.ops.smtp import mailing


@pytest.fixture
def home(transactional_db):
    return Home()


@pytest.fixture
def api(transactional_db):
    return Api()


@pytest.fixture
def mailbox(transactional_db, settings, monkeypatch):
    with mailing(settings, monkeypatch) as mailbox:
        yield mailbox
