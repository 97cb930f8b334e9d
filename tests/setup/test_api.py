"""Making and editing a house, and its seats."""

import pytest

from tests.api.cast import BIDS, PEOPLE, ROOMS, named, problem, setup
from tests.api.table import staged
from tests.cast import code_for

EVERYTHING = {
    "currency": "EUR", "rule": "favour", "favourite": "Ben", "common_rent": "300.00", "max_compensation": "50.00",
    "avoid_negative": False, "round_to": "5.00", "free_bids": True, "extras_each": {"min": 0, "max": 1},
    "rooms": [{"name": "Loft", "note": "Bright", "beds": 3, "min_rent": "100.00", "max_rent": "2000.00",
               "size": "21.5", "adjust": "-7.5", "features": ["noisy"]}],
    "extras": [{"name": "Bins", "chore": True}],
    "prefer_whole": True, "home_size": "60", "size_unit": "m2", "feature_percents": {"noisy": "-7.5"}, "period": "week",
    "first_day": "2027-01-31", "last_day": "2028-02-29",
    "bills": [{"name": "Gas", "amount": "90.00", "by": "rent", "payer": "Ben"}],
    "deposit": "6000.00", "pay_to": "Ana", "due_day": 3, "bid_by": "2027-01-10",
}  # fmt: skip


def edit(house, status=200, **body):
    return house.expect(status, "PATCH", "", body, "organiser")


def history(house):
    return [entry["kind"] for entry in house.get("result/")["history"]]


def test_a_house_reads_back_as_it_was_made(api):
    found = api.house(**EVERYTHING).get("", "organiser")
    for row in (*found["rooms"], *found["extras"]):
        del row["id"]
    assert {key: found[key] for key in EVERYTHING} == EVERYTHING


def test_a_house_says_who_has_bid(api):
    found = staged(api, "collecting").get()
    seats = [(person["name"], person["claimed"], person["has_bid"]) for person in found["people"]]
    assert seats == [("Ana", True, True), ("Ben", True, True), ("Cy", False, False)]
    assert (found["status"], found["missing"]) == ("collecting", ["Cy"])


@pytest.mark.parametrize(
    ("more", "total"),
    [
        ({}, "3000.00"),
        ({"common_rent": "600"}, "2400.00"),
        ({"rooms": named([*ROOMS, "Spare"])}, "4000.00"),
        ({"free_bids": True}, None),
        ({"rule": "strategy-proof"}, None),
    ],
)
def test_a_house_names_the_total_of_a_bid(api, more, total):
    assert api.house(**more).get()["bid_total"] == total


@pytest.mark.parametrize(
    ("body", "field"),
    [
        (problem(), "people.0.bids"),
        (setup(people=named([*PEOPLE, "Dee"])), "people"),
        (setup(people=named(["Ana", " ANA"])), "people.1.name"),
        (setup(common_rent="3000.01"), "common_rent"),
        (setup(rooms=named(f"Room {number}" for number in range(101))), "rooms"),
    ],
)
def test_a_set_up_that_cannot_work_is_refused_by_field(api, body, field):
    assert field in api.expect(400, "POST", "houses/", body)["errors"]


def test_links_begin_with_the_public_address(api, settings):
    settings.PUBLIC_URL = "https://rent.example.org"
    house = api.house()
    claim = house.expect(201, "POST", "claims/", {"person": "Ana"}, "join")
    assert claim["url"] == f"https://rent.example.org/me/{claim['token']}/"
    assert house.made["urls"]["result"] == house.get()["url"] == f"https://rent.example.org/h/{house.id}/"


def test_the_organiser_gets_the_links_again_and_a_set_up_that_can_be_sent_back(api):
    house = api.seated(**EVERYTHING)
    house.bid("Ana", ["900"], extra_bids=["-20"])
    managed, before = house.get("manage/", "organiser"), house.get("", "organiser")
    assert (managed["urls"], managed["join_token"]) == (house.made["urls"], house.tokens["join"])
    assert managed["seats"] == before["people"]
    assert house.expect(200, "PUT", "", managed["setup"], "organiser") == {**before, "change": "wording"}
    assert edit(house) == {**before, "change": "wording"}


def test_put_resets_what_is_left_out_and_patch_keeps_it(api):
    house = api.house(round_to="5")
    assert edit(house, rent="3300")["round_to"] == "5.00"
    replaced = house.expect(200, "PUT", "", setup(), "organiser")
    assert (replaced["round_to"], replaced["rent"], replaced["change"]) == (None, "3000.00", "setup")


def test_a_new_spelling_keeps_bids_and_tokens(api):
    house = staged(api, "collecting")
    people = house.get("manage/", "organiser")["setup"]["people"]
    people[0]["name"] = "Anna"
    edited = edit(house, people=people)
    assert (edited["change"], edited["round"], edited["revision"]) == ("wording", 1, 2)
    house.expect(200, "PUT", "bid/", {"bids": BIDS["Ana"], "revision": 1}, "Ana")
    own = house.get("bid/", "Ana")
    assert (own["person"], own["bids"]) == ("Anna", BIDS["Ana"])
    assert history(house) == ["renamed"]


def test_an_edit_drawn_from_an_older_revision_is_refused(api):
    house = api.house()
    seen = house.get()["revision"]
    edit(house, rent="3300", revision=seen)
    assert edit(house, 409, rent="3000", revision=seen)["code"] == "changed"
    assert house.get()["rent"] == "3300.00"


def test_a_change_after_the_first_bid_needs_restart_and_shows(api):
    house = staged(api, "collecting")
    assert edit(house, 409, rent="3300")["code"] == "would_restart"
    assert house.get()["rent"] == "3000.00"
    edited = edit(house, rent="3300", restart=True)
    assert (edited["change"], edited["round"], edited["rent"], edited["missing"]) == ("restart", 2, "3300.00", PEOPLE)
    assert history(house) == ["restart"]


def test_an_edit_cannot_take_a_row_of_another_house(api):
    house, other = api.house(), api.seated()
    stolen = other.get("manage/", "organiser")["setup"]["people"]
    assert list(edit(house, 400, people=stolen)["errors"]) == ["people.0.id"]
    assert [person["claimed"] for person in api.house(people=stolen).get()["people"]] == [False] * 3
    assert other.get("bid/", "Ana")["person"] == "Ana"


def test_no_new_round_opens_while_one_is_open(api):
    assert api.house().expect(409, "POST", "rounds/", who="organiser")["code"] == "collecting"


def test_a_seat_is_taken_once_under_any_spelling(api):
    house = api.house()
    assert house.expect(201, "POST", "claims/", {"person": " ana"}, "join")["person"] == "Ana"
    assert house.expect(409, "POST", "claims/", {"person": "ANA"}, "join")["code"] == "taken"
    assert list(house.expect(400, "POST", "claims/", {"person": "Zed"}, "join")["errors"]) == ["person"]


def test_a_reset_frees_the_seat_discards_its_bid_and_shows(api):
    house = staged(api, "collecting")
    house.reset("Ana")
    assert (house.get()["missing"], history(house)) == (["Ana", "Cy"], ["seat-reset"])
    assert house.expect(409, "POST", "seat-resets/", {"person": "Ana"}, "organiser")["code"] == "not_taken"
    house.claim("Ana")
    assert house.get("bid/", "Ana")["bids"] is None


def test_an_address_gets_the_personal_link_and_can_be_deleted(api, mail_links):
    house = api.seated()
    left = house.expect(200, "PUT", "email/", {"email": " ana@example.org "}, "Ana")
    assert (left["unconfirmed"], left["delivery"], mail_links) == ("ana@example.org", "waiting", [])
    left = house.expect(200, "POST", "email/confirmation/", {"code": code_for("ana@example.org", name="Ana")}, "Ana")
    assert left == house.get("email/", "Ana") == left | {"email": "ana@example.org", "unconfirmed": None}
    assert list(house.expect(400, "PUT", "email/", {"email": "a@b.org\nBcc: c@d.org"}, "Ana")["errors"]) == ["email"]
    house.expect(204, "DELETE", "email/", who="Ana")
    assert house.get("email/", "Ana")["email"] is None
    assert mail_links == [f"http://testserver/me/{house.tokens['Ana']}/"]


def test_a_server_without_mail_keeps_no_address(api):
    house = api.seated()
    assert house.expect(409, "PUT", "email/", {"email": "ana@example.org"}, "Ana")["code"] == "no_mail"
    assert house.get("email/", "Ana") == {"email": None, "unconfirmed": None, "available": False, "delivery": None}
