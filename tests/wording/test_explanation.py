import re
from dataclasses import replace

import pytest

from rentsplit import wording
from rentsplit.formats.answers import answer
from rentsplit.problem.errors import BadInput
from rentsplit.splits.adjusting import read_shares
from rentsplit.splits.errors import NoSplitFits
from rentsplit.wording.explanation import explain
from rentsplit.wording.obstacles import why_refused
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
    assert options[2].why_not == "It would have to cost 200.00 less to suit you as well."


def test_the_even_split_is_compared_in_one_sentence():
    assert told(0).against_even_split == (
        "On average, splitting evenly and drawing lots would be 100.00 worse for you.",
    )


def test_somebody_who_is_worse_off_than_under_an_even_split_is_told_so():
    bids = {"Ana and Ben": {"bids": [1500, 1500], "heads": 2}, "Chloe": [1500, 1500]}
    assert "500.00 better for you" in " ".join(told(1, bids, rooms=ROOMS[:2]).against_even_split)


@pytest.mark.parametrize(
    ("person", "bids", "more", "says"),
    [
        (1, {"Ana": [1500, -500], "Ben": [1400, -400]}, {"rent": "1000", "rooms": ROOMS[:2]}, "You are paid"),
        (0, ROUND | {"Ana": {"bids": ROUND["Ana"], "budget": 1150}}, {}, "Your budget holds your amount down"),
        (0, ROUND, {"rooms": [{"name": "Attic", "max_rent": 1150}, *ROOMS[1:]]}, "maximum rent"),
        (1, ROUND, {"rooms": [{"name": "Attic", "max_rent": 1150}, *ROOMS[1:]]}, "A limit moved"),
        (0, dict.fromkeys(ROUND, (1200, 1000, 800)), {}, "There is a tie"),
        (0, ROUND, {"rent": "3010", "round_to": "10"}, "rounded up to a multiple of 10.00"),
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
    assert "minimum rent would have to be 40.00 lower" in explanation.options[1].why_not
    assert "even at its minimum rent" in wording.guarantee(solved({"Ana": [100, 90]}, **house)[0])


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


def test_one_rounded_cent_draws_no_note():
    split, bids = solved(dict.fromkeys(ROUND, (400, 400, 400)), rent="1000")
    dearest = explain(split, 0, bids[0], str)
    assert (dearest.envy, dearest.notes, wording.remarks(split, str)) == (1, (), [])
    assert dearest.verdict == "Rounding aside, you would not swap."
    assert [option.why_not for option in dearest.nearest] == ["It would suit you just as well."] * 2


def test_a_ruled_out_room_leaves_that_persons_explanation_and_nobody_elses():
    bids = ROUND | {"Chloe": {"bids": [None, 1000, 900], "cannot_take": ["Attic"]}}
    assert [option.name for option in told(2, bids).options] == ["Box room", "Garden room"]
    assert len(told(1, bids).options) == 3
    assert "cannot take does not count" in wording.guarantee(solved(bids)[0])


def test_a_kept_room_is_outside_the_promise():
    bids = {"Ana": {"room": "Attic", "rent": 700}, "Ben": [None, 1200, 1100], "Chloe": [None, 1100, 1200]}
    assert [option.name for option in told(1, bids).options] == ["Garden room", "Box room"]
    assert "You keep your room" in told(0, bids).verdict
    assert "leaves out the rooms that are kept" in wording.guarantee(solved(bids)[0])


def test_a_room_held_whole_counts_at_the_bid_for_having_it_alone():
    rooms = [{"name": "Double", "beds": 2}, "Box"]
    bids = {"Ana": {"bids": [300, 400], "whole_room_bids": [700, None]}, "Ben": [300, 500]}
    explanation = told(0, bids, rooms=rooms, rent="1000")
    assert (explanation.options[0].name, explanation.options[0].bid, explanation.envy) == ("Double", 70000, 0)
    assert "having it alone" in " ".join(explanation.notes)


STRETCHED = {
    "Ana": {"bids": [900, 850, 650], "budget": 900, "strain": 4},
    "Ben": {"bids": [1000, 800, 600], "budget": 830, "strain": 4},
    "Chloe": {"bids": [850, 800, 750], "budget": 900, "strain": 4},
}


def test_going_over_a_soft_budget_is_counted_and_the_cut_that_is_named_just_closes_the_gap():
    split, bids = solved(STRETCHED, rent="2400")
    for person, bid in enumerate(bids):
        explanation = explain(split, person, bid, str)
        own, *others = explanation.options
        assert explanation.envy <= split.max_envy
        for other in others:
            assert other.strain == 3 * max(other.rent - bid.budget, 0)
            if cut := re.search(r"cost (\d+) less", other.why_not):
                rent = other.rent - int(cut[1])
                left = [other.bid - one - bid.strain_at(one) for one in (rent, rent + 1)]
                assert left[0] >= own.difference > left[1]
    assert any(option.strain for person in range(3) for option in explain(split, person, bids[person], str).options)


@pytest.mark.parametrize(
    ("bids", "rent"), [(STRETCHED, "2400"), (ROUND | {"Ana": {"bids": ROUND["Ana"], "budget": 1150}}, "3000")]
)
def test_only_who_has_all_the_bids_is_told_that_a_budget_moved_a_rent(bids, rent):
    split, read = solved(bids, rent=rent)
    assert "budget" in " ".join(answer(split, read)["warnings"])
    assert answer(split)["warnings"] == []
    assert answer(split)["guarantee"] == answer(solved(ROUND)[0])["guarantee"]
    without = replace(read[2], budget=None, strain=None)
    assert not re.search("budget|limit", " ".join(explain(split, 2, without, str).notes))


def test_staying_put_with_envy_names_nobody_and_asks_for_honest_bids():
    bids = {name: {"bids": row, "room": room} for (name, row), room in zip(ROUND.items(), ROOMS[::-1], strict=True)}
    split, read = solved(bids)
    said = " ".join([wording.guarantee(split), *wording.warnings(split, str)])
    assert ("somebody would swap at any rents" in said, "honest bids" in said) == (True, True)
    assert not re.search("Ana|Ben|Chloe|Nobody would|ounding", said)
    assert "you would rather have" in explain(split, 0, read[0], str).verdict


def test_splits_without_every_bid_promise_only_what_holds():
    split, bids = solved(ROUND)
    stood_in = replace(split, absent=(2,))
    assert wording.guarantee(stood_in).startswith("Nobody who bid would swap. The starting prices stood in for Chloe")
    assert "cannot promise" in explain(stood_in, 2, bids[2], str).verdict
    assert "no promise" in wording.guarantee(replace(split, basis="size", max_envy=None))


def test_a_search_cut_short_and_a_fall_back_are_owned_up_to():
    split = replace(solved(ROUND, rule="robust")[0], cut_short=True, fell_back=True)
    fell_back, cut_short = wording.remarks(split, str)
    assert "“Best for the worst off” was used" in fell_back
    assert "a better one may exist" in cut_short


def test_where_lying_never_pays_nobody_is_said_to_cover_a_payment_and_the_gap_has_advice():
    house = {"rent": "20", "rooms": ROOMS[:2], "rule": "strategy-proof", "max_compensation": "10"}
    split, bids = solved({"Ana": [15, 18], "Ben": [6, 22]}, **house)
    said = " ".join([wording.guarantee(split), *wording.warnings(split, str), *explain(split, 0, bids[0], str).notes])
    assert ("cover" in said, "lying alone" in said, "Set minimum rents" in said) == (False, True, True)


def test_a_maximum_compensation_in_the_way_is_named_and_no_minimum_rent_is_blamed():
    with pytest.raises(NoSplitFits) as refused:
        solved({"Ana": [1500, -500], "Ben": [1400, -400]}, rent="1000", rooms=ROOMS[:2], max_compensation="10")
    why = why_refused(refused.value)
    assert ("maximum compensation is in the way" in why, "minimum" in why) == (True, False)


def test_where_the_search_is_not_exact_none_was_found():
    names = [str(number) for number in range(21)]
    with pytest.raises(NoSplitFits) as refused:
        solved({name: {"bids": [100] * 21, "budget": 90, "strain": 4} for name in names}, rent="2100", rooms=names)
    why = why_refused(refused.value)
    assert ("No split was found" in why, "more than 20 people" in why) == (True, True)
