"""The reader's locale, for amounts. It is apart from the language: English pages still show 1.200,50 €."""

import re
from collections.abc import Callable
from datetime import date, datetime
from fractions import Fraction
from functools import lru_cache

from babel import Locale, UnknownLocaleError
from babel.core import get_global, parse_locale
from babel.numbers import format_percent
from django.http import HttpRequest, HttpResponse
from django.utils import timezone
from django.utils.translation.trans_real import parse_accept_lang_header

from rentsplit.infra.locales import FALLBACK, reader_locale, reading_in, write_day
from rentsplit.money.amounts import write_amount
from rentsplit.money.currency import Currency
from rentsplit.problem.types import Setup
from rentsplit.wording import Write, tenancy

from .direction import isolate_amount


@lru_cache(maxsize=256)
def locale_for(accept_language: str) -> tuple[str, str]:
    """The first locale of an Accept-Language header that CLDR knows, and the region that it names or suggests."""
    for tag, _weight in parse_accept_lang_header(accept_language)[:5]:
        language, *rest = tag.split("-")
        for candidate in (tag, language):
            try:
                locale = Locale.parse(candidate, sep="-")
            except (ValueError, UnknownLocaleError):
                continue
            named = next((part.upper() for part in rest if len(part) == 2), locale.territory)
            return str(locale), named or parse_locale(get_global("likely_subtags").get(language, FALLBACK))[1] or "US"
    return FALLBACK, "US"


class ReaderLocaleMiddleware:
    def __init__(self, get_response: Callable[[HttpRequest], HttpResponse]) -> None:
        self.get_response = get_response

    def __call__(self, request: HttpRequest) -> HttpResponse:
        with reading_in(*locale_for(request.headers.get("Accept-Language", "")[:200])):
            return self.get_response(request)


def writer(currency: Currency) -> Write:
    """Writes amounts with their currency sign, as the reader would."""
    locale = reader_locale()
    return lambda amount: isolate_amount(currency.format(amount, locale))


def money(amount: int, currency: Currency) -> str:
    return writer(currency)(amount)


def signed(amount: int, currency: Currency) -> str:
    """With a plus sign on a gain."""
    return isolate_amount("+" * (amount > 0) + currency.format(amount, reader_locale()))


def day(moment: date, skeleton: str = "") -> str:
    """A moment's is that of the current time zone, which on a house's pages is the house's."""
    date_ = timezone.localdate(moment) if isinstance(moment, datetime) else moment
    return write_day(date_, skeleton)


def in_readers_dates(message: str) -> str:
    """Messages are shared with the API, so they name days as 2027-04-30."""

    def written(found: re.Match[str]) -> str:
        try:
            return day(date.fromisoformat(found[0]))
        except ValueError:
            return found[0]

    return re.sub(r"\b[0-9]{4}-[0-9]{2}-[0-9]{2}\b", written, message)


def per_period(amount: str, setup: Setup) -> str:
    return tenancy.per_period(setup, amount)


def field_text(amount: int | None, currency: Currency) -> str:
    """An amount as a form field shows it."""
    return "" if amount is None else write_amount(amount, currency, reader_locale(), short=True)


def marks() -> str:
    """The grouping mark and the decimal mark of `field_text`, for scripts, and an L if it groups by lakhs."""
    sample = field_text(100_000_01, Currency("EUR", 2))
    return sample[-7] + sample[-3] + "L" * (not sample[1].isdigit())


def percent(part: Fraction) -> str:
    return format_percent(float(part), "0.#%", reader_locale())
