"""The Money tab: the balances, the latest entries, and what the house cost."""

from itertools import groupby
from typing import Any

from babel.numbers import format_compact_currency
from django.http import HttpRequest, HttpResponse, HttpResponseRedirect
from django.shortcuts import render

from rentsplit.houses.ledger import listing
from rentsplit.houses.ledger.balances import balances
from rentsplit.houses.state import HouseState
from rentsplit.infra.locales import reader_locale
from rentsplit.money.currency import Currency
from rentsplit.problem import limits
from rentsplit.problem.errors import BadInput
from rentsplit.problem.reading import read_values
from rentsplit.responses.downloads import ledger_attachment
from rentsplit.tenancy.entries import SearchInput

from ..counting import counted
from ..visitors import READ, AsOwner, for_owner
from .due import money_context

_LATEST = 10
_LONGEST_IN_FULL = 9999  # whole units that fit above a bar


@for_owner()
def money(request: HttpRequest, visitor: AsOwner) -> HttpResponse:
    state = visitor.state
    found = balances(state, reader=visitor.owner)
    page = listing.page(state, visitor.owner, found.dues, most=_LATEST)
    context = {
        "balances": found,
        "due_soon": next((due.day for due in found.dues if due.day > state.house.today), None),
        "chart": _chart(state) if page.lines and visitor.inside else None,
    }
    return render(request, "ledger/money.html", money_context(request, visitor) | _listed(page) | context)


@for_owner()
def entries(request: HttpRequest, visitor: AsOwner) -> HttpResponse:
    state, search = visitor.state, request.GET.get("q", "")[: limits.NOTE_LENGTH]
    try:
        asked = read_values(SearchInput, {"q": search, "before": request.GET.get("before", "")})
        page = listing.page(
            state, visitor.owner, balances(state, reader=visitor.owner).dues, asked["q"], asked["before"]
        )
    except BadInput:
        return HttpResponseRedirect(visitor.to("entries"))
    return render(request, "ledger/entries.html", money_context(request, visitor) | _listed(page) | {"search": search})


@for_owner()
@counted("check", READ)
def download(request: HttpRequest, visitor: AsOwner) -> HttpResponse:
    return ledger_attachment(visitor.state, visitor.owner)


def _listed(page: listing.Page) -> dict[str, Any]:
    months = groupby(page.lines, key=lambda line: line.day.replace(day=1))
    return {"by_month": [(month, list(lines)) for month, lines in months], "before": page.before}


def _chart(state: HouseState) -> list[dict[str, Any]]:
    """Heights are hundredths of the tallest bar. One month alone makes no chart."""
    months = listing.months(state)
    most = max([1, *(max(month.fixed + month.expenses, month.fixed) for month in months)])
    bars = [
        {
            "month": month,
            "text": _roughly(total := month.fixed + month.expenses, state.currency),
            "height": (height := max(100 * total // most, 0)),
            "fixed": min(max(100 * month.fixed // most, 0), height),
        }
        for month in months
    ]
    return bars if len(bars) > 1 else []


def _roughly(amount: int, currency: Currency) -> str:
    if abs(whole := round(currency.decimal(amount))) > _LONGEST_IN_FULL:
        return format_compact_currency(whole, currency.code, locale=reader_locale(), fraction_digits=1)
    return currency.format(whole * currency.whole, reader_locale())
