"""A house that never bid asks whether its rents are fair."""

from playwright.sync_api import expect

from tests.check_up.test_check_up import CONTENT, ENVIOUS, living_together

from .checks import check_page, shows
from .play import press, send_bid


def test_a_check_up_suggests_a_change_and_a_second_one_says_yes(phone):
    flat = living_together(first_day="2020-03-01")
    organiser, ben = phone(), phone()
    ben.goto(flat.url("Ben"))
    ben.locator("main button.primary").click()

    def check_up(bids):
        organiser.goto(flat.manage_url)
        organiser.get_by_role("link", name="Are our rents fair?").click()
        check_page(organiser)
        press(organiser, "Start the check-up")
        expect(organiser.get_by_text("The check-up has begun")).to_be_visible()
        flat.all_bid({name: bids[name] for name in ("Ana", "Cy")})
        ben.goto(flat.url("Ben"))
        check_page(ben)
        ben.get_by_role("link", name="What is each room worth to you?").click()

    check_up(ENVIOUS)
    shows(ben, ["800", "720", "580"])
    check_page(ben)
    send_bid(ben, ENVIOUS["Ben"])
    ben.get_by_role("link", name="The check-up suggests other rents").click()
    expect(ben.locator("#proposal")).to_contain_text("$696.67")
    check_page(ben)
    press(ben, "Decline")
    expect(ben.locator("#declined")).to_contain_text("the rents stay as they are")

    check_up(CONTENT)
    send_bid(ben, CONTENT["Ben"])
    expect(ben.get_by_role("heading", name="Yes, your rents are fair")).to_be_visible()
    check_page(ben)
