import pytest

from .cast import Api


@pytest.fixture
def api(transactional_db):
    """Transactions really commit, so the last bid sets off the task as it does in a server."""
    return Api()
