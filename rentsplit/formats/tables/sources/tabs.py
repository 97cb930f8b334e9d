"""What the readers of XLSX, ODS and XLS share: a sheet being read, its limits, and numbers with their formats."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from decimal import Decimal

from django.utils.translation import gettext as _

from rentsplit.problem.errors import BadInput, TooLarge

from ..cells import FIELD, Cell, Position, Row

MOST_SHEETS = 30
LAST_COLUMN = 16_384
_MOST_PLACES = 3_000_000  # rows and cells to step over, empty ones included
_FORMAT_LITERAL = re.compile(r'\[\$([^-\]]*)[^\]]*\]|"([^"]*)"|\\(.)|\[[^\]]*\]|[_*].|([$€£¥₹])')


@dataclass(frozen=True)
class Tab:
    title: str
    rows: Iterable[tuple[int, Row]]
    hidden: set[Position]  # complete once the rows are read


def too_much() -> BadInput:
    return TooLarge.at(FIELD, _("This workbook holds far more than a table of bids. Save that sheet alone, as CSV."))


class Allowance:
    left = _MOST_PLACES

    def spend(self, places: int) -> None:
        self.left -= places
        if self.left < 0:
            raise too_much()


def number_cell(value: float, number_format: str = "", *, built_in: bool = False) -> Cell:
    # Spreadsheets keep 15 digits. What lies past those, or past the ninth decimal, is the noise of binary fractions.
    number = Decimal(value) if isinstance(value, int) else Decimal(f"{round(value, 9):.15g}")
    if "%" in _FORMAT_LITERAL.sub("", number_format):
        return Cell(f"{(number * 100).normalize():f}%")
    # The built-in currency formats show whatever sign the reader's computer uses, so they say nothing.
    literals = [] if built_in else _FORMAT_LITERAL.findall(number_format.split(";")[0])
    return Cell(str(number), number, "".join(map("".join, literals)).strip(" \xa0-()"))


def unsaved_cell(formula: str) -> Cell:
    return Cell(f"={formula}", unsaved=True)
