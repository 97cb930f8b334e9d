"""Every page of a house, with every kind of link, at every stage of its life."""

import re

import pytest
from django.apps import apps
from django.test import Client

from rentsplit.houses.rounds.bidding import set_bid_open
from rentsplit.houses.rounds.lifecycle import open_new_round
from rentsplit.houses.timeline.splits import propose_shares
from rentsplit.splits.adjusting import read_shares
from rentsplit.web import urls
from tests.cast import BIDS, Home, propose_new_rent
from tests.web.reader import Browser, as_member

pytestmark = pytest.mark.django_db(transaction=True)

ROUTES = {"h": urls.anyone, "join": urls.joiner, "manage": urls.organiser, "me": urls.personal}
BUDGET = "1777.19"
ANAS_SECRETS = [amount.replace(".", "") for amount in [*BIDS["Ana"], BUDGET]]


def paths(home, prefix, secret):
    proposal = home.state.open_proposal
    for route in ROUTES[prefix]:
        tail = re.sub("<int:(member_id|payee)>", str(home.state.members[0].pk), str(route.pattern))
        tail = tail.replace("<int:proposal>", str(proposal.pk if proposal else 1)).replace("<slug:kind>", "leave")
        yield f"/{prefix}/{secret}/" + re.sub("<[^>]+>", "1", tail)


def answers(client, paths):
    """The answer at each path, and wherever those lead. Many lead to one page, which is drawn once."""
    waiting = list(paths)
    for path in waiting:
        if (response := client.get(path)).status_code != 302:
            yield path, response
        elif (onward := response["Location"]) not in waiting:
            waiting.append(onward)


def secrets_of(home, name="Ben"):
    home.member(name)
    house = home.house
    return {"h": house.public_id, "join": house.join_token, "manage": home.organiser_token, "me": home.tokens[name]}


def shows_anas_bid(content):
    digits = re.sub(r"(?<=\d)[.,](?=\d)", "", content.decode())
    return [secret for secret in ANAS_SECRETS if re.search(rf"(?<![\w]){secret}(?![\w])", digits)]


def collecting(home):
    home.bid("Ana", budget=BUDGET)


def ready(home):
    collecting(home)
    home.bid("Ben")
    home.bid("Chloe")


def infeasible(home):
    collecting(home)
    home.bid("Ben", budget="5")
    home.bid("Chloe")


def adjusting(home):
    ready(home)
    shares = read_shares(home.state.standing.split, [{"person": name, "rent": "1000"} for name in BIDS])
    propose_shares(home.member("Ana"), shares, home.state)


def new_rent(home):
    ready(home)
    propose_new_rent(home.state, 400000)


def all_open_but_chloe(home):
    ready(home)
    for name in ("Ana", "Ben"):
        set_bid_open(home.member(name), True)


def sealed_again(home):
    all_open_but_chloe(home)
    set_bid_open(home.member("Chloe"), True)
    set_bid_open(home.member("Chloe"), False)


def second_round(home):
    ready(home)
    open_new_round(home.house)


STAGES = [collecting, ready, infeasible, adjusting, new_rent, all_open_but_chloe, sealed_again, second_round]


@pytest.mark.slow
@pytest.mark.parametrize("stage", STAGES)
def test_no_page_gives_a_bid_to_a_housemate_the_organiser_or_a_stranger(home, stage):
    stage(home)
    browser = as_member(home, "Ben").browser
    for prefix, secret in secrets_of(home).items():
        for path, response in answers(browser.client, paths(home, prefix, secret)):
            assert response.status_code in (200, 405, 409, *[404] * ("/1/" in path)), path
            assert not shows_anas_bid(response.content), path
            assert home.tokens["Ana"].encode() not in response.content
            assert prefix == "manage" or home.organiser_token.encode() not in response.content


@pytest.mark.slow
@pytest.mark.parametrize("stage", [collecting, ready, second_round])
def test_a_bid_is_shown_to_its_owner_but_not_to_a_bot_that_fetches_their_link(home, stage):
    stage(home)
    assert shows_anas_bid(as_member(home, "Ana").response.content)
    for path, response in answers(Client(), paths(home, "me", home.tokens["Ana"])):
        assert not shows_anas_bid(response.content), path


@pytest.mark.slow
@pytest.mark.parametrize("stage", STAGES)
def test_whoever_takes_a_reset_member_reads_nothing_that_was_bid_before(home, stage):
    stage(home)
    home.reset("Ana")
    browser = as_member(home, "Ana").browser
    for path, response in answers(browser.client, paths(home, "me", home.tokens["Ana"])):
        assert not shows_anas_bid(response.content), path


@pytest.mark.slow
def test_open_books_show_bids_to_housemates_only_and_budgets_to_nobody(home):
    all_open_but_chloe(home)
    assert "2 of 3 have agreed" in as_member(home, "Ben", "books/").text
    page = as_member(home, "Chloe", "books/").press("open")
    assert shows_anas_bid(page.response.content) == ANAS_SECRETS[:3]
    for prefix in ("h", "join", "manage"):
        for path in paths(home, prefix, secrets_of(home)[prefix]):
            assert not shows_anas_bid(Client().get(path).content), path


@pytest.mark.slow
@pytest.mark.parametrize("stage", [collecting, adjusting])
def test_get_changes_nothing(home, stage):
    stage(home)
    secrets = secrets_of(home)
    browser = as_member(home, "Ben").browser

    def everything():
        return [list(model.objects.order_by("pk").values()) for model in apps.get_app_config("houses").get_models()]

    before = everything()
    for prefix, secret in secrets.items():
        for path in paths(home, prefix, secret):
            assert "houses" not in browser.client.get(path).cookies
    assert everything() == before


@pytest.mark.slow
def test_each_route_opens_with_its_own_kind_of_link_and_no_other(home):
    adjusting(home)
    secrets, stranger, client = secrets_of(home), Home().organised_by("Ben"), Client()
    for prefix in ROUTES:
        for secret in [*(secret for kind, secret in secrets.items() if kind != prefix), "x" * 22, "é", "%00"]:
            for path in paths(home, prefix, secret):
                if path == f"/me/{secrets['manage']}/":  # as it is left to an organiser who gave their name back
                    assert Client().get(path)["Location"] == home.manage_url
                    continue
                assert {client.get(path).status_code, client.post(path).status_code} - {405} == {404}, path
    # Another house's links reach none of this house's seats or proposals.
    last_event = home.state.house.last_event
    for prefix in ("manage", "me"):
        for path in paths(home, prefix, secrets_of(stranger)[prefix]):
            if re.search(r"(?<!/guide)/\d+/", path):  # the number of a question is no id
                answer = Client().post(path, {"do": "decline"}, follow=True)
                assert answer.status_code in (404, 405, 409) or answer.redirect_chain, path
    assert home.state.house.last_event == last_event
    assert home.state.open_proposal
    assert home.member("Ana")


@pytest.mark.slow
def test_every_form_needs_its_csrf_token(home):
    adjusting(home)
    posts = [path for prefix, secret in secrets_of(home).items() for path in paths(home, prefix, secret)]
    for path in [*posts, "/new/", "/new/amounts/", "/calculator/"]:
        assert Client(enforce_csrf_checks=True).post(path).status_code == 403, path


def test_secret_pages_stay_out_of_caches_search_engines_and_referers(home):
    for prefix, secret in secrets_of(home).items():
        headers = Client().get(f"/{prefix}/{secret}/").headers
        assert (headers["Cache-Control"], headers["Referrer-Policy"]) == ("no-store", "strict-origin")
        assert "noindex" in headers["X-Robots-Tag"]


def test_only_the_join_and_result_links_have_a_share_button(home):
    collecting(home)
    html = as_member(home, "Ana").html + Browser().get(home.manage_url + "settings/").html
    assert set(re.findall(r'data-share="http://testserver([^"]+)', html)) == {home.join_url, home.result_url}


def test_wrong_links_are_rate_limited_and_right_ones_still_work(home, rate_limit):
    rate_limit("wrong-token", 2)
    assert [Client().get("/me/" + "x" * 22 + "/").status_code for _ in range(3)] == [404, 404, 429]
    assert Client().get(home.result_url).status_code == 200


def test_forgetting_a_link_takes_it_off_this_browser(home):
    collecting(home)
    page = as_member(home, "Ana", "link/").press()
    assert "Open as Ana" not in page.text
    assert "Are you Ana?" in page.browser.get(home.url("Ana")).text
