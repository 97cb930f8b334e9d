"""The working behind the open books, on a phone."""

from playwright.sync_api import expect

from rentsplit.houses.rounds.bidding import set_bid_open
from tests.browser import play
from tests.browser.checks import check_page
from tests.cast import Home


def test_the_working_is_folded_and_fits_a_phone_when_opened(phone):
    home = Home(rent="2400").all_bid({"Ana": [950, 850, 600], "Ben": [1000, 750, 650], "Chloe": [920, 760, 720]})
    for name in ("Ana", "Ben", "Chloe"):
        set_bid_open(home.member(name), True)
    page = phone()
    page.goto(home.url("Ana"))
    play.press(page, "Yes, continue")
    page.get_by_text("The figures", exact=True).click()
    page.get_by_role("link", name="Open books").click()
    expect(page.locator("#lies summary")).to_be_visible()
    for part in ("#assessments", "#linking", "#discounts", "#lies"):
        expect(page.locator(f"{part} h3").first).to_be_hidden()
    for summary in page.locator(".book summary").all():
        summary.click()
    expect(page.locator("#linking")).to_contain_text("The best case for Ben")
    expect(page.locator("#discounts")).to_contain_text("The average of the best cases")
    expect(page.locator("#lies")).to_contain_text("These bids would have got")
    hidden = page.locator("#steps .scroll").evaluate_all("all => all.map(e => e.scrollWidth - e.clientWidth)")
    assert set(hidden) == {0}
    check_page(page)
