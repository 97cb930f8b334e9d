"""What a housemate does not need is folded or on another page, and is still there for those who ask."""

import re
from html import unescape
from pathlib import Path

import pytest
from django.conf import settings

from tests.cast import Home
from tests.web.reader import Browser, as_member

pytestmark = pytest.mark.django_db(transaction=True)
SPECIALIST = re.compile(r"JSON|inheritance|round 1|envy|leximin|Haake|lowest rent|highest rent|\.00\b", re.IGNORECASE)


def unfolded(page):
    """The words that show before anybody opens a fold."""
    html = page.html.partition("<main")[2].partition("</main>")[0]
    innermost = re.compile(
        r"<details(?![^>]* open)[^>]*>\s*(<summary>.*?</summary>)(?:(?!<details).)*?</details>", re.S
    )
    while innermost.search(html):
        html = innermost.sub(r"\1", html)
    return " ".join(unescape(re.sub(r"<[^>]+>", " ", html)).split())


@pytest.mark.slow
def test_a_plain_house_meets_no_specialist_word():
    home = Home()
    pages = [Browser().get(url) for url in ("/", "/how-it-works/", "/new/", home.join_url, home.url("Ana"))]
    home.all_bid({"Ana": [1300, 1000, 700], "Ben": [1150, 1100, 750], "Chloe": [1100, 1000, 900]})
    pages += [Browser().get(url) for url in (home.result_url, home.result_url + "agreement/", home.manage_url)]
    pages += [as_member(home, "Ben"), Browser().get("/calculator/?example=three-rooms")]
    assert [SPECIALIST.findall(unfolded(page)) for page in pages] == [[]] * len(pages)
    assert "Download JSON" in pages[5].text
    assert "inheritance" in Browser().get("/how-it-works/curious/").text


@pytest.mark.parametrize(("example", "opened"), [("three-rooms", False), ("mediation", True)])
def test_only_the_later_examples_open_the_books(example, opened):
    html = Browser().get(f"/calculator/?example={example}").html
    assert f'<details id="books"{" open" * opened}>' in html


def test_the_front_page_mentions_bills_and_moving_out_and_takes_a_code():
    page = Browser().get("/")
    assert "share the bills, and settle up when somebody moves out" in unfolded(page)
    assert 'href="/code/"' in page.html
    assert 'href="/code/"' in Browser().get(Home().result_url).html


def test_every_fold_says_what_it_holds():
    sources = "".join(path.read_text() for path in Path(settings.TEMPLATES[0]["DIRS"][0]).rglob("*.html"))
    names = set(re.findall(r'<summary>\{\{ _\("([^"]+)"', sources))
    assert "I have a budget" in names
    assert not names & {"More", "Details", "Options", "Advanced"}
