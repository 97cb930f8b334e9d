"""Cells from an XLSX workbook. Its size is checked before openpyxl, which parses with defusedxml, sees it."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from decimal import Decimal
from typing import Any

import openpyxl
from django.utils.translation import gettext as _
from openpyxl.styles.numbers import is_builtin

from rentsplit.money.currency import Currency
from rentsplit.money.errors import quote
from rentsplit.problem import limits
from rentsplit.problem.errors import BadInput, TooLarge

from .cells import FIELD, Cell, Row, Sheet, gather, refusal
from .layout import find_layout

_MOST_PARTS = 500
_MOST_SHEETS = 30
# The largest table is 200,000 tags. Styles and strings are held whole and cost far more each, so they get fewer.
_MOST_SHEET_TAGS = 320_000
_MOST_OTHER_TAGS = 100_000
_MOST_PLACES = 3_000_000  # rows and cells to step over, empty ones included
_UNSAVED_FORMULA = re.compile(rb"</f>(<v ?/>|<v></v>)?</c>")
_FORMAT_LITERAL = re.compile(r'\[\$([^-\]]*)[^\]]*\]|"([^"]*)"|\\(.)|\[[^\]]*\]|[_*].|([$€£¥₹])')


def read_workbook(raw: bytes, currency: Currency) -> Sheet:
    """The sheet with the bids: the one that was open if it holds a table, else the first that does."""
    try:
        unsaved_formulas = _inspect(raw)
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # about features that do not matter to values
            sheets = _sheets(raw)
    except BadInput:
        raise
    except Exception:  # a damaged file can fail anywhere in zipfile, zlib, the XML parser or openpyxl
        message = _("This workbook is damaged, or is not XLSX. Open it and save it again as XLSX or CSV.")
        raise refusal(message) from None
    if not sheets:
        return Sheet({})
    title, sheet = max(sheets, key=lambda pair: _promise(pair[1], currency))
    sheet.unsaved_formulas = unsaved_formulas
    if len(sheets) > 1:
        message = _("Read the sheet “%(sheet)s”. For another, save the workbook with that one open.")
        sheet.notes.append(message % {"sheet": quote(title)})
    return sheet


def _promise(sheet: Sheet, currency: Currency) -> int:
    """2 for a table, 1 for a mere list such as a cover sheet, 0 for neither."""
    try:
        layout = find_layout(sheet, currency)
    except BadInput:
        return 0
    return 2 if min(len(layout.rows), len(layout.columns)) > 1 else 1


def _too_much() -> BadInput:
    return TooLarge.at(FIELD, _("This workbook holds far more than a table of bids. Save that sheet alone, as CSV."))


def _inspect(raw: bytes) -> bool:
    """Refuse what is too large or is no workbook, and say whether some formula was saved without its value."""
    with zipfile.ZipFile(io.BytesIO(raw)) as archive:
        parts = archive.infolist()
        if sum(part.file_size for part in parts) > limits.UNPACKED_BYTES:
            raise TooLarge.at(FIELD, _("This workbook unpacks to over 20 MB. Save the table of bids alone, as CSV."))
        if len(parts) > _MOST_PARTS:
            raise _too_much()
        usual = all(part.compress_type in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED) for part in parts)
        if not usual or not any(part.filename.startswith("xl/") for part in parts):
            raise refusal(_("This is not an XLSX workbook. Export it as XLSX or CSV."))
        sheet_tags = other_tags = 0
        unsaved_formulas = False
        for part in parts:
            # One byte more than the archive claims, so that a part that unpacks to more fails here, and cheaply.
            claimed, part.file_size = part.file_size, part.file_size + 1
            with archive.open(part) as stream:
                content = stream.read(claimed + 1)
            if len(content) > claimed:
                raise zipfile.BadZipFile
            if part.filename.startswith("xl/worksheets/"):
                sheet_tags += content.count(b"<")
                unsaved_formulas |= bool(_UNSAVED_FORMULA.search(content))
            elif not part.filename.startswith("xl/media/"):
                other_tags += content.count(b"<")
    if sheet_tags > _MOST_SHEET_TAGS or other_tags > _MOST_OTHER_TAGS:
        raise _too_much()
    return unsaved_formulas


def _sheets(raw: bytes) -> list[tuple[str, Sheet]]:
    """The visible sheets that are not empty, the open one first."""
    book = openpyxl.load_workbook(io.BytesIO(raw), read_only=True, data_only=True, keep_links=False)
    try:
        visible = [sheet for sheet in book.worksheets if sheet.sheet_state == "visible"]
        if len(visible) > _MOST_SHEETS:
            raise _too_much()
        visible.sort(key=lambda sheet: sheet is not book.active)
        places = _Allowance()
        found: list[tuple[str, Sheet]] = []
        for sheet in visible:
            try:
                rows = gather(_rows(sheet, places))
            except TooLarge:
                if not found:
                    raise
                continue  # a ledger behind the bids
            if rows:
                found.append((sheet.title, Sheet(rows)))
        return found
    finally:
        book.close()


class _Allowance:
    left = _MOST_PLACES

    def spend(self, places: int) -> None:
        self.left -= places
        if self.left < 0:
            raise _too_much()


def _rows(sheet: Any, places: _Allowance) -> Iterator[tuple[int, Row]]:
    sheet.reset_dimensions()  # some programs state too small a range, and openpyxl would stop there
    for number, cells in enumerate(sheet.iter_rows(), 1):
        places.spend(len(cells) + 2)
        found = ((column, _cell(cell)) for column, cell in enumerate(cells, 1) if cell.value is not None)
        yield number, {column: cell for column, cell in found if cell.text}


def _cell(cell: Any) -> Cell:
    value = cell.value
    if isinstance(value, bool):
        return Cell(str(value).upper())
    if not isinstance(value, int | float):
        return Cell(str(value).strip())  # text, an error such as #REF!, or a date, none of which is a number
    # Spreadsheets keep 15 digits. What lies past those, or past the ninth decimal, is the noise of binary fractions.
    number = Decimal(value) if isinstance(value, int) else Decimal(f"{round(value, 9):.15g}")
    number_format = cell.number_format or "General"
    if "%" in _FORMAT_LITERAL.sub("", number_format):
        return Cell(f"{(number * 100).normalize():f}%")
    # The built-in currency formats show whatever sign the reader's computer uses, so they say nothing.
    literals = [] if is_builtin(number_format) else _FORMAT_LITERAL.findall(number_format.split(";")[0])
    return Cell(str(number), number, "".join(map("".join, literals)).strip(" \xa0-()"))
