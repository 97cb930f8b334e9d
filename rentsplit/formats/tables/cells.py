"""What every kind of file is turned into: the cells that are not empty, with their places."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from decimal import Decimal

from django.utils.translation import gettext as _

from rentsplit.money.amounts import looks_like_amount
from rentsplit.money.currency import Currency
from rentsplit.money.errors import quote
from rentsplit.problem.errors import BadInput, TooLarge

FIELD = "table"
# The largest table has 200 people, 200 rooms and 50 extras; the rest is room for titles, totals and notes.
MOST_LINES = 400


@dataclass(frozen=True, slots=True)
class Cell:
    text: str = ""
    number: Decimal | None = None  # a workbook's number, which leaves no doubt about marks; `text` has its unit
    struck: bool = False
    unsaved: bool = False  # a formula that was saved without its value

    def is_figure(self, currency: Currency) -> bool:
        return self.number is not None or self.unsaved or looks_like_amount(self.text, currency)


EMPTY = Cell()
Row = dict[int, Cell]  # by column, counted from 1
Position = tuple[bool, int]  # whether it is a row, and its number


@dataclass(frozen=True)
class Line:
    """A row or a column, with the text that heads it."""

    is_row: bool
    number: int
    text: str

    @property
    def position(self) -> Position:
        return self.is_row, self.number

    @property
    def key(self) -> str:
        """Its name in `Choices`, which no heading can be mistaken for."""
        return f"#{self.number}"

    @property
    def place(self) -> str:
        return str(self.number) if self.is_row else column_letters(self.number)

    def __str__(self) -> str:
        if self.is_row:
            place = _("row %(row)d") % {"row": self.number}
        else:
            place = _("column %(column)s") % {"column": column_letters(self.number)}
        return f"{place} ({quote(self.text, 80)})" if self.text else place


@dataclass
class Sheet:
    rows: dict[int, Row]  # by the number that a spreadsheet shows
    notes: list[str] = field(default_factory=list)
    split_at_commas: bool = False
    hidden: set[Position] = field(default_factory=set)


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


def unsaved_formula(cell: Cell) -> str:
    message = _("“%(text)s” is a formula without a saved value. Open the workbook in a spreadsheet and save it again.")
    return message % {"text": quote(cell.text)}


def not_a_table() -> BadInput:
    return refusal(_("This is not a table that can be read. Save it as XLSX or as CSV in UTF-8."))


def column_letters(column: int) -> str:
    """1 is A, 27 is AA."""
    ahead, last = divmod(column - 1, 26)
    return (column_letters(ahead) if ahead else "") + chr(ord("A") + last)
