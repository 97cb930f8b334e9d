"""The fields that the outputs are made of."""

from typing import Any

from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from rentsplit.money.currency import PLAIN_DECIMAL
from rentsplit.problem import fields, limits

Shape = serializers.Serializer[Any]


@extend_schema_field(
    {
        "type": "string",
        "pattern": r"^-?[0-9]+(\.[0-9]+)?$",
        "description": 'A decimal string with exactly the currency\'s digits, such as `"-1200.50"`.',
    },
    component_name="Amount",
)
class Amount(serializers.Field[int | str, Any, str, Any]):
    """Takes minor units, or an amount that is written already."""

    def to_representation(self, value: int | str) -> str:
        return value if isinstance(value, str) else self.context["currency"].plain(value)


extend_schema_field(
    {
        "type": ["string", "number"],
        "pattern": f"^{PLAIN_DECIMAL.pattern}$",
        "description": (
            'A plain decimal such as `"1200.50"`, or a JSON number. No grouping, spaces or currency sign, '
            f"no more decimals than the currency has, and at most {limits.AMOUNT:,} minor units either way."
        ),
    },
    component_name="AmountInput",
)(fields.Amount)
extend_schema_field({"type": ["string", "number"], "pattern": f"^{PLAIN_DECIMAL.pattern}$"})(fields.Measure)
extend_schema_field({"type": ["string", "number"], "pattern": f"^{PLAIN_DECIMAL.pattern}$"})(fields.Weight)


def amount(about: str = "", **options: Any) -> Any:
    return Amount(help_text=about, **options)


def text(about: str = "", **options: Any) -> Any:
    return serializers.CharField(help_text=about, **options)


def flag(about: str = "", **options: Any) -> Any:
    return serializers.BooleanField(help_text=about, **options)


def number(about: str = "", **options: Any) -> Any:
    return serializers.IntegerField(help_text=about, **options)


def day(about: str = "", **options: Any) -> Any:
    return serializers.DateField(help_text=about, **options)


def moment(about: str = "", **options: Any) -> Any:
    return serializers.DateTimeField(help_text=about, **options)


def one_of(choices: Any, about: str = "", **options: Any) -> Any:
    return serializers.ChoiceField([str(choice) for choice in choices], help_text=about, **options)


def list_of(child: Any, about: str = "", **options: Any) -> Any:
    return serializers.ListField(child=child, help_text=about, **options)


def nested(shape: type[Shape], about: str = "", **options: Any) -> Any:
    return shape(help_text=about, **options)


def json_object(about: str, **options: Any) -> Any:
    """Passes anything on, so never give it stored data."""
    return serializers.DictField(help_text=about, **options)
