"""A house from its making to its deletion."""

import pytest

from rentsplit.houses import models

from .cast import named, rents

BIDS = {"Ana": [50, 20, 10, 20], "Ben": [60, 40, 15, 10], "Cy": [0, 40, 25, 35], "Dee": [50, 35, 10, 30]}
ROOMS = ["Attic", "Garden", "Corner", "Box"]


@pytest.mark.slow
def test_four_housemates_split_their_rent(api):
    house = api.house(rent="100.00", free_bids=True, rooms=named(ROOMS), people=named(BIDS))
    assert house.made["urls"] == {
        "result": f"http://testserver/h/{house.id}/",
        "join": f"http://testserver/join/{house.tokens['join']}/",
        "manage": f"http://testserver/manage/{house.tokens['organiser']}/",
    }

    for done, (name, bids) in enumerate(BIDS.items()):
        waiting = house.get("result/")
        assert (waiting["status"], waiting["missing"]) == ("collecting", list(BIDS)[done:])
        assert "shares" not in waiting
        house.claim(name)
        assert house.bid(name, bids)["closed_round"] == (name == "Dee")

    result = house.get("result/")
    assert (result["status"], result["total"], result["max_envy"]) == ("ready", "100.00", "0.00")
    assert [(share["person"], share["room"]) for share in result["shares"]] == list(zip(BIDS, ROOMS, strict=True))
    assert rents(result) == ["45.00", "25.00", "10.00", "20.00"]
    assert house.get("bid/", "Ben")["bids"] == ["60.00", "40.00", "15.00", "10.00"]
    assert house.expect(409, "PUT", "bid/", {"bids": BIDS["Ana"]}, "Ana")["code"] == "closed"

    assert house.expect(201, "POST", "rounds/", who="organiser")["round"] == 2
    again = house.get("result/")
    assert again["status"] == "collecting"
    assert [entry["kind"] for entry in again["history"]] == ["new-round", "split"]
    assert again["history"][1]["split"]["shares"] == result["shares"]

    house.expect(204, "DELETE", who="organiser")
    house.expect(404, "GET", "result/")
    assert not any(model.objects.exists() for model in (models.House, models.Member, models.Bid, models.Change))
