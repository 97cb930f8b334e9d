"""Houses played from set-up to result, each housemate on a phone of their own."""

import pytest
from playwright.sync_api import expect

from tests.browser import play
from tests.browser.checks import check_page, shows
from tests.cast import BIDS, ROOMS, Home

pytestmark = pytest.mark.django_db(transaction=True)


def own_page(phone, home, name, **options):
    page = phone(**options)
    page.goto(home.url(name))
    play.press(page, "Yes, continue")
    expect(page.locator(".whoami")).to_be_visible()
    page.wait_for_load_state()
    return page


def test_four_housemates_split_their_rent(phone):
    bids = {"Ana": [50, 20, 10, 20], "Ben": [60, 40, 15, 10], "Chloe": [0, 40, 25, 35], "Dev": [50, 35, 10, 30]}
    rooms = ["Attic", "Garden room", "Box room", "Study"]
    pages = {name: phone() for name in bids}
    organiser = pages["Ana"]
    play.begin_house(organiser, "100.00", rooms, bids)
    organiser.get_by_text("Another rule, or limits").click()
    organiser.get_by_label("Take bids as typed").check()
    links = play.create(organiser)
    for name, page in pages.items():
        play.join(page, links["join"], name)
        play.type_bid(page, bids[name])
        play.press(page, "Review my bid")
        expect(page.get_by_role("heading", name="Review your bid")).to_be_visible()
        expect(page.get_by_text("Your bid closes the round")).to_have_count(int(name == "Dev"))
        play.press(page, "Send my bid")
        expect(page.get_by_role("heading", name="Review your bid")).to_have_count(0)
        if name == "Ben":
            expect(organiser.locator("#people")).to_contain_text("2 of 4 have bid")

    expected = list(zip(bids, rooms, ["$45", "$25", "$10", "$20"], strict=True))
    for page in pages.values():  # the three who were waiting did nothing
        assert play.shares(page) == expected
    stranger = phone()
    stranger.goto(links["result"])
    assert play.shares(stranger) == expected
    expect(stranger.locator("tfoot")).to_contain_text("$100")


def test_a_couple_and_two_singles_share_a_house_with_a_parking_space(phone):
    organiser = phone()
    play.begin_house(organiser, "2400", ROOMS, ["Ana and Ben", "Chloe", "Dev"])
    expect(organiser.get_by_label("How many").first).to_be_hidden()
    organiser.get_by_text("Couples, incomes").click()
    organiser.get_by_label("A couple or family bids as one").check()
    organiser.get_by_label("There are extras or chores").check()
    organiser.get_by_label("How many").first.fill("2")
    play.press(organiser, "A quarter")
    expect(organiser.get_by_text("Read as $600: about $150 a person.")).to_be_visible()
    play.fill_rows(organiser, "Extra", ["Parking"], "Add an extra")
    check_page(organiser)
    links = play.create(organiser)

    bids = {"Ana and Ben": [800, 550, 400, 50], "Chloe": [600, 650, 450, 100], "Dev": [650, 600, 550, 0]}
    for name, amounts in bids.items():
        page = phone()
        play.join(page, links["join"], name)
        play.send_bid(page, amounts)
    # The winning bids come to 2,100 for 1,800, so each pays 100 less than they bid, and 150 a head on top.
    assert play.shares(page) == [
        ("Ana and Ben", "Attic", "$1,000"),
        ("Chloe", "Garden room + Parking", "$800"),
        ("Dev", "Box room", "$600"),
    ]
    expect(page.locator(".split")).to_contain_text("Common part $300")


def test_a_house_works_with_javascript_off(phone):
    ana, ben = phone(java_script_enabled=False), phone(java_script_enabled=False)
    play.begin_house(ana, "1.000,00", [*ROOMS, "Shed"], ["Ana", "Ben"])
    for number in (4, 3):
        play.press(ana, f"Remove Room {number}")
        expect(ana.get_by_role("textbox", name=f"Room {number}")).to_have_count(0)
    links = play.create(ana)
    play.join(ana, links["join"], "Ana")
    expect(ana.get_by_role("slider")).to_have_count(0)
    play.send_bid(ana, ["300", "100"])
    expect(ana.get_by_role("link", name="Check again")).to_be_visible()
    play.join(ben, links["join"], "Ben")
    play.send_bid(ben)
    assert play.shares(ben) == [("Ana", "Attic", "$550"), ("Ben", "Garden room", "$450")]
    ben.goto(links["result"])
    ben.get_by_text("As text or a file").click()
    ben.get_by_text("As a message for the group chat").click()
    assert "Ana: Attic, pays $550" in ben.get_by_label("The message").input_value()


@pytest.mark.parametrize(
    ("locale", "moved"),
    [("en-US", ["1300", "850", "850"]), ("de-DE", ["1300", "850", "850"])],
)
def test_raising_one_room_lowers_the_others(phone, locale, moved):
    page = phone(locale=locale)
    play.join(page, Home().join_url, "Ana")
    slider = page.get_by_role("slider", name="Attic")
    slider.fill("1295")
    slider.press("ArrowRight")
    shows(page, moved)
    expect(page.get_by_role("slider", name="Box room")).to_have_value("850")
    play.press(page, "Review my bid")
    expect(page.get_by_text("will pay at most")).to_be_visible()
    expect(page.get_by_text("You typed")).to_have_count(0)


def test_three_decimal_amounts_from_the_sliders_are_read_as_meant(phone):
    page = phone()
    play.join(page, Home(currency="KWD", rent="1000").join_url, "Ana")
    page.get_by_role("slider", name="Attic").fill("401")
    play.press(page, "Review my bid")
    expect(page.locator(".card .rows")).to_contain_text("299.500")


def test_typing_never_changes_what_was_typed_before(phone):
    page = phone()
    play.join(page, Home().join_url, "Ana")
    page.get_by_role("textbox", name="Attic").click()
    page.keyboard.type("1400")
    page.get_by_role("textbox", name="Garden room").fill("900")
    shows(page, ["1400", "900", "700"])
    page.get_by_role("textbox", name="Box room").fill("400")
    shows(page, ["1400", "900", "400"])
    expect(page.get_by_text("Each room will be raised by $100")).to_be_visible()


def test_rows_come_and_go_in_place_and_amounts_are_read_back(phone):
    page = phone()
    play.begin_house(page, "1.200", [*ROOMS, "Shed"], BIDS)
    expect(page.get_by_text("Read as $1,200.")).to_be_visible()
    page.evaluate("window.stayed = true")
    play.press(page, "Remove Room 1")
    expect(page.get_by_role("textbox", name="Room 3")).to_have_value("Shed")
    page.get_by_label("Total rent").fill("12,3456")
    expect(page.locator("#f-rent-said .error")).to_contain_text("12,3456")
    assert page.evaluate("window.stayed")
    page.get_by_label("Total rent").fill("900")
    play.press(page, "Create and get the links")
    expect(page.get_by_text("Your house is ready")).to_be_visible()
    expect(page.get_by_text("Attic")).to_have_count(0)


def test_the_guide_finds_a_bid_from_choices_alone(phone):
    page, worth = phone(), [1240, 1010, 750]
    play.join(page, Home().join_url, "Ana")
    play.press(page, "Guide me")
    for question in range(1, 16):
        asked = page.get_by_text(f"Question {question}", exact=True)
        expect(asked.or_(page.get_by_role("heading", name="Review your bid"))).to_be_visible()
        page.wait_for_load_state()
        rents = [float(text.strip("$").replace(",", "")) for text in page.locator(".amount").all_inner_texts()]
        if not asked.count():
            break
        gains = [value - rent for value, rent in zip(worth, rents, strict=True)]
        page.locator(".choices button").nth(gains.index(max(gains))).click()
    expect(page.get_by_role("button", name="Send my bid")).to_be_visible()
    assert rents == pytest.approx(worth, abs=30)


def test_a_swap_is_proposed_weighed_in_private_and_accepted(phone):
    home = Home().all_bid()
    ana, ben, chloe = (own_page(phone, home, name) for name in BIDS)
    ana.get_by_role("link", name="Propose a change").click()
    expect(ana.get_by_text("The total holds.")).to_be_visible()
    ana.get_by_label("Room").first.select_option(label="Garden room")
    ana.get_by_label("Pays").first.fill("990.94")
    expect(ana.get_by_text("$10 is missing")).to_be_visible()
    ana.get_by_label("Pays").last.fill("806.37")
    play.press(ana, "See what it means for me")
    play.press(ana, "Propose it")
    expect(ana.get_by_text("1 of 3 has said yes")).to_be_visible()
    for page, verdict in ((ben, "you would rather have Garden room"), (chloe, "you would not swap")):
        page.reload()
        expect(page.locator("#proposal")).to_contain_text(verdict)
        play.press(page, "Accept")
        expect(page.get_by_role("button", name="Accept")).to_have_count(0)
    expect(ana.get_by_text("Everyone has agreed.")).to_be_visible()
    ana.get_by_role("link", name="Why this rent, or propose another").click()
    expect(ana.get_by_text("Adjusted by hand as Ana proposed")).to_be_attached()
    assert play.shares(ana)[:2] == [("Ana", "Garden room", "$990.94"), ("Ben", "Attic", "$1,202.69")]


def test_links_and_the_result_are_copied_for_the_chat(phone):
    home = Home(name="Elm Street")
    page = phone(permissions=["clipboard-read", "clipboard-write"])

    def copied(button, done="Copied"):
        play.press(page, button)
        expect(page.get_by_role("button", name=done, exact=True)).to_be_visible()
        return page.evaluate("navigator.clipboard.readText()")

    page.goto(home.join_url)
    page.get_by_text("Invite", exact=True).click()
    assert copied("Copy link").endswith(home.join_url)
    assert copied("Share", "Copied for the chat").startswith("Pick your name")
    page.goto(home.all_bid().result_url)
    page.get_by_text("As text or a file").click()
    lines = copied("Copy as a message").splitlines()
    assert lines[:2] == ["Elm Street", "• Ana: Attic, pays $1,202.69"]
    assert lines[-1].endswith(home.result_url)
