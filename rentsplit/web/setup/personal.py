"""Incomes, agreed amounts and a holiday's dates in the set-up form."""

import re
from collections.abc import Callable, Sequence
from contextlib import suppress
from datetime import date
from decimal import Decimal
from functools import partial
from typing import Any

from django.utils.translation import gettext as _

from rentsplit.money.amounts import read_amount
from rentsplit.money.errors import BadValue
from rentsplit.problem.types import Person, Setup
from rentsplit.responses.locale import field_text, marks
from rentsplit.tenancy.periods import DAY
from rentsplit.wording.personal import nights

from ..forms.fields import Form
from ..forms.options import OptionsForm
from ..forms.rows import Row

Body = dict[str, Any]
_PERCENT = re.compile(r"[%٪％]?\s*(\d{1,3})(?:[.,٫](\d{1,4}))?\s*[%٪％]?")


def with_parts(form: OptionsForm, body: Body, stored: Setup | None) -> Body:
    """`body` with what the form says of each of its people."""
    rows, agreed = form.people(), bool(form.text("with_personal"))
    weights: list[Any] = [None] * len(rows)
    if form.text("with_incomes"):
        currency = form.currency
        assert currency is not None
        weights = read_weights(
            form, rows, stored, partial(read_amount, currency=currency, scale=form.rent, period=form.period)
        )
        body = body | {"by_weight": form.count("by_weight")}
    people = [
        person
        | {
            "weight": weight,
            "personal": _agreed(form, row) if agreed else None,
            "personal_reason": row.text("personal_reason") if agreed else "",
        }
        for person, row, weight in zip(body["people"], rows, weights, strict=True)
    ]
    return body | {"people": people}


def _agreed(form: OptionsForm, row: Row) -> str | None:
    """The sign is chosen apart, since a phone's keys for numbers may have none."""
    amount = form.plain(row["personal"].name)
    return "-" + amount.lstrip("-") if amount and row.text("personal_sign") == "less" else amount


def read_weights(form: Form, rows: Sequence[Row], stored: Setup | None, read: Callable[[str], int]) -> list[Any]:
    """Incomes or percentages. Those of `stored` are shown rounded, so they stay as they are unless one is changed."""
    texts = [row.text("weight") for row in rows]
    shown = {str(one.id): (typed_weight(stored, one), one.weight) for one in stored.people} if stored else {}
    before = [shown.get(row.text("id"), ("", None)) for row in rows]
    if any(texts) and texts == [text for text, _weight in before]:
        return [weight for _text, weight in before]
    weights = [_weight(form, row, read) if row.text("weight") else None for row in rows]
    percents = [weight for weight, text in zip(weights, texts, strict=True) if weight and _is_percent(text)]
    if any(row["weight"].errors for row in rows):
        return weights
    if (given := sum(map(bool, texts))) < 2:
        form.complain("by_weight", _("Type an income or a percentage for at least two people."))
    elif 0 < len(percents) < given:
        form.complain("by_weight", _("Give everyone an income, or everyone a percentage, and not some of each."))
    elif percents and abs(sum(percents, Decimal()) - 100) > 1:
        message = _("These percentages add up to %(sum)s. Make them add up to 100.")
        form.complain("by_weight", message % {"sum": _decimal(sum(percents, Decimal()))})
    return weights


def _is_percent(text: str) -> bool:
    return any(sign in text for sign in "%٪％")


def _weight(form: Form, row: Row, read: Callable[[str], int]) -> Decimal | None:
    text = row.text("weight")
    try:
        if _is_percent(text) and (found := _PERCENT.fullmatch(text)):
            weight = Decimal(f"{found[1]}.{found[2] or 0}")
        else:
            weight = Decimal(read(text))
        if weight <= 0:
            raise BadValue(_("Give a number above zero, such as an income or a percentage, or leave it out."))
        return weight
    except BadValue as error:
        form.complain(row["weight"].name, str(error))
        return None


def typed_weight(setup: Setup, person: Person) -> str:
    whole = sum(one.weight or 0 for one in setup.people)
    return f"{_decimal(max(round(Decimal(100 * person.weight) / whole, 2), Decimal('0.01')))}%" if person.weight else ""


def _decimal(number: Decimal) -> str:
    return f"{number.normalize():f}".replace(".", marks()[1])


def typed_parts(setup: Setup) -> dict[str, str]:
    """What a form would hold that gives these. A person's key in a fresh form is their index."""
    typed = {
        "with_incomes": "on" * any(one.weight for one in setup.people),
        "with_personal": "on" * any(one.personal for one in setup.people),
        "by_weight": str(setup.by_weight),
    }
    for key, one in enumerate(setup.people):
        typed |= {
            f"people.{key}.weight": typed_weight(setup, one),
            f"people.{key}.personal": field_text(abs(one.personal or 0) or None, setup.currency),
            f"people.{key}.personal_sign": "less" * ((one.personal or 0) < 0),
            f"people.{key}.personal_reason": one.personal_reason,
        }
    return typed


# A holiday. The form asks for the day of departure, and a set-up has the last night.


def stay_of(form: Form, prefix: str = "") -> Body:
    """`first_day` and `last_day` for a body, from the fields of these names."""
    arrival, departure = (form.given(prefix + name) for name in ("first_day", "last_day"))
    if (leaves := _day(departure)) is None:
        return {"first_day": arrival, "last_day": departure}
    if leaves <= (_day(arrival or form.text("first_day")) or date.min):
        form.complain(prefix + "last_day", _("A stay has at least one night. Choose a departure after the arrival."))
        return {"first_day": arrival, "last_day": departure}
    return {"first_day": arrival, "last_day": (leaves - DAY).isoformat()}


def count_nights(form: Form, prefix: str = "") -> str:
    """``7 nights``, once the days say so. A guest's empty field stands for the house's."""
    first, last = (_day(form.text(prefix + name) or form.text(name)) for name in ("first_day", "last_day"))
    return nights((last - first).days) if first and last and first < last else ""


def _day(text: str | None) -> date | None:
    with suppress(ValueError):
        return date.fromisoformat(text or "")
    return None
