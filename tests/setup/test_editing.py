import pytest

from rentsplit.houses.errors import WrongMoment
from rentsplit.houses.rounds.bids import earlier
from rentsplit.houses.setup.editing import Edit
from rentsplit.problem.errors import BadInput
from tests.cast import ROOMS, Home

pytestmark = pytest.mark.django_db(transaction=True)


def renamed(rows, *names):
    return [{"id": row.id, "name": name} for row, name in zip(rows, names, strict=True)]


def test_anything_may_change_before_the_first_bid(home):
    assert home.edit(restart=False, rent="1500", people=["Ben", "Ana"]) is Edit.SETUP
    assert (home.state.round.number, home.state.setup.rent) == (1, 150000)
    assert home.history() == []


def test_a_spelling_keeps_the_bids_and_is_on_record(home):
    home.bid("Ana")
    rooms = renamed(home.state.setup.rooms, "Attick", *ROOMS[1:])
    assert home.edit(restart=False, rooms=rooms) is Edit.WORDING
    assert len(home.state.bidders) == 1
    assert [entry.text for entry in home.history()] == ["The organiser renamed “Attic” to “Attick”."]


@pytest.mark.parametrize(
    "change",
    [
        {"rent": "3001"},
        {"rule": "robust"},
        {"round_to": "1"},
        {"free_bids": True},
        {"extras": ["Parking"]},
        {"rooms": [*ROOMS, "Cellar"]},
        {"rooms": [{"name": "Attic", "max_rent": "1100"}, *ROOMS[1:]]},
        {"people": ["Ana", "Ben"]},
        {"people": [{"name": "Ana", "heads": 2}, "Ben", "Chloe"]},
    ],
)
def test_what_bids_are_about_locks_at_the_first_bid(home, change):
    home.bid("Ana")
    with pytest.raises(WrongMoment, match="new round"):
        home.edit(restart=False, **change)
    assert home.state.bidders
    assert home.edit(**change) is Edit.RESTART
    assert (home.state.round.number, home.state.bidders) == (2, frozenset())
    assert home.history()[0].kind == "restart"


def test_trading_two_names_is_no_spelling(home):
    home.bid("Ana")
    assert home.edit(people=renamed(home.state.setup.people, "Ben", "Ana", "Chloe")) is Edit.RESTART


def test_links_and_earlier_bids_follow_their_rows_through_a_reordering(home):
    home.bid("Ana")
    home.edit(rooms=ROOMS[::-1], people=["Dev", "Chloe", "Ana"], rent="3300")
    ana = home.member("Ana")
    assert home.state.setup.index_of(ana.pk) == 2
    assert earlier(home.state, ana).bid.rooms == (76554, 112329, 141117)


def test_a_bid_is_not_offered_again_in_another_currency(home):
    home.bid("Ana")
    home.edit(currency="JPY")
    assert earlier(home.state, home.member("Ana")) is None


def test_a_row_of_another_house_cannot_be_taken_over(home):
    other = Home()
    with pytest.raises(BadInput, match=r"people\.0\.id"):
        home.edit(people=renamed(other.state.setup.people, "Ana", "Ben", "Chloe"))
    assert len(other.state.members) == 3
