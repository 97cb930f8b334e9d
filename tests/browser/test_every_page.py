"""Every page of a crowded house, on a narrow phone: accessible, no sideways scrolling, and light."""

import re
from datetime import date

import pytest
from playwright.sync_api import expect

from rentsplit.houses.models import Round
from rentsplit.houses.rounds.bidding import set_bid_open
from rentsplit.houses.timeline.changes import make_change
from tests.browser import play
from tests.browser.checks import MOST_BYTES, bytes_of_first_visit, check_page
from tests.cast import Home

pytestmark = pytest.mark.django_db(transaction=True)

PEOPLE = [f"Wolfeschlegelsteinhausenbergerdorfflin{number:02}" for number in range(12)]
ROOMS = [f"WOHNZIMMERMITBALKONUNDAUSSICHTAUFDENSE{number:02}" for number in range(12)]
# All but the header's menu, which covers the page while it is open.
UNFOLD = "document.querySelectorAll('details:not(.whoami)').forEach((details) => (details.open = true))"


def crowded(**more):
    return Home(
        name=ROOMS[0],
        rent="123456.78",
        common_rent="12000",
        rooms=[{"name": name, "note": PEOPLE[0] * 2} for name in ROOMS],
        people=[{"name": PEOPLE[0], "heads": 2}, *PEOPLE[1:]],
        extras=[{"name": PEOPLE[1], "chore": True}],
        free_bids=True,
        **more,
    )


def bid(home, names, **more):
    for name in names:
        seat = PEOPLE.index(name)
        amounts = [str(9000 + (seat * 7 + room * 5) % 12 * 130 + room * seat) for room in range(12)]
        home.bid(name, amounts, extra_bids=[str(-10 - seat)], **more)


class Tour:
    def __init__(self, page):
        self.page = page

    def check(self, heading):
        expect(self.page.get_by_role("heading", name=heading).first).to_be_visible()
        self.page.wait_for_load_state()
        self.page.evaluate(UNFOLD)
        check_page(self.page)
        size = bytes_of_first_visit(self.page)
        print(f"{size / 1000:.0f} kB: {self.page.title()}")
        assert size < MOST_BYTES
        self.page.emulate_media(color_scheme="dark")
        check_page(self.page, runOnly=["color-contrast", "link-in-text-block"])
        self.page.emulate_media(color_scheme="light")

    def visit(self, url, heading):
        self.page.goto(url)
        self.check(heading)

    def press(self, button, heading):
        with self.page.expect_navigation():
            play.press(self.page, button)
        self.check(heading)


@pytest.fixture
def tour(phone, settings):
    settings.MAIL_ENABLED = True
    return Tour(phone())


def test_the_pages_up_to_the_last_bid(tour):
    home = crowded()
    tour.visit("/new/", "Start a house")
    tour.press("Create and get the links", "Start a house")
    tour.visit("/new/?kind=things", "Share things out")
    tour.visit("/new/together/", "We already live together")
    tour.visit("/how-it-works/", "How it works")
    tour.visit("/no-such-page/", "This link leads nowhere")
    tour.visit(home.manage_url, "Which one is you?")
    tour.visit(home.manage_url + "settings/", "Settings")
    tour.visit(home.manage_url + "edit/", "Edit the house")
    tour.visit(home.result_url + "agreement/", "cannot be done just now")
    tour.visit(home.join_url, "Which one is you?")
    tour.press(PEOPLE[0], "What is each room worth")
    tour.press("Guide me", "At these rents")
    tour.press("Back to the sliders", "What is each room worth")
    tour.press("Review my bid", "Review your bid")
    tour.press("Send my bid", "Your bid is in")
    tour.page.locator(".whoami > summary").click()
    check_page(tour.page)
    tour.visit(home.result_url, "Waiting for bids")
    tour.visit("/", "Your houses")


def test_the_pages_after_the_result(tour):
    home = crowded()
    bid(home, PEOPLE)
    own = home.url(PEOPLE[0])
    tour.visit(own, "Are you")
    tour.press("Yes, continue", "You get")
    tour.visit(own + "adjust/", "Propose a change")
    rooms = tour.page.get_by_label("Room", exact=True)
    rooms.first.select_option(rooms.last.input_value())
    tour.press("See what it means for me", "Review your proposal")
    tour.visit(own + "books/", "Open books")
    for name in PEOPLE[1:]:
        set_bid_open(home.member(name), True)
    tour.press("Open my bid", "Open books")
    expect(tour.page.get_by_text("Everyone has opened their bid")).to_be_visible()
    for page, heading in (("round/", "new round"), ("delete/", "Delete"), ("changes/rent/", "The rent changes")):
        tour.visit(home.manage_url + page, heading)
    tour.page.get_by_label("New rent").fill("130000")
    tour.press("Go on", "Is this right?")
    tour.press("Propose it", "Under way")
    tour.visit(f"{home.manage_url}seats/{home.member(PEOPLE[1]).pk}/reset/", "Reset the link")
    tour.visit(own + "proposal/", "Proposal: a new total")
    tour.page.goto("about:blank")
    home.all_accept()
    tour.visit(home.result_url, "Who gets which room")
    tour.visit(home.result_url + "agreement/", "Agreement")


def test_the_pages_of_a_running_house(tour):
    home = crowded(first_day="2026-01-01", deposit="234567.89", bills=[{"name": ROOMS[1], "amount": "1234.56"}])
    bid(home, PEOPLE)
    make_change(home.house, {"kind": "leave", "person": PEOPLE[2], "last_day": date(2026, 2, 10)})
    for page, heading in (
        ("changes/bill/", "A bill"),
        ("changes/arrive/", "Someone arrives"),
        ("changes/away/?do=review", "Days away"),
        ("changes/rent/?do=review&rent=3%25&first_day=2026-03-01", "Is this right?"),
        ("terms/", "Dates and deposit"),
        ("statement/?day=2026-02-01", "Who owes what"),
        ("timeline/", "Who lived where"),
        ("deposit/", "Deposit"),
        ("deposit/edit/", "Deposit"),
    ):
        tour.visit(home.manage_url + page, heading)
    own = home.url(PEOPLE[0])
    tour.page.goto(own)
    tour.press("Yes, continue", "Yours")
    for page, heading in (
        ("house/", "Rent and bills"),
        ("history/", "History"),
        ("money/", "Money"),
        ("money/expense/", "Add an expense"),
        ("money/settle/", "Settle up"),
    ):
        tour.visit(own + page, heading)


def test_the_pages_when_nothing_fits_or_solving_fails(tour):
    home = crowded()
    bid(home, PEOPLE, budget="9000")
    tour.visit(home.result_url, "No split was found")
    tour.page.goto(home.url(PEOPLE[0]))
    tour.press("Yes, continue", "the closest split")
    tour.page.goto("about:blank")
    Round.objects.update(status="failed")
    tour.visit(home.result_url, "We could not work out the result")


def test_the_open_books_of_three_people_fit_a_phone_whole(phone):
    home = Home(rent="2400").all_bid({"Ana": [950, 850, 600], "Ben": [1000, 750, 650], "Chloe": [850, 800, 750]})
    for name in ("Ana", "Ben", "Chloe"):
        set_bid_open(home.member(name), True)
    page = phone()
    page.goto(home.url("Ana"))
    play.press(page, "Yes, continue")
    page.get_by_text("The figures").click()
    page.get_by_role("link", name="Open books").click()
    expect(page.locator("#opinions .matrix")).to_be_visible()
    page.wait_for_load_state()
    hidden = page.locator(".scroll:has(.matrix)").evaluate_all("all => all.map(e => e.scrollWidth - e.clientWidth)")
    assert set(hidden) == {0}
    check_page(page)


def test_how_it_works_is_one_screen_and_the_first_example_is_short(phone):
    page = phone()
    page.goto("/how-it-works/")
    expect(page.get_by_role("link", name="For the curious")).to_be_in_viewport(ratio=1)
    page.goto("/calculator/?example=three-rooms")
    height = page.evaluate("document.body.scrollHeight")
    print(f"The first example: {height} px")
    assert height < 3500


@pytest.mark.parametrize("people", [3, 8, 12])
def test_the_agreement_prints_on_one_page_with_a_line_for_every_head(phone, people):
    names = PEOPLE[:people]
    home = Home(rooms=ROOMS[:people], people=[{"name": names[0], "heads": 2}, *names[1:]], free_bids=True)
    home.all_bid({name: [str(room * seat) for room in range(people)] for seat, name in enumerate(names)})
    page = phone()
    page.goto(home.result_url + "agreement/")
    expect(page.locator(".signatures li")).to_have_count(people + 1)
    for paper in ("A4", "Letter"):
        assert len(re.findall(rb"/Type\s*/Page\b", page.pdf(format=paper))) == 1
