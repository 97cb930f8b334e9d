"""In a made-up language without Latin letters, any English on a page was not marked for translation."""

import random
import re
from html import unescape

import pytest
from django.db import connection

from benchmarks.load.queries import InProcessClient
from benchmarks.load.tour import draw_bids, through_pages
from rentsplit.problem.examples import EXAMPLES
from tests.languages.pseudo import GREEK, RIGHT_TO_LEFT

pytestmark = [pytest.mark.django_db(transaction=True), pytest.mark.usefixtures("made_up"), pytest.mark.slow]

# The product, formats, a language's own name, what the tour types, and the people of the examples and the front page.
NAMES = {"rentsplit", "English", "Elm", "Street", "Room", "Person", "Cy"} | {
    word for example in EXAMPLES.values() for person in example.body["people"] for word in person["name"].split()
}
# The table reader's keywords, which the calculator's help quotes.
NAMES |= {"Budget", "Heads", "Min", "Max", "rent", "no", "beds", "extra", "chore"}
_NOT_WORDS = r'<(code|pre|script|select)\b.*?</\1>|<(?!html)(\w+) [^>]*lang="en".*?</\2>|<[^>]*>|https?://\S+'
_SPOKEN = r'\b(?:alt|title|placeholder|aria-label|data-(?:done|text|up|down|over|under))="([^"]*)"'


def latin_words(html):
    shown = " ".join([re.sub(_NOT_WORDS, " ", html, flags=re.S), *re.findall(_SPOKEN, html)])
    return set(re.findall(r"\b[A-Za-z][a-z]+\b", unescape(shown)))


def replies_in(language):
    client, replies = InProcessClient(), []
    client.headers["Accept-Language"], client.on_reply = language, replies.append
    through_pages(client, draw_bids(3, random.Random(0)))
    for example in EXAMPLES:
        client.send("GET", f"/calculator/?example={example}").expect(200)
    client.send("GET", "/no-such-page/").expect(404)
    return [reply for reply in replies if reply.headers["Content-Type"].startswith("text/html")]


def test_no_page_of_a_house_or_an_example_shows_unmarked_words():
    found = {(reply.route, word) for reply in replies_in(GREEK) for word in latin_words(reply.body.decode()) - NAMES}
    assert found == set()


def test_the_search_for_unmarked_words_finds_english():
    plain = [one.route for one in replies_in("en") if one.body and not latin_words(one.body.decode()) - NAMES]
    assert plain == []


def test_a_house_stores_nothing_in_the_language_of_its_pages():
    replies_in(RIGHT_TO_LEFT)
    with connection.cursor() as cursor:
        stored = ""
        for table in connection.introspection.django_table_names():
            cursor.execute(f"SELECT * FROM {table}")
            stored += str(cursor.fetchall())
    assert "Person 2" in stored
    assert re.findall(r"[\u0600-\u06ff]+|\\u(?:06..|206[89])", stored) == []
