"""Set-ups coming out. Their fields are those that `problem.schema` declares."""

from typing import Any, ClassVar

from django.utils.translation import gettext as _
from rest_framework import serializers

from rentsplit.houses.models import time_zones
from rentsplit.money.errors import BadValue
from rentsplit.problem import fields, schema, types

from ..serializers.fields import Shape, amount, flag, list_of, nested, number, one_of, text


class TimeZone(fields.Text):
    def to_internal_value(self, data: Any) -> str:
        if not isinstance(data, str) or data not in time_zones():
            raise BadValue(_("Give a time zone such as America/New_York, or leave this out."))
        return data


class HouseInput(schema.HouseInput):
    """A house without bids and budgets."""

    time_zone = TimeZone(
        help_text="An IANA name. It decides which day it is in the house. Default: `UTC`; an edit keeps it.",
        **fields.OPTIONAL,
    )


class EditInput(HouseInput):
    """A house as it should be."""

    restart = fields.Flag(help_text="Allow an edit that starts a new round. Default: false.", **fields.OPTIONAL)
    revision = fields.Count(
        1, 2**31 - 1, help_text="The house's `revision` as you read it. A stale one is refused.", **fields.OPTIONAL
    )


class Echo(Shape):
    """What `write_setup` gives for an input. Each field is there, and null only if that is its type's default."""

    given: ClassVar[type[fields.Input]]
    kept: ClassVar[type]

    def get_fields(self) -> dict[str, Any]:
        echoed = {
            name: _echo(field, allow_null=getattr(self.kept, str(field.source or name), 0) is None)
            for name, field in self.given._declared_fields.items()
        }
        return echoed | super().get_fields()


def _echo(field: Any, **options: Any) -> Any:
    if isinstance(field, fields.Input):
        return nested(next(echo for echo in Echo.__subclasses__() if echo.given is type(field)))
    if isinstance(field, fields.Items):
        return list_of(_echo(field.child), **options)
    if isinstance(field, fields.Percents):
        return serializers.DictField(child=text())
    if isinstance(field, serializers.ChoiceField):
        return one_of(field.choices, **options)
    return {fields.Amount: amount, fields.Count: number, fields.Flag: flag}.get(type(field), text)(**options)


class Room(Echo):
    """A room. Its limits are per bed."""

    given, kept = schema.HouseRoomInput, types.Room
    id = number()


class Extra(Echo):
    """Something besides a room that goes to one person."""

    given, kept = schema.HouseExtraInput, types.Extra
    id = number()


class Person(Echo):
    """One bidder."""

    given, kept = schema.HousePersonInput, types.Person
    id = number()


class Bill(Echo):
    """A fixed sum that comes with each period's rent."""

    given, kept = schema.BillInput, types.Bill


class Counts(Echo):
    """How many extras each person takes."""

    given, kept = schema.CountsInput, types.Setup


class Setup(Echo):
    """Everything about a house that is not secret, in the form that an edit takes."""

    given, kept = schema.HouseInput, types.Setup
