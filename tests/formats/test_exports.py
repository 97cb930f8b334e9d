import codecs
import csv
import io
import json
from dataclasses import replace

import pytest

from rentsplit.formats import exports
from rentsplit.money.currency import Currency
from rentsplit.problem.types import Extra, Person, Room, Setup, Share
from rentsplit.splits.split import Split

SETUP = Setup(Currency.of("EUR"), 100000, (Room("Loft, east"), Room("Yard")), (Person("Åsa"), Person("Bo")))
SHARES = (Share(1, (), -2550), Share(0, (), 102550))


def split(shares=SHARES, **changes):
    return Split(replace(SETUP, **changes), shares)


def cells(content, delimiter=","):
    return list(csv.reader(io.StringIO(content.decode("utf-8-sig")), delimiter=delimiter))


def test_csv_is_marked_as_utf8_and_negative_rents_stay_numbers():
    content = exports.to_csv(split())
    assert content.startswith(codecs.BOM_UTF8)
    assert cells(content) == [
        ["Person", "Room", "Rent", "Currency"],
        ["Åsa", "Yard", "-25.50", "EUR"],
        ["Bo", "Loft, east", "1025.50", "EUR"],
    ]


def test_csv_shows_extras_and_both_parts_when_there_are_any():
    shares = (Share(1, (0, 1), 30000, 10000), Share(0, (), 50000, 10000))
    rows = cells(exports.to_csv(split(shares, extras=(Extra("=Parking"), Extra("Bins")), common_rent=20000)))
    assert rows[0] == ["Person", "Room", "Extras", "Room part", "Common part", "Rent", "Currency"]
    assert rows[1] == ["Åsa", "Yard", "'=Parking + Bins", "300.00", "100.00", "400.00", "EUR"]


@pytest.mark.parametrize("name", ["=1+1", "+1", "-1", "@SUM(A1)", "＝1+1"])
def test_a_name_like_a_formula_stays_text(name):
    rows = cells(exports.to_csv(split(people=(Person(name), Person("Bo")), rooms=(Room("A"), Room(name)))))
    assert rows[1][:2] == [f"'{name}", f"'{name}"]


def test_no_formula_appears_where_excel_splits_at_semicolons():
    rows = cells(exports.to_csv(split(people=(Person("a;=1+1;"), Person("Bo")))), delimiter=";")
    assert rows[1][:2] == ["a", "'=1+1"]


def test_json_is_the_answer_with_names_as_typed():
    found = json.loads(exports.to_json(split(people=(Person("=1+1"), Person("<b>")))))
    assert found["total"] == "1000.00"
    assert found["shares"] == [
        {"person": "=1+1", "room": "Yard", "extras": [], "rent": "-25.50"},
        {"person": "<b>", "room": "Loft, east", "extras": [], "rent": "1025.50"},
    ]


@pytest.mark.parametrize(
    ("house", "stem"),
    [
        ("Große Straße 5, Zürich", "grosse-strasse-5-zurich"),
        ('../../"<b>=1+1', "b-1-1"),
        ("我们的家", "result"),
        ("", "result"),
        ("x" * 80, "x" * 40),
    ],
)
def test_file_names_hold_only_safe_characters(house, stem):
    assert exports.file_name(split(name=house), "csv") == f"rentsplit-{stem}.csv"
