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
_FORMAT_LITERAL = re.compile(
    r'\[\$([^-\]]*)[^\]]*\]|"([^"]*)"|\\(.)|\[[^\]]*\]|[_*].|([^\x00-\x23\x25-\x7f])|([0#?]|General)'
)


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
    """A number means what its format shows around it. The built-in formats show the reader's own currency, so none."""
    bare = _FORMAT_LITERAL.sub(lambda found: found[5] or "", number_format).split(";")[0]
    if "%" in bare:
        return Cell(f"{(_exact(value) * 100).normalize():f}%")
    marked = _FORMAT_LITERAL.sub(lambda found: "\0" if found[5] else "".join(found.groups("")), number_format)
    before, digits, after = re.sub("(?s)\0.*\0", "\0", marked.split(";")[0]).partition("\0")
    in_thousands = re.search(r"[0#?],+(?![0#?,])", bare)  # such a format divides the number, and makes up for it
    return shown_cell(value) if built_in or in_thousands or not digits else shown_cell(value, before, after)


def shown_cell(value: float, before: str = "", after: str = "") -> Cell:
    number = _exact(value)
    before, after = before.strip(" \xa0-−+(").lstrip(".,"), after.rstrip(" \xa0-–).,").lstrip(".,-–")
    if not before and not after:
        return Cell(str(number), number)
    digits = re.sub(r"(\.\d{3})$", r"\g<1>0", f"{abs(number):f}")  # three decimals could pass for grouping
    return Cell(f"{'-' * (number < 0)}{before}{digits}{after}", number)


def _exact(value: float) -> Decimal:
    # Spreadsheets keep 15 digits. What lies past those, or past the ninth decimal, is the noise of binary fractions.
    return Decimal(value) if isinstance(value, int) else Decimal(f"{round(value, 9):.15g}")


def unsaved_cell(formula: str) -> Cell:
    return Cell(f"={formula}", unsaved=True)
