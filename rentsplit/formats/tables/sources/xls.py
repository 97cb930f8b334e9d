"""The sheets of an Excel 97–2003 workbook. Its size is checked before xlrd, which gives the values, sees it."""

import io
import struct
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import xlrd
from xlrd.compdoc import CompDoc

from ..cells import Cell, Row
from .tabs import MOST_SHEETS, Allowance, Tab, number_cell, too_much, unsaved_cell

# Records that start with a row and a column: formula, blanks, numbers, texts, truth values.
_CELL_RECORDS = {0x06, 0xBD, 0xBE, 0xD6, 0xFD, 0x201, 0x203, 0x204, 0x205, 0x206, 0x27E, 0x406}
_SHEET_RECORD, _END_RECORD = 0x85, 0x0A
_FIRST_OWN_FORMAT = 164


def tabs(raw: bytes) -> Iterator[Tab]:
    book = xlrd.open_workbook(
        file_contents=_checked(_stream(raw)), formatting_info=True, ragged_rows=True, logfile=io.StringIO()
    )
    # xlrd's "visible" is the sheet that was open.
    for sheet in sorted(book.sheets(), key=lambda sheet: not sheet.sheet_visible):
        if not sheet.visibility:
            hidden = {(False, index + 1) for index, column in sheet.colinfo_map.items() if column.hidden}
            hidden |= {(True, index + 1) for index, row in sheet.rowinfo_map.items() if row.hidden}
            yield Tab(sheet.name, _rows(book, sheet), hidden)


def _stream(raw: bytes) -> bytes:
    document = CompDoc(raw, logfile=io.StringIO())
    # xlrd would follow a circle of short sectors for ever.
    for entry in document.dirlist:
        if entry.name.lower() in ("workbook", "book") and entry.tot_size < document.min_size_std_stream:
            sector, seen = entry.first_SID, set()
            while sector >= 0:
                if sector in seen:
                    raise ValueError("the sectors form a circle")
                seen.add(sector)
                sector = document.SSAT[sector]
    return document.get_named_stream("Workbook") or document.get_named_stream("Book")


def _checked(stream: bytes) -> bytes:
    """xlrd fills each sheet up to its farthest cell, so a few bytes could cost it a great deal of memory."""
    places, sheets, offset = Allowance(), 0, 0
    widths: dict[int, int] = {}
    while offset + 8 <= len(stream):
        record, length, row, column = struct.unpack_from("<4H", stream, offset)
        if record in _CELL_RECORDS:
            places.spend(max(column + 1 - widths.get(row, 0), 1))
            widths[row] = max(column + 1, widths.get(row, 0))
        elif record == _END_RECORD:
            places.spend(max(widths, default=0))
            widths = {}
        sheets += record == _SHEET_RECORD
        offset += 4 + length
    if sheets > MOST_SHEETS:
        raise too_much()
    return stream


def _rows(book: Any, sheet: Any) -> Iterator[tuple[int, Row]]:
    for index in range(sheet.nrows):
        found = (
            (n, _cell(book, cell), book.xf_list[cell.xf_index].font_index) for n, cell in enumerate(sheet.row(index), 1)
        )
        row = {n: replace(cell, struck=bool(book.font_list[font].struck_out)) for n, cell, font in found if cell.text}
        if not all(cell.unsaved for cell in row.values()):
            yield index + 1, row


def _cell(book: Any, cell: Any) -> Cell:
    if cell.ctype == xlrd.XL_CELL_NUMBER:
        key = book.xf_list[cell.xf_index].format_key
        number_format = book.format_map[key].format_str or ""
        return number_cell(cell.value, number_format, built_in=key < _FIRST_OWN_FORMAT)
    if cell.ctype == xlrd.XL_CELL_DATE:
        return Cell(str(xlrd.xldate_as_datetime(cell.value, book.datemode)))
    if cell.ctype == xlrd.XL_CELL_BOOLEAN:
        return Cell("TRUE" if cell.value else "FALSE")
    if cell.ctype == xlrd.XL_CELL_ERROR:
        return Cell(xlrd.error_text_from_code[cell.value])
    if cell.ctype == xlrd.XL_CELL_TEXT and not cell.value:  # how this format saves a formula that was not worked out
        return unsaved_cell("…")
    return Cell(cell.value.strip())
