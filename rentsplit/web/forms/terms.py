"""What the set-up form and the calculator both ask: the currency, the rent and ``setup/options.html``."""

import re
from collections.abc import Callable
from contextlib import suppress
from decimal import Decimal
from functools import cached_property
from typing import Any

from django.utils.translation import gettext as _

from allocation_engine import RULES
from rentsplit.money.currency import Currency
from rentsplit.money.errors import BadValue
from rentsplit.problem.reading import DEFAULT_CURRENCY
from rentsplit.problem.types import DEFAULT_RULE, Room, Setup
from rentsplit.responses.locale import field_text, writer

from .fields import Form, amount_reader
from .rows import Row

_LIMITS = ("max_compensation", "round_to")
AMOUNTS = ("rent", "common_rent", *_LIMITS)
LIMITS_OF_A_ROOM = ("min_rent", "max_rent")
_PERCENT = re.compile(r"([0-9]{1,3}(?:[.,][0-9]{1,2})?)\s*%")


class TermsForm(Form):
    @property
    def rule(self) -> str:
        return self.text("rule") if self.text("rule") in RULES else DEFAULT_RULE

    @property
    def shows_options(self) -> bool:
        names = (*_LIMITS, "allow_negative", "with_limits", "free_bids")
        return self.rule != DEFAULT_RULE or "rule" in self.errors or any(map(self.text, names))

    def pattern(self, side: str) -> Row:
        """The empty row that a script copies."""
        return Row(self, side, f"__{side}__")

    def terms(self, people: int, extras: int) -> dict[str, Any]:
        """This form's part of a solve/ body, with the amounts as typed."""
        counts: dict[str, Any] | None = None
        if extras and people and self.text("counts") == "equal":
            counts = {"min": extras // people, "max": -(-extras // people)}
        elif extras and self.text("counts") == "between":
            counts = {end: whole_number(self.text(f"extras_each.{end}")) for end in ("min", "max")}
        return {
            **{name: self.amount_text(name) or None for name in AMOUNTS},
            "currency": self.text("currency"),
            "rule": self.text("rule") or None,
            "favourite": (self.text("favourite") or None) if RULES[self.rule].needs_favourite else None,
            "avoid_negative": False if self.text("allow_negative") else None,
            "extras_each": counts,
        }

    @cached_property
    def currency(self) -> Currency | None:
        with suppress(BadValue):
            return Currency.of(self.text("currency"))
        return None

    @cached_property
    def rent(self) -> int | None:
        if self.currency is not None:
            with suppress(BadValue):
                return self._reader(None)(self.text("rent"), self.currency)
        return None

    @cached_property
    def read_amount(self) -> Callable[[str, Currency], int]:
        return self._reader(self.rent)

    def _reader(self, scale: int | None) -> Callable[[str, Currency], int]:
        return amount_reader(map(self.text, self.amount_names()), self.currency or Currency.of(DEFAULT_CURRENCY), scale)

    def amount_names(self) -> list[str]:
        return list(AMOUNTS)

    def amount_text(self, name: str) -> str:
        """As typed, but a common part counts only with couples, and its percentage is worked out."""
        if name != "common_rent":
            return self.text(name)
        text = self.text(name) if self.text("with_couples") else ""
        percent = _PERCENT.fullmatch(text)
        if percent is None or self.currency is None or self.rent is None:
            return text
        return field_text(round(self.rent * Decimal(percent[1].replace(",", ".")) / 100), self.currency)

    def heads(self) -> int:
        """The number of people so far, each of a couple counted."""
        return 0

    def reading(self, name: str) -> str:
        """How an amount is understood. Raises `BadValue`."""
        if self.currency is None or not self.amount_text(name) or not (name in AMOUNTS or name.endswith("_rent")):
            return ""
        amount, write = self.read_amount(self.amount_text(name), self.currency), writer(self.currency)
        if name == "common_rent" and (count := self.heads()):
            message = _("Read as %(amount)s: about %(each)s per head.")
            return message % {"amount": write(amount), "each": write(amount // count)}
        return _("Read as %(amount)s.") % {"amount": write(amount)}

    def understood(self, name: str) -> str:
        with suppress(BadValue):
            return self.reading(name)
        return ""


def typed_terms(setup: Setup) -> dict[str, str]:
    """What a form would hold that gives these terms."""
    fewest, odd = divmod(len(setup.extras), len(setup.people))
    counts = (setup.extras_min, setup.extras_max)
    return {
        **{name: field_text(getattr(setup, name), setup.currency) for name in AMOUNTS},
        "common_rent": field_text(setup.common_rent or None, setup.currency),
        "currency": setup.currency.code,
        "rule": setup.rule,
        "favourite": "" if setup.favourite is None else setup.people[setup.favourite].name,
        "allow_negative": "on" * (not setup.avoid_negative),
        "counts": "any" if counts == (0, None) else "equal" if counts == (fewest, fewest + (odd > 0)) else "between",
        "extras_each.min": str(setup.extras_min or ""),
        "extras_each.max": "" if setup.extras_max is None else str(setup.extras_max),
        "with_beds": "on" * (setup.places > len(setup.rooms)),
        "with_couples": "on" * (setup.heads > len(setup.people) or setup.common_rent > 0),
        "with_limits": "on" * any(room.min_rent is not None or room.max_rent is not None for room in setup.rooms),
    }


def typed_room(room: Room, currency: Currency) -> dict[str, str]:
    limits = {part: field_text(getattr(room, part), currency) for part in LIMITS_OF_A_ROOM}
    return {"id": str(room.id), "name": room.name, "note": room.note, "beds": str(room.beds), **limits}


def whole_number(text: str) -> int | str | None:
    """Anything but digits is passed on as text, to be refused in the usual words."""
    return int(text) if text.isdecimal() and len(text) < 19 else text or None
