"""What follows the reader's region and language, apart from the wording."""

import re
from datetime import date
from pathlib import Path

import pytest
from django.conf import settings
from django.utils import translation

from rentsplit.infra.locales import reading_in, write_day
from rentsplit.money.currency import Currency
from rentsplit.responses.direction import without_double_stops
from rentsplit.responses.locale import money
from tests.web.reader import Browser


@pytest.mark.parametrize(
    ("asked", "code"),
    [("es-GB", "GBP"), ("en-NA", "NAD"), ("en-LS", "LSL"), ("fr-HT", "HTG"), ("de", "EUR"), ("zh-Hant-TW", "TWD")],
)
def test_a_new_house_starts_in_the_currency_of_the_readers_country(db, asked, code):
    assert Browser(asked).get("/new/").fields["currency"] == code


def test_the_first_of_a_month_is_an_ordinal_in_french():
    with translation.override("fr"), reading_in("fr_FR"):
        assert [write_day(date(2027, 3, day)) for day in (1, 21)] == ["1er mars 2027", "21 mars 2027"]
        assert write_day(date(2027, 3, 1), "MMMMd") == "1er mars"


def test_whole_amounts_have_no_decimals_and_others_have_all():
    assert [money(amount, Currency.of("USD")) for amount in (93000, 93050, -100)] == ["$930", "$930.50", "-$1"]


def test_a_sentence_that_ends_in_an_arabic_currency_sign_has_one_full_stop():
    with reading_in("ar_AE"):
        amount = money(93000, Currency.of("AED"))
    assert without_double_stops(f"<p>{amount}.</p>") == f"<p>{amount}</p>"
    assert without_double_stops("<p>$930.</p>") == "<p>$930.</p>"


def test_no_template_ends_a_sentence_itself():
    """Chinese has a full stop of its own, so each belongs inside a message."""
    marked = r"\{#.*?#\}|\{% trans.*?endtrans %\}|\{\{.*?\}\}|\{%.*?%\}"
    pages = [path for path in Path(settings.TEMPLATES[0]["DIRS"][0]).rglob("*.*") if path.parent.name != "api"]
    bare = {path: re.sub("<[^>]*>", "", re.sub(marked, "", path.read_text(), flags=re.DOTALL)) for path in pages}
    assert len(bare) > 100
    assert [path.name for path, text in bare.items() if re.search("[.?!]", text)] == []
