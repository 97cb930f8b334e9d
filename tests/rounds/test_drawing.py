"""The drawn house: on the result page, as a picture, on the front page and on the join page."""

import re
from pathlib import Path
from xml.etree import ElementTree

import pytest
from django.conf import settings

from rentsplit.money.currency import Currency
from rentsplit.responses.drawing import floors_of
from rentsplit.responses.picture import PALETTE
from rentsplit.splits.intake import read_problem
from rentsplit.splits.solving import solve
from rentsplit.web import demo
from tests.cast import Home, solved
from tests.web.reader import Browser, as_member

pytestmark = pytest.mark.django_db(transaction=True)
BIDS = {"Ana": [1300, 1000, 700], "Ben": [1150, 1100, 750], "Chloe": [1100, 1000, 900]}


def beds(page):
    """The colour and the words of each bed, with a tick for the icon."""
    found = re.findall(r'<div class="bed (\w+)[^>]*>(.*?)</div>', page.html, re.DOTALL)
    return [(colour, " ".join(re.sub("<[^>]*>", " ", html.replace("<svg", "✓<")).split())) for colour, html in found]


def test_the_result_draws_each_person_in_their_colour_and_ticks_who_has_agreed():
    home = Home().all_bid(BIDS)
    as_member(home, "Ben").press("agree")
    page = Browser().get(home.result_url)
    assert beds(page) == [("c0", "Attic Ana $1,200"), ("c1", "Garden room Ben ✓ $1,000"), ("c2", "Box room Chloe $800")]
    assert re.search(r'<div class="unseen">\s*<table class="shares">', page.html)


def test_shared_and_spare_beds_and_extras_are_drawn():
    bids = {name: {"bids": [900, 0], "extra_bids": [parking]} for name, parking in (("Ana", 50), ("Ben", 0))}
    rooms = [{"name": "Dorm", "beds": 3}, "Shed"]
    split, _bids = solved(bids, rent="1000", rooms=rooms, extras=["Parking"], free_bids=True)
    drawn = [[(bed.room, bed.who, bed.extras) for bed in room] for floor in floors_of(split) for room in floor]
    assert drawn == [
        [("Dorm", "Ana", "Parking"), ("Dorm", "Ben", ""), ("Dorm", "1 spare bed", "")],
        [("Shed", "Empty", "")],
    ]


@pytest.mark.slow
@pytest.mark.parametrize(("people", "drawn"), [(2, 2), (14, 14), (15, 0)])
def test_up_to_fourteen_are_drawn_and_more_get_the_table(people, drawn):
    names = [f"Person {number}" for number in range(people)]
    home = Home(people=names, rooms=[f"Room {number}" for number in range(people)], free_bids=True)
    page = Browser().get(home.all_bid({name: [100] * people for name in names}).result_url)
    assert len({colour for colour, _words in beds(page)}) == drawn
    assert page.html.count('class="who"') == people


def test_the_picture_holds_names_as_text_in_the_pages_colours(client):
    home = Home(name="<b>&", rooms=["<script>", "Garden room", "Box room"]).all_bid(BIDS)
    response = client.get(home.result_url + "result.svg")
    assert response.content == client.get(f"/api/v1/houses/{home.house.public_id}/result.svg").content
    picture = ElementTree.fromstring(response.content)
    texts = [text.text for text in picture.iterfind(".//{*}text")]
    assert texts[:4] == ["<b>&", "<script>", "Ana", "$1,200"]
    assert "Total: $3,000" in texts
    css = Path(settings.STATICFILES_DIRS[0], "css/site.css").read_text()
    assert tuple(re.findall(r"\.c\d+ \{ --colour: (#\w+)", css)) == PALETTE
    assert [box.get("fill") for box in picture.iterfind("{*}g/{*}rect")] == list(PALETTE[:3])


def test_every_step_of_the_front_pages_house_is_the_engines_answer_to_the_cent():
    dollars = Currency.of("USD")
    for worth, step in zip(demo.WORTHS, demo.steps(dollars), strict=True):
        shares = solve(*read_problem(demo.problem(worth) | {"currency": "USD"})).shares
        expected = [dollars.format(share.rent, "en_US") for share in sorted(shares, key=lambda share: share.room)]
        assert [bed.amount for floor in step.floors for (bed,) in floor] == expected


def test_the_front_pages_house_plays_without_a_script_in_the_readers_currency():
    assert beds(Browser("en-GB").get("/"))[0] == ("c1", "Attic You £910")
    assert beds(Browser("en-IN").get("/?worth=0"))[0] == ("c0", "Attic Ana ₹8,400")
    assert beds(Browser("en-GB").get("/?worth=-1"))[0] == ("c1", "Attic You £910")


def test_the_join_page_says_who_invites_to_which_rooms_at_what_rent():
    home = Home()
    assert "You’re invited" in Browser().get(home.join_url).text
    home.organised_by("Ana")
    assert "Ana invited you Attic Garden room Box room Total rent: $3,000" in Browser().get(home.join_url).text


def test_the_manifest_is_the_same_everywhere_and_its_icons_exist(client):
    assert '<link rel="manifest" href="/manifest.webmanifest">' in as_member(Home(), "Ana").html
    manifest = client.get("/manifest.webmanifest").json()
    assert (manifest["start_url"], manifest["scope"]) == ("/", "/")
    for icon in manifest["icons"]:
        png = Path(settings.STATICFILES_DIRS[0], "img", icon["src"].rpartition("/")[2]).read_bytes()
        assert "{}x{}".format(*(int.from_bytes(png[at : at + 4]) for at in (16, 20))) == icon["sizes"]
