"""The shortlist's pages, without JavaScript."""

import pytest

from rentsplit.houses.access import links
from rentsplit.houses.models import House, Shortlist
from rentsplit.houses.snapshots import load_flats
from tests.web.reader import Browser

pytestmark = pytest.mark.django_db(transaction=True)

TYPED = {
    "people.0.name": "Ana",
    "people.1.name": "Ben",
    **{"flats.0.name": "Elm", "flats.0.rent": "1,000", "flats.0.rooms": "2", "flats.0.link": "example.org/elm"},
    **{"flats.1.name": "Oak", "flats.1.rent": "900", "flats.1.rooms": "Attic 15,5 m², Twin 18 m² (2)"},
}


def start(**typed):
    return Browser().get("/new/looking/").press("save", TYPED | typed)


def join(name):
    return Browser().get(links.join(House.objects.get().join_token)).press(name)


def both(ana, ben):
    first = start(**{"flats.1.rooms": "2"}).press("save", ana)
    second = join("Ben").press("save", ben)
    return first.browser.get(first.response.request["PATH_INFO"]), second


@pytest.mark.parametrize(
    ("rooms", "prices"), [("A 14 m², B 17 m², C 8 m²", [312, 346, 242]), ("A 15 m², B 17 m² (2)", [360, 270])]
)
def test_starting_prices_by_size_are_whole_and_add_up(rooms, prices):
    fields = start(**{"people.2.name": "Cy", "flats.0.rooms": "3", "flats.1.rooms": rooms}).fields
    assert [text for name, text in fields.items() if name.startswith("room.2.")] == list(map(str, prices))


def test_rooms_are_a_number_or_a_list_with_sizes_and_beds():
    assert "What is each flat worth to you?" in start().text
    elm, oak = load_flats(Shortlist.objects.get().flats)
    assert ([room.name for room in elm.rooms], elm.link) == (["Room 1", "Room 2"], "https://example.org/elm")
    assert [(room.name, room.size, room.beds) for room in oak.rooms] == [("Attic", 15.5, 1), ("Twin", 18, 2)]


@pytest.mark.parametrize(
    ("field", "text", "cure"),
    [
        ("flats.0.rooms", "1", "“Elm” is too small"),
        ("flats.0.rooms", "", "how many bedrooms"),
        ("flats.0.rooms", "999999", "at most 30"),
        ("flats.1.rooms", "A 14 m², B 150 sq ft", "one unit"),
        ("flats.1.rent", "lots", "lots"),
        ("flats.1.name", "elm", "twice"),
        ("flats.1.link", "javascript:alert(1)", "https://"),
    ],
)
def test_a_fault_stands_beside_its_field_and_nothing_typed_is_lost(field, text, cure):
    page = start(**{field: text})
    assert cure in page.error_at(field)
    assert page.fields.items() >= (TYPED | {field: text}).items()
    assert not House.objects.exists()


def test_each_sees_their_own_room_and_rent_and_why_it_is_evened_out():
    ana, ben = both({"value.1": "600", "room.1.0": "700", "room.1.1": "300"}, {"value.2": "590"})
    assert "Best for you all Elm You would have Room 1, for $620. You pay $20 more here" in ana.text
    assert "You would have Room 2, for $380. You pay $20 less here" in ben.text
    public = Browser().get(links.result(House.objects.get().public_id))
    assert ("Elm" in public.text, "$620" in public.text, "gone" in public.text) == (True, False, False)


def test_a_list_with_every_flat_out_says_what_to_do():
    ana, _ben = both({"no.1": "on"}, {"no.2": "on"})
    assert "None of these flats works for everyone. Add another" in ana.text


def test_an_amount_that_cannot_be_read_loses_no_other():
    page = start().press("save", {"value.1": "lots", "value.2": "470", "budget": "800"})
    assert ("lots" in page.error_at("value.1"), page.fields["value.2"], page.fields["budget"]) == (True, "470", "800")


def test_a_new_flat_is_asked_for_alone_and_the_budget_is_given_once():
    _ana, ben = both({}, {"budget": "460"})
    fir = {"flats.0.name": "Fir", "flats.0.rent": "800", "flats.0.rooms": "2"}
    page = ben.browser.get(ben.response.request["PATH_INFO"] + "add/").press("save", fir)
    assert [name for name in page.fields if name.startswith(("value", "budget"))] == ["value.3"]
    page = page.press("save")
    assert "Best so far" in page.text
    assert page.browser.get(page.response.request["PATH_INFO"] + "answers/").fields["budget"] == "460"


def test_pages_that_need_rooms_lead_to_the_shortlist():
    ana, _ben = both({}, {})
    home = ana.response.request["PATH_INFO"].removesuffix("flats/")
    assert all("Best for you all" in ana.browser.get(home + page).text for page in ("", "bid/", "edit/", "round/"))
