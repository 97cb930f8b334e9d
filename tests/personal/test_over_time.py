"""Personal parts through a tenancy. Without them, the rooms here cost 900, 700 and 600."""

import pytest

from rentsplit.houses.rounds.lifecycle import open_new_round
from rentsplit.problem.reading import write_setup
from tests.timeline.flat import BIDS, Flat
from tests.web.reader import Browser

pytestmark = pytest.mark.django_db(transaction=True)


def weights(*numbers, names=tuple(BIDS)):
    return [{"person": name, "weight": number} for name, number in zip(names, numbers, strict=True)]


def earners(*numbers, **more):
    """With 6, 7 and 9 they pay 766.67, 666.67 and 766.66."""
    return Flat(people=[{"name": name, "weight": x} for name, x in zip(BIDS, numbers, strict=True)], **more)


def owed(flat, day):
    return {name: round(float(total)) for name, total in flat.owed(day).items()}


@pytest.mark.slow
def test_new_weights_are_a_decision_from_their_day_and_can_be_taken_back():
    flat = Flat()
    made = flat.change("weights", weights=weights(1217, 1217, 2434), first_day="2027-03-01")
    assert (made["asked"], owed(flat, "2027-03-01")) == (list(BIDS), {"Ana": 900, "Ben": 700, "Cy": 600})
    flat.all_accept()
    assert (owed(flat, "2027-02-01")["Cy"], owed(flat, "2027-03-01")) == (600, {"Ana": 717, "Ben": 517, "Cy": 967})
    assert flat.house.changes.get(kind="weights").snapshot["weights"][2][1] == 500_000
    flat.agreed("weights", weights=weights(1, 1, 2), by_weight=50, first_day="2027-05-01")
    assert owed(flat, "2027-05-01")["Cy"] == 783
    flat.expect(202, "delete", f"changes/{made['id']}/")
    flat.all_accept()
    assert (owed(flat, "2027-03-01")["Cy"], owed(flat, "2027-05-01")["Cy"]) == (600, 783)


def test_weights_that_cannot_hold_get_the_cure():
    flat = earners(6, 7, 9)
    for given, field, cure in [
        (weights(1, 2, names=["Ana", "Ben"]), "weights", "Add Cy"),
        (weights(1, 2, 0), "weights.2.weight", "above zero"),
        (weights(1, 2, 3, names=["Ana", "Ben", "Zoe"]), "weights.2.person", "once"),
        (weights(60, 70, 90), "weights", "Change something"),
    ]:
        assert cure in flat.refused("weights", weights=given, first_day="2027-03-01")[field][0]


@pytest.mark.slow
def test_a_leavers_whole_share_is_unpaid_and_their_room_is_offered_without_their_part():
    flat = earners(6, 7, 9)
    assert flat.change("leave", person="Cy", last_day="2027-02-28")["proposal"] is None
    assert owed(flat, "2027-03-01") == {"Ana": 1150, "Ben": 1050}
    assert flat.get("timeline/")["vacancies"][0]["rent"] == "600.00"
    assert "pay $766.66 a month. A newcomer pays $600" in Browser().get(flat.manage_url).text
    respelled = write_setup(flat.state.setup) | {"name": "Elm Street"}
    flat.expect(200, "put", "", respelled)
    assert flat.state.round.number == 1
    made = flat.agreed("arrive", person="Di", room="Box", first_day="2027-04-01")
    assert (made["asked"], owed(flat, "2027-04-01")) == (["Ana", "Ben"], {"Ana": 844, "Ben": 756, "Di": 600})


def test_a_newcomer_at_the_leavers_own_rent_changes_nothing_for_the_others():
    flat = earners(6, 7, 9)
    flat.change("leave", person="Ana", last_day="2027-02-28")
    assert flat.change("arrive", person="Di", room="Attic", first_day="2027-03-01", rent="766.67")["asked"] == []


def test_a_part_moves_with_its_person_and_stops_at_zero():
    flat = earners(1, 50, 49)
    flat.change("leave", person="Cy", last_day="2027-02-28")
    made = flat.agreed("move", person="Ana", room="Box", first_day="2027-03-01")
    assert (made["after"][0]["rent"], made["after"][0]["personal_part"]) == ("0.00", "-600.00")
    assert sum(owed(flat, "2027-03-01").values()) == 2200


@pytest.mark.parametrize(("how", "part"), [("amount", "-133.33"), ("percent", "-146.66")])
def test_parts_stand_through_a_new_rent_unless_every_share_grows_alike(how, part):
    made = earners(6, 7, 9).change("rent", rent="2420", how=how, first_day="2027-03-01")
    assert made["after"][0]["personal_part"] == part


def test_rents_by_hand_are_whole_amounts_and_keep_the_parts():
    flat = earners(6, 7, 9)
    shares = [{"person": name, "rent": rent} for name, rent in zip(BIDS, (750, 700, 750), strict=True)]
    flat.expect(201, "post", "proposals/", {"shares": shares}, "Ana")
    flat.all_accept()
    share = flat.get("result/")["shares"][0]
    assert (share["rent"], share["personal_part"]) == ("750.00", "-133.33")


@pytest.mark.slow
def test_what_is_entered_for_an_earlier_day_carries_through_a_later_round(today):
    flat = earners(6, 7, 9)
    today("2027-05-20")
    open_new_round(flat.house)
    flat.all_bid(BIDS | {"Ana": ["950", "665", "585"]})
    flat.all_accept()
    assert owed(flat, "2027-06-01") == {"Ana": 787, "Ben": 657, "Cy": 757}
    flat.agreed("weights", weights=weights(1, 1, 2), first_day="2027-03-01")
    assert owed(flat, "2027-06-01") == {"Ana": 737, "Ben": 507, "Cy": 957}
    flat.change("leave", person="Cy", last_day="2027-03-31")
    flat.agreed("arrive", person="Di", room="Box", first_day="2027-04-01")
    assert owed(flat, "2027-06-01") == {"Ana": 920, "Ben": 690, "Di": 590}


def test_the_form_takes_incomes_and_no_address_or_page_after_it_holds_one():
    flat = Flat(first_day=None)
    ana, ben, cy = (f"weights.{one.id}.weight" for one in flat.state.setup.people)
    page = Browser().get(flat.manage_url + "changes/weights/").press("review", {ana: "1,217", ben: "0", cy: "2434"})
    assert ("above zero" in page.error_at(ben), page.fields[ana]) == (True, "1,217")
    page = page.press("review", {ben: "1217"})
    assert all(words in page.text for words in ("$966.6", "Cy 50%"))
    assert "2434" not in page.html + str(page.response.redirect_chain)
    page.press("send")
    flat.all_accept()
    assert [one.weight for one in flat.state.setup.people] == [250_000, 250_000, 500_000]
