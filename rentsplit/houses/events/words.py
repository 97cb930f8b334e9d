"""Days and amounts as the reader of an event writes them."""

from datetime import date

from rentsplit.infra.locales import reader_locale, write_day
from rentsplit.money.currency import Currency, Write


def day(value: date) -> str:
    return write_day(value)


def writer(currency: Currency) -> Write:
    return lambda amount: currency.format(amount, reader_locale())
