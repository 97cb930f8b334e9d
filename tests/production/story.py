"""One house with a known answer, and what must hold of it after any fault."""

import re

from benchmarks.load.client import setup

SETUP = {**setup(4, 100), "free_bids": True}
BIDS = [[50, 20, 10, 20], [60, 40, 15, 10], [0, 40, 25, 35], [50, 35, 10, 30]]
SHARES = [("Room 0", "45.00"), ("Room 1", "25.00"), ("Room 2", "10.00"), ("Room 3", "20.00")]
LAST = 3


def one_bid_short(client):
    house = client.seated(SETUP)
    for person in range(LAST):
        client.bid(house, person, BIDS[person]).expect(200)
    return house


def last_bid(client, house):
    return client.bid(house, LAST, BIDS[LAST])


def closed(client):
    house = one_bid_short(client)
    last_bid(client, house).expect(200)
    return house


def shares(answer):
    return [(share["room"], share["rent"]) for share in answer["shares"]]


def assert_ends_well(stack, house):
    """Every bid is kept, and the round has exactly one result, which is the right one."""
    client = stack.client()
    result = client.await_result(house)
    assert result["status"] == "ready"
    assert shares(result) == SHARES
    assert [client.stored_bid(house, person) for person in range(4)] == BIDS
    assert len(stored_splits(stack, house)) == 1


def stored_splits(stack, house):
    return stack.sql(f"SELECT * FROM houses_change WHERE kind = 'split' AND house_id = ({key_of(house)})")


def key_of(house):
    return f"SELECT id FROM houses_house WHERE public_id = '{house.id}'"


def rounds_of(house):
    return f"SELECT id FROM houses_round WHERE house_id = ({key_of(house)})"


def round_column(stack, house, column):
    [(value,)] = stack.sql(f"SELECT {column} FROM houses_round WHERE id IN ({rounds_of(house)})")
    return value


def assert_serves_pages(client):
    """The home page comes with its template, and with every file that it links to."""
    files = re.findall(r'"(/static/[^"#]+)', client.send("GET", "/").expect(200).body.decode())
    assert any(url.endswith(".css") for url in files)
    for url in files:
        client.send("GET", url).expect(200)
