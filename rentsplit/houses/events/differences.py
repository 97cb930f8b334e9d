"""What an edit changed: as figures for its event, which are bounded in size, and in words."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import asdict, replace
from datetime import date
from decimal import Decimal
from typing import Any

from babel.numbers import format_percent
from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop, ngettext

from rentsplit.infra.locales import reader_locale, write_day
from rentsplit.money.currency import Currency
from rentsplit.money.periods import period_name
from rentsplit.problem.reading import write_setup
from rentsplit.problem.types import Setup
from rentsplit.problem.weights import MILLION
from rentsplit.wording import rule_name
from rentsplit.wording.tenancy import each, known_period

from ..setup.current_terms import renamed

MOST = 8
_LONGEST = 80
_ROWS = ("people", "rooms", "extras")
_RENTS = {"rent", "common_rent", "min_rent", "max_rent", "max_compensation", "personal"}
_AMOUNTS, _RECURRING = {*_RENTS, "round_to", "deposit"}, {*_RENTS, "bills"}
_DAYS = {"periods_from", "first_day", "last_day", "bid_by"}
# By the names of `write_setup`. A field that is not here is the form's memory, or has an event of its own.
_LABELS = {
    "rent": gettext_noop("Total"),
    "currency": gettext_noop("Currency"),
    "common_rent": gettext_noop("Common part"),
    "rule": gettext_noop("Rule"),
    "favourite": gettext_noop("Favoured"),
    "extras_min": gettext_noop("Minimum number each"),
    "extras_max": gettext_noop("Maximum number each"),
    "max_compensation": gettext_noop("Maximum compensation"),
    "avoid_negative": gettext_noop("Pay nobody if that can be helped"),
    "round_to": gettext_noop("Rounded to"),
    "free_bids": gettext_noop("Bids taken as typed"),
    "prefer_whole": gettext_noop("Whole amounts"),
    "home_size": gettext_noop("Size of the home"),
    "size_unit": gettext_noop("Unit of size"),
    "period": gettext_noop("Period"),
    "periods_from": gettext_noop("Periods begin on"),
    "first_day": gettext_noop("First day"),
    "last_day": gettext_noop("Last day"),
    "bills": gettext_noop("Bills"),
    "deposit": gettext_noop("Deposit"),
    "due_day": gettext_noop("Due on day"),
    "bid_by": gettext_noop("Bid by"),
    "by_weight": gettext_noop("How much incomes count"),
}
_ROW_LABELS = {
    "name": gettext_noop("Name"),
    "beds": gettext_noop("Beds"),
    "min_rent": gettext_noop("Minimum rent"),
    "max_rent": gettext_noop("Maximum rent"),
    "size": gettext_noop("Size"),
    "adjust": gettext_noop("Percentage for features"),
    "chore": gettext_noop("Chore"),
    "heads": gettext_noop("Number of people"),
    "cannot_take": gettext_noop("Cannot take"),
    "room": gettext_noop("Room"),
    "rent": gettext_noop("Agreed rent"),
    "first_day": gettext_noop("First day"),
    "last_day": gettext_noop("Last day"),
    "vacant": gettext_noop("Not yet found"),
    "weight": gettext_noop("Part of the incomes"),
    "personal": gettext_noop("Agreed amount"),
}
Difference = dict[str, Any]


def differences(before: Setup, after: Setup) -> dict[str, Any]:
    """Figures for an event. Rows are matched by their ids."""
    found = list(_differences(before, after))
    return {
        "differences": found[:MOST],
        "more": max(len(found) - MOST, 0),
        "currencies": [asdict(before.currency), asdict(after.currency)],
        "periods": [known_period(before), known_period(after)],
        "rooms": bool(after.rooms),
    }


def _differences(before: Setup, after: Setup) -> Iterator[Difference]:
    # With today's names, so that a renamed room does not also count for each person who has it.
    old = _written(
        replace(before, rooms=renamed(before.rooms, after.rooms), people=renamed(before.people, after.people))
    )
    new = _written(after)
    yield from _changed(old, new, _LABELS)
    for rows in _ROWS:
        was = {row["id"]: row | {"name": own.name} for row, own in zip(old[rows], getattr(before, rows), strict=True)}
        for row in new[rows]:
            if row["id"] in was:
                yield from _changed(was.pop(row["id"]), row, _ROW_LABELS, of=row["name"])
            else:
                yield {"added": row["name"]}
        yield from ({"removed": row["name"]} for row in was.values())


def _written(setup: Setup) -> dict[str, Any]:
    bills = [f"{bill.name} {setup.currency.plain(bill.amount)} {setup.currency.code}" for bill in setup.bills]
    return write_setup(setup) | {"extras_min": setup.extras_min, "extras_max": setup.extras_max, "bills": bills}


def _changed(
    old: Mapping[str, Any], new: Mapping[str, Any], fields: Mapping[str, str], of: str = ""
) -> Iterator[Difference]:
    for field in fields:
        if old.get(field) != new.get(field):
            yield {"field": field, "of": of, "before": _bounded(old[field]), "after": _bounded(new[field])}


def _bounded(value: object) -> object:
    text = ", ".join(value) if isinstance(value, list) else value
    return f"{text[:_LONGEST]}…" if isinstance(text, str) and len(text) > _LONGEST else text


def told(figures: Mapping[str, Any]) -> Iterator[str]:
    """A sentence for each difference. The events of release 1.0 have none."""
    for found in figures.get("differences", ()):
        if "field" not in found:
            yield (_("Added: %(added)s.") if "added" in found else _("Removed: %(removed)s.")) % found
            continue
        field, words = found["field"], {}
        if field == "pay_to":  # release 2.0 kept accounts in events that anyone may read
            yield _("The payment details changed.")
            continue
        for side, unit, period in zip(("before", "after"), figures["currencies"], figures["periods"], strict=True):
            text = _value(field, found[side], Currency(**unit), figures["rooms"])
            words[side] = each(period, text) if field in _RECURRING and found[side] else text
        if found["of"]:
            message = _("%(name)s · %(what)s: %(after)s, was %(before)s.")
            yield message % {"name": found["of"], "what": _(_ROW_LABELS[field]), **words}
        else:
            yield _("%(what)s: %(after)s, was %(before)s.") % {"what": _(_LABELS[field]), **words}
    if more := figures.get("more"):
        yield ngettext("And %(count)d more change.", "And %(count)d more changes.", more) % {"count": more}


def _value(field: str, value: Any, currency: Currency, rooms: bool) -> str:
    if isinstance(value, bool):
        return _("yes") if value else _("no")
    if value in (None, ""):
        return _("none")
    if field in _AMOUNTS:
        return currency.format(int(Decimal(value).scaleb(currency.digits)), reader_locale())
    if field == "bills":  # older events have no code after an amount
        amount = rf"(?<= )(\d+\.\d{{{currency.digits}}}|\d+(?= {currency.code}))( {currency.code})?(?=, |$)"
        return re.sub(amount, lambda found: _value("rent", found[1], currency, rooms), value)
    if field in _DAYS:
        return write_day(date.fromisoformat(value))
    if field in ("weight", "by_weight"):
        return format_percent(Decimal(value) / (MILLION if field == "weight" else 100), "0.#%", reader_locale())
    if field == "period":
        return period_name(value)
    return f"“{rule_name(value, rooms=rooms)}”" if field == "rule" else str(value)
