"""Houses of every kind, with ties and huge amounts, through their whole life. API_RANDOM_HOUSES sets how many."""

import os
import random
from collections import Counter
from decimal import Decimal

import pytest

from allocation_engine import RULES

from .cast import House, named, rents
from .conformance import check_documented

HOUSES = int(os.environ.get("API_RANDOM_HOUSES", 25))


def random_problem(rng):
    scale = rng.choice([3, 1000, 1000, 10**12])  # yen, so that these are minor units

    def amount(least=0):
        return rng.choice([rng.randint(least * scale, scale), rng.randint(0, 3) * scale // 3])

    def sometimes(value):
        return value if rng.random() < 0.12 else None

    names = [f"Person {number}" for number in range(rng.randint(1, 4))]
    rooms = [
        {
            "name": f"Room {n}",
            "beds": sometimes(2),
            "min_rent": sometimes(amount() // 4),
            "max_rent": sometimes(amount()),
        }
        for n in range(rng.choice([0, len(names), len(names), len(names) + 1]))
    ]
    extras = named(f"Extra {number}" for number in range(rng.choice([0, 0, 2] if rooms else [1, 3])))
    people = [
        {
            "name": name,
            "heads": sometimes(2),
            "bids": [amount() for _ in rooms],
            "extra_bids": [amount(-1) for _ in extras],
            "budget": sometimes(amount()),
        }
        for name in names
    ]
    return {
        "currency": "JPY",
        "rent": amount(0 if rooms else -1),
        "rule": rng.choice(list(RULES)),
        "favourite": names[0],
        "rooms": rooms,
        "extras": extras,
        "people": people,
        "common_rent": sometimes(amount() // 4),
        "max_compensation": sometimes(amount()),
        "round_to": sometimes(5),
        "extras_each": sometimes({"max": 1}),
        "free_bids": rng.random() < 0.5,
    }


def answer(response, *statuses):
    assert response.status_code in statuses, response.content
    check_documented(response)
    return response.json()


def worst_excess(split, people):
    paid = zip(rents(split), people, strict=True)
    return max(Decimal(rent) - Decimal(person["budget"]) for rent, person in paid if person["budget"] is not None)


def check_envy(explanation, result, problem):
    """`max_envy` is about the others' shares. A budget or a limit may leave a room empty that somebody would like."""
    envy = Decimal(explanation["envy"])
    if envy > Decimal(result["max_envy"]):
        own = next(Decimal(option["difference"]) for option in explanation["options"] if option["own"])
        empty = [Decimal(option["difference"]) for option in explanation["options"] if not option["holders"]]
        assert own + envy in empty
        limits = [room[key] for room in problem["rooms"] for key in ("min_rent", "max_rent")]
        assert any(amount is not None for amount in limits + [person["budget"] for person in problem["people"]])


def live(api, rng, problem):
    """Plays one house, and says how far it came."""
    people = problem["people"]
    seats = [{"name": person["name"], "heads": person["heads"]} for person in people]
    made = answer(api.send("POST", "houses/", {**problem, "people": seats}), 201, 400)
    if "id" not in made:
        return "refused"
    house, first = House(api, made), people[0]["name"]
    for person in people:
        name, typed = person["name"], {key: person[key] for key in ("bids", "extra_bids", "budget")}
        house.claim(name)
        answer(house.send("POST", "bid/guide/", {"choices": [0, 1, 0]}, name), 200, 409)
        preview = answer(house.send("POST", "bid/preview/", typed, name), 200, 400)
        if "errors" in preview:
            return "refused"
        person |= {key: preview[key] for key in typed}
        house.expect(200, "PUT", "bid/", {key: person[key] for key in typed}, name)

    result, solved = house.get("result/"), answer(api.send("POST", "solve/", problem), 200, 422)
    assert result["status"] == ("ready" if "shares" in solved else "infeasible")
    assert result.get("shares") == solved.get("shares")
    if result["status"] == "infeasible":
        assert result["proposal_open"] == bool(solved["closest"])
        if not result["proposal_open"]:
            return "infeasible"
        for person in people:
            house.answer(house.get("proposals/open/", person["name"]), person["name"])
        result = house.get("result/")
        # The house is offered the closest split, or the stretched one if that passes budgets by less.
        if result["shares"] != solved["closest"]["shares"]:
            assert worst_excess(result, people) < worst_excess(solved["closest"], people)

    check_envy(house.get("explanation/", first)["explanation"], result, problem)
    house.open_books(*(person["name"] for person in people))
    house.get("open-books/views/", first)
    answer(api.send("POST", "calculator/open-books/", problem), 200, 422)
    amounts = rng.sample(rents(result), len(people))
    shuffled = [{**share, "rent": rent} for share, rent in zip(result["shares"], amounts, strict=True)]
    answer(api.send("POST", "calculator/check/", {**problem, "shares": shuffled}), 200, 400)
    answer(house.send("POST", "proposals/preview/", {"shares": shuffled}, first), 200, 400)

    new_rent = problem["rent"] // 10 * 5
    proposal = answer(house.send("POST", "proposals/new-rent/", {"rent": new_rent}, "organiser"), 201, 400)
    if proposal.get("status") == "open":
        for person in people:
            house.answer(house.get("proposals/open/", person["name"]), person["name"])
        assert house.get("result/")["rent"] == str(new_rent)
    house.expect(201, "POST", "rounds/", who="organiser")
    if earlier := house.get("bid/", first)["earlier"]:
        house.expect(200, "PUT", "bid/", earlier, first)
    return "lived"


@pytest.mark.slow
def test_a_house_agrees_with_solve_and_no_step_of_its_life_breaks(api):
    ends = Counter()
    for seed in range(HOUSES):
        rng = random.Random(seed)
        print("Seed", seed)
        ends[live(api, rng, random_problem(rng))] += 1
    assert ends["lived"] >= HOUSES // 3, ends
