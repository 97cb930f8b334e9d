from datetime import date

import pytest

from rentsplit.houses.models import House, Member
from tests.cast import Home

pytestmark = pytest.mark.django_db(transaction=True)

NAMES = [f"Person {number}" for number in range(14)]


def test_fourteen_housemates_have_fourteen_colours_and_a_newcomer_takes_the_leavers(db):
    home = Home(people=NAMES, rooms=[f"Room {number}" for number in range(14)])
    before = [home.state.house.colour_of(person) for person in home.state.setup.people]
    assert sorted(before) == list(range(14))
    Member.objects.filter(name=NAMES[5]).update(leaves_on=date(2027, 4, 30))
    newcomer = Member.objects.create(house=home.house, name="Zoe")
    house = House.objects.get()
    assert [house.colour_of(name) for name in NAMES] == before
    assert house.colour_of(newcomer) == before[5]
    assert house.colour_of("Nobody") is None
