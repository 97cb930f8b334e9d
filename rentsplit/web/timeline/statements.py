"""What each owes for a period, and who lived where."""

from datetime import date

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from rentsplit.houses.timeline import statements
from rentsplit.houses.timeline.stints import Span, stints_in
from rentsplit.responses.downloads import statement_attachment
from rentsplit.responses.locale import day, writer
from rentsplit.tenancy.periods import DAY
from rentsplit.tenancy.schema import DayInput
from rentsplit.tenancy.statements import Statement
from rentsplit.wording import tenancy as words

from ..counting import counted
from ..visitors import READ, Visitor, for_owner
from .forms import TenancyForm, asked_span


@for_owner()
def statement(request: HttpRequest, visitor: Visitor, as_file: bool = False) -> HttpResponse:
    setup, reader = visitor.setup, visitor.reader
    form = TenancyForm(setup, request.GET)
    found = _asked_for(visitor, form)
    if as_file and not form.errors:
        return statement_attachment(found)
    period = found.period
    end = reader.leaves_on or visitor.state.house.today if reader and reader.ended else setup.last_day
    context = {
        "form": form,
        "statement": found,
        "earlier": period.first_day != setup.first_day and period.first_day - DAY,
        "later": (end is None or period.last_day < end) and period.last_day + DAY,
        "how_to_pay": words.how_to_pay(setup, found, day),
        "message": words.statement_message(found, setup, writer(found.currency), day),
    }
    return render(request, "timeline/statement.html", visitor.context | context, status=400 if form.errors else 200)


@for_owner()
@counted("check", READ)
def timeline(request: HttpRequest, visitor: Visitor) -> HttpResponse:
    span = asked_span(request, visitor)
    wider = Span(span.earlier, span.last_day and span.last_day + DAY)  # a day more tells which stints go on beyond
    first_day, last_day = span.first_day or date.min, span.last_day or date.max
    people = [
        (person, shown)
        for person, stints in stints_in(visitor.state, wider, visitor.reader)
        if (shown := [one for one in stints if one.last_day >= first_day and one.first_day <= last_day])
    ]
    return render(request, "timeline/timeline.html", visitor.context | {"people": people, "span": span})


def _asked_for(visitor: Visitor, form: TenancyForm) -> Statement:
    """For a day that has none, the present one, and the form says why."""
    with form.refusing():
        asked = form.values(DayInput, {"day": form.given("day")}).get("day")
        return statements.statement_for(visitor.state, asked, visitor.reader)
    return statements.statement_for(visitor.state, None, visitor.reader)
