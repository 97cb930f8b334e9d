"""Who owes what for one period, and why.

Each day, those present owe that day's part of their shares. What an empty room leaves unpaid goes to them per head.
Bills go per head too, or follow what each then owes in rent. Each person's exact sum is rounded once, at the end.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import date
from fractions import Fraction
from itertools import pairwise

from rentsplit.money.currency import Currency
from rentsplit.problem.types import Bill, Person, Share
from rentsplit.splits.split import Split

from .apportioning import rounded
from .changes import Stays
from .lease import Spell, present, spell_on
from .periods import DAY, OPEN_END, Period, Stay, period_of

DatedBills = Sequence[tuple[date, Sequence[Bill]]]  # in order; each list holds until the next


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

    @property
    def total(self) -> int:
        return sum(line.total for line in self.lines)

    def only(self, member_id: int) -> "Statement":
        return replace(self, lines=tuple(line for line in self.lines if line.person.id == member_id))


def statement(period: Period, spells: Sequence[Spell], bills: DatedBills, stays: Stays) -> Statement:
    """`spells` and `bills` need hold no more than those in force during `period`."""
    currency = spell_on(spells, period.last_day).split.setup.currency
    # A new currency within a period corrects a mistake, so it counts for all of it.
    spells = [spell for spell in spells if spell.split.setup.currency == currency]
    people: dict[int | None, Person] = {}
    stints: dict[int | None, list[Stint]] = defaultdict(list)
    owed: dict[int | None, dict[int | str, Fraction]] = defaultdict(lambda: defaultdict(Fraction))
    for first, last, split, places in _stretches(period, spells, [day for day, _bills in bills], stays):
        part = Fraction((last - first).days + 1, period.length)
        due = next((listed for day, listed in reversed(bills) if day <= first), ())
        for place, amounts in zip(places, _whole_period(split, places, due), strict=True):
            person = people[split.setup.people[place].id] = split.setup.people[place]
            _extend(stints[person.id], Stint(first, last, split, split.shares[place]))
            for what, amount in amounts.items():
                owed[person.id][what] += amount * part
    totals = rounded([sum(parts.values(), Fraction()) for parts in owed.values()])
    lines = []
    for (member, parts), total in zip(owed.items(), totals, strict=True):
        rent, empty_rooms, *for_bills = rounded(list(parts.values()), total)
        names = (what for what in parts if isinstance(what, str))
        lines.append(
            Line(people[member], tuple(stints[member]), rent, empty_rooms, tuple(zip(names, for_bills, strict=True)))
        )
    return Statement(period, currency, tuple(sorted(lines, key=lambda line: line.person.id or 0)))


def whole_stay(split: Split) -> Statement | None:
    """For a holiday that is not stored: what each pays for their own nights."""
    setup = split.setup
    if setup.period != "stay" or setup.first_day is None or not setup.rooms:
        return None
    people = tuple(replace(person, id=number) for number, person in enumerate(setup.people, 1))
    stays = {number: Stay(person.first_day, person.last_day) for number, person in enumerate(people, 1)}
    spell = Spell(None, replace(split, setup=replace(setup, people=people)))
    return statement(period_of(setup, setup.first_day), [spell], [(setup.first_day, setup.bills)], stays)


def usual_period(split: Split, bills: Sequence[Bill], stays: Stays, day: date) -> Statement:
    """What a whole period would cost if every day were like `day`."""
    return statement(Period(day, day, 1), [Spell(None, split)], [(day, bills)], stays)


def timeline(
    first_day: date, last_day: date, spells: Sequence[Spell], stays: Stays
) -> list[tuple[Person, list[Stint]]]:
    """Who lived where, at what rent, between two days."""
    found: dict[int | None, tuple[Person, list[Stint]]] = {}
    for first, last, split, places in _stretches(Period(first_day, last_day, 1), spells, [], stays):
        for place in places:
            person = split.setup.people[place]
            _extend(found.setdefault(person.id, (person, []))[1], Stint(first, last, split, split.shares[place]))
    return list(found.values())


def empty_day(split: Split, vacant: int, places: Sequence[int], length: int) -> list[int]:
    """What one day of the empty place `vacant` costs each of `places`, in a period of `length` days."""
    heads = [split.setup.people[place].heads for place in places]
    return rounded([Fraction(split.shares[vacant].rent * own, sum(heads) * length) for own in heads])


def _stretches(
    period: Period, spells: Sequence[Spell], cuts: Sequence[date], stays: Stays
) -> Iterator[tuple[date, date, Split, list[int]]]:
    """Runs of days on which nothing changes, each with its split and the places of those present."""
    days = {*cuts, *(spell.first_day for spell in spells)}
    for stay in stays.values():
        days |= {stay.first_day, stay.last_day and stay.last_day + DAY}
    inside = sorted(day for day in days if day and period.first_day < day <= period.last_day)
    for first, after in pairwise([period.first_day, *inside, period.last_day + DAY]):
        split = spell_on(spells, first).split
        # The landlord is owed a day on which nobody is there too: it falls to those who hold the rooms.
        yield first, after - DAY, split, present(split, stays, first) or present(split, {}, first)


_RENT, _EMPTY_ROOMS = 0, 1  # a bill goes by its name


def _whole_period(split: Split, places: Sequence[int], bills: Sequence[Bill]) -> Iterator[dict[int | str, Fraction]]:
    """What each of `places` would owe, part by part, if these people were there for a whole period."""
    heads = [split.setup.people[place].heads for place in places]
    by_head = [Fraction(own, sum(heads)) for own in heads]
    unpaid = split.total - sum(split.shares[place].rent for place in places)
    # Somebody who is paid to live there gets no part of a bill paid out as well.
    rents = [
        max(split.shares[place].rent + unpaid * part, Fraction()) for place, part in zip(places, by_head, strict=True)
    ]
    all_rents = sum(rents)
    for place, head_part, rent in zip(places, by_head, rents, strict=True):
        rent_part = rent / all_rents if all_rents else head_part
        yield {
            _RENT: Fraction(split.shares[place].rent),
            _EMPTY_ROOMS: unpaid * head_part,
            **{bill.name: bill.amount * (rent_part if bill.by == "rent" else head_part) for bill in bills},
        }


def _extend(stints: list[Stint], stint: Stint) -> None:
    last = stints[-1] if stints else None
    if (
        last
        and last.last_day + DAY == stint.first_day
        and (last.room, last.share.rent) == (stint.room, stint.share.rent)
    ):
        stints[-1] = replace(last, last_day=stint.last_day)
    else:
        stints.append(stint)
