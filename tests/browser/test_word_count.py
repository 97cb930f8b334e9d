"""How much the commonest house has to read: two people, two rooms, from the home page to an agreed split."""

import pytest
from playwright.sync_api import expect

from rentsplit.infra import languages
from tests.browser import play
from tests.browser.checks import words_on

pytestmark = pytest.mark.django_db(transaction=True)
MOST_WORDS = 700


def test_two_people_agree_on_a_split_in_at_most_700_words(phone, settings):
    settings.LANGUAGES = languages.offered(settings.LOCALE_PATHS[0])  # with the footer's switch
    read = []

    def reach(page, text):
        expect(page.get_by_role("main").get_by_text(text).locator("visible=true").first).to_be_visible()
        words = words_on(page)
        assert text in " ".join(words)
        read.append(words)

    def bid(page, name, amounts):
        page.get_by_role("button", name=name, exact=True).click()
        reach(page, "Which room do you prefer?")
        play.type_bid(page, amounts)
        play.press(page, "Review my bid")
        reach(page, "Review your bid")
        play.press(page, "Send my bid")

    ana, ben = phone(), phone()
    ana.goto("/")
    reach(ana, "Split the rent")
    ana.get_by_role("main").get_by_role("link", name="We’ve found a place").click()
    reach(ana, "Total rent")
    ana.get_by_label("Total rent").fill("2000")
    play.fill_rows(ana, "Room", ["Big room", "Small room"], "Add a room")
    play.fill_rows(ana, "Person", ["Ana", "Ben"], "Add a person")
    links = play.create(ana)
    reach(ana, "Your house is ready")
    bid(ana, "Ana", [1150, 850])
    reach(ana, "Your bid is in")

    ben.goto(links["join"])
    reach(ben, "Which one is you?")
    bid(ben, "Ben", [1050, 950])
    reach(ben, "I agree")
    play.press(ben, "I agree")
    reach(ben, "Not yet: Ana")

    ana.reload()
    reach(ana, "I agree")
    play.press(ana, "I agree")
    reach(ana, "Everyone has agreed.")

    pages = "\n".join(f"{len(words)}: {' '.join(words)}" for words in read)
    print(pages, "\nIn all:", sum(map(len, read)))
    assert sum(map(len, read)) <= MOST_WORDS, pages
