"""A database of storage format 2 opens whole after today's migrations. `stories_2` tells how each house came about."""

from decimal import Decimal

import pytest

from tests.rest import CommittingClient, House, content, send

from . import stored, surfaces
from .clock import frozen
from .comparison import changes
from .stored import page
from .stories import ELM
from .stories_2 import RECEIPT, members

STORED = surfaces.recorded("database.json.gz")
HOUSES = STORED["houses"]
pytestmark = [pytest.mark.slow, pytest.mark.django_db, pytest.mark.usefixtures("upgraded")]


@pytest.fixture(scope="module")
def upgraded(django_db_setup, django_db_blocker):
    """Migrates once for all houses, on the day that they were read. What a test then changes is rolled back."""
    with django_db_blocker.unblock(), frozen(STORED["today"]), stored.upgraded(STORED):
        yield


def house_of(name):
    return House(HOUSES[name]["id"], dict(HOUSES[name]["tokens"]))


def released(name, tail):
    """What each reader got from a route, unless it was refused."""
    return {who: answer for who, read, status, answer in HOUSES[name]["answers"] if (read, status) == (tail, 200)}


def houses_with(tail):
    return [name for name in HOUSES if released(name, tail)]


def differences(name, tail, *fields):
    """Between then and now, for each who read that route. Without `fields`, in the whole answer."""
    found = []
    for who, answer in released(name, tail).items():
        kept = {field: answer[field] for field in fields or answer if field in answer}
        found += [
            f"{tail} as {who}: {one}" for one in changes(kept, content(house_of(name).send("GET", tail, who=who)))
        ]
    return found


def gist(statement):
    """All of a statement but what depends on how bills are rounded."""
    lines = [{key: line[key] for key in ("person", "days", "stints")} for line in statement["lines"]]
    return {key: value for key, value in statement.items() if key != "total"} | {"lines": lines}


def assert_same_statement(house, old):
    """Each bill is now rounded by itself, which may move a person's total by a cent for each."""
    new = house.get(f"statement/?day={old['first_day']}", "organiser")
    assert changes(gist(old), new) == [], old["first_day"]
    for was, now in zip(old["lines"], new["lines"], strict=True):
        cent = Decimal(1).scaleb(Decimal(was["total"]).as_tuple().exponent)
        slack = cent * (len(was["bills"]) + bool(was["bills"]))
        assert abs(Decimal(now["total"]) - Decimal(was["total"])) <= slack, (old["first_day"], was, now)
        assert {bill["name"] for bill in now["bills"]} == {bill["name"] for bill in was["bills"]}


@pytest.mark.parametrize("name", HOUSES)
def test_the_set_up_is_kept(name):
    [answer] = released(name, "").values()
    assert differences(name, "", *answer.keys() - {"revision"}) == []


@pytest.mark.parametrize("name", HOUSES)
def test_the_rents_are_kept(name):
    assert (
        differences(name, "result/", "status", "round", "proposal_open", "currency", "rent", "shares", "choice") == []
    )
    if standing := released(name, "result/")["organiser"]["standing"]:
        assert changes(standing["shares"], house_of(name).get("result/")["standing"]["shares"]) == []


@pytest.mark.parametrize("name", [name for name, house in HOUSES.items() if house["statements"]])
def test_every_statement_is_kept(name):
    for statement in HOUSES[name]["statements"]:
        assert_same_statement(house_of(name), statement)


@pytest.mark.parametrize("name", houses_with("agreement/"))
def test_who_agreed_and_when_is_kept(name):
    assert differences(name, "agreement/", "everyone", "people") == []


@pytest.mark.parametrize("name", houses_with("proposals/open/"))
def test_an_open_proposal_keeps_its_figures_and_yeses(name):
    assert differences(name, "proposals/open/", "rent", "proposer", "share", "split", "sealed", "accepted") == []


@pytest.mark.parametrize("name", [name for name, house in HOUSES.items() if house["once_accepted"]])
def test_an_open_proposal_can_be_accepted_and_leads_to_the_same_rents(name):
    house, outcome = house_of(name), HOUSES[name]["once_accepted"]
    for who, proposal in released(name, "proposals/open/").items():
        if not proposal["accepted"]:
            house.send("PUT", f"proposals/{proposal['id']}/answer/", {"accept": True}, who)
    assert not house.get("result/")["proposal_open"]
    if outcome["statements"]:
        assert_same_statement(house, outcome["statements"][-1])
    else:
        assert changes(outcome["result"]["shares"], house.get("result/")["shares"]) == []


@pytest.mark.parametrize("name", houses_with("deposit/"))
def test_the_deposit_and_who_lived_where_are_kept(name):
    if name != "later-round-in-another-currency":  # whose statement and timeline gave the new rent different days
        assert differences(name, "timeline/", "people", "vacancies") == []
    deposit = house_of(name).get("deposit/", "organiser")
    if name == "deduction-noted":  # nothing has come back yet, though the release said so
        assert (deposit["returned"], differences(name, "deposit/", "stakes", "deductions")) == (None, [])
    elif name == "newcomer-dated-before-a-later-split":  # the release had her buy the leaver out twice
        assert (len(deposit["buy_outs"]), differences(name, "deposit/", "stakes", "paid")) == (1, [])
    else:
        assert differences(name, "deposit/") == []


@pytest.mark.parametrize("name", HOUSES)
def test_bids_and_drafts_are_kept(name):
    found = differences(name, "bid/", "has_bid", "bids", "extra_bids", "earlier")
    if name != "from-calculator":  # whoever took that name did not type its budget
        found += differences(name, "bid/", "budget")
    assert found + differences(name, "bid/draft/", "has_draft", "bids", "budget") == []


@pytest.mark.parametrize("name", HOUSES)
def test_events_keep_their_ids_and_kinds(name):
    old = [(event["id"], event["kind"]) for event in released(name, "events/")["organiser"]["events"]]
    new = [(event["id"], event["kind"]) for event in house_of(name).get("events/", "organiser")["events"]]
    assert new[: len(old)] == old


@pytest.mark.parametrize("name", HOUSES)
def test_pages_open_by_their_old_links_and_cookie(name):
    house, title = house_of(name), released(name, "")["organiser"]["name"]
    for url in (f"/h/{house.id}/", f"/join/{house.tokens['join']}/", f"/manage/{house.tokens['organiser']}/"):
        assert title in page(url)
    for person in members(house):
        assert person in page(f"/me/{house.tokens[person]}/", f"m{house.tokens[person]}")
    assert title in page("/", f"o{house.tokens['organiser']}")


def test_open_books_and_a_wish_to_go_ahead_are_kept():
    assert (
        differences("all-agreed", "open-books/") + differences("going-ahead-proposed", "going-ahead/", "accepted") == []
    )


def test_spare_links_codes_and_addresses_still_work(settings):
    settings.MAIL_ENABLED = True
    tokens = house_of("links").tokens
    assert send("GET", "token/", token=tokens["spare Ben"]).json()["person"] == "Ben"
    assert send("GET", "token/", token=tokens["spare organiser"]).json()["kind"] == "organiser"
    assert send("POST", "code/", {"code": tokens["code Ana"]}).json()["person"] == "Ana"
    assert differences("links", "email/", "email") == []
    assert house_of("links").get("email/", "Ana")["unconfirmed"] is None


def test_names_that_one_phone_left_free_can_be_claimed_once():
    house = house_of("one-phone-passed-round")
    house.claim("Ana")
    house.do("POST", "hand-over/", who="Ana")
    assert house.send("POST", "claims/", {"person": "Ana"}, "join").status_code == 409


def test_stored_events_no_longer_show_an_account():
    house = house_of("links")
    assert "DE89" in house.get("", "Ana")["pay_to"]
    for name in HOUSES:
        assert "DE89" not in str([content(house_of(name).send("GET", tail)) for tail in ("", "events/", "history/")])


def test_links_that_had_ended_stay_ended():
    ended = [
        (f"/{'join' if who == 'ended join' else 'me'}/{token}/")
        for house in HOUSES.values()
        for who, token in house["tokens"].items()
        if who.startswith(("ended ", "removed "))
    ]
    assert len(ended) == 7
    assert {CommittingClient().get(url).status_code for url in ended} == {404}


def test_a_request_that_is_repeated_across_the_upgrade_makes_no_second_house():
    assert send("POST", "houses/", ELM, headers={"Idempotency-Key": RECEIPT}).json()["code"] == "key_reused"


def test_no_house_owes_anything_until_it_enters_something():
    answers = [house_of(name).send("GET", "balances/?day=2199-01-01", who="organiser") for name in HOUSES]
    found = [content(answer) for answer in answers if answer.status_code == 200]
    assert len(found) > len(HOUSES) / 2
    assert {Decimal(one["amount"]) for answer in found for one in answer["balances"]} == {0}
    assert not any(answer["transfers"] for answer in found)
