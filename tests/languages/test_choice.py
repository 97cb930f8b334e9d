"""Which language a reader gets, and what follows it."""

import pytest
from django.test import Client
from django.urls import set_script_prefix
from django.utils import translation

from rentsplit.infra.languages import NAMES
from rentsplit.problem.names import FSI, PDI, listed
from rentsplit.responses.direction import isolate_amount, isolate_names
from tests.cast import Home
from tests.languages.pseudo import GREEK, RIGHT_TO_LEFT, respelled
from tests.web.reader import Browser

pytestmark = [pytest.mark.django_db(transaction=True), pytest.mark.usefixtures("made_up"), pytest.mark.slow]
BIDS = {"Ana": [950, 850, 600], "Ben": [1000, 750, 650], "Chloe": [850, 800, 750]}


@pytest.mark.parametrize(
    ("asked", "given"),
    [("de-AT", "de"), ("pt-PT", "pt-br"), ("zh-CN", "zh-hans"), ("ar-EG", "ar"), ("nl,fr;q=0.8", "fr"), ("nl", "en")],
)
def test_the_language_follows_the_browser(settings, asked, given):
    settings.LANGUAGES = list(NAMES.items())
    page = Browser(asked).get("/new/")
    assert f'<html lang="{given}" dir="{"rtl" if given == "ar" else "ltr"}">' in page.html
    assert {"Accept-Language", "Cookie"} <= set(page.response["Vary"].split(", "))
    assert translation.get_language() == "en"


def test_the_switch_comes_back_to_the_same_page_for_one_reader_and_leaves_amounts_alone():
    home = Home(rent="2400").all_bid(BIDS)
    page = Browser("de-DE").get(home.result_url + "?from=chat").press(GREEK)
    assert page.response.redirect_chain == [(home.result_url + "?from=chat", 302)]
    assert respelled("Who gets which room", GREEK) in page.text
    assert "2.400 $" in page.text
    assert page.forms[-1]["action"] == "/language/"
    assert "Who gets which room" in Browser("de-DE").get(home.result_url).text
    assert "Who gets which room" in page.press("en").text


@pytest.mark.parametrize("back", ["", "//elsewhere.invalid/", "https://elsewhere.invalid/", "/\\elsewhere.invalid"])
def test_the_switch_leads_only_to_our_own_pages(client, back):
    response = client.post("/language/", {"language": "xx", "back": back})
    assert (response["Location"], list(response.cookies)) == ("/", [])


def test_the_switch_keeps_to_the_sub_path(settings):
    settings.SUB_PATH = settings.FORCE_SCRIPT_NAME = "/rent"
    set_script_prefix("/rent/")
    try:
        page = Client().get("/new/").text
        sent = [Client().post("/language/", {"language": GREEK, "back": back}) for back in ("/rent/new/", "/other/")]
    finally:
        set_script_prefix("/")
    assert 'action="/rent/language/"' in page
    assert 'name="back" value="/rent/new/"' in page
    assert [response["Location"] for response in sent] == ["/rent/new/", "/rent/"]
    assert sent[0].cookies["language"]["path"] == "/rent"


@pytest.mark.parametrize(
    ("browser", "chosen", "written"),
    [("en-GB", "en", "30 Apr 2031"), ("ru-RU", "en", "Apr 30, 2031"), ("en-US", GREEK, "30 Απρ 2031")],
)
def test_a_date_is_in_the_language_of_its_page(browser, chosen, written):
    home = Home(rent="2400", first_day="2031-04-30").all_bid(BIDS)
    assert written in Browser(browser).get(home.result_url + "agreement/").press(chosen).text


def test_the_api_keeps_its_codes_and_its_reference_stays_english():
    english, other = (Client(headers={"Accept-Language": language}) for language in ("en", RIGHT_TO_LEFT))
    one, two = (client.post("/api/v1/solve/", {"rent": "x"}, "application/json").json() for client in (english, other))
    assert (one["code"], list(one["errors"])) == (two["code"], list(two["errors"]))
    assert one["errors"] != two["errors"]
    assert '<html lang="en" dir="ltr">' in other.get("/api/v1/docs/").text
    assert other.get("/api/v1/schema/").content == english.get("/api/v1/schema/").content


@pytest.mark.parametrize(
    ("language", "written"),
    [
        ("en", "Ana, Ben and Cy"),
        ("de", "Ana, Ben und Cy"),
        ("zh-hans", "Ana、Ben和Cy"),
        ("ar", f"{FSI}Ana{PDI} و{FSI}Ben{PDI} و{FSI}Cy{PDI}"),
    ],
)
def test_a_list_is_joined_as_the_language_does_it(language, written):
    with translation.override(language):
        assert listed(["Ana", "Ben", "Cy"]) == written


def test_arabic_names_keep_their_places_in_an_english_sentence_and_forms_send_them_unchanged():
    sentence = "<p>[ليلى], [عبد الله] and Ben: [غرفة 2] 500,00 € or [عمر] 50,00 €</p>"
    form = '<input value="ليلى"><option>ليلى</option><textarea>ليلى</textarea><bdi>ليلى</bdi>'
    isolated = sentence.replace("[", FSI).replace("]", PDI)
    assert isolate_names(sentence.replace("[", "").replace("]", "") + form) == isolated + form


def test_an_arabic_locales_amount_stays_whole_on_an_english_page():
    pounds, dollars = (isolate_amount(f"\u200f5.00\xa0{sign}") for sign in ("ج.م.", "US$"))
    assert isolate_names(f"<p>{pounds}</p>") == f"<p>{FSI}\u200f5.00\xa0ج.م.{PDI}</p>"
    assert dollars == f"{FSI}\u200f5.00\xa0US$\u200e{PDI}"
    assert isolate_amount("$5.00") == "$5.00"
