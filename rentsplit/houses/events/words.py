"""Days and amounts as the reader of an event writes them."""

from datetime import date

from babel.dates import format_date

from rentsplit.infra.locales import date_locale, reader_locale
from rentsplit.money.currency import Currency, Write


def day(value: date) -> str:
    return format_date(value, "medium", locale=date_locale())


def writer(currency: Currency) -> Write:
    return lambda amount: currency.format(amount, reader_locale())
