"""Stored houses in which tight budgets, couples or staying put make true words hard to find."""

import pytest

from rentsplit.houses.rounds.bids import sealed_bids
from rentsplit.houses.rounds.lifecycle import take_rents_by_size
from rentsplit.houses.timeline.proposals import waiting
from rentsplit.problem.errors import BadInput
from tests.cast import body
from tests.rest import send
from tests.timeline.conftest import database, today
from tests.timeline.flat import ROOMS, Flat
from tests.web.reader import as_member

from .brute_force import check_page

__all__ = ["database", "today"]
DOUBLE = [{"name": "Double", "beds": 2}, "Single", "Box"]
FRIENDS = [{"name": "Friends", "heads": 2}, "Ben", "Cy"]


def bid(rent, rows, **more):
    """Each row is somebody's bids, and their budget if they have one."""
    flat = Flat({}, rent=rent, **{"people": list(rows), "first_day": None} | more)
    for name, (bids, *budget) in rows.items():
        flat.bid(name, bids, budget=budget[0] if budget else None)
    return flat


def test_tight_budgets_get_a_result_and_not_an_offer():
    flat = bid(2100, {"Ana": ([785, 735, 580], 650), "Ben": ([760, 740, 600], 750), "Cy": ([830, 790, 480],)})
    result = flat.get("result/")
    assert (result["status"], result["proposal_open"]) == ("ready", False)
    assert flat.rents()[0] <= 65000
    assert flat.rents()[1] <= 75000
    assert "you would not swap" in as_member(flat, "Ana").text


def test_beside_a_kept_room_a_hard_budget_is_not_passed_by_a_few_cents():
    rows = {"Ana": ([None, 798, 694, 608], 750), "Ben": ([None, 844, 718, 538], 700), "Cy": ([None, 702, 678, 720],)}
    flat = bid(2700, rows, rooms=["Kept", *ROOMS], people=[{"name": "Dee", "room": "Kept", "rent": 600}, *rows])
    assert flat.rents() == [60000, 75000, 67400, 67600]


def test_somebody_who_is_over_budget_anyway_is_told_what_holds_before_she_accepts():
    rows = {"Ana": ([1000, 800, 600], 700), "Ben": ([950, 850, 600], 720), "Cy": ([1000, 800, 600],)}
    flat = bid(2400, rows, rooms=["R0", "R1", "R2"])
    state = flat.state
    offer, bids = waiting(state).outlook.new, sealed_bids(state.round.pk, state.setup)
    for person, name in enumerate(rows):
        assert "It is over at least one budget" in check_page(as_member(flat, name).text, offer, bids, person)


def test_friends_are_not_moved_out_of_the_double_that_they_would_then_rather_have():
    rows = {"Friends": ([700, 500, 500],), "Ben": ([500, 750, 650], 480), "Cy": ([500, 750, 650], 480)}
    flat = bid(1800, rows, rooms=DOUBLE, people=FRIENDS)
    assert flat.state.standing is None  # a bed each for Ben and Cy would fit their budgets
    assert flat.get("proposals/open/", "Friends")["share"]["room"] == "Double"


def test_friends_in_a_single_room_see_the_double_at_the_sum_of_its_beds():
    rows = {"Friends": ([700, 600, 400],), "Ben": ([550, 700, 600], 520), "Cy": ([550, 700, 600], 520)}
    page = as_member(bid(1800, rows, rooms=DOUBLE, people=FRIENDS), "Friends").text
    assert "Why not Double? All its beds together would have to cost $180 less" in page


@pytest.mark.slow
def test_staying_put_leaves_envy_only_to_those_who_would_gain_by_trading(today):
    rows = {"Ana": ([800, 950, 650],), "Ben": ([1000, 800, 600],), "Cy": ([850, 800, 750],)}
    people = [{"name": name, "room": room} for name, room in zip(rows, ROOMS, strict=True)]
    flat = bid(2400, rows, people=people, first_day="2027-01-01")
    assert flat.rents() == [84167, 81667, 74166]
    assert "By your bid, you would not swap." in as_member(flat, "Cy").text
    assert "somebody would swap at any rents" in as_member(flat, "Ana").text
    flat.change("leave", person="Ben", last_day="2027-01-31")
    today("2027-02-01")
    assert "at any rents" not in as_member(flat, "Ana", "share/").text + flat.get("result/")["guarantee"]


def test_a_change_of_rent_is_not_said_to_give_a_budget_away():
    flat = bid(2100, {"Ana": ([900, 700, 500], 900), "Ben": ([700, 800, 600],), "Cy": ([700, 700, 700],)})
    flat.change("rent", rent="2700")
    page = as_member(flat, "Ana", "proposal/").text
    assert "Your rent is $100 over your budget." in page
    assert "work out your budget" not in page
    proposal = flat.get("proposals/open/", "Ana")
    assert (proposal["over_budget"], proposal["gives_budget_away"]) == ("100.00", False)


class TestACoupleAndAThirdPersonInTwoBeds:
    """Ben and Cy share the double, and the friends have the single room."""

    @pytest.fixture
    def flat(self):
        rows = {"Friends": ([400, 1000],), "Ben": ([600, 600],), "Cy": ([600, 600],)}
        return bid(1800, rows, rooms=DOUBLE[:2], people=FRIENDS, first_day="2026-06-01")

    @staticmethod
    def refused(response):
        return response.status_code == 400 and "couple" in response.content.decode().lower()

    def test_by_hand(self, flat):
        held = zip(("Friends", "Ben", "Cy"), ("Double", "Double", "Single"), strict=True)
        shares = [{"person": name, "room": room, "rent": 600} for name, room in held]
        assert self.refused(flat.send("post", "proposals/", {"shares": shares}, "Ben"))
        assert self.refused(flat.send("post", "proposals/preview/", {"shares": shares}, "Ben"))

    def test_by_a_partner_a_move_or_a_newcomer(self, flat):
        def enter(kind, **fields):
            return flat.send("post", "changes/", {"kind": kind, "first_day": "2027-03-01", **fields})

        assert self.refused(enter("heads", person="Ben", heads=2))
        flat.change("leave", person="Cy", last_day="2027-01-31")
        assert self.refused(enter("move", person="Friends", room="Double"))
        assert self.refused(enter("arrive", person="Dee", room="Double", heads=2))
        flat.agreed("heads", person="Ben", heads=2, first_day="2027-02-01")
        assert self.refused(enter("arrive", person="Dee", room="Double"))

    def test_by_a_partner_who_is_entered_for_a_day_before_a_round_put_two_in_one_room(self):
        rows = {"Ana": ([400, 1000],), "Ben": ([600, 600],), "Cy": ([600, 600],)}
        flat = bid(1800, rows, rooms=DOUBLE[:2], first_day="2026-06-01")
        flat.expect(201, "post", "rounds/", {"first_day": "2027-03-01"})
        flat.all_bid({"Ana": [600, 600], "Ben": [400, 1000], "Cy": [600, 600]}).all_accept()
        partner = {"kind": "heads", "person": "Ana", "heads": 2, "first_day": "2027-01-01"}
        assert self.refused(flat.send("post", "changes/", partner))

    @pytest.mark.parametrize("rents", [(None, None, None), (600, 600, 600)])
    def test_at_set_up(self, rents):
        rows = zip(("Friends", "Ben", "Cy"), (2, 1, 1), ("Double", "Double", "Single"), rents, strict=True)
        people = [dict(zip(("name", "heads", "room", "rent"), row, strict=True)) for row in rows]
        assert send("POST", "houses/", body(1800, DOUBLE[:2], people)).status_code == 400

    def test_by_size(self):
        rooms = [{"name": "Double", "beds": 2, "size": 20}, {"name": "Single", "size": 10}]
        flat = Flat({}, rent=1800, rooms=rooms, people=FRIENDS)
        with pytest.raises(BadInput):
            take_rents_by_size(flat.state, {0: 0, 1: 0, 2: 1})
