"""A house of single rooms, one day at a time, by the rules as the manual words them. It imports nothing of ours.

A change is the body that was sent to the API, with `day` for the first day on which it holds.
"""

from calendar import monthrange
from collections import defaultdict
from dataclasses import dataclass, field
from datetime import date, timedelta
from fractions import Fraction

DAY = timedelta(days=1)
BY_HAND = ("shares", "round")  # made for the house as it was, so after all that was entered before for their day
WITHIN_A_DAY = ["leave", "move", "arrive", "heads", "rent", "arrive at a rent", "bill", "payer", "away", *BY_HAND]


@dataclass
class Day:
    rents: dict  # by room
    rooms: dict  # by person
    heads: dict = field(default_factory=lambda: defaultdict(lambda: 1))
    bills: dict = field(default_factory=dict)  # by name: amount, how it is shared, and its payer
    payer: str | None = None
    away: set = field(default_factory=set)

    @property
    def shares(self):
        return {name: (room, self.rents[room]) for name, room in self.rooms.items()}

    @property
    def free_rooms(self):
        return [room for room in self.rents if room not in self.rooms.values()]

    def weights(self, by):
        heads = {name: self.heads[name] for name in self.rooms}
        weights = {
            "head": heads,
            "use": {name: 0 if name in self.away else own for name, own in heads.items()},
            "rent": {name: max(rent, 0) for name, rent in self.rents_with_empty_rooms().items()},
        }[by]
        return weights if any(weights.values()) else heads

    def rents_with_empty_rooms(self):
        a_head = Fraction(sum(self.rents[room] for room in self.free_rooms), sum(self.heads[n] for n in self.rooms))
        return {name: self.rents[room] + a_head * self.heads[name] for name, room in self.rooms.items()}

    def costs(self):
        """For a whole month of such days: each person's part of the rent, under "", and of each bill."""
        costs = {"": self.rents_with_empty_rooms()}
        for bill, (amount, by, _payer) in self.bills.items():
            weights = self.weights(by)
            costs[bill] = {name: amount * Fraction(own) / sum(weights.values()) for name, own in weights.items()}
        return costs

    def shift(self, rooms, total):
        """The same amount for each of these rooms, so that the house pays `total`."""
        each = Fraction(total - sum(self.rents.values()), len(rooms))
        self.rents |= {room: self.rents[room] + each for room in rooms}

    def play(self, change):
        name, total = change.get("person"), sum(self.rents.values())
        match change["kind"]:
            case "leave":
                del self.rooms[name]
                self.payer = None if self.payer == name else self.payer
            case "move" | "arrive":
                self.rooms[name] = change["room"]
                if "rent" in change:
                    self.rents[change["room"]] = Fraction(change["rent"])
                    self.shift([room for room in self.rents if room != change["room"]], total)
            case "heads":
                self.heads[name] = change["heads"]
            case "rent":
                self.shift(list(self.rents), Fraction(change["rent"]))
            case "bill":
                self.bills[change["name"]] = (Fraction(change["amount"]), change["by"], change.get("payer"))
                self.bills = {bill: terms for bill, terms in self.bills.items() if terms[0]}
            case "payer":
                self.payer = name
            case "shares" | "round":
                self.rooms |= {name: room for name, room in change["rooms"].items() if name in self.rooms}
                assert len(set(self.rooms.values())) == len(self.rooms), f"Two have one room: {change}"
                self.rents |= change["rents"]
                self.shift(list(change["rents"]), total)

    def fits(self, change):
        kind, here = change["kind"], change.get("person") in self.rooms
        if kind in ("move", "arrive"):
            return change["room"] in self.free_rooms and here == (kind == "move")
        return here or kind not in ("leave", "heads")

    def play_all(self, changes):
        """One may make room for another of the same day."""
        waiting = list(changes)
        while waiting:
            change = next(filter(self.fits, waiting), None)
            assert change, f"None of these can be: {waiting}"
            waiting.remove(change)
            self.play(change)


class Model:
    def __init__(self, first_day, last_day, shares):
        self.first_day, self.last_day, self.first_shares = first_day, last_day, shares
        self.changes = {}  # those that stand, by id, in the order in which they came to

    def in_force(self):
        """A second last day corrects the first, and so does a second arrival, which keeps the rent that was given."""
        found = {}
        for key, change in self.changes.items():
            key = (change["kind"], change["person"]) if change["kind"] in ("leave", "arrive") else key
            found[key] = found.pop(key, {}) | change
        return list(found.values())

    def days(self):
        changes, found = self.in_force(), {}
        house = Day(dict(self.first_shares.values()), {name: room for name, (room, _) in self.first_shares.items()})
        for number in range((self.last_day - self.first_day).days + 1):
            day, turn = self.first_day + number * DAY, []
            house = Day(dict(house.rents), dict(house.rooms), house.heads.copy(), dict(house.bills), house.payer)
            for change in (one for one in changes if one["day"] == day):
                turn.append(change)
                if change["kind"] in BY_HAND:
                    house.play_all(sorted(turn, key=rank))
                    turn = []
            house.play_all(sorted(turn, key=rank))
            house.away = {
                one["person"]
                for one in changes
                if one["kind"] == "away" and one["day"] <= day <= date.fromisoformat(one["last_day"])
            }
            assert house.rooms, f"Nobody lives there on {day}."
            found[day] = house
        return found


def rank(change):
    return WITHIN_A_DAY.index("arrive at a rent" if change["kind"] == "arrive" and "rent" in change else change["kind"])


def months(days):
    """By each month's first day: everyone's exact part of the rent, under "", and of each bill."""
    found = defaultdict(lambda: defaultdict(lambda: defaultdict(Fraction)))
    before = costs = None
    for day, house in days.items():
        before, costs = house, costs if house == before else house.costs()
        for what, parts in costs.items():
            for name, part in parts.items():
                found[day.replace(day=1)][what][name] += part / monthrange(day.year, day.month)[1]
    return found
