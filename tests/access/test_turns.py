"""One phone, passed round. tests/browser/test_links.py plays it through."""

from tests.api.cast import BIDS
from tests.cast import BIDS as AMOUNTS
from tests.cast import Home
from tests.web.reader import Browser, room_fields


def take_turn(home, phone, name, **more):
    form = phone.get(home.join_url + "phone/").press(name)
    review = form.press("review", room_fields(home, AMOUNTS[name]) | more)
    return review.press(review.forms[0]["buttons"][0][1])


def test_without_a_link_the_bid_counts_and_the_name_is_free_but_sealed(api):
    house = api.seated()
    house.bid("Ana")
    house.expect(204, "POST", "hand-over/", None, "Ana")
    house.expect(401, "GET", "bid/", None, "Ana")
    assert house.get("")["missing"] == ["Ben", "Cy"]
    house.claim("Ana")
    assert house.get("bid/", "Ana")["bids"] is None
    house.expect(204, "DELETE", "claim/", None, "Ana")  # a wrong tap does not delete it
    assert house.get("")["missing"] == ["Ben", "Cy"]
    house.claim("Ana")
    house.bid("Ana", BIDS["Ben"])
    assert house.get("bid/", "Ana")["bids"] == BIDS["Ben"]


def test_link_that_was_taken_along_goes_on_and_an_unused_code_ends(api):
    house = api.seated()
    house.bid("Ana")
    code = house.expect(201, "POST", "code/", None, "Ana")["code"]
    house.tokens["own"] = api.expect(201, "POST", "code/", {"code": code})["token"]
    unused = house.expect(201, "POST", "code/", None, "Ana")["code"]
    house.expect(204, "POST", "hand-over/", None, "Ana")
    house.expect(401, "GET", "bid/", None, "Ana")
    api.expect(400, "POST", "code/", {"code": unused})
    house.expect(409, "POST", "claims/", {"person": "Ana"}, "join")
    assert house.get("bid/", "own")["bids"] == BIDS["Ana"]


def test_no_turn_begins_while_the_phone_holds_a_link(home):
    phone = Browser()
    stale = phone.get(home.join_url + "phone/")
    take_turn(home, phone, "Ana")
    assert "Ana has the phone" in stale.press("Ben").text
    assert [member.claimed for member in home.state.members] == [True, False, False]


def test_name_picked_before_the_phone_goes_round_becomes_the_first_turn(home):
    phone = Browser()
    url = phone.get(home.join_url).press("Ana").response.redirect_chain[0][0]
    assert "Pass the phone to Ben" in take_turn(home, phone, "Ana").press("end").text
    assert phone.get(url).status == 404


def test_hand_over_asks_again_while_a_code_is_unused(home):
    asked = take_turn(home, Browser(), "Ana").press("code").press("end")
    assert "has not used the code yet" in asked.text
    assert "Pass the phone to Ben" in asked.press("anyway").text


def test_whoever_comes_back_without_a_link_gets_pages_and_no_bid(home):
    take_turn(home, Browser(), "Ana").press("end")
    page = Browser().get(home.join_url).press("Ana")
    url = page.response.redirect_chain[0][0]
    for tail in ("", "bid/", "bid/review/"):
        page = page.browser.get(url + tail)
        assert page.status == 200
        assert "311.17" not in page.html


def test_closest_split_can_be_accepted_in_turns(transactional_db):
    home, phone = Home(), Browser()
    for name in AMOUNTS:
        take_turn(home, phone, name, budget="900").press("end")
    for name in AMOUNTS:
        own = phone.get(home.join_url + "phone/reveal/").press(name)
        url = own.response.redirect_chain[0][0]
        own.press("accept")
        phone.get(url + "hand-over/").press("end")
    assert "Who gets which room" in phone.get(home.join_url + "phone/reveal/").text


def test_shared_phone_cannot_agree_for_somebody_who_has_a_link(home):
    page = Browser().get(home.all_bid().join_url + "phone/reveal/")
    assert 'role="alert"><p class="error">' in page.press("Ana").html
    assert not home.member("Ana").agreements.exists()
