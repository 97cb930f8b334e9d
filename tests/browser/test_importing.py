"""A house that already lives together brings its balances from Splitwise."""

import pytest
from playwright.sync_api import expect

from tests.ledger.exports import SPLITWISE

from .checks import check_page
from .play import press

pytestmark = pytest.mark.django_db(transaction=True)


def test_a_running_house_imports_its_balances(phone):
    page = phone()
    page.goto("/")
    page.get_by_role("main").get_by_role("link", name="We already live together").click()
    page.get_by_label("House name").fill("Elm Street")
    for at, name in enumerate(["Ana", "Ben"]):
        person = page.locator(".resident").nth(at)
        person.get_by_role("textbox").first.fill(name)
        person.get_by_label("Rent").fill("700")
    press(page, "Create the house")
    page.get_by_role("link", name="Bring in your expenses").click()
    check_page(page)
    export = SPLITWISE.replace("Ana,Ben,Cy", "Ana Lopez,Benny,Dan (removed)").replace("2026", "2021").encode()
    page.get_by_label("Your group’s export").set_input_files(
        {"name": "a.csv", "mimeType": "text/csv", "buffer": export}
    )
    press(page, "Continue")
    page.get_by_label("Benny").select_option(label="Ben")
    page.get_by_label("Dan (removed)").select_option(label="Add as a former housemate")
    press(page, "Show the balances")
    page.reload()
    expect(page.get_by_role("listitem").filter(has_text="Dan")).to_contain_text("owes $13.34")
    check_page(page)
    press(page, "Import 3 entries")
    expect(page.get_by_text("Imported 3 entries.", exact=True)).to_be_visible()
