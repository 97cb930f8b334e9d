"""Ana, Ben and Cy, who are still looking, through the API."""

from tests.api.cast import PEOPLE, ROOMS, House, named

FLATS = [
    {"name": name, "rent": rent, "rooms": named(ROOMS)} for name, rent in (("Elm", 3000), ("Oak", 2700), ("Ash", 2400))
]
# No rent holds these amounts, so finding one in an answer means that it leaked.
WORTH = {"Ana": ["191.37", "0", "-7.13"], "Ben": ["0", "61.19", "0"], "Cy": ["0", "0", "-7.13"]}
BIDS = {"Ana": ["1111.17", "1003.29", "885.54"], "Ben": ["1007.31", "1113.43", "879.26"], "Cy": None}


def looking(api, **more):
    house = House(api, api.expect(201, "POST", "shortlists/", {"flats": FLATS, "people": named(PEOPLE)} | more))
    for name in PEOPLE:
        house.claim(name)
    return house


def answer(house, name, worth=None, **more):
    answers = [{"flat": number, "worth": one} for number, one in enumerate(worth or WORTH[name], 1)]
    answers[0]["bids"] = BIDS[name]
    return house.expect(200, "PUT", "shortlist/answers/", {"answers": answers, **more}, name)


def answered(api, **more):
    house = looking(api, **more)
    for name in PEOPLE:
        answer(house, name)
    return house


def order(house):
    return [flat["name"] for flat in house.get("shortlist/")["flats"] if flat["place"]]


def own_shares(house, place=0):
    return [house.get("shortlist/answers/", name)["flats"][place]["share"] for name in PEOPLE]


def told(house):
    return [event["text"] for event in house.get("events/")["events"]]
