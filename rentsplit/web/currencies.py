"""The currencies to choose from, and the reader's own."""

from functools import lru_cache

from babel import numbers
from babel.core import get_global
from django.utils.html import format_html_join
from django.utils.safestring import SafeString
from django.utils.translation import get_language, to_locale

from rentsplit.infra.locales import reader_region
from rentsplit.money.currency import known_codes
from rentsplit.problem.reading import DEFAULT_CURRENCY


def local_currency() -> str:
    """Where two are legal tender, the country's own, whose code begins with the country's."""
    region = reader_region()
    tender = numbers.get_territory_currencies(region) or [DEFAULT_CURRENCY]
    return str(next((code for code in reversed(tender) if code.startswith(region)), tender[0]))


def currency_options(chosen: str) -> SafeString:
    """The ``<option>`` of every currency in use, and of `chosen` even if it no longer is."""
    return _options(chosen if chosen in known_codes() else "", to_locale(get_language() or "en"))


@lru_cache(maxsize=64)
def _options(chosen: str, language: str) -> SafeString:
    rows = (
        (code, " selected" * (code == chosen), code, numbers.get_currency_name(code, locale=language))
        for code in sorted({*_in_use(), chosen} - {""})
    )
    return format_html_join("", '<option value="{}"{}>{} · {}</option>', rows)


@lru_cache(maxsize=1)
def _in_use() -> frozenset[str]:
    territories = get_global("territory_currencies")
    return frozenset(code for territory in territories for code in numbers.get_territory_currencies(territory))
