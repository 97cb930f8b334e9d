from html import unescape

import pytest

from allocation_engine import RULES
from rentsplit.web.calculator import about


@pytest.fixture
def page(client):
    return unescape(client.get("/how-it-works/curious/").text)


@pytest.mark.parametrize("section", ["rules", "lying", "privacy", "blind-spots"])
def test_sections_that_other_pages_link_to_exist(page, section):
    assert f'<section id="{section}">' in page


def test_every_rule_is_listed_with_its_source(page):
    for rule in RULES.values():
        assert rule.name in page
        assert rule.summary in page
        assert rule.source in page


def test_the_worked_example_is_as_the_words_describe_it(client, with_context):
    context = client.get("/how-it-works/curious/").context
    rows, shares = context["bids"].rows, context["table"].split.shares
    discounts = {row.cells[share.room][0] - share.rent for row, share in zip(rows, shares, strict=True)}
    assert discounts == {10_000}
    assert [(option.name, option.difference) for option in context["options"]] == [
        ("Garden room", 10_000),
        ("Attic", -5_000),
        ("Box room", -5_000),
    ]


def test_the_gain_from_lying_is_put_in_figures(page):
    assert "Ben could save up to $66.67" in page


def test_amounts_are_in_the_readers_currency_and_notation(client):
    assert "3.000\xa0€" in client.get("/how-it-works/curious/", headers={"Accept-Language": "de-DE"}).text


def test_the_example_that_all_readers_share_holds_nobodys_request(client, monkeypatch):
    shared = dict(about._worked_example("en_US", "en", "USD"))
    monkeypatch.setattr(about, "_worked_example", lambda *key: shared)
    assert client.get("/how-it-works/curious/").status_code == 200
    assert not {"request", "csrf_token", "messages"} & shared.keys()
