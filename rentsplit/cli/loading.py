"""Turns a file and the options into a solve/ body, so that the command line is validated like everything else."""

import json
import sys
from argparse import Namespace
from dataclasses import dataclass, field
from pathlib import Path

from django.utils.translation import gettext as _

from rentsplit.formats.bodies import load_json
from rentsplit.formats.tables import Givens, examine
from rentsplit.money.amounts import period_of, read_amount
from rentsplit.money.currency import Currency, read_plain
from rentsplit.money.errors import BadValue, quote
from rentsplit.money.periods import MONTH
from rentsplit.problem import limits
from rentsplit.problem.errors import BadInput
from rentsplit.problem.reading import DEFAULT_CURRENCY

from . import table_flags
from .flags import Body, apply


@dataclass
class Request:
    body: Body
    notes: list[str] = field(default_factory=list)
    understood: list[str] = field(default_factory=list)  # of a table
    refusal: BadInput | None = None  # of a table, which is still shown back as far as it was read
    advice: list[str] = field(default_factory=list)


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
    period = _period_of(options.rent)
    rent = None if options.rent is None else _amount("--rent", options.rent, currency, None, period)
    common = 0
    if options.common_rent is not None:
        common = _amount("--common-rent", options.common_rent, currency, rent, _period_of(options.common_rent))
    every_bid = options.open is None and not options.by_size
    givens = Givens(currency, currency.plain, rent, period, common, every_bid=every_bid, **table_flags.choices(options))
    reading = examine(raw, givens)
    request = Request({}, list(reading.notes), table_flags.understood(reading, currency))
    if reading.encoding and not options.encoding:
        request.notes.append(_("Name another encoding with --encoding."))
    if (table := reading.table) is None:
        request.refusal, request.advice = reading.error, table_flags.advice(reading)
        return request
    request.body = table.body()
    if table.rent_from_sums:
        request.notes.append(table.rent_note(currency.plain) + " " + _("Set it with --rent."))
    _apply(options, request.body, currency, table.rent, table.period)
    return request


def from_json(raw: bytes, options: Namespace) -> Request:
    body = load_json(raw)
    if not isinstance(body, dict):
        raise BadInput.at("body", _("Give an object with the fields rent, rooms and people."))
    for name in table_flags.OPTIONS:
        if getattr(options, name):
            message = _("This is for tables. A JSON body says itself which are rooms and which people.")
            raise BadInput.at(f"--{name}", message)
    period = body["period"] if isinstance(body.get("period"), str) else None
    stated = body.get("currency")
    currency = _currency("--currency", options.currency) if stated is None else _currency("currency", stated)
    if options.currency is not None and _currency("--currency", options.currency) != currency:
        message = _("The file’s amounts are in %(code)s. Leave this out, or change the file.")
        raise BadInput.at("--currency", message % {"code": currency.code})
    body["currency"] = currency.code
    if options.rent is not None:
        body["rent"] = currency.plain(_amount("--rent", options.rent, currency, None, period))
    try:
        rent = read_plain(body.get("rent"), currency)
    except BadValue:
        rent = None  # reported with whatever else is wrong with the body
    _apply(options, body, currency, rent, period)
    return Request(body)


def _currency(where: str, code: object) -> Currency:
    try:
        return Currency.of(DEFAULT_CURRENCY if code is None else code)
    except BadValue as error:
        raise BadInput.at(where, str(error)) from None


def _period_of(text: str | None) -> str | None:
    try:
        return period_of(text or "")
    except BadValue:
        return None  # reported when the amount is read


def _amount(option: str, text: str, currency: Currency, rent: int | None, period: str | None) -> int:
    try:
        return read_amount(text, currency, scale=rent, period=period or MONTH)
    except BadValue as error:
        raise BadInput.at(option, str(error)) from None


def _apply(options: Namespace, body: Body, currency: Currency, rent: int | None, period: str | None) -> None:
    apply(options, body, lambda option, text: currency.plain(_amount(option, text, currency, rent, period)))
