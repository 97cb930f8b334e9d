"""Splitwise's CSV: date, description, category, cost and currency, then what the row did to each person's balance.

Headings and words come in many languages, so columns are known by their places, and a total by its empty cells.
"""

import csv
import io
import re
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from datetime import date
from functools import cache
from itertools import islice
from typing import NamedTuple

from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from rentsplit.money.amounts import decimal_mark_of, read_amount
from rentsplit.money.currency import Currency
from rentsplit.money.errors import BadValue, quote
from rentsplit.problem import limits

from .records import (
    FINE,
    Export,
    Record,
    distinct,
    in_minor_units,
    is_in_range,
    not_an_export,
    other_currency,
    refusal,
    tidy,
    too_long,
)

_FIXED = 5  # columns before the people's
_MOST_ABOVE = 20  # rows above the headings
_DAY = re.compile(r"(\d{1,4})([-/.]) ?(\d{1,2})\2 ?(\d{1,4})(?!\d)")
_CODE = re.compile(r"[A-Za-z]{3}")
# In any other language a payment is listed as an expense, with the same balances.
_PAYMENT = re.compile("payment|zahlung|paiement|pago|pagamento|betaling|betalning|płatność|pembayaran|支払い")


class Row(NamedTuple):
    number: int
    cells: list[str]


def read_splitwise(text: str, currency: Currency) -> Export:
    headings, rows = _table(text)
    people = distinct(headings[_FIXED:])
    read = _amount_reader(rows)
    days = _days([row for row in rows if not _is_total(row)])
    by_currency: dict[str, list[Row]] = defaultdict(list)
    for row in rows:
        code = row.cells[4].upper()
        if not _CODE.fullmatch(code):
            message = _("Row %(row)d has no currency code in its fifth column. Correct or delete that row.")
            raise refusal(message % {"row": row.number})
        by_currency[code].append(row)
    if currency.code not in by_currency:
        raise other_currency(next(iter(by_currency)), currency)

    records, notes = [], []
    for code, own in by_currency.items():
        # Splitwise writes hundredths even of a yen.
        written = Currency(code if code == currency.code else "XXX", max(currency.digits, 2))
        unit = FINE * currency.whole // written.whole
        nets = {
            row.number: {name: read(row, at, written) for at, name in enumerate(people, _FIXED) if row.cells[at]}
            for row in own
        }
        balances = _checked(own, nets, written)
        if code != currency.code:
            notes.append(_left_out(code, own, currency, settled=not any(balances.values())))
            continue
        entries = [row for row in own if not _is_total(row)]
        records = [
            _record(row, days[row.number], read(row, 3, written) * unit, shared)
            for row in entries
            if (shared := {name: net * unit for name, net in nets[row.number].items() if net})
        ]
        notes += _remarks(records, len(entries) - len(records), has_total=len(entries) < len(own))
    return in_minor_units("Splitwise", people, records, notes)


def _table(text: str) -> tuple[list[str], list[Row]]:
    """The headings, and the rows under them at the same width. A spreadsheet may have changed the separator."""
    for separator in ",;\t":
        rows = _rows(text, separator)
        headings: list[str] = []
        for row in islice(rows, _MOST_ABOVE):
            cells = row.cells
            if "is reimbursement" in map(str.casefold, cells):
                raise refusal(_("spliit’s CSV does not say who paid whom back. Export the group as JSON instead."))
            if len(cells) > _FIXED and (_CODE.fullmatch(cells[4]) or _DAY.match(cells[0])):
                if len(headings) > _FIXED and (_CODE.fullmatch(cells[4]) or headings[4].casefold() == "currency"):
                    return headings, [*_fitted(headings, [row, *islice(rows, 2 * limits.ENTRIES)])]
                break
            headings = max(cells, headings, key=lambda texts: sum(map(bool, texts)))
    raise not_an_export()


def _rows(text: str, separator: str) -> Iterator[Row]:
    """Those that hold anything, without their empty ends."""
    reader = csv.reader(io.StringIO(text, newline=None), delimiter=separator, skipinitialspace=True)
    try:
        for number, raw in enumerate(reader, 1):
            cells = [cell.strip() for cell in raw]
            while cells and not cells[-1]:
                cells.pop()
            if cells:
                yield Row(number, cells)
    except csv.Error:
        raise not_an_export() from None


def _fitted(headings: list[str], rows: Sequence[Row]) -> Iterator[Row]:
    if len(rows) >= 2 * limits.ENTRIES or len(headings) * len(rows) > limits.FILE_BYTES:
        raise too_long()
    for number, cells in rows:
        if len(cells) > len(headings):
            message = _("Row %(row)d has more cells than there are headings. Correct or delete that row.")
            raise refusal(message % {"row": number})
        if cells != headings and (len(cells) > 1 or _DAY.match(cells[0])):  # else a remark
            yield Row(number, cells + [""] * (len(headings) - len(cells)))


def _is_total(row: Row) -> bool:
    return not row.cells[2] and not row.cells[3]


def _amount_reader(rows: Sequence[Row]) -> Callable[[Row, int, Currency], int]:
    texts = dict.fromkeys(text for row in rows for text in (row.cells[3], *row.cells[_FIXED:]))
    mark = decimal_mark_of(islice(texts, 500), Currency("XXX", 2)) or "."
    parse = cache(lambda text, currency: read_amount(text, currency, decimal_mark=mark))

    def read(row: Row, column: int, currency: Currency) -> int:
        try:
            return parse(row.cells[column], currency) if row.cells[column] else 0
        except BadValue as error:
            message = _("Row %(row)d, column %(column)d: %(problem)s")
            raise refusal(message % {"row": row.number, "column": column + 1, "problem": error}) from None

    return read


def _days(rows: Sequence[Row]) -> dict[int, date]:
    """By row. Where a spreadsheet has turned them round, only one order of day and month may fit them all."""
    ways = [{row.number: _day(row.cells[0], day_first=first) for row in rows} for first in (True, False)]
    fitting = [{number: day for number, day in way.items() if day} for way in ways]
    best = max(fitting, key=len)
    if bad := next((row for row in rows if row.number not in best), None):
        message = _("Row %(row)d: “%(text)s” is no date. Write it like 2026-03-31.")
    elif len(fitting[0]) == len(fitting[1]) and (
        bad := next((row for row in rows if ways[0][row.number] != ways[1][row.number]), None)
    ):
        message = _("Row %(row)d: “%(text)s” could be two dates. Use Splitwise’s own file, or write it as 2026-03-31.")
    else:
        return best
    raise refusal(message % {"row": bad.number, "text": quote(bad.cells[0])})


def _day(text: str, *, day_first: bool) -> date | None:
    if found := _DAY.match(text):
        one, two, three = (int(found[at]) for at in (1, 3, 4))
        month_and_day = (two, one) if day_first or found[2] == "." else (one, two)
        with suppress(ValueError):
            day = date(one, two, three) if len(found[1]) == 4 else date(three + 2000 * (three < 100), *month_and_day)
            return day if is_in_range(day) else None
    return None


def _checked(rows: Sequence[Row], nets: dict[int, dict[str, int]], currency: Currency) -> Counter[str]:
    """The balances in one currency, once each row adds up to 0 and each total to the rows."""
    balances: Counter[str] = Counter()
    for row in sorted(rows, key=_is_total):
        own = nets[row.number]
        if not _is_total(row):
            balances.update(own)
            if rest := sum(own.values()):
                message = _("In row %(row)d the people’s amounts add up to %(sum)s, not to 0. Correct that row.")
                raise refusal(message % {"row": row.number, "sum": currency.plain(rest)})
        elif name := next((name for name in (*own, *balances) if own.get(name, 0) != balances[name]), None):
            message = _(
                "The total in row %(row)d gives %(name)s %(total)s, but the rows add up to %(sum)s. "
                "Export the group again, or delete the total if you changed rows on purpose."
            )
            figures = {"total": currency.plain(own.get(name, 0)), "sum": currency.plain(balances[name])}
            raise refusal(message % {"row": row.number, "name": name, **figures})
    return balances


def _record(row: Row, day: date, cost: int, nets: dict[str, int]) -> Record:
    """The file does not say who paid. That is whoever is owed most, or for a refund whoever owes most."""
    sign = -1 if cost < 0 else 1
    payer = max(nets, key=lambda name: (sign * nets[name], name))
    if len(nets) == 2 and _PAYMENT.fullmatch(row.cells[2].casefold()):
        return Record(day, "", max(nets.values()), max(nets, key=nets.__getitem__), nets, payment=True)
    return Record(day, tidy(row.cells[1]) or tidy(row.cells[2]), sign * max(abs(cost), abs(nets[payer])), payer, nets)


def _left_out(code: str, rows: Sequence[Row], currency: Currency, *, settled: bool) -> str:
    if settled:
        return _("The rows in %(code)s are left out, because nobody owes anything from them.") % {"code": code}
    message = _(
        "Some of this is in %(theirs)s (from row %(row)d), but the house is in %(ours)s. Settle or convert those "
        "expenses in Splitwise and export again, or delete their rows and their total from the file."
    )
    raise refusal(message % {"theirs": code, "row": rows[0].number, "ours": currency.code})


def _remarks(records: Sequence[Record], private: int, *, has_total: bool) -> Iterator[str]:
    if not has_total:
        yield _("This file has no row of totals. Check the balances against Splitwise’s.")
    if private:
        yield ngettext(
            "%(count)d row changes no balance, and is left out.",
            "%(count)d rows change no balance, and are left out.",
            private,
        ) % {"count": private}
    if any(sum(net * record.cost > 0 for net in record.nets.values()) > 1 for record in records):
        yield _("An expense that several of you paid is listed under whoever is owed most for it.")
