"""Finishing a round without a straggler, without a housemate who is not yet found, or with no bids at all."""

import random
from datetime import date, timedelta
from decimal import Decimal

import pytest
from django.core import mail
from django.db.models import F

from rentsplit.houses.models import Event, House, Round
from rentsplit.houses.rounds import solving
from rentsplit.houses.rounds.stragglers import SILENCE
from rentsplit.infra import outbox
from tests.api.cast import BIDS, PEOPLE, ROOMS, named, rents
from tests.api.table import undone
from tests.cast import code_for

SIZED = [{"name": name, "size": size} for name, size in zip(ROOMS, (20, 12, 8), strict=True)]
NOT_FOUND = [*named(PEOPLE[:2]), {"vacant": True}]


def two_have_bid(api, budget=None, **more):
    house = api.house(**more)
    for name in PEOPLE[:2]:
        house.claim(name)
        house.bid(name, budget=budget)
    return house


def say(house, name, accept=True, status=200, **more):
    return house.expect(status, "PUT", "going-ahead/", {"accept": accept, **more}, name)


def gone_ahead(api, **more):
    house = two_have_bid(api, **more)
    say(house, "Ana")
    assert say(house, "Ben")["status"] == "closed"
    return house


def placing(result):
    return {share["person"]: (share["room"], Decimal(share["rent"])) for share in result["shares"]}


def told(house):
    return house.api.client.get(f"/h/{house.id}/").content.decode()


def test_nothing_is_worked_out_until_every_bidder_agrees(api, monkeypatch):
    house = two_have_bid(api)
    monkeypatch.setattr(solving, "sealed_bids", None)
    before = house.get("going-ahead/", "Ana")
    assert (before["status"], before["without"], before["open_rents"]) == ("none", ["Cy"], True)
    assert "the best deal Cy could have got" in " ".join(before["consequences"])
    assert [say(house, "Ana")[key] for key in ("status", "acceptances", "people")] == ["proposed", 1, 2]
    assert say(house, "Ana")["acceptances"] == 1
    assert (house.get("result/")["status"], Round.objects.get().attempts) == ("collecting", 0)
    assert "Ana proposed going ahead without Cy." in told(house)


def test_going_ahead_closes_the_round_for_everyone(api):
    house = gone_ahead(api)
    house.claim("Cy")
    for name in ("Ana", "Cy"):
        assert house.expect(409, "PUT", "bid/", {"bids": BIDS[name]}, name)["code"] == "closed"
    assert [person["has_bid"] for person in house.get()["people"]] == [True, True, False]
    assert say(house, "Ana", status=409)["code"] == "closed"


@pytest.mark.slow
@pytest.mark.parametrize("ending", ["no", "yes taken back", "straggler bids", "bidder is reset"])
def test_a_proposal_to_go_ahead_ends_and_takes_its_yeses_along(api, ending):
    house = api.seated(rent=4000, people=named([*PEOPLE, "Di"]), rooms=named([*ROOMS, "Box"]))
    for name in PEOPLE[:2]:
        house.bid(name, [*BIDS[name], 1000])
    say(house, "Ana")
    if ending == "straggler bids":
        house.bid("Cy", [1000] * 4)
    elif ending == "bidder is reset":
        house.reset("Ben")
    else:
        say(house, "Ben" if ending == "no" else "Ana", accept=False)
    after = house.get("going-ahead/", "Ana")
    assert (after["status"], after["accepted"], after["acceptances"]) == ("none", False, 0)


def test_the_last_straggler_who_bids_meanwhile_gets_an_ordinary_result(api):
    house = two_have_bid(api)
    say(house, "Ana")
    house.claim("Cy")
    house.bid("Cy")
    result = house.get("result/")
    assert (result["basis"], result["choice"], rents(result)) == ("bids", None, rents(api.solved({}).get("result/")))


def test_only_bidders_decide_and_only_about_those_whom_they_saw_missing(api):
    house = two_have_bid(api)
    house.claim("Cy")
    assert [say(house, "Cy", accept, 409)["code"] for accept in (True, False)] == ["no_bid"] * 2
    assert say(house, "Ana", status=409, without=["Ben", "Cy"])["code"] == "changed"
    assert say(house, "Ana", without=["cy"])["status"] == "proposed"


def test_a_lone_bidder_is_warned_that_the_rents_are_their_bid(api):
    house = api.seated(people=named(PEOPLE[:2]), rooms=named(ROOMS[:2]))
    house.bid("Ana", ["1700", "1300"])
    assert "the rents will be your bid" in house.get("going-ahead/", "Ana")["consequences"][-1]
    say(house, "Ana")
    assert [row["rent"] for row in house.get("result/")["choice"]["rents"]] == ["1700.00", "1300.00"]


def test_a_silent_bidder_holds_the_house_up_for_two_days_and_gives_no_best_deal_away(api):
    house = two_have_bid(api)
    say(house, "Ana")
    assert house.expect(409, "POST", "going-ahead/effect/", who="Ana")["code"] == "too_early"
    Round.objects.update(ahead_since=F("ahead_since") - SILENCE)
    assert house.expect(409, "POST", "going-ahead/effect/", who="Ben")["code"] == "too_early"
    house.expect(200, "POST", "going-ahead/effect/", who="Ana")
    result = house.get("result/")
    assert (result["basis"], result["choice"]) == ("bids", None)
    assert "Not every bidder had answered" in told(house)


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(4))
def test_whichever_room_is_picked_no_bidder_would_swap(api, seed):
    chance, size = random.Random(seed), 2 + seed
    people, rooms = [f"P{number}" for number in range(size)], [f"R{number}" for number in range(size)]
    house = api.seated(rent=1000 * size, people=named(people), rooms=named(rooms), free_bids=True)
    last = people.pop(chance.randrange(size))
    bids = {name: dict(zip(rooms, chance.sample(range(700, 1300), size), strict=True)) for name in people}
    for name in people:
        house.bid(name, list(bids[name].values()))
    for name in people:
        say(house, name)
    held = house.get("result/")
    offered = {row["room"]: Decimal(row["rent"]) for row in held["choice"]["rents"]}
    assert placing(held)[last] == (held["choice"]["holds"], min(offered.values()))
    for room in rooms:
        with undone():
            picked = house.expect(200, "PUT", "choice/", {"room": room}, last)
        placed = placing(picked)
        assert (placed[last][0], dict(placed.values()), picked["choice"]) == (room, offered, None)
        for name in people:
            own, rent = placed[name]
            assert bids[name][own] - rent >= max(bids[name][other] - offered[other] for other in rooms) - Decimal(
                "0.01"
            )


def test_there_is_one_pick_and_it_is_the_absent_persons(api):
    house = gone_ahead(api)
    house.claim("Cy")
    assert house.expect(409, "PUT", "choice/", {"room": "Attic"}, "Ana")["code"] == "not_yours"
    house.propose("Ana")
    picked = house.expect(200, "PUT", "choice/", {"room": "Attic"}, "Cy")
    assert (picked["origin"]["kind"], picked["proposal_open"]) == ("picked", False)
    assert house.expect(409, "PUT", "choice/", {"room": "Garden"}, "Cy")["code"] == "no_choice"
    assert "Cy picked Attic." in told(house)


def test_picking_the_room_that_one_holds_keeps_the_agreement(api):
    house = gone_ahead(api)
    house.claim("Cy")
    agreed = house.expect(200, "PUT", "agreement/", {}, "Ana")
    house.expect(200, "PUT", "choice/", {"room": house.get("result/")["choice"]["holds"]}, "Cy")
    assert (house.get("agreement/"), house.get("result/")["choice"]) == (agreed, None)


def test_the_organiser_can_close_the_choice_on_record(api):
    house = gone_ahead(api)
    house.claim("Cy")
    held = house.get("result/")
    house.expect(204, "DELETE", "choice/", who="organiser")
    assert house.get("result/") | {"history": None} == held | {"choice": None, "history": None}
    assert house.expect(409, "PUT", "choice/", {"room": "Attic"}, "Cy")["code"] == "no_choice"
    assert "closed the choice of rooms, so Cy keeps Corner" in told(house)


def test_a_new_round_suspends_the_choice_and_a_later_split_ends_it(api):
    house = gone_ahead(api)
    house.claim("Cy")
    house.expect(201, "POST", "rounds/", who="organiser")
    assert house.expect(409, "PUT", "choice/", {"room": "Attic"}, "Cy")["code"] == "no_choice"
    house.expect(204, "DELETE", "rounds/open/", who="organiser")
    assert house.get("result/")["choice"]["person"] == "Cy"
    proposal = house.propose("Ana")
    house.answer(proposal, "Ben")
    assert house.answer(proposal, "Cy")["status"] == "accepted"
    assert house.get("result/")["choice"] is None


@pytest.mark.slow
@pytest.mark.parametrize(
    "more",
    [
        {"rooms": [{"name": "Attic", "max_rent": 1100}, *named(ROOMS[1:])]},
        {"people": [*named(PEOPLE[:2]), {"name": "Cy", "cannot_take": ["Attic"]}]},
        {"rule": "strategy-proof"},
        {"budget": "1150"},
    ],
)
def test_where_open_rents_fail_the_starting_prices_stand_in(api, more):
    house = gone_ahead(api, **more)
    twin = two_have_bid(api, **more)
    twin.claim("Cy")
    twin.expect(200, "PUT", "bid/", {"starting": True}, "Cy")
    result = house.get("result/")
    assert (result["basis"], result["choice"], result["shares"]) == ("bids", None, twin.get("result/")["shares"])
    assert "The starting prices stood in for Cy, with no promise to them." in result["guarantee"]
    assert "budget" not in told(house)


def test_with_two_missing_the_starting_prices_stand_in_for_both(api):
    house = api.seated(rooms=SIZED)
    house.bid("Ana")
    assert "may give your bid away" in house.get("going-ahead/", "Ana")["consequences"][-1]
    say(house, "Ana")
    assert "stood in for Ben and Cy" in house.get("result/")["guarantee"]
    assert house.get("explanation/", "Ben")["explanation"] is None
    assert house.expect(201, "POST", "proposals/new-rent/", {"rent": 3300}, "organiser")["people"] == 3


def test_the_closest_split_does_not_wait_for_the_absent(api):
    house = gone_ahead(api, budget="500")
    proposal = house.get("proposals/open/", "Ana")
    assert (house.get("result/")["status"], proposal["people"]) == ("infeasible", 2)
    house.answer(proposal, "Ana")
    house.answer(proposal, "Ben")
    assert "stood in for Cy" in house.get("result/")["guarantee"]


def test_a_house_that_stays_put_can_ask_for_the_swap_without_everyones_bid(api):
    house = gone_ahead(api, people=[{"name": n, "room": r} for n, r in zip(PEOPLE, ROOMS[::-1], strict=True)])
    assert house.expect(201, "POST", "proposals/swap/", who="Ana")["people"] == 3


def test_there_are_no_books_to_open_without_everyones_bid(api):
    house = gone_ahead(api)
    assert house.get("open-books/", "Ana")["possible"] is False
    assert house.expect(409, "PUT", "open-books/", {"opened": True}, "Ana")["code"] == "not_all_bid"


def test_the_books_open_without_a_keeper_who_cannot_read_them(api):
    house = api.seated(people=[*named(PEOPLE[:2]), {"name": "Cy", "room": "Corner", "rent": 800}])
    house.bid("Ana", [1300, 900, None])
    house.bid("Ben", [1150, 1050, None])
    house.open_books("Ana", "Ben")
    assert house.get("open-books/views/", "Ana")["opinions"]
    assert house.expect(409, "GET", "open-books/views/", who="Cy")["code"] == "sealed"


def test_a_housemate_who_is_not_yet_found_is_named_and_then_picks(api):
    house = two_have_bid(api, people=NOT_FOUND)
    assert house.expect(409, "POST", "claims/", {"person": "New housemate"}, "join")["code"] == "taken"
    assert (house.get("result/")["status"], house.get("reminder/", "Ana")["text"]) == ("collecting", None)
    say(house, "Ana")
    say(house, "Ben")
    advert = house.get("result/")["choice"]
    assert (advert["vacant"], [row["room"] for row in advert["rents"]]) == (True, ROOMS)
    naming = {"place": "New housemate", "name": "ana"}
    assert "name" in house.expect(400, "POST", "newcomers/", naming, "organiser")["errors"]
    assert house.expect(200, "POST", "newcomers/", naming | {"name": "Di"}, "organiser")["round"] == 1
    assert house.expect(409, "POST", "newcomers/", {"place": "Di", "name": "Ed"}, "organiser")["code"] == "not_vacant"
    house.claim("Di")
    picked = house.expect(200, "PUT", "choice/", {"room": "Attic"}, "Di")
    assert placing(picked)["Di"] == ("Attic", Decimal(advert["rents"][0]["rent"]))
    assert [row["person"] for row in house.get("agreement/")["people"]] == ["Ana", "Ben", "Di"]


def test_somebody_found_in_time_bids_and_nobody_bids_again(api):
    house = two_have_bid(api, people=NOT_FOUND)
    people = house.get("manage/", "organiser")["setup"]["people"]
    people[2] |= {"name": "Cy", "vacant": False}
    assert house.expect(200, "PATCH", "", {"people": people}, "organiser")["change"] == "wording"
    house.claim("Cy")
    assert house.bid("Cy")["closed_round"]


def test_somebody_found_during_the_tenancy_owes_nothing_for_the_days_before(api):
    house = gone_ahead(api, people=NOT_FOUND, first_day=(date.today() - timedelta(days=70)).isoformat())
    found = house.expect(200, "POST", "newcomers/", {"place": "New housemate", "name": "Di"}, "organiser")
    assert found["people"][2]["first_day"] == House.objects.get().today.isoformat()


def test_a_house_in_which_everyone_keeps_a_room_has_its_split_at_once(api):
    people = [{"name": n, "room": r, "rent": rent} for n, r, rent in zip(PEOPLE, ROOMS, (1200, 1000, 800), strict=True)]
    house = api.house(people=people)
    assert rents(house.get("result/")) == ["1200.00", "1000.00", "800.00"]
    people[0]["rent"], people[2]["rent"] = 1100, 900
    assert house.expect(409, "PATCH", "", {"people": people}, "organiser")["code"] == "would_restart"
    house.expect(200, "PATCH", "", {"people": people, "restart": True}, "organiser")
    assert rents(house.get("result/")) == ["1100.00", "1000.00", "900.00"]
    assert house.expect(201, "POST", "rounds/", who="organiser")["status"] == "ready"


def test_a_reminder_names_the_missing_and_is_mailed_once_a_day(api, settings):
    house = api.seated(bid_by="2099-01-31")
    house.bid("Ana")
    reminder = house.get("reminder/", "Ana")
    assert reminder["text"].startswith("Still to bid, by 2099-01-31: Ben and Cy.")
    assert reminder["text"].endswith(house.made["urls"]["join"])
    assert house.expect(409, "POST", "reminder/", who="Ana")["code"] == "no_mail"
    settings.MAIL_ENABLED, settings.PUBLIC_URL = True, "https://rent.example.org"
    for name in ("Ana", "Ben"):
        house.expect(200, "PUT", "email/", {"email": f"{name}@example.org"}, name)
        house.expect(200, "POST", "email/confirmation/", {"code": code_for(f"{name}@example.org", name=name)}, name)
    outbox.drain(10)
    mail.outbox.clear()
    house.expect(204, "POST", "reminder/", who="Ana")
    assert house.expect(409, "POST", "reminder/", who="organiser")["code"] == "too_early"
    outbox.drain(10)
    assert [message.to for message in mail.outbox] == [["Ben@example.org"]]
    Event.objects.update(at=F("at") - timedelta(days=1))
    assert house.get("reminder/", "organiser")["can_mail"]


def rooms_of(*rooms):
    return {"rooms": [{"person": name, "room": room} for name, room in zip(PEOPLE, rooms, strict=False)]}


def test_rents_by_size_are_taken_with_no_bids_and_then_agreed(api):
    house = api.seated(rooms=SIZED)
    shown = house.get("by-size/")
    assert (shown["common_rent"], [row["rent"] for row in shown["rents"]]) == (
        "1500.00",
        ["750.00", "450.00", "300.00"],
    )
    taken = house.expect(201, "POST", "by-size/", rooms_of("Corner", "Attic", "Garden"), "organiser")
    assert (rents(taken), taken["basis"], taken["max_envy"]) == (["800.00", "1250.00", "950.00"], "size", None)
    assert [house.expect(200, "PUT", "agreement/", {}, name)["everyone"] for name in PEOPLE] == [False, False, True]
    assert house.expect(409, "POST", "by-size/", rooms_of(*ROOMS), "organiser")["code"] == "closed"
    house.expect(201, "POST", "rounds/", who="organiser")
    for name in PEOPLE:
        house.bid(name)
    assert [share["room"] for share in house.get("proposals/open/", "Ana")["split"]["shares"]] == ROOMS


def test_a_bid_that_sizes_overtook_explains_nothing(api):
    house = two_have_bid(api, rooms=SIZED)
    house.expect(201, "POST", "by-size/", rooms_of(*ROOMS), "organiser")
    assert house.get("open-books/", "Ana")["possible"] is False
    assert house.get("explanation/", "Ana")["share"]["rent"] == "1250.00"


@pytest.mark.parametrize(
    ("rooms", "cure"),
    [(ROOMS[:2], "Choose a room for Cy"), (["Attic", "Attic", "Garden"], "Move somebody"), (ROOMS[::-1], "ruled out")],
)
def test_rents_by_size_need_a_room_for_each_that_they_can_take(api, rooms, cure):
    house = api.house(rooms=SIZED, people=[{"name": "Ana", "cannot_take": ["Corner"]}, *named(PEOPLE[1:])])
    assert cure in str(house.expect(400, "POST", "by-size/", rooms_of(*rooms), "organiser")["errors"])
    assert house.get()["status"] == "collecting"
    assert api.house().expect(409, "GET", "by-size/")["code"] == "no_sizes"
