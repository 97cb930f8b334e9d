"""The pages about a result, as a phone shows them: few words, few screens, and Back that works."""

import pytest
from playwright.sync_api import expect

from rentsplit.houses.rounds.going_ahead import agree_to_go_ahead
from rentsplit.houses.timeline import agreements
from tests.browser import play
from tests.browser.checks import check_page
from tests.cast import BIDS, ROOMS, Home, propose_new_rent

pytestmark = pytest.mark.django_db(transaction=True)
SMALL = {"width": 360, "height": 640}
NARROW = {"width": 320, "height": 640}


def own_page(phone, home, name, viewport=SMALL):
    page = phone(viewport=viewport)
    page.goto(home.url(name))
    play.press(page, "Yes, continue")
    expect(page.get_by_role("heading", name="Are you")).to_have_count(0)
    page.wait_for_load_state()
    return page


def words(page):
    return len([word for word in page.locator("body").inner_text().split() if any(map(str.isalnum, word))])


def screens(page):
    return page.evaluate("document.documentElement.scrollHeight") / SMALL["height"]


def agree(page):
    play.press(page, "I agree")
    expect(page.get_by_role("button", name="I agree")).to_have_count(0)
    page.wait_for_load_state()


def test_the_home_page_and_ones_own_result_take_few_words(phone):
    page = phone()
    page.goto("/")
    counts = [words(page)]
    assert counts[0] <= 80
    home = Home(name="Elm Street", rooms=ROOMS[:2], people=["Ana", "Ben"])
    home.all_bid({"Ana": ["1700", "1300"], "Ben": ["1500", "1500"]})
    for name in ("Ana", "Ben"):
        page = own_page(phone, home, name)
        counts.append(words(page))
        agree(page)
        counts.append(words(page))
    print("Words:", counts)
    assert max(counts[1:]) <= 85
    expect(page.get_by_text("Everyone has agreed.")).to_be_visible()


@pytest.mark.parametrize("people", [4, 14, 100])
def test_ones_own_result_fits_three_screens_with_the_longest_names(phone, people):
    def named(kind, count):
        return [f"{kind} {'with a very long name ' * 4}"[:76] + f" {number:03}" for number in range(count)]

    names, extras = named("Person", people), named("Extra", 12)
    home = Home(
        name=names[0], people=names, rooms=named("Room", people), extras=extras, free_bids=True, common_rent=600
    )
    for seat, name in enumerate(names):
        amounts = [str((seat * room) % 97 + 500 * (seat == room)) for room in range(people)]
        home.bid(name, amounts, extra_bids=[str(20 * (seat == extra % 3) + seat % 7) for extra in range(12)])
    agreements.agree(home.member(names[1]))
    page = own_page(phone, home, names[0])
    expect(page.locator("#nearest li")).to_have_count(2)
    heights = [screens(page)]
    propose_new_rent(home.state, 330000)
    page.reload()
    expect(page.locator("#proposal")).to_be_visible()
    heights.append(screens(page))
    print("Screens:", heights)
    assert max(heights) <= 3


@pytest.mark.parametrize(("people", "note"), [(2, 119), (5, 0), (6, 200)])
def test_ones_own_result_fits_three_screens_while_a_room_is_to_be_picked(phone, people, note):
    names = [f"{'Somebody with a very long name ' * 3}"[:78] + f" {number}" for number in range(people)]
    rooms = [{"name": name, "note": ("It faces the street. " * 10)[:note]} for name in names]
    home = Home(name=names[0], people=names, rooms=rooms)
    for name in names[1:]:
        home.bid(name, [str(3000 // people)] * people)
    for name in names[1:]:
        agree_to_go_ahead(home.member(name), [home.member(names[0]).pk])
    pages = [own_page(phone, home, name) for name in names[:2]]
    expect(pages[0].get_by_role("button", name="Take this room")).to_be_visible()
    heights = [screens(page) for page in pages]
    propose_new_rent(home.state, 330000)
    for page in pages:
        page.reload()
        heights.append(screens(page))
    print("Screens:", heights)
    assert max(heights) <= 3


def test_the_history_keeps_earlier_splits_folded(phone):
    home = Home().all_bid()
    for rent in (310000, 320000):
        propose_new_rent(home.state, rent)
        home.all_accept()
    propose_new_rent(home.state, 330000)
    page = own_page(phone, home, "Ana")
    page.goto(home.url("Ana") + "history/")
    expect(page.locator(".earlier .shares")).to_have_count(1)
    expect(page.locator(".earlier .shares").locator("visible=true")).to_have_count(0)


def test_rupiah_and_long_room_names_fit_320_pixels_and_stay_apart(phone):
    rooms = [f"Large double bedroom at the {where} of the second floor" for where in ("front", "back", "side")]
    home = Home(currency="IDR", rent="285000000", common_rent="30000000", rooms=rooms, free_bids=True)
    home.all_bid({name: [amount.replace(".", "") + "000" for amount in bids] for name, bids in BIDS.items()})
    page = own_page(phone, home, "Ana", NARROW)

    def check(url=None):
        if url:
            page.goto(url)
        page.wait_for_load_state()
        page.evaluate("document.querySelectorAll('main details').forEach((details) => (details.open = true))")
        check_page(page)

    for url in (None, home.result_url, home.result_url + "agreement/", home.url("Ana") + "adjust/"):
        check(url)
    shown = page.get_by_label("Room").first.locator("option").all_inner_texts()
    assert [
        where in label and len(label) <= 24 for where, label in zip(("front", "back", "side"), shown, strict=True)
    ] == [True] * 3
    with page.expect_navigation():
        play.press(page, "See what it means for me")
    check()
    page.goto(home.manage_url + "changes/rent/")
    page.locator("#f-rent").fill("+3000000")
    for button in ("Go on", "Propose it"):
        with page.expect_navigation():
            play.press(page, button)
        check()
    check(home.url("Ana"))


def test_back_and_reload_work_after_every_form(phone):
    home = Home().all_bid()
    page = own_page(phone, home, "Ana")
    agree(page)
    page.reload()
    page.get_by_role("link", name="Propose a change").click()
    page.get_by_label("Pays").first.fill("1200")
    play.press(page, "See what it means for me")
    expect(page.get_by_role("alert")).to_contain_text("Add $2.69 somewhere")
    page.reload()
    expect(page.get_by_label("Pays").first).to_have_value("1200")
    page.get_by_label("Pays").last.fill("799.06")
    play.press(page, "See what it means for me")
    expect(page.get_by_role("heading", name="Review your proposal")).to_be_visible()
    page.reload()
    page.go_back()
    expect(page.get_by_label("Pays").last).to_have_value("799.06")

    page.goto(home.manage_url + "changes/rent/")
    page.locator("#f-rent").fill("+150")
    play.press(page, "Go on")
    expect(page.get_by_text("The total is $3,150.")).to_be_visible()
    page.reload()
    page.go_back()
    expect(page.locator("#f-rent")).to_have_value("+150")
    page.go_forward()
    play.press(page, "Propose it")
    expect(page.get_by_text("0 of 3 have said yes")).to_be_visible()
    page.go_back()
    expect(page.get_by_text("Another proposal is open").first).to_be_visible()


def test_a_declined_closest_split_is_one_tap_away(phone):
    page = own_page(phone, Home().all_bid(budget="950"), "Ana")
    play.press(page, "Decline")
    expect(page.get_by_role("link", name="Propose amounts")).to_be_visible()
    play.press(page, "Bring back the closest split")
    expect(page.get_by_role("button", name="Accept")).to_be_visible()
    expect(page.get_by_text("the others may work out your budget")).to_be_visible()
