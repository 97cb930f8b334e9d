"""What a newcomer is handed."""

import pytest

from tests.access.storage import everything_stored
from tests.api.table import ARRIVAL, staged
from tests.web.reader import Browser, as_member


def invite(house, name="Cy"):
    return house.expect(201, "POST", "invitations/", {"person": name}, "organiser")["invitation"]


def test_invitation_opens_nothing_and_is_accepted_once(api):
    house = api.house()
    house.tokens["kept"] = secret = invite(house)
    assert secret not in everything_stored()
    house.expect(401, "GET", "bid/", None, "kept")
    assert "by invitation" in house.expect(409, "POST", "claims/", {"person": "Cy"}, "join")["detail"]
    house.tokens["Cy"] = api.expect(201, "POST", "invitation/", {"invitation": secret})["token"]
    house.bid("Cy")
    api.expect(400, "POST", "invitation/", {"invitation": secret})
    house.expect(401, "GET", "bid/", None, "kept")
    house.expect(409, "POST", "invitations/", {"person": "Cy"}, "organiser")
    assert "has been accepted" in Browser().get(f"/invitation/{secret}/").text


def test_new_invitation_ends_the_last(api):
    house = api.house()
    first, second = invite(house), invite(house)
    api.expect(400, "POST", "invitation/", {"invitation": first})
    api.expect(201, "POST", "invitation/", {"invitation": second})


def test_invitation_page_survives_a_preview_and_a_double_tap_but_not_a_second_reader(home):
    sent = Browser().get(f"{home.manage_url}members/{home.state.members[2].pk}/invite/").press()
    url = "/invitation/" + sent.response.redirect_chain[0][0].split("/")[-2] + "/"
    assert url in sent.html
    organisers, hers = as_member(home, "Ana").browser.get(url), Browser().get(url)
    assert "This browser has joined as Ana" in organisers.text
    assert hers.press().response.redirect_chain == hers.press().response.redirect_chain != []
    assert organisers.press().status == 404


@pytest.mark.slow
def test_somebody_who_has_left_gets_a_new_link_by_a_reset_and_an_invitation(api):
    house = api.solved(first_day="2020-01-01")
    house.expect(201, "POST", "changes/", {"kind": "leave", "person": "Cy", "last_day": "2020-04-10"}, "organiser")
    motion = house.expect(202, "POST", "seat-resets/", {"person": "Cy"}, "organiser")
    assert house.get("motions/", "Cy")["motions"][0]["may_refuse"]
    for name in ("Ana", "Ben"):
        house.expect(200, "PUT", f"motions/{motion['id']}/answer/", {"accept": True}, name)
    house.expect(400, "POST", "claims/", {"person": "Cy"}, "join")
    house.tokens["Cy"] = api.expect(201, "POST", "invitation/", {"invitation": invite(house)})["token"]
    assert house.get("statement/?day=2020-02-01", "Cy")


@pytest.mark.slow
def test_organiser_who_enters_an_arrival_gets_nothing_that_opens_her_page(api):
    house = staged(api, "dated")
    made = house.expect(201, "POST", "changes/", ARRIVAL, "organiser")
    house.tokens["kept"] = made["invitation"]
    assert "token" not in made
    assert made["url"].endswith(f"/invitation/{made['invitation']}/")
    house.expect(409, "POST", "claims/", {"person": "Dan"}, "join")
    house.tokens["Dan"] = api.expect(201, "POST", "invitation/", {"invitation": made["invitation"]})["token"]
    house.expect(401, "PUT", "agreement/", {"split": None}, "kept")
    house.expect(200, "PUT", "agreement/", {"split": None}, "Dan")
    assert Browser().get(f"/me/{made['invitation']}/").status == 404
