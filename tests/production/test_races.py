"""Requests at the same moment, against several web processes, on both databases."""

import threading
from concurrent.futures import ThreadPoolExecutor
from functools import partial

from benchmarks.load.client import Client
from tests.production.story import BIDS, SETUP, SHARES, assert_ends_well, last_bid, one_bid_short, rounds_of, shares

TRIES = 5


def at_once(stack, *steps):
    """Each step gets a connection of its own that is already open. Returns the replies."""
    barrier = threading.Barrier(len(steps), timeout=60)

    def take(step):
        client = stack.client()
        client.connection.connect()
        barrier.wait()
        return step(client)

    with ThreadPoolExecutor(len(steps)) as pool:
        return list(pool.map(take, steps))


def test_everyone_bidding_at_once_gives_one_result(either):
    for _ in range(TRIES):
        house = either.client().seated(SETUP)
        steps = [partial(Client.bid, house=house, person=person, bids=bids) for person, bids in enumerate(BIDS)]
        assert [reply.status for reply in at_once(either, *steps)] == [200] * 4
        assert_ends_well(either, house)


def test_name_claimed_by_several_at_once_goes_to_one(either):
    for _ in range(TRIES):
        house = either.client().create(SETUP)
        replies = at_once(either, *[partial(Client.claim, house=house, name="Person 0")] * 4)
        assert sorted(reply.status for reply in replies) == [201, 409, 409, 409]
        house.tokens = [reply.json["token"] for reply in replies if reply.status == 201]
        either.client().bid(house, 0, BIDS[0]).expect(200)


def test_edit_and_first_bid_at_once_never_leave_a_bid_on_another_rent(either):
    client = either.client()
    for _ in range(TRIES):
        house = client.seated({**SETUP, "free_bids": False})
        edit, bid = at_once(
            either,
            partial(Client.send, method="PATCH", path=house.route(), body={"rent": "200"}, token=house.organiser_token),
            partial(Client.bid, house=house, person=0, bids=BIDS[0]),
        )
        rent = client.send("GET", house.route()).json["rent"]
        if bid.status == 200:
            assert (edit.status, rent, client.stored_bid(house, 0)) == (409, "100.00", BIDS[0])
        else:
            assert (edit.status, rent) == (200, "200.00")
            assert bid.status in (400, 409)  # the total no longer fits, or the house changed under it
            assert either.sql(f"SELECT count(*) FROM houses_bid WHERE round_id IN ({rounds_of(house)})") == [(0,)]


def test_rewording_and_last_bid_at_once_both_count(either):
    client = either.client()
    for _ in range(TRIES):
        house = one_bid_short(client)
        edit = partial(
            Client.send, method="PATCH", path=house.route(), body={"name": "Oak Lane"}, token=house.organiser_token
        )
        assert [reply.status for reply in at_once(either, edit, partial(last_bid, house=house))] == [200, 200]
        assert client.send("GET", house.route()).json["name"] == "Oak Lane"
        assert_ends_well(either, house)


def test_changed_bid_and_last_bid_at_once_give_the_result_of_what_was_acknowledged(either):
    client = either.client()
    changed = [70, 10, 10, 10]
    for _ in range(TRIES):
        house = one_bid_short(client)
        change, last = at_once(
            either, partial(Client.bid, house=house, person=0, bids=changed), partial(last_bid, house=house)
        )
        assert last.status == 200
        if change.status == 409:
            assert_ends_well(either, house)
            continue
        assert (change.status, client.stored_bid(house, 0)) == (200, changed)
        people = [{"name": name, "bids": bids} for name, bids in zip(house.people, [changed, *BIDS[1:]], strict=True)]
        expected = client.send("POST", "/api/v1/solve/", {"rent": "100", "rooms": SETUP["rooms"], "people": people})
        assert shares(client.await_result(house)) == shares(expected.json) != SHARES
