"""The calculator, its open-books views and "How it works", as a person at the table uses them."""

import pytest
from playwright.sync_api import expect

from rentsplit.problem import limits

from .checks import MOST_BYTES, bytes_of_first_visit, check_page
from .conftest import DESKTOP

BIDS = {"Ana": [1300, 1000, 700], "Ben": [1150, 1100, 750], "Chloe": [1100, 1000, 900]}
ROOMS = ["Attic", "Garden", "Box"]
VIEWS = [
    "Who thinks what of whose deal",
    "The mediation, step by step",
    "How far each rent could move",
    "All rules side by side",
    "What lying could have gained",
]


def box(page, name):
    return page.get_by_role("textbox", name=name, exact=True)


def press(page, name):
    page.get_by_role("button", name=name, exact=True).click()


def type_table(page):
    page.goto("/calculator/")
    for number, room in enumerate(ROOMS, 1):
        box(page, f"Room {number}").fill(room)
    for number, (name, bids) in enumerate(BIDS.items(), 1):
        box(page, f"Person {number}").fill(name)
        for room, bid in zip(ROOMS, bids, strict=True):
            box(page, f"{name} {room}").fill(str(bid))


def expect_rents(page, *rents):
    expect(page.locator("#result .shares tbody .amount")).to_have_text(list(rents))


def test_a_typed_table_gives_the_split_and_every_view(phone):
    page = phone()
    type_table(page)
    expect(page.locator(".sum")).to_have_text(["sum 3,000"] * 3)
    check_page(page)
    page.keyboard.press("Enter")
    expect_rents(page, "$1,200", "$1,000", "$800")
    expect(page.get_by_role("heading", name="The split", exact=True)).to_be_in_viewport()
    expect(page.locator(".book h2")).to_have_text(VIEWS)
    expect(page.locator("#opinions .ticked b")).to_have_text(["+$100"] * 3)
    expect(page.locator("#steps h3")).to_contain_text(["Start", "Settle up"])
    expect(page.locator("#ranges svg")).to_contain_text("$933.33 to $1,100")
    expect(page.locator("#all-rules tbody tr").last).to_contain_text("$2,700 short")
    expect(page.locator("#gains .in-use td")).to_have_text(["$116.67", "$66.67", "$116.67"])
    page.locator("#books > summary").click()
    page.get_by_text("As a table").click()
    check_page(page)


def test_people_and_rooms_come_and_go_in_place(phone):
    page = phone()
    type_table(page)
    page.route("**/calculator/*", lambda route: route.abort())
    press(page, "Remove Ben")
    press(page, "Remove Garden")
    press(page, "Add a room")
    expect(box(page, "Room 3")).to_be_focused()
    page.keyboard.type("Loft")
    press(page, "Add a person")
    page.keyboard.type("Dev")
    page.get_by_text("Budgets, beds").click()
    press(page, "Add a chore")
    page.keyboard.type("Bins")
    page.get_by_role("checkbox", name="Budgets").check()
    box(page, "Dev Budget").fill("1000")
    bids = {"Ana": {"Loft": 1050, "Bins": 50}, "Chloe": {"Loft": 1020, "Bins": 20}}
    for name, amounts in {**bids, "Dev": {"Attic": 1000, "Box": 840, "Loft": 1200, "Bins": 40}}.items():
        for room, amount in amounts.items():
            box(page, f"{name} {room}").fill(str(amount))
    check_page(page)
    page.unroute("**/calculator/*")
    press(page, "Work out the split")
    expect(page.locator("#result .gets")).to_have_text(["Attic", "Box + Bins", "Loft"])
    expect_rents(page, "$1,210", "$790", "$1,000")


def test_it_all_works_with_scripts_off(phone):
    page = phone(java_script_enabled=False)
    page.goto("/calculator/?example=three-rooms")
    press(page, "Remove Chloe")
    press(page, "Remove Box room")
    press(page, "Add a room")
    box(page, "Total rent").fill("2000")
    page.keyboard.press("Enter")
    expect_rents(page, "$1,100", "$900")
    page.get_by_role("radio", name="Paste").check()
    box(page, "Cells from a spreadsheet").fill("Room\tAna\tBen\nAttic\t1500\t1300\nGarden\t500\t700")
    page.get_by_role("checkbox", name="Flip the table").check()
    press(page, "Work out the split")
    press(page, "That’s right, go on")
    expect_rents(page, "$1,400", "$600")


def test_a_bad_bid_is_shown_where_it_is_and_can_be_reached(phone):
    page = phone(color_scheme="dark")
    type_table(page)
    box(page, "Ben Box").fill("lots")
    press(page, "Work out the split")
    page.get_by_role("link", name="Ben, Box: “lots” is not an amount").click()
    expect(box(page, "Ben Box")).to_be_focused()
    expect(box(page, "Ben Box")).to_have_value("lots")
    check_page(page)


def test_an_upload_is_kept_and_one_that_is_too_large_is_not_sent(phone):
    page = phone()
    page.goto("/calculator/")
    page.get_by_role("radio", name="Upload").check()
    chooser = page.get_by_label("A spreadsheet or text file")
    chooser.set_input_files({"name": "big.csv", "mimeType": "text/csv", "buffer": b"1" * (limits.FILE_BYTES + 1)})
    expect(page.get_by_role("alert")).to_contain_text("over 2 MB")
    chooser.set_input_files({"name": "bids.csv", "mimeType": "text/csv", "buffer": b"Name;A;B\nAna;70;30\nBen;50;50"})
    press(page, "Work out the split")
    press(page, "That’s right, go on")
    expect_rents(page, "$60", "$40")
    press(page, "Edit these bids in the grid")
    expect(box(page, "Ana A")).to_have_value("70")


def test_a_pasted_table_is_shown_back_and_one_tap_changes_a_column(phone):
    page = phone(viewport={"width": 320, "height": 640})
    page.goto("/calculator/")
    page.get_by_role("radio", name="Paste").check()
    box(page, "Total rent").fill("1000")
    box(page, "Cells from a spreadsheet").fill("Name,Attic,Garden,Savings\nAna,700,300,610\nBen,550,450,520")
    press(page, "Work out the split")
    expect(page.locator("#result")).to_have_count(0)
    savings = page.get_by_role("group", name="Savings", exact=True)
    savings.get_by_role("button", name="Budget").click()
    expect(savings.get_by_role("button", pressed=True)).to_have_text("Budget")
    expect(savings).to_be_in_viewport()
    check_page(page)
    press(page, "That’s right, go on")
    expect_rents(page, "$610", "$390")


def test_questions_take_a_tap_each_and_the_answers_outlive_an_edit(phone):
    page = phone()
    page.goto("/calculator/")
    page.get_by_role("radio", name="Paste").check()
    table = "Name,Attic,Twin (sleeps 2),Max I can pay\nAna,800,500,720\nBen,600,600,none\nCy,700,550,none"
    box(page, "Cells from a spreadsheet").fill(table)
    press(page, "Work out the split")
    check_page(page)
    press(page, "Twin (sleeps 2): 2 beds")
    page.get_by_role("group", name="What is column D").get_by_role("button", name="Budget").click()
    box(page, "Cells from a spreadsheet").fill(table.replace("Ana", "Anna").replace("can pay", "could pay"))
    press(page, "Work out the split")
    expect(page.get_by_text("How we read your table")).to_be_in_viewport()
    press(page, "That’s right, go on")
    expect_rents(page, "$720", "$540", "$540")


@pytest.mark.parametrize("scripts", [True, False])
def test_back_and_reload_lose_nothing(phone, scripts):
    page = phone(java_script_enabled=scripts)
    page.goto("/calculator/?example=three-rooms")
    box(page, "Total rent").fill("3300")
    press(page, "Work out the split")
    expect_rents(page, "$1,300", "$1,100", "$900")
    page.goto("/how-it-works/curious/")
    page.go_back()
    page.reload()
    expect_rents(page, "$1,300", "$1,100", "$900")
    page.go_back()
    expect(box(page, "Total rent")).to_have_value("3300")


def test_rooms_are_ruled_out_held_alone_and_budgets_stretched_in_the_grid(phone):
    page = phone()
    type_table(page)
    box(page, "Total rent").fill("3000")
    page.get_by_text("Budgets, beds").click()
    for feature in ("Somebody can’t take a room", "Budgets", "Shared rooms"):
        page.get_by_role("checkbox", name=feature).check()
    page.get_by_role("checkbox", name="Ana Attic can’t").check()
    box(page, "Chloe Budget").fill("700")
    page.get_by_role("checkbox", name="Chloe could stretch").check()
    expect(box(page, "Ben Attic alone")).to_be_hidden()
    box(page, "Attic Beds").fill("2")
    box(page, "Ben Attic alone").fill("1600")
    check_page(page)
    press(page, "Work out the split")
    expect(page.locator("#result .gets")).to_contain_text(["Garden", "Attic", "Box"])


def test_a_table_pasted_into_a_cell_goes_to_the_paste_box(phone):
    page = phone(permissions=["clipboard-read", "clipboard-write"])
    page.goto("/calculator/")
    table = "Name\tA\tB\nAna\t70\t30\nBen\t50\t50"
    page.evaluate("text => navigator.clipboard.writeText(text)", table)
    box(page, "Room 1").press("ControlOrMeta+v")
    expect(box(page, "Cells from a spreadsheet")).to_have_value(table)


def test_a_split_that_the_house_has_is_checked(phone):
    page = phone()
    page.goto("/calculator/?example=three-rooms")
    page.get_by_text("Check a split that you already have").click()
    for name, room in zip(BIDS, ["Attic", "Garden room", "Box room"], strict=True):
        group = page.get_by_role("group", name=name)
        group.get_by_label("Room").select_option(room)
        group.get_by_label("Pays").fill("1000")
    page.keyboard.press("Enter")
    expect(page.get_by_text("Ben and Chloe would swap.")).to_be_in_viewport()
    check_page(page)


def test_the_result_is_copied_downloaded_and_saved(phone):
    page = phone(permissions=["clipboard-read", "clipboard-write"])
    page.goto("/calculator/?example=three-rooms")
    page.get_by_text("As a file").click()
    press(page, "Copy as a message")
    expect(page.get_by_role("button", name="Copied")).to_be_visible()
    assert "• Ben: Garden room, pays $1,000" in page.evaluate("navigator.clipboard.readText()")
    with page.expect_download() as download:
        press(page, "Download CSV")
    assert "Chloe,Box room,800.00,USD" in download.value.path().read_text(encoding="utf-8-sig")
    page.get_by_text("Save as a shareable house").click()
    page.get_by_label("Name of the house").fill("Elm Street")
    press(page, "Save the house")
    page.wait_for_url("**/manage/**")
    expect(page.get_by_role("banner")).to_contain_text("Elm Street")


def test_twelve_rooms_with_long_names_do_not_widen_the_page(phone):
    def name(kind, number):
        return f"{kind}{number:02d}".ljust(40, "W")

    rows = [[name("Person", i), *(str(900 + (i * j * 37) % 400) for j in range(12))] for i in range(12)]
    page = phone()
    page.goto("/calculator/")
    page.get_by_role("radio", name="Paste").check()
    heading = ["Name", *(name("Room", j) for j in range(12))]
    box(page, "Cells from a spreadsheet").fill("\n".join(map(",".join, [heading, *rows])))
    box(page, "Total rent").fill("12000")
    press(page, "Work out the split")
    check_page(page)
    press(page, "That’s right, go on")
    press(page, "Edit these bids in the grid")
    expect(page.locator(".people .line")).to_have_count(12)
    page.evaluate("document.querySelectorAll('details').forEach((details) => (details.open = true))")
    check_page(page)
    assert bytes_of_first_visit(page) < MOST_BYTES


@pytest.mark.parametrize("options", [{"color_scheme": "dark"}, {"viewport": DESKTOP}], ids=["dark", "desktop"])
@pytest.mark.parametrize("path", ["/how-it-works/curious/", "/calculator/?example=couple-and-parking"])
def test_pages_are_accessible_and_light(phone, path, options):
    page = phone(**options)
    page.goto(path)
    check_page(page)
    assert bytes_of_first_visit(page) < MOST_BYTES
