"""REST framework's fields, made strict: nothing is coerced, no unknown key passes, and each message names the cure.

Fields are read in the order of their declaration. The currency and the lists of named rows leave themselves in the
serializer's context, where the amounts and names after them find them.
"""

import re
from collections.abc import Callable, Iterator, Mapping
from contextlib import suppress
from datetime import date
from decimal import Decimal
from itertools import islice, takewhile
from typing import TYPE_CHECKING, Any

from django.utils.translation import gettext as _
from rest_framework import serializers
from rest_framework.fields import SkipField, empty

from rentsplit.money.currency import PLAIN_DECIMAL, Currency, read_plain
from rentsplit.money.errors import BadValue, quote

from . import limits
from .errors import MOST_COMPLAINTS, BadInput
from .names import clean_name, clean_text, name_key

AmountReader = Callable[[Any, Currency], int]
OPTIONAL: dict[str, Any] = {"required": False, "allow_null": True}


class Strict(serializers.Field[Any, Any, Any, Any]):
    """Null is the same as left out. A field refuses by raising `BadValue`."""

    if TYPE_CHECKING:  # the stubs make it read-only

        @property
        def context(self) -> dict[str, Any]: ...

    def run_validation(self, data: Any = empty) -> Any:
        if data is None or data is empty:
            if not self.required:
                raise SkipField
            if self.allow_null:
                return None
        try:
            return self.to_internal_value(None if data is empty else data)
        except BadValue as error:
            self.context["complaints"] += 1
            raise serializers.ValidationError(str(error)) from None


class Input(Strict, serializers.Serializer[Any]):
    @classmethod
    def read(cls, data: object, read: AmountReader = read_plain, **context: Any) -> dict[str, Any]:
        """The values that were given, or `BadInput` with every complaint under its dotted path."""
        try:
            return cls(context={"read": read, "complaints": 0, **context}).run_validation(data)
        except serializers.ValidationError as error:
            raise BadInput(dict(islice(_flattened(error.detail), MOST_COMPLAINTS))) from None

    def to_internal_value(self, data: Any) -> Any:
        if not isinstance(data, Mapping):
            raise BadValue(_("Give an object with the fields %(fields)s.") % {"fields": ", ".join(self.fields)})
        errors: dict[str, Any] = {}
        for key in takewhile(lambda key: self.context["complaints"] < MOST_COMPLAINTS, data):
            if key not in self.fields:  # a misspelt limit must not be dropped in silence
                message = _("There is no such field here. The fields are %(fields)s.")
                errors[quote(key)] = [message % {"fields": ", ".join(self.fields)}]
                self.context["complaints"] += 1
        try:
            values = super().to_internal_value(data)
        except serializers.ValidationError as error:
            errors.update(error.detail)  # type: ignore[arg-type]
        if errors:
            raise serializers.ValidationError(errors)
        return values


def _flattened(detail: Any, path: str = "") -> Iterator[tuple[str, list[str]]]:
    if not isinstance(detail, Mapping):
        yield path or "body", [str(message) for message in detail]
        return
    for key, inner in detail.items():
        yield from _flattened(inner, f"{path}.{key}" if path else str(key))


class Items(Strict, serializers.ListField):
    """A list, read as a tuple. With `per`, it has an item for each row of that list."""

    def __init__(self, child: Any, per: str = "", **options: Any) -> None:
        super().__init__(child=child, **options)
        self.per = per

    def to_internal_value(self, data: Any) -> Any:
        if not isinstance(data, list | tuple):
            raise BadValue(_("Give a list."))
        if self.per and self.context.get(self.per) is None:
            return ()  # those rows were refused
        if self.per and len(data) != len(self.context[self.per]):
            raise BadValue(one_for_each(self.per, len(self.context[self.per])))
        if self.max_length is not None and len(data) > self.max_length:
            message = _("There are %(count)d here. Use at most %(most)d.")
            raise BadValue(message % {"count": len(data), "most": self.max_length})
        if self.min_length and not data:
            raise BadValue(_("Add at least one person."))
        return tuple(self.run_child_validation(data))

    def run_child_validation(self, data: Any) -> Any:
        context = self.context
        until_enough: Any = takewhile(lambda item: context["complaints"] < MOST_COMPLAINTS, data)
        return super().run_child_validation(until_enough)


def one_for_each(rows: str, count: int) -> str:
    if rows == "flats":
        return _("Give a list with an entry for each flat, in order: %(count)d in all.") % {"count": count}
    if rows == "rooms":
        return _("Give a list with an amount for each room, in order: %(count)d in all.") % {"count": count}
    return _("Give a list with an amount for each extra, in order: %(count)d in all.") % {"count": count}


class Rows(Items):
    """Rooms, people or extras, which later fields count and name."""

    def to_internal_value(self, data: Any) -> Any:
        self.context[str(self.field_name)] = None
        for field in self.child.fields.values() if isinstance(self.child, Input) else ():
            if isinstance(field, Name):  # each flat has a list of rooms of its own
                field.seen.clear()
        return super().to_internal_value(data)

    def run_child_validation(self, data: Any) -> Any:
        self.context[str(self.field_name)] = [row.get("name") if isinstance(row, Mapping) else None for row in data]
        return super().run_child_validation(data)


class Text(Strict, serializers.CharField):
    def to_internal_value(self, data: Any) -> str:
        if self.max_length is None and isinstance(data, str):
            return data
        return clean_text(data, self.max_length or 0)


class Name(Text):
    """A row's name, which no other row of its list has."""

    def __init__(self, **options: Any) -> None:
        super().__init__(min_length=1, max_length=limits.NAME_LENGTH, **options)
        self.seen: set[str] = set()

    def to_internal_value(self, data: Any) -> str:
        name = clean_name(data)
        if name_key(name) in self.seen:
            raise BadValue(
                _("“%(name)s” is there twice. Add a letter or a number to tell them apart.") % {"name": name}
            )
        self.seen.add(name_key(name))
        return name


class NameOf(Text):
    """The name of one of `rows`, in any case or spacing, read as its index."""

    def __init__(self, rows: str, **options: Any) -> None:
        super().__init__(**options)
        self.rows = rows
        self.known: dict[str, int] = {}

    def to_internal_value(self, data: Any) -> Any:
        self.known = self.known or {_key(name): index for index, name in enumerate(self.context.get(self.rows) or ())}
        if (key := _key(data)) and key in self.known:
            return self.known[key]
        messages = {
            "people": _("Give the name of one of the people, as it is in the list."),
            "rooms": _("Give the name of one of the rooms."),
            "extras": _("Give a name from the house’s list of extras."),
        }
        raise BadValue(messages[self.rows])

    def to_representation(self, value: Any) -> str:
        return self.context[self.rows][value]


def _key(name: object) -> str:
    try:
        return name_key(clean_name(name))
    except BadValue:
        return ""


class CurrencyCode(Text):
    def to_internal_value(self, data: Any) -> Any:
        self.context["currency"] = None
        given, known = Currency.of(data), self.context.get("known")
        self.context["currency"] = known if known and known.code == given.code else given
        return self.context["currency"]

    def to_representation(self, value: Any) -> str:
        return value.code


class Amount(Strict):
    """Minor units, by the context's reader. `too_low` is the complaint about an amount below `least`."""

    def __init__(self, least: int | None = None, too_low: object = "", **options: Any) -> None:
        super().__init__(**options)
        self.least, self.too_low = least, too_low

    def to_internal_value(self, data: Any) -> int:
        if data is None:
            raise BadValue(_("Type an amount."))
        context = self.context
        if context["currency"] is None:
            return 0  # it was refused
        amount = context["read"](data, context["currency"])
        if self.least is not None and amount < self.least:
            raise BadValue(self.too_low)
        return amount

    def to_representation(self, value: int) -> str:
        return self.context["currency"].plain(value)


class Measure(Strict):
    """A size or a percentage, above `above` and up to `most`."""

    def __init__(self, above: int, most: int, **options: Any) -> None:
        super().__init__(**options)
        self.above, self.most = above, most

    def to_internal_value(self, data: Any) -> Decimal:
        plain = isinstance(data, str) and PLAIN_DECIMAL.fullmatch(data)
        if plain or (isinstance(data, int | Decimal) and not isinstance(data, bool)):
            number = Decimal(data)
            if number.is_finite() and self.above < number <= self.most and number == round(number, 4):
                return Decimal(self.to_representation(round(number, 4)))
        message = _("Give a number above %(above)d and up to %(most)d, with at most four decimals.")
        raise BadValue(message % {"above": self.above, "most": self.most})

    def to_representation(self, value: Decimal) -> str:
        return f"{value.normalize() + 0:f}"


class Weight(Strict):
    """A positive number of which only the proportion to others matters."""

    def to_internal_value(self, data: Any) -> Decimal:
        plain = isinstance(data, str) and PLAIN_DECIMAL.fullmatch(data)
        if plain or (isinstance(data, int | Decimal) and not isinstance(data, bool)):
            number = Decimal(data)
            if number.is_finite() and Decimal("0.000001") <= number <= limits.AMOUNT:
                return round(number, 12)
        raise BadValue(_("Give a number above zero, such as an income or a percentage, or leave it out."))

    def to_representation(self, value: int) -> str:
        return str(value)


class Percents(Strict, serializers.DictField):
    """A percentage for each feature, read as sorted pairs."""

    child = Measure(-100, limits.PERCENT)

    def to_internal_value(self, data: Any) -> Any:
        if not isinstance(data, Mapping) or len(data) > limits.FEATURES:
            raise BadValue(_("Give an object with up to %(most)d percentages.") % {"most": limits.FEATURES})
        named = {clean_text(feature, limits.FEATURE_LENGTH): percent for feature, percent in data.items()}
        return tuple(sorted(self.run_child_validation(named).items()))

    def to_representation(self, value: Any) -> Any:
        return super().to_representation(dict(value))


class Day(Strict, serializers.DateField):
    def to_internal_value(self, value: Any) -> date:
        if isinstance(value, str) and re.fullmatch("[0-9]{4}-[0-9]{2}-[0-9]{2}", value):
            with suppress(ValueError):
                value = date.fromisoformat(value)
        first, last = limits.YEARS
        if type(value) is not date or not first <= value.year <= last:
            message = _("Give a day of the years %(first)d to %(last)d, written like 2027-04-30.")
            raise BadValue(message % {"first": first, "last": last})
        return value


class Count(Strict, serializers.IntegerField):
    def __init__(self, least: int, most: int | None = None, **options: Any) -> None:
        super().__init__(min_value=least, max_value=most, **options)
        self.least, self.most = least, 2**63 - 1 if most is None else most

    def to_internal_value(self, data: Any) -> int:
        number = isinstance(data, int | Decimal) and not isinstance(data, bool)
        if number and self.least <= data <= self.most and data == int(data):
            return int(data)
        raise BadValue(_("Give a whole number from %(least)d to %(most)d.") % {"least": self.least, "most": self.most})


class IndexOf(Count):
    """A place in the list `rows`, counted from 0."""

    def __init__(self, rows: str, **options: Any) -> None:
        super().__init__(0, **options)
        self.rows = rows

    def to_internal_value(self, data: Any) -> int:
        self.most = len(self.context[self.rows]) - 1
        return super().to_internal_value(data)


class Flag(Strict, serializers.BooleanField):
    def to_internal_value(self, data: Any) -> bool:
        if not isinstance(data, bool):
            raise BadValue(_("Give true or false."))
        return data


class Choice(Strict, serializers.ChoiceField):
    def to_internal_value(self, data: Any) -> str:
        if not isinstance(data, str) or data not in self.choices:
            raise BadValue(_("Choose one of: %(choices)s.") % {"choices": ", ".join(filter(None, self.choices))})
        return data
