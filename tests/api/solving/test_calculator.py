import base64
import io

import openpyxl
import pytest

from allocation_engine import RULES

from ..cast import named, pair, rents


def given(ana, ben, rooms=("Attic", "Garden")):
    return [{"person": "Ana", "room": rooms[0], "rent": ana}, {"person": "Ben", "room": rooms[1], "rent": ben}]


def test_open_books_come_with_the_split(api):
    views = api.expect(200, "POST", "calculator/open-books/", pair())
    assert views["split"] == api.expect(200, "POST", "solve/", pair())
    assert views["opinions"][1] == {"person": "Ben", "bids": ["600.00", "400.00"], "differences": ["-50.00", "50.00"]}
    assert [step["rents"] for step in views["steps"]] == [["700.00", "400.00"], ["650.00", "350.00"]]
    assert views["ranges"][0] == {"person": "Ana", "room": "Attic", "low": "600.00", "high": "700.00"}
    assert views["gains"][0] == {"rule": "maximin", "amounts": ["50.00", "50.00"]}
    rules = {row["rule"]: row for row in views["rules"]}
    assert list(rules) == list(RULES)
    assert rents(rules["min-max-rent"]["split"]) == ["600.00", "400.00"]
    assert rules["favour"]["split"] is None and rules["favour"]["why_not"]


def test_a_view_that_is_left_out_says_why(api):
    body = {"rent": 5, "rooms": named(["Attic"]), "people": [{"name": "Ana", "bids": [5]}]}
    views = api.expect(200, "POST", "calculator/open-books/", body)
    assert views["opinions"] == []
    assert "one person" in views["notes"]["opinions"][0]


def test_a_check_names_who_would_swap_and_the_rents_that_stop_it(api):
    found = api.expect(200, "POST", "calculator/check/", pair(shares=given(500, 500)))
    assert found["verdict"] == "rents"
    assert [(swap["person"], swap["other"], swap["amount"]) for swap in found["swaps"]] == [("Ben", "Ana", "200.00")]
    assert rents(found["mended"]) == ["650.00", "350.00"]


def test_a_check_tells_a_good_split_and_wrong_rooms(api):
    fine = api.expect(200, "POST", "calculator/check/", pair(shares=given(610, 390)))
    assert (fine["verdict"], fine["swaps"], fine["mended"]) == ("fine", [], None)
    wrong = api.expect(200, "POST", "calculator/check/", pair(shares=given(350, 650, ("Garden", "Attic"))))
    assert (wrong["verdict"], wrong["missed"], wrong["swaps"][0]["mutual"]) == ("rooms", "200.00", True)


def test_a_check_needs_shares(api):
    assert list(api.expect(400, "POST", "calculator/check/", pair())["errors"]) == ["shares"]


def workbook(rows):
    book, file = openpyxl.Workbook(), io.BytesIO()
    for row in rows:
        book.active.append(row)
    book.save(file)
    return base64.encodebytes(file.getvalue()).decode()


@pytest.mark.parametrize(
    "body",
    [
        {"table": "\tAttic\tGarden\nAna\t700,00\t300,00\nBen\t600\t400"},
        {"table": ",Ana,Ben\nAttic,700,600\nGarden,300,400", "flip": True, "rent": "1000"},
        {"file": base64.b64encode("Name;Attic;Garden\nAna;700;300\nBen;600;400".encode("utf-16")).decode()},
        {"file": workbook([["Name", "Attic", "Garden"], ["Ana", 700, 300], ["Ben", 600, 400]])},
    ],
    ids=["pasted", "flipped", "utf-16", "xlsx"],
)
def test_a_table_becomes_a_body_for_solve(api, body):
    table = api.expect(200, "POST", "calculator/table/", body)
    assert table["rent_from_sums"] == ("rent" not in body)
    assert api.expect(200, "POST", "solve/", table["problem"]) == api.expect(200, "POST", "solve/", pair())


@pytest.mark.parametrize(
    ("body", "field", "words"),
    [
        ({"table": ",Attic,Garden\nAna,700,lots\nBen,600,400"}, "table", "lots"),
        ({}, "table", "either"),
        ({"table": "a", "file": "YQ=="}, "table", "either"),
        ({"file": "not Base64!"}, "file", "Base64"),
        ({"table": "a", "currency": "dollars"}, "currency", "three-letter"),
    ],
)
def test_a_bad_table_is_refused_with_its_cure(api, body, field, words):
    assert words in api.expect(400, "POST", "calculator/table/", body)["errors"][field][0]


def test_a_split_downloads_as_csv(api):
    response = api.send("POST", "calculator/result.csv", pair())
    assert response.content.decode("utf-8-sig").splitlines()[1:] == ["Ana,Attic,650.00,USD", "Ben,Garden,350.00,USD"]


def test_a_saved_split_is_a_house_that_says_where_its_bids_came_from(api):
    made = api.expect(201, "POST", "calculator/save/", pair(ana=(800, 400)))
    result = api.expect(200, "GET", f"houses/{made['id']}/result/")
    assert result["shares"] == api.expect(200, "POST", "solve/", pair(ana=(800, 400)))["shares"]
    assert [entry["kind"] for entry in result["history"]] == ["one-table"]
    api.expect(204, "DELETE", f"houses/{made['id']}/", token=made["organiser_token"])


def test_every_worked_example_solves(api):
    examples = api.expect(200, "GET", "calculator/examples/")
    assert len(examples) > 1
    for example in examples:
        found = api.expect(200, "POST", "solve/", example["problem"])
        assert len(found["shares"]) == len(example["problem"]["people"])
