"""Periods, and random houses with couples, a common part and odd amounts, against a reckoning day by day."""

import random
from collections import defaultdict
from datetime import date
from fractions import Fraction

import pytest

from rentsplit.money.currency import Currency
from rentsplit.problem.types import Bill, Person, Room, Setup, Share
from rentsplit.splits.split import Split
from rentsplit.tenancy.apportioning import rounded
from rentsplit.tenancy.changes import Arrive, BillChange, Clash, Heads, Leave, Move, NewSplit, Rent
from rentsplit.tenancy.deposits import Deduction, first_stakes, handed_on, payouts
from rentsplit.tenancy.periods import DAY, START, period_of, periods
from rentsplit.tenancy.statements import shared_out, statement
from rentsplit.tenancy.timeline import Timeline

FIRST_DAYS = [date(2027, 12, 31), date(2028, 1, 31), date(2028, 2, 29), date(2027, 8, 30), date(2027, 11, 1)]
DAYS = 300


def setup_from(first_day, period="month", **more):
    return Setup(Currency("EUR", 2), 0, (), (), period=period, first_day=first_day, **more)


def test_a_first_day_on_the_31st_falls_back_and_comes_back():
    setup, day, starts = setup_from(date(2027, 12, 31)), date(2027, 12, 31), []
    for _month in range(5):
        starts.append(str(day))
        day = period_of(setup, day).last_day + DAY
    assert starts == ["2027-12-31", "2028-01-31", "2028-02-29", "2028-03-31", "2028-04-30"]


def test_a_period_that_the_house_cuts_short_keeps_its_price_per_day():
    period = period_of(setup_from(date(2027, 1, 4), "week", last_day=date(2027, 1, 13)), date(2027, 1, 12))
    assert (period.first_day, period.last_day, period.length) == (date(2027, 1, 11), date(2027, 1, 13), 7)


@pytest.mark.parametrize(
    ("period", "first", "second"),
    [
        ("month", ("2027-05-18", "2027-05-31", 31), "2027-06-30"),
        ("fortnight", ("2027-05-18", "2027-05-28", 14), "2027-06-11"),
        ("four-weeks", ("2027-05-18", "2027-05-28", 28), "2027-06-25"),
        ("quarter", ("2027-05-18", "2027-07-31", 92), "2027-10-31"),
    ],
)
def test_periods_can_begin_on_another_day_than_the_house(period, first, second):
    one, two, *_later = periods(
        setup_from(date(2027, 5, 18), period, periods_from=date(2027, 5, 1)), START, date(2028, 1, 1)
    )
    assert ((str(one.first_day), str(one.last_day), one.length), str(two.last_day)) == (first, second)


class House:
    def __init__(self, seed):
        self.draw = draw = random.Random(seed)
        size = draw.randint(2, 5)
        people = tuple(Person(f"P{n}", draw.choice([1, 1, 2]), n) for n in range(1, size + 1))
        common = draw.choice([0, 10001])
        shares = tuple(Share(n, (), draw.randint(100, 99999), common * one.heads) for n, one in enumerate(people))
        self.setup = Setup(
            Currency("EUR", 2),
            sum(share.rent for share in shares),
            tuple(Room(f"R{n}", id=n + 1) for n in range(size)),
            people,
            common_rent=sum(share.common_part for share in shares),
            period=draw.choice(["month", "month", "fortnight", "quarter"]),
            first_day=draw.choice(FIRST_DAYS),
            bills=(self.some_bill(),),
        )
        self.timeline = Timeline(
            self.setup, [NewSplit(split=Split(self.setup, shares), origin="result", round=1, id=1)]
        )

    def some_bill(self):
        by = self.draw.choice(["head", "rent"])
        return Bill(by, self.draw.randint(1, 9999), by)

    def change_something(self):
        """The first day that a random change alters, or None if it did not fit."""
        draw = self.draw
        day = self.setup.first_day + draw.randint(1, DAYS) * DAY
        now = self.timeline.on(day).split
        member, newcomer = draw.choice(now.setup.people).id or 0, 100 + len(self.timeline.entered)
        free = [share.room + 1 for one, share in zip(now.setup.people, now.shares, strict=True) if one.vacant]
        room, heads, rent = draw.choice(free or [1]), draw.randint(1, 3), draw.choice([None, draw.randint(100, 50000)])
        change = draw.choice([
            *[Leave(day=day, member=member)] * 2,
            *[Arrive(day=day, member=newcomer, name=f"P{newcomer}", room=room, heads=heads, rent=rent)] * 3,
            Move(day=day, member=member, room=room),
            Heads(day=day, member=member, heads=heads),
            Rent(day=day, rent=draw.randint(10**4, 10**6), how=draw.choice(["amount", "head", "percent"])),
            BillChange(day=day, bills=(self.some_bill(),)),
        ])  # fmt: skip
        change = self.timeline.placed(change)
        try:
            after = self.timeline.with_change(change)
            after.check_somebody_pays()
        except Clash:
            return None
        self.timeline = after
        return after.first_altered(change)

    def statements(self):
        return [statement(self.timeline, one) for one in periods(self.setup, START, self.setup.first_day + DAYS * DAY)]

    def by_day(self, period):
        """The rule as it is written, one day at a time: each person's part of the rent, under "", and of each bill."""
        owed = defaultdict(lambda: defaultdict(Fraction))
        for day in (period.first_day + n * DAY for n in range(period.length)):
            split = (household := self.timeline.on(day).household).split
            here = {one: share.rent for one, share in zip(split.setup.people, split.shares, strict=True) if one.id}
            a_head = Fraction(split.setup.rent - sum(here.values()), heads := sum(one.heads for one in here))
            rents = {one: rent + a_head * one.heads for one, rent in here.items()}
            for one, rent in rents.items():
                by = {"head": Fraction(one.heads, heads), "rent": max(rent, 0) / sum(max(r, 0) for r in rents.values())}
                owed[""][one.id] += rent / period.length
                for bill in household.bills:
                    owed[bill.name][one.id] += bill.amount * by[bill.by] / period.length
        return owed


def parts(found):
    return {line.person.id: {"": line.rent + line.empty_rooms, **dict(line.bills)} for line in found.lines}


@pytest.mark.parametrize("seed", range(15))
def test_the_rent_and_each_bill_add_up_to_the_cent_and_no_change_touches_an_earlier_period(seed):
    house = House(seed)
    before, made = house.statements(), 0
    while made < 6:
        if day := house.change_something():
            after, made = house.statements(), made + 1
            assert all(
                parts(new) == parts(old) for old, new in zip(before, after, strict=True) if old.period.last_day < day
            )
            before = after
    assert all(spell.split.total == spell.split.setup.rent for spell in house.timeline.spells)
    assert all(spell.split.setup.common_rent >= 0 for spell in house.timeline.spells)
    for found in before:
        for what, exact in house.by_day(found.period).items():
            charged = {member: own[what] for member, own in parts(found).items() if what in own}
            assert charged.keys() == exact.keys()
            assert abs(sum(charged.values()) - sum(exact.values())) <= Fraction(1, 2)
            assert all(abs(part - exact[member]) < 1 for member, part in charged.items())


@pytest.mark.parametrize("seed", range(15))
def test_playing_from_the_day_of_a_change_gives_what_playing_from_the_start_would(seed):
    house = House(seed)
    for _try in range(25):
        house.change_something()
    assert len(house.timeline.spells) > 4
    assert house.timeline.spells == Timeline(house.setup, house.timeline.entered).spells


@pytest.mark.parametrize("seed", range(15))
def test_the_deposit_stays_whole_whoever_comes_and_goes(seed):
    house = House(seed)
    for _try in range(25):
        house.change_something()
    spells = house.timeline.spells
    households = [(spell.day, spell.split.setup.people) for spell in spells]
    stakes, _buy_outs = handed_on(first_stakes(spells[0].split, 500001, []), households)
    assert sum(stake.amount for stake in stakes) == 500001
    people = {person.id: person for person in house.setup.people}
    assert sum(one.total for one in payouts(stakes, 444443, [Deduction(1234, "", 1)], people)) == 444443


def test_many_days_with_weights_of_their_own_keep_fractions_short_and_cents_right():
    pieces = [(1000, {1: 10**6 + day, 2: 10**6, 3: 10**6}) for day in range(400)]
    exact = [sum(Fraction(amount * own[one], sum(own.values())) for amount, own in pieces) for one in (1, 2, 3)]
    found = list(shared_out(pieces).values())
    assert max(part.denominator for part in found) <= 10**60 < exact[0].denominator
    assert rounded(found) == rounded(exact)
