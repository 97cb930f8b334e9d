import pytest

from rentsplit import wording
from rentsplit.formats.answers import answer
from rentsplit.problem.errors import BadInput
from rentsplit.splits.adjusting import read_shares
from rentsplit.wording.explanation import explain
from tests.cast import ROOMS, solved

ROUND = {"Ana": [1300, 1000, 700], "Ben": [1150, 1100, 750], "Chloe": [1100, 1000, 900]}  # 1200, 1000, 800


def told(person, bids=ROUND, **more):
    split, read = solved(bids, **more)
    return explain(split, person, read[person], split.setup.currency.plain)


def test_each_other_room_is_answered_with_how_much_less_it_would_have_to_cost():
    options = told(0).options
    assert [(option.name, option.bid, option.rent, option.difference) for option in options] == [
        ("Attic", 130000, 120000, 10000),
        ("Garden room", 100000, 100000, 0),
        ("Box room", 70000, 80000, -10000),
    ]
    assert options[2].why_not == "Box room would have to cost 200.00 less to suit you as well."


def test_the_even_split_is_compared_both_ways():
    text = " ".join(told(0).against_even_split)
    assert "100.00 better off than with an average draw" in text
    assert "Had you drawn Attic, the even split would have been 200.00 better" in text


def test_somebody_who_is_worse_off_than_under_an_even_split_is_told_so():
    bids = {"Ana and Ben": {"bids": [1500, 1500], "heads": 2}, "Chloe": [1500, 1500]}
    assert "500.00 worse off" in " ".join(told(1, bids, rooms=ROOMS[:2]).against_even_split)


@pytest.mark.parametrize(
    ("person", "bids", "more", "says"),
    [
        (1, {"Ana": [1500, -500], "Ben": [1400, -400]}, {"rent": "1000", "rooms": ROOMS[:2]}, "You are paid"),
        (0, ROUND | {"Ana": {"bids": ROUND["Ana"], "budget": 1150}}, {}, "Your budget holds your rent down"),
        (0, ROUND, {"rooms": [{"name": "Attic", "max_rent": 1150}, *ROOMS[1:]]}, "greatest rent"),
        (1, ROUND, {"rooms": [{"name": "Attic", "max_rent": 1150}, *ROOMS[1:]]}, "elsewhere in the house"),
        (0, dict.fromkeys(ROUND, (1200, 1000, 800)), {}, "There is a tie"),
        (0, dict.fromkeys(ROUND, (400, 400, 400)), {"rent": "1000"}, "0.01 cannot be divided"),
        (0, ROUND, {"rent": "3000.01"}, "0.01 cannot be divided. Your amount was rounded against you"),
        (1, ROUND, {"rent": "3000.01"}, "0.01 cannot be divided. Your amount was rounded in your favour"),
        (0, ROUND, {"common_rent": "0.01", "rent": "3000.01"}, "rounded against you"),
        (0, ROUND, {"rent": "3010", "round_to": "10"}, "The house rounds to 10.00. Your amount was rounded against"),
        (0, ROUND, {"common_rent": "300"}, "100.00 of the common part"),
    ],
)
def test_a_surprise_is_explained_where_it_occurs_and_nowhere_else(person, bids, more, says):
    assert says in " ".join(told(person, bids, **more).notes)
    assert told(person).notes == ()


def test_an_empty_room_is_weighed_at_the_readers_own_rent():
    own, *others = told(0, {"Ana": ROUND["Ana"], "Ben": ROUND["Ben"]}, rent="2000").options
    empty = next(option for option in others if not option.holders)
    assert (empty.name, empty.rent) == ("Box room", own.rent)
    assert "600.00 less than you pay" in empty.why_not


def test_where_lying_never_pays_an_empty_room_is_weighed_at_its_least_rent():
    house = {"rule": "strategy-proof", "rooms": [{"name": "Attic", "min_rent": 50}, "Shed"]}
    explanation = told(0, {"Ana": [100, 90]}, **house)
    assert (explanation.envy, explanation.options[1].rent) == (0, 5000)
    assert "least rent would have to be 40.00 lower" in explanation.options[1].why_not
    assert "even at its least rent" in wording.guarantee(solved({"Ana": [100, 90]}, **house)[0])


def test_rents_set_by_hand_tell_only_their_reader_of_envy():
    split, bids = solved(ROUND)
    rents = {"Ana": "1400", "Ben": "900", "Chloe": "700"}
    adjusted = read_shares(split, [{"person": name, "rent": rent} for name, rent in rents.items()])
    assert [explain(adjusted, person, bids[person], str).envy for person in range(3)] == [20000, 0, 0]
    assert answer(adjusted)["max_envy"] is None
    assert "no promise" in wording.guarantee(adjusted)


@pytest.mark.parametrize(
    ("ana", "says"),
    [
        ({"rent": "1199"}, "Add 1.00 somewhere"),
        ({"rent": "1200", "room": "Box room"}, "given to 2 people"),
        ({"rent": "1200", "room": "Moon"}, "one of the rooms"),
        ({"rent": "1200", "person": "Ben"}, "each person of the house once"),
    ],
)
def test_shares_by_hand_must_hold_the_total_and_fit_the_rooms(ana, says):
    shares = [{"person": "Ana", **ana}, {"person": "Ben", "rent": "1000"}, {"person": "Chloe", "rent": "800"}]
    with pytest.raises(BadInput, match=says):
        read_shares(solved(ROUND)[0], shares)


def test_a_shortfall_is_reported_and_never_spread():
    found = answer(solved(ROUND, rule="strategy-proof")[0])
    assert (found["total"], found["surplus"]) == ("300.00", "-2700.00")
    assert found["warnings"][0].startswith("Shortfall of 2700.00")


def test_short_bids_are_named_only_to_a_reader_who_has_them():
    split, bids = solved(ROUND | {"Ben": [1, 2, 3]})
    assert "Ben" in answer(split, bids)["warnings"][-1]
    assert not any("add up to less" in warning for warning in answer(split)["warnings"])
