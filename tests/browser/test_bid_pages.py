"""The bid sent is the bid meant: each story with and, where it makes sense, without JavaScript."""

import pytest
from playwright.sync_api import expect

from rentsplit.houses.rounds.bids import own_bid
from rentsplit.houses.rounds.lifecycle import open_new_round
from tests.cast import ROOMS, Home
from tests.web.reader import as_member

from . import play
from .checks import check_page, shows

TWO = {"rent": "1000", "rooms": ROOMS[:2], "people": ["Ana", "Ben"]}
both_ways = pytest.mark.parametrize("scripts", [True, False], ids=["scripts", "plain"])


@pytest.fixture
def bidder(phone):
    def open_form(scripts=True, home=None, options=None, **house):
        page = phone(java_script_enabled=scripts, **options or {})
        page.home = home or Home(**{"rent": "2850"} | house)
        page.goto(page.home.url("Ana"))
        return page

    return open_form


def sent(page):
    expect(page.locator("#bid, .card.lit .rows")).to_have_count(0)
    return own_bid(page.home.state, page.home.member("Ana"))


def sees(page, text):
    expect(page.get_by_text(text).first).to_be_visible()


def review(page):
    play.press(page, "Review my bid")
    sees(page, "Review your bid")


def type_keys(page, room, text):
    page.get_by_role("textbox", name=room).click()
    page.keyboard.type(text)


def test_one_step_of_a_slider_moves_typed_amounts_by_that_step_only(bidder):
    page = bidder()
    for room, text in zip(ROOMS, ("900", "1200", "750"), strict=True):
        type_keys(page, room, text)
    page.get_by_role("slider", name="Garden room").press("ArrowRight")
    shows(page, ["899.50", "1201", "749.50"])
    play.type_bid(page, ["900", "1200", "1190"])  # off the total
    page.get_by_role("slider", name="Garden room").press("ArrowLeft")
    shows(page, ["900.50", "1199", "1,190.50"])


@pytest.mark.parametrize(
    ("currency", "text", "meant"),
    [("EUR", "1.234,50", 123450), ("USD", "$1,200", 120000), ("USD", "１２００", 120000), ("JPY", "1,200", 1200)],
)
def test_any_notation_gives_the_same_bid_on_an_american_and_a_german_phone(bidder, currency, text, meant):
    for locale in ("en-US", "de-DE")[: 1 if text == "$1,200" else 2]:
        page = bidder(currency=currency, options={"locale": locale})
        type_keys(page, "Attic", text)
        review(page)
        expect(page.get_by_text("You typed")).to_have_count(0)
        play.press(page, "Send my bid")
        rest = (page.home.state.setup.rent - meant) // 2
        assert sent(page).rooms == (meant, rest, rest)


def test_the_sliders_group_yen(bidder):
    page = bidder(currency="JPY", rent="255000")
    page.get_by_role("slider", name="Attic").fill("95000")
    shows(page, ["95,000", "80,000", "80,000"])


@pytest.mark.parametrize(
    ("currency", "rent", "typed", "rest"),
    [
        ("JPY", "185000", ["7万", "65,000円"], "50,000"),
        ("INR", "60000", ["25k", "Rs 20000"], "15000"),
        ("EUR", "2100", ["800,-", "700+50"], "550"),
    ],
)
def test_the_last_room_follows_every_spelling_that_the_server_reads(bidder, currency, rent, typed, rest):
    page = bidder(currency=currency, rent=rent)
    for room, text in zip(ROOMS, typed, strict=False):
        type_keys(page, room, text)
    review(page)  # at once, while an answer may be on its way
    expect(page.get_by_text("You typed")).to_have_count(0)
    page.go_back()
    shows(page, [*typed, rest])


def test_moved_prices_keep_indian_grouping_and_a_negative_one_gets_a_keyboard_with_a_minus(bidder):
    page = bidder(currency="INR", rent="600000", options={"locale": "en-IN"})
    page.get_by_role("slider", name="Attic").fill("300000")
    shows(page, ["3,00,000", "1,50,000", "1,50,000"])
    type_keys(page, "Attic", "9 lakh")
    shows(page, ["9 lakh", "-1,50,000", "-1,50,000"])
    expect(page.get_by_role("textbox", name="Box room")).to_have_attribute("inputmode", "text")


def test_an_open_form_says_that_the_others_are_going_ahead_and_keeps_what_is_typed(bidder):
    page = bidder(rent="3000")
    type_keys(page, "Attic", "1200")
    page.home.bid("Ben")
    page.home.bid("Chloe")
    as_member(page.home, "Ben", "go-ahead/").press("yes")
    sees(page, "The others may go ahead without you")
    shows(page, ["1200", "900", "900"])


@both_ways
def test_a_zero_too_many_draws_a_question_before_sending(bidder, scripts):
    page = bidder(scripts)
    page.get_by_role("textbox", name="Attic").fill("12000")
    review(page)
    sees(page, "Would you really pay")
    expect(page.get_by_role("button", name="Yes, send my bid")).to_be_visible()


@both_ways
def test_untouched_sliders_draw_a_question_but_not_minding_takes_one_tap(bidder, scripts):
    page = bidder(scripts, rooms=[{"name": name, "size": size} for name, size in zip(ROOMS, (15, 10, 5), strict=True)])
    shows(page, ["1,187.50", "950", "712.50"])
    review(page)
    sees(page, "You would be just as happy in any room at these prices?")
    page.go_back()
    play.press(page, "I don’t mind")
    assert sent(page).rooms == (118750, 95000, 71250)


@both_ways
def test_a_room_added_since_my_last_bid_is_marked_and_asked_for(bidder, scripts):
    home = Home().all_bid()
    home.edit(rooms=[*ROOMS, "Cellar"])
    page = bidder(scripts, home)
    play.press(page, "Yes, continue")
    sees(page, "Your last bid is filled in")
    shows(page, ["1,311.17", "1,023.29", "665.54", ""])
    play.press(page, "Review my bid")
    expect(page.locator(".bid .error")).to_have_text("Type an amount.")
    page.get_by_role("textbox", name="Cellar").fill("500")
    review(page)
    sees(page, "Not every bed will be taken")
    assert "4,000" not in page.locator("main").inner_text()


@both_ways
def test_i_am_told_first_if_the_others_bid_while_my_review_is_open(bidder, scripts):
    page = bidder(scripts, rent="3000")
    play.type_bid(page, [1200, 1000, 800])
    review(page)
    page.home.bid("Ben")
    page.home.bid("Chloe")
    play.press(page, "Send my bid")
    sees(page, "Your bid is not sent yet")
    sees(page, "Your bid closes the round")
    assert page.home.state.status == "collecting"
    play.press(page, "Send my bid")
    assert sent(page).rooms == (120000, 100000, 80000)


@both_ways
def test_back_and_reload_keep_the_bid(bidder, scripts):
    page = bidder(scripts)
    play.type_bid(page, [1200, 900, 750])
    review(page)
    page.reload()
    sees(page, "$1,200")
    page.go_back()
    expect(page.get_by_role("textbox", name="Attic")).to_have_value("1200")
    shows(page, ["1200", "900", "750"])


def test_what_is_typed_outlives_a_reload_before_any_button_is_pressed(bidder):
    page = bidder()
    with page.expect_response(lambda response: response.url.endswith("/bid/")):
        page.get_by_role("textbox", name="Attic").fill("1250")
    page.reload()
    shows(page, ["1250", "800", "800"])


@both_ways
def test_back_undoes_an_answer_and_the_sliders_move_only_as_far_as_the_answers_ask(bidder, scripts):
    page = bidder(scripts)
    play.type_bid(page, [1100, 1000, 750])
    play.press(page, "Guide me")
    play.press(page, "Attic")
    sees(page, "Question 2")
    page.reload()
    page.go_back()
    sees(page, "Question 1")
    play.press(page, "Garden room")
    play.press(page, "Back to the sliders")
    sees(page, "Your answers gave these prices")
    shows(page, ["1050", "1050", "750"])


@both_ways
def test_two_rooms_are_one_question(bidder, scripts):
    home = Home(**TWO, name="Elm Street")
    home.bid("Ben", ["500", "500"])  # so that Ana reads the last bidder's warning too
    page = bidder(scripts, home)
    page.get_by_role("radio", name="Garden room").check()
    page.get_by_label("How much more is it worth?").fill("150")
    if scripts:
        expect(page.locator(".preference .amount")).to_have_text(["$425", "$575"])
    review(page)
    expect(page.locator(".rows .amount")).to_have_text(["$425", "$575"])
    play.press(page, "Send my bid")
    assert sent(page).rooms == (42500, 57500)


@both_ways
def test_a_budget_asks_whether_it_could_stretch_and_says_what_it_gives_away(bidder, scripts):
    page = bidder(scripts)
    page.get_by_text("I have a budget").click()
    sees(page, "the others can work it out")
    page.get_by_label("The most that I can pay").fill("1000")
    page.get_by_role("radio", name="Yes, if I must").check()
    play.send_bid(page, [1200, 900, 750])
    assert (sent(page).budget, sent(page).strain) == (100000, 4)


@both_ways
def test_an_edit_of_the_house_keeps_each_amount_with_its_room(bidder, scripts):
    page = bidder(scripts)
    play.type_bid(page, [1200, 900, 750])
    page.home.edit(rent="2850", rooms=["Cellar", *ROOMS[::-1]])
    play.press(page, "Review my bid")
    sees(page, "has changed the house")
    shows(page, ["", "750", "900", "1200"])


@pytest.mark.parametrize("house", [{}, TWO], ids=["three", "two"])
def test_rupiah_fit_a_narrow_phone(bidder, house):
    narrow = {"viewport": {"width": 320, "height": 640}, "locale": "id-ID"}
    page = bidder(options=narrow, **house | {"currency": "IDR", "rent": "285000000"})
    check_page(page)
    assert page.evaluate("[...document.querySelectorAll('.bid input')].every((i) => i.scrollWidth <= i.clientWidth)")
    play.press(page, "Guide me")
    play.press(page, "Attic")
    sees(page, "Question 2")
    check_page(page)
    play.press(page, "Back to the sliders")
    play.type_bid(page, [950_000_000, 0] if house else [950_000_000, 95_000_000, 95_000_000])
    review(page)
    check_page(page)


def test_a_new_round_with_the_same_rooms_marks_nothing(bidder):
    home = Home().all_bid()
    open_new_round(home.house)
    page = bidder(home=home)
    play.press(page, "Yes, continue")
    sees(page, "Your last bid is filled in")
    expect(page.locator(".bid .tag")).to_have_count(0)
