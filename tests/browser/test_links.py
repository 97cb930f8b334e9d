"""People find their way back, and one phone goes round."""

import re

import pytest
from playwright.sync_api import expect

from rentsplit.infra import outbox
from tests.cast import BIDS, Home
from tests.ops.smtp import mailing

from .checks import check_page
from .play import join, press, send_bid, shares, type_bid

PINS = {"Ben": "1937", "Chloe": "60413"}


@pytest.fixture
def home(transactional_db):
    return Home(name="Elm Street")


def follow(page, name):
    if page.locator(".menu").get_by_text(name).count():
        page.locator(".whoami > summary").click()
    page.get_by_role("link", name=name).first.click()


def heading(page, name):
    expect(page.get_by_role("heading", name=name, level=1)).to_be_visible()
    check_page(page)


def is_page_of(page, name):
    expect(page.locator(".whoami strong")).to_have_text(name)
    expect(page.locator(".whoami strong")).to_be_in_viewport()


def scan(page):
    return page.get_by_role("link", name="QR code for your other device").get_attribute("href")


def test_second_device_gets_in_from_the_join_page_and_the_first_goes_on(home, phone):
    first, second = phone(), phone(java_script_enabled=False)
    join(first, home.join_url, "Ana")
    send_bid(first, BIDS["Ana"])
    second.goto(home.join_url)
    press(second, "Ana")
    expect(second.get_by_role("heading", name="Ana has joined already")).to_be_visible()
    assert "reset" not in second.inner_text("body")
    second.get_by_label("Code").fill("222-222-222")
    press(second, "Continue")
    second.reload()
    expect(second.get_by_text("That code is mistyped")).to_be_visible()

    follow(first, "My link")
    press(first, "Show a code")
    code = first.locator(".code").inner_text()
    first.reload()
    heading(first, "Your link")
    expect(first.locator(".code")).to_have_text(code)
    second.get_by_label("Code").fill(code.lower())
    press(second, "Continue")
    is_page_of(second, "Ana")
    first.reload()
    expect(first.locator(".code")).to_have_count(0)
    follow(first, "Back to my page")
    for page in (first, second):
        expect(page.locator("main")).to_contain_text("1,311.17")


def test_manage_link_goes_to_another_device_by_qr_code(home, phone):
    first, second = phone(), phone()
    first.goto(home.manage_url + "link/")
    press(first, "Show a code")
    second.goto(scan(first))
    heading(second, "Use this device")
    press(second, "Continue")
    expect(second).to_have_url(re.compile("/manage/"))
    second.goto(home.all_bid().result_url)
    expect(second.get_by_text("Anyone with this link")).to_be_visible()
    follow(second, "Replace the link")
    heading(second, "Shared links")
    press(second, "Replace both")
    second.reload()
    new = second.get_by_label("Result link").input_value()
    for old in (home.result_url, home.join_url):
        first.goto(old)
        heading(first, "The organiser replaced this link")
    first.goto(new)
    assert len(shares(first)) == 3


def test_address_saved_before_bidding_leads_back_in(home, phone, settings, monkeypatch):
    first, second = phone(), phone()
    with mailing(settings, monkeypatch) as mailbox:
        join(first, home.join_url, "Ana")
        follow(first, "Link, email")
        first.get_by_role("textbox", name="Email").fill("ana@example.org")
        press(first, "Mail me my link")
        expect(first.get_by_role("button", name="Remove my address")).to_be_visible()
        outbox.drain(60)
        first.get_by_label("Code from our mail").fill(mailbox.messages[-1]["Subject"][-6:])
        press(first, "Confirm")
        outbox.drain(60)
        second.goto(home.join_url)
        press(second, "Ana")
        heading(second, "Ana has joined already")
        second.get_by_label("email address").fill("ana@example.org")
        press(second, "Mail me my link")
        expect(second.get_by_text("If that address was saved here")).to_be_visible()
        outbox.drain(60)
        second.goto(re.search(r"/code/\S+", mailbox.messages[-1].get_content())[0])
        press(second, "Continue")
        is_page_of(second, "Ana")
        first.reload()
        heading(first, "Your link")


def test_wrong_tap_is_undone_and_a_second_name_is_questioned(home, phone):
    page = phone()
    page.goto(home.join_url)
    heading(page, "invited")
    assert len(page.inner_text("body").replace("Skip to the content", "").split()) <= 40
    join(page, home.join_url, "Ana")
    wrong = page.url
    is_page_of(page, "Ana")
    assert len(page.inner_text(".whoami").split()) <= 6
    page.go_back()
    press(page, "Ben")
    heading(page, "Take Ben too?")
    assert [member.claimed for member in home.state.members] == [True, False, False]
    page.goto(wrong)
    follow(page, "This isn’t me")
    heading(page, "You are not Ana?")
    press(page, "Free the name Ana")
    press(page, "Ben")
    is_page_of(page, "Ben")
    home.bid("Ana")
    page.goto(wrong)
    heading(page, "This name was given back")


def test_own_link_is_replaced_and_dead_links_say_why(home, phone):
    page, old, bens = phone(), home.all_bid().url("Ana"), home.url("Ben")
    page.goto(old)
    press(page, "Yes, continue")
    explanation = page.locator("#fairness").text_content()
    follow(page, "My link")
    follow(page, "Replace my link")
    heading(page, "Replace your link?")
    press(page, "Replace my link")
    follow(page, "Back to my page")
    assert page.locator("#fairness").text_content() == explanation
    new = page.url
    page.goto(old)
    heading(page, "This link was replaced")
    page.goto(f"{home.manage_url}seats/{home.member('Ben').pk}/reset/")
    heading(page, "Reset the link of Ben?")
    press(page, "Reset the link")
    expect(page.get_by_text("The name is free.")).to_be_visible()
    page.goto(bens)
    heading(page, "The organiser reset this link")
    page.goto(home.manage_url + "delete/")
    press(page, "Delete everything")
    expect(page.get_by_text("The house is deleted")).to_be_visible()
    page.goto(new)
    heading(page, "This house was deleted")


def test_one_phone_goes_round_and_back_shows_no_bid(home, phone):
    page, anas = phone(), phone()
    page.goto(home.manage_url)
    follow(page, "Pass one phone round")
    for name, amounts in BIDS.items():
        heading(page, f"Pass the phone to {name}")
        press(page, f"I am {name}")
        is_page_of(page, name)
        page.wait_for_load_state()
        send_bid(page, amounts)
        heading(page, "Your bid is in")
        if name == "Ana":
            page.get_by_text("Take your link along").click()
            press(page, "Show a code")
            anas.goto(scan(page))
            press(anas, "Continue")
            is_page_of(anas, "Ana")
        if name == "Ben":
            follow(page, "Change my bid")
            type_bid(page, ["1234.56", "1000", "765.44"])  # a draft
            press(page, "Review my bid")
            follow(page, "End my turn")
        if name != "Ana":
            page.get_by_label("Pick a PIN").fill(PINS[name])
        press(page, "Hand over")
        expect(page).to_have_url(re.compile("/phone/$"))

    secrets = [amount[-6:] for amounts in BIDS.values() for amount in amounts] + ["234.56"]
    turns_over = 0
    while "/manage/" not in page.url:
        page.go_back()
        assert not [secret for secret in secrets if secret in page.content()]
        turns_over += "This turn is over" in page.content()
        assert "/me/" not in page.url or "This turn is over" in page.content()
    assert turns_over >= 9

    page.goto(home.join_url + "phone/")
    follow(page, "Show the split")
    heading(page, "Who gets which room")
    assert len(shares(page)) == 3
    for name in ("Ben", "Chloe"):
        press(page, f"I am {name}")
        heading(page, f"Are you {name}?")
        page.get_by_label("Your PIN").fill(PINS[name])
        press(page, "Continue")
        press(page, "I agree")
        press(page, "Hand over")
        heading(page, "Who gets which room")
    while "/pin/" not in page.url:
        assert page.go_back()
    expect(page.get_by_label("Your PIN")).to_have_value("")
    anas.reload()
    expect(anas.locator("#fairness")).to_contain_text("1,311.17")
    press(anas, "I agree")
    expect(anas.get_by_text("Everyone has agreed.")).to_be_visible()

    bens = phone()
    bens.goto(home.join_url)
    press(bens, "Ben")
    assert not [secret for secret in secrets if secret in bens.content()]
    bens.get_by_label("Your PIN").fill(PINS["Ben"])
    press(bens, "Continue")
    follow(bens, "Why this rent, or propose another")
    expect(bens.locator("main")).to_contain_text("1,147.31")
