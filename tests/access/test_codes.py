"""A way onto a second device."""

import re
from datetime import timedelta

import pytest
from django.db.models import F

from rentsplit.houses.models import Code
from rentsplit.ops.upkeep import sweep_once
from tests.access.storage import everything_stored
from tests.api.cast import BIDS
from tests.web.reader import Browser, as_member


def shown(page):
    return re.search(r'class="code"[^>]*>([^<]+)', page.html)[1]


def code_of(house, who="Ana"):
    return house.expect(201, "POST", "code/", None, who)["code"]


def test_code_gives_a_second_token_and_the_first_goes_on(api):
    house = api.solved()
    second = api.expect(201, "POST", "code/", {"code": code_of(house)})
    assert (second["kind"], second["person"], second["house"]) == ("personal", "Ana", house.id)
    house.tokens["laptop"] = second["token"]
    assert second["token"] != house.tokens["Ana"]
    assert house.get("bid/", "laptop")["bids"] == house.get("bid/", "Ana")["bids"] == BIDS["Ana"]
    house.expect(403, "GET", "manage/", None, "laptop")


def test_organisers_code_opens_the_manage_link_and_no_bid(api):
    house = api.solved()
    house.tokens["laptop"] = api.expect(201, "POST", "code/", {"code": code_of(house, "organiser")})["token"]
    assert house.get("manage/", "laptop")["id"] == house.get("manage/", "organiser")["id"]
    house.expect(403, "GET", "bid/", None, "laptop")


def test_code_works_once_however_it_is_typed(api):
    code = code_of(api.seated())
    api.expect(201, "POST", "code/", {"code": f" {code.lower().replace('-', ' ')} "})
    assert "code" in api.expect(400, "POST", "code/", {"code": code})["errors"]


@pytest.mark.slow
@pytest.mark.parametrize(("minutes", "status"), [(9, 201), (10, 400)])
def test_code_lasts_ten_minutes(api, minutes, status):
    code = code_of(api.seated())
    Code.objects.update(expires_at=F("expires_at") - timedelta(minutes=minutes))
    api.expect(status, "POST", "code/", {"code": code})
    sweep_once()
    assert not Code.objects.exists()


def test_new_code_ends_the_one_before(api):
    house = api.seated()
    first, second = code_of(house), code_of(house)
    api.expect(400, "POST", "code/", {"code": first})
    api.expect(201, "POST", "code/", {"code": second})


def test_reset_ends_every_device_and_code(api):
    house = api.solved()
    house.tokens["laptop"] = api.expect(201, "POST", "code/", {"code": code_of(house)})["token"]
    waiting = code_of(house)
    house.reset("Ana")
    assert "reset" in house.expect(401, "GET", "bid/", None, "laptop")["detail"]
    api.expect(400, "POST", "code/", {"code": waiting})


def test_past_the_limit_not_even_the_right_code_is_tried(api, rate_limit):
    code = code_of(api.seated())
    rate_limit("code", 2)
    api.expect(400, "POST", "code/", {"code": "222-222-222"})
    assert Browser().get("/code/").press("code", {"code": "333-333-333"}).status == 400
    api.expect(429, "POST", "code/", {"code": code})
    assert Browser().get(f"/code/{code}/").press("code").status == 429


def test_neither_a_code_nor_its_token_is_stored(api):
    house = api.seated()
    code = code_of(house)
    before = everything_stored()
    token = api.expect(201, "POST", "code/", {"code": code})["token"]
    stored = before + everything_stored()
    assert not [secret for secret in (code, code.replace("-", ""), token, house.tokens["Ana"]) if secret in stored]


@pytest.mark.slow
def test_no_get_uses_a_code_up_or_tells_whether_it_is_good(home):
    home.bid("Ana")
    code = shown(as_member(home, "Ana", "link/").press("code"))
    before = everything_stored()
    assert Browser().get(f"/code/{code}/").text == Browser().get("/code/222-222-222/").text
    assert everything_stored() == before
    assert "1,311.17" in Browser().get(f"/code/{code}/").press("code").text


def test_second_tap_on_continue_leads_to_the_same_link(home):
    form = Browser().get(f"/code/{shown(as_member(home, 'Ana', 'link/').press('code'))}/")
    first, second = (form.press("code").response.redirect_chain for _tap in range(2))
    assert first == second
    assert first[0][0].startswith("/me/")


def test_preview_of_the_link_page_shows_no_code(home):
    code = shown(as_member(home, "Ana", "link/").press("code"))
    preview = Browser().get(home.url("Ana") + "link/")
    assert "Are you Ana?" in preview.text
    assert code not in preview.html
