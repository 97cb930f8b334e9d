"""The organiser as a role."""

import pytest

from tests.api.cast import Api
from tests.web.reader import Browser, as_member


def answer(browser, home, name):
    browser.get("/new/")
    data = {"csrfmiddlewaretoken": browser.client.cookies["csrftoken"].value, "person": name}
    return browser.post(home.manage_url + "organiser/who/", data)


@pytest.mark.slow
def test_organisers_pages_open_under_their_personal_link_and_nobody_elses(home):
    home.organised_by("Ana")
    assert Browser().get(home.url("Ana") + "edit/").status == Browser().get(home.manage_url + "edit/").status == 200
    assert "Only the organiser" in as_member(home, "Ben", "edit/").text
    form = as_member(home, "Ana", "delete/")
    assert "Only the organiser" in form.browser.post(home.url("Ben") + "delete/", form.fields).text
    assert Browser().get(f"/me/{home.organiser_token}/edit/").status == 404


def test_organisers_personal_token_is_good_for_the_organisers_routes(home):
    path = f"houses/{home.organised_by('Ana').house.public_id}/"
    home.bid("Ana")
    home.member("Ben")
    assert (
        Api().expect(200, "GET", path + "manage/", token=home.tokens["Ana"])["urls"]["manage"].endswith(home.url("Ana"))
    )
    Api().expect(403, "GET", path + "manage/", token=home.tokens["Ben"])
    Api().expect(403, "GET", path + "bid/", token=home.organiser_token)


@pytest.mark.slow
def test_manage_link_takes_a_free_name_but_nobody_elses(home):
    home.bid("Ben")
    browser = Browser()
    assert "Ben has joined already" in answer(browser, home, "Ben").text
    assert (home.state.house.organiser, home.state.house.organiser_asked) == (None, False)
    assert answer(browser, home, "Ana").response.redirect_chain[0][0].startswith("/me/")
    assert "said already" in answer(browser, home, "Chloe").text
    assert home.state.house.organiser.name == "Ana"
    assert not home.state.members[2].claimed


def test_organiser_who_has_joined_shows_their_link_to_be_known_by_it(home):
    answer(as_member(home, "Ben").browser, home, "Ben")
    assert home.member("Ben").organises


def test_organiser_may_live_elsewhere(home):
    answer(Browser(), home, "")
    assert (home.state.house.organiser, home.state.house.organiser_asked) == (None, True)


def test_role_does_not_go_to_whoever_takes_the_name_next(home):
    home.organised_by("Ana").reset("Ana")
    assert not home.member("Ana").organises


def test_organiser_who_picked_the_wrong_name_keeps_the_role(home):
    page = as_member(home.organised_by("Ana"), "Ana", "not-me/").press("free")
    assert page.response.redirect_chain[0][0] == f"/manage/{home.tokens.pop('Ana')}/"
    assert (page.status, home.state.house.organiser_asked, home.member("Ana").organises) == (200, False, False)


def test_organiser_who_takes_their_name_out_of_the_house_keeps_the_role(home):
    url = home.organised_by("Chloe").url("Chloe")
    home.edit(people=["Ana", "Ben"])
    assert Browser().get(url).response.redirect_chain == [(url.replace("/me/", "/manage/"), 302)]


def test_replacing_the_organisers_personal_link_ends_the_manage_link_too(home):
    as_member(home.organised_by("Ana"), "Ana", "link/replace/").press("replace")
    assert Browser().get(home.manage_url).status == 404
