"""The open-books views, laid out for ``books/views.html``. They disclose everybody's bids."""

from collections.abc import Sequence
from dataclasses import dataclass

from rentsplit import wording
from rentsplit.problem.types import Bid, Setup
from rentsplit.responses.locale import writer
from rentsplit.splits.comparison import Opinion, RentRange
from rentsplit.splits.split import Split
from rentsplit.wording.books import Books, RuleSplit, open_books
from rentsplit.wording.labels import shorten
from rentsplit.wording.mediation import Step

_RANGE_HEIGHT = 66
_LABEL_CELLS = 34
_MARGIN = 3  # percent on either side, so that a dot at the end of a range is not cut off


@dataclass(frozen=True)
class Deal:
    person: str
    gets: str
    room_part: int
    rent: int


@dataclass(frozen=True, repr=False)
class OpinionCell:
    bid: int | None
    difference: int | None
    own: bool


@dataclass(frozen=True)
class StepRent:
    person: str
    rent: int
    changed: bool


@dataclass(frozen=True)
class RuleCell:
    rent: int
    gets_instead: str  # where this rule gives the person something else than the rule in use


@dataclass(frozen=True)
class RuleRow:
    name: str
    in_use: bool
    cells: tuple[RuleCell, ...]
    surplus: int


@dataclass(frozen=True)
class GainsRow:
    name: str
    in_use: bool
    amounts: tuple[int, ...]


@dataclass(frozen=True)
class DrawnRange:
    deal: Deal
    range: RentRange
    label: str
    top: int
    start: str
    end: str
    dot: str


@dataclass(frozen=True, repr=False)
class BookViews:
    setup: Setup
    data: Books
    deals: list[Deal]
    opinions: list[tuple[str, list[OpinionCell]]]
    steps: list[tuple[Step, list[StepRent]]]
    rules: list[RuleRow]
    rules_left_out: list[tuple[str, str]]
    ranges: list[DrawnRange]
    ranges_height: int
    gains: list[GainsRow]


def book_views(split: Split, bids: Sequence[Bid], *, budgets_sealed: bool = True) -> BookViews:
    """Pass `budgets_sealed=False` where `bids` hold every budget that the split rests on."""
    setup = split.setup
    data = open_books(split, bids, writer(setup.currency), budgets_sealed=budgets_sealed)
    deals = [
        Deal(person.name, wording.bundle_name(setup, share), share.room_part, share.rent)
        for person, share in zip(setup.people, split.shares, strict=True)
    ]
    return BookViews(
        setup,
        data,
        deals,
        opinions=[(deals[person].person, _opinion_cells(person, row)) for person, row in enumerate(data.opinions.rows)],
        steps=_steps(data.steps.rows, deals),
        rules=[_rule_row(row, row.split, deals) for row in data.rules.rows if row.split],
        rules_left_out=[(_rule_name(row.rule, setup), row.why_not) for row in data.rules.rows if not row.split],
        ranges=_drawn_ranges(data.ranges.rows, deals),
        ranges_height=len(data.ranges.rows) * _RANGE_HEIGHT,
        gains=[GainsRow(_rule_name(row.rule, setup), row.rule == split.rule, row.amounts) for row in data.gains.rows],
    )


def _rule_name(rule: str, setup: Setup) -> str:
    return wording.rule_name(rule, rooms=bool(setup.rooms))


def _opinion_cells(person: int, opinion: Opinion) -> list[OpinionCell]:
    pairs = zip(opinion.bids, opinion.differences, strict=True)
    return [OpinionCell(bid, difference, own=other == person) for other, (bid, difference) in enumerate(pairs)]


def _steps(steps: Sequence[Step], deals: Sequence[Deal]) -> list[tuple[Step, list[StepRent]]]:
    found = []
    for before, step in zip([*steps[:1], *steps], steps, strict=False):
        rents = zip(deals, before.rents, step.rents, strict=True)
        found.append((step, [StepRent(deal.person, new, new != old) for deal, old, new in rents]))
    return found


def _rule_row(row: RuleSplit, split: Split, deals: Sequence[Deal]) -> RuleRow:
    names = [wording.bundle_name(split.setup, share) for share in split.shares]
    cells = tuple(
        RuleCell(share.rent, "" if name == deal.gets else name)
        for share, name, deal in zip(split.shares, names, deals, strict=True)
    )
    return RuleRow(_rule_name(row.rule, split.setup), row.in_use, cells, split.surplus)


def _drawn_ranges(ranges: Sequence[RentRange], deals: Sequence[Deal]) -> list[DrawnRange]:
    """All on one scale, which also takes in a rent that lies outside its range."""
    if not ranges:
        return []
    amounts = [deal.rent for deal in deals] + [end for each in ranges for end in (each.low, each.high)]
    least, span = min(amounts), max(amounts) - min(amounts)

    def place(amount: int) -> str:
        return f"{_MARGIN + (100 - 2 * _MARGIN) * (amount - least) / span if span else 50:.2f}%"

    return [
        DrawnRange(
            deal,
            each,
            label=shorten(f"{deal.gets} · {deal.person}", _LABEL_CELLS),
            top=row * _RANGE_HEIGHT,
            start=place(each.low),
            end=place(each.high),
            dot=place(deal.rent),
        )
        for row, (deal, each) in enumerate(zip(deals, ranges, strict=True))
    ]
