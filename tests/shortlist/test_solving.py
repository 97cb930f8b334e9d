"""Several flats in one call, through the API and the command line."""

import json

import pytest

from tests.api.cast import named

ROUTE = "solve/shortlist/"
ELM, OAK = ({"name": name, "rent": rent, "rooms": named("AB")} for name, rent in (("Elm", 1000), ("Oak", 900)))


def body(ana=None, ben=None, **more):
    people = [
        {"name": "Ana", "worth": [100, 0], "bids": [[700, 300], [550, 350]]} | (ana or {}),
        {"name": "Ben", "worth": [0, 40], "bids": [[600, 400], [450, 450]]} | (ben or {}),
    ]
    return {"flats": [ELM, OAK], "people": people} | more


def rents(shares):
    return shares and [share["rent"] for share in shares]


def test_the_best_flat_is_evened_out_and_each_flat_has_its_own_shares(api):
    found = api.expect(200, "POST", ROUTE, body())
    assert (found["best"], rents(found["shares"])) == ("Elm", ["670.00", "330.00"])
    assert [share["personal_part"] for share in found["shares"]] == ["20.00", "-20.00"]
    assert [rents(flat["shares"]) for flat in found["flats"]] == [["650.00", "350.00"], ["500.00", "400.00"]]


def test_evening_out_can_be_left_out(api):
    assert rents(api.expect(200, "POST", ROUTE, body(even_out=False))["shares"]) == ["650.00", "350.00"]


@pytest.mark.parametrize("change", [{"ben": {"worth": [None, 0]}}, {"ana": {"budget": 480}, "ben": {"budget": 480}}])
def test_a_flat_is_out_by_a_no_or_by_budgets_alike(api, change):
    found = api.expect(200, "POST", ROUTE, body(**change))
    assert (found["best"], found["flats"][1]) == ("Oak", {"name": "Elm", "rent": "1000.00", "shares": None})


def test_rooms_that_are_not_priced_start_from_their_sizes(api):
    sized = ELM | {"rooms": [{"name": "A", "size": 15}, {"name": "B", "size": 10}]}
    found = api.expect(200, "POST", ROUTE, body({"bids": None}, {"bids": [None, None]}, flats=[sized, OAK]))
    assert [sorted(rents(flat["shares"])) for flat in found["flats"]] == [["450.00", "550.00"], ["450.00", "450.00"]]


def test_a_list_with_every_flat_out_says_what_to_do(api):
    assert "Add another" in api.expect(422, "POST", ROUTE, body({"worth": [None, None]}))["detail"]


@pytest.mark.parametrize(
    ("change", "field", "cure"),
    [
        (
            {"flats": [ELM, OAK | {"rooms": named("A")}], "ana": {"bids": None}, "ben": {"bids": None}},
            "flats.1.rooms",
            "“Oak” is too small: you need 2 beds, and it has 1. Add a room",
        ),
        ({"flats": [ELM, ELM]}, "flats.1.name", "twice"),
        ({"flats": [ELM | {"link": "javascript:alert(1)"}, OAK]}, "flats.0.link", "https://"),
        ({"flats": [ELM | {"name": str(number)} for number in range(9)]}, "flats", "at most 8"),
        ({"ana": {"worth": [1]}}, "people.0.worth", "each flat"),
        ({"ben": {"bids": [[1, 2, 3], None]}}, "people.1.bids.0", "each room"),
    ],
)
def test_bad_input_names_the_field_and_the_cure(api, change, field, cure):
    assert cure in api.expect(400, "POST", ROUTE, body(**change))["errors"][field][0]


def test_the_command_line_gives_the_same_choice(api, solve):
    assert json.loads(solve(body(), "--format", "json").out) == api.expect(200, "POST", ROUTE, body())
    words = " ".join(solve(body()).out.split())
    assert words.startswith("The best flat is Elm. Person Room Evening out Rent (USD)")
    assert "Ben B -20.00 330.00 2. Oak" in words
    assert solve(body({"worth": [None, None]})).status == 1
