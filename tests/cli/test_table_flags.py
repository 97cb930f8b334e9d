import re
import shlex

import pytest

TABLE = "Name,Loft,Nook,{}\nMia,600,400,3100\nSam,500,500,2900\n"


@pytest.mark.parametrize("output", ["json", "csv"])
def test_what_was_read_and_what_stays_empty_go_to_standard_error(solve, output):
    run = solve("Rent: 900\nName,Loft,Nook,Study,Budget\nMia,600,400,90,\nSam,500,500,80,700\n", "--format", output)
    assert run.err.splitlines() == [
        "Empty: Study.",
        "Rooms: Loft, Nook, Study.",
        "People: Mia, Sam.",
        "Also read: column E (Budget) = budget.",
        "Rent: 900.00 USD. It is stated in row 1 (Rent: 900).",
    ]
    assert "Rooms:" not in run.out


@pytest.mark.parametrize(
    ("table", "currency"),
    [
        ("Rent,1000\nName,Loft,Nook,Mitä tienaat (€)\nMia,600,400,700\nSam,500,500,800\n", "USD"),
        ("Rent,1000\nName,Loft,Twin (sleeps 2)\nMia,600,200\nSam,500,250\n", "USD"),
        ("Rent,900\nName,Loft,Twin\nMia,300,300\nSam,400,250\nKit,500,200\n", "USD"),
        ("Rent,1000\nName,Loft,Nook\nMia,60,40\nSam,50,50\n", "USD"),
        ("Rent,1000\n,Mia,Sam\nRoom 1,600,500\nRoom 2,400,500\n", "USD"),
        ("Rent: 260 each\nName,Loft,Nook\nMia,300,200\nSam,250,250\n", "KWD"),
    ],
)
def test_each_option_that_a_refusal_offers_settles_the_doubt(solve, table, currency):
    run = solve(table, "--currency", currency)
    assert (run.status, run.out) == (2, "")
    for option in re.search(r"add one of: (.*)\.", run.err)[1].split(", "):
        assert solve(table, "--currency", currency, *shlex.split(option)).status == 0, option


def test_an_encoding_can_be_named(command, tmp_path):
    file = tmp_path / "bids.csv"
    file.write_bytes("Name;Loft;Nook\nОля;600;400\nSam;500;500\n".encode("koi8-r"))
    assert "--encoding" in command("solve", file).err
    assert "Оля" in command("solve", file, "--encoding", "koi8-r", "--format", "json").rents
    assert "rentsplit: --encoding: " in command("solve", file, "--encoding", "utf-8").err


def test_the_period_of_the_rent_must_be_that_of_the_bids(solve):
    weekly = "Name,Loft,Nook\nMia,150 pw,100 pw\nSam,125 pw,125 pw\n"
    assert solve(weekly, "--rent", "250/week", "--budget", "200pw").status == 0
    assert "periods are mixed" in solve(weekly, "--rent", "250/mo").err


@pytest.mark.parametrize(
    ("options", "words"),
    [
        (["--ignore", "Cellar"], "--column or --ignore: “Cellar”"),
        (["--column", "Loft"], "--column: Give a name and a role"),
        (["--row", "Mia=room"], "--row: “room” is no role"),
    ],
)
def test_a_choice_that_does_not_fit_names_its_option(solve, options, words):
    assert words in solve(TABLE.format("Income"), *options).err


def test_a_json_body_takes_no_table_options(solve):
    assert "--ignore: This is for tables" in solve({"rent": "1"}, "--ignore", "A").err


def test_a_row_without_bids_will_do_for_open_rents_and_rents_by_size(solve):
    table = "Name,Attic,Box\nAna,700,300\nBo,,\n"
    assert "this bid is empty" in solve(table).err
    assert "Attic,700.00" in solve(table, "--open", "Bo", "--format", "csv").out
    sizes = "Rent,900\nName,Attic,Box,Has room\nSize,20,10\nAna,,,Attic\nBo,,,Box\n"
    assert solve(sizes, "--by-size", "--common-rent", "0", "--format", "json").rents == {
        "Ana": "600.00",
        "Bo": "300.00",
    }
