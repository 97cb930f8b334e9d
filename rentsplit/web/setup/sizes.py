"""Rooms' sizes and features in the set-up form, and the rents that follow from them."""

import re
import unicodedata
from contextlib import suppress
from decimal import Decimal
from typing import Any

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from rentsplit.problem.types import Room, Setup
from rentsplit.responses.locale import marks

from ..forms.fields import Form
from ..forms.rows import Row

Body = dict[str, Any]
# What each adds to a room's weight, in percent, until the house changes it. They are starting points, not measurements.
FEATURES = {
    "bathroom": (gettext_lazy("Own bathroom"), 20),
    "balcony": (gettext_lazy("Balcony"), 10),
    "storage": (gettext_lazy("Built-in storage"), 5),
    "no-window": (gettext_lazy("No window"), -20),
    "noisy": (gettext_lazy("Noisy"), -10),
    "walk-through": (gettext_lazy("Others walk through"), -20),
    "low-ceiling": (gettext_lazy("Low ceiling"), -5),
}
UNIT = r"m2|sq\.? ?m|sq\.? ?ft\.?|ft2|qm"
_NUMBER = re.compile(
    rf"([-+]?)(?:([1-9]\d{{0,2}}[., ]\d{{3}})|(\d{{1,9}})(?:[.,](\d{{1,5}}))?) ?(?:%|{UNIT})?", re.IGNORECASE
)
_SQUARE_FEET = ("US", "CA", "GB", "IN")


def local_unit(locale: str) -> str:
    return "sqft" if locale.rpartition("_")[2] in _SQUARE_FEET else "m2"


def of_the_home(form: Form, before: Body) -> Body:
    """Percentages are stored where they are not the usual ones."""
    if not form.text("with_sizes"):
        return {"home_size": None}
    percents = dict(before.get("feature_percents") or {})
    for feature, (_name, usual) in FEATURES.items():
        if (percent := _percent(form, feature)) != usual or feature in percents:
            percents[feature] = percent
    return {"home_size": _number(form, "home_size"), "size_unit": form.text("size_unit"), "feature_percents": percents}


def of_a_room(form: Form, row: Row, old: Body) -> Body:
    if not form.text("with_sizes"):
        return {"size": None, "adjust": None, "features": None}
    ticked = [feature for feature in FEATURES if row.text(f"has.{feature}")]
    staying = [feature for feature in old.get("features") or () if feature in ticked or feature not in FEATURES]
    other = _number(form, row["adjust"].name) or 0
    return {
        "size": _number(form, row["size"].name),
        "adjust": sum((_percent(form, feature) for feature in ticked), Decimal(other)),
        "features": list(dict.fromkeys([*staying, *ticked])),
    }


def typed_home(setup: Setup) -> dict[str, str]:
    used = setup.home_size is not None or any(room.size or room.adjust or room.features for room in setup.rooms)
    percents = {f"percent.{feature}": _text(percent) for feature, percent in setup.feature_percents}
    return percents | {"with_sizes": "on" * used, "home_size": _text(setup.home_size), "size_unit": setup.size_unit}


def typed_size(setup: Setup, room: Room) -> dict[str, str]:
    """The part of `adjust` that no ticked feature explains has a field of its own."""
    percents = {feature: Decimal(usual) for feature, (_name, usual) in FEATURES.items()} | dict(setup.feature_percents)
    ticked = [feature for feature in FEATURES if feature in room.features]
    other = room.adjust - sum(percents[feature] for feature in ticked)
    return {"size": _text(room.size), "adjust": _text(other or None)} | {f"has.{feature}": "on" for feature in ticked}


def stated(form: Form) -> list[tuple[str, str, str]]:
    """Each feature with its name and its percentage, signed."""
    found = []
    for feature, (name, usual) in FEATURES.items():
        percent = Decimal(usual)
        with suppress(ValueError):
            percent = _read(form.text(f"percent.{feature}"))
        found.append((feature, str(name), f"{'+' * (percent > 0)}{_text(percent)}"))
    return found


def _percent(form: Form, feature: str) -> Decimal:
    typed = _number(form, f"percent.{feature}")
    return Decimal(FEATURES[feature][1]) if typed is None else typed


def _number(form: Form, name: str) -> Decimal | None:
    try:
        return _read(form.text(name)) if form.text(name) else None
    except ValueError:
        form.errors[name] = [_("Type a number, such as 12 or 12.5.")]
        return None


def _read(text: str) -> Decimal:
    """One mark before exactly three digits is grouping: a home has 1,200 sq ft, and no room 1.2 m²."""
    found = _NUMBER.fullmatch(unicodedata.normalize("NFKC", text[:40]).replace("−", "-"))
    if found is None:
        raise ValueError(text)
    sign, grouped, whole, fraction = found.groups("")
    return Decimal(f"{sign}{re.sub('[., ]', '', grouped) or whole}.{fraction}")


def _text(number: Decimal | None) -> str:
    whole, _point, fraction = ("" if number is None else f"{number.normalize():f}").partition(".")
    return whole + (fraction and marks()[1] + fraction + "0" * (len(fraction) == 3))
