from datetime import timedelta

import pytest
from django.db.models import F

from rentsplit.houses.errors import WrongMoment
from rentsplit.houses.models import Change, Proposal, Vote
from rentsplit.houses.rounds.lifecycle import open_new_round
from rentsplit.houses.timeline.agreements import agree, agreements
from rentsplit.houses.timeline.proposals import answer_proposal, impose_proposal, waiting, withdraw_proposal
from rentsplit.houses.timeline.splits import propose_closest_again, propose_shares, propose_swap, split_to_adjust
from rentsplit.splits.adjusting import read_shares
from tests.cast import BIDS, ROOMS, Home, propose_new_rent


def propose(home, rents=("1200", "1000", "800"), by="Ana"):
    state = home.state
    shares = [{"person": name, "rent": rent} for name, rent in zip(BIDS, rents, strict=True)]
    return propose_shares(home.member(by), read_shares(state.standing.split, shares), state)


def test_an_adjustment_stands_only_once_everyone_has_accepted(home):
    before = home.all_bid().rents()
    stored = Change.objects.get().snapshot
    proposal = propose(home)
    for _twice in range(2):
        answer_proposal(home.member("Ben"), proposal.pk, accept=True)
    assert home.rents() == before
    answer_proposal(home.member("Chloe"), proposal.pk, accept=True)
    assert home.rents() == [120000, 100000, 80000]
    assert Change.objects.first().snapshot == stored


def test_one_no_ends_a_proposal_and_leaves_no_trace_of_who_said_it(home):
    before = home.all_bid().rents()
    proposal = propose(home)
    answer_proposal(home.member("Ben"), proposal.pk, accept=False)
    assert (home.rents(), home.state.open_proposal, Vote.objects.count()) == (before, None, 0)
    assert home.history()[0].text == "Other rooms or rents were proposed, and declined."


def test_a_yes_to_an_old_proposal_does_not_count_for_a_new_one(home):
    old = propose(home.all_bid())
    with pytest.raises(WrongMoment, match="Another proposal"):
        propose(home, by="Ben")
    withdraw_proposal(home.house, old.pk)
    propose(home, ("2000", "500", "500"))
    with pytest.raises(WrongMoment, match="no longer open"):
        answer_proposal(home.member("Ben"), old.pk, accept=True)


def test_a_reset_takes_back_the_seats_yes(home):
    propose(home.all_bid())
    home.reset("Ana")
    assert waiting(home.state).acceptances == 0


def test_a_new_round_ends_the_open_proposal(home):
    propose(home.all_bid())
    open_new_round(home.house)
    assert home.state.open_proposal is None


def test_tight_budgets_make_the_closest_split_a_sealed_proposal(home):
    home.all_bid(budget="950")
    state = home.state
    assert (state.status, state.open_proposal.kind, state.open_proposal.sealed) == ("infeasible", "closest", True)
    home.all_accept()
    assert (home.state.status, home.state.standing.origin, sum(home.rents())) == ("ready", "closest", 300000)


def test_limits_that_do_not_fit_name_their_kind_and_allow_a_new_round():
    home = Home(rooms=[{"name": name, "max_rent": "1001"} for name in ROOMS]).all_bid()
    assert (home.state.status, home.state.open_proposal) == ("infeasible", None)
    assert "maximum rents" in home.state.obstacle
    home.edit()
    assert home.all_bid().state.status == "ready"


def test_a_new_rent_moves_every_share_equally_and_nobody_to_another_room(home):
    before = home.all_bid().state.standing.split
    assert not propose_new_rent(home.state, 330000).sealed
    assert home.state.setup.rent == 300000
    home.all_accept()
    after = home.state.standing.split
    assert [(new.room, new.rent - old.rent) for old, new in zip(before.shares, after.shares, strict=True)] == [
        (0, 10000),
        (1, 10000),
        (2, 10000),
    ]
    assert home.state.setup.rent == 330000
    assert [entry.split for entry in home.history()] == [None, before]


@pytest.mark.slow
def test_a_new_rent_keeps_differences_that_were_agreed_by_hand(home):
    propose(home.all_bid())
    home.all_accept()
    propose_new_rent(home.state, 310000)
    home.all_accept()
    assert home.rents() == [123334, 103333, 83333]


@pytest.mark.slow
def test_after_a_no_anybody_can_bring_back_the_closest_split(home):
    first = home.all_bid(budget="950").state.open_proposal
    offered = waiting(home.state).outlook.new
    answer_proposal(home.member("Ana"), first.pk, accept=True)
    answer_proposal(home.member("Ben"), first.pk, accept=False)
    again = propose_closest_again(home.member("Chloe"))
    assert (waiting(home.state).outlook.new, again.sealed, again.votes.count()) == (offered, True, 0)
    home.all_accept()
    with pytest.raises(WrongMoment, match="no closest split"):
        propose_closest_again(home.member("Chloe"))


def test_where_no_split_fits_anybody_can_propose_amounts_from_an_even_start(home):
    answer_proposal(home.member("Ben"), home.all_bid(budget="950").state.open_proposal.pk, accept=False)
    state = home.state
    propose_shares(home.member("Ben"), split_to_adjust(state), state)
    home.all_accept()
    assert (home.state.status, home.rents()) == ("ready", [100000] * 3)


def agreed(home):
    return [person.name for person in agreements(home.state.standing).agreed]


def wait_a_week():
    Proposal.objects.update(created_at=F("created_at") - timedelta(days=7))


def test_a_week_of_silence_lets_the_organiser_put_a_new_rent_into_effect(home):
    proposal = propose_new_rent(home.all_bid().state, 330000)
    answer_proposal(home.member("Ben"), proposal.pk, accept=True)
    with pytest.raises(WrongMoment, match="a week to answer"):
        impose_proposal(home.house, proposal.pk)
    wait_a_week()
    impose_proposal(home.house, proposal.pk)
    assert (sum(home.rents()), home.state.setup.rent, agreed(home)) == (330000, 330000, ["Ben"])
    assert "Accepted by: 1 of 3" in home.history()[1].text


def test_a_no_still_ends_a_new_rent_after_the_week(home):
    proposal = propose_new_rent(home.all_bid().state, 330000)
    wait_a_week()
    answer_proposal(home.member("Ben"), proposal.pk, accept=False)
    with pytest.raises(WrongMoment, match="no longer open"):
        impose_proposal(home.house, proposal.pk)


def test_shares_by_hand_are_never_imposed(home):
    proposal = propose(home.all_bid())
    wait_a_week()
    with pytest.raises(WrongMoment, match="only if everyone accepts"):
        impose_proposal(home.house, proposal.pk)


def test_agreeing_twice_is_on_record_once(home):
    home.all_bid()
    for _twice in range(2):
        agree(home.member("Ben"))
    assert (agreed(home), home.house.events.filter(kind="agreed").count()) == (["Ben"], 1)


def test_accepting_a_proposal_is_agreeing_to_it_and_an_old_page_agrees_to_nothing_new(home):
    old = home.all_bid().state.standing
    propose(home)
    assert agreed(home) == []
    home.all_accept()
    assert agreed(home) == list(BIDS)
    with pytest.raises(WrongMoment, match="just changed"):
        agree(home.member("Ben"), old.version)


def staying_put(rooms):
    return Home(people=[{"name": name, "room": room} for name, room in zip(BIDS, rooms, strict=True)]).all_bid()


def test_the_swap_names_nobody_and_once_accepted_is_where_everyone_stays(transactional_db):
    home = staying_put(ROOMS[::-1])
    proposal = propose_swap(home.member("Ana"), home.state)
    assert (proposal.proposer, proposal.votes.count()) == ("", 0)
    home.all_accept()
    split = home.state.standing.split
    assert ([share.room for share in split.shares], split.max_envy) == ([0, 1, 2], 0)
    assert [person.room for person in home.state.setup.people] == [0, 1, 2]


def test_no_swap_is_offered_where_staying_put_suits_everyone(transactional_db):
    home = staying_put(ROOMS)
    with pytest.raises(WrongMoment, match="no swap to offer"):
        propose_swap(home.member("Ana"), home.state)


def test_a_new_rent_tells_nothing_of_a_budget_that_it_passes(home):
    before = home.all_bid(budget="1250").rents()
    propose_new_rent(home.state, 330000)
    home.all_accept()
    assert home.rents() == [rent + 10000 for rent in before]
