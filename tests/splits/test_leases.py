"""Random leases, against a reckoning day by day."""

import random
from collections import defaultdict
from datetime import date, timedelta
from fractions import Fraction

import pytest
from rentsplit.tenancy.lease import Agreed, check_somebody_pays, replay, spell_on

from rentsplit.money.currency import Currency
from rentsplit.problem.types import Bill, Person, Room, Setup, Share
from rentsplit.splits.split import Split
from rentsplit.tenancy.changes import Change, Clash
from rentsplit.tenancy.deposits import Deduction, Household, first_stakes, handed_on, payouts
from rentsplit.tenancy.periods import DAY, Stay, period_of
from rentsplit.tenancy.statements import statement

FIRST_DAYS = [date(2027, 12, 31), date(2028, 1, 31), date(2028, 2, 29), date(2027, 8, 30), date(2027, 11, 1)]
DAYS = 500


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


class Lease:
    def __init__(self, seed):
        self.draw = draw = random.Random(seed)
        size = draw.randint(2, 5)
        people = tuple(Person(f"P{n}", draw.choice([1, 1, 2]), n) for n in range(1, size + 1))
        common = draw.choice([0, 10001])
        shares = tuple(Share(n, (), draw.randint(100, 99999), common * one.heads) for n, one in enumerate(people))
        self.setup = Setup(
            Currency("EUR", 2),
            sum(share.rent for share in shares),
            tuple(Room(f"R{n}", id=n) for n in range(size)),
            people,
            common_rent=sum(share.common_part for share in shares),
            period=draw.choice(["month", "month", "week"]),
            first_day=draw.choice(FIRST_DAYS),
        )
        self.base = Agreed(None, Split(self.setup, shares), 1)
        self.changes, self.stays, self.spells = [], {}, [self.base]
        self.bills = [(date.min, self.some_bills())]

    def some_bills(self):
        return [Bill(by, self.draw.randint(0, 9999), by) for by in ("head", "rent") if self.draw.random() < 0.7]

    def change_something(self):
        """The day of a random change, or None if it did not fit."""
        draw = self.draw
        day = self.setup.first_day + timedelta(days=draw.randint(1, DAYS))
        kind = draw.choice(["leave", "leave", "arrive", "arrive", "arrive", "move", "heads", "rent", "bills"])
        if kind == "bills":
            self.bills = sorted([*self.bills, (day, self.some_bills())], key=lambda dated: dated[0])
            return day
        now = spell_on(self.spells, day).split
        member = 100 + len(self.changes) if kind == "arrive" else draw.choice(now.setup.people).id or 0
        free = [share.room for one, share in zip(now.setup.people, now.shares, strict=True) if one.vacant]
        rent = draw.randint(10**5, 10**6) if kind == "rent" else draw.choice([None, draw.randint(100, 50000)])
        fields = {"room": draw.choice(free or [0]), "heads": draw.randint(1, 3), "rent": rent}
        change = Change(kind, day, member, f"P{member}", **fields, how=draw.choice(["amount", "head", "percent"]))
        stays, stay = dict(self.stays), self.stays.get(member, Stay())
        if kind == "leave" and stay.last_day:
            return None
        stays[member] = {"leave": Stay(stay.first_day, day - DAY), "arrive": Stay(day)}.get(kind, stay)
        try:
            spells = [self.base, *(spell for _base, spell in replay([self.base], [*self.changes, change], stays))]
            check_somebody_pays(self.setup, spells, stays)
        except Clash:
            return None
        self.changes, self.stays, self.spells = [*self.changes, change], stays, spells
        return day

    def statements(self):
        day, found = self.setup.first_day, []
        while day <= self.setup.first_day + timedelta(days=DAYS):
            found.append(statement(period_of(self.setup, day), self.spells, self.bills, self.stays))
            assert found[-1].period.first_day == day
            day = found[-1].period.last_day + DAY
        return found

    def by_day(self, period):
        """The rule as it is written, one day at a time."""
        owed, whole = defaultdict(Fraction), Fraction()
        for day in (period.first_day + n * DAY for n in range(period.length)):
            split = spell_on(self.spells, day).split
            here = {one: share.rent for one, share in zip(split.setup.people, split.shares, strict=True) if one.id}
            heads = sum(one.heads for one in here)
            rents = {
                one: rent + Fraction((split.setup.rent - sum(here.values())) * one.heads, heads)
                for one, rent in here.items()
            }
            bills = [listed for since, listed in self.bills if since <= day][-1]
            whole += Fraction(split.setup.rent + sum(bill.amount for bill in bills), period.length)
            for one, rent in rents.items():
                by = {"head": Fraction(one.heads, heads), "rent": max(rent, 0) / sum(max(r, 0) for r in rents.values())}
                owed[one.id] += (rent + sum(bill.amount * by[bill.by] for bill in bills)) / period.length
        return owed, whole


def totals(found):
    return {line.person.id: line.total for line in found.lines}


@pytest.mark.parametrize("seed", range(25))
def test_every_period_adds_up_to_the_cent_and_no_change_touches_an_earlier_one(seed):
    lease = Lease(seed)
    before, made = lease.statements(), 0
    while made < 6:
        if day := lease.change_something():
            after, made = lease.statements(), made + 1
            assert [totals(one) for one in after if one.period.last_day < day] == [
                totals(one) for one in before if one.period.last_day < day
            ]
            before = after
    assert all(spell.split.total == spell.split.setup.rent for spell in lease.spells)
    for found in before[:: 3 if lease.setup.period == "week" else 1]:
        owed, whole = lease.by_day(found.period)
        assert abs(found.total - whole) <= Fraction(1, 2)
        assert totals(found).keys() == owed.keys()
        assert all(abs(total - owed[member]) < 1 for member, total in totals(found).items())


@pytest.mark.parametrize("seed", range(25))
def test_the_deposit_stays_whole_whoever_comes_and_goes(seed):
    lease = Lease(seed)
    for _try in range(25):
        lease.change_something()
    households = [Household(spell.first_day, spell.split.setup.people) for spell in lease.spells]
    stakes, _buy_outs = handed_on(first_stakes(lease.base.split, 500001, {}), households)
    assert sum(stake.amount for stake in stakes) == 500001
    people = {person.id: person for person in lease.setup.people}
    assert sum(one.total for one in payouts(stakes, 444443, [Deduction(1234, "", 1)], people)) == 444443
