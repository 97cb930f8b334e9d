"""Pages that are left open keep up with the house, and a round ends without a straggler."""

from datetime import UTC, datetime, timedelta

import pytest
from playwright.sync_api import expect

from benchmarks.load.client import setup
from benchmarks.load.stack import Stack
from rentsplit.houses.models import Event, House
from rentsplit.houses.rounds.bidding import set_bid_open
from rentsplit.houses.rounds.lifecycle import open_new_round
from rentsplit.houses.setup.founding import delete_house
from rentsplit.houses.timeline.agreements import agree
from rentsplit.houses.timeline.proposals import answer_proposal
from rentsplit.houses.timeline.splits import propose_shares
from rentsplit.splits.adjusting import read_shares
from tests.browser import play
from tests.browser.checks import check_page
from tests.browser.test_result import own_page, words
from tests.cast import BIDS, ROOMS, Home
from tests.production.installing import migrated_data

pytestmark = pytest.mark.django_db(transaction=True)


def two_have_bid(**more):
    return Home(**more).all_bid({name: BIDS[name] for name in ("Ana", "Ben")})


def comes_back(page):
    page.evaluate("document.dispatchEvent(new Event('visibilitychange'))")


def sees(page, text):
    comes_back(page)
    expect(page.get_by_role("main").get_by_text(text).first).to_be_visible()


def test_the_organisers_first_page_and_the_waiting_page_take_few_words(phone):
    page = phone(timezone_id="America/Chicago")
    play.begin_house(page, "3000", ROOMS[:2], ["Ana", "Ben"])
    play.create(page)
    first = words(page)
    check_page(page)
    assert House.objects.get().time_zone == "America/Chicago"
    page.get_by_role("button", name="Ana", exact=True).click()
    expect(page.get_by_role("button", name="Review my bid")).to_be_visible()
    page.wait_for_load_state()
    play.send_bid(page, [1700, 1300])
    sees(page, "Waiting for Ben.")
    check_page(page)
    print("Words:", first, words(page))
    assert first + words(page) <= 110


def test_the_bidders_go_ahead_and_the_straggler_picks_later(phone):
    home = two_have_bid()
    ana, ben = (own_page(phone, home, name) for name in ("Ana", "Ben"))
    ana.context.grant_permissions(["clipboard-read", "clipboard-write"])
    play.press(ana, "Copy reminder")
    expect(ana.get_by_role("button", name="Copied")).to_be_visible()
    assert ana.evaluate("navigator.clipboard.readText()").startswith("Still to bid: Chloe.")
    ana.get_by_role("link", name="Stop waiting").click()
    sees(ana, "the best deal Chloe could have got")
    check_page(ana)
    play.press(ana, "Propose going ahead")
    sees(ana, "1 of 2 bidders wants to go ahead now.")
    ana.go_back()
    ana.reload()
    sees(ben, "the best deal Chloe could have got")
    check_page(ben)
    play.press(ben, "Yes, go ahead")
    sees(ben, "Your room may still change")
    sees(ana, "Chloe can still pick any room.")
    check_page(ana)

    chloe = own_page(phone, home, "Chloe")
    sees(chloe, "Until then you hold Box room.")
    check_page(chloe)
    chloe.get_by_role("radio", name="Attic").check()
    agree(home.member("Ben"))
    sees(chloe, "Agreed: Ben.")
    play.press(chloe, "Take this room")
    expect(chloe.locator("#share")).to_contain_text("Attic")
    comes_back(ana)
    expect(ana.locator("#choice")).to_have_count(0)
    expect(ana.locator("#share")).not_to_contain_text("Attic")


def test_the_organiser_takes_the_rents_by_size(phone):
    home = Home(rooms=[{"name": name, "size": size} for name, size in zip(ROOMS, (20, 12, 8), strict=True)])
    page = phone()
    page.goto(home.manage_url)
    expect(page.locator("#by-size")).to_contain_text("$1,250")
    page.get_by_role("link", name="Take them as they are").click()
    for name in BIDS:
        page.get_by_label(name).select_option(label="Attic")
    play.press(page, "Take these rents")
    sees(page, "Move somebody")
    page.reload()
    check_page(page)
    for name, room in zip(BIDS, ROOMS, strict=True):
        page.get_by_label(name).select_option(label=room)
    play.press(page, "Take these rents")
    sees(page, "Nobody has agreed yet.")
    page.go_back()
    sees(page, "Nobody has agreed yet.")
    check_page(page)


def test_news_leaves_what_is_unfolded_and_focused_alone(phone):
    home = Home()
    home.bid("Ana")
    page = own_page(phone, home, "Ana")
    page.locator("#own-bid > summary").click()
    home.bid("Ben")
    expect(page.locator("#people")).to_contain_text("2 of 3 have bid.")
    expect(page.get_by_text("$1,311.17")).to_be_visible()
    expect(page.locator("#own-bid > summary")).to_be_focused()
    expect(page.locator("#announcer")).to_contain_text("Waiting for Chloe.")
    home.bid("Chloe")
    expect(page.get_by_role("heading", name="You get Attic")).to_be_visible()


def test_open_pages_notice_agreements_proposals_answers_and_new_rounds(phone):
    home = Home().all_bid()
    ana, shared, manage = own_page(phone, home, "Ana"), phone(), phone()
    shared.goto(home.result_url)
    manage.goto(home.manage_url)
    ana.locator("#fairness > summary").click()
    agree(home.member("Ben"))
    for page in (ana, shared, manage):
        sees(page, "Agreed: Ben.")
    expect(ana.locator("#fairness")).to_have_attribute("open", "")
    state = home.state
    split = read_shares(state.standing.split, [{"person": name, "rent": "1000"} for name in BIDS])
    proposal = propose_shares(home.member("Ben"), split, state)
    sees(shared, "A change is proposed")
    sees(ana, "Ben proposes a change")
    answer_proposal(home.member("Chloe"), proposal.pk, accept=True)
    sees(manage, "2 of 3 have said yes.")
    open_new_round(home.house)
    sees(ana, "This is a new round.")
    sees(shared, "A new round has begun.")
    delete_house(home.house)
    for page in (shared, manage):
        comes_back(page)
        expect(page.get_by_role("main")).to_contain_text("deleted")


def test_after_a_reset_an_open_page_no_longer_says_that_the_bid_is_in(phone):
    home = two_have_bid()
    ana, ben = (own_page(phone, home, name) for name in ("Ana", "Ben"))
    expect(ana.get_by_text("Your bid is in")).to_be_visible()
    home.reset("Ana")
    expect(ana.get_by_text("Your bid is in")).to_have_count(0)
    expect(ben.locator("#people")).to_contain_text("Waiting for Ana and Chloe.")


def test_open_books_notice_consent(phone):
    home = Home().all_bid()
    page = own_page(phone, home, "Ana")
    page.goto(home.url("Ana") + "books/")
    play.press(page, "Open my bid")
    sees(page, "1 of 3 has agreed.")
    set_bid_open(home.member("Ben"), True)
    expect(page.get_by_role("main").get_by_text("2 of 3 have agreed.")).to_be_visible()
    set_bid_open(home.member("Chloe"), True)
    expect(page.get_by_text("Everyone has opened their bid.")).to_be_visible()


@pytest.mark.parametrize("solved", [False, True])
def test_a_page_asks_at_its_pace_and_fetches_nothing_while_nothing_happens(phone, solved):
    home, pause = Home().all_bid() if solved else two_have_bid(), 2400
    page = phone()
    page.clock.install()
    page.clock.pause_at(datetime.now(UTC) + timedelta(hours=1))  # so that an answer takes no time off the pause
    page.goto(home.result_url)
    page.wait_for_load_state("networkidle")
    page.evaluate(
        "() => { const set = setTimeout; window.pauses = []; setTimeout = (f, ms) => (pauses.push(ms), set(f, ms)); }"
    )
    asked = []
    page.on("response", lambda response: asked.append((response.url.rsplit("/", 2)[1], response.status)))
    with page.expect_response("**/status/"):
        page.clock.run_for(pause)
    while page.evaluate("pauses.length") < 2:  # the first is how long it waits for an answer
        page.wait_for_timeout(20)
    assert (set(asked), page.evaluate("pauses[1]")) == ({("status", 304)}, pause)


def test_a_real_server_holds_a_waiting_pages_question_until_there_is_news(phone):
    with Stack(production=False, fsync=False, RENTSPLIT_PROCESSES="1") as stack:
        migrated_data(stack.directory / "data")
        stack.start()
        house = stack.client().seated(setup(2, 1000))
        page, asked = phone(), []
        page.on("request", lambda request: request.url.endswith("/status/") and asked.append(request))
        with page.expect_request("**/status/"):
            page.goto(f"http://127.0.0.1:{stack.port}/h/{house.id}/")
        page.wait_for_timeout(5000)
        assert len(asked) == 1
        with page.expect_event("requestfailed"):
            page.evaluate("Object.defineProperty(document, 'hidden', { value: true, configurable: true })")
            comes_back(page)
        with page.expect_request("**/status/"):
            page.evaluate("delete document.hidden")
            comes_back(page)
        stack.client().bid(house, 0, [600, 400]).expect(200)
        expect(page.locator("#people")).to_contain_text("1 of 2 has bid.", timeout=20_000)


def test_history_gives_the_readers_own_day(phone):
    home = Home().all_bid()
    open_new_round(home.house)
    Event.objects.update(at=datetime(2027, 3, 2, 2, 30, tzinfo=UTC))
    page = phone(timezone_id="America/New_York")
    page.goto(home.result_url)
    expect(page.locator("#history time")).to_have_text("Mar 1, 2027")
