""" "How it works", and the page for the curious. The engine solves its example, so the words cannot drift from it."""

from functools import lru_cache
from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.translation import get_language

from rentsplit import wording
from rentsplit.infra.locales import reader_locale
from rentsplit.problem.examples import EXAMPLES
from rentsplit.problem.names import listed
from rentsplit.responses.locale import writer
from rentsplit.splits.intake import read_problem
from rentsplit.splits.solving import solve
from rentsplit.wording.books import open_books

from ..charts import bar_chart
from ..currencies import local_currency
from ..fairness import fairness
from ..shares import split_table
from ..visitors import READ, allow
from .result import bids_table

_EXAMPLE = "three-rooms"
_FOLLOWED = 1  # the person whose view is drawn


@allow(READ)
def how_it_works(request: HttpRequest) -> HttpResponse:
    return render(request, "how_it_works.html")


@allow(READ)
def curious(request: HttpRequest) -> HttpResponse:
    example = _worked_example(reader_locale(), get_language(), local_currency())
    return render(request, "curious.html", dict(example))  # a copy, because Django writes the request into it


@lru_cache(maxsize=32)
def _worked_example(locale: str, language: str, code: str) -> dict[str, Any]:
    """The arguments are those in force, and key the cache."""
    setup, bids = read_problem({**EXAMPLES[_EXAMPLE].body, "currency": code})
    currency, write = setup.currency, writer(setup.currency)
    split = solve(setup, bids)
    why = fairness(split, _FOLLOWED, bids[_FOLLOWED])
    gains = next(row for row in open_books(split, bids, write).gains.rows if row.rule == setup.rule)
    return {
        "slug": _EXAMPLE,
        "unbalanced": listed(name for rule, name, _summary in wording.worded_rules() if not rule.balanced),
        "setup": setup,
        "currency": currency,
        "bids": bids_table(setup, bids, split),
        "table": split_table(split),
        "name": setup.people[_FOLLOWED].name,
        "options": why.explanation.options,
        "chart": bar_chart(why.explanation.options, currency),
        "gain": gains.amounts[_FOLLOWED],
        "rules": wording.worded_rules(),
    }
