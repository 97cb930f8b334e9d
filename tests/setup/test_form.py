import pytest

from rentsplit.houses.models import House
from rentsplit.houses.state import HouseState
from tests.cast import ROOMS, Home
from tests.web.reader import Browser

pytestmark = pytest.mark.django_db(transaction=True)

PLAIN = {
    "rent": "3000",
    **{f"rooms.{number}.name": name for number, name in enumerate(ROOMS)},
    **{f"people.{number}.name": name for number, name in enumerate(["Ana", "Ben", "Chloe"])},
}


def create(typed, url="/new/", **browser):
    return Browser(**browser).get(url).press("save", typed)


def stored():
    return HouseState(House.objects.get()).setup


def test_a_plain_house_needs_only_the_rent_and_the_names():
    page = create(PLAIN)
    assert "Your house is ready" in page.text
    setup = stored()
    assert (setup.rent, setup.rule, setup.avoid_negative, setup.places) == (300000, "maximin", True, 3)
    assert "As organiser" in page.browser.get("/").text
    assert "As organiser" not in Browser().get("/").text


def test_currency_and_amounts_follow_the_readers_locale():
    page = create(PLAIN | {"rent": "1.200,50"}, language="de-DE")
    assert (stored().currency.code, stored().rent) == ("EUR", 120050)
    assert "1.200,50 €" in page.browser.get(page.response.request["PATH_INFO"] + "settings/").text


@pytest.mark.parametrize(
    ("typed", "field", "cure"),
    [
        ({"rent": ""}, "rent", "Type an amount"),
        ({"rent": "lots"}, "rent", "lots"),
        ({"rent": "€3000"}, "rent", "USD"),
        ({"people.2.name": " ana"}, "people.2.name", "twice"),
        ({"people.7.name": "Dev"}, "people", "more people (4) than places (3)"),
        ({"with_notes": "on", "rooms.1.name": "", "rooms.1.note": "sunny"}, "rooms.1.name", "Type a name"),
        ({"with_beds": "on", "rooms.0.beds": "two"}, "rooms.0.beds", "whole number"),
        ({"with_couples": "on", "common_rent": "120%"}, "common_rent", "Lower it"),
        ({"with_limits": "on", "rooms.0.min_rent": "9", "rooms.0.max_rent": "8"}, "rooms.0.min_rent", "above"),
        ({"rule": "favour"}, "favourite", "name"),
        ({"rule": "strategy-proof", "with_extras": "on", "extras.0.name": "Cellar"}, "rule", "lying"),
        (
            {"with_extras": "on", "extras.0.name": "Cellar", "counts": "between", "extras_each.min": "1"},
            "extras_each.min",
            "too few",
        ),
    ],
)
def test_bad_input_gets_a_message_beside_its_field_and_loses_nothing(typed, field, cure):
    page = create(PLAIN | typed)
    assert page.status == 400
    assert cure in page.error_at(field)
    assert set((PLAIN | typed).values()) <= set(page.fields.values())
    assert not House.objects.exists()


def test_blank_rows_are_skipped_and_errors_stay_with_their_row():
    page = create(PLAIN | {"people.0.name": "", "people.2.name": "ben"})
    assert (page.fields["people.0.name"], page.fields["people.2.name"]) == ("", "ben")
    assert "twice" in page.error_at("people.2.name")


def test_rows_are_added_and_removed_without_javascript():
    page = Browser().get("/new/").press("add-rooms", PLAIN).press("remove-rooms-0")
    assert [page.fields[f"rooms.{number}.name"] for number in (1, 2, 3)] == ["Garden room", "Box room", ""]
    assert not House.objects.exists()


def test_fields_of_a_feature_that_is_switched_off_do_not_count():
    create(PLAIN | {"rooms.0.beds": "4", "rooms.0.max_rent": "1", "common_rent": "900", "extras.0.name": "Cellar"})
    setup = stored()
    assert (setup.places, setup.rooms[0].max_rent, setup.common_rent, setup.extras) == (3, None, 0, ())


def test_the_common_part_may_be_a_percentage_and_is_shown_back_per_head():
    typed = PLAIN | {"with_couples": "on", "people.0.heads": "2", "common_rent": "30 %"}
    assert "Read as $900: about $225 a person." in Browser().get("/new/").press("add-rooms", typed).text
    create(typed)
    assert stored().common_rent == 90000


@pytest.mark.parametrize(("direction", "rent"), [("none", 0), ("pay", 90000), ("receive", -90000)])
def test_without_rooms_the_total_is_nothing_a_sum_to_pay_or_a_sum_to_receive(direction, rent):
    typed = {"direction": direction, "rent": "900", "people.0.name": "Ana", "people.1.name": "Ben", "counts": "equal"}
    create(typed | {f"extras.{number}.name": name for number, name in enumerate("abc")}, "/new/?kind=things")
    setup = stored()
    assert (setup.rent, setup.rooms, setup.extras_min, setup.extras_max) == (rent, (), 1, 2)


@pytest.mark.slow
def test_the_largest_house_fits_through_the_form():
    typed = {"rent": "100000", "with_beds": "on", "with_limits": "on", "with_couples": "on", "with_extras": "on"}
    for number in range(100):
        typed |= {f"rooms.{number}.{key}": "" for key in ("id", "note", "beds", "min_rent", "max_rent")}
        typed |= {f"rooms.{number}.name": f"R{number}", f"people.{number}.name": f"P{number}"}
        typed |= {f"people.{number}.id": "", f"people.{number}.heads": "1", f"extras.{number // 2}.name": f"E{number}"}
    assert "at most 100" in create(typed | {"people.100.name": "One too many"}).error_at("people")
    create(typed)
    assert (len(stored().people), len(stored().extras)) == (100, 50)


def test_a_rate_limit_keeps_what_was_typed(rate_limit):
    rate_limit("create", 1)
    create(PLAIN)
    page = create(PLAIN)
    assert (page.status, page.fields["rooms.0.name"], House.objects.count()) == (429, "Attic", 1)


@pytest.mark.parametrize("language", ["en-US", "de-DE", "fr-CH", "ar-EG"])
@pytest.mark.parametrize(
    "house",
    [
        {},
        {"currency": "KWD", "rent": "350.125", "rule": "favour", "favourite": "Ben", "max_compensation": "1.500"},
        {"currency": "JPY", "rent": "85000", "round_to": "1000", "avoid_negative": False, "free_bids": True},
        {"rooms": [{"name": "Dorm", "beds": 4, "min_rent": "0", "note": "x"}], "common_rent": "10"},
        {"extras": [{"name": "Bins", "chore": True}, "Cellar"], "extras_each": {"min": 0, "max": 2}},
        {"rooms": [], "extras": ["Piano"], "rent": "-500", "people": [{"name": "Ana", "heads": 2}, "Ben"]},
        {"rule": "least-gain", "favourite": "Ben", "extras_each": {"max": 3}},
    ],
)
def test_saving_the_edit_form_untouched_changes_nothing(house, language):
    home = Home(**house)
    before = home.state.setup
    assert "Saved." in Browser(language).get(home.manage_url + "edit/").press("save").text
    assert (home.state.setup, home.state.house.revision) == (before, 1)


def test_an_edit_after_a_bid_asks_before_it_restarts_the_round(home):
    home.bid("Ana")
    asked = Browser().get(home.manage_url + "edit/").press("save", {"rent": "3300"})
    assert "starts a new round" in asked.text
    assert home.state.setup.rent == 300000
    asked.press("restart")
    assert home.state.setup.rent == 330000
    assert "which began round 2" in Browser().get(home.result_url).text
