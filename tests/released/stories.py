"""The houses that a release is asked to store: one for each state that a house can be in."""

from unittest.mock import patch

from tests.rest import House, named

PEOPLE = ("Ana", "Ben", "Cy")
BIDS = {"Ana": ["1411.17", "903.29", "685.54"], "Ben": ["1207.31", "1113.43", "679.26"], "Cy": [1020, 1010, 970]}
OTHER_BIDS = {"Ana": [900, 1300, 800], "Ben": [1350, 900, 750], "Cy": [1000, 950, 1050]}
ROOMY = {"Ana": "1777.71", "Ben": "1666.61"}
TIGHT = {"Ana": "1177.71", "Ben": "966.61", "Cy": "555.51"}
ELM = {"name": "Elm Street", "rent": 3000, "rooms": named("Attic", "Garden", "Corner"), "people": named(*PEOPLE)}
COUPLE = {
    **ELM,
    "currency": "EUR",
    "common_rent": 400,
    "people": [{"name": "Ana", "heads": 2}, *named("Ben", "Cy")],
    "extras": [{"name": "Parking"}, {"name": "Cleaning", "chore": True}],
    "extras_each": {"max": 1},
}


def with_bids(setup, bids=BIDS, **more):
    return {**setup, "people": [{**one, "bids": bids[one["name"]], **more} for one in setup["people"]]}


def seated(setup=ELM, **changes):
    house = House.create({**setup, **changes})
    for person in house.get()["people"]:
        house.claim(person["name"])
    return house


def bid(house, names=PEOPLE, bids=BIDS, budgets=ROOMY, extras=None):
    for name in names:
        typed = {"bids": bids[name], "extra_bids": extras and extras[name], "budget": budgets.get(name)}
        shifted = house.do("POST", "bid/preview/", typed, name)
        house.do("PUT", "bid/", {key: shifted[key] for key in typed}, name)
    return house


def solved(**changes):
    return bid(seated(**changes))


def again(house):
    house.do("POST", "rounds/", who="organiser")
    return house


def edit(house, **changes):
    house.do("PATCH", "", changes, "organiser")
    return house


def reset(house, name):
    house.do("POST", "seat-resets/", {"person": name}, "organiser")
    house.tokens[f"ended {name}"] = house.tokens.pop(name)
    return house


def adjusted(house):
    shares = [{"person": "Ana", "rent": 1150}, {"person": "Ben", "rent": 900, "room": "Corner"}]
    house.do("POST", "proposals/", {"shares": [*shares, {"person": "Cy", "rent": 950, "room": "Garden"}]}, "Ana")
    return house


def new_rent(house, rent=3300):
    house.do("POST", "proposals/new-rent/", {"rent": rent}, "organiser")
    return house


def closest():
    return bid(seated(), budgets=TIGHT)


def ended(house, how):
    proposal = house.get("manage/", "organiser")["proposal"]["id"]
    if how == "withdrawn":
        house.do("DELETE", f"proposals/{proposal}/", who="organiser")
    else:
        house.answer(proposal, *(PEOPLE if how == "accepted" else ["Ben"]), accept=how != "declined")
    return house


def opened(house, *names):
    for name in names:
        house.do("PUT", "open-books/", {"opened": True}, name)
    return house


def claimed(house, *names):
    for name in names:
        house.claim(name)
    return house


def solving():
    with patch("rentsplit.houses.tasks.solve_round.delay"):
        return solved()


def failed():
    with patch("rentsplit.houses.solving.MOST_ATTEMPTS", 0):
        return solved()


def without(house, name):
    house.tokens[f"removed {name}"] = house.tokens.pop(name)
    return edit(house, people=named(*(one for one in PEOPLE if one != name)), restart=True)


def reworded(house):
    setup = house.get("manage/", "organiser")["setup"]
    setup["rooms"][0] |= {"name": "Loft", "note": "Under the roof"}
    setup["people"][2]["name"] = "Zoë"
    house.tokens["Zoë"] = house.tokens.pop("Cy")
    edit(house, rooms=setup["rooms"], people=setup["people"], name="Rue de l’Orme")
    setup["rooms"][0]["note"] = "12 m², cold in winter"
    return edit(house, rooms=setup["rooms"])


def with_address(house):
    house.do("PUT", "email/", {"email": "ana@example.org"}, "Ana")
    return house


def long_life():
    house = bid(again(ended(closest(), "accepted")))
    ended(adjusted(house), "declined")
    ended(adjusted(house), "accepted")
    ended(new_rent(house), "accepted")
    bid(again(house), bids=OTHER_BIDS)
    return bid(again(new_rent(house, 3600)), ["Ben"])


def stories():
    """Each house by its name."""
    beds = [{"name": "Attic", "beds": 2}, {"name": "Garden", "min_rent": 700, "max_rent": 1400}]
    estate = {"Ana": [4000, 6000], "Ben": [1000, 7500], "Cy": [2500, 5000]}
    chores = {"Ana": [80, -30], "Ben": [45, -60], "Cy": [10, -20]}
    spare = {name: [*bids, 400 + 90 * index] for index, (name, bids) in enumerate(BIDS.items())}
    yen = {"Ana": [90001, 60000, 30000], "Ben": [70000, 70001, 40000], "Cy": [61000, 60000, 59001]}
    capped = [{"name": "Attic", "max_rent": 900}, *named("Garden", "Corner")]
    houses = {
        "fresh": House.create(ELM),
        "part-claimed": claimed(House.create(ELM), "Ben"),
        "part-bid": bid(seated(), ["Ana", "Cy"]),
        "solving": solving(),
        "failed": failed(),
        "failed-then-new-round": again(failed()),
        "ready": solved(),
        "infeasible": solved(rooms=capped),
        "infeasible-then-ready": bid(again(closest())),
        "second-round-collecting": bid(again(solved()), ["Ben"], OTHER_BIDS),
        "second-round-ready": bid(again(solved()), bids=OTHER_BIDS),
        "second-round-infeasible": bid(again(solved()), budgets=TIGHT),
        "long-life": long_life(),
        "restarted-while-bidding": bid(edit(bid(seated(), ["Ana", "Ben"]), rent=3200, restart=True), ["Ben"]),
        "restarted-after-result": edit(solved(), rent=3200, restart=True),
        "currency-changed": edit(solved(), currency="JPY", rent=180001, restart=True),
        "member-removed": without(solved(), "Ben"),
        "member-removed-then-ready": bid(without(ended(adjusted(solved()), "accepted"), "Ana"), ["Ben", "Cy"]),
        "member-added": edit(solved(), people=named(*PEOPLE, "Di"), rooms=[*ELM["rooms"], *named("Den")], restart=True),
        "seat-reset-while-bidding": reset(bid(seated(), ["Ana", "Ben"]), "Ana"),
        "seat-reset-after-result": reset(solved(), "Ben"),
        "seat-taken-again": claimed(reset(adjusted(solved()), "Ana"), "Ana"),
        "renames-and-notes": reworded(solved()),
        "books-part-open": opened(solved(), "Ana"),
        "books-open": opened(solved(), *PEOPLE),
        "from-calculator": claimed(House.create(with_bids(ELM), "calculator/save/"), "Cy"),
        "estate": bid(
            seated(rent=-12000, currency="GBP", rooms=[], extras=named("Piano", "Car")),
            bids=dict.fromkeys(PEOPLE, ()),
            budgets={},
            extras=estate,
        ),
        "couple-and-extras": bid(seated(COUPLE), extras=chores),
        "beds": bid(seated(rooms=beds), bids={"Ana": [900, 1200], "Ben": [1000, 1000], "Cy": [950, 1100]}),
        "spare-room": bid(seated(rooms=[*ELM["rooms"], *named("Den")]), bids=spare),
        "strategy-proof": bid(seated(rule="strategy-proof"), budgets={}),
        "favour": solved(rule="favour", favourite="Cy", round_to=5, max_compensation=100, free_bids=True),
        "yen": bid(seated(currency="JPY", rent=180001), bids=yen, budgets={"Ana": 95000}),
        "email-left": with_address(bid(seated(), ["Ana"])),
    }
    for how in ("open", "accepted", "declined", "withdrawn"):
        houses[f"closest-{how}"] = ended(closest(), how)
        houses[f"adjusted-{how}"] = ended(adjusted(solved()), how)
        houses[f"new-rent-{how}"] = ended(new_rent(solved()), how)
    return houses


# Requests that store nothing: the route, and the body.
CALLS = {
    "solve": ("solve/", with_bids(ELM)),
    "solve-with-everything": ("solve/", with_bids({**COUPLE, "round_to": 5}, extra_bids=[40, -25], budget=2000)),
    "solve-over-budget": ("solve/", with_bids(ELM, budget=900)),
    "open-books": ("calculator/open-books/", with_bids(ELM)),
    "csv": ("calculator/result.csv", with_bids(ELM)),
    "table": ("calculator/table/", {"table": "Name\tAttic\tGarden\nAna\t700\t300\nBen\t600\t400", "currency": "EUR"}),
}

TABLE = "Name,Attic,Garden,Box,Parking (extra)\nAna,1500,850,50,40\nBo,1600,800,0,30\nCy,1400,950,50,10\n"
FLIPPED = "Room,Ana,Bo\nAttic,700,600\nGarden,300,400\n"
# Options of `rentsplit solve`, which reads TABLE, or FLIPPED with --flip.
OPTIONS = [
    "--rent 2400 --format json --currency EUR --explain",
    "--rent 2400 --format csv --rule favour --favourite Bo",
    "--rent 2400 --format csv --rule favour --favorite Cy --round-to 5",
    "--rent 2400 --format csv --min-rent Box=20 --max-rent 1600 --budget Bo=1500",
    "--rent 2100 --format csv --no-avoid-negative --max-compensation 80",
    "--rent 2300 --format csv --avoid-negative",
    "--rent 2400 --format csv --common-rent 300 --extras-min 0 --extras-max 1",
    "--rent -1,200 --format csv",
    "--flip --format csv",
    "--rent 2400 --format csv --budget 100",
    "--rent much --format csv",
]
