import json
from decimal import Decimal

import pytest

from rentsplit.formats.bodies import load_json
from rentsplit.houses.snapshots import dump_setup, load_setup
from rentsplit.problem.errors import BadInput, ImpossibleLimits, TooLarge
from rentsplit.problem.reading import read_bid, read_problem, write_setup
from rentsplit.splits.intake import read_setup
from tests.cast import ROOMS, body


def limited(**limit):
    return [{"name": name, **limit} for name in ROOMS]


@pytest.mark.parametrize(
    ("change", "field", "cure"),
    [
        ({"rent": None}, "rent", "Type an amount"),
        ({"rent": "1,200"}, "rent", "plain decimal"),
        ({"rent": 12.5}, "rent", "plain decimal"),
        ({"rent": "0.001"}, "rent", "too many decimals"),
        ({"rent": "10000000000.01"}, "rent", "too large"),
        ({"currency": "XYZ"}, "currency", "three-letter"),
        ({"rule": "fairest"}, "rule", "maximin"),
        ({"ceiling": "5"}, "ceiling", "no such field"),
        ({"people": []}, "people", "at least one"),
        ({"people": ["Zoë", " ZOE\u0308 "]}, "people.1.name", "twice"),
        ({"people": ["Ana", "\u200b"]}, "people.1.name", "Type a name"),
        ({"people": ["A\x00"]}, "people.0.name", "control character"),
        ({"people": ["A" * 81]}, "people.0.name", "80"),
        ({"people": list("ABCD")}, "people", "Add a room"),
        ({"people": [str(n) for n in range(101)]}, "people", "at most 100"),
        ({"rooms": []}, "rooms", "at least one room"),
        ({"rooms": limited(beds=34)}, "rooms", "at most 100"),
        ({"rooms": limited(beds=0)}, "rooms.0.beds", "whole number"),
        ({"common_rent": "3000.01"}, "common_rent", "Lower it"),
        ({"common_rent": "-1"}, "common_rent", "below zero"),
        ({"extras": ["Cellar"], "extras_each": {"min": 1}}, "extras_each.min", "Use 0 or less"),
        ({"extras": list("abcd"), "extras_each": {"max": 1}}, "extras_each.max", "Use 2 or more"),
        ({"round_to": "7"}, "round_to", "a step that divides"),
        ({"round_to": "0"}, "round_to", "above zero"),
        ({"max_compensation": "-5"}, "max_compensation", "zero or more"),
        ({"rule": "favour"}, "favourite", "name"),
        ({"rule": "favour", "favourite": "Nobody"}, "favourite", "one of the people"),
        ({"rule": "strategy-proof", "extras": ["Cellar"]}, "rule", "lying"),
        ({"rule": "strategy-proof", "round_to": "1"}, "round_to", "lying"),
        ({"rule": "strategy-proof", "rooms": limited(max_rent="2000")}, "rooms.0.max_rent", "lying"),
        ({"rule": "robust", "people": [str(n) for n in range(51)], "rooms": limited(beds=17)}, "rule", "up to 50"),
    ],
)
def test_a_bad_setup_names_the_field_and_the_cure(change, field, cure):
    with pytest.raises(BadInput) as refusal:
        read_setup(body(**change))
    assert cure in " ".join(refusal.value.errors[field])


@pytest.mark.parametrize(
    ("change", "field", "kind"),
    [
        ({"rooms": limited(min_rent="1000.01")}, "rooms", "floors"),
        ({"rooms": limited(max_rent="999.99")}, "rooms", "ceilings"),
        ({"rooms": limited(min_rent="900", max_rent="800")}, "rooms.0.min_rent", "floors-and-ceilings"),
        ({"rooms": limited(min_rent="801"), "common_rent": "600"}, "rooms", "floors"),
        ({"rooms": [], "extras": ["Piano"], "rent": "-900", "max_compensation": "200"}, "max_compensation", "floors"),
    ],
)
def test_limits_that_no_bids_could_meet_are_refused_at_setup(change, field, kind):
    with pytest.raises(ImpossibleLimits) as refusal:
        read_setup(body(**change))
    assert (list(refusal.value.errors), refusal.value.kind) == ([field], kind)


def test_every_complaint_comes_in_one_answer():
    with pytest.raises(BadInput) as refusal:
        read_setup(body(rent="x", people=["", "Ben", "ben"]))
    assert list(refusal.value.errors) == ["rent", "people.0.name", "people.2.name"]


def test_names_keep_their_scripts_and_emoji_and_lose_direction_overrides():
    setup = read_setup(body(people=["Zoe\u0308  👩\u200d🔬", "李\u202e雷", "می\u200cنا"]))
    assert [person.name for person in setup.people] == ["Zoë 👩\u200d🔬", "李雷", "می\u200cنا"]


def test_a_refused_bid_names_its_place():
    setup = read_setup(body())
    with pytest.raises(BadInput) as refusal:
        read_bid(setup, {"bids": ["1", "", "much"]})
    assert list(refusal.value.errors) == ["bids.1", "bids.2"]


def test_json_numbers_never_become_floats():
    assert load_json(b'{"rent": 0.1}') == {"rent": Decimal("0.1")}


@pytest.mark.parametrize("raw", [b"[" * 5000, b'{"a": NaN}', b'{"a": 1, "a": 2}', b"\xff{", b"1" * 5000, b""])
def test_hostile_json_is_refused_in_words(raw):
    with pytest.raises(BadInput, match="body: "):
        load_json(raw)


def test_a_body_over_the_limit_is_too_large():
    with pytest.raises(TooLarge):
        load_json(b" " * (2 * 1024 * 1024 + 1))


def test_a_setup_survives_storage_and_being_written_as_a_body():
    rooms, extras = limited(beds=2, note="x", min_rent="1"), [{"name": "Bins", "chore": True}]
    setup = read_setup(body(rooms=rooms, extras=extras, currency="KWD", rule="favour", favourite="ben"))
    assert load_setup(json.loads(json.dumps(dump_setup(setup)))) == setup
    assert read_setup(json.loads(json.dumps(write_setup(setup)))) == setup


def test_a_body_that_is_wrong_all_over_gets_a_bounded_answer():
    rooms = [{"name": f"R{room}"} for room in range(200)]
    people = [{"name": f"P{person}", "bids": ["x"] * 200} for person in range(200)]
    with pytest.raises(BadInput) as refusal:
        read_problem({"rent": 1, "rooms": rooms, "people": people})
    assert len(refusal.value.errors) == 200
