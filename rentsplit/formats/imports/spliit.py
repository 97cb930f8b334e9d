"""spliit's JSON. It holds each expense's shares and no balances, so they are divided as spliit divides them."""

import json
from collections.abc import Iterator, Mapping
from datetime import UTC, datetime
from decimal import Decimal
from typing import Any

from django.utils.translation import gettext as _

from rentsplit.money.amounts import is_own_sign
from rentsplit.money.currency import MAX_AMOUNT, Currency
from rentsplit.money.errors import quote
from rentsplit.tenancy.apportioning import in_proportion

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
)

_WAYS = ("EVENLY", "BY_SHARES", "BY_PERCENTAGE", "BY_AMOUNT")


def read_spliit(text: str, currency: Currency) -> Export:
    try:
        group = json.loads(text, parse_float=Decimal)
        names, expenses = {one["id"]: str(one["name"]) for one in group["participants"]}, [*group["expenses"]]
    except json.JSONDecodeError as error:
        message = _("This file is cut off or damaged in line %(line)d. Export the group again, and use that file.")
        raise refusal(message % {"line": error.lineno}) from None
    except (KeyError, TypeError, ValueError, ArithmeticError, RecursionError):
        raise not_an_export() from None
    people, unit = dict(zip(names, distinct(names.values()), strict=True)), _unit(group, currency)
    records: list[Record] = []
    for number, expense in enumerate(expenses, 1):
        try:
            records += _records(expense, people, unit)
        except (KeyError, TypeError, ValueError, ArithmeticError, AttributeError):
            title = expense.get("title", "") if isinstance(expense, dict) else ""
            message = _(
                "Expense %(number)d (%(name)s) lacks a proper date, amount, payer or shares. "
                "Correct it in spliit, and export the group again."
            )
            raise refusal(message % {"number": number, "name": quote(title)}) from None
    return in_minor_units("spliit", list(people.values()), records, [])


def _records(expense: Mapping[str, Any], people: Mapping[str, str], unit: int) -> Iterator[Record]:
    cost, payer, way = _whole(expense["amount"]) * unit, people[expense["paidById"]], expense["splitMode"]
    midnight = datetime.fromisoformat(expense["expenseDate"])
    day = (midnight.astimezone(UTC) if midnight.tzinfo else midnight).date()
    shares = {one["participantId"]: 1 if way == "EVENLY" else _whole(one["shares"]) for one in expense["paidFor"]}
    if sum(shares.values()) < 0:  # the exact amounts of a refund
        shares = {one: -share for one, share in shares.items()}
    if way not in _WAYS or not is_in_range(day) or abs(cost) > MAX_AMOUNT * FINE:
        raise ValueError
    if min(shares.values()) < 0 or not any(shares.values()) or len(shares) < len(expense["paidFor"]):
        raise ValueError
    # Versions that export an id round each expense, and begin with whom the id picks. Older ones round the balances.
    ids, step = sorted(shares), unit if "id" in expense else 1
    first = _fnv1a(expense.get("id", "")) % len(ids)
    ids = ids[first:] + ids[:first]
    parts = in_proportion(cost, [shares[one] for one in ids], step)
    nets = {people[one]: -part for one, part in zip(ids, parts, strict=True) if part}
    if expense["isReimbursement"] is not True:
        yield Record(day, tidy(expense["title"]), cost, payer, nets | {payer: cost + nets.get(payer, 0)})
        return
    for name, net in nets.items():
        if name != payer:
            yield Record(day, "", abs(net), payer if net < 0 else name, {payer: -net, name: net}, payment=True)


def _unit(group: Mapping[str, Any], currency: Currency) -> int:
    """What an amount of 1 is. A group that has only a currency sign counts in hundredths, even of a yen."""
    code, sign = group.get("currencyCode"), str(group.get("currency") or "").strip()
    if (code != currency.code) if code else (sign and not is_own_sign(sign, currency)):
        raise other_currency(code or sign, currency)
    return FINE * currency.whole // (Currency.of(code).whole if code else 100)


def _whole(value: object) -> int:
    if isinstance(value, bool) or not isinstance(value, int | Decimal) or not -MAX_AMOUNT <= value <= MAX_AMOUNT:
        raise ValueError
    if value != int(value):
        raise ValueError
    return int(value)


def _fnv1a(text: str) -> int:
    value = 2166136261
    for byte in text.encode():
        value = (value ^ byte) * 16777619 % 2**32
    return value
