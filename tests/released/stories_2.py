"""The houses of storage format 2: one for each state that a house could be in then. Only that release runs them.

Unless a story says otherwise, Ana, Ben and Cy bid in December 2025, and live in Attic, Garden and Corner from
1 January 2026. All houses are read on `TODAY`.
"""

from tests.rest import House, named, send

from .clock import Clock
from .stories import (
    BIDS,
    COUPLE,
    ELM,
    OTHER_BIDS,
    PEOPLE,
    TIGHT,
    adjusted,
    again,
    bid,
    claimed,
    edit,
    new_rent,
    opened,
    reset,
    reworded,
    seated,
    with_bids,
)

FOUNDED, TODAY = "2025-12-15", "2026-09-20"
TERMS = {
    "first_day": "2026-01-01",
    "due_day": 3,
    "pay_to": "Landlord, DE89 3704 0044 0532 0130 00",
    "bills": [{"name": "Internet", "amount": 50, "by": "head"}, {"name": "Heating", "amount": "100.01", "by": "rent"}],
    "deposit": 6000,
}
CHORES = {"Ana": [80, -30], "Ben": [45, -60], "Cy": [10, -20]}
WITH_DEN = {name: [*bids, 400 + 90 * index] for index, (name, bids) in enumerate(BIDS.items())}
FOUR_ROOMS = named("Attic", "Garden", "Corner", "Den")
NOT_FOUND = [*named("Ana", "Ben"), {"vacant": True}]

STORIES = {}
MADE_ON_THE_WAY = {}


def story(tell):
    STORIES[tell.__name__.replace("_", "-")] = tell
    return tell


def stories():
    houses = {}
    for name, tell in STORIES.items():
        Clock.set(FOUNDED)
        houses[name] = tell()
    Clock.set(TODAY)
    return houses | MADE_ON_THE_WAY


# Steps


def on(day, house):
    Clock.set(day)
    return house


def members(house):
    return [name for name in house.tokens if name[0].isupper()]


def agreed(house, *names):
    for name in names or members(house):
        house.do("PUT", "agreement/", {}, name)
    return house


def undated(**changes):
    return agreed(bid(seated(**changes)))


def dated(**changes):
    return undated(**TERMS | changes)


def couple():
    return agreed(bid(seated(COUPLE, **TERMS), extras=CHORES))


def yes(house, *names):
    """Without names, everyone who has a say."""
    proposal = house.get("manage/", "organiser")["proposal"]["id"]
    house.answer(proposal, *names)
    for name in () if names else members(house):
        house.send("PUT", f"proposals/{proposal}/answer/", {"accept": True}, name)
    assert (house.get("manage/", "organiser")["proposal"] is None) == (not names)
    return house


def enter(house, kind, **fields):
    made = house.do("POST", "changes/", {"kind": kind, **fields}, "organiser")
    house.welcome(fields.get("person"), made)
    return made


def change(house, kind, **fields):
    """One that stands, with everyone's yes where it needs that."""
    return yes(house) if enter(house, kind, **fields)["proposal"] else house


def proposed(house, kind, **fields):
    assert enter(house, kind, **fields)["proposal"]
    return yes(house, "Ana")


def left(house, last_day):
    return change(house, "leave", person="Cy", last_day=last_day)


def replaced(house, last_day, first_day, **fields):
    return change(left(house, last_day), "arrive", person="Di", room="Corner", first_day=first_day, **fields)


def gone_ahead(house):
    for name in ("Ana", "Ben"):
        bid(house, [name])
    for name in ("Ana", "Ben"):
        house.do("PUT", "going-ahead/", {"accept": True}, name)
    return house


def seats(house):
    return claimed(house, *(one["name"] for one in house.get()["people"] if not one["vacant"]))


def bills(*amounts):
    return [{"name": name, "amount": amount, "by": "head"} for name, amount in amounts]


# Before there is a split


@story
def fresh():
    return House.create(ELM | TERMS | {"bid_by": "2025-12-24", "time_zone": "Europe/Berlin"})


@story
def drafts():
    house = bid(seated(), ["Ana"])
    house.do("PUT", "bid/draft/", {"bids": ["1207.31", None, "679.26"], "budget": "1666.61"}, "Ben")
    return house


@story
def going_ahead_proposed():
    house = bid(on("2026-09-19", seated()), ["Ana", "Ben"])
    house.do("PUT", "going-ahead/", {"accept": True}, "Ana")
    return house


@story
def no_split_fits():
    return bid(seated(rooms=[{"name": "Attic", "max_rent": 900}, *named("Garden", "Corner")]))


# One split


@story
def part_agreed():
    return agreed(bid(seated()), "Ben")


@story
def all_agreed():
    return opened(undated(), *PEOPLE)


@story
def begun_without_agreeing():
    return agreed(bid(seated(**TERMS)), "Ana")


@story
def not_begun():
    return agreed(bid(seated(**TERMS | {"first_day": "2026-11-01"})), "Ana")


@story
def agreed_with_terms():
    return dated(time_zone="Asia/Tokyo")


@story
def terms_added_later():
    return edit(on("2026-03-05", undated()), **TERMS)


@story
def from_the_31st_and_cut_short():
    return dated(first_day="2026-01-31", last_day="2026-08-10")


@story
def from_calculator():
    return claimed(House.create(with_bids(ELM, budget=1900), "calculator/save/"), "Cy")


@story
def by_size():
    rooms = [{"name": name, "size": size} for name, size in (("Attic", 18), ("Garden", "12.5"), ("Corner", 9))]
    house = seated(rooms=rooms, **TERMS)
    held = [{"person": name, "room": room["name"]} for name, room in zip(PEOPLE, rooms, strict=True)]
    house.do("POST", "by-size/", {"rooms": held}, "organiser")
    return agreed(house)


@story
def estate():
    wishes = {"Ana": [4000, 6000], "Ben": [1000, 7500], "Cy": [2500, 5000]}
    house = seated(rent=-12000, currency="GBP", rooms=[], extras=named("Piano", "Car"))
    return agreed(bid(house, bids=dict.fromkeys(PEOPLE, ()), budgets={}, extras=wishes))


@story
def strategy_proof():
    rooms = [{"name": room["name"], "min_rent": 900} for room in ELM["rooms"]]
    return agreed(bid(seated(rule="strategy-proof", rooms=rooms, **TERMS), budgets={}))


@story
def yen():
    bids = {"Ana": [90001, 60000, 30000], "Ben": [70000, 70001, 40000], "Cy": [61000, 60000, 59001]}
    house = seated(currency="JPY", rent=180001, first_day="2026-01-01", bills=bills(("Water", 5000)))
    return replaced(agreed(bid(house, bids=bids, budgets={})), "2026-04-10", "2026-04-20")


@story
def renamed():
    return reworded(on("2026-06-01", change(dated(), "rent", rent=3150, first_day="2026-03-01")))


# Open proposals


@story
def closest_open():
    return yes(bid(seated(**TERMS), budgets=TIGHT), "Ben")


@story
def closest_open_in_a_later_round():
    return yes(bid(again(on("2026-09-15", dated())), budgets=TIGHT), "Ben")


@story
def adjusted_open():
    return yes(adjusted(on("2026-09-15", dated())), "Cy")


@story
def adjusted_open_undated():
    return yes(adjusted(on("2026-09-15", undated())), "Cy")


@story
def adjusted_open_before_agreeing():
    return adjusted(bid(seated()))


@story
def adjusted_open_before_a_future_rise():
    house = change(on("2026-09-01", dated()), "rent", rent=3300, first_day="2027-01-01")
    return adjusted(on("2026-09-15", house))


@story
def new_rent_open():
    return yes(new_rent(on("2026-09-15", dated())), "Ana", "Cy")


@story
def new_rent_open_for_over_a_week():
    return yes(new_rent(on("2026-09-01", undated())), "Ana")


@story
def new_rent_open_and_sealed():
    house = agreed(bid(seated(**TERMS), budgets={"Ana": "1300.00"}))
    assert yes(new_rent(on("2026-09-15", house)), "Ben").get("proposals/open/", "Ben")["sealed"]
    return house


@story
def swap_open():
    people = [{"name": name, "room": room} for name, room in zip(PEOPLE, ("Corner", "Garden", "Attic"), strict=True)]
    house = on("2026-09-15", dated(people=people))
    house.do("POST", "proposals/swap/", who="Ana")
    return yes(house, "Ana")


@story
def arrival_open():
    house = left(on("2026-09-15", dated()), "2026-10-10")
    return proposed(house, "arrive", person="Di", room="Corner", first_day="2026-10-11", rent=700)


@story
def heads_open():
    return proposed(on("2026-09-15", dated()), "heads", person="Cy", heads=2, common_rent=1200, first_day="2026-11-15")


@story
def rent_open():
    return proposed(on("2026-09-15", dated()), "rent", rent=3210, how="percent", first_day="2026-11-01")


@story
def rent_open_for_the_past():
    return proposed(on("2026-09-15", dated()), "rent", rent=3150, first_day="2026-06-01")


@story
def rent_open_beside_a_later_leaving():
    return left(proposed(on("2026-09-15", dated()), "rent", rent=3300, first_day="2026-11-01"), "2026-10-15")


# Proposals that have ended, and later rounds


def eventful(house):
    yes(adjusted(on("2026-02-10", house)))
    yes(new_rent(on("2026-04-16", house)))
    proposal = new_rent(on("2026-05-02", house), 3900).get("proposals/open/", "Ben")["id"]
    house.answer(proposal, "Ben", accept=False)
    proposal = new_rent(house, 3800).get("proposals/open/", "Ben")["id"]
    house.do("DELETE", f"proposals/{proposal}/", who="organiser")
    return agreed(bid(again(on("2026-07-20", house)), bids=OTHER_BIDS))


@story
def adjusted_new_rent_and_later_round():
    return eventful(dated())


@story
def adjusted_new_rent_and_later_round_undated():
    return eventful(undated())


@story
def dates_added_after_all_that():
    return edit(on("2026-08-05", eventful(undated())), **TERMS)


@story
def adjusted_twice_before_the_first_day():
    return yes(new_rent(yes(adjusted(dated()))))


@story
def adjusted_twice_on_one_day():
    return yes(new_rent(yes(adjusted(on("2026-05-10", dated())))))


@story
def closest_accepted():
    return yes(bid(seated(**TERMS), budgets=TIGHT))


@story
def new_rent_put_into_effect():
    house = yes(new_rent(on("2026-05-01", dated())), "Ana")
    proposal = house.get("proposals/open/", "Ana")["id"]
    on("2026-05-09", house).do("POST", f"proposals/{proposal}/effect/", who="organiser")
    return house


@story
def later_round_not_agreed():
    return agreed(bid(again(on("2026-09-10", dated())), bids=OTHER_BIDS), "Ben")


@story
def later_round_after_a_future_rise():
    house = change(on("2026-03-01", dated()), "rent", rent=3300, first_day="2027-01-01")
    return bid(again(on("2026-03-10", house)), bids=OTHER_BIDS)


@story
def later_round_after_a_newcomer():
    house = replaced(on("2026-03-01", dated()), "2026-03-31", "2026-04-01")
    bids = OTHER_BIDS | {"Di": OTHER_BIDS["Cy"]}
    return bid(again(on("2026-06-12", house)), ["Ana", "Ben", "Di"], bids)


@story
def later_round_with_other_rooms_and_people():
    house = on("2026-05-20", dated())
    edit(house, rooms=FOUR_ROOMS, people=named("Ana", "Cy", "Di", "Ed"), rent=3800, restart=True)
    bids = WITH_DEN | {"Di": WITH_DEN["Ben"], "Ed": [900, 900, 900, 1100]}
    return bid(claimed(house, "Di", "Ed"), ["Ana", "Cy", "Di", "Ed"], bids)


@story
def later_round_in_another_currency():
    house = edit(on("2026-05-20", dated()), currency="EUR", rent=2800, restart=True)
    return bid(house)


@story
def rise_dated_before_a_later_split():
    house = yes(new_rent(on("2026-08-10", dated()), 3600))
    return change(on("2026-09-01", house), "rent", rent=3150, first_day="2026-06-01")


@story
def newcomer_dated_before_a_later_split():
    house = bid(again(on("2026-08-10", dated())), bids=OTHER_BIDS)
    return replaced(on("2026-09-01", house), "2026-05-10", "2026-05-20")


@story
def bills_dated_before_a_later_split():
    house = yes(adjusted(on("2026-08-10", dated())))
    return change(on("2026-09-01", house), "bills", bills=bills(("Gas", 150)), first_day="2026-04-01")


# Open and cancelled rounds


@story
def round_open():
    return bid(again(on("2026-09-18", dated())), ["Ben"], OTHER_BIDS)


@story
def round_open_undated():
    return bid(again(on("2026-09-18", undated())), ["Ben"], OTHER_BIDS)


@story
def round_open_after_changes():
    house = replaced(on("2026-03-01", dated()), "2026-03-31", "2026-04-01")
    change(house, "rent", rent=3300, first_day="2027-01-01")
    return bid(again(on("2026-09-18", house)), ["Ben"], OTHER_BIDS)


@story
def round_open_after_an_edit():
    house = on("2026-09-18", dated())
    edit(house, rooms=FOUR_ROOMS, people=named("Ana", "Cy", "Di", "Ed"), rent=3800, restart=True)
    return bid(claimed(house, "Di"), ["Ana"], WITH_DEN)


@story
def round_cancelled():
    house = on("2026-06-01", dated())
    bid(edit(house, rooms=FOUR_ROOMS, rent=3400, restart=True), ["Ana"], WITH_DEN)
    house.do("DELETE", "rounds/open/", who="organiser")
    return house


# Dated changes


def every_change(year):
    house = on("2026-09-01", couple())
    change(house, "rent", rent=3100, first_day=f"{year}-02-01")
    change(house, "bills", bills=bills(("Internet", 75), ("Gas", "149.99")), first_day=f"{year}-02-15")
    change(house, "leave", person="Cy", last_day=f"{year}-03-10")
    change(house, "move", person="Ben", room="Corner", first_day=f"{year}-03-21")
    change(house, "arrive", person="Di", room="Garden", first_day=f"{year}-04-11")
    change(house, "heads", person="Di", heads=2, common_rent=900, first_day=f"{year}-05-05")
    change(house, "rent", rent=3250, how="head", first_day=f"{year}-06-01")
    change(house, "rent", rent="3412.55", how="percent", first_day=f"{year}-07-17")
    return change(house, "bills", bills=[], first_day=f"{year}-08-01")


@story
def every_change_past():
    return every_change(2026)


@story
def every_change_future():
    return every_change(2027)


@story
def room_stands_empty():
    return left(on("2026-06-01", dated()), "2026-07-10")


@story
def leaving_soon():
    return left(on("2026-09-01", dated()), "2026-10-10")


@story
def newcomer_at_another_rent():
    return agreed(replaced(on("2026-04-01", dated()), "2026-04-10", "2026-04-11", rent=700, heads=2), "Di")


@story
def own_move_into_an_empty_room():
    house = left(on("2026-05-01", dated()), "2026-04-30")
    house.do("POST", "move/", {"room": "Corner", "first_day": "2026-05-16"}, "Ben")
    return house


@story
def newcomer_in_a_spare_room():
    house = on("2026-05-01", agreed(bid(seated(rooms=FOUR_ROOMS, **TERMS), bids=WITH_DEN)))
    return change(house, "arrive", person="Di", room="Den", first_day="2026-05-16", rent=500)


@story
def bills_entered_out_of_order():
    house = change(on("2026-03-01", dated()), "bills", bills=bills(("Net", 75)), first_day="2026-07-01")
    return change(house, "bills", bills=bills(("Net", 60), ("Gas", 150)), first_day="2026-04-01")


@story
def changes_corrected_and_taken_back():
    house = left(left(on("2026-03-01", dated()), "2026-05-10"), "2026-06-10")
    made = enter(house, "arrive", person="Di", room="Corner", first_day="2026-06-11")
    house.do("DELETE", f"changes/{made['id']}/", who="organiser")
    house.tokens["removed Di"] = house.tokens.pop("Di")
    return house


@story
def weekly():
    house = on("2026-02-01", dated(period="week", first_day="2026-07-06", last_day="2026-11-04"))
    return change(replaced(house, "2026-08-12", "2026-08-20"), "rent", rent=3060, first_day="2026-10-01")


@story
def kept_room():
    house = seated(people=[*named("Ana", "Ben"), {"name": "Cy", "room": "Corner", "rent": 800}], **TERMS)
    bid(house, ["Ana", "Ben"], {"Ana": [1300, 900, None], "Ben": [1150, 1050, None]})
    return change(on("2026-04-01", agreed(house)), "rent", rent=3300, first_day="2026-05-01")


@story
def everyone_keeps_a_room():
    kept = zip(PEOPLE, ("Attic", "Garden", "Corner"), (1200, 1000, 800), strict=True)
    return agreed(seated(people=[{"name": name, "room": room, "rent": rent} for name, room, rent in kept], **TERMS))


@story
def twin_room():
    house = seated(rooms=[{"name": "Twin", "beds": 2}, {"name": "Single"}], **TERMS)
    agreed(bid(house, bids={"Ana": [800, 1400], "Ben": [1000, 1000], "Cy": [950, 1100]}))
    left(on("2026-04-01", house), "2026-04-10")
    return change(house, "arrive", person="Di", room="Twin", first_day="2026-05-06")


@story
def holiday():
    people = [{"name": "Ana"}, {"name": "Ben", "last_day": "2026-10-06"}, {"name": "Cy", "first_day": "2026-10-05"}]
    days = {"period": "stay", "first_day": "2026-10-03", "last_day": "2026-10-09"}
    return undated(people=people, bills=bills(("Cleaning", 100)), **days)


@story
def short_stay_taken_over():
    house = dated(people=[*named("Ana", "Ben"), {"name": "Cy", "first_day": "2026-01-15", "last_day": "2026-04-10"}])
    return change(on("2026-04-01", house), "arrive", person="Di", room="Corner", first_day="2026-05-01")


# Without every bid


@story
def open_rents():
    return gone_ahead(seated(**TERMS))


@story
def open_rents_picked():
    house = gone_ahead(seated(**TERMS))
    on("2026-01-20", house).do("PUT", "choice/", {"room": "Attic"}, "Cy")
    return agreed(house)


@story
def newcomer_not_found():
    return agreed(gone_ahead(seats(House.create(ELM | TERMS | {"people": NOT_FOUND}))))


@story
def newcomer_found():
    house = on("2026-02-10", newcomer_not_found())
    place = house.get()["people"][2]["name"]
    house.do("POST", "newcomers/", {"place": place, "name": "Di"}, "organiser")
    claimed(house, "Di").do("PUT", "choice/", {"room": "Garden"}, "Di")
    return agreed(house, "Di")


# The end of a tenancy


@story
def deposit_returned():
    house = replaced(on("2026-04-01", dated(last_day="2026-08-31")), "2026-04-10", "2026-04-11")
    paid = [{"person": name, "amount": amount} for name, amount in zip(PEOPLE, (2500, 2000, 1500), strict=True)]
    deductions = [{"amount": 100, "note": "Window", "person": "Di"}, {"amount": "80.01", "note": "Cleaning"}]
    body = {"paid": paid, "returned": 5680, "deductions": deductions}
    on("2026-09-10", house).do("PUT", "deposit/", body, "organiser")
    return house


@story
def deduction_noted():
    house = on("2026-05-01", dated())
    house.do("PUT", "deposit/", {"deductions": [{"amount": 60, "note": "Key", "person": "Ben"}]}, "organiser")
    return house


@story
def furniture_divided():
    house = on("2026-09-10", dated(last_day="2026-09-30"))
    made = house.do("POST", "furniture/", {"extras": named("Sofa", "Fridge")}, "organiser")
    furniture = House(made["id"], {"organiser": made["organiser_token"], "join": made["join_token"]})
    MADE_ON_THE_WAY["furniture"] = claimed(furniture, "Ana")
    return house


# Ways in.

RECEIPT = "5f0c2a9e-7b41-4d3a-9c86-1e2f3a4b5c6d"


@story
def links():
    house = on(TODAY, dated())
    for who in ("organiser", "Ana", "Ben"):
        code = house.do("POST", "code/", who=who)["code"]
        house.tokens[f"spare {who}"] = send("POST", "code/", {"code": code}).json()["token"]
        house.do("PUT", "email/", {"email": f"{who.lower()}@example.org"}, who)
    house.tokens["code Ana"] = house.do("POST", "code/", who="Ana")["code"]
    house.tokens["ended Cy"], house.tokens["Cy"] = house.tokens["Cy"], house.do("POST", "new-token/", who="Cy")["token"]
    return house


@story
def shared_links_replaced():
    house = dated()
    made = house.do("POST", "shared-links/", {"link": "result"}, "organiser")
    return House(made["id"], house.tokens | {"join": made["join_token"], "ended join": house.tokens["join"]})


@story
def name_reset():
    return reset(on("2026-05-01", dated()), "Ben")


@story
def one_phone_passed_round():
    house = seated()
    for name in PEOPLE:
        bid(house, [name]).do("POST", "hand-over/", who=name)
        house.tokens[f"ended {name}"] = house.tokens.pop(name)
    return house


@story
def made_with_a_receipt():
    Clock.set(TODAY)
    made = send("POST", "houses/", ELM, headers={"Idempotency-Key": RECEIPT}).json()
    return House(made["id"], {"organiser": made["organiser_token"], "join": made["join_token"]})
