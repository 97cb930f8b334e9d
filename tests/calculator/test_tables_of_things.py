"""An inheritance, pasted into the calculator."""

import re

import pytest

from tests.web.reader import Browser

pytestmark = pytest.mark.django_db


@pytest.mark.slow
@pytest.mark.parametrize(
    ("table", "flip"),
    [
        ("Heir,Piano,Car,Ring\nAna,3000,5000,800\nBen,1000,7000,900", None),
        ("Thing,Ana,Ben\nPiano,3000,1000\nCar,5000,7000\nRing,800,900", "on"),
    ],
)
def test_one_tap_makes_every_room_a_thing_and_the_result_speaks_of_no_room(table, flip):
    typed = {"source": "paste", "table": table, "flip": flip}
    shown = Browser().get("/calculator/").press(None, typed)
    [button] = [value for _name, value in shown.forms[0]["buttons"] if (value or "").startswith("things:")]
    page = shown.press(button, typed).press(None, typed | {"rent": "0"})
    result = re.sub(r"<[^>]+>", " ", page.html.partition('id="result"')[2])
    assert "Car + Ring" in result
    assert re.findall(r".{0,40}\b(?:rooms?|rents?)\b.{0,40}", result, re.IGNORECASE) == []
    assert "Total rent" not in page.text
