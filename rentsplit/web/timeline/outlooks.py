"""What a change would do, laid out for its review and for a proposal."""

from dataclasses import dataclass
from datetime import date

from rentsplit.houses.models import Member
from rentsplit.houses.state import HouseState
from rentsplit.houses.timeline.outlooks import Outlook
from rentsplit.houses.timeline.statements import usual_costs
from rentsplit.problem.types import Setup
from rentsplit.responses.locale import day, percent, writer
from rentsplit.splits.split import Split
from rentsplit.tenancy.changes import Change, NewSplit, Weights, Words
from rentsplit.tenancy.effects import first_moves
from rentsplit.tenancy.periods import nearest_day
from rentsplit.tenancy.timeline import Timeline
from rentsplit.wording import bundle_name
from rentsplit.wording.personal import agreed_amounts, incomes_in_words
from rentsplit.wording.tenancy import with_period


@dataclass(frozen=True)
class Side:
    room: str
    rent: int
    total: int  # with bills and empty rooms
    empty_rooms: int


@dataclass(frozen=True)
class Compared:
    """One row of ``timeline/before_and_after.html``."""

    member: int | None
    name: str  # none for an empty room
    before: Side | None
    after: Side | None


@dataclass(frozen=True)
class Review:
    """What ``timeline/outlook.html`` draws."""

    outlook: Outlook
    text: str
    by_income: bool  # it brings incomes that count
    rows: list[Compared]
    asked: list[str]
    debts: list[tuple[str, str, int]]  # who would owe whom how much, for due days that have passed

    def row_of(self, member: Member) -> Compared | None:
        return next((row for row in self.rows if row.member == member.pk), None)


def told(setup: Setup, change: Change, *, short: bool = False) -> str:
    return (change.headline if short else change.sentence)(Words(with_period(setup, writer(setup.currency)), day))


def review(state: HouseState, outlook: Outlook, reader: Member | None = None) -> Review:
    names = dict(state.house.members.values_list("pk", "name"))
    debts = outlook.debts(state.house.today)
    # A corrected day alters nothing but the days between the old one and the new.
    corrects = outlook.change.replaces is not None and not outlook.change.decision
    rows = compared(outlook.before, outlook.after, nearest_day(state.setup, outlook.since) if corrects else outlook.day)
    # Whose room or rent it changes only later is shown their share of that day.
    first = first_moves(outlook.before, outlook.after, outlook.day, () if corrects else outlook.moved)
    for on in sorted(set(first.values()) - {outlook.day}):
        later = {row.member: row for row in compared(outlook.before, outlook.after, on) if first.get(row.member) == on}
        rows = [later.pop(row.member, row) for row in rows] + list(later.values())
    change, new = outlook.change, outlook.new.setup
    weighs = isinstance(change, Weights) or (isinstance(change, NewSplit) and change.alters_weights)
    by_income = weighs and new.incomes_count and not outlook.takes_back
    said = [told(state.setup, change), *(incomes_in_words(new, percent) if by_income else ())]
    if isinstance(change, NewSplit) and change.own_parts and not outlook.takes_back:
        said += map(": ".join, agreed_amounts(new, writer(new.currency)))
    return Review(
        outlook,
        " ".join(said),
        by_income,
        rows,
        [
            names.get(member, outlook.change.name)
            for member in sorted(outlook.asked)
            if not reader or member != reader.pk
        ],
        [(names[debtor], names[payer], amount) for (debtor, payer), amount in debts.items()],
    )


def compared(before: Timeline, after: Timeline, on: date) -> list[Compared]:
    old, new = _sides(before, on), _sides(after, on)
    rows = (Compared(*key[:2], old.get(key), new.get(key)) for key in {**new, **old})
    return [row for row in rows if row.name or row.after]


def _sides(timeline: Timeline, on: date) -> dict[tuple[int | None, str, int], Side]:
    """By member, or for an empty room by its place."""
    if not timeline.spells:
        return {}
    split: Split = timeline.on(on).split
    totals = {line.person.id: (line.total, line.empty_rooms) for line in usual_costs(timeline, on).lines}
    return {
        (None, "", place) if person.vacant and not person.guest else (person.guest or person.id, person.name, 0): Side(
            bundle_name(split.setup, share),
            share.rent,
            *totals.get(person.guest or person.id, (0 if person.vacant else share.rent, 0)),
        )
        for place, (person, share) in enumerate(zip(split.setup.people, split.shares, strict=True))
    }
