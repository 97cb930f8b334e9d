"""What the calculator shows once the form was understood."""

import json
from collections.abc import Sequence
from dataclasses import dataclass, replace

from django.utils.translation import gettext as _

from rentsplit import wording
from rentsplit.problem import limits
from rentsplit.problem.types import Bid, Person, Setup
from rentsplit.responses.locale import writer
from rentsplit.splits.claims import over_budget
from rentsplit.splits.errors import NoSplitFits
from rentsplit.splits.solving import solve
from rentsplit.splits.split import Split
from rentsplit.wording.obstacles import why_refused
from rentsplit.wording.summary import over_budgets

from ..books import BookViews, book_views
from ..shares import SplitTable, as_message, conditions, split_table
from . import sheet
from .form import Reading

_MOST_SHOWN = 30  # people, rooms and extras: each, of the table as it was understood


@dataclass(frozen=True, repr=False)
class BidsRow:
    person: Person
    cells: Sequence[tuple[int | None, bool]]  # the amount as it was typed, if any, and whether the person gets this
    budget: int | None


@dataclass(frozen=True, repr=False)
class BidsTable:
    """The bids as they were understood. What ``calculator/bids.html`` draws."""

    setup: Setup
    rows: list[BidsRow]
    most: int
    cut: bool
    with_budgets: bool


@dataclass(frozen=True, repr=False)
class Result:
    reading: Reading
    bids: BidsTable
    conditions: list[tuple[str, str]]
    no_fit: str = ""  # why nothing fits; `table` is then the closest split, if there is one
    table: SplitTable | None = None
    warnings: Sequence[str] = ()
    books: BookViews | None = None

    @property
    def message(self) -> str:
        return as_message(self.table) if self.table else ""

    @property
    def problem(self) -> str:
        """What the download and save buttons send, so that they give this result whatever is typed meanwhile."""
        return json.dumps(self.reading.body, ensure_ascii=False, separators=(",", ":"))

    @property
    def fits_the_grid(self) -> bool:
        return sheet.holds(self.reading.setup, self.reading.bids)

    @property
    def fits_a_house(self) -> bool:
        return len(self.reading.bids) <= limits.HOUSE_PEOPLE and self.reading.setup.places <= limits.HOUSE_PLACES


def result_of(reading: Reading) -> Result:
    setup, bids = reading.setup, reading.bids
    try:
        split = solve(setup, bids)
    except NoSplitFits as error:
        return _closest(reading, error)
    table = split_table(split)
    said = (table.imbalance, *table.remarks)
    return Result(
        reading,
        bids_table(setup, bids, split),
        conditions(setup),
        table=table,
        warnings=[line for line in wording.warnings(split, writer(setup.currency), bids) if line not in said],
        books=book_views(split, bids, budgets_sealed=False),
    )


def _closest(reading: Reading, error: NoSplitFits) -> Result:
    setup, bids, closest = reading.setup, reading.bids, error.closest
    why = why_refused(error)
    result = Result(reading, bids_table(setup, bids, closest), conditions(setup), no_fit=why)
    if closest is None:
        return result
    write = writer(setup.currency)
    warnings = over_budgets(closest, bids, write)
    most = max(over_budget(share.rent, bid) for share, bid in zip(closest.shares, bids, strict=True))
    raising = _("It fits if every budget is raised by %(amount)s. The views further down assume that.")
    return replace(
        result,
        table=split_table(closest),
        warnings=[" ".join([*warnings, raising % {"amount": write(most)}])],
        books=book_views(closest, [_raised(bid, most) for bid in bids], budgets_sealed=False),
    )


def _raised(bid: Bid, amount: int) -> Bid:
    """A budget that passes the largest amount is as good as none."""
    unbounded = bid.budget is None or bid.budget + amount > limits.AMOUNT
    return replace(bid, budget=None if unbounded else (bid.budget or 0) + amount)


def bids_table(setup: Setup, bids: Sequence[Bid], split: Split | None) -> BidsTable:
    rows = []
    for at, (person, bid) in enumerate(zip(setup.people[:_MOST_SHOWN], bids, strict=False)):
        room, extras = (split.shares[at].room, split.shares[at].extras) if split else (None, ())
        on_rooms = [(amount, index == room) for index, amount in enumerate(bid.rooms)]
        on_extras = [
            (-amount if extra.chore else amount, index in extras)
            for index, (extra, amount) in enumerate(zip(setup.extras, bid.extras, strict=True))
        ]
        rows.append(BidsRow(person, on_rooms[:_MOST_SHOWN] + on_extras[:_MOST_SHOWN], bid.budget))
    cut = max(len(bids), len(setup.rooms), len(setup.extras)) > _MOST_SHOWN
    return BidsTable(setup, rows, _MOST_SHOWN, cut, any(bid.budget is not None for bid in bids))
