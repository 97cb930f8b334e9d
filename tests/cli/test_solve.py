import json
import re
from decimal import Decimal

import pytest

from allocation_engine import RULES
from rentsplit.problem import limits

JSON = ("--format", "json")
# Ana takes the loft, and nobody would swap while it costs from 200 to 400 more than the yard.
PAIR = "Name,Loft,Yard\nAna,700,300\nBo,600,400\n"
BODY = {
    "rent": "1000",
    "currency": "EUR",
    "rooms": [{"name": "Loft"}, {"name": "Yard"}],
    "people": [{"name": "Ana", "bids": [700, 300]}, {"name": "Bo", "bids": ["600", 400.0]}],
}


def test_the_default_is_a_readable_table(solve):
    run = solve(PAIR, "--rent", "€1.000", "--currency", "eur")
    assert run.status == 0
    assert [line.partition(":")[0] for line in run.err.splitlines()] == ["Rooms", "People", "Rent"]
    assert run.out.splitlines()[:6] == [
        "Person  Room     Bid  Rent (EUR)",
        "------  ----  ------  ----------",
        "Ana     Loft  700.00      650.00",
        "Bo      Yard  400.00      350.00",
        "------  ----  ------  ----------",
        "Total                    1000.00",
    ]
    assert "Nobody would swap" in run.out


def test_a_rent_taken_from_the_sums_is_said_aloud(solve):
    run = solve(PAIR, *JSON)
    assert run.rents == {"Ana": "650.00", "Bo": "350.00"}
    assert "The rent is taken to be 1000.00" in run.err


def test_csv_has_a_row_per_person_and_warnings_go_beside_it(solve):
    run = solve(PAIR, "--rent", "1200", "--format", "csv")
    assert run.out == "\ufeffPerson,Room,Rent,Currency\r\nAna,Loft,750.00,USD\r\nBo,Yard,450.00,USD\r\n"
    assert "less than the rent" in run.err


@pytest.mark.parametrize(
    ("options", "ana"),
    [
        ("--rule min-max-rent", "600.00"),
        ("--rule favour --favourite bo", "700.00"),
        ("--rule strategy-proof --min-rent 300", "500.00"),
        ("--max-rent loft=620", "620.00"),
        ("--max-rent Loft=640 --max-rent 610", "640.00"),
        ("--min-rent Yard=390,50", "609.50"),
        ("--budget Ana=$615", "615.00"),
        ("--budget 630", "630.00"),
        ("--rent 1020 --round-to 20", "660.00"),
        ("--rent 1005 --round-to 15", "660.00"),
        ("--rent 250 --accept scale", "250.00"),
        ("--rent 250 --accept scale --no-avoid-negative", "275.00"),
        ("--rent 250 --accept scale --no-avoid-negative --max-compensation 10", "260.00"),
        ("--rent -1,000", "-350.00"),
    ],
)
def test_each_rule_and_limit_has_its_effect(solve, options, ana):
    assert solve(PAIR, *JSON, *options.split()).rents["Ana"] == ana


@pytest.mark.parametrize("rule", RULES)
def test_every_rule_can_be_chosen_explained_and_looked_up(solve, command, rule):
    favourite = ["--favourite", "Ana"] if RULES[rule].needs_favourite else []
    found = json.loads(solve(PAIR, *JSON, "--rule", rule, "--explain", *favourite).out)
    ana, bo = (share["rent"] for share in found["shares"])
    assert found["rule"] == rule
    assert 200 <= Decimal(ana) - Decimal(bo) <= 400
    assert found["steps"][-1]["rents"] == [ana, bo]
    assert f"\n  {rule} " in command("solve", "--help").out


def test_explain_tells_the_rounds(solve):
    out = solve(PAIR, "--rule", "min-max-rent", "--explain").out
    assert re.search(r"1\. Start.*2\. Round 1\s+Bo would rather have the deal of Ana, and gets 200.00 off", out, re.S)


def test_a_couple_pays_the_common_part_per_head(solve):
    table = "Name,Loft,Yard,Heads\nAna,700,300,2\nBo,600,400,\n"
    assert solve(table, *JSON, "--common-rent", "300").rents == {"Ana": "850.00", "Bo": "450.00"}
    assert re.search(r"Ana +Loft +700.00 +650.00 +200.00 +850.00", solve(table, "--common-rent", "300").out)


def test_empty_rooms_and_beds_are_named(solve):
    out = solve("Name,Dorm (3 beds),Cellar\nAna,500,1\nBo,600,1\n", "--rent", "1000").out
    assert "Empty: Dorm (1 of 3 beds) and Cellar." in out


@pytest.mark.parametrize("option", ["--extras-min", "--extras-max"])
def test_counts_of_extras_are_kept(solve, option):
    table = "Name,Bins (chore),Dishes (chore)\nAna,10,10\nBo,20,50\n"

    def chores(*options):
        return [share["extras"] for share in json.loads(solve(table, *JSON, "--rent", "0", *options).out)["shares"]]

    assert chores() == [["Bins", "Dishes"], []]
    assert chores(option, "1") == [["Dishes"], ["Bins"]]


def test_without_rooms_people_pay_or_receive(solve):
    lines = solve("Name,Piano (extra)\nAna,600\nBo,200\n", "--rent", "0").out.splitlines()
    assert lines[0] == "Person  Gets           Bid  Pays (USD)  Receives (USD)"
    assert lines[2] == "Ana     Piano       600.00      300.00"
    assert lines[3] == "Bo      Money only    0.00                      300.00"


def test_flip_turns_the_table_and_its_absence_is_hinted_at(solve):
    turned = ",Ana,Bo\nLoft,700,600\nYard,300,400\n"
    assert solve(turned, *JSON, "--flip").rents == {"Ana": "650.00", "Bo": "350.00"}
    assert "flip the table" in solve(turned, "--rent", "1000").err


def test_a_body_is_solved_and_options_win_over_it(solve):
    assert solve(BODY, *JSON).rents == {"Ana": "650.00", "Bo": "350.00"}
    assert solve(BODY, *JSON, "--rent", "1.100", "--budget", "Ana=660").rents == {"Ana": "660.00", "Bo": "440.00"}


def test_budgets_that_do_not_fit_exit_1_and_show_the_closest_split(solve):
    run = solve(PAIR, *JSON, "--budget", "Ana=590", "--budget", "Bo=390")
    assert (run.status, run.out) == (1, "")
    assert "Ana would pay 10.00 more than their budget." in run.err


@pytest.mark.parametrize("limit", ["--max-rent=400", "--max-rent=590", "--min-rent=600"])
def test_limits_that_cannot_be_met_exit_1(solve, limit):
    run = solve(PAIR, limit)
    assert (run.status, run.out) == (1, "")
    assert "No split fits" in run.err


@pytest.mark.parametrize(
    ("content", "options", "words"),
    [
        (PAIR.replace("400", ""), "", "Row 3 (Bo), column C (Yard)"),
        (PAIR.replace("400", "450"), "", "--rent: Give the rent"),
        (PAIR.replace("400", "€400"), "", "--currency"),
        (PAIR, "--rent 250", "--rent 500.00, --rent 1000.00, --accept scale"),
        (PAIR, "--rent lots", "--rent: “lots”"),
        (PAIR, "--currency euro", "--currency: Use a three-letter"),
        (PAIR, "--rule fair", "maximin"),
        (PAIR, "--rule favour", "--favourite: "),
        (PAIR, "--budget Cy=5", "--budget: There is no “Cy” in the file. Use one of: Ana, Bo."),
        (PAIR, "--max-rent Loft=333.333", "--max-rent: “333.333” could mean"),
        (PAIR, "--common-rent 2000 --rent 1000", "--common-rent: "),
        (PAIR, "--extras-min 1", "--extras-min: "),
        (PAIR, "--rule strategy-proof --budget Bo=500", "Bo (budget): "),
        (PAIR, "--explain --format csv", "--explain"),
        (BODY, "--currency USD", "amounts are in EUR"),
        (BODY, "--flip", "--flip: "),
        ({**BODY, "rent": "1,000"}, "", "rent: Give a plain decimal"),
        ({**BODY, "rooms": 3}, "--max-rent 5", "--max-rent: "),
        ({**BODY, "extras_each": []}, "", "extras_each: "),
        ('{"rent": ', "", "not valid JSON"),
        pytest.param("x" * (limits.FILE_BYTES + 1), "", "over 2 MB", id="too large"),
    ],
)
def test_bad_input_exits_2_and_names_the_place(solve, content, options, words):
    run = solve(content, *options.split())
    assert (run.status, run.out) == (2, "")
    assert words in run.err


def test_a_missing_file_is_named(command, tmp_path):
    run = command("solve", tmp_path / "nowhere.csv")
    assert run.status == 2
    assert "nowhere.csv" in run.err


@pytest.mark.parametrize("name", ["\x1b[2JAna", "\x9b2JAna", "\u202eAna", "\x07Ana"])
def test_nothing_in_a_name_reaches_the_terminal_as_a_command(solve, name):
    table = solve(PAIR.replace("Ana", name), "--encoding", "utf-8")
    for run in (table, solve({**BODY, name: 1}), solve(PAIR, "--budget", f"x{name}=1")):
        assert "Ana" in run.out + run.err
        assert name[0] not in run.out + run.err


def test_columns_line_up_with_wide_characters_and_emoji(solve):
    lines = solve("Name,屋根裏,Yard\n👩‍👩‍👧,700,300\nZoe\u0308,600,400\n").out.splitlines()
    assert lines[2] == "👩‍👩‍👧      屋根裏  700.00      650.00"
    assert lines[3] == "Zoë     Yard    400.00      350.00"
