"""Results, their exports and explanations, proposals and open books."""

import csv
import io
from datetime import timedelta
from decimal import Decimal

import pytest
from django.utils import timezone

from rentsplit.houses.models import Round
from rentsplit.houses.rounds import lifecycle
from tests.api.cast import BIDS, PEOPLE, ROOMS, TIGHT, named, problem, rents, shares
from tests.api.table import staged


def new_rent(house, rent, status=201):
    return house.expect(status, "POST", "proposals/new-rent/", {"rent": rent}, "organiser")


def accept_all(house, proposal):
    return [house.answer(proposal, name)["status"] for name in PEOPLE]


def test_a_result_and_its_export_hold_the_answer_of_solve(api):
    house, solved = api.solved(), api.expect(200, "POST", "solve/", problem())
    result = house.get("result/")
    assert {key: result[key] for key in solved} == house.get("result.json") == solved
    assert (result["status"], result["origin"]["kind"]) == ("ready", "result")


def test_a_name_stays_text_in_a_spreadsheet_and_a_file_name(api):
    response = api.solved(name='Élm "St"/\\', rooms=named(["=1+1", "<b>", "Corner"])).send("GET", "result.csv")
    assert response["Content-Disposition"] == 'attachment; filename="rentsplit-elm-st.csv"'
    assert response["Content-Type"] == "text/csv; charset=utf-8"
    rows = list(csv.reader(io.StringIO(response.content.decode("utf-8-sig"))))
    assert [row[1] for row in rows[1:]] == ["'=1+1", "<b>", "Corner"]


@pytest.mark.parametrize("tail", ["result.csv", "result.json", "explanation/"])
def test_there_is_nothing_to_export_or_explain_before_the_result(api, tail):
    assert api.seated().expect(409, "GET", tail, who="Ana")["code"] == "no_result"


def test_an_explanation_sets_ones_own_bids_beside_the_rents(api):
    house = api.solved()
    found, result = house.get("explanation/", "Ben"), house.get("result/")
    assert found["share"] == result["shares"][1]
    options = found["explanation"]["options"]
    assert (options[0]["name"], options[0]["own"], found["explanation"]["envy"]) == ("Garden", True, "0.00")
    expected = {room: (bid, rent) for room, bid, rent in zip(ROOMS, BIDS["Ben"], rents(result), strict=True)}
    assert {option["name"]: (option["bid"], option["rent"]) for option in options} == expected


def test_a_failed_round_says_so_and_anyone_can_retry_it(api, failing_solver):
    with failing_solver():
        house = api.solved()
    failed = house.get("result/")
    assert (failed["status"], failed["can_retry"]) == ("failed", True)
    assert house.expect(200, "POST", "retry/")["status"] == "ready"
    assert house.expect(409, "POST", "retry/")["code"] == "nothing_to_retry"


def test_a_round_whose_task_was_lost_can_be_retried_once_it_is_overdue(api, monkeypatch):
    monkeypatch.setattr(lifecycle, "queue_round", lambda round_id: None)
    house = api.solved()
    waiting = house.get("result/")
    assert (waiting["status"], waiting["can_retry"], waiting["missing"]) == ("solving", False, [])
    house.expect(409, "POST", "retry/")
    assert house.expect(409, "POST", "rounds/", who="organiser")["code"] == "solving"
    Round.objects.update(closed_at=timezone.now() - timedelta(minutes=1))
    assert house.get("result/")["can_retry"]
    assert house.expect(200, "POST", "retry/")["status"] == "ready"


def test_a_limit_that_leaves_no_split_is_named_and_a_new_round_can_open(api):
    house = api.solved(rooms=[{"name": "Attic", "max_rent": "900"}, *named(ROOMS[1:])])
    result = house.get("result/")
    assert (result["status"], result["kind"], result["proposal_open"]) == ("infeasible", "ceilings", False)
    assert house.expect(201, "POST", "rounds/", who="organiser")["status"] == "collecting"


@pytest.mark.slow
def test_a_swap_stands_once_everyone_has_accepted(api):
    house = api.solved()
    before = house.get("result/")
    proposal = house.propose("Ana", shares("1000", "1200", "800", Ana="Garden", Ben="Attic"))
    assert (proposal["acceptances"], proposal["proposer"]) == (1, "Ana")
    assert [house.get("proposals/open/", name)["accepted"] for name in PEOPLE] == [True, False, False]
    assert accept_all(house, proposal) == ["open", "open", "accepted"]
    after = house.get("result/")
    assert [share["room"] for share in after["shares"]] == ["Garden", "Attic", "Corner"]
    assert (after["origin"]["kind"], after["proposal_open"]) == ("adjusted", False)
    assert [entry["split"]["shares"] for entry in after["history"]] == [before["shares"]]


def test_a_preview_tells_ones_own_envy_and_opens_no_proposal(api):
    house = api.solved()
    found = house.expect(200, "POST", "proposals/preview/", {"shares": shares("1800", "600", "600")}, "Ana")
    assert (found["explanation"]["envy"], found["over_budget"]) == ("692.12", "22.29")
    assert house.expect(409, "GET", "proposals/open/", who="Ben")["code"] == "no_proposal"


def test_a_proposal_must_keep_the_total(api):
    refused = api.solved().expect(400, "POST", "proposals/", {"shares": shares("1200", "1000", "790")}, "Ana")
    assert "Add 10.00" in refused["errors"]["shares"][0]


def test_a_proposal_needs_a_split_and_waits_its_turn(api):
    body = {"shares": shares("1100", "1000", "900")}
    assert api.seated().expect(409, "POST", "proposals/", body, "Ana")["code"] == "no_result"
    assert staged(api, "proposed").expect(409, "POST", "proposals/", body, "Ana")["code"] == "proposal_open"


def test_one_no_ends_a_proposal_and_a_late_yes_does_not_count_for_the_next(api):
    house = api.solved()
    before, first = rents(house.get("result/")), house.propose()
    declined = house.answer(first, "Cy", accept=False)
    assert (declined["status"], declined["acceptances"], rents(house.get("result/"))) == ("declined", None, before)
    house.propose("Cy")
    late = house.expect(409, "PUT", f"proposals/{first['id']}/answer/", {"accept": True}, "Ben")
    assert late["code"] == "proposal_closed"


def test_another_houses_proposal_cannot_be_answered_or_withdrawn(api):
    house, other = staged(api, "proposed"), staged(api, "proposed")
    theirs = other.get("proposals/open/", "Ana")
    house.expect(409, "PUT", f"proposals/{theirs['id']}/answer/", {"accept": False}, "Ana")
    house.expect(409, "DELETE", f"proposals/{theirs['id']}/", who="organiser")
    assert other.get("proposals/open/", "Ana") == theirs


def test_the_organiser_withdraws_a_proposal_in_plain_sight(api):
    house = staged(api, "proposed")
    house.expect(204, "DELETE", f"proposals/{house.get('manage/', 'organiser')['proposal']['id']}/", who="organiser")
    result = house.get("result/")
    assert (result["proposal_open"], result["history"][0]["kind"]) == (False, "proposal-withdrawn")


def test_a_new_rent_moves_nobody_and_keeps_the_earlier_split(api):
    house = api.solved()
    before = house.get("result/")
    accept_all(house, new_rent(house, "3300"))
    after = house.get("result/")
    assert [Decimal(new) - Decimal(old) for new, old in zip(rents(after), rents(before), strict=True)] == [100] * 3
    assert (after["origin"]["kind"], house.get()["rent"]) == ("new-rent", "3300.00")
    assert [entry["split"] and rents(entry["split"]) for entry in after["history"]] == [None, rents(before)]


def test_the_closest_split_stands_once_everyone_has_accepted(api):
    house = api.solved(TIGHT)
    offers = [house.get("proposals/open/", name) for name in PEOPLE]
    accept_all(house, offers[0])
    result = house.get("result/")
    assert (result["status"], result["origin"]["kind"], house.get()["status"]) == ("ready", "closest", "ready")
    assert result["shares"] == [offer["share"] for offer in offers]


def test_books_open_with_the_last_persons_choice(api):
    house = api.solved()
    house.open_books("Ana", "Ben")
    assert house.get("open-books/", "Cy") == {
        "opened": False,
        "opened_by": 2,
        "people": 3,
        "open": False,
        "possible": True,
    }
    assert house.expect(409, "GET", "open-books/views/", who="Ana")["code"] == "sealed"
    assert house.expect(200, "PUT", "open-books/", {"opened": True}, "Cy")["open"]
    views, at_one_table = (
        house.get("open-books/views/", "Ana"),
        api.expect(200, "POST", "calculator/open-books/", problem()),
    )
    assert [opinion["bids"] for opinion in views["opinions"]] == list(BIDS.values())
    assert {**views, "notes": None} == {**at_one_table, "notes": None}


@pytest.mark.slow
def test_a_bid_cannot_be_opened_before_the_result_or_by_the_next_holder_of_its_seat(api):
    assert api.seated().expect(409, "PUT", "open-books/", {"opened": True}, "Ana")["code"] == "no_result"
    house = api.solved()
    house.reset("Ana")
    house.claim("Ana")
    assert house.expect(409, "PUT", "open-books/", {"opened": True}, "Ana")["code"] == "disowned"
    assert not house.get("open-books/", "Ben")["possible"]
    assert house.get("explanation/", "Ana")["explanation"] is None
