import pytest

from tests.cast import Home


@pytest.fixture
def home(transactional_db):
    return Home()
