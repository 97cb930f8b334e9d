from concurrent.futures import ThreadPoolExecutor
from datetime import timedelta
from threading import Barrier

import pytest
from django.apps import apps
from django.db import connection
from django.utils import timezone

from allocation_engine import CheckFailed
from rentsplit.houses.access.owners import house_by_id, member_by_token
from rentsplit.houses.errors import Gone, WrongMoment
from rentsplit.houses.members.names import claim_name
from rentsplit.houses.models import Bid, Change, House, Member, Round
from rentsplit.houses.rounds import solving
from rentsplit.houses.rounds.bidding import place_bid, set_bid_open
from rentsplit.houses.rounds.bids import earlier, opened_books, own_bid, sealed_bids
from rentsplit.houses.rounds.lifecycle import open_new_round, retry_solving
from rentsplit.houses.setup.founding import delete_house, delete_older_than
from rentsplit.houses.snapshots import load_split
from rentsplit.houses.timeline.proposals import answer_proposal
from rentsplit.problem.errors import BadInput
from rentsplit.problem.reading import read_bid
from rentsplit.splits import solving as engine_door
from tests.cast import BIDS, Home, propose_new_rent

pytestmark = pytest.mark.django_db(transaction=True)


def test_the_last_bid_closes_the_round_and_brings_the_result(home):
    assert [home.bid(name) for name in BIDS] == [False, False, True]
    assert home.state.status == "ready"
    assert home.rents() == [120269, 100094, 79637]  # each own bid, less a third of the 325.46 left over


def test_a_bid_can_change_until_the_last_one_arrives(home):
    home.bid("Ana", ["0", "0", "3000"])
    home.all_bid()
    assert home.state.standing.split.shares[0].room == 0
    with pytest.raises(WrongMoment, match="closed"):
        home.bid("Ana")


def test_a_wrong_total_is_refused_with_the_right_one(home):
    with pytest.raises(BadInput, match=r"add up to 3000\.00"):
        home.bid("Ana", ["1", "2", "3"])


def test_the_result_keeps_the_rule_limits_and_bids_that_it_used():
    home = Home(rule="min-max-rent", round_to="5").all_bid(budget="2000")
    stored = Change.objects.get()
    home.edit(rent="900", rule="maximin")
    assert Change.objects.get().snapshot == stored.snapshot
    setup = load_split(stored.snapshot["split"]).setup
    assert (setup.rule, setup.round_to, setup.rent) == ("min-max-rent", 500, 300000)
    assert [(bid.rooms[0], bid.budget) for bid in sealed_bids(home.house.rounds.first().pk, setup)][1] == (
        114731,
        200000,
    )


def test_bids_at_the_same_moment_give_one_result(home):
    seen, start = home.state, Barrier(len(BIDS))
    bids = [(home.member(name), read_bid(seen.setup, {"bids": amounts})) for name, amounts in BIDS.items()]

    def send(member_and_bid):
        start.wait()
        try:
            return place_bid(*member_and_bid, seen)
        finally:
            connection.close()

    with ThreadPoolExecutor(len(bids)) as pool:
        assert sorted(pool.map(send, bids)) == [False, False, True]
    assert Change.objects.count() == 1


def test_solving_twice_stores_one_result(home):
    home.all_bid()
    first = Change.objects.get()
    solving.solve_round(home.state.round.pk)
    assert Change.objects.get().at == first.at


def test_a_bid_read_before_an_edit_is_refused(home):
    seen = home.state
    bid = read_bid(seen.setup, {"bids": BIDS["Ana"]})
    home.edit(rooms=["Box room", "Garden room", "Attic"])
    with pytest.raises(WrongMoment, match="changed the house"):
        place_bid(home.member("Ana"), bid, seen)


def test_a_request_that_began_before_a_reset_can_neither_bid_nor_read(home):
    before = home.member("Ana")
    home.reset("Ana")
    home.bid("Ana")
    state = home.state
    assert own_bid(state, before) is None
    with pytest.raises(Gone):
        place_bid(before, read_bid(state.setup, {"bids": BIDS["Ben"]}), state)


def test_a_split_that_fails_the_independent_check_is_never_stored(home, monkeypatch, caplog):
    honest = engine_door.solve_house

    def overcharging(bids, rent, **options):
        return honest(bids, rent + 300, **options)

    monkeypatch.setattr(engine_door, "solve_house", overcharging)
    home.all_bid()
    assert not Change.objects.exists()
    assert CheckFailed.__name__ in caplog.text


def test_a_round_that_keeps_failing_says_so_and_can_be_retried(home, monkeypatch, caplog):
    def broken(setup, bids, *more, **options):
        raise RuntimeError(bids[0].rooms)

    with monkeypatch.context() as patch:
        patch.setattr(solving, "solve_with_stand_ins", broken)
        patch.setattr(solving, "HEAD_START", timedelta(0))
        home.all_bid()
        assert [solving.sweep() for _ in range(3)] == [1, 1, 0]
    assert home.state.status == "failed"
    assert "RuntimeError" in caplog.text
    assert "131117" not in caplog.text
    retry_solving(home.house)
    assert home.state.status == "ready"


def test_the_sweep_finds_a_round_whose_task_was_lost(home, monkeypatch):
    monkeypatch.setattr("rentsplit.houses.rounds.lifecycle.queue_round", lambda round_id: None)
    home.all_bid()
    assert (home.state.status, home.state.slow) == ("solving", False)
    with pytest.raises(WrongMoment):
        open_new_round(home.house)
    Round.objects.update(closed_at=timezone.now() - timedelta(minutes=1))
    assert home.state.slow
    assert solving.sweep() == 1
    assert home.state.status == "ready"


def test_a_new_round_offers_each_bid_to_its_owner_and_keeps_the_old_result(home):
    with pytest.raises(WrongMoment, match="open already"):
        open_new_round(home.house)
    rents = home.all_bid().rents()
    open_new_round(home.house)
    state = home.state
    assert (state.status, state.result, state.bidders) == ("collecting", None, frozenset())
    assert earlier(state, home.member("Ben")).bid.rooms == (114731, 110943, 74326)
    assert home.rents() == rents


def test_a_name_is_taken_once_however_it_is_typed(home):
    home.member("Ana")
    with pytest.raises(WrongMoment, match="joined already"):
        claim_name(home.house, " ANA ")


def test_tokens_are_stored_as_digests_only(home):
    home.member("Ana")
    stored = str([*House.objects.values(), *Member.objects.values()])
    assert home.house.join_token in stored
    assert home.organiser_token not in stored
    assert home.tokens["Ana"] not in stored


def test_a_reset_ends_the_link_discards_the_bid_and_is_on_record(home):
    home.bid("Ana")
    token = home.reset("Ana")
    assert member_by_token(token) is None
    assert not Bid.objects.exists()
    assert "reset the link of Ana" in home.history()[0].text


def test_whoever_takes_a_reset_member_reads_no_bid_of_any_round(home):
    home.all_bid()
    for name in BIDS:
        set_bid_open(home.member(name), True)
    assert opened_books(home.state, home.member("Ben"))
    home.reset("Ana")
    newcomer = home.member("Ana")
    assert own_bid(home.state, newcomer) is None
    assert opened_books(home.state, home.member("Ben")) is None
    with pytest.raises(WrongMoment):
        set_bid_open(newcomer, True)
    open_new_round(home.house)
    assert earlier(home.state, newcomer) is None


def test_open_books_keep_budgets_sealed(home):
    home.all_bid(budget="2000")
    for name in BIDS:
        assert opened_books(home.state, home.member("Ben")) is None
        set_bid_open(home.member(name), True)
    assert [bid.budget for bid in opened_books(home.state, home.member("Ben"))[1]] == [None] * 3


def test_deleting_leaves_nothing_but_the_digests_of_its_links(home):
    home.all_bid()
    propose_new_rent(home.state, 330000)
    answer_proposal(home.member("Ana"), home.state.open_proposal.pk, accept=True)
    home.reset("Ben")
    delete_house(home.house)
    left = [model.__name__ for model in apps.get_app_config("houses").get_models() if model.objects.exists()]
    assert left == ["DeadLink"]


def test_only_idle_houses_are_purged(home):
    idle = Home()
    House.objects.update(active_at=timezone.now() - timedelta(days=9))
    home.bid("Ana")
    assert delete_older_than(timezone.now() - timedelta(days=1)) == 1
    assert house_by_id(idle.house.public_id) is None
    assert home.state.bidders


def test_a_correction_that_is_saved_during_solving_outlasts_the_result(home, monkeypatch):
    real = solving.solve_with_stand_ins

    def solve_slowly(*problem, **options):
        home.edit(restart=False, name="Oak Lane", deposit="4000")
        with pytest.raises(WrongMoment, match="being worked out"):
            home.edit(restart=False, currency="JPY")
        return real(*problem, **options)

    monkeypatch.setattr(solving, "solve_with_stand_ins", solve_slowly)
    home.all_bid()
    assert (home.state.status, home.state.setup.name, home.state.setup.deposit) == ("ready", "Oak Lane", 400000)
