"""What the set-up form and the calculator both ask: the currency, the rent and ``setup/options.html``."""

import re
from collections.abc import Sequence
from contextlib import suppress
from fractions import Fraction
from functools import cached_property
from typing import Any

from django.utils.translation import gettext as _

from allocation_engine import RULES
from rentsplit.money.amounts import decimal_mark_of, period_of, read_amount
from rentsplit.money.currency import Currency
from rentsplit.money.errors import BadValue
from rentsplit.money.periods import MONTH
from rentsplit.problem.types import DEFAULT_RULE, Room, Setup
from rentsplit.responses.locale import field_text, writer

from .fields import Form
from .rows import Row

_LIMITS = ("max_compensation", "round_to")
AMOUNTS = ("rent", "common_rent", *_LIMITS)
LIMITS_OF_A_ROOM = ("min_rent", "max_rent")
_PART = re.compile(r"([0-9]{1,3}(?:[.,][0-9]{1,2})?)\s*%|([0-9]{1,4}/[1-9][0-9]{0,3})")
_UNREADABLE = "?"  # stands in a body for a field that has its complaint already


class OptionsForm(Form):
    """A feature's fields count only while its ``with_`` box is ticked, because they are hidden otherwise."""

    first_fault_only = True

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

    def people(self) -> list[Row]:
        """The rows of those who were typed so far."""
        raise NotImplementedError

    def options(self, people: int, extras: int) -> dict[str, Any]:
        """This form's part of a solve/ body."""
        counts: dict[str, Any] | None = None
        if extras and people and self.text("counts") == "equal":
            counts = {"min": extras // people, "max": -(-extras // people)}
        elif extras and self.text("counts") == "between":
            counts = {end: self.count(f"extras_each.{end}") for end in ("min", "max")}
        return {
            **{name: self.plain(name) for name in AMOUNTS},
            "currency": self.text("currency"),
            "rule": self.given("rule"),
            "favourite": self.given("favourite") if RULES[self.rule].needs_favourite else None,
            "avoid_negative": False if self.text("allow_negative") else None,
            "extras_each": counts,
        }

    # Amounts

    @cached_property
    def currency(self) -> Currency | None:
        with suppress(BadValue):
            return Currency.of(self.text("currency"))
        return None

    @cached_property
    def rent(self) -> int | None:
        return self.peek("rent")

    @cached_property
    def period(self) -> str:
        """What amounts are per: what the rent says, as in ``£100 pw``."""
        return period_of(self.text("rent")) or MONTH

    def amount_names(self) -> list[str]:
        return [*AMOUNTS, "floor"]

    def amount(self, name: str) -> int | None:
        """None for a field that is empty or hidden. Raises `BadValue`."""
        hidden = {"common_rent": not self.text("with_couples"), "floor": RULES[self.rule].balanced}.get(name)
        if hidden or not (text := self.text(name)) or self.currency is None:
            return None
        if name == "common_rent" and (part := _PART.fullmatch(text)):
            if self.rent is None:
                raise BadValue(_("Type the total rent too, or give this part as an amount."))
            return round(self.rent * (Fraction(part[2]) if part[2] else Fraction(part[1].replace(",", ".")) / 100))
        if self.period == "stay" and period_of(text):
            raise BadValue(_("A stay has one price for all its nights. Type that amount alone."))
        scale = None if name == "rent" else self.rent
        return read_amount(text, self.currency, scale=scale, decimal_mark=self._decimal_mark, period=self.period)

    @cached_property
    def _decimal_mark(self) -> str | None:
        """The amounts of one form settle each other's doubtful marks."""
        return decimal_mark_of(map(self.text, self.amount_names()), self.currency) if self.currency else None

    def peek(self, name: str) -> int | None:
        with suppress(BadValue):
            return self.amount(name)
        return None

    def plain(self, name: str) -> str | None:
        """An amount for a solve/ body. If it cannot be read, the complaint is put beside its field."""
        try:
            amount = self.amount(name)
        except BadValue as error:
            self.errors[name] = [str(error)]
            return _UNREADABLE
        return None if amount is None or self.currency is None else self.currency.plain(amount)

    def reading(self, name: str) -> str:
        """How an amount is understood. Raises `BadValue`."""
        if (amount := self.amount(name)) is None or self.currency is None:
            return ""
        write = writer(self.currency)
        if name == "common_rent" and (heads := sum(map(self.heads_of, self.people()))):
            message = _("Read as %(amount)s: about %(each)s a person.")
            return message % {"amount": write(amount), "each": write(amount // heads)}
        return _("Read as %(amount)s.") % {"amount": write(amount)}

    def understood(self, name: str) -> str:
        with suppress(BadValue):
            return self.reading(name) if name in AMOUNTS or name.endswith(("rent", "floor")) else ""
        return ""

    def heads_of(self, person: Row) -> int:
        heads = person.count("heads") if self.text("with_couples") else None
        return heads if isinstance(heads, int) else 1

    # The minimum rent of every room, under a rule whose rents do not add up

    def even_floor(self, rent: int | None, people: int) -> str:
        """The least whole amount at which the rooms in use cover the rent, as text for its field."""
        if self.currency is None or rent is None or not people:
            return ""
        whole = self.currency.whole
        rest = max(rent - (self.peek("common_rent") or 0), 0)
        return field_text(-(-rest // (people * whole)) * whole, self.currency)

    def suggest_floor(self, setup: Setup) -> bool:
        """Fill the field in if the cheapest room would otherwise be let for nothing."""
        limited = setup.max_compensation is not None or any(room.min_rent is not None for room in setup.rooms)
        if setup.balanced or not setup.rooms or limited:
            return False
        self.typed["floor"] = self.even_floor(setup.rent, len(setup.people))
        return True

    def with_floor(self, rooms: Sequence[dict[str, Any]]) -> list[dict[str, Any]]:
        floor = self.plain("floor")
        usable = None if floor == _UNREADABLE else floor
        return [room | {"min_rent": room.get("min_rent") or usable} for room in rooms]


def typed_options(setup: Setup) -> dict[str, str]:
    """What a form would hold that gives these options."""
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
