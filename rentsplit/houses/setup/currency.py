"""Relabelling a wrong currency. Every amount reads as before: nothing is converted."""

from collections.abc import Callable, Iterator
from dataclasses import asdict, replace
from typing import Any

from django.db.models import QuerySet

from rentsplit.money.currency import MAX_AMOUNT, Currency
from rentsplit.problem.types import Setup

from ..models import Agreement, Bid, Deposit, Draft, House, OpenChoice
from ..snapshots import AMOUNTS, dump_setup, load_setup

Scale = Callable[[int], int]


def relabel(house: House, wanted: Currency) -> Currency:
    """Call it with the house locked. Where `wanted` has too few decimals for an amount, the house keeps its own."""
    old, shared = house.setup.currency, list(_shared(house))
    seen: list[int] = []
    for rows, columns in shared:
        for row in rows:
            for column in columns:
                _walked(getattr(row, column), column, lambda amount: seen.append(amount) or amount, old)  # type: ignore[func-returns-value]
    fits = all(
        amount * wanted.whole % old.whole == 0 and abs(amount) * wanted.whole // old.whole <= MAX_AMOUNT
        for amount in seen
    )
    new = wanted if fits else replace(wanted, digits=old.digits)
    for rows, columns in (*shared, *_private(house)):
        for row in rows:
            values = {column: _walked(getattr(row, column), column, _scale(old, new), new) for column in columns}
            type(row)._default_manager.filter(pk=row.pk).update(**values)
    Draft.objects.filter(member__house=house).update(currency=new.code)
    return new


def in_currency(setup: Setup, currency: Currency) -> Setup:
    """For a set-up that was read with the usual decimals, in a house that has others."""
    if setup.currency == currency:
        return setup
    return load_setup(_walked(dump_setup(setup), "", _scale(setup.currency, currency), currency))


def _shared(house: House) -> Iterator[tuple[QuerySet[Any], tuple[str, ...]]]:
    yield House.objects.filter(pk=house.pk), ("snapshot",)
    yield house.changes.all(), ("snapshot",)
    yield Agreement.objects.filter(member__house=house), ("rent", "terms")
    yield Deposit.objects.filter(house=house), ("paid", "returned", "deductions", "ticked")
    yield OpenChoice.objects.filter(change__house=house), ("rents", "picks")


def _private(house: House) -> Iterator[tuple[QuerySet[Any], tuple[str, ...]]]:
    """These are rounded if need be, since whether they fit must not show."""
    yield house.rounds.all(), ("setup",)
    yield house.events.exclude(split=None), ("split",)
    yield Bid.objects.filter(round__house=house), ("rooms", "extras", "whole_rooms", "budget")
    yield Draft.objects.filter(member__house=house), ("amounts",)


def _scale(old: Currency, new: Currency) -> Scale:
    return lambda amount: max(min(amount * new.whole // old.whole, MAX_AMOUNT), -MAX_AMOUNT)


def _walked(data: Any, key: str, scale: Scale, currency: Currency, *, top: bool = True) -> Any:
    """Stored JSON with its amounts scaled. `key` is the column's name at the `top`."""
    if data is None:
        return None
    if top and key in ("paid", "rents"):
        return [[whose, scale(amount)] for whose, amount in data]
    if top and key in ("rooms", "extras", "whole_rooms"):
        return [amount and scale(amount) for amount in data]
    if top and key == "amounts":
        return {slot: scale(amount) for slot, amount in data.items()}
    if key == "currency":
        return asdict(currency)
    if isinstance(data, dict):
        return {name: _walked(value, name, scale, currency, top=False) for name, value in data.items()}
    if isinstance(data, list):
        return [_walked(value, key, scale, currency, top=False) for value in data]
    return scale(data) if key in AMOUNTS or key in ("returned", "budget") else data
