"""What every kind of file is turned into: the cells that are not empty, with their places."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from decimal import Decimal

from django.utils.translation import gettext as _

from rentsplit.money.amounts import looks_like_amount
from rentsplit.money.currency import Currency
from rentsplit.problem.errors import BadInput, TooLarge

FIELD = "table"
# The largest table has 200 people, 200 rooms and 50 extras; the rest is room for titles, totals and notes.
MOST_LINES = 400


@dataclass(frozen=True, slots=True)
class Cell:
    text: str = ""
    number: Decimal | None = None  # a workbook's number, which leaves no doubt about marks
    sign: str = ""  # the currency that its format shows

    def is_figure(self, currency: Currency) -> bool:
        return self.number is not None or looks_like_amount(self.text, currency)


EMPTY = Cell()
Row = dict[int, Cell]  # by column, counted from 1


@dataclass
class Sheet:
    rows: dict[int, Row]  # by the number that a spreadsheet shows
    notes: list[str] = field(default_factory=list)
    split_at_commas: bool = False
    unsaved_formulas: bool = False


def gather(rows: Iterable[tuple[int, Row]]) -> dict[int, Row]:
    """The rows that are not empty, stopping as soon as there are more rows or columns than any table needs."""
    found: dict[int, Row] = {}
    columns: set[int] = set()
    for number, row in rows:
        if row:
            found[number] = row
            columns.update(row)
            if max(len(found), len(columns)) > MOST_LINES:
                message = _("This has more than %(most)d rows or columns. Keep only the table of bids.")
                raise TooLarge.at(FIELD, message % {"most": MOST_LINES})
    return found


def refusal(message: str) -> BadInput:
    return BadInput.at(FIELD, message)


def column_letters(column: int) -> str:
    """1 is A, 27 is AA."""
    ahead, last = divmod(column - 1, 26)
    return (column_letters(ahead) if ahead else "") + chr(ord("A") + last)
