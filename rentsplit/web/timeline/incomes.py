"""The form for new incomes. It goes on to its review with proportions, so that no address holds an income."""

from decimal import Decimal
from typing import Any

from django.http import HttpRequest, HttpResponse, HttpResponseRedirect
from django.utils.http import urlencode
from django.utils.translation import gettext as _

from rentsplit.houses.errors import WrongMoment
from rentsplit.problem.types import Setup
from rentsplit.problem.weights import MILLION, proportions

from ..forms.fields import Form, amount_reader
from ..forms.rows import Row
from ..setup.personal import read_weights, typed_weight
from ..visitors import AsOwner


def require_a_way_on(visitor: AsOwner) -> None:
    """Nobody should type incomes only to be refused."""
    if not visitor.organises:
        raise WrongMoment("forbidden", _("Only the organiser can do that."))
    if visitor.state.round_is_open:
        raise WrongMoment("round_open", _("A round is under way. Wait for its result, or cancel it first."))
    if not visitor.state.setup.can_go_by_income:
        raise WrongMoment("no_incomes", _("This house cannot go by income. Propose other rents by hand instead."))


def rows(form: Form, setup: Setup) -> list[Row]:
    return [Row(form, "weights", str(one.id), one.name) for one in setup.earners]


def starting_texts(setup: Setup) -> dict[str, str]:
    texts = {f"weights.{one.id}.weight": typed_weight(setup, one) for one in setup.people}
    return texts | {"by_weight": str(setup.by_weight)}


def weights(form: Form, setup: Setup) -> list[dict[str, Any]]:
    """As the API takes them. Faults go to the form. Where incomes are to stop counting, none is read."""
    if form.count("by_weight") == 0:
        return [{"person": one.name, "weight": one.weight} for one in setup.earners]
    people, read = rows(form, setup), amount_reader(form.typed.values(), setup.currency, None, setup.period)
    found = read_weights(form, people, setup, lambda text: read(text, setup.currency))
    return [{"person": row.default, "weight": weight} for row, weight in zip(people, found, strict=True)]


def on_to_review(request: HttpRequest, form: Form, setup: Setup) -> HttpResponse:
    found = [row["weight"] for row in weights(form, setup)]
    query = {name: form.text(name) for name in ("do", "by_weight", "first_day")}
    for row, weight in zip(rows(form, setup), proportions(found), strict=True):
        query[row["weight"].name] = f"{Decimal(100 * weight) / MILLION:f}%" if weight else ""
    return HttpResponseRedirect(f"{request.path}?{urlencode(query)}")
