"""Cells from a workbook: checks its size, hands it to the reader of its format, and chooses the sheet."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator

from django.utils.translation import gettext as _

from rentsplit.money.currency import Currency
from rentsplit.money.errors import quote
from rentsplit.problem import limits
from rentsplit.problem.errors import BadInput, TooLarge

from ..cells import FIELD, Sheet, gather, refusal
from ..layout import find_layout
from . import ods, xls, xlsx
from .tabs import MOST_SHEETS, Tab, too_much

_MOST_PARTS = 500
# The largest table is 200,000 tags. Styles and strings are held whole and cost far more each, so they get fewer.
_MOST_SHEET_TAGS = 320_000
_MOST_OTHER_TAGS = 100_000
_SHEET_PART = re.compile(r"xl/worksheets/.*|content\.xml")


def read_workbook(raw: bytes, currency: Currency) -> Sheet:
    """The sheet with the bids: the one that was open if it holds a table, else the first that does."""
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # about features that do not matter to values
            sheets = _filled(_tabs(raw))
    except BadInput:
        raise
    except Exception:  # a damaged file can fail anywhere in zipfile, zlib, the XML parser, openpyxl or xlrd
        message = _("This workbook is damaged, or has a password. Open it and save it again as XLSX or CSV.")
        raise refusal(message) from None
    if not sheets:
        return Sheet({})
    title, sheet = max(sheets, key=lambda pair: _promise(pair[1], currency))
    if len(sheets) > 1:
        message = _("Read the sheet “%(sheet)s”. For another, save the workbook with that one open.")
        sheet.notes.append(message % {"sheet": quote(title)})
    return sheet


def _tabs(raw: bytes) -> Iterator[Tab]:
    """The visible sheets, the open one first."""
    if not raw.startswith(b"PK"):
        return xls.tabs(raw)
    parts = _unpack(raw)
    if any(name.startswith("xl/") for name in parts):
        return xlsx.tabs(raw, parts)
    if b"opendocument.spreadsheet" in parts.get("mimetype", b""):
        return ods.tabs(parts)
    raise _other_archive()


def _other_archive() -> BadInput:
    return refusal(_("This is not an XLSX or ODS workbook. Export it as XLSX or CSV."))


def _filled(tabs: Iterator[Tab]) -> list[tuple[str, Sheet]]:
    found: list[tuple[str, Sheet]] = []
    for count, tab in enumerate(tabs):
        if count == MOST_SHEETS:
            raise too_much()
        try:
            rows = gather(tab.rows)
        except TooLarge:
            if not found:
                raise
            continue  # a ledger behind the bids
        if rows:
            found.append((tab.title, Sheet(rows, hidden=tab.hidden)))
    return found


def _promise(sheet: Sheet, currency: Currency) -> int:
    """2 for a table, 1 for a mere list such as a cover sheet, 0 for neither."""
    try:
        layout = find_layout(sheet, currency, {})
    except BadInput:
        return 0
    return 2 if min(len(layout.rows), len(layout.columns)) > 1 else 1


def _unpack(raw: bytes) -> dict[str, bytes]:
    """The parts of an archive, once it is known that they are not too large to parse."""
    contents = {}
    tags = {True: 0, False: 0}
    with zipfile.ZipFile(io.BytesIO(raw)) as archive:
        parts = archive.infolist()
        if sum(part.file_size for part in parts) > limits.UNPACKED_BYTES:
            raise TooLarge.at(FIELD, _("This workbook unpacks to over 20 MB. Save the table of bids alone, as CSV."))
        if len(parts) > _MOST_PARTS:
            raise too_much()
        if not all(part.compress_type in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED) for part in parts):
            raise _other_archive()
        for part in parts:
            # One byte more than the archive claims, so that a part that unpacks to more fails here, and cheaply.
            claimed, part.file_size = part.file_size, part.file_size + 1
            with archive.open(part) as stream:
                content = contents[part.filename] = stream.read(claimed + 1)
            if len(content) > claimed:
                raise zipfile.BadZipFile
            if not part.filename.startswith(("xl/media/", "Pictures/")):
                tags[bool(_SHEET_PART.fullmatch(part.filename))] += content.count(b"<")
    if tags[True] > _MOST_SHEET_TAGS or tags[False] > _MOST_OTHER_TAGS:
        raise too_much()
    return contents
