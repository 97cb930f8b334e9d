"""Three months in a house of four: a late bill, a holiday away and a leaver."""

import os
from datetime import date

import pytest
from playwright.sync_api import expect

from rentsplit.houses.models import House
from tests.cast import Home

from .checks import check_page

pytestmark = [pytest.mark.slow, pytest.mark.django_db(transaction=True)]
RENTS = {"Ana": 900, "Ben": 800, "Cy": 700, "Dee": 600}
ROOMS = ["Attic", "Garden room", "Front room", "Box room"]


def click(page, name):
    page.get_by_role("link", name=name).or_(page.get_by_role("button", name=name)).first.click()


def tab(page, name):
    page.locator(".tabs").get_by_role("link", name=name, exact=True).click()


def spend(page, what, amount, days=None):
    tab(page, "Money")
    click(page, "Add an expense")
    page.get_by_label("What for?").fill(what)
    page.get_by_label("How much?").fill(amount)
    if days:
        page.get_by_text("A bill for certain days").click()
        page.get_by_label("First day").fill(days[0])
        page.get_by_label("Last day").fill(days[1])
        page.get_by_role("radio", name="By use").check()
        look(page, "expense")
    click(page, "Add it")


def enter_change(page, link, **days):
    tab(page, "Me")
    click(page, link)
    for name, day in days.items():
        page.locator(f"[name={name}]").fill(day)
    for _step in ("review", "save"):
        page.locator("main form .primary").click()
        page.wait_for_load_state()


def leads_with(page, words):
    tab(page, "Me")
    expect(page.locator("h1")).to_have_text(words)


def look(page, name):
    check_page(page)
    if folder := os.environ.get("SCREENSHOTS"):
        page.screenshot(path=f"{folder}/{name}.png", full_page=True)


def test_three_months_with_a_late_bill_a_holiday_and_a_leaver(phone, monkeypatch):
    def move_to(month, day):
        monkeypatch.setattr(House, "today", date(2027, month, day))

    move_to(1, 1)
    people = [{"name": name, "room": room, "rent": RENTS[name]} for name, room in zip(RENTS, ROOMS, strict=True)]
    home = Home(name="Elm Street", currency="EUR", rooms=ROOMS, people=people, first_day="2027-01-01", due_day=1)
    home.organised_by("Ana")
    ana, ben, cy, dee = pages = [phone(locale="en-IE", java_script_enabled=name != "Cy") for name in RENTS]
    for name, page in zip(RENTS, pages, strict=True):
        page.goto(home.url(name))
        page.locator("main form .primary").click()

    # January. Ana pays the landlord for all, and Ben buys a vacuum cleaner.
    ana.goto(home.url("Ana") + "changes/payer/")
    ana.get_by_role("radio", name="Ana").check()
    ana.locator("[name=first_day]").fill("2027-01-01")
    for _step in ("review", "save"):
        ana.locator("main form .primary").click()
        ana.wait_for_load_state()
    tab(ana, "Money")
    click(ana, "How to pay me")
    ana.get_by_label("IBAN", exact=True).fill("de89 3704 0044 0532 0130 00")
    ana.get_by_label("Name on the account").fill("Ana Silva")
    click(ana, "Save")
    spend(ben, "Vacuum cleaner", "120")
    expect(ben.locator("#balances li").nth(1)).to_contain_text("€710")
    leads_with(ben, "Pay Ana by 1 January €710")
    click(ben, "How to pay")
    expect(ben.locator(".qr")).to_be_visible()
    look(ben, "how-to-pay")
    click(ben, "I paid")
    expect(ben.locator("h1")).to_contain_text("All settled")
    for page, amount in ((cy, "€730"), (dee, "€630")):
        leads_with(page, f"Pay Ana by 1 January {amount}")
        click(page, "I paid")

    # February. Cy is away for half of it, and Dee leaves at its end.
    move_to(1, 26)
    enter_change(cy, "I’ll be away", first_day="2027-02-01", last_day="2027-02-14")
    enter_change(dee, "Give notice", last_day="2027-02-28")
    for page, amount in ((ben, "€800"), (cy, "€700"), (dee, "€600")):
        leads_with(page, f"Pay Ana by 1 February {amount}")
        click(page, "I paid")
    move_to(2, 2)
    leads_with(ana, "Between you and the others All settled")

    # March. February's energy comes late: 84 for each half, among three and then among four.
    move_to(3, 10)
    spend(ana, "Energy", "168", ("2027-02-01", "2027-02-28"))
    expect(ana.locator("#parts .amount")).to_have_text(["€49", "€49", "€21", "€49"])
    look(ana, "entry")
    spend(cy, "Kettle", "30")
    leads_with(ben, "Pay Ana €1,059")  # with a third of the empty room
    look(ben, "me")
    tab(ben, "Money")
    look(ben, "money")
    tab(ana, "Money")
    click(ana, "Settle up")
    expect(ana.locator(".transfer .amount")).to_have_text(["€1,059", "€901", "€49"])
    look(ana, "settle")
    tab(dee, "Money")
    expect(dee.locator("main")).not_to_contain_text("Kettle")
    leads_with(dee, "Pay Ana €49")
    look(dee, "leaver")
    click(dee, "I paid")
    ana.reload()
    for left in (["€1,059", "€901"], ["€901"]):
        expect(ana.locator(".transfer .amount")).to_have_text(left)
        click(ana, "Mark as paid")
    expect(ana.locator("main")).to_contain_text("Everyone is settled up.")
