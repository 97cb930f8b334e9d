"""One house from its first day to the deposit's return, on phones."""

import os
from datetime import date
from pathlib import Path

import pytest
from playwright.sync_api import expect

from rentsplit.houses.models import House
from tests.timeline.flat import Flat

from .checks import check_page
from .play import press

pytestmark = pytest.mark.django_db(transaction=True)


def follow(page, name):
    page.get_by_role("link", name=name).first.click()


def look(page, name):
    check_page(page)
    if folder := os.environ.get("SCREENSHOTS"):
        page.screenshot(path=Path(folder) / f"{name}.png", full_page=True)


def owed(page, home, day):
    page.goto(f"{home}statement/?day={day}")
    rows = page.locator("#statement summary").all()
    return {row.locator("bdi").inner_text(): row.locator(".amount").inner_text() for row in rows}


def test_two_years_of_one_house(phone, monkeypatch):
    def it_is(day):
        monkeypatch.setattr(House, "today", property(lambda house: date.fromisoformat(day)))

    def start_change(label):
        boss.goto(flat.manage_url)
        follow(boss, label)

    def accept(*names):
        for name in names:
            pages[name].goto(homes[name])
            pages[name].locator("#answers a").first.click()
            press(pages[name], "Accept")

    it_is("2026-12-20")
    flat, boss = Flat(first_day=None), phone()
    homes = {name: flat.url(name) for name in ("Ana", "Ben", "Cy")}
    pages = {name: phone(java_script_enabled=name != "Ben") for name in (*homes, "Dan")}
    ana, ben, cy, dan = pages.values()
    for page in (boss, *pages.values()):  # a page that reloads by itself would cut across the reloads below
        page.add_init_script("Object.defineProperty(document, 'hidden', { value: true })")
    for name, home in homes.items():
        pages[name].goto(home)
        press(pages[name], "Yes, continue")
        press(pages[name], "I agree")
    boss.goto(flat.manage_url)
    press(boss, "None of them")

    # The terms, with no new round.
    start_change("Add the first day")
    boss.get_by_label("First day").fill("2027-01-01")
    boss.get_by_label("The whole deposit").fill("4,4o0")
    press(boss, "Save")
    expect(boss.get_by_role("alert")).to_be_visible()
    boss.reload()
    expect(boss.get_by_label("First day")).to_have_value("2027-01-01")
    look(boss, "start")
    boss.get_by_label("The whole deposit").fill("4,400")
    press(boss, "Save")
    start_change("Dates and deposit")
    boss.locator("summary", has_text="Whom to pay").click()
    boss.get_by_label("Pay to").fill("Elm Street Lettings")
    boss.get_by_label("Due by day").fill("3")
    look(boss, "terms")
    press(boss, "Save")
    start_change("Add a regular bill")
    boss.get_by_label("Bill", exact=True).fill("Internet")
    boss.get_by_label("Amount").fill("30")
    press(boss, "Go on")
    press(boss, "Yes, enter it")
    ana.reload()
    expect(ana.locator(".big")).to_contain_text("$910")
    expect(ana.locator(".big")).to_contain_text("To Elm Street Lettings, by January 3")
    ana.goto(flat.result_url + "agreement/")
    expect(ana.locator("main")).to_contain_text("Internet")
    look(ana, "agreement")
    ana.goto(flat.url("Ana"))

    # Cy leaves, and Dan takes the room.
    it_is("2027-03-10")
    cy.reload()
    follow(cy, "Give notice")
    cy.get_by_label("Last day").fill("2027-04-10")
    press(cy, "Go on")
    press(cy, "Yes, enter it")
    expect(cy.locator("#coming")).to_contain_text("Apr 10, 2027")
    boss.reload()
    expect(boss.get_by_role("heading", name="Box is free from Apr 11, 2027")).to_be_visible()
    look(boss, "overview")
    ana.reload()
    expect(ana.locator("#coming")).to_contain_text("While the room is empty, you pay $1,215 a month instead of $910.")
    ana.get_by_role("link", name="House", exact=True).click()
    expect(ana.get_by_role("link", name="Take it myself")).to_be_visible()
    look(ana, "own-page")
    follow(boss, "We found somebody")
    boss.get_by_label("Their name").fill("Dan")
    boss.get_by_label("From").fill("2027-04-09")
    press(boss, "Go on")
    expect(boss.get_by_role("alert")).to_contain_text("Cy still has Box on Apr 9, 2027")
    look(boss, "arrive")
    boss.get_by_label("From").fill("2027-04-11")
    press(boss, "Go on")
    expect(boss.get_by_role("button", name="Yes, enter it")).to_be_visible()
    boss.go_back()
    expect(boss.get_by_label("Their name")).to_have_value("Dan")
    boss.go_forward()
    press(boss, "Yes, enter it")
    dan.goto(boss.get_by_label("Invitation").input_value())
    press(dan, "Yes, continue")
    expect(dan.locator("#share")).to_contain_text("$600")
    expect(dan.locator("main")).to_contain_text("Dan pays Cy $1,200")
    homes["Dan"] = dan.url
    look(dan, "newcomer")
    press(dan, "I agree")
    expect(dan.locator(".big")).to_be_visible()

    it_is("2027-05-02")
    assert owed(ben, flat.url("Ben"), "2027-03-01") == {"Ana": "$910", "Ben": "$710", "Cy": "$610"}
    april = {"Ana": "$910", "Ben": "$710", "Cy": "$203.33", "Dan": "$406.67"}
    assert owed(ana, flat.url("Ana"), "2027-04-01") == april
    look(ana, "statement")
    cy.reload()
    expect(cy.locator("#yours")).to_contain_text("$203.33")
    expect(cy.locator("main")).not_to_contain_text("Ben")
    look(cy, "leaver")
    boss.goto(flat.result_url)
    expect(boss.locator(".promise").first).to_contain_text("no longer promise")

    # Ben's partner moves in. Then the rent rises.
    start_change("A partner moves in or out")
    boss.get_by_role("radio", name="Ben").check()
    boss.get_by_label("Part of the rent for shared space").fill("1200")
    boss.get_by_label("From", exact=True).fill("2027-09-01")
    press(boss, "Go on")
    look(boss, "review")
    press(boss, "Propose it")
    ana.goto(homes["Ana"])
    expect(ana.locator("#answers")).to_contain_text("Your rent would go from $900 to $800 a month.")
    look(ana, "proposal")
    accept("Ana", "Ben", "Dan")
    it_is("2027-12-01")
    start_change("Rent Change it")
    boss.locator("#f-rent").fill("+10%")
    boss.get_by_label("From", exact=True).fill("2028-02-15")
    press(boss, "Go on")
    press(boss, "Propose it")
    accept("Ana", "Ben", "Dan")
    # February has 29 days, 15 of them at the new rent.
    assert owed(boss, flat.manage_url, "2028-02-29") == {"Ana": "$848.88", "Ben": "$961.55", "Dan": "$533.36"}

    # A mistake in the past is announced, and taken back.
    it_is("2028-06-10")
    start_change("Someone leaves")
    boss.get_by_role("radio", name="Ana").check()
    boss.get_by_label("Last day").fill("2028-03-31")
    press(boss, "Go on")
    expect(boss.locator(".warn")).to_contain_text("alters past statements, from Apr 1, 2028")
    press(boss, "Yes, enter it")
    for link in ("History", "Take a change back", "Take back"):
        follow(boss, link)
    press(boss, "Take it back")
    assert owed(boss, flat.manage_url, "2028-05-01") == {"Ana": "$887.50", "Ben": "$1,005", "Dan": "$557.50"}
    start_change("History")
    follow(boss, "Who lived where")
    expect(boss.locator("main")).to_contain_text("Box, $600 a month, from Jan 1, 2027 to Apr 10, 2027")
    look(boss, "timeline")

    # The end.
    it_is("2028-12-20")
    start_change("Dates and deposit")
    boss.get_by_label("Last day").first.fill("2028-12-31")
    press(boss, "Save")
    it_is("2029-01-15")
    follow(boss, "Deposit $4,400")
    follow(boss, "Enter what was paid or came back")
    boss.get_by_label("What came back").fill("4080")
    boss.get_by_label("Deduction", exact=True).first.fill("Window")
    boss.get_by_label("Amount").first.fill("100")
    boss.get_by_label("Whose?").first.select_option("Dan")
    look(boss, "enter-deposit")
    press(boss, "Save")
    expect(boss.locator("#payouts .amount")).to_have_text(["$1,710", "$1,330", "$1,040", "$4,080"])
    look(boss, "deposit")
    follow(boss, "Divide the furniture")
    boss.get_by_label("The things").fill("Sofa\nTable")
    press(boss, "Start bidding")
    dan.goto(homes["Dan"])
    follow(dan, "Deposit")
    follow(dan, "Bid on the furniture")
    expect(dan.get_by_role("button", name="Dan", exact=True)).to_be_enabled()
