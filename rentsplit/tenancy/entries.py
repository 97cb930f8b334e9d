"""What may be entered about the house's money, for pages and API alike. Help texts are the API's reference."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from decimal import Decimal
from typing import Any
from urllib.parse import urlsplit

from django.core.exceptions import ValidationError
from django.core.validators import URLValidator
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy
from rest_framework import serializers
from stdnum import iban

from rentsplit.money.currency import Currency
from rentsplit.money.errors import BadValue
from rentsplit.problem import limits
from rentsplit.problem.errors import Complaints
from rentsplit.problem.fields import OPTIONAL, Amount, Choice, Count, Day, Flag, Input, Items, Name, Text, Weight
from rentsplit.problem.types import BILL_SHARING

WAYS = ("weight", "percent", "amount")
HOLDER_LENGTH = 70  # as in a SEPA transfer


class Proportion(Weight):
    def to_internal_value(self, data: Any) -> Decimal:
        if not isinstance(data, bool) and data in (0, "0"):
            return Decimal(0)
        try:
            return super().to_internal_value(data)
        except BadValue:
            raise BadValue(_("Give a number, such as 1 or 2.5.")) from None


class What(Text):
    def to_internal_value(self, data: Any) -> str:
        if not (text := super().to_internal_value("" if data is None else data)):
            raise BadValue(_("Say what it was for."))
        return text


class Link(Text):
    def to_internal_value(self, data: Any) -> str:
        link = super().to_internal_value(data)
        with suppress(ValidationError, ValueError):
            if link:
                URLValidator(["https"])(link)
            if "@" not in urlsplit(link).netloc:  # what stands before one would pass for the site
                return link
        raise BadValue(_("Give a link that begins with https://, or leave it out."))


class Iban(Text):
    def to_internal_value(self, data: Any) -> str:
        number = iban.compact(super().to_internal_value(data))
        if number and not (number.isascii() and iban.is_valid(number)):
            raise BadValue(_("That is not an IBAN. Check it for a mistyped or missing character."))
        return str(number)


class WithFrom(Input):
    """Python cannot name a field `from`, so it is declared as `from_`."""

    def get_fields(self) -> dict[str, serializers.Field[Any, Any, Any, Any]]:
        return {name.removesuffix("_"): field for name, field in super().get_fields().items()}


class PartInput(Input):
    """One person's part. Give all as a `weight`, all as a `percent`, or all as an `amount`."""

    person = Name()
    weight = Proportion(help_text="Only the proportions count.", **OPTIONAL)
    percent = Proportion(help_text="They must add up to 100.", **OPTIONAL)
    amount = Amount(help_text="They must add up to the expense.", **OPTIONAL)


class ExpenseInput(Input):
    """Something that one person paid for the house."""

    name = What(min_length=1, max_length=limits.NOTE_LENGTH)
    amount = Amount(help_text="Negative for a refund, which `payer` received.")
    payer = Name(help_text="Default: you.", **OPTIONAL)
    day = Day(help_text="From which it counts. Default: today.", **OPTIONAL)
    first_day = Day(help_text="Of the days that it covers. Default: its own `day`.", **OPTIONAL)
    last_day = Day(**OPTIONAL)
    by = Choice(BILL_SHARING, help_text="Default: per `head`. By `use`, days away do not count.", **OPTIONAL)
    people = Items(Name(), max_length=limits.CHANGES, help_text="Who shares it. Default: everyone.", **OPTIONAL)
    parts = Items(PartInput(), max_length=limits.CHANGES, help_text="Whatever the dates.", **OPTIONAL)
    revision = Count(1, help_text="For an edit: refuse it if the entry has changed since.", **OPTIONAL)


class PaymentInput(WithFrom):
    """Money that one person gave another."""

    from_ = Name()
    to = Name()
    amount = Amount(1, gettext_lazy("Give an amount above zero."))
    day = Day(help_text="Default: today.", **OPTIONAL)
    revision = Count(1, help_text="For an edit: refuse it if the entry has changed since.", **OPTIONAL)


class UndoInput(Input):
    """The body may be an empty object."""

    revision = Count(
        1, help_text="Refuse it if the entry has changed since, so that a repeat undoes no more.", **OPTIONAL
    )


class SearchInput(Input):
    q = Text(max_length=limits.NOTE_LENGTH, **OPTIONAL)
    before = Text(max_length=28, **OPTIONAL)


class TransferInput(Input):
    to = Name()
    amount = Amount(1, gettext_lazy("Give an amount above zero."))


class PayDetailsInput(Input):
    """How you want to be paid. What is left out is cleared."""

    text = Text(max_length=limits.NOTE_LENGTH, help_text="To copy, such as an account or a phone number.", **OPTIONAL)
    link = Link(max_length=limits.LINK_LENGTH, help_text="A payment link, with https.", **OPTIONAL)
    iban = Iban(max_length=limits.NAME_LENGTH, **OPTIONAL)
    holder = Text(max_length=HOLDER_LENGTH, help_text="The name on that account. Needed with `iban`.", **OPTIONAL)


class DebtorInput(Input):
    """Somebody who owes money."""

    person = Name()


class TickInput(WithFrom):
    """A buy-out of the deposit, or without `from` a payout at the end."""

    from_ = Name(**OPTIONAL)
    to = Name()
    paid = Flag()


def faults_of_expense(values: Mapping[str, Any], currency: Currency) -> Complaints:
    """What no single field shows."""
    if not values["amount"]:
        yield "amount", _("Give an amount other than zero.")
    first, last = values.get("first_day"), values.get("last_day")
    if (first is None) != (last is None):
        yield "last_day" if first else "first_day", _("Give the first and the last day that it covers, or neither.")
    elif first and last < first:
        message = _("The last day, %(last)s, is before the first, %(first)s. Change one of them.")
        yield "last_day", message % {"first": first, "last": last}
    if values.get("people") == ():
        yield "people", _("Choose at least one person.")
    if "parts" in values and "people" in values:
        yield "people", _("Give people or parts, but not both.")
    elif "parts" in values:
        yield from (("parts", message) for message in _faults_of_parts(values["parts"], values["amount"], currency))


def _faults_of_parts(parts: list[dict[str, Any]], amount: int, currency: Currency) -> Iterator[str]:
    ways = {tuple(way for way in WAYS if way in part) for part in parts}
    if len(ways) > 1 or any(len(given) != 1 for given in ways):
        yield _("Give every part in the same way: as a weight, a percent or an amount.")
        return
    way = next(iter(ways), WAYS)[0]
    total = sum(part[way] for part in parts)
    if not any(part[way] for part in parts):
        yield _("Give at least one person a part.")
    elif way == "percent" and total != 100:
        yield _("These add up to %(total)s%%. Make them 100%%.") % {"total": f"{Decimal(total).normalize():f}"}
    elif way == "amount" and total != amount:
        message = _("These add up to %(total)s, and the expense is %(amount)s. Correct one, or the expense.")
        yield message % {"total": currency.plain(total), "amount": currency.plain(amount)}
