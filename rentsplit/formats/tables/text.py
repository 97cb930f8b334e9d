"""Cells from text: works out the encoding and the separator."""

import codecs
import csv
import io
import re
from collections.abc import Iterable, Iterator
from itertools import islice

from django.utils.translation import gettext as _

from rentsplit.money.currency import Currency
from rentsplit.problem.errors import BadInput

from .cells import MOST_LINES, Cell, Row, Sheet, gather, refusal
from .layout import find_layout

_SEPARATORS = ("\t", ";", "|", ",")  # the comma last, because it also occurs inside amounts
_WIDE_GAP = "  "
_SPACES = (_WIDE_GAP, " ")
_SAMPLE_LINES = 40
_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
_OLD_EXCEL = b"\xd0\xcf\x11\xe0"
_SEPARATOR_LINE = re.compile(r'\s*"?sep=([^\w"\n])"?[,;\t ]*(?=\n|$)', re.IGNORECASE)
_BINARY = re.compile(r"[\x00-\x06]")
_RULER = re.compile(r"[-=:+| ]+|```\w*")  # what Markdown puts under a heading and around a table
_KEPT_AS_TEXT = re.compile(r'="([^"]*)"|\'([-+]?\d[\d.,]*)')  # two ways to stop Excel from converting a cell


def read_text(source: bytes | str, currency: Currency) -> Sheet:
    text, notes = (source, []) if isinstance(source, str) else _decode(source)
    text = re.sub("\r{1,2}\n|[\r\x85\u2028\u2029]", "\n", text.replace("\ufeff", "").rstrip("\x00\x1a"))
    if _BINARY.search(text):
        raise _not_a_table()
    if declared := _SEPARATOR_LINE.match(text):
        separator, text = declared[1], "\n" * declared[0].count("\n") + text[declared.end() :]
    else:
        separator = _separator_of(text, currency)
    return Sheet(_split(text, separator), notes, split_at_commas=separator == ",")


def _not_a_table() -> BadInput:
    return refusal(_("This is not a table that can be read. Save it as XLSX or as CSV in UTF-8."))


def _decode(raw: bytes) -> tuple[str, list[str]]:
    if raw.startswith(_OLD_EXCEL):
        raise refusal(_("This is an old Excel file, or one with a password. Save it as XLSX without one, or as CSV."))
    if raw.startswith(b"%PDF"):
        raise _not_a_table()
    encoding = next((name for mark, name in _BYTE_ORDER_MARKS if raw.startswith(mark)), None)
    start = raw.rstrip(b"\x00")[:4096]
    if encoding is None and start.count(0) > len(start) // 8:
        encoding = "utf-16-be" if start[::2].count(0) > start[1::2].count(0) else "utf-16-le"
    try:
        return raw.decode(encoding or "utf-8"), []
    except UnicodeDecodeError:
        if encoding:
            raise _not_a_table() from None
    try:
        return raw.decode("cp1252"), [_("Read as Windows-1252. If a name looks wrong, save the file as CSV in UTF-8.")]
    except UnicodeDecodeError:
        raise _not_a_table() from None


def _separator_of(text: str, currency: Currency) -> str:
    """The first separator that gives a heading above rows of figures, or failing that the likeliest."""
    lines = (line[0][:20_000] for line in re.finditer(r"[^\n]+", text) if re.search(r"\w", line[0]))
    sample = "\n".join(islice(lines, _SAMPLE_LINES))
    likely = _likely(sample, _SEPARATORS, currency)
    # Only a table typed with no separator in its heading can be one that is laid out with spaces.
    if not any(all(separator in line for line in sample.split("\n")) for separator in _SEPARATORS):
        likely += _likely(sample, _SPACES, currency)
    fitting = (separator for separator, sheet in likely if _has_layout(sheet, currency))
    return next(fitting, likely[0][0] if likely else ",")


def _likely(sample: str, separators: Iterable[str], currency: Currency) -> list[tuple[str, Sheet]]:
    """The separators that put a figure behind a name in about as many rows as any does, with the cells they give."""
    tried = []
    for separator in separators:
        if separator in sample:
            records = _each_line(sample, separator, strict=False)
            sheet = Sheet(gather(_rows(record[:MOST_LINES] for record in records)))
            rows = sheet.rows.values()
            count = sum(any(cell.is_figure(currency) for column, cell in row.items() if column > 1) for row in rows)
            tried.append((count, separator, sheet))
    most = max((count for count, *_rest in tried), default=0)
    return [(separator, sheet) for count, separator, sheet in tried if 2 * count >= most]


def _has_layout(sheet: Sheet, currency: Currency) -> bool:
    try:
        find_layout(sheet, currency)
    except BadInput:
        return False
    return True


def _split(text: str, separator: str) -> dict[int, Row]:
    if separator != _WIDE_GAP:
        try:
            return gather(_rows(_reader(io.StringIO(text), separator, strict=True)))
        except csv.Error:
            pass
    # Quotes typed by hand may not pair up. Line by line, a stray one cannot swallow the rows below it.
    return gather(_rows(_each_line(text, separator, strict=True)))


def _reader(lines: Iterable[str], separator: str, *, strict: bool) -> Iterator[list[str]]:
    return csv.reader(lines, delimiter=separator, skipinitialspace=True, strict=strict)


def _each_line(text: str, separator: str, *, strict: bool) -> Iterator[list[str]]:
    for number, line in enumerate(text.split("\n"), 1):
        if not line.strip():
            yield []
            continue
        if separator == _WIDE_GAP:
            yield re.split(" {2,}", line)
            continue
        try:
            record = next(_reader([line + "\n"], separator, strict=False))
        except csv.Error:
            raise refusal(_("Row %(row)d holds a cell far too long for a name or a bid.") % {"row": number}) from None
        if record and record[-1].endswith("\n") and strict:
            raise refusal(_("Row %(row)d opens a quotation mark and does not close it.") % {"row": number})
        yield record


def _rows(records: Iterable[list[str]]) -> Iterator[tuple[int, Row]]:
    for number, record in enumerate(records, 1):
        if not "".join(record).strip():
            continue
        filled = ((column, text) for column, raw in enumerate(record, 1) if (text := raw.strip().strip("\u200b")))
        row = {column: Cell(_unwrapped(text)) for column, text in islice(filled, MOST_LINES + 1)}
        if row and not all(_RULER.fullmatch(cell.text) for cell in row.values()):
            yield number, row


def _unwrapped(text: str) -> str:
    wrapped = _KEPT_AS_TEXT.fullmatch(text)
    return (wrapped[1] or wrapped[2] or "") if wrapped else text
