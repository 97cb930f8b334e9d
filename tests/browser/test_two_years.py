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
        boss.goto(flat.manage_url + "tenancy/")
        follow(boss, label)

    def accept(*pages):
        for page in pages:
            page.reload()
            press(page, "Accept")

    it_is("2026-12-20")
    flat, boss = Flat(first_day=None), phone()
    ana, ben, cy = (phone(java_script_enabled=name != "Ben") for name in ("Ana", "Ben", "Cy"))
    for page, name in ((ana, "Ana"), (ben, "Ben"), (cy, "Cy")):
        page.goto(flat.url(name))
        page.locator("form[action$='enter/'] button").first.click()

    # The terms, with no new round.
    start_change("Add them")
    boss.get_by_label("First day").first.fill("2027-01-01")
    for fold in ("Whom to pay", "Bills", "Deposit"):
        boss.locator("summary", has_text=fold).click()
    boss.get_by_label("Pay to").fill("Elm Street Lettings")
    boss.get_by_label("Due by day").fill("3")
    boss.get_by_label("Bill", exact=True).first.fill("Internet")
    boss.get_by_label("Amount").first.fill("3o")
    boss.get_by_label("The whole deposit").fill("4,400")
    press(boss, "Save")
    expect(boss.get_by_role("alert")).to_be_visible()
    boss.reload()
    expect(boss.get_by_label("Pay to")).to_have_value("Elm Street Lettings")
    look(boss, "terms")
    boss.get_by_label("Amount").first.fill("30")
    press(boss, "Save")
    ana.reload()
    expect(ana.locator("#share .amount")).to_have_text("$910")
    expect(ana.locator("#share .parts li")).to_have_text(["Rent $900", "Internet $10"])
    expect(ana.locator("#share")).to_contain_text("per month")
    ana.goto(flat.result_url + "agreement/")
    expect(ana.locator("main")).to_contain_text("paid to Elm Street Lettings")
    look(ana, "agreement")
    ana.goto(flat.url("Ana"))

    # Cy leaves, and Dan takes the room.
    it_is("2027-03-10")
    start_change("Someone leaves")
    boss.get_by_label("Who?").select_option("Cy")
    boss.get_by_label("Last day").fill("2027-04-10")
    press(boss, "Go on")
    press(boss, "Yes, enter it")
    expect(boss.get_by_role("heading", name="Box is free from Apr 11, 2027")).to_be_visible()
    look(boss, "overview")
    ana.reload()
    ana.get_by_text("1 free place").click()
    expect(ana.get_by_role("link", name="Take it myself")).to_be_visible()
    look(ana, "own-page")
    follow(boss, "We found somebody")
    boss.get_by_label("Their name").fill("Dan")
    boss.get_by_label("From").fill("2027-04-09")
    press(boss, "Go on")
    expect(boss.get_by_role("alert")).to_contain_text("Cy has Box until Apr 10, 2027")
    look(boss, "arrive")
    boss.get_by_label("From").fill("2027-04-11")
    press(boss, "Go on")
    expect(boss.get_by_role("button", name="Yes, enter it")).to_be_visible()
    boss.go_back()
    expect(boss.get_by_label("Their name")).to_have_value("Dan")
    boss.go_forward()
    press(boss, "Yes, enter it")
    dan, dans_link = phone(), boss.get_by_label("Invitation").input_value()
    dan.goto(dans_link)
    press(dan, "Yes, continue")
    expect(dan.locator("#share")).to_contain_text("$600")
    expect(dan.locator("main")).to_contain_text("Dan pays Cy $1,200")
    look(dan, "newcomer")
    press(dan, "I agree")
    expect(dan.locator("main")).to_contain_text("You agreed")

    it_is("2027-05-02")
    assert owed(ben, flat.url("Ben"), "2027-03-01") == {"Ana": "$910", "Ben": "$710", "Cy": "$610"}
    april = {"Ana": "$910", "Ben": "$710", "Cy": "$203.33", "Dan": "$406.67"}
    assert owed(ana, flat.url("Ana"), "2027-04-01") == april
    look(ana, "statement")
    cy.reload()
    expect(cy.locator("#statement")).to_contain_text("$203.33")
    expect(cy.locator("main")).not_to_contain_text("Ben")
    look(cy, "leaver")
    boss.goto(flat.result_url)
    expect(boss.locator(".promise")).to_contain_text("no longer promise")

    # Ben's partner moves in. Then the rent rises.
    for page, link in ((ana, flat.url("Ana")), (ben, flat.url("Ben")), (dan, dans_link)):
        page.goto(link)
    start_change("A partner moves in or out")
    boss.get_by_label("Whose partner?").select_option("Ben")
    boss.get_by_label("Part of the rent for shared space").fill("1200")
    boss.get_by_label("From", exact=True).fill("2027-09-01")
    press(boss, "Go on")
    look(boss, "review")
    press(boss, "Propose it")
    ana.reload()
    expect(ana.locator("#proposal")).to_contain_text("Your rent would be $800 a month instead of $900")
    look(ana, "proposal")
    accept(ana, ben, dan)
    it_is("2027-12-01")
    start_change("The rent changes")
    boss.get_by_label("New rent").fill("+10%")
    boss.get_by_label("The same percentage").check()
    boss.get_by_label("From", exact=True).fill("2028-02-15")
    press(boss, "Go on")
    press(boss, "Propose it")
    accept(ana, ben, dan)
    # February has 29 days, 15 of them at the new rent.
    assert owed(boss, flat.manage_url, "2028-02-29") == {"Ana": "$848.88", "Ben": "$961.55", "Dan": "$533.36"}

    # A mistake in the past is announced, and taken back.
    it_is("2028-06-10")
    start_change("Someone leaves")
    boss.get_by_label("Who?").select_option("Ana")
    boss.get_by_label("Last day").fill("2028-03-31")
    press(boss, "Go on")
    expect(boss.locator(".warn")).to_contain_text("alters past statements, from Apr 1, 2028")
    press(boss, "Yes, enter it")
    follow(boss, "Take back")
    press(boss, "Take it back")
    assert owed(boss, flat.manage_url, "2028-05-01") == {"Ana": "$887.50", "Ben": "$1,005", "Dan": "$557.50"}
    follow(boss, "Who lived where")
    expect(boss.locator("main")).to_contain_text("Box, $600 a month, from Jan 1, 2027 to Apr 10, 2027")
    look(boss, "timeline")

    # The end.
    it_is("2028-12-20")
    start_change("Edit them")
    boss.get_by_label("Last day").first.fill("2028-12-31")
    press(boss, "Save")
    it_is("2029-01-15")
    follow(boss, "Deposit")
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
    dan.goto(dans_link)
    follow(dan, "Deposit")
    follow(dan, "Bid on the furniture")
    expect(dan.get_by_role("button", name="Dan", exact=True)).to_be_enabled()
