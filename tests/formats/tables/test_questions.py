"""A reading stands only if it accounts for every cell and the figures agree with it."""

import random
import re
from datetime import date

import pytest

from rentsplit.formats.tables import labels, vocabulary
from tests.needs import ROOT

from .samples import BIDS, HOUSE, RENT, ROOMS, UNEVEN, answers, csv, gist, look, notes, read, refusal, rows, with_column

KEYWORDS = {
    word
    for keywords in (vocabulary.COLUMN_KEYWORDS, vocabulary.ROW_KEYWORDS, {"": "Rent"})
    for spelled in keywords.values()
    for word in spelled.split(", ")
}
SPARE = with_column("Study", [200] * 3)


def scaled(factor):
    return rows({name: [round(bid * factor, 2) for bid in bids] for name, bids in BIDS.items()})


def test_every_keyword_is_documented():
    manual = (ROOT / "docs" / "input.md").read_text(encoding="utf-8")
    assert [word for word in KEYWORDS if f"`{word}`" not in manual] == []


def other_words():
    """Every run of letters in the vocabulary's source, which takes in its comments too."""
    source = (ROOT / "rentsplit/formats/tables/vocabulary.py").read_text(encoding="utf-8")
    found = {word.replace("_", " ").capitalize() for word in re.findall(r"[^\W\d_]\w+", source)}
    return sorted(word for word in found if labels.key(word) not in set(map(labels.key, KEYWORDS)))


def some_table(rng):
    """A table that may have a spare room, uneven sums, a stated rent or a total, and how to read it."""
    people = rng.randint(2, 4)
    rooms = ["Loft", "Garden", "Box room", "Den", "Study"][: people + (rng.random() < 0.4)]
    rent, even = 600 * people, rng.random() < 0.6
    table = [["Name", *rooms]]
    for name in ["Ida", "Jon", "Kai", "Lea"][:people]:
        bids = [600, *(rng.randrange(450, 750, 10) for _room in rooms[1:])]
        table.append([name, *bids[:-1], 600 * len(rooms) - sum(bids[:-1]) if even else bids[-1]])
    if rng.random() < 0.2:
        table.append(["Total", *(sum(column) for column in list(zip(*table[1:], strict=True))[1:])])
    stated = rng.random() < 0.3
    return table, people, f"Rent: {rent}\n" * stated, None if stated or rng.random() < 0.3 else rent


def written(table, shape):
    if shape == "chat":
        return ", ".join(table[0][1:]) + "\n" + "".join(f"{row[0]}: {csv([row[1:]], ', ')}" for row in table[1:])
    return csv(list(zip(*table, strict=True)) if shape == "flipped" else table)


def numbers(table):
    return table.rent, [room.beds for room in table.rooms], len(table.extras), table.bids


@pytest.mark.slow
def test_renaming_a_person_or_room_to_any_other_word_never_changes_a_split_unasked():
    rng, same = random.Random(27), 0
    words = other_words()
    for word in words * 2:
        table, people, title, rent = some_table(rng)
        shape = rng.choice(["plain", "plain", "flipped", "chat"])
        before = look(title + written(table, shape), rent, flip=shape == "flipped").table
        row, column = rng.choice([(rng.randint(1, people), 0), (0, rng.randrange(1, len(table[0])))])
        table[row][column] = word
        text = title + written(table, shape)
        if before and (after := look(text, rent, flip=shape == "flipped").table):
            assert numbers(after) == numbers(before), text
            same += 1
    assert same > len(words), "most renamings should need no question"


@pytest.mark.parametrize("name", ["Kira", "Floor", "Renda", "Suma", "Max", "Media"])
def test_a_name_that_is_a_word_somewhere_is_a_person(name):
    bids = {"Mia": BIDS["Mia"], "Noor": BIDS["Noor"], name: BIDS["Sam Lee"]}
    assert gist(rows(bids)) == (ROOMS, bids, RENT)


def test_a_room_called_moyenne_is_a_room_and_a_row_of_that_name_must_average():
    rooms = ["Grande", "Moyenne", "Petite"]
    assert gist(rows(rooms=rooms)) == (rooms, BIDS, RENT)
    assert gist([*rows(), ["Moyenne", 646.666667, 653.333333, 500]]) == HOUSE
    assert answers([*rows(), ["Moyenne", 600, 600, 600]]) == ["Moyenne=ignore", "Moyenne=person"]


@pytest.mark.parametrize(
    ("table", "first"),
    [
        (with_column("Max I can pay", [760, 720, 700]), "Max I can pay=budget"),
        (with_column("Deposit paid", [600] * 3), "Deposit paid=ignore"),
        (with_column("Parking", [60, 0, 40]), "Parking=extra"),
        (with_column("Can stretch", ["yes", "no", ""]), "Can stretch=strain"),
        (with_column("Yew", [500, 650, 600], rows(UNEVEN, ["Oak", "Elm", "Ash"])), "Yew=room"),
        (with_column("Cellar", [500, 710, 300]), "Cellar=ignore"),
        (with_column("Total", [1800, 1800, 1900]), "Total=ignore"),
        (with_column("Attic", [1830, 1820, 1860], rows(UNEVEN)), "Attic=total"),
        ([*rows(), ["Average", 600, 600, 600]], "Average=ignore"),
        ([*SPARE, ["Keskiarvo", 646.67, 653.33, 500, 200]], "Keskiarvo=ignore"),
        ([*SPARE, ["Lopullinen", 700, 600, 500, 0]], "Lopullinen=person"),
        (rows({**BIDS, "Noor": [600, 700, 550]}), "Noor=person"),
        (rows({**BIDS, "Noor": [600, "~~700~~", 500]}), "Noor=ignore"),
        ([*rows()[:3], ["Kira", 640]], "Kira=person"),
    ],
)
def test_a_line_that_neither_a_keyword_nor_the_figures_explain_is_asked_about(table, first):
    assert answers(table, RENT)[0] == first


def test_thirds_may_be_rounded():
    assert read(rows({**BIDS, "Noor": [600.33, 599.33, 600.33]}), RENT)


@pytest.mark.parametrize("room", ["Twin (sleeps 2)", "Twin (2 people)", "Twin x2", "Twin (shared)", "Twin 2 beds"])
def test_a_room_that_may_be_shared_is_asked_about(room):
    table = rows(rooms=["Loft", room, "Nook"])
    assert answers(table, RENT) == [f"{room}=2-beds", f"{room}=1-bed"]
    assert read(table, RENT, columns={"C": "2 beds"}).rooms[1].beds == 2


@pytest.mark.parametrize(
    "room", ["Room 2", "Attic (2nd floor)", "Den (floor 2)", "Box (9 m²)", "Den (3 x 4 m)", "Box 2"]
)
def test_another_number_in_a_heading_is_no_count_of_beds(room):
    assert read(rows(rooms=["Loft", room, "Nook"])).rooms[1].beds == 1


@pytest.mark.parametrize("room", ["Twin (2 Betten)", "Twin (2 lits)", "Twin（2床）"])
def test_beds_are_counted_in_other_languages(room):
    assert read(f"Name,{room}\nMia,500\nSam,500\n").rent == 100000


@pytest.mark.parametrize(
    ("table", "rent", "words"),
    [
        (rows({"Mia": [1, 2, 3], "Noor": [3, 1, 2], "Sam": [2, 3, 1]}), RENT, "ranks"),
        (rows({"Mia": [1, 2, 3], "Noor": [3, 1, 2], "Sam": [2, 3, 1]}), None, "ranks"),
        (rows({"Mia": [1, 2, "no"], "Noor": ["no", 1, 2], "Sam": [2, "no", 1]}), RENT, "ranks"),
        (scaled(1 / 1000), RENT, "same unit"),
        (scaled(12 / 52), RENT, "same period"),
        (rows(UNEVEN), 600, "whole home"),
    ],
)
def test_the_rent_must_fit_the_bids(table, rent, words):
    assert words in refusal(table, rent)
    assert words in notes(table, rent, accept=["scale"])


def test_spare_rooms_need_not_be_paid_for_but_need_a_rent():
    table = rows({"Mia": [600] * 5, "Noor": [500, 600, 750, 650, 500]}, [f"Room {letter}" for letter in "ABCDE"])
    assert read(table, 1200)
    assert answers(table) == ["rent=3000.00"]


@pytest.mark.parametrize(
    ("title", "rents"),
    [
        (f"Rent {date.today().year}", [date.today().year, RENT]),
        ("Rent: 620 (per person)", [1860, RENT]),
        ("Rent per person,550", [1650, RENT]),
        ("Rent,1600\nUtilities,200\nTotal,1800", [1600, RENT]),
        ("Rent: 1600 (plus 200 for bills)", [1600, RENT]),
    ],
)
def test_a_rent_in_doubt_is_offered_beside_the_others(title, rents):
    assert answers(f"{title}\n{csv()}") == [f"rent={rent}.00" for rent in rents]
    assert gist(f"{title}\n{csv()}", RENT) == HOUSE


def test_a_rent_like_the_year_stands_with_a_sign_or_if_the_bids_add_up_to_it():
    year = date.today().year
    assert read(f"Rent: ${year}\n{csv()}").rent == year * 100
    assert read(f"Rent {year}\nName,A,B\nMia,1000,{year - 1000}\nSam,1100,{year - 1100}\n").rent == year * 100


@pytest.mark.parametrize(
    ("source", "topic"),
    [
        (",Flat A,,Flat B\n" + csv(), "heading"),
        (",,,Optional\n" + csv(), "heading"),
        ("Type,single,double,single\n" + csv(), "heading"),
        (csv().replace("Nook\n", "Nook\n,single,double,single\n"), "heading"),
        (csv() + "\nBudgets\nMia,650\nNoor,700\n", "remarks"),
        (csv() + "Note: Noor can pay 600 at most.\n", "remarks"),
        (csv() + "\nKit,600\n", "remarks"),
        (csv() + "\nWho,Oak,Elm,Ash\nKit,600,600,600\n", "remarks"),
    ],
)
def test_what_stands_around_the_table_and_could_change_the_money_is_asked_about(source, topic):
    assert answers(source) == [f"accept={topic}"]
    assert gist(source, accept=[topic]) == HOUSE


def test_a_limit_in_a_name_or_a_note_is_asked_about():
    assert answers(rows(rooms=["Loft (max 650)", "Den", "Nook"])) == ["accept=remarks"]
    assert answers(with_column("Notes", ["", "I can afford 600", ""])) == ["accept=remarks"]


def test_rooms_of_two_homes_are_not_mixed():
    rooms = [f"Flat {home} room {number}" for home in "AB" for number in (1, 2)]
    table = rows({"Mia": [900, 600, 800, 750], "Noor": [750, 700, 650, 850]}, rooms)
    assert answers(table, 1500) == ["accept=heading"]


@pytest.mark.parametrize(
    "shape",
    ["Chores\n{}", "Rent 2026/27\n{}", "{}\nChores\nBins,Mia\nDishes,Noor\n", "{}\nBill,Amount,Who\nGas,60,Mia\n"],
)
def test_what_cannot_change_the_money_needs_no_question(shape):
    assert gist(shape.format(csv())) == HOUSE


def test_a_title_can_name_the_period():
    assert read("All bids are per week\n" + csv()).period == "week"
    assert "periods are mixed" in refusal("All bids are per week\nRent: 1800 pcm\n" + csv())


def test_a_row_of_limits_after_a_gap_is_no_second_block():
    assert read(csv() + "\nMax rent,680\n\nBills\nGas,60\n").rooms[0].max_rent == 68000


@pytest.mark.parametrize("nothing", ["none", "-", "N/A", "no limit"])
def test_a_budget_may_be_none_but_a_bid_may_not(nothing):
    assert [bid.budget for bid in read(with_column("Budget", [nothing, 700, ""])).bids] == [None, 70000, None]
    assert f"“{nothing}”" in refusal(rows({**BIDS, "Noor": [600, nothing, 500]}), RENT)


@pytest.mark.parametrize(
    ("given", "family", "at"), [("First name", "Last name", 1), ("Prénom", "Nom", 0), ("Vorname", "Name", 1)]
)
def test_first_and_last_names_make_one(given, family, at):
    table = with_column(family, ["Li", "Wu", ""], rows(corner=given), at)
    assert list(gist(table)[1]) == ["Mia Li", "Noor Wu", "Sam Lee"]


def one_to_a_row(*more):
    lines = [[name, room, bid, *more] for name, bids in BIDS.items() for room, bid in zip(ROOMS, bids, strict=True)]
    return [["Who", "Where", "Bid"], *lines]


def test_a_list_of_single_bids_keeps_its_rent_budgets_and_period():
    table = [["Rent", 1700], ["Who", "Where", "Bid (per week)", "Budget"], *one_to_a_row(700)[1:]]
    assert gist(table) == (ROOMS, BIDS, 1700)
    assert (read(table).period, read(table).bids[2].budget) == ("week", 70000)


def test_a_list_of_single_bids_need_not_repeat_the_names():
    assert gist([[name * (room != "Nook"), room, bid] for name, room, bid in one_to_a_row()]) == HOUSE


def test_a_list_of_single_bids_may_neither_lack_one_nor_have_one_twice():
    assert "(Sam Lee), column D (Nook): this bid is empty" in refusal(one_to_a_row()[:-1])
    assert "Both row 2 (Mia) and row 11 (Mia)" in refusal([*one_to_a_row(), ["Mia", "loft", 720]])
