"""The sheets of an XLSX workbook. openpyxl, which parses with defusedxml, gives the values."""

import io
import re
import zipfile
from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any

import openpyxl
from defusedxml.ElementTree import iterparse
from openpyxl.styles.numbers import is_builtin
from openpyxl.utils.cell import coordinate_to_tuple
from openpyxl.utils.escape import unescape

from ..cells import Cell, Position, Row
from .tabs import LAST_COLUMN, Allowance, Tab, number_cell, unsaved_cell

_NEVER_CALCULATED = re.compile(rb'fullCalcOnLoad="(1|true)"')
_WORTH_A_LOOK = re.compile(rb'[<:]f[ >/]|hidden="[1t]')
_STRICT = re.compile(rb"http://purl\.oclc\.org/ooxml/(\w+)/")
Unsaved = dict[int, Row]


def tabs(raw: bytes, parts: Mapping[str, bytes]) -> Iterator[Tab]:
    file = io.BytesIO(raw)
    if _STRICT.search(parts.get("xl/workbook.xml", b"")):  # openpyxl knows Strict Open XML only by its older names
        with zipfile.ZipFile(file := io.BytesIO(), "w") as archive:
            for name, content in parts.items():
                archive.writestr(name, _STRICT.sub(rb"http://schemas.openxmlformats.org/\1/2006/", content))
    book = openpyxl.load_workbook(file, read_only=True, data_only=True, keep_links=False)
    # Programs that write formulas without working them out save a 0 for each, and ask for a calculation on opening.
    stand_in = "0" if _NEVER_CALCULATED.search(parts.get("xl/workbook.xml", b"")) else ""
    places = Allowance()
    try:
        visible: list[Any] = [sheet for sheet in book.worksheets if sheet.sheet_state == "visible"]
        for sheet in sorted(visible, key=lambda sheet: sheet is not book.active):
            unsaved, hidden = _beyond_values(parts[sheet._worksheet_path], stand_in, places)
            yield Tab(sheet.title, _rows(sheet, unsaved, places), hidden)
    finally:
        book.close()


def _beyond_values(xml: bytes, stand_in: str, places: Allowance) -> tuple[Unsaved, set[Position]]:
    """What openpyxl's streaming reader does not tell: formulas that have no value, and what is hidden."""
    unsaved: Unsaved = {}
    hidden: set[Position] = set()
    number = 0
    for _event, element in iterparse(io.BytesIO(xml)) if _WORTH_A_LOOK.search(xml) else ():
        is_hidden = element.get("hidden") in ("1", "true")
        if element.tag.endswith("}col") and is_hidden:
            columns = range(max(int(element.get("min")), 1), min(int(element.get("max")), LAST_COLUMN) + 1)
            places.spend(len(columns))
            hidden.update((False, column) for column in columns)
        elif element.tag.endswith("}row"):
            number, column = int(element.get("r", number + 1)), 0
            if is_hidden:
                hidden.add((True, number))
            for cell in element:
                column = coordinate_to_tuple(cell.get("r"))[1] if cell.get("r") else column + 1
                formula, value = cell.findtext("{*}f"), cell.findtext("{*}v")
                empty_text = value == "" and cell.get("t") == "str"
                if formula is not None and value in (None, "", stand_in) and not empty_text:
                    unsaved.setdefault(number, {})[column] = unsaved_cell(formula)
            element.clear()
    return unsaved, hidden


def _rows(sheet: Any, unsaved: Unsaved, places: Allowance) -> Iterator[tuple[int, Row]]:
    sheet.reset_dimensions()  # some programs state too small a range, and openpyxl would stop there
    for number, cells in enumerate(sheet.iter_rows(), 1):
        places.spend(len(cells) + 2)
        found = ((n, _cell(cell), cell.font.strike) for n, cell in enumerate(cells, 1) if cell.value is not None)
        row = {n: replace(cell, struck=True) if struck else cell for n, cell, struck in found if cell.text}
        yield number, dict(sorted((row | unsaved.get(number, {})).items()))


def _cell(cell: Any) -> Cell:
    value = cell.value
    if isinstance(value, bool):
        return Cell(str(value).upper())
    if not isinstance(value, int | float):
        return Cell(unescape(str(value)).strip())  # text, an error such as #REF!, or a date
    number_format = cell.number_format or "General"
    return number_cell(value, number_format, built_in=is_builtin(number_format))
