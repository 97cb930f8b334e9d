import pytest

from tests.cast import Home


@pytest.fixture(autouse=True)
def database(transactional_db):
    pass


@pytest.fixture
def home():
    return Home()
