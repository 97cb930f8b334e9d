"""Dated changes, and the statements that they lead to."""

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from rentsplit.houses.models import Member
from rentsplit.houses.rounds.lifecycle import cancel_round, open_new_round
from rentsplit.houses.timeline.agreements import agree, agreements
from tests.cast import Home
from tests.timeline.flat import BIDS, Flat

USUAL = {"Ana": "900.00", "Ben": "700.00", "Cy": "600.00"}


@pytest.fixture
def flat():
    return Flat()


def hand_over(flat, **more):
    flat.change("leave", person="Cy", last_day="2027-04-10")
    return flat.change("arrive", person="Dan", room="Box", first_day="2027-04-11", **more)


def test_a_room_that_changes_hands_is_paid_by_days_and_march_does_not_change(flat):
    assert hand_over(flat)["proposal"] is None
    assert flat.owed("2027-03-31") == USUAL
    assert flat.owed("2027-04-01") == {**USUAL, "Cy": "200.00", "Dan": "400.00"}
    assert flat.owed("2027-05-01") == {"Ana": "900.00", "Ben": "700.00", "Dan": "600.00"}
    assert (flat.state.status, flat.state.round.number) == ("ready", 1)


def test_an_empty_room_is_paid_per_head_and_the_house_is_told_what_a_day_costs():
    flat = Flat(people=[{"name": "Ana", "heads": 2}, "Ben", "Cy"])
    flat.change("leave", person="Cy", last_day="2027-03-31")
    assert flat.owed("2027-04-15") == {"Ana": "1300.00", "Ben": "900.00"}
    (vacancy,) = flat.get("timeline/", "Ben")["vacancies"]
    assert vacancy["advert"] == "Room free from 2027-04-01: Box, 600.00 a month."
    assert [row["amount"] for row in vacancy["empty_day"]] == ["13.33", "6.67"]


def test_somebody_who_stays_may_take_the_free_room_and_frees_their_own(flat):
    flat.change("leave", person="Ana", last_day="2027-03-31")
    flat.expect(201, "post", "move/", {"room": "Attic", "first_day": "2027-04-01"}, "Cy")
    assert [(one["room"], one["rent"]) for one in flat.get("timeline/")["vacancies"]] == [("Box", "600.00")]
    flat.change("arrive", person="Dan", room="Box", first_day="2027-04-01")
    assert flat.owed("2027-04-01") == {"Dan": "600.00", "Ben": "700.00", "Cy": "900.00"}


@pytest.mark.slow
def test_another_rent_for_a_newcomer_is_a_proposal_and_a_no_leaves_no_trace(flat):
    made = hand_over(flat, rent="500")
    assert flat.owed("2027-05-01") == {"Ana": "1200.00", "Ben": "1000.00"}
    assert (
        flat.expect(409, "put", f"proposals/{made['proposal']}/answer/", {"accept": False}, "Dan")["code"] == "no_say"
    )
    flat.expect(200, "put", f"proposals/{made['proposal']}/answer/", {"accept": False}, "Ben")
    assert not Member.objects.filter(name="Dan").exists()
    flat.agreed("arrive", person="Dan", room="Box", first_day="2027-04-11", rent="500")
    assert flat.owed("2027-05-01") == {"Ana": "950.00", "Ben": "750.00", "Dan": "500.00"}


@pytest.mark.slow
@pytest.mark.parametrize("common_from_the_start", [True, False])
def test_a_partner_splits_only_the_common_part_again(common_from_the_start):
    common = 400 * common_from_the_start
    rents = (900, 900, 1150)
    bids = {
        name: [str(rent - common + (20 if room == own else -10)) for room, rent in enumerate(rents)]
        for own, name in enumerate(BIDS)
    }
    flat = Flat(bids, rent="2950", common_rent=str(3 * common))
    more = {} if common_from_the_start else {"common_rent": "1200"}
    made = flat.agreed("heads", person="Cy", heads=2, first_day="2027-02-01", **more)
    assert [share["rent"] for share in made["before"]] == ["900.00", "900.00", "1150.00"]
    assert flat.owed("2027-02-01") == {"Ana": "800.00", "Ben": "800.00", "Cy": "1350.00"}


@pytest.mark.slow
@pytest.mark.parametrize(
    ("how", "rents", "promised"),
    [("amount", (1010, 810, 710), True), ("head", (1065, 782.5, 682.5), True), ("percent", (1035, 805, 690), False)],
)
def test_a_change_of_rent_keeps_the_promise_only_where_it_holds(today, how, rents, promised):
    flat = Flat(people=[{"name": "Ana", "heads": 2}, "Ben", "Cy"])
    flat.agreed("rent", rent="2530", how=how, first_day="2027-02-01")
    assert flat.owed("2027-01-31") == USUAL
    assert list(flat.owed("2027-02-01").values()) == [f"{rent:.2f}" for rent in rents]
    today("2027-02-01")
    assert ("Nobody would swap" in flat.get("result/")["guarantee"]) == promised
    envy = [flat.get("explanation/", name)["explanation"]["envy"] for name in BIDS]
    assert (envy == ["0.00"] * 3) == promised


def test_once_somebody_lives_there_who_never_bid_nothing_is_promised(flat, today):
    hand_over(flat)
    today("2027-04-10")
    assert "Nobody would swap" in flat.get("result/")["guarantee"]
    today("2027-04-11")
    assert "no longer promise" in flat.get("result/")["guarantee"]
    assert flat.get("explanation/", "Dan") == {
        "share": {"person": "Dan", "room": "Box", "extras": [], "rent": "600.00"},
        "explanation": None,
    }
    assert flat.get("bid/", "Dan")["bids"] is None


def test_only_those_present_on_the_day_must_accept(flat):
    hand_over(flat)
    made = flat.change("rent", rent="2500", first_day="2027-06-01")
    answer = f"proposals/{made['proposal']}/answer/"
    assert flat.send("put", answer, {"accept": False}, "Cy").status_code == 409
    statuses = [flat.expect(200, "put", answer, {"accept": True}, name)["status"] for name in ("Ana", "Ben", "Dan")]
    assert statuses == ["open", "open", "accepted"]


def test_bills_go_by_head_or_by_rent_and_change_from_a_date():
    flat = Flat(bills=[{"name": "Internet", "amount": "30"}, {"name": "Energy", "amount": "110", "by": "rent"}])
    flat.change("bills", first_day="2027-04-16", bills=[{"name": "Internet", "amount": "60"}])
    assert flat.owed("2027-03-01") == {"Ana": "955.00", "Ben": "745.00", "Cy": "640.00"}
    ana = flat.get("statement/?day=2027-04-01")["lines"][0]
    assert ana["bills"] == [{"name": "Internet", "amount": "15.00"}, {"name": "Energy", "amount": "22.50"}]
    assert (
        b"Ana,2027-04-01,2027-04-30,30,900.00,0.00,15.00,22.50,937.50,USD"
        in flat.send("get", "statement.csv?day=2027-04-01").content
    )


def test_a_leaver_sees_their_own_past_and_nothing_newer(flat, today):
    hand_over(flat)
    today("2027-06-15")
    assert flat.get("statement/", "Cy")["first_day"] == "2027-04-01"
    assert (flat.owed("2027-04-20", "Cy"), flat.owed("2027-03-01", "Cy")) == ({"Cy": "200.00"}, {"Cy": "600.00"})
    assert "2027-04-10" in flat.expect(400, "get", "statement/?day=2027-05-01", who="Cy")["detail"]
    assert "Dan" not in str(flat.get("timeline/", "Cy"))
    assert flat.send("get", "explanation/", who="Cy").status_code == 401


def test_a_change_in_the_past_says_so_first_and_is_on_record(flat, today):
    today("2027-05-20")
    leave = {"kind": "leave", "person": "Cy", "last_day": "2027-04-10"}
    assert flat.expect(200, "post", "changes/preview/", leave)["alters_from"] == "2027-04-01"
    assert flat.expect(200, "post", "changes/preview/", {**leave, "last_day": "2027-04-30"})["alters_from"] is None
    assert flat.owed("2027-04-01") == USUAL
    flat.change(**leave)
    assert "alters past statements, from Apr 1, 2027" in flat.history()[0].text


def test_a_mistake_can_be_taken_back_unless_something_rests_on_it(flat):
    setup = flat.state.setup
    leave = flat.change("leave", person="Cy", last_day="2027-04-10")
    arrive = flat.change("arrive", person="Dan", room="Box", first_day="2027-04-11")
    assert "2027-04-11" in flat.expect(409, "delete", f"changes/{leave['id']}/")["detail"]
    for made in (arrive, leave):
        flat.expect(204, "delete", f"changes/{made['id']}/")
    assert (flat.owed("2027-05-01"), flat.state.setup, flat.member("Dan")) == (USUAL, setup, None)
    assert "was taken back" in flat.history()[0].text


def test_a_second_last_day_corrects_the_first(flat):
    for last_day in ("2027-04-10", "2027-04-20", "2027-04-15"):
        flat.change("leave", person="Cy", last_day=last_day)
    assert flat.owed("2027-04-01")["Cy"] == "300.00"


@pytest.mark.slow
@pytest.mark.parametrize(
    ("change", "field", "named"),
    [
        (
            {"kind": "arrive", "person": "Eve", "room": "Box", "first_day": "2027-04-10"},
            "first_day",
            ["2027-04-10", "Cy"],
        ),
        (
            {"kind": "arrive", "person": "Eve", "room": "Box", "first_day": "2027-06-01"},
            "first_day",
            ["2027-06-01", "Dan"],
        ),
        ({"kind": "leave", "person": "Dan", "last_day": "2027-04-02"}, "last_day", ["2027-04-02", "2027-04-11"]),
        ({"kind": "leave", "person": "Cy", "last_day": "2027-04-12"}, "last_day", ["2027-04-11", "Dan"]),
        ({"kind": "rent", "rent": "1", "first_day": "2026-12-31"}, "first_day", ["2026-12-31", "2027-01-01"]),
        ({"kind": "heads", "person": "Cy", "heads": 2, "first_day": "2027-05-01"}, "first_day", ["2027-04-10"]),
        ({"kind": "arrive", "person": "ana", "room": "Box", "first_day": "2027-06-01"}, "person", ["Ana"]),
        ({"kind": "leave", "person": "Ana", "first_day": "2027-06-01"}, "last_day", []),
        ({"kind": "leave", "person": "Ana", "last_day": "2027-02-30"}, "last_day", []),
    ],
)
def test_bad_input_names_the_field_and_the_dates_and_loses_nothing(flat, change, field, named):
    hand_over(flat)
    before = flat.get("timeline/")
    (message,) = flat.refused(**change)[field]
    assert all(word in message for word in named), message
    assert flat.get("timeline/") == before


def test_somebody_must_be_left_to_pay(flat):
    for name in ("Ana", "Ben"):
        flat.change("leave", person=name, last_day="2027-03-31")
    assert "2027-07-01" in flat.refused("leave", person="Cy", last_day="2027-06-30")["last_day"][0]
    flat.expect(200, "patch", "", {"last_day": "2027-06-30"})
    assert "2027-06-30 anyway" in flat.refused("leave", person="Cy", last_day="2027-06-30")["last_day"][0]
    assert flat.owed("2027-06-30") == {"Cy": "2200.00"}


def test_dates_bills_and_a_deposit_are_added_without_a_new_round():
    flat = Flat(first_day=None)
    assert flat.expect(409, "get", "statement/")["code"] == "no_first_day"
    terms = {"first_day": "2026-10-31", "deposit": "4400", "bills": [{"name": "Gas", "amount": "3"}], "due_day": 2}
    assert flat.expect(200, "patch", "", terms)["round"] == 1
    statement = flat.get("statement/?day=2027-03-01")
    assert (statement["first_day"], statement["last_day"], statement["total"]) == (
        "2027-02-28",
        "2027-03-30",
        "2203.00",
    )
    assert statement["message"].endswith("Pay by 2027-03-01.")


@pytest.mark.slow
def test_a_new_round_is_for_the_house_as_it_will_be_and_the_present_split_stands(flat, today):
    hand_over(flat)
    today("2027-03-20")
    open_new_round(flat.house)
    assert flat.expect(409, "post", "changes/", {"kind": "leave", "person": "Ana", "last_day": "2027-04-05"})
    assert flat.send("put", "bid/", {"bids": BIDS["Cy"]}, "Cy").status_code == 409
    flat.all_bid({"Ana": BIDS["Cy"], "Ben": BIDS["Ben"], "Dan": BIDS["Ana"]})
    flat.accept()
    assert flat.owed("2027-03-25") == USUAL
    assert flat.owed("2027-05-01") == {"Ana": "600.00", "Ben": "700.00", "Dan": "900.00"}
    result = flat.get("result/")
    assert (result["shares"][2]["person"], result["standing"]["shares"][2]["person"]) == ("Dan", "Cy")


def test_cancelling_a_round_keeps_the_changes(flat):
    hand_over(flat)
    setup = flat.state.setup
    open_new_round(flat.house)
    cancel_round(flat.house)
    assert (flat.state.setup, flat.owed("2027-04-01")["Dan"]) == (setup, "400.00")


@pytest.mark.slow
def test_changes_hold_on_both_sides_of_a_split_agreed_by_hand(flat, today):
    today("2027-06-01")
    flat.agreed("rent", rent="2500", first_day="2027-08-01")
    shares = [{"person": name, "rent": rent} for name, rent in zip(BIDS, ("1000", "600", "600"), strict=True)]
    flat.expect(201, "post", "proposals/", {"shares": shares, "first_day": "2027-06-01"}, "Ana")
    flat.accept()
    hand_over(flat)  # entered late
    assert flat.owed("2027-05-01") == {"Ana": "900.00", "Ben": "700.00", "Dan": "600.00"}
    assert flat.owed("2027-06-01") == {"Ana": "1000.00", "Ben": "600.00", "Dan": "600.00"}
    assert flat.owed("2027-08-01") == {"Ana": "1100.00", "Ben": "700.00", "Dan": "700.00"}


def test_agreeing_outlasts_a_change_to_somebody_elses_share(flat, today):
    agree(flat.member("Ana"))
    hand_over(flat)
    agree(flat.member("Dan"))
    today("2027-04-11")

    assert [person.name for person in agreements(flat.state.standing).agreed] == ["Ana", "Dan"]


def test_things_that_were_shared_out_have_no_periods():
    home = Home(rooms=[], extras=["Piano"], rent="0", people=["Ana"], first_day="2027-01-01")
    home.bid("Ana", [], extra_bids=["5"])
    assert Flat.send(home, "get", "statement/").json()["code"] == "no_rooms"


@pytest.mark.slow
def test_a_statement_takes_no_more_queries_after_many_changes():
    def queries_for(flat):
        with CaptureQueriesContext(connection) as queries:
            flat.owed("2027-11-15")
        return len(queries)

    new, old = Flat(), Flat()
    for month in range(2, 11):
        old.agreed("rent", rent=str(2200 + month), first_day=f"2027-{month:02}-01")
    assert queries_for(old) == queries_for(new)
