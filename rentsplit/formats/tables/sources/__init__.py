"""Turns a file or pasted text into cells, whatever its format."""

from django.utils.translation import gettext as _

from rentsplit.money.currency import Currency
from rentsplit.problem import limits
from rentsplit.problem.errors import TooLarge

from ..cells import FIELD, Sheet
from .encodings import decode
from .text import read_text


def read_sheet(source: bytes | str, currency: Currency, encoding: str | None, locale: str) -> Sheet:
    size = len(source.encode(errors="replace") if isinstance(source, str) else source)
    if size > limits.FILE_BYTES:
        raise TooLarge.at(FIELD, _("This is over 2 MB. Save the table of bids alone, as CSV."))
    if isinstance(source, str):
        return read_text(source, currency)
    if source.startswith((b"PK\x03\x04", b"PK\x05\x06", b"\xd0\xcf\x11\xe0")):
        from .workbooks import read_workbook  # its libraries take a while to import

        return read_workbook(source, currency)
    text, used = decode(source, currency, encoding, locale)
    sheet = read_text(text, currency)
    sheet.encoding = used
    return sheet
