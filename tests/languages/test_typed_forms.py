"""The language switch empties no form, and saves none."""

import re
from html import unescape

import pytest

from rentsplit.houses.members.organiser import say_who_organises
from rentsplit.houses.models import Draft, KeptForm
from tests.cast import Home
from tests.languages.pseudo import GREEK
from tests.rows import copy_rows
from tests.shortlist.test_pages import start
from tests.timeline.flat import Flat
from tests.web.reader import Browser, as_member

pytestmark = [pytest.mark.django_db(transaction=True), pytest.mark.usefixtures("made_up"), pytest.mark.slow]

_FORM = r'<form[^>]* method="post".*?</form>'
_TYPED = r'<(?:input|textarea)(?![^>]*(?:readonly|type="(?:hidden|checkbox|radio|file)"))[^>]* name="([^"]+)"'


def running():
    flat = Flat(first_day="2026-01-01", deposit="2200")
    say_who_organises(flat.house, "Ana", [flat.member("Ana")])
    flat.change("payer", person="Ana", first_day="2026-01-01")
    return as_member(flat, "Ana")


def undated():
    return Browser().get(Flat(first_day=None).manage_url + "start/")


def bidding():
    rooms = [{"name": "Attic", "size": "12"}, {"name": "Box", "size": "9"}]
    home = Home(rooms=rooms, people=["Ana", {"name": "Place", "vacant": True}])
    return Browser().get(home.manage_url)


def joining():
    return Browser().get(Home().join_url + "back/")


def reachable(first):
    """Each page that links lead to under the same secret link, or among those that need none."""
    under = re.match(r"/(\w+/\w{22}/)?", first.path)[0]
    seen, waiting = {first.path}, [first]
    for page in waiting:
        yield page
        for path in map(unescape, re.findall(rf'<a [^>]*href="({under}[^"#?]*/)[?#"]', page.html)):
            if path not in seen and not path.startswith("/api/"):
                seen.add(path)
                waiting.append(first.browser.get(path))


def saved():
    return {
        table: rows
        for table, rows in copy_rows().items()
        if table not in (KeptForm._meta.db_table, Draft._meta.db_table)
    }


@pytest.mark.parametrize(
    ("first", "among"),
    [
        (lambda: Browser().get("/"), "/new/ /new/together/ /new/looking/ /calculator/ /code/"),
        (
            running,
            "leave/ rent/ bill/ weights/ adjust/ terms/ edit/ round/ expense/ payment/ details/ furniture/ link/",
        ),
        (undated, "start/"),
        (bidding, "places/"),
        (joining, "back/"),
        (start, "answers/"),
    ],
)
def test_every_form_comes_back_as_it_was_typed_and_nothing_is_saved(settings, first, among):
    settings.MAIL_ENABLED = True
    pages, tried = list(reachable(first())), []
    before = saved()
    for page in pages:
        if not (form := next((one for one in re.findall(_FORM, page.html, re.S) if re.search(_TYPED, one)), None)):
            continue
        name = re.search(_TYPED, form)[1]
        after = page.press(GREEK, {name: "123"})
        assert (after.path, f'<html lang="{GREEK}"' in after.html) == (page.path, True)
        assert re.search(rf'name="{re.escape(name)}"[^>]*(value="123"|>\s*123<)', after.html), page.path
        tried.append(page.path)
    assert saved() == before
    assert [end for end in among.split() if not any(end in path for path in tried)] == []
