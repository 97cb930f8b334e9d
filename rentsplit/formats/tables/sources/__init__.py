"""Turns a file or pasted text into cells, whatever its format."""

import codecs
import re

import chardet
from django.utils.translation import gettext as _

from rentsplit.money.currency import Currency
from rentsplit.money.errors import quote
from rentsplit.problem import limits
from rentsplit.problem.errors import BadInput, TooLarge

from ..cells import FIELD, Sheet, not_a_table
from .text import read_text

# Python also has codecs that are no character sets, such as punycode.
_CHARACTER_SET = re.compile(r"utf-(8|16|32).*|cp\d+|iso8859-\d+|mac-.+|koi8-.|gb.+|big5.*|shift_jis|euc_..|ascii")


def read_sheet(source: bytes | str, currency: Currency, encoding: str | None) -> tuple[Sheet, str | None]:
    """The cells, and the encoding if it was named or could have been guessed wrong."""
    if len(source.encode(errors="replace") if isinstance(source, str) else source) > limits.FILE_BYTES:
        raise TooLarge.at(FIELD, _("This is over 2 MB. Save the table of bids alone, as CSV."))
    if isinstance(source, str):
        return read_text(source, currency), None
    if source.startswith((b"PK\x03\x04", b"PK\x05\x06", b"\xd0\xcf\x11\xe0")):
        from .workbooks import read_workbook  # its libraries take a while to import

        return read_workbook(source, currency), None
    if not (codec := encoding_of(source) if encoding is None else _named(encoding)):
        raise not_a_table()
    plain = not encoding and (source.isascii() or codec.lower().startswith("utf"))
    try:
        return read_text(source.decode(codec), currency), None if plain else codec
    except UnicodeError:
        message = _("The file is not in the encoding “%(name)s”. Name another, or save the file as CSV in UTF-8.")
        raise BadInput.at("encoding", message % {"name": quote(encoding or codec)}) from None


def encoding_of(raw: bytes) -> str | None:
    era = chardet.EncodingEra.MODERN_WEB  # with every era, a German file in euros comes out as Hebrew
    return chardet.detect(raw, encoding_era=era, max_bytes=limits.FILE_BYTES, prefer_superset=True)["encoding"]


def _named(encoding: str) -> str:
    try:
        codec = codecs.lookup(encoding).name if encoding.isascii() and len(encoding) < 30 else ""
    except (LookupError, ValueError):
        codec = ""
    if not _CHARACTER_SET.fullmatch(codec):
        message = _("“%(name)s” is no encoding. Use one such as utf-8, windows-1250, windows-1251, gbk or shift-jis.")
        raise BadInput.at("encoding", message % {"name": quote(encoding)})
    return codec
