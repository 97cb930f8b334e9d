"""One list of dated changes, played in order. What anybody owes comes from here, and from nothing else."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import date
from itertools import groupby, pairwise
from operator import attrgetter
from typing import NamedTuple
from zlib import crc32

from django.utils.translation import gettext as _

from rentsplit.problem.types import Person, Setup
from rentsplit.splits.split import Split

from .changes import Arrive, Change, Clash, NewSplit, Origin, Rent, Shares
from .household import Household
from .periods import DAY, OPEN_END, START
from .places import holding

_DAY_OF = attrgetter("day")


@dataclass(frozen=True)
class Spell:
    """A household, and the day from which it holds until the next spell's."""

    day: date
    household: Household
    source: NewSplit  # the last whole split, whose round's bids explain this one
    last: Change  # the last that altered the split

    @property
    def split(self) -> Split:
        return self.household.split

    @property
    def first_day(self) -> date | None:
        """Of its split. None: the house's own."""
        return None if self.last.day == START else self.last.day

    @property
    def solved(self) -> bool:
        """Whether its split is still as a round gave it."""
        return self.last is self.source

    @property
    def origin(self) -> str:
        if isinstance(self.last, NewSplit):
            return self.last.origin
        if isinstance(self.last, Rent) and not self.split.setup.first_day:
            return Origin.NEW_RENT
        return Origin.ADJUSTED if isinstance(self.last, Shares) else Origin.CHANGED

    @property
    def version(self) -> int:
        """Tells its split from any other that a page may have shown."""
        held = [(person.id, holding(self.split, place)) for place, person in enumerate(self.split.setup.people)]
        return crc32(repr((self.source.id, held)).encode()) // 2 + 1


class Stretch(NamedTuple):
    """A run of days on which nothing changes."""

    first_day: date
    last_day: date
    household: Household

    @property
    def days(self) -> int:
        return (self.last_day - self.first_day).days + 1


class Timeline:
    """`terms` gives the house's dates and its period. Raises `Clash` if the changes do not fit."""

    def __init__(
        self, terms: Setup, changes: Iterable[Change], known: Sequence[Spell] = (), since: date = START
    ) -> None:
        self.terms, self.entered = terms, list(changes)
        corrected = {change.replaces for change in self.entered}
        self.changes = sorted((one for one in self.entered if one.id not in corrected), key=attrgetter("order"))
        self.spells = list(known[: bisect_left(known, since, key=_DAY_OF)])
        later = self.changes[bisect_left(self.changes, since, key=_DAY_OF) :]
        for (day, _turn), of_turn in groupby(later, key=attrgetter("day", "turn")):
            self._play(day, list(of_turn))

    def _play(self, day: date, waiting: list[Change]) -> None:
        """One change may make room for another of the same day, so each is tried until none is left that fits."""
        if self.spells:
            spell = self.spells[-1]
        else:
            first = waiting.pop(0)
            assert isinstance(first, NewSplit)
            spell = Spell(day, Household(first.split, first.split.setup.bills), first, first)
        while waiting:
            clashes = []
            for change in waiting:
                try:
                    household = change.applied(spell.household)
                except Clash as clash:
                    clash.change = change
                    clashes.append(clash)
                    if change.decision:  # whatever comes after it was worked out with it
                        raise clashes[0] from None
                else:
                    last = spell.last if household.split is spell.split else change
                    spell = Spell(day, household, last if isinstance(last, NewSplit) else spell.source, last)
                    waiting.remove(change)
                    break
            else:
                raise clashes[0]
        self.spells.append(spell)

    def with_change(self, change: Change) -> "Timeline":
        return Timeline(self.terms, [*self.entered, change], self.spells, self.first_altered(change))

    def without(self, change: Change) -> "Timeline":
        others = [one for one in self.entered if one.id != change.id]
        return Timeline(self.terms, others, self.spells, self.first_altered(change))

    def first_altered(self, change: Change) -> date:
        return min([change.day, *(one.day for one in self.entered if one.id == change.replaces)])

    def placed(self, change: Change) -> Change:
        """`change` as the last to be entered: in its day's last turn, and in place of what it corrects."""
        of_day = [one for one in self.entered if one.day == change.day]
        turn = max((one.turn + isinstance(one, NewSplit | Shares) for one in of_day), default=0)
        change = replace(change, turn=turn, id=change.id or 1 + max((one.id for one in self.entered), default=0))
        corrected = change.corrects(self.changes)
        return replace(change, replaces=corrected.id if corrected else None)

    @property
    def splits(self) -> list[NewSplit]:
        return [change for change in self.entered if isinstance(change, NewSplit)]

    @property
    def last_round(self) -> int:
        """The number of the last that brought a split."""
        return max((change.round for change in self.splits), default=0)

    @property
    def arrivals(self) -> set[int | None]:
        """The members who came by a change."""
        return {change.member for change in self.entered if isinstance(change, Arrive)}

    def has_share(self, member: int) -> bool:
        """On any day, or in a split that was replaced."""
        return member in self.arrivals or any(change.names(member) for change in self.splits)

    def has_left(self, member: int | None) -> bool:
        return member in self.last_days()

    def on(self, day: date) -> Spell:
        return self.spells[max(bisect_right(self.spells, day, key=_DAY_OF) - 1, 0)]

    def after(self, day: date) -> list[Spell]:
        """The spell that holds on `day`, and each that holds on a later one."""
        later = self.spells[bisect_right(self.spells, day, key=_DAY_OF) :]
        return [self.on(day), *{spell.day: spell for spell in later}.values()] if self.spells else []

    def stretches(self, first_day: date = START, last_day: date = OPEN_END) -> Iterator[Stretch]:
        """These days, as far as they are the house's. Without dates it has them all."""
        first_day = max(first_day, self.terms.first_day or START)
        last_day = min(last_day, self.terms.last_day or OPEN_END)
        for spell, following in pairwise([*self.after(first_day), None]):
            assert spell is not None
            start, end = max(spell.day, first_day), min(following.day if following else date.max, last_day + DAY)
            if end <= start:
                return
            spans = [(one.first_day, one.last_day) for one in spell.split.setup.people if one.first_day or one.last_day]
            spans += [(one.first_day, one.last_day) for one in spell.household.absences]
            cuts = {day for first, last in spans for day in (first, last and last + DAY) if day and start < day < end}
            for first, after in pairwise([start, *sorted(cuts), end]):
                yield Stretch(first, after - DAY, spell.household)

    def check_somebody_pays(self, since: date = START) -> None:
        for first_day, _last_day, household in self.stretches(since) if self.terms.first_day else ():
            if not any(person.lives_there(first_day) for person in household.split.setup.people):
                message = _(
                    "Nobody would be left to pay on %(day)s. Enter a newcomer first, or end the house on %(before)s."
                )
                raise Clash(message % {"day": first_day, "before": first_day - DAY})
        if self.spells and all(person.vacant for person in self.spells[-1].split.setup.people):
            message = _("The house ends on %(last)s anyway, so its last housemate need not be entered as leaving.")
            raise Clash(message % {"last": self.terms.last_day})

    def last_days(self) -> dict[int, date]:
        """Of each member who has a share on some day, and none in the end."""
        found: dict[int, date] = {}
        before: Sequence[Person] = ()
        for spell in self.after(START):
            if (people := spell.split.setup.people) is not before:
                here = {person.id for person in people}
                for person in (one for one in before if one.id not in here and not one.vacant):
                    found[person.id or 0] = min(spell.day - DAY, person.last_day or date.max)
                before = people
        staying = {person.id for person in before}
        return {member: day for member, day in found.items() if member not in staying}
