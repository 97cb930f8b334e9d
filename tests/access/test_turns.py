"""One phone, passed round. tests/browser/test_links.py plays it through."""

import pytest
from django.utils import timezone

from rentsplit.houses.models import Member
from tests.access.storage import everything_stored
from tests.api.cast import BIDS
from tests.cast import BIDS as AMOUNTS
from tests.cast import Home
from tests.web.reader import Browser, room_fields

PINS = {"Ana": "2580", "Ben": "1937", "Chloe": "60413"}


def take_turn(home, phone, name, **more):
    form = phone.get(home.join_url + "phone/").press(name)
    review = form.press("review", room_fields(home, AMOUNTS[name]) | more)
    return review.press(review.forms[0]["buttons"][0][1])


def end_turn(page, name="Ana"):
    return page.press("end", {"pin": PINS[name]})


def come_back(home, phone, name, pin=None):
    return phone.get(home.join_url + "phone/reveal/").press(name).press("pin", {"pin": pin or PINS[name]})


def test_without_a_pin_the_bid_counts_and_the_name_stays_taken(api):
    house = api.seated()
    house.bid("Ana")
    house.expect(204, "POST", "hand-over/", None, "Ana")
    house.expect(401, "GET", "bid/", None, "Ana")
    assert house.get("")["missing"] == ["Ben", "Cy"]
    assert house.expect(409, "POST", "claims/", {"person": "Ana"}, "join")["code"] == "taken"
    assert house.expect(409, "POST", "pin/", {"person": "Ana", "pin": "2580"}, "join")["code"] == "no_pin"


@pytest.mark.slow
def test_after_a_round_on_one_phone_only_its_pin_opens_a_name(home):
    phone = Browser()
    for name in AMOUNTS:
        end_turn(take_turn(home, phone, name), name)
    asked = Browser().get(home.join_url).press("Ana")
    refused = asked.press("pin", {"pin": PINS["Ben"]})
    assert refused.error_at("pin") == "That is not the PIN. Tries left: 4."
    assert "houses" not in refused.browser.client.cookies
    own = refused.press("pin", {"pin": "٢٥ ٨٠"})
    assert "1,311.17" in own.text
    assert not [pin for pin in PINS.values() if f"'{pin}'" in everything_stored()]


@pytest.mark.slow
def test_each_reads_their_explanation_and_agrees_in_a_turn_of_their_own(home):
    phone = Browser()
    for name in AMOUNTS:
        end_turn(take_turn(home, phone, name), name)
    for name, amounts in AMOUNTS.items():
        own = come_back(home, phone, name)
        assert amounts[0][1:] in own.text
        url = own.response.redirect_chain[0][0].removesuffix("?stay")
        agreeing = next(form for form in own.forms if form["action"].endswith("/agree/"))
        phone.post(agreeing["action"], agreeing["fields"]).press("end")
        assert phone.get(url).status == 404
    assert home.state.settled


@pytest.mark.parametrize("pin", ["", "258", "258025802", "abcd", "1234", "0000", "8765"])
def test_turn_does_not_end_without_a_good_pin(home, pin):
    page = take_turn(home, Browser(), "Ana").press("end", {"pin": pin})
    assert page.error_at("pin")
    assert "Pass the phone to Ben" in end_turn(page).text


def test_pin_has_few_tries_and_the_house_hears_of_them(api):
    house = api.seated()
    house.expect(204, "POST", "hand-over/", {"pin": "2580"}, "Ana")

    def tried(pin, status=400):
        return house.expect(status, "POST", "pin/", {"person": "Ana", "pin": pin}, "join")

    for guess in range(1000, 1005):
        tried(str(guess))
    assert "Hours until the next: 1." in tried("2580")["errors"]["pin"][0]
    assert "wrong PINs for Ana" in house.get("history/")["history"][0]["text"]
    Member.objects.update(pin_rests_until=timezone.now())
    tried("1005")
    assert "Hours until the next: 2." in tried("2580")["errors"]["pin"][0]
    Member.objects.update(pin_rests_until=timezone.now())
    assert tried("2580", 201)["person"] == "Ana"


@pytest.mark.parametrize("ending", ["reset", "replace"])
def test_pin_ends_with_the_links(api, ending):
    house, body = api.seated(), {"person": "Ana", "pin": "2580"}
    house.expect(204, "POST", "hand-over/", {"pin": "2580"}, "Ana")
    house.tokens["Ana"] = house.expect(201, "POST", "pin/", body, "join")["token"]
    house.reset("Ana") if ending == "reset" else house.expect(201, "POST", "new-token/", None, "Ana")
    house.expect(409, "POST", "pin/", body, "join")


def test_organisers_phone_forgets_the_role_while_it_goes_round(home):
    phone = Browser()
    phone.client.cookies["houses"] = f"m{home.organised_by('Ana').tokens['Ana']}.o{home.organiser_token}"
    end_turn(take_turn(home, phone, "Ana"))
    assert phone.client.cookies["houses"].value == f"p{home.house.join_token}"
    url = phone.get(home.join_url).press("Ana").press("pin", {"pin": PINS["Ana"]}).response.redirect_chain[0][0]
    assert phone.get(url + "edit/").status == 200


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
    assert "Pass the phone to Ben" in end_turn(take_turn(home, phone, "Ana")).text
    assert phone.get(url).status == 404


def test_hand_over_asks_again_while_a_code_is_unused(home):
    asked = take_turn(home, Browser(), "Ana").press("code").press("end")
    assert "has not used the code yet" in asked.text
    assert "Pass the phone to Ben" in asked.press("anyway", {"pin": PINS["Ana"]}).text


@pytest.mark.slow
def test_closest_split_can_be_accepted_in_turns(transactional_db):
    home, phone = Home(), Browser()
    for name in AMOUNTS:
        end_turn(take_turn(home, phone, name, budget="900"), name)
    for name in AMOUNTS:
        come_back(home, phone, name).press("accept").press("end")
    assert "Who gets which room" in phone.get(home.join_url + "phone/reveal/").text


def test_shared_phone_has_no_turn_for_somebody_who_has_a_link(home):
    phone = Browser()
    stale = phone.get(home.join_url + "phone/")
    home.all_bid()
    assert "just been taken" in stale.press("Ana").text
    assert "I am Ana" not in phone.get(home.join_url + "phone/reveal/").text
