"""Where two features meet. Ana, Ben and Cy pay 1,200, 1,000 and 800 for rooms A, B and C, from 1 January 2027."""

from concurrent.futures import ThreadPoolExecutor
from decimal import Decimal

import pytest
from django.db import connection

from tests.timeline.flat import Flat
from tests.web.reader import Browser, as_member

RENTS = {"A": 1200, "B": 1000, "C": 800}
USUAL = {"Ana": "1200.00", "Ben": "1000.00", "Cy": "800.00"}


def wanting(room, rents=RENTS):
    """If each bids so for another room, each gets theirs at these rents."""
    return [str(rent + (10 * len(rents) - 10 if name == room else -10)) for name, rent in rents.items()]


def house(rents=RENTS, names=tuple(USUAL), **more):
    bids = {name: wanting(room, rents) for name, room in zip(names, rents, strict=True)}
    return Flat(bids, **{"rent": str(sum(rents.values())), "rooms": list(rents), **more})


@pytest.fixture
def flat(today):
    made = house()
    today("2027-03-05")
    return made


def propose(flat, by, **shares):
    rows = [{"person": name, "room": room, "rent": str(rent)} for name, (room, rent) in shares.items()]
    return flat.expect(201, "post", "proposals/", {"shares": rows}, by)


def answer(flat, name, accept=True, **more):
    return flat.send("put", f"proposals/{flat.house.proposals.last().pk}/answer/", {"accept": accept, **more}, name)


def test_a_round_in_a_running_house_is_a_proposal_for_the_next_period(flat, today):
    today("2027-09-20")
    flat.expect(201, "post", "rounds/")
    flat.all_bid({"Ana": wanting("C"), "Ben": wanting("B"), "Cy": wanting("A")})
    assert flat.owed("2027-09-20") == flat.owed("2027-10-01") == USUAL
    proposal = flat.get("proposals/open/", "Ana")
    assert (proposal["first_day"], proposal["share"]["room"], proposal["people"]) == ("2027-10-01", "C", 2)
    flat.accept("Ana", "Cy")
    assert (flat.owed("2027-09-30"), flat.owed("2027-10-01")["Ana"]) == (USUAL, "800.00")


@pytest.mark.slow
def test_a_round_is_about_the_rent_of_its_own_day_and_leaves_a_later_rise_apart(flat):
    rise = flat.agreed("rent", rent="3300", first_day="2028-01-01")
    assert flat.expect(201, "post", "rounds/")["rent"] == "3000.00"
    flat.all_bid({"Ana": wanting("C"), "Ben": wanting("B"), "Cy": wanting("A")}).accept()
    assert (flat.owed("2027-04-01")["Ana"], flat.owed("2028-01-01")["Ana"]) == ("800.00", "900.00")
    flat.expect(202, "delete", f"changes/{rise['id']}/")
    flat.accept()
    assert flat.owed("2028-01-01") == flat.owed("2027-04-01")


@pytest.mark.slow
def test_a_new_rent_does_not_bill_a_newcomer_who_was_taken_back_meanwhile(flat):
    flat.change("leave", person="Cy", last_day="2027-03-31")
    arrival = flat.change("arrive", person="Di", room="C", first_day="2027-04-01")
    flat.expect(201, "post", "proposals/new-rent/", {"rent": "3300"})
    flat.expect(204, "delete", f"changes/{arrival['id']}/")
    flat.accept("Ana", "Ben")
    assert flat.owed("2027-05-01") == {"Ana": "1750.00", "Ben": "1550.00"}


def test_nor_does_it_forget_somebody_who_stays_after_all(flat):
    leaving = flat.change("leave", person="Cy", last_day="2027-03-31")
    flat.expect(201, "post", "proposals/new-rent/", {"rent": "3300"})
    flat.accept("Ana")
    flat.expect(204, "delete", f"changes/{leaving['id']}/")
    flat.accept("Ben")
    assert flat.owed("2027-05-01") == USUAL
    flat.accept("Cy")
    assert flat.owed("2027-05-01") == {"Ana": "1300.00", "Ben": "1100.00", "Cy": "900.00"}


@pytest.mark.slow
def test_the_later_day_wins_whichever_was_entered_first(flat, today):
    today("2027-12-10")
    flat.expect(201, "post", "proposals/new-rent/", {"rent": "3600"})
    flat.accept()
    flat.agreed("rent", rent="3150", first_day="2027-06-01")
    totals = [flat.get(f"statement/?day={day}")["total"] for day in ("2027-05-01", "2027-12-01", "2028-02-01")]
    assert totals == ["3000.00", "3150.00", "3600.00"]


@pytest.mark.slow
def test_a_yes_is_for_the_share_that_was_shown(flat):
    flat.change("leave", person="Cy", last_day="2027-03-20")
    propose(flat, "Ben", Ana=("A", 1000), Ben=("B", 900), **{"Free place 1": ("C", 1100)})
    seen = flat.get("proposals/open/", "Ana")
    flat.expect(201, "post", "move/", {"room": "C", "first_day": "2027-03-21"}, "Ana")
    assert answer(flat, "Ana", shown=seen["shown"]).json()["code"] == "changed"
    now = flat.get("proposals/open/", "Ana")
    assert [(one["share"]["room"], one["share"]["rent"]) for one in (seen, now)] == [("A", "1000.00"), ("C", "1100.00")]
    assert answer(flat, "Ana", shown=now["shown"]).json()["status"] == "accepted"


@pytest.mark.slow
def test_a_swap_that_was_agreed_holds_though_one_of_the_two_moves_before_its_day(flat):
    flat.change("leave", person="Ben", last_day="2027-03-10")
    propose(flat, "Ana", Ana=("C", 800), Cy=("A", 1200), **{"Free place 1": ("B", 1000)})
    flat.accept()
    flat.expect(201, "post", "move/", {"room": "B", "first_day": "2027-03-11"}, "Cy")
    assert flat.owed("2027-04-01") == {"Ana": "1300.00", "Cy": "1700.00"}


@pytest.mark.slow
@pytest.mark.parametrize(("route", "more"), [("proposals/new-rent/", {}), ("changes/", {"kind": "rent"})])
def test_both_routes_to_a_new_rent_give_the_same_rents(today, route, more):
    flat = house({"A": 650, "B": 350}, ("Ana", "Ben"), rooms=[{"name": "A", "max_rent": "660"}, "B"])
    today("2027-03-05")
    flat.expect(201, "post", route, {"rent": "1100", **more})
    flat.accept()
    assert flat.owed("2027-04-01") == {"Ana": "700.00", "Ben": "400.00"}


def bills_in(flat, day):
    totals = {}
    for line in flat.get(f"statement/?day={day}")["lines"]:
        for bill in line["bills"]:
            totals[bill["name"]] = totals.get(bill["name"], 0) + Decimal(bill["amount"])
    return totals


@pytest.mark.slow
@pytest.mark.parametrize("as_a_list", [False, True])
def test_each_bill_has_its_own_dates(flat, as_a_list):
    for day, bill in (
        ("2027-07-01", {"name": "Net", "amount": "75"}),
        ("2027-04-01", {"name": "Gas", "amount": "150"}),
    ):
        flat.change("bills", first_day=day, bills=[bill]) if as_a_list else flat.change("bill", first_day=day, **bill)
    assert (bills_in(flat, "2027-04-01"), bills_in(flat, "2027-07-01")) == ({"Gas": 150}, {"Gas": 150, "Net": 75})


def test_each_bill_adds_up_and_the_odd_cents_go_round(flat):
    for name in ("Gas", "Net", "Water"):
        flat.change("bill", name=name, amount="50", first_day="2027-04-01")
    assert bills_in(flat, "2027-04-01") == {"Gas": 50, "Net": 50, "Water": 50}
    assert flat.owed("2027-04-01") == {"Ana": "1250.00", "Ben": "1050.00", "Cy": "850.00"}


@pytest.mark.slow
def test_a_cut_per_head_makes_no_negative_common_part(today):
    flat = house({"A": 1200, "B": 800}, ("Ana", "Ben"), people=[{"name": "Ana", "heads": 2}, "Ben"])
    flat.agreed("rent", rent="1940", how="head", first_day="2027-02-01")
    today("2027-03-05")
    assert (flat.state.setup.common_rent, flat.get("statement/")["total"]) == (0, "1940.00")
    for url in (flat.result_url, flat.url("Ana"), flat.manage_url, flat.manage_url + "edit/"):
        assert Browser().get(url).status == 200
    flat.expect(201, "post", "rounds/")
    assert as_member(flat, "Ben", "bid/").status == 200


@pytest.mark.slow
@pytest.mark.parametrize("by_an_edit", [False, True])
def test_what_was_added_after_the_agreement_is_printed_apart(flat, by_an_edit):
    flat.expect(200, "patch", "", {"pay_to": "The landlord"})
    for name in USUAL:
        flat.expect(200, "put", "agreement/", {}, name)
    flat.expect(200, "patch", "", {"pay_to": "Somebody else"})
    if by_an_edit:
        flat.expect(200, "patch", "", {"bills": [{"name": "Pool", "amount": "900"}]})
    else:
        flat.change("bill", name="Pool", amount="900", first_day="2027-03-01")
    browser = as_member(flat, "Ana").browser
    agreed, later = browser.get(flat.result_url + "agreement/").html.split('id="later"')
    assert [word in agreed for word in ("The landlord", "Somebody else", "Pool")] == [True, False, False]
    assert [word in later for word in ("Somebody else", "Pool")] == [True, True]


def test_naming_a_newcomer_is_an_arrival_that_says_which_months_it_alters(today):
    people = ["Ana", "Ben", {"name": "Later", "vacant": True}]
    flat = Flat({"Ana": wanting("A"), "Ben": wanting("B")}, rent="3000", rooms=list(RENTS), people=people)
    for name in ("Ana", "Ben"):
        flat.expect(200, "put", "going-ahead/", {"accept": True}, name)
    today("2027-05-05")
    before = flat.owed("2027-01-01")
    flat.expect(200, "post", "newcomers/", {"place": "Later", "name": "Di", "first_day": "2027-02-01"})
    assert (flat.owed("2027-01-01"), list(flat.owed("2027-02-01"))) == (before, ["Ana", "Ben", "Di"])
    assert any("alters past statements, from Feb 1, 2027" in entry.text for entry in flat.history())


def test_correcting_a_newcomers_first_day_moves_their_rent(flat):
    flat.change("leave", person="Cy", last_day="2027-03-31")
    flat.change("arrive", person="Di", room="C", first_day="2027-04-01")
    people = flat.get("manage/")["setup"]["people"]
    people[2]["first_day"] = "2027-04-16"
    flat.expect(200, "patch", "", {"people": people})
    assert flat.owed("2027-04-01") == {"Ana": "1400.00", "Ben": "1200.00", "Di": "400.00"}


def test_backdating_ones_own_move_needs_the_yes_of_whom_it_costs(flat, today):
    flat.change("leave", person="Cy", last_day="2027-02-28")
    today("2027-04-10")
    made = flat.expect(201, "post", "move/", {"room": "C", "first_day": "2027-03-01"}, "Ana")
    assert ("Ben" in made["asked"], flat.owed("2027-03-01")["Ben"]) == (True, "1400.00")
    flat.accept("Ben")
    assert flat.owed("2027-03-01")["Ben"] == "1600.00"


def test_a_newcomer_keeps_their_bed_when_the_other_in_the_room_falls_free():
    bids = {"Ana": ["900", "1200"], "Ben": ["1000", "1000"], "Cy": ["1000", "1000"]}
    flat = Flat(bids, rent="3000", rooms=[{"name": "Twin", "beds": 2}, "B"])
    propose(flat, "Ana", Ana=("B", 1200), Ben=("Twin", 1100), Cy=("Twin", 700))
    flat.accept()
    flat.change("leave", person="Cy", last_day="2027-02-28")
    flat.change("arrive", person="Di", room="Twin", first_day="2027-04-01")
    flat.change("leave", person="Ben", last_day="2027-03-15")
    assert flat.get("statement/?day=2027-04-01")["lines"][1]["rent"] == "700.00"


def test_edits_at_the_same_moment_all_hold(flat):
    def patch(body):
        try:
            return flat.send("patch", "", body).status_code
        finally:
            connection.close()

    edits = [{"name": "Elm Street"}, {"deposit": "3000.00"}, {"due_day": 3}]
    with ThreadPoolExecutor(3) as pool:
        assert list(pool.map(patch, edits)) == [200] * 3
    setup = flat.get("manage/")["setup"]
    assert all(edit.items() <= setup.items() for edit in edits)


def test_an_edit_from_an_old_revision_is_refused(flat):
    old = flat.get("manage/")["setup"] | {"revision": flat.get("")["revision"]}
    flat.expect(200, "patch", "", {"deposit": "3000"})
    assert flat.expect(409, "put", "", old | {"name": "Elm Street"})["code"] == "changed"
    assert flat.get("")["deposit"] == "3000.00"


@pytest.mark.slow
@pytest.mark.parametrize(("currency", "owed"), [("EUR", "1230.00"), ("JPY", "1230")])
def test_another_currency_is_a_label_and_outlasts_a_cancelled_round(flat, currency, owed):
    flat.change("bill", name="Gas", amount="90", first_day="2027-02-01")
    flat.expect(201, "post", "rounds/")
    flat.expect(200, "patch", "", {"currency": currency})
    flat.expect(204, "delete", "rounds/open/")
    assert (flat.get("statement/")["currency"], flat.owed("2027-03-01")["Ana"]) == (currency, owed)


def test_correcting_the_deposits_sum_keeps_who_paid_it(flat):
    flat.expect(200, "patch", "", {"deposit": "3000"})
    flat.expect(200, "put", "deposit/", {"paid": [{"person": "Cy", "amount": "3000"}]})
    flat.expect(200, "patch", "", {"deposit": "3100"})
    assert [stake["amount"] for stake in flat.get("deposit/")["stakes"]] == ["0.00", "0.00", "3100.00"]


def test_a_deduction_does_not_mean_that_the_deposit_came_back(flat):
    flat.expect(200, "patch", "", {"deposit": "3000"})
    assert flat.expect(200, "put", "deposit/", {"deductions": [{"amount": "50", "note": "Key"}]})["returned"] is None
    text = as_member(flat, "Ana", "deposit/").text
    assert ("Key" in text, "back" in text.replace("Back", "")) == (True, False)


@pytest.mark.slow
def test_a_deposit_that_comes_back_larger_is_asked_about(flat):
    flat.expect(200, "patch", "", {"deposit": "3000"})
    asked = Browser().get(flat.manage_url + "deposit/edit/").press(None, {"returned": "30000"})
    assert ("27,000" in asked.text, flat.get("deposit/")["returned"]) == (True, None)
    asked.press("confirm")
    assert flat.get("deposit/")["returned"] == "30000.00"


def test_a_declined_rise_is_shown_to_all_and_the_organiser_is_offered_another_way(flat):
    flat.change("rent", rent="3300")
    answer(flat, "Ben", accept=False)
    organiser = Browser().get(flat.manage_url)
    assert all("declined" in page.text for page in (organiser, as_member(flat, "Cy")))
    assert "rent=3300" in organiser.html


def test_a_swap_needs_only_the_two_and_a_late_yes_is_no_error(flat):
    made = propose(flat, "Ana", Ana=("C", 800), Ben=("B", 1000), Cy=("A", 1200))
    assert (made["people"], answer(flat, "Ben", accept=False).json()["code"]) == (2, "no_say")
    assert [answer(flat, name).json()["status"] for name in ("Cy", "Ben")] == ["accepted"] * 2
    assert flat.owed("2027-04-01") == {"Ana": "800.00", "Ben": "1000.00", "Cy": "1200.00"}


def test_moving_in_on_the_18th_with_rent_due_on_the_1st():
    flat = house(first_day="2027-05-18", periods_from="2027-06-01")
    assert (flat.get("statement/?day=2027-05-20")["total"], flat.owed("2027-06-01")) == ("1354.84", USUAL)


@pytest.mark.slow
def test_a_newcomers_own_rent_is_what_they_pay_on_the_day_of_a_rise_too(flat):
    flat.change("leave", person="Cy", last_day="2027-03-31")
    flat.agreed("rent", rent="3300", first_day="2027-04-01")
    flat.agreed("arrive", person="Di", room="C", first_day="2027-04-01", rent="700")
    assert flat.owed("2027-04-01") == {"Ana": "1400.00", "Ben": "1200.00", "Di": "700.00"}


def with_a_keeper(today):
    people = ["Ana", "Ben", {"name": "Cy", "room": "C", "rent": "800"}]
    bids = {"Ana": ["1210", "990", None], "Ben": ["1190", "1010", None]}
    flat = Flat(bids, rent="3000", rooms=list(RENTS), people=people)
    flat.member("Cy")
    today("2027-03-05")
    return flat, bids


@pytest.mark.slow
def test_an_accepted_change_to_a_kept_rent_outlasts_the_next_round(today):
    flat, _bids = with_a_keeper(today)
    propose(flat, "Ana", Ana=("A", 1100), Ben=("B", 1000), Cy=("C", 900))
    flat.accept()
    flat.expect(201, "post", "rounds/")
    flat.all_bid({"Ana": ["1040", "1060", None], "Ben": ["1060", "1040", None]}).accept()
    assert flat.owed("2027-04-01") == {"Ana": "1050.00", "Ben": "1050.00", "Cy": "900.00"}


def test_no_round_is_opened_for_a_keeper_alone(today):
    flat, bids = with_a_keeper(today)
    for name in bids:
        flat.change("leave", person=name, last_day="2027-03-31")
    assert flat.expect(409, "post", "rounds/")["code"] == "nobody_bids"
    assert flat.get("result/")["status"] == "ready"


def test_a_corrected_spelling_outlasts_a_cancelled_round(flat):
    flat.expect(201, "post", "rounds/")
    people = flat.get("manage/")["setup"]["people"]
    people[2]["name"] = "Cyd"
    flat.expect(200, "patch", "", {"people": people})
    flat.expect(204, "delete", "rounds/open/")
    assert list(flat.owed("2027-03-01")) == [one["name"] for one in flat.get("")["people"]] == ["Ana", "Ben", "Cyd"]


def test_an_edit_says_that_it_would_end_the_open_proposal(flat):
    flat.change("rent", rent="3300")
    assert "The open proposal ends." in flat.expect(409, "patch", "", {"rule": "min-max-rent"})["detail"]
    flat.expect(200, "patch", "", {"name": "Elm Street"})
    assert flat.state.open_proposal


def test_cancelling_a_round_asks_first(flat):
    flat.expect(201, "post", "rounds/")
    flat.bid("Ana", wanting("A"))
    question = Browser().get(flat.manage_url + "round/cancel/")
    assert (question.status, flat.state.status) == (200, "collecting")
    question.press()
    assert flat.state.status == "ready"


def test_an_arrival_is_not_taken_back_with_a_later_change_of_theirs(flat):
    flat.change("leave", person="Cy", last_day="2027-03-31")
    arrival = flat.change("arrive", person="Di", room="C", first_day="2027-04-01")
    flat.change("leave", person="Di", last_day="2027-06-30")
    assert "Di leaves" in flat.expect(409, "delete", f"changes/{arrival['id']}/")["detail"]


def test_the_furniture_is_divided_once_and_with_whoever_is_due_to_leave(flat, client):
    flat.change("leave", person="Cy", last_day="2027-03-31")
    made = flat.expect(201, "post", "furniture/", {"extras": [{"name": "Sofa"}]})
    assert [one["name"] for one in client.get(f"/api/v1/houses/{made['id']}/").json()["people"]] == list(USUAL)
    assert flat.expect(409, "post", "furniture/", {"extras": [{"name": "Sofa"}]})["code"] == "furniture_begun"


def test_a_couples_room_is_advertised_at_what_one_person_would_pay():
    rents = {"A": 900, "B": 700, "C": 500}
    flat = house(rents, rent="3000", common_rent="900", people=[{"name": "Ana", "heads": 2}, "Ben", "Cy"])
    flat.change("leave", person="Ana", last_day="2027-03-31")
    (vacancy,) = flat.get("timeline/")["vacancies"]
    flat.change("arrive", person="Di", room="A", first_day="2027-04-01")
    flat.accept()
    assert vacancy["rent"] == flat.owed("2027-04-01")["Di"] == "1200.00"


def test_the_history_has_dated_changes(flat):
    flat.change("leave", person="Cy", last_day="2027-03-31")
    assert flat.get("result/")["history"][0]["text"] == "Cy leaves. Last day: Mar 31, 2027."


def test_a_change_can_be_entered_beside_a_round_unless_it_alters_who_bids_on_what(flat):
    flat.expect(201, "post", "rounds/")
    flat.change("bill", name="Gas", amount="90", first_day="2027-03-01")
    flat.change("leave", person="Cy", last_day="2027-08-31")
    early = {"kind": "leave", "person": "Ben", "last_day": "2027-03-20"}
    assert flat.expect(409, "post", "changes/", early)["code"] == "round_open"
    flat.all_bid({"Ana": wanting("C"), "Ben": wanting("B"), "Cy": wanting("A")}).accept()
    assert flat.owed("2027-09-01") == {"Ana": "1445.00", "Ben": "1645.00"}


def test_somebody_who_left_may_come_back_under_their_name(flat):
    flat.change("leave", person="Cy", last_day="2027-03-31")
    flat.change("arrive", person="Cy", room="C", first_day="2027-06-01")
    assert ("Cy" in flat.owed("2027-05-01"), flat.owed("2027-06-01", "Cy")) == (False, USUAL)


def test_a_payer_from_a_past_day_is_shown_the_debts_that_it_makes(flat):
    body = {"kind": "payer", "person": "Ana", "first_day": "2027-02-01"}
    debts = flat.expect(200, "post", "changes/preview/", body)["debts"]
    assert [(one["person"], one["to"], one["amount"]) for one in debts] == [
        ("Ben", "Ana", "2000.00"),
        ("Cy", "Ana", "1600.00"),
    ]
    assert flat.expect(201, "post", "changes/", body, "Ana")["proposal"]
