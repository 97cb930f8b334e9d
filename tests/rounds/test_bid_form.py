import pytest

from rentsplit.houses.members.names import reset_member
from rentsplit.houses.rounds.bids import own_bid
from rentsplit.houses.rounds.lifecycle import open_new_round
from tests.cast import BIDS, ROOMS, Home
from tests.web.reader import Browser, as_member, room_fields

pytestmark = pytest.mark.django_db(transaction=True)


def saved(home, name="Ana"):
    return own_bid(home.state, home.member(name))


def test_joining_leads_to_an_even_bid_and_the_browser_remembers_the_house(home):
    page = Browser().get(home.join_url).press("Ben")
    assert room_fields(home, ["1000"] * 3).items() <= page.fields.items()
    assert "happy with any room" in page.text
    url = page.response.redirect_chain[0][0]
    assert f'value="http://testserver{url}"' in page.browser.get(url + "link/").html
    assert "As Ben, since" in page.browser.get("/").text


def test_a_name_taken_meanwhile_is_refused_with_the_cure(home):
    page = Browser().get(home.join_url)
    home.member("Ben")
    refused = page.press("Ben")
    assert "Ben has joined already" in refused.text
    assert "code" in refused.fields


def test_a_name_picked_twice_from_one_page_gives_the_same_link_until_it_is_reset(home):
    page = Browser().get(home.join_url)
    first, second, other = (page.press(name).response.redirect_chain for name in ("Ben", "Ben", "Ana"))
    assert first == second != other
    reset_member(home.house.members.get(name="Ben"))
    assert page.press("Ben").response.redirect_chain != first


def test_the_last_bid_sent_twice_leads_to_the_result_both_times(home):
    home.bid("Ana")
    home.bid("Ben")
    review = as_member(home, "Chloe").press("review")
    assert ["Your share" in review.press("send").text for _ in range(2)] == [True, True]


def test_any_sum_is_shifted_and_shown_before_anything_is_stored(home):
    review = as_member(home, "Ana").press("review", room_fields(home, ["300", "200", "100"]))
    assert "Attic You typed $300 $1,100" in review.text
    assert "will pay at most" in review.text
    assert saved(home) is None
    assert "Your bid is in" in review.press("send").text
    assert saved(home).rooms == (110000, 100000, 90000)


def test_a_shift_is_never_sent_unseen(home):
    review = as_member(home, "Ana").press("review")
    assert "You typed $3" in review.press("send", room_fields(home, ["3", "2", "1"])).text
    assert saved(home) is None


@pytest.mark.parametrize(
    ("text", "cure"), [("", "Type an amount"), ("abc", "abc"), ("1.2345", "decimals"), ("NaN", "NaN")]
)
def test_a_bad_bid_gets_a_message_beside_it_and_keeps_the_rest(home, text, cure):
    typed = room_fields(home, ["1 200,5", text, "7"]) | {"budget": "1500"}
    page = as_member(home, "Ana").press("review", typed)
    assert cure in page.error_at(list(typed)[1])
    assert typed.items() <= page.fields.items()


@pytest.mark.slow
def test_only_the_last_bidder_is_told_that_sending_closes_the_round(home):
    home.bid("Ana")
    assert "closes the round" not in as_member(home, "Ben").press("review").text
    home.bid("Ben")
    assert "closes the round" in as_member(home, "Chloe").press("review").text
    assert "closes the round" not in as_member(home, "Ana", "bid/").text


def test_a_chore_is_typed_as_a_positive_amount():
    home = Home(extras=[{"name": "Bins", "chore": True}])
    field = f"chore-{home.state.setup.extras[0].id}"
    form = as_member(home, "Ana")
    assert "without a minus sign" in form.press("review", {field: "-30"}).error_at(field)
    form.press("review", {field: "30"}).press("send")
    assert (saved(home).extras, saved(home).rooms) == ((-3000,), (101000,) * 3)
    assert as_member(home, "Ana", "bid/").fields[field] == "30"


def test_an_edit_under_the_bidders_hands_keeps_each_amount_with_its_room(home):
    typed = room_fields(home, BIDS["Ana"])
    review = as_member(home, "Ana").press("review", typed)
    home.edit(rooms=["Cellar", *ROOMS[::-1]])
    page = review.press("send")
    assert "has changed the house" in page.text
    assert [page.fields[name] for name in typed] == ["1,311.17", "1,023.29", "665.54"]
    assert saved(home) is None


def test_a_change_that_comes_too_late_is_refused_in_words(home):
    home.bid("Ana")
    review = as_member(home, "Ana", "bid/").press("review", room_fields(home, BIDS["Ben"]))
    home.all_bid()
    page = review.press("send")
    assert "round is closed" in page.text


def test_the_guide_can_be_undone_keeps_the_budget_and_ends_in_a_review(home):
    first = as_member(home, "Ana").press("guide", {"budget": "1400"})
    second = first.press("take-1")
    assert "Garden room $1,400" in second.text
    assert second.browser.get(first.forms[0]["action"]).text == first.text
    review = second.press("take-0").press("equal")
    assert "budget of $1,400" in review.text
    assert "Undo my last answer" in review.text
    assert saved(home) is None


def test_a_new_round_starts_from_ones_own_last_bid(home):
    open_new_round(home.all_bid(budget="2000").house)
    page = as_member(home, "Ben", language="de-DE")
    assert (room_fields(home, ["1.147,31", "1.109,43", "743,26"]) | {"budget": "2000"}).items() <= page.fields.items()


def test_a_bid_reaches_the_house_with_the_real_token_only(home):
    wrong = Browser().get(home.url("Ana")[:-2] + "/")
    assert (wrong.status, "whole link was copied" in wrong.text) == (404, True)


def test_an_address_is_asked_for_only_where_mail_is_set_up(home, settings):
    home.bid("Ana")
    assert "Email" not in as_member(home, "Ana", "link/").text
    settings.MAIL_ENABLED = True
    page = as_member(home, "Ana", "link/").press("save", {"email": "not an address"})
    assert ("such as" in page.error_at("email"), page.forms[1]["fields"]["email"]) == (True, "not an address")


def test_not_minding_in_a_forgotten_tab_asks_before_it_replaces_a_bid(home):
    forgotten = as_member(home, "Ana")
    home.bid("Ana")
    before = saved(home)
    assert "This one would replace it" in forgotten.press("start").text
    assert saved(home) == before


@pytest.mark.parametrize(("taken", "shown"), [(0, ["800", "750", "550"]), (1, ["775", "775", "550"])])
def test_back_to_the_sliders_changes_only_what_an_answer_contradicts(taken, shown):
    home = Home(rent="2100")
    page = as_member(home, "Ana").press("guide", room_fields(home, ["800", "750", "550"]))
    assert room_fields(home, shown).items() <= page.press(f"take-{taken}").press("change").fields.items()


def test_the_page_about_a_taken_name_leads_back_to_the_names_once_it_is_free(home):
    taken = f"{home.join_url}back/?as={home.member('Ana').pk}"
    assert "Ana has joined already" in Browser().get(taken).text
    home.reset("Ana")
    assert "Which one is you?" in Browser().get(taken).text


def test_scripts_have_their_amounts_read_by_the_server(client):
    sent = {"currency": "JPY", "scale": "185000", "texts": "7万\n70,000円\n25k\n800\n\nlots"}
    assert client.post("/amounts/", sent).json() == {"amounts": [70000, 70000, 25000, 800, None, None], "whole": 1}
    for bad in ({"currency": "?"}, {"scale": "x"}, {"texts": "1\n" * 1000}):
        assert client.post("/amounts/", sent | bad).status_code == 400
