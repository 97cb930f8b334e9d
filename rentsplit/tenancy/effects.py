"""What one timeline means for each person, set beside another."""

from collections import Counter
from collections.abc import Collection, Iterator
from datetime import date
from fractions import Fraction
from itertools import groupby

from rentsplit.splits.split import Split

from .household import Household
from .periods import DAY, OPEN_END, START, periods
from .places import holding
from .statements import exact_costs, owed_to_payers, statement, stay
from .timeline import Timeline

Difference = tuple[date, Household | None, Household]  # its first day, the old unless no split stood, and the new


def differences(before: Timeline, after: Timeline, since: date, until: date = OPEN_END) -> Iterator[Difference]:
    """One for each run of days on which the two may differ."""
    earlier = before.stretches(since, until)
    old = next(earlier, None)
    for day, last_day, new in after.stretches(since, until):
        while day <= last_day:
            end = min(last_day, old.last_day) if old else last_day
            if old is None or old.household is not new:
                yield day, old and old.household, new
            if old and end == old.last_day:
                old = next(earlier, None)
            day = end + DAY


def moved(before: Timeline, after: Timeline, since: date, *, empty_rooms: bool) -> set[int]:
    """The members whose room or rent differs on any day, or who have one only afterwards.

    With `empty_rooms`, so does the rent of whoever pays more or less for those.
    """
    found: set[int] = set()
    if before.spells and after.spells[-1].split.setup.by_nights:  # whatever its day, it holds for the whole holiday
        was, now = (
            {line.person.id: line.rent + line.empty_rooms for line in stay(one).lines} for one in (before, after)
        )
        found = {member or 0 for member, rent in now.items() if was.get(member) != rent}
    for day, old, new in differences(before, after, since):
        if old and old.split == new.split:
            continue
        found |= _moved_on(day, old.split if old else None, new.split, found)
        if empty_rooms and old and old.unpaid(day) != new.unpaid(day):
            found.update(new.split.setup.people[place].id or 0 for place in new.present(day))
    return found


def first_moves(before: Timeline, after: Timeline, since: date, members: Collection[int]) -> dict[int | None, date]:
    """For each of these members, the first day on which their room or rent differs."""
    found: dict[int | None, date] = {}
    for day, old, new in differences(before, after, since):
        if len(found) == len(members):
            break
        for member in _moved_on(day, old.split if old else None, new.split, found):
            if member in members:
                found[member] = day
    return found


def _moved_on(day: date, old: Split | None, new: Split, known: Collection[int | None]) -> set[int]:
    there = [
        (at, one.id or 0) for at, one in enumerate(new.setup.people) if one.id not in known and one.lives_there(day)
    ]
    if old is None or not there:
        return {member for _place, member in there}
    places = {person.id: place for place, person in enumerate(old.setup.people) if not person.vacant}
    same_rooms = (old.setup.rooms, old.setup.extras) == (new.setup.rooms, new.setup.extras)
    return {
        member
        for place, member in there
        if (had := places.get(member)) is None
        or not ((same_rooms and old.shares[had] == new.shares[place]) or holding(old, had) == holding(new, place))
    }


def shares_of(timeline: Timeline, member: int, since: date) -> list[tuple[object, ...]]:
    """Each room and rent that they have from that day on, in order."""
    splits = (one.household.split for one in timeline.stretches(since))
    held = (holding(split, place) for split in splits if (place := split.setup.index_of(member)) is not None)
    return [share for share, _days in groupby(held)]


def costs_more(before: Timeline, after: Timeline, since: date, until: date) -> set[int]:
    """The members who owe more for any of these days."""
    found = set()
    for day, old, new in differences(before, after, since, until):
        was = exact_costs(old, day) if old else {}
        found |= {member for member, cost in exact_costs(new, day).items() if cost > was.get(member, Fraction())}
    return found


def new_debts(before: Timeline, after: Timeline, since: date, today: date) -> dict[tuple[int, int], int]:
    """How much more each member would owe each other one, for the due days from `since` to `today`.

    A payer who is owed less than before owes that much back.
    """
    debts: Counter[tuple[int, int]] = Counter()
    for period in (one for one in periods(after.terms, since, today) if one.due <= today):
        for sign, timeline in ((1, after), (-1, before)):
            for _name, payer, parts in owed_to_payers(timeline, period):
                for member, part in parts.items():
                    debts[member, payer] += sign * part
                    debts[payer, member] -= sign * part
    return dict(+debts)


def altered_statements(before: Timeline, after: Timeline, today: date) -> list[tuple[str, int, int]]:
    """The name of each who would owe another sum for the periods that have begun, with both sums."""
    sums: list[Counter[str]] = [Counter(), Counter()]
    for owed, timeline in zip(sums, (before, after), strict=True):
        for period in periods(timeline.terms, START, today):
            owed.update({line.person.name: line.total for line in statement(timeline, period).lines})
    return [(name, sums[0][name], sums[1][name]) for name in {**sums[0], **sums[1]} if sums[0][name] != sums[1][name]]
