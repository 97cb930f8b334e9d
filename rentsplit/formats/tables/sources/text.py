"""Cells from text: works out what separates them."""

import csv
import io
import re
from collections.abc import Iterable, Iterator
from itertools import islice

from django.utils.translation import gettext as _

from rentsplit.money.currency import Currency
from rentsplit.problem.errors import BadInput

from ..cells import MOST_LINES, Cell, Row, Sheet, gather, not_a_table, refusal
from ..layout import find_layout
from .aligned import read_aligned
from .chat import read_chat

_SEPARATORS = ("\t", ";", "|", "،", "；", "，", "、", ",")  # the comma last, because it also occurs inside amounts
_WIDE_GAP = "  "
_LINED_UP = "lined up"
_SPACES = (_WIDE_GAP, _LINED_UP, " ")
_SAMPLE_LINES = 40
_SEPARATOR_LINE = re.compile(r'\s*"?sep=([^\w"\n])"?[,;\t ]*(?=\n|$)', re.IGNORECASE)
_BINARY = re.compile(r"[\x00-\x06]")
_RULER = re.compile(r"[-=:+| \u2500-\u257f]+|```\w*")  # what Markdown and box drawing put around rows
_BOX_SIDES = str.maketrans(dict.fromkeys("│┃║┆┊｜", "|"))
_EMPHASIS = re.compile(r"(\*\*|__|[*`])([^*`]+)\1")
_KEPT_AS_TEXT = re.compile(r'="([^"]*)"|\'([-+]?\d[\d.,]*)')  # two ways to stop Excel from converting a cell


def read_text(text: str, currency: Currency) -> Sheet:
    text = re.sub("\r{1,2}\n|[\r\x85\u2028\u2029]", "\n", text.replace("\ufeff", "").rstrip("\x00\x1a"))
    if _BINARY.search(text):
        raise not_a_table()
    if declared := _SEPARATOR_LINE.match(text):
        separator, text = declared[1], "\n" * declared[0].count("\n") + text[declared.end() :]
    elif _is_short(text) and (chat := read_chat(text, currency)):
        return Sheet(gather(_rows(chat, first=0)))
    else:
        if any(text.count(side) > 2 for side in map(chr, _BOX_SIDES)):
            text = text.translate(_BOX_SIDES)
        separator = _separator_of(text, currency)
    return Sheet(_split(text, separator, currency), split_at_commas=separator == ",")


def _is_short(text: str) -> bool:
    """Whether `text` could have been typed. Trying every way to read a longer one would take seconds."""
    return len(text) <= 50_000 and text.count("\n") <= MOST_LINES


def _separator_of(text: str, currency: Currency) -> str:
    """The first separator that gives a heading above rows of figures, or failing that the likeliest."""
    lines = (line[0][:20_000] for line in re.finditer(r"[^\n]+", text) if re.search(r"\w", line[0]))
    sample = "\n".join(islice(lines, _SAMPLE_LINES))
    likely = _likely(sample, _SEPARATORS, currency)
    # Only a table typed with no separator in its heading can be one that is laid out with spaces.
    if not any(all(separator in line for line in sample.split("\n")) for separator in _SEPARATORS):
        spaced = _likely(sample, _SPACES if _is_short(text) else (_WIDE_GAP, " "), currency)
        likely += sorted(spaced, key=lambda pair: _fit(pair[1], currency) < 2)
    fitting = (separator for separator, sheet in likely if _fit(sheet, currency))
    return next(fitting, likely[0][0] if likely else ",")


def _likely(sample: str, separators: Iterable[str], currency: Currency) -> list[tuple[str, Sheet]]:
    """The separators that put a figure behind a name in about as many rows as any does, with the cells they give."""
    tried = []
    for separator in separators:
        if (" " if separator == _LINED_UP else separator) in sample:
            lined_up = separator == _LINED_UP
            records = read_aligned(sample, currency) if lined_up else _each_line(sample, separator, strict=False)
            sheet = Sheet(gather(_rows(record[:MOST_LINES] for record in records)))
            rows = sheet.rows.values()
            count = sum(any(cell.is_figure(currency) for column, cell in row.items() if column > 1) for row in rows)
            tried.append((count, separator, sheet))
    most = max((count for count, *_rest in tried), default=0)
    return [(separator, sheet) for count, separator, sheet in tried if 2 * count >= most]


def _fit(sheet: Sheet, currency: Currency) -> int:
    """1 if a table can be found, and 2 if it also has every heading and cell, each of them one word or one amount."""
    try:
        layout = find_layout(sheet, currency, {})
    except BadInput:
        return 0
    cells = [sheet.rows[row.number].get(column.number) for row in layout.rows for column in layout.columns]
    whole = all(cell and not re.search(r"\d{3}\s+\d", cell.text) for cell in cells)
    return 1 + (whole and all(column.text for column in layout.columns))


def _split(text: str, separator: str, currency: Currency) -> dict[int, Row]:
    if separator == _LINED_UP:
        return gather(_rows(read_aligned(text, currency)))
    if separator != _WIDE_GAP:
        try:
            return gather(_rows(csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True, strict=True)))
        except csv.Error:
            pass
    # Quotes typed by hand may not pair up. Line by line, a stray one cannot swallow the rows below it.
    return gather(_rows(_each_line(text, separator, strict=True)))


def _each_line(text: str, separator: str, *, strict: bool) -> Iterator[list[str]]:
    for number, line in enumerate(text.split("\n"), 1):
        if not line.strip():
            yield []
            continue
        if separator == _WIDE_GAP:
            yield re.split(" {2,}", line)
            continue
        try:
            record = next(csv.reader([line + "\n"], delimiter=separator, skipinitialspace=True))
        except csv.Error:
            raise refusal(_("Row %(row)d holds a cell far too long for a name or a bid.") % {"row": number}) from None
        if record and record[-1].endswith("\n") and strict:
            raise refusal(_("Row %(row)d opens a quotation mark and does not close it.") % {"row": number})
        yield record


def _rows(records: Iterable[list[str]], first: int = 1) -> Iterator[tuple[int, Row]]:
    for number, record in enumerate(records, first):
        if not "".join(record).strip():
            continue
        filled = ((column, text) for column, raw in enumerate(record, 1) if (text := raw.strip().strip("\u200b")))
        row = {column: _cell(text) for column, text in islice(filled, MOST_LINES + 1)}
        if row and not all(_RULER.fullmatch(cell.text) for cell in row.values()):
            yield number, row


def _cell(text: str) -> Cell:
    struck = len(text) > 4 and text.startswith("~~") and text.endswith("~~")
    return Cell(_unwrapped(text[2:-2] if struck else text), struck=struck)


def _unwrapped(text: str) -> str:
    if emphasis := _EMPHASIS.fullmatch(text):
        return emphasis[2].strip() or text
    wrapped = _KEPT_AS_TEXT.fullmatch(text)
    return (wrapped[1] or wrapped[2] or "") if wrapped else text
