"""Entries and the rents that posted themselves, as one list: searched, by month, and for a file."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date
from fractions import Fraction
from itertools import groupby, islice
from typing import NamedTuple

from django.db.models import Q, QuerySet, Sum
from django.utils.translation import gettext as _

from rentsplit.formats.ledger import Line
from rentsplit.problem.errors import BadInput
from rentsplit.tenancy.dues import Due, dues
from rentsplit.tenancy.expenses import runs
from rentsplit.tenancy.periods import DAY

from ..access.roles import sees_all
from ..models import Divided, Entry, Owner, Posting
from ..state import HouseState
from .balances import balances
from .entries import visible_to
from .postings import parts_from, parts_of, sharing_of

PAGE = 30
MONTHS = 6
_MOST_WORDS = 8


@dataclass(frozen=True)
class Page:
    lines: list[Line]  # the latest first
    before: str | None  # what gives the next page, if there is one


class Month(NamedTuple):
    first_day: date
    fixed: int  # the rent and fixed bills, whoever pays them
    expenses: int


@dataclass(frozen=True)
class Step:
    """Days of an expense on which the same members count."""

    first_day: date
    last_day: date
    days: int
    amount: int
    parts: dict[int, int]


def page(
    state: HouseState, reader: Owner, posted: list[Due], search: str = "", before: str = "", most: int = 0
) -> Page:
    """`posted` are those of the reader's balances. Each word of `search` must be in a name, or be the amount."""
    entries, fixed, most = visible_to(state.house, reader), _fixed_lines(posted), most or PAGE
    for word in search.split()[:_MOST_WORDS]:
        entries, fixed = _matching(state, word, entries, fixed)
    if before:
        day, number = last = _place(before)
        entries = entries.filter(day__lte=day).exclude(day=day, pk__gte=number)
        fixed = (one for one in fixed if one.place < last)
    latest = list(entries.defer("edits").order_by("-day", "-pk")[: most + 1])
    found = sorted(
        [*lines_of(state, reader, latest), *islice(fixed, most + 1)], key=lambda line: line.place, reverse=True
    )
    shown = [_as_seen_by(reader, line) for line in found[:most]]
    return Page(shown, "{}.{}".format(*shown[-1].place) if len(found) > most else None)


def every_line(state: HouseState, reader: Owner) -> list[Line]:
    """All that stand, the earliest first."""
    standing = lines_of(state, reader, visible_to(state.house, reader).filter(removed=False).defer("edits"))
    fixed = (_as_seen_by(reader, line) for line in _fixed_lines(balances(state, reader=reader).dues))
    return sorted([*standing, *fixed], key=lambda line: line.place)


def lines_of(state: HouseState, reader: Owner, entries: list[Entry] | QuerySet[Entry]) -> list[Line]:
    rows = (
        Posting.objects.filter(entry__in=entries).order_by("entry", "member").values_list("entry", "member", "amount")
    )
    posted = {pk: [row[1:] for row in own] for pk, own in groupby(rows, key=lambda row: row[0])}
    lines = (
        Line(
            kind="payment" if one.payee_id else "expense",
            id=one.pk,
            day=one.day,
            name=one.name,
            amount=one.amount,
            payer=one.payer_id,
            parts=parts_from(one, posted.get(one.pk, ())),
            payee=one.payee_id,
            first_day=one.first_day,
            last_day=one.last_day,
            maker=one.maker_id,
            removed=one.removed,
        )
        for one in entries
    )
    return [_as_seen_by(reader, line) for line in lines]


def working(state: HouseState, reader: Owner, entry: Entry) -> list[Step]:
    """How an expense was spread over its days. Only whole parts are rounded to add up, so these may miss by a cent."""
    found = runs(state.timeline, sharing_of(entry)) if entry.divided == Divided.DAYS and not entry.removed else []
    days, steps = sum(run.days for run in found), []
    for run in found:
        amount, weights = Fraction(entry.amount * run.days, days), sum(run.weights.values())
        parts = {member: round(amount * weight / weights) for member, weight in sorted(run.weights.items())}
        steps.append(Step(run.first_day, run.last_day, run.days, round(amount), parts))
    if sees_all(reader):
        return steps
    # One step for a leaver, since more would tell when the others were away.
    own, part = [step for step in steps if reader.pk in step.parts], parts_of(entry).get(reader.pk, 0)
    days, cost = sum(step.days for step in own), sum(step.amount for step in own)
    return [Step(own[0].first_day, own[-1].last_day, days, cost, {reader.pk: part})] if own else []


def months(state: HouseState) -> list[Month]:
    """What the house cost in this month and those before it, from the first in which it cost anything."""
    today = state.house.today
    firsts = [(today.replace(day=1) + 31 * DAY).replace(day=1)]
    for _month in range(MONTHS):
        firsts.insert(0, (firsts[0] - DAY).replace(day=1))
    first_day, last_day = firsts[0], firsts.pop() - DAY
    fixed, spent = Counter[date](), Counter[date]()
    for due in dues(state.timeline, first_day, last_day):
        fixed[due.day.replace(day=1)] += due.amount
    expenses = state.house.entries.filter(payee=None, day__range=(first_day, last_day), removed=False)
    for day, amount in expenses.values_list("day").annotate(Sum("amount")):
        spent[day.replace(day=1)] += amount
    begun = min([*fixed, *spent], default=date.max)
    return [Month(first, fixed[first], spent[first]) for first in firsts if first >= begun]


def _fixed_lines(posted: Sequence[Due]) -> Iterator[Line]:
    """The latest first. Their numbers are negative, and only order them within their day."""
    rent = _("Rent")
    for day, of_day in groupby(reversed(posted), key=lambda due: due.day):
        for number, due in enumerate(reversed(list(of_day)), 1):
            yield Line(
                "bill" if due.name else "rent", -number, day, due.name or rent, due.amount, due.payer or 0, due.parts
            )


def _matching(
    state: HouseState, word: str, entries: QuerySet[Entry], fixed: Iterator[Line]
) -> tuple[QuerySet[Entry], Iterator[Line]]:
    """Both cases are spelled out, since SQLite, and PostgreSQL in the C locale, know those of ASCII letters only."""
    pattern = "".join(f"({re.escape(letter.lower())}|{re.escape(letter.upper())})" for letter in word)
    named = [pk for pk, name in state.names.items() if word.casefold() in name.casefold()]
    amounts = _amounts_like(state, word)
    return (
        entries.filter(Q(name__regex=pattern) | Q(amount__in=amounts) | Q(payer__in=named) | Q(payee__in=named)),
        (one for one in fixed if word.casefold() in one.name.casefold() or one.payer in named or one.amount in amounts),
    )


def _as_seen_by(reader: Owner, line: Line) -> Line:
    if sees_all(reader) or line.payee:
        return line
    return line._replace(parts={member: part for member, part in line.parts.items() if member == reader.pk})


def _amounts_like(state: HouseState, word: str) -> list[int]:
    if not (found := re.fullmatch(r"([0-9]{1,12})(?:[.,]([0-9]{1,3}))?", word)):
        return []
    whole, minor = found.groups("")
    amount = int(whole + minor.ljust(state.currency.digits, "0"))
    return [amount, -amount]


def _place(text: str) -> tuple[date, int]:
    try:
        day, number = text.split(".")
        return date.fromisoformat(day), int(number)
    except ValueError:
        raise BadInput.at("before", _("Give the “before” of an earlier answer, or leave it out.")) from None
