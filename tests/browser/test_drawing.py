"""The drawn house, as a phone shows it."""

import pytest
from playwright.sync_api import expect

from rentsplit.infra.languages import NAMES
from tests.browser.checks import check_page
from tests.cast import Home

pytestmark = pytest.mark.django_db(transaction=True)
CUT_OFF = "beds => beds.filter((bed) => bed.scrollWidth > bed.clientWidth || bed.scrollHeight > bed.clientHeight)"


@pytest.mark.parametrize("people", [2, 14])
def test_the_house_holds_everyone_in_arabic_in_the_dark_on_paper_and_as_a_picture(phone, settings, people):
    settings.LANGUAGES = list(NAMES.items())
    names = [f"عبد الرحمن {number}" for number in range(people)]
    home = Home(currency="AED", rent="123456.78", people=names, rooms=names, free_bids=True)
    home.all_bid({name: [100] * people for name in names})
    page = phone(locale="ar-AE", color_scheme="dark")
    page.goto(home.result_url)
    check_page(page)
    expect(page.get_by_role("rowheader", name="عبد الرحمن")).to_have_count(people)
    before_last, last = (bed.bounding_box() for bed in page.locator(".bed").all()[-2:])
    assert last["x"] < before_last["x"]
    with page.expect_download() as saved:
        page.locator("[data-picture]").click()
    assert saved.value.path().read_bytes().startswith(b"\x89PNG")
    for media in ("screen", "print"):
        page.emulate_media(media=media)
        expect(page.locator(".bed:visible")).to_have_count(people)
        assert page.locator(".bed").evaluate_all(CUT_OFF) == []
    expect(page.locator("body")).to_have_css("background-color", "rgb(255, 255, 255)")


def test_the_front_pages_slider_moves_people_and_rents(phone):
    page = phone(locale="en-GB")
    page.goto("/")
    attic = page.locator(".bed").first
    expect(attic).to_have_text("Attic You £910")
    page.get_by_role("slider").press("Home")
    expect(attic).to_have_text("Attic Ana £840")
