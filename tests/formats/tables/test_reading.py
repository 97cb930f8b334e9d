import pytest

from rentsplit.money.currency import Currency
from rentsplit.problem import limits
from rentsplit.problem.errors import BadInput, TooLarge

from .samples import notes, read_table

CLEAN = "Name,Loft,Côté cour\nÅsa,1200.5,799.5\nBjörn,1100,900\n"
BIDS = {"Åsa": {"Loft": 120050, "Côté cour": 79950}, "Björn": {"Loft": 110000, "Côté cour": 90000}}


def read(source, code="EUR", rent=None, flip=False):
    currency = Currency.of(code)
    return read_table(source, currency, rent=None if rent is None else rent * currency.whole, flip=flip)


def bids_of(table):
    names = [room.name for room in table.rooms]
    return {p.name: dict(zip(names, bid.rooms, strict=True)) for p, bid in zip(table.people, table.bids, strict=True)}


def refusal(source, **options):
    with pytest.raises(BadInput) as caught:
        read(source, **options)
    return str(caught.value)


SAME_TABLE = {
    "clean": CLEAN,
    "utf-8": CLEAN.encode(),
    "utf-8 with a mark": CLEAN.encode("utf-8-sig"),
    "utf-16": CLEAN.replace(",", "\t").encode("utf-16"),
    "utf-16 without a mark": CLEAN.encode("utf-16-be"),
    "windows-1252": CLEAN.encode("cp1252"),
    "crlf": CLEAN.replace("\n", "\r\n"),
    "cr": CLEAN.replace("\n", "\r"),
    "decimal commas": "Name;Loft;Côté cour\nÅsa;1.200,50 €;799,50 €\nBjörn;1.100;900,-\n",
    "quoted grouping": 'Name, Loft, Côté cour\nÅsa, "1,200.50", 799.50\nBjörn, "1,100" , 900\n',
    "pasted": "\tLoft\tCôté cour\nÅsa\t1,200.50\t799.50\nBjörn\t1,100\t900",
    "pasted and trimmed": "Loft\tCôté cour\nÅsa\t1200,5\t799,5\nBjörn\t1100\t900",
    "separator line": "sep=:\n" + CLEAN.replace(",", ":"),
    "markdown": "| Name | Loft | Côté cour |\n|--|--:|--:|\n| Åsa | 1,200.50 | 799.50 |\n| Björn | 1,100 | 900 |\n",
    "aligned with spaces": "Name   Loft      Côté cour\nÅsa    1 200,50  799,50\nBjörn  1 100     900\n",
    "title": "Our flat; 2025, spring\nYear,2025\n\n" + CLEAN,
    "heading over the rooms": ",Rooms,\n" + CLEAN,
    "gaps": ",,,,\n,Name,Loft,,Côté cour,\n\n,Åsa,1200.5,,799.5,\n,,,,\n,Björn,1100,,900,\n",
    "totals": "NAME,Loft,Côté cour,TOTAL (€)\nÅsa,1200.5,799.5,2000\nBjörn,1100,900,2000\ntotal:,2300.5,1699.5,4000\n",
    "totals with no label": "Name,Loft,Côté cour,\nÅsa,1200.5,799.5,2000\nBjörn,1100,900,2000\n,2300.5,1699.5,4000\n",
    "long total": "Name,Loft,Côté cour,Total of both\nÅsa,1200.5,799.5,2000\nBjörn,1100,900,2000\n",
    "average": CLEAN + "Average,1150.25,850\n",
    "Chinese commas": CLEAN.replace(",", "，"),
    "one bid to a row": "Room,Name,Bid\nLoft,Åsa,1200.5\nLoft,Björn,1100\nCôté cour,Björn,900\nCôté cour,Åsa,799.5\n",
    "bills": CLEAN + "\nBills\nGas,60\nPower,90\nTotal,150\n",
    "bills with no title": CLEAN + "\nGas,60\nPower,90\n",
    "bills with headings": CLEAN + "\nBill,May,June\nGas,60,50\nPower,90,80\n",
    "lone total": CLEAN + "Total,2000\n",
    "gaps between people": CLEAN.replace("\n", "\n\n"),
    "sum": CLEAN + "Sum,2300.5,1699.5\n",
    "footnote": CLEAN + "\nSource: the kitchen table\n",
    "heading twice": "Name,Loft,Côté cour\nÅsa,1200.5,799.5\nName,Loft,Côté cour\nBjörn,1100,900\n",
    "numbered rows": ",Name,Loft,Côté cour\n0,Åsa,1200.5,799.5\n1,Björn,1100,900\n",
    "survey": "Timestamp,Name,Loft,Côté cour,Notes\n1/2/2025,Åsa,1200.5,799.5,ok\n1/3/2025,Björn,1100,900,\n",
    "names last": "Loft,Côté cour,Name\n1200.5,799.5,Åsa\n1100,900,Björn\n",
    "budget first": "Budget,Name,Loft,Côté cour\n,Åsa,1200.5,799.5\n,Björn,1100,900\n",
    "units": CLEAN.replace("cour\n", "cour\n-,€,€\n"),
    "fenced": f"```csv\n{CLEAN}```\n",
    "kept as text": 'Name,Loft,Côté cour\nÅsa,="1200.5",\'799.5\nBjörn,1100,900\n',
    "three zeros": "Name,Loft,Côté cour\nÅsa,1200.500,799.500\nBjörn,1100.000,900.000\n",
    "decomposed accents": CLEAN.replace("Å", "A\u030a"),
}


@pytest.mark.parametrize("rent", [None, 2000])
@pytest.mark.parametrize("form", SAME_TABLE)
def test_every_way_to_save_a_table_gives_the_same_problem(form, rent):
    table = read(SAME_TABLE[form], rent=rent)
    assert bids_of(table) == BIDS
    assert table.rent == 200000


@pytest.mark.parametrize(
    ("source", "words"),
    [
        (CLEAN.replace("799.5", ""), ["Row 2 (Åsa), column C (Côté cour)", "empty"]),
        (CLEAN.replace(",900", ""), ["Row 3 (Björn), column C (Côté cour)", "empty"]),
        (CLEAN.replace("1200.5,799.5", "high,low"), ["Åsa", "Loft", "“high”", "“low”"]),
        (CLEAN.replace("900", "-"), ["Björn", "“-”"]),
        (CLEAN.replace("900", "$900"), ["Björn", "“$900”", "EUR"]),
        (CLEAN.replace("900", "333.333"), ["Björn", "333333", "333.333"]),
        (CLEAN.replace("1100", "1.100"), ["Björn", "1100 or 1.1"]),
        (CLEAN + "Cleo\n", ["Row 4 (Cleo)", "empty"]),
        (CLEAN + "\nCleo,,\n", ["Row 5 (Cleo)", "empty"]),
        (CLEAN + "Maria de la Cruz,,\n", ["Row 4 (Maria de la Cruz)", "empty"]),
        (CLEAN + ",5,6\n", ["Row 4", "no name"]),
        (CLEAN + "Cleo,1500,500\n", ["more people", "Cleo", "Loft"]),
        (CLEAN.replace("Björn", " åSA"), ["Row 3 (åSA)", "same name", "row 2 (Åsa)"]),
        (CLEAN.replace("Côté cour", "ｌｏｆｔ"), ["Column C", "same name", "column B (Loft)"]),
        (CLEAN.replace("cour", "cour,Cellar"), ["column D (Cellar)", "empty"]),
        (CLEAN.replace("1200.5", "1,200.5"), ["Column D", "“799.5” in row 2", "quotation marks"]),
        (CLEAN.replace("Åsa", "x" * 81), ["Row 2", "80 characters"]),
        (CLEAN.replace("Åsa", '"Åsa'), ["Row 2", "quotation mark"]),
        (CLEAN.split("\n", 1)[1], ["row 1 (Åsa)", "no row of room names"]),
        ("Loft,Yard,Cellar\n5,6,7\n7,6,5\n", ["column A (Loft)", "numbers"]),
        ("Who bids,Loft,Yard\nÅsa,1,200,800\nBjörn,1,100,900\n", ["Column D", "no heading"]),
        ("Name,Loft,Yard,Budget\nÅsa,1,200,800\nBjörn,1100,900,\n", ["Åsa", "“1,200”", "cut in two"]),
        ("Name,Loft,Yard,Notes\nÅsa,1200,799,50\nBjörn,1100,900,\n".replace("1200", "1200.5"), ["“799,50”"]),
        ("Name,Loft,Heads\nÅsa,5,1.5\n", ["column C (Heads)", "“1.5”", "whole number"]),
        ("Name,Loft (0 beds)\nÅsa,5\n", ["Loft (0 beds)", "whole number"]),
        ("Name,Loft,Budget,budget\nÅsa,5,5,6\n", ["column C", "column D"]),
        ("Name,Loft,Dishes (chore)\nÅsa,5,-3\n", ["Dishes", "“-3”", "would want"]),
        ("Name,Loft,Yard\n", ["no bids"]),
        ("\n,,\n", ["empty"]),
        (b"\xd0\xcf\x11\xe0\xa1\xb1", ["damaged"]),
        (b"\x89PNG\r\n\x1a\n\x00\x01", ["not a table"]),
        (CLEAN.replace("Åsa", "\x1b[2J"), ["Row 2", "control character"]),
    ],
)
def test_a_faulty_table_is_refused_with_the_place_and_the_text(source, words):
    message = refusal(source, rent=2000)
    assert [word for word in words if word not in message] == [], message


def test_a_stray_quote_does_not_swallow_the_rows_below():
    source = 'Name,Loft,Yard,Notes\nÅsa,1,2,"no stairs\nBjörn,2,1,\n'
    assert "Row 2 opens a quotation mark" in refusal(source)


def test_rooms_may_be_numbers_under_a_corner_that_says_so():
    for corner in ("Name", ""):
        table = read(f"{corner},101,102\nÅsa,5,6\nBjörn,6,5\n")
        assert bids_of(table) == {"Åsa": {"101": 500, "102": 600}, "Björn": {"101": 600, "102": 500}}


def test_a_person_called_suma_is_not_a_total():
    assert list(bids_of(read("Name,A,B,C\nÅsa,10,20,30\nBo,30,20,10\nSuma,20,20,20\n"))) == ["Åsa", "Bo", "Suma"]


def test_names_keep_their_scripts_and_emoji():
    table = read("Name,屋根裏,غرفة\n👩‍👩‍👧 Ñu,10,20\nО’Нил,20,10\n")
    assert bids_of(table) == {"👩‍👩‍👧 Ñu": {"屋根裏": 1000, "غرفة": 2000}, "О’Нил": {"屋根裏": 2000, "غرفة": 1000}}


def test_what_is_left_out_is_named():
    assert notes(CLEAN) == notes(SAME_TABLE["totals"]) == ""
    assert "row 1 (Our flat)" in notes("Our flat\n" + CLEAN)
    assert "column E (Notes)" in notes(SAME_TABLE["survey"])
    assert "row 6 (Gas)" in notes(SAME_TABLE["bills"])
    assert "Windows-1252" in notes(SAME_TABLE["windows-1252"])


@pytest.mark.parametrize(
    "heading", ["budget", "Max. budget", "Budget per month", "MONTHLY BUDGET IN EUR", "budget_eur"]
)
def test_a_budget_is_not_taken_for_a_room(heading):
    assert read(f"Name,Loft,{heading}\nÅsa,5,7\n").bids[0].budget == 700


def test_the_rent_comes_from_the_caller_then_a_line_then_the_sums():
    assert (read(CLEAN).rent, read(CLEAN).rent_from_sums) == (200000, True)
    stated = "Rent,1900\n" + CLEAN
    assert (read(stated).rent, read(stated).rent_from_sums) == (190000, False)
    assert read(stated, rent=1800).rent == 180000
    assert "“1900”" in notes(stated, 1800)


def test_unequal_sums_give_no_rent():
    message = refusal(CLEAN.replace("900", "950"))
    assert message.startswith("rent: ")
    assert "Åsa 2000.00, Björn 2050.00" in message


def test_equal_bids_on_an_estate_are_not_its_total():
    assert refusal("Name,Piano (extra)\nÅsa,5\nBo,5\n").startswith("rent: ")


ROOMS_DOWN = ",Åsa,Björn\nLoft,1200.5,1100\nCôté cour,799.5,900\n"


def test_a_table_with_rooms_down_can_be_flipped():
    table = read(ROOMS_DOWN + "Budget,1300,\nTotal,2000,2000\n", flip=True)
    assert bids_of(table) == BIDS
    assert [bid.budget for bid in table.bids] == [130000, None]


def test_a_room_called_bedroom_is_not_the_heading():
    assert bids_of(read(",Åsa,Bo\nBedroom,6,5\nLoft,4,5\n", flip=True))["Åsa"] == {"Bedroom": 600, "Loft": 400}


def test_errors_in_a_flipped_table_name_the_cell_as_it_is_in_the_file():
    assert "Row 2 (Loft), column C (Björn)" in refusal(ROOMS_DOWN.replace("1100", "?"), flip=True)


def test_a_mix_up_is_asked_about():
    assert "flip the table" in refusal(ROOMS_DOWN)
    assert "flip the table" in refusal(ROOMS_DOWN, rent=2000)
    assert "do not flip" in refusal(CLEAN, rent=2000, flip=True)
    assert "headed “Room”" in refusal("Room,Åsa,Bo\nOak,10,20\nElm,30,50\n", rent=50)


def test_a_real_house_becomes_a_solve_body():
    source = (
        "Name,Twin (2 Beds),Parking (EXTRA),Bins (chore),BUDGET (€),heads\n"
        "Åsa & Bo,500,40,15,1200,2\nCleo,510,0,0,,\nMax rent,600\n"
    )
    assert read(source, rent=1000).body() == {
        "rent": "1000.00",
        "currency": "EUR",
        "rooms": [{"name": "Twin", "beds": 2, "min_rent": None, "max_rent": "600.00"}],
        "extras": [{"name": "Parking", "chore": False}, {"name": "Bins", "chore": True}],
        "people": [
            {
                "name": "Åsa & Bo",
                "heads": 2,
                "bids": ["500.00"],
                "extra_bids": ["40.00", "-15.00"],
                "budget": "1200.00",
            },
            {"name": "Cleo", "heads": 1, "bids": ["510.00"], "extra_bids": ["0.00", "0.00"], "budget": None},
        ],
    }


def test_sums_count_each_bed_and_take_chores_off():
    assert read("Name,Twin (2 beds),Bins (chore)\nÅsa,510,20\nBo,505,10\n").rent == 100000


def test_three_decimals_are_settled_by_the_table_or_the_rent():
    dinars = "Name,A,B\nÅsa,350.125,249.875\nBo,300.000,300.000\n"
    assert read(dinars, "KWD", rent=600).bids[0].rooms == (350125, 249875)
    assert read(dinars.replace("300.000", "300.0"), "KWD").rent == 600000
    assert "350125 or 350.125" in refusal(dinars, code="KWD")


@pytest.mark.parametrize(
    "source",
    [b"x" * (limits.FILE_BYTES + 1), "é" * (limits.FILE_BYTES // 2 + 1), "Name,A\n" + "x,1\n" * 1000, "1," * 1000],
    ids=["bytes", "text", "rows", "columns"],
)
def test_oversized_tables_are_refused(source):
    with pytest.raises(TooLarge):
        read(source)


def test_more_people_than_the_limit_are_refused():
    assert "at most 200" in refusal("Name,Hall (200 beds)\n" + "".join(f"P{n},1\n" for n in range(201)))
