"""Taking a name, giving it back, replacing links, and what a dead link says."""

from datetime import timedelta

import pytest
from django.db.models import F
from django.utils import timezone

from rentsplit.houses.access.devices import make_code
from rentsplit.houses.models import DeadLink, Member, OpenChoice
from rentsplit.houses.setup.founding import delete_house, delete_older_than
from rentsplit.ops.upkeep import sweep_once
from tests.access.storage import everything_stored
from tests.api.cast import BIDS, House, named, problem
from tests.api.table import ARRIVAL, staged
from tests.cast import Home
from tests.web.reader import Browser, as_member


def test_name_given_back_leaves_the_tapper_nothing(api):
    house = api.seated()
    house.bid("Ana", ["1000", "1000", "1000"])
    house.expect(200, "PUT", "bid/draft/", {"bids": ["1", "2", "3"]}, "Ana")
    house.tokens["tapper"] = house.tokens["Ana"]
    code = house.expect(201, "POST", "code/", None, "tapper")["code"]
    house.tokens["laptop"] = api.expect(201, "POST", "code/", {"code": code})["token"]
    house.expect(204, "DELETE", "claim/", None, "tapper")
    house.claim("Ana")
    assert house.get("bid/", "Ana")["bids"] is None
    assert house.get("bid/draft/", "Ana")["bids"] == [None] * 3
    house.bid("Ana")
    for who in ("tapper", "laptop"):
        assert "given back" in house.expect(401, "GET", "bid/", None, who)["detail"]


def test_wrong_tap_in_a_saved_table_costs_the_owner_nothing(api):
    house = House(api, api.expect(201, "POST", "calculator/save/", problem()))
    house.claim("Ana")
    house.expect(200, "PUT", "agreement/", {}, "Ana")
    agreed = house.get("agreement/")
    house.expect(204, "DELETE", "claim/", None, "Ana")
    house.claim("Ana")
    assert house.get("bid/", "Ana")["bids"] == BIDS["Ana"]
    assert house.get("agreement/") != agreed


@pytest.mark.slow
def test_whoever_takes_a_name_in_a_saved_table_never_reads_its_budget(api):
    people = [{"name": name, "bids": BIDS[name], "budget": "1777.71", "strain": 4} for name in BIDS]
    house = House(api, api.expect(201, "POST", "calculator/save/", problem(people=people)))
    house.claim("Ana")
    own = house.get("bid/", "Ana")
    assert (own["bids"], own["budget"]) == (BIDS["Ana"], None)
    url, browser = f"/me/{house.tokens['Ana']}/", Browser()
    read = [str(house.get("explanation/", "Ana")), browser.get(url).press().text, browser.get(url + "share/").text]
    assert "your budget" not in "".join(read).lower()
    house.expect(201, "POST", "rounds/", None, "organiser")
    read += [str(house.get("bid/", "Ana")), browser.get(url + "bid/").html]
    assert "777.71" not in "".join(read)
    assert house.bid("Ana", budget="1500")["budget"] == "1500.00"


@pytest.mark.slow
@pytest.mark.parametrize("terms", [{}, {"first_day": "2100-01-01"}], ids=["undated", "dated"])
def test_room_picked_in_the_wrong_name_is_given_back(api, terms):
    house = staged(api, "choosing")
    house.expect(200, "PATCH", "", terms, "organiser")
    before = house.get("result/")
    others = [row["room"] for row in before["choice"]["rents"] if row["room"] != before["choice"]["holds"]]
    for room in [*others, before["choice"]["holds"]]:
        house.expect(200, "PUT", "choice/", {"room": room}, "Ana")
        assert "picked from it is given back" in Browser().get(f"/me/{house.tokens['Ana']}/not-me/").text
        house.expect(204, "DELETE", "claim/", None, "Ana")
        after = house.get("result/")
        assert (after["shares"], after["choice"]) == (before["shares"], before["choice"])
        house.claim("Ana")
    assert "This was taken back: A latecomer picked a room." in [entry["text"] for entry in after["history"]]


@pytest.mark.slow
@pytest.mark.parametrize("why", ["old", "reset", "another's"])
def test_pick_stays_if_it_is_old_or_was_not_made_from_that_link(api, why):
    house, who = staged(api, "choosing"), "Ben" if why == "another's" else "Ana"
    choice = house.get("result/")["choice"]
    room = next(row["room"] for row in choice["rents"] if row["room"] != choice["holds"])
    picked = house.expect(200, "PUT", "choice/", {"room": room}, "Ana")
    if why == "old":
        Member.objects.update(taken_at=F("taken_at") - timedelta(days=8))
        OpenChoice.objects.update(picked_at=F("picked_at") - timedelta(days=8))
    elif why == "reset":
        house.reset("Ana")
        house.claim("Ana")
    house.expect(204, "DELETE", "claim/", None, who)
    after = house.get("result/")
    assert (after["shares"], after["choice"]) == (picked["shares"], None)


def test_furniture_goes_with_its_house(api):
    house = api.solved()
    furniture = House(api, house.expect(201, "POST", "furniture/", {"extras": named(["Sofa"])}, "organiser"))
    house.expect(204, "DELETE", "", None, "organiser")
    assert "deleted" in furniture.expect(404, "GET")["detail"]
    assert not Member.objects.exists()


def test_form_that_took_a_name_does_not_bring_its_link_back(home):
    form = Browser().get(home.join_url)
    first = form.press("Ana").response.redirect_chain[0][0]
    form.browser.get(first + "not-me/").press("free")
    assert form.press("Ana").response.redirect_chain[0][0] != first
    assert Browser().get(first).status == 404


def test_vacant_place_is_not_offered_and_cannot_be_claimed(api):
    house = api.house(people=[*named(["Ana", "Ben"]), {"name": "New housemate", "vacant": True}])
    assert house.expect(409, "POST", "claims/", {"person": "New housemate"}, "join")["code"] == "taken"
    buttons = Browser().get(f"/join/{house.tokens['join']}/").forms[0]["buttons"]
    assert [value for name, value in buttons if name == "person"] == ["Ana", "Ben"]


def test_join_page_stops_inviting_once_all_have_joined(home):
    assert "Invite" in Browser().get(home.join_url).text
    page = Browser().get(home.all_bid().join_url)
    assert "Everyone has joined Tap your name to get back in." in page.text
    assert page.text.index("Chloe") < page.text.index("See the result")
    assert "Invite" not in page.text
    assert "disabled" not in page.html
    assert "reset" not in page.text


def test_gate_warns_a_browser_that_has_another_name(home):
    home.bid("Ben")
    assert "This browser has joined as Ana." in as_member(home, "Ana").browser.get(home.url("Ben")).text


def test_replaced_token_keeps_the_bid_and_the_explanation(api):
    house = api.solved()
    before = house.get("bid/", "Ana"), house.get("explanation/", "Ana")
    house.tokens["new"] = house.expect(201, "POST", "new-token/", None, "Ana")["token"]
    assert (house.get("bid/", "new"), house.get("explanation/", "new")) == before
    assert "replaced" in house.expect(401, "GET", "bid/", None, "Ana")["detail"]
    assert "The link of Ana was replaced" in Browser().get(f"/h/{house.id}/").text


def test_organiser_can_replace_the_manage_token(api):
    house = api.seated()
    house.tokens["new"] = house.expect(201, "POST", "new-token/", None, "organiser")["token"]
    house.expect(401, "GET", "manage/", None, "organiser")
    assert house.get("manage/", "new")["id"] == house.id


@pytest.mark.slow
@pytest.mark.parametrize("who", ["member", "organiser"])
def test_lost_answer_to_replacing_a_link_locks_nobody_out(home, who):
    url = home.url("Ana") if who == "member" else home.manage_url
    form = as_member(home, "Ana").browser.get(url + "link/replace/")
    first, second = (form.press("replace") for _tap in range(2))
    assert second.status == 200
    assert first.response.redirect_chain == second.response.redirect_chain
    assert form.press("replace", {"attempt": "A" * 22}).status == 404


def test_new_join_link_leaves_the_id_alone(api):
    house = api.house()
    new = house.expect(201, "POST", "shared-links/", {"link": "join"}, "organiser")
    assert new["id"] == house.id
    assert "replaced" in house.expect(401, "POST", "claims/", {"person": "Ana"}, "join")["detail"]
    api.expect(201, "POST", f"houses/{house.id}/claims/", {"person": "Ana"}, new["join_token"])


@pytest.mark.slow
def test_replaced_id_serves_only_those_with_a_good_token(api):
    house, other = api.solved(), api.seated()
    new = house.expect(201, "POST", "shared-links/", {"link": "result"}, "organiser")
    assert house.get("bid/", "Ana")["bids"] == BIDS["Ana"]
    assert house.get("", "organiser")["id"] == new["id"] != house.id
    assert api.expect(200, "GET", "token/", token=house.tokens["Ana"])["house"] == new["id"]
    for token in (None, house.tokens["join"], other.tokens["Ana"]):
        assert "replaced" in api.expect(404, "GET", f"houses/{house.id}/result/", token=token)["detail"]
    api.expect(404, "GET", f"houses/{house.tokens['join']}/", token=house.tokens["Ana"])


@pytest.mark.slow
def test_somebody_who_has_left_never_learns_the_new_links(api):
    house = api.solved(first_day="2020-01-01", deposit="3000")
    house.expect(201, "POST", "changes/", {"kind": "leave", "person": "Cy", "last_day": "2020-04-10"}, "organiser")
    new, token = house.expect(201, "POST", "shared-links/", {"link": "result"}, "organiser"), house.tokens["Cy"]
    house.expect(404, "GET", "result/", None, "Cy")
    seen = [house.get(tail, "Cy") for tail in ("past/", "timeline/", "deposit/", "statement/?day=2020-02-01")]
    seen.append(api.expect(200, "GET", "token/", token=token))
    seen.append(api.expect(201, "POST", "code/", {"code": house.expect(201, "POST", "code/", None, "Cy")["code"]}))
    browser = Browser()
    browser.client.cookies["houses"] = f"m{token}"
    pages = ("", "link/", "not-me/", "hand-over/", "statement/", "timeline/", "deposit/", "bid/", "link/replace/")
    seen += [browser.get(url).html for url in ("/", *(f"/me/{token}/{page}" for page in pages))]
    assert not [text for text in map(str, seen) if new["id"] in text or new["join_token"] in text]


@pytest.mark.parametrize(
    ("bids", "said", "unsaid"),
    [
        ((), "typed but not sent", "must bid again"),
        (("Ana",), "Ana must bid again", "explanation"),
        (("Ana", "Ben", "Chloe"), "explanation of why the share of Ana is fair", "must bid again"),
    ],
)
def test_reset_page_says_what_this_reset_loses(home, bids, said, unsaid):
    for name in bids:
        home.bid(name)
    page = Browser().get(f"{home.manage_url}seats/{home.member('Ana').pk}/reset/")
    assert said in page.text
    assert unsaid not in page.text


def test_link_of_somebody_taken_out_says_so(home):
    url = home.url("Chloe")
    home.edit(people=["Ana", "Ben"])
    page = Browser().get(url)
    assert (page.status, "taken out of the house" in page.text) == (404, True)


@pytest.mark.slow
@pytest.mark.parametrize("purged", [False, True])
def test_every_link_of_a_deleted_house_says_so_and_names_nobody(transactional_db, purged):
    home = Home(name="Elm Street").all_bid()
    urls = [home.url("Ana"), home.url("Ben"), home.join_url, home.manage_url, home.result_url]
    home.reset("Ana")
    delete_older_than(timezone.now()) if purged else delete_house(home.house)
    for page in map(Browser().get, urls):
        assert page.status == 404
        assert "This house was deleted" in page.text
        assert ("The organiser deleted it" in page.text) != purged
    stored = everything_stored()
    assert not [word for word in ("Elm", "Ana", "Attic", "131117", home.house.public_id) if word in stored]
    DeadLink.objects.update(at=timezone.now() - timedelta(days=400))
    sweep_once()
    assert "This link leads nowhere" in Browser().get(urls[0]).text


def test_link_of_a_newcomer_whose_rent_was_declined_says_so(api):
    house = staged(api, "dated")
    made = house.expect(201, "POST", "changes/", ARRIVAL | {"rent": "500"}, "organiser")
    house.expect(200, "PUT", f"proposals/{made['proposal']}/answer/", {"accept": False}, "Ana")
    assert "taken out of the house" in Browser().get(made["url"]).text


def test_browser_with_the_only_link_does_not_forget_it(home):
    browser = Browser()
    url = browser.get(home.join_url).press("Ana").response.redirect_chain[0][0]

    def forget():
        return browser.post(url + "forget/", browser.get(url + "not-me/").fields)

    assert "Only this browser has that link" in forget().text
    assert browser.client.cookies["houses"].value
    Browser().get(url + "link/").press()
    forget()
    assert not browser.client.cookies["houses"].value


def test_code_asks_before_it_adds_a_second_person_to_a_browser(home):
    code = make_code(home.member("Ben"), home.tokens["Ben"])
    asked = as_member(home, "Ana").browser.get("/code/").press("code", {"code": code})
    assert "This browser has joined as Ana" in asked.text
    assert asked.browser.client.cookies["houses"].value.count(".") == 0
    asked.press("code")
    assert asked.browser.client.cookies["houses"].value.count(".") == 1
