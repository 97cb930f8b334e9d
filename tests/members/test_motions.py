"""Resets and appointments: what no one person may do alone."""

from datetime import timedelta

import pytest
from django.db.models import F

from rentsplit.houses.models import Motion
from rentsplit.ops.upkeep import sweep_once
from tests.api.cast import PEOPLE, named
from tests.cast import Home
from tests.timeline.flat import Flat
from tests.web.reader import Browser, as_member


def settled(api, people=PEOPLE, organiser="Ana", **more):
    house = api.seated(people=named(people), rooms=named(f"Room of {name}" for name in people), **more)
    for name in people:
        house.bid(name, [3000 // len(people)] * len(people))
    for name in people:
        house.expect(200, "PUT", "agreement/", {}, name)
    if organiser:
        house.expect(
            201, "POST", "organiser/claim/", {"person": organiser, "token": house.tokens[organiser]}, "organiser"
        )
    return house


def days_pass(days):
    Motion.objects.update(at=F("at") - timedelta(days=days), look_at=F("look_at") - timedelta(days=days))
    sweep_once()


def ask_reset(house, name="Ben", who="Ana"):
    return house.expect(202, "POST", "seat-resets/", {"person": name}, who)


def say(house, motion, who, accept=True, status=200):
    return house.expect(status, "PUT", f"motions/{motion['id']}/answer/", {"accept": accept}, who)


def has_link(house, name):
    return house.send("GET", "motions/", who=name).status_code == 200


@pytest.mark.slow
def test_organiser_alone_never_resets_a_name_in_a_settled_house(api):
    house = settled(api)
    motion = ask_reset(house)
    assert (motion["awaited"], motion["takes_effect_at"]) == (["Cy"], None)
    for who in ("Ana", "organiser"):
        assert say(house, motion, who, status=409)["code"] == "not_asked"
        ask_reset(house, who=who)
    days_pass(29)
    assert house.get("motions/", "Ben")["motions"][0]["may_refuse"]
    days_pass(1)
    assert house.get("motions/", "Ben")["motions"] == []


def test_yes_of_a_third_member_resets_at_once(api):
    house = settled(api)
    assert say(house, ask_reset(house), "Cy")["motion"] is None
    assert not has_link(house, "Ben")
    house.claim("Ben")


@pytest.mark.slow
@pytest.mark.parametrize("refuses", [False, True])
def test_between_two_it_takes_two_days_in_which_the_old_link_can_refuse(api, refuses):
    house = settled(api, ["Ana", "Ben"])
    motion = ask_reset(house)
    days_pass(1)
    assert house.get("motions/", "Ben")["motions"][0]["takes_effect_at"]
    if refuses:
        say(house, motion, "Ben", accept=False)
        assert house.get("history/")["history"][0]["text"] == "Resetting the link of Ben was refused."
    days_pass(1)
    assert has_link(house, "Ben") == refuses


def test_member_with_the_manage_link_is_not_their_own_witness(api):
    house = settled(api, organiser=None)
    motion = ask_reset(house, who="organiser")
    assert say(house, motion, "Ana")["motion"]["takes_effect_at"]
    assert has_link(house, "Ben")
    say(house, motion, "Cy")
    assert not has_link(house, "Ben")


def test_name_just_taken_is_no_witness_yet(api):
    house = settled(api, first_day="2020-01-01")
    house.expect(204, "DELETE", "claim/", None, "Cy")
    house.claim("Cy")
    say(house, ask_reset(house), "Cy")
    assert has_link(house, "Ben")


@pytest.mark.slow
def test_two_who_have_both_lost_their_links_do_not_wait_for_good(api):
    house = settled(api)
    ask_reset(house, "Ben")
    ask_reset(house, "Cy")
    days_pass(13)
    assert has_link(house, "Ben")
    days_pass(1)
    assert not has_link(house, "Ben")


@pytest.mark.slow
def test_reset_is_asked_and_answered_on_pages(transactional_db):
    home = Home(first_day="2020-01-01").organised_by("Ana").all_bid()
    asked = as_member(home, "Ana", f"seats/{home.member('Ben').pk}/reset/").press()
    assert "No answer yet from Chloe" in asked.text
    assert "If you did not ask for it, refuse" in as_member(home, "Ben").text
    assert "With your yes, it is done" in as_member(home, "Chloe").press("yes").text
    assert home.member("Ben") is None


def test_role_is_handed_on_and_the_old_links_lose_it(api):
    house = settled(api)
    ask_reset(house)
    assert house.expect(200, "PUT", "organiser/", {"person": "Cy"}, "Ana")["person"] == "Cy"
    assert "became the organiser" in house.expect(401, "GET", "manage/", None, "organiser")["detail"]
    house.expect(403, "GET", "manage/", None, "Ana")
    assert house.get("manage/", "Cy")["id"] == house.id
    assert house.get("motions/", "Cy")["motions"] == []


def test_most_members_appoint_an_organiser_whatever_the_old_one_says(api):
    house = settled(api)
    motion = house.expect(202, "POST", "organiser/appointments/", {"person": "Ben"}, "Ben")
    days_pass(8)
    for who in ("Ana", "organiser"):
        say(house, motion, who, accept=False, status=409)
    assert house.get("organiser/")["person"] == "Ana"
    say(house, motion, "Cy")
    assert house.get("organiser/")["person"] == "Ben"
    assert not has_link(house, "organiser")


@pytest.mark.slow
@pytest.mark.parametrize("refuses", [False, True])
def test_one_of_two_becomes_organiser_only_after_a_week_without_a_no(api, refuses):
    house = settled(api, ["Ana", "Ben"])
    motion = house.expect(202, "POST", "organiser/appointments/", {"person": "Ben"}, "Ben")
    days_pass(6)
    if refuses:
        say(house, motion, "Ana", accept=False)
    days_pass(1)
    assert house.get("organiser/")["person"] == ("Ana" if refuses else "Ben")


def test_whoever_takes_every_free_name_does_not_get_the_house(api):
    house = api.seated()
    motion = house.expect(202, "POST", "organiser/appointments/", {"person": "Ana"}, "Ana")
    for name in ("Ben", "Cy"):
        say(house, motion, name)
    say(house, motion, "organiser", accept=False)
    days_pass(7)
    assert house.get("organiser/")["person"] is None


@pytest.mark.slow
def test_role_is_handed_on_and_asked_for_on_pages(home):
    home.all_bid()
    page = Browser().get(home.manage_url + "organiser/").press(None, {"person": "Ben"})
    assert "Ben is the organiser" in page.text
    assert "There is a new organiser" in Browser().get(home.manage_url).text
    assert "Ana asked to make Chloe" in as_member(home, "Ana", "organiser/").press(None, {"person": "Chloe"}).text
    assert "nothing changes" in as_member(home, "Ben").press("no").text


@pytest.mark.slow
def test_old_link_is_told_of_a_reset_while_its_page_asks_for_a_bid(transactional_db):
    flat = Flat(first_day=None)
    for name in flat.tokens:
        flat.expect(200, "put", "agreement/", {}, name)
    flat.expect(201, "post", "rounds/")
    flat.expect(202, "post", "seat-resets/", {"person": "Ben"})
    page = as_member(flat, "Ben")
    assert "Review my bid" in page.text
    assert "asked to reset the link of Ben" in page.text
    assert "nothing changes" in page.press("no").text


def test_organiser_finds_a_leaver_who_has_lost_their_link(transactional_db):
    flat = Flat(first_day="2020-01-01")
    flat.change("leave", person="Cy", last_day="2020-04-10")
    leaver = flat.member("Cy").pk
    assert f"seats/{leaver}/reset/" in Browser().get(flat.manage_url + "settings/").html
    flat.reset("Cy")
    assert f"members/{leaver}/invite/" in Browser().get(flat.manage_url + "settings/").html
