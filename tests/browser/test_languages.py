"""Houses in other languages. With SCREENSHOTS set to a folder, every page that is checked is saved there."""

import os
import re
from itertools import count
from pathlib import Path

import pytest
from django.utils import translation
from playwright.sync_api import expect

from rentsplit.infra import languages
from rentsplit.infra.languages import NAMES
from tests.browser import play, test_every_page
from tests.browser.checks import MOST_BYTES, bytes_of_first_visit, check_page, check_width
from tests.cast import Home
from tests.timeline.flat import Flat

pytestmark = pytest.mark.django_db(transaction=True)

LOCALES = {"de": "de-DE", "es": "es-ES", "fr": "fr-FR", "pt-br": "pt-BR", "ar": "ar-EG", "zh-hans": "zh-CN"}
# German has the longest words, and Arabic the other direction. Whoever wants screenshots gets every language.
TOURED = list(LOCALES) if os.environ.get("SCREENSHOTS") else ["de", "ar"]
_shots = count(1)


@pytest.fixture
def speaks(settings):
    def offer(*needed):
        settings.LANGUAGES = languages.offered(settings.LOCALE_PATHS[0])
        if absent := set(needed) - set(dict(settings.LANGUAGES)):
            pytest.skip(f"There is no catalogue for {', '.join(sorted(absent))}.")

    return offer


def check(page, language, axe=True):
    expect(page.locator("html")).to_have_attribute("lang", language)
    expect(page.locator("html")).to_have_attribute("dir", "rtl" if language == "ar" else "ltr")
    page.wait_for_load_state()
    if folder := os.environ.get("SCREENSHOTS"):
        name = re.sub(r"\W+", "-", re.sub(r"^.*?//[^/]*|\w{22}|\?.*", "", page.url)).strip("-")
        page.screenshot(path=Path(folder) / f"{language}-{next(_shots):02}-{name}.png", full_page=True)
    (check_page if axe else check_width)(page)
    assert bytes_of_first_visit(page) < MOST_BYTES


class Reader:
    """Somebody on their own phone, who finds things by the words of their own language."""

    def __init__(self, page, language):
        self.page, self.language = page, language

    def word(self, english, **values):
        with translation.override(self.language):
            translated = translation.gettext(english)
        assert translated != english, f"“{english}” is not in the catalogue"
        return translated % values

    def press(self, english):
        with self.page.expect_navigation():
            play.press(self.page, self.word(english))
        check(self.page, self.language)


def test_three_people_in_three_languages_go_from_set_up_to_agreement(phone, speaks):
    speaks("de", "ar", "es")
    jonas, layla = (Reader(phone(locale=LOCALES[language]), language) for language in ("de", "ar"))
    # Her browser is English and runs no scripts. She picks Spanish in the footer.
    ines = Reader(phone(java_script_enabled=False), "es")
    rooms, names = ["Dachzimmer", "غرفة الحديقة", "Kammer"], ["Jonas", "ليلى", "Inés"]

    page = jonas.page
    page.goto("/")
    check(page, "de")
    page.get_by_role("main").get_by_role("link", name=jonas.word("We’ve found a place")).click()
    page.get_by_role("textbox", name=jonas.word("Total rent")).fill("2.400,00")
    for label, typed in (("Room %(number)s", rooms), ("Person %(number)s", names)):
        for number, name in enumerate(typed, 1):
            with translation.override("de"):  # where a person is a Person too
                field = page.get_by_role("textbox", name=translation.gettext(label) % {"number": number}, exact=True)
            field.fill(name)
    jonas.press("Create and get the links")
    join = page.locator("input[readonly][value*='/join/']").first.input_value()
    result = page.locator("meta[name=watch]").get_attribute("content").removesuffix("status/")

    ines.page.goto(join)
    ines.page.locator(".languages summary").click()
    ines.page.get_by_role("button", name="Español").click()
    expect(ines.page.locator("html")).to_have_attribute("lang", "es")
    assert ines.page.url == join

    bids = (["1.000", "750", "650"], ["٨٠٠", "١٠٠٠", "٦٠٠٫٠٠"], ["800", "750", "850"])
    for reader, name, amounts in zip((jonas, layla, ines), names, bids, strict=True):
        reader.page.goto(join)
        reader.page.get_by_role("button", name=name, exact=True).click()
        expect(reader.page.get_by_role("button", name=reader.word("Review my bid"))).to_be_visible()
        reader.page.wait_for_load_state()
        play.type_bid(reader.page, amounts)
        for button in ("Review my bid", "Send my bid"):
            with reader.page.expect_navigation():
                play.press(reader.page, reader.word(button))

    # The winning bids come to 2,850 for 2,400, so each pays 150 less than they bid.
    for reader in (jonas, layla, ines):
        reader.page.reload()
        found = [(who, gets, re.sub(r"\D", "", amount)) for who, gets, amount in play.shares(reader.page)]
        assert found == list(zip(names, rooms, ["850", "850", "700"], strict=True))
        with reader.page.expect_navigation():
            play.press(reader.page, reader.word("I agree"))
    for reader in (jonas, layla, ines):
        reader.page.goto(result)
        expect(reader.page.get_by_text(reader.word("Everyone has agreed."))).to_be_visible()
        reader.page.goto(result + "agreement/")
        expect(reader.page.get_by_role("heading", level=1)).to_contain_text(reader.word("Agreement"))
        expect(reader.page.locator(".signatures time")).to_have_count(3)
    for reader in (jonas, layla):
        check(reader.page, reader.language)


class TranslatedTour(test_every_page.Tour):
    """Finds its way in English, and checks each page that it reaches on a second phone, in another language."""

    def __init__(self, page, twin, language):
        super().__init__(page)
        self.twin, self.language = twin, language

    def check(self, heading):
        expect(self.page.get_by_role("heading", name=heading).first).to_be_visible()
        self.twin.context.add_cookies(self.page.context.cookies())
        self.check_twin(self.page.url, axe=False)  # the English tour gives the same markup to axe
        self.page.evaluate(test_every_page.UNFOLD)

    def check_twin(self, url, axe=True):
        self.twin.goto(url)
        self.twin.evaluate(test_every_page.UNFOLD)
        check(self.twin, self.language, axe)
        self.twin.goto("about:blank")


@pytest.fixture(params=TOURED, ids=lambda language: f"in_{language}")
def tour(request, phone, settings, speaks):
    speaks(request.param)
    settings.MAIL_ENABLED = True
    return TranslatedTour(phone(), phone(locale=LOCALES[request.param]), request.param)


@pytest.mark.parametrize(
    "walk",
    [
        test_every_page.test_the_pages_up_to_the_last_bid,
        test_every_page.test_the_pages_after_the_result,
        test_every_page.test_the_pages_when_nothing_fits_or_solving_fails,
    ],
    ids=["bidding", "result", "no_split"],
)
def test_every_page_of_a_crowded_house_fits_a_phone(tour, walk):
    walk(tour)


def test_every_page_beside_the_bidding_fits_a_phone(tour):
    home = Home(rent="2400", first_day="2031-04-01", deposit="3000")
    home.all_bid({"Ana": [950, 850, 600], "Ben": [1000, 750, 650], "Chloe": [850, 800, 750]})
    examples = (f"/calculator/?example={example}" for example in ("mediation", "couple-and-parking", "moving-out"))
    for url in (
        "/",
        "/how-it-works/",
        "/how-it-works/curious/",
        "/calculator/",
        *examples,
        home.manage_url + "tenancy/",
    ):
        tour.check_twin(url)


def test_charts_and_sliders_run_from_the_right_in_arabic(phone, speaks):
    speaks("ar")
    page = phone(locale="ar-EG")
    page.goto("/how-it-works/curious/")
    page.evaluate(test_every_page.UNFOLD)
    chart = page.locator(".chart:has(rect)").first
    whole, *parts = (one.first.bounding_box() for one in (chart, chart.locator(".below"), chart.locator("text")))
    for part in parts:
        assert part["x"] + part["width"] == pytest.approx(whole["x"] + whole["width"], abs=4)

    page.goto("/new/")
    expect(page.locator("input[dir=auto][placeholder]:visible").first).to_have_css("direction", "rtl")

    page.goto(Home().url("Ana"))
    slider = page.get_by_role("slider").first
    before = float(slider.input_value())
    slider.click(position={"x": 30, "y": 18})
    assert float(slider.input_value()) > before


@pytest.mark.parametrize("scripts", [True, False], ids=["scripts", "plain"])
def test_the_switch_keeps_what_is_typed(phone, settings, scripts):
    settings.LANGUAGES = list(NAMES.items())
    forms = {"/new/": "rent", "/calculator/": "rent", Home().url("Ana"): "room-1", "/code/": "code"}
    forms[Flat().manage_url + "changes/rent/"] = "rent"
    page = phone(java_script_enabled=scripts)
    for language, (path, name) in zip(("de", "fr", "es", "en", "de"), forms.items(), strict=True):
        page.goto(path)
        page.locator(f"[name={name}]").fill("1234")
        page.locator(".languages summary").click()
        page.locator(f".languages [value={language}]").click()
        expect(page.locator("html")).to_have_attribute("lang", language)
        expect(page.locator(f"[name={name}]")).to_have_value("1234")
