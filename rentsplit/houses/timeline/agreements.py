"""Agreeing to one's share. Everyone may know who has."""

from collections.abc import Collection
from dataclasses import dataclass, replace
from datetime import datetime

from django.utils.translation import gettext as _

from rentsplit.problem.types import Person, Setup
from rentsplit.tenancy.places import holding
from rentsplit.tenancy.timeline import Spell

from ..errors import WrongMoment
from ..events.recording import record
from ..locking import locked_as
from ..models import Agreement, House, Member
from ..snapshots import dump_setup, load_setup
from .events import Agreed


@dataclass(frozen=True)
class Agreements:
    people: list[tuple[Person, datetime | None]]  # everyone with a share, and when they agreed to it
    first: int | None  # the id of the earliest of those agreements

    @property
    def agreed(self) -> list[Person]:
        return [person for person, at in self.people if at]

    @property
    def awaited(self) -> list[Person]:
        return [person for person, at in self.people if not at]

    def of(self, member_id: int) -> datetime | None:
        return next((at for person, at in self.people if person.id == member_id), None)

    def first_terms(self) -> tuple[Setup, datetime] | None:
        """The terms as they were when the first of them agreed, and when that was."""
        row = Agreement.objects.filter(pk=self.first or 0).first()
        return (load_setup(row.terms), row.at) if row else None


def agreements(spell: Spell) -> Agreements:
    split = spell.split
    rows = Agreement.objects.filter(member__in=[person.id for person in split.setup.people if person.id]).order_by("at")
    given = {repr(row[:4]): row[4:] for row in rows.values_list("member", "room", "extras", "rent", "at", "pk")}
    found = [
        (person, given.get(repr((person.id, *holding(split, place)))))
        for place, person in enumerate(split.setup.people)
        if not person.vacant
    ]
    first = min((row for _person, row in found if row), default=None)
    return Agreements([(person, row and row[0]) for person, row in found], first and first[1])


def agree(member: Member, version: int | None = None) -> None:
    """`version` names the split that they were looking at. Agreeing twice keeps the first date."""
    with locked_as(member) as state:
        state.require_standing()
        if (spell := state.standing_of(member)) is None:
            raise WrongMoment("no_share", _("You have no share in the split that stands."))
        if version not in (None, spell.version):
            raise WrongMoment("changed", _("The split has just changed. Look at it before you agree."))
        if note_agreements(state.house, spell, [member.pk]):
            record(state.house, Agreed(member.name))


def note_agreements(house: House, spell: Spell, members: Collection[int], *, afresh: bool = False) -> int:
    """These members agree to their shares in `spell`. Counts those who had not yet, or with `afresh` them all."""
    split, known = spell.split, agreements(spell)
    awaited = {person.id for person in known.awaited}
    terms = dump_setup(replace(split.setup, rooms=(), extras=(), bills=spell.household.bills))
    terms["people"] = [person for person in terms["people"] if person["first_day"] or person["last_day"]]
    rows = [
        Agreement(
            member_id=person.id, terms=terms, **dict(zip(("room", "extras", "rent"), holding(split, at), strict=True))
        )
        for at, person in enumerate(split.setup.people)
        if person.id in members and (afresh or person.id in awaited)
    ]
    Agreement.objects.bulk_create(rows)
    if awaited <= set(members):
        House.objects.filter(pk=house.pk).update(settled=True)
    return len(rows)
