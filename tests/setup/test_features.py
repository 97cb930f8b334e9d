"""What the set-up form offers beyond the plain house, and what it asks before saving."""

import re
from datetime import date
from decimal import Decimal

import pytest

from rentsplit.houses.models import House
from tests.setup.test_form import PLAIN, create, stored
from tests.web.reader import Browser

pytestmark = pytest.mark.django_db(transaction=True)

SIZES = {"with_sizes": "on", "rooms.0.size": "20", "rooms.1.size": "12,5", "rooms.2.size": "7.5"}
COUPLE = {"with_couples": "on", "people.0.heads": "2"}


def test_a_house_made_by_the_form_prefers_whole_amounts():
    create(PLAIN)
    assert stored().prefer_whole


# Remarks


@pytest.mark.parametrize(
    ("typed", "remark"),
    [
        ({"people.2.name": ""}, "fewer people than rooms, so 1 room stays empty"),
        ({"rent": "0"}, "The rent is zero"),
        ({"rent": "-50"}, "the house is paid $50"),
    ],
)
def test_what_is_seldom_meant_draws_a_remark_once(typed, remark):
    page = create(PLAIN | typed)
    assert remark in page.text
    assert not House.objects.exists()
    assert "Your house is ready" in page.press("save").text


@pytest.mark.parametrize(("more", "part"), [({}, 1000), (SIZES | {"home_size": "80"}, 1500)])
def test_a_couple_with_no_common_part_gets_a_suggested_one(more, part):
    page = create(PLAIN | COUPLE | more)
    assert (page.fields["common_rent"], f"We suggest ${part:,}" in page.text) == (str(part), True)
    page.press("save")
    assert stored().common_rent == 100 * part


def test_a_common_part_of_zero_is_taken_as_meant():
    create(PLAIN | COUPLE | {"common_rent": "0"})
    assert stored().common_rent == 0


def test_a_third_is_a_third():
    assert '<button type="button" value="1/3">A third' in Browser().get("/new/").html
    create(PLAIN | COUPLE | {"rent": "2850", "common_rent": "1/3"})
    assert stored().common_rent == 95000


def test_the_rule_against_lying_gets_minimum_rents_that_cover_the_rent():
    page = create(PLAIN | {"rent": "1801", "rule": "strategy-proof", "with_limits": "on"})
    assert page.fields["floor"] == "601"
    assert "lying alone" in page.text
    assert "that amount is paid out" in page.text
    page.press("save", {"rooms.0.min_rent": "700"})
    assert [room.min_rent for room in stored().rooms] == [70000, 60100, 60100]


def test_that_minimum_does_not_count_under_another_rule():
    create(PLAIN | {"floor": "1001"})
    assert {room.min_rent for room in stored().rooms} == {None}


@pytest.mark.slow
@pytest.mark.parametrize("typed", [{}, {"direction": "pay", "rent": "7", "round_to": "5", "extras.0.name": "Piano"}])
def test_an_inheritance_never_speaks_of_rents_rooms_or_housemates(typed):
    fresh = Browser().get("/new/?kind=things")
    for page in (fresh, fresh.press("save", {"people.0.name": "Ana"} | typed)):
        assert not re.findall(
            r"\b(?:rents?|rooms?|house(?:mate)?s?)\b", re.sub("<[^>]*>", " ", page.html.split("main")[-2]), re.I
        )


# Who can take which room


def test_a_room_can_be_ruled_out():
    create(PLAIN | {"with_ruled": "on", "people.0.no.0": "on", "people.1.no.2": "on"})
    assert [person.cannot_take for person in stored().people] == [(0,), (2,), ()]


def test_a_couple_is_kept_to_the_rooms_that_fit_two():
    couple = {"with_couples": "on", "people.0.heads": "2", "common_rent": "300"}
    create(PLAIN | couple | {"rooms.0.fits_two": "on", "rooms.1.fits_two": "on"})
    assert [person.cannot_take for person in stored().people] == [(2,), (), ()]


def test_a_ruled_out_room_stays_the_same_room_when_another_is_removed():
    typed = PLAIN | {"rooms.3.name": "Shed", "with_ruled": "on", "people.0.no.2": "on"}
    Browser().get("/new/").press("remove-rooms-0", typed).press("save")
    assert stored().rooms[stored().people[0].cannot_take[0]].name == "Box room"


def test_where_only_one_person_can_end_up_in_a_room_its_rent_is_asked_for():
    page = create(PLAIN | {"with_ruled": "on", "people.0.no.0": "on", "people.2.no.0": "on"})
    assert "Only Ben can end up in Attic" in page.error_at("people.1.rent")
    page.press("save", {"people.1.rent": "700"})
    assert (stored().people[1].room, stored().people[1].rent) == (0, 70000)


def test_where_every_room_is_settled_the_last_pays_what_is_left():
    page = create(PLAIN | {"rooms.2.name": "", "people.2.name": "", "with_ruled": "on", "people.0.no.0": "on"})
    asked = [name for name in ("people.0.rent", "people.1.rent") if page.error_at(name)]
    assert len(asked) == 1
    assert "Your house is ready" in page.press("save", {asked[0]: "1400"}).text


def test_we_already_have_our_rooms():
    page = create(PLAIN | {"with_rooms": "on", "people.0.room": "2", "people.1.room": "0"})
    assert "Choose the room that Chloe has" in page.error_at("people.2.room")
    page.press("save", {"people.2.room": "1"})
    assert [(person.room, person.rent) for person in stored().people] == [(2, None), (0, None), (1, None)]


def test_a_place_can_wait_for_a_housemate_who_is_not_yet_found():
    create(PLAIN | {"people.2.name": "", "with_vacant": "on", "people.2.vacant": "on"})
    assert [person.vacant for person in stored().people] == [False, False, True]


@pytest.mark.parametrize(
    ("typed", "field", "cure"),
    [
        ({"with_kept": "on", "people.0.room": "0"}, "people.0.rent", "Type the rent at which Ana keeps"),
        ({"with_kept": "on", "people.0.rent": "700"}, "people.0.room", "Choose the room"),
        ({"with_kept": "on", "people.0.room": "0", "people.0.rent": "lots"}, "people.0.rent", "lots"),
        (
            {"with_ruled": "on", **{f"people.0.no.{room}": "on" for room in range(3)}},
            "people.0.cannot_take",
            "no room at all",
        ),
        (SIZES | {"rooms.1.size": "big"}, "rooms.1.size", "Type a number"),
        (SIZES | {"rooms.0.size": "20 m²"}, "rooms.1.size", "Add this size’s unit"),
        (SIZES | {"rooms.1.size": "0"}, "rooms.1.size", "above 0"),
        (SIZES | {"home_size": "30"}, "home_size", "smaller than its rooms"),
        (SIZES | {"percent.noisy": "-100"}, "percent.noisy", "above -100"),
        ({"period": "stay", "first_day": "2027-07-01"}, "last_day", "Give both"),
        ({"period": "stay", "rent": "3000/mo"}, "rent", "one price"),
        ({"bid_by": "soon"}, "bid_by", "Give a day"),
    ],
)
def test_bad_input_in_a_feature_stands_beside_its_field(typed, field, cure):
    page = create(PLAIN | typed)
    assert cure in page.error_at(field)
    assert typed.items() <= page.fields.items()


# Sizes


@pytest.mark.parametrize(
    ("chosen", "sizes", "unit", "expected"),
    [
        ("m2", ["14 m²", "150 sq ft", "9m2"], "m2", ["14", "13.94", "9"]),
        ("sqft", ["14 m²", "150 sq ft", "90 ft²"], "sqft", ["150.69", "150", "90"]),
        ("sqft", ["14 m²", "12 qm", "9m2"], "m2", ["14", "12", "9"]),
        ("m2", ["14 m²", "12", "9"], "m2", ["14", "12", "9"]),
    ],
)
def test_sizes_in_mixed_units_are_brought_to_one(chosen, sizes, unit, expected):
    create(PLAIN | SIZES | {"size_unit": chosen} | {f"rooms.{at}.size": size for at, size in enumerate(sizes)})
    assert ([str(room.size) for room in stored().rooms], stored().size_unit) == (expected, unit)


def test_sizes_and_features_are_stored_with_the_percentages_that_the_house_set():
    ticks = {"rooms.0.has.balcony": "on", "rooms.0.has.noisy": "on", "rooms.2.adjust": "−2,5", "percent.noisy": "-4%"}
    create(PLAIN | SIZES | ticks | {"home_size": "1,200"})
    setup = stored()
    assert [(room.size, room.adjust) for room in setup.rooms] == [(20, 6), (12.5, 0), (7.5, -2.5)]
    assert (setup.home_size, setup.size_unit, setup.feature_percents) == (1200, "sqft", (("noisy", Decimal(-4)),))


def test_rents_by_size_appear_before_anybody_is_named_and_without_javascript():
    typed = {name: text for name, text in PLAIN.items() if not name.startswith("people")}
    page = Browser().get("/new/").press("update", typed | SIZES | {"home_size": "80"})
    assert "Attic $1,250 Garden room $969 Box room $781" in page.text
    assert (page.status, House.objects.exists()) == (200, False)


def test_with_a_couple_the_shared_space_is_shown_apart():
    page = Browser().get("/new/").press("update", PLAIN | SIZES | COUPLE | {"common_rent": "1000"})
    assert "Attic $1,000 Garden room $625 Box room $375 On top comes $1,000" in page.text


# Dates and lists


def test_a_stay_has_its_nights_and_each_guest_their_own():
    days = {"period": "stay", "first_day": "2027-07-01", "last_day": "2027-07-08", "bid_by": "2027-06-01"}
    create(PLAIN | days | {"with_stays": "on", "people.1.first_day": "2027-07-05"})
    setup = stored()
    assert (setup.period, setup.last_day, setup.bid_by) == ("stay", date(2027, 7, 7), date(2027, 6, 1))
    assert [person.first_day for person in setup.people] == [None, date(2027, 7, 5), None]


@pytest.mark.parametrize("typed", [{"period": "week", "first_day": "2027-07-01"}, {"rent": "$3000 pw"}])
def test_a_rent_can_be_per_week(typed):
    create(PLAIN | typed)
    assert (stored().period, stored().rent, stored().first_day) == ("week", 300000, None)


def test_pasted_lists_fill_the_empty_rows_and_add_more():
    lists = {"paste.people": "Ben, Chloe; Dev", "paste.rooms": "1. Attic 12,5 m²\r\n- Room 2\r\n\r\nBox\t9\r\nShed"}
    page = Browser().get("/new/").press("save", {"rent": "3000", "people.0.name": "Ana"} | lists)
    assert not House.objects.exists()
    page.press("save")
    assert [person.name for person in stored().people] == ["Ana", "Ben", "Chloe", "Dev"]
    rooms = [(room.name, room.size) for room in stored().rooms]
    assert (rooms, stored().size_unit) == ([("Attic", 12.5), ("Room 2", None), ("Box", 9), ("Shed", None)], "m2")


def test_yen_are_grouped():
    page = create(PLAIN | COUPLE | {"currency": "JPY", "rent": "255000"})
    assert page.fields["common_rent"] == "85,000"
    page.press("save")
    assert stored().common_rent == 85000
