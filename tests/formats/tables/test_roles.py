from decimal import Decimal

import pytest

from .samples import (
    BIDS,
    HOUSE,
    RENT,
    ROOMS,
    UNEVEN,
    answers,
    csv,
    either_rent,
    gist,
    look,
    notes,
    read,
    refusal,
    rows,
    with_column,
)

BUDGETS = [760, 720, 700]


@either_rent
@pytest.mark.parametrize("at", [0, 1, 4])
@pytest.mark.parametrize(
    "heading",
    ["What is your budget?", "Presupuesto", "Бюджет", "予算"],
)
def test_a_budget_is_known_in_a_question_and_in_other_languages(heading, at, rent):
    table = with_column(heading, BUDGETS, at=at)
    assert gist(table, rent) == HOUSE
    assert [bid.budget for bid in read(table, rent).bids] == [76000, 72000, 70000]


@either_rent
@pytest.mark.parametrize(
    ("heading", "cells"),
    [
        ("Monthly income", [3100, 2900, 4000]),
        ("Phone", ["07700 900123", "07700 900456", "07700 900789"]),
        ("Sisään", ["1.9.2026", "1.9.2026", "15.9.2026"]),
        ("Pets", ["no", "2 cats", "no"]),
        ("Which room do you like best?", ["Loft", "Nook", "Loft"]),
        ("Why?", ["", "I work from home 100% of the time", ""]),
        ("Yhteissumma", [1800, 1800, 1800]),
    ],
)
def test_a_column_that_is_no_room_is_left_out_and_named(heading, cells, rent):
    table = with_column(heading, cells)
    assert gist(table, rent) == HOUSE
    assert heading in notes(table, rent)


@either_rent
@pytest.mark.parametrize("rooms", [ROOMS, ["Oak", "Elm", "Ash"]])
@pytest.mark.parametrize("at", [1, 4])
@pytest.mark.parametrize("cells", [[3100, 2900, 4000], BUDGETS, [650, 650, 650], [24, 31, 27]])
def test_an_unknown_column_without_which_the_bids_add_up_is_refused(cells, at, rooms, rent):
    table = with_column("Tulot", cells, rows(rooms=rooms), at)
    assert "Tulot" in refusal(table, rent)
    assert gist(table, rent, columns={"tulot": "ignore"}) == (rooms, BIDS, RENT)


@pytest.mark.parametrize("rooms", [ROOMS, ["Oak", "Elm", "Ash"]])
@pytest.mark.parametrize("cells", [[3100, 2900, 4000], BUDGETS, [2, 1, 1]])
def test_an_unknown_column_is_refused_even_if_no_bids_add_up(cells, rooms):
    assert "(Tulot)" in refusal(with_column("Tulot", cells, rows(UNEVEN, rooms)), RENT)


@pytest.mark.parametrize("heading", ["Living costs", "Top bid", "Room budget", "Budget for bills", "Preferred room"])
@pytest.mark.parametrize("cells", [BUDGETS, [300, 310, 320]])
def test_a_word_for_a_room_in_a_heading_does_not_make_a_room(heading, cells):
    assert f"({heading})" in refusal(with_column(heading, cells), RENT)


def test_a_row_of_prices_does_not_move_into_the_spare_room():
    table = with_column("Study", [200] * 3)
    assert "(Listed price)" in refusal([*table, ["Listed price", 600, 600, 600, 200]], RENT)
    assert len(read([*table, ["Tom Price", 600, 600, 600, 200]], RENT).people) == 4


def test_two_unknown_columns_are_both_named():
    table = with_column("Katto", BUDGETS, with_column("Tulot", [610, 620, 630], rows(rooms=["Oak", "Elm", "Ash"])))
    assert [part.line.text for part in look(table, RENT).columns if part.doubt] == ["Tulot", "Katto"]


@pytest.mark.parametrize("heading", ["Income", "Tulot"])
def test_a_missing_room_is_not_made_up_from_another_column(heading):
    table = with_column(heading, [3100, 2900, 4000], rows({name: [1000, 800] for name in BIDS}, ROOMS[:2]))
    assert look(table, RENT).table is None


@pytest.mark.parametrize(
    ("rooms", "heading", "cells", "bids"),
    [
        (ROOMS, "Study", [200, 200, 200], BIDS),
        (ROOMS, "Cellar", [500, 710, 300], UNEVEN),
        (ROOMS, "Budget room", [400, 300, 560], {**BIDS, "Noor": [700, 700, 500], "Sam Lee": [640, 610, 390]}),
        (ROOMS, "Narnia", [300, 250, 400], BIDS),
        (["A", "B", "C"], "D", [720, 760, 700], UNEVEN),
        (ROOMS, "Income (room)", [310, 290, 400], BIDS),
    ],
)
def test_a_real_spare_room_is_a_room(rooms, heading, cells, bids):
    assert len(read(with_column(heading, cells, rows(bids, rooms)), RENT).rooms) == 4


@either_rent
@pytest.mark.parametrize("at", [1, 4])
@pytest.mark.parametrize(
    "row",
    [
        ["Sq ft", 18.5, 14, 9],
        ["Room size (m²)", 18.5, 14, 9],
        ["Größe", "18.5 qm", "14 qm", "9 qm"],
        ["Koko", "18.5m2", "14m2", "9m2"],
        ["Dimensions", "5 x 3.7", "4m x 3.5m", "3x3"],
    ],
)
def test_a_row_of_sizes_gives_the_rooms_their_sizes(row, at, rent):
    table = rows()
    table.insert(at, row)
    assert gist(table, rent) == HOUSE
    assert [room.size for room in read(table, rent).rooms] == [Decimal("18.5"), 14, 9]


def test_a_column_of_sizes_is_read_when_the_rooms_go_down():
    table = [list(column) for column in zip(*rows(), ["Area", 18, 14, 9], strict=True)]
    assert [room["size"] for room in read(table, flip=True).body()["rooms"]] == ["18", "14", "9"]


@pytest.mark.parametrize("bids", [BIDS, UNEVEN])
def test_an_unknown_row_on_another_scale_does_not_move_into_the_spare_room(bids):
    table = [*with_column("Study", [200] * 3, rows(bids)), ["Koko", 180, 140, 120, 70]]
    assert "row 5 (Koko)" in refusal(table, RENT)
    assert read(table, RENT, rows={"Koko": "size"}).rooms[3].size == 70
    assert len(read(table, RENT, rows={"5": "person"}).people) == 4


def test_sizes_in_the_place_of_a_missing_bidder_are_refused():
    table = [*rows()[:3], ["Sq ft", 180, 140, 120]]
    assert "row 4 (Sq ft)" in refusal(table, RENT)
    assert len(read(table, RENT, rows={"Sq ft": "size"}).people) == 2


@pytest.mark.parametrize(
    "rooms", [["Bedroom 1", "Bedroom 2", "Bedroom 3"], ["Zimmer A", "Zimmer B", "Zimmer C"], ["Master", "Attic", "Oak"]]
)
def test_rooms_down_the_side_are_not_people(rooms):
    table = [list(column) for column in zip(*rows(rooms=rooms, corner=""), strict=True)]
    assert "flip the table" in refusal(table, RENT)
    assert answers(table, RENT) == ["flip=yes", "accept=direction"]
    assert gist(table, flip=True) == (rooms, BIDS, RENT)


def test_columns_that_each_add_up_to_the_rent_are_the_people():
    table = [list(column) for column in zip(*rows(rooms=["Oak", "Elm", "Ash"], corner=""), strict=True)]
    assert "flip the table" in refusal(table, RENT)


PERCENTS = {"Mia": [50, 30, 20], "Noor": [30, 45, 25], "Sam Lee": [33.5, 33.5, 33]}
OF_RENT = (ROOMS, {"Mia": [900, 540, 360], "Noor": [540, 810, 450], "Sam Lee": [603, 603, 594]}, RENT)


@pytest.mark.parametrize(
    "table",
    [
        rows(PERCENTS, [f"{room} (%)" for room in ROOMS]),
        rows(PERCENTS, [f"{room} %" for room in ROOMS]),
        rows(PERCENTS, [f"{room} (% of rent)" for room in ROOMS]),
        rows(PERCENTS, corner="Name / %"),
        rows({name: [f"{share}%" for share in shares] for name, shares in PERCENTS.items()}),
        with_column("Total", [100] * 3, rows(PERCENTS, [f"{room} [%]" for room in ROOMS])),
    ],
)
def test_percentages_are_parts_of_the_rent(table):
    assert gist(table, RENT) == OF_RENT
    assert gist([["Rent", RENT], *table]) == OF_RENT
    assert "percentages" in refusal(table)


def test_bids_that_add_up_to_a_hundred_need_a_word():
    assert answers(rows(PERCENTS), RENT) == ["percent=yes", "percent=no"]
    assert gist(rows(PERCENTS), RENT, percent=True) == OF_RENT
    assert gist(rows(PERCENTS), RENT, percent=False)[1] == PERCENTS


def test_percentages_beside_money_and_fractions_for_percentages_are_refused():
    assert "(Loft (%))" in refusal(rows(rooms=["Loft (%)", "Yard", "Nook"]), RENT)
    assert "same unit" in refusal("Name,A (%),B (%)\nMia,0.5,0.5\nSam,0.6,0.4\n", RENT)


def test_each_row_and_column_is_shown_back_even_when_refused():
    reading = look("Our flat\n" + csv(with_column("Tulot", [3100, 2900, 4000])), RENT)
    assert [(part.line.key, part.line.place, part.role, part.doubt) for part in reading.columns] == [
        ("#1", "A", "names", False),
        *((f"#{number}", place, "room", False) for number, place in enumerate("BCD", 2)),
        ("#5", "E", "ignore", True),
    ]
    assert [(part.line.place, part.role) for part in reading.rows] == [("1", "ignore"), *((n, "person") for n in "345")]
    assert reading.rows[1].cells == ("Mia", "700", "650", "450", "3100")
    assert "scale" in reading.columns[4].reason
    assert (reading.rent, reading.rent_source) == (180000, "given")


@pytest.mark.parametrize("name", ["Tulot", "E", "e", "#5"])
def test_a_column_is_retyped_by_heading_letter_or_position(name):
    assert read(with_column("Tulot", BUDGETS), columns={name: "budget"}).bids[0].budget == 76000


def test_a_choice_overrules_a_keyword_and_can_name_the_names():
    assert len(read(with_column("Income", BUDGETS), RENT, columns={"Income": "room"}).rooms) == 4
    table = with_column("Nick", ["M", "N", "S"])
    assert list(gist(table, columns={"Nick": "names", "A": "ignore"})[1]) == ["M", "N", "S"]
    assert list(gist(rows(), RENT, rows={"Noor": "ignore"})[1]) == ["Mia", "Sam Lee"]


def test_a_role_for_the_only_column_is_refused_in_words():
    assert refusal("Name\n2\nAna\n", columns={"#1": "extra"}).startswith("table: ")


def test_a_choice_that_fits_nothing_is_refused():
    assert refusal(rows(), columns={"Cellar": "ignore"}).startswith("columns: “Cellar”")
    assert "Use one of: person" in refusal(rows(), rows={"Mia": "budget"})


FULL = """Rent,2400
Name,Loft,Twin (2 beds),Nook,Twin (whole),Budget,Could stretch,Has room,Keeps at
Mia,no,600,,1000,700,yes,,
Noor,700,550,,,650,8,,
Sam,,,,,,,Nook,500
"""


def test_a_table_rules_rooms_out_keeps_them_and_stretches_budgets():
    mia, noor, sam = read(FULL).body()["people"]
    assert (mia["bids"], mia["cannot_take"]) == ([None, "600.00", None], ["Loft"])
    assert mia["whole_room_bids"] == [None, "1000.00", None]
    assert (mia["strain"], noor["strain"]) == (4, 8)
    assert sam == {"name": "Sam", "heads": 1, "room": "Nook", "rent": "500.00"}


def test_a_current_room_is_not_taken_for_a_wish_to_stay():
    table = with_column("Current room", ROOMS)
    assert "(Current room)" in refusal(table)
    assert [one.room for one in read(table, columns={"E": "has-room"}).people] == [0, 1, 2]
