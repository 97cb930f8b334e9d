import pytest

from rentsplit.splits.intake import read_setup
from rentsplit.wording.tenancy import terms_of
from tests.cast import body


@pytest.mark.parametrize(
    ("days", "said"),
    [
        ({"last_day": "2027-06-30"}, "Ana leaves. Last day: 2027-06-30."),
        ({"first_day": "2027-02-01"}, "Ana stays from 2027-02-01."),
        ({"first_day": "2027-02-01", "last_day": "2027-06-30"}, "Ana stays from 2027-02-01 to 2027-06-30."),
    ],
)
def test_in_a_house_without_dates_the_terms_give_only_the_days_that_a_person_has(days, said):
    setup = read_setup(body(people=[{"name": "Ana", **days}, "Ben", "Chloe"]))
    assert terms_of(setup, str, str) == [said]
