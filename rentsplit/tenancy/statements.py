"""Who owes what for one period, and why.

Each day, those present owe that day's part of their shares. What an empty room leaves unpaid goes to them per head, and
each bill by head, use or rent. The rent is rounded first, then each bill in the order of their names, so each adds up.
"""

from collections import Counter, defaultdict
from collections.abc import Container, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import date
from fractions import Fraction
from itertools import groupby
from math import lcm

from rentsplit.money.currency import Currency
from rentsplit.problem.names import name_key
from rentsplit.problem.types import Person, Share
from rentsplit.splits.split import Split

from .apportioning import rounded
from .changes import NewSplit, Origin
from .household import Household
from .periods import DAY, OPEN_END, START, Period, period_of
from .timeline import Stretch, Timeline

Exact = Mapping[int, Fraction]  # by member
# Hundreds of days with weights of their own would make denominators of thousands of digits, and take a minute.
_FINEST = 10**60


@dataclass(frozen=True)
class Stint:
    """Days that one person spent in one room at one rent."""

    first_day: date
    last_day: date
    split: Split
    share: Share

    @property
    def days(self) -> int:
        return (self.last_day - self.first_day).days + 1

    @property
    def known_end(self) -> date | None:
        return None if self.last_day == OPEN_END else self.last_day

    @property
    def room(self) -> str:
        return "" if self.share.room is None else self.split.setup.rooms[self.share.room].name


@dataclass(frozen=True)
class Line:
    person: Person
    stints: tuple[Stint, ...]
    rent: int
    empty_rooms: int  # their part of what empty rooms leave unpaid
    bills: tuple[tuple[str, int], ...]

    @property
    def days(self) -> int:
        return sum(stint.days for stint in self.stints)

    @property
    def total(self) -> int:
        return self.rent + self.empty_rooms + sum(amount for _name, amount in self.bills)


@dataclass(frozen=True)
class Statement:
    period: Period
    currency: Currency
    lines: tuple[Line, ...]
    payer: str = ""  # the name of whoever pays the landlord for all
    bill_payers: tuple[tuple[str, str], ...] = ()  # each bill that somebody else pays for all, and their name

    @property
    def total(self) -> int:
        return sum(line.total for line in self.lines)

    def line_of(self, member: int) -> Line | None:
        return next((line for line in self.lines if line.person.id == member), None)

    def only(self, member: int) -> "Statement":
        return replace(self, lines=tuple(line for line in self.lines if line.person.id == member))


def statement(timeline: Timeline, period: Period) -> Statement:
    found = _statement(list(timeline.stretches(period.first_day, period.last_day)), period)
    names = {bill: payer.name for bill, payer in _payers(timeline, period).items() if payer}
    rents = names.get("", "")
    return replace(found, payer=rents, bill_payers=tuple(one for one in names.items() if one[1] != rents))


def owed_to_payers(timeline: Timeline, period: Period) -> list[tuple[str, int, dict[int, int]]]:
    """Those of `costs_of` that a housemate pays for all."""
    return [(name, payer, parts) for name, payer, parts in costs_of(timeline, period) if payer]


def _payers(timeline: Timeline, period: Period) -> dict[str, Person | None]:
    household = timeline.on(period.due).household
    bills = {
        bill.name: bill for one in timeline.stretches(period.first_day, period.last_day) for bill in one.household.bills
    }
    bills |= {bill.name: bill for bill in household.bills}
    return {name: household.payer_of(period.due, bill) for name, bill in {"": None, **bills}.items()}


def costs_of(timeline: Timeline, period: Period) -> list[tuple[str, int | None, dict[int, int]]]:
    """What falls due in a period: a bill's name or "" for the rent, who pays it for all if anybody, and its parts."""
    parts = {
        line.person.id or 0: {"": line.rent + line.empty_rooms, **dict(line.bills)}
        for line in _statement(list(timeline.stretches(period.first_day, period.last_day)), period).lines
    }
    return [
        (name, payer.id if payer else None, {who: own[name] for who, own in parts.items() if name in own})
        for name, payer in _payers(timeline, period).items()
    ]


def usual_period(household: Household, day: date) -> Statement:
    """What a whole period would cost if every day were like `day`."""
    return _statement([Stretch(day, day, household)], Period(day, day, 1, day))


def exact_costs(household: Household, day: date) -> Exact:
    """The totals of `usual_period`, before any rounding."""
    own, empty, bills = _exact([Stretch(day, day, household)], 1)
    return {member: sum(part.get(member, 0) for part in (empty, *bills.values())) + own[member] for member in own}


def whole_stay(split: Split) -> Statement | None:
    """For a holiday that is not stored: what each pays for their own nights."""
    setup = split.setup
    if setup.period != "stay" or setup.first_day is None or not setup.rooms:
        return None
    people = tuple(replace(person, id=number) for number, person in enumerate(setup.people, 1))
    first = NewSplit(split=replace(split, setup=replace(setup, people=people)), origin=Origin.RESULT, round=0)
    return stay(Timeline(setup, [first]))


def stay(timeline: Timeline) -> Statement:
    """A holiday's only statement."""
    return statement(timeline, period_of(timeline.terms, timeline.terms.first_day or START))


def stints(stretches: Iterable[Stretch]) -> dict[int, tuple[Person, list[Stint]]]:
    """Who lived where, at what rent, by member."""
    found: dict[int, tuple[Person, list[Stint]]] = {}
    runs: dict[int, list[Stint]] = {}
    ends: dict[int, date] = {}
    for first_day, last_day, household in stretches:
        split, eve = household.split, first_day - DAY
        for place in household.present(first_day):
            person, share = split.setup.people[place], split.shares[place]
            own = runs.setdefault(member := person.id or 0, [])
            unbroken = own and ends[member] == eve
            if not unbroken or (own[-1].share is not share and not _same(own[-1], split, share)):
                if own:
                    own[-1] = replace(own[-1], last_day=ends[member])
                own.append(Stint(first_day, last_day, split, share))
                found[member] = person, own
            ends[member] = last_day
    for member, own in runs.items():
        own[-1] = replace(own[-1], last_day=ends[member])
    return found


def shared_out(pieces: Sequence[tuple[int, Mapping[int, int]]], over: int = 1) -> Exact:
    """Each amount divided by its own weights, summed for each member, and divided by `over`."""
    pieces = [(amount, weights) for amount, weights in pieces if weights]
    # In whole numbers, since fractions would reduce each time.
    unit = min(lcm(*(sum(weights.values()) for _amount, weights in pieces)), _FINEST)
    sums: Counter[int] = Counter()
    for amount, weights in pieces:
        each = amount * unit // sum(weights.values())
        for member, weight in weights.items():
            sums[member] += each * weight
    return {member: Fraction(total, unit * over) for member, total in sums.items()}


def _guest_rents(split: Split, guests: Container[int]) -> tuple[Exact, Exact]:
    """What each of a holiday's `guests` pays for their own place, and for those that nobody takes."""
    rents, nights = Counter[int](), Counter[int]()
    for one, share in zip(split.setup.people, split.shares, strict=True):
        if (member := one.guest or one.id or 0) in guests:
            rents[member] += share.rent
            nights[member] += one.heads * (share.nights or 1)
    unpaid = split.total - rents.total()
    return {member: Fraction(rent) for member, rent in rents.items()}, shared_out([(unpaid, nights)] if unpaid else [])


def weights_on(stretch: Stretch, by: str) -> dict[int, int]:
    """By member."""
    people = stretch.household.split.setup.people
    return {people[place].id or 0: weight for place, weight in stretch.household.weights(by, stretch.first_day).items()}


def _statement(stretches: Sequence[Stretch], period: Period) -> Statement:
    lived = stints(stretches)
    own, empty, bills = _exact(stretches, period.length)
    members = list(lived)  # by day and place, so that the order of entering moves no cent
    spared = [Fraction()] * len(members)

    def charged(exact: Sequence[Fraction]) -> list[int]:
        whole = rounded(exact, spared=spared)
        spared[:] = (so_far + part - paid for so_far, part, paid in zip(spared, exact, whole, strict=True))
        return whole

    rents = charged([own[member] + empty.get(member, 0) for member in members])
    parts = {
        name: charged([bills[name].get(one, Fraction()) for one in members]) for name in sorted(bills, key=name_key)
    }
    lines = []
    for member, at in sorted((member, at) for at, member in enumerate(members)):
        rent, empty_rooms = rounded([own[member], empty.get(member, Fraction())], rents[at])
        own_bills = tuple((name, parts[name][at]) for name, exact in bills.items() if member in exact)
        lines.append(Line(lived[member][0], tuple(lived[member][1]), rent, empty_rooms, own_bills))
    return Statement(period, stretches[-1].household.split.setup.currency, tuple(lines))


def _exact(stretches: Sequence[Stretch], length: int) -> tuple[Exact, Exact, dict[str, Exact]]:
    """What each owes for their own share, for empty rooms, and for each bill."""
    own: Counter[int] = Counter()
    for stretch in stretches:
        split, days = stretch.household.split, stretch.days
        for place in stretch.household.present(stretch.first_day):
            member, share = split.setup.people[place].id or 0, split.shares[place]
            own[member] += share.rent * days
    unpaid = [(one, one.household.unpaid(one.first_day)) for one in stretches]
    empty = shared_out([(rent * one.days, weights_on(one, "head")) for one, rent in unpaid if rent], length)
    bills: dict[str, dict[int, Fraction]] = defaultdict(lambda: defaultdict(Fraction))
    for listed, alike in groupby(stretches, key=lambda stretch: stretch.household.bills):
        run = list(alike)
        ways = {
            by: shared_out([(one.days, weights_on(one, by)) for one in run], length) for by in {b.by for b in listed}
        }
        for bill in listed:
            for member, part in ways[bill.by].items():
                bills[bill.name][member] += bill.amount * part
    if (last := stretches[-1].household.split).setup.by_nights:
        rents, empty = _guest_rents(last, own)
        return {member: rents.get(member, Fraction()) for member in own}, empty, dict(bills)
    return {member: Fraction(total, length) for member, total in own.items()}, empty, dict(bills)


def _same(stint: Stint, split: Split, share: Share) -> bool:
    return (stint.room, stint.share.rent) == (replace(stint, split=split, share=share).room, share.rent)
