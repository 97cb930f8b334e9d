"""The set-up form, as an organiser on a phone uses it."""

import pytest
from playwright.sync_api import expect

from rentsplit.houses.models import House
from tests.cast import ROOMS, Home, propose_new_rent

from . import play
from .checks import check_page

PEOPLE = ["Ana", "Ben", "Cy"]
_VISIBLE_WORDS = """() => {
  const shown = (element) => element.checkVisibility() && !element.closest(".unseen, .skip, option");
  const walker = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT);
  const texts = [];
  while (walker.nextNode()) if (shown(walker.currentNode.parentElement)) texts.push(walker.currentNode.data);
  for (const field of [...document.querySelectorAll("input, select")].filter(shown)) {
    texts.push(field.placeholder ?? field.selectedOptions[0].text);
  }
  return texts.join(" ").split(/\\s+/).filter((word) => /[\\p{L}\\p{N}]/u.test(word));
}"""


def box(page, name):
    return page.get_by_role("textbox", name=name, exact=True)


def begin(page, rent="2850", people=PEOPLE):
    page.goto("/new/")
    box(page, "Total rent").fill(rent)
    play.fill_rows(page, "Room", ROOMS, "Add a room")
    play.fill_rows(page, "Person", people, "Add a person")
    return page


def ask_for(page, *features):
    page.get_by_text("Couples, incomes").click()
    for feature in features:
        page.get_by_label(feature).check()


def test_the_plain_form_has_at_most_seventy_words_header_and_footer_included(phone):
    page = phone()
    page.goto("/new/")
    words = page.evaluate(_VISIBLE_WORDS)
    assert "Create" in words
    assert len(words) <= 70, words


@pytest.mark.parametrize("scripts", [True, False])
def test_enter_creates_no_half_filled_house(phone, scripts):
    page = begin(phone(java_script_enabled=scripts), people=["Ana"])
    page.keyboard.press("Enter")
    expect(box(page, "Person 2" if scripts else "Person 1")).to_be_focused()
    play.press(page, "Create and get the links")
    expect(page.get_by_role("alert")).to_contain_text("2 rooms stay empty")
    assert not House.objects.exists()


def test_adding_a_person_without_javascript_lands_on_the_new_row(phone):
    page = begin(phone(java_script_enabled=False))
    play.press(page, "Add a person")
    expect(box(page, "Person 4")).to_be_focused()
    expect(box(page, "Person 4")).to_be_in_viewport()


@pytest.mark.parametrize("scripts", [True, False])
def test_back_and_reload_after_an_error_lose_nothing(phone, scripts):
    page = begin(phone(java_script_enabled=scripts), rent="lots", people=[*PEOPLE, "Dev"])
    play.press(page, "Create and get the links")
    expect(page.get_by_role("alert")).to_be_in_viewport()
    for move in (page.reload, page.go_back, page.go_forward):
        move()
        expect(box(page, "Total rent")).to_have_value("lots")
        expect(box(page, "Person 4")).to_have_value("Dev")


def test_back_after_creating_offers_the_house_that_was_made(phone):
    page = begin(phone())
    play.create(page)
    page.go_back()
    page.get_by_role("link", name="Edit it").click()
    expect(box(page, "Person 3")).to_have_value("Cy")


def test_an_edit_form_left_open_keeps_the_new_rent_and_asks_who_dan_is(phone):
    home, page = Home().all_bid(), phone()
    page.goto(home.manage_url + "edit/")
    propose_new_rent(home.state, 330000)
    home.all_accept()
    box(page, "Person 3").fill("Dan")
    play.press(page, "Save")
    expect(box(page, "Total rent")).to_have_value("3300")
    page.get_by_role("group", name="Is Dan the same person as Chloe?").get_by_label("No, somebody else").check()
    check_page(page)
    play.press(page, "Save")
    play.press(page, "Save and start a new round")
    page.wait_for_url(f"**{home.manage_url}*")
    assert (home.state.setup.rent, home.state.members[2].claimed) == (330000, False)


def test_picking_the_rule_against_lying_fills_in_minimum_rents(phone):
    page = begin(phone(), rent="1800")
    page.get_by_text("Another rule, or limits").click()
    expect(page.get_by_text("that amount is paid out")).to_be_hidden()
    page.get_by_role("radio", name="Lying never pays").check()
    expect(box(page, "Minimum rent of every room")).to_have_value("600")
    expect(page.get_by_text("that amount is paid out")).to_be_visible()
    box(page, "Total rent").fill("2100")
    expect(box(page, "Minimum rent of every room")).to_have_value("700")
    play.create(page)
    assert {room.min_rent for room in House.objects.get().setup.rooms} == {70000}


def test_a_couple_is_offered_a_common_part_and_a_third_is_a_third(phone):
    page = begin(phone())
    ask_for(page, "A couple or family")
    page.get_by_label("How many").first.fill("2")
    play.press(page, "Create and get the links")
    expect(page.get_by_role("alert")).to_contain_text("We suggest $950")
    play.press(page, "Half")
    expect(page.get_by_text("Read as $1,425")).to_be_visible()
    play.press(page, "A third")
    expect(page.get_by_text("Read as $950")).to_be_visible()


def test_rents_by_size_follow_what_is_typed(phone):
    page = begin(phone(), rent="3000")
    page.get_by_label("Use sizes").check()
    for field, size in zip(page.get_by_label("Size", exact=True).all(), ("20", "10", "10"), strict=True):
        field.fill(size)
    rents = page.locator("#f-by-size .amount")
    expect(rents).to_have_text(["$1,250", "$875", "$875"])
    attic = page.get_by_role("group", name="Room 1")
    attic.get_by_text("Features").click()
    attic.get_by_label("Own bathroom +20%").check()
    page.get_by_text("Change what features count for").click()
    box(page, "Own bathroom, %").fill("50")
    expect(rents).to_have_text(["$1,400", "$800", "$800"])
    expect(attic.get_by_label("Own bathroom +50%")).to_be_checked()
    check_page(page)


def test_each_person_lists_the_rooms_as_they_are_named(phone):
    page = begin(phone())
    ask_for(page, "Somebody can’t take a room", "Somebody keeps a room")
    page.get_by_role("group", name="Person 1").get_by_role("checkbox", name="Attic").check()
    box(page, "Room 1").fill("Loft")
    play.fill_rows(page, "Room", ["Loft", *ROOMS[1:], "Shed"], "Add a room")
    play.fill_rows(page, "Person", [*PEOPLE, "Bo"], "Add a person")
    bo = page.get_by_role("group", name="Person 4")
    bo.get_by_label("Has this room").select_option(label="Shed")
    bo.get_by_label("Keeps it at").fill("700")
    check_page(page)
    play.create(page)
    people = House.objects.get().setup.people
    assert (people[0].cannot_take, people[3].room, people[3].rent) == ((0,), 3, 70000)


def test_a_list_pasted_into_a_name_becomes_rows(phone):
    page = begin(phone(permissions=["clipboard-read", "clipboard-write"]), people=[])
    page.evaluate("navigator.clipboard.writeText('Ana\\nBen\\nCy\\nDev')")
    box(page, "Person 1").press("ControlOrMeta+v")
    expect(box(page, "Person 4")).to_have_value("Dev")
    expect(box(page, "Room 1")).to_have_value("Attic")


def test_rupiah_do_not_widen_a_narrow_page(phone):
    page = begin(phone(viewport={"width": 320, "height": 640}, locale="id-ID"), rent="1.285.000.000")
    ask_for(page, "A couple or family", "several beds", "can’t take", "keeps a room", "still looking")
    page.get_by_label("Use sizes").check()
    for field in page.get_by_label("Size", exact=True).all():
        field.fill("12")
    page.evaluate("document.querySelectorAll('details').forEach((details) => (details.open = true))")
    for choice in ("For a stay", "Some come later", "Set a minimum or maximum"):
        page.get_by_label(choice).check()
    expect(page.locator("#f-by-size")).to_contain_text("Rp")
    check_page(page)
    page.goto("/calculator/")
    page.get_by_role("radio", name="Paste").check()
    box(page, "Cells from a spreadsheet").fill("Name;A;B\nAna;785.000.000;500.000.000\nBen;685.000.000;600.000.000")
    play.press(page, "Work out the split")
    check_page(page)
    play.press(page, "That’s right, go on")
    expect(page.locator("#result")).to_contain_text("Rp")
    check_page(page)
