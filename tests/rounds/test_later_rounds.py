"""A house outlives its rounds."""

from datetime import timedelta

import pytest

from rentsplit.houses.errors import Gone, WrongMoment
from rentsplit.houses.events.feed import sentence
from rentsplit.houses.members.matters import ask_to_reset
from rentsplit.houses.models import Event, Member
from rentsplit.houses.rounds.bidding import set_bid_open
from rentsplit.houses.rounds.bids import own_bid
from rentsplit.houses.rounds.lifecycle import cancel_round, open_new_round
from rentsplit.houses.timeline.agreements import agree
from tests.cast import BIDS, ROOMS, Home, propose_new_rent

pytestmark = pytest.mark.django_db(transaction=True)

TRADED = BIDS | {"Ana": BIDS["Chloe"], "Chloe": BIDS["Ana"]}
WITH_DEV = {"Ana": BIDS["Ana"], "Ben": BIDS["Ben"], "Dev": BIDS["Chloe"]}


def test_a_split_stands_through_an_edit_and_a_round_that_finds_none(home):
    rents = home.all_bid().rents()
    home.edit(rooms=[{"name": name, "max_rent": "1001"} for name in ROOMS])
    assert (home.state.status, home.rents()) == ("collecting", rents)
    assert (home.all_bid().state.status, home.rents()) == ("infeasible", rents)
    cancel_round(home.house)
    assert (home.state.status, home.state.round.number, home.rents()) == ("ready", 1, rents)


def test_cancelling_brings_back_the_set_up_and_whoever_was_taken_out(home):
    before = home.all_bid().state.setup
    home.edit(people=list(WITH_DEV), rent="3300")
    home.bid("Dev", ["1100", "1100", "1100"])
    home.edit(people=list(WITH_DEV), rent="3600")
    cancel_round(home.house)
    assert (home.state.setup, home.member("Chloe").ended_at, home.member("Dev")) == (before, None, None)
    assert own_bid(home.state, home.member("Chloe")).rooms[0] == 108153
    assert open_new_round(home.house).number == 4


@pytest.mark.parametrize("bids", [{}, BIDS])
def test_only_a_round_after_a_split_can_be_cancelled(home, bids):
    with pytest.raises(WrongMoment, match="no new round to cancel"):
        cancel_round(home.all_bid(bids).house)


@pytest.mark.slow
def test_somebody_taken_out_is_ended_and_sees_their_past_and_nothing_newer(home, client):
    for name in home.all_bid().tokens:
        agree(home.member(name))
    home.edit(people=list(WITH_DEV), name="Elm Street")
    home.all_bid(WITH_DEV).all_accept()
    chloe, today = home.member("Chloe"), home.house.today
    assert chloe.leaves_on == today - timedelta(days=1)
    with pytest.raises(Gone):
        set_bid_open(chloe, True)
    client.post(home.url("Chloe") + "enter/")
    for tail in ("", "bid/", "books/"):
        page = client.get(home.url("Chloe") + tail, follow=True).text
        assert "796.37" in page
        assert "Dev" not in page
        assert "Elm Street" not in page
    api, token = f"/api/v1/houses/{home.house.public_id}/", {"Authorization": f"Bearer {home.tokens['Chloe']}"}
    assert [row["share"]["rent"] for row in client.get(api + "past/", headers=token).json()] == ["796.37"]
    assert client.get(api + "explanation/", headers=token).status_code == 401


def test_somebody_who_never_had_a_share_leaves_nothing_behind(home):
    home.bid("Chloe")
    home.edit(people=list(WITH_DEV))
    assert sorted(Member.objects.values_list("name", flat=True)) == list(WITH_DEV)


def test_a_corrected_name_reaches_the_agreement_and_the_download(home, client):
    people = home.all_bid().state.setup.people
    home.edit(restart=False, people=[{"id": one.id, "name": one.name.replace("Chloe", "Chloé")} for one in people])
    for tail in ("agreement/", "result.csv"):
        assert "Chloé" in client.get(home.result_url + tail).text


def test_names_that_were_traded_leave_an_earlier_split_as_it_was(home):
    rooms = home.all_bid().state.setup.rooms
    home.edit(rooms=[{"id": room.id, "name": name} for room, name in zip(rooms, ROOMS[::-1], strict=True)])
    assert home.state.standing.split.setup.rooms == rooms


def test_the_agreement_and_downloads_outlast_a_new_round(home, client):
    open_new_round(home.all_bid().house)
    for tail in ("", "agreement/", "result.csv", "result.json"):
        assert "796.37" in client.get(home.result_url + tail).text
    api = f"/api/v1/houses/{home.house.public_id}/"
    result = client.get(api + "result/").json()
    assert (result["status"], result["standing"]["shares"][2]["rent"]) == ("collecting", "796.37")
    assert client.get(api + "result.json").status_code == 409


def test_every_step_is_an_event_in_words_and_none_holds_a_bid():
    home = Home(people=["Ana"], rooms=["Attic", "Box room"], rent="500")
    home.bid("Ana", ["611.17", "388.83"], budget="987.65")
    set_bid_open(home.member("Ana"), True)
    propose_new_rent(home.state, 55000)
    home.all_accept()
    open_new_round(home.house)
    cancel_round(home.house)
    events = list(Event.objects.all())
    assert [event.kind for event in events] == [
        *("created", "joined", "bid", "round-closed", "split", "books"),
        *("proposed", "change", "new-round", "round-cancelled"),
    ]
    told = str([(event.figures, sentence(event)) for event in events])
    assert not any(digits in told for digits in ("611", "388", "987"))


def test_a_step_that_is_refused_leaves_no_event(home):
    before = Event.objects.count()
    with pytest.raises(WrongMoment):
        ask_to_reset(home.house, home.state, "Ana")
    assert Event.objects.count() == before


def test_a_new_round_replaces_a_split_until_all_have_agreed_and_is_a_proposal_from_then_on(home):
    open_new_round(home.all_bid().house)
    assert (home.all_bid(TRADED).state.standing.first_day, home.rents()[0]) == (None, 79637)
    for name in BIDS:
        agree(home.member(name))
    open_new_round(home.house)
    assert home.all_bid().rents()[0] == 79637
    home.all_accept()
    assert (home.state.standing.first_day, home.rents()[2]) == (home.house.today, 79637)
