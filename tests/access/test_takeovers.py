"""The organiser says who comes and goes and keeps the books, and still cannot decide for anybody else."""

from datetime import timedelta

import pytest
from django.utils import timezone

from rentsplit.houses.models import Member
from tests.ledger.house import Shared
from tests.timeline.conftest import database, today  # noqa: F401
from tests.web.reader import Browser, as_member


@pytest.fixture
def house(today):  # noqa: F811
    house = Shared(pay_to="Account 4711", deposit="2200")
    house.expect(201, "post", "organiser/claim/", {"person": "Ana", "token": house.tokens["Ana"]})
    today("2027-03-10")
    return house


def say(house, motion, who, accept=True):
    return house.expect(200, "put", f"motions/{motion['id']}/answer/", {"accept": accept}, who)["motion"]


def reset(house, name):
    return house.expect(202, "post", "seat-resets/", {"person": name}, "Ana")


def test_nobody_is_brought_back_at_another_rent_unasked(house):
    house.change("leave", person="Ben", last_day="2027-02-28")
    made = house.change("arrive", person="Ben", room="Garden", first_day="2027-03-01", rent="1500")
    house.accept("Ana", "Cy")
    assert "Ben" not in house.owed("2027-04-01")
    house.expect(200, "put", f"proposals/{made['proposal']}/answer/", {"accept": True}, "Ben")
    assert house.owed("2027-04-01")["Ben"] == "1500.00"


@pytest.mark.parametrize(("rent", "status"), [(None, 204), ("2500", 202)])
def test_taking_a_leaving_back_asks_the_leaver_if_their_rent_has_changed(house, rent, status):
    leaving = house.change("leave", person="Ben", last_day="2027-03-31")
    if rent:
        house.agreed("rent", rent=rent, first_day="2027-05-01")
    house.expect(status, "delete", f"changes/{leaving['id']}/")
    assert house.owed("2027-05-01").get("Ben") == (None if rent else "700.00")


def test_newcomer_is_a_witness_only_against_those_who_came_later(house):
    for leaver, name, room in (("Cy", "Dan", "Box"), ("Ben", "Eve", "Garden")):
        house.change("leave", person=leaver, last_day="2029-12-31")
        house.change("arrive", person=name, room=room, first_day="2030-01-01")
    Member.objects.update(new_until=timezone.now() - timedelta(days=1))
    assert say(house, reset(house, "Ben"), "Dan")["takes_effect_at"]
    assert say(house, reset(house, "Dan"), "Eve")["takes_effect_at"]
    assert say(house, reset(house, "Eve"), "Dan") is None


def test_reset_ends_the_link_that_it_was_asked_about_whatever_the_names(house):
    house.change("leave", person="Cy", last_day="2027-01-31")
    motion, people = reset(house, "Cy"), house.get("manage/")["setup"]["people"]
    people[1]["name"] = "cy"
    assert list(house.expect(400, "patch", "", {"people": people})["errors"]) == ["people.1.name"]
    Member.objects.filter(name="Ben").update(name="Cy")  # as a stored house may have it
    say(house, motion, "Ben")
    assert [house.send("get", "past/", who=name).status_code for name in ("Ben", "Cy")] == [200, 401]


def test_organiser_cannot_clear_the_way_to_deleting(house):
    house.expect(204, "delete", f"entries/{house.spend('900', 'Ben')['id']}/", who="Ana")
    for name in ("Ben", "Cy"):
        house.change("leave", person=name, last_day="2027-02-28")
    motion = house.expect(202, "delete", "", who="Ana")
    assert motion["awaited"] == ["Ben", "Cy"]
    say(house, motion, "Ben", accept=False)
    assert house.get("history/")["history"][0]["text"] == "Deleting the house was refused."


@pytest.mark.slow
def test_newcomer_sees_their_own_share_alone_until_the_house_has_agreed(house):
    house.spend("90", "Ben")
    house.change("away", person="Ben", first_day="2027-02-03", last_day="2027-02-17")
    house.expect(204, "put", "pay-details/", {"text": "Account 0815"}, "Ben")
    house.change("leave", person="Cy", last_day="2027-03-31")
    house.change("arrive", person="Dan", room="Box", first_day="2027-04-01", rent="555")

    def seen():
        routes = ("", "events/", "result/", "entries/", "entries.csv", "pay-details/", "statement/", "timeline/")
        text = "".join(house.send("get", route, who="Dan").content.decode() for route in routes)
        text += "".join(as_member(house, "Dan", page).text for page in ("", "money/", "history/", "statement/"))
        return {secret for secret in ("Account 4711", "Account 0815", "Power", "is away") if secret in text}

    assert seen() == set()
    assert house.get("proposals/open/", "Dan")["share"]["rent"] == "555.00"
    assert "555" in as_member(house, "Dan").text
    house.pay("Ben", "Dan", "1", who="Dan", status=403)
    house.accept()
    assert len(seen()) == 4


@pytest.mark.parametrize("page", ["", "statement/", "statement.csv", "deposit/"])
def test_fetching_the_link_of_a_leaver_shows_no_amount(house, page):
    house.change("leave", person="Cy", last_day="2027-02-28")
    text = Browser().get(house.url("Cy") + page).text
    assert "Are you Cy?" in text
    assert "600" not in text
