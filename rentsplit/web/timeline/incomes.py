"""The form for new incomes. It goes on to its review with proportions, so that no address holds an income."""

from decimal import Decimal
from typing import Any

from django.http import HttpRequest, HttpResponse, HttpResponseRedirect
from django.utils.http import urlencode

from rentsplit.houses.models import House
from rentsplit.problem.types import Setup
from rentsplit.problem.weights import MILLION, proportions

from ..forms import kept
from ..forms.fields import Form, amount_reader
from ..forms.rows import Row
from ..setup.personal import read_weights, typed_weight


def rows(form: Form, setup: Setup) -> list[Row]:
    return [Row(form, "weights", str(one.id), one.name) for one in setup.people if not (one.has_left or one.keeps)]


def starting_texts(setup: Setup) -> dict[str, str]:
    texts = {f"weights.{one.id}.weight": typed_weight(setup, one) for one in setup.people}
    return texts | {"by_weight": str(setup.by_weight)}


def weights(form: Form, setup: Setup) -> list[dict[str, Any]]:
    """As the API takes them. Faults go to the form."""
    people, read = rows(form, setup), amount_reader(form.typed.values(), setup.currency, None, setup.period)
    found = read_weights(form, people, setup, lambda text: read(text, setup.currency))
    return [{"person": row.default, "weight": weight} for row, weight in zip(people, found, strict=True)]


def on_to_review(request: HttpRequest, form: Form, setup: Setup, house: House) -> HttpResponse:
    found = [row["weight"] for row in weights(form, setup)]
    if form.errors:
        return kept.keep(request, form, house=house)
    query = {name: form.text(name) for name in ("do", "by_weight", "first_day")}
    for row, weight in zip(rows(form, setup), proportions(found), strict=True):
        query[row["weight"].name] = f"{Decimal(100 * weight) / MILLION:f}%" if weight else ""
    return HttpResponseRedirect(f"{request.path}?{urlencode(query)}")
