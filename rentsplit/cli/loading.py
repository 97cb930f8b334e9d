"""Turns a file and the options into a solve/ body, so that the command line is validated like everything else."""

import json
import sys
from argparse import Namespace
from dataclasses import dataclass, field
from pathlib import Path

from django.utils.translation import gettext as _

from rentsplit.formats.bodies import load_json
from rentsplit.formats.tables import read_table
from rentsplit.money.amounts import read_amount
from rentsplit.money.currency import Currency, read_plain
from rentsplit.money.errors import BadValue, quote
from rentsplit.problem import limits
from rentsplit.problem.errors import BadInput
from rentsplit.problem.reading import DEFAULT_CURRENCY

from .flags import Body, apply


@dataclass
class Request:
    body: Body
    notes: list[str] = field(default_factory=list)


def read_file(name: str) -> bytes:
    """One byte past the limit is enough for a reader to refuse the file."""
    try:
        if name == "-":
            return sys.stdin.buffer.read(limits.FILE_BYTES + 1)
        with Path(name).open("rb") as file:
            return file.read(limits.FILE_BYTES + 1)
    except OSError as error:
        message = _("Cannot read “%(name)s”: %(reason)s.") % {"name": quote(name, 200), "reason": error.strerror}
        raise BadInput.at("file", message) from None


def is_json(raw: bytes, name: str) -> bool:
    start = raw[:4096].decode(json.detect_encoding(raw), errors="ignore").lstrip()
    return start.startswith("{") or (name.lower().endswith(".json") and bool(start))


def from_table(raw: bytes, options: Namespace) -> Request:
    currency = _currency("--currency", options.currency)
    rent = None if options.rent is None else _amount("--rent", options.rent, currency, None)
    common = 0 if options.common_rent is None else _amount("--common-rent", options.common_rent, currency, rent)
    table = read_table(raw, currency, rent=rent, common_rent=common, flip=options.flip)
    request = Request(table.body(), notes=list(table.notes))
    if table.rent_from_sums:
        request.notes.append(f"{table.rent_note(currency.plain)} {_('Set it with --rent.')}")
    _apply(options, request.body, currency, table.rent)
    return request


def from_json(raw: bytes, options: Namespace) -> Request:
    body = load_json(raw)
    if not isinstance(body, dict):
        raise BadInput.at("body", _("Give an object with the fields rent, rooms and people."))
    if options.flip:
        raise BadInput.at("--flip", _("This is for tables. A JSON body says itself which are rooms and which people."))
    stated = body.get("currency")
    currency = _currency("--currency", options.currency) if stated is None else _currency("currency", stated)
    if options.currency is not None and _currency("--currency", options.currency) != currency:
        message = _("The file’s amounts are in %(code)s. Leave this out, or change the file.")
        raise BadInput.at("--currency", message % {"code": currency.code})
    body["currency"] = currency.code
    if options.rent is not None:
        body["rent"] = currency.plain(_amount("--rent", options.rent, currency, None))
    try:
        rent = read_plain(body.get("rent"), currency)
    except BadValue:
        rent = None  # reported with whatever else is wrong with the body
    _apply(options, body, currency, rent)
    return Request(body)


def _currency(where: str, code: object) -> Currency:
    try:
        return Currency.of(DEFAULT_CURRENCY if code is None else code)
    except BadValue as error:
        raise BadInput.at(where, str(error)) from None


def _amount(option: str, text: str, currency: Currency, rent: int | None) -> int:
    try:
        return read_amount(text, currency, scale=rent)
    except BadValue as error:
        raise BadInput.at(option, str(error)) from None


def _apply(options: Namespace, body: Body, currency: Currency, rent: int | None) -> None:
    apply(options, body, lambda option, text: currency.plain(_amount(option, text, currency, rent)))
