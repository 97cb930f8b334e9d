import pytest

from rentsplit.houses.setup.founding import create_house
from rentsplit.splits.intake import read_setup


@pytest.fixture
def new_house(db):
    def make(name="Elm Street", **more):
        rows = {"rooms": [{"name": "Attic"}, {"name": "Garden"}], "people": [{"name": "Ana"}, {"name": "Ben"}]}
        return create_house(read_setup({"name": name, "rent": "1000", **rows, **more})).house

    return make
