import pytest

from tests.timeline.flat import Flat


@pytest.fixture
def flat():
    return Flat(deposit="4400")


def amounts(rows, key="amount"):
    return {row["person"]: row[key] for row in rows}


def test_stakes_go_by_rent_or_as_really_paid(flat):
    assert amounts(flat.get("deposit/", "Ana")["stakes"]) == {"Ana": "1800.00", "Ben": "1400.00", "Cy": "1200.00"}
    paid = [{"person": "Ana", "amount": "4000"}, {"person": "ben", "amount": "400"}]
    assert amounts(flat.expect(200, "put", "deposit/", {"paid": paid})["stakes"])["Cy"] == "0.00"
    assert "4400.00" in flat.expect(400, "put", "deposit/", {"paid": paid[:1]})["errors"]["paid"][0]
    assert flat.get("deposit/")["as_paid"]


@pytest.mark.slow
def test_a_newcomer_buys_the_leaver_out_whichever_room_they_take(flat, today):
    flat.change("leave", person="Ana", last_day="2027-03-31")
    assert flat.get("deposit/")["stakes"][0] == {"person": "Ana", "amount": "1800.00", "left": True}
    flat.agreed("move", person="Cy", room="Attic", first_day="2027-04-01")
    flat.change("arrive", person="Dan", room="Box", first_day="2027-04-05")
    bought = [{"day": "2027-04-05", "buyer": "Dan", "seller": "Ana", "amount": "1800.00", "paid": False}]
    assert amounts(flat.get("deposit/")["stakes"]) == {"Ben": "1400.00", "Cy": "1200.00", "Dan": "1800.00"}
    today("2027-05-01")
    own = flat.get("deposit/", "Ana")
    assert (own["buy_outs"], own["stakes"]) == (bought, [])


def test_what_came_back_is_shared_after_general_and_own_deductions(flat):
    deductions = [{"amount": "100", "note": "Window", "person": "Cy"}, {"amount": "220", "note": "Cleaning"}]
    expected = {"Ana": "1710.00", "Ben": "1330.00", "Cy": "1040.00"}
    for known in ({"deductions": deductions}, {"returned": "4080", "deductions": deductions[:1]}):
        assert amounts(flat.expect(200, "put", "deposit/", known)["payouts"], "total") == expected


@pytest.mark.slow
def test_a_leaver_who_was_bought_out_can_still_owe(flat):
    flat.change("leave", person="Cy", last_day="2027-03-31")
    flat.change("arrive", person="Dan", room="Box", first_day="2027-04-01")
    account = flat.expect(200, "put", "deposit/", {"deductions": [{"amount": "50", "person": "Cy"}]})
    assert amounts(account["payouts"], "total") == {
        "Ana": "1800.00",
        "Ben": "1400.00",
        "Dan": "1200.00",
        "Cy": "-50.00",
    }


@pytest.mark.parametrize(
    ("known", "field"),
    [
        ({"deductions": [{"amount": "5", "person": "Zed"}]}, "deductions.0.person"),
        ({"deductions": [{"amount": "4400.01"}]}, "deductions"),
        ({"returned": "-1"}, "returned"),
    ],
)
def test_figures_that_cannot_be_are_refused(flat, known, field):
    assert list(flat.expect(400, "put", "deposit/", known)["errors"]) == [field]


def test_the_furniture_is_divided_among_the_same_people(flat, client):
    made = flat.expect(201, "post", "furniture/", {"extras": [{"name": "Sofa"}, {"name": "Table"}]})
    house = client.get(f"/api/v1/houses/{made['id']}/").json()
    assert ([one["name"] for one in house["people"]], house["rooms"]) == (["Ana", "Ben", "Cy"], [])
    assert flat.get("deposit/", "Ben")["furniture"] == {"id": made["id"], "join_token": made["join_token"]}
