"""Four friends go from three flats, through losing their favourite, to an agreed split."""

import re

from playwright.sync_api import expect

from .checks import check_page
from .play import press

FLATS = {
    "Elm Street": ("3200", "4"),
    "Oak Lane": ("3000", "Attic 18 m², Garden 14 m², Corner 12 m², Box 8 m²"),
    "Ash Court": ("2800", "4"),
}
# What each would pay for an average room in each flat. None is "not there".
VALUES = {"Ana": (900, 850, 700), "Ben": (880, 700, 760), "Cy": (850, 790, 690), "Di": (840, 770, 700)}


def flat(page, name):
    return page.get_by_role("group", name=name)


def answer(page, name):
    for title, value in zip(FLATS, VALUES[name], strict=True):
        flat(page, title).get_by_label("What would you pay").fill(str(value))
    if name == "Cy":
        flat(page, "Oak Lane").get_by_text("Price its rooms").click()
        flat(page, "Oak Lane").get_by_label("Garden").fill("900")
        page.get_by_text("I have a budget").click()
        page.get_by_label("The most that I can pay").fill("950")
        check_page(page)
    press(page, "Send my answers")


def test_four_friends_lose_their_favourite_and_agree_on_the_next(phone):
    pages = {name: phone() for name in VALUES}
    ana = pages["Ana"]
    ana.goto("/")
    ana.get_by_role("link", name="We’re still looking").click()
    press(ana, "Add a person")
    press(ana, "Add a flat")
    for label, name in zip(("Your name", "Person 2", "Person 3", "Person 4"), VALUES, strict=True):
        ana.get_by_role("textbox", name=label).fill(name)
    for number, (name, (rent, rooms)) in enumerate(FLATS.items(), 1):
        for label, text in (("What you call it", name), ("Total rent", rent), ("Bedrooms", rooms)):
            flat(ana, f"Flat {number}").get_by_label(label).fill(text)
    check_page(ana)
    press(ana, "Start the shortlist")
    answer(ana, "Ana")
    expect(ana.get_by_text("Waiting for Ben, Cy")).to_be_visible()

    join_url = ana.get_by_label("Join link").input_value()
    for name, page in list(pages.items())[1:]:
        page.goto(join_url)
        press(page, name)
        answer(page, name)
    expect(ana.get_by_role("heading", level=1)).to_contain_text("Elm Street")  # her page keeps itself up to date

    press(pages["Di"], "It’s gone")
    expect(ana.get_by_role("heading", level=1)).to_contain_text("Oak Lane")
    expect(pages["Ben"].locator("#evening-out")).to_contain_text("less here, because another flat")
    expect(pages["Cy"].locator(".big")).to_contain_text("You would have Garden")
    shown = {name: re.search(r"\$[\d,.]*\d", page.locator(".big").inner_text())[0] for name, page in pages.items()}
    assert sum(float(rent[1:].replace(",", "")) for rent in shown.values()) == 3000

    check_page(ana)
    ana.get_by_role("link", name="We got it").first.click()
    press(ana, "Yes, we got it")
    for name, page in pages.items():
        expect(page.get_by_role("button", name="I agree")).to_be_visible()
        page.reload()
        expect(page.get_by_role("main")).to_contain_text(shown[name])
        press(page, "I agree")
    expect(page.get_by_role("main")).to_contain_text("Everyone has agreed")
