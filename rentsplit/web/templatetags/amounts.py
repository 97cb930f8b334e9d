"""Amounts and dates in the reader's locale."""

from datetime import datetime

from babel.dates import format_date
from django import template

from rentsplit.splitting.money import Currency
from rentsplit.web.locale import reader_locale, writer

register = template.Library()


@register.filter
def money(amount: int, currency: Currency) -> str:
    return writer(currency)(amount)


@register.filter
def signed(amount: int, currency: Currency) -> str:
    """With a plus sign on a gain."""
    return "+" * (amount > 0) + money(amount, currency)


@register.filter
def size(amount: int) -> int:
    """Without its sign, for sentences that say "receives"."""
    return abs(amount)


@register.filter
def day(moment: datetime) -> str:
    return format_date(moment, "medium", locale=reader_locale())
