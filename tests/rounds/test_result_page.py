import csv
import re
from datetime import timedelta

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.utils import timezone

from rentsplit.houses.models import House, Round
from tests.cast import BIDS, ROOMS, Home
from tests.web.reader import Browser, as_member

pytestmark = pytest.mark.django_db(transaction=True)


def test_everyone_sees_who_is_missing(home):
    home.bid("Ben")
    home.member("Chloe")
    assert "Ana not joined yet Ben ✓ has bid Chloe joined, no bid yet" in Browser().get(home.result_url).text


def test_the_result_says_who_which_room_what_rent_and_the_total(home):
    text = Browser().get(home.all_bid().result_url).text
    assert "Ana Attic $1,202.69 Ben Garden room $1,000.94 Chloe Box room $796.37 Total $3,000" in text
    assert "Nobody would swap" in text


def test_a_preview_names_the_house_and_no_amount():
    home = Home(name="Elm Street").all_bid()
    head = Browser().get(home.result_url).html.partition("</head>")[0]
    assert 'og:title" content="Elm Street' in head
    assert not re.search(r"\d[.,]\d\d", re.sub(r'(href|src|content)="[^" ]*/static/[^"]*"', "", head))
    image = re.search(r'og:image" content="http://testserver([^"]+)', head)[1]
    assert Browser().client.get(image)["Content-Type"] == "image/png"


def test_shared_rooms_empty_places_and_both_parts_of_the_rent_are_shown():
    rooms = [{"name": "Dorm", "beds": 2}, "Attic", "Shed"]
    home = Home(rooms=rooms, people=[{"name": "Ana", "heads": 2}, "Ben", "Chloe"], common_rent="600", free_bids=True)
    home.all_bid({"Ana": ["0", "900", "0"], "Ben": ["750", "0", "0"], "Chloe": ["750", "0", "0"]})
    text = Browser().get(home.result_url).text
    assert "Ana 2 people Attic $1,200 Room part $900 Common part $300" in text
    assert "Ben Dorm Shares with Chloe $900" in text
    assert "Shed stays empty." in text


def test_without_rooms_people_pay_or_receive():
    home = Home(rooms=[], extras=["Piano"], rent="0", people=["Ana", "Ben"])
    home.bid("Ana", [], extra_bids=["900"])
    home.bid("Ben", [], extra_bids=["400"])
    assert "Ana Piano pays $450 Ben Money only receives $450" in Browser().get(home.result_url).text
    assert "$0 receives $450 +$450" in as_member(home, "Ben").text


def test_a_shortfall_stands_above_the_shares():
    text = Browser().get(Home(rule="strategy-proof").all_bid().result_url).text
    assert text.index("Shortfall of") < text.index("Ana")


@pytest.mark.slow
@pytest.mark.parametrize("status", ["solving", "failed"])
def test_an_overdue_or_failed_result_is_owned_up_to_and_can_be_retried(home, monkeypatch, status):
    monkeypatch.setattr("rentsplit.houses.rounds.lifecycle.queue_round", lambda round_id: None)
    assert "Try again" not in Browser().get(home.all_bid().result_url).text
    Round.objects.update(status=status, closed_at=timezone.now() - timedelta(minutes=1))
    page = Browser().get(home.result_url)
    assert "every bid is safe" in page.text
    assert "$1,202.69" in page.press().text


@pytest.mark.slow
def test_the_closest_split_tells_each_person_only_their_own_part(home):
    home.bid("Ana", budget="900")
    home.bid("Ben", budget="950")
    home.bid("Chloe")
    public = Browser().get(home.result_url).text
    assert "The budgets are in the way" in public
    assert "$" not in public
    ana, chloe = as_member(home, "Ana"), as_member(home, "Chloe")
    assert "over your budget" in ana.text
    assert "over your budget" not in chloe.text
    assert len(re.findall(r"\$[\d,.]+", chloe.text)) == 1
    for name in BIDS:
        as_member(home, name).press("accept")
    assert "The closest split, which everyone accepted" in Browser().get(home.result_url).text


@pytest.mark.slow
def test_an_adjustment_must_hold_the_total_and_shows_each_only_their_own_envy(home):
    form = as_member(home.all_bid(), "Ben", "adjust/")
    typed = {"shares.0.rent": "1500", "shares.1.rent": "800", "shares.2.rent": "690"}
    refused = form.press("review", typed)
    assert "Add $10 somewhere" in refused.error_at("shares")
    assert typed.items() <= refused.fields.items()
    review = refused.press("review", {"shares.2.rent": "700"})
    assert "you would not swap" in review.text
    assert "rather have" not in review.press("send").text
    assert "you would rather have Garden room: it is $412.12 better" in as_member(home, "Ana").text
    assert "$1,500" not in Browser().get(home.result_url).text


def test_a_new_rent_is_shown_back_proposed_and_leaves_the_old_split_on_record(home):
    form = home.all_bid().manage_url + "changes/rent/?do=review&rent="
    assert "present rent" in Browser().get(form + "3000").error_at("rent")
    review = Browser().get(form + "3.300")
    assert "The total is $3,300." in review.text
    review.press("send")
    home.all_accept()
    text = Browser().get(home.result_url).text
    assert text.index("$1,302.69") < text.index("Earlier split") < text.index("$1,202.69")


@pytest.mark.slow
def test_the_organiser_resets_a_seat_opens_a_round_and_deletes(home):
    browser, old_link = Browser(), home.all_bid().url("Ana")
    browser.get(f"{home.manage_url}seats/{home.member('Ana').pk}/reset/").press()
    assert browser.get(old_link).status == 404
    browser.get(home.manage_url + "round/").press()
    text = browser.get(home.result_url).text
    assert ("reset the link of Ana" in text, "opened round 2" in text, "$1,202.69" in text) == (True, True, True)
    assert "The house is deleted" in browser.get(home.manage_url + "delete/").press().text
    assert not House.objects.exists()


@pytest.mark.slow
def test_names_stay_text_on_every_page_and_in_every_file():
    names = ["<b>Ana", "=1+1", '"Chloe"']
    home = Home(name="<b>../x", people=names, rooms=["<b>Attic", *ROOMS[1:]], extras=["<b>Bins"], free_bids=True)
    home.all_bid(dict(zip(names, BIDS.values(), strict=True)), extra_bids=["1"])
    urls = [home.result_url, home.result_url + "agreement/", home.join_url, home.manage_url, home.manage_url + "edit/"]
    pages = [Browser().get(url) for url in urls] + [as_member(home, names[0], page) for page in ("", "adjust/")]
    for page in pages:
        assert "&lt;b&gt;" in page.html
        assert not re.search(r"<b>(Ana|Attic|Bins|\.\./x)", page.html)
    download = Browser().client.get(home.result_url + "result.csv")
    assert not re.search(r"[</]", download["Content-Disposition"])
    cells = [cell for row in csv.reader(download.content.decode("utf-8-sig").splitlines()) for cell in row]
    assert [cell for cell in cells if "1+1" in cell and not cell.startswith("=")]
    assert Browser().client.get(home.result_url + "result.json").json()["shares"][1]["person"] == "=1+1"


@pytest.mark.slow
def test_a_page_costs_no_more_queries_for_thirty_people_than_for_three():
    def queries(size):
        names = [f"P{number}" for number in range(size)]
        home, counts = Home(people=names, rooms=names, free_bids=True), []
        for bidders in (names[:1], names):
            home.all_bid(dict.fromkeys(bidders, tuple(map(str, range(size)))))
            browser = as_member(home, "P0").browser
            for url in ("/", home.result_url, home.join_url, home.manage_url, home.url("P0"), home.url("P0") + "bid/"):
                with CaptureQueriesContext(connection) as made:
                    browser.get(url)
                counts.append(len(made))
        return counts

    assert all(many <= few for few, many in zip(queries(3), queries(30), strict=True))  # a crowd is not drawn
