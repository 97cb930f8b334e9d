"""A database of storage format 1 opens whole after today's migrations, and every house in it carries on."""

import json
import re
from decimal import Decimal

import pytest

from tests.rest import CommittingClient, House, content, send

from . import stored as database
from . import surfaces
from .comparison import changes
from .stored import page, shows

STORED = surfaces.recorded("database.json.gz", "1.0")
HOUSES = STORED["houses"]
# One of each sort of split. The other houses differ from these only in how far their bidding had got.
SORTS = [
    *("ready", "long-life", "closest-accepted", "adjusted-accepted", "new-rent-accepted", "member-removed-then-ready"),
    *("from-calculator", "estate", "couple-and-extras", "beds", "spare-room", "strategy-proof", "favour", "yen"),
]
pytestmark = [pytest.mark.slow, pytest.mark.django_db, pytest.mark.usefixtures("upgraded")]


@pytest.fixture(scope="module")
def upgraded(django_db_setup, django_db_blocker):
    """Migrates once for all houses. What a test then changes is rolled back."""
    with django_db_blocker.unblock(), database.upgraded(STORED):
        yield


def stored(name):
    return House(HOUSES[name]["id"], dict(HOUSES[name]["tokens"]))


def released_answer(name, who, tail):
    return next(answer for *reading, _, answer in HOUSES[name]["answers"] if reading == [who, tail])


def names(house):
    return [person["name"] for person in house.get()["people"]]


@pytest.mark.parametrize("name", HOUSES)
def test_the_api_answers_as_the_release_did(name, settings):
    settings.MAIL_ENABLED = True
    house, found = stored(name), []
    for who, tail, status, answer in HOUSES[name]["answers"]:
        if name == "renames-and-notes":  # the release kept misspelt names in a split, which was wrong
            answer = json.loads(json.dumps(answer).replace("Attic", "Loft").replace("Cy", "Zoë"))
        response = house.send("GET", tail, who=who)
        changed = changes({"status": status}, {"status": response.status_code}) or changes(answer, content(response))
        found += [f"{tail} as {who}: {change}" for change in changed]
    assert found == []


@pytest.mark.parametrize("name", [name for name in HOUSES if released_answer(name, None, "result/")["history"]])
def test_history_still_names_whom_and_what_it_named(name):
    entries = zip(
        released_answer(name, None, "result/")["history"], stored(name).get("result/")["history"], strict=True
    )
    for old, new in entries:
        for word in re.findall(r"Ana|Ben|Cy|Zoë|Attic|Loft|Under the roof", old["text"]):
            assert word in new["text"]


@pytest.mark.parametrize("name", HOUSES)
def test_pages_open_by_their_old_links_and_cookie(name):
    house, setup = stored(name), released_answer(name, None, "")
    result = released_answer(name, None, "result/")
    rents = {share["person"]: share["rent"] for share in result.get("shares", [])}
    public, manage = f"/h/{house.id}/", f"/manage/{house.tokens['organiser']}/"
    for url in (public, f"/join/{house.tokens['join']}/", manage):
        assert setup["name"] in page(url)
    assert setup["name"] in page("/", f"o{house.tokens['organiser']}")
    words = page(public)
    assert all(shows(rent, words) for rent in rents.values())
    for person in (one["name"] for one in setup["people"] if one["claimed"]):
        token = house.tokens[person]
        cookie = f"o{'x' * 22}.m{token}"
        words = page(f"/me/{token}/", cookie)
        assert person in words
        assert person not in rents or shows(rents[person], words)
        assert setup["name"] in page("/", cookie)
        assert send("GET", "token/", token=token).json()["person"] == person


def test_the_old_cookie_is_what_shows_a_bid_and_an_ended_link_stays_ended():
    token = stored("part-bid").tokens["Ana"]
    assert shows("1411.17", page(f"/me/{token}/", f"m{token}"))
    assert not shows("1411.17", page(f"/me/{token}/"))
    assert CommittingClient().get(f"/me/{stored('seat-taken-again').tokens['ended Ana']}/").status_code == 404


def test_downloads_keep_their_addresses():
    house = stored("books-open")
    for tail in ("result.csv", "result.json"):
        download = CommittingClient().get(f"/h/{house.id}/{tail}")
        assert changes(released_answer("books-open", None, tail), content(download)) == []


def test_a_task_queued_by_the_release_is_solved():
    from rentsplit.celery import app

    (columns, *rounds), house = STORED["tables"]["houses.Round"], stored("solving")
    [waiting] = [row[columns.index("id")] for row in rounds if row[columns.index("status")] == "solving"]
    assert house.send("POST", "rounds/", who="organiser").json()["code"] == "solving"
    app.loader.import_default_modules()
    app.tasks["rentsplit.houses.tasks.solve_round"](waiting)
    assert changes(released_answer("ready", None, "result.json"), house.get("result.json")) == []


def finish_round(house):
    """Whoever is missing bids, with no budget: their earlier bid where there is one."""
    setup = house.get()
    for name in setup["missing"]:
        plain = {"bids": [100] * len(setup["rooms"]), "extra_bids": [0] * len(setup["extras"])}
        typed = house.get("bid/", name)["earlier"] or plain
        shifted = house.do("POST", "bid/preview/", {key: typed[key] for key in plain}, name)
        house.do("PUT", "bid/", {key: shifted[key] for key in plain}, name)


def accept(house):
    everyone = names(house)
    house.answer(house.get("proposals/open/", everyone[0])["id"], *everyone)


def with_a_result(name):
    house = stored(name)
    for person in house.get()["people"]:
        if not person["claimed"]:
            house.claim(person["name"])
    finish_round(house)
    if house.get("result/").get("can_retry"):
        house.do("POST", "retry/")
    if house.get("result/")["proposal_open"]:
        accept(house)
    if house.get("result/")["status"] == "infeasible":
        rooms = [{"name": room["name"]} for room in house.get()["rooms"]]
        house.do("PATCH", "", {"rooms": rooms, "rent": 3030, "restart": True}, "organiser")
        finish_round(house)
    return house


@pytest.mark.parametrize("name", HOUSES)
def test_a_stored_house_carries_on(name):
    house = with_a_result(name)
    before = house.get("result/")
    assert before["status"] == "ready"

    # The stored bids are still there to work out another rent.
    rent = Decimal(before["rent"])
    if before["rule"] != "strategy-proof":
        rent += 30
        house.do("POST", "proposals/new-rent/", {"rent": str(rent)}, "organiser")
        accept(house)
    first, second, *others = house.get("result/")["shares"]
    moved = [{**first, "rent": str(Decimal(first["rent"]) - 5)}, {**second, "rent": str(Decimal(second["rent"]) + 5)}]
    shares = [{"person": share["person"], "rent": share["rent"]} for share in (*moved, *others)]
    house.do("POST", "proposals/", {"shares": shares}, first["person"])
    accept(house)
    assert [share["rent"] for share in house.get("result/")["shares"]] == [share["rent"] for share in shares]

    house.do("POST", "rounds/", who="organiser")
    finish_round(house)
    after = house.get("result/")
    assert (after["status"], after["round"], Decimal(after["rent"])) == ("ready", before["round"] + 1, rent)
    assert sum(Decimal(share["rent"]) for share in after["shares"]) == rent + Decimal(after["surplus"])
    assert all(entry in after["history"] for entry in before["history"])
    assert page(f"/h/{house.id}/")
    house.do("DELETE", who="organiser")
    assert house.send("GET").status_code == 404


@pytest.mark.parametrize("name", SORTS)
def test_a_stored_house_lives_through_a_tenancy(name):
    house = with_a_result(name)
    result = house.get("result/")
    if not house.get()["rooms"]:
        assert house.send("GET", "statement/", who="organiser").json()["code"] == "no_rooms"
        return
    bills = [{"name": "Internet", "amount": "30", "by": "head"}]
    house.do("PATCH", "", {"first_day": "2190-01-01", "bills": bills, "deposit": "6000"}, "organiser")

    def change(kind, **fields):
        made = house.do("POST", "changes/", {"kind": kind, **fields}, "organiser")
        house.welcome(fields.get("person"), made)
        if made["proposal"]:
            house.answer(made["proposal"], *names(house))

    def owed(day):
        statement = house.get(f"statement/?day={day}", "organiser")
        return {line["person"]: Decimal(line["total"]) for line in statement["lines"]}

    march, leaver = owed("2190-03-01"), result["shares"][-1]
    heads = house.get()["people"][-1]["heads"]
    total = sum(Decimal(share["rent"]) for share in result["shares"]) + 30
    change("leave", person=leaver["person"], last_day="2190-04-10")
    change("arrive", person="Dee", room=leaver["room"], first_day="2190-04-11", heads=heads)
    change("rent", rent=str(Decimal(result["rent"]) + 300), how="amount", first_day="2190-06-01")
    if [share["room"] for share in result["shares"]].count(leaver["room"]) == 1:
        change("heads", person="Dee", heads=3, common_rent="600", first_day="2190-07-01")
    assert owed("2190-03-01") == march
    assert {leaver["person"], "Dee"} <= set(owed("2190-04-01"))
    totals = [sum(owed(f"2190-0{month}-01").values()) for month in (3, 4, 7)]
    assert totals == [total, total, total + 300]
    deposit = house.do("PUT", "deposit/", {"returned": "5700"}, "organiser")
    assert sum(Decimal(payout["total"]) for payout in deposit["payouts"]) == 5700
    assert leaver["room"] in page(f"/me/{house.tokens['Dee']}/", f"m{house.tokens['Dee']}")
