"""Rooms' sizes and features in the set-up form, and the rents that follow from them."""

import re
import unicodedata
from contextlib import suppress
from decimal import Decimal
from typing import Any

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from rentsplit.infra.locales import reader_region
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
_IN_M2 = {"m2": Decimal(1), "sqft": Decimal("0.09290304")}


def local_unit() -> str:
    return "sqft" if reader_region() in _SQUARE_FEET else "m2"


def of_the_home(form: Form, before: Body) -> Body:
    """Percentages are stored where they are not the usual ones."""
    if not form.text("with_sizes"):
        return {"home_size": None}
    percents = dict(before.get("feature_percents") or {})
    for feature, (_name, usual) in FEATURES.items():
        if (percent := _percent(form, feature)) != usual or feature in percents:
            percents[feature] = percent
    return {"home_size": _size(form, "home_size"), "size_unit": _unit(form)[0], "feature_percents": percents}


def of_a_room(form: Form, row: Row, old: Body) -> Body:
    if not form.text("with_sizes"):
        return {"size": None, "adjust": None, "features": None}
    ticked = [feature for feature in FEATURES if row.text(f"has.{feature}")]
    staying = [feature for feature in old.get("features") or () if feature in ticked or feature not in FEATURES]
    other = _number(form, row["adjust"].name) or 0
    return {
        "size": _size(form, row["size"].name),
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


def unit_in(text: str) -> str:
    """The unit that a size names, if any."""
    named = re.search(UNIT, unicodedata.normalize("NFKC", text[:40]), re.IGNORECASE)
    return "" if named is None else "sqft" if "ft" in named[0].lower() else "m2"


def _unit(form: Form) -> tuple[str, bool]:
    """The house's unit, and whether some size names another than the one that is chosen."""
    chosen = form.text("size_unit")
    named = {unit_in(text) for name, text in form.typed.items() if name.endswith("size")} - {""}
    return min(named) if len(named) == 1 or (named and not chosen) else chosen, bool(named - {chosen})


def _size(form: Form, name: str) -> Decimal | None:
    """In the house's unit. Among sizes in another unit than the chosen one, a bare number could be in either."""
    number, own = _number(form, name), unit_in(form.text(name))
    unit, strayed = _unit(form)
    if number is not None and strayed and not own:
        form.errors[name] = [_("Add this size’s unit, m² or sq ft: the sizes are not all in the one that is chosen.")]
    return round(number * _IN_M2[own] / _IN_M2[unit], 2) if number and {own, unit} == {*_IN_M2} else number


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
