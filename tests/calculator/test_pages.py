import csv
import io
import json
import random
import re
from html import unescape
from html.parser import HTMLParser

import openpyxl
import pytest
from django.apps import apps
from django.conf import settings
from django.core.files.uploadedfile import SimpleUploadedFile
from django.test import Client

from rentsplit.houses.models import Bid, House, KeptForm
from rentsplit.problem import limits
from rentsplit.problem.examples import EXAMPLES
from rentsplit.web import memory
from rentsplit.web.calculator import sheet

pytestmark = [pytest.mark.usefixtures("with_context"), pytest.mark.django_db]

URL = "/calculator/"
ROOMS = ["Attic", "Garden"]
BIDS = {"Ana": ["700", "300"], "Ben": ["550", "450"]}
SPLIT = [("Ana", "Attic", 62_500), ("Ben", "Garden", 37_500)]
TABLE = "Name,Attic,Garden\nAna,700,300\nBen,550,450\n"


class Following(Client):
    def post(self, path, data=None, **options):
        return super().post(path, data, follow=path == URL, **options)


@pytest.fixture
def client():
    return Following()


class FormFields(HTMLParser):
    """What a browser would send for the calculator's form."""

    def __init__(self, html):
        super().__init__()
        self.sent, self.open = {}, None
        self.feed(re.sub(r"<template.*?</template>", "", html, flags=re.DOTALL))

    def handle_starttag(self, tag, attrs):
        attrs = dict(attrs)
        if tag in ("select", "textarea"):
            self.open = attrs.get("name")
        elif tag == "option" and "selected" in attrs:
            self.sent[self.open] = attrs["value"]
        elif tag == "input" and attrs["type"] in ("text", "hidden"):
            self.sent[attrs["name"]] = attrs["value"]
        elif tag == "input" and "checked" in attrs:
            self.sent[attrs["name"]] = attrs.get("value", "on")

    def handle_data(self, data):
        if self.open == "table":
            self.sent["table"] = data.removeprefix("\n")

    def handle_endtag(self, tag):
        self.open = self.open if tag == "option" else None


def fields(response):
    return FormFields(response.text).sent


def grid(rooms=ROOMS, bids=BIDS, **more):
    typed = {f"c.{column}.name": name for column, name in enumerate(rooms)}
    for row, (name, amounts) in enumerate(bids.items()):
        typed |= {f"p.{row}.name": name} | {f"p.{row}.{column}": text for column, text in enumerate(amounts)}
    return {"rent": "1000", "currency": "USD", **typed, **more}


def pasted(table=TABLE, **more):
    return {"source": "paste", "currency": "USD", "table": table, **more}


def uploaded(raw, name="bids.csv", **more):
    return {"source": "file", "currency": "USD", "file": SimpleUploadedFile(name, raw), **more}


def confirmed(client, typed):
    """A pasted or uploaded table is shown back first."""
    shown = client.post(URL, typed)
    assert "result" not in shown.context
    return client.post(URL, fields(shown) | {"do": typed.get("do", "")})


def shares(response):
    return [(row.person, row.gets, row.share.rent) for row in response.context["result"].table.rows]


def errors(response):
    assert response.status_code == 400
    found = {name: " ".join(messages) for name, messages in response.context["form"].errors.items()}
    for name, messages in response.context["form"].errors.items():
        assert f'id="f-{name.replace(".", "-")}"' in response.text, "the summary links to the field"
        assert unescape(response.text).count(messages[0]) >= 2, "once in the summary, once beside the field"
    return found


def square(people):
    lines = [",".join([f"P{i}", *(str(100 + i * j % 37) for j in range(people))]) for i in range(people)]
    return "\n".join([",".join(["Name", *(f"Room {j}" for j in range(people))]), *lines])


# The grid


def test_typed_bids_give_the_split_and_all_open_books_views(client):
    response = client.post(URL, grid())
    assert shares(response) == SPLIT
    for view in ("opinions", "steps", "ranges", "all-rules", "gains"):
        assert f'<section class="book" id="{view}">' in response.text
    assert "$550 to $700" in response.text


def test_solving_keeps_only_the_form_and_says_so(client):
    response = client.post(URL, grid())
    assert (shares(response), response["Cache-Control"]) == (SPLIT, "no-store")
    assert [model for model in apps.get_models() if model.objects.exists()] == [KeptForm]
    assert "we keep what you send for an hour" in response.text
    address = response.redirect_chain[0][0]
    assert shares(client.get(address)) == shares(client.get(URL)) == SPLIT
    assert "Ana" not in Client().get(address).text.partition("<textarea")[0]


def test_amounts_are_read_and_written_the_readers_way(client):
    bids = {"Ana": ["1.400,50", "599,50 €"], "Ben": ["1.100", "900"]}
    response = client.post(URL, grid(bids=bids, rent="2.000", currency="EUR"), headers={"Accept-Language": "de"})
    assert [rent for *_names, rent in shares(response)] == [125_025, 74_975]
    assert "1.400,50\xa0€" in response.text


def test_the_rent_may_be_left_out_where_bids_add_up_equally(client):
    response = client.post(URL, grid(rent="", with_couples="on", common_rent="200"))
    assert response.context["result"].table.split.total == 120_000
    assert "The rent is taken to be $1,200" in response.text


def test_unequal_sums_ask_for_the_rent_and_name_the_sums(client):
    said = errors(client.post(URL, grid(rent="", **{"p.1.1": "400"})))
    assert "Ana $1,000, Ben $950" in said["rent"]


def test_empty_rows_and_columns_are_left_out_and_nameless_ones_numbered(client):
    response = client.post(URL, grid(["", "", ""], {"": ["700", "300", ""], "Ben": ["550", "450", ""], " ": []}))
    assert shares(response) == [("Person 1", "Room 1", 62_500), ("Ben", "Room 2", 37_500)]


@pytest.mark.parametrize(
    ("change", "field", "said"),
    [
        ({"p.1.0": "lots"}, "p.1.0", "Ben, Attic: “lots” is not an amount"),
        ({"p.0.1": " "}, "p.0.1", "Ana, Garden: this bid is empty"),
        ({"p.0.1": "333.333"}, "p.0.1", "could mean"),
        ({"p.0.1": "€300"}, "p.0.1", "the currency is USD"),
        ({"p.1.name": "ANA"}, "p.1.name", "the same name as Ana"),
        ({"c.1.name": "x" * 81}, "c.1.name", "Shorten this"),
        ({"rent": "1e999"}, "rent", "scientific notation"),
        ({"round_to": "7"}, "round_to", "a step that divides"),
        ({"with_couples": "on", "common_rent": "2000"}, "common_rent", "more than the whole rent"),
        ({"with_couples": "on", "common_rent": "120%"}, "common_rent", "more than the whole rent"),
        ({"rule": "favour", "favourite": "Zed"}, "favourite", "one of the people"),
        ({"with_beds": "on", "c.0.beds": "0"}, "c.0.beds", "Beds, Attic: “0” is not a whole number"),
        ({"with_limits": "on", "c.0.min_rent": "9", "c.0.max_rent": "8"}, "c.0.min_rent", "above its maximum"),
        ({"with_budgets": "on", "p.0.budget": "9", "rule": "strategy-proof"}, "p.0.budget", "takes no budgets"),
        ({"p.2.name": "Cy", "p.2.0": "1", "p.2.1": "1"}, "sheet", "more people (3) than places (2)"),
        (
            {"c.2.name": "Bins", "c.2.kind": "chore", "p.0.2": "-5", "p.1.2": "5"},
            "p.0.2",
            "Ana, Bins: “-5” is negative",
        ),
    ],
)
def test_an_error_stands_beside_its_field_and_nothing_typed_is_lost(client, change, field, said):
    typed = grid(**change)
    response = client.post(URL, typed)
    found = errors(response)
    assert list(found) == [field]
    assert said in found[field]
    assert typed.items() <= fields(response).items()


def test_faults_in_names_and_in_amounts_are_told_together(client):
    assert set(errors(client.post(URL, grid(**{"p.0.0": "?", "p.1.name": "Ana"})))) == {"p.0.0", "p.1.name"}


def test_an_untouched_form_asks_for_bids(client):
    assert "load an example" in errors(client.post(URL, fields(client.get(URL))))["sheet"]


def test_budgets_count_only_while_their_box_is_ticked(client):
    typed = grid(**{"p.0.budget": "600"})
    assert shares(client.post(URL, typed)) == SPLIT
    assert shares(client.post(URL, typed | {"with_budgets": "on"}))[0] == ("Ana", "Attic", 60_000)


@pytest.mark.parametrize(
    ("options", "rents"),
    [
        ({"rule": "favour", "favourite": "ben"}, [70_000, 30_000]),
        ({"rule": "strategy-proof", "favourite": "nobody"}, [60_000, 50_000]),
        ({"rule": "strategy-proof", "floor": "0"}, [10_000, 0]),
        ({"with_limits": "on", "c.1.min_rent": "400"}, [60_000, 40_000]),
        ({"rent": "1300", "common_rent": "300", "with_couples": "on", "p.0.heads": "2"}, [82_500, 47_500]),
        ({"rent": "200"}, [20_000, 0]),
        ({"rent": "200", "allow_negative": "on"}, [22_500, -2_500]),
        ({"rent": "200", "allow_negative": "on", "max_compensation": "10"}, [21_000, -1_000]),
        ({"round_to": "100"}, [60_000, 40_000]),
    ],
)
def test_each_option_reaches_the_split(client, options, rents):
    assert [rent for *_names, rent in shares(client.post(URL, grid(**options)))] == rents


def test_budgets_that_do_not_fit_show_the_closest_split_and_who_is_over(client):
    response = client.post(URL, grid(with_budgets="on", **{"p.0.budget": "500", "p.1.budget": "400"}))
    assert "No split was found" in response.text
    assert shares(response) == [("Ana", "Attic", 55_000), ("Ben", "Garden", 45_000)]
    assert "Ana is $50 over budget" in response.text
    assert "problem" not in fields(response)


def test_the_closest_split_is_shown_beside_the_largest_budget(client):
    response = client.post(URL, grid(with_budgets="on", **{"p.0.budget": "100", "p.1.budget": "10000000000"}))
    assert shares(response)[0] == ("Ana", "Attic", 55_000)


def test_limits_that_do_not_fit_are_named(client):
    response = client.post(URL, grid(with_limits="on", **{"c.0.max_rent": "500"}))
    assert "The maximum rents are in the way" in response.text
    assert response.context["result"].table is None


def test_rows_and_columns_are_added_and_removed_without_a_script(client):
    typed = grid()
    for action in ("add-p", "add-c-room", "add-c-chore", "remove-p-0", "remove-c-0"):
        typed = fields(client.post(URL, typed | {"do": action}))
    typed |= {"p.2.name": "Cy", "c.2.name": "Loft", "c.3.name": "Bins", "rent": "800"}
    typed |= {"p.1.2": "350", "p.1.3": "20", "p.2.1": "350", "p.2.2": "450", "p.2.3": "60"}
    assert shares(client.post(URL, typed)) == [("Ben", "Garden + Bins", 39_000), ("Cy", "Loft", 41_000)]


@pytest.mark.slow
def test_the_fullest_grid_fits_the_limit_on_fields_and_takes_no_more(client):
    rooms = [f"R{column}" for column in range(sheet.MOST_COLUMNS)]
    typed = grid(rooms, {f"P{row}": ["50"] * len(rooms) for row in range(sheet.MOST_PEOPLE)})
    sent = fields(client.post(URL, typed))
    assert len(sent) + 2 * sheet.MOST_PEOPLE < settings.DATA_UPLOAD_MAX_NUMBER_FIELDS
    assert "Paste or upload" in errors(client.post(URL, sent | {"do": "add-p"}))["sheet"]
    assert "Paste or upload" in errors(client.post(URL, sent | {"p.99.name": "One more"}))["sheet"]


def test_names_stay_text_everywhere(client):
    typed = grid(["<i>", "<u>", "<s>"], {"<b>": ["700", "300", "5"], '"><q>': ["550", "450", "9"]})
    typed = fields(client.post(URL, typed | {"c.2.kind": "extra"}))
    for sent in (typed, typed | held(client, typed, ["<u>", "<i>"], ["1", "2"], ["<b>"]), typed | {"p.0.0": "<a>"}):
        html = client.post(URL, sent).text
        assert "&lt;b&gt;" in html
        assert "&amp;lt;" not in html
        assert not re.search("<[iusqa]>|<b>(?![-+$])", html)


# Pasted cells and files


def test_pasted_cells_give_the_split_and_stay_in_their_box(client):
    table = "\n" + TABLE.replace(",", "\t")
    response = confirmed(client, pasted(table))
    assert shares(response) == SPLIT
    assert fields(response)["table"] == table


def test_the_flip_switch_reads_rooms_down_the_side(client):
    table = "Room,Ana,Ben\nAttic,700,550\nGarden,300,450"
    assert "flip the table" in errors(client.post(URL, pasted(table)))["rent"]
    assert shares(confirmed(client, pasted(table, flip="on"))) == SPLIT


def test_a_bad_cell_is_named_by_row_column_and_text(client):
    said = errors(client.post(URL, pasted(TABLE.replace("450", "soon"))))["table"]
    assert "Row 3 (Ben), column C (Garden): “soon”" in said


def test_a_pasted_limit_that_the_rule_refuses_is_named_with_its_owner(client):
    table = "Name,Attic,Garden,Budget\nAna,700,300,\nBen,550,450,500"
    assert errors(client.post(URL, pasted(table, rule="strategy-proof")))["table"].startswith("Ben: This rule takes")


def test_a_pasted_table_moves_into_the_grid_with_all_that_it_holds(client):
    table = (
        "Name,Loft (2 beds),Front,Parking (extra),Bins (chore),Budget,Heads\n"
        "Ana,500.25,700,40,10,900,2\nBen,400,860,0,30,,1\nCy,540,no,5,20,,1\nMin rent,100,\n"
    )
    first = confirmed(client, pasted(table, rent="1800", do="edit"))
    assert fields(first)["source"] == "grid"
    before, after = (response.context["result"].reading for response in (first, client.post(URL, fields(first))))
    assert (after.setup, after.bids) == (before.setup, before.bids)


def test_a_workbook_is_carried_from_one_try_to_the_next(client):
    book, raw = openpyxl.Workbook(), io.BytesIO()
    for row in (["Room", "Ana", "Ben"], ["Attic", 700, 550], ["Garden", 300, 450]):
        book.active.append(row)
    book.save(raw)
    first = client.post(URL, uploaded(raw.getvalue(), "bids.xlsx"))
    assert list(errors(first)) == ["rent"]
    assert "Using “bids.xlsx”" in first.text
    assert shares(confirmed(client, fields(first) | {"flip": "on"})) == SPLIT


@pytest.mark.parametrize(
    ("raw", "said"),
    [(b"1" * (limits.FILE_BYTES + 1), "over 2 MB"), (b"%PDF-1.7", "not a table"), (b"", "This is empty")],
    ids=["large", "pdf", "empty"],
)
def test_a_file_that_is_no_table_is_refused_beside_its_field(client, raw, said):
    response = client.post(URL, uploaded(raw, rent="1234"))
    assert said in errors(response)["file"]
    assert fields(response)["rent"] == "1234"


def test_upload_without_a_file_asks_for_one(client):
    assert "Choose a file" in errors(client.post(URL, uploaded(b"", carried="not base64 ß") | {"file": ""}))["file"]


@pytest.mark.slow
def test_the_largest_table_stays_in_the_paste_box_and_says_what_is_left_out(client):
    response = confirmed(client, pasted(square(limits.SOLVE_PEOPLE), rent="20000"))
    assert len(shares(response)) == limits.SOLVE_PEOPLE
    for said in ("left out for more than 50", "Only the first 30", "too large to save"):
        assert said in response.text
    assert "Edit these bids" not in response.text
    assert len(client.post(URL + "result.json", fields(response)).json()["shares"]) == limits.SOLVE_PEOPLE


INCOME = "Name,Attic,Garden,Savings\nAna,700,300,640\nBen,550,450,520\n"


def roles(response):
    seen = response.context["form"].examined
    return {part.line.text: part.role for part in (*seen.columns, *seen.rows)}


def test_a_pasted_table_is_shown_back_before_it_is_solved(client):
    shown = client.post(URL, pasted("Rent,1000\n" + TABLE))
    assert "result" not in shown.context
    assert {"Attic": "room", "Name": "names", "Ben": "person"}.items() <= roles(shown).items()
    assert "Total: $1,000." in shown.text
    assert shares(client.post(URL, fields(shown))) == SPLIT


@pytest.mark.parametrize("role", ["room", "budget"])
def test_one_button_changes_what_a_column_is(client, role):
    shown = client.post(URL, pasted(INCOME, rent="1000"))
    assert f'value="set:columns.4:{role}"' in shown.text
    changed = client.post(URL, fields(shown) | {"do": f"set:columns.4:{role}"})
    assert (roles(changed)["Savings"], "result" in changed.context) == (role, False)
    reading = client.post(URL, fields(changed)).context["result"].reading
    assert (len(reading.setup.rooms), reading.bids[0].budget) == ((2, 64_000) if role == "budget" else (3, None))


def test_one_button_leaves_a_row_out_and_another_table_starts_afresh(client):
    shown = client.post(URL, pasted(TABLE + "Zed,500,500\n"))
    changed = fields(client.post(URL, fields(shown) | {"do": "set:rows.4:ignore"}))
    assert shares(client.post(URL, changed)) == SPLIT
    other = client.post(URL, changed | {"table": TABLE + "Cy,400,600\n"})
    assert (roles(other)["Cy"], "result" in other.context) == ("person", False)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("table", "asked"),
    [
        ("Rent,1000\nName,Loft,Twin (sleeps 2)\nMia,600,200\nSam,500,250", "Twin (sleeps 2): 2 beds"),
        ("Rent,900\nName,Loft,Twin\nMia,300,300\nSam,400,250\nKit,500,200", "Twin: 2 beds"),
        ("Rent,1000\nName,Loft,Nook\nMia,60,40\nSam,50,50", "The bids are percentages"),
        ("Rent,1000\n,Mia,Sam\nRoom 1,600,500\nRoom 2,400,500", "It is the right way round"),
        ("Rent,400\n" + TABLE, "The rent is $1,000"),
    ],
)
def test_each_answer_is_one_tap(client, table, asked):
    shown = client.post(URL, pasted(table))
    assert asked in shown.text
    for button in re.findall(r'value="(answer:[^"]*)"', shown.text):
        answered = client.post(URL, fields(shown) | {"do": button})
        assert shares(client.post(URL, fields(answered))), button


@pytest.mark.slow
@pytest.mark.parametrize(
    "edited",
    [
        INCOME.replace("Ben", "Benn"),
        INCOME.replace("Savings", "Saving"),
        "Our flat\nName,Savings,Attic,Garden\nAna,640,700,300\nBen,520,550,450\n",
    ],
)
def test_answers_outlive_an_edit_of_the_table_and_a_slip_on_the_way(client, edited):
    shown = client.post(URL, pasted(INCOME, rent="1000"))
    answered = fields(client.post(URL, fields(shown) | {"do": "answer:columns.4:budget"}))
    slipped = fields(client.post(URL, answered | {"table": "Name"}))
    assert confirmed(client, slipped | {"table": edited}).context["result"].reading.bids[0].budget == 64_000


def test_an_answer_whose_column_is_gone_is_dropped_aloud(client):
    shown = client.post(URL, pasted(INCOME, rent="1000"))
    answered = fields(client.post(URL, fields(shown) | {"do": "answer:columns.4:budget"}))
    assert "“Savings” is no longer in the table" in client.post(URL, answered | {"table": TABLE}).text


def test_an_encoding_can_be_changed_even_if_no_table_was_found(client):
    raw = "Name,Attic,Garden\nAna,£700,£300\nBen,£550,£450\n".encode("cp1252")
    shown = client.post(URL, uploaded(raw, currency="GBP"))
    assert 'name="chosen.encoding"' in shown.text
    assert shares(client.post(URL, fields(shown) | {"chosen.encoding": "cp1252"})) == SPLIT


def test_a_table_in_another_currency_gives_one_error(client):
    response = client.post(URL, pasted("Name,Attic,Garden\nAna,€700,€300\nBen,€550,€450"))
    assert [len(said) for said in response.context["form"].errors.values()] == [1]


@pytest.mark.slow
def test_a_file_of_nearly_two_megabytes_outlives_the_redirects(client):
    assert shares(confirmed(client, uploaded(TABLE.encode() + b" " * 1_500_000))) == SPLIT


# Real houses


def test_a_ticked_cell_rules_its_room_out(client):
    typed = grid(with_ruled="on", **{"p.0.no.0": "on"})
    assert [(name, room) for name, room, _rent in shares(client.post(URL, typed))] == [
        ("Ana", "Garden"),
        ("Ben", "Attic"),
    ]
    assert shares(client.post(URL, typed | {"with_ruled": ""})) == SPLIT


def test_a_shared_room_takes_a_bid_for_having_it_alone(client):
    typed = grid(with_beds="on", **{"c.0.beds": "2", "p.1.alone.0": "900"})
    assert shares(client.post(URL, typed))[1][:2] == ("Ben", "Attic")
    assert "at least a bed" in errors(client.post(URL, typed | {"p.1.alone.0": "1"}))["p.1.alone.0"]


def test_a_budget_that_could_stretch_gives_a_split_where_a_hard_one_does_not(client):
    typed = grid(with_budgets="on", **{"p.0.budget": "500", "p.1.budget": "400", "p.1.strain": "yes"})
    result = client.post(URL, typed).context["result"]
    assert (result.no_fit, result.reading.bids[1].strain) == ("", 4)
    assert client.post(URL, typed | {"p.1.strain": ""}).context["result"].no_fit


def test_a_couple_without_a_common_part_is_told_so(client):
    assert "We suggest $333" in client.post(URL, grid(with_couples="on", **{"p.0.heads": "2"})).text


# Examples


@pytest.mark.parametrize("language", ["en-US", "de-DE", "ja-JP", "ar-KW"])
@pytest.mark.parametrize("slug", EXAMPLES)
def test_an_example_loads_solved_and_can_be_sent_again(client, slug, language):
    headers = {"Accept-Language": language}
    loaded = client.get(URL, {"example": slug}, headers=headers)
    assert [name for name, *_rest in shares(loaded)] == [person["name"] for person in EXAMPLES[slug].body["people"]]
    assert shares(client.post(URL, fields(loaded), headers=headers)) == shares(loaded)


def test_what_the_gains_leave_out_is_said_before_their_table(client):
    gains = client.get(URL, {"example": "moving-out"}).text.partition('id="gains"')[2]
    assert gains.index("could gain more") < gains.index("<table")


def test_an_unknown_example_is_not_found(client):
    assert client.get(URL, {"example": "nope"}).status_code == 404


# A split that the house already has


def held(client, typed, rooms, rents, takers=()):
    form = client.post(URL, typed).context["held"]
    found = {field.name: taker for (_extra, field), taker in zip(form.takers(), takers, strict=True)}
    for share, room, rent in zip(form.shares(), rooms, rents, strict=True):
        found |= {share.room.name: room, share.rent.name: rent}
    return found | {"do": "check"}


def test_checking_an_even_split_names_who_would_swap(client):
    response = client.post(URL, grid() | held(client, grid(), ROOMS, ["500", "$510"]))
    assert "Ben would rather have the deal of Ana (Attic): it is $110 better." in response.text
    assert "$10 more than the total" in response.text
    assert "other rents would fix it" in response.text


def test_a_slip_in_the_checked_split_keeps_the_result_and_the_rest(client):
    given = held(client, grid(), ["Attic", ""], ["half", "500"])
    response = client.post(URL, grid() | given)
    assert response.status_code == 400
    assert shares(response) == SPLIT
    assert "Ana: “half” is not an amount" in response.text
    assert "Ben: Choose a room." in response.text
    assert {"half", "500"} <= set(fields(response).values())


def test_the_checked_split_outlives_a_slip_in_the_table_and_follows_names(client):
    slip = client.post(URL, grid(**{"p.0.0": "?"}) | held(client, grid(), ROOMS, ["600", "400"]))
    reordered = fields(slip) | grid(bids=dict(reversed(BIDS.items())))
    assert client.post(URL, reordered).context["check"].verdict == "fine"


# Taking the result away


def test_downloads_hold_the_split_and_no_formula(client):
    sent = fields(client.post(URL, grid(bids={"=1+1": BIDS["Ana"], "Ben": BIDS["Ben"]})))
    as_csv, as_json = (client.post(f"{URL}result.{extension}", sent) for extension in ("csv", "json"))
    assert as_csv["Content-Disposition"] == 'attachment; filename="rentsplit-result.csv"'
    assert list(csv.reader(io.StringIO(as_csv.content.decode("utf-8-sig"))))[1] == ["'=1+1", "Attic", "625.00", "USD"]
    assert [share["rent"] for share in as_json.json()["shares"]] == ["625.00", "375.00"]


def test_the_message_lists_everyones_room_and_rent(client):
    assert "• Ana: Attic, pays $625\n• Ben: Garden, pays $375" in client.post(URL, grid()).text


def test_saving_makes_a_solved_house_that_this_browser_manages(client, django_capture_on_commit_callbacks):
    sent = fields(client.post(URL, grid()))
    with django_capture_on_commit_callbacks(execute=True):
        response = client.post(URL + "save/", sent | {"name": "Elm Street"})
    house = House.objects.get()
    assert (house.name, Bid.objects.count()) == ("Elm Street", 2)
    assert response.url == f"/manage/{client.cookies[memory.COOKIE].value[1:]}/"
    shared = Client().get(f"/h/{house.public_id}/").text
    assert "$625" in shared
    assert "700" not in re.sub("<[^>]*>", "", shared)


def test_a_bad_name_for_the_house_can_be_mended_without_typing_the_bids_again(client):
    refused = client.get(client.post(URL + "save/", fields(client.post(URL, grid())) | {"name": "x" * 81}).url)
    assert "Shorten" in errors(refused)["name"]
    assert client.post(URL + "save/", fields(refused) | {"name": ""}).status_code == 302


@pytest.mark.parametrize("path", ["result.csv", "result.json", "save/"])
@pytest.mark.parametrize("problem", ["", "[]", "{", json.dumps({"rent": "1"}), "[" * 5000], ids=len)
def test_a_problem_that_the_page_did_not_make_is_refused(client, path, problem):
    assert Client().post(URL + path, {"problem": problem}, follow=True).status_code == 400


# Guards


@pytest.mark.slow
@pytest.mark.parametrize("path", ["", "result.csv", "result.json", "save/"])
def test_every_form_needs_its_csrf_token(path):
    assert Client(enforce_csrf_checks=True).post(URL + path, grid()).status_code == 403


def test_bids_in_an_address_are_neither_read_nor_written(client):
    assert "result" not in client.get(URL, grid()).context
    html = client.post(URL, grid()).text
    assert re.findall(r"<form [^>]*method=.(\w+)", html) == ["post"] * html.count("<form")
    assert not [link for link in re.findall(r'(?:href|action)="([^"]*)"', html) if "Ana" in link]
    assert client.get(URL + "result.csv").status_code == 405


def test_too_many_solves_are_refused_without_losing_the_table(client, rate_limit):
    rate_limit("solve", 1)
    sent = fields(client.post(URL, grid()))
    refused = client.post(URL, grid())
    assert (refused.status_code, "Retry-After" in refused) == (429, True)
    assert grid().items() <= fields(refused).items()
    assert client.post(URL + "result.csv", sent).status_code == 429
    assert client.post(URL, grid(do="add-c-room")).status_code == 200


def test_saving_counts_as_creating_a_house(client, rate_limit):
    rate_limit("create", 1)
    sent = fields(client.post(URL, grid()))
    assert [client.post(URL + "save/", sent).status_code for _try in range(2)] == [302, 429]


ODD = [
    "", " ", "0", "-1", "1", "2", "on", "7.5", "10000000000", "-10000000000", "9" * 40, "٣", "²", "\x00", "<b>", "NaN",
    "%(x)s", "Ana", "Attic", "chore", "extra", "paste", "file", "JPY", "edit", "check", "add-", "remove-c-0",
    "strategy-proof", "favour", "robust", "no", "set:flip:on", "set:rows.1:x", "1/3",
]  # fmt: skip


@pytest.mark.slow
@pytest.mark.parametrize("slug", EXAMPLES)
def test_no_mix_of_odd_values_breaks_the_page(client, slug):
    rng = random.Random(slug)
    typed = fields(client.get(URL, {"example": slug}))
    names = [*typed, "do", "flip", "with_beds", "with_budgets", "with_limits", "with_couples", "with_ruled"]
    statuses = {
        client.post(URL, typed | {name: rng.choice(ODD) for name in rng.sample(names, 2)}).status_code
        for _try in range(25)
    }
    assert statuses == {200, 400}
