"""A change that is entered while a proposal is open."""

import pytest

from tests.timeline.flat import Flat
from tests.web.reader import as_member


def accept(flat, proposal, *names):
    for name in names:
        flat.expect(200, "put", f"proposals/{proposal}/answer/", {"accept": True}, name)


def test_it_stands_once_the_only_one_who_had_not_answered_turns_out_to_be_gone_by_then():
    flat = Flat()
    accept(flat, flat.change("rent", rent="2500", how="amount", first_day="2027-06-01")["proposal"], "Ana", "Ben")
    flat.change("leave", person="Cy", last_day="2027-04-10")
    assert flat.state.open_proposal is None
    assert flat.owed("2027-06-01") == {"Ana": "1350.00", "Ben": "1150.00"}


@pytest.mark.slow
def test_whoever_moved_or_arrived_meanwhile_is_asked_about_their_new_share():
    flat = Flat()
    flat.change("leave", person="Cy", last_day="2027-04-10")
    proposal = flat.change("rent", rent="2420", how="percent", first_day="2027-06-01")["proposal"]
    accept(flat, proposal, "Ana")
    flat.expect(201, "post", "move/", {"room": "Box", "first_day": "2027-04-11"}, "Ana")
    flat.change("arrive", person="Dee", room="Attic", first_day="2027-04-11")
    assert "You pay $660 per month Instead of $600" in as_member(flat, "Ana").text
    assert "You pay $990 per month Instead of $900" in as_member(flat, "Dee").text
    accept(flat, proposal, "Ben", "Dee")
    assert flat.state.open_proposal
    accept(flat, proposal, "Ana")
    assert flat.owed("2027-06-01") == {"Ana": "660.00", "Ben": "770.00", "Dee": "990.00"}


def test_a_partners_arrival_is_withdrawn_if_their_room_is_left_before_it():
    flat = Flat()
    flat.change("heads", person="Cy", heads=2, common_rent="600", first_day="2027-06-01")
    flat.change("leave", person="Cy", last_day="2027-04-10")
    assert flat.state.open_proposal is None
    assert "withdrawn" in flat.history()[0].text


def test_an_adjustment_does_not_wait_for_somebody_who_has_left(today):
    flat = Flat()
    today("2027-05-01")
    shares = [{"person": name, "rent": rent} for name, rent in {"Ana": "850", "Ben": "700", "Cy": "650"}.items()]
    flat.expect(201, "post", "proposals/", {"shares": shares}, "Ana")
    flat.change("leave", person="Cy", last_day="2027-04-10")
    flat.accept("Ben")  # who now pays a part of the empty room's rent
    assert flat.owed("2027-06-01") == {"Ana": "1175.00", "Ben": "1025.00"}
