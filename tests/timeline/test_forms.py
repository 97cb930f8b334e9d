"""The forms of changes, and their review."""

import pytest

from tests.timeline.flat import Flat
from tests.web.reader import Browser


def sent_with(url, **typed):
    browser = Browser()
    fields = browser.get(url).fields | typed | {"do": "review"}
    return browser.client.get(url, fields).text


@pytest.mark.slow
@pytest.mark.parametrize(("typed", "rises"), [("+3%", ["+$27", "+$21", "+$18"]), ("+66", ["+$22"] * 3)])
def test_a_rise_is_split_as_it_was_typed_unless_another_way_is_chosen(typed, rises):
    review = sent_with(Flat().manage_url + "changes/rent/", rent=typed)
    assert [part.partition("<")[0] for part in review.split('<small class="more">')[1:]] == rises


@pytest.mark.slow
def test_a_crowd_is_chosen_from_a_menu_and_a_few_by_one_tap():
    names = [f"Person {number}" for number in range(15)]
    crowd = Flat({name: [100] * 15 for name in names}, rent="1500", rooms=names)
    assert '<select id="f-person"' in Browser().get(crowd.manage_url + "changes/leave/").html
    assert Browser().get(Flat().manage_url + "changes/leave/").html.count('type="radio" name="person"') == 3
