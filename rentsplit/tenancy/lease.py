"""The splits of a whole lease: those that the house agreed on, with its dated changes played over them."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import date
from itertools import groupby, pairwise
from operator import itemgetter

from django.utils.translation import gettext as _

from rentsplit.problem.types import Setup
from rentsplit.splits.split import Split

from .changes import Change, ChangeKind, Clash, Stays, changed
from .periods import DAY, Stay


@dataclass(frozen=True)
class Spell:
    """A split, and the day from which it holds until the next spell's."""

    first_day: date | None  # None: from the house's own
    split: Split


@dataclass(frozen=True)
class Agreed(Spell):
    """A spell that came from a round or a proposal, and not from a change."""

    id: int
    includes: Collection[int] = ()  # the changes that had been made to the split it was made from


def replay(agreed: Sequence[Agreed], changes: Sequence[Change], stays: Stays) -> Iterator[tuple[Agreed, Spell]]:
    """Each spell that changes lead to, in order, with the agreed one that it follows. Raises `Clash`.

    A change dated before an agreed split, but entered after it was made, is played over that split too.
    """
    # The sort is stable, so the changes of one day stay in the order in which they were entered.
    dated = sorted((change for change in changes if change.kind != ChangeKind.BILLS), key=lambda change: change.day)
    for base, following in pairwise([*agreed, None]):
        assert base is not None
        start, end = base.first_day or date.min, (following and following.first_day) or date.max
        if end <= start:  # replaced on its own first day
            continue
        due = [change for change in dated if change.id not in base.includes and change.day < end]
        split = base.split
        days = [max(change.day, start) for change in due]
        for day, of_day in groupby(zip(days, due, strict=True), key=itemgetter(0)):
            for _day, change in of_day:
                if change.day == day or not _overtaken(split, change):
                    split = changed(split, change, stays)
            yield base, Spell(day, split)


def spell_on(spells: Sequence[Spell], day: date) -> Spell:
    return next((spell for spell in reversed(spells) if (spell.first_day or day) <= day), spells[0])


def present(split: Split, stays: Stays, day: date) -> list[int]:
    """The places whose holders live there on `day`."""
    people = enumerate(split.setup.people)
    return [place for place, person in people if not person.vacant and day in stays.get(person.id or 0, Stay())]


def check_days(setup: Setup, changes: Sequence[Change]) -> None:
    """Every change lies within the house's own dates."""
    for change in changes:
        day = change.day - DAY if change.kind == ChangeKind.LEAVE else change.day
        words = {"day": day, "first": setup.first_day, "last": setup.last_day}
        if setup.first_day is None:
            raise Clash(_("The house has a change on %(day)s, so it needs a first day.") % words, change=change)
        if day < setup.first_day:
            raise Clash(_("%(day)s is before the house’s first day, %(first)s.") % words, change=change)
        if setup.last_day and day > setup.last_day:
            raise Clash(_("%(day)s is after the house’s last day, %(last)s.") % words, change=change)


def check_somebody_pays(setup: Setup, spells: Sequence[Spell], stays: Stays) -> None:
    """From the first of `spells` on. Somebody goes only on a spell's first day, and after the last of a stay."""
    days = {setup.first_day, *(spell.first_day for spell in spells)}
    days.update(stay.last_day + DAY for stay in stays.values() if stay.last_day)
    checked = Stay(max(setup.first_day or date.min, spells[0].first_day or date.min), setup.last_day)
    for day in sorted(day for day in days if day and day in checked):
        if not present(spell_on(spells, day).split, stays, day):
            message = _(
                "Nobody would be left to pay on %(day)s. Enter a newcomer first, or end the house on %(before)s."
            )
            raise Clash(message % {"day": day, "before": day - DAY})
    if all(person.vacant for person in spells[-1].split.setup.people):
        message = _("The house ends on %(last)s anyway, so its last housemate need not be entered as leaving.")
        raise Clash(message % {"last": setup.last_day})


def setup_after(setup: Setup, last: Split) -> Setup:
    """`setup` for the people and the rent of `last`, as a new round would take it. Vacant places become spare."""
    known = {person.id: person for person in setup.people}
    people = []
    for holder, share in zip(last.setup.people, last.shares, strict=True):
        if holder.id is not None:
            person = known.get(holder.id, holder)
            cannot_take = tuple(room for room in person.cannot_take if room != share.room)
            people.append(
                replace(person, heads=holder.heads, room=holder.room, rent=holder.rent, cannot_take=cannot_take)
            )
    rent, ids = last.setup.rent, [person.id for person in people]
    favoured = None if setup.favourite is None else setup.people[setup.favourite].id
    return replace(
        setup,
        people=tuple(people),
        rent=rent,
        common_rent=max(min(last.setup.common_rent, rent), 0),
        round_to=None if rent % (setup.round_to or 1) else setup.round_to,
        favourite=None if favoured is None else ids.index(favoured) if favoured in ids else 0,
    )


def _overtaken(split: Split, change: Change) -> bool:
    """Whether an earlier change has nothing left to do in this later split."""
    if change.kind == ChangeKind.RENT:
        return False
    return change.kind != ChangeKind.ARRIVE and split.setup.index_of(change.member or 0) is None
