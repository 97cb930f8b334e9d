"""What people do in the browser, found by the words that they would read."""

from decimal import Decimal
from urllib.parse import urljoin

from playwright.sync_api import expect


def press(page, name):
    page.get_by_role("button", name=name).first.click()
    page.wait_for_load_state()  # Chromium refuses a reload or Back while it is still changing pages


def fill_rows(page, kind, names, add):
    for number, name in enumerate(names, 1):
        field = page.get_by_role("textbox", name=f"{kind} {number}", exact=True)
        if not field.count():
            press(page, add)
        field.fill(name)


def begin_house(page, rent, rooms, people, name="Elm Street"):
    page.goto("/")
    page.get_by_role("main").get_by_role("link", name="We’ve found a place").click()
    page.get_by_label("House name").fill(name)
    page.get_by_label("Total rent").fill(rent)
    fill_rows(page, "Room", rooms, "Add a room")
    fill_rows(page, "Person", people, "Add a person")


def create(page):
    """Send the set-up form, and give the links."""
    press(page, "Create and get the links")
    expect(page.get_by_text("Your house is ready")).to_be_visible()
    result = page.locator("meta[name=watch]").get_attribute("content").removesuffix("status/")
    return {
        "join": page.get_by_label("Join link").input_value(),
        "manage": page.url,
        "result": urljoin(page.url, result),
    }


def join(page, url, name):
    page.goto(url)
    page.get_by_role("button", name=name, exact=True).click()
    expect(page.get_by_role("button", name="Review my bid")).to_be_visible()
    page.wait_for_load_state()


def type_bid(page, amounts):
    if page.locator(".preference").count():
        first, second = (Decimal(str(amount)) for amount in amounts)
        page.locator(".preference input").nth(int(second > first)).check()
        amounts = [abs(first - second)]
    for field, amount in zip(page.locator(".bid [type=text]").all(), amounts, strict=True):
        field.fill(str(amount))


def send_bid(page, amounts=None, budget=None):
    if amounts:
        type_bid(page, amounts)
    if budget:
        page.get_by_text("I have a budget").click()
        page.get_by_label("The most that I can pay").fill(budget)
    press(page, "Review my bid")
    press(page, "Send my bid")
    expect(page.get_by_role("heading", name="Review your bid")).to_have_count(0)


def shares(page):
    """(person, what they get, amount) for each row of the split that stands."""
    rows = page.locator(".split .shares tbody tr")
    expect(rows.first).to_be_attached()
    return [tuple(row.locator(part).text_content() for part in (".who", ".gets", ".amount")) for row in rows.all()]
