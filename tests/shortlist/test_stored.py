"""A stored shortlist, through the API."""

import json
from decimal import Decimal

import pytest

from rentsplit.houses.access.owners import member_by_token
from rentsplit.houses.models import Answers
from rentsplit.houses.shortlist import looking as service
from rentsplit.problem.shortlist import Answer
from tests.api.cast import PEOPLE, ROOMS, named
from tests.api.table import IN_HOUSE, undone

from .group import BIDS, FLATS, WORTH, answer, answered, looking, order, own_shares, told

FIR = {"name": "Fir", "rent": 2100, "rooms": named(ROOMS), "link": "https://example.org/fir"}


def test_nothing_is_in_order_until_all_have_answered(api):
    house = looking(api)
    answer(house, "Ana", [None, 0, 0])
    answer(house, "Ben")
    assert [(one["place"], one["out"], one["missing"]) for one in house.get("shortlist/")["flats"]] == [
        (None, False, ["Cy"])
    ] * 3
    answer(house, "Cy")
    assert order(house) == ["Oak", "Ash"]


def test_the_stored_result_is_that_of_one_call(api):
    house = answered(api)
    people = [{"name": name, "worth": WORTH[name], "bids": [BIDS[name], None, None]} for name in PEOPLE]
    found = api.expect(200, "POST", "solve/shortlist/", {"flats": FLATS, "people": people})
    assert (order(house), own_shares(house)) == ([flat["name"] for flat in found["flats"]], found["shares"])
    assert own_shares(house, 1) == found["flats"][1]["shares"]


@pytest.mark.slow
def test_a_house_may_choose_not_to_even_out(api):
    worth = {"Ana": [500, 0, 0], "Ben": [-300, 0, 0], "Cy": [0, 0, 0]}
    for even_out in (True, False):
        house = looking(api, even_out=even_out)
        for name in PEOPLE:
            answer(house, name, worth[name])
        own = house.get("shortlist/answers/", "Ben")["flats"][0]
        assert ("personal_part" in own["share"], "less here" in own["evening_out"]) == (even_out, even_out)


@pytest.mark.slow
def test_nobody_learns_who_ruled_a_flat_out_or_whether_a_budget_did(api):
    def seen_by_others(house):
        return [house.get("shortlist/"), told(house), house.get("shortlist/answers/", "Ana")["flats"][-1]]

    views = []
    for name, change in (("Ben", {"worth": [None, "61.19", 0]}), ("Cy", {"worth": [None, 0, "-7.13"]})):
        answer(house := answered(api), name, **change)
        views.append(seen_by_others(house))
    assert views[0] == views[1]
    assert views[0][1][-2:] == ["Somebody changed their answers.", "Result, best first: Oak, Ash. Out: Elm."]
    tight = looking(api)
    for name in PEOPLE:
        answer(tight, name, budget=950)
    assert tight.get("shortlist/") == views[0][0]


@pytest.mark.slow
def test_no_route_shows_an_answer_to_another_or_breaks_while_the_house_is_looking(api):
    house = answered(api)
    answer(house, "Ben", budget="1666.61")
    secrets = ["61.19", "1007.31", "1113.43", "1666.61"]
    for row in (row for row in IN_HOUSE if "shortlist" not in row.path):
        with undone():
            response = row.send(house, house.tokens[row.holder])
            assert response.status_code < 500, row
            assert not any(secret in response.content.decode() for secret in secrets), row
            if row.method != "DELETE" and response.status_code < 300 and "link" not in row.path:
                assert (house.get("")["rooms"], house.get("")["round"]) == ([], 1), row
    assert not any(secret in json.dumps([house.get("shortlist/"), house.get("events/")]) for secret in secrets)


def test_a_flat_that_is_gone_drops_out_with_no_new_answers_and_can_come_back(api):
    house = answered(api)
    before = own_shares(house)
    house.expect(200, "PATCH", "shortlist/flats/1/", {"gone": True}, "Cy")
    assert order(house) == ["Oak", "Ash"]
    assert told(house)[-2:] == ["Cy says that “Elm” is gone.", "Result, best first: Oak, Ash."]
    house.expect(200, "PATCH", "shortlist/flats/1/", {"gone": False}, "Ana")
    assert own_shares(house) == before


@pytest.mark.slow
def test_any_member_adds_a_flat_and_the_order_holds_until_all_have_answered_for_it(api):
    house = answered(api)
    answer(house, "Ana", budget=1500)
    house.expect(201, "POST", "shortlist/flats/", FIR, "Ben")
    for name in PEOPLE:
        assert order(house) == ["Elm", "Oak", "Ash"]
        house.expect(200, "PUT", "shortlist/answers/", {"answers": [{"flat": 4, "worth": 200}]}, name)
    assert (order(house)[0], house.get("shortlist/answers/", "Ana")["budget"]) == ("Fir", "1500.00")


def test_a_flat_that_is_too_small_twice_there_or_one_too_many_is_refused(api):
    house = looking(api)
    small = house.expect(400, "POST", "shortlist/flats/", FIR | {"rooms": named("AB")}, "Ben")
    assert "you need 3 beds, and it has 2" in small["errors"]["rooms"][0]
    assert "twice" in house.expect(400, "POST", "shortlist/flats/", FIR | {"name": "elm"}, "Ben")["errors"]["name"][0]
    for number in range(5):
        house.expect(201, "POST", "shortlist/flats/", FIR | {"name": f"Flat {number}"}, "Ben")
    assert house.expect(409, "POST", "shortlist/flats/", FIR, "Ben")["code"] == "list_full"


def test_an_answer_without_its_worth_does_not_rule_the_flat_out(api):
    refused = looking(api).expect(400, "PUT", "shortlist/answers/", {"answers": [{"flat": 1}]}, "Ana")
    assert "null for “not there”" in refused["errors"]["answers.0"][0]


@pytest.mark.slow
@pytest.mark.parametrize("place", [0, 1])
def test_the_flat_that_they_got_is_the_house_with_the_same_links_shares_and_bids(api, place):
    house = answered(api)
    shown, flat = own_shares(house, place), house.get("shortlist/")["flats"][place]
    assert house.expect(200, "POST", f"shortlist/flats/{flat['id']}/take/", None, "organiser")["name"] == flat["name"]
    assert house.get("result/")["shares"] == shown
    assert sum(Decimal(share["rent"]) for share in shown) == Decimal(flat["rent"])
    assert house.get("bid/", "Ana")["bids"] == (BIDS["Ana"] if place == 0 else ["900.00"] * 3)
    assert "would not swap" in house.get("explanation/", "Ana")["explanation"]["verdict"]
    for name in PEOPLE:
        house.expect(200, "PUT", "agreement/", {"split": None}, name)
    assert house.expect(409, "GET", "shortlist/")["code"] == "not_looking"
    assert not Answers.objects.exists()


def test_taking_a_flat_that_is_out_asks_everyone_alike_for_a_bid(api):
    house = answered(api)
    answer(house, "Ben", [None, 0, 0], budget=1200)
    assert house.expect(200, "POST", "shortlist/flats/1/take/", None, "organiser")["missing"] == PEOPLE
    assert house.get("bid/draft/", "Ana")["bids"] == BIDS["Ana"]
    assert house.get("bid/draft/", "Ben")["budget"] == "1200.00"


@pytest.mark.slow
def test_whoever_takes_a_name_that_was_given_back_reads_none_of_its_answers(api):
    house = answered(api)
    house.expect(204, "DELETE", "claim/", None, "Ben")
    house.claim("Ben")
    assert [(one["answered"], one["share"]) for one in house.get("shortlist/answers/", "Ben")["flats"]] == [
        (False, None)
    ] * 3
    assert order(house) == []
    answer(house, "Ben")
    assert order(house) == ["Elm", "Oak", "Ash"]


def test_the_others_go_on_without_somebody_who_drops_out(api):
    house = looking(api)
    answer(house, "Ana")
    answer(house, "Ben")
    assert (
        "too small"
        in house.expect(400, "PUT", "shortlist/people/", {"people": named("ABCD")}, "organiser")["errors"]["people"][0]
    )
    house.expect(200, "PUT", "shortlist/people/", {"people": named(PEOPLE[:2])}, "organiser")
    assert order(house)[0] == "Elm"


@pytest.mark.slow
def test_an_answer_that_comes_while_the_flats_are_being_ranked_counts(api, monkeypatch):
    house, rank = answered(api), service.rank

    def interrupted(asked):
        monkeypatch.setattr(service, "rank", rank)
        service.answer(member_by_token(house.tokens["Cy"]), {1: Answer(None)}, None)
        return rank(asked)

    monkeypatch.setattr(service, "rank", interrupted)
    answer(house, "Ben", [0, None, 0])
    assert order(house) == ["Ash"]
