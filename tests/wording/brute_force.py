"""Checks the sentences on somebody's page against the bids. It reads the product's data, and calls none of its code."""

import re
from decimal import Decimal
from functools import cached_property
from itertools import permutations
from typing import NamedTuple

AMOUNT = r"\$?([\d,]+(?:\.\d\d)?)"
NAME = r"(R\d(?: \+ X\d)*)"


def cents(text):
    return int(Decimal(text.replace(",", "")) * 100)


class Place(NamedTuple):
    name: str
    bid: int
    price: int
    taken: bool


class Reader:
    """One bidder, looking at a split."""

    def __init__(self, split, person, bid):
        self.setup, self.shares, self.person, self.bid = split.setup, split.shares, person, bid
        self.mine, self.heads = split.shares[person], split.setup.people[person].heads
        self.own = self.place(self.mine.room, self.mine.extras, self.mine.room_part, self.sleepers(self.mine.room) == 1)
        self.others = list(self.alternatives())

    def sleepers(self, room):
        return sum(share.room == room for share in self.shares)

    def place(self, room, extras, price, alone, taken=True):
        whole = self.bid.whole_rooms[room] if alone and self.bid.whole_rooms else None
        worth = (self.bid.rooms[room] if whole is None else whole) + sum(self.bid.extras[extra] for extra in extras)
        return Place(" + ".join([f"R{room}", *(f"X{extra}" for extra in sorted(extras))]), worth, price, taken)

    def alternatives(self):
        for room, amount in enumerate(self.bid.rooms):
            here = [share for share in self.shares if share.room == room]
            if amount is None or any(one.room == room and one.rent is not None for one in self.setup.people):
                continue
            if self.heads > 1 and len(here) > 1:
                extras = [extra for share in here for extra in share.extras]
                yield self.place(room, extras, sum(share.room_part for share in here), alone=True)
                continue
            yield from (self.place(room, share.extras, share.room_part, len(here) == 1) for share in here)
            if not here or (self.mine.extras and 1 < len(here) < self.setup.rooms[room].beds):
                free = self.setup.rule == "strategy-proof"
                price = self.setup.rooms[room].min_rent or 0 if free else self.mine.room_part
                yield self.place(room, self.mine.extras, price, alone=not here, taken=False)

    def pays(self, price):
        """A negative personal part takes no rent below zero, or below half of a guest's even share."""
        if price == self.mine.room_part:
            return self.mine.rent
        step, rent = self.setup.round_to or 1, price + self.mine.common_part
        return rent + max(self.mine.personal_part - self.mine.stopped, -(max(rent - self.least, 0) // step * step))

    @cached_property
    def least(self):
        setup, step = self.setup, self.setup.round_to or 1
        if setup.period != "stay":
            return 0
        nights = [
            one.heads * (((one.last_day or setup.last_day) - (one.first_day or setup.first_day)).days + 1)
            for one in setup.people
        ]
        pooled = sum(count for count, one in zip(nights, setup.people, strict=True) if one.rent is None)
        rent = setup.rent - sum(one.rent or 0 for one in setup.people)
        return -(-rent * nights[self.person] // (2 * pooled * step)) * step

    def over(self, price, cut=0):
        return 0 if self.bid.budget is None else max(self.pays(price) - cut - self.bid.budget, 0)

    def gain(self, place, cut=0):
        """If they paid `cut` less there."""

        def left(one, cut):
            return one.bid - self.pays(one.price) + cut - ((self.bid.strain or 1) - 1) * self.over(one.price, cut)

        return left(place, cut) - left(self.own, 0)

    def cannot_afford(self, price, cut=0):
        return not self.bid.strain and self.over(price, cut) > 0 == self.over(self.own.price)

    def envy(self, *, affordable=False, taken=False):
        places = (one for one in self.others if one.taken or not taken)
        return max([0, *(self.gain(one) for one in places if not (affordable and self.cannot_afford(one.price)))])

    def envy_by_bids(self):
        return max(one.bid - self.pays(one.price) for one in [self.own, *self.others] if one.taken) - (
            self.own.bid - self.mine.rent
        )

    @property
    def rounding(self):
        return (2 * (self.setup.round_to or 1) - 1) * (self.bid.strain or 1)

    def named(self, name):
        return [place for place in self.others if place.name == name]

    def would_do(self, place, cut):
        return self.gain(place, cut) >= 0 and not self.cannot_afford(place.price, cut)

    def is_least_cut(self, name, amount):
        cut, places = cents(amount), self.named(name)
        return any(self.would_do(one, cut) and not self.would_do(one, cut - 1) for one in places)


def least_envy_staying_put(readers):
    """The greatest mean gain around a circle of people who trade their shares, by the bids alone."""

    def gain(reader, other):
        room = other.mine.room
        if reader.bid.rooms[room] is None or (reader.heads > 1 and reader.sleepers(room) > 1):
            return -(10**9)
        return reader.place(room, other.mine.extras, 0, reader.sleepers(room) == 1).bid - reader.own.bid

    def movers(pairs):
        return sum(one.own.name != other.own.name for one, other in pairs) or 1

    circles = (circle for size in range(2, len(readers) + 1) for circle in permutations(readers, size))
    trades = (list(zip(circle, circle[1:] + circle[:1], strict=True)) for circle in circles)
    return max((sum(gain(*pair) for pair in pairs) / movers(pairs) for pairs in trades), default=0)


def claims(me, everyone):
    """Each sentence, with whether it holds. `me` is None on the page of somebody who made no bid."""
    setup, shares = everyone[0].setup, everyone[0].shares
    rooms = [share.room for share in shares]
    alone = [
        rooms.count(room) == person.heads == 1 < setup.rooms[room].beds
        for person, room in zip(setup.people, rooms, strict=True)
    ]
    all_bid = len(everyone) == sum(person.rent is None and not person.vacant for person in setup.people)
    envies = [(one.envy(affordable=True, taken=True), one.rounding) for one in everyone]
    kept = {person.room for person in setup.people if person.rent is not None}
    beds = sum(room.beds for at, room in enumerate(setup.rooms) if at not in kept)
    shared = {
        r"Nobody would swap, going by": lambda: all_bid and not any(one.envy_by_bids() for one in everyone),
        # Each of up to four later changes rounds again.
        r"aside, nobody would swap, going by": lambda: (
            all_bid and all(one.envy_by_bids() <= 5 * one.rounding for one in everyone)
        ),
        r"Nobody would swap(?!, going)": lambda: all_bid and not any(envy for envy, _ in envies),
        r"Rounding aside, nobody would swap\.": lambda: all_bid and all(envy <= rounding for envy, rounding in envies),
        r"somebody would swap at any rents": lambda: least_envy_staying_put(everyone) > 0,
        r"as close as we can get": lambda: all(
            envy < least_envy_staying_put(everyone) + 1 + rounding for envy, rounding in envies
        ),
        r"It is over at least one budget": lambda: any(one.over(one.own.price) for one in everyone),
        r"Has it alone": lambda: any(alone),
        r"Not every bed will be taken": lambda: beds > sum(one.heads for one in everyone),
    }
    if me is None:
        return shared
    return shared | {
        r"By your bid, you would not swap\.": lambda: me.envy() == 0,
        r"Rounding aside, you would not swap\.": lambda: me.envy() <= me.rounding,
        r"By your bid, you would not swap for anything within": lambda: me.envy(affordable=True) == 0,
        r"Rounding aside, you would not swap for anything within": lambda: me.envy(affordable=True) <= me.rounding,
        r"you would rather have another room": lambda: me.envy(affordable=True) > 0,
        rf"you would rather have {NAME}: it is {AMOUNT} better": lambda name, amount: (
            0 < cents(amount) == me.envy(affordable=True) and cents(amount) in map(me.gain, me.named(name))
        ),
        rf"{NAME} is {AMOUNT} better for you, and only because of rounding": lambda name, amount: (
            me.rounding >= cents(amount) and cents(amount) in map(me.gain, me.named(name))
        ),
        rf"Why not {NAME}\? (?:It|All its beds together|It stays empty. It) would have to cost {AMOUNT} less": (
            me.is_least_cut
        ),
        rf"Why not {NAME}\? It would suit you just as well": lambda name: any(
            abs(me.gain(one)) <= 1 for one in me.named(name)
        ),
        rf"Why not {NAME}\? It would suit you better, but it is {AMOUNT} over": lambda name, amount: any(
            me.gain(one) > 0 and me.over(one.price) == cents(amount) for one in me.named(name)
        ),
        rf"Your rent is {AMOUNT} over your budget": lambda amount: me.mine.rent - me.bid.budget == cents(amount) > 0,
        r"Your rent is within your budget": lambda: me.mine.rent <= me.bid.budget,
        r"will pay at most": lambda: me.own.price <= me.own.bid + 1,
        r"This costs more than you bid for it": lambda: me.own.price > me.own.bid,
        r"To yourself|You have this room to yourself": lambda: alone[me.person],
    }


def check_page(text, split, bids, person):
    """Fails at a false sentence, and gives the patterns of those that were found. A newcomer's bid is None."""
    seekers = [at for at, person in enumerate(split.setup.people) if person.rent is None and not person.vacant]
    readers = {at: Reader(split, at, bids[at]) for at in seekers if bids[at]}
    found = set()
    for pattern, holds in claims(readers.get(person), list(readers.values())).items():
        for match in re.finditer(pattern, text):
            assert holds(*match.groups()), f"P{person} reads: {match[0]}"
            found.add(pattern)
    if me := readers.get(person):
        assert re.search("you would (not swap|rather have)|only because of rounding", text), "there is no verdict"
        assert not me.over(me.own.price) or "over your budget" in text
    return found
