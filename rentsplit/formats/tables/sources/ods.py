"""The sheets of an OpenDocument spreadsheet.

Read here and not by a library, because one attribute can repeat a cell a billion times, and because a formula without
a value must be told from an empty cell.
"""

import re
from collections.abc import Iterator, Mapping
from dataclasses import replace
from xml.etree.ElementTree import Element

from defusedxml.ElementTree import fromstring

from ..cells import MOST_LINES, Cell, Position, Row
from .tabs import LAST_COLUMN, Allowance, Tab, number_cell, shown_cell, unsaved_cell

_OFFICE, _TABLE, _TEXT, _STYLE, _CONFIG = (
    f"{{urn:oasis:names:tc:opendocument:xmlns:{name}:1.0}}" for name in ("office", "table", "text", "style", "config")
)
_LONGEST_TEXT = 4000


def tabs(parts: Mapping[str, bytes]) -> Iterator[Tab]:
    content = fromstring(parts["content.xml"])
    settings = fromstring(parts.get("settings.xml") or b"<none/>")
    active = settings.findtext(f".//{_CONFIG}config-item[@{_CONFIG}name='ActiveTable']")
    unseen = {
        style.get(f"{_STYLE}name")
        for style in content.iter(f"{_STYLE}style")
        if style.find(f"{_STYLE}table-properties[@{_TABLE}display='false']") is not None
    }
    struck = {
        style.get(f"{_STYLE}name")
        for style in content.iter(f"{_STYLE}style")
        if any(part.get(f"{_STYLE}text-line-through-style", "none") != "none" for part in style)
    }
    scaled = any(b"display-factor" in parts.get(name, b"") for name in ("content.xml", "styles.xml"))
    for cell in content.iter(f"{_TABLE}table-cell"):
        cell.attrib |= {"struck": "yes" * (cell.get(f"{_TABLE}style-name", "") in struck), "scaled": "yes" * scaled}
    tables = content.findall(f"{_OFFICE}body/{_OFFICE}spreadsheet/{_TABLE}table")
    places = Allowance()
    for table in sorted(tables, key=lambda table: table.get(f"{_TABLE}name") != active):
        if table.get(f"{_TABLE}style-name") not in unseen:
            hidden = _hidden_columns(table)
            yield Tab(table.get(f"{_TABLE}name", ""), _rows(table, hidden, places), hidden)


def _repeats(element: Element, what: str) -> int:
    return max(int(element.get(f"{_TABLE}number-{what}-repeated", 1)), 1)


def _is_hidden(element: Element) -> bool:
    return element.get(f"{_TABLE}visibility", "visible") != "visible"


def _hidden_columns(table: Element) -> set[Position]:
    hidden: set[Position] = set()
    first = 1
    for column in table.iter(f"{_TABLE}table-column"):
        after = min(first + _repeats(column, "columns"), LAST_COLUMN)
        if _is_hidden(column):
            hidden.update((False, number) for number in range(first, after))
        first = after
    return hidden


def _rows(table: Element, hidden: set[Position], places: Allowance) -> Iterator[tuple[int, Row]]:
    first = 1
    for element in table.iter(f"{_TABLE}table-row"):
        row, repeats = _row(element, places), _repeats(element, "rows")
        for number in range(first, first + repeats) if row else ():  # the caller stops after `MOST_LINES`
            places.spend(len(row))
            if _is_hidden(element):
                hidden.add((True, number))
            yield number, dict(row)
        first += repeats


def _row(element: Element, places: Allowance) -> Row:
    row: Row = {}
    first = 1
    for child in element:
        repeats = _repeats(child, "columns")
        if child.tag == f"{_TABLE}table-cell" and len(row) <= MOST_LINES and (cell := _cell(child)).text:
            cell = replace(cell, struck=bool(child.get("struck")))
            row |= dict.fromkeys(range(first, first + min(repeats, MOST_LINES + 1)), cell)
        first += repeats
    places.spend(len(row))
    return row


def _cell(element: Element) -> Cell:
    kind, formula = element.get(f"{_OFFICE}value-type"), element.get(f"{_TABLE}formula")
    value = element.get(f"{_OFFICE}value")
    paragraphs = element.findall(f"{_TEXT}p")
    shown = " ".join("".join(_words(paragraph)) for paragraph in paragraphs).strip()[:_LONGEST_TEXT]
    if formula is not None and not paragraphs and value in (None, "", "0"):
        return unsaved_cell(formula.partition("=")[2])
    if kind in ("float", "currency", "percentage") and value and not shown.startswith(("#", "Err:")):
        if kind == "percentage":
            return number_cell(float(value), "%")
        around = None if element.get("scaled") else re.fullmatch(r"(\D*)(?:\d.*)?\d(\D*)", shown[:100])
        before, after = around.groups() if around else ("", "")
        return shown_cell(float(value), element.get(f"{_OFFICE}currency", before), after)
    return Cell(element.get(f"{_OFFICE}date-value") or shown)


def _words(element: Element) -> Iterator[str]:
    yield " " if element.tag in (f"{_TEXT}s", f"{_TEXT}tab", f"{_TEXT}line-break") else element.text or ""
    for child in element:
        yield from _words(child)
        yield child.tail or ""
