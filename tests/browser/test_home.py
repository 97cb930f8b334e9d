"""The home on a 360 px phone: few taps and words, the amount on the first screen, and nothing far from Me."""

from datetime import date
from urllib.parse import urljoin, urlsplit

import pytest
from django.urls import resolve
from playwright.sync_api import expect

from rentsplit.houses.members.organiser import say_who_organises
from rentsplit.houses.models import House
from rentsplit.houses.rounds.lifecycle import open_new_round
from rentsplit.houses.timeline.agreements import agree
from rentsplit.infra import languages
from rentsplit.tenancy.schema import ENTERED
from rentsplit.web import urls
from tests.browser import play
from tests.browser.checks import MOST_BYTES, bytes_of_first_visit, check_page, words_on
from tests.timeline.flat import BIDS, Flat

pytestmark = pytest.mark.django_db(transaction=True)
MOST_WORDS, MOST_TAPS = 185, 3
# Each link, and the taps that it takes: one, and one for each closed fold around it.
LINKS = """() => [...document.links].map((link) => {
  let taps = 1;
  for (let at = link; (at = at.parentElement); ) taps += at.matches("details:not([open])");
  return [link.href, taps];
})"""
# Steps within a feature, and pages that only another moment of a house's life has.
ELSEWHEN = {
    *("bid", "guide", "review", "ahead", "bids", "by-size", "cancel-round", "hand-over"),  # during a round
    *("flats", "answers", "seekers", "add-flat", "take-flat"),  # while they are looking
    *("start", "newcomer", "invite", "invitation", "proposal"),
}


@pytest.fixture
def running(monkeypatch):
    """Ana organises and pays the landlord. It is late February, and Cy has given notice."""
    today = [date(2026, 12, 20)]
    monkeypatch.setattr(House, "today", property(lambda house: today[0]))
    flat = Flat(name="Elm Street", deposit="2200")
    say_who_organises(flat.house, "Ana", [flat.member("Ana")])
    for name in BIDS:
        agree(flat.member(name))
    flat.change("payer", person="Ana", first_day="2027-03-01")
    flat.change("bill", name="Internet", amount="36", first_day="2027-01-01")
    today[0] = date(2027, 2, 25)
    flat.change("leave", person="Cy", last_day="2027-04-20")
    return flat


def enter(page, url):
    page.goto(url)
    play.press(page, "Yes, continue")
    expect(page.get_by_role("navigation", name="Your home")).to_be_visible()
    return page


def test_a_housemate_of_a_plain_house_agrees_in_four_taps_and_185_words(phone, settings):
    settings.LANGUAGES = languages.offered(settings.LOCALE_PATHS[0])  # with the footer's switch
    flat = Flat(bids={}, people=list(BIDS), first_day=None, name="Elm Street").organised_by("Ana")
    flat.all_bid({name: BIDS[name] for name in ("Ana", "Cy")})
    page, read = phone(), []
    page.goto(flat.join_url)
    for tap in ("Ben", "Review my bid", "Send my bid", "I agree"):
        button = page.get_by_role("button", name=tap, exact=True)
        expect(button).to_be_visible()
        if tap == "Review my bid":
            play.type_bid(page, BIDS["Ben"])
        read.append(words_on(page))
        button.click()
    expect(page.get_by_text("Agreed: Ben.")).to_be_visible()
    pages = "\n".join(f"{len(words)}: {' '.join(words)}" for words in read)
    print(pages, "\nIn all:", sum(map(len, read)))
    assert sum(map(len, read)) <= MOST_WORDS, pages


def test_what_is_owed_to_whom_and_by_when_is_on_the_first_screen_also_during_a_round(phone, running):
    page = enter(phone(viewport={"width": 360, "height": 560}, java_script_enabled=False), running.url("Ben"))
    for _moment in ("as usual", "in a round"):
        lead = page.get_by_role("heading", level=1)
        expect(lead).to_have_text("Pay Ana by March 1 $712")
        box, tabs = lead.bounding_box(), page.locator(".tabs").bounding_box()
        assert 0 < box["y"] < box["y"] + box["height"] < tabs["y"] < 560
        if not running.state.round_is_open:
            open_new_round(running.house)
            page.reload()
    assert page.locator("#answers").bounding_box()["y"] < tabs["y"]


@pytest.mark.slow
def test_every_feature_is_at_most_three_taps_from_me_without_javascript(phone, running):
    running.expect(201, "post", "expenses/", {"name": "Kettle", "amount": "9000", "payer": "Ben", "day": "2027-02-20"})
    home = running.url("Ana")
    page, taps = enter(phone(java_script_enabled=False), home), {home: 0}
    for distance in range(MOST_TAPS):
        for path in [path for path, needed in taps.items() if needed == distance and path.endswith("/")]:
            if path.startswith(home):
                assert page.goto(path).ok, path
                for link, cost in page.evaluate(LINKS):
                    found = urlsplit(link).path
                    taps[found] = min(taps.get(found, 99), distance + cost)
    near = [resolve(path) for path, needed in taps.items() if needed <= MOST_TAPS]
    pages = {route.name for route in urls.personal if route.name} - ELSEWHEN
    far = pages - {one.url_name for one in near}
    assert {name for name in far if takes_get(page, home, name)} == set()
    assert set(ENTERED) - {one.kwargs.get("kind") for one in near} == {"bills"}  # only the API has the whole list
    assert {"house:agreement", "house:picture"} <= {one.view_name for one in near}


def takes_get(page, home, name):
    """A route that only a button posts to is no page."""
    route = next(str(route.pattern) for route in urls.personal if route.name == name)
    tail = "/".join("1" if part.startswith("<") else part for part in route.split("/"))
    return page.request.get(home + tail).status != 405


@pytest.mark.slow
def test_the_home_passes_axe_and_is_light(phone, running):
    running.change("rent", rent="2290", first_day="2027-05-01")
    page, home = phone(), running.url("Ana")
    enter(page, home)
    for tail in ("", "house/", "share/", "proposal/", "settings/", "history/", "changes/", "/new/together/"):
        page.emulate_media(color_scheme="dark" if tail in ("", "settings/") else "light")
        page.goto(urljoin(home, tail))
        check_page(page)
        assert bytes_of_first_visit(page) < MOST_BYTES, tail


def test_people_who_live_together_start_from_the_front_page_without_javascript(phone):
    page = phone(java_script_enabled=False)
    page.goto("/")
    page.get_by_role("link", name="We already live together").click()
    play.press(page, "Add a person")
    for group, texts in (("You", ("Ana", "Attic", "900")), ("Person 4", ("Ben", "Box", "600"))):
        fields = page.get_by_role("group", name=group, exact=True).get_by_role("textbox")
        expect(fields).to_have_count(3)
        for field, text in zip(fields.all(), texts, strict=True):
            field.fill(text)
    play.press(page, "Create the house")
    expect(page.get_by_role("heading", level=1)).to_contain_text("$900")
    page.get_by_role("link", name="Bring in your expenses").click()
    assert page.url.endswith("/import/")
