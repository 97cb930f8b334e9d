"""The calculator's form. Whichever way the bids came, they become one solve/ body for the one validation."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from django.core.files.uploadedfile import UploadedFile
from django.http import QueryDict
from django.utils.translation import gettext as _

from allocation_engine import RULES
from rentsplit.formats.tables import read_table
from rentsplit.money.amounts import read_amount
from rentsplit.money.currency import Currency
from rentsplit.money.errors import BadValue, quote
from rentsplit.problem.errors import BadInput
from rentsplit.problem.examples import Example
from rentsplit.problem.types import DEFAULT_RULE, Bid, Setup
from rentsplit.responses.locale import reader_locale, writer
from rentsplit.splits.intake import read_problem

from ..currencies import local_currency
from ..forms.fields import Form
from . import sheet
from .typed_table import TypedTable, whole_number
from .uploads import take_file

_FIELD_OF_SOURCE = {"grid": sheet.FIELD, "paste": "table", "file": "file"}
_AMOUNTS = ("common_rent", "max_compensation", "round_to")
_COUNTS = {"extras_each.min": "extras_min", "extras_each.max": "extras_max"}
_OPTIONS = (*_AMOUNTS, *_COUNTS.values(), "favourite", "allow_negative")
_IN_A_ROW = re.compile(r"(rooms|people|extras)\.([0-9]+)\..*")
_MOST_NAMED = 6

Body = dict[str, Any]
Places = Mapping[str, tuple[str, str]]


@dataclass(frozen=True, repr=False)
class Reading:
    """The form as it was understood."""

    body: Body
    setup: Setup
    bids: tuple[Bid, ...]
    notes: tuple[str, ...]


class CalculatorForm(Form):
    def __init__(self, typed: Mapping[str, str] | QueryDict, upload: UploadedFile | None = None) -> None:
        super().__init__(typed)
        self.typed.setdefault("currency", local_currency(reader_locale()))
        self.sheet = sheet.Sheet(self)
        self._file = take_file(self, upload)
        self._understood: dict[str, str] = {}
        self._notes: list[str] = []

    @classmethod
    def of_example(cls, example: Example) -> "CalculatorForm":
        form = cls({})
        setup, bids = read_problem({**example.body, "currency": form.text("currency")})
        form.edit_in_grid(setup, bids)
        form.typed["common_rent"] = sheet.typed_amount(setup.common_rent or None, setup.currency)
        return form

    @property
    def source(self) -> str:
        return self.text("source") if self.text("source") in _FIELD_OF_SOURCE else "grid"

    @property
    def source_field(self) -> str:
        return _FIELD_OF_SOURCE[self.source]

    @property
    def rule(self) -> str:
        return self.text("rule") or DEFAULT_RULE

    @property
    def options_in_use(self) -> bool:
        return self.rule != DEFAULT_RULE or "rule" in self.errors or any(map(self.text, _OPTIONS))

    @property
    def features_in_use(self) -> bool:
        return any(text for name, text in self.typed.items() if name.startswith("with_"))

    @property
    def rent_kind(self) -> str:
        """With no rooms the total may be negative, and a phone's pad of digits has no minus."""
        return "amount" if any(column.kind == sheet.ROOM for column in self.sheet.columns()) else "signed"

    def understood(self, name: str) -> str:
        return self._understood.get(name, "")

    def edit_in_grid(self, setup: Setup, bids: tuple[Bid, ...]) -> None:
        if not sheet.holds(setup, bids):
            self.complain(self.source_field, sheet.too_many())
            return
        self.sheet.fill(setup, bids)
        self.typed |= {"source": "grid", "rent": sheet.typed_amount(setup.rent, setup.currency)}

    def read(self) -> Reading | None:
        """None if there are errors."""
        try:
            currency = Currency.of(self.text("currency"))
        except BadValue as error:
            self.complain("currency", str(error))
            return None
        rent = self._amount("rent", currency, None)
        amounts = {name: self._amount(name, currency, rent) for name in _AMOUNTS}
        common = amounts["common_rent"] or 0
        places: Places = {}
        if self.source == "grid":
            typed = TypedTable(self, self.sheet, currency, rent)
            table, places = typed.body, typed.places
            if rent is None and not self.errors:
                rent = self._rent_of_grid(typed, common)
        else:
            table, rent = self._read_cells(currency, rent, common)
        body = {
            **table,
            **{name: None if amount is None else currency.plain(amount) for name, amount in amounts.items()},
            **self._choices(),
            "currency": currency.code,
            "rent": currency.plain(rent or 0),
        }
        # With stand-ins for what could not be read, only complaints about single cells still mean something.
        stand_ins = bool(self.errors)
        try:
            setup, bids = read_problem(body)
        except BadInput as error:
            errors = {path: said for path, said in error.errors.items() if path in places or not stand_ins}
            self.place_errors(errors, body, places)
            return None
        return None if stand_ins else Reading(body, setup, bids, tuple(self._notes))

    def place_errors(self, errors: Mapping[str, list[str]], body: Body, places: Places) -> None:
        """Put complaints about a solve/ body beside the fields that it came from."""
        for path, messages in errors.items():
            if path in places:
                name, place = places[path]
            elif path in _COUNTS or path in ("rent", "rule", *_OPTIONS):
                name, place = _COUNTS.get(path, path), ""
            else:
                row = _IN_A_ROW.fullmatch(path)
                name, place = self.source_field, quote(body[row[1]][int(row[2])]["name"], 80) if row else ""
            for message in messages:
                self.complain(name, f"{place}: {message}" if place else message)

    def _amount(self, name: str, currency: Currency, scale: int | None) -> int | None:
        if not self.text(name):
            return None
        try:
            amount = read_amount(self.text(name), currency, scale=scale)
        except BadValue as error:
            self.complain(name, str(error))
            return None
        self._understood[name] = writer(currency)(amount)
        return amount

    def _choices(self) -> Body:
        favours = self.rule in RULES and RULES[self.rule].needs_favourite
        return {
            "rule": self.rule,
            "favourite": (self.text("favourite") or None) if favours else None,
            "avoid_negative": False if self.text("allow_negative") else None,
            "extras_each": {end: whole_number(self.text(f"extras_{end}")) for end in ("min", "max")},
        }

    def _read_cells(self, currency: Currency, rent: int | None, common: int) -> tuple[Body, int | None]:
        source = self._file if self.source == "file" else self.typed.get("table", "")
        if source is None:
            self.complain("file", _("Choose a CSV, TSV or XLSX file."))
            return {}, rent
        try:
            table = read_table(source, currency, rent=rent, flip=bool(self.text("flip")))
        except BadInput as error:
            for path, messages in error.errors.items():
                if path != "rent" or "rent" not in self.errors:
                    self.errors.setdefault("rent" if path == "rent" else self.source_field, []).extend(messages)
            return {}, rent
        self._notes += table.notes
        return table.body(), self._rent_from_sum(table.rent, common, currency) if table.rent_from_sums else table.rent

    def _rent_of_grid(self, typed: TypedTable, common: int) -> int | None:
        if not typed.rooms:
            self.complain("rent", _("Give the total to share out: 0 if there is none, negative for a sum to receive."))
            return None
        if len({total for _name, total in typed.sums}) > 1:
            write = writer(typed.currency)
            totals = [f"{name} {write(total)}" for name, total in typed.sums[:_MOST_NAMED]]
            message = _("Give the rent: the bids do not all add up to the same amount (%(totals)s).")
            self.complain("rent", message % {"totals": ", ".join(totals + ["…"] * (len(typed.sums) > _MOST_NAMED))})
            return None
        return self._rent_from_sum(typed.sums[0][1], common, typed.currency)

    def _rent_from_sum(self, total: int, common: int, currency: Currency) -> int:
        if common:
            message = _("The rent is taken to be %(rent)s: what everyone’s bids add up to, plus the common part.")
        else:
            message = _("The rent is taken to be %(rent)s, which is what everyone’s bids add up to.")
        self._notes.append(message % {"rent": writer(currency)(total + common)})
        return total + common
