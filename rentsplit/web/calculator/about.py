"""The page "How it works". Its worked example is solved by the engine, so the words cannot drift from it."""

from functools import lru_cache
from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.translation import get_language

from rentsplit.splitting import wording
from rentsplit.splitting.examples import EXAMPLES
from rentsplit.splitting.openbooks import open_books
from rentsplit.splitting.problem import UNBALANCED_RULE
from rentsplit.splitting.reading import read_problem
from rentsplit.splitting.solving import split

from ..access import READ, allow
from ..currencies import local_currency
from ..fairness import fairness
from ..locale import reader_locale, writer
from ..shares import split_table
from .result import bids_table

_EXAMPLE = "three-rooms"
_FOLLOWED = 1  # the person whose view is drawn


@allow(READ)
def how_it_works(request: HttpRequest) -> HttpResponse:
    return render(request, "how_it_works.html", _worked_example(reader_locale(), get_language()))


@lru_cache(maxsize=32)
def _worked_example(locale: str, language: str) -> dict[str, Any]:
    """The arguments are those in force, and key the cache."""
    setup, bids = read_problem({**EXAMPLES[_EXAMPLE].body, "currency": local_currency(locale)})
    currency, write = setup.currency, writer(setup.currency)
    outcome = split(setup, bids)
    why = fairness(outcome, _FOLLOWED, bids[_FOLLOWED])
    gains = next(row for row in open_books(outcome, bids, write).gains.rows if row.rule == setup.rule)
    return {
        "slug": _EXAMPLE,
        "unbalanced": wording.rule_name(UNBALANCED_RULE),
        "setup": setup,
        "currency": currency,
        "bids": bids_table(setup, bids, outcome),
        "table": split_table(outcome),
        "name": setup.people[_FOLLOWED].name,
        "options": why.explanation.options,
        "chart": why.chart,
        "gain": gains.amounts[_FOLLOWED],
        "rules": wording.worded_rules(),
    }
