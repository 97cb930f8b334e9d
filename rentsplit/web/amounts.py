"""Reads amounts for the pages' scripts, which have no reader of their own. Nothing is kept."""

from contextlib import suppress

from django.core.exceptions import BadRequest
from django.http import HttpRequest, HttpResponse, JsonResponse

from rentsplit.money.currency import Currency
from rentsplit.money.errors import BadValue
from rentsplit.money.periods import MONTH
from rentsplit.problem.types import PERIODS

from .counting import counted
from .forms.fields import amount_reader
from .visitors import WRITE, allow

MOST = 1000


@allow(WRITE)
@counted("guide")
def read(request: HttpRequest) -> HttpResponse:
    """`texts` holds one form's fields, a line each. Each is answered in minor units, or null."""
    texts, period = request.POST.get("texts", "").split("\n"), request.POST.get("period", "")
    try:
        currency, scale = Currency.of(request.POST.get("currency")), int(request.POST.get("scale") or 0)
    except (BadValue, ValueError):
        raise BadRequest from None
    if len(texts) > MOST:
        raise BadRequest
    if (digits := request.POST.get("digits", "")) in tuple("01234"):  # a stored house's
        currency = Currency(currency.code, int(digits))
    reader = amount_reader(texts, currency, scale or None, period if period in PERIODS else MONTH)

    def amount(text: str) -> int | None:
        with suppress(BadValue):
            return reader(text, currency)
        return None

    return JsonResponse({"amounts": [amount(text) for text in texts], "whole": currency.whole})
